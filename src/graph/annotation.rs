//! What a statement's annotation says of it.
//!
//! ```text
//! file('a.p', ax1)                               an input, named ax1 in the problem
//! introduced(definition, [new_symbols(…,[sP0])]) a definition
//! inference(resolution, [], [f3, f5])            an inference from f3 and f5
//! ```

use super::doubt::Doubt;
use super::steps::{Origin, RecordedInference};
use crate::dialect::{Rule, RuleKind, prover_of};
use crate::stack::deeper;
use crate::syntax::ast::{General, Statement};

/// The parts of a [`Step`](super::Step) that its annotation gives, with names for other steps.
pub(super) struct Annotation<'s> {
    pub rule: &'s str,
    pub kind: RuleKind,
    pub origin: Origin,
    /// Nested inference records count as one inference from all their leaves.
    pub parents: Vec<&'s str>,
    pub new_symbols: Vec<String>,
    pub record: Vec<RecordedInference<&'s str>>,
    pub may_introduce: bool,
    pub doubt: Option<Doubt>,
}

impl<'s> Annotation<'s> {
    /// Reads the source of a statement. One that vdkc cannot make sense of gives a doubt, not an
    /// error.
    pub fn of(statement: &Statement<'s>) -> Self {
        let mut annotation = Self {
            rule: "unknown",
            kind: RuleKind::Inference,
            origin: Origin::Inference,
            parents: Vec::new(),
            new_symbols: Vec::new(),
            record: Vec::new(),
            may_introduce: false,
            doubt: None,
        };
        // A list of sources gives alternatives.
        if let Some(General::List([_, _, ..])) = statement.source {
            annotation.doubt = Some(Doubt::Source);
        }
        match statement.preferred_source() {
            Some(General::Apply("file", args)) => {
                let name = match args {
                    [_path, name, ..] => name.word(),
                    _ => None,
                };
                annotation.input(statement, name.filter(|&name| name != "unknown"));
            }
            Some(General::Apply("introduced", [kind, details @ ..])) => {
                annotation.introduced(kind, details);
                annotation.note_rule(annotation.rule);
            }
            // Nothing says that a `plain` formula is part of the problem, so it needs a proof.
            None | Some(General::Apply("unknown", [])) if statement.role() == "plain" => {
                annotation.doubt = Some(Doubt::Source);
            }
            None | Some(General::Apply("unknown", [])) => {
                annotation.input(statement, None);
                // A lemma or a definition may as well be the prover's own.
                let is_assumed = matches!(
                    statement.role(),
                    "axiom" | "hypothesis" | "negated_conjecture"
                );
                if !is_assumed && !statement.is_conjecture() {
                    annotation.doubt = Some(Doubt::Source);
                }
            }
            Some(source) => {
                if let General::Apply("inference", [rule, ..]) = source {
                    annotation.rule = rule.word().unwrap_or("unknown");
                }
                annotation.cite(&source);
                annotation.record = record(source).unwrap_or_default();
            }
        }
        if statement.has_guessed_types() {
            annotation.doubt.get_or_insert(Doubt::GuessedTypes);
        }
        let rule = Rule::named(annotation.rule);
        annotation.rule = rule.name;
        annotation.kind = rule.kind;
        // A claim is printed as an axiom, but is only given a name here.
        if annotation.kind == RuleKind::Claim {
            annotation.parents.clear();
        }
        if annotation.origin == Origin::Inference
            && annotation.parents.is_empty()
            && annotation.kind.defines()
        {
            annotation.origin = Origin::Definition;
        }
        if annotation.kind == RuleKind::ClauseSplitting && !annotation.new_symbols.is_empty() {
            annotation.origin = Origin::Definition;
        }
        annotation
    }

    fn input(&mut self, statement: &Statement<'s>, name: Option<&str>) {
        let name = name.map(str::to_owned);
        self.rule = "input";
        self.origin = if statement.is_conjecture() {
            Origin::Conjecture(name)
        } else {
            Origin::Axiom(name)
        };
    }

    /// Reads `introduced(rule, [info])` and the later `introduced(kind, [info], [rule])`, in
    /// which the rule may also stand among the information.
    fn introduced(&mut self, kind: &General<'s>, details: &[General<'s>]) {
        self.rule = kind.word().unwrap_or("unknown");
        if self.rule == "definition" {
            self.origin = Origin::Definition;
        }
        let has_own_rule = !matches!(self.rule, "definition" | "theory");
        for item in details.iter().flat_map(items) {
            self.note_new_symbols(item);
            if !has_own_rule && let Some(rule) = item.word() {
                self.rule = rule;
            }
        }
        if !self.new_symbols.is_empty() {
            self.origin = Origin::Definition;
        }
    }

    /// Notes the parents, the rules and the new symbols of a source, at any depth.
    fn cite(&mut self, source: &General<'s>) {
        deeper(|| match *source {
            General::Apply("inference", [rule, info, parents]) => {
                let rule = rule.word().unwrap_or("unknown");
                self.note_rule(rule);
                for item in items(info) {
                    self.note_new_symbols(item);
                }
                match (Rule::named(rule).kind, items(parents)) {
                    (RuleKind::Suggested, [first, ..]) => self.cite(first),
                    _ => self.cite(parents),
                }
            }
            General::Apply(name, []) => self.parents.push(name),
            General::List(sources) => {
                for source in sources {
                    self.cite(source);
                }
            }
            General::Colon([source, _]) => self.cite(source),
            // Equality is part of the logic.
            General::Apply("theory", [General::Apply("equality", []), ..]) => {}
            General::Apply(..) | General::Formula(..) => {
                self.doubt.get_or_insert(Doubt::Source);
            }
        });
    }

    fn note_rule(&mut self, name: &str) {
        let rule = Rule::named(name);
        self.may_introduce |= rule.may_introduce;
        if !rule.is_known {
            let doubt = || match prover_of(name) {
                Some(_) => Doubt::PartlyKnownRule(name.to_owned()),
                None => Doubt::Rule(name.to_owned()),
            };
            self.doubt.get_or_insert_with(doubt);
        }
    }

    fn note_new_symbols(&mut self, item: &General<'s>) {
        // A Herbrand constant is any term, so it need not be fresh.
        if let General::Apply("new_symbols", [kind, symbols]) = item
            && kind.word() != Some("herbrand")
        {
            let names = items(symbols).iter().filter_map(General::word);
            self.new_symbols.extend(names.map(str::to_owned));
        }
    }
}

/// The inferences of a nested source such as E's `inference(rw, [], [inference(spm, [], [c1, c2]),
/// c3])`, the innermost first: start from `c1`, infer with `c2`, rewrite with `c3`. None unless it
/// is nested, and only along its first parents, or else lists several rewritings.
fn record<'s>(mut source: General<'s>) -> Option<Vec<RecordedInference<&'s str>>> {
    let is_inference = |source: &General<'_>| matches!(source, General::Apply("inference", _));
    let mut outermost_first = Vec::new();
    while let General::Apply("inference", [rule, _, parents]) = source {
        let (first, others) = items(parents).split_first()?;
        let is_nested = is_inference(first) || !outermost_first.is_empty();
        let has_several_premises = others.iter().filter_map(General::word).count() > 1;
        if !is_nested && !has_several_premises || others.iter().any(is_inference) {
            return None;
        }
        let is_rewriting = Rule::named(rule.word()?).kind == RuleKind::Rewriting;
        if !is_nested && !is_rewriting {
            return None;
        }
        let inference = |premise| RecordedInference {
            is_rewriting,
            premise,
        };
        let mut premises = others.iter().rev().filter_map(General::word);
        // An inference without a second premise counts too.
        outermost_first.push(inference(premises.next()));
        outermost_first.extend(premises.map(Some).map(inference));
        source = *first;
    }
    if outermost_first.is_empty() {
        return None;
    }
    outermost_first.push(RecordedInference {
        is_rewriting: false,
        premise: Some(source.word()?),
    });
    outermost_first.reverse();
    Some(outermost_first)
}

/// The elements of a list. Anything else has none.
fn items<'s>(general: &General<'s>) -> &'s [General<'s>] {
    if let General::List(items) = *general {
        items
    } else {
        &[]
    }
}

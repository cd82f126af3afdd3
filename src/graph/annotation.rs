//! What a statement's annotation says of it.

use super::doubt::Doubt;
use super::steps::{Origin, RecordedInference};
use crate::dialect::{Rule, RuleKind};
use crate::stack::deeper;
use crate::syntax::ast::{General, Statement};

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
        if let Some(General::List([_, _, ..])) = statement.source {
            annotation.doubt = Some(Doubt::Source);
        }
        match statement.source.map(preferred) {
            Some(General::Apply("file", args)) => {
                annotation.input(
                    statement,
                    args.get(1)
                        .and_then(General::word)
                        .filter(|&name| name != "unknown"),
                );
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
                if !matches!(
                    statement.role(),
                    "axiom" | "hypothesis" | "negated_conjecture"
                ) && !statement.is_conjecture()
                {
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
            self.rule = item.word().filter(|_| !has_own_rule).unwrap_or(self.rule);
        }
        if !self.new_symbols.is_empty() {
            self.origin = Origin::Definition;
        }
    }

    fn cite(&mut self, source: &General<'s>) {
        deeper(|| match *source {
            General::Apply("inference", [rule, info, parents]) => {
                self.note_rule(rule.word().unwrap_or("unknown"));
                items(info)
                    .iter()
                    .for_each(|item| self.note_new_symbols(item));
                self.cite(parents);
            }
            General::Apply(name, []) => self.parents.push(name),
            General::List(sources) => sources.iter().for_each(|source| self.cite(source)),
            General::Colon([source, _]) => self.cite(source),
            // Equality is part of the logic.
            General::Apply("theory", [General::Apply("equality", []), ..]) => {}
            General::Apply(..) | General::Formula(..) => {
                _ = self.doubt.get_or_insert(Doubt::Source)
            }
        });
    }

    fn note_rule(&mut self, name: &str) {
        let rule = Rule::named(name);
        self.may_introduce |= rule.may_introduce;
        if !rule.is_known {
            self.doubt
                .get_or_insert_with(|| Doubt::Rule(name.to_owned()));
        }
    }

    fn note_new_symbols(&mut self, item: &General<'s>) {
        // A Herbrand constant is any term, so it need not be fresh.
        if let General::Apply("new_symbols", [kind, symbols]) = item
            && kind.word() != Some("herbrand")
        {
            self.new_symbols.extend(
                items(symbols)
                    .iter()
                    .filter_map(General::word)
                    .map(str::to_owned),
            );
        }
    }
}

/// None unless it is nested, and only along its first parents.
fn record<'s>(mut source: General<'s>) -> Option<Vec<RecordedInference<&'s str>>> {
    let is_inference = |source: &General<'_>| matches!(source, General::Apply("inference", _));
    let mut links = Vec::new();
    while let General::Apply("inference", [rule, _, parents]) = source {
        let (first, others) = items(parents).split_first()?;
        (!others.iter().any(is_inference) && (is_inference(first) || !links.is_empty()))
            .then_some(())?;
        let (is_rewriting, before) = (
            Rule::named(rule.word()?).kind == RuleKind::Rewriting,
            links.len(),
        );
        links.extend(
            others
                .iter()
                .rev()
                .filter_map(General::word)
                .map(|name| RecordedInference {
                    is_rewriting,
                    premise: Some(name),
                }),
        );
        links.extend((links.len() == before).then_some(RecordedInference {
            is_rewriting,
            premise: None,
        }));
        source = *first;
    }
    (!links.is_empty()).then_some(())?;
    links.push(RecordedInference {
        is_rewriting: false,
        premise: Some(source.word()?),
    });
    links.reverse();
    Some(links)
}

/// A list of sources gives alternatives. The first is taken, unless one says that the step is an input.
fn preferred(mut source: General<'_>) -> General<'_> {
    while let General::List(alternatives @ [first, ..]) = source {
        let is_input =
            |alternative: &&General<'_>| matches!(alternative, General::Apply("file", [_, ..]));
        // A list of names is how some provers cite the parents.
        if alternatives.len() > 1
            && alternatives
                .iter()
                .all(|alternative| alternative.word().is_some())
        {
            break;
        }
        source = *alternatives.iter().find(is_input).unwrap_or(first);
    }
    source
}

fn items<'s>(general: &General<'s>) -> &'s [General<'s>] {
    if let General::List(items) = *general {
        items
    } else {
        &[]
    }
}

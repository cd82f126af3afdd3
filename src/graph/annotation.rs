//! What a statement's annotation says of it.

use super::steps::{Classify, Link, Origin, RuleKind};
use crate::stack::deeper;
use crate::syntax::ast::{General, Statement};

pub(super) struct Annotation<'s> {
    pub rule: &'s str,
    pub kind: RuleKind,
    pub origin: Origin,
    /// Nested inference records count as one inference from all their leaves.
    pub parents: Vec<&'s str>,
    pub new_symbols: Vec<String>,
    pub record: Vec<Link<&'s str>>,
}

impl<'s> Annotation<'s> {
    pub fn of(statement: &Statement<'s>, classify: Classify) -> Self {
        let mut annotation = Self {
            rule: "unknown",
            kind: RuleKind::Inference,
            origin: Origin::Inference,
            parents: Vec::new(),
            new_symbols: Vec::new(),
            record: Vec::new(),
        };
        match statement.source.map(preferred) {
            Some(General::Apply("file", args)) => {
                annotation
                    .input(statement, args.get(1).and_then(General::word).filter(|&name| name != "unknown"));
            }
            Some(General::Apply("introduced", [kind, details @ ..])) => annotation.introduced(kind, details),
            // Nothing says that a `plain` formula is part of the problem, so it needs a proof.
            None | Some(General::Apply("unknown", [])) if statement.role() == "plain" => {}
            None | Some(General::Apply("unknown", [])) => annotation.input(statement, None),
            Some(source) => {
                if let General::Apply("inference", [rule, ..]) = source {
                    annotation.rule = rule.word().unwrap_or("unknown");
                }
                annotation.cite(&source);
                annotation.record = record(source, classify).unwrap_or_default();
            }
        }
        (annotation.rule, annotation.kind) = classify(annotation.rule);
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
        self.origin = if statement.is_conjecture() { Origin::Conjecture(name) } else { Origin::Axiom(name) };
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
            General::Apply("inference", [_, info, parents]) => {
                items(info).iter().for_each(|item| self.note_new_symbols(item));
                self.cite(parents);
            }
            General::Apply(name, []) => self.parents.push(name),
            General::List(sources) => sources.iter().for_each(|source| self.cite(source)),
            General::Colon([source, _]) => self.cite(source),
            General::Apply(..) | General::Formula(..) => {}
        });
    }

    fn note_new_symbols(&mut self, item: &General<'s>) {
        // A Herbrand constant is any term, so it need not be fresh.
        if let General::Apply("new_symbols", [kind, symbols]) = item
            && kind.word() != Some("herbrand")
        {
            self.new_symbols.extend(items(symbols).iter().filter_map(General::word).map(str::to_owned));
        }
    }
}

/// None unless it is nested, and only along its first parents.
fn record<'s>(mut source: General<'s>, classify: Classify) -> Option<Vec<Link<&'s str>>> {
    let is_inference = |source: &General<'_>| matches!(source, General::Apply("inference", _));
    let mut links = Vec::new();
    while let General::Apply("inference", [rule, _, parents]) = source {
        let (first, others) = items(parents).split_first()?;
        (!others.iter().any(is_inference) && (is_inference(first) || !links.is_empty())).then_some(())?;
        let (is_rewriting, before) = (classify(rule.word()?).1 == RuleKind::Rewriting, links.len());
        links.extend(
            others
                .iter()
                .rev()
                .filter_map(General::word)
                .map(|name| Link { is_rewriting, premise: Some(name) }),
        );
        links.extend((links.len() == before).then_some(Link { is_rewriting, premise: None }));
        source = *first;
    }
    (!links.is_empty()).then_some(())?;
    links.push(Link { is_rewriting: false, premise: Some(source.word()?) });
    links.reverse();
    Some(links)
}

/// A list of sources gives alternatives. The first is taken, unless one says that the step is an input.
fn preferred(mut source: General<'_>) -> General<'_> {
    while let General::List(alternatives @ [first, ..]) = source {
        let is_input = |alternative: &&General<'_>| matches!(alternative, General::Apply("file", [_, ..]));
        // A list of names is how some provers cite the parents.
        if alternatives.len() > 1 && alternatives.iter().all(|alternative| alternative.word().is_some()) {
            break;
        }
        source = *alternatives.iter().find(is_input).unwrap_or(first);
    }
    source
}

fn items<'s>(general: &General<'s>) -> &'s [General<'s>] {
    if let General::List(items) = *general { items } else { &[] }
}

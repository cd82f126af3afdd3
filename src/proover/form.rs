//! Each step's role, status and source. Whether it follows from its parents is the elaborator's to
//! show.

use super::details::{Breach, Details, ensure};
use super::skolemisation::{Skolemisations, regrouped};
use crate::diagnostic::{Diagnostic, Error};
use crate::dialect::RuleKind;
use crate::graph::{self, Extent, Graph, Step, StepId};
use crate::kernel::{Term, Terms};
use crate::problem::{Problem, Signature};
use crate::syntax::ast::{Body, File, General, Statement};
use rustc_hash::{FxHashMap, FxHashSet};

/// What the check of one step needs to know of the proof and the problem.
struct Form<'f, 's, 'a> {
    graph: &'f Graph<'a>,
    terms: &'f Terms<'a>,
    statements: FxHashMap<&'s str, &'f Statement<'s>>,
    /// The problem's formulas, by name.
    inputs: FxHashMap<&'a str, Vec<Term<'a>>>,
    roles: FxHashMap<&'a str, &'a str>,
    skolemisations: Skolemisations<'s>,
}

/// Gives the graph of all steps, used or not, if each has the right form.
pub(crate) fn check<'s, 'a>(
    file: &File<'s>,
    (problem, signature): (&Problem<'a>, &Signature<'s, 'a>),
    terms: &Terms<'a>,
) -> Result<Graph<'a>, Error> {
    if !problem.is_given {
        let help = "name it in a header `% Proof : Problems/X.p`, or with --problem";
        return Err(Error::Unreadable(
            Diagnostic::new("the rules of ProoVer need the problem").help(help),
        ));
    }
    let graph = graph::build(file, Extent::Whole, signature, terms)?;
    let mut inputs: FxHashMap<&str, Vec<Term<'a>>> = FxHashMap::default();
    for input in problem.sequent.axioms.iter().chain(&problem.conjectures) {
        inputs.entry(input.name).or_default().push(input.formula);
    }
    let taken: FxHashSet<&str> = signature
        .symbols
        .keys()
        .chain(signature.declarations.keys())
        .map(|&(name, ..)| name)
        .collect();
    let mut form = Form {
        graph: &graph,
        terms,
        statements: file
            .statements()
            .filter(|statement| matches!(statement.body, Body::Formula(_)))
            .map(|statement| (statement.name, statement))
            .collect(),
        inputs,
        roles: problem.roles.iter().copied().collect(),
        skolemisations: Skolemisations { taken },
    };
    for id in graph.steps.node_indices() {
        if let Err(breach) = form.step(id) {
            let Step {
                name, rule, span, ..
            } = &graph.steps[id];
            let message = format!("step {name} ({rule}) breaks the rules: {breach}");
            return Err(Error::Wrong(
                Diagnostic::new(message).at(*span, "this step"),
            ));
        }
    }
    Ok(graph)
}

impl<'s, 'a> Form<'_, 's, 'a> {
    fn statement(&self, id: StepId) -> &Statement<'s> {
        self.statements[self.graph.steps[id].name.as_str()]
    }

    /// Checks the form of one step: a leaf or an inference.
    fn step(&mut self, id: StepId) -> Result<(), Breach> {
        let statement = self.statement(id);
        let role = statement.role();
        match statement.source {
            Some(General::Apply("file", [_path, name])) => {
                let formula = self.graph.steps[id].as_printed(self.terms);
                self.leaf(role, name.word().unwrap_or_default(), formula)
            }
            Some(source @ General::Apply("inference", [_, General::List(_), _])) => {
                if role == "axiom" || statement.is_conjecture() {
                    return Err(format!("only a leaf may have the role {role}"));
                }
                self.inference(id, &Details::of(source))
            }
            _ => Err("it is neither a named formula of a file nor an inference".to_owned()),
        }
    }

    /// An inference negates the conjecture, Skolemises, or derives a consequence. Each has its own
    /// status.
    fn inference(&mut self, id: StepId, details: &Details<'s>) -> Result<(), Breach> {
        let kind = self.graph.steps[id].kind;
        let parents = self.graph.parents(id);
        let is_conjecture = |&step: &StepId| self.graph.steps[step].origin.is_conjecture();
        let is_negated = |&step: &StepId| self.statement(step).role() == "negated_conjecture";
        let cites_conjecture = parents.iter().any(is_conjecture);
        let is_first_negated = is_negated(&id) && !parents.iter().any(is_negated);
        let negates = cites_conjecture
            || is_first_negated
            || kind == RuleKind::Negation
            || details.statuses().contains("cth");
        if negates {
            ensure(
                kind != RuleKind::Skolemisation,
                "the conjecture may only be negated",
            )?;
            ensure(
                cites_conjecture && parents.len() == 1,
                "a negated conjecture has the conjecture as its one parent",
            )?;
            details.has_only_status("cth", "a step from the conjecture")
        } else if kind == RuleKind::Skolemisation {
            self.skolemisation(id, &parents, details)
        } else {
            details.has_only_status("thm", "an inference")
        }
    }

    fn skolemisation(
        &mut self,
        id: StepId,
        parents: &[StepId],
        details: &Details<'s>,
    ) -> Result<(), Breach> {
        details.has_only_status("esa", "Skolemisation")?;
        let (&[parent], 1) = (parents, details.records) else {
            return Err("Skolemisation has one parent".to_owned());
        };
        let written = self.statement(parent).body.expr();
        let parent = self.graph.steps[parent].as_printed(self.terms);
        let result = self.graph.steps[id].as_printed(self.terms);
        self.skolemisations
            .check(self.terms, details, (&written, parent), result)
    }

    /// A leaf repeats a formula of the problem with its name and its role, up to the grouping of
    /// `&` and `|`.
    fn leaf(&self, role: &str, name: &str, formula: Term<'a>) -> Result<(), Breach> {
        let namesakes = self
            .inputs
            .get(name)
            .ok_or_else(|| format!("the problem has no formula {name}"))?;
        let own = self.roles.get(name).copied().unwrap_or("axiom");
        ensure(
            role == own,
            format!("it has the role {role}, and {name} in the problem has the role {own}"),
        )?;
        let formula = regrouped(self.terms, formula);
        ensure(
            namesakes
                .iter()
                .any(|&other| regrouped(self.terms, other) == formula),
            format!("it differs from {name} in the problem"),
        )
    }
}

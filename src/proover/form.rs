//! Each step's role, status and source. Whether it follows from its parents is the elaborator's to show.

use super::details::{Breach, Details, ensure};
use super::skolemisation::{Skolemisations, regrouped};
use crate::diagnostic::{Diagnostic, Error};
use crate::graph::{self, Extent, Graph, RuleKind, StepId};
use crate::kernel::{Term, Terms};
use crate::problem::{Problem, Signature};
use crate::syntax::ast::{Body, File, General, Statement};
use rustc_hash::{FxHashMap, FxHashSet};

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
        .map(|key| key.0)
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
    for (id, step) in graph.steps.node_indices().map(|id| (id, &graph.steps[id])) {
        form.step(id).map_err(|breach| {
            Error::Wrong(
                Diagnostic::new(format!(
                    "step {} ({}) breaks the rules: {breach}",
                    step.name, step.rule
                ))
                .at(step.span, "this step"),
            )
        })?;
    }
    Ok(graph)
}

impl<'s, 'a> Form<'_, 's, 'a> {
    fn step(&mut self, id: StepId) -> Result<(), Breach> {
        let (step, parents, terms) = (&self.graph.steps[id], self.graph.parents(id), self.terms);
        let statement = self.statements[step.name.as_str()];
        let details = match statement.source {
            Some(General::Apply("file", [_, name])) => {
                return self.leaf(
                    statement.role(),
                    name.word().unwrap_or_default(),
                    step.as_printed(terms),
                );
            }
            Some(source @ General::Apply("inference", [_, General::List(_), _])) => {
                Details::of(source)
            }
            _ => return Err("it is neither a named formula of a file nor an inference".to_owned()),
        };
        ensure(
            statement.role() != "axiom" && !statement.is_conjecture(),
            format!("only a leaf may have the role {}", statement.role()),
        )?;
        let cites_conjecture = parents
            .iter()
            .any(|&parent| self.graph.steps[parent].origin.is_conjecture());
        let has_role = |id: StepId| {
            self.statements[self.graph.steps[id].name.as_str()].role() == "negated_conjecture"
        };
        let takes_role = has_role(id) && !parents.iter().any(|&parent| has_role(parent));
        if cites_conjecture
            || takes_role
            || step.kind == RuleKind::Negation
            || details.statuses().contains("cth")
        {
            ensure(
                step.kind != RuleKind::Skolemisation,
                "the conjecture may only be negated",
            )?;
            ensure(
                cites_conjecture && parents.len() == 1,
                "a negated conjecture has the conjecture as its one parent",
            )?;
            details.has_only_status("cth", "a step from the conjecture")
        } else if step.kind == RuleKind::Skolemisation {
            details.has_only_status("esa", "Skolemisation")?;
            let (&[parent], 1) = (&parents[..], details.records) else {
                return Err("Skolemisation has one parent".to_owned());
            };
            let parent = &self.graph.steps[parent];
            let written = self.statements[parent.name.as_str()].body.expr();
            self.skolemisations.check(
                terms,
                &details,
                (&written, parent.as_printed(terms)),
                step.as_printed(terms),
            )
        } else {
            details.has_only_status("thm", "an inference")
        }
    }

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

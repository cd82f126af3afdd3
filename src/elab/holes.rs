//! Steps that are assumed, and why.

use super::methods::Goal;
use super::methods::{Failure, Method};
use super::prover::Failures;
use super::search::Facts;
use crate::countermodel::Claim;
use crate::diagnostic::Diagnostic;
use crate::dialect::{self, is_about_datatypes};
use crate::graph::{Doubt, Graph, Origin, RuleKind, Step, StepId};
use crate::kernel::{Head, Justification, Proof, Term};
use crate::logic::Proofs;
use crate::report::Hole;

/// A step that is about to become a hole.
pub(super) struct Unproved<'u, 'a> {
    pub goal: &'u Goal<'a>,
    /// What a countermodel has to refute. None if the step may rest on something that is not known.
    pub claim: Option<Claim<'a>>,
    pub hole: Hole,
}

impl<'u, 'a> Unproved<'u, 'a> {
    /// If there is doubt of what the step claims, the hole says so.
    pub fn new(goal: &'u Goal<'a>, claim: Result<Claim<'a>, Doubt>, mut hole: Hole) -> Self {
        if let Err(doubt) = &claim {
            hole.warning.message = doubt.excuse(&hole.warning.message);
        }
        Self {
            goal,
            claim: claim.ok(),
            hole,
        }
    }
}

/// Assumes that the premises imply the conclusion, and cites the conclusion.
pub(super) fn assume<'a>(goal: &Goal<'a>, proofs: &Proofs<'a>, facts: &mut Facts<'a>) -> Proof<'a> {
    let premises: Vec<Proof<'a>> = goal.premises.iter().map(|premise| premise.proof).collect();
    let antecedents: Vec<Term<'a>> = premises.iter().map(|premise| premise.conclusion).collect();
    let assumed = facts.add(
        proofs.chain(Head::Imp, &antecedents, goal.statement),
        Justification::Hole,
    );
    facts.add(
        goal.statement,
        Justification::Proof(proofs.apply(assumed, &premises)),
    )
}

/// The most telling reason why no method proves the step.
pub(super) fn reason(
    graph: &Graph<'_>,
    id: StepId,
    failures: &Failures,
    may_lack_declarations: bool,
) -> String {
    let step = &graph.steps[id];
    let is_conjecture = |parent: StepId| graph.steps[parent].origin.is_conjecture();
    let reason = if step.kind == RuleKind::Subgoal {
        "no proof of the conjecture from the refuted subgoals was found"
    } else if graph.parents(id).into_iter().any(is_conjecture) {
        "it does not follow from the negation of the conjecture that it cites"
    } else if may_lack_declarations && is_about_datatypes(&step.rule) {
        "only the problem says what is a datatype: give it with --problem"
    } else if let Some(cause) = cause(&step.rule, failures) {
        return cause.to_string();
    } else if step.origin == Origin::Definition {
        "it does not define a fresh symbol"
    } else {
        return search_result(&step.rule, failures);
    };
    reason.to_owned()
}

/// A failure that says what is wrong with the step, and not only that a search came to nothing.
fn cause<'f>(rule: &str, failures: &'f Failures) -> Option<&'f Failure> {
    // To the theories, a split is more than a propositional atom.
    let is_propositional = !dialect::methods_of(rule).contains(&Method::Theory);
    let mut failures = failures.iter().map(|(_, failure)| failure);
    failures.find(|failure| match failure {
        Failure::Undefinable(_) | Failure::Rejected(_) => true,
        Failure::Satisfiable => is_propositional,
        Failure::Needs(_) | Failure::NotFound(_) | Failure::OutOfBudget => false,
    })
}

/// Whether a general search was cut short, and what the first of the rule's own methods lacked.
fn search_result(rule: &str, failures: &Failures) -> String {
    let is_cut_short = |(method, failure): &(Method, Failure)| {
        matches!(
            (method, failure),
            (Method::Saturation | Method::Theory, Failure::OutOfBudget)
        )
    };
    let mut result = "no proof from its parents was found".to_owned();
    if failures.iter().any(is_cut_short) {
        result += " within the budget";
    }
    let mut own = failures
        .iter()
        .filter(|(method, _)| dialect::methods_of(rule).contains(method));
    if let Some((method, failure)) = own.find(|(_, failure)| !matches!(failure, Failure::Needs(_)))
    {
        result += &format!(" (method {method:?}: {failure})");
    }
    result
}

/// A step for which no method gave a proof.
pub(super) fn of_step<'a>(
    graph: &Graph<'a>,
    id: StepId,
    reason: &str,
    may_lack_declarations: bool,
) -> Hole {
    let step = &graph.steps[id];
    let parents: Vec<&Step<'a>> = graph
        .parents(id)
        .into_iter()
        .map(|parent| &graph.steps[parent])
        .collect();
    let warning = Diagnostic::new(format!(
        "step {} ({}) is a hole: {reason}",
        step.name, step.rule
    ))
    .at(step.span, "the conclusion");
    let warning = parents.iter().fold(warning, |warning, parent| {
        warning.at(parent.span, format!("premise {}", parent.name))
    });
    let may_help = may_lack_declarations && !is_about_datatypes(&step.rule);
    let warning = if may_help {
        warning.help(
            "if it rests on a datatype or a defined function, give the problem with --problem",
        )
    } else {
        warning
    };
    Hole {
        step: step.name.clone(),
        rule: step.rule.clone(),
        warning,
    }
}

/// A conjecture of the problem that the proof leaves open, since `step` negates another.
pub(super) fn of_conjecture(name: &str, step: &Step<'_>) -> Hole {
    let message = format!(
        "conjecture {name} is a hole: the problem asks for each conjecture, and the proof does not give this one"
    );
    let warning = Diagnostic::new(message)
        .at(
            step.span,
            format!(
                "step {} supposes that another conjecture is false",
                step.name
            ),
        )
        .help("prove the conjunction of the conjectures, or each in a problem of its own");
    Hole {
        step: name.to_owned(),
        rule: "conjecture".to_owned(),
        warning,
    }
}

/// A step that may say less than the negation of the conjecture.
pub(super) fn of_weak_negation(step: &Step<'_>) -> Hole {
    let message = format!(
        "step {} ({}) is a hole: the negation of the conjecture was not found to follow from it",
        step.name, step.rule
    );
    Hole {
        step: step.name.clone(),
        rule: step.rule.clone(),
        warning: Diagnostic::new(message).at(step.span, "this step"),
    }
}

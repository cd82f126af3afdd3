//! Steps that are assumed, and why.

use super::methods::Goal;
use super::prover::Failure;
use super::rules::is_about_datatypes;
use super::search::Facts;
use crate::countermodel::Claim;
use crate::diagnostic::Diagnostic;
use crate::graph::{Doubt, Graph, Origin, RuleKind, Step, StepId};
use crate::kernel::{Head, Justification, Proof, Proofs, Term};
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

/// A step for which no method gave a proof.
pub(super) fn of_step<'a>(
    graph: &Graph<'a>,
    id: StepId,
    failure: Failure,
    may_lack_declarations: bool,
) -> Hole {
    let step = &graph.steps[id];
    let parents: Vec<&Step<'a>> = graph
        .parents(id)
        .into_iter()
        .map(|parent| &graph.steps[parent])
        .collect();
    let reason = match &failure {
        _ if step.kind == RuleKind::Subgoal => {
            "no proof of the conjecture from the refuted subgoals was found"
        }
        _ if parents.iter().any(|parent| parent.origin.is_conjecture()) => {
            "it does not follow from the negation of the conjecture that it cites"
        }
        _ if may_lack_declarations && is_about_datatypes(&step.rule) => {
            "only the problem says what is a datatype: give it with --problem"
        }
        Failure::Explained(reason) => reason,
        _ if step.origin == Origin::Definition => "it does not define a fresh symbol",
        Failure::OutOfBudget => "no proof from its parents was found within the budget",
        Failure::NotFound => "no proof from its parents was found",
    };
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

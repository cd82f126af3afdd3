//! Steps that are assumed, and why.

use super::methods::{Failure, Goal};
use super::prover::Failures;
use super::search::Facts;
use super::symbols::Undefinable;
use crate::countermodel::Claim;
use crate::diagnostic::Diagnostic;
use crate::dialect::{self, Method, RuleKind, is_about_datatypes};
use crate::graph::{Doubt, Graph, Origin, Step, StepId};
use crate::kernel::{Head, Justification, Proof, Term};
use crate::logic::Proofs;
use crate::report::Hole;

const DEFINES_NOTHING: &str = "it does not define a fresh symbol";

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
    let implication = proofs.chain(Head::Imp, &antecedents, goal.statement);
    let assumed = facts.add(implication, Justification::Hole);
    let conclusion = proofs.apply(assumed, &premises);
    facts.add(goal.statement, Justification::Proof(conclusion))
}

/// The reason for a definition that is a hole because it fails to define one of its symbols.
pub(super) fn undefined_symbol(reason: &Undefinable) -> String {
    format!("{DEFINES_NOTHING}: {reason}")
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
        DEFINES_NOTHING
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
    let own = dialect::methods_of(rule);
    let has_searched = |(method, failure): &&(Method, Failure)| {
        own.contains(method) && !matches!(failure, Failure::Needs(_))
    };
    if let Some((method, failure)) = failures.iter().find(has_searched) {
        result += &format!(" (method {method:?}: {failure})");
    }
    result
}

/// The help of a hole's warning: any advice, and on a line of its own how to see the other reasons.
pub(super) fn help(step: &str, advice: Option<&str>) -> String {
    let pointer = format!(
        "`--explain {}` shows each method that was tried",
        for_shell(step)
    );
    match advice {
        Some(advice) => format!("{advice}\n{pointer}"),
        None => pointer,
    }
}

/// A quoted name keeps its own quotes only inside further ones.
fn for_shell(name: &str) -> String {
    if name
        .chars()
        .all(|character| character.is_ascii_alphanumeric() || character == '_')
    {
        return name.to_owned();
    }
    let mut quoted = String::from('"');
    for character in name.chars() {
        if matches!(character, '"' | '\\' | '$' | '`') {
            quoted.push('\\');
        }
        quoted.push(character);
    }
    quoted + "\""
}

/// A step for which no method gave a proof.
pub(super) fn of_step(
    graph: &Graph<'_>,
    id: StepId,
    reason: &str,
    may_lack_declarations: bool,
) -> Hole {
    let step = &graph.steps[id];
    let mut warning = warning_about(step, reason).at(step.span, "the conclusion");
    for parent in graph.parents(id) {
        let parent = &graph.steps[parent];
        warning = warning.at(parent.span, format!("premise {}", parent.name));
    }
    // For a rule about datatypes, the reason says this already.
    if may_lack_declarations && !is_about_datatypes(&step.rule) {
        let advice =
            "if it rests on a datatype or a defined function, give the problem with --problem";
        warning = warning.help(help(&step.name, Some(advice)));
    }
    Hole {
        step: step.name.clone(),
        rule: step.rule.clone(),
        warning,
    }
}

/// A step that may say less than the negation of the conjecture.
pub(super) fn of_weak_negation(step: &Step<'_>) -> Hole {
    let reason = "the negation of the conjecture was not found to follow from it";
    Hole {
        step: step.name.clone(),
        rule: step.rule.clone(),
        warning: warning_about(step, reason).at(step.span, "this step"),
    }
}

/// A conjecture of the problem that the proof leaves open, since `step` negates another.
pub(super) fn of_conjecture(name: &str, step: &Step<'_>) -> Hole {
    let reason = "the problem asks for each conjecture, and the proof does not give this one";
    let caption = format!(
        "step {} supposes that another conjecture is false",
        step.name
    );
    let warning = Diagnostic::new(format!("conjecture {name} is a hole: {reason}"))
        .at(step.span, caption)
        .help("prove the conjunction of the conjectures, or each in a problem of its own");
    Hole {
        step: name.to_owned(),
        rule: "conjecture".to_owned(),
        warning,
    }
}

fn warning_about(step: &Step<'_>, reason: &str) -> Diagnostic {
    let Step { name, rule, .. } = step;
    Diagnostic::new(format!("step {name} ({rule}) is a hole: {reason}")).help(help(name, None))
}

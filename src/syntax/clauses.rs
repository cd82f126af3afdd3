//! Makes ordinary clauses of the derived clauses that a prover prints in a way of its own.
//!
//! ```text
//! iProver          p(X) = iProver_top | q != iProver_top      p(X) | ~q
//! Leo-III          ~ $true | p                                $false | p
//! Zipperposition   (p | q) <= (r & ~s)                        p | q | ~r | s
//! ```

use super::arenas::Arenas;
use super::ast::{Binary, Body, Chain, Expr, ExprKind, File, Language, Quantifier, Statement};
use crate::dialect::symbols::IPROVER_TRUTH;
use crate::dialect::{Prover, prover_of};
use crate::stack::deeper;

/// Respells the derived steps. `has_iprover_truth` tells whether the text has that name, and the
/// problem has not.
pub(super) fn respell<'a>(file: &mut File<'a>, has_iprover_truth: bool, arenas: &'a Arenas<'a>) {
    let is_iprovers = has_iprover_truth && !file.statements().any(is_input_with_iprover_truth);
    for statement in file.statements_mut() {
        let (Some(rule), Body::Formula(formula)) = (statement.rule(), &mut statement.body) else {
            continue;
        };
        if is_iprovers {
            *formula = map_literals(*formula, arenas, &as_atom);
        }
        if let ExprKind::Binary(Binary::ImpliedBy, [clause, conditions]) = formula.kind
            && prover_of(rule) == Some(Prover::Zipperposition)
        {
            formula.kind = with_conditions(clause, conditions, arenas);
        }
        if statement.language == Language::Thf && prover_of(rule) == Some(Prover::Leo) {
            *formula = map_literals(*formula, arenas, &as_falsum);
        }
    }
}

/// The name is then a constant like any other.
fn is_input_with_iprover_truth(statement: &Statement<'_>) -> bool {
    let formula = statement.body.expr();
    let is_formula = matches!(statement.body, Body::Formula(_));
    is_formula && statement.is_input() && formula.names().any(|name| name == IPROVER_TRUTH)
}

/// The clause, with what `respelt` gives for each literal, if it gives anything.
fn map_literals<'a>(
    clause: Expr<'a>,
    arenas: &'a Arenas<'a>,
    respelt: &dyn Fn(ExprKind<'a>) -> Option<ExprKind<'a>>,
) -> Expr<'a> {
    let map = |part: &Expr<'a>| deeper(|| map_literals(*part, arenas, respelt));
    let kind = match clause.kind {
        ExprKind::Chain(Chain::Or, parts) => {
            let parts: Vec<Expr<'a>> = parts.iter().map(map).collect();
            ExprKind::Chain(Chain::Or, arenas.exprs(parts))
        }
        ExprKind::Quantified(Quantifier::Forall, binders, body) => {
            ExprKind::Quantified(Quantifier::Forall, binders, arenas.exprs.alloc(map(body)))
        }
        literal => respelt(literal).unwrap_or(literal),
    };
    Expr { kind, ..clause }
}

/// `iProver_top != iProver_top` stays, as a literal that is false whatever the name means.
fn as_atom(literal: ExprKind<'_>) -> Option<ExprKind<'_>> {
    let is_truth = |side: &Expr<'_>| matches!(side.kind, ExprKind::Apply(IPROVER_TRUTH, []));
    let ExprKind::Binary(sign, [left, right]) = literal else {
        return None;
    };
    let atom = match (is_truth(left), is_truth(right)) {
        (false, true) => left,
        (true, false) => right,
        _ => return None,
    };
    match (sign, atom.kind) {
        (Binary::Equal, ExprKind::Apply(..)) => Some(atom.kind),
        (Binary::Unequal, ExprKind::Apply(..)) => Some(ExprKind::Not(atom)),
        _ => None,
    }
}

fn as_falsum(literal: ExprKind<'_>) -> Option<ExprKind<'_>> {
    let ExprKind::Not(operand) = literal else {
        return None;
    };
    matches!(operand.kind, ExprKind::Apply("$true", [])).then_some(ExprKind::Apply("$false", &[]))
}

/// The disjunction of the clause and the negation of each condition.
fn with_conditions<'a>(
    clause: &Expr<'a>,
    conditions: &'a Expr<'a>,
    arenas: &'a Arenas<'a>,
) -> ExprKind<'a> {
    let conditions = match conditions.kind {
        ExprKind::Chain(Chain::And, several) => several,
        _ => std::slice::from_ref(conditions),
    };
    let negations = conditions.iter().map(negation);
    ExprKind::Chain(
        Chain::Or,
        arenas.exprs([*clause].into_iter().chain(negations)),
    )
}

fn negation<'a>(formula: &'a Expr<'a>) -> Expr<'a> {
    let kind = match formula.kind {
        ExprKind::Not(operand) => operand.kind,
        ExprKind::Binary(Binary::Unequal, sides) => ExprKind::Binary(Binary::Equal, sides),
        _ => ExprKind::Not(formula),
    };
    Expr { kind, ..*formula }
}

//! Leo-III and Zipperposition print the proof of a first-order problem in THF.
//!
//! ```text
//! problem    fof(serial, axiom, ! [X] : ? [Y] : r(X,Y)).
//! proof      r: $i > $i > $o      sk1: $i > $i      r @ A @ (sk1 @ A)
//! read as    r: ($i * $i) > $o    sk1: $i > $i      r(A, sk1(A))
//! ```
//!
//! So `r` is the problem's symbol, with the problem's type, and no sort of functions comes in.

use crate::dialect::{Prover, prover_of};
use crate::problem::Signature;
use crate::syntax::ast::{Binary, Body, Expr, ExprKind, File, Language, Quantifier, Statement};
use crate::syntax::declaration::Declaration;

/// Whether the proof is in THF, although its problem is first-order.
pub(super) fn is_first_order_thf<'s>(file: &File<'s>, problem: &Signature<'s, '_>) -> bool {
    if file.statements().all(|line| line.language != Language::Thf) {
        return false;
    }
    if problem.symbols.is_empty() {
        return file.statements().any(is_always_thf) && file.statements().all(is_first_order);
    }
    let mut given = problem.declarations.values().flatten();
    let is_curried = given.any(|declaration| is_function_sort(&declaration.result));
    !is_curried && file.statements().any(|line| curries(line, problem))
}

/// Whether the step is by a prover that prints no other language.
fn is_always_thf(step: &Statement<'_>) -> bool {
    let prover = step.rule().and_then(prover_of);
    matches!(prover, Some(Prover::Leo | Prover::Zipperposition))
}

/// Whether no function is an argument, a variable or a λ in it. Leo-III's definitions of its Skolem
/// symbols by `@+` have a λ, but are not read.
fn is_first_order(statement: &Statement<'_>) -> bool {
    let is_function = |expr: &Expr<'_>| {
        is_function_sort(expr) || matches!(expr.kind, ExprKind::Quantified(Quantifier::Lambda, ..))
    };
    match statement.body {
        Body::Formula(formula) if statement.role() == "definition" && has_choice(&formula) => true,
        Body::Formula(formula) => !formula.subexpressions().any(is_function),
        Body::Typing { ty, .. } => {
            let declaration = uncurried(Declaration::of(ty, statement.language));
            !declaration.params.iter().any(is_function_sort)
        }
    }
}

/// Whether it declares a function in THF's way that takes its arguments in brackets in the problem.
fn curries<'s>(statement: &Statement<'s>, problem: &Signature<'s, '_>) -> bool {
    let Body::Typing { symbol, ty } = statement.body else {
        return false;
    };
    let is_given =
        |declaration: &Declaration<'s>| problem.symbols.contains_key(&declaration.key(symbol));
    let declaration = Declaration::of(ty, statement.language);
    !is_given(&declaration) && is_given(&uncurried(declaration))
}

fn has_choice(formula: &Expr<'_>) -> bool {
    let is_choice =
        |expr: &Expr<'_>| matches!(expr.kind, ExprKind::Quantified(Quantifier::Choice, ..));
    formula.subexpressions().any(is_choice)
}

fn is_function_sort(expr: &Expr<'_>) -> bool {
    matches!(expr.kind, ExprKind::Binary(Binary::Arrow, _))
}

/// The declaration of a symbol that takes all its arguments at once.
pub(super) fn uncurried(mut declaration: Declaration<'_>) -> Declaration<'_> {
    while let ExprKind::Binary(Binary::Arrow, &[domain, codomain]) = declaration.result.kind {
        declaration.params.push(domain);
        declaration.result = codomain;
    }
    declaration
}

//! What first-order logic lacks, in a problem and in a proof.

use crate::diagnostic::{Diagnostic, Span};
use crate::syntax::ast::{Expr, ExprKind};
use crate::syntax::declaration::Kind;

pub(crate) type Checked<T> = Result<T, Box<Diagnostic>>;

/// Work on a block of quantifiers can be quadratic, in vdkc and in the checkers.
pub(super) const MOST_VARS: usize = 20_000;

pub(crate) fn within_variable_limit(count: usize, at: Span) -> Checked<()> {
    if count <= MOST_VARS {
        return Ok(());
    }
    let message = format!("more than {MOST_VARS} variables are in scope at once, which is vdkc's limit");
    Err(Diagnostic::new(message).at(at, "in this formula").into())
}

#[cold]
pub(crate) fn fool(construct: &str, expr: &Expr<'_>) -> Box<Diagnostic> {
    let diagnostic = Diagnostic::new(format!("FOOL is not supported: {construct}")).at(expr.span, "here");
    Box::new(diagnostic.help("vdkc reads first-order proofs: CNF, FOF, TF0 and TF1"))
}

#[cold]
pub(crate) fn misplaced_type(expr: &Expr<'_>) -> Box<Diagnostic> {
    Box::new(Diagnostic::new("a type stands where a formula should").at(expr.span, "this type"))
}

/// Why `expr` cannot stand where a sort or the result of a function should.
#[cold]
pub(crate) fn not_a_term(expr: &Expr<'_>, kind: Kind) -> Box<Diagnostic> {
    match expr.kind {
        ExprKind::Apply("$o", _) => fool("the Boolean sort $o as the sort of a term", expr),
        ExprKind::Apply("$tType", _) => {
            Diagnostic::new("$tType is not a sort of terms").at(expr.span, "here").into()
        }
        ExprKind::Apply(..) => fool("a truth value used as a term", expr),
        _ if kind == Kind::Sort => {
            Diagnostic::new("only first-order sorts are supported").at(expr.span, "this is not one").into()
        }
        _ => fool("a formula used as a term", expr),
    }
}

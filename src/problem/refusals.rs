//! What is refused, in a problem and in a proof.

use crate::diagnostic::{Diagnostic, Span};
use crate::limits::reading::MOST_VARS;
use crate::syntax::ast::{Binder, ExprKind};
use crate::syntax::declaration::Declaration;

/// The result of type checking. The error is boxed to keep the frames of deep recursion small.
pub(crate) type Checked<T> = Result<T, Box<Diagnostic>>;

pub(crate) fn within_variable_limit(count: usize, at: Span) -> Checked<()> {
    if count <= MOST_VARS {
        return Ok(());
    }
    let message =
        format!("more than {MOST_VARS} variables are in scope at once, which is vdkc's limit");
    Err(Diagnostic::new(message).at(at, "in this formula").into())
}

#[cold]
pub(super) fn error<T>(message: impl Into<String>, at: Span) -> Checked<T> {
    Err(Diagnostic::new(message).at(at, "here").into())
}

pub(crate) fn type_error<T>(message: &str, at: Span) -> Checked<T> {
    error(format!("type error: {message}"), at)
}

/// Refuses a type in which a sort depends on a term.
pub(crate) fn independent(declaration: &Declaration<'_>) -> Checked<()> {
    let is_kind = |kind: ExprKind<'_>| matches!(kind, ExprKind::Apply("$tType", []));
    let takes_term = is_kind(declaration.result.kind)
        && !declaration.params.iter().all(|param| is_kind(param.kind));
    let binds_term = |binder: &Binder<'_>| binder.sort.is_some() && !binder.binds_sort();
    if !takes_term && !declaration.sort_vars.iter().any(binds_term) {
        return Ok(());
    }
    let diagnostic =
        Diagnostic::new("dependent types (DHF) are not supported: a sort cannot depend on a term");
    Err(diagnostic.at(declaration.span, "this type").into())
}

//! Syntax that inference adds to a proof. It has no place in the text.

use super::arenas::Arenas;
use super::ast::{
    Binary, Binder, Body, Chain, Expr, ExprKind, General, Language, Quantifier, Statement,
};
use super::declaration::{Declarations, Kind};
use crate::diagnostic::Span;
use indexmap::IndexSet;

pub(super) const KIND: Expr<'static> = expr(ExprKind::Apply("$tType", &[]));
pub(super) const BOOLEAN: Expr<'static> = expr(ExprKind::Apply("$o", &[]));
pub(super) const INDIVIDUAL: Expr<'static> = expr(ExprKind::Apply("$i", &[]));

const GUESSED_TYPES: &str = "guessed_types";

/// The useful information of a step whose types, or whose parents' types, are in part a guess.
pub(super) const GUESSED: General<'static> = General::List(&[General::Apply(GUESSED_TYPES, &[])]);

impl Statement<'_> {
    /// Whether it is marked as [`GUESSED`].
    pub fn has_guessed_types(&self) -> bool {
        matches!(self.useful_info, Some(General::List([mark])) if mark.word() == Some(GUESSED_TYPES))
    }
}

pub(super) const fn expr(kind: ExprKind<'_>) -> Expr<'_> {
    Expr {
        kind,
        span: Span { start: 0, end: 0 },
    }
}

/// The type of a symbol that takes all its arguments at once.
pub(super) fn arrow<'a>(
    arguments: Vec<Expr<'a>>,
    result: Expr<'a>,
    arenas: &'a Arenas<'a>,
) -> Expr<'a> {
    let domain = match arguments[..] {
        [] => return result,
        [only] => only,
        _ => expr(ExprKind::Chain(Chain::Product, arenas.exprs(arguments))),
    };
    expr(ExprKind::Binary(
        Binary::Arrow,
        arenas.pair([domain, result]),
    ))
}

/// The body under the binders, if there are any.
pub(super) fn quantified<'a>(
    quantifier: Quantifier,
    binders: Vec<Binder<'a>>,
    body: Expr<'a>,
    arenas: &'a Arenas<'a>,
) -> Expr<'a> {
    if binders.is_empty() {
        return body;
    }
    expr(ExprKind::Quantified(
        quantifier,
        arenas.binders(binders),
        &arenas.exprs([body])[0],
    ))
}

/// The formula with a quantifier for its `free` variables.
pub(super) fn closed<'a>(
    formula: Expr<'a>,
    free: &[Binder<'a>],
    arenas: &'a Arenas<'a>,
) -> Expr<'a> {
    let binders = Binder::sorts_first(free).copied().collect();
    Expr {
        span: formula.span,
        ..quantified(Quantifier::Forall, binders, formula, arenas)
    }
}

/// The name and the type of each sort constructor that neither TPTP nor the problem gives. They
/// come with their arities.
pub(super) fn sort_declarations<'a>(
    constructors: &IndexSet<(&'a str, usize)>,
    given: &Declarations<'a>,
    arenas: &'a Arenas<'a>,
) -> impl Iterator<Item = (&'a str, Expr<'a>)> {
    let is_new = |&&(name, arity): &&(&'a str, usize)| {
        !name.starts_with('$') && !given.contains_key(&(name, arity, Kind::Sort))
    };
    let new = constructors.iter().filter(is_new);
    new.map(|&(name, arity)| (name, arrow(vec![KIND; arity], KIND, arenas)))
}

/// A statement that declares each symbol with its type.
pub(super) fn typings<'a>(
    symbols: impl IntoIterator<Item = (&'a str, Expr<'a>)>,
    language: Language,
    arenas: &'a Arenas<'a>,
) -> Vec<Statement<'a>> {
    let typing = |(number, (symbol, ty))| Statement {
        language,
        name: arenas.name(&format!("type_{number}")),
        full_role: "type",
        body: Body::Typing { symbol, ty },
        source: None,
        useful_info: None,
        span: Span::default(),
    };
    symbols.into_iter().enumerate().map(typing).collect()
}

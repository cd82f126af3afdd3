//! The symbols of a problem, as the reading of a proof needs them: under Vampire's names, with
//! TPTP's declarations.

use crate::diagnostic::Span;
use crate::kernel::{Head, Interpretation, Symbol, SymbolId, Term, Terms};
use crate::limits::input::LARGEST_WRITTEN_SORT;
use crate::problem::interpreted::domain_named;
use crate::problem::{Names, Signature};
use crate::syntax::ast::{Binder, Expr, ExprKind};
use crate::syntax::declaration::{Declaration, Kind};
use crate::syntax::{Arenas, as_in_a_proof};

/// What the names in a proof of the problem stand for.
pub(crate) fn signature_of<'s, 'a>(
    names: Names<'s, 'a>,
    terms: &Terms<'a>,
    arenas: &'s Arenas<'s>,
) -> Signature<'s, 'a> {
    let mut signature = match names {
        Names::Tptp(signature) => signature,
        Names::Smtlib(symbols, overloads) => {
            let mut signature = Signature {
                overloads,
                ..Signature::default()
            };
            for (name, symbol) in symbols {
                let name = arenas.name(&as_in_a_proof(name));
                enter(&mut signature, terms, arenas, name, symbol);
            }
            signature
        }
    };
    // Sort inference takes the sort of a number from these, if nothing else tells it.
    for name in ["$int", "$rat", "$real"] {
        if domain_named(name).is_some_and(|domain| terms.has(&Interpretation::Numbers(domain))) {
            signature
                .declarations
                .entry((name, 0, Kind::Sort))
                .or_default();
        }
    }
    signature
}

/// Enters a symbol that was not declared in TPTP's syntax, as if it had been.
pub(super) fn enter<'s, 'a>(
    signature: &mut Signature<'s, 'a>,
    terms: &Terms<'a>,
    arenas: &'s Arenas<'s>,
    name: &'s str,
    symbol: SymbolId,
) {
    let declared @ Symbol { params, result, .. } = terms.symbol(symbol);
    let count = declared.sort_arity();
    let set = &arenas.exprs([as_written(terms, arenas, terms.constant(Head::Set), 0)])[0];
    let sort_var = |at: usize| Binder {
        name: arenas.name(&format!("A{at}")),
        sort: Some(set),
    };
    let declaration = Declaration {
        sort_vars: (0..count).map(sort_var).collect(),
        params: (count..params.len())
            .map(|at| as_written(terms, arenas, params[at], at))
            .collect(),
        result: as_written(terms, arenas, *result, params.len()),
        span: Span::default(),
    };
    let key @ (.., kind) = declaration.key(name);
    signature.symbols.entry(key).or_insert(symbol);
    signature
        .declarations
        .entry(key)
        .or_insert(Some(declaration));
    signature
        .constants
        .entry((name, kind == Kind::Sort))
        .or_insert(key);
}

/// The syntax tree of a first-order sort under so many binders. Only sort inference reads it, so
/// `$i` may stand for a sort that is very large.
fn as_written<'s, 'a>(
    terms: &Terms<'a>,
    arenas: &'s Arenas<'s>,
    sort: Term<'a>,
    binders: usize,
) -> Expr<'s> {
    let kind = match sort.head {
        Head::Bound(index) => {
            ExprKind::Variable(arenas.name(&format!("A{}", binders - 1 - index as usize)))
        }
        Head::Symbol(symbol) if sort.size <= LARGEST_WRITTEN_SORT => {
            let args = sort
                .args
                .iter()
                .map(|&arg| as_written(terms, arenas, arg, binders));
            let name = terms.symbol(symbol).name.replace("\\'", "`");
            let name = arenas.name(&name.replace("\\\\", "\\"));
            ExprKind::Apply(name, arenas.exprs(Vec::from_iter(args)))
        }
        Head::Set => ExprKind::Apply("$tType", &[]),
        Head::Prop => ExprKind::Apply("$o", &[]),
        _ => ExprKind::Apply("$i", &[]),
    };
    Expr {
        kind,
        span: Span::default(),
    }
}

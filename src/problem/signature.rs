//! Which symbol each name of a problem stands for.

use super::interpreted::{Overloads, domain_named, interpretation, is_predicate};
use crate::diagnostic::Span;
use crate::kernel::{Head, Symbol, SymbolId, Term, Terms};
use crate::syntax::Arenas;
use crate::syntax::ast::{Binder, Expr, ExprKind};
use crate::syntax::declaration::{Declaration, Declarations, Key, Kind};
use rustc_hash::FxHashMap;

#[derive(Default)]
pub(crate) struct Signature<'s, 'a> {
    pub symbols: FxHashMap<Key<'s>, SymbolId>,
    pub overloads: Overloads<'a>,
    pub declarations: Declarations<'s>,
    /// The first declaration of each name, as a sort or not. THF tells symbols apart by that alone.
    pub constants: FxHashMap<(&'s str, bool), Key<'s>>,
}

/// The kind of symbol to look for first where a term of this sort is expected.
pub(crate) fn kind_for(name: &str, expected: Option<Term<'_>>) -> Kind {
    match (expected.map(|sort| sort.head), is_predicate(name)) {
        (Some(Head::Set), _) => Kind::Sort,
        (_, Some(true)) | (Some(Head::Prop), None) => Kind::Predicate,
        _ => Kind::Function,
    }
}

impl<'s, 'a> Signature<'s, 'a> {
    pub fn declare(
        &mut self,
        terms: &Terms<'a>,
        key: Key<'s>,
        params: Vec<Term<'a>>,
        result: Term<'a>,
    ) -> SymbolId {
        let numbers = domain_named(key.0).filter(|_| (key.1, key.2) == (0, Kind::Sort));
        if let Some(sort) = numbers.and_then(|domain| terms.numbers(domain).symbol()) {
            return *self.symbols.entry(key).insert_entry(sort).get();
        }
        let interpretation = interpretation(key.0, &params, result);
        let symbol = Symbol { name: key.0.to_owned(), params, result, interpretation };
        *self.symbols.entry(key).insert_entry(terms.declare(symbol)).get()
    }

    /// Enters a symbol that was not declared in TPTP's syntax, as if it had been.
    pub(super) fn enter(
        &mut self,
        terms: &Terms<'a>,
        arenas: &'s Arenas<'s>,
        name: &'s str,
        symbol: SymbolId,
    ) {
        let declared @ Symbol { params, result, .. } = terms.symbol(symbol);
        let count = declared.sort_arity();
        let set = &arenas.exprs([as_written(terms, arenas, terms.constant(Head::Set), 0)])[0];
        let sorts = params
            .iter()
            .enumerate()
            .skip(count)
            .map(|(binders, &sort)| as_written(terms, arenas, sort, binders));
        let declaration = Declaration {
            sort_vars: (0..count)
                .map(|at| Binder { name: arenas.name(&format!("A{at}")), sort: Some(set) })
                .collect(),
            result: as_written(terms, arenas, *result, params.len()),
            params: sorts.collect(),
            span: Span::default(),
        };
        let key = declaration.key(name);
        self.symbols.entry(key).or_insert(symbol);
        self.declarations.entry(key).or_insert(Some(declaration));
        self.constants.entry((name, key.2 == Kind::Sort)).or_insert(key);
    }

    /// Gives the symbol TPTP's default type.
    pub fn declare_default(&mut self, terms: &Terms<'a>, key @ (_, arity, kind): Key<'s>) -> SymbolId {
        let result = terms.constant(if kind == Kind::Predicate { Head::Prop } else { Head::Iota });
        self.declare(terms, key, vec![terms.constant(Head::Iota); arity], result)
    }
}

/// The syntax tree of a first-order sort under so many binders. Only inference reads it, so what is vast is left out.
fn as_written<'s, 'a>(terms: &Terms<'a>, arenas: &'s Arenas<'s>, sort: Term<'a>, binders: usize) -> Expr<'s> {
    const LARGEST: u32 = 100;
    let kind = match sort.head {
        Head::Bound(index) => ExprKind::Variable(arenas.name(&format!("A{}", binders - 1 - index as usize))),
        Head::Symbol(symbol) if sort.size <= LARGEST => {
            let args = sort.args.iter().map(|&arg| as_written(terms, arenas, arg, binders));
            ExprKind::Apply(
                arenas.name(&terms.symbol(symbol).name.replace("\\'", "`")),
                arenas.exprs(Vec::from_iter(args)),
            )
        }
        Head::Set => ExprKind::Apply("$tType", &[]),
        Head::Prop => ExprKind::Apply("$o", &[]),
        _ => ExprKind::Apply("$i", &[]),
    };
    Expr { kind, span: Span::default() }
}

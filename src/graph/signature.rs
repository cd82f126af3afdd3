//! Which symbol a name stands for: a declared one, one that TPTP defines, or one with a default type.

use super::typing::{Checked, Typing};
use crate::diagnostic::{Diagnostic, Span};
use crate::logic::{Head, Symbol, SymbolId, Term};
use crate::syntax::ast::{Binary, Binder, Body, Chain, Expr, ExprKind, File, Item, Quantifier, Statement};
use rustc_hash::{FxHashMap, FxHashSet};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Kind {
    Sort,
    Function,
    Predicate,
}

/// Vampire keeps one name apart at different arities and kinds.
pub(super) type Key<'s> = (&'s str, usize, Kind);

/// A type declaration, taken apart.
#[derive(Clone, Copy)]
pub(super) struct Declaration<'s> {
    pub sort_vars: &'s [Binder<'s>],
    pub params: &'s [Expr<'s>],
    pub result: Expr<'s>,
    span: Span,
}

#[derive(Default)]
pub(super) struct Signature<'s, 'a> {
    /// A declaration is only checked when its symbol is used: Vampire declares much that a proof never needs.
    pub declarations: FxHashMap<Key<'s>, Vec<Declaration<'s>>>,
    declared: FxHashSet<Key<'s>>,
    pub symbols: FxHashMap<Key<'s>, SymbolId>,
    /// TPTP's own symbols are overloaded, so they are told apart by the sorts of arguments and result.
    overloaded: FxHashMap<(&'s str, Vec<Term<'a>>, Term<'a>), SymbolId>,
}

impl<'s> Signature<'s, '_> {
    pub fn new(file: &File<'s>) -> Self {
        let mut signature = Self::default();
        for item in &file.items {
            if let Item::Statement(Statement { body: Body::Typing { symbol, ty }, .. }) = item {
                let declaration = Declaration::of(*ty);
                let kind = match declaration.result.kind {
                    ExprKind::Apply("$tType", []) => Kind::Sort,
                    ExprKind::Apply("$o", []) => Kind::Predicate,
                    _ => Kind::Function,
                };
                let arity = declaration.sort_vars.len() + declaration.params.len();
                signature.declarations.entry((symbol, arity, kind)).or_default().push(declaration);
            }
        }
        signature.declared = signature.declarations.keys().copied().collect();
        signature
    }

    pub fn is_declared(&self, key: Key<'s>) -> bool {
        self.declared.contains(&key)
    }
}

impl<'s> Declaration<'s> {
    fn of(ty: Expr<'s>) -> Self {
        let (sort_vars, body) = match ty.kind {
            ExprKind::Quantified(Quantifier::Pi, binders, body) => (binders, *body),
            _ => (&[][..], ty),
        };
        let (params, result) = match body.kind {
            ExprKind::Binary(
                Binary::Arrow,
                [Expr { kind: ExprKind::Chain(Chain::Product, params), .. }, result],
            ) => (*params, *result),
            ExprKind::Binary(Binary::Arrow, [param, result]) => (std::slice::from_ref(param), *result),
            _ => (&[][..], body),
        };
        Self { sort_vars, params, result, span: ty.span }
    }
}

/// Whether TPTP fixes the meaning of the name. Vampire 4.0 spells its own splits `$spl…`.
pub(super) fn is_interpreted(name: &str) -> bool {
    is_number(name) || name.starts_with('"') || name.starts_with('$') && !name.starts_with("$spl")
}

pub(super) fn is_number(name: &str) -> bool {
    name.starts_with(|first: char| first.is_ascii_digit() || first == '-' || first == '+')
}

/// The sort of the result, where it is not that of the arguments.
pub(super) fn fixed_result(name: &str) -> Option<&'static str> {
    match name {
        "$to_int" => Some("$int"),
        "$to_rat" => Some("$rat"),
        "$to_real" => Some("$real"),
        _ => None,
    }
}

pub(super) fn number_sort(number: &str) -> &'static str {
    match number {
        _ if number.contains('/') => "$rat",
        _ if number.contains(['.', 'e', 'E']) => "$real",
        _ => "$int",
    }
}

impl<'s, 'a> Typing<'_, 's, 'a> {
    /// The symbol, if it is declared or has been used before.
    pub(super) fn known(&mut self, key: Key<'s>) -> Checked<Option<SymbolId>> {
        if let Some(&symbol) = self.signature.symbols.get(&key) {
            return Ok(Some(symbol));
        }
        self.declared(key)
    }

    #[inline(never)]
    fn declared(&mut self, key: Key<'s>) -> Checked<Option<SymbolId>> {
        // Taken out, so that a declaration which mentions its own symbol cannot loop.
        let Some(declarations) = self.signature.declarations.remove(&key) else { return Ok(None) };
        let (params, result) = self.declared_type(key.0, declarations[0])?;
        for &other in &declarations[1..] {
            if self.declared_type(key.0, other)? != (params.clone(), result) {
                let diagnostic = Diagnostic::new(format!("{} is declared with two different types", key.0));
                return Err(diagnostic
                    .at(other.span, "this one")
                    .at(declarations[0].span, "and this one")
                    .into());
            }
        }
        Ok(Some(self.declare(key, params, result)))
    }

    pub(super) fn declare(&mut self, key: Key<'s>, params: Vec<Term<'a>>, result: Term<'a>) -> SymbolId {
        let symbol = self.terms.declare(Symbol {
            name: key.0.to_owned(),
            params,
            result,
            interpreted: is_interpreted(key.0),
        });
        self.signature.symbols.insert(key, symbol);
        symbol
    }

    pub(super) fn overloaded(&mut self, name: &'s str, args: &[Term<'a>], result: Term<'a>) -> Term<'a> {
        let terms = self.terms;
        let params: Vec<Term<'a>> = args.iter().map(|&arg| terms.sort_of(arg)).collect();
        let symbol = *self.signature.overloaded.entry((name, params.clone(), result)).or_insert_with(|| {
            terms.declare(Symbol { name: name.to_owned(), params, result, interpreted: true })
        });
        terms.make(Head::Symbol(symbol), args)
    }

    fn declared_type(
        &mut self,
        name: &str,
        declaration: Declaration<'s>,
    ) -> Checked<(Vec<Term<'a>>, Term<'a>)> {
        let outer = std::mem::take(&mut self.scope);
        let set = self.terms.constant(Head::Set);
        let mut params: Vec<Term<'a>> = declaration
            .sort_vars
            .iter()
            .map(|binder| self.scope.bind(self.terms, binder.name, set))
            .collect();
        for param in declaration.params {
            let sort = self.binder_sort(param)?;
            params.push(self.scope.bind(self.terms, "", sort));
        }
        let result = match declaration.result.kind {
            ExprKind::Apply("$o", []) => self.terms.constant(Head::Prop),
            _ => self.binder_sort(&declaration.result)?,
        };
        if !std::mem::replace(&mut self.scope, outer).free.is_empty() {
            let diagnostic =
                Diagnostic::new(format!("the type of {name} has a sort variable that `!>` does not bind"));
            return Err(diagnostic.at(declaration.span, "this type").into());
        }
        if result == set && params.iter().any(|param| param.args[0] != set) {
            let diagnostic = Diagnostic::new(format!(
                "the sort {name} depends on a term, which first-order logic does not allow"
            ));
            return Err(diagnostic.at(declaration.span, "this type").into());
        }
        Ok(self.terms.abstracted(&params, result))
    }
}

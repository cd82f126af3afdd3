//! Type declarations, taken apart.

use super::ast::{Binary, Binder, Chain, Expr, ExprKind, Quantifier};
use crate::diagnostic::Span;
use rustc_hash::FxHashMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Kind {
    Sort,
    Function,
    Predicate,
}

/// What tells symbols apart: the name, the number of arguments with sorts counted, and the kind.
pub(crate) type Key<'s> = (&'s str, usize, Kind);

/// The declaration of each symbol of a problem, or none for TPTP's default type.
pub(crate) type Declarations<'s> = FxHashMap<Key<'s>, Option<Declaration<'s>>>;

/// `!>[sort_vars]: ((params) > result)`. Nothing says yet that its parts are sorts.
#[derive(Clone)]
pub(crate) struct Declaration<'s> {
    pub sort_vars: Vec<Binder<'s>>,
    pub params: Vec<Expr<'s>>,
    pub result: Expr<'s>,
    pub span: Span,
}

impl<'s> Declaration<'s> {
    pub fn of(ty: Expr<'s>) -> Self {
        let mut declaration = Self { sort_vars: Vec::new(), params: Vec::new(), result: ty, span: ty.span };
        let body = declaration.under_quantifiers(ty);
        declaration.result = body;
        if let ExprKind::Binary(Binary::Arrow, &[domain, result]) = body.kind {
            // `!>[A]: A > $o` is parsed with the quantifier in the domain, but binds the whole.
            let is_bracketed = domain.span.start > body.span.start;
            let mut factors = vec![if is_bracketed { domain } else { declaration.under_quantifiers(domain) }];
            while let Some(factor) = factors.pop() {
                match factor.kind {
                    ExprKind::Chain(Chain::Product, inner) => factors.extend(inner.iter().rev()),
                    _ => declaration.params.push(factor),
                }
            }
            declaration.result = result;
        }
        declaration
    }

    fn under_quantifiers(&mut self, mut ty: Expr<'s>) -> Expr<'s> {
        while let ExprKind::Quantified(Quantifier::Pi, binders, body) = ty.kind {
            self.sort_vars.extend(binders);
            ty = *body;
        }
        ty
    }

    pub fn key(&self, name: &'s str) -> Key<'s> {
        let kind = match self.result.kind {
            ExprKind::Apply("$tType", []) => Kind::Sort,
            ExprKind::Apply("$o", []) => Kind::Predicate,
            _ => Kind::Function,
        };
        (name, self.sort_vars.len() + self.params.len(), kind)
    }
}

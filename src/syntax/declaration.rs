//! Type declarations, taken apart.

use super::ast::{Binary, Binder, Chain, Expr, ExprKind, Language, Quantifier};
use crate::diagnostic::Span;
use rustc_hash::FxHashMap;

/// What a symbol makes: a sort, a term or a formula.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Kind {
    Sort,
    Function,
    Predicate,
}

impl Kind {
    /// A predicate is also a term, and a function's result may be `$o`. So each may stand where the
    /// other is expected.
    pub fn alternative(self) -> Self {
        match self {
            Self::Sort => Self::Sort,
            Self::Function => Self::Predicate,
            Self::Predicate => Self::Function,
        }
    }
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
    /// In THF a symbol is a constant of a function sort, unless it makes sorts or takes a product.
    pub fn of(mut ty: Expr<'s>, language: Language) -> Self {
        let mut declaration = Self {
            sort_vars: Vec::new(),
            params: Vec::new(),
            result: ty,
            span: ty.span,
        };
        while let ExprKind::Quantified(Quantifier::Pi, binders, body) = ty.kind {
            declaration.sort_vars.extend(binders);
            ty = *body;
        }
        let arrow = |ty: &Expr<'s>| {
            if let ExprKind::Binary(Binary::Arrow, sides) = ty.kind {
                Some(sides)
            } else {
                None
            }
        };
        let arrows: Vec<_> =
            std::iter::successors(arrow(&ty), |[_, codomain]| arrow(codomain)).collect();
        let taken = match arrows[..] {
            [.., [_, last]] if matches!(last.kind, ExprKind::Apply("$tType", [])) => arrows.len(),
            [[first, _], ..] => usize::from(
                language != Language::Thf
                    || matches!(first.kind, ExprKind::Chain(Chain::Product, _)),
            ),
            [] => 0,
        };
        let mut factors: Vec<Expr<'s>> = arrows[..taken]
            .iter()
            .rev()
            .map(|[domain, _]| *domain)
            .collect();
        while let Some(factor) = factors.pop() {
            match factor.kind {
                ExprKind::Chain(Chain::Product, inner) => factors.extend(inner.iter().rev()),
                _ => declaration.params.push(factor),
            }
        }
        declaration.result = arrows[..taken].last().map_or(ty, |[_, codomain]| *codomain);
        declaration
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

//! An extension of THF, in problems and proofs alike: a polymorphic constant and its sorts need no
//! brackets around them, as in `f @ nil @ a` and `X = nil @ a`. TPTP's grouping of those is never
//! well typed, so no TPTP changes meaning.

use super::arenas::Arenas;
use super::ast::{Binary, Chain, Expr, ExprKind, Quantifier};
use crate::diagnostic::Span;
use crate::stack::deeper;
use rustc_hash::FxHashMap;
use std::cell::Cell;

/// Groups the operands of `@`, given which constants are polymorphic.
pub(super) struct Regrouper<'a> {
    text: &'a str,
    arenas: &'a Arenas<'a>,
    /// The number of sorts that each polymorphic constant so far takes.
    pub sort_arities: FxHashMap<&'a str, usize>,
    /// Set whenever a result differs from TPTP's grouping.
    pub has_regrouped: Cell<bool>,
}

impl<'a> Regrouper<'a> {
    pub fn new(text: &'a str, arenas: &'a Arenas<'a>) -> Self {
        Self {
            text,
            arenas,
            sort_arities: ["!!", "??", "@@+", "@@-", "@="]
                .into_iter()
                .map(|name| (name, 1))
                .collect(),
            has_regrouped: Cell::new(false),
        }
    }

    /// The kind of an expression that has no brackets of its own.
    fn bare(&self, expr: &Expr<'a>) -> Option<ExprKind<'a>> {
        let before = self.text[..expr.span.start as usize].trim_end();
        let after = || self.text[expr.span.end as usize..].trim_start();
        let is_bracketed = before.ends_with('(') && after().starts_with(')');
        (!is_bracketed).then_some(expr.kind)
    }

    fn sort_arity(&self, expr: &Expr<'a>) -> usize {
        let Some(ExprKind::Apply(name, [])) = self.bare(expr) else {
            return 0;
        };
        self.sort_arities.get(name).copied().unwrap_or(0)
    }

    /// `head @ argument @ …`.
    pub fn application(&self, head: Expr<'a>, arguments: &[Expr<'a>], span: Span) -> Expr<'a> {
        let applied = |function: &Expr<'a>, arguments: &[Expr<'a>]| {
            let span = Span {
                start: function.span.start,
                end: span.end,
            };
            deeper(|| self.application(*function, arguments, span))
        };
        let boxed = |expr: Expr<'a>| &self.arenas.exprs([expr])[0];
        let equation =
            |sign: Binary, sides: [Expr<'a>; 2]| ExprKind::Binary(sign, self.arenas.pair(sides));
        let kind = match self.bare(&head) {
            _ if arguments.is_empty() => return head,
            Some(ExprKind::Not(operand)) => ExprKind::Not(boxed(applied(operand, arguments))),
            Some(ExprKind::Quantified(
                quantifier @ (Quantifier::Forall | Quantifier::Exists | Quantifier::Pi),
                binders,
                body,
            )) => ExprKind::Quantified(quantifier, binders, boxed(applied(body, arguments))),
            Some(ExprKind::Binary(sign @ (Binary::Equal | Binary::Unequal), [left, right])) => {
                equation(sign, [*left, applied(right, arguments)])
            }
            _ => {
                let (sorts, rest) = arguments.split_at(arguments.len().min(self.sort_arity(&head)));
                match sorts.last().and_then(|last| self.bare(last)) {
                    Some(ExprKind::Binary(
                        sign @ (Binary::Equal | Binary::Unequal),
                        [sort, right],
                    )) => {
                        let constant =
                            applied(&head, &[&sorts[..sorts.len() - 1], &[*sort]].concat());
                        equation(sign, [constant, applied(right, rest)])
                    }
                    _ => ExprKind::Chain(Chain::Apply, self.with_sorts(head, arguments)),
                }
            }
        };
        let is_as_written =
            matches!(kind, ExprKind::Chain(_, grouped) if grouped.len() > arguments.len());
        if !is_as_written {
            self.has_regrouped.set(true);
        }
        Expr { kind, span }
    }

    /// Joins each polymorphic argument with the sorts that follow it.
    fn with_sorts(&self, head: Expr<'a>, mut rest: &[Expr<'a>]) -> &'a [Expr<'a>] {
        let mut grouped = vec![head];
        while let Some(argument) = rest.first() {
            let group;
            (group, rest) = rest.split_at(rest.len().min(1 + self.sort_arity(argument)));
            grouped.push(match group {
                [_, .., last] => Expr {
                    kind: ExprKind::Chain(Chain::Apply, self.arenas.exprs(group.iter().copied())),
                    span: Span {
                        start: argument.span.start,
                        end: last.span.end,
                    },
                },
                _ => *argument,
            });
        }
        self.arenas.exprs(grouped)
    }
}

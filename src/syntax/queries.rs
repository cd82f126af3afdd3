//! What is asked of the tokens and the syntax tree of a proof, but never of a problem.

use super::ast::{Binder, Chain, Expr, ExprKind, File, General, Item, Statement};
use super::lexer::Token;
use crate::diagnostic::Span;
use crate::dialect::symbols::ANSWER;

pub(super) fn is_natural(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|b| b.is_ascii_digit())
}

impl Token {
    /// Whether a list of variables follows it.
    pub(super) fn binds(self) -> bool {
        matches!(
            self,
            Self::Forall
                | Self::Exists
                | Self::Pi
                | Self::Lambda
                | Self::Choice
                | Self::Description
        )
    }
}

impl<'a> File<'a> {
    pub(super) fn statements_mut(&mut self) -> impl Iterator<Item = &mut Statement<'a>> {
        self.items.iter_mut().filter_map(|item| match item {
            Item::Statement(statement) => Some(statement),
            Item::Include(_) => None,
        })
    }
}

impl<'a> Statement<'a> {
    /// Its source, or the one that counts among its alternatives.
    pub fn preferred_source(&self) -> Option<General<'a>> {
        self.source.map(preferred)
    }

    /// Whether the proof gives it as a part of the problem. Nothing says so of a `plain` formula
    /// without a source.
    pub(super) fn is_input(&self) -> bool {
        match self.preferred_source() {
            Some(General::Apply("file", _)) => true,
            None | Some(General::Apply("unknown", [])) => self.role() != "plain",
            Some(_) => false,
        }
    }

    /// The rule of its inference, if it has one.
    pub fn rule(&self) -> Option<&'a str> {
        match self.source {
            Some(General::Apply("inference", [rule, ..])) => rule.word(),
            _ => None,
        }
    }

    /// The names that its inference lists as parents.
    pub(super) fn cited(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        let parents = match self.source {
            Some(General::Apply("inference", [_, _, General::List(parents)])) => *parents,
            _ => &[],
        };
        parents.iter().filter_map(General::word)
    }
}

impl<'a> Expr<'a> {
    /// The name and the arguments of `f(a,b)` or of `f @ a @ b`.
    pub fn as_call(&self) -> Option<(&'a str, &'a [Expr<'a>])> {
        match self.kind {
            ExprKind::Apply(name, arguments) => Some((name, arguments)),
            ExprKind::Chain(Chain::Apply, [function, arguments @ ..]) => match function.kind {
                ExprKind::Apply(name, []) => Some((name, arguments)),
                _ => None,
            },
            _ => None,
        }
    }

    /// It and all its parts, at any depth. The sorts of binders are among them.
    pub fn subexpressions(&self) -> impl Iterator<Item = &Self> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let expr = pending.pop()?;
            match expr.kind {
                ExprKind::Apply(_, parts) | ExprKind::Chain(_, parts) => pending.extend(parts),
                ExprKind::Binary(_, parts) => pending.extend(parts),
                ExprKind::Not(operand) => pending.push(operand),
                ExprKind::Quantified(_, binders, body) => {
                    pending.extend(binders.iter().filter_map(|binder| binder.sort));
                    pending.push(body);
                }
                ExprKind::Variable(_) => {}
            }
            Some(expr)
        })
    }

    /// The name of the symbol at each place that has one.
    pub fn names(&self) -> impl Iterator<Item = &'a str> {
        self.subexpressions().filter_map(|expr| match expr.kind {
            ExprKind::Apply(name, _) => Some(name),
            _ => None,
        })
    }

    /// Whether it is `$false`, or has only E's answer literals, which are false.
    pub fn is_empty_clause(&self) -> bool {
        let is_answer = |expr: &Expr<'_>| matches!(expr.kind, ExprKind::Apply(ANSWER, [_]));
        match self.kind {
            ExprKind::Apply("$false", []) => true,
            ExprKind::Chain(Chain::Or, literals) => literals.iter().all(is_answer),
            _ => is_answer(self),
        }
    }

    /// Equal lists of variables share their nodes, which have the spans of the first. Gives the
    /// place in this application for the span of such an argument, and leaves any other span alone.
    pub fn own_span(&self, span: Span) -> Span {
        match self.kind {
            ExprKind::Apply(_, args @ [.., last])
                if last.span.end < self.span.start && args.iter().any(|arg| arg.span == span) =>
            {
                let shift = self.span.end - 1 - last.span.end;
                Span {
                    start: span.start + shift,
                    end: span.end + shift,
                }
            }
            _ => span,
        }
    }
}

impl Binder<'_> {
    /// The binders of sort variables, then the others, each in their own order.
    pub fn sorts_first(binders: &[Self]) -> impl Iterator<Item = &Self> {
        let sorts = binders.iter().filter(|binder| binder.binds_sort());
        sorts.chain(binders.iter().filter(|binder| !binder.binds_sort()))
    }
}

/// A list of sources gives alternatives. The first is taken, unless one says that the step is an
/// input.
fn preferred(mut source: General<'_>) -> General<'_> {
    while let General::List(alternatives @ [first, ..]) = source {
        let is_input =
            |alternative: &&General<'_>| matches!(alternative, General::Apply("file", [_, ..]));
        // A list of names is how some provers cite the parents.
        let are_names = alternatives.iter().all(|item| item.word().is_some());
        if alternatives.len() > 1 && are_names {
            break;
        }
        source = *alternatives.iter().find(is_input).unwrap_or(first);
    }
    source
}

//! Type checks a symbol applied to its arguments.

use super::state::Typing;
use crate::kernel::{Head, SymbolId, Term};
use crate::problem::default_type;
use crate::problem::reader::Reader;
use crate::problem::refusals::Checked;
use crate::syntax::ast::{Expr, ExprKind};
use crate::syntax::declaration::{Key, Kind};

/// An application that lacks only its last argument.
struct Unfinished<'s, 'a> {
    symbol: SymbolId,
    /// Where its other arguments start among the pending ones.
    start: usize,
    last: &'s Expr<'s>,
    sort: Term<'a>,
}

enum Progress<'s, 'a> {
    Done(Term<'a>),
    /// The last argument is this symbol applied to these arguments.
    Nested(Unfinished<'s, 'a>, Key<'s>, &'s [Expr<'s>]),
}

impl<'s, 'a> Typing<'_, 's, 'a> {
    /// Numerals and lists nest in the last argument, so that one is followed in a loop.
    pub(super) fn application(
        &mut self,
        mut expr: &Expr<'s>,
        mut key: Key<'s>,
        mut args: &'s [Expr<'s>],
        mut expected: Option<Term<'a>>,
    ) -> Checked<Term<'a>> {
        let mut around = Vec::new();
        let innermost = loop {
            let progress =
                self.arguments(expr, key, args, expected)
                    .map_err(|mut diagnostic| {
                        diagnostic
                            .labels
                            .iter_mut()
                            .for_each(|(span, _)| *span = expr.own_span(*span));
                        diagnostic
                    })?;
            match progress {
                Progress::Done(term) => break term,
                Progress::Nested(outer, inner_key, inner_args) => {
                    (expr, key, args, expected) =
                        (outer.last, inner_key, inner_args, Some(outer.sort));
                    around.push(outer);
                }
            }
        };
        around.into_iter().try_rfold(
            innermost,
            |term,
             Unfinished {
                 symbol,
                 start,
                 last,
                 sort,
             }| {
                self.pending.push(self.of_sort(last, term, sort)?);
                Ok(self.finish(symbol, start))
            },
        )
    }

    fn arguments(
        &mut self,
        expr: &Expr<'s>,
        key: Key<'s>,
        args: &'s [Expr<'s>],
        expected: Option<Term<'a>>,
    ) -> Checked<Progress<'s, 'a>> {
        let symbol = match self.known_as_either(key)? {
            Some(symbol) => symbol,
            None if self.has_default_type(key) => {
                let (params, result) = default_type(self.terms, key);
                self.declare(key, params, result)
            }
            None => {
                return self
                    .undeclared(expr, key, args, expected)
                    .map(Progress::Done);
            }
        };
        let start = self.pending.len();
        for (at, (arg, &param)) in args
            .iter()
            .zip(&self.terms.symbol(symbol).params)
            .enumerate()
        {
            let sort = if param.loose == 0 {
                param
            } else {
                self.terms.instantiate(param, &self.pending[start..])
            };
            let var = match arg.kind {
                ExprKind::Variable(name) => self.scope.get(name),
                ExprKind::Apply(name, inner @ [_, ..])
                    if at + 1 == args.len()
                        && !matches!(sort.head, Head::Set | Head::Prop)
                        && self.is_plain(name) =>
                {
                    let outer = Unfinished {
                        symbol,
                        start,
                        last: arg,
                        sort,
                    };
                    return Ok(Progress::Nested(
                        outer,
                        (name, inner.len(), Kind::Function),
                        inner,
                    ));
                }
                _ => None,
            };
            let arg = var
                .filter(|var| var.args[0] == sort)
                .map_or_else(|| self.check(arg, sort), Ok)?;
            self.pending.push(arg);
        }
        Ok(Progress::Done(self.finish(symbol, start)))
    }

    /// Whether the name can only be a symbol with all its arguments.
    fn is_plain(&self, name: &str) -> bool {
        !name.starts_with('$')
            && !self.is_thf
            && self.locals.lets.is_empty()
            && self.projections.is_empty()
    }

    fn finish(&mut self, symbol: SymbolId, start: usize) -> Term<'a> {
        let term = self
            .terms
            .make(Head::Symbol(symbol), &self.pending[start..]);
        self.pending.truncate(start);
        term
    }
}

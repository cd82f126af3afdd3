//! Type checks a symbol applied to its arguments.

use super::state::Typing;
use crate::diagnostic::Diagnostic;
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

/// How far the arguments of one application have been read.
enum Progress<'s, 'a> {
    Done(Term<'a>),
    /// The last argument is this symbol applied to these arguments.
    Nested(Unfinished<'s, 'a>, Key<'s>, &'s [Expr<'s>]),
}

impl<'s, 'a> Typing<'_, 's, 'a> {
    /// Unary numerals and lists nest deeply in the last argument, so that one is followed in a
    /// loop, not by recursion.
    pub(super) fn application(
        &mut self,
        mut expr: &Expr<'s>,
        mut key: Key<'s>,
        mut args: &'s [Expr<'s>],
        mut expected: Option<Term<'a>>,
    ) -> Checked<Term<'a>> {
        let mut around = Vec::new();
        let mut term = loop {
            let progress = self
                .arguments(expr, key, args, expected)
                .map_err(|diagnostic| located_in(expr, diagnostic))?;
            match progress {
                Progress::Done(term) => break term,
                Progress::Nested(outer, inner_key, inner_args) => {
                    expr = outer.last;
                    key = inner_key;
                    args = inner_args;
                    expected = Some(outer.sort);
                    around.push(outer);
                }
            }
        };
        while let Some(outer) = around.pop() {
            let last = self.of_sort(outer.last, term, outer.sort)?;
            self.pending.push(last);
            term = self.finish(outer.symbol, outer.start);
        }
        Ok(term)
    }

    /// Finds the symbol and checks its arguments, but for a last one that is itself a plain
    /// application.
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
        let params = &self.terms.symbol(symbol).params;
        let order = self.sort_orders.get(&symbol).cloned().unwrap_or_default();
        for (at, (arg, &param)) in args.iter().zip(params).enumerate() {
            let arg = order.get(at).map_or(arg, |&printed| &args[printed]);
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
                    let key = (name, inner.len(), Kind::Function);
                    return Ok(Progress::Nested(outer, key, inner));
                }
                _ => None,
            };
            // Most arguments are variables of the right sort, which need no further check.
            let arg = match var {
                Some(var) if var.var_sort() == sort => var,
                _ => self.check(arg, sort)?,
            };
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

    /// Applies the symbol to the pending arguments from `start` on.
    fn finish(&mut self, symbol: SymbolId, start: usize) -> Term<'a> {
        let term = self
            .terms
            .make(Head::Symbol(symbol), &self.pending[start..]);
        self.pending.truncate(start);
        term
    }
}

/// Moves the labels that point at a shared list of variables to where that list stands in `expr`.
#[cold]
fn located_in(expr: &Expr<'_>, mut diagnostic: Box<Diagnostic>) -> Box<Diagnostic> {
    for (span, _) in &mut diagnostic.labels {
        *span = expr.own_span(*span);
    }
    diagnostic
}

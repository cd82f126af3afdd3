//! Symbols without a declaration: they have a default type, the type of their first use, or TPTP's own.

use super::interpreted::is_interpreted;
use super::state::Typing;
use crate::diagnostic::Diagnostic;
use crate::kernel::{Head, SymbolId, Term};
use crate::problem::reader::Reader;
use crate::problem::refusals::Checked;
use crate::syntax::ast::{Expr, ExprKind};
use crate::syntax::declaration::{Key, Kind};

impl<'s, 'a> Typing<'_, 's, 'a> {
    pub(super) fn has_default_type(&self, (name, _, kind): Key<'s>) -> bool {
        !self.infers() && kind != Kind::Sort && !is_interpreted(name)
    }

    #[inline(never)]
    pub(super) fn undeclared(
        &mut self,
        expr: &Expr<'s>,
        key: Key<'s>,
        args: &[Expr<'s>],
        expected: Option<Term<'a>>,
    ) -> Checked<Term<'a>> {
        let (name, arity, kind) = key;
        if is_interpreted(name) && kind != Kind::Sort || self.bare_operator(key).is_some() {
            return self.interpreted(expr, key, args, expected);
        }
        if kind == Kind::Sort && !self.infers() && !is_interpreted(name) {
            let diagnostic = Diagnostic::new(format!(
                "type error: no sort {name} with {arity} arguments is declared"
            ));
            return Err(diagnostic.at(expr.span, "a sort should stand here").into());
        }
        let set = self.terms.constant(Head::Set);
        let mut checked = Vec::with_capacity(arity);
        for arg in args {
            checked.push(match kind {
                Kind::Sort => self.check(arg, set)?,
                _ => self.term(arg, self.is_sort(arg).then_some(set))?,
            });
        }
        let result = match kind {
            Kind::Sort => set,
            Kind::Predicate => self.terms.constant(Head::Prop),
            Kind::Function => expected.unwrap_or(self.iota),
        };
        // An argument may have used the symbol, too.
        let symbol = match self.known(key)? {
            Some(symbol) => symbol,
            None => self.generalise(expr, key, &checked, result)?,
        };
        let params = &self.terms.symbol(symbol).params;
        match (0..arity).find(|&at| {
            self.terms.sort_of(checked[at]) != self.terms.instantiate(params[at], &checked[..at])
        }) {
            Some(at) => Err(
                Diagnostic::new(format!("type error: {name} is used at two types"))
                    .at(args[at].span, "this argument")
                    .into(),
            ),
            None => Ok(self.terms.make(Head::Symbol(symbol), &checked)),
        }
    }

    fn is_sort(&self, expr: &Expr<'s>) -> bool {
        matches!(expr.kind, ExprKind::Apply(name, args) if self.is_declared((name, args.len(), Kind::Sort))
            && !self.has_own_sort(expr))
    }

    /// Declares a symbol with the type of its first use, polymorphic in the sorts among its arguments.
    fn generalise(
        &mut self,
        expr: &Expr<'s>,
        key: Key<'s>,
        args: &[Term<'a>],
        result: Term<'a>,
    ) -> Checked<SymbolId> {
        let terms = self.terms;
        let general = |sort: Term<'a>, before: usize| {
            terms.rebuild(sort, |part, _| {
                let position = args[..before]
                    .iter()
                    .position(|&arg| arg == part && terms.sort_of(arg).head == Head::Set)?;
                Some(terms.constant(Head::Bound((before - 1 - position) as u32)))
            })
        };
        let params: Vec<Term<'a>> = (0..args.len())
            .map(|at| general(terms.sort_of(args[at]), at))
            .collect();
        let result = general(result, args.len());
        if params
            .iter()
            .chain([&result])
            .any(|sort| sort.var_limit > 0)
        {
            let diagnostic = Diagnostic::new(format!(
                "the type of {} is not declared and cannot be inferred",
                key.0
            ));
            return Err(diagnostic.at(expr.span, "first used here").into());
        }
        Ok(self.declare(key, params, result))
    }
}

//! Symbols without a declaration: they have a default type, the type of their first use, or TPTP's
//! own.

use super::interpreted::is_interpreted;
use super::state::Typing;
use crate::diagnostic::Diagnostic;
use crate::kernel::{Head, SymbolId, Term, Terms};
use crate::problem::reader::Reader;
use crate::problem::refusals::Checked;
use crate::syntax::ast::{Expr, ExprKind};
use crate::syntax::declaration::{Key, Kind};

impl<'s, 'a> Typing<'_, 's, 'a> {
    /// Whether an undeclared symbol gets TPTP's default type, over `$i`.
    pub(super) fn has_default_type(&self, (name, _, kind): Key<'s>) -> bool {
        !self.infers() && kind != Kind::Sort && !is_interpreted(name)
    }

    /// Reads an application whose symbol has no type yet, and no default type.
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
        // E 3.1 declares no sort in THF.
        let may_be_undeclared = self.infers() || self.is_thf && arity == 0;
        if kind == Kind::Sort && !may_be_undeclared && !is_interpreted(name) {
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
        for (at, arg) in args.iter().enumerate() {
            let found = self.terms.sort_of(checked[at]);
            if found != self.terms.instantiate(params[at], &checked[..at]) {
                let diagnostic =
                    Diagnostic::new(format!("type error: {name} is used at two types"));
                return Err(diagnostic.at(arg.span, "this argument").into());
            }
        }
        Ok(self.terms.make(Head::Symbol(symbol), &checked))
    }

    /// Whether an argument can only be a declared sort.
    fn is_sort(&self, expr: &Expr<'s>) -> bool {
        let ExprKind::Apply(name, args) = expr.kind else {
            return false;
        };
        self.is_declared((name, args.len(), Kind::Sort)) && !self.has_own_sort(expr)
    }

    /// Declares a symbol with the type of its first use, polymorphic in the sorts among its
    /// arguments.
    fn generalise(
        &mut self,
        expr: &Expr<'s>,
        key @ (name, ..): Key<'s>,
        args: &[Term<'a>],
        result: Term<'a>,
    ) -> Checked<SymbolId> {
        let terms = self.terms;
        let mut params = Vec::new();
        for (at, &arg) in args.iter().enumerate() {
            params.push(over_sort_arguments(terms, terms.sort_of(arg), &args[..at]));
        }
        let result = over_sort_arguments(terms, result, args);
        if params
            .iter()
            .chain([&result])
            .any(|sort| sort.var_limit > 0)
        {
            let message = format!("the type of {name} is not declared and cannot be inferred");
            return Err(Diagnostic::new(message)
                .at(expr.span, "first used here")
                .into());
        }
        Ok(self.declare(key, params, result))
    }
}

/// The sort, with a de Bruijn index for each part that is a sort among the `earlier` arguments.
fn over_sort_arguments<'a>(terms: &Terms<'a>, sort: Term<'a>, earlier: &[Term<'a>]) -> Term<'a> {
    terms.rebuild(sort, |part, _| {
        let is_part = |&arg: &Term<'a>| arg == part && terms.sort_of(arg).head == Head::Set;
        let position = earlier.iter().position(is_part)?;
        let index = earlier.len() - 1 - position;
        Some(terms.constant(Head::Bound(index as u32)))
    })
}

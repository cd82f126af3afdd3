//! The declarations and definitions of functions. One takes the global sort parameters that its
//! sorts mention, in the order of their declarations:
//!
//! ```text
//! (declare-sort-parameter A) (define-fun id ((x A)) A x)   is   ![A: $tType, X: A]: id(A,X) = X
//! ```

use super::scope::Scope;
use super::shapes::{expected, paired};
use crate::kernel::{Head, Input, Interpretation, SymbolId, Term};
use crate::problem::refusals::Checked;
use crate::syntax::smtlib::Sexpr;

/// `name ((parameter sort)…) sort`.
pub(super) struct Header<'s, 'a> {
    name: Sexpr<'s>,
    params: Vec<(&'s str, Term<'a>)>,
    result: Term<'a>,
}

impl<'a> Header<'_, 'a> {
    fn sorts(&self) -> Vec<Term<'a>> {
        self.params.iter().map(|&(_, sort)| sort).collect()
    }
}

fn sort_parameters<'a>(params: &[Term<'a>], result: Term<'a>) -> Vec<Term<'a>> {
    Term::free_vars(params.iter().copied().chain([result]))
}

impl<'s, 'a> Scope<'_, 's, 'a> {
    pub fn declare_function(
        &mut self,
        name: &Sexpr<'s>,
        params: &[Sexpr<'s>],
        result: &Sexpr<'s>,
    ) -> Checked<SymbolId> {
        let params = params.iter().map(|param| self.sort(param));
        let params = params.collect::<Checked<_>>()?;
        let result = self.sort(result)?;
        self.declare_over_parameters(name, params, result)
    }

    pub fn declare_header(&mut self, header: &Header<'s, 'a>) -> Checked<SymbolId> {
        self.declare_over_parameters(&header.name, header.sorts(), header.result)
    }

    fn declare_over_parameters(
        &mut self,
        name: &Sexpr<'s>,
        mut params: Vec<Term<'a>>,
        mut result: Term<'a>,
    ) -> Checked<SymbolId> {
        let sort_vars = sort_parameters(&params, result);
        if !sort_vars.is_empty() {
            let vars = [sort_vars, self.fresh_vars(&params, name.span)?].concat();
            (params, result) = self.terms.abstracted(&vars, result);
        }
        self.declare(name, params, result, Interpretation::Free)
    }

    pub fn header(
        &mut self,
        name: &Sexpr<'s>,
        params: &[Sexpr<'s>],
        result: &Sexpr<'s>,
    ) -> Checked<Header<'s, 'a>> {
        Ok(Header {
            name: *name,
            params: self.sorted_names(params)?,
            result: self.sort(result)?,
        })
    }

    /// A definition is an axiom. Only a recursive function is `declared` before its body is read.
    pub fn define(
        &mut self,
        header: &Header<'s, 'a>,
        declared: Option<SymbolId>,
        body: &Sexpr<'s>,
    ) -> Checked<Input<'a>> {
        let (vars, value) = self.under(&header.params, header.name.span, |scope, vars| {
            let value = (scope.term(body)?, body.span);
            Ok((vars.to_vec(), scope.converted(value, header.result)?))
        })?;
        let terms = self.terms;
        let symbol = match declared {
            Some(symbol) => symbol,
            None => self.declare_header(header)?,
        };
        let vars = [sort_parameters(&header.sorts(), header.result), vars].concat();
        let defined = terms.make(Head::Symbol(symbol), &vars);
        let formula = terms.forall(&vars, terms.same(defined, value));
        Ok(Input {
            name: terms.text(&terms.symbol(symbol).name),
            formula: self.keep_closed(formula, body.span)?,
        })
    }

    /// All the functions are declared before the first body is read.
    pub fn define_mutually(
        &mut self,
        headers: &Sexpr<'s>,
        bodies: &Sexpr<'s>,
    ) -> Checked<Vec<Input<'a>>> {
        let mut functions = Vec::new();
        for (header, body) in paired(self.bindings(headers)?, bodies)? {
            let [name, params, result] = header.list()? else {
                return expected("a name, its parameters and a sort", header);
            };
            let header = self.header(name, params.list()?, result)?;
            functions.push((self.declare_header(&header)?, header, body));
        }
        functions
            .into_iter()
            .map(|(symbol, header, body)| self.define(&header, Some(symbol), body))
            .collect()
    }
}

//! The values that are worth trying for an unknown that is applied to arguments.
//!
//! ```text
//! to solve      F @ a = g(a)
//! abstraction   F := ^[X]: g(X)
//! constant      F := ^[X]: g(a)
//! projection    F := ^[X]: X
//! imitation     F := ^[X]: g(H @ X), with a new unknown H
//! ```

use super::substitution::Substitution;
use crate::kernel::{Head, Term};

impl<'a> Substitution<'_, 'a> {
    /// The function that makes `rigid` of the arguments of `flexible`, using them wherever they
    /// occur. For a pattern this is the most general value.
    pub fn abstraction(&self, flexible: Term<'a>, rigid: Term<'a>) -> Term<'a> {
        let params = self.params(flexible);
        let arguments = flexible.arguments();
        let body = self.terms.rebuild(rigid, |part, _| {
            let position = arguments.iter().position(|&argument| argument == part)?;
            Some(params[position])
        });
        self.terms.lambda(&params, body)
    }

    /// The abstraction, the constant function, each projection and the imitation, in that order.
    pub fn guesses(&self, flexible: Term<'a>, rigid: Term<'a>) -> Vec<Term<'a>> {
        let terms = self.terms;
        let params = self.params(flexible);
        let sort = terms.sort_of(rigid);
        let imitated = self.imitate(rigid.function(), &params);

        let mut guesses = vec![self.abstraction(flexible, rigid)];
        guesses.push(terms.lambda(&params, rigid));
        for &function in params.iter().chain([&imitated]) {
            if let Some(body) = self.apply_to_unknowns(function, sort, &params) {
                guesses.push(terms.lambda(&params, body));
            }
        }
        guesses.dedup();
        guesses
    }

    /// A new variable for each argument of the flexible term.
    fn params(&self, flexible: Term<'a>) -> Vec<Term<'a>> {
        let param = |&argument: &Term<'a>| self.variables.fresh(self.terms.sort_of(argument));
        flexible.arguments().iter().map(param).collect()
    }

    /// A term with the same root as `model`, whose arguments are new unknowns that may depend on
    /// `params`.
    fn imitate(&self, model: Term<'a>, params: &[Term<'a>]) -> Term<'a> {
        let terms = self.terms;
        match model.head {
            Head::Forall | Head::Exists | Head::Choice if model.bound_sort().head != Head::Set => {
                let var = [self.variables.fresh(model.bound_sort())];
                let scope = [params, &var].concat();
                let open_body = self.unknown_of(&scope, terms.constant(Head::Prop));
                let (_, body) = terms.abstracted(&var, open_body);
                terms.make(model.head, &[model.bound_sort(), body])
            }
            head if head.is_binder() || model.is_var() => model,
            head => {
                // The sort arguments of a polymorphic symbol stay, since they fix the sorts of the
                // others.
                let imitate_argument = |&argument: &Term<'a>| {
                    if terms.sort_of(argument).head == Head::Set {
                        argument
                    } else {
                        self.unknown_of(params, terms.sort_of(argument))
                    }
                };
                let arguments: Vec<Term<'a>> = model.args.iter().map(imitate_argument).collect();
                terms.make(head, &arguments)
            }
        }
    }

    /// Applies the function to as many new unknowns as give a term of `sort`, if any number does.
    fn apply_to_unknowns(
        &self,
        function: Term<'a>,
        sort: Term<'a>,
        params: &[Term<'a>],
    ) -> Option<Term<'a>> {
        let terms = self.terms;
        let mut results = terms.sort_of(function).spine(Head::Arrow);
        let count = results.position(|result| result == sort)?;
        let domains = terms.sort_of(function).leading(Head::Arrow).take(count);
        let arguments: Vec<Term<'a>> = domains
            .map(|domain| self.unknown_of(params, domain))
            .collect();
        Some(terms.applied(function, &arguments))
    }

    /// A term of `sort` that may depend on `vars` in any way: a new unknown, applied to them.
    fn unknown_of(&self, vars: &[Term<'a>], sort: Term<'a>) -> Term<'a> {
        let domains: Vec<Term<'a>> = vars.iter().map(|var| var.var_sort()).collect();
        let function_sort = self.terms.chain(Head::Arrow, &domains, sort);
        let unknown = self.variables.fresh(function_sort);
        self.terms.applied(unknown, vars)
    }
}

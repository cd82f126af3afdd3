//! Proves a scheme on datatypes, by structural induction on one argument of the property. If no one
//! argument will do, it uses strong induction on each argument in turn, which amounts to a
//! lexicographic order.

use super::coverage::{Cases, Known};
use super::reasoner::Reasoner;
use super::scheme::{Assertion, Scheme};
use crate::kernel::{Proof, Term};

/// The values other than those at these positions.
fn without<'a>(values: &[Term<'a>], positions: &[usize]) -> Vec<Term<'a>> {
    let others = (0..values.len()).filter(|at| !positions.contains(at));
    others.map(|at| values[at]).collect()
}

impl<'a> Reasoner<'_, 'a> {
    /// The conclusion of the scheme, from its cases as hypotheses.
    pub fn on_datatypes(&mut self, scheme: &Scheme<'a>, property: Term<'a>) -> Option<Proof<'a>> {
        let cases = Cases {
            all: &scheme.cases,
            property,
        };
        let vars = &scheme.conclusion.vars;
        // A hypothesis with a condition is about selectors or subterms, which takes strong
        // induction.
        let mut hypotheses = scheme.cases.iter().flat_map(|case| &case.hypotheses);
        let structural = if hypotheses.all(|hypothesis| hypothesis.condition.is_none()) {
            (0..vars.len()).find_map(|at| self.structurally(cases, vars, at))
        } else {
            None
        };
        let proof = structural.or_else(|| self.lexicographically(cases, vars, &[], &[]))?;
        Some(self.generalised(vars, &[], proof))
    }

    /// The property of `vars`, by structural induction on the one at this position, for all values
    /// of the others.
    fn structurally(
        &mut self,
        cases: Cases<'_, 'a>,
        vars: &[Term<'a>],
        at: usize,
    ) -> Option<Proof<'a>> {
        let proofs = self.proofs;
        let var = vars[at];
        let args = self.fresh_except(vars, &[at]);
        let assertion = Assertion {
            vars: without(&args, &[at]),
            condition: None,
            args,
        };
        let about = |value: Term<'a>| assertion.map(|arg| proofs.replace(arg, var, value));
        let is_recursive = |field: &&Term<'a>| field.is_var() && field.var_sort() == var.var_sort();

        let formula = assertion.formula(proofs, cases.property);
        let for_all_others = self.induct(var, formula, &mut |this, value, hypotheses| {
            let values = this.fresh_except(&about(value).args, &[at]);
            let mut known = Vec::new();
            for (&field, &proof) in value.args.iter().filter(is_recursive).zip(hypotheses) {
                let assertion = about(field);
                known.push(Known { assertion, proof });
            }
            let proof = this.cover(cases, &values, &known)?;
            Some(this.generalised(&without(&values, &[at]), &[], proof))
        })?;
        Some(proofs.specialise(for_all_others, &without(vars, &[at])))
    }

    /// The property of `vars`, by strong induction on each position that is not yet `done`, in any
    /// order that works.
    fn lexicographically(
        &mut self,
        cases: Cases<'_, 'a>,
        vars: &[Term<'a>],
        done: &[usize],
        known: &[Known<'a>],
    ) -> Option<Proof<'a>> {
        let terms = self.proofs;
        let is_worth_induction = |sort: Term<'a>| {
            let datatype = terms.datatype(sort);
            datatype.is_some_and(|datatype| datatype.is_inductive)
                && (done.is_empty() || !terms.recursive_fields(sort).is_empty())
        };
        let remaining: Vec<usize> = (0..vars.len())
            .filter(|at| !done.contains(at) && is_worth_induction(vars[*at].var_sort()))
            .collect();
        if remaining.is_empty() {
            return self.cover(cases, vars, known);
        }
        let mut positions = self.budget.limit(remaining);
        positions.find_map(|at| self.strongly(cases, vars, done, at, known))
    }

    /// The same, with position `at` next. Its induction hypothesis keeps the arguments that are
    /// `done`, has a subterm at this position, and holds for all values of the later ones.
    fn strongly(
        &mut self,
        cases: Cases<'_, 'a>,
        vars: &[Term<'a>],
        done: &[usize],
        at: usize,
        known: &[Known<'a>],
    ) -> Option<Proof<'a>> {
        let proofs = self.proofs;
        let sort = vars[at].var_sort();
        let subterms = self.subterm_lemmas(sort)?;
        let current = self.fresh_except(vars, done);
        let smaller = self.fresh_except(vars, done);
        let now_done = [done, &[at]].concat();
        let later = |args: &[Term<'a>]| without(args, &now_done);
        let for_all_later =
            |args: &[Term<'a>]| proofs.forall(&later(args), proofs.applied(cases.property, args));

        // The hypothesis as strong induction gives it, and then with all its quantifiers in front.
        let is_subterm = subterms.atom(proofs, smaller[at], current[at]);
        let hypothesis = proofs.imp(is_subterm, for_all_later(&smaller));
        let hypothesis = proofs.forall(&[smaller[at]], hypothesis);
        let instance = proofs.specialise(proofs.hypothesis(hypothesis), &[smaller[at]]);
        let instance = proofs.apply(instance, &[proofs.hypothesis(is_subterm)]);
        let instance = proofs.specialise(instance, &later(&smaller));
        let assertion = Assertion {
            vars: without(&smaller, done),
            condition: Some(is_subterm),
            args: smaller,
        };
        let prenex = self.generalised(&assertion.vars, &[is_subterm], instance);

        let principle = self.strong_induction(&subterms, sort)?;
        let relation = subterms.relation;
        if !self.subterms.iter().any(|told| told.relation == relation) {
            self.subterms.push(subterms);
        }

        // The step: the remaining positions, with one more induction hypothesis.
        let proof = proofs.hypothesis(prenex.conclusion);
        let known = [known, &[Known { assertion, proof }]].concat();
        let of_current = self.lexicographically(cases, &current, &now_done, &known)?;
        let of_current = self.generalised(&later(&current), &[], of_current);
        let of_current = proofs.have(prenex, of_current);
        let step = self.generalised(&[current[at]], &[hypothesis], of_current);

        let predicate = proofs.lambda(&[current[at]], for_all_later(&current));
        let of_all = self.discharge(proofs.specialise(principle, &[predicate]), &[step]);
        let of_var = proofs.specialise(of_all, &[vars[at]]);
        let reduced = proofs.replace(for_all_later(&current), current[at], vars[at]);
        Some(proofs.specialise(proofs.convert(of_var, reduced), &later(vars)))
    }
}

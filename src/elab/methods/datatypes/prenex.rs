//! Induction on a literal `L(z,x)` that has a free variable `x`. Vampire states it for
//! `? [x] : L(z,x)`, with the quantifiers pulled out:
//!
//! ```text
//! ? [y…,w…] : ! [u…,z] : ? [x] : ((L(zero,u0) & (L(y,w) => L(s(y),u1))) => L(z,x))
//! ```
//!
//! The proof assumes that this is false. From that, induction shows `? [x] : L(z,x)` for every `z`,
//! which is absurd.

use super::reasoner::Reasoner;
use super::scheme::implication;
use crate::elab::methods::{Failure, Outcome};
use crate::elab::search::{Budget, Variables, all_matches};
use crate::kernel::{Head, Proof, Rule, Term};
use crate::logic::Proofs;
use rustc_hash::FxHashMap;

/// Such a formula, with its quantifiers opened.
struct Prenex<'a> {
    proofs: &'a Proofs<'a>,
    formula: Term<'a>,
    /// `y…,w…`.
    outer_vars: Vec<Term<'a>>,
    /// `z`.
    induction_var: Term<'a>,
    /// `x`.
    free_var: Term<'a>,
    /// The conjunction of the cases.
    cases: Term<'a>,
    /// `L(z,x)`.
    literal: Term<'a>,
}

impl<'a> Prenex<'a> {
    fn parse(proofs: &'a Proofs<'a>, variables: &Variables<'a>, formula: Term<'a>) -> Option<Self> {
        let (outer_vars, universal) = variables.opened_by(Head::Exists, formula);
        let (inner_vars, existential) = variables.opened(universal);
        let induction_var = *inner_vars.last()?;
        let free_var = variables.fresh(existential.as_binder(Head::Exists)?.sort);
        let [cases, literal] = implication(proofs.open(existential, &[free_var]))?;
        Some(Self {
            proofs,
            formula,
            outer_vars,
            induction_var,
            free_var,
            cases,
            literal,
        })
    }

    /// `? [x] : L(value,x)`.
    fn property(&self, value: Term<'a>) -> Term<'a> {
        let terms = self.proofs;
        let instance = terms.replace(self.literal, self.induction_var, value);
        let (_, body) = terms.abstracted(&[self.free_var], instance);
        terms.make(Head::Exists, &[self.free_var.var_sort(), body])
    }

    /// The choice of an `x` with `L(value,x)`.
    fn witness(&self, value: Term<'a>) -> Term<'a> {
        self.proofs.make(Head::Choice, self.property(value).args)
    }

    /// Each pair of values for `z` and `x` at which the literal is this formula.
    fn arguments(
        &self,
        budget: Budget<'a>,
        formula: Term<'a>,
    ) -> impl Iterator<Item = [Term<'a>; 2]> + use<'a> {
        let unknowns = [self.induction_var, self.free_var];
        let matches = all_matches(budget, &unknowns, vec![[self.literal, formula]]);
        matches
            .into_iter()
            .filter_map(|values| values.try_into().ok())
    }

    /// The hypotheses of the case for the constructor of `value`, and the term that this case is
    /// about.
    fn case_for(&self, budget: Budget<'a>, value: Term<'a>) -> Option<[Term<'a>; 2]> {
        self.cases.operands(Head::And).into_iter().find_map(|case| {
            let verum = self.proofs.constant(Head::True);
            let [hypotheses, conclusion] = implication(case).unwrap_or([verum, case]);
            let mut arguments = self.arguments(budget, conclusion);
            let [pattern, _] = arguments.find(|[pattern, _]| pattern.head == value.head)?;
            Some([hypotheses, pattern])
        })
    }

    /// Values of `y…,w…` that make a case one about `value`: each `y` is a field, and its `w` is
    /// that field's witness.
    fn values_for(
        &self,
        budget: Budget<'a>,
        value: Term<'a>,
    ) -> Option<FxHashMap<Term<'a>, Term<'a>>> {
        let [hypotheses, pattern] = self.case_for(budget, value)?;
        let fields = pattern.args.iter().copied().zip(value.args.iter().copied());
        let mut values: FxHashMap<Term<'a>, Term<'a>> = fields.collect();
        let mut witnesses = Vec::new();
        for hypothesis in hypotheses.operands(Head::And) {
            for [field_var, witness_var] in self.arguments(budget, hypothesis) {
                if let Some(&field) = values.get(&field_var) {
                    witnesses.push((witness_var, self.witness(field)));
                }
            }
        }
        values.extend(witnesses);
        Some(values)
    }

    /// `y…,w…` in order, each with its value, or with an arbitrary one if it has none.
    fn outer_values(&self, values: &FxHashMap<Term<'a>, Term<'a>>) -> Vec<Term<'a>> {
        let value_of = |var: &Term<'a>| {
            let arbitrary = self.proofs.dont_care(var.var_sort());
            values.get(var).copied().unwrap_or(arbitrary)
        };
        self.outer_vars.iter().map(value_of).collect()
    }
}

/// From the hypothesis that the existential formula is false, that its instance at `value` is.
fn denied_instance<'a>(proofs: &Proofs<'a>, existential: Term<'a>, value: Term<'a>) -> Proof<'a> {
    let instance = proofs.hypothesis(proofs.open(existential, &[value]));
    let rule = Rule::Witness(proofs.list(&[value]));
    let existence = proofs.node(rule, &[instance], existential);
    proofs.assume(&[instance.conclusion], proofs.contradict(existence))
}

impl<'a> Reasoner<'_, 'a> {
    pub fn in_prenex_form(&mut self, formula: Term<'a>) -> Outcome<'a> {
        let proofs = self.proofs;
        let prenex = Prenex::parse(proofs, self.variables, formula)
            .ok_or(Failure::Needs("a conclusion that is an induction formula"))?;
        let var = prenex.induction_var;
        let of_var = self
            .induct(var, prenex.property(var), &mut |this, value, hypotheses| {
                this.prove_prenex_case(&prenex, value, hypotheses)
            })
            .ok_or_else(|| self.not_found("a case of the formula for each constructor"))?;
        let of_all = self.generalised(&[var], &[], of_var);

        let arbitrary = prenex.outer_values(&FxHashMap::default());
        let of_witness = |inner_vars: &[Term<'a>]| match inner_vars.last() {
            Some(&var) => {
                let existence = proofs.specialise(of_all, &[var]);
                vec![proofs.choose(existence, prenex.witness(var))]
            }
            None => Vec::new(),
        };
        let refutation = self
            .refute_denial(&prenex, &arbitrary, of_witness)
            .ok_or_else(|| self.not_found("a way from the induction to the conclusion"))?;
        Ok(proofs.by_contradiction(formula, refutation))
    }

    /// `? [x] : L(value,x)`, from the same for the fields of `value` and from the denial of the
    /// formula.
    fn prove_prenex_case(
        &mut self,
        prenex: &Prenex<'a>,
        value: Term<'a>,
        hypotheses: &[Proof<'a>],
    ) -> Option<Proof<'a>> {
        let proofs = self.proofs;
        let values = prenex.values_for(self.budget, value)?;
        let goal = prenex.property(value);
        let outer_values = prenex.outer_values(&values);
        let refutation = self.refute_denial(prenex, &outer_values, |inner_vars| {
            let mut premises = Vec::new();
            for &existence in hypotheses {
                let witness = proofs.make(Head::Choice, existence.conclusion.args);
                premises.push(proofs.choose(existence, witness));
            }
            // The case gives `L(value,u)` for one of the inner variables.
            for &var in inner_vars {
                if var.var_sort() == prenex.free_var.var_sort() {
                    premises.push(denied_instance(proofs, goal, var));
                }
            }
            premises
        })?;
        Some(proofs.by_contradiction(goal, refutation))
    }

    /// Falsum from the denial of the formula, at `outer_values` for `y…,w…` and at the witness of
    /// `z` for `x`. `premises` says what else is known of `u…,z`.
    fn refute_denial(
        &mut self,
        prenex: &Prenex<'a>,
        outer_values: &[Term<'a>],
        premises: impl FnOnce(&[Term<'a>]) -> Vec<Proof<'a>>,
    ) -> Option<Proof<'a>> {
        let proofs = self.proofs;
        // Under the negation, each quantifier acts as its dual.
        let denial = proofs.not(prenex.formula);
        let for_some_z = proofs.body(denial, outer_values);
        let inner_vars = self.variables.for_quantifiers(for_some_z.atom());
        let for_every_x = proofs.body(for_some_z, &inner_vars);
        let witness = [prenex.witness(*inner_vars.last()?)];

        let mut premises = premises(&inner_vars);
        premises.push(proofs.hypothesis(proofs.body(for_every_x, &witness)));
        let refutation = self.by_solver(&premises, proofs.falsum())?;
        let refutation = proofs.use_every(for_every_x, &witness, refutation);
        let refutation = proofs.use_some(for_some_z, &inner_vars, refutation);
        Some(proofs.use_every(denial, outer_values, refutation))
    }
}

//! Proves the property of some values from the cases of a scheme. The values are split into
//! constructors until a case fits, and the hypotheses of that case are then proved from the
//! induction hypotheses.
//!
//! ```text
//! cases   P(zero, Y)     P(s(X), zero)     P(X, Y) => P(s(X), s(Y))
//! known   ![Y]: P(n, Y)
//! goal    P(s(n), m)
//! found   m is zero or some s(k). The second case fits the one, and the third case the other.
//! ```

use super::reasoner::Reasoner;
use super::scheme::{Assertion, Case};
use crate::elab::search::{Budget, all_matches};
use crate::kernel::{Head, Proof, Term, Terms};

/// What may be assumed throughout the proof of a scheme: that these cases hold of this property.
#[derive(Clone, Copy)]
pub(super) struct Cases<'c, 'a> {
    pub all: &'c [Case<'a>],
    pub property: Term<'a>,
}

/// An induction hypothesis.
#[derive(Clone)]
pub(super) struct Known<'a> {
    pub assertion: Assertion<'a>,
    pub proof: Proof<'a>,
}

/// The first variable in `values` that stands where a pattern has a constructor. None if there is
/// none, or if the two have different constructors at some place.
fn var_to_split<'a>(
    terms: &Terms<'a>,
    patterns: &[Term<'a>],
    values: &[Term<'a>],
) -> Option<Term<'a>> {
    let mut pending: Vec<_> = patterns.iter().zip(values).rev().collect();
    let mut first = None;
    while let Some((&pattern, &value)) = pending.pop() {
        if terms.deconstructed(pattern).is_none() {
            continue;
        }
        if value.is_var() {
            first = first.or(Some(value));
        } else if pattern.head == value.head {
            pending.extend(pattern.args.iter().zip(value.args).rev());
        } else {
            return None;
        }
    }
    first
}

/// Values for the variables of the assertion that make its arguments these `values`.
fn instantiation<'a>(
    budget: Budget<'a>,
    assertion: &Assertion<'a>,
    values: &[Term<'a>],
) -> Option<Vec<Term<'a>>> {
    let pairs = assertion.args.iter().zip(values);
    let pairs = pairs.map(|(&pattern, &value)| [pattern, value]).collect();
    all_matches(budget, &assertion.vars, pairs).pop()
}

impl<'a> Reasoner<'_, 'a> {
    /// The property of `values`.
    pub fn cover(
        &mut self,
        cases: Cases<'_, 'a>,
        values: &[Term<'a>],
        known: &[Known<'a>],
    ) -> Option<Proof<'a>> {
        for case in cases.all {
            if let Some(proof) = self.apply_case(case, cases.property, values, known) {
                return Some(proof);
            }
        }
        let mut patterns = cases.all.iter().map(|case| &case.conclusion.args);
        let var = patterns.find_map(|patterns| var_to_split(self.proofs, patterns, values))?;
        self.split(var, cases, values, known)
    }

    /// The same, with each constructor in turn in the place of `var`.
    fn split(
        &mut self,
        var: Term<'a>,
        cases: Cases<'_, 'a>,
        values: &[Term<'a>],
        known: &[Known<'a>],
    ) -> Option<Proof<'a>> {
        let proofs = self.proofs;
        let statements = |known: &[Known<'a>]| -> Vec<Term<'a>> {
            known.iter().map(|known| known.proof.conclusion).collect()
        };
        // What is known of the variable goes into the formula, to be known of each of its values.
        let goal = proofs.applied(cases.property, values);
        let formula = proofs.chain(Head::Imp, &statements(known), goal);
        let implication = self.induct(var, formula, &mut |this, constructed, _| {
            let put = |term: Term<'a>| proofs.replace(term, var, constructed);
            let put_in_known = |known: &Known<'a>| Known {
                assertion: known.assertion.map(put),
                proof: proofs.hypothesis(put(known.proof.conclusion)),
            };
            let known: Vec<Known<'a>> = known.iter().map(put_in_known).collect();
            let values: Vec<Term<'a>> = values.iter().copied().map(put).collect();
            let proof = this.cover(cases, &values, &known)?;
            Some(proofs.assume(&statements(&known), proof))
        })?;
        let arguments: Vec<Proof<'a>> = known.iter().map(|known| known.proof).collect();
        Some(proofs.apply(implication, &arguments))
    }

    /// The property of `values`, if they are an instance of the case and its hypotheses are known.
    fn apply_case(
        &mut self,
        case: &Case<'a>,
        property: Term<'a>,
        values: &[Term<'a>],
        known: &[Known<'a>],
    ) -> Option<Proof<'a>> {
        let proofs = self.proofs;
        if case.conclusion.condition.is_some() {
            return None;
        }
        let case_values = instantiation(self.budget, &case.conclusion, values)?;
        let mut arguments = Vec::new();
        for hypothesis in &case.hypotheses {
            let fresh = self.fresh_except(&hypothesis.vars, &[]);
            let vars = [&case.conclusion.vars[..], &hypothesis.vars].concat();
            let images = [&case_values[..], &fresh].concat();
            let wanted = hypothesis.map(|term| proofs.open(proofs.forall(&vars, term), &images));
            let proof = known
                .iter()
                .find_map(|known| self.apply_known(known, &wanted))?;
            arguments.push(self.generalised(&fresh, wanted.condition.as_slice(), proof));
        }
        let assumed = proofs.hypothesis(case.formula(proofs, property));
        let instance = proofs.specialise(assumed, &case_values);
        Some(proofs.apply(instance, &arguments))
    }

    /// The property of the arguments of `wanted`, with its condition as a hypothesis, if `known`
    /// covers them.
    fn apply_known(&mut self, known: &Known<'a>, wanted: &Assertion<'a>) -> Option<Proof<'a>> {
        let proofs = self.proofs;
        let values = instantiation(self.budget, &known.assertion, &wanted.args)?;
        let instance = proofs.specialise(known.proof, &values);
        if known.assertion.condition.is_none() {
            return Some(instance);
        }
        let given = wanted.condition.map(|given| proofs.hypothesis(given));
        let condition = self.by_solver(given.as_slice(), instance.conclusion.antecedent())?;
        Some(proofs.apply(instance, &[condition]))
    }

    /// The values, each replaced by a new variable unless its position is `kept`.
    pub fn fresh_except(&self, values: &[Term<'a>], kept: &[usize]) -> Vec<Term<'a>> {
        let replacement = |(at, &value): (usize, &Term<'a>)| {
            if kept.contains(&at) {
                value
            } else {
                self.variables.fresh(self.proofs.sort_of(value))
            }
        };
        values.iter().enumerate().map(replacement).collect()
    }
}

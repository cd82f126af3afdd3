//! Puts Boolean Skolem terms back into the names among the assumptions. Vampire writes a truth value
//! for such a term, or a variable that another name gives its value.
//!
//! ```text
//! definition    sP0(X) := sK1 = X
//! assumptions   sP0(B)     sK2     ~sP3($true,B)
//! derived       ~sP3($true,sK1)     ~sP3(sK2,sK1)
//! ```

use super::clausifier::Clausifier;
use crate::elab::search::Assumptions;
use crate::elab::symbols::SkolemCase;
use crate::kernel::{Head, Proof, Term};
use crate::limits::symbols::MOST_READINGS_OF_NAME;

impl<'a> Clausifier<'_, 'a> {
    /// What follows from the assumptions in this way.
    pub(super) fn with_skolem_arguments(
        &mut self,
        assumptions: &Assumptions<'a>,
    ) -> Vec<Proof<'a>> {
        let proofs = self.context.proofs;
        let values = assumptions
            .literals()
            .filter_map(|literal| self.value_of_variable(literal));
        let values = Vec::from_iter(values);
        let mut derived = Vec::new();
        for literal in assumptions.literals() {
            if self.value_of_variable(literal).is_some() {
                continue;
            }
            let mut name = proofs.hypothesis(literal);
            if self.unfolded(literal).is_some() {
                for &equation in &values {
                    let var = equation.conclusion.left();
                    if name.conclusion.contains(var) {
                        let (_, motive) = proofs.abstracted(&[var], name.conclusion);
                        name = proofs.rewrite(equation, motive, name);
                    }
                }
            }
            let readings = self.readings(name, assumptions).into_iter();
            derived.extend(readings.filter(|reading| reading.conclusion != literal));
        }
        derived
    }

    /// `B = sK`, if the assumption is a name that says so.
    fn value_of_variable(&self, literal: Term<'a>) -> Option<Proof<'a>> {
        let proofs = self.context.proofs;
        let meaning = self.unfolded(literal).filter(|own| own.is_equation())?;
        let [skolem, var] = meaning.sides();
        let is_boolean_variable = var.is_var() && var.var_sort().head == Head::Prop;
        if !is_boolean_variable || self.context.extension.chosen_for(skolem).is_none() {
            return None;
        }
        let unfolded = proofs.convert(proofs.hypothesis(literal), meaning);
        Some(proofs.orient(unfolded, proofs.equation(var, skolem)))
    }

    /// The name, and each way to put Skolem terms for some of its truth values.
    fn readings(&mut self, name: Proof<'a>, assumptions: &Assumptions<'a>) -> Vec<Proof<'a>> {
        let proofs = self.context.proofs;
        let mut readings = vec![name];
        let mut next = 0;
        while let Some(&reading) = readings.get(next)
            && readings.len() < MOST_READINGS_OF_NAME
        {
            next += 1;
            for case in SkolemCase::all(proofs, reading.conclusion, assumptions) {
                let restored = proofs.instantiate(case.motive, &[case.skolem]);
                if readings.iter().any(|known| known.conclusion == restored) {
                    continue;
                }
                let [forward, backward] =
                    proofs.implications_from_meaning([case.value, case.skolem]);
                let facts = &mut self.context.extension.facts;
                let equation = facts.equal_formulas(forward, backward);
                readings.push(proofs.rewrite(equation, case.motive, reading));
            }
        }
        readings
    }
}

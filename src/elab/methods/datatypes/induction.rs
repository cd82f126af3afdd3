//! Induction: the formula is an instance of a scheme, which is proved once, for any property.
//!
//! ```text
//! conclusion   (even(zero) & ![X]: (even(X) => even(s(X)))) => ![Y]: even(Y)
//! found        the scheme ![P]: (P @ zero => ![X]: (P @ X => P @ s(X)) => ![Y]: P @ Y),
//!              with P := ^[Y]: even(Y)
//! ```

use super::reasoner::Reasoner;
use super::scheme::{Scheme, implication, parse};
use crate::elab::methods::transform::Walk;
use crate::elab::methods::{Context, Failure, Goal, Outcome};
use crate::kernel::{Head, Proof, Term};
use crate::limits::datatypes::MOST_SCHEME_VARIANTS;

pub(crate) fn by_induction<'a>(context: &mut Context<'_, 'a>, goal: &Goal<'a>) -> Outcome<'a> {
    let mut reasoner = Reasoner::of(context);
    let formula = goal.statement;
    if matches!(formula.head, Head::Exists | Head::Forall) {
        reasoner.in_prenex_form(formula)
    } else if implication(formula).is_some() {
        reasoner.as_instance_of_scheme(formula)
    } else {
        Err(Failure::Needs("a conclusion that is an induction formula"))
    }
}

impl<'a> Reasoner<'_, 'a> {
    fn as_instance_of_scheme(&mut self, formula: Term<'a>) -> Outcome<'a> {
        let proofs = self.proofs;
        let (scheme, lemma) = self.find_scheme(formula)?;
        let instance = proofs.specialise(lemma, &[scheme.property]);
        let instance = proofs.convert(instance, scheme.formula(proofs, scheme.property));
        // The instance has the cases as antecedents, where the formula has their conjunction.
        let clash = Walk::new(self.extension, self.variables, self.budget)
            .plain()
            .clash([instance.conclusion, proofs.not(formula)])
            .ok_or_else(|| self.not_found("a way from the induction scheme to the conclusion"))?;
        Ok(proofs.by_contradiction(formula, proofs.have(instance, clash)))
    }

    /// The first reading of the formula as a scheme that can be proved, with that proof.
    fn find_scheme(&mut self, formula: Term<'a>) -> Result<(Scheme<'a>, Proof<'a>), Failure> {
        let mut sought = "an induction scheme that the conclusion is an instance of";
        for variant in 0..MOST_SCHEME_VARIANTS {
            let Some(scheme) = parse(self.budget, self.variables, formula, variant) else {
                break;
            };
            if let Some(lemma) = self.prove_scheme(&scheme) {
                return Ok((scheme, lemma));
            }
            sought = "a proof of the conclusion's induction scheme";
        }
        Err(self.not_found(sought))
    }

    /// The lemma that the scheme holds for every property.
    fn prove_scheme(&mut self, scheme: &Scheme<'a>) -> Option<Proof<'a>> {
        let proofs = self.proofs;
        let property = self.variables.fresh(proofs.sort_of(scheme.property));
        self.lemma(&[property], scheme.formula(proofs, property), |this| {
            // Only on the integers does the conclusion have a condition, which is its bound.
            let conclusion = if scheme.conclusion.condition.is_some() {
                this.on_integers(scheme, property)
            } else {
                this.on_datatypes(scheme, property)
            };
            let cases = scheme.case_formulas(proofs, property);
            Some(proofs.assume(&cases, conclusion?))
        })
    }
}

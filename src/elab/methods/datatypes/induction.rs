//! An induction formula is an instance of its scheme, which is proved once, for any property.

use super::reasoner::Reasoner;
use super::scheme::{Scheme, parse};
use crate::elab::methods::transform::Walk;
use crate::kernel::{Head, Proof, Term, Terms};

/// The most ways in which one formula is read as a scheme.
const MOST_VARIANTS: usize = 64;

impl<'a> Reasoner<'_, 'a> {
    pub fn by_induction(&mut self, formula: Term<'a>) -> Option<Proof<'a>> {
        let (proofs, budget, variables) = (self.proofs, self.budget, self.variables);
        if matches!(formula.head, Head::Exists | Head::Forall) {
            return self.in_prenex_form(formula);
        }
        let mut schemes =
            (0..MOST_VARIANTS).map_while(|variant| parse(budget, variables, formula, variant));
        let (scheme, general) = schemes
            .find_map(|scheme| self.prove_scheme(&scheme).map(|general| (scheme, general)))?;
        let instance = proofs.convert(
            proofs.specialise(general, &[scheme.property]),
            statement(proofs, &scheme, scheme.property),
        );
        let clash = Walk::new(self.extension, variables, budget)
            .plain()
            .clash([instance.conclusion, proofs.not(formula)])?;
        Some(proofs.by_contradiction(formula, proofs.have(instance, clash)))
    }

    fn prove_scheme(&mut self, scheme: &Scheme<'a>) -> Option<Proof<'a>> {
        let (proofs, property) = (
            self.proofs,
            self.variables.fresh(self.proofs.sort_of(scheme.property)),
        );
        self.lemma(&[property], statement(proofs, scheme, property), |this| {
            let conclusion = if scheme.conclusion.condition.is_some() {
                this.on_integers(scheme, property)
            } else {
                this.on_datatypes(scheme, property)
            };
            Some(
                proofs.assume(
                    &Vec::from_iter(
                        scheme
                            .cases
                            .iter()
                            .map(|case| case.formula(proofs, property)),
                    ),
                    conclusion?,
                ),
            )
        })
    }
}

fn statement<'a>(proofs: &Terms<'a>, scheme: &Scheme<'a>, property: Term<'a>) -> Term<'a> {
    let cases: Vec<Term<'a>> = scheme
        .cases
        .iter()
        .map(|case| case.formula(proofs, property))
        .collect();
    proofs.chain(
        Head::Imp,
        &cases,
        scheme.conclusion.formula(proofs, property),
    )
}

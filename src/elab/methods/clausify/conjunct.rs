//! A clause from a formula that is in conjunctive form already. Its conjuncts may be many and much alike, which
//! would lead a path astray.

use super::clausifier::Clausifier;
use crate::elab::methods::clausal::subsumes;
use crate::elab::search::Assumptions;
use crate::kernel::{Head, Proof, Term};

impl<'a> Clausifier<'_, 'a> {
    /// Falsum from the assumptions and the one conjunct of the first premise that they contradict.
    pub fn conjunct(&mut self, assumptions: &Assumptions<'a>) -> Option<Proof<'a>> {
        let (proofs, premise, floor) = (
            self.extension.proofs,
            self.premises.first()?.proof,
            self.variables.limit(),
        );
        let ((vars, matrix), mut opened) = (self.variables.opened(premise.conclusion), Vec::new());
        let conjuncts = proofs.open_up(self.variables, self.budget, &[matrix], &mut opened, |_| {
            None
        });
        let conjunct = conjuncts.into_iter().find(|conjunct| {
            let complements: Vec<Term<'a>> = conjunct
                .operands(Head::Or)
                .into_iter()
                .map(|literal| proofs.complement(literal))
                .collect();
            complements.iter().all(|complement| complement.is_literal())
                && subsumes(&complements, floor, assumptions, self.budget)
        })?;
        let refutation = proofs.have(
            proofs.specialise(premise, &vars),
            proofs.close(&opened, proofs.contradict(proofs.hypothesis(conjunct))),
        );
        let general = proofs.fix(
            &vars,
            proofs.by_contradiction(conjunct, refutation),
            proofs.forall(&vars, conjunct),
        );
        Some(proofs.have(
            general,
            self.refute_formula(assumptions, proofs.hypothesis(general.conclusion))?,
        ))
    }
}

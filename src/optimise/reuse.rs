//! Proves nothing twice on one branch. Fusion puts copies of one derivation inside one another.

use crate::kernel::{Proof, Rule, Term, TermTable};
use crate::logic::Proofs;
use crate::stack::deeper;
use std::cell::RefMut;

pub(super) fn reuse_hypotheses<'a>(proofs: &Proofs<'a>, proof: Proof<'a>) -> Proof<'a> {
    Reuser {
        proofs,
        uses: proofs.scratch(),
        outer: Vec::new(),
        premises: Vec::new(),
    }
    .proof(proof)
}

struct Reuser<'p, 'a> {
    proofs: &'p Proofs<'a>,
    /// One more than the uses so far of each hypothesis in scope.
    uses: RefMut<'p, TermTable<u32>>,
    /// The hypotheses in scope, each with the count that it hides.
    outer: Vec<(Term<'a>, u32)>,
    /// The new premises of the inferences around the current place.
    premises: Vec<Proof<'a>>,
}

/// Whether `premise` proves the conclusion of `inference` itself, under more hypotheses.
fn continues<'a>(premise: Proof<'a>, inference: Proof<'a>) -> bool {
    matches!(premise.rule, Rule::Assume(_))
        && premise.premises[0].conclusion == inference.conclusion
}

impl<'a> Reuser<'_, 'a> {
    #[inline]
    fn proof(&mut self, proof: Proof<'a>) -> Proof<'a> {
        if self.uses[proof.conclusion] > 0 {
            self.uses[proof.conclusion] += 1;
            return self.proofs.hypothesis(proof.conclusion);
        }
        match proof.rule {
            _ if proof.premises.is_empty() => proof,
            Rule::Assume(_) => deeper(|| self.assumption(proof).0),
            _ => deeper(|| self.inference(proof)),
        }
    }

    /// Also tells whether any of its hypotheses is used.
    fn assumption(&mut self, proof: Proof<'a>) -> (Proof<'a>, bool) {
        let start = self.outer.len();
        self.outer.extend(
            proof
                .assumed()
                .map(|formula| (formula, std::mem::replace(&mut self.uses[formula], 1))),
        );
        let (body, mut is_used) = (self.proof(proof.premises[0]), false);
        for (formula, hidden) in self.outer.drain(start..).rev() {
            is_used |= std::mem::replace(&mut self.uses[formula], hidden) > 1;
        }
        (self.proofs.with_premises(proof, &[body]), is_used)
    }

    fn inference(&mut self, proof: Proof<'a>) -> Proof<'a> {
        let is_known = |premise: &&Proof<'a>| {
            continues(**premise, proof) && premise.assumed().all(|formula| self.uses[formula] > 0)
        };
        if let Some(known) = proof.premises.iter().find(is_known) {
            return self.proof(known.premises[0]);
        }
        let start = self.premises.len();
        for &premise in proof.premises {
            let (new, is_used) = if continues(premise, proof) && self.uses[premise.conclusion] == 0
            {
                self.assumption(premise)
            } else {
                (self.proof(premise), true)
            };
            if !is_used {
                self.premises.truncate(start);
                return new.premises[0];
            }
            self.premises.push(new);
        }
        let premises = &self.premises[start..];
        let result = match (proof.rule, premises) {
            _ if premises
                .iter()
                .zip(proof.premises)
                .all(|(new, old)| new.address() == old.address()) =>
            {
                proof
            }
            // A cut that has changed may no longer be worth keeping.
            (Rule::Apply, [function, args @ ..]) => self.proofs.apply(*function, args),
            _ => self.proofs.with_premises(proof, premises),
        };
        self.premises.truncate(start);
        result
    }
}

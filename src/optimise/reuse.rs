//! Proves nothing twice on one branch: a derivation of a formula that is a hypothesis there gives
//! way to the hypothesis. Inlining makes such derivations, since it puts copies of one proof inside
//! one another.

use super::forms::{is_assumption, only_premise};
use super::uses::Scopes;
use crate::kernel::{Proof, Rule};
use crate::logic::Proofs;
use crate::stack::deeper;

pub(super) fn reuse_hypotheses<'a>(proofs: &Proofs<'a>, proof: Proof<'a>) -> Proof<'a> {
    let mut reuser = Reuser {
        proofs,
        scopes: Scopes::new(proofs),
        premises: Vec::new(),
    };
    reuser.proof(proof)
}

struct Reuser<'p, 'a> {
    proofs: &'p Proofs<'a>,
    scopes: Scopes<'p, 'a>,
    /// The new premises of the inferences around the current place. One stack spares a vector for
    /// each.
    premises: Vec<Proof<'a>>,
}

/// Whether `premise` proves the conclusion of `inference` itself under more hypotheses, as the body
/// of a cut or one case of a disjunction does. If it can do without those, it makes the rest of the
/// inference needless.
fn is_branch_of<'a>(premise: Proof<'a>, inference: Proof<'a>) -> bool {
    is_assumption(premise) && only_premise(premise).conclusion == inference.conclusion
}

impl<'a> Reuser<'_, 'a> {
    #[inline]
    fn proof(&mut self, proof: Proof<'a>) -> Proof<'a> {
        if self.scopes.contains(proof.conclusion) {
            self.scopes.add_use(proof.conclusion);
            return self.proofs.hypothesis(proof.conclusion);
        }
        if proof.premises.is_empty() {
            proof
        } else if is_assumption(proof) {
            let (new, _) = deeper(|| self.assumption(proof));
            new
        } else {
            deeper(|| self.inference(proof))
        }
    }

    /// Also tells whether any of its hypotheses is used.
    fn assumption(&mut self, proof: Proof<'a>) -> (Proof<'a>, bool) {
        let mark = self.scopes.enter(proof);
        let body = self.proof(only_premise(proof));
        let mut is_used = false;
        self.scopes.leave(mark, |_, uses| is_used |= uses > 0);
        (self.proofs.with_premises(proof, &[body]), is_used)
    }

    fn inference(&mut self, proof: Proof<'a>) -> Proof<'a> {
        for &premise in proof.premises {
            if is_branch_of(premise, proof)
                && premise.assumed().all(|own| self.scopes.contains(own))
            {
                return self.proof(only_premise(premise));
            }
        }
        let start = self.premises.len();
        for &premise in proof.premises {
            let new = if is_branch_of(premise, proof) && !self.scopes.contains(premise.conclusion) {
                let (branch, uses_hypothesis) = self.assumption(premise);
                if !uses_hypothesis {
                    self.premises.truncate(start);
                    return only_premise(branch);
                }
                branch
            } else {
                self.proof(premise)
            };
            self.premises.push(new);
        }
        let result = rebuilt(self.proofs, proof, &self.premises[start..]);
        self.premises.truncate(start);
        result
    }
}

/// The inference over new premises. A cut that has changed may no longer be worth sharing, so it
/// loses that mark.
fn rebuilt<'a>(proofs: &Proofs<'a>, inference: Proof<'a>, premises: &[Proof<'a>]) -> Proof<'a> {
    let mut pairs = premises.iter().zip(inference.premises);
    if pairs.all(|(new, old)| new.address() == old.address()) {
        return inference;
    }
    match (inference.rule, premises) {
        (Rule::Apply, [function, args @ ..]) => proofs.apply(*function, args),
        _ => proofs.with_premises(inference, premises),
    }
}

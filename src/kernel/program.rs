//! A whole elaborated proof.

use super::conversion::Definitions;
use super::proof::Proof;
use super::term::Term;
use super::theory::TheoryAxiom;

#[derive(Clone, Copy)]
pub(crate) enum Justification<'a> {
    /// The axiom at this position of the sequent.
    Axiom(usize),
    /// The negation of the conjecture, which `qed` discharges.
    Supposition,
    Theory(TheoryAxiom<'a>),
    /// Assumed, because no proof was found.
    Hole,
    Proof(Proof<'a>),
}

#[derive(Clone, Copy)]
pub(crate) struct Fact<'a> {
    /// The name of the step that the fact belongs to.
    pub step: &'a str,
    /// A lemma on the way to the step, not the step itself.
    pub auxiliary: bool,
    /// A closed formula.
    pub statement: Term<'a>,
    pub justification: Justification<'a>,
}

#[derive(Clone, Default)]
pub(crate) struct Program<'a> {
    pub definitions: Definitions<'a>,
    /// A proof may only cite facts before it. The last fact is falsum.
    pub facts: Vec<Fact<'a>>,
    /// Whether a step has lost its claim to a theorem of its own.
    pub is_optimised: bool,
}

impl<'a> Fact<'a> {
    pub fn proof(&self) -> Option<Proof<'a>> {
        if let Justification::Proof(proof) = self.justification {
            Some(proof)
        } else {
            None
        }
    }
}

impl Program<'_> {
    /// The positions in the sequent of the axioms that it has.
    pub fn axioms(&self) -> Vec<usize> {
        let position = |fact: &Fact<'_>| match fact.justification {
            Justification::Axiom(position) => Some(position),
            _ => None,
        };
        self.facts.iter().filter_map(position).collect()
    }

    /// Which facts the script needs: falsum, every hole, every step unless optimised, and whatever those rest on.
    pub fn needed(&self) -> Vec<bool> {
        let mut needed = vec![false; self.facts.len()];
        for (at, fact) in self.facts.iter().enumerate().rev() {
            needed[at] |= at + 1 == self.facts.len()
                || !self.is_optimised && !fact.auxiliary
                || matches!(fact.justification, Justification::Hole);
            if needed[at]
                && let Some(proof) = fact.proof()
            {
                proof.for_each_fact(|cited| needed[cited.0] = true);
            }
        }
        needed
    }
}

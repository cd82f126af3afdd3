//! A whole elaborated proof.

use super::conversion::Definitions;
use super::proof::Proof;
use super::term::Term;
use super::theory::TheoryAxiom;

/// Why a fact holds.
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

/// A closed formula that later proofs may cite.
#[derive(Clone, Copy)]
pub(crate) struct Fact<'a> {
    /// The name of the step that the fact belongs to.
    pub step: &'a str,
    /// A lemma on the way to the step, not the step itself.
    pub auxiliary: bool,
    pub statement: Term<'a>,
    pub justification: Justification<'a>,
}

/// The definitions and the facts that prove a sequent.
#[derive(Clone, Default)]
pub(crate) struct Program<'a> {
    pub definitions: Definitions<'a>,
    /// A proof may only cite facts before it. The last fact is falsum.
    pub facts: Vec<Fact<'a>>,
    /// Whether the optimiser has run. If not, the script has a theorem for each step.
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
    /// The positions in the sequent of the axioms that are among the facts.
    pub fn axioms(&self) -> Vec<usize> {
        let position = |fact: &Fact<'_>| match fact.justification {
            Justification::Axiom(position) => Some(position),
            _ => None,
        };
        self.facts.iter().filter_map(position).collect()
    }

    /// Which facts the script needs: falsum, every hole, every step unless optimised, and whatever
    /// those rest on.
    pub fn needed(&self) -> Vec<bool> {
        let mut needed = vec![false; self.facts.len()];
        for (position, fact) in self.facts.iter().enumerate().rev() {
            let is_last = position + 1 == self.facts.len();
            let is_kept_step = !self.is_optimised && !fact.auxiliary;
            let is_hole = matches!(fact.justification, Justification::Hole);
            needed[position] |= is_last || is_kept_step || is_hole;
            if needed[position]
                && let Some(proof) = fact.proof()
            {
                proof.for_each_fact(|cited| needed[cited.0] = true);
            }
        }
        needed
    }
}

//! A whole elaborated proof: definitions and facts.

use super::proof::{Proof, Proofs, Rule};
use crate::logic::{SymbolId, Term, Terms};
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct FactId(pub usize);

#[derive(Clone, Copy)]
pub(crate) enum Justification<'a> {
    /// The axiom at this position of the sequent.
    Axiom(usize),
    /// The negation of the conjecture, which `qed` discharges.
    Supposition,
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
    /// The body of each defined symbol, under one binder for each argument. A body may only
    /// mention symbols that are defined earlier or not at all.
    pub definitions: IndexMap<SymbolId, Term<'a>, FxBuildHasher>,
    /// A proof may only cite facts before it. The last fact is falsum.
    pub facts: Vec<Fact<'a>>,
    /// Whether a step has lost its claim to a theorem of its own.
    pub is_optimised: bool,
}

impl<'a> Fact<'a> {
    pub fn proof(&self) -> Option<Proof<'a>> {
        if let Justification::Proof(proof) = self.justification { Some(proof) } else { None }
    }
}

impl<'a> Program<'a> {
    pub fn add(&mut self, fact: Fact<'a>) -> FactId {
        self.facts.push(fact);
        FactId(self.facts.len() - 1)
    }

    pub fn cite(&self, proofs: &Proofs<'a>, fact: FactId) -> Proof<'a> {
        proofs.node(Rule::Fact(fact), &[], self.facts[fact.0].statement)
    }

    /// The term with the symbol at its root replaced by its definition.
    pub fn unfold(&self, terms: &Terms<'a>, term: Term<'a>) -> Option<Term<'a>> {
        Some(terms.instantiate(*self.definitions.get(&term.symbol()?)?, term.args))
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

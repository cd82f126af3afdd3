//! Methods that refute the denials of a clause from premises that are clauses.

mod cover;
mod normalise;
mod propagate;
mod resolve;
mod rewrite;
mod sat;

pub(super) use cover::instance;
pub(super) use normalise::normalise;
pub(super) use propagate::propagate;
pub(super) use resolve::{resolve, resolve_units};
pub(super) use rewrite::{rewrite_within, superpose};
pub(super) use sat::solve;

use super::context::{Context, Premise};
use super::ir::Proof;
use super::known::Known;
use crate::logic::Clause;

/// A clause with its proof.
#[derive(Clone, Copy)]
pub(super) struct Lemma<'a> {
    pub proof: Proof<'a>,
    pub clause: Clause<'a>,
    /// Variables numbered below this are not the clause's own, but fixed around it.
    pub floor: u32,
}

impl<'a> Lemma<'a> {
    pub fn premise(self) -> Premise<'a> {
        Premise { proof: self.proof, clause: Some(self.clause) }
    }
}

/// Gives falsum from the known literals and the lemmas.
pub(super) type Refuter<'a> = fn(&mut Context<'a>, &Known<'a>, &[Lemma<'a>]) -> Option<Proof<'a>>;

impl<'a> Context<'a> {
    /// Proves the statement of `clause`, given falsum from its denials.
    pub(super) fn conclude(&self, clause: Clause<'a>, refutation: Proof<'a>) -> Proof<'a> {
        let body = self.proofs.assume(clause.denials, refutation);
        self.proofs.fix(clause.vars, body, self.proofs.forall(clause.vars, body.conclusion))
    }
}

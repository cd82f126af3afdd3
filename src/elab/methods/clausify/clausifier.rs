//! Refutes the complements of a clause from a formula that has that clause in its conjunctive
//! normal form. The normal form is never built: a search finds the path to the one clause, and the
//! proof follows that path.

use super::follow::Follower;
use super::meanings::{DefinedMeanings, Name};
use crate::elab::methods::{Context, Goal, Premise};
use crate::elab::search::{Assumptions, find_path};
use crate::kernel::{Proof, SymbolId, Term};
use rustc_hash::FxHashSet;

/// What it takes to derive a clause from the formulas of one step.
pub(crate) struct Clausifier<'c, 'a> {
    pub(super) context: Context<'c, 'a>,
    pub(super) premises: &'c [Premise<'a>],
    /// The names that may be unfolded.
    pub(super) unfoldable: &'c FxHashSet<SymbolId>,
}

impl<'c, 'a> Clausifier<'c, 'a> {
    pub fn new(
        context: &'c mut Context<'_, 'a>,
        premises: &'c [Premise<'a>],
        unfoldable: &'c FxHashSet<SymbolId>,
    ) -> Self {
        Self {
            context: context.reborrow(),
            premises,
            unfoldable,
        }
    }

    /// With the premises and the names of the goal.
    pub fn for_goal(context: &'c mut Context<'_, 'a>, goal: &'c Goal<'a>) -> Self {
        Self::new(context, &goal.premises, &goal.unfoldable)
    }

    /// Falsum from the assumptions and the formula that `proof` proves.
    pub fn refute_formula(
        &mut self,
        assumptions: &Assumptions<'a>,
        proof: Proof<'a>,
    ) -> Option<Proof<'a>> {
        let tree = &*self.context.trees.of(proof.conclusion);
        let mut meanings = DefinedMeanings {
            extension: self.context.extension,
            tree,
            names: self.names_among(assumptions),
            budget: self.context.budget,
        };
        let roots = [(None, tree.root)];
        let path = find_path(tree, roots, assumptions, &mut meanings, self.context.budget)?;
        let mut follower = Follower {
            extension: self.context.extension,
            variables: self.context.variables,
            budget: self.context.budget,
            unfoldable: self.unfoldable,
            assumptions,
            tree,
            path,
            has_chosen_block: false,
        };
        follower.refute_proved(tree.root, proof)
    }

    /// What the literal says, if its predicate is a name that may be unfolded.
    pub(super) fn unfolded(&self, literal: Term<'a>) -> Option<Term<'a>> {
        let symbols = &self.context.extension.symbols;
        symbols.unfold_literal(self.unfoldable, literal)
    }

    fn names_among(&self, assumptions: &Assumptions<'a>) -> Vec<Name<'a>> {
        let as_name = |literal: Term<'a>| {
            let contradicted = self.context.proofs.complement(self.unfolded(literal)?);
            Some(Name {
                literal,
                contradicted,
            })
        };
        assumptions.literals().filter_map(as_name).collect()
    }
}

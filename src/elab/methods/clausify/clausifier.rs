//! Refutes the complements of a clause from a formula that has that clause in its conjunctive normal form.
//! The normal form is never built: a search finds the path to the one clause, and the proof follows that path.

use super::follow::Follower;
use super::meanings::{DefinedMeanings, Name};
use crate::elab::methods::{Context, Goal, Premise};
use crate::elab::search::{Assumptions, Budget, OccurrenceTrees, Variables, find_path};
use crate::elab::symbols::Extension;
use crate::kernel::{Proof, SymbolId, Term};
use rustc_hash::FxHashSet;

/// What it takes to derive a clause from the formulas of one step.
pub(crate) struct Clausifier<'c, 'a> {
    pub extension: &'c mut Extension<'a>,
    pub trees: &'c mut OccurrenceTrees<'a>,
    pub variables: &'c Variables<'a>,
    pub budget: Budget<'a>,
    pub premises: &'c [Premise<'a>],
    /// The names that may be unfolded.
    pub unfoldable: &'c FxHashSet<SymbolId>,
}

impl<'c, 'a> Clausifier<'c, 'a> {
    pub fn new(context: &'c mut Context<'_, 'a>, goal: &'c Goal<'a>) -> Self {
        Self {
            extension: context.extension,
            trees: context.trees,
            variables: context.variables,
            budget: context.budget,
            premises: &goal.premises,
            unfoldable: &goal.unfoldable,
        }
    }

    /// Falsum from the assumptions and the formula that `proof` proves.
    pub fn refute_formula(
        &mut self,
        assumptions: &Assumptions<'a>,
        proof: Proof<'a>,
    ) -> Option<Proof<'a>> {
        let tree = &*self.trees.of(proof.conclusion);
        let mut meanings = DefinedMeanings {
            extension: self.extension,
            tree,
            names: self.names_among(assumptions),
            budget: self.budget,
        };
        let roots = [(None, tree.root)];
        let path = find_path(tree, roots, assumptions, &mut meanings, self.budget)?;
        let mut follower = Follower {
            extension: self.extension,
            variables: self.variables,
            budget: self.budget,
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
        let symbols = &self.extension.symbols;
        symbols.unfold_literal(self.unfoldable, literal)
    }

    fn names_among(&self, assumptions: &Assumptions<'a>) -> Vec<Name<'a>> {
        let as_name = |literal: Term<'a>| {
            let contradicted = self.extension.proofs.complement(self.unfolded(literal)?);
            Some(Name {
                literal,
                contradicted,
            })
        };
        assumptions.literals().filter_map(as_name).collect()
    }
}

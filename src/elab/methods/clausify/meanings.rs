//! Tells the search for a path what the names and Skolem symbols of a clause mean, once all have
//! their definitions.

use crate::elab::search::{
    Block, Budget, ClausePath, Meanings, Occurrence, OccurrenceTree, RIGID, Unifier,
};
use crate::elab::symbols::{Extension, passed};
use crate::kernel::Term;
use std::ops::Range;

/// An assumption whose predicate names a formula.
pub(super) struct Name<'a> {
    pub literal: Term<'a>,
    /// The complement of what the literal unfolds to.
    pub contradicted: Term<'a>,
}

/// Reads the meanings from the definitions. [Recovery](crate::elab::symbols::recover) has to guess
/// them instead.
pub(super) struct DefinedMeanings<'d, 'a> {
    pub extension: &'d Extension<'a>,
    pub tree: &'d OccurrenceTree<'a>,
    pub names: Vec<Name<'a>>,
    pub budget: Budget<'a>,
}

impl<'a> DefinedMeanings<'_, 'a> {
    /// The positions of the block's variables whose witnesses were chosen together with `witness`.
    /// None if that was not chosen for an instance of the block. It binds variables to make it one.
    fn positions_chosen_with(
        &self,
        path: &mut ClausePath<'a>,
        block: &Block<'a>,
        witness: Term<'a>,
    ) -> Option<Range<usize>> {
        if let Some(lemma) = self.extension.block_lemma(witness) {
            let start = self.match_block(path, block, lemma.conclusion.antecedent())?;
            let end = self.match_block(path, block, lemma.conclusion.consequent())?;
            return Some(start..end);
        }
        let existential = self.extension.symbols.witnessed(witness)?;
        let position = self.match_block(path, block, existential)?;
        Some(position..position + 1)
    }

    /// Matches the block with an `instance` that has lost its first quantifiers, and gives their
    /// number.
    fn match_block(
        &self,
        path: &mut ClausePath<'a>,
        block: &Block<'a>,
        instance: Term<'a>,
    ) -> Option<usize> {
        let count = passed(block.formula, instance)?;
        let pattern = self
            .extension
            .proofs
            .open(block.formula, block.vars.get(..count)?);
        path.bind(pattern, instance).then_some(count)
    }
}

impl<'a> Meanings<'a> for DefinedMeanings<'_, 'a> {
    const NAMES_RECUR: bool = true;

    fn has_names(&self) -> bool {
        !self.names.is_empty()
    }

    fn names_for(&self, occurrence: Occurrence<'a>) -> Vec<Term<'a>> {
        let mut unifier = Unifier::new(self.budget);
        // The formula's own free variables are constants, and those of its binders are unknowns.
        let first_unknown = self.tree.root.formula.var_limit;
        let bank = unifier.bank(first_unknown, first_unknown);
        let matching = self.names.iter().filter(|name| {
            unifier.undo(0);
            unifier.unify((occurrence.formula, bank), (name.contradicted, RIGID))
        });
        matching.map(|name| name.literal).collect()
    }

    fn names(
        &self,
        path: &mut ClausePath<'a>,
        literal: Term<'a>,
        occurrence: Occurrence<'a>,
    ) -> bool {
        let name = self.names.iter().find(|name| name.literal == literal);
        name.is_some_and(|name| path.bind(occurrence.formula, name.contradicted))
    }

    fn witnesses(&self, path: &mut ClausePath<'a>, value: Term<'a>, var: Term<'a>) -> bool {
        let Some(block) = self.tree.block(var) else {
            return false;
        };
        let positions = self.positions_chosen_with(path, &block, value);
        let chosen = positions.and_then(|positions| block.vars.get(positions));
        let Some(chosen) = chosen.filter(|chosen| chosen.contains(&var)) else {
            return false;
        };
        // The match has given values to the others that were chosen with it, and those need no
        // check of their own.
        for &other in chosen {
            if !path.unifier.is_unknown((other, path.bank)) {
                path.approved.insert(other);
            }
        }
        true
    }

    fn accept(&mut self, _: &mut ClausePath<'a>) -> bool {
        true
    }
}

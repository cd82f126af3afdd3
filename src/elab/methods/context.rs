//! What every method gets besides its goal.

use super::avatar::Resolvents;
use super::failure::{Failure, Outcome};
use crate::elab::arithmetic::{Library, Ring};
use crate::elab::search::{Budget, OccurrenceTrees, Variables};
use crate::elab::symbols::Extension;
use crate::kernel::Proof;
use crate::logic::Proofs;

/// A method may add definitions and lemmas to the extension. If it fails, they are taken back.
pub(crate) struct Context<'c, 'a> {
    pub proofs: &'a Proofs<'a>,
    pub extension: &'c mut Extension<'a>,
    /// A supply of variables that the goal does not have.
    pub variables: &'c Variables<'a>,
    pub budget: Budget<'a>,
    /// These three keep what one step has worked out for later ones.
    pub trees: &'c mut OccurrenceTrees<'a>,
    pub library: &'c mut Library<'a>,
    pub resolvents: &'c mut Resolvents<'a>,
}

impl<'a> Context<'_, 'a> {
    /// A context for a part of the work. A change of its budget does not reach this one.
    pub fn reborrow(&mut self) -> Context<'_, 'a> {
        Context {
            extension: self.extension,
            trees: self.trees,
            library: self.library,
            resolvents: self.resolvents,
            ..*self
        }
    }

    /// The laws and lemmas of arithmetic.
    pub fn ring(&mut self) -> Ring<'_, 'a> {
        Ring {
            proofs: self.proofs,
            library: self.library,
            facts: &mut self.extension.facts,
            budget: self.budget,
        }
    }

    /// The proof that a search has `found`, or else why it has not found what it `sought`.
    pub fn conclude(&self, found: Option<Proof<'a>>, sought: &'static str) -> Outcome<'a> {
        found.ok_or_else(|| Failure::of_search(self.budget, sought))
    }
}

//! The conservative extension that a proof builds: definitions, and facts that may rest on them.

use super::table::{self, Symbols};
use crate::elab::search::Facts;
use crate::kernel::{SymbolId, Vocabulary};
use crate::logic::Proofs;
use rustc_hash::FxHashSet;
use std::rc::Rc;

/// All that the steps so far have added to the problem's theory.
pub(crate) struct Extension<'a> {
    pub proofs: &'a Proofs<'a>,
    pub symbols: Symbols<'a>,
    pub facts: Facts<'a>,
}

/// A state that a failed search can go back to.
#[derive(Clone, Copy)]
pub(crate) struct Mark {
    /// How many facts there were.
    pub facts: usize,
    symbols: table::Mark,
}

impl<'a> Extension<'a> {
    /// The extension that adds nothing yet. The `input_symbols` can never be defined.
    pub fn new(
        proofs: &'a Proofs<'a>,
        vocabulary: Rc<Vocabulary<'a>>,
        input_symbols: FxHashSet<SymbolId>,
    ) -> Self {
        Self {
            proofs,
            symbols: Symbols::new(proofs, input_symbols),
            facts: Facts::new(proofs, vocabulary),
        }
    }

    pub fn mark(&self) -> Mark {
        Mark {
            facts: self.facts.list.len(),
            symbols: self.symbols.mark(),
        }
    }

    /// Whether a symbol has been given a meaning since the mark.
    pub fn has_defined_since(&self, mark: Mark) -> bool {
        self.symbols.mark() != mark.symbols
    }

    /// Forgets the definitions and the facts that were made since the mark.
    pub fn roll_back(&mut self, mark: Mark) {
        self.facts.truncate(mark.facts);
        self.symbols.roll_back(mark.symbols);
    }
}

//! What a step says, which a countermodel has to refute.

use crate::kernel::{SymbolId, Term};
use rustc_hash::FxHashSet;

/// Some meaning of the `unsettled` symbols satisfies the `definitions`, and makes the premises
/// imply the conclusion. All formulas are closed.
pub(crate) struct Claim<'a> {
    pub premises: Vec<Term<'a>>,
    pub conclusion: Term<'a>,
    /// The symbols that the step may give any meaning, such as the Skolem symbols that it brings
    /// in.
    pub unsettled: FxHashSet<SymbolId>,
    pub definitions: Vec<Term<'a>>,
}

impl<'a> Claim<'a> {
    /// The claim that the conclusion follows from the premises, whatever the symbols mean.
    pub fn plain(premises: Vec<Term<'a>>, conclusion: Term<'a>) -> Self {
        Self {
            premises,
            conclusion,
            unsettled: FxHashSet::default(),
            definitions: Vec::new(),
        }
    }

    pub fn formulas(&self) -> impl Iterator<Item = Term<'a>> {
        let given = self.premises.iter().chain(&self.definitions);
        given.copied().chain([self.conclusion])
    }
}

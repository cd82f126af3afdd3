//! Keeps the tree of a formula from one of its clauses to the next.

use super::tree::OccurrenceTree;
use crate::kernel::Term;
use crate::logic::Proofs;
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// The tree of each formula that has been asked for.
pub(crate) struct OccurrenceTrees<'a> {
    proofs: &'a Proofs<'a>,
    made: FxHashMap<Term<'a>, Rc<OccurrenceTree<'a>>>,
    /// The numbers in the printed names of each formula's binders.
    binder_numbers: FxHashMap<Term<'a>, Box<[u32]>>,
}

impl<'a> OccurrenceTrees<'a> {
    /// Takes formulas with the printed numbers of their binders. Of formulas that differ only in
    /// those numbers the last counts, since that is the one that gets clausified.
    pub fn new<'n>(
        proofs: &'a Proofs<'a>,
        numbered: impl Iterator<Item = (Term<'a>, &'n [u32])>,
    ) -> Self {
        let binder_numbers = numbered
            .map(|(formula, numbers)| (formula, numbers.into()))
            .collect();
        Self {
            proofs,
            made: FxHashMap::default(),
            binder_numbers,
        }
    }

    pub fn of(&mut self, formula: Term<'a>) -> Rc<OccurrenceTree<'a>> {
        let printed: &[u32] = match self.binder_numbers.get(&formula) {
            Some(numbers) => numbers,
            None => &[],
        };
        let make = || Rc::new(OccurrenceTree::new(self.proofs, formula, printed));
        Rc::clone(self.made.entry(formula).or_insert_with(make))
    }

    pub fn forget(&mut self, formula: Term<'a>) {
        self.made.remove(&formula);
    }
}

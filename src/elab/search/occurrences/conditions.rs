//! The positions of formulas that a clausifier copies, or that have no place of their own in the
//! whole formula.

use crate::kernel::Term;
use rustc_hash::FxHashMap;
use std::cell::{Cell, RefCell};

/// A condition occurs once in each case of an `$ite`, but is one subformula to a clausifier. So all
/// its copies, under any number of negations, share one position.
pub(super) struct Conditions<'a> {
    positions: RefCell<FxHashMap<Term<'a>, u32>>,
    /// The first position that is free, after the end of the whole formula.
    end: Cell<u32>,
}

impl<'a> Conditions<'a> {
    pub fn new(whole: Term<'a>) -> Self {
        Self {
            positions: RefCell::default(),
            end: Cell::new(whole.size),
        }
    }

    /// The position of the condition. If it has none yet, it takes its `own`.
    pub fn position_of(&self, mut condition: Term<'a>, own: impl FnOnce() -> u32) -> u32 {
        while let Some(operand) = condition.negated() {
            condition = operand;
        }
        let mut positions = self.positions.borrow_mut();
        *positions.entry(condition).or_insert_with(own)
    }

    /// A new position, with room for `size` nodes, for a formula that comes from inside a term.
    pub fn reserve(&self, size: u32) -> u32 {
        let position = self.end.get();
        self.end.set(position.saturating_add(size));
        position
    }
}

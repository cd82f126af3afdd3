//! Renames variables apart without copying terms. Each use of a premise gets a *bank*, and a
//! variable is told apart by its number together with its bank.

use crate::kernel::{Head, Term};

/// A range of a unifier's slots, with one slot for each unknown of one use of a premise.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Bank {
    /// The slot of the variable numbered `floor`.
    pub(super) base: u32,
    /// Variables numbered below this are constants here.
    pub(super) floor: u32,
}

/// The bank in which all variables are constants, as those of a conclusion are.
pub(crate) const RIGID: Bank = Bank {
    base: 0,
    floor: u32::MAX,
};

/// A term, with the bank in which to read its variables.
pub(crate) type Placed<'a> = (Term<'a>, Bank);

impl Bank {
    /// Whether the term is a variable that can be bound here.
    pub fn owns(self, term: Term<'_>) -> bool {
        self.slot(term).is_some()
    }

    /// Where a unifier keeps the value of such a variable.
    #[inline]
    pub(super) fn slot(self, term: Term<'_>) -> Option<usize> {
        match term.head {
            Head::Var(number) if number >= self.floor => {
                Some((self.base + number - self.floor) as usize)
            }
            _ => None,
        }
    }

    /// Whether all variables of the term are constants here.
    #[inline]
    pub(super) fn is_rigid(self, term: Term<'_>) -> bool {
        term.var_limit <= self.floor
    }
}

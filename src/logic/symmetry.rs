//! The symmetry of equality, on literals.

use crate::kernel::{Term, Terms};

impl<'a> Terms<'a> {
    /// The literal and then, if it is an equation or a disequation, the same with its sides
    /// swapped.
    pub fn orientations(&self, literal: Term<'a>) -> impl Iterator<Item = Term<'a>> + use<'a> {
        std::iter::once(literal).chain(self.flipped(literal))
    }
}

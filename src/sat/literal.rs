//! Propositional literals.

use std::ops::Not;

/// A propositional variable or its negation. Variables are numbered from zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Literal(pub(super) varisat::Lit);

impl Literal {
    pub fn new(variable: usize, is_positive: bool) -> Self {
        Self(varisat::Lit::from_index(variable, is_positive))
    }

    pub fn variable(self) -> usize {
        self.0.index()
    }

    pub fn is_positive(self) -> bool {
        self.0.is_positive()
    }
}

impl Not for Literal {
    type Output = Self;

    fn not(self) -> Self {
        Self(!self.0)
    }
}

//! A subformula with its polarity and its place.

use crate::kernel::{Term, Terms};
use crate::logic::is_truth_value;

/// A hypothesis, and the place in the whole formula that it comes from.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Occurrence<'a> {
    /// Negated if the polarity is negative, and with variables for the binders above it.
    pub formula: Term<'a>,
    /// Its offset in the whole formula, written in prefix order. Negations take no room.
    pub(super) position: u32,
    pub(super) form: Form,
}

/// How an occurrence relates to the subformula at its position.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Form {
    Subformula,
    /// What is left of a disjunction after its first operands.
    Tail,
    /// Another way to write a subformula, with the operands in their order.
    Derived,
    /// `B => A`, for `A <=> B`.
    Converse,
    /// `(A | B) & ~(A & B)`, for `~(A <=> B)`. Both of its parts have the operands of the
    /// equivalence.
    Expansion,
    /// A literal as it stands, though it could be split into cases.
    Verbatim,
    /// One of those cases.
    Case,
    /// The denial of the equation in a [flattened](crate::logic::CaseSplit::flattened) literal.
    Naming,
}

impl<'a> Occurrence<'a> {
    /// Whether a clausifier makes this formula only in order to give it a name.
    pub fn must_be_named(self) -> bool {
        self.form == Form::Naming
    }

    /// The same place, in the other polarity.
    pub fn complement(self, terms: &Terms<'a>) -> Self {
        Self {
            formula: terms.complement(self.formula),
            ..self
        }
    }

    /// One representative for all occurrences of `$true`, and one for those of `$false`, since
    /// Vampire may give them one name. Any other occurrence represents itself.
    pub fn shared(self) -> Self {
        if is_truth_value(self.formula.atom()) {
            Self {
                position: 0,
                ..self
            }
        } else {
            self
        }
    }

    /// A part that starts `offset` nodes after this one does.
    pub(super) fn part(self, formula: Term<'a>, offset: u32, form: Form) -> Self {
        Self {
            formula,
            position: self.position.saturating_add(offset),
            form,
        }
    }

    /// Another formula for the same place.
    pub(super) fn restated(self, formula: Term<'a>, form: Form) -> Self {
        self.part(formula, 0, form)
    }
}

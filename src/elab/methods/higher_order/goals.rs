//! The goals of higher-order matching, and the record of the choices that it makes.

use crate::kernel::Term;

/// The equations that may still be used on the way down to a pair of subterms.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Usable {
    None,
    /// The assumed equations. When Vampire postpones a unification, it adds the disequation to the
    /// conclusion.
    Constraints,
    /// Those, and the equation that the other premise offers for rewriting.
    All,
}

/// Two terms that have to be made equal.
#[derive(Clone, Copy)]
pub(super) struct Pair<'a> {
    pub sides: [Term<'a>; 2],
    /// The variables of the binders around both, from the outside in.
    pub locals: &'a [Term<'a>],
    pub usable: Usable,
}

impl<'a> Pair<'a> {
    /// A pair that is under no binder.
    pub fn new(sides: [Term<'a>; 2], usable: Usable) -> Self {
        Self {
            sides,
            locals: &[],
            usable,
        }
    }

    pub fn with_sides(self, sides: [Term<'a>; 2]) -> Self {
        Self { sides, ..self }
    }

    pub fn using(self, usable: Usable) -> Self {
        Self { usable, ..self }
    }
}

/// The complement of a premise's literal, which has to be made equal to an assumption.
#[derive(Clone, Copy)]
pub(super) struct Need<'a> {
    pub complement: Term<'a>,
    /// Whether it is of the main premise, which the offered literal may be resolved with or may
    /// rewrite.
    pub may_use_offered: bool,
}

/// An item on the agenda of the search.
#[derive(Clone, Copy)]
pub(super) enum MatchGoal<'a> {
    Meet(Need<'a>),
    Equate(Pair<'a>),
}

/// What the search has chosen. The proof is built from these afterwards.
#[derive(Clone, Copy)]
pub(super) enum Choice<'a> {
    /// The complement equals the literal, whose sides may have to be swapped.
    Literal {
        complement: Term<'a>,
        literal: Term<'a>,
        is_swapped: bool,
    },
    /// The complement is an equation whose sides are equal.
    Reflexivity { complement: Term<'a> },
    /// An assumed equation is used. That is a guess, unless it fits without binding any unknown.
    Constraint { equation: Term<'a>, is_guess: bool },
    /// The value of an unknown is guessed.
    Binding,
}

impl Choice<'_> {
    /// Whether it counts against the number of guesses that a round allows.
    pub fn is_guess(&self) -> bool {
        matches!(
            self,
            Self::Binding | Self::Constraint { is_guess: true, .. }
        )
    }
}

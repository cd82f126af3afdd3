//! The parts of a term whose form is known, by name.

use super::views::Side;
use crate::kernel::{Head, Term};

impl<'a> Term<'a> {
    /// The last two arguments: of an equation, a binary connective, or a binary operator of
    /// arithmetic.
    #[inline]
    pub fn sides(self) -> [Term<'a>; 2] {
        *self.args.last_chunk().expect("the term has two sides")
    }

    #[inline]
    pub fn left(self) -> Term<'a> {
        self.side(Side::Left)
    }

    #[inline]
    pub fn right(self) -> Term<'a> {
        self.side(Side::Right)
    }

    #[inline]
    pub fn side(self, side: Side) -> Term<'a> {
        self.sides()[side as usize]
    }

    /// The sort of the sides of an equation.
    #[inline]
    pub fn equated_sort(self) -> Term<'a> {
        self.args[0]
    }

    /// `A`, of `A => B` or of `~A`.
    #[inline]
    pub fn antecedent(self) -> Term<'a> {
        self.left()
    }

    /// `B`, of `A => B`.
    #[inline]
    pub fn consequent(self) -> Term<'a> {
        self.right()
    }

    /// The one argument of an operator such as `$uminus`.
    #[inline]
    pub fn operand(self) -> Term<'a> {
        self.args[0]
    }

    /// Whether the formula is no negation.
    #[inline]
    pub fn is_positive(self) -> bool {
        self.negated().is_none()
    }

    #[inline]
    pub fn is_equation(self) -> bool {
        self.head == Head::Eq
    }
}

//! Views that take a term apart by name. Each gives none for a term of another form.

use crate::kernel::{ArraySymbol, Head, Interpretation, Term, Terms};

/// One side of an equation, or of any other binary formula.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Side {
    Left,
    Right,
}

impl Side {
    pub const BOTH: [Self; 2] = [Self::Left, Self::Right];

    pub fn other(self) -> Self {
        match self {
            Self::Left => Self::Right,
            Self::Right => Self::Left,
        }
    }
}

/// `left = right`, between terms of `sort`.
#[derive(Clone, Copy)]
pub(crate) struct Equation<'a> {
    pub sort: Term<'a>,
    pub left: Term<'a>,
    pub right: Term<'a>,
}

/// `atom` or `~atom`. The atom of a formula that is no literal is what is left of it without one
/// negation.
#[derive(Clone, Copy)]
pub(crate) struct Literal<'a> {
    pub is_positive: bool,
    pub atom: Term<'a>,
}

/// A quantifier, a choice or a λ. The body has a loose index for the variable, which is of `sort`.
#[derive(Clone, Copy)]
pub(crate) struct Binder<'a> {
    pub sort: Term<'a>,
    pub body: Term<'a>,
}

/// `function @ argument`, where the function has the sort `arrow`.
#[derive(Clone, Copy)]
pub(crate) struct Application<'a> {
    pub arrow: Term<'a>,
    pub function: Term<'a>,
    pub argument: Term<'a>,
}

/// `$ite(condition, then, otherwise)`.
#[derive(Clone, Copy)]
pub(crate) struct Conditional<'a> {
    pub condition: Term<'a>,
    pub then: Term<'a>,
    pub otherwise: Term<'a>,
}

/// `$select(array, index)`.
#[derive(Clone, Copy)]
pub(crate) struct Select<'a> {
    pub array: Term<'a>,
    pub index: Term<'a>,
}

/// `$store(array, index, value)`.
#[derive(Clone, Copy)]
pub(crate) struct Store<'a> {
    pub index_sort: Term<'a>,
    pub element_sort: Term<'a>,
    pub array: Term<'a>,
    pub index: Term<'a>,
    pub value: Term<'a>,
}

impl<'a> Term<'a> {
    #[inline]
    pub fn as_equation(self) -> Option<Equation<'a>> {
        match (self.head, self.args) {
            (Head::Eq, &[sort, left, right]) => Some(Equation { sort, left, right }),
            _ => None,
        }
    }

    /// The equation that `left != right` denies.
    #[inline]
    pub fn as_disequation(self) -> Option<Equation<'a>> {
        self.negated()?.as_equation()
    }

    #[inline]
    pub fn as_literal(self) -> Literal<'a> {
        Literal {
            is_positive: self.is_positive(),
            atom: self.atom(),
        }
    }

    /// The parts of a term that has this binder at its root.
    #[inline]
    pub fn as_binder(self, binder: Head) -> Option<Binder<'a>> {
        (self.head == binder).then(|| Binder {
            sort: self.bound_sort(),
            body: self.body(),
        })
    }

    #[inline]
    pub fn as_application(self) -> Option<Application<'a>> {
        match (self.head, self.args) {
            (Head::Apply, &[arrow, function, argument]) => Some(Application {
                arrow,
                function,
                argument,
            }),
            _ => None,
        }
    }
}

impl<'a> Terms<'a> {
    pub fn as_conditional(&self, term: Term<'a>) -> Option<Conditional<'a>> {
        match (self.interpretation(term), term.args) {
            (Interpretation::Conditional, &[_, condition, then, otherwise]) => Some(Conditional {
                condition,
                then,
                otherwise,
            }),
            _ => None,
        }
    }

    /// The same for an `$ite` of formulas, which is `(condition => then) & (~condition => otherwise)`.
    pub fn as_conditional_formula(&self, formula: Term<'a>) -> Option<Conditional<'a>> {
        let (Head::And, &[first, second]) = (formula.head, formula.args) else {
            return None;
        };
        let is_conditional = first.head == Head::Imp
            && second.head == Head::Imp
            && second.antecedent().negated() == Some(first.antecedent());
        is_conditional.then(|| Conditional {
            condition: first.antecedent(),
            then: first.consequent(),
            otherwise: second.consequent(),
        })
    }

    pub fn as_select(&self, term: Term<'a>) -> Option<Select<'a>> {
        match (self.array(term)?, term.args) {
            (ArraySymbol::Select, &[_, _, array, index]) => Some(Select { array, index }),
            _ => None,
        }
    }

    pub fn as_store(&self, term: Term<'a>) -> Option<Store<'a>> {
        match (self.array(term)?, term.args) {
            (ArraySymbol::Store, &[index_sort, element_sort, array, index, value]) => Some(Store {
                index_sort,
                element_sort,
                array,
                index,
                value,
            }),
            _ => None,
        }
    }
}

//! Why a symbol cannot be given a meaning.

use std::fmt;

/// The name of a symbol, and what stands in the way of its definition.
#[derive(Clone, Debug)]
pub(crate) struct Undefinable {
    pub name: String,
    pub obstacle: Obstacle,
}

/// A condition of a conservative definition that does not hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Obstacle {
    /// The term to be defined has a variable or a connective at its root.
    NotASymbol,
    /// The symbol is interpreted or defined, or an input or a definition mentions it.
    NotFresh,
    ArgumentsNotVariables,
    /// The meaning has a free variable that is not among the arguments.
    NotClosed,
    /// The arguments or the meaning do not have the sorts that the symbol is declared with.
    OtherSorts,
    /// The meaning mentions the symbol.
    Circular,
}

/// Why leading existential quantifiers cannot be replaced by their witnesses.
#[derive(Debug)]
pub(crate) enum ChoiceFailure {
    /// A witness cannot be defined as the choice for its quantifier.
    Undefinable(Undefinable),
    /// The given terms include no witness of the formula.
    NoWitness,
    OutOfBudget,
}

impl From<Undefinable> for ChoiceFailure {
    fn from(reason: Undefinable) -> Self {
        Self::Undefinable(reason)
    }
}

impl fmt::Display for Undefinable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = &self.name;
        match self.obstacle {
            Obstacle::NotASymbol => write!(f, "{name} is not the application of a symbol"),
            Obstacle::NotFresh => write!(f, "{name} is not fresh: it already has a meaning"),
            Obstacle::ArgumentsNotVariables => {
                write!(f, "the arguments of {name} are not distinct variables")
            }
            Obstacle::NotClosed => write!(
                f,
                "the meaning of {name} is not closed: it depends on a variable that is not among its arguments"
            ),
            Obstacle::OtherSorts => {
                write!(f, "the meaning of {name} does not have its declared sorts")
            }
            Obstacle::Circular => write!(f, "the definition of {name} is circular"),
        }
    }
}

//! Why a symbol cannot be given a meaning.

use std::fmt;

#[derive(Clone, Debug)]
pub(crate) struct Undefinable {
    pub name: String,
    pub obstacle: Obstacle,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Obstacle {
    NotFresh,
    ArgumentsNotVariables,
    NotClosed,
    OtherSorts,
    Circular,
}

impl fmt::Display for Undefinable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = &self.name;
        match self.obstacle {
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

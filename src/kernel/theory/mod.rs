//! Arithmetic, arrays, datatypes, distinct objects and extensionality: their symbols, and what may
//! be assumed of them.

mod arrays;
mod axiom;
mod data_facts;
mod datatypes;
mod law;
mod notation;
mod numbers;
mod tuples;

pub(crate) use arrays::ArrayLaw;
pub(crate) use axiom::TheoryAxiom;
pub(crate) use data_facts::DataFact;
pub(crate) use law::Law;
pub(crate) use notation::Notation;

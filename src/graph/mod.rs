//! The clause graph: the typed steps that the refutation depends on. See `ir-specs/clauses.md`.

mod annotation;
mod application;
mod binders;
mod build;
mod dump;
mod leaves;
mod scope;
mod signature;
mod typing;
mod undeclared;

pub(crate) use build::{build, retyped};
pub(crate) use dump::{dot, dump};
pub(crate) use leaves::{Leaves, Match, Support};

use crate::diagnostic::Span;
use crate::logic::{Clause, Term};
use petgraph::Direction;
use petgraph::graph::{DiGraph, NodeIndex};

pub(crate) type StepId = NodeIndex;

pub(crate) struct Graph<'a> {
    /// An edge leads from a parent to its child. Parents are numbered before their children.
    pub steps: DiGraph<Step<'a>, ()>,
    /// The step that concludes falsum.
    pub refutation: StepId,
}

pub(crate) struct Step<'a> {
    pub name: String,
    /// The same rule has the same name in every version of Vampire.
    pub rule: String,
    pub origin: Origin,
    /// As printed, closed. It is left out for a derived clause, where `clause` says it all.
    pub formula: Option<Term<'a>>,
    pub clause: Option<Clause<'a>>,
    /// The numbers in the names of the formula's bound variables, from left to right. Empty if they ascend.
    pub binder_numbers: Box<[u32]>,
    /// The names of the symbols that the step says it introduces.
    pub new_symbols: Vec<String>,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Origin {
    /// An input formula, with its name in the problem.
    Axiom(Option<String>),
    Conjecture(Option<String>),
    /// Stated without parents, to give new symbols their meaning.
    Definition,
    Inference,
}

impl Origin {
    pub fn is_input(&self) -> bool {
        matches!(self, Origin::Axiom(_) | Origin::Conjecture(_))
    }
}

impl<'a> Step<'a> {
    /// Formulas that together hold all the symbols of the step.
    pub fn parts(&self) -> &[Term<'a>] {
        match (&self.formula, self.clause) {
            (None, Some(clause)) => clause.denials,
            (formula, _) => formula.as_slice(),
        }
    }
}

impl Graph<'_> {
    /// In the order cited, each once.
    pub fn parents(&self, step: StepId) -> Vec<StepId> {
        let mut parents: Vec<StepId> = self.steps.neighbors_directed(step, Direction::Incoming).collect();
        parents.reverse();
        parents
    }
}

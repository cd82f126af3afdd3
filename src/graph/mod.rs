//! The clause graph: the typed steps that the refutation depends on. See `ir-specs/clauses.md`.

mod annotation;
mod build;
mod definitions;
mod dependencies;
mod doubt;
mod given;
mod posed;
mod prune;
mod skolem_arities;
mod stated;
mod steps;
mod typing;

pub(crate) use build::{Extent, build, retyped};
pub(crate) use doubt::{Doubt, accuse};
pub(crate) use given::signature_of;
pub(crate) use posed::Posed;
pub(crate) use steps::{
    Graph, LetDefinition, NamedLets, Origin, RecordedInference, Step, StepId, no_such_step,
};

//! The elaborator: finds everything that Vampire's proof leaves out. All search happens here.

mod attempt;
mod clausal;
mod context;
mod formula;
mod inputs;
mod introduce;
pub(crate) mod ir;
mod known;
mod prove;
mod rules;
mod saturation;
mod splitting;
mod steps;
mod symbols;
mod tableau;
mod unify;

pub(crate) use steps::elaborate;

//! What a script has to prove.

use super::Term;

/// An input formula, closed.
#[derive(Clone, Copy)]
pub(crate) struct Input<'a> {
    pub name: &'a str,
    pub formula: Term<'a>,
}

/// The axioms imply the goal. A script states this as it stands here, whatever search makes of it.
#[derive(Default)]
pub(crate) struct Sequent<'a> {
    pub axioms: Vec<Input<'a>>,
    /// With none, the axioms are contradictory.
    pub goal: Option<Term<'a>>,
}

//! What a script has to prove.

use super::term::Term;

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
    /// Without a goal, the claim is that the axioms are contradictory.
    pub goal: Option<Term<'a>>,
}

impl<'a> Sequent<'a> {
    /// The axioms, and then the goal.
    pub fn formulas(&self) -> impl Iterator<Item = Term<'a>> {
        self.axioms
            .iter()
            .map(|axiom| axiom.formula)
            .chain(self.goal)
    }
}

//! What a problem consists of, whichever language it was read from.

use crate::diagnostic::Diagnostic;
use crate::kernel::{Input, Logic, Sequent, Vocabulary};
use crate::syntax::extension::Extensions;
use std::path::PathBuf;
use std::rc::Rc;

/// The formulas of a problem, typed and sorted by their roles.
#[derive(Default)]
pub(crate) struct Problem<'a> {
    /// Its goal is the conjunction of the conjectures.
    pub sequent: Sequent<'a>,
    /// What else a script may assume.
    pub vocabulary: Rc<Vocabulary<'a>>,
    /// As far as its syntax tells. Its terms may show more.
    pub logic: Logic,
    /// Without repeats.
    pub conjectures: Vec<Input<'a>>,
    pub remarks: Vec<Input<'a>>,
    /// The role of each input of a TPTP problem that is not a plain `axiom`, with its name.
    pub roles: Vec<(&'a str, &'a str)>,
    /// Its symbols are the first ones of the table of terms.
    pub symbol_count: usize,
    /// Whether it stands apart from the proof, and is not merely what the proof says of it.
    pub is_given: bool,
    /// In the order read.
    pub files: Vec<PathBuf>,
    pub extensions: Extensions,
    pub warnings: Vec<Diagnostic>,
}

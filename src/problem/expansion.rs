//! The limit on what an input may expand to. It holds for a whole problem, and for each step of a
//! proof.
//!
//! A statement costs the nodes of its terms, written out as trees as a script has them, and the
//! work of making them.

use super::refusals::Checked;
use crate::diagnostic::{Diagnostic, Span};
use crate::kernel::{Term, Terms};
use crate::limits::reading::{FREE_NODES_PER_BYTE, MOST_EXPANDED_NODES, WORK_PER_NODE};

/// The cost of an input so far.
#[derive(Default)]
pub(crate) struct Expansion {
    /// The cost of the statements before the current one.
    spent: u64,
    statement: Span,
    /// How many bytes of the statement have been read. Those still to come pay for nothing yet.
    bytes_read: u64,
    /// The nodes of the statement's finished terms.
    kept: u64,
    work_before: u64,
}

impl Expansion {
    /// Starts from nothing, with this statement.
    pub fn new(terms: &Terms<'_>, statement: Span) -> Self {
        Self {
            statement,
            work_before: terms.work(),
            ..Self::default()
        }
    }

    /// Goes on to another statement.
    pub fn begin(&mut self, terms: &Terms<'_>, statement: Span) {
        self.bytes_read = self.statement.range().len() as u64;
        *self = Self {
            spent: self.total(terms, 0),
            ..Self::new(terms, statement)
        };
    }

    /// Refuses a term that would pass the limit if the statement kept it. `at` is where it is
    /// written.
    #[inline]
    pub fn check<'a>(&mut self, terms: &Terms<'a>, term: Term<'a>, at: Span) -> Checked<Term<'a>> {
        let read = at
            .end
            .min(self.statement.end)
            .saturating_sub(self.statement.start);
        self.bytes_read = self.bytes_read.max(read.into());
        within_limit(self.total(terms, term.size), at)?;
        Ok(term)
    }

    /// Counts a finished formula or sort of the statement.
    pub fn keep<'a>(&mut self, terms: &Terms<'a>, term: Term<'a>, at: Span) -> Checked<Term<'a>> {
        self.check(terms, term, at)?;
        self.kept += u64::from(term.size);
        Ok(term)
    }

    /// Counts a node for each statement that an `include` brings in.
    pub(super) fn include(&mut self, statements: usize, at: Span) -> Checked<()> {
        self.spent += statements as u64;
        within_limit(self.spent, at)
    }

    /// The cost of everything so far, and of so many `more` nodes.
    #[inline]
    fn total(&self, terms: &Terms<'_>, more: u32) -> u64 {
        let nodes = self.kept + u64::from(more) + (terms.work() - self.work_before) / WORK_PER_NODE;
        self.spent + nodes.saturating_sub(self.bytes_read * FREE_NODES_PER_BYTE)
    }
}

#[inline]
fn within_limit(nodes: u64, at: Span) -> Checked<()> {
    if nodes <= MOST_EXPANDED_NODES {
        Ok(())
    } else {
        Err(too_large(at))
    }
}

#[cold]
fn too_large(at: Span) -> Box<Diagnostic> {
    let message = format!(
        "the formulas expand to more than {MOST_EXPANDED_NODES} nodes, which is vdkc's limit"
    );
    let help = "local definitions, defined sorts, conditionals, `distinct` and nested binders all count, \
        in a whole problem or in one step of a proof";
    Diagnostic::new(message)
        .at(at, "the limit is passed here")
        .help(help)
        .into()
}

//! What a compilation writes, and how.

use crate::backends::Backend;

/// What to write: the dump of an IR, or a script.
#[derive(Clone, Copy)]
pub enum Target<'b> {
    /// The syntax tree, as TSTP.
    Ast,
    /// The clause graph.
    Clauses,
    /// The clause graph for Graphviz, with the holes marked.
    Dot,
    /// The elaborated IR.
    Elab,
    /// The λΠ IR.
    Lpi,
    /// A script for a checker.
    Script(&'b dyn Backend),
}

/// How to compile.
#[derive(Clone, Debug)]
pub struct Options {
    /// Without this, each step is a theorem of its own, named after it.
    pub optimise: bool,
    /// Limits a dump to the step of this name. A script is always whole.
    pub step: Option<String>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            optimise: true,
            step: None,
        }
    }
}

/// What a proof has to keep to, beyond being right.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rules {
    /// Those of the ProoVer 2026 competition.
    ProoVer,
}

/// Takes a TPTP problem, and gives a prover's output if that may hold a proof.
#[derive(Clone, Copy)]
pub(crate) struct ExternalProver<'p>(pub &'p (dyn Fn(&str) -> Option<Vec<u8>> + Sync));

impl std::fmt::Debug for ExternalProver<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("ExternalProver")
    }
}

//! The forms to which no standard gives a meaning, and which are read as Vampire reads them.

use std::collections::BTreeSet;

/// A form that a problem may have although its language lacks it. `docs/problem.md` says what each
/// means.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Extension {
    SortsWithoutBrackets,
}

/// Those that a problem uses.
pub(crate) type Extensions = BTreeSet<Extension>;

impl Extension {
    /// How the report names it.
    pub fn phrase(self) -> &'static str {
        match self {
            Self::SortsWithoutBrackets => "sort arguments without brackets",
        }
    }
}

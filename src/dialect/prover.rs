//! The provers that have rules in the table.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Prover {
    Vampire,
    E,
    Metis,
    Leo,
    Iprover,
    Zipperposition,
}

impl Prover {
    /// Whether vdkc knows all that its steps may rest on, and so may call one wrong. The others
    /// have built-in theories, and share the names of their rules with yet other provers.
    pub(super) fn is_known(self) -> bool {
        matches!(self, Self::Vampire | Self::E | Self::Metis)
    }
}

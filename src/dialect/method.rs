//! The kinds of reasoning that provers' rules stand for.

/// A way to prove a step. `elab/methods/table.rs` has the code of each, and `docs/rules.md` says
/// what it finds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Method {
    Instance,
    Resolution,
    UnitResolution,
    Superposition,
    InnerRewriting,
    Normalisation,
    Propagation,
    Sat,
    Splitting,
    Unfolding,
    Clausification,
    Conjunct,
    Patterns,
    Clausewise,
    Walk,
    Extensionality,
    Skolemisation,
    Miniscoping,
    Desugaring,
    Division,
    Proxy,
    Conversion,
    TruthValue,
    Simplification,
    LambdaReplay,
    Theory,
    Embedding,
    Generalisation,
    Acyclicity,
    Induction,
    Cases,
    Replay,
    Saturation,
}

impl Method {
    /// Whether it has nothing to add in a first-order proof.
    pub fn is_higher_order(self) -> bool {
        matches!(
            self,
            Self::Extensionality
                | Self::Proxy
                | Self::Conversion
                | Self::TruthValue
                | Self::Simplification
                | Self::LambdaReplay
        )
    }

    /// Whether it takes clauses to a clause, and looks at no definition or theory.
    pub(super) fn is_clausal_inference(self) -> bool {
        matches!(
            self,
            Self::Instance
                | Self::Conversion
                | Self::Resolution
                | Self::UnitResolution
                | Self::Superposition
                | Self::InnerRewriting
                | Self::Propagation
        )
    }
}

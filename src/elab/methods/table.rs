//! The one table of methods. `docs/rules.md` says what each finds.

use super::context::Context;
use super::failure::Outcome;
use super::goal::Goal;
use super::{avatar, clausal, clausify, datatypes, higher_order, saturation, smt, transform};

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
    Clausewise,
    Walk,
    Extensionality,
    Skolemisation,
    Miniscoping,
    Desugaring,
    Proxy,
    Conversion,
    TruthValue,
    Theory,
    Acyclicity,
    Induction,
    Cases,
    Replay,
    Saturation,
}

impl Method {
    pub fn run<'a>(self, context: &mut Context<'_, 'a>, goal: &Goal<'a>) -> Outcome<'a> {
        let method = match self {
            Self::Instance => clausal::by_instance,
            Self::Resolution => clausal::by_resolution,
            Self::UnitResolution => clausal::by_unit_resolution,
            Self::Superposition => clausal::by_superposition,
            Self::InnerRewriting => clausal::by_inner_rewriting,
            Self::Normalisation => clausal::by_normalisation,
            Self::Propagation => avatar::by_propagation,
            Self::Sat => avatar::by_sat_solver,
            Self::Splitting => avatar::by_splitting,
            Self::Unfolding => clausify::by_unfolding,
            Self::Clausification => clausify::by_clausification,
            Self::Conjunct => clausify::by_conjunct,
            Self::Clausewise => clausify::by_clauses,
            Self::Walk => transform::by_walk,
            Self::Extensionality => transform::by_extensionality,
            Self::Skolemisation => transform::by_skolemisation,
            Self::Miniscoping => transform::by_miniscoping,
            Self::Desugaring => transform::by_desugaring,
            Self::Proxy => higher_order::by_proxy,
            Self::Conversion => higher_order::by_conversion,
            Self::TruthValue => higher_order::by_truth_value,
            Self::Theory => smt::by_theory,
            Self::Acyclicity => datatypes::by_acyclicity,
            Self::Induction => datatypes::by_induction,
            Self::Cases => datatypes::by_cases,
            Self::Replay => saturation::by_replay,
            Self::Saturation => saturation::by_saturation,
        };
        method(context, goal)
    }

    /// Whether it has nothing to add in a first-order proof.
    pub fn is_higher_order(self) -> bool {
        matches!(
            self,
            Self::Extensionality | Self::Proxy | Self::Conversion | Self::TruthValue
        )
    }
}

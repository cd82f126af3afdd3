//! The one table of methods. `docs/rules.md` says what each finds.

use super::context::Context;
use super::failure::Outcome;
use super::goal::Goal;
use super::{
    avatar, clausal, clausify, datatypes, higher_order, saturation, simplification, smt, transform,
};
use crate::dialect::Method;

/// Lets the method look for a proof of the goal.
pub(crate) fn run<'a>(
    method: Method,
    context: &mut Context<'_, 'a>,
    goal: &Goal<'a>,
) -> Outcome<'a> {
    let prove = match method {
        Method::Instance => clausal::by_instance,
        Method::Resolution => clausal::by_resolution,
        Method::UnitResolution => clausal::by_unit_resolution,
        Method::Superposition => clausal::by_superposition,
        Method::InnerRewriting => clausal::by_inner_rewriting,
        Method::Normalisation => clausal::by_normalisation,
        Method::Propagation => avatar::by_propagation,
        Method::Sat => avatar::by_sat_solver,
        Method::Splitting => avatar::by_splitting,
        Method::Unfolding => clausify::by_unfolding,
        Method::Clausification => clausify::by_clausification,
        Method::Conjunct => clausify::by_conjunct,
        Method::Patterns => clausify::by_patterns,
        Method::Clausewise => clausify::by_clauses,
        Method::Walk => transform::by_walk,
        Method::Extensionality => transform::by_extensionality,
        Method::Skolemisation => transform::by_skolemisation,
        Method::Miniscoping => transform::by_miniscoping,
        Method::Desugaring => transform::by_desugaring,
        Method::Division => transform::by_division,
        Method::Proxy => higher_order::by_proxy,
        Method::Conversion => higher_order::by_conversion,
        Method::TruthValue => higher_order::by_truth_value,
        Method::Simplification => simplification::by_simplification,
        Method::LambdaReplay => higher_order::by_lambda_replay,
        Method::Theory => smt::by_theory,
        Method::Embedding => smt::by_embedding,
        Method::Generalisation => smt::by_generalisation,
        Method::Acyclicity => datatypes::by_acyclicity,
        Method::Induction => datatypes::by_induction,
        Method::Cases => datatypes::by_cases,
        Method::Replay => saturation::by_replay,
        Method::Saturation => saturation::by_saturation,
    };
    prove(context, goal)
}

//! Methods for clauses with Boolean terms and functions. `docs/higher-order.md` explains them.
//!
//! The methods are in `conversion`, `proxy` and `truth_value`. All three use higher-order matching,
//! which `solution` sets up and `matching` carries out. `replay` has a method of its own, for
//! steps that list several inferences.

mod bindings;
mod connectives;
mod conversion;
mod goals;
mod leibniz;
mod matching;
mod proxy;
mod refuter;
mod replay;
mod solution;
mod substitution;
mod truth_value;

pub(crate) use conversion::by_conversion;
pub(crate) use proxy::by_proxy;
pub(crate) use replay::by_lambda_replay;
pub(crate) use truth_value::by_truth_value;

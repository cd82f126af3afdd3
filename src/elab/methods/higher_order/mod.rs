//! Methods for clauses with Boolean terms and functions. `docs/higher-order.md` explains them.

mod inference;
mod matching;
mod proxies;
mod unify;

pub(crate) use inference::modulo_conversion;
pub(crate) use proxies::{by_truth_value, open_proxy};

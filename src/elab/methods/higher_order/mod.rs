//! Methods for clauses with Boolean terms and functions. `docs/higher-order.md` explains them.

mod entries;
mod inference;
mod matching;
mod proxies;
mod unify;

pub(crate) use entries::{by_conversion, by_proxy, by_truth_value};

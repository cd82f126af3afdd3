//! What each prover's names and notation mean. No trusted file depends on it.

pub(crate) mod applicative;
mod lookup;
mod method;
mod prover;
mod rule_table;
mod rules;
pub(crate) mod symbols;
pub(crate) mod theories;

pub(crate) use lookup::{is_vampire_rule, methods_of, prover_of};
pub(crate) use method::Method;
pub(crate) use prover::Prover;
pub(crate) use rule_table::FALLBACK;
pub(crate) use rules::{
    Rule, RuleKind, UNFOLDING_RULE, are_typical_of_vampire, defines_let, is_about_datatypes,
    is_clausification, is_plain_consequence, may_change_answers, may_need_datatypes,
    renames_variables,
};

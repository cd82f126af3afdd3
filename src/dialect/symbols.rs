//! The symbols that provers introduce, and how they respell those of a problem. All are Vampire's
//! unless it says so.

use crate::kernel::{Domain, Operator};

/// E's answer literal `$answer(t)`, which is false.
pub(crate) const ANSWER: &str = "$answer";

/// iProver prints an atom `p(X)` as `p(X) = iProver_top` once it goes to superposition.
pub(crate) const IPROVER_TRUTH: &str = "iProver_top";

/// What the name of an AVATAR split starts with in Vampire 4.0. The splits of a numbered proof get
/// such names too.
pub(crate) const SPLIT_PREFIX: &str = "$spl";

pub(crate) fn is_split(name: &str) -> bool {
    name.starts_with(SPLIT_PREFIX)
}

/// What the name of a Skolem symbol starts with, as in `sK3`.
pub(crate) const SKOLEM_PREFIX: &str = "sK";

pub(crate) fn is_skolem(name: &str) -> bool {
    name.starts_with(SKOLEM_PREFIX)
}

/// Whether the name of a subformula may occur negated in its place. Leo-III's `sk7` does, where the
/// subformula is negative.
pub(crate) fn may_stand_negated(name: &str) -> bool {
    name.strip_prefix("sk")
        .is_some_and(|number| number.parse::<u64>().is_ok())
}

/// How many variables a symbol of E's depends on: 2, for `esk7_2` or `epred7_2`. In THF it may take
/// further arguments.
pub(crate) fn skolem_arity(name: &str) -> Option<usize> {
    let numbers = name.strip_prefix("esk").or(name.strip_prefix("epred"))?;
    let (_serial, arity) = numbers.split_once('_')?;
    arity.parse().ok()
}

/// Whether it is named like `sP3`, which stands for a subformula.
pub(crate) fn is_subformula_name(name: &str) -> bool {
    name.starts_with("sP")
}

/// Whether it is named like `lG3`, which replaces a `$let` that has free variables.
pub(crate) fn is_renamed_let(name: &str) -> bool {
    name.starts_with("lG")
}

/// The number of a symbol such as `mG3`, which replaces a `match`.
pub(crate) fn match_number(name: &str) -> Option<u64> {
    name.strip_prefix("mG")?.parse().ok()
}

/// Whether the name is `original` and a number, as in `f3` and `'$abs3'`.
pub(crate) fn is_named_after(name: &str, original: &str) -> bool {
    let number = name
        .trim_matches('\'')
        .strip_prefix(original.trim_matches('\''));
    number.is_some_and(|number| number.parse::<u64>().is_ok())
}

/// Whether it is named like the subterm relation of a datatype, such as `'$subtermnat'`.
pub(crate) fn is_subterm_relation(name: &str) -> bool {
    name.starts_with("'$subterm")
}

/// How the names start that are made from a name that has quotes already, as in
/// `'$subterm'my list''`.
pub(crate) const STEMS_OF_QUOTED_NAMES: [&str; 3] = ["'$subterm'", "'sPN_'", "'sFN_'"];

/// Whether Vampire prints the operator without its `$`, where the problem does not have it.
pub(crate) fn is_printed_bare(operator: Operator) -> bool {
    matches!(
        operator,
        Operator::Floor | Operator::Ceiling | Operator::Truncate
    )
}

/// For an operator of arithmetic: its arity, and the sort of its result unless that is the sort of
/// its arguments.
pub(crate) fn operator_type(name: &str) -> Option<(usize, Option<&'static str>)> {
    let operator = Operator::named(name.strip_prefix('$')?)?;
    let result = match operator.target() {
        Some(Domain::Int) => Some("$int"),
        Some(Domain::Rat) => Some("$rat"),
        Some(Domain::Real) => Some("$real"),
        None => operator.result(Domain::Int).is_none().then_some("$o"),
    };
    Some((operator.arity(), result))
}

/// Whether all provers print the name as it is. Vampire drops or adds quotes, and has its own names
/// with a `$`.
pub(crate) fn is_printed_faithfully(name: &str) -> bool {
    !name.starts_with("'$") && !name.contains(['`', '\\'])
}

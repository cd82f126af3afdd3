//! Provers' own notation for THF. Vampire has a first-order one, which it prints if it has found
//! nothing higher-order in the problem.

/// `vAPP(domain, codomain, function, argument)`.
pub(crate) const APPLY: &str = "vAPP";

/// `vLAM(domain, codomain, body)`, whose variable is a [de Bruijn index](de_bruijn_index).
pub(crate) const LAMBDA: &str = "vLAM";

/// `vEPSILON @ sort @ predicate`, which is TPTP's `@@+`.
pub(crate) const CHOICE: &str = "vEPSILON";

/// TPTP's spelling of a connective or a quantifier that is used as a term, with `arity` sorts as
/// arguments.
pub(crate) fn connective(name: &str, arity: usize) -> Option<&'static str> {
    match (name, arity) {
        ("vNOT", 0) => Some("~"),
        ("vAND", 0) => Some("&"),
        ("vOR", 0) => Some("|"),
        ("vIMP", 0) => Some("=>"),
        ("vIFF", 0) => Some("<=>"),
        ("vXOR", 0) => Some("<~>"),
        ("vEQ", 1) => Some("@="),
        ("vPI", 1) => Some("!!"),
        ("vSIGMA", 1) => Some("??"),
        _ => None,
    }
}

/// The index of a bound variable such as `db0(sort)`.
pub(crate) fn de_bruijn_index(name: &str) -> Option<usize> {
    name.strip_prefix("db")?.parse().ok()
}

/// TPTP's spelling of a connective that E prints by its name, where it lacks arguments.
pub(crate) fn named_connective(name: &str) -> Option<&'static str> {
    match name {
        "$not" => Some("~"),
        "$and" => Some("&"),
        "$or" => Some("|"),
        "$impl" => Some("=>"),
        "$bimpl" => Some("<="),
        "$equiv" => Some("<=>"),
        "$xor" => Some("<~>"),
        "$nand" => Some("~&"),
        "$nor" => Some("~|"),
        "$eq" => Some("="),
        "$neq" => Some("!="),
        _ => None,
    }
}

/// E's name for the variable of a λ that is inside `depth` others.
pub(crate) fn lambda_variable(depth: usize) -> String {
    format!("Z{depth}")
}

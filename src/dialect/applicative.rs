//! Vampire's first-order notation for THF. It prints this if it has found nothing higher-order in
//! the problem.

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

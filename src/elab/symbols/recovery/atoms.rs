//! Names for atoms. Vampire gives one only to an atom that it has read as a term, such as the
//! condition of an `$ite`.
//!
//! ```text
//! clause      ~q | sP
//! guess       sP := q
//! ```

use super::constraint::Constraint;
use crate::dialect::symbols::is_subformula_name;
use crate::elab::search::{Assumptions, are_distinct_vars};
use crate::elab::symbols::table::Symbols;
use crate::kernel::{Term, Terms};

/// A name and an atom, if the clause could be half of their equivalence.
pub(super) fn named_atom<'a>(
    table: &Symbols<'a>,
    terms: &Terms<'a>,
    clause: &Assumptions<'a>,
) -> Option<[Term<'a>; 2]> {
    let Constraint {
        unknowns, names, ..
    } = Constraint::new(table, terms, clause);
    let (&[symbol], &[name]) = (&unknowns[..], &names[..]) else {
        return None;
    };
    let [other] = Vec::from_iter(clause.literals().filter(|&literal| literal != name))[..] else {
        return None;
    };
    let is_half = is_subformula_name(&terms.symbol(symbol).name)
        && are_distinct_vars(name.atom().args)
        && name.is_positive() != other.is_positive();
    is_half.then(|| [name.atom(), other.atom()])
}

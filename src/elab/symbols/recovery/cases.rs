//! Vampire splits a clause into the two cases of each Boolean Skolem term, even where that term is
//! an argument of a name.
//!
//! ```text
//! clauses     sP($true) | q | ~sK      sP($false) | q | sK
//! stand for   sP(sK) | q
//! ```

use super::constraint::is_boolean_skolem;
use crate::dialect::symbols::is_subformula_name;
use crate::elab::search::Assumptions;
use crate::kernel::{Head, Term, Terms};

/// A name in which a truth value stands for a Skolem term.
#[derive(Clone, Copy)]
pub(crate) struct SkolemCase<'a> {
    /// The assumption that has the name, with a loose index in place of the value.
    pub motive: Term<'a>,
    pub value: Term<'a>,
    /// The assumptions say that it has the value.
    pub skolem: Term<'a>,
}

impl<'a> SkolemCase<'a> {
    /// The case that one of the assumptions seems to be.
    pub fn of(terms: &Terms<'a>, literal: Term<'a>, assumptions: &Assumptions<'a>) -> Option<Self> {
        let name = literal.atom();
        if !is_subformula_name(&terms.symbol(name.symbol()?).name) {
            return None;
        }
        assumptions.literals().find_map(|condition| {
            let skolem = condition.atom();
            let value = terms.constant(if condition.is_positive() {
                Head::True
            } else {
                Head::False
            });
            let position = name.args.iter().position(|&arg| arg == value)?;
            if !is_boolean_skolem(terms, skolem.symbol()?) {
                return None;
            }
            let mut args = name.args.to_vec();
            args[position] = terms.constant(Head::Bound(0));
            let motive = terms.with_polarity(literal.is_positive(), terms.make(name.head, &args));
            Some(Self {
                motive,
                value,
                skolem,
            })
        })
    }
}

pub(super) fn has_case<'a>(terms: &Terms<'a>, clause: &Assumptions<'a>) -> bool {
    let mut literals = clause.literals();
    literals.any(|literal| SkolemCase::of(terms, literal, clause).is_some())
}

/// The clause with the Skolem terms put back into its names.
pub(super) fn without_cases<'a>(terms: &Terms<'a>, clause: &Assumptions<'a>) -> Assumptions<'a> {
    let put_back = |literal| match SkolemCase::of(terms, literal, clause) {
        Some(case) => terms.instantiate(case.motive, &[case.skolem]),
        None => literal,
    };
    Assumptions::new(clause.literals().map(put_back))
}

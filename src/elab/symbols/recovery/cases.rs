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
    /// Each case that the literal seems to be. A Skolem term stands for at most one argument.
    pub fn all(terms: &Terms<'a>, literal: Term<'a>, assumptions: &Assumptions<'a>) -> Vec<Self> {
        let name = literal.atom();
        let is_name = |symbol| is_subformula_name(&terms.symbol(symbol).name);
        let is_skolem = |symbol| is_boolean_skolem(terms, symbol);
        let mut cases = Vec::new();
        if !name.symbol().is_some_and(is_name) {
            return cases;
        }
        for condition in assumptions.literals() {
            let skolem = condition.atom();
            if !skolem.symbol().is_some_and(is_skolem) || name.args.contains(&skolem) {
                continue;
            }
            let value = terms.constant(if condition.is_positive() {
                Head::True
            } else {
                Head::False
            });
            for position in (0..name.args.len()).filter(|&at| name.args[at] == value) {
                let mut args = name.args.to_vec();
                args[position] = terms.constant(Head::Bound(0));
                let atom = terms.make(name.head, &args);
                cases.push(Self {
                    motive: terms.with_polarity(literal.is_positive(), atom),
                    value,
                    skolem,
                });
            }
        }
        cases
    }
}

pub(super) fn has_case<'a>(terms: &Terms<'a>, clause: &Assumptions<'a>) -> bool {
    let mut literals = clause.literals();
    literals.any(|literal| !SkolemCase::all(terms, literal, clause).is_empty())
}

/// The clause with the Skolem terms put back into its names.
pub(super) fn without_cases<'a>(terms: &Terms<'a>, clause: &Assumptions<'a>) -> Assumptions<'a> {
    let put_back = |mut literal| {
        while let Some(case) = SkolemCase::all(terms, literal, clause).first() {
            literal = terms.instantiate(case.motive, &[case.skolem]);
        }
        literal
    };
    Assumptions::new(clause.literals().map(put_back))
}

//! What TPTP's connectives and quantifiers mean, in a problem and in a proof.

use crate::kernel::{Head, Term, Terms};
use crate::syntax::ast::{Binary, Chain, Quantifier};

pub(crate) fn connect<'a>(
    terms: &Terms<'a>,
    connective: Binary,
    left: Term<'a>,
    right: Term<'a>,
) -> Term<'a> {
    match connective {
        Binary::ImpliedBy => terms.imp(right, left),
        Binary::Iff => terms.make(Head::Iff, &[left, right]),
        Binary::Xor => terms.not(terms.make(Head::Iff, &[left, right])),
        Binary::Nor => terms.not(terms.make(Head::Or, &[left, right])),
        Binary::Nand => terms.not(terms.make(Head::And, &[left, right])),
        _ => terms.imp(left, right),
    }
}

pub(crate) fn junction<'a>(terms: &Terms<'a>, chain: Chain, mut operands: Vec<Term<'a>>) -> Term<'a> {
    let last = operands.pop().expect("a chain has two operands or more");
    terms.chain(if chain == Chain::Or { Head::Or } else { Head::And }, &operands, last)
}

pub(crate) fn quantify<'a>(
    terms: &Terms<'a>,
    quantifier: Quantifier,
    sorts: &[Term<'a>],
    body: Term<'a>,
) -> Term<'a> {
    terms.chain(if quantifier == Quantifier::Forall { Head::Forall } else { Head::Exists }, sorts, body)
}

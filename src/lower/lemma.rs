//! The generic lemmas of lowering. They hold for any formulas, and each is written where it is
//! first needed.

use crate::limits::output::OPERANDS_PER_CASE_LEMMA;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Lemma {
    /// For a block of so many existential quantifiers: see `block.rs`.
    Block(BlockRule, usize),
    /// For the first operands of a long disjunction: see `disjunction.rs`.
    Cases(Signs),
}

/// Each lemma for a block takes the sorts `a…` and a predicate `p` over them.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum BlockRule {
    /// From `x…` and `p x…`, that some values have `p`.
    Witness,
    /// Falsum, if some values have `p` and no values do.
    Exhaust,
}

/// Which of the operands are negations, and come with a proof of what they deny.
pub(super) type Signs = [bool; OPERANDS_PER_CASE_LEMMA];

impl Lemma {
    pub fn name(self) -> String {
        match self {
            Self::Block(BlockRule::Witness, length) => format!("exists_intro_{length}"),
            Self::Block(BlockRule::Exhaust, length) => format!("exists_elim_{length}"),
            Self::Cases(signs) => {
                let letters = signs.map(|is_negation| if is_negation { 'n' } else { 'p' });
                format!("or_{}", String::from_iter(letters))
            }
        }
    }
}

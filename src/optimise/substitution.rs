//! The substitution under which a fused proof is copied.

use crate::kernel::{Head, Term};
use crate::logic::Proofs;
use crate::stack::deeper;
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

/// A proof that takes a formula apart mentions every part, so parts of this many nodes are copied only once.
const LARGE: u32 = 256;

/// One copy of a fact's proof.
#[derive(Default)]
pub(super) struct Substitution<'a> {
    /// What becomes of each variable that changes, by its number.
    pub values: Vec<Option<Term<'a>>>,
    /// What the hypotheses and the large formulas seen so far became.
    pub images: IndexMap<Term<'a>, Term<'a>, FxBuildHasher>,
    pub nesting: u32,
}

impl<'a> Substitution<'a> {
    pub fn value(&self, var: Term<'a>) -> Option<Term<'a>> {
        if let Head::Var(number) = var.head {
            *self.values.get(number as usize)?
        } else {
            None
        }
    }

    pub fn keeps(&self, term: Term<'a>) -> bool {
        term.var_limit == 0 || self.values.is_empty()
    }

    pub fn term(&mut self, proofs: &Proofs<'a>, term: Term<'a>) -> Term<'a> {
        if self.keeps(term) {
            term
        } else if term.size >= LARGE && term.symbol().is_none() {
            self.remembered(term, |copy| {
                proofs.make(term.head, &deeper(|| copy.terms(proofs, term.args)))
            })
        } else {
            self.value(term)
                .unwrap_or_else(|| proofs.substitute(term, |var| self.value(var)))
        }
    }

    pub fn terms(&mut self, proofs: &Proofs<'a>, terms: &[Term<'a>]) -> Vec<Term<'a>> {
        terms.iter().map(|&term| self.term(proofs, term)).collect()
    }

    pub fn hypothesis(&mut self, proofs: &Proofs<'a>, formula: Term<'a>) -> Term<'a> {
        if self.keeps(formula) {
            formula
        } else {
            self.remembered(formula, |copy| copy.term(proofs, formula))
        }
    }

    fn remembered(&mut self, term: Term<'a>, copy: impl FnOnce(&mut Self) -> Term<'a>) -> Term<'a> {
        self.images.get(&term).copied().unwrap_or_else(|| {
            let image = copy(self);
            self.images.insert(term, image);
            image
        })
    }

    /// Gives back the value that the variable had before.
    pub fn bind(&mut self, var: Term<'a>, value: Option<Term<'a>>) -> Option<Term<'a>> {
        let Head::Var(number) = var.head else {
            return None;
        };
        let (number, value) = (number as usize, value.filter(|&value| value != var));
        if self.values.len() <= number {
            value?;
            self.values.resize(number + 1, None);
        }
        std::mem::replace(&mut self.values[number], value)
    }
}

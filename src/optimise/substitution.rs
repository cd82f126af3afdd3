//! The substitution under which an inlined proof is copied.

use crate::kernel::{Head, Term};
use crate::limits::output::SMALLEST_MEMOISED_FORMULA;
use crate::logic::Proofs;
use crate::stack::deeper;
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

/// What the variables become in one copy of a fact's proof.
#[derive(Default)]
pub(super) struct Substitution<'a> {
    /// The value of each variable that changes, by its number.
    values: Vec<Option<Term<'a>>>,
    /// What the hypotheses and the large formulas seen so far became.
    pub images: IndexMap<Term<'a>, Term<'a>, FxBuildHasher>,
    /// The number of inlined proofs that this copy is in, with itself.
    pub nesting: u32,
}

impl<'a> Substitution<'a> {
    /// An empty one, for a copy at this depth.
    pub fn nested(nesting: u32) -> Self {
        Self {
            nesting,
            ..Self::default()
        }
    }

    /// Whether no variable has ever had a value.
    pub fn is_identity(&self) -> bool {
        self.values.is_empty()
    }

    /// Whether it has a value with more nodes than the variable.
    pub fn has_compound_value(&self) -> bool {
        self.values.iter().flatten().any(|value| value.size > 1)
    }

    /// The value of the term, if that is a variable that changes.
    pub fn value(&self, var: Term<'a>) -> Option<Term<'a>> {
        match var.head {
            Head::Var(number) => *self.values.get(number as usize)?,
            _ => None,
        }
    }

    /// Whether the term stays as it is, as far as a quick look can tell.
    pub fn keeps(&self, term: Term<'a>) -> bool {
        term.var_limit == 0 || self.is_identity()
    }

    /// The image of the term.
    pub fn term(&mut self, proofs: &Proofs<'a>, term: Term<'a>) -> Term<'a> {
        if self.keeps(term) {
            return term;
        }
        if term.size >= SMALLEST_MEMOISED_FORMULA && term.symbol().is_none() {
            return self.memoised(term, |this| {
                let args = deeper(|| this.terms(proofs, term.args));
                proofs.make(term.head, &args)
            });
        }
        match self.value(term) {
            Some(value) => value,
            None => proofs.substitute(term, |var| self.value(var)),
        }
    }

    pub fn terms(&mut self, proofs: &Proofs<'a>, terms: &[Term<'a>]) -> Vec<Term<'a>> {
        terms.iter().map(|&term| self.term(proofs, term)).collect()
    }

    /// The image of a hypothesis. It is needed again at each use, so it is kept whatever its size.
    pub fn hypothesis(&mut self, proofs: &Proofs<'a>, formula: Term<'a>) -> Term<'a> {
        if self.keeps(formula) {
            return formula;
        }
        self.memoised(formula, |this| this.term(proofs, formula))
    }

    fn memoised(
        &mut self,
        term: Term<'a>,
        compute: impl FnOnce(&mut Self) -> Term<'a>,
    ) -> Term<'a> {
        if let Some(&image) = self.images.get(&term) {
            return image;
        }
        let image = compute(self);
        self.images.insert(term, image);
        image
    }

    /// Gives the variable a value or takes that away, and gives back the one that it had.
    pub fn bind(&mut self, var: Term<'a>, value: Option<Term<'a>>) -> Option<Term<'a>> {
        let Head::Var(number) = var.head else {
            return None;
        };
        let number = number as usize;
        let value = value.filter(|&value| value != var);
        if self.values.len() <= number && value.is_some() {
            self.values.resize(number + 1, None);
        }
        std::mem::replace(self.values.get_mut(number)?, value)
    }
}

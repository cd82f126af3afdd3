//! Vampire orders the arguments of a new symbol by the numbers in its variables' names. Those follow
//! the binders unless the formula was shuffled. The order is only a hint for the search.

use crate::logic::{Head, Term, Terms};
use rustc_hash::FxHashMap;

#[derive(Default)]
pub(in crate::elab) struct Numbering<'a> {
    /// The number of each binder of the formula, from left to right.
    printed: Vec<u32>,
    /// For each quantified subformula that has come to the surface, the position of its first binder.
    positions: FxHashMap<Term<'a>, usize>,
    numbers: FxHashMap<Term<'a>, u32>,
}

impl<'a> Numbering<'a> {
    pub fn new(terms: &Terms<'a>, formula: Term<'a>, printed: &[u32]) -> Self {
        let mut numbering = Self { printed: printed.to_vec(), ..Self::default() };
        numbering.locate(terms, formula, 0);
        numbering
    }

    /// Notes the outermost quantifiers of `formula`, whose first binder has the given position.
    fn locate(&mut self, terms: &Terms<'a>, formula: Term<'a>, mut position: usize) {
        let mut pending = vec![(formula, true)];
        while let Some((part, is_outermost)) = pending.pop().filter(|_| position < self.printed.len()) {
            terms.spend(1);
            match part.head {
                Head::Forall | Head::Exists => {
                    if is_outermost {
                        self.positions.entry(part).or_insert(position);
                    }
                    position += 1;
                    pending.push((part.args[1], false));
                }
                Head::And | Head::Or | Head::Imp | Head::Iff => {
                    pending.extend(part.args.iter().rev().map(|&operand| (operand, is_outermost)))
                }
                _ => {}
            }
        }
    }

    /// `other` has the binders of `quantified`.
    pub(super) fn restate(&mut self, quantified: Term<'a>, other: Term<'a>) {
        if let Some(&position) = self.positions.get(&quantified) {
            self.positions.entry(other).or_insert(position);
        }
    }

    /// `body` is what lies under the leading quantifiers of `quantified`, with `vars` for their variables.
    pub(super) fn open(
        &mut self,
        terms: &Terms<'a>,
        quantified: Term<'a>,
        vars: &[Term<'a>],
        body: Term<'a>,
    ) {
        if let Some(&position) = self.positions.get(&quantified) {
            self.numbers.extend(vars.iter().copied().zip(self.printed[position..].iter().copied()));
            self.locate(terms, body, position + vars.len());
        }
    }

    /// A key that sorts variables as Vampire does.
    pub(super) fn rank(&self, var: Term<'a>) -> (Option<u32>, Head) {
        (self.numbers.get(&var).copied(), var.head)
    }
}

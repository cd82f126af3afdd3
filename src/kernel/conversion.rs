//! Definitions, and equality up to them and β.

use super::store::Terms;
use super::term::{Head, SymbolId, Term};
use crate::limits::kernel::MOST_CONVERSION_WORK;
use crate::stack::deeper;
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashSet};

/// The symbols that a program defines, in order.
#[derive(Clone, Default)]
pub(crate) struct Definitions<'a> {
    /// The body of each defined symbol, under one binder for each argument. A body may only
    /// mention symbols that are defined earlier or not at all.
    pub bodies: IndexMap<SymbolId, Term<'a>, FxBuildHasher>,
}

impl<'a> Definitions<'a> {
    pub fn contains(&self, symbol: SymbolId) -> bool {
        self.bodies.contains_key(&symbol)
    }

    /// The position of the definition of the symbol at the root.
    pub fn position(&self, term: Term<'a>) -> Option<usize> {
        self.bodies.get_index_of(&term.symbol()?)
    }

    /// The term with the symbol at its root replaced by its definition.
    pub fn unfold(&self, terms: &Terms<'a>, term: Term<'a>) -> Option<Term<'a>> {
        let body = *self.bodies.get(&term.symbol()?)?;
        Some(terms.instantiate(body, term.args))
    }

    /// An application after one step of β or of unfolding at its head.
    fn reduce(&self, terms: &Terms<'a>, term: Term<'a>) -> Option<Term<'a>> {
        let (Head::Apply, &[arrow, function, argument]) = (term.head, term.args) else {
            return None;
        };
        if function.head == Head::Lambda {
            return Some(terms.instantiate(function.body(), &[argument]));
        }
        let function = self
            .unfold(terms, function)
            .or_else(|| deeper(|| self.reduce(terms, function)))?;
        Some(terms.make(Head::Apply, &[arrow, function, argument]))
    }

    /// Whether the terms are equal up to definitions and β. A symbol that is at the root of both is
    /// not unfolded: its arguments must be convertible.
    pub(super) fn convertible(&self, terms: &Terms<'a>, left: Term<'a>, right: Term<'a>) -> bool {
        let mut pending = vec![(left, right)];
        // Any failure fails the whole comparison, so a pair that was met before needs no second
        // look.
        let mut met = FxHashSet::default();
        let deadline = terms.work() + MOST_CONVERSION_WORK;
        while let Some((left, right)) = pending.pop() {
            if terms.work() > deadline {
                return false;
            }
            if left == right || !met.insert((left, right)) {
                continue;
            }
            if let Some(reduced) = self.reduce(terms, left) {
                pending.push((reduced, right));
            } else if let Some(reduced) = self.reduce(terms, right) {
                pending.push((left, reduced));
            } else if left.head == right.head && !left.is_var() {
                pending.extend(left.args.iter().copied().zip(right.args.iter().copied()));
            } else {
                // The later definition may mention the earlier, but not the other way round.
                let (later, earlier) = if self.position(left) > self.position(right) {
                    (left, right)
                } else {
                    (right, left)
                };
                let Some(unfolded) = self.unfold(terms, later) else {
                    return false;
                };
                pending.push((unfolded, earlier));
            }
        }
        true
    }
}

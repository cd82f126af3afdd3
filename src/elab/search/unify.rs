//! First-order unification with backtracking, modulo the symmetry of an equation at the root.
//!
//! Matching is the special case in which one of the terms is in the [`RIGID`] bank.

use super::bank::{Bank, Placed, RIGID};
use super::budget::Budget;
use crate::kernel::{Head, Term, Terms};
use crate::limits::search::{ARGUMENTS_PER_UNIT, WORK_WORTH_REMEMBERING};
use crate::stack::deeper;
use rustc_hash::FxHashSet;

/// A substitution that grows by unification, and can go back to any earlier [mark](Self::mark).
pub(crate) struct Unifier<'a> {
    terms: &'a Terms<'a>,
    pub budget: Budget<'a>,
    /// Whether a loose index matches anything, and so does a formula inside a term. The bindings
    /// are then only hints.
    has_wildcards: bool,
    /// Whether an unknown matches a term with a loose index, and stays unknown.
    pub skips_bound: bool,
    /// The value of each unknown, which may have unknowns itself.
    slots: Vec<Option<Placed<'a>>>,
    /// Each change to a slot, with the value that it had before.
    trail: Vec<(usize, Option<Placed<'a>>)>,
    /// The first slot of the next bank.
    next_base: u32,
}

/// The ways round in which an atom can be matched: whether to swap its sides.
pub(crate) fn orientations(atom: Term<'_>) -> &'static [bool] {
    if atom.is_equation() {
        &[false, true]
    } else {
        &[false]
    }
}

/// The arguments of an atom, with the sides of an equation swapped if so asked.
pub(crate) fn oriented_args<'a>(
    atom: Term<'a>,
    swap: bool,
) -> impl DoubleEndedIterator<Item = Term<'a>> + ExactSizeIterator {
    /// The positions of the sort, the right side and the left side.
    const SWAPPED: [usize; 3] = [0, 2, 1];
    (0..atom.args.len())
        .map(move |position| atom.args[if swap { SWAPPED[position] } else { position }])
}

impl<'a> Unifier<'a> {
    pub fn new(budget: Budget<'a>) -> Self {
        Self {
            terms: budget.terms(),
            budget,
            has_wildcards: false,
            skips_bound: false,
            slots: Vec::new(),
            trail: Vec::new(),
            next_base: 0,
        }
    }

    /// A unifier for guessing values from atoms that stand under binders.
    pub fn with_wildcards(budget: Budget<'a>) -> Self {
        Self {
            has_wildcards: true,
            ..Self::new(budget)
        }
    }

    /// A new bank for the variables numbered from `floor` up to `limit`. The last bank may exceed
    /// its limit.
    pub fn bank(&mut self, floor: u32, limit: u32) -> Bank {
        let base = self.next_base;
        self.next_base += limit.saturating_sub(floor);
        Bank { base, floor }
    }

    /// The present state, to [undo](Self::undo) to. That of a new unifier is 0.
    pub fn mark(&self) -> usize {
        self.trail.len()
    }

    pub fn undo(&mut self, mark: usize) {
        for (slot, old) in self.trail.drain(mark..).rev() {
            self.slots[slot] = old;
        }
    }

    /// The variables of the first bank that were bound since `mark`, counted from its floor, with
    /// their values.
    pub fn bindings_since(&self, mark: usize) -> impl Iterator<Item = (usize, Term<'a>)> {
        let new = self.trail[mark..].iter().filter(|(_, old)| old.is_none());
        new.filter_map(|&(slot, _)| self.slots[slot].map(|(value, _)| (slot, value)))
    }

    #[inline]
    fn get(&self, slot: usize) -> Option<Placed<'a>> {
        *self.slots.get(slot)?
    }

    fn set(&mut self, slot: usize, value: Placed<'a>) {
        if self.slots.len() <= slot {
            let length = (slot + 1).max(self.next_base as usize);
            self.slots.resize(length, None);
        }
        let old = self.slots[slot].replace(value);
        self.trail.push((slot, old));
    }

    /// Follows bindings at the root. A term without unknowns comes back in the rigid bank.
    #[inline]
    pub fn root(&self, (mut term, mut bank): Placed<'a>) -> Placed<'a> {
        while let Some(value) = bank.slot(term).and_then(|slot| self.get(slot)) {
            (term, bank) = value;
        }
        (term, if bank.is_rigid(term) { RIGID } else { bank })
    }

    /// Whether the term stands for a variable that has no value yet.
    pub fn is_unknown(&self, placed: Placed<'a>) -> bool {
        let (term, bank) = self.root(placed);
        bank.owns(term)
    }

    /// On failure some bindings may stay; the caller undoes them. Sorts need no care of their own:
    /// they come first among the arguments, and settle the sorts of the others.
    pub fn unify(&mut self, (term, bank): Placed<'a>, right: Placed<'a>) -> bool {
        let left @ (left_term, left_bank) = self.root((term, bank));
        let right @ (right_term, right_bank) = self.root(right);
        if left == right {
            return true;
        }
        if let Some(slot) = left_bank.slot(left_term) {
            return self.bind(slot, right);
        }
        if let Some(slot) = right_bank.slot(right_term) {
            return self.bind(slot, left);
        }
        if left_term.is_var() {
            return false;
        }
        if self.has_wildcards
            && let Some(fits) = self.unify_with_wildcards(left, right)
        {
            return fits;
        }
        if left_bank == RIGID && right_bank == RIGID {
            return false;
        }
        let started = self.terms.work();
        let unified = self.decompose(left, right);
        // If a variable led here, it now points to the other term, so that the two compare at once
        // the next time.
        if unified
            && let Some(slot) = bank.slot(term)
            && self.terms.work() - started > WORK_WORTH_REMEMBERING
        {
            self.set(slot, right);
        }
        unified
    }

    /// Whether two terms that are no unknowns fit, or none if wildcards make no difference to that.
    fn unify_with_wildcards(&mut self, left: Placed<'a>, right: Placed<'a>) -> Option<bool> {
        let (left_term, left_bank) = left;
        let (right_term, _) = right;
        // A formula inside a term may have been rearranged, so a mismatch there says nothing.
        if left_term.head.is_logical() && right_term.head.is_logical() {
            let mark = self.mark();
            if !self.decompose(left, right) {
                self.undo(mark);
            }
            return Some(true);
        }
        if left_term.loose == 0 && right_term.loose == 0 {
            return None;
        }
        Some(match (left_term.head, right_term.head) {
            (Head::Bound(_), _) => true,
            // The index may stand for a Skolem term, but cannot tell the value of an unknown.
            (_, Head::Bound(_)) => left_bank == RIGID,
            _ => self.decompose(left, right),
        })
    }

    #[inline]
    fn decompose(&mut self, left: Placed<'a>, right: Placed<'a>) -> bool {
        deeper(|| self.unify_atoms(left, right, false))
    }

    /// Unifies the arguments of two terms with the same head, with the sides of `left` swapped if
    /// so asked.
    pub fn unify_atoms(
        &mut self,
        (left, left_bank): Placed<'a>,
        (right, right_bank): Placed<'a>,
        swap: bool,
    ) -> bool {
        if left.is_var() || right_bank.owns(right) {
            return self.unify((left, left_bank), (right, right_bank));
        }
        self.terms.spend(left.args.len() / ARGUMENTS_PER_UNIT);
        if left.head != right.head || self.budget.is_spent() {
            return false;
        }
        let mut pairs = oriented_args(left, swap).zip(right.args);
        pairs.all(|(left, &right)| self.unify((left, left_bank), (right, right_bank)))
    }

    /// Gives an unknown its value, unless that mentions a bound variable or the unknown itself.
    fn bind(&mut self, slot: usize, value @ (term, bank): Placed<'a>) -> bool {
        if term.loose > 0 {
            return self.skips_bound;
        }
        if bank != RIGID && self.occurs(slot, value, &mut FxHashSet::default()) {
            return false;
        }
        self.set(slot, value);
        true
    }

    /// The occurs check, which also says yes once the budget is spent. The `cleared` terms have
    /// passed it already.
    fn occurs(&self, slot: usize, placed: Placed<'a>, cleared: &mut FxHashSet<Placed<'a>>) -> bool {
        let placed @ (term, bank) = self.root(placed);
        if let Some(other) = bank.slot(term) {
            return other == slot;
        }
        if bank == RIGID || cleared.contains(&placed) {
            return false;
        }
        let started = self.terms.work();
        let mut args = term.args.iter();
        let occurs = self.budget.is_spent()
            || deeper(|| args.any(|&arg| self.occurs(slot, (arg, bank), cleared)));
        if term.args.len() > 1 && self.terms.work() - started > WORK_WORTH_REMEMBERING {
            cleared.insert(placed);
        }
        occurs
    }

    /// Applies the substitution. Unknowns that are left do not matter, and get arbitrary values.
    pub fn resolve(&mut self, placed: Placed<'a>) -> Term<'a> {
        let terms = self.terms;
        self.resolve_with(placed, &mut |sort| terms.dont_care(sort))
    }

    /// Applies the substitution. Each unknown that is left is bound to what `leftover` gives for
    /// its sort.
    pub fn resolve_with(
        &mut self,
        (term, bank): Placed<'a>,
        leftover: &mut dyn FnMut(Term<'a>) -> Term<'a>,
    ) -> Term<'a> {
        if bank.is_rigid(term) {
            return term;
        }
        let Some(slot) = bank.slot(term) else {
            let terms = self.terms;
            return terms.substitute(term, |var| Some(self.resolve_with((var, bank), leftover)));
        };
        let value = match self.get(slot) {
            Some((value, RIGID)) => return value,
            Some(value) => deeper(|| self.resolve_with(value, leftover)),
            None => {
                let sort = self.resolve_with((term.var_sort(), bank), leftover);
                leftover(sort)
            }
        };
        // Each unknown is resolved once, however often it occurs.
        self.set(slot, (value, RIGID));
        value
    }
}

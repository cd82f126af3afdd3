//! Unification with backtracking. Terms are not copied to rename them apart: each use of a
//! premise gets a bank, and a variable is told apart by its bank.

use super::budget::Budget;
use crate::kernel::{Head, Term, Terms};
use crate::stack::deeper;
use rustc_hash::FxHashSet;

/// Bindings can share subterms, and so be exponential as trees. After this much work, what is found is noted.
const WORTH_NOTING: u64 = 1000;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Bank {
    base: u32,
    /// Variables numbered below this are constants here.
    floor: u32,
}

/// The bank in which all variables are constants, as those of a conclusion are.
pub(crate) const RIGID: Bank = Bank {
    base: 0,
    floor: u32::MAX,
};

impl Bank {
    /// Whether the term is a variable that can be bound here.
    pub fn owns(self, term: Term<'_>) -> bool {
        Unifier::slot((term, self)).is_some()
    }
}

pub(crate) type Placed<'a> = (Term<'a>, Bank);

pub(crate) struct Unifier<'a> {
    terms: &'a Terms<'a>,
    pub budget: Budget<'a>,
    /// Whether an index whose binder is out of sight matches anything. Such a match is only a hint.
    has_wildcards: bool,
    /// Whether an unknown matches such an index too, and stays unknown.
    pub skips_bound: bool,
    slots: Vec<Option<Placed<'a>>>,
    trail: Vec<(usize, Option<Placed<'a>>)>,
    next_base: u32,
}

/// The ways round in which an atom can be matched: whether to swap its sides.
pub(crate) fn orientations(atom: Term<'_>) -> &'static [bool] {
    if atom.head == Head::Eq {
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
    (0..atom.args.len()).map(move |at| atom.args[if swap && at > 0 { 3 - at } else { at }])
}

pub(crate) fn are_distinct_vars(terms: &[Term<'_>]) -> bool {
    let mut seen = FxHashSet::default();
    terms.iter().all(|&term| term.is_var() && seen.insert(term))
}

/// The same for all the arguments of a symbol, in brackets or after `@`.
pub(crate) fn applies_to_distinct_vars(term: Term<'_>) -> bool {
    are_distinct_vars(&[term.function().args, &term.arguments()].concat())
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

    pub fn with_wildcards(budget: Budget<'a>) -> Self {
        Self {
            has_wildcards: true,
            ..Self::new(budget)
        }
    }

    /// A bank for the variables numbered from `floor` up to `limit`. The last bank may exceed its limit.
    pub fn bank(&mut self, floor: u32, limit: u32) -> Bank {
        let base = self.next_base;
        self.next_base += limit.saturating_sub(floor);
        Bank { base, floor }
    }

    pub fn mark(&self) -> usize {
        self.trail.len()
    }

    /// The variables of the first bank that were bound since `mark`, counted from its floor, with their values.
    pub fn bindings_since(&self, mark: usize) -> impl Iterator<Item = (usize, Term<'a>)> {
        let new = self.trail[mark..].iter().filter(|(_, old)| old.is_none());
        new.filter_map(|&(slot, _)| Some((slot, self.slots[slot]?.0)))
    }

    pub fn undo(&mut self, mark: usize) {
        for (slot, old) in self.trail.drain(mark..).rev() {
            self.slots[slot] = old;
        }
    }

    fn slot((term, bank): Placed<'a>) -> Option<usize> {
        match term.head {
            Head::Var(number) if number >= bank.floor => {
                Some((bank.base + number - bank.floor) as usize)
            }
            _ => None,
        }
    }

    fn set(&mut self, slot: usize, value: Placed<'a>) {
        if self.slots.len() <= slot {
            self.slots
                .resize((slot + 1).max(self.next_base as usize), None);
        }
        self.trail.push((slot, self.slots[slot].replace(value)));
    }

    /// Follows bindings at the root. A term without unknowns comes back in the rigid bank.
    #[inline]
    pub fn root(&self, mut placed: Placed<'a>) -> Placed<'a> {
        while let Some(value) = Self::slot(placed).and_then(|slot| *self.slots.get(slot)?) {
            placed = value;
        }
        if placed.0.var_limit <= placed.1.floor {
            (placed.0, RIGID)
        } else {
            placed
        }
    }

    pub fn is_unknown(&self, placed: Placed<'a>) -> bool {
        Self::slot(self.root(placed)).is_some()
    }

    /// On failure some bindings may stay; the caller undoes them. Sorts need no care of their
    /// own: they come first among the arguments, and settle the sorts of the others.
    pub fn unify(&mut self, left: Placed<'a>, right: Placed<'a>) -> bool {
        let (through, left, right) = (Self::slot(left), self.root(left), self.root(right));
        if left == right {
            return true;
        }
        match (Self::slot(left), Self::slot(right)) {
            (Some(slot), _) => self.bind(slot, right),
            (_, Some(slot)) => self.bind(slot, left),
            _ if left.0.is_var() => false,
            // A formula inside a term may have been rearranged.
            _ if self.has_wildcards && left.0.head.is_logical() && right.0.head.is_logical() => {
                let mark = self.mark();
                if !deeper(|| self.unify_atoms(left, right, false)) {
                    self.undo(mark);
                }
                true
            }
            _ if self.has_wildcards && left.0.loose + right.0.loose > 0 => {
                match (left.0.head, right.0.head) {
                    (Head::Bound(_), _) => true,
                    // It may stand for a Skolem term, but cannot tell the value of an unknown.
                    (_, Head::Bound(_)) => left.1 == RIGID,
                    _ => deeper(|| self.unify_atoms(left, right, false)),
                }
            }
            _ if left.1 == RIGID && right.1 == RIGID => false,
            _ => {
                let started = self.terms.work();
                let unified = deeper(|| self.unify_atoms(left, right, false));
                if let Some(slot) =
                    through.filter(|_| unified && self.terms.work() - started > WORTH_NOTING)
                {
                    self.set(slot, right);
                }
                unified
            }
        }
    }

    pub fn unify_atoms(&mut self, left: Placed<'a>, right: Placed<'a>, swap: bool) -> bool {
        if left.0.is_var() || right.1.owns(right.0) {
            return self.unify(left, right);
        }
        self.terms.spend(left.0.args.len() / 2);
        left.0.head == right.0.head
            && !self.budget.is_spent()
            && oriented_args(left.0, swap)
                .zip(right.0.args)
                .all(|(a, &b)| self.unify((a, left.1), (b, right.1)))
    }

    fn bind(&mut self, slot: usize, value: Placed<'a>) -> bool {
        let allowed = value.0.loose == 0
            && (value.1 == RIGID || !self.occurs(slot, value, &mut FxHashSet::default()));
        if allowed {
            self.set(slot, value);
        }
        allowed || self.skips_bound && value.0.loose > 0
    }

    /// It is known not to occur in the `cleared` terms.
    fn occurs(&self, slot: usize, placed: Placed<'a>, cleared: &mut FxHashSet<Placed<'a>>) -> bool {
        let placed @ (term, bank) = self.root(placed);
        match Self::slot(placed) {
            Some(other) => other == slot,
            None if bank == RIGID || cleared.contains(&placed) => false,
            None => {
                let started = self.terms.work();
                let occurs = self.budget.is_spent()
                    || deeper(|| {
                        term.args
                            .iter()
                            .any(|&arg| self.occurs(slot, (arg, bank), cleared))
                    });
                if term.args.len() > 1 && self.terms.work() - started > WORTH_NOTING {
                    cleared.insert(placed);
                }
                occurs
            }
        }
    }

    /// Writes the term out. Unknowns that are left do not matter, and get arbitrary values.
    pub fn resolve(&mut self, placed: Placed<'a>) -> Term<'a> {
        let terms = self.terms;
        self.resolve_with(placed, &mut |sort| terms.dont_care(sort))
    }

    /// Writes the term out, asking `leftover` for a value of the given sort for each unknown.
    pub fn resolve_with(
        &mut self,
        (term, bank): Placed<'a>,
        leftover: &mut dyn FnMut(Term<'a>) -> Term<'a>,
    ) -> Term<'a> {
        if term.var_limit <= bank.floor {
            return term;
        }
        let Some(slot) = Self::slot((term, bank)) else {
            return self
                .terms
                .substitute(term, |var| Some(self.resolve_with((var, bank), leftover)));
        };
        let value = match self.slots.get(slot).copied().flatten() {
            Some((value, RIGID)) => return value,
            Some(value) => deeper(|| self.resolve_with(value, leftover)),
            None => {
                let sort = self.resolve_with((term.args[0], bank), leftover);
                leftover(sort)
            }
        };
        self.set(slot, (value, RIGID));
        value
    }
}

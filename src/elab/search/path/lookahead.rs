//! Prunes the search for a path. An occurrence is *viable* if it could be refuted when its literals
//! share no variables. That does not depend on the choices so far, so it is worked out once for
//! each occurrence.

use super::state::{Meanings, unifier_for};
use crate::elab::search::assumptions::{Assumptions, key};
use crate::elab::search::bank::Bank;
use crate::elab::search::budget::Budget;
use crate::elab::search::occurrences::{Conjunction, Node, Occurrence, OccurrenceTree};
use crate::elab::search::unify::Unifier;
use crate::kernel::{Term, Terms};
use crate::stack::deeper;
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// Keeps the occurrences whose literals the assumptions could each contradict.
pub(crate) fn retain_refutable<'a>(
    tree: &OccurrenceTree<'a>,
    occurrences: &mut Vec<Occurrence<'a>>,
    assumptions: &Assumptions<'a>,
    meanings: &mut impl Meanings<'a>,
    budget: Budget<'a>,
) {
    let mut lookahead = Lookahead::new(tree, assumptions, meanings, budget);
    occurrences.retain(|&occurrence| lookahead.can_enter(occurrence));
}

/// What has been worked out about the occurrences of one tree, for one clause.
pub(super) struct Lookahead<'t, 'a, M> {
    terms: &'a Terms<'a>,
    tree: &'t OccurrenceTree<'a>,
    assumptions: &'t Assumptions<'a>,
    pub meanings: &'t mut M,
    /// Keeps no bindings from one literal to the next.
    scratch: Unifier<'a>,
    bank: Bank,
    /// The answers so far of `names_for`, `can_enter` and `viable_parts`.
    names: FxHashMap<Occurrence<'a>, Rc<[Term<'a>]>>,
    enterable: FxHashMap<Occurrence<'a>, bool>,
    parts: FxHashMap<Occurrence<'a>, Rc<[usize]>>,
}

impl<'t, 'a, M: Meanings<'a>> Lookahead<'t, 'a, M> {
    pub fn new(
        tree: &'t OccurrenceTree<'a>,
        assumptions: &'t Assumptions<'a>,
        meanings: &'t mut M,
        budget: Budget<'a>,
    ) -> Self {
        let (scratch, bank) = unifier_for(tree, budget);
        Self {
            terms: budget.terms(),
            tree,
            assumptions,
            meanings,
            scratch,
            bank,
            names: FxHashMap::default(),
            enterable: FxHashMap::default(),
            parts: FxHashMap::default(),
        }
    }

    /// The assumptions that could name the occurrence, if there are any.
    pub fn names_for(&mut self, occurrence: Occurrence<'a>) -> Option<Rc<[Term<'a>]>> {
        if !self.meanings.has_names() || self.tree.is_leaf(occurrence) {
            return None;
        }
        let entry = self.names.entry(occurrence);
        let names = entry.or_insert_with(|| self.meanings.names_for(occurrence).into());
        (!names.is_empty()).then(|| Rc::clone(names))
    }

    fn is_viable(&mut self, occurrence: Occurrence<'a>) -> bool {
        if self.tree.is_leaf(occurrence) {
            let need = (self.terms.complement(occurrence.formula), self.bank);
            return self.assumptions.count_fits(&mut self.scratch, need, 1) > 0;
        }
        self.names_for(occurrence).is_some()
            || (!occurrence.must_be_named() && self.can_enter(occurrence))
    }

    /// Whether the occurrence is viable through its parts, without a name for the whole.
    pub fn can_enter(&mut self, occurrence: Occurrence<'a>) -> bool {
        if let Some(&known) = self.enterable.get(&occurrence) {
            return known;
        }
        let can_enter = !self.scratch.budget.is_spent() && deeper(|| self.look_inside(occurrence));
        self.enterable.insert(occurrence, can_enter);
        can_enter
    }

    fn look_inside(&mut self, occurrence: Occurrence<'a>) -> bool {
        match &*self.tree.node(occurrence) {
            &(Node::Restated(inner) | Node::Every(_, inner) | Node::Some(_, inner)) => {
                self.is_viable(inner)
            }
            &Node::Either(left, right) => self.is_viable(left) && self.is_viable(right),
            Node::Conjunction(conjunction) | Node::Cases(_, conjunction) => {
                !self.viable_parts(occurrence, conjunction).is_empty()
            }
            Node::False => true,
            Node::Literal | Node::True => false,
        }
    }

    /// The positions of the parts of the occurrence's `conjunction` that are worth trying.
    pub fn viable_parts(
        &mut self,
        occurrence: Occurrence<'a>,
        conjunction: &Conjunction<'a>,
    ) -> Rc<[usize]> {
        if let Some(parts) = self.parts.get(&occurrence) {
            return Rc::clone(parts);
        }
        let mut positions = self.indexed_parts(conjunction);
        // A literal with many formulas in it has exponentially many cases. They are not looked into
        // if no assumption has its predicate, nor if the literal fits as it stands, which is its
        // first part.
        let has_cases = matches!(*self.tree.node(occurrence), Node::Cases(..));
        let need = self.terms.complement(occurrence.formula);
        if has_cases && need.atom().symbol().is_some() && self.assumptions.like(need).len() == 0 {
            positions.clear();
        } else if !(has_cases && self.is_viable(conjunction.parts[0])) {
            positions.retain(|&position| self.is_viable(conjunction.parts[position]));
        }
        Rc::clone(self.parts.entry(occurrence).or_insert(positions.into()))
    }

    /// The positions, in order, of the parts that the index does not rule out. The index is of no
    /// use if a name could stand for a part, and saves nothing unless there are more parts than
    /// assumptions.
    fn indexed_parts(&self, conjunction: &Conjunction<'a>) -> Vec<usize> {
        let literals = self.assumptions.literals();
        if self.meanings.has_names() || conjunction.parts.len() <= literals.len() {
            return (0..conjunction.parts.len()).collect();
        }
        let mut keys: Vec<_> = literals.map(key).map(Some).chain([None]).collect();
        keys.dedup();
        let groups = keys.iter().filter_map(|key| conjunction.by_key.get(key));
        let mut positions: Vec<usize> = groups.flatten().copied().collect();
        positions.sort_unstable();
        positions
    }
}

//! Infers the sorts of a typed proof from the few that are known: those of quantified variables,
//! and the problem's if there is one. Places that must have one sort form a class, and known sorts
//! spread.

use super::polymorphism::Head;
use super::sorts::{Sort, Sorts};
use crate::syntax::declaration::{Declarations, Key, Kind};
use indexmap::{IndexMap, IndexSet};
use petgraph::unionfind::UnionFind;
use rustc_hash::{FxHashMap, FxHashSet};
use std::rc::Rc;

/// A set of places that have one sort.
pub(super) type Class = usize;

/// The class of a slot in one use of a polymorphic symbol, and the sort arguments of that use.
type Use = (Class, Rc<[Sort]>);

/// The classes of a symbol's arguments that are not sorts, then of its result if it is a function.
/// For a polymorphic symbol, their sorts are over its parameters.
pub(super) struct Symbol {
    pub sort_arity: usize,
    pub is_predicate: bool,
    pub slots: Vec<Class>,
}

/// What one formula leaves to be filled in.
#[derive(Default)]
pub(super) struct Places<'a> {
    pub free_variables: IndexMap<&'a str, Class>,
    /// With FOOL, the binders that have no sort, by the address of the name.
    pub unsorted: FxHashMap<*const u8, Class>,
    /// The class of an equation, of one between two variables if there is one.
    pub equation: Option<Class>,
}

/// What is known of the sorts of all places so far.
pub(super) struct Constraints<'g, 'a> {
    pub given: &'g Declarations<'a>,
    /// With FOOL: the names that are predicates even where they stand as terms.
    pub predicates: Option<&'g FxHashSet<&'a str>>,
    pub sorts: Sorts<'a>,
    /// The sort constructors that occur.
    pub constructors: IndexSet<Head<'a>>,
    pub symbols: IndexMap<Key<'a>, Symbol>,
    pub sort_arities: FxHashMap<Head<'a>, usize>,
    classes: UnionFind<Class>,
    /// By the representative of the class.
    known: Vec<Option<Sort>>,
    /// By the slot of a polymorphic symbol.
    pub uses: IndexMap<Class, Vec<Use>>,
    /// The places of numbers, and whether each has a fraction.
    pub numbers: Vec<(Class, bool)>,
}

impl<'g, 'a> Constraints<'g, 'a> {
    pub fn new(
        sorts: Sorts<'a>,
        sort_arities: FxHashMap<Head<'a>, usize>,
        given: &'g Declarations<'a>,
        predicates: Option<&'g FxHashSet<&'a str>>,
    ) -> Self {
        Self {
            given,
            predicates,
            sorts,
            constructors: IndexSet::new(),
            symbols: IndexMap::new(),
            sort_arities,
            classes: UnionFind::new_empty(),
            known: Vec::new(),
            uses: IndexMap::new(),
            numbers: Vec::new(),
        }
    }

    pub fn is_fool(&self) -> bool {
        self.predicates.is_some()
    }

    /// The same for all classes that have been merged.
    pub fn representative(&self, class: Class) -> Class {
        self.classes.find(class)
    }

    /// Whether the proof or its problem has the sort.
    pub fn has_sort(&self, name: &'a str) -> bool {
        self.constructors.contains(&(name, 0)) || self.given.contains_key(&(name, 0, Kind::Sort))
    }

    pub fn sort_of(&self, class: Class) -> Option<Sort> {
        self.known[self.classes.find(class)]
    }

    /// Gives the class a sort, unless it has one.
    pub fn suggest(&mut self, class: Class, sort: Option<Sort>) {
        let known = &mut self.known[self.classes.find_mut(class)];
        *known = known.or(sort);
    }

    /// Suggests a sort without arguments, such as `$o`.
    pub fn suggest_named(&mut self, class: Class, name: &'a str) {
        let sort = self.sorts.constant(name);
        self.suggest(class, Some(sort));
    }

    pub fn new_class(&mut self, sort: Option<Sort>) -> Class {
        self.known.push(sort);
        self.classes.new_set()
    }

    /// If both classes have a sort, the left one wins.
    pub fn merge(&mut self, left: Class, right: Class) {
        let sort = self.sort_of(left).or(self.sort_of(right));
        self.classes.union(left, right);
        self.known[self.classes.find_mut(left)] = sort;
    }

    /// Numbers whose sort nothing has settled get one that the proof or its problem has.
    pub fn settle_numbers(&mut self) {
        let has = |sort: &&'a str| self.has_sort(sort);
        let fraction = ["$rat", "$real"].into_iter().find(has).unwrap_or("$rat");
        let other = if self.numbers.iter().any(|&(_, is_fraction)| is_fraction) {
            fraction
        } else {
            ["$int", "$rat", "$real"]
                .into_iter()
                .find(has)
                .unwrap_or("$int")
        };
        self.numbers.sort_by_key(|&(_, is_fraction)| !is_fraction);
        for (class, is_fraction) in std::mem::take(&mut self.numbers) {
            self.suggest_named(class, if is_fraction { fraction } else { other });
        }
    }

    /// Settles the slots of polymorphic symbols. A use at distinct sort variables leaves no choice,
    /// so those go first; then one slot is guessed, which may settle more.
    pub fn solve(&mut self) {
        let mut open: Vec<_> = std::mem::take(&mut self.uses).into_iter().collect();
        loop {
            let before = open.len();
            open.retain(|(slot, uses)| !self.settle(*slot, uses, false));
            if open.len() == before {
                let Some(guessed) = open
                    .iter()
                    .position(|(slot, uses)| self.settle(*slot, uses, true))
                else {
                    self.uses.extend(open);
                    return;
                };
                open.remove(guessed);
            }
        }
    }

    /// Gives a slot of a polymorphic symbol its sort, and each use an instance of that. Says
    /// whether it could.
    fn settle(&mut self, slot: Class, uses: &[Use], may_guess: bool) -> bool {
        let Some(general) = self
            .sort_of(slot)
            .or_else(|| self.generalise(uses, may_guess))
        else {
            return false;
        };
        self.suggest(slot, Some(general));
        for (class, sorts) in uses {
            let sort = self.sorts.instantiate(general, sorts);
            self.suggest(*class, sort);
        }
        true
    }

    /// The sort of a slot, from the uses whose sort is known.
    fn generalise(&mut self, uses: &[Use], may_guess: bool) -> Option<Sort> {
        let known: Vec<_> = uses
            .iter()
            .filter_map(|(class, sorts)| Some((self.sort_of(*class)?, &**sorts)))
            .collect();
        let is_generic = |sorts: &[Sort]| {
            sorts.iter().all(|&sort| self.sorts.is_variable(sort))
                && FxHashSet::from_iter(sorts).len() == sorts.len()
        };
        if !may_guess && !known.iter().any(|(_, sorts)| is_generic(sorts)) {
            return None;
        }
        self.sorts.generalise(&known)
    }
}

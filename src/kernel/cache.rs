//! Caches for the opening and closing of binders.

use super::term::Term;
use crate::limits::kernel::{INSTANCE_CACHE_SLOTS, SUBSTITUTION_CACHE_SLOTS};
use rustc_hash::FxHashMap;

/// The latest instance of some bodies of quantifiers. The verifier asks for the one that search has
/// just made.
#[derive(Default)]
pub(super) struct InstanceCache<'a> {
    /// Indexed by the id of the body, modulo their number.
    slots: Vec<Option<Instantiation<'a>>>,
}

/// `body`, with `values` for its loose indices, is `instance`.
#[derive(Clone)]
struct Instantiation<'a> {
    body: Term<'a>,
    values: Vec<Term<'a>>,
    instance: Term<'a>,
}

impl<'a> InstanceCache<'a> {
    pub fn get(&self, body: Term<'a>, values: &[Term<'a>]) -> Option<Term<'a>> {
        let cached = self.slots.get(slot_of(body))?.as_ref()?;
        (cached.body == body && cached.values == values).then_some(cached.instance)
    }

    pub fn put(&mut self, body: Term<'a>, values: &[Term<'a>], instance: Term<'a>) {
        self.slots.resize(INSTANCE_CACHE_SLOTS, None);
        let slot = &mut self.slots[slot_of(body)];
        // The allocation of the old entry serves the new one.
        let mut buffer = slot.take().map(|old| old.values).unwrap_or_default();
        values.clone_into(&mut buffer);
        *slot = Some(Instantiation {
            body,
            values: buffer,
            instance,
        });
    }
}

fn slot_of(body: Term<'_>) -> usize {
    body.id as usize % INSTANCE_CACHE_SLOTS
}

/// What a substitution has made of large terms, each under so many binders.
pub(super) type Rebuilt<'a> = FxHashMap<(Term<'a>, u32), Term<'a>>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Direction {
    /// From indices to values.
    Open,
    /// From variables to indices.
    Close,
}

/// The results of the latest substitutions in large terms, the newest first. The many clauses of
/// one formula share most of its subterms, and would otherwise each rebuild them.
#[derive(Default)]
pub(super) struct SubstitutionCache<'a>(Vec<Substitution<'a>>);

struct Substitution<'a> {
    direction: Direction,
    values: Vec<Term<'a>>,
    rebuilt: Rebuilt<'a>,
}

impl<'a> SubstitutionCache<'a> {
    /// Removes and gives the results of this substitution, which are empty if it is not recent.
    pub fn take(&mut self, direction: Direction, values: &[Term<'a>]) -> Rebuilt<'a> {
        let is_same =
            |cached: &Substitution<'a>| cached.direction == direction && cached.values == values;
        match self.0.iter().position(is_same) {
            Some(position) => self.0.remove(position).rebuilt,
            None => Rebuilt::default(),
        }
    }

    pub fn put(&mut self, direction: Direction, values: &[Term<'a>], rebuilt: Rebuilt<'a>) {
        self.0.truncate(SUBSTITUTION_CACHE_SLOTS - 1);
        let values = values.to_vec();
        self.0.insert(
            0,
            Substitution {
                direction,
                values,
                rebuilt,
            },
        );
    }
}

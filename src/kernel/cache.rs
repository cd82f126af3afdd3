//! Caches for the opening and closing of binders.

use super::term::Term;
use rustc_hash::FxHashMap;

const RECENT_SLOTS: usize = 509;
const REUSABLE_SLOTS: usize = 8;

/// The latest instance of some bodies. The verifier asks for the one that the search has just made.
#[derive(Default)]
pub(super) struct Recent<'a>(Vec<(Option<[Term<'a>; 2]>, Vec<Term<'a>>)>);

impl<'a> Recent<'a> {
    pub fn get(&self, body: Term<'a>, values: &[Term<'a>]) -> Option<Term<'a>> {
        let (entry, its_values) = self.0.get(body.id as usize % RECENT_SLOTS)?;
        entry
            .filter(|&[its_body, _]| its_body == body && its_values == values)
            .map(|[_, instance]| instance)
    }

    pub fn put(&mut self, body: Term<'a>, values: &[Term<'a>], instance: Term<'a>) {
        self.0.resize(RECENT_SLOTS, (None, Vec::new()));
        let (entry, its_values) = &mut self.0[body.id as usize % RECENT_SLOTS];
        *entry = Some([body, instance]);
        values.clone_into(its_values);
    }
}

/// What large terms, under so many binders, have become.
pub(super) type Rebuilt<'a> = FxHashMap<(Term<'a>, u32), Term<'a>>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Direction {
    Open,
    Close,
}

/// What the latest openings and closings of binders, with these values, made of large terms.
/// The many clauses of one formula each have a little more of it than the last.
#[derive(Default)]
pub(super) struct Reusable<'a>(Vec<(Direction, Vec<Term<'a>>, Rebuilt<'a>)>);

impl<'a> Reusable<'a> {
    pub fn take(&mut self, direction: Direction, values: &[Term<'a>]) -> Rebuilt<'a> {
        let at = self
            .0
            .iter()
            .position(|entry| entry.0 == direction && entry.1 == values);
        at.map(|at| self.0.remove(at).2).unwrap_or_default()
    }

    pub fn put(&mut self, direction: Direction, values: &[Term<'a>], rebuilt: Rebuilt<'a>) {
        self.0.truncate(REUSABLE_SLOTS - 1);
        self.0.insert(0, (direction, values.to_vec(), rebuilt));
    }
}

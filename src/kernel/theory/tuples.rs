//! Makes tuples and their sorts.

use crate::kernel::interpretation::Interpretation;
use crate::kernel::store::Terms;
use crate::kernel::term::{Head, Term};

impl<'a> Terms<'a> {
    pub fn tuple_sort(&self, sorts: &[Term<'a>]) -> Term<'a> {
        let (set, count) = (self.constant(Head::Set), sorts.len());
        let symbol =
            self.intern(Interpretation::Tuples(count), || (format!("$Tuple{count}"), vec![set; count], set));
        self.make(Head::Symbol(symbol), sorts)
    }

    /// The same for the sorts that `count` binders give, under `more` binders inside those.
    fn general_tuple_sort(&self, count: usize, more: usize) -> Term<'a> {
        self.tuple_sort(&Vec::from_iter(
            (more..more + count).rev().map(|index| self.constant(Head::Bound(index as u32))),
        ))
    }

    pub fn tuple(&self, values: &[Term<'a>]) -> Term<'a> {
        let count = values.len();
        let symbol = self.intern(Interpretation::Tuple(count, None), || {
            let params = [Head::Set, Head::Bound((count as u32).saturating_sub(1))]
                .map(|head| vec![self.constant(head); count]);
            (format!("$tuple{count}"), params.concat(), self.general_tuple_sort(count, count))
        });
        let sorts = values.iter().map(|&value| self.sort_of(value));
        self.make(Head::Symbol(symbol), &Vec::from_iter(sorts.chain(values.iter().copied())))
    }

    /// The term must have a sort of tuples that are long enough.
    pub fn component(&self, tuple: Term<'a>, at: usize) -> Term<'a> {
        let sorts = self.sort_of(tuple).args;
        let count = sorts.len();
        let symbol = self.intern(Interpretation::Tuple(count, Some(at)), || {
            let params = [vec![self.constant(Head::Set); count], vec![self.general_tuple_sort(count, 0)]];
            (
                format!("$tuple{count}_{}", at + 1),
                params.concat(),
                self.constant(Head::Bound((count - at) as u32)),
            )
        });
        self.make(Head::Symbol(symbol), &[sorts, &[tuple]].concat())
    }
}

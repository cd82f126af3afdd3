//! A map from terms that is an array: ids are dense, and this is much quicker than hashing.

use super::term::Term;
use crate::limits::kernel::TABLE_HEADROOM;
use std::ops::{Index, IndexMut};

/// Holds the default value for every term until told otherwise.
#[derive(Default)]
pub(crate) struct TermTable<T> {
    values: Vec<T>,
    default: T,
}

impl<T> Index<Term<'_>> for TermTable<T> {
    type Output = T;

    #[inline]
    fn index(&self, term: Term<'_>) -> &T {
        self.values.get(term.id as usize).unwrap_or(&self.default)
    }
}

impl<T: Clone> IndexMut<Term<'_>> for TermTable<T> {
    #[inline]
    fn index_mut(&mut self, term: Term<'_>) -> &mut T {
        if self.values.len() <= term.id as usize {
            self.values
                .resize(term.id as usize + TABLE_HEADROOM, self.default.clone());
        }
        &mut self.values[term.id as usize]
    }
}

//! A model, as plain data.

use crate::kernel::{Head, Term};
use dashu_ratio::RBig;
use std::collections::BTreeMap;

/// The number of elements of `$o`.
const TRUTH_VALUES: usize = 2;

/// The value of a term.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Value {
    /// The elements of a finite sort are numbered from 0.
    Element(usize),
    Number(RBig),
}

impl Value {
    /// The value of every sort. Models are not polymorphic: a symbol means the same at all sorts.
    pub const SORT: Self = Self::Element(0);

    /// False is the element 0 of `$o`, and true is the element 1.
    pub fn truth(holds: bool) -> Self {
        Self::Element(holds.into())
    }
}

/// The meaning of a symbol.
#[derive(Clone)]
pub(super) struct Table {
    /// The values at some arguments.
    pub cells: BTreeMap<Vec<Value>, Value>,
    /// The value at all other arguments.
    pub otherwise: Value,
}

/// Each sort of individuals has `common` elements, but for the `singleton`, which has one.
#[derive(Clone, Copy)]
pub(super) struct Sizes<'a> {
    pub common: usize,
    pub singleton: Option<Term<'a>>,
}

/// An interpretation of the sorts, the symbols and the free variables of a claim.
#[derive(Clone)]
pub(super) struct Model<'a> {
    pub sizes: Sizes<'a>,
    /// For each symbol and free variable.
    pub tables: BTreeMap<Head, Table>,
    /// Where a quantifier over numbers may have its witness or its counterexample.
    pub samples: Vec<RBig>,
}

/// A symbol at some arguments.
pub(super) type Cell = (Head, Vec<Value>);

/// A partial interpretation of the unsettled symbols: an element for some of their cells.
pub(super) type Meaning = BTreeMap<Cell, usize>;

impl<'a> Sizes<'a> {
    pub fn uniform(common: usize) -> Self {
        Self {
            common,
            singleton: None,
        }
    }

    /// The number of elements of a sort that is not one of numbers.
    pub fn of(self, sort: Term<'a>) -> usize {
        match sort.head {
            Head::Prop => TRUTH_VALUES,
            Head::Set => 1,
            _ if self.singleton == Some(sort) => 1,
            _ => self.common,
        }
    }

    /// No such sort has more elements than this.
    pub fn largest(self) -> usize {
        self.common.max(TRUTH_VALUES)
    }
}

//! Tuples: for each length, a datatype with one constructor.

use crate::kernel::interpretation::{Datatype, Interpretation, Part};
use crate::kernel::store::Terms;
use crate::kernel::term::{Head, Term};

impl<'a> Terms<'a> {
    pub fn tuple_sort(&self, sorts: &[Term<'a>]) -> Term<'a> {
        let (set, count) = (self.constant(Head::Set), sorts.len());
        let tuples = Datatype {
            number: count,
            is_tuple: true,
            constructors: 1,
            is_inductive: true,
        };
        let sort = self.intern(Interpretation::Data(tuples, Part::Sort), || {
            (format!("$Tuple{count}"), vec![set; count], set)
        });
        self.intern(Interpretation::Data(tuples, Part::Constructor(0)), || {
            let params = [Head::Set, Head::Bound((count as u32).saturating_sub(1))]
                .map(|head| vec![self.constant(head); count]);
            (
                format!("$tuple{count}"),
                params.concat(),
                self.bound_instance(sort, count),
            )
        });
        self.make(Head::Symbol(sort), sorts)
    }

    pub fn tuple(&self, values: &[Term<'a>]) -> Term<'a> {
        self.constructed(
            self.tuple_sort(&Vec::from_iter(
                values.iter().map(|&value| self.sort_of(value)),
            )),
            0,
            values,
        )
    }
}

//! Tuples: for each length, a datatype with one constructor.

use crate::kernel::interpretation::{Datatype, Interpretation, Part};
use crate::kernel::store::Terms;
use crate::kernel::term::{Head, Term};

const ONLY_CONSTRUCTOR: usize = 0;

impl<'a> Terms<'a> {
    /// `[sorts…]`. The first use of a length declares its sort constructor and its constructor.
    pub fn tuple_sort(&self, sorts: &[Term<'a>]) -> Term<'a> {
        let set = self.constant(Head::Set);
        let length = sorts.len();
        let tuples = Datatype {
            number: length,
            is_tuple: true,
            constructors: 1,
            is_inductive: true,
        };
        let sort = self.intern(Interpretation::Data(tuples, Part::Sort), || {
            (format!("$Tuple{length}"), vec![set; length], set)
        });
        let constructor = Interpretation::Data(tuples, Part::Constructor(ONLY_CONSTRUCTOR));
        self.intern(constructor, || {
            let sort_params = vec![self.constant(Head::Set); length];
            // Each component comes `length` parameters after its sort, so all have the same index.
            let index = (length as u32).saturating_sub(1);
            let components = vec![self.constant(Head::Bound(index)); length];
            let result = self.bound_instance(sort, length);
            (
                format!("$tuple{length}"),
                [sort_params, components].concat(),
                result,
            )
        });
        self.make(Head::Symbol(sort), sorts)
    }

    pub fn tuple(&self, values: &[Term<'a>]) -> Term<'a> {
        let sorts: Vec<Term<'a>> = values.iter().map(|&value| self.sort_of(value)).collect();
        self.constructed(self.tuple_sort(&sorts), ONLY_CONSTRUCTOR, values)
    }
}

//! An entry of the signature: a sort constructor, a function, a predicate or a numeral.

use super::interpretation::Interpretation;
use super::term::{Head, Term};

/// Sorts are arguments like any other, so a polymorphic `nil` has the parameters `[$tType]` and the
/// result `list(#0)`, where `#0` is the de Bruijn index of the last parameter.
pub(crate) struct Symbol<'a> {
    /// As TPTP spells it. Different symbols may share a name.
    pub name: String,
    /// The sort of each argument, under one binder for each argument before it.
    pub params: Vec<Term<'a>>,
    /// The sort of the result, under one binder for each argument.
    pub result: Term<'a>,
    pub interpretation: Interpretation,
}

impl<'a> Symbol<'a> {
    /// The sorts of its arguments, and then that of its result.
    pub fn sorts(&self) -> impl Iterator<Item = Term<'a>> {
        self.params.iter().copied().chain([self.result])
    }

    /// Like `sorts`, without the result of a predicate: having predicates does not make `$o` a sort
    /// of terms.
    pub fn sorts_of_terms(&self) -> impl Iterator<Item = Term<'a>> {
        let result = Some(self.result).filter(|result| result.head != Head::Prop);
        self.params.iter().copied().chain(result)
    }

    /// Whether its meaning is fixed, so that no step may define it.
    pub fn is_interpreted(&self) -> bool {
        self.interpretation != Interpretation::Free
    }

    /// How many sorts it is polymorphic in. A sort constructor takes sorts, but is not polymorphic.
    pub fn sort_arity(&self) -> usize {
        if self.result.head == Head::Set {
            return 0;
        }
        self.params
            .iter()
            .take_while(|param| param.head == Head::Set)
            .count()
    }
}

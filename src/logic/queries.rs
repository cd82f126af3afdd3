//! Operations on terms that search, the optimiser and lowering share.

use crate::kernel::{Head, SymbolId, Term, Terms};

impl<'a> Term<'a> {
    pub fn is_literal(self) -> bool {
        matches!(
            self.signed().1.head,
            Head::Symbol(_) | Head::Eq | Head::Apply | Head::Var(_)
        )
    }

    /// The operands of a conjunction or a disjunction however it is grouped, from left to right. Anything else is its own.
    pub fn operands(self, head: Head) -> Vec<Term<'a>> {
        let (mut pending, mut found) = (vec![self], Vec::new());
        while let Some(part) = pending.pop() {
            if part.head == head {
                pending.extend(part.args.iter().rev())
            } else {
                found.push(part)
            }
        }
        found
    }

    pub fn mentions(self, symbol: SymbolId) -> bool {
        let mut found = false;
        self.for_each_symbol(|other| found |= other == symbol);
        found
    }

    /// Strips one negation, and tells whether the formula was without one.
    #[inline]
    pub fn signed(self) -> (bool, Term<'a>) {
        self.negated().map_or((true, self), |atom| (false, atom))
    }
}

impl<'a> Terms<'a> {
    /// Removes a negation if there is one, and adds one otherwise.
    pub fn complement(&self, formula: Term<'a>) -> Term<'a> {
        formula.negated().unwrap_or_else(|| self.not(formula))
    }

    /// A value for a variable that does not matter.
    pub fn dont_care(&self, sort: Term<'a>) -> Term<'a> {
        if sort.head == Head::Set {
            self.constant(Head::Iota)
        } else {
            self.make(Head::Inhabitant, &[sort])
        }
    }

    /// A value for each of the quantifiers at the top of `quantified`, chosen by position and sort.
    pub fn values_for(
        &self,
        quantified: Term<'a>,
        mut choose: impl FnMut(usize, Term<'a>) -> Term<'a>,
    ) -> Vec<Term<'a>> {
        let mut values = Vec::new();
        for sort in quantified.leading(quantified.head) {
            values.push(choose(values.len(), self.instantiate(sort, &values)));
        }
        values
    }

    /// The body of a quantifier or a choice, as a λ.
    pub fn predicate_of(&self, binder: Term<'a>) -> Term<'a> {
        self.make(
            Head::Lambda,
            &[self.predicates(binder.args[0]), binder.args[1]],
        )
    }

    /// For any sort: each constructor of an inductive datatype, with each of its fields that have the sort itself.
    pub fn recursive_fields(&self, sort: Term<'a>) -> Vec<(usize, usize)> {
        let count = self
            .datatype(sort)
            .filter(|datatype| datatype.is_inductive)
            .map_or(0, |datatype| datatype.constructors);
        let fields = (0..count).flat_map(|at| {
            self.field_sorts(sort, at)
                .into_iter()
                .enumerate()
                .map(move |(field, own)| (at, field, own))
        });
        fields
            .filter(|&(.., own)| own == sort)
            .map(|(at, field, _)| (at, field))
            .collect()
    }
}

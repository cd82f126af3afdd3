//! Operations on terms that search, the optimiser and lowering share.

use super::views::Equation;
use crate::kernel::{Head, SymbolId, Term, Terms};

impl<'a> Term<'a> {
    /// Whether it is an atom or a negated atom. A Boolean variable counts as an atom.
    pub fn is_literal(self) -> bool {
        matches!(
            self.atom().head,
            Head::Symbol(_) | Head::Eq | Head::Apply | Head::Var(_)
        )
    }

    /// The operands of a conjunction or a disjunction however it is grouped, from left to right.
    /// Any other formula is its own only operand.
    pub fn operands(self, head: Head) -> Vec<Term<'a>> {
        let mut pending = vec![self];
        let mut found = Vec::new();
        while let Some(part) = pending.pop() {
            if part.head == head {
                pending.extend(part.args.iter().rev());
            } else {
                found.push(part);
            }
        }
        found
    }

    /// The end of the spine: the last operand, the final consequent, or what is under all the
    /// quantifiers.
    pub fn tail(self, head: Head) -> Term<'a> {
        self.spine(head).last().unwrap_or(self)
    }

    pub fn mentions(self, symbol: SymbolId) -> bool {
        let mut found = false;
        self.for_each_symbol(|other| found |= other == symbol);
        found
    }
}

impl<'a> Terms<'a> {
    /// An equation or disequation with its sides swapped.
    pub fn flipped(&self, literal: Term<'a>) -> Option<Term<'a>> {
        let Equation { sort, left, right } = literal.atom().as_equation()?;
        let flipped = self.make(Head::Eq, &[sort, right, left]);
        Some(if literal.is_positive() {
            flipped
        } else {
            self.not(flipped)
        })
    }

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
            &[self.predicates(binder.bound_sort()), binder.body()],
        )
    }

    /// The position of each constructor and field at which an inductive datatype has its own sort.
    /// Any other sort has none.
    pub fn recursive_fields(&self, sort: Term<'a>) -> Vec<(usize, usize)> {
        let Some(datatype) = self.datatype(sort).filter(|datatype| datatype.is_inductive) else {
            return Vec::new();
        };
        let mut found = Vec::new();
        for constructor in 0..datatype.constructors {
            for (field, field_sort) in self.field_sorts(sort, constructor).into_iter().enumerate() {
                if field_sort == sort {
                    found.push((constructor, field));
                }
            }
        }
        found
    }
}

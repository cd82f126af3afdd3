//! A formula reads a `$match` as a choice by testers, but Vampire's clauses have its patterns.
//!
//! ```text
//! formula     $ite(is_nil(L), q, p(head(L))) | ? [Y] : r(Y)
//! clause      L != cons(H,T) | p(H) | r(sK0)
//! stands for  is_nil(L) | p(head(L)) | r(sK0)
//! ```

use crate::elab::search::{Assumptions, are_distinct_vars};
use crate::kernel::{Term, Terms};

/// The assumption `matched = constructor(fields…)`.
struct Pattern<'a> {
    matched: Term<'a>,
    /// Its position among the constructors of the datatype.
    constructor: usize,
    fields: &'a [Term<'a>],
}

impl<'a> Pattern<'a> {
    fn of(terms: &Terms<'a>, literal: Term<'a>) -> Option<Self> {
        if !literal.is_equation() {
            return None;
        }
        let read = |matched: Term<'a>, pattern: Term<'a>| {
            let (constructor, fields) = terms.deconstructed(pattern)?;
            let binds_its_fields =
                are_distinct_vars(fields) && !fields.iter().any(|&var| matched.contains(var));
            binds_its_fields.then_some(Self {
                matched,
                constructor,
                fields,
            })
        };
        let [left, right] = literal.sides();
        read(left, right).or_else(|| read(right, left))
    }

    /// The conditions that lead to its case of the [`match`](Terms::by_constructor).
    fn tests(&self, terms: &Terms<'a>) -> Vec<Term<'a>> {
        let test = |constructor| terms.tested(self.matched, constructor);
        let earlier = (0..self.constructor).map(|other| terms.not(test(other)));
        let datatype = terms.datatype(terms.sort_of(self.matched));
        let is_last = datatype.is_some_and(|own| self.constructor + 1 == own.constructors);
        let own = (!is_last).then(|| test(self.constructor));
        earlier.chain(own).collect()
    }

    /// The literal with a selector in the place of each field.
    fn with_selectors(&self, terms: &Terms<'a>, literal: Term<'a>) -> Term<'a> {
        terms.substitute(literal, |var| {
            let field = self.fields.iter().position(|&other| other == var)?;
            Some(terms.selected(self.matched, self.constructor, field))
        })
    }
}

pub(crate) fn has_pattern<'a>(terms: &Terms<'a>, clause: &Assumptions<'a>) -> bool {
    let mut literals = clause.literals();
    literals.any(|literal| Pattern::of(terms, literal).is_some())
}

/// The clause with testers and selectors in the place of its patterns.
pub(crate) fn without_patterns<'a>(terms: &Terms<'a>, clause: &Assumptions<'a>) -> Assumptions<'a> {
    let mut literals = Vec::from_iter(clause.literals());
    let with_position =
        |(at, literal): (usize, &Term<'a>)| Some((at, Pattern::of(terms, *literal)?));
    while let Some((at, pattern)) = literals.iter().enumerate().find_map(with_position) {
        literals.remove(at);
        for literal in &mut literals {
            *literal = pattern.with_selectors(terms, *literal);
        }
        literals.extend(pattern.tests(terms));
    }
    Assumptions::new(literals)
}

//! Adds the facts about constructors, selectors and testers that a model calls for.
//!
//! ```text
//! model   x = cons(a,nil), head(x) != a
//! lemma   head(cons(a,nil)) = a
//! ```
//!
//! Congruence then carries the lemma over to `head(x)`.

use super::equality::Classes;
use super::lemmas::Lemmas;
use crate::kernel::{DataFact, Part, Term, Terms, TheoryAxiom};
use crate::limits::theories::{DATATYPE_TERM_WEIGHT, DEEPEST_SPLIT};
use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxBuildHasher;
use std::iter::successors;

/// Which constructor a model gives to each class of terms.
pub(super) struct Constructors<'c, 'a> {
    classes: &'c Classes<'a>,
    /// The model's terms of datatypes, and its applications of selectors and testers.
    terms: IndexSet<Term<'a>, FxBuildHasher>,
    /// By the root of a class, its first member that has a constructor at its top.
    constructed: IndexMap<Term<'a>, Term<'a>, FxBuildHasher>,
}

/// Asserts a fact about the datatype of `example`, for its sorts and these lists of values.
/// None if the problem does not let a script rest on the fact.
fn assert_fact<'a>(
    lemmas: &mut Lemmas<'_, 'a>,
    example: Term<'a>,
    fact: DataFact,
    values: &[&[Term<'a>]],
) -> Option<()> {
    let proofs = lemmas.proofs;
    let sort = proofs.sort_of(example);
    let axiom = TheoryAxiom::Data(proofs.datatype(sort)?, fact);
    let general = lemmas.facts().theory_axiom(axiom)?;
    let sorts_and_values = [sort.args, &values.concat()].concat();
    lemmas.assert(proofs.specialise(general, &sorts_and_values));
    Some(())
}

/// What the term's selector or tester is applied to, if it has one at its top.
fn inspected<'a>(terms: &Terms<'a>, term: Term<'a>) -> Option<Term<'a>> {
    match terms.data(term)? {
        (_, Part::Selector(..) | Part::Tester(_)) => term.args.last().copied(),
        _ => None,
    }
}

/// Whether to split a term that nothing inspects: its sort may have too few values for the model.
fn may_be_finite<'a>(terms: &Terms<'a>, term: Term<'a>) -> bool {
    let mut under_selectors = successors(inspected(terms, term), |&outer| inspected(terms, outer));
    let is_shallow = under_selectors.nth(DEEPEST_SPLIT).is_none();
    is_shallow && terms.recursive_fields(terms.sort_of(term)).is_empty()
}

impl<'c, 'a> Constructors<'c, 'a> {
    pub fn of(store: &Terms<'a>, classes: &'c Classes<'a>, literals: &[Term<'a>]) -> Self {
        let mut terms: IndexSet<Term<'a>, FxBuildHasher> = IndexSet::default();
        if store.has_datatypes() {
            for literal in literals {
                literal.visit(&mut |term| !term.head.is_binder() && terms.insert(term));
            }
        }
        store.spend(DATATYPE_TERM_WEIGHT * terms.len());
        terms.retain(|&term| {
            let is_value = store.datatype(store.sort_of(term)).is_some();
            is_value || store.data(term).is_some_and(|(_, part)| part != Part::Sort)
        });

        let mut constructed: IndexMap<Term<'a>, Term<'a>, FxBuildHasher> = IndexMap::default();
        for &term in &terms {
            if store.deconstructed(term).is_some() {
                constructed.entry(classes.root(term)).or_insert(term);
            }
        }
        Self {
            classes,
            terms,
            constructed,
        }
    }

    /// The constructor term that the model makes this term equal to.
    pub fn constructed(&self, term: Term<'a>) -> Option<Term<'a>> {
        self.constructed.get(&self.classes.root(term)).copied()
    }

    /// The constructor term of each class that has one.
    pub fn all_constructed(&self) -> impl Iterator<Item = Term<'a>> {
        self.constructed.values().copied()
    }

    /// Adds what follows from the constructors that the model has chosen.
    pub fn check(&self, lemmas: &mut Lemmas<'_, 'a>) {
        for &term in &self.terms {
            match lemmas.proofs.data(term) {
                Some((_, Part::Constructor(_))) => self.compare_constructors(lemmas, term),
                Some((_, part)) => self.evaluate(lemmas, term, part),
                None => continue,
            };
        }
    }

    /// For a second constructor term in a class, adds injectivity or distinctness, if there is
    /// need.
    fn compare_constructors(&self, lemmas: &mut Lemmas<'_, 'a>, term: Term<'a>) -> Option<()> {
        let first = self.constructed(term).filter(|&first| first != term)?;
        let (first_constructor, first_fields) = lemmas.proofs.deconstructed(first)?;
        let (constructor, fields) = lemmas.proofs.deconstructed(term)?;
        // The fact of distinctness is stated with the earlier constructor on the left.
        if constructor < first_constructor {
            let fact = DataFact::Distinct(constructor, first_constructor);
            return assert_fact(lemmas, first, fact, &[fields, first_fields]);
        }
        if first_constructor < constructor {
            let fact = DataFact::Distinct(first_constructor, constructor);
            return assert_fact(lemmas, first, fact, &[first_fields, fields]);
        }
        for (position, (&one, &other)) in first_fields.iter().zip(fields).enumerate() {
            if !self.classes.are_equal(one, other) {
                let fact = DataFact::Injective(constructor, position);
                assert_fact(lemmas, first, fact, &[first_fields, fields])?;
            }
        }
        Some(())
    }

    /// Adds what a selector or a tester gives for the constructor term that its argument equals.
    /// Nothing is known of a selector that belongs to another constructor.
    fn evaluate(&self, lemmas: &mut Lemmas<'_, 'a>, term: Term<'a>, part: Part) -> Option<()> {
        let argument = inspected(lemmas.proofs, term)?;
        let value = self.constructed(argument)?;
        let (constructor, fields) = lemmas.proofs.deconstructed(value)?;
        let fact = match part {
            Part::Selector(owner, field) if owner == constructor => {
                DataFact::Selects(constructor, field)
            }
            Part::Tester(tested) => DataFact::Tests(tested, constructor),
            _ => return None,
        };
        assert_fact(lemmas, value, fact, &[fields])
    }

    /// Makes the SAT solver choose a constructor for the terms that selectors and testers inspect.
    /// If they all have one, does so for the terms whose sort may be finite.
    pub fn split(&self, lemmas: &mut Lemmas<'_, 'a>) {
        let proofs = lemmas.proofs;
        let terms = self.terms.iter().copied();
        let arguments: Vec<Term<'a>> = terms
            .clone()
            .filter_map(|term| inspected(proofs, term))
            .collect();
        let finite: Vec<Term<'a>> = terms.filter(|&term| may_be_finite(proofs, term)).collect();

        let before = lemmas.count();
        self.split_each(lemmas, &arguments);
        if lemmas.count() == before {
            self.split_each(lemmas, &finite);
        }
    }

    fn split_each(&self, lemmas: &mut Lemmas<'_, 'a>, terms: &[Term<'a>]) {
        for &term in terms {
            if self.constructed(term).is_none() {
                assert_fact(lemmas, term, DataFact::Exhaustive, &[&[term]]);
            }
        }
    }
}

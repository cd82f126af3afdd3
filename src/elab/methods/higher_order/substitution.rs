//! The substitution that higher-order matching builds.
//!
//! There are three kinds of variable. Those of the conclusion are rigid. Those of the renamed
//! premises are *unknowns*, which get values. *Locals* stand for bound variables while a binder is
//! open, so no value may contain one.

use crate::elab::search::Variables;
use crate::kernel::{Head, Term, Terms};
use crate::limits::higher_order::MOST_OCCURS_CHECK_WEIGHT;
use crate::stack::deeper;
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashSet};

/// A value may contain unknowns that were bound after it. [`Self::resolve`] follows them.
pub(super) struct Substitution<'s, 'a> {
    pub terms: &'a Terms<'a>,
    pub variables: &'s Variables<'a>,
    /// The variables from this number on are unknowns, other than the locals.
    floor: u32,
    locals: FxHashSet<Head>,
    /// In the order of binding, so that backtracking can cut off the latest.
    values: IndexMap<Head, Term<'a>, FxBuildHasher>,
}

impl<'s, 'a> Substitution<'s, 'a> {
    /// Each variable that is made from now on is an unknown.
    pub fn new(terms: &'a Terms<'a>, variables: &'s Variables<'a>) -> Self {
        Self {
            terms,
            variables,
            floor: variables.limit(),
            locals: FxHashSet::default(),
            values: IndexMap::default(),
        }
    }

    /// The number of unknowns that have a value.
    pub fn bound_count(&self) -> usize {
        self.values.len()
    }

    /// Takes back all but the first `count` values.
    pub fn truncate(&mut self, count: usize) {
        self.values.truncate(count);
    }

    pub fn fresh_local(&mut self, sort: Term<'a>) -> Term<'a> {
        let var = self.variables.fresh(sort);
        self.locals.insert(var.head);
        var
    }

    fn is_local(&self, term: Term<'a>) -> bool {
        self.locals.contains(&term.head)
    }

    /// Whether the term is an unknown, with or without a value.
    pub fn is_unknown(&self, term: Term<'a>) -> bool {
        term.is_var() && term.head >= Head::Var(self.floor) && !self.is_local(term)
    }

    /// Whether the term is an unknown without a value.
    pub fn is_unbound(&self, term: Term<'a>) -> bool {
        self.is_unknown(term) && !self.values.contains_key(&term.head)
    }

    /// Whether the term, under the substitution, is an unknown or applies one. Any other term is
    /// *rigid*.
    pub fn is_flexible(&self, term: Term<'a>) -> bool {
        let mut function = term.function();
        while let Some(value) = self.values.get(&function.head) {
            function = value.function();
        }
        self.is_unknown(function)
    }

    /// Whether the flexible term applies its unknown to distinct locals. Such a term has a most
    /// general unifier.
    pub fn is_pattern(&self, flexible: Term<'a>) -> bool {
        let arguments = flexible.arguments();
        let is_new_local = |(at, &argument): (usize, &Term<'a>)| {
            self.is_local(argument) && !arguments[..at].contains(&argument)
        };
        arguments.iter().enumerate().all(is_new_local)
    }

    /// Applies the substitution, without β-reduction.
    pub fn resolve(&self, term: Term<'a>) -> Term<'a> {
        self.terms.rebuild(term, |part, _| {
            if part.var_limit <= self.floor {
                return Some(part);
            }
            let value = *self.values.get(&part.head)?;
            Some(deeper(|| self.resolve(value)))
        })
    }

    /// Fails if the value contains the unknown or a local. It must be resolved, and of the
    /// unknown's sort.
    pub fn bind(&mut self, unknown: Term<'a>, value: Term<'a>) -> bool {
        let weight = value.size.min(MOST_OCCURS_CHECK_WEIGHT);
        self.terms.spend(weight as usize);
        let mut is_allowed = true;
        value.visit(&mut |part| {
            is_allowed &= part.head != unknown.head && !self.is_local(part);
            is_allowed && part.var_limit > self.floor
        });
        is_allowed && self.values.insert(unknown.head, value).is_none()
    }

    /// Sorts have no binders, so this is first-order unification.
    pub fn unify_sorts(&mut self, left: Term<'a>, right: Term<'a>) -> bool {
        let left = self.resolve(left);
        let right = self.resolve(right);
        if left == right {
            true
        } else if self.is_unknown(left) {
            self.bind(left, right)
        } else if self.is_unknown(right) {
            self.bind(right, left)
        } else {
            let mut arguments = left.args.iter().zip(right.args);
            left.head == right.head
                && deeper(|| arguments.all(|(&left, &right)| self.unify_sorts(left, right)))
        }
    }

    /// Resolves the term, and gives an arbitrary value to each unknown that is left in it.
    pub fn ground(&mut self, term: Term<'a>) -> Term<'a> {
        for var in Term::free_vars([self.resolve(term)]) {
            if self.is_unknown(var) {
                let sort = self.resolve(var.var_sort());
                let value = self.constant_function(sort);
                self.values.insert(var.head, value);
            }
        }
        self.resolve(term)
    }

    /// A value of the sort that ignores its arguments. Any two with the same result sort agree once
    /// they are applied.
    pub fn constant_function(&self, sort: Term<'a>) -> Term<'a> {
        let arrows: Vec<Term<'a>> = sort
            .spine(Head::Arrow)
            .filter(|part| part.head == Head::Arrow)
            .collect();
        let mut function = self.terms.dont_care(sort.tail(Head::Arrow));
        for &arrow in arrows.iter().rev() {
            function = self.terms.make(Head::Lambda, &[arrow, function]);
        }
        function
    }
}

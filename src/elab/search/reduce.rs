//! Normal forms under β and η. One can be vast, so each is given up beyond a size.

use super::budget::Budget;
use crate::kernel::{Head, Term};
use crate::stack::deeper;
use rustc_hash::FxHashMap;

/// In nodes. Sharing could make a larger one cheap here, but not in a checker.
const LARGEST_NORMAL_FORM: u32 = 200_000;

pub(crate) struct Reducer<'a> {
    budget: Budget<'a>,
    beta: FxHashMap<Term<'a>, Option<Term<'a>>>,
    eta: FxHashMap<Term<'a>, Term<'a>>,
}

pub(crate) fn is_redex(term: Term<'_>) -> bool {
    term.head == Head::Apply && term.function().head == Head::Lambda
}

impl<'a> Reducer<'a> {
    pub fn new(budget: Budget<'a>) -> Self {
        Self {
            budget,
            beta: FxHashMap::default(),
            eta: FxHashMap::default(),
        }
    }

    /// The β-normal form, or the term itself if that is out of reach.
    pub fn beta(&mut self, term: Term<'a>) -> Term<'a> {
        self.try_beta(term).unwrap_or(term)
    }

    fn try_beta(&mut self, term: Term<'a>) -> Option<Term<'a>> {
        if term.args.is_empty() || term.is_var() {
            return Some(term);
        }
        if let Some(&normal) = self.beta.get(&term) {
            return normal;
        }
        self.budget.charge(4)?;
        let terms = self.budget.terms();
        let normal = deeper(|| {
            match term
                .args
                .iter()
                .map(|&arg| self.try_beta(arg))
                .collect::<Option<Vec<_>>>()?[..]
            {
                [_, function, argument]
                    if term.head == Head::Apply && function.head == Head::Lambda =>
                {
                    self.try_beta(terms.instantiate(function.args[1], &[argument]))
                }
                ref args => Some(terms.make(term.head, args)),
            }
        });
        *self
            .beta
            .entry(term)
            .or_insert(normal.filter(|normal| normal.size <= LARGEST_NORMAL_FORM.max(term.size)))
    }

    /// The same under β and η.
    pub fn normal(&mut self, term: Term<'a>) -> Term<'a> {
        let reduced = self.beta(term);
        self.contract(reduced)
    }

    pub fn are_equal(&mut self, left: Term<'a>, right: Term<'a>) -> bool {
        self.normal(left) == self.normal(right)
    }

    fn contract(&mut self, term: Term<'a>) -> Term<'a> {
        if term.args.is_empty() || term.is_var() || self.budget.is_spent() {
            return term;
        }
        if let Some(&short) = self.eta.get(&term) {
            return short;
        }
        let terms = self.budget.terms();
        let args: Vec<Term<'a>> =
            deeper(|| term.args.iter().map(|&arg| self.contract(arg)).collect());
        let function = match (term.head, &args[..]) {
            (Head::Lambda, &[_, body])
                if body.head == Head::Apply && body.args[2].head == Head::Bound(0) =>
            {
                // It has no use for the variable if it stays the same without it.
                Some(terms.instantiate(body.args[1], &[terms.falsum()]))
                    .filter(|&outside| terms.shifted(outside, 1) == body.args[1])
            }
            _ => None,
        };
        *self
            .eta
            .entry(term)
            .or_insert(function.unwrap_or_else(|| terms.make(term.head, &args)))
    }
}

//! Normal forms under β and η. One can be vast, so each is given up beyond a size.

use super::budget::Budget;
use crate::kernel::{Head, Term, Terms};
use crate::limits::search::{BETA_WEIGHT, LARGEST_NORMAL_FORM};
use crate::logic::Application;
use crate::stack::deeper;
use rustc_hash::FxHashMap;

/// Computes normal forms, and remembers those of all subterms.
pub(crate) struct Reducer<'a> {
    budget: Budget<'a>,
    /// None for a term whose normal form was given up.
    beta: FxHashMap<Term<'a>, Option<Term<'a>>>,
    eta: FxHashMap<Term<'a>, Term<'a>>,
}

/// Whether the term is a λ with one or more arguments.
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

    /// The β-normal form, or the term itself if that is too large or too costly.
    pub fn beta(&mut self, term: Term<'a>) -> Term<'a> {
        self.try_beta(term).unwrap_or(term)
    }

    /// The same under β and η.
    pub fn normal(&mut self, term: Term<'a>) -> Term<'a> {
        let reduced = self.beta(term);
        self.eta(reduced)
    }

    pub fn are_equal(&mut self, left: Term<'a>, right: Term<'a>) -> bool {
        self.normal(left) == self.normal(right)
    }

    fn try_beta(&mut self, term: Term<'a>) -> Option<Term<'a>> {
        if term.args.is_empty() || term.is_var() {
            return Some(term);
        }
        if let Some(&normal) = self.beta.get(&term) {
            return normal;
        }
        self.budget.charge(BETA_WEIGHT)?;
        let largest = LARGEST_NORMAL_FORM.max(term.size);
        let normal = deeper(|| self.reduce(term)).filter(|normal| normal.size <= largest);
        *self.beta.entry(term).or_insert(normal)
    }

    /// Normalises the arguments, and then the root.
    fn reduce(&mut self, term: Term<'a>) -> Option<Term<'a>> {
        let terms = self.budget.terms();
        let args = term.args.iter().map(|&arg| self.try_beta(arg));
        let args: Vec<Term<'a>> = args.collect::<Option<_>>()?;
        match (term.head, &args[..]) {
            (Head::Apply, &[_, function, argument]) if function.head == Head::Lambda => {
                self.try_beta(terms.instantiate(function.body(), &[argument]))
            }
            _ => Some(terms.make(term.head, &args)),
        }
    }

    /// Contracts η-redexes from the leaves up, until the budget is spent.
    fn eta(&mut self, term: Term<'a>) -> Term<'a> {
        if term.args.is_empty() || term.is_var() || self.budget.is_spent() {
            return term;
        }
        if let Some(&contracted) = self.eta.get(&term) {
            return contracted;
        }
        let terms = self.budget.terms();
        let args: Vec<Term<'a>> = deeper(|| term.args.iter().map(|&arg| self.eta(arg)).collect());
        let function = match (term.head, &args[..]) {
            (Head::Lambda, &[_, body]) => eta_contract(terms, body),
            _ => None,
        };
        let contracted = function.unwrap_or_else(|| terms.make(term.head, &args));
        *self.eta.entry(term).or_insert(contracted)
    }
}

/// `f`, if the `body` of `^ [X] : body` is `f @ X` and `f` does not mention `X`.
pub(crate) fn eta_contract<'a>(terms: &Terms<'a>, body: Term<'a>) -> Option<Term<'a>> {
    let Application {
        function, argument, ..
    } = body.as_application()?;
    if argument.head != Head::Bound(0) {
        return None;
    }
    // The variable is absent if putting any other term in its place changes nothing.
    let outside = terms.instantiate(function, &[terms.falsum()]);
    (terms.shifted(outside, 1) == function).then_some(outside)
}

//! A form in which formulas that differ only in spelling look alike, for fingerprints and guesses.

use crate::elab::search::{Reducer, boolean_meaning};
use crate::kernel::{Domain, Head, Operator, Term, Terms};
use crate::stack::deeper;
use rustc_hash::FxHashMap;

/// Whether Vampire starts by replacing its symbol with what that abbreviates.
pub(super) fn is_sugar<'a>(terms: &Terms<'a>, term: Term<'a>) -> bool {
    terms
        .operator(term)
        .is_some_and(|(domain, operator)| match operator {
            Operator::Lesseq | Operator::Greater | Operator::Greatereq | Operator::Difference => {
                true
            }
            Operator::Floor
            | Operator::Ceiling
            | Operator::Truncate
            | Operator::Round
            | Operator::IsInt => domain == Domain::Int,
            Operator::IsRat => domain != Domain::Real,
            _ => operator == domain.conversion(),
        })
}

pub(super) fn without_sugar<'a>(terms: &Terms<'a>, formula: Term<'a>) -> Term<'a> {
    terms.rebuild(formula, |term, _| {
        let (params, body) =
            terms.abbreviation(term.symbol().filter(|_| is_sugar(terms, term))?)?;
        let args: Vec<Term<'a>> = term
            .args
            .iter()
            .map(|&arg| deeper(|| without_sugar(terms, arg)))
            .collect();
        Some(terms.substitute(body, |var| {
            Some(args[params.iter().position(|&param| param == var)?])
        }))
    })
}

/// In normal form, without sugar, and with each equation between formulas replaced by its meaning.
pub(super) struct Canonical<'a> {
    pub reducer: Reducer<'a>,
    done: FxHashMap<Term<'a>, Term<'a>>,
}

impl<'a> Canonical<'a> {
    pub fn new(reducer: Reducer<'a>) -> Self {
        Self {
            reducer,
            done: FxHashMap::default(),
        }
    }

    pub fn of(&mut self, terms: &Terms<'a>, term: Term<'a>) -> Term<'a> {
        let normal = self.reducer.normal(term);
        self.respelt(terms, normal)
    }

    fn respelt(&mut self, terms: &Terms<'a>, term: Term<'a>) -> Term<'a> {
        if let Some(&canonical) = self.done.get(&term) {
            return canonical;
        }
        let args: Vec<Term<'a>> = deeper(|| {
            term.args
                .iter()
                .map(|&arg| self.respelt(terms, arg))
                .collect()
        });
        let plain = terms.make(term.head, &args);
        let canonical = match term.head {
            Head::Eq => boolean_meaning(terms, plain).unwrap_or(plain),
            _ if is_sugar(terms, plain) => without_sugar(terms, plain),
            _ => plain,
        };
        *self.done.entry(term).or_insert(canonical)
    }
}

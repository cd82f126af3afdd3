//! What it takes to refute an occurrence.

use super::occurrence::Occurrence;
use crate::elab::search::assumptions::{Key, key};
use crate::kernel::{Head, Term, Terms};
use crate::logic::{CaseSplit, Literal};
use crate::stack::deeper;
use rustc_hash::FxHashMap;
use std::cell::OnceCell;

/// The rule of the tableau for an occurrence, with the occurrences that it leads to.
pub(crate) enum Node<'a> {
    /// Only an assumption can refute it.
    Literal,
    /// Nothing can refute it.
    True,
    /// It is refuted as it stands.
    False,
    /// Refute this other form of it.
    Restated(Occurrence<'a>),
    /// Refute any one part.
    Conjunction(Conjunction<'a>),
    /// The same for a literal with an `$ite` or a formula in it. The parts are the literal itself,
    /// its two cases, its flattened form, and its meaning if it is an equation between formulas.
    Cases(CaseSplit<'a>, Conjunction<'a>),
    /// Refute both.
    Either(Occurrence<'a>, Occurrence<'a>),
    /// Refute the body, at values of our choice for the variables.
    Every(Vec<Term<'a>>, Occurrence<'a>),
    /// Refute the body, at the witnesses that the variables stand for.
    Some(Vec<Term<'a>>, Occurrence<'a>),
}

impl<'a> Node<'a> {
    /// The parts to choose from, if there is such a choice.
    pub fn conjunction(&self) -> Option<&Conjunction<'a>> {
        match self {
            Node::Conjunction(conjunction) | Node::Cases(_, conjunction) => Some(conjunction),
            _ => None,
        }
    }

    pub fn children(&self) -> Vec<Occurrence<'a>> {
        match self {
            &(Node::Restated(inner) | Node::Every(_, inner) | Node::Some(_, inner)) => vec![inner],
            &Node::Either(left, right) => vec![left, right],
            Node::Conjunction(conjunction) | Node::Cases(_, conjunction) => {
                conjunction.parts.clone()
            }
            Node::Literal | Node::True | Node::False => Vec::new(),
        }
    }
}

/// The parts of a conjunction, indexed so that a clause need not try each part of a wide one.
pub(crate) struct Conjunction<'a> {
    pub parts: Vec<Occurrence<'a>>,
    /// What is left of the conjunction from each part on.
    pub suffixes: Vec<Term<'a>>,
    vars: OnceCell<Vec<Term<'a>>>,
    /// The positions of the parts, by the key of an assumption that any refutation of them needs,
    /// if one is known.
    pub by_key: FxHashMap<Option<Key>, Vec<usize>>,
}

impl<'a> Conjunction<'a> {
    pub(super) fn new(
        terms: &Terms<'a>,
        whole: Occurrence<'a>,
        parts: Vec<Occurrence<'a>>,
    ) -> Self {
        let mut by_key: FxHashMap<Option<Key>, Vec<usize>> = FxHashMap::default();
        for (position, part) in parts.iter().enumerate() {
            let key = required_key(terms, part.formula);
            by_key.entry(key).or_default().push(position);
        }
        Self {
            parts,
            suffixes: whole.formula.spine(Head::And).collect(),
            vars: OnceCell::new(),
            by_key,
        }
    }

    pub fn free_vars(&self) -> &[Term<'a>] {
        let whole = self.suffixes.first().copied();
        self.vars.get_or_init(|| Term::free_vars(whole))
    }
}

/// The key of a literal that must be assumed for `hypothesis` to be refuted.
fn required_key<'a>(terms: &Terms<'a>, hypothesis: Term<'a>) -> Option<Key> {
    let Literal { is_positive, atom } = hypothesis.as_literal();
    deeper(|| match (atom.head, is_positive) {
        // An equation between formulas may be refuted through its meaning.
        (Head::Eq, _) if atom.equated_sort().head == Head::Prop => None,
        // A disequation is left out, because reflexivity may refute it.
        (Head::Symbol(_), _) | (Head::Eq, true) => Some(key(terms.complement(hypothesis))),
        (Head::Or, true) => {
            required_key(terms, atom.left()).or_else(|| required_key(terms, atom.right()))
        }
        (Head::Forall, true) => required_key(terms, atom.body()),
        _ => None,
    })
}

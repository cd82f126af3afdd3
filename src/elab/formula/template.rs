//! A formula prepared for the many clauses that come from it: each quantifier is opened once,
//! and each long conjunction is indexed by predicate.

use crate::elab::ir::Proofs;
use crate::elab::known::{Key, key};
use crate::elab::tableau::Shape;
use crate::logic::{Head, Term};
use crate::stack::deeper;
use rustc_hash::FxHashMap;
use std::cell::{Cell, RefCell};
use std::rc::Rc;

/// The work on a block of existential quantifiers is quadratic, so a longer one is taken to say nothing.
const LONGEST_EXISTENTIAL_BLOCK: usize = 4000;

/// What it takes to refute a hypothesis.
pub(super) enum Node<'a> {
    Literal,
    True,
    False,
    /// Refuting this other form of it.
    Restated(Term<'a>),
    /// Refuting any one part.
    Conjunction(Conjunction<'a>),
    /// Refuting both cases.
    Either(Term<'a>, Term<'a>),
    /// Refuting the body, for any values of the variables.
    Every(Vec<Term<'a>>, Term<'a>),
    /// Refuting the body, for the witnesses that the variables stand for.
    Some(Vec<Term<'a>>, Term<'a>),
}

pub(super) struct Conjunction<'a> {
    pub parts: Vec<Term<'a>>,
    /// What is left of it from each part on.
    suffixes: Vec<Term<'a>>,
    /// The positions of the parts that have a literal with this key in all their clauses, or no such literal.
    pub by_key: FxHashMap<Option<Key>, Vec<usize>>,
}

pub(in crate::elab) struct Template<'a> {
    proofs: &'a Proofs<'a>,
    /// The template's own variables are numbered from here.
    pub(super) floor: u32,
    next_var: Cell<u32>,
    nodes: RefCell<FxHashMap<Term<'a>, Rc<Node<'a>>>>,
    /// For each existential variable, the formula that starts with its quantifier.
    existentials: RefCell<FxHashMap<Term<'a>, Term<'a>>>,
}

impl<'a> Template<'a> {
    pub fn new(proofs: &'a Proofs<'a>, floor: u32) -> Self {
        Self {
            proofs,
            floor,
            next_var: Cell::new(floor),
            nodes: RefCell::default(),
            existentials: RefCell::default(),
        }
    }

    pub(super) fn fresh_var(&self, sort: Term<'a>) -> Term<'a> {
        self.proofs.var(self.next_var.replace(self.next_var.get() + 1), sort)
    }

    pub(super) fn existential(&self, var: Term<'a>) -> Option<Term<'a>> {
        self.existentials.borrow().get(&var).copied()
    }

    pub(super) fn node(&self, hypothesis: Term<'a>) -> Rc<Node<'a>> {
        if let Some(node) = self.nodes.borrow().get(&hypothesis) {
            return Rc::clone(node);
        }
        let node = Rc::new(deeper(|| self.expand(hypothesis)));
        self.nodes.borrow_mut().insert(hypothesis, Rc::clone(&node));
        node
    }

    pub(super) fn suffix(&self, conjunction: Term<'a>, skipped: usize) -> Option<Term<'a>> {
        if let Node::Conjunction(node) = &*self.node(conjunction) {
            node.suffixes.get(skipped).copied()
        } else {
            None
        }
    }

    fn expand(&self, hypothesis: Term<'a>) -> Node<'a> {
        let proofs = self.proofs;
        let (positive, formula) = hypothesis.signed();
        match proofs.shape(hypothesis) {
            Shape::Literal => Node::Literal,
            Shape::True => Node::True,
            Shape::False => Node::False,
            Shape::Same(inner) => Node::Restated(inner),
            Shape::Either(..) if formula.head == Head::Iff => {
                Node::Restated(proofs.other_form(hypothesis).conclusion)
            }
            Shape::Either(left, right) => Node::Either(left, right),
            Shape::Both(left, right) if hypothesis.head != Head::And => {
                self.conjunction(hypothesis, vec![left, right])
            }
            Shape::Both(..) => self.conjunction(
                hypothesis,
                hypothesis.leading(Head::And).chain([hypothesis.tail(Head::And)]).collect(),
            ),
            Shape::Some if !positive => Node::Restated(proofs.counterexample(formula)),
            Shape::Every | Shape::Some
                if formula.leading(Head::Exists).nth(LONGEST_EXISTENTIAL_BLOCK).is_some() =>
            {
                Node::True
            }
            shape @ (Shape::Every | Shape::Some) => {
                let vars = proofs.values_for(formula, |_, sort| self.fresh_var(sort));
                if shape == Shape::Every {
                    let body = proofs.body(hypothesis, &vars);
                    return Node::Every(vars, body);
                }
                let body = vars.iter().fold(formula, |layer, &var| {
                    self.existentials.borrow_mut().insert(var, layer);
                    proofs.open(layer, &[var])
                });
                Node::Some(vars, body)
            }
        }
    }

    fn conjunction(&self, whole: Term<'a>, parts: Vec<Term<'a>>) -> Node<'a> {
        let mut by_key: FxHashMap<Option<Key>, Vec<usize>> = FxHashMap::default();
        for (position, &part) in parts.iter().enumerate() {
            by_key.entry(self.required_key(part)).or_default().push(position);
        }
        Node::Conjunction(Conjunction { parts, suffixes: whole.spine(Head::And).collect(), by_key })
    }

    /// The key of a literal that must be known for `hypothesis` to be refuted.
    fn required_key(&self, hypothesis: Term<'a>) -> Option<Key> {
        let (positive, formula) = hypothesis.signed();
        deeper(|| match (formula.head, positive, formula.args) {
            (Head::Symbol(_), ..) | (Head::Eq, true, _) => Some(key(self.proofs.complement(hypothesis))),
            (Head::Or, true, &[left, right]) => self.required_key(left).or_else(|| self.required_key(right)),
            (Head::Forall, true, &[_, body]) => self.required_key(body),
            _ => None,
        })
    }
}

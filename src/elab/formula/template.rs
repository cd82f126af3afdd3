//! A formula prepared for the many clauses that come from it: each quantifier is opened once,
//! and each long conjunction is indexed by predicate.

use super::numbering::Numbering;
use crate::elab::ir::Proofs;
use crate::elab::known::{Key, key};
use crate::elab::tableau::{Shape, cost_of_blocks};
use crate::logic::{Head, Term};
use crate::stack::deeper;
use rustc_hash::FxHashMap;
use std::cell::{Cell, OnceCell, RefCell};
use std::cmp::Reverse;
use std::rc::Rc;

/// Existential quantifiers that cost more than this to open are taken to say nothing.
const COSTLIEST_BLOCKS: usize = 200_000_000;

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
    pub suffixes: Vec<Term<'a>>,
    vars: OnceCell<Vec<Term<'a>>>,
    /// The positions of the parts that have a literal with this key in all their clauses, or no such literal.
    pub by_key: FxHashMap<Option<Key>, Vec<usize>>,
}

impl<'a> Conjunction<'a> {
    pub fn free_vars(&self) -> &[Term<'a>] {
        self.vars.get_or_init(|| Term::free_vars(self.suffixes.first().copied()))
    }
}

/// One existential quantifier, or a long run of them whose witnesses are chosen together.
pub(super) struct Block<'a> {
    /// The formula that starts with its quantifiers.
    pub formula: Term<'a>,
    pub vars: Vec<Term<'a>>,
    /// The free variables of the formula.
    pub free: Vec<Term<'a>>,
}

pub(in crate::elab) struct Template<'a> {
    proofs: &'a Proofs<'a>,
    /// The template's own variables are numbered from here.
    pub(super) floor: u32,
    next_var: Cell<u32>,
    nodes: RefCell<FxHashMap<Term<'a>, Rc<Node<'a>>>>,
    /// The block of each existential variable.
    blocks: RefCell<FxHashMap<Term<'a>, Rc<Block<'a>>>>,
    numbering: RefCell<Numbering<'a>>,
}

impl<'a> Template<'a> {
    pub fn new(proofs: &'a Proofs<'a>, floor: u32, numbering: Numbering<'a>) -> Self {
        Self {
            proofs,
            floor,
            next_var: Cell::new(floor),
            nodes: RefCell::default(),
            blocks: RefCell::default(),
            numbering: RefCell::new(numbering),
        }
    }

    pub(super) fn fresh_var(&self, sort: Term<'a>) -> Term<'a> {
        self.proofs.var(self.next_var.replace(self.next_var.get() + 1), sort)
    }

    /// Puts variables in the order of a Skolem term's arguments: sorts first, then by Vampire's numbers.
    pub(super) fn sort_for_skolem(&self, vars: &mut [Term<'a>]) {
        let numbering = self.numbering.borrow();
        vars.sort_by_cached_key(|&var| (var.args[0].head != Head::Set, numbering.rank(var)));
    }

    /// A name has its sorts first too, but takes the numbers in reverse.
    pub(super) fn sort_for_name(&self, vars: &mut [Term<'a>]) {
        let numbering = self.numbering.borrow();
        vars.sort_by_cached_key(|&var| (var.args[0].head != Head::Set, Reverse(numbering.rank(var))));
    }

    pub(super) fn block(&self, var: Term<'a>) -> Option<Rc<Block<'a>>> {
        self.blocks.borrow().get(&var).cloned()
    }

    pub(super) fn node(&self, hypothesis: Term<'a>) -> Rc<Node<'a>> {
        if let Some(node) = self.nodes.borrow().get(&hypothesis) {
            return Rc::clone(node);
        }
        let node = Rc::new(deeper(|| self.expand(hypothesis)));
        self.nodes.borrow_mut().insert(hypothesis, Rc::clone(&node));
        node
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
            Shape::Some if !positive => {
                let existential = proofs.counterexample(formula);
                self.numbering.borrow_mut().restate(formula, existential);
                Node::Restated(existential)
            }
            Shape::Every | Shape::Some if cost_of_blocks(formula) > COSTLIEST_BLOCKS => Node::True,
            shape @ (Shape::Every | Shape::Some) => {
                let vars = proofs.values_for(formula, |_, sort| self.fresh_var(sort));
                if shape == Shape::Every {
                    let body = proofs.body(hypothesis, &vars);
                    self.numbering.borrow_mut().open(proofs, formula, &vars, body);
                    return Node::Every(vars, body);
                }
                let (blocks, body) = proofs.blocks(formula, &vars);
                self.numbering.borrow_mut().open(proofs, formula, &vars, body);
                for (formula, vars) in blocks {
                    let block =
                        Rc::new(Block { formula, vars: vars.to_vec(), free: Term::free_vars([formula]) });
                    self.blocks.borrow_mut().extend(vars.iter().map(|&var| (var, Rc::clone(&block))));
                }
                Node::Some(vars, body)
            }
        }
    }

    fn conjunction(&self, whole: Term<'a>, parts: Vec<Term<'a>>) -> Node<'a> {
        let mut by_key: FxHashMap<Option<Key>, Vec<usize>> = FxHashMap::default();
        for (position, &part) in parts.iter().enumerate() {
            by_key.entry(self.required_key(part)).or_default().push(position);
        }
        Node::Conjunction(Conjunction {
            parts,
            suffixes: whole.spine(Head::And).collect(),
            vars: OnceCell::new(),
            by_key,
        })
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

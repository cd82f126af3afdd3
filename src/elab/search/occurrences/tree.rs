//! The tree of one formula, which grows as searches ask for its nodes.

use super::binders::{Binders, Block};
use super::conditions::Conditions;
use super::connectives::{conjunctive, disjunctive};
use super::node::{Conjunction, Node};
use super::occurrence::{Form, Occurrence};
use crate::elab::search::opening::cost_of_blocks;
use crate::elab::search::variables::Variables;
use crate::kernel::{Head, Term};
use crate::limits::search::{COSTLIEST_BLOCKS, MOST_BOOLEAN_ARGUMENTS};
use crate::logic::{CaseSplit, Proofs, Shape, boolean_meaning};
use rustc_hash::FxHashMap;
use std::cell::RefCell;
use std::rc::Rc;

/// The occurrences in one formula. Searches share it, so what it works out on demand is kept in
/// cells.
pub(crate) struct OccurrenceTree<'a> {
    proofs: &'a Proofs<'a>,
    pub root: Occurrence<'a>,
    /// Supplies the variables of the binders, numbered above the formula's own. Outer ones come
    /// first.
    pub variables: Variables<'a>,
    nodes: RefCell<FxHashMap<Occurrence<'a>, Rc<Node<'a>>>>,
    binders: RefCell<Binders<'a>>,
    conditions: Conditions<'a>,
    /// For each term at which a literal has been flattened, the variable that stands for it.
    stand_ins: RefCell<FxHashMap<Term<'a>, Term<'a>>>,
}

impl<'a> OccurrenceTree<'a> {
    /// `printed` has the number in the name of each binder from left to right, or is empty if they
    /// ascend.
    pub fn new(proofs: &'a Proofs<'a>, formula: Term<'a>, printed: &[u32]) -> Self {
        Self {
            proofs,
            root: Occurrence {
                formula,
                position: 0,
                form: Form::Subformula,
            },
            variables: Variables::from(proofs, formula.var_limit),
            nodes: RefCell::default(),
            binders: RefCell::new(Binders::new(formula, printed)),
            conditions: Conditions::new(formula),
            stand_ins: RefCell::default(),
        }
    }

    /// A key that orders variables by the numbers in their printed names.
    pub fn rank(&self, var: Term<'a>) -> (Option<u32>, Head) {
        (self.binders.borrow().numbers.get(&var).copied(), var.head)
    }

    /// The block of a variable that has been found to be existential.
    pub fn block(&self, var: Term<'a>) -> Option<Rc<Block<'a>>> {
        self.binders.borrow().blocks.get(&var).cloned()
    }

    /// Whether only an assumption can refute it. A first-order literal has no cases, and so needs
    /// no node.
    #[inline]
    pub fn is_leaf(&self, occurrence: Occurrence<'a>) -> bool {
        occurrence.formula.is_literal()
            && (!self.proofs.is_higher_order() || matches!(*self.node(occurrence), Node::Literal))
    }

    /// Whether a clausifier could replace it by a name.
    pub fn can_be_named(&self, occurrence: Occurrence<'a>) -> bool {
        matches!(occurrence.form, Form::Subformula | Form::Naming)
            && !self.is_leaf(occurrence)
            && occurrence.formula.atom().is_positive()
    }

    pub fn node(&self, occurrence: Occurrence<'a>) -> Rc<Node<'a>> {
        if let Some(node) = self.nodes.borrow().get(&occurrence) {
            return Rc::clone(node);
        }
        let node = Rc::new(self.expand(occurrence));
        self.nodes.borrow_mut().insert(occurrence, Rc::clone(&node));
        node
    }

    fn expand(&self, at: Occurrence<'a>) -> Node<'a> {
        let proofs = self.proofs;
        let formula = at.formula.atom();
        match proofs.shape(at.formula) {
            Shape::Literal => self.expand_literal(at),
            Shape::True => Node::True,
            Shape::False => Node::False,
            Shape::Same(inner) => Node::Restated(at.restated(inner, at.form)),
            Shape::Either(left, right) => disjunctive(proofs, &self.conditions, at, [left, right]),
            Shape::Both(left, right) => conjunctive(proofs, &self.conditions, at, [left, right]),
            // Choice needs `?`, so `~ ! [X] : A` is restated with it.
            Shape::Some if !at.formula.is_positive() => {
                Node::Restated(at.restated(proofs.counterexample(formula), Form::Derived))
            }
            Shape::Every | Shape::Some if cost_of_blocks(formula) > COSTLIEST_BLOCKS => Node::True,
            Shape::Every => self
                .binders
                .borrow_mut()
                .universal(proofs, &self.variables, at),
            Shape::Some => self
                .binders
                .borrow_mut()
                .existential(proofs, &self.variables, at),
        }
    }

    fn expand_literal(&self, at: Occurrence<'a>) -> Node<'a> {
        match at.form {
            Form::Verbatim => Node::Literal,
            Form::Naming => Node::Restated(at.restated(at.formula, Form::Derived)),
            // A Boolean variable is no leaf at first, so that it can be given a name.
            _ if at.formula.atom().is_var() => {
                Node::Restated(at.restated(at.formula, Form::Verbatim))
            }
            _ => match self.case_split(at.formula) {
                Some(split) => self.expand_cases(at, split),
                None => Node::Literal,
            },
        }
    }

    /// The next split of the literal. There is none on a variable that flattening brought in, which
    /// would never end.
    fn case_split(&self, literal: Term<'a>) -> Option<CaseSplit<'a>> {
        let is_universal = |term: Term<'a>| term.is_var() && self.block(term).is_none();
        let is_boolean = |arg: &&Term<'a>| is_universal(**arg) && arg.var_sort().head == Head::Prop;
        let booleans = literal.atom().args.iter().filter(is_boolean).count();
        let has_too_many = booleans > MOST_BOOLEAN_ARGUMENTS;
        let is_exempt = |term| (has_too_many && is_universal(term)) || self.is_stand_in(term);
        CaseSplit::of(self.proofs, literal, &is_exempt)
    }

    /// Whether it is a variable that flattening has brought in.
    pub fn is_stand_in(&self, term: Term<'a>) -> bool {
        term.is_var() && self.stand_ins.borrow().values().any(|&var| var == term)
    }

    /// Lists every form in which a clausifier may have used the literal, in the order that
    /// [`Node::Cases`] gives.
    fn expand_cases(&self, at: Occurrence<'a>, split: CaseSplit<'a>) -> Node<'a> {
        let proofs = self.proofs;
        let conditions = &self.conditions;
        // The condition is placed now, so that both cases find it at the same position.
        let (condition, _) = split.parts(proofs);
        conditions.position_of(condition, || conditions.reserve(condition.size));

        let verbatim = at.restated(at.formula, Form::Verbatim);
        let flattened = self.flatten(at, split);
        let [then, otherwise] = split
            .cases(proofs)
            .map(|case| at.restated(case, Form::Case));
        let mut parts = vec![verbatim, then, otherwise, flattened];
        if let Some(meaning) = boolean_meaning(proofs, at.formula) {
            parts.push(Occurrence {
                formula: meaning,
                position: conditions.reserve(meaning.size),
                form: Form::Subformula,
            });
        }
        Node::Cases(split, Conjunction::new(proofs, at, parts))
    }

    /// The occurrence of `! [X] : (term = X => literal)`. Its nodes are made here and not by
    /// `expand`, since all literals with this term share one variable and one occurrence of the
    /// equation.
    fn flatten(&self, at: Occurrence<'a>, split: CaseSplit<'a>) -> Occurrence<'a> {
        let proofs = self.proofs;
        let conditions = &self.conditions;
        let var = self.stand_in(split.term);
        let flattened = at.restated(split.flattened(proofs), Form::Case);
        let equation = proofs.equation(split.term, var);
        let body = at.restated(proofs.open(flattened.formula, &[var]), Form::Case);
        let naming = Occurrence {
            formula: proofs.not(equation),
            position: conditions.position_of(equation, || conditions.reserve(1)),
            form: Form::Naming,
        };
        let literal = at.restated(body.formula.consequent(), Form::Derived);
        // Flattening that equation itself would lead back to it.
        let node = if at.formula.atom() == equation {
            Node::True
        } else {
            Node::Every(vec![var], body)
        };
        let mut nodes = self.nodes.borrow_mut();
        nodes.insert(flattened, Rc::new(node));
        nodes.insert(body, Rc::new(Node::Either(naming, literal)));
        flattened
    }

    fn stand_in(&self, term: Term<'a>) -> Term<'a> {
        let fresh = || self.variables.fresh(self.proofs.sort_of(term));
        *self
            .stand_ins
            .borrow_mut()
            .entry(term)
            .or_insert_with(fresh)
    }
}

//! A formula as a tree of signed subformula occurrences, prepared for the many clauses that come from it.
//! Each binder has one variable, in both polarities. Equal subformulas in different places stay apart.

use super::assumptions::{Key, key};
use super::tableau::{Shape, cost_of_blocks};
use super::variables::Variables;
use crate::kernel::{Head, Proofs, Term, Terms};
use crate::stack::deeper;
use rustc_hash::FxHashMap;
use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

/// Existential quantifiers that cost more than a whole budget to open are taken to say nothing.
const COSTLIEST_BLOCKS: usize = 200_000_000;

/// A hypothesis, and the place in the formula that it comes from.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Occurrence<'a> {
    pub formula: Term<'a>,
    /// Its offset in the whole formula, written in prefix order.
    position: u32,
    form: Form,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Form {
    Subformula,
    /// What is left of a disjunction after its first operands.
    Tail,
    /// Another way to write a subformula, with the operands in their order.
    Derived,
    /// `B => A`, for `A <=> B`.
    Converse,
    /// A conjunction whose parts both have the operands of an equivalence.
    Expansion,
}

impl<'a> Occurrence<'a> {
    /// Whether a clausifier could replace it by a name.
    pub fn can_be_named(self) -> bool {
        let formula = self.formula.signed().1;
        self.form == Form::Subformula && !formula.is_literal() && formula.negated().is_none()
    }

    pub fn complement(self, terms: &Terms<'a>) -> Self {
        Self { formula: terms.complement(self.formula), ..self }
    }

    fn part(self, formula: Term<'a>, offset: u32, form: Form) -> Self {
        Self { formula, position: self.position.saturating_add(offset), form }
    }
}

/// What it takes to refute an occurrence.
pub(crate) enum Node<'a> {
    Literal,
    True,
    False,
    /// Refuting this other form of it.
    Restated(Occurrence<'a>),
    /// Refuting any one part.
    Conjunction(Conjunction<'a>),
    /// Refuting both cases.
    Either(Occurrence<'a>, Occurrence<'a>),
    /// Refuting the body, for any values of the variables.
    Every(Vec<Term<'a>>, Occurrence<'a>),
    /// Refuting the body, for the witnesses that the variables stand for.
    Some(Vec<Term<'a>>, Occurrence<'a>),
}

impl<'a> Node<'a> {
    pub fn children(&self) -> Vec<Occurrence<'a>> {
        match self {
            &(Node::Restated(inner) | Node::Every(_, inner) | Node::Some(_, inner)) => vec![inner],
            &Node::Either(left, right) => vec![left, right],
            Node::Conjunction(conjunction) => conjunction.parts.clone(),
            Node::Literal | Node::True | Node::False => Vec::new(),
        }
    }
}

pub(crate) struct Conjunction<'a> {
    pub parts: Vec<Occurrence<'a>>,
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
pub(crate) struct Block<'a> {
    /// The formula that starts with its quantifiers.
    pub formula: Term<'a>,
    pub vars: Vec<Term<'a>>,
    /// The free variables of the formula.
    pub free: Vec<Term<'a>>,
}

pub(crate) struct OccurrenceTree<'a> {
    proofs: &'a Proofs<'a>,
    pub root: Occurrence<'a>,
    /// Those of the binders, numbered from above the formula's own. Outer ones come first.
    pub variables: Variables<'a>,
    nodes: RefCell<FxHashMap<Occurrence<'a>, Rc<Node<'a>>>>,
    /// The variable of the binder at each position.
    binders: RefCell<FxHashMap<(u32, Term<'a>), Term<'a>>>,
    /// The block of each variable that is existential in some polarity.
    blocks: RefCell<FxHashMap<Term<'a>, Rc<Block<'a>>>>,
    /// The number in the printed name of the binder at each position, and of each variable so far.
    numbers_by_position: FxHashMap<u32, u32>,
    numbers: RefCell<FxHashMap<Term<'a>, u32>>,
}

impl<'a> OccurrenceTree<'a> {
    /// `printed` has the number of each binder from left to right, or is empty if they ascend.
    pub fn new(proofs: &'a Proofs<'a>, formula: Term<'a>, printed: &[u32]) -> Self {
        let (nodes, binders, blocks, numbers) = Default::default();
        let root = Occurrence { formula, position: 0, form: Form::Subformula };
        let (variables, numbers_by_position) =
            (Variables::from(proofs, formula.var_limit), number_binders(formula, printed));
        Self { proofs, root, variables, nodes, binders, blocks, numbers_by_position, numbers }
    }

    /// A key that orders variables by the numbers in their printed names.
    pub fn rank(&self, var: Term<'a>) -> (Option<u32>, Head) {
        (self.numbers.borrow().get(&var).copied(), var.head)
    }

    pub fn block(&self, var: Term<'a>) -> Option<Rc<Block<'a>>> {
        self.blocks.borrow().get(&var).cloned()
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
        let (proofs, (positive, formula)) = (self.proofs, at.formula.signed());
        let operands = |left: Term<'a>, right: Term<'a>| {
            let [first, second] = [0, 1].map(|side| 1u32.saturating_add(formula.args[side].size));
            let offsets = if at.form == Form::Converse { [second, 1] } else { [1, first] };
            let is_tail =
                formula.head == Head::Or && formula.args[1].head == Head::Or && at.form != Form::Derived;
            [
                at.part(left, offsets[0], Form::Subformula),
                at.part(right, offsets[1], if is_tail { Form::Tail } else { Form::Subformula }),
            ]
        };
        match proofs.shape(at.formula) {
            Shape::Literal => Node::Literal,
            Shape::True => Node::True,
            Shape::False => Node::False,
            Shape::Same(inner) => Node::Restated(at.part(inner, 0, at.form)),
            Shape::Either(..) if formula.head == Head::Iff => {
                Node::Restated(at.part(proofs.other_form(at.formula).conclusion, 0, Form::Expansion))
            }
            Shape::Both(left, right) if formula.head == Head::Iff => {
                // An implication of falsum is a negation, which stands where its operand does.
                let half = |half: Term<'a>, form: Form, offset: u32| match half.negated() {
                    Some(_) => at.part(half, offset, Form::Subformula),
                    None => at.part(half, 0, form),
                };
                let after_left = 1u32.saturating_add(formula.args[0].size);
                self.conjunction(
                    at,
                    vec![half(left, Form::Derived, 1), half(right, Form::Converse, after_left)],
                )
            }
            Shape::Both(left, right) if at.form == Form::Expansion => {
                self.conjunction(at, [left, right].map(|part| at.part(part, 0, Form::Derived)).to_vec())
            }
            Shape::Either(left, right) => {
                let [left, right] = operands(left, right);
                Node::Either(left, right)
            }
            Shape::Both(left, right) if !positive => self.conjunction(at, operands(left, right).to_vec()),
            Shape::Both(..) => {
                let offsets = formula.spine(Head::And).scan(0u32, |offset, suffix| {
                    let (own, part) = if suffix.head == Head::And {
                        (offset.saturating_add(1), suffix.args[0])
                    } else {
                        (*offset, suffix)
                    };
                    *offset = own.saturating_add(part.size);
                    Some(at.part(part, own, Form::Subformula))
                });
                self.conjunction(at, offsets.collect())
            }
            Shape::Some if !positive => {
                Node::Restated(at.part(proofs.counterexample(formula), 0, Form::Derived))
            }
            Shape::Every | Shape::Some if cost_of_blocks(formula) > COSTLIEST_BLOCKS => Node::True,
            shape @ (Shape::Every | Shape::Some) => self.open(at, shape == Shape::Every),
        }
    }

    fn open(&self, at: Occurrence<'a>, is_universal: bool) -> Node<'a> {
        let (proofs, formula) = (self.proofs, at.formula.signed().1);
        let vars = proofs.values_for(formula, |nth, sort| {
            let position = at.position.saturating_add(nth as u32);
            let var = *self
                .binders
                .borrow_mut()
                .entry((position, sort))
                .or_insert_with(|| self.variables.fresh(sort));
            self.numbers
                .borrow_mut()
                .extend(self.numbers_by_position.get(&position).map(|&number| (var, number)));
            var
        });
        let body =
            |body: Term<'a>| at.part(body, formula.leading(formula.head).count() as u32, Form::Subformula);
        if is_universal {
            let body = body(proofs.body(at.formula, &vars));
            return Node::Every(vars, body);
        }
        let (blocks, instance) = proofs.blocks(formula, &vars);
        for (formula, vars) in blocks {
            let block = Rc::new(Block { formula, vars: vars.to_vec(), free: Term::free_vars([formula]) });
            self.blocks.borrow_mut().extend(vars.iter().map(|&var| (var, Rc::clone(&block))));
        }
        Node::Some(vars, body(instance))
    }

    fn conjunction(&self, whole: Occurrence<'a>, parts: Vec<Occurrence<'a>>) -> Node<'a> {
        let mut by_key: FxHashMap<Option<Key>, Vec<usize>> = FxHashMap::default();
        for (position, part) in parts.iter().enumerate() {
            by_key.entry(self.required_key(part.formula)).or_default().push(position);
        }
        let suffixes = whole.formula.spine(Head::And).collect();
        Node::Conjunction(Conjunction { parts, suffixes, vars: OnceCell::new(), by_key })
    }

    /// The key of a literal that must be assumed for `hypothesis` to be refuted.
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

fn number_binders(formula: Term<'_>, mut printed: &[u32]) -> FxHashMap<u32, u32> {
    let (mut numbers, mut pending) = (FxHashMap::default(), vec![(formula, 0u32)]);
    while let Some((part, position)) = pending.pop().filter(|_| !printed.is_empty()) {
        let inside = position.saturating_add(1);
        match (part.head, part.args) {
            (Head::Imp, &[operand, consequent]) if consequent.is_false() => pending.push((operand, position)),
            (Head::Forall | Head::Exists, &[_, body]) => {
                numbers.extend(printed.split_off_first().map(|&number| (position, number)));
                pending.push((body, inside));
            }
            (Head::And | Head::Or | Head::Imp | Head::Iff, &[left, right]) => {
                pending.extend([(right, inside.saturating_add(left.size)), (left, inside)]);
            }
            _ => {}
        }
    }
    numbers
}

/// The tree of each formula that clauses have been traced to.
pub(crate) struct OccurrenceTrees<'a> {
    proofs: &'a Proofs<'a>,
    made: FxHashMap<Term<'a>, Rc<OccurrenceTree<'a>>>,
    binder_numbers: FxHashMap<Term<'a>, Box<[u32]>>,
}

impl<'a> OccurrenceTrees<'a> {
    /// Takes the printed binder numbers of formulas. Of those that differ only in their variables'
    /// names, the last is the one that gets clausified.
    pub fn new<'n>(proofs: &'a Proofs<'a>, numbered: impl Iterator<Item = (Term<'a>, &'n [u32])>) -> Self {
        let binder_numbers = numbered.map(|(formula, numbers)| (formula, numbers.into())).collect();
        Self { proofs, made: FxHashMap::default(), binder_numbers }
    }

    pub fn of(&mut self, formula: Term<'a>) -> Rc<OccurrenceTree<'a>> {
        let printed = self.binder_numbers.get(&formula).map_or(&[][..], |numbers| numbers);
        Rc::clone(
            self.made
                .entry(formula)
                .or_insert_with(|| Rc::new(OccurrenceTree::new(self.proofs, formula, printed))),
        )
    }

    pub fn forget(&mut self, formula: Term<'a>) {
        self.made.remove(&formula);
    }
}

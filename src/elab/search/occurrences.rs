//! A formula as a tree of signed subformula occurrences, prepared for the many clauses that come from it.
//! Each binder has one variable, in both polarities. Equal subformulas in different places stay apart.

use super::assumptions::{Key, key};
use super::conditional::CaseSplit;
use super::extensionality::boolean_meaning;
use super::tableau::{Shape, cost_of_blocks};
use super::variables::Variables;
use crate::kernel::{Head, Term, Terms};
use crate::logic::Proofs;
use crate::stack::deeper;
use rustc_hash::FxHashMap;
use std::cell::{Cell, OnceCell, RefCell};
use std::rc::Rc;

/// Existential quantifiers that cost more than a whole budget to open are taken to say nothing.
const COSTLIEST_BLOCKS: usize = 200_000_000;

/// Each Boolean variable among its arguments doubles the cases of a literal, so more than these are left as they are.
const MOST_BOOLEAN_ARGUMENTS: usize = 6;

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
    /// A literal as it stands, though it has cases.
    Verbatim,
    /// One of those cases.
    Case,
    /// The denial of the equation in a [flattened](CaseSplit::flattened) literal.
    Naming,
}

impl<'a> Occurrence<'a> {
    /// Whether a clausifier has it only to give it a name.
    pub fn must_be_named(self) -> bool {
        self.form == Form::Naming
    }

    pub fn complement(self, terms: &Terms<'a>) -> Self {
        Self {
            formula: terms.complement(self.formula),
            ..self
        }
    }

    /// The same for all occurrences of `$true`, or of `$false`. Vampire may give those one name.
    pub fn shared(self) -> Self {
        let is_constant = matches!(self.formula.atom().head, Head::True | Head::False);
        Self {
            position: if is_constant { 0 } else { self.position },
            ..self
        }
    }

    fn part(self, formula: Term<'a>, offset: u32, form: Form) -> Self {
        Self {
            formula,
            position: self.position.saturating_add(offset),
            form,
        }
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
    /// The same for a literal with FOOL in it. The parts are the literal itself, its two cases, its flattened form,
    /// and its meaning if it is an equation between formulas.
    Cases(CaseSplit<'a>, Conjunction<'a>),
    /// Refuting both cases.
    Either(Occurrence<'a>, Occurrence<'a>),
    /// Refuting the body, for any values of the variables.
    Every(Vec<Term<'a>>, Occurrence<'a>),
    /// Refuting the body, for the witnesses that the variables stand for.
    Some(Vec<Term<'a>>, Occurrence<'a>),
}

impl<'a> Node<'a> {
    pub fn conjunction(&self) -> Option<&Conjunction<'a>> {
        if let Node::Conjunction(conjunction) | Node::Cases(_, conjunction) = self {
            Some(conjunction)
        } else {
            None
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
        self.vars
            .get_or_init(|| Term::free_vars(self.suffixes.first().copied()))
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
    /// The position of each condition, which all its copies share. Those from inside terms come after the formula's end.
    conditions: RefCell<FxHashMap<Term<'a>, u32>>,
    end: Cell<u32>,
    /// For each term that a literal has been flattened at, the variable that stands for it.
    stand_ins: RefCell<FxHashMap<Term<'a>, Term<'a>>>,
    /// The block of each variable that is existential in some polarity.
    blocks: RefCell<FxHashMap<Term<'a>, Rc<Block<'a>>>>,
    /// The number in the printed name of the binder at each position, and of each variable so far.
    numbers_by_position: FxHashMap<u32, u32>,
    numbers: RefCell<FxHashMap<Term<'a>, u32>>,
}

impl<'a> OccurrenceTree<'a> {
    /// `printed` has the number of each binder from left to right, or is empty if they ascend.
    pub fn new(proofs: &'a Proofs<'a>, formula: Term<'a>, printed: &[u32]) -> Self {
        let (nodes, binders, conditions, stand_ins, blocks, numbers) = Default::default();
        let root = Occurrence {
            formula,
            position: 0,
            form: Form::Subformula,
        };
        let (variables, numbers_by_position) = (
            Variables::from(proofs, formula.var_limit),
            number_binders(formula, printed),
        );
        Self {
            proofs,
            root,
            variables,
            nodes,
            binders,
            conditions,
            end: Cell::new(formula.size),
            stand_ins,
            blocks,
            numbers_by_position,
            numbers,
        }
    }

    /// A key that orders variables by the numbers in their printed names.
    pub fn rank(&self, var: Term<'a>) -> (Option<u32>, Head) {
        (self.numbers.borrow().get(&var).copied(), var.head)
    }

    pub fn block(&self, var: Term<'a>) -> Option<Rc<Block<'a>>> {
        self.blocks.borrow().get(&var).cloned()
    }

    /// Whether only an assumption can refute it.
    #[inline]
    pub fn is_leaf(&self, occurrence: Occurrence<'a>) -> bool {
        occurrence.formula.is_literal()
            && (!self.proofs.is_higher_order() || matches!(*self.node(occurrence), Node::Literal))
    }

    /// Whether a clausifier could replace it by a name.
    pub fn can_be_named(&self, occurrence: Occurrence<'a>) -> bool {
        matches!(occurrence.form, Form::Subformula | Form::Naming)
            && !self.is_leaf(occurrence)
            && occurrence.formula.atom().negated().is_none()
    }

    /// That of the first copy of the condition to be asked for.
    fn position_of(&self, condition: Term<'a>, own: impl FnOnce() -> u32) -> u32 {
        let core = std::iter::successors(Some(condition), |formula| formula.negated())
            .last()
            .unwrap_or(condition);
        *self.conditions.borrow_mut().entry(core).or_insert_with(own)
    }

    fn literal(&self, at: Occurrence<'a>) -> Node<'a> {
        let proofs = self.proofs;
        let is_universal = |term: Term<'a>| term.is_var() && self.block(term).is_none();
        let args = at.formula.atom().args.iter();
        let has_many = args
            .filter(|&&arg| is_universal(arg) && arg.args[0].head == Head::Prop)
            .count()
            > MOST_BOOLEAN_ARGUMENTS;
        let stays = |term: Term<'a>| {
            has_many && is_universal(term)
                || term.is_var() && self.stand_ins.borrow().values().any(|&var| var == term)
        };
        let split = match at.form {
            Form::Verbatim => None,
            Form::Naming => return Node::Restated(at.part(at.formula, 0, Form::Derived)),
            _ if at.formula.atom().is_var() => {
                return Node::Restated(at.part(at.formula, 0, Form::Verbatim));
            }
            _ => CaseSplit::of(proofs, at.formula, &stays),
        };
        let Some(split) = split else {
            return Node::Literal;
        };
        let reserve = |size: u32| self.end.replace(self.end.get().saturating_add(size));
        let (condition, _) = split.parts(proofs);
        self.position_of(condition, || reserve(condition.size));
        let var = *self
            .stand_ins
            .borrow_mut()
            .entry(split.term)
            .or_insert_with(|| self.variables.fresh(proofs.sort_of(split.term)));
        let (flattened, equation) = (split.flattened(proofs), proofs.equation(split.term, var));
        let position = self.position_of(equation, || reserve(1));
        let (flattened, body) = (
            at.part(flattened, 0, Form::Case),
            at.part(proofs.open(flattened, &[var]), 0, Form::Case),
        );
        let naming = Occurrence {
            formula: proofs.not(equation),
            position,
            form: Form::Naming,
        };
        let rest = at.part(body.formula.args[1], 0, Form::Derived);
        let is_naming = at.formula.atom() == equation;
        self.nodes.borrow_mut().extend([
            (
                flattened,
                Rc::new(if is_naming {
                    Node::True
                } else {
                    Node::Every(vec![var], body)
                }),
            ),
            (body, Rc::new(Node::Either(naming, rest))),
        ]);
        let [then, otherwise] = split.cases(proofs).map(|case| at.part(case, 0, Form::Case));
        let mut parts = vec![
            at.part(at.formula, 0, Form::Verbatim),
            then,
            otherwise,
            flattened,
        ];
        let meaning = boolean_meaning(proofs, at.formula);
        parts.extend(meaning.map(|formula| Occurrence {
            formula,
            position: reserve(formula.size),
            form: Form::Subformula,
        }));
        Node::Cases(split, self.conjunction(at, parts))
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
            let offsets = if at.form == Form::Converse {
                [second, 1]
            } else {
                [1, first]
            };
            let is_tail = formula.head == Head::Or
                && formula.args[1].head == Head::Or
                && at.form != Form::Derived;
            [
                at.part(left, offsets[0], Form::Subformula),
                at.part(
                    right,
                    offsets[1],
                    if is_tail {
                        Form::Tail
                    } else {
                        Form::Subformula
                    },
                ),
            ]
        };
        match proofs.shape(at.formula) {
            Shape::Literal => self.literal(at),
            Shape::True => Node::True,
            Shape::False => Node::False,
            Shape::Same(inner) => Node::Restated(at.part(inner, 0, at.form)),
            Shape::Either(..) if formula.head == Head::Iff => Node::Restated(at.part(
                proofs.other_form(at.formula).conclusion,
                0,
                Form::Expansion,
            )),
            Shape::Both(left, right) if formula.head == Head::Iff => {
                // An implication of falsum is a negation, which stands where its operand does.
                let half = |half: Term<'a>, form: Form, offset: u32| match half.negated() {
                    Some(_) => at.part(half, offset, Form::Subformula),
                    None => at.part(half, 0, form),
                };
                let after_left = 1u32.saturating_add(formula.args[0].size);
                Node::Conjunction(self.conjunction(
                    at,
                    vec![
                        half(left, Form::Derived, 1),
                        half(right, Form::Converse, after_left),
                    ],
                ))
            }
            Shape::Both(left, right) if at.form == Form::Expansion => Node::Conjunction(
                self.conjunction(
                    at,
                    [left, right]
                        .map(|part| at.part(part, 0, Form::Derived))
                        .to_vec(),
                ),
            ),
            Shape::Either(left, right) => {
                let [mut left, right] = operands(left, right);
                if formula.head == Head::Imp && matches!(at.form, Form::Subformula | Form::Case) {
                    left.position = self.position_of(left.formula, || left.position);
                }
                Node::Either(left, right)
            }
            Shape::Both(left, right) if !positive => {
                Node::Conjunction(self.conjunction(at, operands(left, right).to_vec()))
            }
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
                Node::Conjunction(self.conjunction(at, offsets.collect()))
            }
            Shape::Some if !positive => {
                Node::Restated(at.part(proofs.counterexample(formula), 0, Form::Derived))
            }
            Shape::Every | Shape::Some if cost_of_blocks(formula) > COSTLIEST_BLOCKS => Node::True,
            shape @ (Shape::Every | Shape::Some) => self.open(at, shape == Shape::Every),
        }
    }

    fn open(&self, at: Occurrence<'a>, is_universal: bool) -> Node<'a> {
        let (proofs, formula) = (self.proofs, at.formula.atom());
        let vars = proofs.values_for(formula, |nth, sort| {
            let position = at.position.saturating_add(nth as u32);
            let var = *self
                .binders
                .borrow_mut()
                .entry((position, sort))
                .or_insert_with(|| self.variables.fresh(sort));
            self.numbers.borrow_mut().extend(
                self.numbers_by_position
                    .get(&position)
                    .map(|&number| (var, number)),
            );
            var
        });
        let body = |body: Term<'a>| {
            at.part(
                body,
                formula.leading(formula.head).count() as u32,
                Form::Subformula,
            )
        };
        if is_universal {
            let body = body(proofs.body(at.formula, &vars));
            return Node::Every(vars, body);
        }
        let (blocks, instance) = proofs.blocks(formula, &vars);
        for (formula, vars) in blocks {
            let block = Rc::new(Block {
                formula,
                vars: vars.to_vec(),
                free: Term::free_vars([formula]),
            });
            self.blocks
                .borrow_mut()
                .extend(vars.iter().map(|&var| (var, Rc::clone(&block))));
        }
        Node::Some(vars, body(instance))
    }

    fn conjunction(&self, whole: Occurrence<'a>, parts: Vec<Occurrence<'a>>) -> Conjunction<'a> {
        let mut by_key: FxHashMap<Option<Key>, Vec<usize>> = FxHashMap::default();
        for (position, part) in parts.iter().enumerate() {
            by_key
                .entry(self.required_key(part.formula))
                .or_default()
                .push(position);
        }
        let suffixes = whole.formula.spine(Head::And).collect();
        Conjunction {
            parts,
            suffixes,
            vars: OnceCell::new(),
            by_key,
        }
    }

    /// The key of a literal that must be assumed for `hypothesis` to be refuted.
    fn required_key(&self, hypothesis: Term<'a>) -> Option<Key> {
        let (positive, formula) = hypothesis.signed();
        deeper(|| match (formula.head, positive, formula.args) {
            (Head::Eq, _, &[sort, ..]) if sort.head == Head::Prop => None,
            (Head::Symbol(_), ..) | (Head::Eq, true, _) => {
                Some(key(self.proofs.complement(hypothesis)))
            }
            (Head::Or, true, &[left, right]) => {
                self.required_key(left).or_else(|| self.required_key(right))
            }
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
            (Head::Imp, &[operand, consequent]) if consequent.is_false() => {
                pending.push((operand, position))
            }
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
    pub fn new<'n>(
        proofs: &'a Proofs<'a>,
        numbered: impl Iterator<Item = (Term<'a>, &'n [u32])>,
    ) -> Self {
        let binder_numbers = numbered
            .map(|(formula, numbers)| (formula, numbers.into()))
            .collect();
        Self {
            proofs,
            made: FxHashMap::default(),
            binder_numbers,
        }
    }

    pub fn of(&mut self, formula: Term<'a>) -> Rc<OccurrenceTree<'a>> {
        let printed = self
            .binder_numbers
            .get(&formula)
            .map_or(&[][..], |numbers| numbers);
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

//! Traces a clause back to the formula that it came from: finds the part of each conjunction
//! and the values of the variables under which every literal left is contradicted.

use super::template::{Conjunction, Node, Template};
use crate::elab::ir::Proofs;
use crate::elab::known::{Candidate, Known, MOST_COMPARED, MOST_COUNTED, key};
use crate::elab::unify::{Bank, RIGID, Unifier};
use crate::logic::Term;
use crate::stack::deeper;
use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::rc::Rc;

/// How a hypothesis is refuted.
#[derive(Clone, Copy)]
pub(super) enum Choice<'a> {
    /// As its node says.
    Inside,
    /// By this known literal, or by none if it is a trivial disequation.
    Literal(Option<Term<'a>>),
    /// By the part of the conjunction at this position.
    Part(usize),
    /// By a known literal whose predicate names it.
    Named(Term<'a>),
}

/// What is known of the symbols that clausification introduced.
pub(super) trait Meanings<'a>: Sized {
    /// The positions of the names that are worth trying for `hypothesis`.
    fn names_for(&self, trace: &Trace<'_, 'a>, _hypothesis: Term<'a>) -> Vec<usize> {
        (0..trace.names.len()).collect()
    }
    /// Whether the known literal `name` can contradict `hypothesis`. It may bind variables.
    fn names(&self, trace: &mut Trace<'_, 'a>, name: Term<'a>, hypothesis: Term<'a>) -> bool;
    /// Whether `value` can be the witness for `var`. It may bind variables.
    fn witnesses(&self, trace: &mut Trace<'_, 'a>, value: Term<'a>, var: Term<'a>) -> bool;
    /// Whether to stop at this complete trace.
    fn accept(&mut self, trace: &mut Trace<'_, 'a>) -> bool;
}

pub(super) struct Trace<'t, 'a> {
    pub proofs: &'a Proofs<'a>,
    pub template: &'t Template<'a>,
    pub known: &'t Known<'a>,
    pub unifier: Unifier<'a>,
    pub bank: Bank,
    pub choices: IndexMap<Term<'a>, Choice<'a>, FxBuildHasher>,
    /// Each hypothesis refuted by a name, with that name. One that occurs twice may have two.
    pub named: Vec<(Term<'a>, Term<'a>)>,
    /// The existential variables passed, and those of them whose value has been approved.
    pub existentials: Vec<Term<'a>>,
    pub approved: IndexSet<Term<'a>, FxBuildHasher>,
    /// The known literals that may stand for a subformula.
    pub names: Vec<Term<'a>>,
    /// The hypotheses at which there is a choice to make.
    agenda: Vec<Term<'a>>,
    /// Has no bindings, so that what it finds holds throughout.
    scratch: Unifier<'a>,
    viable: FxHashMap<Term<'a>, bool>,
    viable_parts: FxHashMap<Term<'a>, Rc<[usize]>>,
}

impl<'t, 'a> Trace<'t, 'a> {
    pub fn new(
        proofs: &'a Proofs<'a>,
        template: &'t Template<'a>,
        known: &'t Known<'a>,
        names: Vec<Term<'a>>,
        deadline: u64,
    ) -> Self {
        let mut unifier = Unifier::new(proofs, deadline);
        let bank = unifier.bank(template.floor, template.floor);
        let (choices, named, existentials, approved, agenda, viable, viable_parts) = Default::default();
        let scratch = Unifier::new(proofs, deadline);
        Self {
            proofs,
            template,
            known,
            unifier,
            bank,
            choices,
            named,
            existentials,
            approved,
            names,
            agenda,
            scratch,
            viable,
            viable_parts,
        }
    }

    pub fn run(&mut self, meanings: &mut impl Meanings<'a>, root: Term<'a>) -> bool {
        self.attempt(meanings, |trace, _| trace.enter(root))
    }

    /// Takes one step and goes on from there. Leaves no trace if that fails.
    pub fn attempt<M: Meanings<'a>>(
        &mut self,
        meanings: &mut M,
        step: impl FnOnce(&mut Self, &M) -> bool,
    ) -> bool {
        let bindings = self.unifier.mark();
        let lengths = [
            self.choices.len(),
            self.existentials.len(),
            self.approved.len(),
            self.agenda.len(),
            self.named.len(),
        ];
        let solved = !self.unifier.out_of_budget()
            && step(self, meanings)
            && self.approve(meanings)
            && deeper(|| self.solve(meanings));
        if !solved {
            self.unifier.undo(bindings);
            self.choices.truncate(lengths[0]);
            self.existentials.truncate(lengths[1]);
            self.approved.truncate(lengths[2]);
            self.agenda.truncate(lengths[3]);
            self.named.truncate(lengths[4]);
        }
        solved
    }

    /// Approves the values of existential variables as they get them, which may give others theirs.
    pub fn approve(&mut self, meanings: &impl Meanings<'a>) -> bool {
        let mut is_settled = false;
        while !std::mem::replace(&mut is_settled, true) {
            self.proofs.spend(self.existentials.len());
            for at in (0..self.existentials.len()).rev() {
                let var = self.existentials[at];
                if !self.unifier.is_unknown((var, self.bank)) && self.approved.insert(var) {
                    is_settled = false;
                    let (value, bank) = self.unifier.root((var, self.bank));
                    if bank != RIGID || !meanings.witnesses(self, value, var) {
                        return false;
                    }
                }
            }
        }
        true
    }

    fn push(&mut self, hypothesis: Term<'a>) -> bool {
        if !self.names.is_empty() && !hypothesis.is_literal() {
            self.agenda.push(hypothesis);
            return true;
        }
        self.enter(hypothesis)
    }

    /// Takes the hypothesis apart up to the next choices.
    pub fn enter(&mut self, hypothesis: Term<'a>) -> bool {
        if self.choices.contains_key(&hypothesis) {
            return true;
        }
        let node = self.template.node(hypothesis);
        if matches!(*node, Node::Literal | Node::Conjunction(_)) {
            self.agenda.push(hypothesis);
            return true;
        }
        self.choices.insert(hypothesis, Choice::Inside);
        deeper(|| match *node {
            Node::Restated(inner) | Node::Every(_, inner) => self.push(inner),
            Node::Either(left, right) => self.push(left) && self.push(right),
            Node::Some(ref vars, inner) => {
                self.existentials.extend(vars);
                self.push(inner)
            }
            _ => matches!(*node, Node::False),
        })
    }

    fn solve(&mut self, meanings: &mut impl Meanings<'a>) -> bool {
        let Some(at) = self.most_constrained() else { return meanings.accept(self) };
        let hypothesis = self.agenda.remove(at);
        let solved = match self.choices.get(&hypothesis) {
            None => self.choose(meanings, hypothesis),
            Some(Choice::Named(_)) => self.by_name(meanings, hypothesis),
            Some(_) => self.solve(meanings),
        };
        if !solved {
            self.agenda.insert(at, hypothesis);
        }
        solved
    }

    fn choose(&mut self, meanings: &mut impl Meanings<'a>, hypothesis: Term<'a>) -> bool {
        let node = self.template.node(hypothesis);
        if let Node::Literal = *node {
            let need = self.proofs.complement(hypothesis);
            return self.unifier.within_budget(self.known.candidates(need)).any(|candidate| {
                self.attempt(meanings, |trace, _| {
                    let literal =
                        if let Candidate::Literal(literal, _) = candidate { Some(literal) } else { None };
                    let mark = trace.unifier.mark();
                    candidate.unify(&mut trace.unifier, (need, trace.bank))
                        // A witness is not ours to choose, so it cannot be made equal to something.
                        && (literal.is_some() || trace.existentials.is_empty() || trace.unifier.mark() == mark)
                        && trace.choices.insert(hypothesis, Choice::Literal(literal)).is_none()
                })
            });
        }
        self.by_name(meanings, hypothesis)
            || match &*node {
                Node::Conjunction(conjunction) => {
                    self.parts(hypothesis, conjunction).iter().any(|&position| {
                        self.attempt(meanings, |trace, _| {
                            trace.choices.insert(hypothesis, Choice::Part(position));
                            trace.push(conjunction.parts[position])
                        })
                    })
                }
                _ => self.attempt(meanings, |trace, _| trace.enter(hypothesis)),
            }
    }

    fn by_name(&mut self, meanings: &mut impl Meanings<'a>, hypothesis: Term<'a>) -> bool {
        self.unifier.within_budget(meanings.names_for(self, hypothesis).into_iter()).any(|at| {
            self.attempt(meanings, |trace, meanings| {
                let name = trace.names[at];
                let fits = meanings.names(trace, name, hypothesis);
                trace.choices.entry(hypothesis).or_insert(Choice::Named(name));
                trace.named.push((name, hypothesis));
                fits
            })
        })
    }

    fn most_constrained(&mut self) -> Option<usize> {
        let mut best = (usize::MAX, self.agenda.len().checked_sub(1)?);
        self.proofs.spend(self.agenda.len().min(MOST_COMPARED) / 8);
        for at in (0..self.agenda.len()).rev().take(MOST_COMPARED) {
            let hypothesis = self.agenda[at];
            let count = if hypothesis.is_literal() {
                let need = (self.proofs.complement(hypothesis), self.bank);
                self.known.count_fits(&mut self.unifier, need, best.0.min(MOST_COUNTED))
            } else if self.names.is_empty()
                && let Node::Conjunction(conjunction) = &*self.template.node(hypothesis)
            {
                self.parts(hypothesis, conjunction).len()
            } else {
                // What may have a name is taken last first, the order in which Vampire numbers names.
                MOST_COUNTED + 1
            };
            if count <= 1 {
                return Some(at);
            }
            best = if count < best.0 { (count, at) } else { best };
        }
        Some(best.1)
    }

    /// The positions of the parts that stand a chance.
    fn parts(&mut self, hypothesis: Term<'a>, conjunction: &Conjunction<'a>) -> Rc<[usize]> {
        if let Some(parts) = self.viable_parts.get(&hypothesis) {
            return Rc::clone(parts);
        }
        let mut positions: Vec<usize> =
            if self.names.is_empty() && conjunction.parts.len() > self.known.literals().len() {
                let mut keys: Vec<_> =
                    self.known.literals().map(|literal| Some(key(literal))).chain([None]).collect();
                keys.dedup();
                keys.iter().filter_map(|key| conjunction.by_key.get(key)).flatten().copied().collect()
            } else {
                (0..conjunction.parts.len()).collect()
            };
        positions.sort_unstable();
        positions.retain(|&position| self.is_viable(conjunction.parts[position]));
        Rc::clone(self.viable_parts.entry(hypothesis).or_insert(positions.into()))
    }

    /// Whether the hypothesis could be refuted if its literals shared no variables.
    fn is_viable(&mut self, hypothesis: Term<'a>) -> bool {
        if hypothesis.is_literal() {
            return self.known.count_fits(
                &mut self.scratch,
                (self.proofs.complement(hypothesis), self.bank),
                1,
            ) > 0;
        }
        if let Some(&viable) = self.viable.get(&hypothesis) {
            return viable;
        }
        let viable = !self.scratch.out_of_budget()
            && (!self.names.is_empty()
                || deeper(|| match &*self.template.node(hypothesis) {
                    &(Node::Restated(inner) | Node::Every(_, inner) | Node::Some(_, inner)) => {
                        self.is_viable(inner)
                    }
                    &Node::Either(left, right) => self.is_viable(left) && self.is_viable(right),
                    Node::Conjunction(conjunction) => !self.parts(hypothesis, conjunction).is_empty(),
                    node => matches!(node, Node::False),
                }));
        self.viable.insert(hypothesis, viable);
        viable
    }
}

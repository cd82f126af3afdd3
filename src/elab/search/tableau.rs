//! The rules that take a hypothesis apart on the way to falsum. A negation is read through,
//! so that `~(A | B)` is a conjunction like any other.

use super::budget::Budget;
use super::variables::Variables;
use crate::kernel::{Head, Proof, Rule, Term};
use crate::logic::Proofs;
use rustc_hash::FxHashSet;

/// Passing existential quantifiers one at a time copies the formula for each, but needs no lemma.
const MOST_PASSED_SINGLY: usize = 12;
/// A checker takes more than linear time to compare each such copy.
pub(crate) const MOST_NODES_COPIED: u32 = 1000;

/// How many of the quantifiers of `existential`, up to `most`, are passed together.
pub(crate) fn block_length(existential: Term<'_>, most: usize) -> usize {
    let length = existential.independent_sorts().take(most).count();
    if length > MOST_PASSED_SINGLY || length > 2 && existential.size > MOST_NODES_COPIED {
        length
    } else {
        1
    }
}

/// Each existential quantifier of a sort ends a block, and each block copies all later ones.
pub(super) fn cost_of_blocks(formula: Term<'_>) -> usize {
    let sorts = || formula.leading(Head::Exists);
    sorts().count() * sorts().filter(|sort| sort.head == Head::Set).count() * 16
}

/// Whether the budget pays for passing the quantifiers of `hypothesis`.
pub(crate) fn can_open(budget: Budget<'_>, hypothesis: Term<'_>) -> bool {
    budget
        .charge(1 + cost_of_blocks(hypothesis.atom()))
        .is_some()
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Shape<'a> {
    Literal,
    True,
    False,
    /// A double negation.
    Same(Term<'a>),
    Both(Term<'a>, Term<'a>),
    Either(Term<'a>, Term<'a>),
    /// A block of quantifiers that hold for all values.
    Every,
    /// A block of quantifiers that hold for some values.
    Some,
}

/// A hypothesis that was taken apart without branching.
pub(crate) enum Opened<'a> {
    /// By its shape: `Same` or `Both`.
    Parts(Term<'a>),
    /// With these new variables.
    Witnessed(Term<'a>, Vec<Term<'a>>),
    /// By this proof of another formula from it.
    Derived(Term<'a>, Proof<'a>),
}

impl<'a> Proofs<'a> {
    pub(crate) fn shape(&self, hypothesis: Term<'a>) -> Shape<'a> {
        let (positive, formula) = hypothesis.signed();
        if let Some([left, right]) = self.halves(formula) {
            return if positive {
                Shape::Both(left, right)
            } else {
                Shape::Either(self.not(left), self.not(right))
            };
        }
        match (formula.head, positive, formula.args) {
            (Head::True, true, _) | (Head::False, false, _) => Shape::True,
            (Head::True, false, _) | (Head::False, true, _) => Shape::False,
            (Head::Or, true, &[left, right]) => Shape::Either(left, right),
            (Head::Or, false, &[left, right]) => Shape::Both(self.not(left), self.not(right)),
            (Head::Imp, true, &[left, right]) => Shape::Either(self.not(left), right),
            (Head::Imp, false, &[left, right]) if right.is_false() => Shape::Same(left),
            (Head::Imp, false, &[left, right]) => Shape::Both(left, self.not(right)),
            (Head::Forall, true, _) | (Head::Exists, false, _) => Shape::Every,
            (Head::Forall, false, _) | (Head::Exists, true, _) => Shape::Some,
            _ => Shape::Literal,
        }
    }

    /// What a hypothesis of shape `Every` or `Some` says of `values`.
    pub(crate) fn body(&self, hypothesis: Term<'a>, values: &[Term<'a>]) -> Term<'a> {
        let (positive, quantified) = hypothesis.signed();
        let body = self.open(quantified, values);
        if positive { body } else { self.not(body) }
    }

    /// Falsum from a hypothesis of shape `False`.
    pub(crate) fn use_false(&self, hypothesis: Term<'a>) -> Proof<'a> {
        match hypothesis.negated() {
            Some(truth) => self.contradict(self.node(Rule::Trivial, &[], truth)),
            None => self.hypothesis(hypothesis),
        }
    }

    /// Falsum from a hypothesis of shape `Same` or `Both`, given falsum from its parts.
    pub(crate) fn use_parts(&self, hypothesis: Term<'a>, rest: Proof<'a>) -> Proof<'a> {
        match (self.shape(hypothesis), hypothesis.negated()) {
            (Shape::Both(left, right), None) => self.eliminate(
                self.hypothesis(hypothesis),
                &[self.assume(&[left, right], rest)],
            ),
            (Shape::Both(left, right), Some(formula)) if formula.head == Head::Or => self
                .contradict(self.node(
                    Rule::Disjoin,
                    &[self.assume(&[left, right], rest)],
                    formula,
                )),
            (Shape::Both(left, _), Some(formula)) => {
                self.contradict(self.assume(&[left], self.by_contradiction(formula.args[1], rest)))
            }
            (Shape::Same(inner), _) => self.contradict(self.assume(&[inner], rest)),
            _ => rest,
        }
    }

    /// Falsum from a hypothesis of shape `Either`, given falsum from each case.
    pub(crate) fn use_either(
        &self,
        hypothesis: Term<'a>,
        left: Proof<'a>,
        right: Proof<'a>,
    ) -> Proof<'a> {
        let (whole, formula) = (self.hypothesis(hypothesis), hypothesis.atom());
        match self.halves(formula) {
            Some([first, second]) => self.contradict(self.node(
                Rule::Pair,
                &[
                    self.by_contradiction(first, left),
                    self.by_contradiction(second, right),
                ],
                formula,
            )),
            None if formula.head == Head::Or => self.eliminate(
                whole,
                &[
                    self.assume(&formula.args[..1], left),
                    self.assume(&formula.args[1..], right),
                ],
            ),
            None => self.have(
                self.apply(whole, &[self.by_contradiction(formula.args[0], left)]),
                right,
            ),
        }
    }

    /// The blocks in which the quantifiers of `existential` are passed, each with its values, and the instance.
    pub(crate) fn blocks<'v>(
        &self,
        mut existential: Term<'a>,
        mut values: &'v [Term<'a>],
    ) -> (Vec<(Term<'a>, &'v [Term<'a>])>, Term<'a>) {
        let mut blocks = Vec::new();
        while !values.is_empty() {
            let (block, later) = values.split_at(block_length(existential, values.len()));
            blocks.push((existential, block));
            (existential, values) = (self.open(existential, block), later);
        }
        (blocks, existential)
    }

    /// Falsum from a hypothesis of shape `Every`, given falsum from its instance at `values`.
    pub(crate) fn use_every(
        &self,
        hypothesis: Term<'a>,
        values: &[Term<'a>],
        rest: Proof<'a>,
    ) -> Proof<'a> {
        let Some(existential) = hypothesis.negated() else {
            return self.have(self.specialise(self.hypothesis(hypothesis), values), rest);
        };
        let (blocks, instance) = self.blocks(existential, values);
        self.contradict(blocks.into_iter().rfold(
            self.by_contradiction(instance, rest),
            |proof, (existential, values)| {
                self.node(Rule::Witness(self.list(values)), &[proof], existential)
            },
        ))
    }

    /// Falsum from a hypothesis of shape `Some`, given falsum from its instance at the new `vars`.
    pub(crate) fn use_some(
        &self,
        hypothesis: Term<'a>,
        vars: &[Term<'a>],
        rest: Proof<'a>,
    ) -> Proof<'a> {
        if let Some(universal) = hypothesis.negated() {
            return self.contradict(self.fix(
                vars,
                self.by_contradiction(self.open(universal, vars), rest),
                universal,
            ));
        }
        let (blocks, instance) = self.blocks(hypothesis, vars);
        let (refutation, _) =
            blocks
                .into_iter()
                .rfold((rest, instance), |(rest, inner), (existential, vars)| {
                    let universal = self.fix(
                        vars,
                        self.assume(&[inner], rest),
                        self.no_witness(existential, vars.len()),
                    );
                    let premises = [self.hypothesis(existential), universal];
                    (
                        self.node(Rule::Exhaust(vars.len() as u32), &premises, self.falsum()),
                        existential,
                    )
                });
        refutation
    }

    /// The formula that says that `universal` has a counterexample.
    pub(crate) fn counterexample(&self, universal: Term<'a>) -> Term<'a> {
        let sorts: Vec<Term<'a>> = universal.leading(Head::Forall).collect();
        self.chain(Head::Exists, &sorts, self.not(universal.tail(Head::Forall)))
    }

    /// What `existential` says of a term that is defined as its witness.
    pub(crate) fn choose(&self, existential: Proof<'a>, witness: Term<'a>) -> Proof<'a> {
        self.node(
            Rule::Choose(witness),
            &[existential],
            self.open(existential.conclusion, &[witness]),
        )
    }

    /// From an equivalence, its disjunctive form; from a negated one, its conjunctive form.
    /// Their shapes give the other two forms.
    pub(crate) fn other_form(&self, hypothesis: Term<'a>) -> Proof<'a> {
        let (positive, iff) = hypothesis.signed();
        let (left, right) = (iff.args[0], iff.args[1]);
        let [a, b] = [left, right].map(|side| self.hypothesis(side));
        let pair = |first: Proof<'a>, second: Proof<'a>, head: Head, parts: [Term<'a>; 2]| {
            self.node(Rule::Pair, &[first, second], self.make(head, &parts))
        };
        let and = |first: Proof<'a>, second: Proof<'a>| {
            pair(
                first,
                second,
                Head::And,
                [first.conclusion, second.conclusion],
            )
        };
        let or = |parts: [Term<'a>; 2], rest: Proof<'a>| {
            self.node(
                Rule::Disjoin,
                &[self.assume(&parts.map(|part| self.not(part)), rest)],
                self.make(Head::Or, &parts),
            )
        };
        let both = self.make(Head::And, &[left, right]);
        if positive {
            let forward = self.apply(self.hypothesis(self.imp(left, right)), &[a]);
            let backward = self.apply(self.hypothesis(self.imp(right, left)), &[b]);
            let neither = and(
                self.assume(&[left], self.contradict(and(a, forward))),
                self.assume(&[right], self.contradict(and(backward, b))),
            );
            return or(
                [both, neither.conclusion],
                self.use_parts(hypothesis, self.contradict(neither)),
            );
        }
        let refute = |to_right: Proof<'a>, to_left: Proof<'a>| {
            self.contradict(pair(
                self.assume(&[left], to_right),
                self.assume(&[right], to_left),
                Head::Iff,
                [left, right],
            ))
        };
        let absurd = |proof: Proof<'a>, goal: Term<'a>| {
            self.node(Rule::Absurd, &[self.contradict(proof)], goal)
        };
        and(
            or([left, right], refute(absurd(a, right), absurd(b, left))),
            self.assume(&[both], self.use_parts(both, refute(b, a))),
        )
    }

    /// Puts around `rest` those of the `opened` hypotheses, given outermost first, that it needs.
    pub(crate) fn close(&self, opened: &[Opened<'a>], rest: Proof<'a>) -> Proof<'a> {
        if opened.is_empty() {
            return rest;
        }
        let mut used = FxHashSet::default();
        self.spend(rest.size() as usize);
        rest.visit(&mut |proof| {
            if proof.rule == Rule::Hypothesis {
                used.insert(proof.conclusion);
            }
        });
        self.close_over(opened, used, rest)
    }

    /// The same, where `rest` is known to need no more than the `used` hypotheses.
    pub(crate) fn close_over(
        &self,
        opened: &[Opened<'a>],
        mut used: FxHashSet<Term<'a>>,
        mut rest: Proof<'a>,
    ) -> Proof<'a> {
        for step in opened.iter().rev() {
            let hypothesis;
            (hypothesis, rest) = match *step {
                Opened::Parts(hypothesis) => match self.shape(hypothesis) {
                    Shape::Same(inner) if !used.contains(&inner) => continue,
                    Shape::Both(left, right) if !used.contains(&left) && !used.contains(&right) => {
                        continue;
                    }
                    _ => (hypothesis, self.use_parts(hypothesis, rest)),
                },
                Opened::Witnessed(hypothesis, ref vars) => {
                    (hypothesis, self.use_some(hypothesis, vars, rest))
                }
                Opened::Derived(_, proof) if !used.contains(&proof.conclusion) => continue,
                Opened::Derived(hypothesis, proof) => (hypothesis, self.have(proof, rest)),
            };
            used.insert(hypothesis);
        }
        rest
    }

    /// From a hypothesis of shape `Some`, the same said with `?`, so that choice applies to it.
    pub(crate) fn as_existential(
        &self,
        variables: &Variables<'a>,
        hypothesis: Term<'a>,
    ) -> Proof<'a> {
        let Some(universal) = hypothesis.negated() else {
            return self.hypothesis(hypothesis);
        };
        let existential = self.counterexample(universal);
        let vars = variables.for_quantifiers(universal);
        let counterexample = self.contradict(self.hypothesis(self.body(hypothesis, &vars)));
        let refutation = self.use_some(
            hypothesis,
            &vars,
            self.use_every(self.not(existential), &vars, counterexample),
        );
        self.by_contradiction(existential, refutation)
    }

    /// Takes `hypotheses` apart as far as that goes without branching, and gives what is left.
    /// `derive` may offer a proof of something else to go on with from a literal.
    pub(crate) fn open_up(
        &self,
        variables: &Variables<'a>,
        budget: Budget<'a>,
        hypotheses: &[Term<'a>],
        opened: &mut Vec<Opened<'a>>,
        derive: impl Fn(Term<'a>) -> Option<Proof<'a>>,
    ) -> Vec<Term<'a>> {
        let mut pending: Vec<Term<'a>> = hypotheses.iter().rev().copied().collect();
        let mut left = Vec::new();
        while let Some(hypothesis) = pending
            .pop()
            .filter(|&hypothesis| can_open(budget, hypothesis))
        {
            match self.shape(hypothesis) {
                Shape::Same(inner) => {
                    opened.push(Opened::Parts(hypothesis));
                    pending.push(inner);
                }
                Shape::Both(first, second) => {
                    opened.push(Opened::Parts(hypothesis));
                    pending.extend([second, first]);
                }
                Shape::Some => {
                    let vars = variables.for_quantifiers(hypothesis.atom());
                    pending.push(self.body(hypothesis, &vars));
                    opened.push(Opened::Witnessed(hypothesis, vars));
                }
                Shape::True => {}
                _ => {
                    left.push(hypothesis);
                    if let Some(proof) = derive(hypothesis) {
                        opened.push(Opened::Derived(hypothesis, proof));
                        pending.push(proof.conclusion);
                    }
                }
            }
        }
        left
    }
}

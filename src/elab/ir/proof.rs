//! Proof trees and their constructors. The constructors check nothing; the verifier does.

use super::program::FactId;
use crate::logic::{Head, Term, TermTable, Terms};
use crate::stack::deeper;

use bumpalo::Bump;
use std::cell::RefCell;
use std::ops::Deref;

/// Each comment gives the premises, then the conclusion.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Rule<'a> {
    /// `⊢ A`, under an `Assume` of `A`. A hypothesis needs no name: any proof of it will do.
    Hypothesis,
    /// `⊢` the statement of an earlier fact.
    Fact(FactId),
    /// `B ⊢ A1 => … => An => B`, assuming so many antecedents.
    Assume(u32),
    /// `A1 => … => An => B, A1, …, An ⊢ B`.
    Apply,
    /// `A(x…) ⊢ ! [x…] : A(x…)`, for new variables.
    Fix(&'a [Term<'a>]),
    /// `! [x…] : A(x…) ⊢ A(t…)`.
    Instantiate(&'a [Term<'a>]),
    /// `⊢ $true`.
    Trivial,
    /// `$false ⊢ A`.
    Absurd,
    /// `~~A ⊢ A`: the excluded middle.
    Classical,
    /// `A, B ⊢ A & B`, or `A => B, B => A ⊢ A <=> B`.
    Pair,
    /// `~A => ~B => $false ⊢ A | B`.
    Disjoin,
    /// `A(t…) ⊢ ? [x…] : A(x…)`. If there are several variables, their sorts are independent.
    Witness(&'a [Term<'a>]),
    /// `? [x…] : A(x…), ! [x…] : ~A(x…) ⊢ $false`, for so many variables, likewise.
    Exhaust(u32),
    /// A conjunction, equivalence or disjunction `⊢` its [`Proofs::expansion`].
    Expand,
    /// `? [x] : A(x) ⊢ A(t)`, where `t` is the choice of an `x` with `A(x)`, or is defined as that.
    Choose(Term<'a>),
    /// `⊢ t = t`.
    Reflexivity,
    /// `s = t ⊢ t = s`.
    Symmetry,
    /// `s = t, A(s) ⊢ A(t)`. The loose index in the motive `A` marks the positions.
    Rewrite(Term<'a>),
    /// `A ⊢ B`, where the two differ only by unfolding definitions.
    Convert,
}

pub(crate) struct Node<'a> {
    pub rule: Rule<'a>,
    pub premises: &'a [Proof<'a>],
    pub conclusion: Term<'a>,
    /// The number of nodes as a tree. It saturates.
    pub size: u32,
    /// Roughly, how many binders deep the proof term is. It saturates.
    pub depth: u16,
    /// Whether there is a cut or a use of the excluded middle in it, which tidying may remove.
    pub has_detour: bool,
    is_wanted: bool,
}

#[derive(Clone, Copy)]
pub(crate) struct Proof<'a>(&'a Node<'a>);

impl<'a> Proof<'a> {
    /// Identifies this very node.
    pub fn address(self) -> usize {
        std::ptr::from_ref(self.0) as usize
    }

    /// Whether this is a fact or a hypothesis, or an instance of one.
    fn is_citation(self) -> bool {
        let cited = if let Rule::Instantiate(_) = self.rule { self.premises[0] } else { self };
        matches!(cited.rule, Rule::Fact(_) | Rule::Hypothesis)
    }

    /// The hypotheses that this node brings into scope.
    pub fn assumed(self) -> impl Iterator<Item = Term<'a>> {
        let count = if let Rule::Assume(count) = self.rule { count } else { 0 };
        self.conclusion.leading(Head::Imp).take(count as usize)
    }

    /// The terms that the rule spells out.
    pub fn terms(self) -> &'a [Term<'a>] {
        match &self.0.rule {
            Rule::Instantiate(terms) | Rule::Witness(terms) => terms,
            Rule::Choose(term) | Rule::Rewrite(term) => std::slice::from_ref(term),
            _ => &[],
        }
    }

    pub fn visit(self, each: &mut impl FnMut(Proof<'a>)) {
        each(self);
        if !self.premises.is_empty() {
            deeper(|| self.premises.iter().for_each(|premise| premise.visit(each)));
        }
    }

    pub fn for_each_fact(self, mut each: impl FnMut(FactId)) {
        self.visit(&mut |proof| {
            if let Rule::Fact(fact) = proof.rule {
                each(fact);
            }
        });
    }
}

impl<'a> Deref for Proof<'a> {
    type Target = Node<'a>;

    fn deref(&self) -> &Node<'a> {
        self.0
    }
}

/// Makes proofs, and through `Deref` the terms in them.
pub(crate) struct Proofs<'a> {
    terms: &'a Terms<'a>,
    arena: &'a Bump,
    hypotheses: RefCell<TermTable<Option<Proof<'a>>>>,
}

impl<'a> Deref for Proofs<'a> {
    type Target = Terms<'a>;

    fn deref(&self) -> &Terms<'a> {
        self.terms
    }
}

impl<'a> Proofs<'a> {
    pub fn new(terms: &'a Terms<'a>, arena: &'a Bump) -> Self {
        Self { terms, arena, hypotheses: RefCell::default() }
    }

    pub fn node(&self, rule: Rule<'a>, premises: &[Proof<'a>], conclusion: Term<'a>) -> Proof<'a> {
        self.store(rule, self.arena.alloc_slice_copy(premises), conclusion, false)
    }

    /// If `is_wanted`, the node is no detour even if it is a cut.
    fn store(
        &self,
        rule: Rule<'a>,
        premises: &'a [Proof<'a>],
        conclusion: Term<'a>,
        is_wanted: bool,
    ) -> Proof<'a> {
        self.spend(2 + premises.len());
        let is_cut = rule == Rule::Apply && matches!(premises[0].rule, Rule::Assume(_) | Rule::Apply);
        let is_detour = !is_wanted && (is_cut || rule == Rule::Classical);
        let mut node =
            Node { rule, premises, conclusion, size: 1, depth: 0, is_wanted, has_detour: is_detour };
        for premise in premises {
            node.size = node.size.saturating_add(premise.size);
            node.depth = node.depth.max(premise.depth);
            node.has_detour |= premise.has_detour;
        }
        let binders = match rule {
            Rule::Assume(count) => count as usize,
            Rule::Fix(vars) => vars.len(),
            _ => 0,
        };
        node.depth = node.depth.saturating_add(u16::try_from(binders).unwrap_or(u16::MAX));
        Proof(self.arena.alloc(node))
    }

    /// The same node over other premises.
    pub fn with_premises(&self, proof: Proof<'a>, premises: &[Proof<'a>]) -> Proof<'a> {
        let same = premises.iter().zip(proof.premises).all(|(new, old)| new.address() == old.address());
        if same {
            proof
        } else {
            self.store(proof.rule, self.arena.alloc_slice_copy(premises), proof.conclusion, proof.is_wanted)
        }
    }

    pub fn hypothesis(&self, formula: Term<'a>) -> Proof<'a> {
        *self.hypotheses.borrow_mut()[formula]
            .get_or_insert_with(|| self.node(Rule::Hypothesis, &[], formula))
    }

    pub fn assume(&self, hypotheses: &[Term<'a>], body: Proof<'a>) -> Proof<'a> {
        if hypotheses.is_empty() {
            return body;
        }
        if let (Rule::Apply, &[function, arg], &[only]) = (body.rule, body.premises, hypotheses)
            && arg.rule == Rule::Hypothesis
            && arg.conclusion == only
            && function.is_citation()
        {
            return function;
        }
        self.node(
            Rule::Assume(hypotheses.len() as u32),
            &[body],
            self.chain(Head::Imp, hypotheses, body.conclusion),
        )
    }

    pub fn apply(&self, function: Proof<'a>, args: &[Proof<'a>]) -> Proof<'a> {
        self.application(function, args, false)
    }

    /// Like `apply`, for a cut that is worth keeping.
    pub fn share(&self, function: Proof<'a>, args: &[Proof<'a>]) -> Proof<'a> {
        self.application(function, args, matches!(function.rule, Rule::Assume(_)))
    }

    fn application(&self, function: Proof<'a>, args: &[Proof<'a>], is_wanted: bool) -> Proof<'a> {
        if args.is_empty() {
            return function;
        }
        let conclusion = function.conclusion.spine(Head::Imp).nth(args.len()).unwrap_or(self.falsum());
        let premises = self
            .arena
            .alloc_slice_fill_with(args.len() + 1, |at| if at == 0 { function } else { args[at - 1] });
        self.store(Rule::Apply, premises, conclusion, is_wanted)
    }

    /// A cut: `body` may use what `value` proves as a hypothesis.
    pub fn have(&self, value: Proof<'a>, body: Proof<'a>) -> Proof<'a> {
        if value.rule == Rule::Hypothesis {
            body
        } else {
            self.apply(self.assume(&[value.conclusion], body), &[value])
        }
    }

    /// Falsum, from `proof` and a hypothesis that negates it.
    pub fn contradict(&self, proof: Proof<'a>) -> Proof<'a> {
        self.apply(self.hypothesis(self.not(proof.conclusion)), &[proof])
    }

    /// Proves `goal` from a refutation of its negation.
    pub fn by_contradiction(&self, goal: Term<'a>, refutation: Proof<'a>) -> Proof<'a> {
        self.node(Rule::Classical, &[self.assume(&[self.not(goal)], refutation)], goal)
    }

    /// Generalises `body` over `vars`, to the given `conclusion`.
    pub fn fix(&self, vars: &[Term<'a>], body: Proof<'a>, conclusion: Term<'a>) -> Proof<'a> {
        if vars.is_empty() { body } else { self.node(Rule::Fix(self.list(vars)), &[body], conclusion) }
    }

    pub fn specialise(&self, proof: Proof<'a>, values: &[Term<'a>]) -> Proof<'a> {
        if values.is_empty() {
            return proof;
        }
        self.node(Rule::Instantiate(self.list(values)), &[proof], self.open(proof.conclusion, values))
    }

    pub fn convert(&self, proof: Proof<'a>, conclusion: Term<'a>) -> Proof<'a> {
        if proof.conclusion == conclusion { proof } else { self.node(Rule::Convert, &[proof], conclusion) }
    }

    /// Turns a proof of an equation or disequation round, if that is what it takes to prove `wanted`.
    pub fn orient(&self, proof: Proof<'a>, wanted: Term<'a>) -> Proof<'a> {
        match (wanted.negated(), proof.conclusion.negated()) {
            _ if proof.conclusion == wanted => proof,
            (Some(equation), Some(other)) => {
                self.assume(&[equation], self.apply(proof, &[self.orient(self.hypothesis(equation), other)]))
            }
            _ => self.node(Rule::Symmetry, &[proof], wanted),
        }
    }

    /// Carries `proof` from the left side of `equation` to the right, at the positions of `motive`.
    pub fn rewrite(&self, equation: Proof<'a>, motive: Term<'a>, proof: Proof<'a>) -> Proof<'a> {
        self.node(
            Rule::Rewrite(motive),
            &[equation, proof],
            self.instantiate(motive, &equation.conclusion.args[2..]),
        )
    }

    /// The two formulas that make up a conjunction or an equivalence.
    pub fn halves(&self, formula: Term<'a>) -> Option<[Term<'a>; 2]> {
        match (formula.head, formula.args) {
            (Head::And, &[left, right]) => Some([left, right]),
            (Head::Iff, &[left, right]) => Some([self.imp(left, right), self.imp(right, left)]),
            _ => None,
        }
    }

    /// What it takes to get falsum from `formula`, said with `=>` alone.
    pub fn expansion(&self, formula: Term<'a>) -> Option<Term<'a>> {
        match (formula.head, formula.args) {
            (Head::Or, &[left, right]) => Some(self.imp(self.not(left), self.not(self.not(right)))),

            _ => self.halves(formula).map(|halves| self.not(self.chain(Head::Imp, &halves, self.falsum()))),
        }
    }

    /// That no values satisfy the first `count` quantifiers of `existential`, said with `!`.
    pub fn denial(&self, existential: Term<'a>, count: usize) -> Term<'a> {
        let sorts: Vec<Term<'a>> = existential.leading(Head::Exists).take(count).collect();
        self.chain(Head::Forall, &sorts, self.not(existential.under(sorts.len())))
    }

    /// Falsum, from `proof` and the `cases` that its expansion asks for.
    pub fn eliminate(&self, proof: Proof<'a>, cases: &[Proof<'a>]) -> Proof<'a> {
        let expansion = self.expansion(proof.conclusion).unwrap_or(proof.conclusion);
        self.apply(self.node(Rule::Expand, &[proof], expansion), cases)
    }
}

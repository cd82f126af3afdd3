//! Proof trees: natural deduction with nothing left to find.

use super::term::{Head, Term};
use crate::stack::deeper;
use std::ops::Deref;

/// The position of a fact in its program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct FactId(pub usize);

/// The rules of inference. Each comment gives the premises, then the conclusion.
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
    /// `? [x…] : A(x…), ! [x…] : ~A(x…) ⊢ $false`, for so many variables, whose sorts are
    /// independent.
    Exhaust(u32),
    /// `A & B ⊢ ~(A => ~B)`, or `A | B ⊢ ~A => ~B => $false`. An equivalence counts as its two
    /// implications.
    Expand,
    /// `? [x] : A(x) ⊢ A(t)`, where `t` is the choice of an `x` with `A(x)`, up to definitions and
    /// β.
    Choose(Term<'a>),
    /// `⊢ t = t`.
    Reflexivity,
    /// `s = t ⊢ t = s`.
    Symmetry,
    /// `s = t, A(s) ⊢ A(t)`. The loose index in the motive `A` marks the positions.
    Rewrite(Term<'a>),
    /// `A ⊢ B`, where the two differ only by definitions and β.
    Convert,
}

impl Rule<'_> {
    /// What messages and `ir-specs/elab.md` call it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Hypothesis => "hypothesis",
            Self::Fact(_) => "fact",
            Self::Assume(_) => "discharge",
            Self::Apply => "apply",
            Self::Fix(_) => "generalise",
            Self::Instantiate(_) => "instantiate",
            Self::Trivial => "trivial",
            Self::Absurd => "absurd",
            Self::Classical => "classical",
            Self::Pair => "pair",
            Self::Disjoin => "disjoin",
            Self::Witness(_) => "witness",
            Self::Exhaust(_) => "exhaust",
            Self::Expand => "expand",
            Self::Choose(_) => "choose",
            Self::Reflexivity => "reflexivity",
            Self::Symmetry => "symmetry",
            Self::Rewrite(_) => "rewrite",
            Self::Convert => "convert",
        }
    }
}

/// One inference.
pub(crate) struct ProofNode<'a> {
    pub rule: Rule<'a>,
    pub premises: &'a [Proof<'a>],
    pub conclusion: Term<'a>,
    /// For whoever makes the proof. The kernel never reads it.
    pub annotation: u64,
}

/// A tree of inferences. Subtrees may be shared.
#[derive(Clone, Copy)]
pub(crate) struct Proof<'a>(pub &'a ProofNode<'a>);

impl<'a> Proof<'a> {
    /// The hypotheses that this node brings into scope.
    pub fn assumed(self) -> impl Iterator<Item = Term<'a>> {
        let count = if let Rule::Assume(count) = self.rule {
            count
        } else {
            0
        };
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

    /// Visits each node from the root, a shared one as often as it is used.
    pub fn visit(self, each: &mut impl FnMut(Proof<'a>)) {
        each(self);
        if !self.premises.is_empty() {
            deeper(|| {
                for premise in self.premises {
                    premise.visit(each);
                }
            });
        }
    }

    /// Visits each citation of a fact.
    pub fn for_each_fact(self, mut each: impl FnMut(FactId)) {
        self.visit(&mut |proof| {
            if let Rule::Fact(fact) = proof.rule {
                each(fact);
            }
        });
    }
}

impl<'a> Deref for Proof<'a> {
    type Target = ProofNode<'a>;

    #[inline]
    fn deref(&self) -> &ProofNode<'a> {
        self.0
    }
}

//! The constructors of proofs, and derived rules of inference. They check nothing; the verifier
//! does.

use super::annotation::Annotation;
use crate::kernel::{Fact, FactId, Head, Proof, ProofNode, Rule, Term, TermTable, Terms};
use crate::limits::kernel::INFERENCE_WEIGHT;
use bumpalo::Bump;
use std::cell::RefCell;
use std::ops::Deref;

/// Makes proofs, and through `Deref` the terms in them.
pub(crate) struct Proofs<'a> {
    terms: &'a Terms<'a>,
    arena: &'a Bump,
    /// The one node for each hypothesis.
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
        Self {
            terms,
            arena,
            hypotheses: RefCell::default(),
        }
    }

    /// One inference, exactly as it is given.
    pub fn node(&self, rule: Rule<'a>, premises: &[Proof<'a>], conclusion: Term<'a>) -> Proof<'a> {
        self.store(
            rule,
            self.arena.alloc_slice_copy(premises),
            conclusion,
            false,
        )
    }

    /// If `is_shared`, the node is no detour even if it is a cut.
    fn store(
        &self,
        rule: Rule<'a>,
        premises: &'a [Proof<'a>],
        conclusion: Term<'a>,
        is_shared: bool,
    ) -> Proof<'a> {
        self.spend(INFERENCE_WEIGHT + premises.len());
        Proof(self.arena.alloc(ProofNode {
            rule,
            premises,
            conclusion,
            annotation: Annotation::new(rule, premises, is_shared).packed(),
        }))
    }

    /// The same node over other premises.
    pub fn with_premises(&self, proof: Proof<'a>, premises: &[Proof<'a>]) -> Proof<'a> {
        let same = premises
            .iter()
            .zip(proof.premises)
            .all(|(new, old)| new.address() == old.address());
        if same {
            proof
        } else {
            self.store(
                proof.rule,
                self.arena.alloc_slice_copy(premises),
                proof.conclusion,
                Annotation::of(proof).is_shared,
            )
        }
    }

    pub fn cite(&self, facts: &[Fact<'a>], fact: FactId) -> Proof<'a> {
        self.node(Rule::Fact(fact), &[], facts[fact.0].statement)
    }

    /// A proof of `formula`, under an `assume` of it.
    pub fn hypothesis(&self, formula: Term<'a>) -> Proof<'a> {
        *self.hypotheses.borrow_mut()[formula]
            .get_or_insert_with(|| self.node(Rule::Hypothesis, &[], formula))
    }

    /// Discharges the hypotheses: from a proof of `B`, one of `A1 => … => An => B`.
    pub fn assume(&self, hypotheses: &[Term<'a>], body: Proof<'a>) -> Proof<'a> {
        if hypotheses.is_empty() {
            return body;
        }
        // η-reduction: to assume `A` only to apply a cited `A => B` to it is to cite that.
        if let (Rule::Apply, &[function, arg], &[only]) = (body.rule, body.premises, hypotheses)
            && arg.unconverted().rule == Rule::Hypothesis
            && arg.unconverted().conclusion == only
            && function.unconverted().is_citation()
        {
            return self.convert(function, self.imp(only, body.conclusion));
        }
        // Two assumptions in a row become one node.
        let (inner, rest) = match (body.rule, body.premises) {
            (Rule::Assume(inner), &[rest]) => (inner, rest),
            _ => (0, body),
        };
        let conclusion = self.chain(Head::Imp, hypotheses, body.conclusion);
        self.node(
            Rule::Assume(hypotheses.len() as u32 + inner),
            &[rest],
            conclusion,
        )
    }

    /// Modus ponens, once for each of `args`.
    pub fn apply(&self, function: Proof<'a>, args: &[Proof<'a>]) -> Proof<'a> {
        self.application(function, args, false)
    }

    /// Like `apply`, for a cut that saves repeating a proof, and that the optimiser is to keep.
    pub fn share(&self, function: Proof<'a>, args: &[Proof<'a>]) -> Proof<'a> {
        self.application(function, args, matches!(function.rule, Rule::Assume(_)))
    }

    fn application(&self, function: Proof<'a>, args: &[Proof<'a>], is_shared: bool) -> Proof<'a> {
        if args.is_empty() {
            return function;
        }
        let conclusion = function
            .conclusion
            .spine(Head::Imp)
            .nth(args.len())
            .unwrap_or(self.falsum());
        let premises = self.arena.alloc_slice_fill_with(args.len() + 1, |at| {
            if at == 0 { function } else { args[at - 1] }
        });
        self.store(Rule::Apply, premises, conclusion, is_shared)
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
        self.node(
            Rule::Classical,
            &[self.assume(&[self.not(goal)], refutation)],
            goal,
        )
    }

    /// Generalises `body` over `vars`, to the given `conclusion`.
    pub fn fix(&self, vars: &[Term<'a>], body: Proof<'a>, conclusion: Term<'a>) -> Proof<'a> {
        if vars.is_empty() {
            body
        } else {
            self.node(Rule::Fix(self.list(vars)), &[body], conclusion)
        }
    }

    /// The instance of a universal formula for `values`.
    pub fn specialise(&self, proof: Proof<'a>, values: &[Term<'a>]) -> Proof<'a> {
        if values.is_empty() {
            return proof;
        }
        self.node(
            Rule::Instantiate(self.list(values)),
            &[proof],
            self.open(proof.conclusion, values),
        )
    }

    /// The same proof, of a `conclusion` that differs only by definitions and β.
    pub fn convert(&self, proof: Proof<'a>, conclusion: Term<'a>) -> Proof<'a> {
        if proof.conclusion == conclusion {
            proof
        } else {
            self.node(Rule::Convert, &[proof], conclusion)
        }
    }

    pub fn reflexivity(&self, term: Term<'a>) -> Proof<'a> {
        self.node(Rule::Reflexivity, &[], self.equation(term, term))
    }

    /// Turns a proof of an equation or disequation round, if that is what it takes to prove
    /// `wanted`.
    pub fn orient(&self, proof: Proof<'a>, wanted: Term<'a>) -> Proof<'a> {
        if proof.conclusion == wanted {
            return proof;
        }
        let (Some(equation), Some(denied)) = (wanted.negated(), proof.conclusion.negated()) else {
            return self.node(Rule::Symmetry, &[proof], wanted);
        };
        let turned = self.orient(self.hypothesis(equation), denied);
        self.assume(&[equation], self.apply(proof, &[turned]))
    }

    /// Carries `proof` from the left side of `equation` to the right, at the positions of `motive`.
    pub fn rewrite(&self, equation: Proof<'a>, motive: Term<'a>, proof: Proof<'a>) -> Proof<'a> {
        self.node(
            Rule::Rewrite(motive),
            &[equation, proof],
            self.instantiate(motive, &[equation.conclusion.right()]),
        )
    }

    /// Falsum, from `proof` and the `cases` that its expansion asks for.
    pub fn eliminate(&self, proof: Proof<'a>, cases: &[Proof<'a>]) -> Proof<'a> {
        let expansion = self.expansion(proof.conclusion).unwrap_or(proof.conclusion);
        self.apply(self.node(Rule::Expand, &[proof], expansion), cases)
    }
}

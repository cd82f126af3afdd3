//! The rules of a tableau for the quantifiers, and choice.
//!
//! A run of existential quantifiers is opened in *blocks*, each by one inference. A block is a
//! single quantifier unless that would copy too much of the formula.

use super::proofs::Proofs;
use crate::kernel::{Head, Proof, Rule, Term};
use crate::limits::search::{MOST_NODES_COPIED, MOST_OPENED_SINGLY, MOST_OPENED_SINGLY_IF_LARGE};

/// How many of the leading quantifiers of `existential`, up to `most`, make up its first block.
pub(crate) fn block_length(existential: Term<'_>, most: usize) -> usize {
    let length = existential.independent_sorts().take(most).count();
    let most_singly = if existential.size > MOST_NODES_COPIED {
        MOST_OPENED_SINGLY_IF_LARGE
    } else {
        MOST_OPENED_SINGLY
    };
    if length > most_singly { length } else { 1 }
}

impl<'a> Proofs<'a> {
    /// What a hypothesis of shape `Every` or `Some` says of `values`.
    pub(crate) fn body(&self, hypothesis: Term<'a>, values: &[Term<'a>]) -> Term<'a> {
        let body = self.open(hypothesis.atom(), values);
        self.with_polarity(hypothesis.is_positive(), body)
    }

    /// Opens `existential` at `values`. Gives each block, as the formula that starts with it and
    /// its share of the values, and then the instance that is left.
    pub(crate) fn blocks<'v>(
        &self,
        mut existential: Term<'a>,
        mut values: &'v [Term<'a>],
    ) -> (Vec<(Term<'a>, &'v [Term<'a>])>, Term<'a>) {
        let mut blocks = Vec::new();
        while !values.is_empty() {
            let (own, later) = values.split_at(block_length(existential, values.len()));
            blocks.push((existential, own));
            existential = self.open(existential, own);
            values = later;
        }
        (blocks, existential)
    }

    /// Falsum from a hypothesis of shape `Every`, given that `rest` derives it from the instance at
    /// `values`.
    pub(crate) fn use_every(
        &self,
        hypothesis: Term<'a>,
        values: &[Term<'a>],
        rest: Proof<'a>,
    ) -> Proof<'a> {
        let Some(existential) = hypothesis.negated() else {
            let instance = self.specialise(self.hypothesis(hypothesis), values);
            return self.have(instance, rest);
        };
        let (blocks, instance) = self.blocks(existential, values);
        let mut proof = self.by_contradiction(instance, rest);
        for (formula, values) in blocks.into_iter().rev() {
            proof = self.introduce_exists(values, proof, formula);
        }
        self.contradict(proof)
    }

    /// Falsum from a hypothesis of shape `Some`, given that `rest` derives it from the instance at
    /// the new `vars`.
    pub(crate) fn use_some(
        &self,
        hypothesis: Term<'a>,
        vars: &[Term<'a>],
        mut rest: Proof<'a>,
    ) -> Proof<'a> {
        if let Some(universal) = hypothesis.negated() {
            let instance = self.by_contradiction(self.open(universal, vars), rest);
            return self.contradict(self.fix(vars, instance, universal));
        }
        let (blocks, mut refuted) = self.blocks(hypothesis, vars);
        for (existential, vars) in blocks.into_iter().rev() {
            let denial = self.assume(&[refuted], rest);
            let no_witness = self.fix(vars, denial, self.no_witness(existential, vars.len()));
            let premises = [self.hypothesis(existential), no_witness];
            rest = self.node(Rule::Exhaust(vars.len() as u32), &premises, self.falsum());
            refuted = existential;
        }
        rest
    }

    /// `? [xs] : ~A`, for `! [xs] : A`.
    pub(crate) fn counterexample(&self, universal: Term<'a>) -> Term<'a> {
        let sorts: Vec<Term<'a>> = universal.leading(Head::Forall).collect();
        self.chain(Head::Exists, &sorts, self.not(universal.tail(Head::Forall)))
    }

    /// What `existential` says of a term that is defined as its witness.
    pub(crate) fn choose(&self, existential: Proof<'a>, witness: Term<'a>) -> Proof<'a> {
        let instance = self.open(existential.conclusion, &[witness]);
        self.node(Rule::Choose(witness), &[existential], instance)
    }
}

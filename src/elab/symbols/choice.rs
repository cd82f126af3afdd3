//! Defines Skolem symbols as choices. Each choice is made in the formula that the earlier ones
//! leave, so a long block is halved again and again, and each half goes by a short name.

use super::extension::Extension;
use crate::elab::search::{Budget, are_distinct_vars, block_length};
use crate::kernel::{Head, Proof, Proofs, Rule, Term};

/// A part of a block that is no longer than this is not halved.
const SHORT_PART: usize = 4;

/// How many leading quantifiers `existential` has lost in `instance`.
pub(crate) fn passed(existential: Term<'_>, instance: Term<'_>) -> Option<usize> {
    existential.leading(Head::Exists).count().checked_sub(instance.leading(Head::Exists).count())
}

impl<'a> Extension<'a> {
    /// What `existential` says of one or more of the first `witnesses`, and how many those are.
    /// A witness is none where the proof never shows it.
    pub(crate) fn choose_some(
        &mut self,
        existential: Proof<'a>,
        witnesses: &[Option<Term<'a>>],
        budget: Budget<'a>,
    ) -> Option<(Proof<'a>, usize)> {
        let formula = existential.conclusion;
        let first = *witnesses.iter().flatten().next()?;
        if first.symbol().is_some_and(|symbol| self.symbols.is_fresh(symbol)) && are_distinct_vars(first.args)
        {
            let alike = witnesses.iter().take_while(|witness| {
                witness.is_none_or(|other| other.symbol().is_some() && other.args == first.args)
            });
            let length = block_length(formula, alike.count());
            if length > 1 {
                self.choose_block(formula, &witnesses[..length], first.args, budget)?;
            }
        }
        if let Some(lemma) = self.block_lemma(first).filter(|lemma| lemma.conclusion.args[0] == formula) {
            return Some((
                self.proofs.apply(lemma, &[existential]),
                passed(formula, lemma.conclusion.args[1])?,
            ));
        }
        let witness = witnesses[0].or_else(|| self.symbols.unnamed_witness(formula))?;
        self.symbols.define_witness(witness, formula).map(|()| (self.proofs.choose(existential, witness), 1))
    }

    /// The existential formula that `witness` was chosen for, alone or with its block.
    pub(crate) fn chosen_for(&self, witness: Term<'a>) -> Option<Term<'a>> {
        self.block_lemma(witness)
            .map(|lemma| lemma.conclusion.args[0])
            .or_else(|| self.symbols.witnessed(witness))
    }

    /// If `witness` was chosen with a block: that the block's formula implies its instance.
    pub(crate) fn block_lemma(&self, witness: Term<'a>) -> Option<Proof<'a>> {
        Some(self.proofs.specialise(*self.symbols.block_lemmas.get(&witness.symbol()?)?, witness.args))
    }

    /// Defines the witnesses, which all have the arguments `params`, and makes up those that are missing.
    pub(crate) fn choose_block(
        &mut self,
        existential: Term<'a>,
        witnesses: &[Option<Term<'a>>],
        params: &[Term<'a>],
        budget: Budget<'a>,
    ) -> Option<Vec<Term<'a>>> {
        let proofs = self.proofs;
        let witnesses: Vec<Term<'a>> = witnesses
            .iter()
            .zip(existential.leading(Head::Exists))
            .map(|(witness, sort)| witness.unwrap_or_else(|| self.symbols.invent("witness", params, sort)))
            .collect();
        let instance = self.choose_by_halves(proofs.hypothesis(existential), &witnesses, budget)?;
        let implication = proofs.assume(&[existential], instance);
        let lemma =
            self.facts.lemma(proofs.fix(params, implication, proofs.forall(params, implication.conclusion)));
        self.symbols
            .block_lemmas
            .extend(witnesses.iter().filter_map(|witness| Some((witness.symbol()?, lemma))));
        Some(witnesses)
    }

    fn choose_by_halves(
        &mut self,
        existential: Proof<'a>,
        witnesses: &[Term<'a>],
        budget: Budget<'a>,
    ) -> Option<Proof<'a>> {
        let (proofs, formula) = (self.proofs, existential.conclusion);
        budget.charge(1)?;
        let named = proofs.convert(existential, self.abbreviated(formula, witnesses.len())?);
        let instance = if witnesses.len() <= SHORT_PART {
            witnesses.iter().try_fold(named, |proof, &witness| {
                self.symbols
                    .define_witness(witness, proof.conclusion)
                    .map(|()| choose_by_equation(proofs, proof, witness))
            })?
        } else {
            let mut halves = witnesses.chunks(witnesses.len().div_ceil(2));
            halves.try_fold(named, |proof, half| self.choose_by_halves(proof, half, budget))?
        };
        Some(proofs.convert(instance, proofs.open(formula, witnesses)))
    }

    /// The existential, with a new name for all that is under its first `count` quantifiers.
    fn abbreviated(&mut self, existential: Term<'a>, count: usize) -> Option<Term<'a>> {
        let proofs = self.proofs;
        let sorts: Vec<Term<'a>> = existential.leading(Head::Exists).take(count).collect();
        let bound: Vec<Term<'a>> = sorts
            .iter()
            .zip(existential.var_limit..)
            .map(|(&sort, number)| proofs.var(number, sort))
            .collect();
        let vars = [&Term::free_vars([existential])[..], &bound].concat();
        let name = self.symbols.invent("matrix", &vars, proofs.constant(Head::Prop));
        self.symbols.try_define(name, proofs.open(existential, &bound))?;
        Some(proofs.chain(Head::Exists, &sorts, proofs.abstracted(&bound, name).1))
    }
}

/// Puts `witness` in place of its definition by rewriting. A checker that found the two side by side
/// under a name would unfold the name, and with it the whole block.
fn choose_by_equation<'a>(proofs: &Proofs<'a>, existential: Proof<'a>, witness: Term<'a>) -> Proof<'a> {
    let (parts, sort) = (existential.conclusion.args, existential.conclusion.args[0]);
    let choice = proofs.make(Head::Choice, parts);
    let equation = |left: Term<'a>, right: Term<'a>| proofs.make(Head::Eq, &[sort, left, right]);
    let unfolded = proofs
        .convert(proofs.node(Rule::Reflexivity, &[], equation(witness, witness)), equation(witness, choice));
    proofs.rewrite(
        proofs.orient(unfolded, equation(choice, witness)),
        parts[1],
        proofs.choose(existential, choice),
    )
}

//! Defines Skolem symbols as choices. Each choice is made in the formula that the earlier ones
//! leave, so a long block is halved again and again, and each half goes by a short name.

use crate::elab::context::{Context, are_distinct_vars};
use crate::elab::ir::{FactId, Proof, Proofs, Rule};
use crate::elab::tableau::block_length;
use crate::logic::{Head, Term};

/// A part of a block that is no longer than this is not halved.
const SHORT_PART: usize = 4;

/// How many leading quantifiers `existential` has lost in `instance`.
pub(super) fn passed(existential: Term<'_>, instance: Term<'_>) -> Option<usize> {
    existential.leading(Head::Exists).count().checked_sub(instance.leading(Head::Exists).count())
}

impl<'a> Context<'a> {
    /// What `existential` says of one or more of the first `witnesses`, and how many those are.
    /// A witness is none where the proof never shows it.
    pub(super) fn choose_some(
        &mut self,
        existential: Proof<'a>,
        witnesses: &[Option<Term<'a>>],
    ) -> Option<(Proof<'a>, usize)> {
        let formula = existential.conclusion;
        let first = *witnesses.iter().flatten().next()?;
        if first.symbol().is_some_and(|symbol| self.is_open(symbol)) && are_distinct_vars(first.args) {
            let alike =
                witnesses.iter().take_while(|witness| witness.is_none_or(|other| other.args == first.args));
            let length = block_length(formula, alike.count());
            if length > 1 {
                self.choose_block(formula, &witnesses[..length], first.args)?;
            }
        }
        if let Some(lemma) = self.block_lemma(first).filter(|lemma| lemma.conclusion.args[0] == formula) {
            return Some((
                self.proofs.apply(lemma, &[existential]),
                passed(formula, lemma.conclusion.args[1])?,
            ));
        }
        let witness = witnesses[0].or_else(|| self.unnamed_witness(formula))?;
        self.settle(formula, witness).map(|()| (self.proofs.choose(existential, witness), 1))
    }

    /// The existential formula that `witness` was chosen for, alone or with its block.
    pub(super) fn chosen_for(&self, witness: Term<'a>) -> Option<Term<'a>> {
        self.block_lemma(witness).map(|lemma| lemma.conclusion.args[0]).or_else(|| self.witnessed(witness))
    }

    /// If `witness` was chosen with a block: that the block's formula implies its instance.
    pub(super) fn block_lemma(&self, witness: Term<'a>) -> Option<Proof<'a>> {
        let fact = *self.chosen_together.get(&witness.symbol()?)?;
        Some(self.proofs.specialise(self.program.cite(self.proofs, fact), witness.args))
    }

    /// Defines the witnesses, which all have the arguments `params`, and makes up those that are missing.
    pub(super) fn choose_block(
        &mut self,
        existential: Term<'a>,
        witnesses: &[Option<Term<'a>>],
        params: &[Term<'a>],
    ) -> Option<Vec<Term<'a>>> {
        let proofs = self.proofs;
        let witnesses: Vec<Term<'a>> = witnesses
            .iter()
            .zip(existential.leading(Head::Exists))
            .map(|(witness, sort)| witness.unwrap_or_else(|| self.invent("witness", params, sort)))
            .collect();
        let instance = self.choose_by_halves(proofs.hypothesis(existential), &witnesses)?;
        let implication = proofs.assume(&[existential], instance);
        self.lemma(proofs.fix(params, implication, proofs.forall(params, implication.conclusion)));
        let fact = FactId(self.program.facts.len() - 1);
        self.chosen_together.extend(witnesses.iter().filter_map(|witness| Some((witness.symbol()?, fact))));
        Some(witnesses)
    }

    fn choose_by_halves(&mut self, existential: Proof<'a>, witnesses: &[Term<'a>]) -> Option<Proof<'a>> {
        let (proofs, formula) = (self.proofs, existential.conclusion);
        (!self.out_of_budget()).then_some(())?;
        let named = proofs.convert(existential, self.abbreviated(formula, witnesses.len())?);
        let instance = if witnesses.len() <= SHORT_PART {
            witnesses.iter().try_fold(named, |proof, &witness| {
                self.settle(proof.conclusion, witness).map(|()| choose_by_equation(proofs, proof, witness))
            })?
        } else {
            let mut halves = witnesses.chunks(witnesses.len().div_ceil(2));
            halves.try_fold(named, |proof, half| self.choose_by_halves(proof, half))?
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
        let name = self.invent("matrix", &vars, proofs.constant(Head::Prop));
        self.define(name.symbol()?, &vars, proofs.open(existential, &bound)).ok()?;
        Some(proofs.chain(Head::Exists, &sorts, proofs.abstracted(&bound, name).1))
    }

    /// Defines `witness` as the choice for `existential`, unless it is that already.
    fn settle(&mut self, existential: Term<'a>, witness: Term<'a>) -> Option<()> {
        if self.witnessed(witness) == Some(existential) {
            return Some(());
        }
        (self.proofs.sort_of(witness) == existential.args[0]).then_some(())?;
        let outcome = self.define_witness(witness.symbol()?, witness.args, existential);
        outcome.map_err(|complaint| self.complaint.get_or_insert(complaint)).ok()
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

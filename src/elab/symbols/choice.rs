//! Defines Skolem symbols as choices. Each choice is made in the formula that the earlier ones
//! leave, so a long block is halved again and again, and each half goes by a short name.

use super::extension::Extension;
use super::undefinable::{ChoiceFailure, Undefinable};
use crate::elab::search::{Budget, MOST_NODES_COPIED, are_distinct_vars, block_length};
use crate::kernel::{Head, Proof, Rule, Term};
use crate::logic::Proofs;

/// A part of a block that is no longer than this is not halved.
const SHORT_PART: usize = 4;

/// How many leading quantifiers `existential` has lost in `instance`.
pub(crate) fn passed(existential: Term<'_>, instance: Term<'_>) -> Option<usize> {
    existential
        .leading(Head::Exists)
        .count()
        .checked_sub(instance.leading(Head::Exists).count())
}

/// The formula and what is under each of its leading quantifiers, as far as those bind elements of closed sorts.
pub(crate) fn prefix(formula: Term<'_>) -> impl Iterator<Item = Term<'_>> {
    std::iter::successors(Some(formula), |quantifier| quantifier.args.get(1).copied()).take_while(
        |quantifier| {
            matches!(quantifier.head, Head::Forall | Head::Exists)
                && quantifier.args[0].head != Head::Set
                && quantifier.args[0].loose == 0
        },
    )
}

impl<'a> Extension<'a> {
    /// `skolemise_some`, without the reason for a failure.
    pub(crate) fn choose_some(
        &mut self,
        existential: Proof<'a>,
        witnesses: &[Option<Term<'a>>],
        budget: Budget<'a>,
    ) -> Option<(Proof<'a>, usize)> {
        self.skolemise_some(existential, witnesses, budget).ok()
    }

    /// `instantiate_prefix`, without the reason for a failure.
    pub(crate) fn pass_by_halves(
        &mut self,
        quantified: Proof<'a>,
        values: &[Term<'a>],
        budget: Budget<'a>,
    ) -> Option<Proof<'a>> {
        self.instantiate_prefix(quantified, values, budget).ok()
    }

    /// What `existential` says of one or more of the first `witnesses`, and how many those are.
    /// A witness is none where the proof never shows it.
    pub(crate) fn skolemise_some(
        &mut self,
        existential: Proof<'a>,
        witnesses: &[Option<Term<'a>>],
        budget: Budget<'a>,
    ) -> Result<(Proof<'a>, usize), ChoiceFailure> {
        let formula = existential.conclusion;
        let first = *witnesses
            .iter()
            .flatten()
            .next()
            .ok_or(ChoiceFailure::NoWitness)?;
        if first
            .symbol()
            .is_some_and(|symbol| self.symbols.is_fresh(symbol))
            && are_distinct_vars(first.args)
        {
            let alike = witnesses.iter().take_while(|witness| {
                witness.is_none_or(|other| other.symbol().is_some() && other.args == first.args)
            });
            let length = block_length(formula, alike.count());
            if length > 1 {
                self.choose_block(formula, &witnesses[..length], first.args, budget)?;
            }
        }
        if let Some(lemma) = self
            .block_lemma(first)
            .filter(|lemma| lemma.conclusion.args[0] == formula)
        {
            return Ok((
                self.proofs.apply(lemma, &[existential]),
                passed(formula, lemma.conclusion.args[1]).ok_or(ChoiceFailure::NoWitness)?,
            ));
        }
        let witness = match witnesses[0] {
            Some(shown) => shown,
            None => self.symbols.invent_witness(formula)?,
        };
        self.symbols.define_as_choice(witness, formula)?;
        if formula.args[0].head == Head::Set || self.size_with_names(formula) <= MOST_NODES_COPIED {
            return Ok((self.proofs.choose(existential, witness), 1));
        }
        // Each clause of a large formula makes this choice, and a checker is to go through it only once.
        let proofs = self.proofs;
        let implication = proofs.assume(
            &[formula],
            choose_by_equation(proofs, proofs.hypothesis(formula), witness),
        );
        let vars = Term::free_vars([implication.conclusion, witness]);
        let lemma = self
            .facts
            .tautology(&vars, implication.conclusion, |_| implication, |var| var);
        Ok((proofs.apply(lemma, &[existential]), 1))
    }

    /// The nodes of the formula, and of the formulas that it has names for.
    fn size_with_names(&self, formula: Term<'a>) -> u32 {
        let mut size = formula.size;
        formula.for_each_symbol(|symbol| {
            let named = self
                .symbols
                .definitions
                .bodies
                .get(&symbol)
                .filter(|_| self.proofs.is_predicate(symbol));
            size = size.saturating_add(named.map_or(0, |body| body.size));
        });
        size
    }

    /// The existential formula that `witness` was chosen for, alone or with its block.
    pub(crate) fn chosen_for(&self, witness: Term<'a>) -> Option<Term<'a>> {
        self.block_lemma(witness)
            .map(|lemma| lemma.conclusion.args[0])
            .or_else(|| self.symbols.witnessed(witness))
    }

    /// If `witness` was chosen with a block: that the block's formula implies its instance.
    pub(crate) fn block_lemma(&self, witness: Term<'a>) -> Option<Proof<'a>> {
        Some(self.proofs.specialise(
            *self.symbols.block_lemmas.get(&witness.symbol()?)?,
            witness.args,
        ))
    }

    /// Defines the witnesses, which all have the arguments `params`, and makes up those that are missing.
    pub(crate) fn choose_block(
        &mut self,
        existential: Term<'a>,
        witnesses: &[Option<Term<'a>>],
        params: &[Term<'a>],
        budget: Budget<'a>,
    ) -> Result<Vec<Term<'a>>, ChoiceFailure> {
        let proofs = self.proofs;
        let witnesses: Vec<Term<'a>> = witnesses
            .iter()
            .zip(existential.leading(Head::Exists))
            .map(|(witness, sort)| {
                witness.unwrap_or_else(|| self.symbols.invent("witness", params, sort))
            })
            .collect();
        let instance =
            self.instantiate_prefix(proofs.hypothesis(existential), &witnesses, budget)?;
        let implication = proofs.assume(&[existential], instance);
        let lemma = self.facts.lemma(proofs.fix(
            params,
            implication,
            proofs.forall(params, implication.conclusion),
        ));
        self.symbols.block_lemmas.extend(
            witnesses
                .iter()
                .filter_map(|witness| Some((witness.symbol()?, lemma))),
        );
        Ok(witnesses)
    }

    /// The instance of a prefix of quantifiers at `values`. Those for the existential ones are defined on the way.
    pub(crate) fn instantiate_prefix(
        &mut self,
        quantified: Proof<'a>,
        values: &[Term<'a>],
        budget: Budget<'a>,
    ) -> Result<Proof<'a>, ChoiceFailure> {
        let (proofs, formula) = (self.proofs, quantified.conclusion);
        budget.charge(1).ok_or(ChoiceFailure::OutOfBudget)?;
        if prefix(formula)
            .take(values.len())
            .all(|quantifier| quantifier.head == Head::Forall)
        {
            return Ok(proofs.specialise(quantified, values));
        }
        let named = proofs.convert(quantified, self.abbreviated(formula, values.len())?);
        let instance = if values.len() <= SHORT_PART {
            values
                .iter()
                .try_fold(named, |proof, &value| match proof.conclusion.head {
                    Head::Forall => Ok(proofs.specialise(proof, &[value])),
                    _ => self
                        .symbols
                        .define_as_choice(value, proof.conclusion)
                        .map(|()| choose_by_equation(proofs, proof, value)),
                })?
        } else {
            let mut halves = values.chunks(values.len().div_ceil(2));
            halves.try_fold(named, |proof, half| {
                self.instantiate_prefix(proof, half, budget)
            })?
        };
        Ok(proofs.convert(instance, proofs.open(formula, values)))
    }

    /// The formula, with a new name for all that is under its first `count` quantifiers.
    fn abbreviated(&mut self, formula: Term<'a>, count: usize) -> Result<Term<'a>, Undefinable> {
        let (proofs, quantifiers) = (self.proofs, Vec::from_iter(prefix(formula).take(count)));
        let numbered = quantifiers.iter().zip(formula.var_limit..);
        let bound = Vec::from_iter(
            numbered.map(|(quantifier, number)| proofs.var(number, quantifier.args[0])),
        );
        let body = proofs.open(formula, &bound);
        let name = self.symbols.invent(
            "matrix",
            &Term::free_vars([body]),
            proofs.constant(Head::Prop),
        );
        self.symbols
            .define(name.symbol().expect("it applies a new symbol"), name, body)?;
        let bind = |inner, quantifier: &Term<'a>| {
            proofs.make(quantifier.head, &[quantifier.args[0], inner])
        };
        Ok(quantifiers
            .iter()
            .rfold(proofs.abstracted(&bound, name).1, bind))
    }
}

/// Puts `witness` in place of its definition by rewriting. A checker that found the two side by side
/// under a name would unfold the name, and with it the whole block.
fn choose_by_equation<'a>(
    proofs: &Proofs<'a>,
    existential: Proof<'a>,
    witness: Term<'a>,
) -> Proof<'a> {
    let (parts, sort) = (existential.conclusion.args, existential.conclusion.args[0]);
    let choice = proofs.make(Head::Choice, parts);
    let equation = |left: Term<'a>, right: Term<'a>| proofs.make(Head::Eq, &[sort, left, right]);
    let unfolded = proofs.convert(
        proofs.node(Rule::Reflexivity, &[], equation(witness, witness)),
        equation(witness, choice),
    );
    proofs.rewrite(
        proofs.orient(unfolded, equation(choice, witness)),
        parts[1],
        proofs.choose(existential, choice),
    )
}

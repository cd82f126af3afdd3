//! Skolemisation: defines Skolem symbols as choice terms, and proves the instance of a formula at
//! them.
//!
//! ```text
//! premise      ? [X] : ? [Y] : r(X,Y)
//! definitions  sK0 := choose X. ? [Y] : r(X,Y)      sK1 := choose Y. r(sK0,Y)
//! conclusion   r(sK0,sK1)
//! ```
//!
//! Each definition holds a copy of the rest of the formula, so a long block of quantifiers would
//! take quadratic space. Such a block is halved recursively instead, and what is under each half is
//! abbreviated by a new predicate.

use super::extension::Extension;
use super::undefinable::{ChoiceFailure, Undefinable};
use crate::elab::search::{Budget, are_distinct_vars};
use crate::kernel::{Head, Proof, Rule, Term};
use crate::limits::search::MOST_NODES_COPIED;
use crate::limits::symbols::{LONGEST_UNHALVED_PREFIX, PREFIX_PART_WEIGHT};
use crate::logic::{Proofs, block_length};

/// How many leading quantifiers `existential` has lost in `instance`.
pub(crate) fn passed(existential: Term<'_>, instance: Term<'_>) -> Option<usize> {
    let before = existential.leading(Head::Exists).count();
    let after = instance.leading(Head::Exists).count();
    before.checked_sub(after)
}

/// The quantifier prefix of the formula, as the subformula at each quantifier. It ends before a
/// quantifier over sorts, or over a sort that depends on a bound one.
pub(crate) fn prefix(formula: Term<'_>) -> impl Iterator<Item = Term<'_>> {
    let is_in_prefix = |formula: &Term<'_>| {
        matches!(formula.head, Head::Forall | Head::Exists)
            && formula.bound_sort().head != Head::Set
            && formula.bound_sort().loose == 0
    };
    let first = Some(formula).filter(is_in_prefix);
    std::iter::successors(first, move |quantifier| {
        Some(quantifier.body()).filter(is_in_prefix)
    })
}

impl<'a> Extension<'a> {
    /// Replaces one or more leading quantifiers of `existential` by the first `witnesses`. Gives
    /// the instance, and how many witnesses it took. A witness is none where the proof never shows
    /// it.
    pub(crate) fn skolemise_some(
        &mut self,
        existential: Proof<'a>,
        witnesses: &[Option<Term<'a>>],
        budget: Budget<'a>,
    ) -> Result<(Proof<'a>, usize), ChoiceFailure> {
        let formula = existential.conclusion;
        let Some(&first_shown) = witnesses.iter().flatten().next() else {
            return Err(ChoiceFailure::NoWitness);
        };
        // A long block is defined all at once, as far as its Skolem terms have the same arguments.
        let params = first_shown.args;
        if self.symbols.has_fresh_root(first_shown) && are_distinct_vars(params) {
            let has_same_params = |witness: &&Option<Term<'a>>| {
                witness.is_none_or(|shown| shown.symbol().is_some() && shown.args == params)
            };
            let length = block_length(
                formula,
                witnesses.iter().take_while(has_same_params).count(),
            );
            if length > 1 {
                self.choose_block(formula, &witnesses[..length], params, budget)?;
            }
        }
        // The lemma was made just now, or for an earlier step.
        if let Some(lemma) = self.block_lemma(first_shown)
            && lemma.conclusion.antecedent() == formula
        {
            let instance = self.proofs.apply(lemma, &[existential]);
            let count =
                passed(formula, lemma.conclusion.consequent()).ok_or(ChoiceFailure::NoWitness)?;
            return Ok((instance, count));
        }
        let witness = match witnesses[0] {
            Some(shown) => shown,
            None => self.symbols.invent_witness(formula)?,
        };
        Ok((self.skolemise_one(existential, witness)?, 1))
    }

    /// Replaces the first quantifier of `existential` by `witness`.
    fn skolemise_one(
        &mut self,
        existential: Proof<'a>,
        witness: Term<'a>,
    ) -> Result<Proof<'a>, Undefinable> {
        let proofs = self.proofs;
        let formula = existential.conclusion;
        self.symbols.define_as_choice(witness, formula)?;
        if formula.bound_sort().head == Head::Set
            || self.size_with_names(formula) <= MOST_NODES_COPIED
        {
            return Ok(proofs.choose(existential, witness));
        }
        // Each clause of a large formula needs this instance. With a lemma, a checker goes through
        // the formula once.
        let instance = choose_by_equation(proofs, proofs.hypothesis(formula), witness);
        let implication = proofs.assume(&[formula], instance);
        let vars = Term::free_vars([implication.conclusion, witness]);
        let lemma = self
            .facts
            .tautology(&vars, implication.conclusion, |_| implication, |var| var);
        Ok(proofs.apply(lemma, &[existential]))
    }

    /// The number of nodes in the formula, and in the definitions of its predicates.
    fn size_with_names(&self, formula: Term<'a>) -> u32 {
        let mut size = formula.size;
        formula.for_each_symbol(|symbol| {
            if let Some(body) = self.symbols.definitions.bodies.get(&symbol)
                && self.proofs.is_predicate(symbol)
            {
                size = size.saturating_add(body.size);
            }
        });
        size
    }

    /// The existential formula that `witness` was chosen for, alone or with its block.
    pub(crate) fn chosen_for(&self, witness: Term<'a>) -> Option<Term<'a>> {
        match self.block_lemma(witness) {
            Some(lemma) => Some(lemma.conclusion.antecedent()),
            None => self.symbols.witnessed(witness),
        }
    }

    /// If `witness` was chosen with a block: that the block's formula implies its instance.
    pub(crate) fn block_lemma(&self, witness: Term<'a>) -> Option<Proof<'a>> {
        let &general = self.symbols.block_lemmas.get(&witness.symbol()?)?;
        Some(self.proofs.specialise(general, witness.args))
    }

    /// Defines the witnesses of a block, which all have the arguments `params`, and records the
    /// block's lemma. Gives the witnesses, with invented ones for those that are missing.
    pub(super) fn choose_block(
        &mut self,
        existential: Term<'a>,
        witnesses: &[Option<Term<'a>>],
        params: &[Term<'a>],
        budget: Budget<'a>,
    ) -> Result<Vec<Term<'a>>, ChoiceFailure> {
        let proofs = self.proofs;
        let sorts = existential.leading(Head::Exists);
        let witnesses: Vec<Term<'a>> = witnesses
            .iter()
            .zip(sorts)
            .map(|(shown, sort)| {
                shown.unwrap_or_else(|| self.symbols.invent("witness", params, sort))
            })
            .collect();
        let instance =
            self.instantiate_prefix(proofs.hypothesis(existential), &witnesses, budget)?;
        let implication = proofs.assume(&[existential], instance);
        let statement = proofs.forall(params, implication.conclusion);
        let lemma = self.facts.lemma(proofs.fix(params, implication, statement));
        for symbol in witnesses.iter().filter_map(|witness| witness.symbol()) {
            self.symbols.block_lemmas.insert(symbol, lemma);
        }
        Ok(witnesses)
    }

    /// The instance of a quantifier prefix at `values`. The value for each existential quantifier
    /// is defined as its choice on the way.
    pub(crate) fn instantiate_prefix(
        &mut self,
        quantified: Proof<'a>,
        values: &[Term<'a>],
        budget: Budget<'a>,
    ) -> Result<Proof<'a>, ChoiceFailure> {
        let proofs = self.proofs;
        let formula = quantified.conclusion;
        budget
            .charge(PREFIX_PART_WEIGHT)
            .ok_or(ChoiceFailure::OutOfBudget)?;
        // Universal quantifiers need no definitions, and are instantiated all at once.
        let mut quantifiers = prefix(formula).take(values.len());
        if quantifiers.all(|quantifier| quantifier.head == Head::Forall) {
            return Ok(proofs.specialise(quantified, values));
        }
        // With the rest of the formula abbreviated, each definition copies only this part of the
        // prefix.
        let abbreviated = self.abbreviated(formula, values.len())?;
        let mut instance = proofs.convert(quantified, abbreviated);
        if values.len() <= LONGEST_UNHALVED_PREFIX {
            for &value in values {
                instance = self.instantiate_quantifier(instance, value)?;
            }
        } else {
            for half in values.chunks(values.len().div_ceil(2)) {
                instance = self.instantiate_prefix(instance, half, budget)?;
            }
        }
        Ok(proofs.convert(instance, proofs.open(formula, values)))
    }

    /// The instance of the first quantifier at `value`, which is defined as its choice if it is
    /// existential.
    fn instantiate_quantifier(
        &mut self,
        quantified: Proof<'a>,
        value: Term<'a>,
    ) -> Result<Proof<'a>, Undefinable> {
        if quantified.conclusion.head == Head::Forall {
            return Ok(self.proofs.specialise(quantified, &[value]));
        }
        self.symbols
            .define_as_choice(value, quantified.conclusion)?;
        Ok(choose_by_equation(self.proofs, quantified, value))
    }

    /// The formula, with a new predicate for all that is under its first `count` quantifiers.
    fn abbreviated(&mut self, formula: Term<'a>, count: usize) -> Result<Term<'a>, Undefinable> {
        let proofs = self.proofs;
        let quantifiers: Vec<Term<'a>> = prefix(formula).take(count).collect();
        let vars: Vec<Term<'a>> = quantifiers
            .iter()
            .zip(formula.var_limit..)
            .map(|(quantifier, number)| proofs.var(number, quantifier.bound_sort()))
            .collect();
        let matrix = proofs.open(formula, &vars);
        let params = Term::free_vars([matrix]);
        let (symbol, atom) =
            self.symbols
                .invent_symbol("matrix", &params, proofs.constant(Head::Prop));
        self.symbols.define(symbol, atom, matrix)?;

        let (_, mut abbreviated) = proofs.abstracted(&vars, atom);
        for quantifier in quantifiers.iter().rev() {
            abbreviated = proofs.make(quantifier.head, &[quantifier.bound_sort(), abbreviated]);
        }
        Ok(abbreviated)
    }
}

/// The instance of `existential` at `witness`, by rewriting with `choice = witness`. A conversion
/// would make a checker compare the two as arguments of an abbreviation, for which it would unfold
/// that, and with it the whole block.
fn choose_by_equation<'a>(
    proofs: &Proofs<'a>,
    existential: Proof<'a>,
    witness: Term<'a>,
) -> Proof<'a> {
    let sort = existential.conclusion.bound_sort();
    let body = existential.conclusion.body();
    let choice = proofs.make(Head::Choice, &[sort, body]);
    let equation = |left: Term<'a>, right: Term<'a>| proofs.make(Head::Eq, &[sort, left, right]);
    let reflexive = proofs.node(Rule::Reflexivity, &[], equation(witness, witness));
    let unfolding = proofs.convert(reflexive, equation(witness, choice));
    let folding = proofs.orient(unfolding, equation(choice, witness));
    proofs.rewrite(folding, body, proofs.choose(existential, choice))
}

//! Skolemisation within the walk: an existential quantifier of the premise is met by the term that
//! the conclusion has in its place, and the new symbol is defined as a choice.
//!
//! ```text
//! premise      ! [X] : ? [Y] : r(X,Y)
//! conclusion   ! [X] : r(X,sK0(X))
//! ```
//!
//! Under `X`, matching the atoms suggests `Y := sK0(X)`, and `sK0(X)` is defined as a `Y` with
//! `r(X,Y)`. Had the conclusion a constant `sK0`, that definition would not be closed, and the
//! failure would say so.
//!
//! Every walk can do this. The method Skolemisation also lets the step keep some of its existential
//! quantifiers.

use super::formulas::prove_in_mode;
use super::instances::Guess;
use super::pair::{Pair, Source};
use super::quantifiers::block_sorts;
use super::stuck::{Backtrack, Stuck, Walked};
use super::walk::{Mode, Walk};
use crate::elab::methods::{Context, Failure, Goal, Outcome};
use crate::elab::symbols::prefix;
use crate::kernel::{Head, Proof, Term};
use crate::limits::formulas::{MOST_NODES_IN_PREFIX_COPIES, MOST_QUANTIFIERS_IN_SHORT_PREFIX};
use crate::logic::Shape;

pub(crate) fn by_skolemisation<'a>(context: &mut Context<'_, 'a>, goal: &Goal<'a>) -> Outcome<'a> {
    require_new_symbol(goal)?;
    prove_in_mode(context, goal, Mode::PartialSkolemisation)
}

/// A step without a new symbol Skolemises nothing.
pub(super) fn require_new_symbol(goal: &Goal<'_>) -> Result<(), Failure> {
    if goal.introduced.is_empty() {
        return Err(Failure::Needs("a new symbol in the conclusion"));
    }
    Ok(())
}

impl<'a> Walk<'_, 'a> {
    /// Passes the premise's existential quantifiers, if it starts with any and the step has Skolem
    /// symbols.
    pub(super) fn skolemise(&mut self, pair: Pair<Term<'a>>, premise: Shape<'a>) -> Walked<'a> {
        if premise != Shape::Some || self.skolems.is_empty() {
            return Err(Stuck::Mismatch);
        }
        if self.mode == Mode::PartialSkolemisation {
            self.skolemise_block(pair)
                .or_try(|| self.attempt(|walk| walk.keep_quantifier(pair)))
        } else {
            self.attempt(|walk| walk.skolemise_long_prefix(pair))
                .or_try(|| self.skolemise_block(pair))
        }
    }

    fn is_skolem(&self, term: Term<'a>) -> bool {
        let symbol = term.function().symbol();
        symbol.is_some_and(|symbol| self.skolems.contains(&symbol))
    }

    /// Tries each guess of Skolem terms for the premise's first block of quantifiers.
    fn skolemise_block(&mut self, pair: Pair<Term<'a>>) -> Walked<'a> {
        let mut instances = self.instances(pair, Source::Premise);
        if self.mode == Mode::PartialSkolemisation {
            instances.leave_bound_open();
        }
        let mut stuck = Stuck::Mismatch;
        while let Some(mut guess) = instances.next(&|term| self.is_skolem(term)) {
            guess.truncate(block_sorts(pair.premise).count());
            match self.attempt(|walk| walk.skolemise_with(pair, &guess)) {
                Ok(proof) => return Ok(proof),
                Err(later) => stuck = stuck.or(later),
            }
        }
        Err(stuck)
    }

    /// Defines the guessed terms as witnesses, and goes on with the instance. Quantifiers after the
    /// last stay.
    fn skolemise_with(&mut self, pair: Pair<Term<'a>>, guess: &Guess<'a>) -> Walked<'a> {
        let proofs = self.proofs;
        let Some(last_guessed) = guess.iter().rposition(Option::is_some) else {
            return Err(Stuck::Mismatch);
        };
        let mut proof = proofs.as_existential(self.variables, pair.premise);
        if let Some(respelt) = self.as_in_choice_axiom(proof.conclusion, guess) {
            return self.refute_respelt(pair, proof, respelt);
        }
        // Each formula whose first quantifier binds nothing, with a variable to open it.
        let mut vacuous = Vec::new();
        let mut witnesses = &guess[..=last_guessed];
        while let [witness, later @ ..] = witnesses {
            let existential = proof.conclusion;
            if witness.is_none() && existential.body().loose == 0 {
                vacuous.push((proof, self.variables.fresh(existential.bound_sort())));
                proof = proofs.hypothesis(existential.body());
                witnesses = later;
            } else {
                let (instance, count) =
                    self.extension
                        .skolemise_some(proof, witnesses, self.budget)?;
                proof = instance;
                witnesses = witnesses.get(count..).unwrap_or_default();
            }
        }
        let mut refutation = self.refute_derived(pair, Source::Premise, proof)?;
        for (existential, var) in vacuous.into_iter().rev() {
            let opened = proofs.use_some(existential.conclusion, &[var], refutation);
            refutation = proofs.have(existential, opened);
        }
        Ok(refutation)
    }

    /// The formula of the choice axiom that defined the guessed symbols, if it is spelt otherwise
    /// than `existential`. Older versions of Vampire turn binders and equations round between the
    /// axiom and its use.
    fn as_in_choice_axiom(&self, existential: Term<'a>, guess: &Guess<'a>) -> Option<Term<'a>> {
        let definitions = &self.extension.symbols.definitions;
        let guessed = guess.iter().flatten();
        let defined =
            guessed.filter_map(|&term| Some((definitions.position(term.function())?, term)));
        let (_, first_defined) = defined.min_by_key(|&(position, _)| position)?;
        let of_axiom = self.extension.chosen_for(first_defined)?;
        // Then the axiom is for inner quantifiers, which come up once the outer ones are passed.
        let is_for_inner = matches!(guess[..], [None, ..])
            && existential.spine(Head::Exists).count() > of_axiom.spine(Head::Exists).count();
        (of_axiom != existential && !is_for_inner).then_some(of_axiom)
    }

    /// Derives `respelt` from the premise, which `existential` restates, and goes on with that.
    fn refute_respelt(
        &mut self,
        pair: Pair<Term<'a>>,
        existential: Proof<'a>,
        respelt: Term<'a>,
    ) -> Walked<'a> {
        let proofs = self.proofs;
        let spellings = Pair::new(existential.conclusion, proofs.not(respelt));
        let refutation = self.without_skolems(|walk| walk.refute(spellings))?;
        let derived = proofs.by_contradiction(respelt, proofs.have(existential, refutation));
        self.refute_derived(pair, Source::Premise, derived)
    }

    /// Passes an existential quantifier that the step keeps. A Skolem term further in may depend on
    /// its variable without taking it as an argument, so the variable gets a witness, too.
    fn keep_quantifier(&mut self, pair: Pair<Term<'a>>) -> Walked<'a> {
        let proofs = self.proofs;
        let existential = proofs.as_existential(self.variables, pair.premise);
        let symbols = &mut self.extension.symbols;
        let witness = symbols.invent_witness(existential.conclusion)?;
        self.refute_derived(pair, Source::Premise, proofs.choose(existential, witness))
    }

    /// Passes a long prefix of alternating quantifiers at once. Block by block, each would copy the
    /// whole matrix.
    fn skolemise_long_prefix(&mut self, pair: Pair<Term<'a>>) -> Walked<'a> {
        let proofs = self.proofs;
        let quantifiers = long_prefix(pair.premise).ok_or(Stuck::Mismatch)?;
        let universal = match pair.conclusion.negated() {
            Some(conclusion) if conclusion.head == Head::Forall => conclusion,
            _ => return Err(Stuck::Mismatch),
        };
        let vars = self.variables.for_quantifiers(universal);
        let denial = proofs.body(pair.conclusion, &vars);
        let values = self.values_for_prefix(pair.premise, &quantifiers, denial);
        let values = values.ok_or(Stuck::Mismatch)?;
        let premise = proofs.hypothesis(pair.premise);
        let matrix = self
            .extension
            .instantiate_prefix(premise, &values, self.budget)?;
        let opened = pair.with(Source::Conclusion, denial);
        let rest = self.refute_derived(opened, Source::Premise, matrix)?;
        Ok(proofs.use_some(pair.conclusion, &vars, rest))
    }

    /// A variable for each universal one of the `quantifiers` of the premise, and a Skolem term for
    /// each existential one.
    fn values_for_prefix(
        &mut self,
        premise: Term<'a>,
        quantifiers: &[Term<'a>],
        denial: Term<'a>,
    ) -> Option<Vec<Term<'a>>> {
        let proofs = self.proofs;
        // A guess is for one block, so it is made as if all the quantifiers were universal.
        let sorts: Vec<Term<'a>> = quantifiers.iter().map(|own| own.bound_sort()).collect();
        let one_block = proofs.chain(Head::Forall, &sorts, premise.under(sorts.len()));
        let mut instances = self.instances(Pair::new(one_block, denial), Source::Premise);
        let guess = instances.next(&|_| true)?;

        let mut in_scope = Term::free_vars([premise]);
        let mut values = Vec::new();
        for (quantifier, guessed) in quantifiers.iter().zip(guess) {
            let sort = quantifier.bound_sort();
            let value = match (quantifier.head, guessed) {
                (Head::Forall, None) => proofs.dont_care(sort),
                (Head::Forall, Some(var)) if var.is_var() => {
                    in_scope.push(var);
                    var
                }
                (Head::Exists, Some(witness)) if self.is_skolem(witness) => witness,
                (Head::Exists, None) => {
                    let params = Term::free_vars(in_scope.iter().copied());
                    self.extension.symbols.invent("witness", &params, sort)
                }
                _ => return None,
            };
            values.push(value);
        }
        Some(values)
    }
}

/// The quantifiers of the formula up to the last existential one, if they alternate and are too
/// many to pass singly.
fn long_prefix(formula: Term<'_>) -> Option<Vec<Term<'_>>> {
    let mut quantifiers: Vec<Term<'_>> = prefix(formula).collect();
    let last_existential = quantifiers
        .iter()
        .rposition(|own| own.head == Head::Exists)?;
    quantifiers.truncate(last_existential + 1);
    let nodes_in_copies = quantifiers.len() as u64 * u64::from(formula.size);
    let is_long = quantifiers.len() > MOST_QUANTIFIERS_IN_SHORT_PREFIX
        && nodes_in_copies > MOST_NODES_IN_PREFIX_COPIES;
    let alternates = quantifiers.iter().any(|own| own.head == Head::Forall);
    (is_long && alternates).then_some(quantifiers)
}

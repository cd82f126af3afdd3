//! Skolemisation within the walk: an existential of the premise is met by the terms that the
//! conclusion has in its place, and each new symbol is defined as a choice.

use super::instances::Guess;
use super::walk::{Pair, Walk, with};
use crate::elab::symbols::prefix;
use crate::kernel::{Head, Proof, Term};

/// A prefix is long if a copy of its formula for each quantifier would make more nodes than this.
const LONG_PREFIX: u64 = 5000;

impl<'a> Walk<'_, 'a> {
    pub fn skolemise(&mut self, pair: Pair<'a>) -> Option<Proof<'a>> {
        if let Some(proof) = self.attempt(|walk| walk.skolemise_prefix(pair)) {
            return Some(proof);
        }
        let mut instances = self.instances(pair, 0);
        let block = pair[0].atom();
        if self.is_partial {
            instances.leave_bound_open();
        }
        while let Some(mut guess) = instances.next(&|term| self.is_skolem(term)) {
            guess.truncate(block.leading(block.head).count());
            if let Some(proof) = self.attempt(|walk| walk.choose(pair, &guess)) {
                return Some(proof);
            }
        }
        self.is_partial
            .then(|| self.attempt(|walk| walk.keep(pair)))?
    }

    /// Passes a long prefix of alternating quantifiers at once. Block by block, each would copy the whole matrix.
    fn skolemise_prefix(&mut self, pair: Pair<'a>) -> Option<Proof<'a>> {
        let (proofs, mut quantifiers) = (self.proofs, Vec::from_iter(prefix(pair[0])));
        quantifiers.truncate(
            1 + quantifiers
                .iter()
                .rposition(|quantifier| quantifier.head == Head::Exists)?,
        );
        let is_long = quantifiers.len() > 2
            && quantifiers.len() as u64 * u64::from(pair[0].size) > LONG_PREFIX;
        let alternates = quantifiers
            .iter()
            .any(|quantifier| quantifier.head == Head::Forall);
        (is_long && alternates && !self.is_partial).then_some(())?;
        let universal = pair[1]
            .negated()
            .filter(|conclusion| conclusion.head == Head::Forall)?;
        let vars = self.variables.for_quantifiers(universal);
        let (denial, sorts) = (
            proofs.body(pair[1], &vars),
            Vec::from_iter(quantifiers.iter().map(|quantifier| quantifier.args[0])),
        );
        let flattened = proofs.chain(Head::Forall, &sorts, pair[0].under(sorts.len()));
        let guess = self.instances([flattened, denial], 0).next(&|_| true)?;
        let (mut values, mut scope) = (Vec::new(), Term::free_vars([pair[0]]));
        for (quantifier, value) in quantifiers.iter().zip(guess) {
            values.push(match (quantifier.head, value) {
                (Head::Forall, None) => proofs.dont_care(quantifier.args[0]),
                (Head::Forall, Some(var)) => var.is_var().then(|| scope.push(var)).map(|()| var)?,
                (_, Some(witness)) => self.is_skolem(witness).then_some(witness)?,
                (_, None) => {
                    let params = Term::free_vars(scope.iter().copied());
                    self.extension
                        .symbols
                        .invent("witness", &params, quantifier.args[0])
                }
            });
        }
        let matrix =
            self.extension
                .pass_by_halves(proofs.hypothesis(pair[0]), &values, self.budget)?;
        Some(proofs.use_some(
            pair[1],
            &vars,
            proofs.have(matrix, self.clash([matrix.conclusion, denial])?),
        ))
    }

    /// Passes an existential quantifier that the step keeps. A Skolem term further in may depend on its
    /// variable without taking it, so that gets a choice, too.
    fn keep(&mut self, pair: Pair<'a>) -> Option<Proof<'a>> {
        let (proofs, existential) = (
            self.proofs,
            self.proofs.as_existential(self.variables, pair[0]),
        );
        let instance = proofs.choose(
            existential,
            self.extension
                .symbols
                .unnamed_witness(existential.conclusion)?,
        );
        Some(proofs.have(instance, self.clash(with(pair, 0, instance.conclusion))?))
    }

    fn is_skolem(&self, term: Term<'a>) -> bool {
        term.function()
            .symbol()
            .is_some_and(|symbol| self.skolems.contains(&symbol))
    }

    fn choose(&mut self, pair: Pair<'a>, guess: &Guess<'a>) -> Option<Proof<'a>> {
        let proofs = self.proofs;
        let shown = guess.iter().rposition(Option::is_some)? + 1;
        let mut proof = proofs.as_existential(self.variables, pair[0]);
        if let Some(axiom) = self.differing_axiom(proof.conclusion, guess) {
            let bridge =
                self.without_skolems(|walk| walk.clash([proof.conclusion, proofs.not(axiom)]))?;
            let restated = proofs.by_contradiction(axiom, proofs.have(proof, bridge));
            return Some(proofs.have(restated, self.clash(with(pair, 0, axiom))?));
        }
        let mut vacuous = Vec::new();
        let mut values = &guess[..shown];
        while let Some(value) = values.first() {
            let existential = proof.conclusion;
            let passed;
            if existential.args[1].loose == 0 && value.is_none() {
                // Nothing depends on the variable, so it needs no choice.
                vacuous.push((proof, self.variables.fresh(existential.args[0])));
                (proof, passed) = (proofs.hypothesis(existential.args[1]), 1);
            } else {
                (proof, passed) = self.extension.choose_some(proof, values, self.budget)?;
            }
            values = values.get(passed..).unwrap_or_default();
        }
        let rest = proofs.have(proof, self.clash(with(pair, 0, proof.conclusion))?);
        Some(vacuous.into_iter().rfold(rest, |rest, (proof, var)| {
            proofs.have(proof, proofs.use_some(proof.conclusion, &[var], rest))
        }))
    }

    /// The existential of the choice axiom that defined the guessed symbols, if it is spelt
    /// otherwise than `existential`: older versions turn binders and equations round.
    fn differing_axiom(&self, existential: Term<'a>, guess: &Guess<'a>) -> Option<Term<'a>> {
        let age = |term: Term<'a>| self.extension.symbols.definitions.position(term.function());
        let (_, first) = guess
            .iter()
            .flatten()
            .filter_map(|&term| Some((age(term)?, term)))
            .min_by_key(|&(age, _)| age)?;
        let axiom = self.extension.chosen_for(first)?;
        let is_layer = guess[0].is_none()
            && existential.spine(Head::Exists).count() > axiom.spine(Head::Exists).count();
        (axiom != existential && !is_layer).then_some(axiom)
    }

    pub(super) fn without_skolems<T>(&mut self, search: impl FnOnce(&mut Self) -> T) -> T {
        let skolems = std::mem::take(&mut self.skolems);
        let found = search(self);
        self.skolems = skolems;
        found
    }
}

//! The method Simplification: the premise and the conclusion are unfolded and simplified, and
//! then compared.
//!
//! ```text
//! premises     all @ (^ [X] : (p @ X & $true))      all = ^ [P] : ! [X] : P @ X
//! conclusion   ! [X] : p @ X
//! found        The first premise unfolds to ! [X] : (p @ X & $true), which Walk takes from there.
//! ```

use super::definitions::Unfolder;
use super::identities::Strength;
use super::parts::Splitter;
use super::simplifier::Simplifier;
use super::uncurry::Uncurried;
use crate::elab::methods::clausify::by_clauses;
use crate::elab::methods::transform::{
    by_extensionality, by_miniscoping, by_skolemisation, by_walk,
};
use crate::elab::methods::{Context, Goal, Outcome, Premise};
use crate::kernel::{Head, Proof, SymbolId, Term};

type Search = for<'a> fn(&mut Context<'_, 'a>, &Goal<'a>) -> Outcome<'a>;

/// These are tried on each form of the step as soon as it is made.
const WALKS: &[Search] = &[by_walk, by_extensionality];
/// These can take long to fail, so they come after all walks.
const OTHER_SEARCHES: &[Search] = &[by_clauses, by_miniscoping, by_skolemisation];

pub(crate) fn by_simplification<'a>(context: &mut Context<'_, 'a>, goal: &Goal<'a>) -> Outcome<'a> {
    let proofs = context.proofs;
    let (mut unfolder, premises) = Unfolder::of(context, goal);
    let uncurried = Uncurried::of(context, goal);
    let denial = unfolder.unfold(proofs.hypothesis(proofs.not(goal.statement)));
    let denial = proofs.convert(denial, uncurried.restate(denial.conclusion));
    let premises = premises.into_iter().map(|premise| unfolder.unfold(premise));
    let unfolded = Restated {
        premises: as_lemmas(context, premises.collect()),
        denial,
    };
    let introduced = &uncurried.introduced;
    let refutation = refute_in_parts(context, &unfolded, introduced)
        .or_else(|| refute(context, unfolded, introduced));
    let sought = "the conclusion in a premise, once both are unfolded and simplified";
    let refutation = context.conclude(refutation, sought)?;
    uncurried.define(&mut context.extension.symbols)?;
    Ok(proofs.by_contradiction(goal.statement, refutation))
}

/// The premises of a step and the negation of its conclusion, each in some other form.
struct Restated<'a> {
    premises: Vec<Proof<'a>>,
    /// It rests on the hypothesis that the conclusion is false.
    denial: Proof<'a>,
}

/// A search may use a premise many times, and in lemmas of its own.
fn as_lemmas<'a>(context: &mut Context<'_, 'a>, mut premises: Vec<Proof<'a>>) -> Vec<Proof<'a>> {
    for premise in &mut premises {
        if !premise.is_citation() {
            *premise = context.extension.facts.lemma(*premise);
        }
    }
    premises
}

/// Falsum from a step that can be split. If a part fails, nothing has changed.
fn refute_in_parts<'a>(
    context: &mut Context<'_, 'a>,
    step: &Restated<'a>,
    introduced: &[SymbolId],
) -> Option<Proof<'a>> {
    let proofs = context.proofs;
    let prove_part = |context: &mut Context<'_, 'a>, premise, conclusion: Term<'a>| {
        let part = Restated {
            premises: vec![premise],
            denial: proofs.hypothesis(proofs.not(conclusion)),
        };
        let mut own = introduced.to_vec();
        own.retain(|&symbol| conclusion.mentions(symbol));
        Some(proofs.by_contradiction(conclusion, refute(context, part, &own)?))
    };
    let splitter = Splitter {
        introduced,
        prove_part: &prove_part,
    };
    let mark = context.extension.mark();
    let conclusion = step.denial.conclusion.negated()?;
    let proof = splitter.prove(context, *step.premises.first()?, conclusion);
    if proof.is_none() {
        context.extension.roll_back(mark);
    }
    Some(proofs.apply(step.denial, &[proof?]))
}

/// Falsum from the step. Simplifying makes a long proof, so the step is first tried as it is.
fn refute<'a>(
    context: &mut Context<'_, 'a>,
    unfolded: Restated<'a>,
    introduced: &[SymbolId],
) -> Option<Proof<'a>> {
    if let Some(refutation) = unfolded.refute(context, WALKS, introduced) {
        return Some(refutation);
    }
    let mut forms = vec![unfolded];
    for strength in [Strength::Pointwise, Strength::Unrolling] {
        let last = forms.last()?;
        let Some(simplified) = last.simplified(context, strength) else {
            continue;
        };
        if let Some(refutation) = simplified.refute(context, WALKS, introduced) {
            return Some(refutation);
        }
        forms.push(simplified);
    }
    let found = forms
        .iter()
        .find_map(|form| form.refute(context, OTHER_SEARCHES, introduced));
    found.or_else(|| forms.last()?.refute_one_side(context))
}

impl<'a> Restated<'a> {
    /// None if there is nothing to simplify.
    fn simplified(&self, context: &mut Context<'_, 'a>, strength: Strength) -> Option<Self> {
        let mut simplifier = Simplifier::new(context.variables, context.budget.renewed(), strength);
        let facts = &mut context.extension.facts;
        let denial = simplifier.simplify_denial(facts, self.denial);
        let mut has_changed = denial.conclusion != self.denial.conclusion;
        let mut premises = Vec::new();
        for &premise in &self.premises {
            let simplified = simplifier.simplify(facts, premise);
            has_changed |= simplified.conclusion != premise.conclusion;
            premises.push(simplified);
        }
        has_changed.then(|| Self {
            premises: as_lemmas(context, premises),
            denial,
        })
    }

    /// One side may have become a truth value, and the other has to be refuted on its own.
    fn refute_one_side(&self, context: &mut Context<'_, 'a>) -> Option<Proof<'a>> {
        let proofs = context.proofs;
        let premise = *self.premises.first()?;
        let denial = if self.denial.conclusion.atom().is_false() {
            proofs.assume(
                &[proofs.not(premise.conclusion)],
                proofs.contradict(premise),
            )
        } else if premise.conclusion.head == Head::True {
            self.denial
        } else {
            return None;
        };
        let premises = Vec::new();
        Self { premises, denial }.refute(context, WALKS, &[])
    }

    /// Falsum, by the first of the `searches` that proves what is denied.
    fn refute(
        &self,
        context: &mut Context<'_, 'a>,
        searches: &[Search],
        introduced: &[SymbolId],
    ) -> Option<Proof<'a>> {
        let premises = self.premises.iter().map(|&proof| Premise {
            proof,
            clause: None,
        });
        let goal = Goal {
            introduced: introduced.to_vec(),
            ..Goal::of(premises.collect(), self.denial.conclusion.negated()?)
        };
        let mark = context.extension.mark();
        for search in searches {
            let mut attempt = context.reborrow();
            attempt.budget = attempt.budget.renewed().half();
            match search(&mut attempt, &goal) {
                Ok(proof) => return Some(context.proofs.apply(self.denial, &[proof])),
                Err(_) => context.extension.roll_back(mark),
            }
        }
        None
    }
}

//! The methods Walk and Extensionality: the conclusion is the premise, regrouped, reordered or with
//! parts dropped.
//!
//! ```text
//! premise      ! [X] : (p(X) => (q(X) & r))
//! conclusion   ! [X] : (q(X) | ~p(X))
//! ```
//!
//! The negated conclusion gives `~q(c)` and `~~p(c)` for a new `c`, and matching the atoms suggests
//! `X := c` in the premise. Its case `~p(c)` then clashes with `~~p(c)`, and the part `q(c)` of its
//! other case with `~q(c)`.
//!
//! Each case of a disjunction has to clash with a single part of the conjunction opposite. That is
//! far from a complete search, and so it is fast on large formulas. Extensionality also lets atoms
//! differ, as in `p(a & b)` and `p(b & a)`.

use super::pair::Pair;
use super::stuck::Walked;
use super::walk::{Mode, Walk};
use crate::elab::methods::{Context, Goal, Outcome};
use crate::elab::search::Budget;
use crate::elab::symbols::Symbols;
use crate::kernel::{SymbolId, Term};
use rustc_hash::FxHashSet;

pub(crate) fn by_walk<'a>(context: &mut Context<'_, 'a>, goal: &Goal<'a>) -> Outcome<'a> {
    prove_in_mode(context, goal, Mode::Plain)
}

pub(crate) fn by_extensionality<'a>(context: &mut Context<'_, 'a>, goal: &Goal<'a>) -> Outcome<'a> {
    prove_in_mode(context, goal, Mode::Extensional)
}

/// A method that is one walk, with the whole budget.
pub(super) fn prove_in_mode<'a>(
    context: &mut Context<'_, 'a>,
    goal: &Goal<'a>,
    mode: Mode,
) -> Outcome<'a> {
    let budget = context.budget;
    let sought = if goal.premises.is_empty() {
        "that the conclusion holds by the definitions of its symbols"
    } else {
        "a premise with the structure of the conclusion"
    };
    walk_goal(context, goal, mode, budget).map_err(|stuck| stuck.into_failure(budget, sought))
}

/// Proves the goal from its first premise. A goal without one is a definition, and is proved
/// outright.
pub(super) fn walk_goal<'a>(
    context: &mut Context<'_, 'a>,
    goal: &Goal<'a>,
    mode: Mode,
    budget: Budget<'a>,
) -> Walked<'a> {
    let proofs = context.proofs;
    let symbols = &context.extension.symbols;
    let conclusion = unfolded_conclusion(symbols, goal, budget);
    let skolems = skolem_symbols(symbols, goal);
    let mut walk = Walk::new(context.extension, context.variables, budget).for_step(mode, skolems);
    let proof = match goal.premises.first().map(|premise| premise.proof) {
        Some(premise) if premise.conclusion == conclusion => premise,
        Some(premise) => {
            let refutation = walk.refute(Pair::new(premise.conclusion, proofs.not(conclusion)))?;
            proofs.by_contradiction(conclusion, proofs.have(premise, refutation))
        }
        None => {
            let refutation = walk.refute_alone(proofs.not(conclusion))?;
            proofs.by_contradiction(conclusion, refutation)
        }
    };
    Ok(proofs.convert(proof, goal.statement))
}

/// The conclusion with its names unfolded. A name that the premise has, too, is only passed on, and
/// stays.
fn unfolded_conclusion<'a>(symbols: &Symbols<'a>, goal: &Goal<'a>, budget: Budget<'a>) -> Term<'a> {
    let mut names = goal.unfoldable.clone();
    if let Some(premise) = goal.premises.first() {
        premise.proof.conclusion.for_each_symbol(|symbol| {
            names.remove(&symbol);
        });
    }
    symbols.unfold_all(&names, goal.statement, budget)
}

/// The new symbols of the conclusion that are defined as choices, or still can be.
fn skolem_symbols(symbols: &Symbols<'_>, goal: &Goal<'_>) -> FxHashSet<SymbolId> {
    let introduced = goal.introduced.iter().copied();
    introduced
        .filter(|&symbol| symbols.is_choice(symbol) || symbols.is_fresh(symbol))
        .collect()
}

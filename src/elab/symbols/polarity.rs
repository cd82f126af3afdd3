//! Undoes Vampire's polarity flipping, which replaces a predicate by its negation in all clauses.
//!
//! After that, the predicate means the negation of what it means in the input, so `~p | q` follows
//! from `p | q`. Flipping it back in all later steps leaves them valid, and makes the flipping
//! steps trivial.

use crate::dialect::RuleKind;
use crate::graph::{Graph, Origin, Step, StepId};
use crate::kernel::{SymbolId, Term, Terms};
use crate::logic::Clause;
use petgraph::visit::{Dfs, Reversed};
use rustc_hash::FxHashSet;

/// Rewrites the steps so that each predicate has the input's meaning throughout.
pub(crate) fn unflip<'a>(graph: &mut Graph<'a>, terms: &Terms<'a>) {
    let flippings: Vec<StepId> = graph
        .steps
        .node_indices()
        .filter(|&id| graph.steps[id].kind == RuleKind::PolarityFlip)
        .collect();
    let flipped = flipped_predicates(graph, terms, &flippings);
    if flipped.is_empty() {
        return;
    }
    let is_later = steps_from_flipping_on(graph, &flippings);
    for (step, is_later) in graph.steps.node_weights_mut().zip(is_later) {
        if is_later {
            flip_step(terms, &flipped, step);
        }
    }
}

/// The predicates of the literals whose sign differs between a flipping step and its premise.
fn flipped_predicates<'a>(
    graph: &Graph<'a>,
    terms: &Terms<'a>,
    flippings: &[StepId],
) -> FxHashSet<SymbolId> {
    let complements = |id: StepId| {
        graph.steps[id]
            .clause
            .map_or(&[][..], |clause| clause.complements)
    };
    let mut flipped = FxHashSet::default();
    for &id in flippings {
        for parent in graph.parents(id) {
            let before: FxHashSet<Term<'a>> = complements(parent).iter().copied().collect();
            for &literal in complements(id) {
                if !before.contains(&literal) && before.contains(&terms.complement(literal)) {
                    flipped.extend(literal.atom().symbol());
                }
            }
        }
    }
    flipped
}

/// For each step, whether it has the flipped meanings.
fn steps_from_flipping_on(graph: &Graph<'_>, flippings: &[StepId]) -> Vec<bool> {
    let mut ancestors = Dfs::empty(Reversed(&graph.steps));
    for &id in flippings {
        ancestors.stack.extend(graph.parents(id));
    }
    while ancestors.next(Reversed(&graph.steps)).is_some() {}

    let mut is_later = vec![false; graph.steps.node_count()];
    for id in graph.steps.node_indices() {
        if ancestors.discovered[id.index()] {
            continue;
        }
        let step = &graph.steps[id];
        let parents = graph.parents(id);
        // Flipping is part of preprocessing, so it comes before all that saturation makes without
        // premises.
        let is_from_saturation = parents.is_empty()
            && (step.origin == Origin::Inference || step.kind == RuleKind::Split);
        is_later[id.index()] = step.kind == RuleKind::PolarityFlip
            || is_from_saturation
            || parents.iter().any(|parent| is_later[parent.index()]);
    }
    is_later
}

/// Changes the sign of each literal of the step whose predicate is `flipped`.
fn flip_step<'a>(terms: &Terms<'a>, flipped: &FxHashSet<SymbolId>, step: &mut Step<'a>) {
    let flip = |formula: Term<'a>| {
        terms.rebuild(formula, |part, _| match part.atom().symbol() {
            Some(symbol) if flipped.contains(&symbol) => Some(terms.complement(part)),
            _ => part.is_literal().then_some(part),
        })
    };
    step.formula = step.formula.map(flip);
    if let Some(clause) = step.clause {
        let complements = clause.complements.iter().copied().map(flip);
        step.clause = Some(Clause::new(terms, complements, 0));
    }
}

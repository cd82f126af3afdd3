//! After polarity flipping, a flipped predicate means the negation of the input's.
//! Flipping it back in all later steps leaves them valid, and makes the flipping steps trivial.

use crate::graph::{Graph, Origin, RuleKind, StepId};
use crate::kernel::{Head, SymbolId, Term, Terms};
use crate::logic::Clause;
use petgraph::visit::{Dfs, Reversed};
use rustc_hash::FxHashSet;

pub(crate) fn unflip<'a>(graph: &mut Graph<'a>, terms: &Terms<'a>) {
    let is_flipping =
        |graph: &Graph<'a>, id: StepId| graph.steps[id].kind == RuleKind::PolarityFlip;
    let flippings: Vec<StepId> = graph
        .steps
        .node_indices()
        .filter(|&id| is_flipping(graph, id))
        .collect();
    let mut flipped: FxHashSet<SymbolId> = FxHashSet::default();
    let mut earlier = Dfs::empty(Reversed(&graph.steps));
    for &id in &flippings {
        for parent in graph.parents(id) {
            earlier.stack.push(parent);
            let [before, after] = [parent, id].map(|id| {
                graph.steps[id]
                    .clause
                    .map_or(&[][..], |clause| clause.complements)
            });
            let before: FxHashSet<Term<'a>> = before.iter().copied().collect();
            let changed = after.iter().filter(|&&complement| {
                !before.contains(&complement) && before.contains(&terms.complement(complement))
            });
            flipped.extend(changed.filter_map(|complement| complement.atom().symbol()));
        }
    }
    if flipped.is_empty() {
        return;
    }
    while earlier.next(Reversed(&graph.steps)).is_some() {}

    let mut is_later = vec![false; graph.steps.node_count()];
    for id in graph.steps.node_indices() {
        let (step, parents) = (&graph.steps[id], graph.parents(id));
        let made_in_search = parents.is_empty()
            && (step.origin == Origin::Inference || step.kind == RuleKind::Split);
        is_later[id.index()] = !earlier.discovered[id.index()]
            && (is_flipping(graph, id)
                || made_in_search
                || parents.iter().any(|parent| is_later[parent.index()]));
        if is_later[id.index()] {
            let flip = |formula: Term<'a>| {
                terms.rebuild(formula, |term, _| match term.atom().head {
                    Head::Symbol(symbol) if flipped.contains(&symbol) => {
                        Some(terms.complement(term))
                    }
                    _ => term.is_literal().then_some(term),
                })
            };
            let step = &mut graph.steps[id];
            step.formula = step.formula.map(flip);
            step.clause = step.clause.map(|clause| {
                Clause::new(
                    terms,
                    clause
                        .complements
                        .iter()
                        .map(|&complement| flip(complement)),
                    0,
                )
            });
        }
    }
}

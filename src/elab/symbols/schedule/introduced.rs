//! Finds where each symbol first appears, from the formulas alone and whatever the steps announce.

use crate::graph::{Graph, Origin, Step, StepId};
use crate::kernel::{SymbolId, Terms};
use rustc_hash::{FxHashMap, FxHashSet};

/// For each step, its symbols that are in no input and in no parent other than a definition, in
/// order.
pub(super) fn introduced_symbols<'a>(
    graph: &Graph<'a>,
    terms: &Terms<'a>,
    input_symbols: &FxHashSet<SymbolId>,
) -> Vec<Vec<SymbolId>> {
    let is_new: Vec<bool> = terms
        .symbol_ids()
        .map(|id| !input_symbols.contains(&id) && !terms.symbol(id).is_interpreted())
        .collect();
    // For each symbol, the latest step that has it from a parent. This spares a set for each step.
    let mut inherited_by = vec![StepId::end(); is_new.len()];
    let mut mentioned: Vec<Vec<SymbolId>> = Vec::new();
    let mut introduced = Vec::new();
    for id in graph.steps.node_indices() {
        for parent in graph.parents(id) {
            if graph.steps[parent].origin != Origin::Definition {
                for symbol in &mentioned[parent.index()] {
                    inherited_by[symbol.0 as usize] = id;
                }
            }
        }
        let symbols = new_symbols_in(&graph.steps[id], &is_new);
        let is_introduced = |symbol: &SymbolId| inherited_by[symbol.0 as usize] != id;
        introduced.push(symbols.iter().copied().filter(is_introduced).collect());
        mentioned.push(symbols);
    }
    introduced
}

/// The symbols of the step for which `is_new` holds, in order.
fn new_symbols_in(step: &Step<'_>, is_new: &[bool]) -> Vec<SymbolId> {
    let mut symbols = Vec::new();
    if step.origin.is_input() {
        return symbols;
    }
    for part in step.parts() {
        part.for_each_symbol(|symbol| {
            if is_new[symbol.0 as usize] {
                symbols.push(symbol);
            }
        });
    }
    symbols.sort_unstable();
    symbols.dedup();
    symbols
}

/// The symbols that an inference brings in without citing a definition, as Skolemisation may. Each
/// comes with the first such step.
pub(super) fn inferred_symbols(
    graph: &Graph<'_>,
    introduced: &[Vec<SymbolId>],
) -> FxHashMap<SymbolId, StepId> {
    let mut introducers = FxHashMap::default();
    for id in graph.steps.node_indices() {
        let parents = graph.parents(id);
        if parents.is_empty() {
            continue;
        }
        for &symbol in &introduced[id.index()] {
            let is_from_definition = parents
                .iter()
                .any(|parent| introduced[parent.index()].contains(&symbol));
            if !is_from_definition {
                introducers.entry(symbol).or_insert(id);
            }
        }
    }
    introducers
}

/// Gives each symbol that has no introducer yet to the first axiom of a theory that has it.
pub(super) fn add_theory_axioms(
    graph: &Graph<'_>,
    introduced: &[Vec<SymbolId>],
    introducers: &mut FxHashMap<SymbolId, StepId>,
) {
    for id in graph.steps.node_indices() {
        if graph.steps[id].origin == Origin::Inference && graph.parents(id).is_empty() {
            for &symbol in &introduced[id.index()] {
                introducers.entry(symbol).or_insert(id);
            }
        }
    }
}

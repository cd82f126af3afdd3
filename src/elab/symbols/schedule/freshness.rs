//! Checks that what a step announces as a new symbol is in no input, in no premise, and new nowhere
//! else.

use super::faults::{fault, is_held_to_its_announcements};
use crate::diagnostic::Error;
use crate::dialect::RuleKind;
use crate::graph::{Graph, Origin, Step, StepId};
use crate::kernel::{SymbolId, Terms};
use rustc_hash::{FxHashMap, FxHashSet};

/// `introduced` has the symbols that really are new in each step.
pub(super) fn check_freshness<'a>(
    graph: &Graph<'a>,
    terms: &Terms<'a>,
    input_symbols: &FxHashSet<SymbolId>,
    introduced: &[Vec<SymbolId>],
) -> Result<(), Error> {
    let name_of = |symbol: SymbolId| terms.symbol(symbol).name.as_str();
    let mut first_announcers: FxHashMap<SymbolId, StepId> = FxHashMap::default();
    for id in graph.steps.node_indices() {
        let step = &graph.steps[id];
        if step.new_symbols.is_empty() || !is_held_to_its_announcements(step) {
            continue;
        }
        let announced = announced_symbols(step, terms, input_symbols);
        let is_introduced =
            |symbol: &SymbolId| introduced[id.index()].binary_search(symbol).is_ok();
        // An input may have the same name at another arity, so it is enough that one symbol of each
        // name is new.
        let fresh_names: FxHashSet<&str> = announced
            .iter()
            .copied()
            .filter(is_introduced)
            .map(name_of)
            .collect();
        for symbol in announced {
            let name = name_of(symbol);
            if !fresh_names.contains(name) {
                return Err(already_in_use(graph, id, symbol, name));
            }
            let first = *first_announcers.entry(symbol).or_insert(id);
            if first != id && is_introduced(&symbol) && !may_both_announce(graph, first, id) {
                return Err(introduced_twice(graph, first, id, name));
            }
        }
    }
    Ok(())
}

/// The symbols in the step that have one of the names that it lists as new.
fn announced_symbols<'a>(
    step: &Step<'a>,
    terms: &Terms<'a>,
    input_symbols: &FxHashSet<SymbolId>,
) -> Vec<SymbolId> {
    let names: FxHashSet<&String> = step.new_symbols.iter().collect();
    let mut announced = Vec::new();
    for part in step.parts() {
        part.for_each_symbol(|symbol| {
            if names.contains(&terms.symbol(symbol).name) {
                announced.push(symbol);
            }
        });
    }
    // Vampire names a split without a look at the problem's names, so two symbols may be printed
    // alike.
    if step.kind == RuleKind::Split {
        announced.retain(|symbol| !input_symbols.contains(symbol));
    }
    announced
}

/// Whether two steps that announce the same symbol are parts of one introduction.
fn may_both_announce(graph: &Graph<'_>, first: StepId, second: StepId) -> bool {
    let cites_definition =
        graph.steps[first].origin == Origin::Definition && graph.steps.contains_edge(first, second);
    let is_case = |id: StepId| graph.steps[id].kind == RuleKind::MatchCase;
    if cites_definition || (is_case(first) && is_case(second)) {
        return true;
    }
    // One Skolemisation may be printed as a step for each of its clauses.
    let parents = graph.parents(second);
    !parents.is_empty() && parents == graph.parents(first)
}

/// The error for an announced symbol that an input or a premise has. It points at the first other
/// step with it.
fn already_in_use(graph: &Graph<'_>, id: StepId, symbol: SymbolId, name: &str) -> Error {
    let mentions_it = |step: StepId| {
        graph.steps[step]
            .parts()
            .iter()
            .any(|part| part.mentions(symbol))
    };
    let other = graph
        .steps
        .node_indices()
        .find(|&other| other != id && mentions_it(other));
    let message = format!("the symbol {name} is not fresh");
    Error::Wrong(fault(
        graph,
        id,
        &message,
        other.map(|other| (other, "already has it")),
    ))
}

/// The error for a symbol that two unrelated steps announce.
fn introduced_twice(graph: &Graph<'_>, first: StepId, second: StepId, name: &str) -> Error {
    let other = &graph.steps[first].name;
    let message = format!("the symbol {name} is not fresh: step {other} introduces it, too");
    Error::Wrong(fault(
        graph,
        second,
        &message,
        Some((first, "introduces it")),
    ))
}

//! Finds the step that introduces each new symbol, checks that the symbol is fresh, and orders
//! the steps so that it comes before all others that mention the symbol. A definition has no
//! parents, so the graph's own order does not ensure that.

use super::announced::{candidates, chosen};
use crate::diagnostic::{Diagnostic, Error};
use crate::dialect;
use crate::graph::{Doubt, Graph, Origin, RuleKind, Step, StepId, accuse};
use crate::kernel::{SymbolId, Term, Terms};
use petgraph::graph::DiGraph;
use petgraph::visit::DfsPostOrder;
use rustc_hash::{FxHashMap, FxHashSet};

pub(crate) struct Schedule {
    pub order: Vec<StepId>,
    pub input_symbols: FxHashSet<SymbolId>,
    /// The symbols of the problem and the proof are the first so many.
    pub symbol_count: usize,
    /// For each step, its symbols that are in no input and in no parent other than a definition.
    pub introduced: Vec<Vec<SymbolId>>,
    /// The definition of each symbol that has one.
    definers: FxHashMap<SymbolId, StepId>,
    defined_by: FxHashMap<StepId, Vec<SymbolId>>,
    /// For the symbol of a `match`, the steps for its cases. The first counts as its definition.
    pub cases: FxHashMap<SymbolId, Vec<StepId>>,
}

fn match_number(name: &str) -> u64 {
    dialect::symbols::match_number(name).unwrap_or(u64::MAX)
}

fn fault(
    graph: &Graph<'_>,
    id: StepId,
    message: String,
    other: Option<(StepId, &str)>,
) -> Diagnostic {
    let step = &graph.steps[id];
    let mut diagnostic = Diagnostic::new(format!("step {} ({}): {message}", step.name, step.rule))
        .at(step.span, "this step");
    if let Some((other, caption)) = other {
        diagnostic = diagnostic.at(
            graph.steps[other].span,
            format!("step {} {caption}", graph.steps[other].name),
        );
    }
    diagnostic
}

/// Whether a step of a known rule says that the symbol is new. Only then is a fault in its meaning the prover's.
pub(crate) fn announces(step: &Step<'_>, symbol: SymbolId, terms: &Terms<'_>) -> bool {
    step.doubt.is_none()
        && step.kind != RuleKind::Claim
        && step.new_symbols.contains(&terms.symbol(symbol).name)
}

/// The symbols of the leaves are not new, nor are those of the `given` formulas that they are proved from.
pub(crate) fn schedule<'a>(
    graph: &Graph<'a>,
    given: impl Iterator<Item = Term<'a>>,
    terms: &Terms<'a>,
) -> Result<Schedule, Error> {
    let mut input_symbols = FxHashSet::default();
    let inputs = graph
        .steps
        .node_weights()
        .filter(|step| step.origin.is_input());
    terms.collect_symbols(
        inputs.flat_map(|step| step.parts()).copied().chain(given),
        &mut input_symbols,
    );
    let introduced = introduced(graph, terms, &input_symbols);
    let mut schedule = Schedule {
        order: Vec::new(),
        input_symbols,
        symbol_count: terms.symbol_count(),
        introduced,
        definers: FxHashMap::default(),
        defined_by: FxHashMap::default(),
        cases: FxHashMap::default(),
    };
    schedule.check_claims(graph, terms)?;
    let mut introducers: FxHashMap<SymbolId, StepId> = FxHashMap::default();
    for id in graph
        .steps
        .node_indices()
        .rev()
        .filter(|&id| !graph.parents(id).is_empty())
    {
        let from_definition = |symbol: &SymbolId| {
            graph
                .parents(id)
                .iter()
                .any(|parent| schedule.introduced[parent.index()].contains(symbol))
        };
        introducers.extend(
            schedule.introduced[id.index()]
                .iter()
                .filter(|symbol| !from_definition(symbol))
                .map(|&symbol| (symbol, id)),
        );
    }
    schedule.find_definers(graph, terms, &introducers);
    introducers.extend(&schedule.definers);
    // What nothing else brings in belongs to the first axiom of a theory that has it.
    for id in graph
        .steps
        .node_indices()
        .filter(|&id| graph.steps[id].origin == Origin::Inference && graph.parents(id).is_empty())
    {
        schedule.introduced[id.index()]
            .iter()
            .for_each(|&symbol| _ = introducers.entry(symbol).or_insert(id));
    }
    for (&symbol, &id) in &schedule.definers {
        schedule.defined_by.entry(id).or_default().push(symbol);
    }
    schedule.sort(graph, terms, &introducers)?;
    Ok(schedule)
}

fn introduced<'a>(
    graph: &Graph<'a>,
    terms: &Terms<'a>,
    input_symbols: &FxHashSet<SymbolId>,
) -> Vec<Vec<SymbolId>> {
    let is_new: Vec<bool> = (0..terms.symbol_count() as u32)
        .map(SymbolId)
        .map(|id| !input_symbols.contains(&id) && !terms.symbol(id).is_interpreted())
        .collect();
    let mut last_met = vec![StepId::end(); is_new.len()];
    let (mut mentioned, mut introduced): (Vec<Vec<SymbolId>>, Vec<Vec<SymbolId>>) =
        Default::default();
    for id in graph.steps.node_indices() {
        let mut symbols = Vec::new();
        for part in graph.steps[id]
            .parts()
            .iter()
            .filter(|_| !graph.steps[id].origin.is_input())
        {
            part.for_each_symbol(|symbol| {
                symbols.extend(is_new[symbol.0 as usize].then_some(symbol))
            });
        }
        symbols.sort_unstable();
        symbols.dedup();
        for parent in graph
            .parents(id)
            .into_iter()
            .filter(|&parent| graph.steps[parent].origin != Origin::Definition)
        {
            mentioned[parent.index()]
                .iter()
                .for_each(|symbol| last_met[symbol.0 as usize] = id);
        }
        introduced.push(
            symbols
                .iter()
                .copied()
                .filter(|symbol| last_met[symbol.0 as usize] != id)
                .collect(),
        );
        mentioned.push(symbols);
    }
    introduced
}

impl Schedule {
    /// Whether a step that is known to bring in symbols has this one as new.
    pub fn is_known_to_be_introduced(
        &self,
        graph: &Graph<'_>,
        symbol: SymbolId,
        terms: &Terms<'_>,
    ) -> bool {
        graph
            .steps
            .node_weights()
            .zip(&self.introduced)
            .any(|(step, introduced)| {
                let is_unannounced =
                    step.may_introduce && step.doubt.is_none() && step.new_symbols.is_empty();
                introduced.binary_search(&symbol).is_ok()
                    && (is_unannounced || announces(step, symbol, terms))
            })
    }

    /// The symbols that the step is the definition of.
    pub fn defined_by(&self, step: StepId) -> &[SymbolId] {
        self.defined_by.get(&step).map_or(&[], Vec::as_slice)
    }

    /// What a step calls a new symbol must be in no input, in no premise, and new nowhere else.
    fn check_claims<'a>(&self, graph: &Graph<'a>, terms: &Terms<'a>) -> Result<(), Error> {
        let mut claimants: FxHashMap<SymbolId, StepId> = FxHashMap::default();
        let is_binding = |step: &Step<'_>| step.doubt.is_none() && step.kind != RuleKind::Claim;
        let claims =
            |&id: &StepId| !graph.steps[id].new_symbols.is_empty() && is_binding(&graph.steps[id]);
        for id in graph.steps.node_indices().filter(claims) {
            let names: FxHashSet<&String> = graph.steps[id].new_symbols.iter().collect();
            let mut claimed = Vec::new();
            for part in graph.steps[id].parts() {
                part.for_each_symbol(|symbol| {
                    claimed.extend(names.contains(&terms.symbol(symbol).name).then_some(symbol))
                });
            }
            // Vampire names a split without a look at the problem's names, so two symbols may be printed alike.
            if graph.steps[id].kind == RuleKind::Split {
                claimed.retain(|symbol| !self.input_symbols.contains(symbol));
            }
            let is_introduced =
                |symbol: &SymbolId| self.introduced[id.index()].binary_search(symbol).is_ok();
            // One name may also be an input's at another arity.
            let fresh_names: FxHashSet<&String> = claimed
                .iter()
                .filter(|symbol| is_introduced(symbol))
                .map(|&symbol| &terms.symbol(symbol).name)
                .collect();
            for symbol in claimed {
                let name = &terms.symbol(symbol).name;
                if !fresh_names.contains(name) {
                    let has_it = |&other: &StepId| {
                        other != id
                            && graph.steps[other]
                                .parts()
                                .iter()
                                .any(|part| part.mentions(symbol))
                    };
                    let other = graph
                        .steps
                        .node_indices()
                        .find(has_it)
                        .map(|other| (other, "already has it"));
                    return Err(Error::Wrong(fault(
                        graph,
                        id,
                        format!("the symbol {name} is not fresh"),
                        other,
                    )));
                }
                let first = *claimants.entry(symbol).or_insert(id);
                let repeats_parent = graph.steps[first].origin == Origin::Definition
                    && graph.steps.contains_edge(first, id);
                let are_cases = [first, id]
                    .iter()
                    .all(|&step| graph.steps[step].kind == RuleKind::MatchCase);
                // One Skolemisation may be printed as a step for each of its clauses.
                let are_siblings =
                    || !graph.parents(id).is_empty() && graph.parents(id) == graph.parents(first);
                if first != id
                    && is_introduced(&symbol)
                    && !repeats_parent
                    && !are_cases
                    && !are_siblings()
                {
                    let message = format!(
                        "the symbol {name} is not fresh: step {} introduces it, too",
                        graph.steps[first].name
                    );
                    return Err(Error::Wrong(fault(
                        graph,
                        id,
                        message,
                        Some((first, "introduces it")),
                    )));
                }
            }
        }
        Ok(())
    }

    /// `sF1 = sK0` could define either symbol, so the definitions without a choice take theirs first.
    fn find_definers<'a>(
        &mut self,
        graph: &Graph<'a>,
        terms: &Terms<'a>,
        inferred: &FxHashMap<SymbolId, StepId>,
    ) {
        let mut undecided: Vec<(StepId, Vec<SymbolId>)> = Vec::new();
        for id in graph
            .steps
            .node_indices()
            .filter(|&id| graph.steps[id].origin == Origin::Definition)
        {
            let step = &graph.steps[id];
            let may_define = |symbol: &SymbolId| {
                self.introduced[id.index()].binary_search(symbol).is_ok()
                    && (step.new_symbols.is_empty()
                        || step.new_symbols.contains(&terms.symbol(*symbol).name))
            };
            if step.kind == RuleKind::MatchCase {
                // Without `new_symbols`, it is the outer `match`, which was named first.
                let own = self.introduced[id.index()]
                    .iter()
                    .copied()
                    .filter(may_define);
                if let Some(symbol) =
                    own.min_by_key(|&symbol| match_number(&terms.symbol(symbol).name))
                {
                    self.definers.entry(symbol).or_insert(id);
                    self.cases.entry(symbol).or_default().push(id);
                }
                continue;
            }
            let witnesses: Vec<SymbolId> = chosen(step).into_iter().filter(may_define).collect();
            if step.kind == RuleKind::ChoiceAxiom
                || witnesses.iter().any(|&symbol| !terms.is_predicate(symbol))
            {
                witnesses
                    .into_iter()
                    .for_each(|symbol| _ = self.definers.entry(symbol).or_insert(id));
                continue;
            }
            let mut candidates: Vec<SymbolId> = candidates(terms, step)
                .into_iter()
                .map(|definition| definition.symbol)
                .filter(may_define)
                .collect();
            if step.kind == RuleKind::Split && step.new_symbols.is_empty() {
                candidates.truncate(1);
            }
            candidates.sort_by_key(|symbol| inferred.contains_key(symbol));
            undecided.push((id, candidates));
        }
        let mut must_guess = false;
        while !undecided.is_empty() {
            let count = undecided.len();
            undecided.retain_mut(|(id, candidates)| {
                candidates.retain(|symbol| !self.definers.contains_key(symbol));
                if candidates.len() > 1
                    && !inferred.contains_key(&candidates[1])
                    && !std::mem::take(&mut must_guess)
                {
                    return true;
                }
                self.definers
                    .extend(candidates.first().map(|&symbol| (symbol, *id)));
                false
            });
            must_guess = undecided.len() == count;
        }
    }

    fn sort<'a>(
        &mut self,
        graph: &Graph<'a>,
        terms: &Terms<'a>,
        introducers: &FxHashMap<SymbolId, StepId>,
    ) -> Result<(), Error> {
        let mut needs: DiGraph<(), ()> = graph.steps.map(|_, _| (), |_, ()| ());
        needs.reverse();
        let mut waits = Vec::new();
        for id in graph.steps.node_indices() {
            let cases = self
                .defined_by(id)
                .iter()
                .filter_map(|symbol| self.cases.get(symbol))
                .flatten();
            for symbol in cases
                .chain([&id])
                .flat_map(|step| &self.introduced[step.index()])
            {
                if let Some(&introducer) = introducers
                    .get(symbol)
                    .filter(|&&introducer| introducer != id)
                {
                    needs.add_edge(id, introducer, ());
                    waits.push((id, *symbol, introducer));
                }
            }
        }
        let mut walk = DfsPostOrder::empty(&needs);
        for id in graph.steps.node_indices() {
            walk.move_to(id);
            self.order.extend(std::iter::from_fn(|| walk.next(&needs)));
        }
        let mut positions = vec![0; self.order.len()];
        self.order
            .iter()
            .enumerate()
            .for_each(|(position, id)| positions[id.index()] = position);
        let is_late =
            |step: StepId, needed: StepId| positions[needed.index()] > positions[step.index()];
        if !needs
            .raw_edges()
            .iter()
            .any(|edge| is_late(edge.source(), edge.target()))
        {
            return Ok(());
        }
        let mut component = vec![0; positions.len()];
        for (number, members) in petgraph::algo::kosaraju_scc(&needs).into_iter().enumerate() {
            members
                .into_iter()
                .for_each(|id| component[id.index()] = number);
        }
        waits.retain(|&(id, _, introducer)| component[id.index()] == component[introducer.index()]);
        // Which step introduces a symbol that none announces is only a guess.
        let guessed = waits
            .iter()
            .find(|&&(_, symbol, introducer)| !announces(&graph.steps[introducer], symbol, terms));
        let doubt = guessed.map(|&(_, symbol, _)| Doubt::Symbol(terms.symbol(symbol).name.clone()));
        waits.into_iter().try_for_each(|(id, symbol, introducer)| {
            let (name, other) = (&terms.symbol(symbol).name, &graph.steps[introducer].name);
            let message = format!(
                "the definition of {name} is circular: step {other} introduces it, and depends on this step"
            );
            Err(accuse(fault(graph, id, message, Some((introducer, "introduces it"))), doubt.as_ref()))
        })
    }
}

//! The schedule of a proof, and the stages that make it.

use super::definers::Definers;
use super::faults::announces;
use super::freshness::check_freshness;
use super::introduced::{add_theory_axioms, inferred_symbols, introduced_symbols};
use super::order::{Dependency, order_steps};
use crate::diagnostic::Error;
use crate::graph::{Graph, StepId};
use crate::kernel::{SymbolId, Term, Terms};
use rustc_hash::{FxHashMap, FxHashSet};

/// The order in which to elaborate the steps, and the symbols that each brings in.
pub(crate) struct Schedule {
    pub order: Vec<StepId>,
    /// The symbols of the leaves, and of the formulas that those are proved from.
    pub input_symbols: FxHashSet<SymbolId>,
    /// The symbols of the problem and the proof are numbered below this. The others are vdkc's own.
    pub symbol_count: usize,
    /// For each step, its symbols that are in no input and in no parent other than a definition, in
    /// order.
    pub introduced: Vec<Vec<SymbolId>>,
    defined_by: FxHashMap<StepId, Vec<SymbolId>>,
    /// For the symbol of a `match`, the steps for its cases. The first counts as its definition.
    pub cases: FxHashMap<SymbolId, Vec<StepId>>,
}

/// The symbols of the leaves are not new, nor are those of the `given` formulas that they are
/// proved from. It is an error if a symbol that a step announces is not fresh, or if definitions
/// are circular.
pub(crate) fn schedule<'a>(
    graph: &Graph<'a>,
    given: impl Iterator<Item = Term<'a>>,
    terms: &Terms<'a>,
) -> Result<Schedule, Error> {
    let inputs = graph
        .steps
        .node_weights()
        .filter(|step| step.origin.is_input());
    let input_parts = inputs.flat_map(|step| step.parts()).copied();
    let mut input_symbols = FxHashSet::default();
    terms.collect_symbols(input_parts.chain(given), &mut input_symbols);
    let symbol_count = terms.symbol_count();

    let introduced = introduced_symbols(graph, terms, &input_symbols);
    check_freshness(graph, terms, &input_symbols, &introduced)?;

    // A symbol's introducer is its definition, or else an inference that brings it in, or else an
    // axiom of a theory.
    let mut introducers = inferred_symbols(graph, &introduced);
    let definers = Definers::find(graph, terms, &introduced, &introducers);
    introducers.extend(&definers.of_symbol);
    add_theory_axioms(graph, &introduced, &mut introducers);

    let mut schedule = Schedule {
        order: Vec::new(),
        input_symbols,
        symbol_count,
        introduced,
        defined_by: definers.by_step(),
        cases: definers.cases,
    };
    schedule.order = order_steps(graph, terms, &schedule.dependencies(graph, &introducers))?;
    Ok(schedule)
}

impl Schedule {
    /// Whether the symbol is new in a step that announces it, or whose rule brings in symbols
    /// without announcing them.
    pub fn is_known_to_be_introduced(
        &self,
        graph: &Graph<'_>,
        symbol: SymbolId,
        terms: &Terms<'_>,
    ) -> bool {
        let mut steps = graph.steps.node_weights().zip(&self.introduced);
        steps.any(|(step, introduced)| {
            let introduces_silently =
                step.may_introduce && step.doubt.is_none() && step.new_symbols.is_empty();
            introduced.binary_search(&symbol).is_ok()
                && (introduces_silently || announces(step, symbol, terms))
        })
    }

    /// The symbols that the step is the definition of.
    pub fn defined_by(&self, step: StepId) -> &[SymbolId] {
        self.defined_by.get(&step).map_or(&[], Vec::as_slice)
    }

    /// Each symbol that a step gets from another step without citing it.
    fn dependencies(
        &self,
        graph: &Graph<'_>,
        introducers: &FxHashMap<SymbolId, StepId>,
    ) -> Vec<Dependency> {
        let mut dependencies = Vec::new();
        for user in graph.steps.node_indices() {
            // The first case of a `match` defines the symbol from all cases, so it needs the
            // symbols of all.
            let defined = self.defined_by(user).iter();
            let cases = defined
                .filter_map(|symbol| self.cases.get(symbol))
                .flatten();
            for step in cases.chain([&user]) {
                for &symbol in &self.introduced[step.index()] {
                    if let Some(&introducer) = introducers.get(&symbol)
                        && introducer != user
                    {
                        dependencies.push(Dependency {
                            user,
                            symbol,
                            introducer,
                        });
                    }
                }
            }
        }
        dependencies
    }
}

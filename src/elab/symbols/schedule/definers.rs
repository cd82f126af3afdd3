//! Decides which symbol each definition defines, where the proof does not say.
//!
//! ```text
//! 1. sF1 = sF0       could define either symbol
//! 2. sF0 = f(a)      can define only sF0, which leaves sF1 to step 1
//! ```

use crate::dialect::RuleKind;
use crate::dialect::symbols::match_number;
use crate::elab::symbols::readings::{chosen_symbols, readings};
use crate::graph::{Graph, Origin, StepId};
use crate::kernel::{SymbolId, Terms};
use rustc_hash::FxHashMap;

/// The steps that define symbols.
#[derive(Default)]
pub(super) struct Definers {
    /// The definition of each symbol that has one.
    pub of_symbol: FxHashMap<SymbolId, StepId>,
    /// For the symbol of a `match`, the steps for its cases. The first counts as its definition.
    pub cases: FxHashMap<SymbolId, Vec<StepId>>,
}

/// A definition of one symbol, with the symbols that it can be read to define, the likeliest first.
struct Undecided {
    step: StepId,
    candidates: Vec<SymbolId>,
}

impl Definers {
    /// `introduced` has the new symbols of each step, and `inferred` those that an inference brings
    /// in.
    pub fn find<'a>(
        graph: &Graph<'a>,
        terms: &Terms<'a>,
        introduced: &[Vec<SymbolId>],
        inferred: &FxHashMap<SymbolId, StepId>,
    ) -> Self {
        let mut definers = Self::default();
        let mut undecided = Vec::new();
        for id in graph.steps.node_indices() {
            let step = &graph.steps[id];
            if step.origin != Origin::Definition {
                continue;
            }
            let introduced = &introduced[id.index()];
            let may_define = |symbol: &SymbolId| {
                introduced.binary_search(symbol).is_ok()
                    && (step.new_symbols.is_empty()
                        || step.new_symbols.contains(&terms.symbol(*symbol).name))
            };
            if step.kind == RuleKind::MatchCase {
                definers.add_case(terms, id, introduced.iter().copied().filter(may_define));
                continue;
            }

            // A choice axiom defines all its Skolem symbols. With only new predicates, it may be a
            // name's definition.
            let mut skolems = chosen_symbols(step);
            skolems.retain(may_define);
            if step.kind == RuleKind::ChoiceAxiom
                || skolems.iter().any(|&symbol| !terms.is_predicate(symbol))
            {
                for symbol in skolems {
                    definers.of_symbol.entry(symbol).or_insert(id);
                }
                continue;
            }

            let defined = readings(terms, step)
                .into_iter()
                .map(|reading| reading.symbol);
            let mut candidates: Vec<SymbolId> = defined.filter(may_define).collect();
            // In `spl1 <=> sP0`, the split is the left side.
            if step.kind == RuleKind::Split && step.new_symbols.is_empty() {
                candidates.truncate(1);
            }
            // A symbol that an inference brings in needs no definition, so it goes last.
            candidates.sort_by_key(|symbol| inferred.contains_key(symbol));
            undecided.push(Undecided {
                step: id,
                candidates,
            });
        }
        definers.decide(undecided, inferred);
        definers
    }

    /// The symbols that each step defines.
    pub fn by_step(&self) -> FxHashMap<StepId, Vec<SymbolId>> {
        let mut by_step: FxHashMap<StepId, Vec<SymbolId>> = FxHashMap::default();
        for (&symbol, &id) in &self.of_symbol {
            by_step.entry(id).or_default().push(symbol);
        }
        by_step
    }

    /// Records a case of a `match`. Of several candidates it belongs to the outer `match`, which
    /// was numbered first.
    fn add_case(
        &mut self,
        terms: &Terms<'_>,
        id: StepId,
        candidates: impl Iterator<Item = SymbolId>,
    ) {
        let number =
            |&symbol: &SymbolId| match_number(&terms.symbol(symbol).name).unwrap_or(u64::MAX);
        if let Some(symbol) = candidates.min_by_key(number) {
            self.of_symbol.entry(symbol).or_insert(id);
            self.cases.entry(symbol).or_default().push(id);
        }
    }

    /// Works in rounds. A definition with one candidate left takes it, which may leave one to
    /// another. After a round that decides nothing, the first definition takes its likeliest
    /// candidate.
    fn decide(&mut self, mut undecided: Vec<Undecided>, inferred: &FxHashMap<SymbolId, StepId>) {
        let mut must_guess = false;
        while !undecided.is_empty() {
            let count = undecided.len();
            undecided.retain_mut(|Undecided { step, candidates }| {
                candidates.retain(|symbol| !self.of_symbol.contains_key(symbol));
                let is_ambiguous =
                    matches!(&candidates[..], [_, second, ..] if !inferred.contains_key(second));
                if is_ambiguous {
                    if !must_guess {
                        return true;
                    }
                    must_guess = false;
                }
                if let Some(&symbol) = candidates.first() {
                    self.of_symbol.insert(symbol, *step);
                }
                false
            });
            must_guess = undecided.len() == count;
        }
    }
}

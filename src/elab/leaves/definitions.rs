//! The definitions of a higher-order problem, which a prover may unfold without citing them.
//!
//! ```text
//! problem   neg = ^ [A] : ~A        nor = ^ [A,B] : (neg @ (A | B))
//! leaf      nor = ^ [A,B] : ~(A | B)
//! found     The leaf has lost `neg`, so it rests on that definition too.
//! ```

use crate::kernel::{SymbolId, Term, Terms};
use crate::logic::Definition;
use crate::problem::Problem;
use rustc_hash::{FxHashMap, FxHashSet};

/// For each symbol, the first axiom that defines it: its position, and the meaning that it gives.
#[derive(Default)]
pub(super) struct Definitions<'a> {
    by_symbol: FxHashMap<SymbolId, (usize, Term<'a>)>,
}

impl<'a> Definitions<'a> {
    pub fn of(problem: &Problem<'a>, terms: &Terms<'a>) -> Self {
        let mut definitions = Self::default();
        if !terms.is_higher_order() {
            return definitions;
        }
        for (at, axiom) in problem.sequent.axioms.iter().enumerate() {
            if let Some(Definition { symbol, meaning }) = Definition::of(axiom.formula) {
                definitions.by_symbol.entry(symbol).or_insert((at, meaning));
            }
        }
        definitions
    }

    /// The positions of the axioms that unfold the `premises`, as far as `conclusion` lacks their
    /// symbols. Those of the `cited` definitions are not among them.
    pub fn lost(
        &self,
        premises: &[Term<'a>],
        conclusion: Term<'a>,
        cited: &[Definition<'a>],
    ) -> Vec<usize> {
        let mut positions = Vec::new();
        if self.by_symbol.is_empty() {
            return positions;
        }
        let mut settled = FxHashSet::default();
        conclusion.for_each_symbol(|symbol| {
            settled.insert(symbol);
        });
        settled.extend(cited.iter().map(|definition| definition.symbol));
        let mut pending = premises.to_vec();
        pending.extend(cited.iter().map(|definition| definition.meaning));
        while let Some(formula) = pending.pop() {
            formula.for_each_symbol(|symbol| {
                if let Some(&(at, meaning)) = self.by_symbol.get(&symbol)
                    && settled.insert(symbol)
                {
                    positions.push(at);
                    pending.push(meaning);
                }
            });
        }
        positions
    }
}

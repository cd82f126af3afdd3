//! Recovers the meaning of AVATAR splits that the proof never defines.
//!
//! Congruence closure gives its ground conflict clauses straight to the SAT solver, so a split that
//! only such clauses use has no definition. The proof shows just the SAT conversions, which rewrite
//! each clause with splits:
//!
//! ```text
//! a != b | f(a) = f(b)    becomes   ~spl1 | spl2
//! a != b | g(a) = g(b)    becomes   ~spl1 | spl3
//! ```
//!
//! A split stands for the atom that appears in the same conversions with the same signs. So `spl1`
//! is `a = b`.

use super::table::Symbols;
use crate::dialect::RuleKind;
use crate::graph::{Graph, StepId};
use crate::kernel::{Term, Terms};
use crate::logic::Clause;
use rustc_hash::{FxHashMap, FxHashSet};

/// That an atom is in a SAT conversion, and the sign of its complement there.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
struct Appearance {
    step: StepId,
    is_positive: bool,
}

/// What it takes to define the splits that have no definition.
pub(crate) struct UndefinedSplits<'a> {
    /// For each ground atom and each split, in order. An equation is listed both ways round, since
    /// it has one split.
    appearances: FxHashMap<Term<'a>, Vec<Appearance>>,
}

/// The premise and the conclusion of a step that rewrites a ground clause with splits.
struct SatConversion<'a> {
    conflict: Clause<'a>,
    converted: Clause<'a>,
}

impl<'a> SatConversion<'a> {
    /// None unless the step is the SAT conversion of a ground clause.
    fn at(graph: &Graph<'a>, id: StepId) -> Option<Self> {
        let step = &graph.steps[id];
        let [parent] = graph.parents(id)[..] else {
            return None;
        };
        let conflict = graph.steps[parent].clause?;
        let converted = step.clause?;
        let is_ground_conversion = step.kind == RuleKind::SatConversion && conflict.vars.is_empty();
        is_ground_conversion.then_some(Self {
            conflict,
            converted,
        })
    }
}

impl<'a> UndefinedSplits<'a> {
    /// Indexes all SAT conversions of the proof.
    pub fn of(graph: &Graph<'a>, terms: &Terms<'a>) -> Self {
        let mut appearances: FxHashMap<Term<'a>, Vec<Appearance>> = FxHashMap::default();
        for step in graph.steps.node_indices() {
            let Some(SatConversion {
                conflict,
                converted,
            }) = SatConversion::at(graph, step)
            else {
                continue;
            };
            for complement in conflict.complements.iter().chain(converted.complements) {
                let is_positive = complement.is_positive();
                for atom in terms.orientations(complement.atom()) {
                    appearances
                        .entry(atom)
                        .or_default()
                        .push(Appearance { step, is_positive });
                }
            }
        }
        for list in appearances.values_mut() {
            list.sort_unstable();
            list.dedup();
        }
        Self { appearances }
    }

    /// Defines the step's splits that have no meaning yet. Atoms that always appear together are
    /// interchangeable.
    pub fn define_splits(
        &self,
        symbols: &mut Symbols<'a>,
        terms: &Terms<'a>,
        graph: &Graph<'a>,
        id: StepId,
    ) {
        let Some(conversion) = SatConversion::at(graph, id) else {
            return;
        };
        let mut unnamed = self.atoms_without_split(symbols, terms, &conversion);
        for split in atoms(conversion.converted).filter(|split| split.args.is_empty()) {
            if let Some(symbol) = split.symbol()
                && symbols.is_fresh(symbol)
                && let Some(candidates) = unnamed.get_mut(self.appearances[&split].as_slice())
                && let Some(atom) = candidates.pop()
                && symbols.define(symbol, split, atom).is_ok()
            {
                symbols.splits.insert(symbol);
            }
        }
    }

    /// The atoms of the conflict clause that no split of the step stands for yet, grouped by where
    /// they appear.
    fn atoms_without_split(
        &self,
        symbols: &Symbols<'a>,
        terms: &Terms<'a>,
        conversion: &SatConversion<'a>,
    ) -> FxHashMap<&[Appearance], Vec<Term<'a>>> {
        let mut taken: FxHashSet<Term<'a>> = atoms(conversion.converted)
            .filter_map(|split| symbols.unfold(split))
            .flat_map(|meaning| terms.orientations(meaning.atom()))
            .collect();
        let mut groups: FxHashMap<&[Appearance], Vec<Term<'a>>> = FxHashMap::default();
        for atom in atoms(conversion.conflict) {
            if !taken.contains(&atom) {
                taken.extend(terms.orientations(atom));
                groups
                    .entry(&self.appearances[&atom])
                    .or_default()
                    .push(atom);
            }
        }
        groups
    }
}

fn atoms(clause: Clause<'_>) -> impl Iterator<Item = Term<'_>> {
    clause
        .complements
        .iter()
        .map(|complement| complement.atom())
}

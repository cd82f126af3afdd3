//! Congruence closure in AVATAR gives ground conflict clauses straight to the SAT solver. A split that only
//! such clauses use has no definition in the proof. It stands for the atom that has the same occurrences.

use super::table::Symbols;
use crate::graph::{Graph, RuleKind, StepId};
use crate::kernel::{Clause, Term, Terms};
use rustc_hash::{FxHashMap, FxHashSet};

/// A conversion, and the sign that an atom has in it.
type Occurrence = (StepId, bool);

/// The occurrences of each ground atom and each split.
pub(crate) struct Conversions<'a>(FxHashMap<Term<'a>, Vec<Occurrence>>);

/// The ground clause that the step converts, and what it makes of it.
fn sides<'a>(graph: &Graph<'a>, id: StepId) -> Option<[Clause<'a>; 2]> {
    let (step, &[parent]) = (&graph.steps[id], &graph.parents(id)[..]) else {
        return None;
    };
    let clauses = [graph.steps[parent].clause?, step.clause?];
    (step.kind == RuleKind::SatConversion && clauses[0].vars.is_empty()).then_some(clauses)
}

/// An equation and its mirror image have one split.
fn spellings<'a>(terms: &Terms<'a>, atom: Term<'a>) -> impl Iterator<Item = Term<'a>> {
    [atom].into_iter().chain(terms.flipped(atom))
}

fn atoms(clause: Clause<'_>) -> impl Iterator<Item = Term<'_>> {
    clause
        .complements
        .iter()
        .map(|complement| complement.atom())
}

impl<'a> Conversions<'a> {
    pub fn of(graph: &Graph<'a>, terms: &Terms<'a>) -> Self {
        let mut occurrences: FxHashMap<Term<'a>, Vec<Occurrence>> = FxHashMap::default();
        for id in graph.steps.node_indices() {
            let complements = sides(graph, id)
                .into_iter()
                .flatten()
                .flat_map(|clause| clause.complements);
            for (sign, atom) in complements.map(|complement| complement.signed()) {
                spellings(terms, atom)
                    .for_each(|atom| occurrences.entry(atom).or_default().push((id, sign)));
            }
        }
        for list in occurrences.values_mut() {
            list.sort_unstable();
            list.dedup();
        }
        Self(occurrences)
    }

    /// Defines the step's splits that have no meaning yet. Atoms that always occur together are interchangeable.
    pub fn define_splits(
        &self,
        symbols: &mut Symbols<'a>,
        terms: &Terms<'a>,
        graph: &Graph<'a>,
        id: StepId,
    ) {
        let Some([conflict, converted]) = sides(graph, id) else {
            return;
        };
        let meanings = atoms(converted).filter_map(|split| symbols.unfold(split));
        let mut taken: FxHashSet<Term<'a>> = meanings
            .flat_map(|meaning| spellings(terms, meaning.atom()))
            .collect();
        let mut unnamed: FxHashMap<&[Occurrence], Vec<Term<'a>>> = FxHashMap::default();
        for atom in atoms(conflict) {
            if !taken.contains(&atom) {
                taken.extend(spellings(terms, atom));
                unnamed.entry(&self.0[&atom]).or_default().push(atom);
            }
        }
        for split in atoms(converted).filter(|split| split.args.is_empty()) {
            if let Some(symbol) = split.symbol().filter(|&symbol| symbols.is_fresh(symbol))
                && let Some(atom) = unnamed.get_mut(&self.0[&split][..]).and_then(Vec::pop)
                && symbols.define(symbol, split, atom).is_ok()
            {
                symbols.splits.insert(symbol);
            }
        }
    }
}

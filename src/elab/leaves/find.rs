//! Finds the formulas of the problem that a leaf may come from: by its name, by its hash, or else
//! by its symbols.

use super::invariant::invariant_hash;
use super::support::Support;
use crate::graph::{Origin, Step};
use crate::kernel::{Input, SymbolId, Term, Terms};
use crate::limits::symbols::MOST_CANDIDATES;
use crate::problem::Problem;
use rustc_hash::FxHashMap;
use std::cell::OnceCell;
use std::collections::BTreeSet;

/// What to try to prove a leaf from.
pub(super) struct Candidates {
    pub supports: Vec<Support>,
    /// Whether they have the leaf's hash, and so seem to differ from it only in what a prover's
    /// parser changes.
    pub are_alike: bool,
}

/// The formulas that a leaf could be a spelling of, although none has its hash. Conjectures are
/// negated.
pub(super) struct Originals<'a> {
    /// Those with the name that the leaf gives as its source.
    pub with_its_name: Vec<Input<'a>>,
    /// Those with all its symbols.
    pub with_its_symbols: Vec<Input<'a>>,
}

/// A support, with its name and what it asserts.
struct Entry<'a> {
    support: Support,
    input: Input<'a>,
}

/// An index of the problem's formulas.
pub(super) struct Finder<'p, 'a> {
    problem: &'p Problem<'a>,
    terms: &'p Terms<'a>,
    /// The maps below hold positions in this list, in order.
    entries: Vec<Entry<'a>>,
    by_name: FxHashMap<&'a str, Vec<usize>>,
    /// These two are built on demand: a problem may have a million axioms, and most leaves are
    /// found by name.
    by_hash: OnceCell<FxHashMap<u64, Vec<usize>>>,
    by_symbol: OnceCell<FxHashMap<SymbolId, Vec<usize>>>,
}

impl<'p, 'a> Finder<'p, 'a> {
    /// Indexes the formulas by their names.
    pub fn new(problem: &'p Problem<'a>, terms: &'p Terms<'a>) -> Self {
        let mut entries = negated_conjectures(problem, terms);
        for (at, &input) in problem.sequent.axioms.iter().enumerate() {
            entries.push(Entry {
                support: Support::Axiom(at),
                input,
            });
        }
        let mut by_name: FxHashMap<&str, Vec<usize>> = FxHashMap::default();
        for (at, entry) in entries.iter().enumerate() {
            by_name
                .entry(unquoted(entry.input.name))
                .or_default()
                .push(at);
        }
        Self {
            problem,
            terms,
            entries,
            by_name,
            by_hash: OnceCell::new(),
            by_symbol: OnceCell::new(),
        }
    }

    /// The candidates for the leaf `step`, which states `formula`.
    pub fn find(&self, step: &Step<'a>, formula: Term<'a>) -> Candidates {
        // Without a problem, the goal is made from the proof's own conjectures.
        if step.origin.is_conjecture() && !self.problem.is_given {
            return Candidates {
                supports: vec![Support::NegatedGoal],
                are_alike: true,
            };
        }
        let named = self.named_like(step);
        let named = &named[..named.len().min(MOST_CANDIDATES)];
        let alike = self.alike(asserted(self.terms, step, formula), named);
        let are_alike = !alike.is_empty();
        let positions = if are_alike {
            alike
        } else {
            self.related(formula, named)
        };
        let supports = positions
            .iter()
            .take(MOST_CANDIDATES)
            .map(|&at| self.entries[at].support)
            .collect();
        Candidates {
            supports,
            are_alike,
        }
    }

    /// What a leaf has to be told apart from, to show that the problem lacks it.
    pub fn originals(&self, step: &Step<'a>, formula: Term<'a>) -> Originals<'a> {
        let inputs =
            |positions: &[usize]| positions.iter().map(|&at| self.entries[at].input).collect();
        // A step's own name may be that of another formula by chance.
        let names_its_source = step.origin.name().is_some();
        let named = if names_its_source {
            self.named_like(step)
        } else {
            &[]
        };
        let related = self.having_all(&self.uninterpreted_symbols(formula));
        Originals {
            with_its_name: inputs(named),
            with_its_symbols: inputs(&related),
        }
    }

    /// What the entry at this position asserts.
    fn formula(&self, at: usize) -> Term<'a> {
        self.entries[at].input.formula
    }

    /// The entries with the name that the leaf gives as its source, or else with the name of its
    /// step.
    fn named_like(&self, step: &Step<'a>) -> &[usize] {
        let source = match &step.origin {
            Origin::Conjecture(name) => name.as_deref(),
            Origin::Axiom(name) if self.problem.is_given => name.as_deref(),
            _ => None,
        };
        let name = unquoted(source.unwrap_or(&step.name));
        self.by_name.get(name).map_or(&[], Vec::as_slice)
    }

    /// The entries with the hash of `asserted`. Those that are `named` like the leaf are preferred,
    /// and then one that is the very formula.
    fn alike(&self, asserted: Term<'a>, named: &[usize]) -> Vec<usize> {
        let identical = |positions: &[usize]| {
            positions
                .iter()
                .copied()
                .find(|&at| self.formula(at) == asserted)
        };
        if let Some(at) = identical(named) {
            return vec![at];
        }
        let hash = invariant_hash(self.terms, asserted);
        let mut alike = named.to_vec();
        alike.retain(|&at| invariant_hash(self.terms, self.formula(at)) == hash);
        if !alike.is_empty() {
            return alike;
        }
        let alike = self.having_hash(hash);
        match identical(alike) {
            Some(at) => vec![at],
            None => alike.to_vec(),
        }
    }

    /// A leaf that looks like no formula may still follow from one that is `named` like it, or else
    /// from one with just its symbols. That is not tried if it has a symbol that the problem lacks.
    fn related(&self, formula: Term<'a>, named: &[usize]) -> Vec<usize> {
        let symbols = self.uninterpreted_symbols(formula);
        let is_foreign = |symbol: &SymbolId| symbol.0 as usize >= self.problem.symbol_count;
        if symbols.iter().any(is_foreign) {
            return Vec::new();
        }
        if !named.is_empty() {
            return named.to_vec();
        }
        let has_no_other = |&at: &usize| self.uninterpreted_symbols(self.formula(at)) == symbols;
        let related = self.having_all(&symbols).into_iter().filter(has_no_other);
        related.take(MOST_CANDIDATES).collect()
    }

    /// The entries whose formula has this [`invariant_hash`].
    fn having_hash(&self, hash: u64) -> &[usize] {
        let by_hash = self.by_hash.get_or_init(|| {
            let mut by_hash: FxHashMap<u64, Vec<usize>> = FxHashMap::default();
            for (at, entry) in self.entries.iter().enumerate() {
                let hash = invariant_hash(self.terms, entry.input.formula);
                by_hash.entry(hash).or_default().push(at);
            }
            by_hash
        });
        by_hash.get(&hash).map_or(&[], Vec::as_slice)
    }

    /// The entries whose formula has this uninterpreted symbol.
    fn having_symbol(&self, symbol: SymbolId) -> &[usize] {
        let by_symbol = self.by_symbol.get_or_init(|| {
            let mut by_symbol: FxHashMap<SymbolId, Vec<usize>> = FxHashMap::default();
            for (at, entry) in self.entries.iter().enumerate() {
                for symbol in self.uninterpreted_symbols(entry.input.formula) {
                    by_symbol.entry(symbol).or_default().push(at);
                }
            }
            by_symbol
        });
        by_symbol.get(&symbol).map_or(&[], Vec::as_slice)
    }

    /// The entries that have all these symbols. A prover may drop a symbol as it reads, but adds
    /// none.
    fn having_all(&self, symbols: &BTreeSet<SymbolId>) -> Vec<usize> {
        let lists: Vec<&[usize]> = symbols
            .iter()
            .map(|&symbol| self.having_symbol(symbol))
            .collect();
        let Some(shortest) = lists.iter().min_by_key(|list| list.len()) else {
            return (0..self.entries.len()).collect();
        };
        let is_in_all = |at: &usize| lists.iter().all(|list| list.binary_search(at).is_ok());
        shortest.iter().copied().filter(is_in_all).collect()
    }

    /// Interpreted symbols are left out, since provers respell and evaluate them.
    fn uninterpreted_symbols(&self, formula: Term<'a>) -> BTreeSet<SymbolId> {
        let mut symbols = BTreeSet::new();
        formula.for_each_symbol(|symbol| {
            if !self.terms.symbol(symbol).is_interpreted() {
                symbols.insert(symbol);
            }
        });
        symbols
    }
}

/// What the leaf `step` asserts: its `formula`, or the negation if that is a conjecture.
pub(super) fn asserted<'a>(terms: &Terms<'a>, step: &Step<'a>, formula: Term<'a>) -> Term<'a> {
    if step.origin.is_conjecture() {
        terms.not(formula)
    } else {
        formula
    }
}

/// The entries for the conjectures of a given problem: each one's if there are several, and then
/// that of the whole goal.
fn negated_conjectures<'a>(problem: &Problem<'a>, terms: &Terms<'a>) -> Vec<Entry<'a>> {
    let mut entries = Vec::new();
    if problem.is_given
        && let Some(goal) = problem.sequent.goal
        && let [first, others @ ..] = &problem.conjectures[..]
    {
        let mut add_negated = |support, name, formula| {
            let input = Input {
                name,
                formula: terms.not(formula),
            };
            entries.push(Entry { support, input });
        };
        if !others.is_empty() {
            for (at, conjecture) in problem.conjectures.iter().enumerate() {
                add_negated(
                    Support::NegatedConjecture(at),
                    conjecture.name,
                    conjecture.formula,
                );
            }
        }
        add_negated(Support::NegatedGoal, first.name, goal);
    }
    entries
}

/// Vampire puts quotes around every name, numbers too.
fn unquoted(name: &str) -> &str {
    name.trim_matches('\'')
}

//! Finds the formulas of the problem that a leaf may come from.

use super::invariant::invariant;
use crate::graph::{Origin, Step};
use crate::kernel::{Input, SymbolId, Term, Terms};
use crate::problem::Problem;
use rustc_hash::FxHashMap;
use std::cell::OnceCell;
use std::collections::BTreeSet;

/// A leaf is tried against no more formulas than this, of those with its name and of those that look like it.
const MOST_CANDIDATES: usize = 8;

/// What a refutation may start from.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Support {
    /// The axiom at this position of the sequent.
    Axiom(usize),
    NegatedGoal,
    /// The negation of one of several conjectures.
    NegatedConjecture(usize),
}

pub(super) struct Candidates {
    pub supports: Vec<Support>,
    /// Whether they differ from the leaf at most in what a prover's parser changes.
    pub are_alike: bool,
}

/// A leaf that looks like no formula of the problem, with those that it may still be a spelling of.
pub(super) struct Suspect<'a> {
    /// The leaf, negated if it is a conjecture. So are the conjectures among the others.
    pub asserted: Term<'a>,
    pub namesakes: Vec<Input<'a>>,
    /// Those with all its symbols.
    pub relatives: Vec<Input<'a>>,
}

pub(super) struct Finder<'p, 'a> {
    problem: &'p Problem<'a>,
    terms: &'p Terms<'a>,
    /// Each support with its formula. The maps below hold positions in this list.
    supports: Vec<(Support, Input<'a>)>,
    by_name: FxHashMap<&'a str, Vec<usize>>,
    /// A problem may have a million axioms, and most leaves are found by name.
    by_invariant: OnceCell<FxHashMap<u64, Vec<usize>>>,
    by_symbol: OnceCell<FxHashMap<SymbolId, Vec<usize>>>,
}

impl<'p, 'a> Finder<'p, 'a> {
    pub fn new(problem: &'p Problem<'a>, terms: &'p Terms<'a>) -> Self {
        let negated = |input: &Input<'a>| Input {
            formula: terms.not(input.formula),
            ..*input
        };
        let mut supports = Vec::new();
        if let (Some(formula), [first, others @ ..]) = (
            problem.sequent.goal.filter(|_| problem.is_given),
            &problem.conjectures[..],
        ) {
            let conjectures = problem
                .conjectures
                .iter()
                .enumerate()
                .filter(|_| !others.is_empty());
            supports.extend(
                conjectures.map(|(at, input)| (Support::NegatedConjecture(at), negated(input))),
            );
            supports.push((Support::NegatedGoal, negated(&Input { formula, ..*first })));
        }
        let axioms = problem.sequent.axioms.iter().enumerate();
        supports.extend(axioms.map(|(at, &input)| (Support::Axiom(at), input)));
        let mut by_name: FxHashMap<&str, Vec<usize>> = FxHashMap::default();
        for (at, (_, input)) in supports.iter().enumerate() {
            by_name.entry(bare(input.name)).or_default().push(at);
        }
        Self {
            problem,
            terms,
            supports,
            by_name,
            by_invariant: OnceCell::new(),
            by_symbol: OnceCell::new(),
        }
    }

    fn lookalikes(&self, hash: u64) -> &[usize] {
        let by_invariant = self.by_invariant.get_or_init(|| {
            let mut by_invariant: FxHashMap<u64, Vec<usize>> = FxHashMap::default();
            for (at, (_, input)) in self.supports.iter().enumerate() {
                by_invariant
                    .entry(invariant(self.terms, input.formula))
                    .or_default()
                    .push(at);
            }
            by_invariant
        });
        by_invariant.get(&hash).map_or(&[], Vec::as_slice)
    }

    fn uninterpreted_symbols(&self, formula: Term<'a>) -> BTreeSet<SymbolId> {
        let mut symbols = BTreeSet::new();
        formula.for_each_symbol(|symbol| _ = symbols.insert(symbol));
        symbols.retain(|&symbol| !self.terms.symbol(symbol).is_interpreted());
        symbols
    }

    /// The supports that have all these symbols. A prover may drop a symbol as it reads, but adds none.
    fn relatives(&self, symbols: &BTreeSet<SymbolId>) -> Vec<usize> {
        let by_symbol = self.by_symbol.get_or_init(|| {
            let mut by_symbol: FxHashMap<SymbolId, Vec<usize>> = FxHashMap::default();
            for (at, (_, input)) in self.supports.iter().enumerate() {
                for symbol in self.uninterpreted_symbols(input.formula) {
                    by_symbol.entry(symbol).or_default().push(at);
                }
            }
            by_symbol
        });
        let having = |symbol: &SymbolId| by_symbol.get(symbol).map_or(&[][..], Vec::as_slice);
        let Some(rarest) = symbols
            .iter()
            .map(having)
            .min_by_key(|positions| positions.len())
        else {
            return (0..self.supports.len()).collect();
        };
        let has_all = |at: &usize| {
            symbols
                .iter()
                .all(|symbol| having(symbol).binary_search(at).is_ok())
        };
        rarest.iter().copied().filter(has_all).collect()
    }

    /// What the leaf asserts, and the supports that have its name.
    fn identify(&self, step: &Step<'a>, formula: Term<'a>) -> (Term<'a>, &[usize]) {
        let (asserted, name) = match &step.origin {
            Origin::Conjecture(name) => (self.terms.not(formula), name.as_deref()),
            Origin::Axiom(name) if self.problem.is_given => (formula, name.as_deref()),
            _ => (formula, None),
        };
        (
            asserted,
            self.by_name
                .get(bare(name.unwrap_or(&step.name)))
                .map_or(&[], Vec::as_slice),
        )
    }

    pub fn find(&self, step: &Step<'a>, formula: Term<'a>) -> Candidates {
        if step.origin.is_conjecture() && !self.problem.is_given {
            return Candidates {
                supports: vec![Support::NegatedGoal],
                are_alike: true,
            };
        }
        let candidates = |positions: &[usize], are_alike: bool| Candidates {
            supports: positions
                .iter()
                .take(MOST_CANDIDATES)
                .map(|&at| self.supports[at].0)
                .collect(),
            are_alike,
        };
        let (asserted, namesakes) = self.identify(step, formula);
        let namesakes = &namesakes[..namesakes.len().min(MOST_CANDIDATES)];
        let original = |at: usize| self.supports[at].1.formula;
        let same = |positions: &[usize]| {
            positions
                .iter()
                .copied()
                .find(|&at| original(at) == asserted)
        };
        if let Some(at) = same(namesakes) {
            return candidates(&[at], true);
        }
        let hash = invariant(self.terms, asserted);
        let mut alike = namesakes.to_vec();
        alike.retain(|&at| invariant(self.terms, original(at)) == hash);
        if alike.is_empty() {
            alike = same(self.lookalikes(hash))
                .map_or_else(|| self.lookalikes(hash).to_vec(), |at| vec![at]);
        }
        if !alike.is_empty() {
            return candidates(&alike, true);
        }
        // A leaf may still follow from its namesake, or from a formula with just its symbols.
        let symbols = self.uninterpreted_symbols(formula);
        if symbols
            .last()
            .is_some_and(|symbol| symbol.0 as usize >= self.problem.symbol_count)
        {
            return candidates(&[], false);
        }
        if !namesakes.is_empty() {
            return candidates(namesakes, false);
        }
        let relatives = self.relatives(&symbols).into_iter();
        let closest = relatives.filter(|&at| self.uninterpreted_symbols(original(at)) == symbols);
        candidates(&Vec::from_iter(closest.take(MOST_CANDIDATES)), false)
    }

    pub fn suspect(&self, step: &Step<'a>, formula: Term<'a>) -> Suspect<'a> {
        let inputs =
            |positions: &[usize]| positions.iter().map(|&at| self.supports[at].1).collect();
        let (asserted, namesakes) = self.identify(step, formula);
        // A step's own name may be that of another formula by chance.
        let is_named = step.origin.name().is_some();
        let relatives = self.relatives(&self.uninterpreted_symbols(formula));
        Suspect {
            asserted,
            namesakes: inputs(if is_named { namesakes } else { &[] }),
            relatives: inputs(&relatives),
        }
    }
}

/// Vampire puts quotes around every name, numbers too.
fn bare(name: &str) -> &str {
    name.trim_matches('\'')
}

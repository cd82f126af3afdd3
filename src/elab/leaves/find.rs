//! Finds the formulas of the problem that a leaf may come from, and tells a leaf that the problem certainly lacks.

use super::invariant::invariant;
use crate::diagnostic::Diagnostic;
use crate::graph::{Origin, Step};
use crate::kernel::{Input, Interpretation, SymbolId, Term, Terms};
use crate::problem::Problem;
use rustc_hash::FxHashMap;
use std::cell::OnceCell;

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
    /// If none gives the leaf: why it is a hole, or else why it is wrong.
    pub otherwise: Result<&'static str, Diagnostic>,
}

pub(super) struct Finder<'p, 'a> {
    problem: &'p Problem<'a>,
    terms: &'p Terms<'a>,
    /// Each support with its formula. The maps below hold positions in this list.
    supports: Vec<(Support, Input<'a>)>,
    by_name: FxHashMap<&'a str, Vec<usize>>,
    /// A problem may have a million axioms, and most leaves are found by name.
    by_invariant: OnceCell<FxHashMap<u64, Vec<usize>>>,
}

impl<'p, 'a> Finder<'p, 'a> {
    pub fn new(problem: &'p Problem<'a>, terms: &'p Terms<'a>) -> Self {
        let negated = |input: &Input<'a>| Input { formula: terms.not(input.formula), ..*input };
        let mut supports = Vec::new();
        if let (Some(formula), [first, others @ ..]) =
            (problem.sequent.goal.filter(|_| problem.is_given), &problem.conjectures[..])
        {
            let conjectures = problem.conjectures.iter().enumerate().filter(|_| !others.is_empty());
            supports.extend(conjectures.map(|(at, input)| (Support::NegatedConjecture(at), negated(input))));
            supports.push((Support::NegatedGoal, negated(&Input { formula, ..*first })));
        }
        let axioms = problem.sequent.axioms.iter().enumerate();
        supports.extend(axioms.map(|(at, &input)| (Support::Axiom(at), input)));
        let mut by_name: FxHashMap<&str, Vec<usize>> = FxHashMap::default();
        for (at, (_, input)) in supports.iter().enumerate() {
            by_name.entry(bare(input.name)).or_default().push(at);
        }
        Self { problem, terms, supports, by_name, by_invariant: OnceCell::new() }
    }

    fn lookalikes(&self, hash: u64) -> &[usize] {
        let by_invariant = self.by_invariant.get_or_init(|| {
            let mut by_invariant: FxHashMap<u64, Vec<usize>> = FxHashMap::default();
            for (at, (_, input)) in self.supports.iter().enumerate() {
                by_invariant.entry(invariant(self.terms, input.formula)).or_default().push(at);
            }
            by_invariant
        });
        by_invariant.get(&hash).map_or(&[], Vec::as_slice)
    }

    pub fn find(&self, step: &Step<'a>, formula: Term<'a>) -> Candidates {
        const ALIKE: Result<&str, Diagnostic> =
            Ok("it looks like a formula of the problem, but no proof from that was found");
        let (asserted, name) = match &step.origin {
            Origin::Conjecture(_) if !self.problem.is_given => {
                return Candidates { supports: vec![Support::NegatedGoal], otherwise: ALIKE };
            }
            Origin::Conjecture(name) => (self.terms.not(formula), name.as_deref()),
            Origin::Axiom(name) if self.problem.is_given => (formula, name.as_deref()),
            _ => (formula, None),
        };
        let candidates = |positions: &[usize], otherwise| Candidates {
            supports: positions.iter().take(MOST_CANDIDATES).map(|&at| self.supports[at].0).collect(),
            otherwise,
        };
        let namesakes = self.by_name.get(bare(name.unwrap_or(&step.name))).map_or(&[][..], Vec::as_slice);
        let same = |positions: &[usize]| {
            positions.iter().copied().find(|&at| self.supports[at].1.formula == asserted)
        };
        let namesakes = &namesakes[..namesakes.len().min(MOST_CANDIDATES)];
        if let Some(at) = same(namesakes) {
            return candidates(&[at], ALIKE);
        }
        let hash = invariant(self.terms, asserted);
        let mut alike: Vec<usize> = namesakes
            .iter()
            .copied()
            .filter(|&at| invariant(self.terms, self.supports[at].1.formula) == hash)
            .collect();
        if alike.is_empty() {
            alike = same(self.lookalikes(hash)).map_or_else(|| self.lookalikes(hash).to_vec(), |at| vec![at]);
        }
        if !alike.is_empty() {
            return candidates(&alike, ALIKE);
        }
        let named: Vec<Input<'a>> = namesakes.iter().map(|&at| self.supports[at].1).collect();
        let otherwise = if self.may_be_respelt(formula, &named, name.is_some()) {
            Ok("it cannot be told whether the problem has it: provers respell `$distinct` and numbers")
        } else {
            Err(self.absence(step, formula, named.first()))
        };
        // A leaf may still follow from its namesake, unless it brings in a symbol of its own.
        let is_foreign = self.any_symbol(formula, |symbol| {
            symbol.0 as usize >= self.problem.symbol_count && !self.terms.symbol(symbol).is_interpreted()
        });
        candidates(if is_foreign { &[] } else { namesakes }, otherwise)
    }

    fn any_symbol(&self, formula: Term<'a>, test: impl Fn(SymbolId) -> bool) -> bool {
        let mut found = false;
        formula.for_each_symbol(|symbol| found = found || test(symbol));
        found
    }

    /// Whether a prover could have printed a formula of the problem so, in a way that changes its invariant.
    fn may_be_respelt(&self, formula: Term<'a>, namesakes: &[Input<'a>], is_named: bool) -> bool {
        let name = |symbol: SymbolId| self.terms.symbol(symbol).name.as_str();
        let problem_has =
            |wanted: &str| (0..self.problem.symbol_count as u32).any(|at| name(SymbolId(at)) == wanted);
        let is_fraction = |symbol: SymbolId| {
            matches!(self.terms.symbol(symbol).interpretation, Interpretation::Numeral(..))
                && name(symbol).contains(['/', '.', 'e', 'E'])
        };
        let is_unsteady = |symbol: SymbolId| {
            let is_at_other_sort =
                || symbol.0 as usize >= self.problem.symbol_count && problem_has(name(symbol));
            name(symbol) == "$distinct"
                || is_fraction(symbol)
                || self.terms.symbol(symbol).is_interpreted() && is_at_other_sort()
        };
        let mut formulas = namesakes.iter().map(|input| input.formula).chain([formula]);
        formulas.any(|formula| self.any_symbol(formula, is_unsteady)) || !is_named && problem_has("$distinct")
    }

    fn absence(&self, step: &Step<'a>, formula: Term<'a>, namesake: Option<&Input<'a>>) -> Diagnostic {
        let (problem, hash) = (self.problem, invariant(self.terms, formula));
        let blame =
            |how: String| Diagnostic::new(format!("step {} {how}", step.name)).at(step.span, "this input");
        let roles = [
            (&problem.sequent.axioms, "an axiom"),
            (&problem.conjectures, "a conjecture"),
            (&problem.remarks, "neither asserted nor asked for"),
        ];
        for (inputs, role) in roles {
            if let Some(input) = inputs.iter().find(|input| invariant(self.terms, input.formula) == hash) {
                let used = if let Origin::Axiom(_) = step.origin { "axiom" } else { "conjecture" };
                return blame(format!("is used as {used}, but in the problem {} is {role}", input.name));
            }
        }
        let Some(namesake) = namesake else { return blame("is not a formula of the problem".to_owned()) };
        let stated = problem.conjectures.iter().find(|input| input.name == namesake.name).unwrap_or(namesake);
        let shown: String = self.terms.show(stated.formula).to_string().chars().take(400).collect();
        blame(format!("differs from {} in the problem", stated.name)).help(format!("the problem has {shown}"))
    }
}

/// Vampire puts quotes around every name, numbers too.
fn bare(name: &str) -> &str {
    name.trim_matches('\'')
}

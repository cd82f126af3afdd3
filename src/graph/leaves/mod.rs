//! Finds the formulas of the problem that each leaf of the proof may come from. This is only a
//! search: the leaf is then proved from them. It also tells a leaf that the problem certainly lacks.

mod normal;
mod renaming;
#[cfg(test)]
mod tests;

use super::{Graph, Origin, Step, StepId};
use crate::diagnostic::Diagnostic;
use crate::logic::{Input, Sequent, SymbolId, Term, Terms};
use crate::problem::Problem;
use crate::problem::interpreted::{is_numeral, numeral_sort};
use normal::Form;
use rustc_hash::FxHashMap;
use std::cell::OnceCell;

/// A leaf is tried against no more formulas than this, however many share its name or its shape.
const MOST_CANDIDATES: usize = 4;

/// What a refutation may start from.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Support {
    /// The axiom at this position of the sequent.
    Axiom(usize),
    NegatedGoal,
    /// The negation of one of several conjectures.
    NegatedConjecture(usize),
}

pub(crate) enum Match {
    /// The leaf and its first candidate have one normal form.
    Same,
    /// Why that cannot be told.
    Undecided(&'static str),
    /// No prover's parser makes the leaf of any formula of the problem.
    Absent(Diagnostic),
}

pub(crate) struct Leaf {
    pub candidates: Vec<Support>,
    pub found: Match,
}

pub(crate) struct Leaves(pub FxHashMap<StepId, Leaf>);

impl Leaves {
    /// Without a problem, the leaves are taken at their word, and the goal is what they refute.
    pub fn as_stated<'a>(graph: &Graph<'a>, terms: &Terms<'a>) -> (Self, Sequent<'a>) {
        let (mut leaves, mut sequent, mut conjectures) =
            (FxHashMap::default(), Sequent::default(), Vec::new());
        for (id, step, formula) in inputs(graph) {
            let support = if let Origin::Axiom(_) = step.origin {
                sequent.axioms.push(Input { name: terms.text(&step.name), formula });
                Support::Axiom(sequent.axioms.len() - 1)
            } else {
                conjectures.push(formula);
                Support::NegatedGoal
            };
            leaves.insert(id, Leaf { candidates: vec![support], found: Match::Same });
        }
        sequent.goal = (!conjectures.is_empty()).then(|| terms.disjunction(&conjectures));
        (Self(leaves), sequent)
    }

    pub fn in_problem<'a>(graph: &Graph<'a>, problem: &Problem<'a>, terms: &Terms<'a>) -> Self {
        let finder = Finder::new(problem, terms);
        Self(inputs(graph).map(|(id, step, formula)| (id, finder.find(step, formula))).collect())
    }
}

fn inputs<'g, 'a>(graph: &'g Graph<'a>) -> impl Iterator<Item = (StepId, &'g Step<'a>, Term<'a>)> {
    let steps = graph.steps.node_indices().map(|id| (id, &graph.steps[id]));
    steps.filter(|(_, step)| step.origin.is_input()).filter_map(|(id, step)| Some((id, step, step.formula?)))
}

struct Finder<'p, 'a> {
    problem: &'p Problem<'a>,
    terms: &'p Terms<'a>,
    /// Each support with its formula. The maps below hold positions in this list.
    supports: Vec<(Support, Input<'a>)>,
    by_name: FxHashMap<&'a str, Vec<usize>>,
    /// A problem may have a million axioms, and most leaves are found by name.
    by_shape: OnceCell<FxHashMap<u64, Vec<usize>>>,
}

impl<'p, 'a> Finder<'p, 'a> {
    fn new(problem: &'p Problem<'a>, terms: &'p Terms<'a>) -> Self {
        let negated = |input: &Input<'a>| Input { formula: terms.not(input.formula), ..*input };
        let mut supports = Vec::new();
        if let (Some(formula), [first, others @ ..]) = (problem.sequent.goal, &problem.conjectures[..]) {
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
        Self { problem, terms, supports, by_name, by_shape: OnceCell::new() }
    }

    fn form(&self, formula: Term<'a>) -> Form {
        Form::of(self.terms, formula)
    }

    fn lookalikes(&self, form: &Form) -> &[usize] {
        let by_shape = self.by_shape.get_or_init(|| {
            let mut by_shape: FxHashMap<u64, Vec<usize>> = FxHashMap::default();
            for (at, (_, input)) in self.supports.iter().enumerate() {
                by_shape.entry(self.form(input.formula).shape()).or_default().push(at);
            }
            by_shape
        });
        by_shape.get(&form.shape()).map_or(&[], Vec::as_slice)
    }

    fn find(&self, step: &Step<'a>, formula: Term<'a>) -> Leaf {
        let (asserted, name) = match &step.origin {
            Origin::Conjecture(name) => (self.terms.not(formula), name.as_deref()),
            Origin::Axiom(name) => (formula, name.as_deref()),
            _ => (formula, None),
        };
        let namesakes = self.by_name.get(bare(name.unwrap_or(&step.name))).map_or(&[][..], Vec::as_slice);
        let namesakes = &namesakes[..namesakes.len().min(MOST_CANDIDATES)];
        let form = self.form(asserted);
        let lookalikes = std::iter::once_with(|| self.lookalikes(&form)).flatten();
        let mut undecided = Vec::new();
        for &at in namesakes.iter().chain(lookalikes) {
            let (support, input) = self.supports[at];
            let same = if input.formula == asserted {
                Some(true)
            } else {
                renaming::same(&form, &self.form(input.formula))
            };
            match same {
                Some(true) => return Leaf { candidates: vec![support], found: Match::Same },
                Some(false) => {}
                None => undecided.push(at),
            }
            if undecided.len() == MOST_CANDIDATES {
                break;
            }
        }
        let named: Vec<Input<'a>> = namesakes.iter().map(|&at| self.supports[at].1).collect();
        let found = if !undecided.is_empty() {
            Match::Undecided("its variables are too hard to tell apart")
        } else if self.may_be_respelt(formula, &named, name.is_some()) {
            Match::Undecided("provers respell `$distinct` and numbers")
        } else {
            Match::Absent(self.absence(step, formula, named.first()))
        };
        // A leaf may still follow from its namesake, unless it brings in a symbol of its own.
        let is_foreign = self.any_symbol(formula, |symbol| symbol.0 as usize >= self.problem.symbol_count);
        let candidates = undecided.iter().chain(namesakes).filter(|_| !is_foreign);
        Leaf { candidates: candidates.map(|&at| self.supports[at].0).collect(), found }
    }

    fn any_symbol(&self, formula: Term<'a>, test: impl Fn(SymbolId) -> bool) -> bool {
        let mut found = false;
        formula.for_each_symbol(|symbol| found = found || test(symbol));
        found
    }

    /// Whether a prover could have printed a formula of the problem so, in a way that the normal form does not undo.
    fn may_be_respelt(&self, formula: Term<'a>, namesakes: &[Input<'a>], is_named: bool) -> bool {
        let name = |symbol: SymbolId| self.terms.symbol(symbol).name.as_str();
        let problem_has =
            |wanted: &str| (0..self.problem.symbol_count as u32).any(|at| name(SymbolId(at)) == wanted);
        let is_unsteady = |symbol: SymbolId| {
            let is_at_other_sort =
                || symbol.0 as usize >= self.problem.symbol_count && problem_has(name(symbol));
            name(symbol) == "$distinct"
                || is_numeral(name(symbol)) && numeral_sort(name(symbol)) != "$int"
                || self.terms.symbol(symbol).interpreted && is_at_other_sort()
        };
        let mut formulas = namesakes.iter().map(|input| input.formula).chain([formula]);
        formulas.any(|formula| self.any_symbol(formula, is_unsteady)) || !is_named && problem_has("$distinct")
    }

    fn absence(&self, step: &Step<'a>, formula: Term<'a>, namesake: Option<&Input<'a>>) -> Diagnostic {
        let (problem, form) = (self.problem, self.form(formula));
        let blame =
            |how: String| Diagnostic::new(format!("step {} {how}", step.name)).at(step.span, "this input");
        let roles = [
            (&problem.sequent.axioms, "an axiom"),
            (&problem.conjectures, "a conjecture"),
            (&problem.remarks, "neither asserted nor asked for"),
        ];
        for (inputs, role) in roles {
            let is_same =
                |other: Form| other.shape() == form.shape() && renaming::same(&form, &other) == Some(true);
            if let Some(input) = inputs.iter().find(|input| is_same(self.form(input.formula))) {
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

//! A path as far as it has been found, and what the search asks its caller about introduced
//! symbols.

use crate::elab::search::bank::{Bank, RIGID};
use crate::elab::search::budget::Budget;
use crate::elab::search::occurrences::{Occurrence, OccurrenceTree};
use crate::elab::search::unify::Unifier;
use crate::kernel::Term;
use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxBuildHasher;

/// How a literal, a conjunction or a named subformula is refuted.
#[derive(Clone, Copy)]
pub(crate) enum Choice<'a> {
    /// By this assumption, or by none if it is false in itself, as `t != t` is.
    Literal(Option<Term<'a>>),
    /// By the part at this position.
    Part(usize),
    /// By an assumption whose predicate names it.
    Named(Term<'a>),
}

/// One way from a formula to a clause. Its collections keep their order, so that backtracking can
/// truncate them.
pub(crate) struct ClausePath<'a> {
    pub unifier: Unifier<'a>,
    /// The bank of the tree's variables.
    pub bank: Bank,
    pub choices: IndexMap<Occurrence<'a>, Choice<'a>, FxBuildHasher>,
    /// Each assumption that names an occurrence, with the first that it names.
    pub named: IndexMap<Term<'a>, Occurrence<'a>, FxBuildHasher>,
    /// The variables of the existential quantifiers on the path.
    pub existentials: Vec<Term<'a>>,
    /// Those of them whose value has been accepted as a witness.
    pub approved: IndexSet<Term<'a>, FxBuildHasher>,
}

/// The length of each part of a [`ClausePath`], at a point that the search can go back to.
pub(super) struct Checkpoint {
    bindings: usize,
    choices: usize,
    named: usize,
    existentials: usize,
    approved: usize,
}

/// What is known of the symbols that clausification introduced.
pub(crate) trait Meanings<'a>: Sized {
    /// Whether one assumption may name several occurrences.
    const NAMES_RECUR: bool;

    /// Whether any assumption may be a name.
    fn has_names(&self) -> bool;

    /// The assumptions that could contradict the occurrence as its name, the likeliest first.
    fn names_for(&self, occurrence: Occurrence<'a>) -> Vec<Term<'a>>;

    /// Whether to leave the occurrence until the others have had their pick of the names.
    fn is_likely_unnamed(&self, _: Occurrence<'a>) -> bool {
        false
    }

    /// Whether a name from `names_for` does contradict the occurrence. It may bind variables.
    fn names(&self, path: &mut ClausePath<'a>, name: Term<'a>, occurrence: Occurrence<'a>) -> bool;

    /// Whether `value` can be the witness for `var`. It may bind variables.
    fn witnesses(&self, path: &mut ClausePath<'a>, value: Term<'a>, var: Term<'a>) -> bool;

    /// Whether to stop at this complete path.
    fn accept(&mut self, path: &mut ClausePath<'a>) -> bool;
}

/// A unifier, and its bank for the variables of the tree's binders. The formula's own variables are
/// constants there.
pub(super) fn unifier_for<'a>(
    tree: &OccurrenceTree<'a>,
    budget: Budget<'a>,
) -> (Unifier<'a>, Bank) {
    let mut unifier = Unifier::new(budget);
    let floor = tree.root.formula.var_limit;
    let bank = unifier.bank(floor, floor);
    (unifier, bank)
}

impl<'a> ClausePath<'a> {
    pub(super) fn new(tree: &OccurrenceTree<'a>, budget: Budget<'a>) -> Self {
        let (unifier, bank) = unifier_for(tree, budget);
        Self {
            unifier,
            bank,
            choices: IndexMap::default(),
            named: IndexMap::default(),
            existentials: Vec::new(),
            approved: IndexSet::default(),
        }
    }

    pub(super) fn checkpoint(&self) -> Checkpoint {
        Checkpoint {
            bindings: self.unifier.mark(),
            choices: self.choices.len(),
            named: self.named.len(),
            existentials: self.existentials.len(),
            approved: self.approved.len(),
        }
    }

    pub(super) fn restore(&mut self, checkpoint: &Checkpoint) {
        self.unifier.undo(checkpoint.bindings);
        self.choices.truncate(checkpoint.choices);
        self.named.truncate(checkpoint.named);
        self.existentials.truncate(checkpoint.existentials);
        self.approved.truncate(checkpoint.approved);
    }

    /// Matches a term of the tree with one of the clause.
    pub fn bind(&mut self, pattern: Term<'a>, value: Term<'a>) -> bool {
        self.unifier.unify((pattern, self.bank), (value, RIGID))
    }

    pub fn bind_all(&mut self, patterns: &[Term<'a>], values: &[Term<'a>]) -> bool {
        let mut pairs = patterns.iter().zip(values);
        patterns.len() == values.len() && pairs.all(|(&pattern, &value)| self.bind(pattern, value))
    }

    /// The term of the clause that the variable is bound to.
    pub fn value(&self, var: Term<'a>) -> Option<Term<'a>> {
        let (value, bank) = self.unifier.root((var, self.bank));
        (bank == RIGID).then_some(value)
    }

    /// Whether each new value of an existential variable is a witness for it. Checking one may bind
    /// other variables, so this repeats until no value is new.
    pub fn approve(&mut self, meanings: &impl Meanings<'a>) -> bool {
        let mut has_changed = true;
        while has_changed && self.approved.len() < self.existentials.len() {
            has_changed = false;
            self.unifier.budget.charge(self.existentials.len());
            for position in (0..self.existentials.len()).rev() {
                let var = self.existentials[position];
                if self.unifier.is_unknown((var, self.bank)) || !self.approved.insert(var) {
                    continue;
                }
                has_changed = true;
                let value = self.value(var);
                if !value.is_some_and(|value| meanings.witnesses(self, value, var)) {
                    return false;
                }
            }
        }
        true
    }
}

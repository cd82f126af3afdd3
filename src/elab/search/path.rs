//! Traces a clause back to the formula that it came from: finds the part of each conjunction
//! and the values of the variables under which every literal left is contradicted.

use super::assumptions::{Assumptions, Candidate, MOST_COUNTED, key};
use super::backtrack::{Constraints, Search};
use super::budget::Budget;
use super::occurrences::{Conjunction, Node, Occurrence, OccurrenceTree};
use super::unify::{Bank, RIGID, Unifier};
use crate::kernel::{Term, Terms};
use crate::stack::deeper;
use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::rc::Rc;

/// How a literal, a conjunction or a named subformula is refuted.
#[derive(Clone, Copy)]
pub(crate) enum Choice<'a> {
    /// By this assumption, or by none if it is a trivial disequation.
    Literal(Option<Term<'a>>),
    /// By the part at this position.
    Part(usize),
    /// By an assumption whose predicate names it.
    Named(Term<'a>),
}

/// One way from a formula to a clause, as far as it has been found.
pub(crate) struct ClausePath<'a> {
    pub unifier: Unifier<'a>,
    /// That of the tree's variables.
    pub bank: Bank,
    pub choices: IndexMap<Occurrence<'a>, Choice<'a>, FxBuildHasher>,
    /// Each assumption that names an occurrence, with the first that it names.
    pub named: IndexMap<Term<'a>, Occurrence<'a>, FxBuildHasher>,
    /// The existential variables passed, and those of them whose value has been approved.
    pub existentials: Vec<Term<'a>>,
    pub approved: IndexSet<Term<'a>, FxBuildHasher>,
}

/// What is known of the symbols that clausification introduced.
pub(crate) trait Meanings<'a>: Sized {
    /// Whether one assumption may name several occurrences.
    const NAMES_RECUR: bool;

    fn has_names(&self) -> bool;
    /// The assumptions that could contradict the occurrence as its name, the likeliest first.
    fn names_for(&self, occurrence: Occurrence<'a>) -> Vec<Term<'a>>;
    /// Whether to leave the occurrence until the others have had their pick of the names.
    fn is_likely_unnamed(&self, _: Occurrence<'a>) -> bool {
        false
    }
    /// Whether a name from `names_for` does contradict it. It may bind variables.
    fn names(&self, path: &mut ClausePath<'a>, name: Term<'a>, occurrence: Occurrence<'a>) -> bool;
    /// Whether `value` can be the witness for `var`. It may bind variables.
    fn witnesses(&self, path: &mut ClausePath<'a>, value: Term<'a>, var: Term<'a>) -> bool;
    /// Whether to stop at this complete path.
    fn accept(&mut self, path: &mut ClausePath<'a>) -> bool;
}

impl<'a> ClausePath<'a> {
    pub fn bind(&mut self, pattern: Term<'a>, value: Term<'a>) -> bool {
        self.unifier.unify((pattern, self.bank), (value, RIGID))
    }

    pub fn bind_all(&mut self, patterns: &[Term<'a>], values: &[Term<'a>]) -> bool {
        patterns.len() == values.len()
            && patterns
                .iter()
                .zip(values)
                .all(|(&pattern, &value)| self.bind(pattern, value))
    }

    pub fn value(&self, var: Term<'a>) -> Option<Term<'a>> {
        Some(self.unifier.root((var, self.bank)))
            .filter(|&(_, bank)| bank == RIGID)
            .map(|(value, _)| value)
    }

    /// Approves the values of existential variables as they get them, which may give others theirs.
    pub fn approve(&mut self, meanings: &impl Meanings<'a>) -> bool {
        let mut is_settled = false;
        while !std::mem::replace(&mut is_settled, true)
            && self.approved.len() < self.existentials.len()
        {
            self.unifier.budget.charge(self.existentials.len());
            for at in (0..self.existentials.len()).rev() {
                let var = self.existentials[at];
                if !self.unifier.is_unknown((var, self.bank)) && self.approved.insert(var) {
                    is_settled = false;
                    if !self
                        .value(var)
                        .is_some_and(|value| meanings.witnesses(self, value, var))
                    {
                        return false;
                    }
                }
            }
        }
        true
    }
}

/// The first path that `meanings` accepts. It starts from one of `roots`: the whole formula, or an
/// occurrence that follows from the assumption given with it.
pub(crate) fn find_path<'a>(
    tree: &OccurrenceTree<'a>,
    roots: impl IntoIterator<Item = (Option<Term<'a>>, Occurrence<'a>)>,
    assumptions: &Assumptions<'a>,
    meanings: &mut impl Meanings<'a>,
    budget: Budget<'a>,
) -> Option<ClausePath<'a>> {
    let (mut this, mut search) = (
        PathSearch::new(tree, assumptions, meanings, budget),
        Search::new(budget),
    );
    let is_found = budget.limit(roots).any(|(name, root)| {
        (name.is_none() || this.can_enter(root))
            && this.attempt(&mut search, |this, agenda| {
                name.is_none_or(|name| this.name(name, root.complement(budget.terms())))
                    && this.enter(root, agenda)
            })
    });
    is_found.then_some(this.path)
}

/// Keeps the occurrences whose literals the assumptions could each contradict.
pub(crate) fn retain_refutable<'a>(
    tree: &OccurrenceTree<'a>,
    occurrences: &mut Vec<Occurrence<'a>>,
    assumptions: &Assumptions<'a>,
    meanings: &mut impl Meanings<'a>,
    budget: Budget<'a>,
) {
    let mut this = PathSearch::new(tree, assumptions, meanings, budget);
    occurrences.retain(|&occurrence| this.can_enter(occurrence));
}

struct PathSearch<'t, 'a, M> {
    terms: &'a Terms<'a>,
    tree: &'t OccurrenceTree<'a>,
    assumptions: &'t Assumptions<'a>,
    meanings: &'t mut M,
    path: ClausePath<'a>,
    /// Has no bindings, so that what it finds holds throughout, and can be kept below.
    scratch: Unifier<'a>,
    names: FxHashMap<Occurrence<'a>, Rc<[Term<'a>]>>,
    viable: FxHashMap<Occurrence<'a>, bool>,
    viable_parts: FxHashMap<Occurrence<'a>, Rc<[usize]>>,
}

/// A goal is an occurrence at which there is a choice to make.
impl<'a, M: Meanings<'a>> Constraints<'a> for PathSearch<'_, 'a, M> {
    type Goal = Occurrence<'a>;
    type Mark = [usize; 5];

    fn mark(&self) -> [usize; 5] {
        let ClausePath {
            unifier,
            choices,
            named,
            existentials,
            approved,
            ..
        } = &self.path;
        [
            unifier.mark(),
            choices.len(),
            named.len(),
            existentials.len(),
            approved.len(),
        ]
    }

    fn undo(&mut self, [bindings, choices, named, existentials, approved]: [usize; 5]) {
        self.path.unifier.undo(bindings);
        self.path.choices.truncate(choices);
        self.path.named.truncate(named);
        self.path.existentials.truncate(existentials);
        self.path.approved.truncate(approved);
    }

    fn count_ways(&mut self, goal: Occurrence<'a>, most: usize) -> usize {
        if self.tree.is_leaf(goal) {
            let need = (self.terms.complement(goal.formula), self.path.bank);
            return self
                .assumptions
                .count_fits(&mut self.path.unifier, need, most);
        }
        let inside = match self.tree.node(goal).conjunction() {
            Some(conjunction) => self.parts(goal, conjunction).len(),
            None => usize::from(self.can_enter(goal)),
        };
        let names = self.names_for(goal);
        match names
            .iter()
            .flat_map(|names| names.iter())
            .filter(|&&name| self.is_free(name))
            .take(2)
            .count()
        {
            names if names == 0 || names + inside == 1 => names + inside,
            // Such goals are then taken last first, the order in which Vampire numbers their names.
            _ => MOST_COUNTED + 1 + usize::from(self.meanings.is_likely_unnamed(goal)),
        }
    }

    fn branch(&mut self, goal: Occurrence<'a>, search: &mut Search<'a, Occurrence<'a>>) -> bool {
        // A condition can come up twice.
        if self.path.choices.contains_key(&goal) {
            return self.attempt(search, |_, _| true);
        }
        if self.tree.is_leaf(goal) {
            return self.by_assumption(goal, search);
        }
        let names = self.names_for(goal).unwrap_or_default();
        let is_named = search.budget.limit(names.iter()).any(|&name| {
            self.is_free(name)
                && self.attempt(search, |this, _| {
                    this.choose(goal, Choice::Named(name)) && this.name(name, goal)
                })
        });
        is_named
            || !goal.must_be_named()
                && match self.tree.node(goal).conjunction() {
                    Some(conjunction) => search
                        .budget
                        .limit(self.parts(goal, conjunction).iter())
                        .any(|&at| {
                            self.attempt(search, |this, agenda| {
                                this.choose(goal, Choice::Part(at))
                                    && this.push(conjunction.parts[at], agenda)
                            })
                        }),
                    _ => {
                        self.can_enter(goal)
                            && self.attempt(search, |this, agenda| this.enter(goal, agenda))
                    }
                }
    }

    fn accept(&mut self) -> bool {
        self.meanings.accept(&mut self.path)
    }
}

impl<'t, 'a, M: Meanings<'a>> PathSearch<'t, 'a, M> {
    fn new(
        tree: &'t OccurrenceTree<'a>,
        assumptions: &'t Assumptions<'a>,
        meanings: &'t mut M,
        budget: Budget<'a>,
    ) -> Self {
        let (mut unifier, floor, terms) = (
            Unifier::new(budget),
            tree.root.formula.var_limit,
            budget.terms(),
        );
        let (choices, named, existentials, approved, names, viable, viable_parts) =
            Default::default();
        let path = ClausePath {
            bank: unifier.bank(floor, floor),
            unifier,
            choices,
            named,
            existentials,
            approved,
        };
        Self {
            terms,
            tree,
            assumptions,
            meanings,
            path,
            scratch: Unifier::new(budget),
            names,
            viable,
            viable_parts,
        }
    }

    fn attempt(
        &mut self,
        search: &mut Search<'a, Occurrence<'a>>,
        step: impl FnOnce(&mut Self, &mut Vec<Occurrence<'a>>) -> bool,
    ) -> bool {
        search.attempt(self, |this, agenda| {
            step(this, agenda) && this.path.approve(this.meanings)
        })
    }

    fn choose(&mut self, occurrence: Occurrence<'a>, choice: Choice<'a>) -> bool {
        self.path.choices.insert(occurrence, choice).is_none()
    }

    fn is_free(&self, name: Term<'a>) -> bool {
        M::NAMES_RECUR || !self.path.named.contains_key(&name)
    }

    fn name(&mut self, name: Term<'a>, occurrence: Occurrence<'a>) -> bool {
        self.path.named.entry(name).or_insert(occurrence);
        self.meanings.names(&mut self.path, name, occurrence)
    }

    fn by_assumption(
        &mut self,
        literal: Occurrence<'a>,
        search: &mut Search<'a, Occurrence<'a>>,
    ) -> bool {
        let need = self.terms.complement(literal.formula);
        search.budget.limit(self.assumptions.candidates(need)).any(|candidate| {
            self.attempt(search, |this, _| {
                let assumption =
                    if let Candidate::Literal(assumption, _) = candidate { Some(assumption) } else { None };
                let (mark, path) = (this.path.unifier.mark(), &mut this.path);
                candidate.unify(&mut path.unifier, (need, path.bank))
                    // A witness is not ours to choose, so it cannot be made equal to something.
                    && (!matches!(candidate, Candidate::Reflexive) || path.existentials.is_empty() || path.unifier.mark() == mark)
                    && this.choose(literal, Choice::Literal(assumption))
            })
        })
    }

    fn push(&mut self, occurrence: Occurrence<'a>, agenda: &mut Vec<Occurrence<'a>>) -> bool {
        if self.names_for(occurrence).is_some() {
            agenda.push(occurrence);
            return true;
        }
        !occurrence.must_be_named() && self.enter(occurrence, agenda)
    }

    /// Takes the occurrence apart up to the next choices.
    fn enter(&mut self, occurrence: Occurrence<'a>, agenda: &mut Vec<Occurrence<'a>>) -> bool {
        if self.tree.is_leaf(occurrence) {
            agenda.push(occurrence);
            return true;
        }
        deeper(|| match *self.tree.node(occurrence) {
            Node::Conjunction(_) | Node::Cases(..) => {
                agenda.push(occurrence);
                true
            }
            Node::Restated(inner) | Node::Every(_, inner) => self.push(inner, agenda),
            Node::Either(left, right) => self.push(left, agenda) && self.push(right, agenda),
            Node::Some(ref vars, inner) => {
                self.path.existentials.extend(vars);
                self.push(inner, agenda)
            }
            ref node => matches!(node, Node::False),
        })
    }

    /// None if there are none.
    fn names_for(&mut self, occurrence: Occurrence<'a>) -> Option<Rc<[Term<'a>]>> {
        (self.meanings.has_names() && !self.tree.is_leaf(occurrence)).then_some(())?;
        let names = self
            .names
            .entry(occurrence)
            .or_insert_with(|| self.meanings.names_for(occurrence).into());
        (!names.is_empty()).then(|| Rc::clone(names))
    }

    /// The positions of the parts that stand a chance.
    fn parts(&mut self, occurrence: Occurrence<'a>, conjunction: &Conjunction<'a>) -> Rc<[usize]> {
        if let Some(parts) = self.viable_parts.get(&occurrence) {
            return Rc::clone(parts);
        }
        let literals = self.assumptions.literals();
        let mut positions: Vec<usize> =
            if !self.meanings.has_names() && conjunction.parts.len() > literals.len() {
                let mut keys: Vec<_> = literals
                    .map(|literal| Some(key(literal)))
                    .chain([None])
                    .collect();
                keys.dedup();
                keys.iter()
                    .filter_map(|key| conjunction.by_key.get(key))
                    .flatten()
                    .copied()
                    .collect()
            } else {
                (0..conjunction.parts.len()).collect()
            };
        positions.sort_unstable();
        // A literal with many formulas in it has exponentially many cases, so they are not looked into for nothing.
        let has_cases = matches!(*self.tree.node(occurrence), Node::Cases(..));
        let need = self.terms.complement(occurrence.formula);
        if has_cases && need.atom().symbol().is_some() && self.assumptions.like(need).len() == 0 {
            positions.clear();
        } else if !(has_cases && self.is_viable(conjunction.parts[0])) {
            positions.retain(|&position| self.is_viable(conjunction.parts[position]));
        }
        Rc::clone(
            self.viable_parts
                .entry(occurrence)
                .or_insert(positions.into()),
        )
    }

    /// Whether the occurrence could be refuted if its literals shared no variables.
    fn is_viable(&mut self, occurrence: Occurrence<'a>) -> bool {
        if self.tree.is_leaf(occurrence) {
            let need = (self.terms.complement(occurrence.formula), self.path.bank);
            return self.assumptions.count_fits(&mut self.scratch, need, 1) > 0;
        }
        self.names_for(occurrence).is_some()
            || !occurrence.must_be_named() && self.can_enter(occurrence)
    }

    /// The same, without a name for the occurrence itself.
    fn can_enter(&mut self, occurrence: Occurrence<'a>) -> bool {
        if let Some(&viable) = self.viable.get(&occurrence) {
            return viable;
        }
        let viable = !self.scratch.budget.is_spent()
            && deeper(|| match &*self.tree.node(occurrence) {
                &(Node::Restated(inner) | Node::Every(_, inner) | Node::Some(_, inner)) => {
                    self.is_viable(inner)
                }
                &Node::Either(left, right) => self.is_viable(left) && self.is_viable(right),
                Node::Conjunction(conjunction) | Node::Cases(_, conjunction) => {
                    !self.parts(occurrence, conjunction).is_empty()
                }
                node => matches!(node, Node::False),
            });
        self.viable.insert(occurrence, viable);
        viable
    }
}

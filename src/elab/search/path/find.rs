//! The backtracking search for a path. A goal is an occurrence at which there is a choice to make:
//! a literal, a conjunction, or a subformula that may have a name.

use super::lookahead::Lookahead;
use super::state::{Checkpoint, Choice, ClausePath, Meanings};
use crate::elab::search::assumptions::{Assumptions, Candidate};
use crate::elab::search::backtrack::{Constraints, Search};
use crate::elab::search::budget::Budget;
use crate::elab::search::occurrences::{Node, Occurrence, OccurrenceTree};
use crate::kernel::{Term, Terms};
use crate::limits::search::MOST_CANDIDATES_COUNTED;
use crate::stack::deeper;

type Agenda<'a> = Vec<Occurrence<'a>>;

/// The first path that `meanings` accepts. It starts from one of `roots`: the whole formula, or an
/// occurrence that follows from the name that is given with it.
pub(crate) fn find_path<'a>(
    tree: &OccurrenceTree<'a>,
    roots: impl IntoIterator<Item = (Option<Term<'a>>, Occurrence<'a>)>,
    assumptions: &Assumptions<'a>,
    meanings: &mut impl Meanings<'a>,
    budget: Budget<'a>,
) -> Option<ClausePath<'a>> {
    let mut finder = PathFinder {
        terms: budget.terms(),
        tree,
        assumptions,
        lookahead: Lookahead::new(tree, assumptions, meanings, budget),
        path: ClausePath::new(tree, budget),
    };
    let mut search = Search::new(budget);
    for (name, root) in budget.limit(roots) {
        if finder.start(name, root, &mut search) {
            return Some(finder.path);
        }
    }
    None
}

/// The state of one search.
struct PathFinder<'t, 'a, M> {
    terms: &'a Terms<'a>,
    tree: &'t OccurrenceTree<'a>,
    assumptions: &'t Assumptions<'a>,
    lookahead: Lookahead<'t, 'a, M>,
    path: ClausePath<'a>,
}

impl<'a, M: Meanings<'a>> Constraints<'a> for PathFinder<'_, 'a, M> {
    type Goal = Occurrence<'a>;
    type Mark = Checkpoint;

    fn mark(&self) -> Checkpoint {
        self.path.checkpoint()
    }

    fn undo(&mut self, mark: Checkpoint) {
        self.path.restore(&mark);
    }

    fn count_ways(&mut self, goal: Occurrence<'a>, most: usize) -> usize {
        if self.tree.is_leaf(goal) {
            let need = (self.terms.complement(goal.formula), self.path.bank);
            return self
                .assumptions
                .count_fits(&mut self.path.unifier, need, most);
        }
        let ways_inside = match self.tree.node(goal).conjunction() {
            Some(conjunction) => self.lookahead.viable_parts(goal, conjunction).len(),
            None => usize::from(self.lookahead.can_enter(goal)),
        };
        let Some(names) = self.lookahead.names_for(goal) else {
            return ways_inside;
        };
        let mut available = names.iter().filter(|&&name| self.is_available(name));
        match (available.next(), available.next()) {
            (None, _) => ways_inside,
            (Some(_), None) if ways_inside == 0 => 1,
            // Goals with a choice of names wait for all literals. They tie with each other, and so
            // are taken last first, which is the order in which Vampire numbers their names.
            _ => {
                let is_put_off = self.lookahead.meanings.is_likely_unnamed(goal);
                MOST_CANDIDATES_COUNTED + 1 + usize::from(is_put_off)
            }
        }
    }

    fn branch(&mut self, goal: Occurrence<'a>, search: &mut Search<'a, Occurrence<'a>>) -> bool {
        // The copies of a condition are one occurrence, so it may have been refuted already.
        if self.path.choices.contains_key(&goal) {
            return self.attempt(search, |_, _| true);
        }
        if self.tree.is_leaf(goal) {
            return self.by_assumption(goal, search);
        }
        self.by_name(goal, search) || (!goal.must_be_named() && self.by_parts(goal, search))
    }

    fn accept(&mut self) -> bool {
        self.lookahead.meanings.accept(&mut self.path)
    }
}

impl<'a, M: Meanings<'a>> PathFinder<'_, 'a, M> {
    /// Whether a complete path starts at `root`.
    fn start(
        &mut self,
        name: Option<Term<'a>>,
        root: Occurrence<'a>,
        search: &mut Search<'a, Occurrence<'a>>,
    ) -> bool {
        let Some(name) = name else {
            return self.attempt(search, |finder, agenda| finder.enter(root, agenda));
        };
        self.lookahead.can_enter(root)
            && self.attempt(search, |finder, agenda| {
                finder.use_name(name, root.complement(finder.terms)) && finder.enter(root, agenda)
            })
    }

    /// Takes one step, checks the witnesses that it has bound, and goes on to the remaining goals.
    fn attempt(
        &mut self,
        search: &mut Search<'a, Occurrence<'a>>,
        step: impl FnOnce(&mut Self, &mut Agenda<'a>) -> bool,
    ) -> bool {
        search.attempt(self, |finder, agenda| {
            step(finder, agenda) && finder.path.approve(finder.lookahead.meanings)
        })
    }

    /// Tries each assumption that could contradict the literal.
    fn by_assumption(
        &mut self,
        literal: Occurrence<'a>,
        search: &mut Search<'a, Occurrence<'a>>,
    ) -> bool {
        let need = self.terms.complement(literal.formula);
        let mut candidates = search.budget.limit(self.assumptions.candidates(need));
        candidates.any(|candidate| {
            self.attempt(search, |finder, _| {
                finder.use_candidate(candidate, need, literal)
            })
        })
    }

    /// Tries each assumption that could name the subformula.
    fn by_name(&mut self, goal: Occurrence<'a>, search: &mut Search<'a, Occurrence<'a>>) -> bool {
        let Some(names) = self.lookahead.names_for(goal) else {
            return false;
        };
        search.budget.limit(names.iter()).any(|&name| {
            self.is_available(name)
                && self.attempt(search, |finder, _| {
                    finder.choose(goal, Choice::Named(name)) && finder.use_name(name, goal)
                })
        })
    }

    /// Tries each part of a conjunction. Any other subformula can be taken apart in one way only.
    fn by_parts(&mut self, goal: Occurrence<'a>, search: &mut Search<'a, Occurrence<'a>>) -> bool {
        let node = self.tree.node(goal);
        let Some(conjunction) = node.conjunction() else {
            return self.lookahead.can_enter(goal)
                && self.attempt(search, |finder, agenda| finder.enter(goal, agenda));
        };
        let positions = self.lookahead.viable_parts(goal, conjunction);
        search.budget.limit(positions.iter()).any(|&position| {
            self.attempt(search, |finder, agenda| {
                finder.choose(goal, Choice::Part(position))
                    && finder.reach(conjunction.parts[position], agenda)
            })
        })
    }

    /// Records the choice, and tells whether it is the first for this occurrence.
    fn choose(&mut self, occurrence: Occurrence<'a>, choice: Choice<'a>) -> bool {
        self.path.choices.insert(occurrence, choice).is_none()
    }

    /// Whether the name may be used for one more occurrence.
    fn is_available(&self, name: Term<'a>) -> bool {
        M::NAMES_RECUR || !self.path.named.contains_key(&name)
    }

    fn use_name(&mut self, name: Term<'a>, occurrence: Occurrence<'a>) -> bool {
        self.path.named.entry(name).or_insert(occurrence);
        self.lookahead
            .meanings
            .names(&mut self.path, name, occurrence)
    }

    /// Refutes the `literal` by unifying `need`, its complement, with the candidate.
    fn use_candidate(
        &mut self,
        candidate: Candidate<'a>,
        need: Term<'a>,
        literal: Occurrence<'a>,
    ) -> bool {
        let path = &mut self.path;
        let mark = path.unifier.mark();
        if !candidate.unify(&mut path.unifier, (need, path.bank)) {
            return false;
        }
        let assumption = match candidate {
            Candidate::Literal(assumption, _) => Some(assumption),
            // A witness is not ours to choose, so it must not be bound just to make two sides
            // equal.
            Candidate::Reflexive
                if !path.existentials.is_empty() && path.unifier.mark() != mark =>
            {
                return false;
            }
            Candidate::Reflexive | Candidate::Evident(_) => None,
        };
        self.choose(literal, Choice::Literal(assumption))
    }

    /// Makes the occurrence a goal if it may have a name, and enters it otherwise.
    fn reach(&mut self, occurrence: Occurrence<'a>, agenda: &mut Agenda<'a>) -> bool {
        if self.lookahead.names_for(occurrence).is_some() {
            agenda.push(occurrence);
            return true;
        }
        !occurrence.must_be_named() && self.enter(occurrence, agenda)
    }

    /// Takes the occurrence apart up to the next choices, which become goals. False if nothing can
    /// refute it.
    fn enter(&mut self, occurrence: Occurrence<'a>, agenda: &mut Agenda<'a>) -> bool {
        if self.tree.is_leaf(occurrence) {
            agenda.push(occurrence);
            return true;
        }
        deeper(|| match *self.tree.node(occurrence) {
            Node::Conjunction(_) | Node::Cases(..) => {
                agenda.push(occurrence);
                true
            }
            Node::Restated(inner) | Node::Every(_, inner) => self.reach(inner, agenda),
            Node::Either(left, right) => self.reach(left, agenda) && self.reach(right, agenda),
            Node::Some(ref vars, inner) => {
                self.path.existentials.extend(vars);
                self.reach(inner, agenda)
            }
            Node::False => true,
            Node::Literal | Node::True => false,
        })
    }
}

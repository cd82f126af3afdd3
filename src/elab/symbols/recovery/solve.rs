//! Solves for all the clauses of a formula together: symbols are the unknowns, and each clause is a constraint.

use super::define::define_all;
use super::meaning::{Assignment, Domains, name_params};
use super::solutions::{Knowledge, OpenClause};
use crate::elab::search::{Assumptions, Budget, Constraints, Occurrence, OccurrenceTree, Search};
use crate::elab::symbols::extension::Extension;
use crate::elab::symbols::table::Symbols;
use crate::kernel::{SymbolId, Term, Terms};
use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashSet};
use std::cmp::Reverse;

/// A clause with more solutions than this tells too little to be worth listing them.
const MOST_SOLUTIONS: usize = 400;
/// A clause with more names than this has a solution for each way to permute those that look alike.
const FEW_NAMES: usize = 3;

/// Defines the fresh symbols of `clauses`, which all come from the tree's formula, as far as their meaning can be told.
pub(in crate::elab) fn recover<'a>(
    extension: &mut Extension<'a>,
    tree: &OccurrenceTree<'a>,
    clauses: &[Assumptions<'a>],
    budget: Budget<'a>,
) {
    let terms = budget.terms();
    let mut clauses: Vec<OpenClause<'_, 'a>> =
        clauses.iter().map(|clause| open_clause(&extension.symbols, terms, clause)).collect();
    clauses.retain(|clause| !clause.symbols.is_empty());
    clauses.sort_by_key(|clause| (clause.names.len(), clause.symbols.len()));
    let has_names = clauses.last().is_some_and(|clause| !clause.names.is_empty());
    let subformulas = if has_names { subformulas(tree, budget) } else { IndexMap::default() };
    let mut best = Assignment::default();
    for is_order_fixed in [true, false] {
        let (domains, assignment) = Default::default();
        let mut knowledge =
            Knowledge { terms, tree, subformulas: &subformulas, is_order_fixed, domains, assignment };
        let budget = budget.renewed();
        let solvable = narrow_domains(&mut knowledge, &clauses, budget);
        // With the order free, a clause that has no solution is wrong, and must not spoil the others.
        if is_order_fixed && solvable.len() < clauses.len() {
            continue;
        }
        let mut solver = Solver { knowledge, best: &mut best };
        if Search::solve(budget, &mut solver, in_search_order(solvable, terms).into_iter()) {
            break;
        }
    }
    define_all(extension, tree, &best, budget.renewed());
}

fn open_clause<'c, 'a>(
    table: &Symbols<'a>,
    terms: &Terms<'a>,
    assumptions: &'c Assumptions<'a>,
) -> OpenClause<'c, 'a> {
    let mut symbols = Vec::new();
    for literal in assumptions.literals() {
        literal.for_each_symbol(|symbol| symbols.extend(table.is_fresh(symbol).then_some(symbol)));
    }
    symbols.sort_unstable();
    symbols.dedup();
    let predicate = |literal: &Term<'a>| literal.signed().1.symbol().filter(|&symbol| table.is_fresh(symbol));
    let mut names: Vec<Term<'a>> =
        assumptions.literals().filter(|literal| predicate(literal).is_some()).collect();
    names.sort_by_key(|name| {
        predicate(name).map(|symbol| &terms.symbol(symbol).name).map(|text| (text.len(), text))
    });
    OpenClause { assumptions, symbols, names }
}

fn subformulas<'a>(
    tree: &OccurrenceTree<'a>,
    budget: Budget<'a>,
) -> IndexMap<Occurrence<'a>, Vec<Term<'a>>, FxBuildHasher> {
    let mut all: IndexSet<Occurrence<'a>, FxBuildHasher> = IndexSet::from_iter([tree.root]);
    let mut next = 0;
    while let Some(&occurrence) = all.get_index(next).filter(|_| !budget.is_spent()) {
        next += 1;
        all.extend(tree.node(occurrence).children().into_iter().filter(|child| !child.formula.is_literal()));
    }
    let named = budget.limit(all).filter(|occurrence| occurrence.can_be_named());
    named.map(|occurrence| (occurrence, name_params(tree, occurrence.formula))).collect()
}

/// Arc consistency: a symbol keeps a place only if each of its clauses has a solution with that.
/// Gives the clauses that have a solution at all.
fn narrow_domains<'c, 'a>(
    knowledge: &mut Knowledge<'_, 'a>,
    clauses: &'c [OpenClause<'c, 'a>],
    budget: Budget<'a>,
) -> Vec<&'c OpenClause<'c, 'a>> {
    let mut solvable: Vec<&OpenClause<'c, 'a>> = clauses.iter().collect();
    let mut narrowed: FxHashSet<SymbolId> =
        clauses.iter().flat_map(|clause| clause.symbols.iter().copied()).collect();
    while !narrowed.is_empty() {
        let stale = std::mem::take(&mut narrowed);
        solvable.retain(|clause| {
            if clause.names.len() > FEW_NAMES || !clause.symbols.iter().any(|symbol| stale.contains(symbol)) {
                return true;
            }
            let solutions = knowledge.solutions(clause, MOST_SOLUTIONS, budget);
            if budget.is_spent() || solutions.len() == MOST_SOLUTIONS {
                return true;
            }
            let mut supported = Domains::default();
            for (&symbol, meaning) in solutions.iter().flatten() {
                supported.entry(symbol).or_default().insert(meaning.place);
            }
            for (symbol, places) in supported {
                let count = places.len();
                let before = knowledge.domains.insert(symbol, places);
                narrowed.extend(before.is_none_or(|before| before.len() > count).then_some(symbol));
            }
            !solutions.is_empty()
        });
    }
    solvable
}

/// Wide clauses go first, since they need a different place for each name, and so do those that share
/// a symbol with an earlier one. A clause whose symbols are all assigned follows at once, as a check.
fn in_search_order<'c, 'a>(
    mut pending: Vec<&'c OpenClause<'c, 'a>>,
    terms: &Terms<'a>,
) -> Vec<&'c OpenClause<'c, 'a>> {
    let (mut order, mut assigned) = (Vec::new(), FxHashSet::default());
    let unassigned = |clause: &OpenClause<'_, '_>, assigned: &FxHashSet<SymbolId>| {
        clause.symbols.iter().filter(|symbol| !assigned.contains(*symbol)).count()
    };
    while let Some(at) = (0..pending.len()).min_by_key(|&at| {
        let (clause, open) = (pending[at], unassigned(pending[at], &assigned));
        Reverse((clause.names.len().max(FEW_NAMES), open < clause.symbols.len(), open))
    }) {
        terms.spend(pending.len() / 4);
        assigned.extend(&pending[at].symbols);
        order.push(pending.remove(at));
        order.extend(pending.extract_if(.., |clause| unassigned(clause, &assigned) == 0));
    }
    order
}

struct Solver<'s, 'k, 'a> {
    knowledge: Knowledge<'k, 'a>,
    /// The solution, or else the most that was assigned on the way.
    best: &'s mut Assignment<'a>,
}

impl<'k, 'a> Constraints<'a> for Solver<'_, 'k, 'a> {
    type Goal = &'k OpenClause<'k, 'a>;
    type Mark = usize;

    fn mark(&self) -> usize {
        self.knowledge.assignment.len()
    }

    fn undo(&mut self, mark: usize) {
        if self.knowledge.assignment.len() > self.best.len() {
            self.best.clone_from(&self.knowledge.assignment);
        }
        self.knowledge.assignment.truncate(mark);
    }

    fn count_ways(&mut self, _: Self::Goal, _: usize) -> usize {
        // Counting would cost as much as solving, and the clauses are in order already.
        0
    }

    fn branch(&mut self, clause: Self::Goal, search: &mut Search<'a, Self::Goal>) -> bool {
        let mut try_each = |solver: &mut Self, skipped: usize, most: usize| {
            let solutions = solver.knowledge.solutions(clause, most, search.budget);
            (!solutions.is_empty()).then(|| {
                solutions.into_iter().skip(skipped).any(|solution| {
                    search.attempt(solver, |solver, _| {
                        solver.knowledge.assignment.extend(solution);
                        true
                    })
                })
            })
        };
        // With the domains narrowed, the first solution nearly always does.
        try_each(self, 0, 1).is_some_and(|solved| solved || try_each(self, 1, MOST_SOLUTIONS) == Some(true))
    }

    fn accept(&mut self) -> bool {
        self.best.clone_from(&self.knowledge.assignment);
        true
    }
}

//! Solves for all the clauses of a formula together: symbols are the unknowns, and each clause is a constraint.

use super::define::define_all;
use super::meaning::{Assignment, Domains, name_params};
use super::solutions::{Knowledge, OpenClause};
use super::values::{ValueNames, is_skolem};
use crate::elab::search::{Assumptions, Budget, Constraints, Occurrence, OccurrenceTree, Search};
use crate::elab::symbols::extension::Extension;
use crate::elab::symbols::table::Symbols;
use crate::kernel::{SymbolId, Term, Terms};
use indexmap::{IndexMap, IndexSet};
use petgraph::unionfind::UnionFind;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use std::cmp::Reverse;
use std::collections::BTreeSet;

/// A clause with more solutions than this tells too little to be worth listing them.
const MOST_SOLUTIONS: usize = 400;
/// A clause with more names than this has a solution for each way to permute those that look alike.
const FEW_NAMES: usize = 3;

/// Defines the fresh symbols of `clauses`, which all come from the tree's formula, as far as their meaning can be told.
pub(crate) fn recover<'a>(
    extension: &mut Extension<'a>,
    tree: &OccurrenceTree<'a>,
    clauses: &[Assumptions<'a>],
    budget: Budget<'a>,
) {
    let (terms, mark) = (budget.terms(), extension.mark());
    let values = ValueNames::among(terms, &extension.symbols, clauses);
    recover_places(extension, tree, clauses, budget);
    // The clauses of a subformula's name may look the same, so this reading comes second.
    if values.is_any_fresh(&extension.symbols) {
        extension.roll_back(mark);
        let plain = clauses
            .iter()
            .filter_map(|clause| values.eliminate(terms, clause));
        recover_places(extension, tree, &Vec::from_iter(plain), budget.renewed());
        values.define(terms, &mut extension.symbols);
    }
}

/// The same for the symbols that stand for a place in the formula.
fn recover_places<'a>(
    extension: &mut Extension<'a>,
    tree: &OccurrenceTree<'a>,
    clauses: &[Assumptions<'a>],
    budget: Budget<'a>,
) {
    let terms = budget.terms();
    let mut clauses: Vec<OpenClause<'_, 'a>> = clauses
        .iter()
        .map(|clause| open_clause(&extension.symbols, terms, clause))
        .collect();
    clauses.retain(|clause| !clause.symbols.is_empty());
    clauses.sort_by_key(|clause| (clause.names.len(), clause.symbols.len()));
    let has_names = clauses
        .last()
        .is_some_and(|clause| !clause.names.is_empty());
    let subformulas = if has_names {
        subformulas(tree, budget)
    } else {
        IndexMap::default()
    };
    let mut assignment = Assignment::default();
    for component in components(clauses) {
        let knowledge = |is_order_fixed| Knowledge {
            terms,
            tree,
            subformulas: &subformulas,
            is_order_fixed,
            domains: Domains::default(),
            assignment: Assignment::default(),
            spelt_out: FxHashMap::default(),
        };
        let mut best = Assignment::default();
        // The first attempt must leave some budget for the second.
        if !solve(knowledge(true), &component, &mut best, budget.half()) {
            solve(knowledge(false), &component, &mut best, budget);
        }
        assignment.extend(best);
    }
    define_all(extension, tree, &assignment, budget.renewed());
}

/// Clauses that are not linked by symbols are solved apart, the easy groups first.
fn components<'c, 'a>(clauses: Vec<OpenClause<'c, 'a>>) -> Vec<Vec<OpenClause<'c, 'a>>> {
    let (mut linked, mut first_with) = (UnionFind::new(clauses.len()), FxHashMap::default());
    for (at, clause) in clauses.iter().enumerate() {
        clause
            .symbols
            .iter()
            .for_each(|&symbol| _ = linked.union(at, *first_with.entry(symbol).or_insert(at)));
    }
    let mut groups: IndexMap<usize, Vec<OpenClause<'c, 'a>>, FxBuildHasher> = IndexMap::default();
    clauses
        .into_iter()
        .enumerate()
        .for_each(|(at, clause)| groups.entry(linked.find_mut(at)).or_default().push(clause));
    let mut groups: Vec<_> = groups.into_values().collect();
    groups.sort_by_key(|group| group.last().map(|widest| widest.names.len()));
    groups
}

fn solve<'a>(
    mut knowledge: Knowledge<'_, 'a>,
    clauses: &[OpenClause<'_, 'a>],
    best: &mut Assignment<'a>,
    budget: Budget<'a>,
) -> bool {
    let solvable = narrow_domains(&mut knowledge, clauses, budget);
    // With the order free, a clause that has no solution is wrong, and must not spoil the others.
    if knowledge.is_order_fixed && solvable.len() < clauses.len() {
        return false;
    }
    for clause in solvable
        .iter()
        .filter(|clause| clause.names.len() > FEW_NAMES)
    {
        knowledge.narrow_spelt_out(clause, budget);
    }
    Search::solve(
        budget,
        &mut Solver { knowledge, best },
        in_search_order(solvable, budget.terms()).into_iter(),
    )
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
    let is_name = |&symbol: &SymbolId| table.is_fresh(symbol) && !is_skolem(terms, symbol);
    let predicate = |literal: &Term<'a>| literal.atom().symbol().filter(is_name);
    let mut names: Vec<Term<'a>> = assumptions
        .literals()
        .filter(|literal| predicate(literal).is_some())
        .collect();
    names.sort_by_key(|name| {
        predicate(name)
            .map(|symbol| &terms.symbol(symbol).name)
            .map(|text| (text.len(), text))
    });
    OpenClause {
        assumptions,
        symbols,
        names,
    }
}

fn subformulas<'a>(
    tree: &OccurrenceTree<'a>,
    budget: Budget<'a>,
) -> IndexMap<Occurrence<'a>, Vec<Term<'a>>, FxBuildHasher> {
    let mut all: IndexSet<Occurrence<'a>, FxBuildHasher> = IndexSet::from_iter([tree.root]);
    let mut next = 0;
    while let Some(&occurrence) = all.get_index(next).filter(|_| !budget.is_spent()) {
        next += 1;
        all.extend(
            tree.node(occurrence)
                .children()
                .into_iter()
                .filter(|&child| !tree.is_leaf(child)),
        );
    }
    let named = budget
        .limit(all)
        .filter(|&occurrence| tree.can_be_named(occurrence));
    // The sign of a literal is not part of what is named.
    let named = named
        .flat_map(|at| {
            let shared = Some(at.shared()).filter(|&shared| shared != at);
            [
                Some(at),
                at.formula
                    .is_literal()
                    .then(|| at.complement(budget.terms())),
                shared,
            ]
        })
        .flatten();
    named
        .map(|occurrence| (occurrence, name_params(tree, occurrence.formula)))
        .collect()
}

/// Arc consistency: a symbol keeps a place only if each of its clauses has a solution with that.
/// Gives the clauses that have a solution at all.
fn narrow_domains<'c, 'a>(
    knowledge: &mut Knowledge<'_, 'a>,
    clauses: &'c [OpenClause<'c, 'a>],
    budget: Budget<'a>,
) -> Vec<&'c OpenClause<'c, 'a>> {
    let narrow = clauses.partition_point(|clause| clause.names.len() <= FEW_NAMES);
    let mut occurrences: FxHashMap<SymbolId, Vec<usize>> = FxHashMap::default();
    for (at, clause) in clauses[..narrow].iter().enumerate() {
        clause
            .symbols
            .iter()
            .for_each(|&symbol| occurrences.entry(symbol).or_default().push(at));
    }
    // Small clauses settle first, which spares a large one most of its solutions.
    let (mut stale, mut unsolvable): (BTreeSet<usize>, FxHashSet<usize>) =
        ((0..narrow).collect(), FxHashSet::default());
    while let Some(at) = stale.pop_first() {
        let budget = budget.half();
        let solutions = knowledge.solutions(&clauses[at], MOST_SOLUTIONS, budget);
        if budget.is_spent() || solutions.len() == MOST_SOLUTIONS {
            continue;
        }
        unsolvable.extend(solutions.is_empty().then_some(at));
        let mut supported = Domains::default();
        for (&symbol, meaning) in solutions.iter().flatten() {
            supported.entry(symbol).or_default().insert(meaning.place);
        }
        for (symbol, places) in supported {
            let count = places.len();
            if knowledge
                .domains
                .insert(symbol, places)
                .is_none_or(|before| before.len() > count)
            {
                stale.extend(occurrences[&symbol].iter().filter(|&&other| other != at));
            }
        }
    }
    clauses
        .iter()
        .enumerate()
        .filter(|(at, _)| !unsolvable.contains(at))
        .map(|(_, clause)| clause)
        .collect()
}

/// Wide clauses go first, since they need a different place for each name, and so do those that share
/// a symbol with an earlier one. A clause whose symbols are all assigned follows at once, as a check.
fn in_search_order<'c, 'a>(
    mut pending: Vec<&'c OpenClause<'c, 'a>>,
    terms: &Terms<'a>,
) -> Vec<&'c OpenClause<'c, 'a>> {
    let (mut order, mut assigned) = (Vec::new(), FxHashSet::default());
    let unassigned = |clause: &OpenClause<'_, '_>, assigned: &FxHashSet<SymbolId>| {
        clause
            .symbols
            .iter()
            .filter(|symbol| !assigned.contains(*symbol))
            .count()
    };
    while let Some(at) = (0..pending.len()).min_by_key(|&at| {
        let (clause, open) = (pending[at], unassigned(pending[at], &assigned));
        Reverse((
            clause.names.len().max(FEW_NAMES),
            open < clause.symbols.len(),
            open,
        ))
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
        try_each(self, 0, 1)
            .is_some_and(|solved| solved || try_each(self, 1, MOST_SOLUTIONS) == Some(true))
    }

    fn accept(&mut self) -> bool {
        self.best.clone_from(&self.knowledge.assignment);
        true
    }
}

//! A clause as a constraint on the symbols that have no meaning yet.

use crate::dialect;
use crate::elab::search::Assumptions;
use crate::elab::symbols::table::Symbols;
use crate::kernel::{SymbolId, Term, Terms};
use crate::limits::symbols::MOST_NAMES_IN_NARROW_CLAUSE;
use indexmap::IndexMap;
use petgraph::unionfind::UnionFind;
use rustc_hash::{FxBuildHasher, FxHashMap};

/// That a clause comes from the formula.
pub(super) struct Constraint<'c, 'a> {
    /// The complements of the clause's literals.
    pub assumptions: &'c Assumptions<'a>,
    /// Its fresh symbols, in order.
    pub unknowns: Vec<SymbolId>,
    /// The assumptions whose predicate is a fresh name, by the rising number in that name.
    pub names: Vec<Term<'a>>,
}

impl<'c, 'a> Constraint<'c, 'a> {
    /// The constraint of the clause whose complements are the `assumptions`.
    pub fn new(table: &Symbols<'a>, terms: &Terms<'a>, assumptions: &'c Assumptions<'a>) -> Self {
        let mut unknowns = Vec::new();
        for literal in assumptions.literals() {
            literal.for_each_symbol(|symbol| {
                if table.is_fresh(symbol) {
                    unknowns.push(symbol);
                }
            });
        }
        unknowns.sort_unstable();
        unknowns.dedup();

        let is_name =
            |symbol: SymbolId| table.is_fresh(symbol) && !is_boolean_skolem(terms, symbol);
        let mut names: Vec<Term<'a>> = assumptions
            .literals()
            .filter(|literal| literal.atom().symbol().is_some_and(is_name))
            .collect();
        // Shorter texts go first, so that `sP9` is before `sP10`.
        names.sort_by_key(|name| {
            let text = &terms.symbol(name.atom().symbol()?).name;
            Some((text.len(), text))
        });
        Self {
            assumptions,
            unknowns,
            names,
        }
    }

    /// Whether it has so many names that its solutions are too many to list.
    pub fn is_wide(&self) -> bool {
        self.names.len() > MOST_NAMES_IN_NARROW_CLAUSE
    }
}

/// Whether a predicate is the Skolem symbol of a Boolean variable. Only its spelling tells it from
/// a subformula's name.
pub(super) fn is_boolean_skolem(terms: &Terms<'_>, predicate: SymbolId) -> bool {
    terms.is_higher_order() && dialect::symbols::is_skolem(&terms.symbol(predicate).name)
}

/// The groups of constraints that are linked by unknowns, which can be solved apart. In each, the
/// constraints with few names and unknowns come first. So do the groups whose widest constraint has
/// few names, which are the easy ones.
pub(super) fn components<'c, 'a>(
    mut constraints: Vec<Constraint<'c, 'a>>,
) -> Vec<Vec<Constraint<'c, 'a>>> {
    constraints.sort_by_key(|constraint| (constraint.names.len(), constraint.unknowns.len()));
    let mut linked = UnionFind::new(constraints.len());
    let mut first_with = FxHashMap::default();
    for (at, constraint) in constraints.iter().enumerate() {
        for &symbol in &constraint.unknowns {
            let first = *first_with.entry(symbol).or_insert(at);
            linked.union(at, first);
        }
    }
    let mut groups: IndexMap<usize, Vec<Constraint<'c, 'a>>, FxBuildHasher> = IndexMap::default();
    for (at, constraint) in constraints.into_iter().enumerate() {
        groups
            .entry(linked.find_mut(at))
            .or_default()
            .push(constraint);
    }
    let mut groups: Vec<_> = groups.into_values().collect();
    groups.sort_by_key(|group| group.last().map(|widest| widest.names.len()));
    groups
}

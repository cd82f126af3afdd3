//! What an unannounced symbol can stand for.

use crate::elab::search::{Block, Budget, Occurrence, OccurrenceTree};
use crate::kernel::{Head, SymbolId, Term, Terms};
use crate::limits::symbols::DEPENDENCY_WEIGHT;
use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use std::cmp::Reverse;

/// The part of the formula that a symbol stands for.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Place<'a> {
    /// The existential variable of a Skolem symbol.
    Variable(Term<'a>),
    /// The subformula that a name is equivalent to.
    Subformula(Occurrence<'a>),
}

/// A value of an unknown.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Meaning<'a> {
    pub place: Place<'a>,
    /// The formula's variable for each argument of the symbol.
    pub params: Vec<Term<'a>>,
}

/// The meanings of some symbols, in the order in which they were chosen.
pub(super) type Assignment<'a> = IndexMap<SymbolId, Meaning<'a>, FxBuildHasher>;

/// The places that each symbol may still have. A symbol that is not listed may have any.
pub(super) type Domains<'a> = FxHashMap<SymbolId, IndexSet<Place<'a>, FxBuildHasher>>;

/// Each occurrence that can be named, with its [`name_params`].
pub(super) type Subformulas<'a> = IndexMap<Occurrence<'a>, Vec<Term<'a>>, FxBuildHasher>;

/// All that a name can stand for in the tree's formula, breadth first.
pub(super) fn nameable_subformulas<'a>(
    tree: &OccurrenceTree<'a>,
    budget: Budget<'a>,
) -> Subformulas<'a> {
    let mut all: IndexSet<Occurrence<'a>, FxBuildHasher> = IndexSet::from_iter([tree.root]);
    let mut next = 0;
    while let Some(&occurrence) = all.get_index(next)
        && !budget.is_spent()
    {
        next += 1;
        let children = tree.node(occurrence).children();
        all.extend(children.into_iter().filter(|&child| !tree.is_leaf(child)));
    }

    let mut nameable = Subformulas::default();
    let mut add = |occurrence: Occurrence<'a>| {
        nameable.insert(occurrence, name_params(tree, occurrence.formula));
    };
    for occurrence in budget.limit(all) {
        if !tree.can_be_named(occurrence) {
            continue;
        }
        add(occurrence);
        // The name of a literal may stand for it with either sign.
        if occurrence.formula.is_literal() {
            add(occurrence.complement(budget.terms()));
        }
        // All occurrences of a truth value may have one name.
        if occurrence.shared() != occurrence {
            add(occurrence.shared());
        }
    }
    nameable
}

/// Lets a name stand for the complement of a subformula too.
pub(super) fn add_complements<'a>(terms: &'a Terms<'a>, nameable: &mut Subformulas<'a>) {
    for (occurrence, params) in nameable.clone() {
        nameable
            .entry(occurrence.complement(terms))
            .or_insert(params);
    }
}

/// The arguments that Vampire gives the name of a formula: sorts first, then by falling number, and
/// last the value of a named term.
pub(super) fn name_params<'a>(tree: &OccurrenceTree<'a>, formula: Term<'a>) -> Vec<Term<'a>> {
    let mut vars = Term::free_vars([formula]);
    vars.sort_by_cached_key(|&var| {
        (
            !is_sort_variable(var),
            tree.is_stand_in(var),
            Reverse(tree.rank(var)),
        )
    });
    vars
}

/// The arguments that Vampire gives a Skolem symbol of the block: sorts first, then by rising
/// number. They are the universal variables that the block depends on, directly or through an outer
/// existential one.
pub(super) fn skolem_params<'a>(
    terms: &Terms<'a>,
    tree: &OccurrenceTree<'a>,
    block: &Block<'a>,
    is_existential: impl Fn(Term<'a>) -> bool,
) -> Vec<Term<'a>> {
    let mut dependencies: IndexSet<Term<'a>, FxBuildHasher> = block.free.iter().copied().collect();
    // Each block is known by its first variable.
    let mut visited_blocks = FxHashSet::default();
    let mut next = 0;
    while let Some(&var) = dependencies.get_index(next) {
        next += 1;
        if let Some(outer) = tree.block(var)
            && is_existential(var)
            && visited_blocks.insert(outer.vars[0])
        {
            terms.spend(DEPENDENCY_WEIGHT * outer.free.len());
            dependencies.extend(&outer.free);
        }
    }
    terms.spend(DEPENDENCY_WEIGHT * dependencies.len());
    let mut vars: Vec<Term<'a>> = dependencies
        .into_iter()
        .filter(|&var| !is_existential(var))
        .collect();
    vars.sort_by_cached_key(|&var| (!is_sort_variable(var), tree.rank(var)));
    vars
}

fn is_sort_variable(var: Term<'_>) -> bool {
    var.var_sort().head == Head::Set
}

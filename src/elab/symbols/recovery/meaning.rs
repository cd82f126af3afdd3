//! What an unannounced symbol can stand for.

use crate::elab::search::{Block, Occurrence, OccurrenceTree};
use crate::kernel::{Head, SymbolId, Term, Terms};
use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use std::cmp::Reverse;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Place<'a> {
    /// The existential variable of a Skolem symbol.
    Variable(Term<'a>),
    /// What a name is true of.
    Subformula(Occurrence<'a>),
}

#[derive(Clone, PartialEq, Eq)]
pub(super) struct Meaning<'a> {
    pub place: Place<'a>,
    /// The tree's variable for each argument.
    pub params: Vec<Term<'a>>,
}

pub(super) type Assignment<'a> = IndexMap<SymbolId, Meaning<'a>, FxBuildHasher>;

/// The places that a symbol may still have. One that is not listed may have any.
pub(super) type Domains<'a> = FxHashMap<SymbolId, IndexSet<Place<'a>, FxBuildHasher>>;

/// The arguments that Vampire gives a name: sorts first, then by falling number.
pub(super) fn name_params<'a>(tree: &OccurrenceTree<'a>, formula: Term<'a>) -> Vec<Term<'a>> {
    let mut vars = Term::free_vars([formula]);
    vars.sort_by_cached_key(|&var| (var.args[0].head != Head::Set, Reverse(tree.rank(var))));
    vars
}

/// The arguments that Vampire gives a Skolem symbol of the block: sorts first, then by rising number.
/// They are the universal variables that the block depends on, also through outer witnesses.
pub(super) fn skolem_params<'a>(
    terms: &Terms<'a>,
    tree: &OccurrenceTree<'a>,
    block: &Block<'a>,
    is_existential: impl Fn(Term<'a>) -> bool,
) -> Vec<Term<'a>> {
    let mut found: IndexSet<Term<'a>, FxBuildHasher> = block.free.iter().copied().collect();
    let (mut next, mut entered) = (0, FxHashSet::default());
    while let Some(&var) = found.get_index(next) {
        next += 1;
        if let Some(outer) = tree
            .block(var)
            .filter(|outer| is_existential(var) && entered.insert(outer.vars[0]))
        {
            terms.spend(4 * outer.free.len());
            found.extend(&outer.free);
        }
    }
    terms.spend(4 * found.len());
    let mut vars: Vec<Term<'a>> = found
        .into_iter()
        .filter(|&var| !is_existential(var))
        .collect();
    vars.sort_by_cached_key(|&var| (var.args[0].head != Head::Set, tree.rank(var)));
    vars
}

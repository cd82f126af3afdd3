//! What a silently introduced symbol stands for.

use super::template::{Block, Template};
use crate::logic::{Head, Term, Terms};
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashSet};

#[derive(Clone, PartialEq, Eq)]
pub(super) struct Meaning<'a> {
    /// For a Skolem symbol, its existential variable; for a predicate, the formula that it names.
    pub(super) stands_for: Term<'a>,
    /// The template's variable for each argument.
    pub(super) params: Vec<Term<'a>>,
}

/// The free variables of the block, and of the blocks of those for which `through` holds.
pub(super) fn dependencies<'a>(
    terms: &Terms<'a>,
    template: &Template<'a>,
    block: &Block<'a>,
    through: &dyn Fn(Term<'a>) -> bool,
) -> Vec<Term<'a>> {
    let mut found: IndexSet<Term<'a>, FxBuildHasher> = block.free.iter().copied().collect();
    let (mut next, mut entered) = (0, FxHashSet::default());
    while let Some(&var) = found.get_index(next) {
        next += 1;
        if let Some(outer) = template.block(var).filter(|outer| through(var) && entered.insert(outer.formula))
        {
            terms.spend(4 * outer.free.len());
            found.extend(&outer.free);
        }
    }
    terms.spend(4 * found.len());
    found.into_iter().collect()
}

/// Whether the arguments that are not sorts are in Vampire's order.
pub(super) fn is_conventional<'a>(template: &Template<'a>, meaning: &Meaning<'a>) -> bool {
    let elements = || meaning.params.iter().copied().filter(|param| param.args[0].head != Head::Set);
    let mut sorted: Vec<Term<'a>> = elements().collect();
    if meaning.stands_for.is_var() {
        template.sort_for_skolem(&mut sorted);
    } else {
        template.sort_for_name(&mut sorted);
    }
    elements().eq(sorted)
}

//! Names for atoms. Vampire gives one only to an atom that it has read as a term, such as the
//! condition of an `$ite`.
//!
//! ```text
//! clause      ~q | sP
//! guess       sP := q
//! ```
//!
//! The proof may have no such clause, so the name is also tried for each atom of the formula.

use super::constraint::Constraint;
use super::lets::has_path;
use super::meaning::{name_params, nameable_subformulas};
use super::state::{ArgumentOrder, State};
use crate::dialect::symbols::is_subformula_name;
use crate::elab::search::{Assumptions, Budget, OccurrenceTree, are_distinct_vars};
use crate::elab::symbols::extension::Extension;
use crate::elab::symbols::table::Symbols;
use crate::kernel::{Head, SymbolId, Term, Terms};
use crate::limits::symbols::MOST_ATOMS_GUESSED;
use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxBuildHasher;

/// Some names, each with the clauses that it is in.
type ClausesByName<'c, 'a> = IndexMap<SymbolId, Vec<&'c Assumptions<'a>>, FxBuildHasher>;

/// A name and an atom, if the clause could be half of their equivalence.
pub(super) fn named_atom<'a>(
    table: &Symbols<'a>,
    terms: &Terms<'a>,
    clause: &Assumptions<'a>,
) -> Option<[Term<'a>; 2]> {
    let Constraint {
        unknowns, names, ..
    } = Constraint::new(table, terms, clause);
    let (&[symbol], &[name]) = (&unknowns[..], &names[..]) else {
        return None;
    };
    let [other] = Vec::from_iter(clause.literals().filter(|&literal| literal != name))[..] else {
        return None;
    };
    let is_half = is_subformula_name(&terms.symbol(symbol).name)
        && are_distinct_vars(name.atom().args)
        && name.is_positive() != other.is_positive();
    is_half.then(|| [name.atom(), other.atom()])
}

/// Some pairs of a name and an atom of the formula, with which each clause of the name has a path.
pub(super) fn fitting_atoms<'a>(
    extension: &mut Extension<'a>,
    tree: &OccurrenceTree<'a>,
    names: &ClausesByName<'_, 'a>,
    budget: Budget<'a>,
) -> Vec<[Term<'a>; 2]> {
    let terms = budget.terms();
    if names.is_empty() {
        return Vec::new();
    }
    let subformulas = nameable_subformulas(tree, budget);
    let state = State::new(terms, tree, &subformulas, ArgumentOrder::Any);
    let parts = subformulas
        .keys()
        .flat_map(|&parent| tree.node(parent).children());
    let atoms: IndexSet<Term<'a>, FxBuildHasher> = parts
        .filter(|&part| tree.is_leaf(part))
        .map(|leaf| leaf.formula.atom())
        .collect();

    let mut fitting = Vec::new();
    for (&symbol, own_clauses) in names {
        for &atom in budget.limit(&atoms) {
            let params = name_params(tree, atom);
            if params.len() != terms.symbol(symbol).params.len() {
                continue;
            }
            let name = terms.make(Head::Symbol(symbol), &params);
            let mark = extension.mark();
            let fits = extension.symbols.define_alias(name, atom).is_some()
                && own_clauses
                    .iter()
                    .all(|clause| has_path(&state, &extension.symbols, clause, budget));
            extension.roll_back(mark);
            if fits {
                fitting.push([name, atom]);
            }
        }
    }
    fitting.truncate(MOST_ATOMS_GUESSED);
    fitting
}

/// Each of Vampire's names that has no meaning yet.
pub(super) fn fresh_names<'c, 'a>(
    table: &Symbols<'a>,
    terms: &Terms<'a>,
    clauses: &'c [Assumptions<'a>],
) -> ClausesByName<'c, 'a> {
    let mut by_name = ClausesByName::default();
    for clause in clauses {
        for symbol in Constraint::new(table, terms, clause).unknowns {
            if is_subformula_name(&terms.symbol(symbol).name) {
                by_name.entry(symbol).or_default().push(clause);
            }
        }
    }
    by_name
}

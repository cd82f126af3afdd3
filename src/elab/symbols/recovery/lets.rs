//! The symbols that `-ile off` leaves for the `$let`s of a formula. One without a free variable
//! keeps its name. Any other is renamed, and takes its variables in no fixed order.
//!
//! ```text
//! formula     ! [X,Y] : $let(c: $i, c := f(X,Y), p(c))
//! restated    (! [X,Y] : $let1(X,Y) = f(X,Y)) & ! [X,Y] : p($let1(X,Y))
//! clauses     lG0(Y,X) = f(X,Y)      p(lG0(Y,X))
//! found       lG0(Y,X) := $let1(X,Y)
//! ```

use super::constraint::Constraint;
use super::meaning::nameable_subformulas;
use super::solutions::solutions;
use super::state::{ArgumentOrder, State};
use crate::dialect::symbols::is_renamed_let;
use crate::elab::search::{Assumptions, Budget, OccurrenceTree, Variables};
use crate::elab::symbols::extension::Extension;
use crate::elab::symbols::table::Symbols;
use crate::graph::{LetDefinition, NamedLets};
use crate::kernel::{Head, Proof, SymbolId, Term, Terms};
use crate::stack::deeper;
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;
use std::cmp::Reverse;

/// Defines the symbols of the second reading. From a proof of the first, it then proves the
/// conjunction of their definitions and the second.
pub(crate) fn restate_with_lets<'a>(
    extension: &mut Extension<'a>,
    lets: &NamedLets<'a>,
    expanded: Proof<'a>,
) -> Option<Proof<'a>> {
    let proofs = extension.proofs;
    let mut definitions = Vec::new();
    for definition in &lets.definitions {
        let (vars, matrix) = Variables::from(proofs, 0).opened(definition.formula);
        let [head, value] = matrix.sides();
        extension.symbols.try_define(head, value)?;
        let same = proofs.convert(proofs.same_as_itself(value), matrix);
        definitions.push(proofs.fix(&vars, same, definition.formula));
    }
    let named = proofs.convert(expanded, lets.formula);
    let conjoin = |rest, definition| proofs.introduce_and(definition, rest);
    Some(definitions.into_iter().rfold(named, conjoin))
}

/// Makes each symbol of the clauses that stands for one of the `lets` an alias of that.
pub(super) fn define_aliases<'a>(
    extension: &mut Extension<'a>,
    tree: &OccurrenceTree<'a>,
    lets: &[LetDefinition<'a>],
    clauses: &[Assumptions<'a>],
    budget: Budget<'a>,
) {
    let terms = budget.terms();
    let table = &mut extension.symbols;
    let unknowns = clauses
        .iter()
        .flat_map(|clause| Constraint::new(table, terms, clause).unknowns);
    for symbol in Vec::from_iter(unknowns) {
        let head = Variables::from(terms, 0).application_of(symbol);
        let is_its_own = |own: &&LetDefinition<'a>| {
            own.name == terms.symbol(symbol).name
                && terms.symbol(own.symbol).params == terms.symbol(symbol).params
        };
        if let Some(own) = lets.iter().find(is_its_own) {
            table.define_alias(head, terms.make(Head::Symbol(own.symbol), head.args));
        }
    }

    // A clause can be checked once all its renamed symbols are aliases, so those with few go first.
    let with_renamed = clauses
        .iter()
        .map(|clause| (renamed_symbols(table, terms, clause), clause));
    let mut clauses = Vec::from_iter(with_renamed.filter(|(renamed, _)| !renamed.is_empty()));
    clauses.sort_by_key(|(renamed, _)| renamed.len());
    let pending: IndexSet<SymbolId, FxBuildHasher> = clauses
        .iter()
        .flat_map(|(renamed, _)| renamed.iter().copied())
        .collect();
    // A symbol may ignore arguments, but seldom does.
    let mut candidates = Vec::from_iter(lets.iter().map(|definition| definition.symbol));
    candidates.sort_by_key(|&symbol| Reverse(terms.symbol(symbol).params.len()));
    let subformulas = nameable_subformulas(tree, budget);
    let matcher = Matcher {
        state: State::new(terms, tree, &subformulas, ArgumentOrder::Any),
        candidates,
        clauses,
        budget,
    };
    matcher.assign(extension, &Vec::from_iter(pending));
}

/// Those of the clause that have no meaning yet.
fn renamed_symbols<'a>(
    table: &Symbols<'a>,
    terms: &Terms<'a>,
    clause: &Assumptions<'a>,
) -> Vec<SymbolId> {
    let mut unknowns = Constraint::new(table, terms, clause).unknowns;
    unknowns.retain(|&symbol| is_renamed_let(&terms.symbol(symbol).name));
    unknowns
}

/// The backtracking search for the `$let` of each renamed symbol.
struct Matcher<'m, 'a> {
    state: State<'m, 'a>,
    /// The symbols of the second reading.
    candidates: Vec<SymbolId>,
    /// Each clause that has renamed symbols, with those.
    clauses: Vec<(Vec<SymbolId>, &'m Assumptions<'a>)>,
    budget: Budget<'a>,
}

impl<'a> Matcher<'_, 'a> {
    /// Whether the `pending` symbols have become aliases. If not, nothing has changed.
    fn assign(&self, extension: &mut Extension<'a>, pending: &[SymbolId]) -> bool {
        let Some((&symbol, later)) = pending.split_first() else {
            return true;
        };
        let terms = self.state.terms;
        let head = Variables::from(terms, 0).application_of(symbol);
        let mut try_meaning = |meaning: Term<'a>| {
            let mark = extension.mark();
            let is_solved = extension.symbols.define_alias(head, meaning).is_some()
                && self.has_paths(&extension.symbols, symbol)
                && deeper(|| self.assign(extension, later));
            if !is_solved {
                extension.roll_back(mark);
            }
            is_solved
        };
        let mut candidates = self.budget.limit(&self.candidates);
        candidates.any(|&candidate| self.any_application(candidate, &[], head, &mut try_meaning))
    }

    /// Whether the `candidate` is accepted with the `chosen` arguments and further ones of `head`.
    fn any_application(
        &self,
        candidate: SymbolId,
        chosen: &[Term<'a>],
        head: Term<'a>,
        accept: &mut dyn FnMut(Term<'a>) -> bool,
    ) -> bool {
        let terms = self.state.terms;
        let Some(&param) = terms.symbol(candidate).params.get(chosen.len()) else {
            return accept(terms.make(Head::Symbol(candidate), chosen));
        };
        let sort = terms.instantiate(param, chosen);
        head.args.iter().any(|&var| {
            !self.budget.is_spent() && var.var_sort() == sort && !chosen.contains(&var) && {
                let longer = [chosen, &[var]].concat();
                deeper(|| self.any_application(candidate, &longer, head, accept))
            }
        })
    }

    /// Whether each clause in which `symbol` was the last renamed one comes from the formula.
    fn has_paths(&self, table: &Symbols<'a>, symbol: SymbolId) -> bool {
        let terms = self.state.terms;
        terms.spend(self.clauses.len());
        let mut ready = self.clauses.iter().filter(|(renamed, _)| {
            renamed.contains(&symbol) && !renamed.iter().any(|&other| table.is_fresh(other))
        });
        ready.all(|(_, clause)| has_path(&self.state, table, clause, self.budget))
    }
}

/// Whether the clause comes from the formula, once its aliases are replaced.
pub(super) fn has_path<'a>(
    state: &State<'_, 'a>,
    table: &Symbols<'a>,
    clause: &Assumptions<'a>,
    budget: Budget<'a>,
) -> bool {
    let plain = without_aliases(table, clause);
    let constraint = Constraint::new(table, state.terms, &plain);
    !solutions(state, &constraint, 1, budget).is_empty()
}

pub(super) fn without_aliases<'a>(
    table: &Symbols<'a>,
    clause: &Assumptions<'a>,
) -> Assumptions<'a> {
    let literals = clause.literals();
    Assumptions::new(literals.map(|literal| table.without_aliases(literal)))
}

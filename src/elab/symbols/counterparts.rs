//! With `-alascai on`, Vampire restates the clauses over the reals. Each symbol that has `$int` in
//! its type gets a *counterpart* with `$real` in those places, and no step says what that means.
//! It is defined as the original between conversions:
//!
//! ```text
//! original      f: ($int * s) > $int
//! counterpart   f3: ($real * s) > $real
//! definition    f3(X,Y) := $to_real(f($to_int(X),Y))
//! ```
//!
//! A counterpart is named by its original and a number.

use super::table::Symbols;
use crate::dialect::RuleKind;
use crate::dialect::symbols::is_named_after;
use crate::elab::search::Variables;
use crate::graph::{Graph, StepId};
use crate::kernel::{Domain, Head, Operator, SymbolId, Term, Terms};
use rustc_hash::FxHashSet;
use std::cmp::Reverse;
use std::collections::BTreeMap;

/// The original of each counterpart in the proof.
pub(crate) struct Counterparts {
    originals: BTreeMap<SymbolId, SymbolId>,
}

impl Counterparts {
    /// `introduced` has the new symbols of each step.
    pub fn of<'a>(graph: &Graph<'a>, terms: &Terms<'a>, introduced: &[Vec<SymbolId>]) -> Self {
        // A name may fit several symbols, as `a12` does `a` and `a1`. The original is in the premise
        // of each step that has the counterpart.
        let mut candidates: BTreeMap<SymbolId, Vec<SymbolId>> = BTreeMap::new();
        for id in graph.steps.node_indices() {
            if graph.steps[id].kind != RuleKind::IntegersAsReals || graph.parents(id).is_empty() {
                continue;
            }
            let in_premise = symbols_of_parents(graph, terms, id);
            for &new in &introduced[id.index()] {
                let fitting = || {
                    let all = in_premise.iter().copied();
                    all.filter(|&old| may_stand_for(terms, new, old)).collect()
                };
                let listed = candidates.entry(new).or_insert_with(fitting);
                listed.retain(|old| in_premise.contains(old));
            }
        }

        // No symbol has two counterparts, so those with the least choice go first.
        let mut candidates = Vec::from_iter(candidates);
        candidates.sort_by_key(|(_, listed)| listed.len());
        let mut taken = FxHashSet::default();
        let mut originals = BTreeMap::new();
        for (new, mut listed) in candidates {
            listed.sort_by_key(|&old| (Reverse(terms.symbol(old).name.len()), old));
            if let Some(old) = listed.into_iter().find(|&old| taken.insert(old)) {
                originals.insert(new, old);
            }
        }
        Self { originals }
    }

    /// Defines the symbol. One whose original is in no step only has to have integer values.
    pub fn define<'a>(&self, symbols: &mut Symbols<'a>, terms: &'a Terms<'a>, symbol: SymbolId) {
        let head = Variables::from(terms, 0).application_of(symbol);
        let value = match self.originals.get(&symbol) {
            Some(&original) => apply_to_conversions(terms, original, head.args),
            None => terms.zero(Domain::Int),
        };
        let meaning = if terms.sort_of(value) == terms.sort_of(head) {
            value
        } else {
            terms.operate(Domain::Int, Operator::ToReal, &[value])
        };
        symbols.try_define(head, meaning);
    }
}

fn symbols_of_parents<'a>(graph: &Graph<'a>, terms: &Terms<'a>, id: StepId) -> FxHashSet<SymbolId> {
    let mut symbols = FxHashSet::default();
    for parent in graph.parents(id) {
        terms.collect_symbols(graph.steps[parent].parts().iter().copied(), &mut symbols);
    }
    symbols
}

/// Whether the name and the type of `new` are those of a counterpart of `old`.
fn may_stand_for(terms: &Terms<'_>, new: SymbolId, old: SymbolId) -> bool {
    let (new, old) = (terms.symbol(new), terms.symbol(old));
    let widened = old.sorts().map(|sort| match terms.domain(sort) {
        Some(Domain::Int) => terms.numbers(Domain::Real),
        _ => sort,
    });
    is_named_after(&new.name, &old.name) && widened.eq(new.sorts())
}

/// The original, applied to the arguments of its counterpart.
fn apply_to_conversions<'a>(terms: &Terms<'a>, original: SymbolId, args: &[Term<'a>]) -> Term<'a> {
    let params = &terms.symbol(original).params;
    let converted = |(&param, &arg): (&Term<'a>, &Term<'a>)| match terms.domain(param) {
        Some(Domain::Int) => terms.operate(Domain::Real, Operator::ToInt, &[arg]),
        _ => arg,
    };
    let args: Vec<Term<'a>> = params.iter().zip(args).map(converted).collect();
    terms.make(Head::Symbol(original), &args)
}

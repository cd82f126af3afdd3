//! What a silently introduced symbol stands for, and the definition that this amounts to.

use super::template::Template;
use crate::elab::context::Context;
use crate::logic::{Head, SymbolId, Term};
use crate::stack::deeper;
use rustc_hash::FxHashSet;
use std::collections::BTreeMap;

#[derive(Clone, PartialEq, Eq)]
pub(super) struct Meaning<'a> {
    /// For a Skolem symbol, its existential variable; for a predicate, the formula that it names.
    pub(super) stands_for: Term<'a>,
    /// The template's variable for each argument.
    pub(super) params: Vec<Term<'a>>,
    /// The Skolem symbols seen with it, for when several stand for one variable.
    pub(super) company: Vec<SymbolId>,
}

/// The parameters and the formula of a Skolem symbol, with the outer existential variables replaced by their witnesses.
fn close<'a>(
    context: &mut Context<'a>,
    template: &Template<'a>,
    meanings: &BTreeMap<SymbolId, Meaning<'a>>,
    meaning: &Meaning<'a>,
    existential: Term<'a>,
) -> Option<(Vec<Term<'a>>, Term<'a>)> {
    let proofs = context.proofs;
    let mut outer: Vec<Term<'a>> = Vec::new();
    dependencies(
        template,
        existential,
        &|var| !meaning.params.contains(&var),
        &mut outer,
        &mut FxHashSet::default(),
    );
    outer.retain(|&var| !meaning.params.contains(&var) && template.existential(var).is_some());
    outer.sort_by_key(|var| var.head);
    let mut values: BTreeMap<Head, Term<'a>> = BTreeMap::new();
    for var in outer {
        let fitting = meanings.iter().filter(|(_, other)| {
            other.stands_for == var && other.params.iter().all(|param| meaning.params.contains(param))
        });
        let put = |term: Term<'a>| proofs.substitute(term, |var| values.get(&var.head).copied());
        let value = match fitting.max_by_key(|(symbol, _)| meaning.company.contains(symbol)) {
            Some((&symbol, other)) => put(proofs.make(Head::Symbol(symbol), &other.params)),
            None => context.unnamed_witness(put(template.existential(var)?))?,
        };
        values.insert(var.head, value);
    }
    let put = |term: Term<'a>| proofs.substitute(term, |var| values.get(&var.head).copied());
    Some((meaning.params.iter().map(|&param| put(param)).collect(), put(existential)))
}

/// The variables of `formula`, and of the existential formulas of those for which `through` holds.
pub(super) fn dependencies<'a>(
    template: &Template<'a>,
    formula: Term<'a>,
    through: &dyn Fn(Term<'a>) -> bool,
    found: &mut Vec<Term<'a>>,
    seen: &mut FxHashSet<Term<'a>>,
) {
    for var in Term::free_vars([formula]) {
        if seen.insert(var) {
            found.push(var);
            if let Some(existential) = template.existential(var).filter(|_| through(var)) {
                deeper(|| dependencies(template, existential, through, found, seen));
            }
        }
    }
}

/// Vampire gives a Skolem term its variables in the order of their binders, and a name in the reverse.
pub(super) fn is_conventional(meaning: &Meaning<'_>) -> bool {
    let elements = meaning.params.iter().filter(|param| param.args[0].head != Head::Set);
    elements.is_sorted_by(|first, second| (first.head < second.head) == meaning.stands_for.is_var())
}

pub(super) fn define_all<'a>(
    context: &mut Context<'a>,
    template: &Template<'a>,
    meanings: &BTreeMap<SymbolId, Meaning<'a>>,
) {
    let mut symbols: Vec<SymbolId> = meanings.keys().copied().collect();
    // Outer witnesses come first, since inner formulas mention them.
    symbols.sort_by_key(|symbol| meanings[symbol].stands_for.head);
    for symbol in symbols {
        let Meaning { stands_for, params, .. } = &meanings[&symbol];
        let outcome = match template.existential(*stands_for) {
            Some(existential) => close(context, template, meanings, &meanings[&symbol], existential)
                .map(|(params, existential)| context.define_witness(symbol, &params, existential)),
            None => Some(context.define(symbol, params, *stands_for)),
        };
        if let Some(Err(complaint)) = outcome {
            context.complaint = Some(complaint);
        }
    }
}

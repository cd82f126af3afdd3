//! Defines a new symbol as the step that introduces it says. The step's formula is then proved from
//! that definition like any other, so a mistake here can only leave a hole.

use super::readings::{Reading, disjuncts, open_universals, readings};
use super::table::Symbols;
use super::undefinable::Undefinable;
use crate::dialect::RuleKind;
use crate::graph::Step;
use crate::kernel::{Head, Proof, Rule, SymbolId, Term, Terms};
use crate::logic::{Clause, Proofs};
use std::cmp::Reverse;

/// Defines `symbol` as `step` says. It does nothing if the step cannot be read as a definition of
/// the symbol.
pub(crate) fn define<'a>(
    symbols: &mut Symbols<'a>,
    terms: &Terms<'a>,
    step: &Step<'a>,
    symbol: SymbolId,
) -> Result<(), Undefinable> {
    let reading = readings(terms, step)
        .into_iter()
        .find(|reading| reading.symbol == symbol);
    let Some(Reading {
        head,
        mut body,
        is_positive,
        ..
    }) = reading
    else {
        return Ok(());
    };
    if step.kind == RuleKind::Split && head.args.is_empty() {
        symbols.splits.insert(symbol);
        // A split stands for the statement of its component, so that it can be applied like any
        // clause.
        if let Some(component) = as_component(terms, body) {
            body = component.statement(terms);
            symbols.components.insert(body, component);
        }
    }
    // The common value of the sides of an equation is the same whatever their other variables are.
    if step.kind == RuleKind::ClauseSplitting {
        for var in Term::free_vars([body]) {
            if !head.contains(var) {
                body = terms.replace(body, var, terms.dont_care(var.var_sort()));
            }
        }
    }
    let meaning = if is_positive { body } else { terms.not(body) };
    symbols.define(symbol, head, meaning)
}

/// The formula as a clause, if it is a closed one other than a ground literal.
fn as_component<'a>(terms: &Terms<'a>, formula: Term<'a>) -> Option<Clause<'a>> {
    if formula.var_limit > 0 || formula.is_literal() {
        return None;
    }
    let (matrix, _) = open_universals(terms, formula, 0);
    let mut literals = disjuncts(matrix);
    if !literals.iter().all(|literal| literal.is_literal()) {
        return None;
    }
    // A checker copies all later literals as it passes each, so the large ones go first.
    literals.sort_by_key(|literal| Reverse(literal.atom().size));
    let complements = literals
        .into_iter()
        .map(|literal| terms.complement(literal));
    Some(Clause::new(terms, complements, 0))
}

/// Proves `split <=> meaning`, which takes the place of the step that defines the split. The
/// meaning is the statement of the component and not the step's disjunction, so both directions
/// hold by definition.
pub(crate) fn split_definition<'a>(
    symbols: &Symbols<'a>,
    proofs: &Proofs<'a>,
    step: &Step<'a>,
    split: SymbolId,
) -> Option<Proof<'a>> {
    if !symbols.splits.contains(&split) || step.formula?.head != Head::Iff {
        return None;
    }
    let name = proofs.constant(Head::Symbol(split));
    let meaning = symbols.unfold(name)?;
    let implies = |from: Term<'a>, to: Term<'a>| {
        let converted = proofs.convert(proofs.hypothesis(from), to);
        proofs.assume(&[from], converted)
    };
    let directions = [implies(name, meaning), implies(meaning, name)];
    let equivalence = proofs.make(Head::Iff, &[name, meaning]);
    Some(proofs.node(Rule::Pair, &directions, equivalence))
}

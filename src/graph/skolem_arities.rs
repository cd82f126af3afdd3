//! Leo-III's Skolem symbols are curried, and nothing says which of their arguments are the variables
//! that they depend on. The sorts of the premise's existential variables tell.
//!
//! ```text
//! premise      ! [A: $i] : ? [P: $i > $o] : ! [B: $i] : (P @ B <=> r @ A @ B)
//! printed      sk1: $i > $i > $o         sk1 @ A @ B
//! read as      sk1(A): $i > $o           sk1(A) @ B
//! ```
//!
//! That is the form in which Skolemisation and recovery look for them. A wrong guess can only
//! leave a hole.

use super::steps::{Graph, StepId};
use crate::dialect::{Prover, prover_of};
use crate::kernel::{Head, Symbol, SymbolId, Term, Terms};
use crate::logic::Clause;
use crate::stack::deeper;
use rustc_hash::{FxHashMap, FxHashSet};

/// For each Skolem symbol, the one that takes its place.
type Replacements = FxHashMap<SymbolId, SymbolId>;

impl<'a> Graph<'a> {
    /// Symbols that are numbered below `first_own` are the problem's, and stay as they are.
    pub(super) fn uncurry_skolem_symbols(&mut self, first_own: usize, terms: &Terms<'a>) {
        let replacements = self.replacements(first_own, terms);
        if replacements.is_empty() {
            return;
        }
        let restated = |term: Term<'a>| restate(term, &replacements, terms);
        for step in self.steps.node_weights_mut() {
            step.formula = step.formula.map(restated);
            step.clause = step.clause.map(|clause| {
                Clause::new(terms, clause.complements.iter().copied().map(restated), 0)
            });
        }
    }

    fn replacements(&self, first_own: usize, terms: &Terms<'a>) -> Replacements {
        let mut replacements = Replacements::default();
        let is_leos = |id: StepId| prover_of(&self.steps[id].rule) == Some(Prover::Leo);
        if !terms.is_higher_order() || !self.steps.node_indices().any(is_leos) {
            return replacements;
        }
        let mut seen = FxHashSet::default();
        // Inputs come first, and parents before their children.
        for id in self.steps.node_indices() {
            let mut new = Vec::new();
            for part in self.steps[id].parts() {
                part.for_each_symbol(|symbol| {
                    if seen.insert(symbol) && symbol.0 as usize >= first_own {
                        new.push(symbol);
                    }
                });
            }
            if let (&[parent], [_, ..], true) = (&self.parents(id)[..], &new[..], is_leos(id)) {
                let sorts = witness_sorts(self.steps[parent].as_printed(terms));
                let replace = |symbol| Some((symbol, uncurried(symbol, &sorts, terms)?));
                replacements.extend(new.into_iter().filter_map(replace));
            }
        }
        replacements
    }
}

/// The sorts of the formula's existential variables, and of the points at which its functions
/// differ.
fn witness_sorts(formula: Term<'_>) -> FxHashSet<Term<'_>> {
    let mut sorts = FxHashSet::default();
    let mut seen = FxHashSet::default();
    let mut pending = vec![(formula, true)];
    while let Some(signed @ (formula, is_positive)) = pending.pop() {
        if !seen.insert(signed) {
            continue;
        }
        match (formula.head, formula.args) {
            (Head::Forall | Head::Exists, &[sort, body]) => {
                if is_positive == (formula.head == Head::Exists) {
                    sorts.insert(sort);
                }
                pending.push((body, is_positive));
            }
            (Head::Imp, &[antecedent, consequent]) => {
                pending.extend([(antecedent, !is_positive), (consequent, is_positive)]);
            }
            (Head::And | Head::Or, operands) => {
                pending.extend(operands.iter().map(|&operand| (operand, is_positive)));
            }
            (Head::Iff, sides) => {
                pending.extend(sides.iter().flat_map(|&side| [(side, true), (side, false)]));
            }
            (Head::Eq, _) if !is_positive => {
                sorts.extend(formula.equated_sort().leading(Head::Arrow))
            }
            _ => {}
        }
    }
    sorts
}

/// Declares a namesake that takes the fewest arguments with which it has one of the `sorts`. A
/// predicate that has none of them names a subformula, and takes all. None if nothing would change.
fn uncurried<'a>(id: SymbolId, sorts: &FxHashSet<Term<'a>>, terms: &Terms<'a>) -> Option<SymbolId> {
    let symbol = terms.symbol(id);
    let mut results = symbol.result.spine(Head::Arrow).enumerate();
    let (arity, result) =
        results.find(|(_, result)| sorts.contains(result) || result.head == Head::Prop)?;
    // With its arguments in brackets, the witness of a Boolean variable would pass for a name.
    let is_boolean_witness = result.head == Head::Prop && sorts.contains(&result);
    if arity == 0 || is_boolean_witness || !symbol.params.is_empty() || symbol.is_interpreted() {
        return None;
    }
    Some(terms.declare(Symbol {
        name: symbol.name.clone(),
        params: symbol.result.leading(Head::Arrow).take(arity).collect(),
        result,
        interpretation: symbol.interpretation.clone(),
    }))
}

/// The term with the replacements in it. One that lacks arguments becomes a λ.
fn restate<'a>(term: Term<'a>, replacements: &Replacements, terms: &Terms<'a>) -> Term<'a> {
    terms.rebuild(term, |part, _| {
        let &replacement = replacements.get(&part.function().symbol()?)?;
        let head = Head::Symbol(replacement);
        let params = &terms.symbol(replacement).params;
        let mut arguments = part.arguments();
        if arguments.is_empty() {
            let numbered = params.iter().zip(0..);
            let vars = Vec::from_iter(numbered.map(|(&sort, number)| terms.var(number, sort)));
            return Some(terms.lambda(&vars, terms.make(head, &vars)));
        }
        if arguments.len() != params.len() {
            return None;
        }
        for argument in &mut arguments {
            *argument = deeper(|| restate(*argument, replacements, terms));
        }
        Some(terms.make(head, &arguments))
    })
}

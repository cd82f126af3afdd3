//! Whether formulas are sure to say what vdkc has read them as. A countermodel of a misreading is
//! no evidence.

use crate::dialect::symbols::{is_printed_bare, is_printed_faithfully};
use crate::graph::{Doubt, Graph, Step};
use crate::kernel::{Head, Operator, SymbolId, Term, Terms};
use crate::logic::Equation;
use rustc_hash::FxHashSet;

/// Confirms that the text of the step has only one reading.
pub(super) fn require_one_reading<'a>(
    graph: &Graph<'a>,
    step: &Step<'a>,
    terms: &Terms<'a>,
) -> Result<(), Doubt> {
    let is_truth_value = |term: Term<'a>| matches!(term.head, Head::True | Head::False);
    let has_other_sorts = || {
        terms
            .symbol_ids()
            .any(|id| terms.symbol(id).result.head == Head::Set)
    };
    let is_variable = |term: Term<'a>| matches!(term.head, Head::Var(_) | Head::Bound(_));
    let mut equates_formulas = false;
    // The sorts at which two variables are equated.
    let mut equated_sorts = FxHashSet::default();
    for part in step.parts() {
        part.visit(&mut |term| {
            if let Some(Equation { sort, left, right }) = term.as_equation() {
                // That is how a clause has a formula as a literal.
                let is_literal =
                    step.clause.is_some() && (is_truth_value(left) || is_truth_value(right));
                equates_formulas |= sort.head == Head::Prop && !is_literal;
                if is_variable(left) && is_variable(right) {
                    equated_sorts.insert(sort.head);
                }
            }
            true
        });
    }
    if equates_formulas {
        return Err(Doubt::Brackets);
    }
    // A variable with no stated sort is taken for an individual.
    let is_unstated =
        |&sort: &Head| graph.has_inferred_types || sort == Head::Iota && has_other_sorts();
    if equated_sorts.iter().any(is_unstated) {
        Err(Doubt::InferredSort)
    } else {
        Ok(())
    }
}

/// Confirms that a model may choose the meaning of each symbol and sort that has none of its own.
pub(super) fn require_known_symbols<'a>(
    terms: &Terms<'a>,
    formulas: impl IntoIterator<Item = Term<'a>>,
    is_known: impl Fn(SymbolId) -> bool,
) -> Result<(), Doubt> {
    let mut symbols = FxHashSet::default();
    terms.collect_symbols(formulas, &mut symbols);
    let is_unknown = |&id: &SymbolId| {
        let symbol = terms.symbol(id);
        // Vampire prints some operators without their `$`.
        let may_be_operator = Operator::named(&symbol.name).is_some_and(is_printed_bare)
            && terms.domain(symbol.result).is_some();
        !symbol.is_interpreted()
            && (!is_known(id) || may_be_operator || !is_printed_faithfully(&symbol.name))
    };
    match symbols.into_iter().filter(is_unknown).min() {
        Some(id) => Err(Doubt::Symbol(terms.symbol(id).name.clone())),
        None => Ok(()),
    }
}

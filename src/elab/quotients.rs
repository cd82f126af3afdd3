//! Takes back Vampire's spelling of a rounded quotient, where it is not known to be right.
//!
//! Vampire writes `$quotient_f(a,b)` of rationals or reals as `floor($quotient(a,b))`. If `b` is
//! zero, nothing is known of either, so that step does not follow. But most proofs never take the
//! new term apart. They stay valid if it is read as another name for the old one, and the step then
//! changes nothing.

use crate::graph::{Graph, StepId};
use crate::kernel::{Domain, Operator, Term, Terms};
use crate::logic::Clause;
use crate::stack::deeper;

/// What the steps said before they were respelt.
pub(super) struct Spellings<'a>(Vec<(StepId, Option<Term<'a>>, Option<Clause<'a>>)>);

impl<'a> Spellings<'a> {
    pub fn restore(self, graph: &mut Graph<'a>) {
        for (id, formula, clause) in self.0 {
            graph.steps[id].formula = formula;
            graph.steps[id].clause = clause;
        }
    }
}

/// Folds each rounded `$quotient` of the derived steps. None if no input has a rounded quotient
/// whose divisor may be zero, and then nothing has changed.
pub(super) fn fold_quotients<'a>(
    graph: &mut Graph<'a>,
    terms: &Terms<'a>,
) -> Option<Spellings<'a>> {
    if !(graph.inputs()).any(|(_, input)| may_divide_by_zero(terms, input)) {
        return None;
    }
    let mut earlier = Vec::new();
    for id in graph.steps.node_indices() {
        let step = &mut graph.steps[id];
        if step.origin.is_input() {
            continue;
        }
        earlier.push((id, step.formula, step.clause));
        step.formula = step.formula.map(|formula| folded(terms, formula));
        step.clause = step.clause.map(|clause| {
            let complements = clause.complements.iter();
            Clause::new(terms, complements.map(|&part| folded(terms, part)), 0)
        });
    }
    Some(Spellings(earlier))
}

fn may_divide_by_zero<'a>(terms: &Terms<'a>, formula: Term<'a>) -> bool {
    let mut found = false;
    formula.visit(&mut |term| {
        if let Some((Domain::Rat | Domain::Real, operator)) = terms.operator(term)
            && operator.rounding_of_quotient().is_some()
        {
            found |= !terms.is_nonzero_numeral(term.right());
        }
        !found
    });
    found
}

fn folded<'a>(terms: &Terms<'a>, formula: Term<'a>) -> Term<'a> {
    terms.rebuild(formula, |term, _| {
        let (domain, rounding) = terms.operator(term)?;
        let mut operators = Operator::ALL.iter().copied();
        let division = operators.find(|other| other.rounding_of_quotient() == Some(rounding))?;
        if terms.operator(term.operand()) != Some((domain, Operator::Quotient)) {
            return None;
        }
        let operands = term.operand().sides();
        let operands = operands.map(|operand| deeper(|| folded(terms, operand)));
        Some(terms.operate(domain, division, &operands))
    })
}

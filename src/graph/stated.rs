//! The problem that a proof states, and what a proof has beyond its problem.

use super::steps::{Graph, Origin};
use crate::diagnostic::{Diagnostic, Error};
use crate::kernel::{
    BuiltInSort, Head, Input, Interpretation, SymbolId, Term, Terms, TheoryAxiom, Vocabulary,
};
use crate::logic::Equation;
use crate::problem::Problem;
use rustc_hash::FxHashSet;
use std::rc::Rc;

impl<'a> Graph<'a> {
    /// The problem as the proof states it. Each conjecture is negated, so only their disjunction is
    /// proved.
    pub fn stated_problem(&self, terms: &Terms<'a>) -> Problem<'a> {
        let mut problem = Problem::default();
        let mut conjectures = Vec::new();
        for (id, formula) in self.inputs() {
            match self.steps[id].origin {
                Origin::Axiom(_) => problem.sequent.axioms.push(Input {
                    name: terms.text(&self.steps[id].name),
                    formula,
                }),
                _ => conjectures.push(formula),
            }
        }
        problem.sequent.goal = (!conjectures.is_empty()).then(|| terms.disjunction(&conjectures));
        problem.symbol_count = terms.symbol_count();
        let declared = self.declared.iter().copied();
        let vocabulary = Vocabulary::new(terms, &problem.sequent, declared, self.logic);
        problem.vocabulary = Rc::new(vocabulary);
        problem
    }

    /// Leo-III equates the atoms that it has yet to unify. Where a script may not have formulas as a
    /// sort, such an equation is read as an equivalence.
    pub fn avoid_boolean_equations(&mut self, vocabulary: &Vocabulary<'a>, terms: &Terms<'a>) {
        if vocabulary.permits_sort(BuiltInSort::Boolean) || !terms.is_higher_order() {
            return;
        }
        let as_equivalence = |part: Term<'a>, _| {
            let Equation { sort, left, right } = part.as_equation()?;
            (sort.head == Head::Prop).then(|| terms.make(Head::Iff, &[left, right]))
        };
        for step in self.steps.node_weights_mut() {
            let printed = step.as_printed(terms);
            let respelt = terms.rebuild(printed, as_equivalence);
            if respelt != printed && !step.origin.is_input() {
                step.formula = Some(respelt);
                step.clause = None;
            }
        }
    }

    /// Refuses a step with a sort that a script of this problem may not have.
    pub fn require_sorts_of(
        &self,
        vocabulary: &Vocabulary<'a>,
        terms: &Terms<'a>,
    ) -> Result<(), Error> {
        if BuiltInSort::ALL
            .iter()
            .all(|&sort| vocabulary.permits_sort(sort))
        {
            return Ok(());
        }
        let mut seen = FxHashSet::default();
        for step in self.steps.node_weights() {
            if let Some(sort) = forbidden_sort(terms, vocabulary, step.parts(), &mut seen) {
                let diagnostic =
                    Diagnostic::new(format!("step {} has {}", step.name, sort.refusal()));
                return Err(Error::Unreadable(diagnostic.at(step.span, "this step")));
            }
        }
        Ok(())
    }

    /// Vampire says in one step that all the distinct objects of its problem differ. Without the
    /// problem, that can be assumed only of those in the proof's inputs. The other pairs are
    /// dropped, and a step that needs one is a hole.
    pub fn drop_unknown_objects(&mut self, vocabulary: &Vocabulary<'a>, terms: &Terms<'a>) {
        let is_object = |id| terms.symbol(id).interpretation == Interpretation::DistinctObject;
        if !terms.symbol_ids().any(is_object) {
            return;
        }
        for step in self.steps.node_weights_mut() {
            if step.origin != Origin::Inference {
                continue;
            }
            let Some(formula) = step.formula.filter(|formula| formula.head == Head::And) else {
                continue;
            };
            let (unknown, others): (Vec<_>, Vec<_>) = formula
                .operands(Head::And)
                .into_iter()
                .partition(|&conjunct| is_unknown_pair(terms, vocabulary, conjunct));
            if !unknown.is_empty() {
                step.formula = Some(terms.conjunction(&others));
            }
        }
    }
}

/// The first sort that the vocabulary lacks, in the formulas or in the types of their symbols that
/// are not yet `seen`.
fn forbidden_sort<'a>(
    terms: &Terms<'a>,
    vocabulary: &Vocabulary<'a>,
    formulas: &[Term<'a>],
    seen: &mut FxHashSet<SymbolId>,
) -> Option<BuiltInSort> {
    let mut pending = formulas.to_vec();
    let mut forbidden = None;
    while let Some(term) = pending.pop() {
        term.visit(&mut |part| {
            if let Some(sort) = BuiltInSort::of(terms, part)
                && !vocabulary.permits_sort(sort)
            {
                forbidden.get_or_insert(sort);
            }
            if let Some(symbol) = part.symbol()
                && seen.insert(symbol)
            {
                pending.extend(terms.symbol(symbol).sorts_of_terms());
            }
            true
        });
    }
    forbidden
}

/// Whether the formula says that two distinct objects differ, and the vocabulary does not.
fn is_unknown_pair<'a>(terms: &Terms<'a>, vocabulary: &Vocabulary<'a>, formula: Term<'a>) -> bool {
    let Some(equation) = formula.as_disequation() else {
        return false;
    };
    let pair = [equation.left, equation.right];
    let is_object = |side| *terms.interpretation(side) == Interpretation::DistinctObject;
    pair.into_iter().all(is_object)
        && vocabulary
            .statement(terms, TheoryAxiom::Objects(pair))
            .is_none()
}

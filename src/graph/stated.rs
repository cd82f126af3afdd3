//! The problem that a proof states, and what a proof has beyond its problem.

use super::steps::{Graph, Origin};
use crate::diagnostic::{Diagnostic, Error};
use crate::kernel::{
    BuiltInSort, Head, Input, Interpretation, Term, Terms, TheoryAxiom, Vocabulary,
};
use crate::problem::Problem;
use rustc_hash::FxHashSet;
use std::rc::Rc;

impl<'a> Graph<'a> {
    /// The problem as the proof states it. Each conjecture is negated, so only their disjunction is proved.
    pub fn stated_problem(&self, terms: &Terms<'a>) -> Problem<'a> {
        let (mut problem, mut conjectures) = (Problem::default(), Vec::new());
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
        problem.vocabulary = Rc::new(Vocabulary::new(
            terms,
            &problem.sequent,
            declared,
            self.logic,
        ));
        problem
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
            let mut pending = step.parts().to_vec();
            let mut foreign = None;
            while let Some(term) = pending.pop() {
                term.visit(&mut |part| {
                    foreign = foreign
                        .or(BuiltInSort::of(terms, part)
                            .filter(|&sort| !vocabulary.permits_sort(sort)));
                    if let Some(symbol) = part.symbol().filter(|&symbol| seen.insert(symbol)) {
                        pending.extend(terms.symbol(symbol).sorts_of_terms());
                    }
                    true
                });
            }
            if let Some(sort) = foreign {
                let diagnostic =
                    Diagnostic::new(format!("step {} has {}", step.name, sort.refusal()));
                return Err(Error::Unreadable(diagnostic.at(step.span, "this step")));
            }
        }
        Ok(())
    }

    /// Vampire says in one step that all the distinct objects of its problem differ. Without the problem, that can be
    /// assumed only of those in the proof's inputs. The other pairs are dropped, and a step that needs one is a hole.
    pub fn drop_unknown_objects(&mut self, vocabulary: &Vocabulary<'a>, terms: &Terms<'a>) {
        let is_unknown_pair = |conjunct: &Term<'a>| {
            let Some((Head::Eq, &[_, left, right])) =
                conjunct.negated().map(|atom| (atom.head, atom.args))
            else {
                return false;
            };
            [left, right]
                .iter()
                .all(|&side| *terms.interpretation(side) == Interpretation::DistinctObject)
                && vocabulary
                    .statement(terms, TheoryAxiom::Objects([left, right]))
                    .is_none()
        };
        if !terms
            .symbol_ids()
            .any(|id| terms.symbol(id).interpretation == Interpretation::DistinctObject)
        {
            return;
        }
        for step in self
            .steps
            .node_weights_mut()
            .filter(|step| step.origin == Origin::Inference)
        {
            let Some(formula) = step.formula.filter(|formula| formula.head == Head::And) else {
                continue;
            };
            let (unknown, others): (Vec<_>, Vec<_>) = formula
                .operands(Head::And)
                .into_iter()
                .partition(is_unknown_pair);
            if !unknown.is_empty() {
                step.formula = Some(terms.conjunction(&others));
            }
        }
    }
}

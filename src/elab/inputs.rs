//! Proves each leaf of the proof from the sequent.

use super::context::{Goal, Premise};
use super::ir::{Fact, FactId, Justification, Proof, Rule};
use super::steps::Elaborator;
use crate::diagnostic::{Diagnostic, Error};
use crate::graph::{Match, Origin, StepId, Support};
use crate::logic::{Head, Input};
use crate::report::{Axiom, Hole};
use petgraph::Direction;

impl<'g, 'a> Elaborator<'g, 'a> {
    /// Lists the conjectures, and supposes that the goal is false.
    pub(super) fn suppose(&mut self) {
        let mut warning = Diagnostic::default();
        for step in self.graph.steps.node_weights().filter(|_| self.problem.is_none()) {
            if let Origin::Conjecture(name) = &step.origin {
                self.report.conjectures.push(Axiom { step: step.name.clone(), name: name.clone() });
                warning = warning.at(step.span, format!("conjecture {}", step.name));
            }
        }
        if let count @ 2.. = self.report.conjectures.len() {
            warning.message = format!(
                "the proof has {count} conjectures and negates each, so qed states only their disjunction"
            );
            self.report.warnings.push(warning);
        }
        let unused =
            |input: &Input<'_>| Axiom { step: input.name.to_owned(), name: Some(input.name.to_owned()) };
        self.report.conjectures.extend(self.conjectures().iter().map(unused));
        if let Some(goal) = self.sequent.goal {
            self.context.step = "negated_conjecture";
            self.supposition = Some(self.add(self.context.proofs.not(goal), Justification::Supposition));
        }
    }

    /// The problem's, each of which has to be proved.
    fn conjectures(&self) -> &'g [Input<'a>] {
        self.problem.map_or(&[], |problem| &problem.conjectures)
    }

    /// Proves `goal`, which has no premise yet, from the first candidate that gives it.
    pub(super) fn leaf(&mut self, id: StepId, mut goal: Goal<'a>) -> Result<Option<Proof<'a>>, Error> {
        let leaf = &self.leaves.0[&id];
        let is_used = id == self.graph.refutation
            || self.graph.steps.neighbors_directed(id, Direction::Outgoing).next().is_some();
        if !is_used && self.problem.is_some() && !matches!(leaf.found, Match::Absent(_)) {
            return Ok(None);
        }
        for &support in &leaf.candidates {
            let mark = self.context.mark();
            let premise = self.support(support);
            goal.premises = vec![Premise { proof: premise, clause: None }];
            let is_supposition = support == Support::NegatedGoal && premise.conclusion == goal.statement;
            let proof = if is_supposition { Some(premise) } else { self.prove(id, &goal) };
            self.templates.forget(premise.conclusion);
            if let Some(proof) = proof {
                self.note(id, support, mark.facts);
                return Ok(Some(proof));
            }
            self.context.roll_back(mark);
            self.assumed.retain(|_, fact| fact.0 < mark.facts);
        }
        self.context.complaint = Some(match &leaf.found {
            Match::Absent(diagnostic) => return Err(Error::Wrong(diagnostic.clone())),
            Match::Undecided(why) => format!("it cannot be told whether the problem has it: {why}"),
            Match::Same => "no proof from its formula in the problem was found".to_owned(),
        });
        goal.premises.clear();
        if let Some(&support) = leaf.candidates.first() {
            let first_new = self.context.program.facts.len();
            goal.premises.push(Premise { proof: self.support(support), clause: None });
            self.note(id, support, first_new);
        }
        Ok(Some(self.hole(id, &[], &goal)))
    }

    fn support(&mut self, support: Support) -> Proof<'a> {
        let proofs = self.context.proofs;
        let negated_goal = self.supposition.unwrap_or(proofs.hypothesis(proofs.falsum()));
        match support {
            Support::Axiom(at) => self.assume(support, self.sequent.axioms[at], Justification::Axiom(at)),
            Support::NegatedGoal => negated_goal,
            // A refutation of this one's negation says nothing of the others, so they are holes.
            Support::NegatedConjecture(own) => {
                let conjuncts: Vec<Proof<'a>> = (0..self.conjectures().len())
                    .map(|at| match self.conjectures()[at] {
                        input if at == own => proofs.hypothesis(input.formula),
                        input => self.assume(Support::NegatedConjecture(at), input, Justification::Hole),
                    })
                    .collect();
                let pair = |rest: Proof<'a>, first: Proof<'a>| {
                    let conjunction = proofs.make(Head::And, &[first.conclusion, rest.conclusion]);
                    proofs.node(Rule::Pair, &[first, rest], conjunction)
                };
                let goal = conjuncts.into_iter().rev().reduce(pair);
                let refutation = proofs.apply(negated_goal, goal.as_slice());
                self.context.lemma(proofs.assume(&[self.conjectures()[own].formula], refutation))
            }
        }
    }

    /// Cites an axiom or a conjecture that is a hole, each of which is stated once.
    fn assume(&mut self, key: Support, input: Input<'a>, justification: Justification<'a>) -> Proof<'a> {
        let program = &mut self.context.program;
        let fact = Fact { step: input.name, auxiliary: false, statement: input.formula, justification };
        let id: FactId = *self.assumed.entry(key).or_insert_with(|| program.add(fact));
        program.cite(self.context.proofs, id)
    }

    /// Reports what the leaf rests on. The facts from `first_new` on were made for it.
    fn note(&mut self, id: StepId, support: Support, first_new: usize) {
        let step = &self.graph.steps[id];
        let named = |name: Option<&str>| Axiom { step: step.name.clone(), name: name.map(str::to_owned) };
        match (support, &step.origin, self.problem) {
            (Support::Axiom(_), Origin::Axiom(name), None) => self.report.axioms.push(named(name.as_deref())),
            (Support::Axiom(at), ..) => self.report.axioms.push(named(Some(self.sequent.axioms[at].name))),
            (Support::NegatedConjecture(at), ..) => self.report.conjectures[at].step.clone_from(&step.name),
            (Support::NegatedGoal, _, Some(_)) => {
                self.report
                    .conjectures
                    .iter_mut()
                    .for_each(|conjecture| conjecture.step.clone_from(&step.name));
            }
            (Support::NegatedGoal, _, None) => {}
        }
        for fact in &self.context.program.facts[first_new..] {
            if matches!(fact.justification, Justification::Hole) {
                self.report.holes.push(Hole::of_conjecture(fact.step, &step.name, step.span));
            }
        }
    }
}

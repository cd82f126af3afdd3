//! Gives a step the axioms of the problem that it rests on without citing them.

use super::find::Candidates;
use super::listing::without_leaf;
use super::prove::Leaves;
use super::support::Support;
use super::uncited::{choice_operator, distinguishes, equated_terms};
use crate::elab::methods::{Goal, Premise};
use crate::elab::search::Facts;
use crate::kernel::Term;
use crate::logic::Definition;
use crate::report::Report;

impl<'a> Leaves<'_, 'a> {
    /// The axioms that are a `$distinct` of many terms, of which a parent equates two. Vampire
    /// prints no leaf for them.
    pub fn distinct_groups(
        &mut self,
        parents: &[Premise<'a>],
        facts: &mut Facts<'a>,
        report: &mut Report,
    ) -> Vec<Premise<'a>> {
        let proofs = self.proofs;
        let equated = equated_terms(parents);
        self.cite_uncited(
            |axiom| distinguishes(proofs, axiom, &equated),
            facts,
            report,
        )
    }

    /// The axioms of choice for the choice operators in `step`. Vampire takes such an axiom out of
    /// the problem, and then states its instances.
    pub fn choice_axioms(
        &mut self,
        step: Term<'a>,
        facts: &mut Facts<'a>,
        report: &mut Report,
    ) -> Vec<Premise<'a>> {
        let is_wanted =
            |axiom| choice_operator(axiom).is_some_and(|operator| step.mentions(operator));
        self.cite_uncited(is_wanted, facts, report)
    }

    /// The definitions that the goal has unfolded in its first premise, and does not cite.
    pub fn lost_definitions(
        &mut self,
        goal: &Goal<'a>,
        facts: &mut Facts<'a>,
        report: &mut Report,
    ) -> Vec<Premise<'a>> {
        let mut premises = goal.premises.iter().map(|premise| premise.proof.conclusion);
        let first = premises.next();
        let cited = Vec::from_iter(premises.filter_map(Definition::of));
        let lost = self
            .definitions
            .lost(first.as_slice(), goal.statement, &cited);
        self.cite_axioms(&lost, facts, report)
    }

    /// The wanted ones of the axioms that have no leaf, as premises.
    fn cite_uncited(
        &mut self,
        is_wanted: impl Fn(Term<'a>) -> bool,
        facts: &mut Facts<'a>,
        report: &mut Report,
    ) -> Vec<Premise<'a>> {
        let mut wanted = self.uncited.clone();
        wanted.retain(|&at| is_wanted(self.problem.sequent.axioms[at].formula));
        self.cite_axioms(&wanted, facts, report)
    }

    /// The axioms at these positions, as premises. One that no leaf stands for is listed in the
    /// report when it is first used.
    fn cite_axioms(
        &mut self,
        positions: &[usize],
        facts: &mut Facts<'a>,
        report: &mut Report,
    ) -> Vec<Premise<'a>> {
        let mut premises = Vec::new();
        for &at in positions {
            let support = Support::Axiom(at);
            let is_for_leaf = |candidates: &Candidates| candidates.supports == [support];
            if !self.assumed.contains(support) && !self.candidates.values().any(is_for_leaf) {
                report
                    .axioms
                    .push(without_leaf(&support.input(self.problem)));
            }
            let proof = self.assumed.cite(support, facts);
            premises.push(Premise {
                proof,
                clause: None,
            });
        }
        premises
    }
}

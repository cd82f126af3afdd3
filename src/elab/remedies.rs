//! What is done about a step that no method proves: it is refuted, or searched for longer, or given to an outside prover.

use super::delegate::delegate;
use super::holes::Unproved;
use super::methods::Goal;
use super::methods::Method;
use super::prover::Prover;
use super::search::{Allowance, Budget};
use crate::countermodel::Finder;
use crate::kernel::Proof;
use crate::options::{ExternalProver, Rules};
use crate::report::{Countermodel, Report};

/// Under a competition's rules, a longer search may fail so many times.
const MOST_FAILURES: usize = 3;

pub(crate) struct Remedies<'r> {
    finder: Finder,
    failures_left: usize,
    external: Option<ExternalProver<'r>>,
}

impl<'r> Remedies<'r> {
    pub fn new(rules: Option<Rules>, external: Option<ExternalProver<'r>>) -> Self {
        Self {
            finder: Finder::default(),
            failures_left: rules.map_or(0, |_| MOST_FAILURES),
            external,
        }
    }

    fn search_longer<'a>(&mut self, prover: &mut Prover<'a>, goal: &Goal<'a>) -> Option<Proof<'a>> {
        let left = self.failures_left.checked_sub(1)?;
        let proof = prover
            .attempt(
                Method::Saturation,
                goal,
                Budget::new(prover.extension.proofs, Allowance::LAST_TRY, 0),
            )
            .ok();
        self.failures_left = left + usize::from(proof.is_some());
        proof
    }

    /// Cites the goal, if it is proved after all.
    pub(super) fn apply<'a>(
        &mut self,
        prover: &mut Prover<'a>,
        Unproved { goal, claim, hole }: &mut Unproved<'_, 'a>,
        report: &mut Report,
    ) -> Option<Proof<'a>> {
        let gives_meaning = claim
            .as_ref()
            .is_some_and(|claim| !claim.unsettled.is_empty());
        let Some(entries) = claim
            .take()
            .and_then(|claim| self.finder.find(prover.extension.proofs, claim))
        else {
            // One countermodel settles the verdict.
            report.countermodels.is_empty().then_some(())?;
            return self
                .search_longer(prover, goal)
                .or_else(|| delegate(self.external?, prover, goal));
        };
        let model = Countermodel {
            step: hole.step.clone(),
            rule: hole.rule.clone(),
            entries,
        };
        let whatever = if gives_meaning {
            ", whatever its new symbols mean"
        } else {
            ""
        };
        hole.warning.message += &format!("; it is wrong{whatever}");
        hole.warning.help = Some(format!("a countermodel: {}", model.summary()));
        report.countermodels.push(model);
        None
    }
}

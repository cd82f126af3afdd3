//! What is done about a step that no method proves: it is refuted, or searched for longer, or given
//! to an outside prover.

use super::delegate::delegate;
use super::holes::{self, Unproved};
use super::methods::Goal;
use super::prover::Prover;
use super::search::Budget;
use crate::countermodel::Finder;
use crate::dialect::Method;
use crate::kernel::Proof;
use crate::limits::steps::{Allowance, MOST_FAILED_LONG_SEARCHES};
use crate::options::{ExternalProver, Rules};
use crate::report::{Countermodel, Report};

pub(crate) struct LastResort<'r> {
    finder: Finder,
    /// How many more long searches may fail.
    failures_left: usize,
    external: Option<ExternalProver<'r>>,
}

impl<'r> LastResort<'r> {
    /// There are long searches only under a competition's `rules`.
    pub fn new(rules: Option<Rules>, external: Option<ExternalProver<'r>>) -> Self {
        Self {
            finder: Finder::default(),
            failures_left: rules.map_or(0, |_| MOST_FAILED_LONG_SEARCHES),
            external,
        }
    }

    /// Cites the goal, if it is proved after all.
    pub(super) fn apply<'a>(
        &mut self,
        prover: &mut Prover<'a>,
        unproved: &mut Unproved<'_, 'a>,
        report: &mut Report,
    ) -> Option<Proof<'a>> {
        if let Some(model) = self.refute(prover, unproved) {
            report.countermodels.push(model);
        }
        // One countermodel settles the verdict, so no more time is spent on any step.
        if !report.countermodels.is_empty() {
            return None;
        }
        self.search_longer(prover, unproved.goal)
            .or_else(|| delegate(self.external?, prover, unproved.goal))
    }

    /// If there is a countermodel, the warning of the hole gets it too.
    fn refute<'a>(
        &mut self,
        prover: &Prover<'a>,
        unproved: &mut Unproved<'_, 'a>,
    ) -> Option<Countermodel> {
        let claim = unproved.claim.take()?;
        let has_new_symbols = !claim.unsettled.is_empty();
        let entries = self.finder.find(prover.extension.proofs, claim)?;
        let hole = &mut unproved.hole;
        let model = Countermodel {
            step: hole.step.clone(),
            rule: hole.rule.clone(),
            entries,
        };
        hole.warning.message += "; it is wrong";
        if has_new_symbols {
            hole.warning.message += ", whatever its new symbols mean";
        }
        let advice = format!("a countermodel: {}", model.summary());
        hole.warning.help = Some(holes::help(&hole.step, Some(&advice)));
        Some(model)
    }

    fn search_longer<'a>(&mut self, prover: &mut Prover<'a>, goal: &Goal<'a>) -> Option<Proof<'a>> {
        if self.failures_left == 0 {
            return None;
        }
        let budget = Budget::new(prover.extension.proofs, Allowance::LAST_TRY, goal.size());
        let outcome = prover.attempt(Method::Saturation, goal, budget);
        if outcome.is_err() {
            self.failures_left -= 1;
        }
        outcome.ok()
    }
}

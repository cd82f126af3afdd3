//! What is done about a step that no method proves: it is refuted, or else given to an outside prover.

use super::delegate::delegate;
use super::holes::Unproved;
use super::prover::Prover;
use crate::countermodel::Finder;
use crate::kernel::Proof;
use crate::options::ExternalProver;
use crate::report::{Countermodel, Report};

pub(crate) struct Remedies<'r> {
    finder: Finder,
    external: Option<ExternalProver<'r>>,
}

impl<'r> Remedies<'r> {
    pub fn new(external: Option<ExternalProver<'r>>) -> Self {
        Self { finder: Finder::default(), external }
    }

    /// Cites the goal, if it is proved after all.
    pub(super) fn apply<'a>(
        &mut self,
        prover: &mut Prover<'a>,
        Unproved { goal, claim, hole }: &mut Unproved<'_, 'a>,
        report: &mut Report,
    ) -> Option<Proof<'a>> {
        let gives_meaning = claim.as_ref().is_some_and(|claim| !claim.unsettled.is_empty());
        let Some(entries) = claim.take().and_then(|claim| self.finder.find(prover.extension.proofs, claim))
        else {
            return delegate(self.external?, prover, goal);
        };
        let model = Countermodel { step: hole.step.clone(), rule: hole.rule.clone(), entries };
        let whatever = if gives_meaning { ", whatever its new symbols mean" } else { "" };
        hole.warning.message += &format!("; it is wrong{whatever}");
        hole.warning.help = Some(format!("a countermodel: {}", model.summary()));
        report.countermodels.push(model);
        None
    }
}

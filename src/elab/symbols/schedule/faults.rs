//! When a fault in a new symbol is the prover's, and how it is reported.

use crate::diagnostic::Diagnostic;
use crate::dialect::RuleKind;
use crate::graph::{Graph, Step, StepId};
use crate::kernel::{SymbolId, Terms};

/// Whether a step of a known rule says that the symbol is new. Only then is a fault in its meaning
/// the prover's.
pub(crate) fn announces(step: &Step<'_>, symbol: SymbolId, terms: &Terms<'_>) -> bool {
    is_held_to_its_announcements(step) && step.new_symbols.contains(&terms.symbol(symbol).name)
}

/// Whether the symbols that the step lists as new must be fresh.
pub(super) fn is_held_to_its_announcements(step: &Step<'_>) -> bool {
    step.doubt.is_none() && step.kind != RuleKind::Claim
}

/// A diagnostic for the step `id`. It also points at the `other` step, with a caption such as
/// "introduces it".
pub(super) fn fault(
    graph: &Graph<'_>,
    id: StepId,
    message: &str,
    other: Option<(StepId, &str)>,
) -> Diagnostic {
    let step = &graph.steps[id];
    let headline = format!("step {} ({}): {message}", step.name, step.rule);
    let diagnostic = Diagnostic::new(headline).at(step.span, "this step");
    let Some((other, caption)) = other else {
        return diagnostic;
    };
    let other = &graph.steps[other];
    diagnostic.at(other.span, format!("step {} {caption}", other.name))
}

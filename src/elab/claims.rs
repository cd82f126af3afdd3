//! What a step claims at the least. A right step need not follow from its parents: it may give a symbol its meaning,
//! or rest on one. A countermodel of less than that would condemn a right proof.

use super::methods::Goal;
use super::rules;
use super::search::{Variables, applies_to_distinct_vars};
use super::symbols::{Extension, Schedule};
use crate::countermodel::Claim;
use crate::graph::{Graph, Origin, RuleKind, StepId};
use crate::kernel::{Head, SymbolId, Term, Terms};
use rustc_hash::FxHashSet;

/// That the conclusion follows from the premises.
pub(super) fn plain<'a>(goal: &Goal<'a>) -> Claim<'a> {
    Claim::plain(goal.premises.iter().map(|premise| premise.proof.conclusion).collect(), goal.statement)
}

/// None if the step may rest on something that is not at hand.
pub(super) fn of_step<'a>(
    graph: &Graph<'a>,
    schedule: &Schedule,
    extension: &Extension<'a>,
    id: StepId,
    goal: &Goal<'a>,
) -> Option<Claim<'a>> {
    let (step, parents, terms) = (&graph.steps[id], graph.parents(id), extension.proofs);
    let is_denied =
        |id: StepId| graph.steps[id].origin.is_conjecture() || graph.steps[id].kind == RuleKind::Subgoal;
    // Some provers rewrite the conjecture before they negate it.
    let works_on_the_goal = step.kind == RuleKind::Negation
        && !parents.iter().any(|&parent| is_denied(parent))
        || has_negated_descendant(graph, id);
    if works_on_the_goal
        || matches!(
            step.kind,
            RuleKind::Distinctness | RuleKind::ChoiceInstance | RuleKind::PolarityFlip | RuleKind::Subgoal
        )
    {
        return None;
    }
    let (mut claim, is_plain) = (plain(goal), rules::is_plain_consequence(&step.rule));
    claim.unsettled.extend(goal.introduced.iter().filter(|_| !is_plain));
    let definitions = Vec::from_iter(
        parents.into_iter().filter(|&parent| graph.steps[parent].origin == Origin::Definition),
    );
    // A symbol that a definition only mentions has its meaning from elsewhere.
    for &parent in definitions.iter().filter(|&&parent| !schedule.defined_by(parent).is_empty()) {
        schedule.introduced[parent.index()].iter().for_each(|symbol| _ = claim.unsettled.remove(symbol));
    }
    for parent in definitions {
        let (formula, defined) = (graph.steps[parent].statement(terms), schedule.defined_by(parent));
        let is_settled = matches!(*defined, [symbol] if extension.symbols.definitions.contains(symbol) && is_explicit(terms, graph.steps[parent].as_printed(terms), symbol));
        if !is_settled {
            claim.unsettled.extend(defined);
            claim
                .premises
                .retain(|&premise| premise != formula && Some(premise) != graph.steps[parent].formula);
            claim.definitions.push(formula);
        }
    }
    if !is_plain {
        add_meanings(&mut claim, extension, rules::methods(&step.rule).is_empty());
    }
    Some(claim)
}

/// Whether a chain of steps with one parent leads from it to a negation.
fn has_negated_descendant(graph: &Graph<'_>, id: StepId) -> bool {
    let mut pending = vec![id];
    while let Some(step) = pending.pop() {
        pending.extend(graph.children(step).filter(|&child| graph.parents(child).len() == 1));
        if step != id && graph.steps[step].kind == RuleKind::Negation {
            return true;
        }
    }
    false
}

/// Whether the definition of the symbol is an equation or an equivalence, which leaves it one meaning.
fn is_explicit<'a>(terms: &'a Terms<'a>, definition: Term<'a>, symbol: SymbolId) -> bool {
    let (_, matrix) = Variables::from(terms, 0).opened(definition);
    let is_head = |side: &Term<'a>| {
        side.signed().1.symbol() == Some(symbol) && applies_to_distinct_vars(side.signed().1)
    };
    matches!(matrix.head, Head::Iff | Head::Eq) && matrix.args.iter().any(is_head)
}

/// Adds the meanings that the claim's other symbols have been given, since a step need not cite them.
/// Only a rule that is not known may rest on that of a Skolem symbol.
fn add_meanings<'a>(
    claim: &mut Claim<'a>,
    Extension { proofs, symbols, .. }: &Extension<'a>,
    with_choices: bool,
) {
    let (mut pending, mut seen) =
        ([&claim.premises[..], &claim.definitions, &[claim.conclusion]].concat(), FxHashSet::default());
    while let Some(formula) = pending.pop() {
        formula.for_each_symbol(|symbol| {
            if !seen.insert(symbol) || claim.unsettled.contains(&symbol) {
                return;
            }
            let head = Variables::from(proofs, 0).application_of(symbol);
            let meaning = match symbols.witnessed(head) {
                Some(existential) => {
                    with_choices.then(|| proofs.imp(existential, proofs.open(existential, &[head])))
                }
                None => symbols
                    .unfold(head)
                    .filter(|_| proofs.sort_of(head).head != Head::Set)
                    .map(|body| proofs.same(head, body)),
            };
            let meaning = meaning.map(|meaning| proofs.forall(head.args, meaning));
            pending.extend(meaning);
            claim.premises.extend(meaning);
        });
    }
}

//! What a step claims at the least. A right step need not follow from its parents: it may give a symbol its meaning,
//! or rest on one. A countermodel of less than that would condemn a right proof.

use super::methods::Goal;
use super::notation::{self, require_one_reading};
use super::search::{Variables, applies_to_distinct_vars};
use super::symbols::{Extension, Schedule};
use crate::countermodel::Claim;
use crate::dialect;
use crate::graph::{Doubt, Graph, Origin, RuleKind, Step, StepId};
use crate::kernel::{Head, Interpretation, SymbolId, Term, Terms};
use crate::problem::Problem;
use rustc_hash::FxHashSet;

/// That the conclusion follows from the premises.
pub(super) fn plain<'a>(goal: &Goal<'a>) -> Claim<'a> {
    Claim::plain(
        goal.premises
            .iter()
            .map(|premise| premise.proof.conclusion)
            .collect(),
        goal.statement,
    )
}

/// What it takes to tell the claim of a step.
pub(super) struct Claims<'c, 'a> {
    pub graph: &'c Graph<'a>,
    pub schedule: &'c Schedule,
    pub extension: &'c Extension<'a>,
    pub problem: &'c Problem<'a>,
    /// Whether there is no problem, and some step may rest on its datatypes or defined functions.
    pub may_lack_declarations: bool,
}

impl<'a> Claims<'_, 'a> {
    pub fn of_step(&self, id: StepId, goal: &Goal<'a>) -> Result<Claim<'a>, Doubt> {
        let Self {
            graph,
            schedule,
            extension,
            ..
        } = *self;
        let step = &graph.steps[id];
        let is_plain = dialect::is_plain_consequence(&step.rule);
        step.doubt.clone().map_or(Ok(()), Err)?;
        if self.may_lack_declarations && !is_plain {
            return Err(Doubt::Declarations);
        }
        let flips_polarity = step.kind == RuleKind::PolarityFlip;
        if flips_polarity || self.works_on_the_goal(id) || !is_plain && self.may_rest_on_more(id) {
            return Err(Doubt::Unstated);
        }
        for read in graph.parents(id).into_iter().chain([id]) {
            require_one_reading(graph, &graph.steps[read], extension.proofs)?;
        }
        let claim = weakest_claim(graph, schedule, extension, id, goal);
        // A plain inference holds whatever the symbols mean. Another may rest on a meaning that was not found.
        let has_meaning = |symbol| {
            claim.unsettled.contains(&symbol) || extension.symbols.definitions.contains(symbol)
        };
        self.require_known_symbols(&claim, |symbol| is_plain || has_meaning(symbol))?;
        Ok(claim)
    }

    /// That the refuted subgoals imply the conjecture.
    pub fn of_subgoals(&self, goal: &Goal<'a>) -> Result<Claim<'a>, Doubt> {
        let claim = plain(goal);
        self.require_known_symbols(&claim, |_| false)?;
        Ok(claim)
    }

    /// A model may choose the meaning of the problem's symbols, and of introduced ones that are `eligible`.
    fn require_known_symbols(
        &self,
        claim: &Claim<'a>,
        eligible: impl Fn(SymbolId) -> bool,
    ) -> Result<(), Doubt> {
        let terms = self.extension.proofs;
        let is_known = |symbol: SymbolId| {
            self.schedule.input_symbols.contains(&symbol)
                || self.problem.is_given && (symbol.0 as usize) < self.problem.symbol_count
                // The search has made this one up, for the meaning of another.
                || (symbol.0 as usize) >= self.schedule.symbol_count
                || eligible(symbol) && self.schedule.is_known_to_be_introduced(self.graph, symbol, terms)
        };
        notation::require_known_symbols(terms, claim.formulas(), is_known)
    }

    /// Some provers rewrite the conjecture before they negate it.
    fn works_on_the_goal(&self, id: StepId) -> bool {
        let graph = self.graph;
        let is_denied = |id: StepId| {
            graph.steps[id].origin.is_conjecture() || graph.steps[id].kind == RuleKind::Subgoal
        };
        let cites_goal = graph.parents(id).into_iter().any(is_denied);
        if graph.steps[id].kind == RuleKind::Negation {
            return !cites_goal;
        }
        // A rule that is not known may be the negation.
        let may_negate =
            |step: &Step<'_>| step.kind == RuleKind::Negation || cites_goal && step.doubt.is_some();
        has_descendant(graph, id, may_negate)
    }

    /// Whether the step may rest on an axiom that it does not cite, or on another reading of its symbols.
    fn may_rest_on_more(&self, id: StepId) -> bool {
        let terms = self.extension.proofs;
        match self.graph.steps[id].kind {
            RuleKind::Distinctness | RuleKind::ChoiceInstance | RuleKind::Subgoal => true,
            // Vampire may print the name of either like a symbol of the problem.
            RuleKind::Claim | RuleKind::Split => self.schedule.defined_by(id).is_empty(),
            _ => terms
                .symbol_ids()
                .any(|symbol| terms.symbol(symbol).interpretation == Interpretation::Distinct),
        }
    }
}

fn weakest_claim<'a>(
    graph: &Graph<'a>,
    schedule: &Schedule,
    extension: &Extension<'a>,
    id: StepId,
    goal: &Goal<'a>,
) -> Claim<'a> {
    let (step, parents, terms) = (&graph.steps[id], graph.parents(id), extension.proofs);
    let (mut claim, is_plain) = (plain(goal), dialect::is_plain_consequence(&step.rule));
    claim
        .unsettled
        .extend(goal.introduced.iter().filter(|_| !is_plain));
    let definitions = Vec::from_iter(
        parents
            .into_iter()
            .filter(|&parent| graph.steps[parent].origin == Origin::Definition),
    );
    // A symbol that a definition only mentions has its meaning from elsewhere.
    for &parent in definitions
        .iter()
        .filter(|&&parent| !schedule.defined_by(parent).is_empty())
    {
        schedule.introduced[parent.index()]
            .iter()
            .for_each(|symbol| _ = claim.unsettled.remove(symbol));
    }
    for parent in definitions {
        let (formula, defined) = (
            graph.steps[parent].statement(terms),
            schedule.defined_by(parent),
        );
        let is_settled = matches!(*defined, [symbol] if extension.symbols.definitions.contains(symbol) && is_explicit(terms, graph.steps[parent].as_printed(terms), symbol));
        if !is_settled && !defined.is_empty() {
            claim.unsettled.extend(defined);
            claim.premises.retain(|&premise| {
                premise != formula && Some(premise) != graph.steps[parent].formula
            });
            claim.definitions.push(formula);
        }
    }
    if !is_plain {
        add_meanings(
            &mut claim,
            extension,
            dialect::methods_of(&step.rule).is_empty(),
        );
    }
    claim
}

/// Whether a chain of steps with one parent leads from it to a wanted one.
fn has_descendant(graph: &Graph<'_>, id: StepId, is_wanted: impl Fn(&Step<'_>) -> bool) -> bool {
    let mut pending = vec![id];
    while let Some(step) = pending.pop() {
        pending.extend(
            graph
                .children(step)
                .filter(|&child| graph.parents(child).len() == 1),
        );
        if step != id && is_wanted(&graph.steps[step]) {
            return true;
        }
    }
    false
}

/// Whether the definition of the symbol is an equation or an equivalence, which leaves it one meaning.
fn is_explicit<'a>(terms: &'a Terms<'a>, definition: Term<'a>, symbol: SymbolId) -> bool {
    let (_, matrix) = Variables::from(terms, 0).opened(definition);
    let is_head = |side: &Term<'a>| {
        side.atom().symbol() == Some(symbol) && applies_to_distinct_vars(side.atom())
    };
    matches!(matrix.head, Head::Iff | Head::Eq) && matrix.args.iter().any(is_head)
}

/// Adds the meanings that the claim's other symbols have been given, since a step need not cite them.
/// Only a rule with no method of its own may rest on that of a Skolem symbol.
fn add_meanings<'a>(
    claim: &mut Claim<'a>,
    Extension {
        proofs, symbols, ..
    }: &Extension<'a>,
    with_choices: bool,
) {
    let (mut pending, mut seen) = (Vec::from_iter(claim.formulas()), FxHashSet::default());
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

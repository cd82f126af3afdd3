//! What a step claims at the least. A right step need not follow from its parents: it may give a
//! symbol its meaning, or rest on one. A countermodel of less than that would condemn a right
//! proof.

use super::methods::Goal;
use super::notation::{self, require_one_reading};
use super::search::{Variables, applies_to_distinct_vars};
use super::symbols::{Extension, Schedule};
use crate::countermodel::Claim;
use crate::dialect::{self, RuleKind};
use crate::graph::{Doubt, Graph, Origin, Step, StepId};
use crate::kernel::{Head, Interpretation, SymbolId, Term, Terms};
use crate::problem::Problem;
use rustc_hash::FxHashSet;

/// That the conclusion follows from the premises.
pub(super) fn plain<'a>(goal: &Goal<'a>) -> Claim<'a> {
    let premises = goal.premises.iter().map(|premise| premise.proof.conclusion);
    Claim::plain(premises.collect(), goal.statement)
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
    /// The weakest claim that the step can be making, or why vdkc cannot tell.
    pub fn of_step(&self, id: StepId, goal: &Goal<'a>) -> Result<Claim<'a>, Doubt> {
        let graph = self.graph;
        let extension = self.extension;
        let step = &graph.steps[id];
        let is_plain = dialect::is_plain_consequence(&step.rule);
        if let Some(doubt) = &step.doubt {
            return Err(doubt.clone());
        }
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
        let claim = self.weakest_claim(id, goal);
        // A plain inference holds whatever the symbols mean. Another may rest on a meaning that was
        // not found.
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

    /// A symbol is *unsettled* if the step may hold for just one of its meanings. A countermodel
    /// has to refute them all.
    fn weakest_claim(&self, id: StepId, goal: &Goal<'a>) -> Claim<'a> {
        let rule = &self.graph.steps[id].rule;
        let is_plain = dialect::is_plain_consequence(rule);
        let mut claim = plain(goal);
        if !is_plain {
            claim.unsettled.extend(&goal.introduced);
        }
        let mut definitions = self.graph.parents(id);
        definitions.retain(|&parent| {
            self.graph.steps[parent].origin == Origin::Definition
                && !self.schedule.defined_by(parent).is_empty()
        });
        // A symbol that a definition only mentions has its meaning from elsewhere.
        for definition in &definitions {
            for symbol in &self.schedule.introduced[definition.index()] {
                claim.unsettled.remove(symbol);
            }
        }
        for definition in definitions {
            self.unsettle_if_implicit(definition, &mut claim);
        }
        if !is_plain {
            let has_no_method = dialect::methods_of(rule).is_empty();
            add_meanings(&mut claim, self.extension, has_no_method);
        }
        claim
    }

    /// A definition that leaves its symbols several meanings is no premise, but a condition on the
    /// choice of one.
    fn unsettle_if_implicit(&self, definition: StepId, claim: &mut Claim<'a>) {
        let terms = self.extension.proofs;
        let step = &self.graph.steps[definition];
        let formula = step.statement(terms);
        let defined = self.schedule.defined_by(definition);
        if let &[symbol] = defined
            && self.extension.symbols.definitions.contains(symbol)
            && is_explicit(terms, step.as_printed(terms), symbol)
        {
            return;
        }
        claim.unsettled.extend(defined);
        let is_other = |&premise: &Term<'a>| premise != formula && Some(premise) != step.formula;
        claim.premises.retain(is_other);
        claim.definitions.push(formula);
    }

    /// A model may choose the meaning of the problem's symbols, and of introduced ones that are
    /// `eligible`.
    fn require_known_symbols(
        &self,
        claim: &Claim<'a>,
        eligible: impl Fn(SymbolId) -> bool,
    ) -> Result<(), Doubt> {
        let terms = self.extension.proofs;
        let is_known = |symbol: SymbolId| {
            let index = symbol.0 as usize;
            let is_of_problem = self.problem.is_given && index < self.problem.symbol_count;
            // The search makes symbols up, for the meanings of others.
            let is_made_up = index >= self.schedule.symbol_count;
            let is_introduced = || {
                self.schedule
                    .is_known_to_be_introduced(self.graph, symbol, terms)
            };
            self.schedule.input_symbols.contains(&symbol)
                || is_of_problem
                || is_made_up
                || eligible(symbol) && is_introduced()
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

    /// Whether the step may rest on an axiom that it does not cite, or on another reading of its
    /// symbols.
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

/// Whether a chain of steps with one parent leads from it to a wanted one.
fn has_descendant(graph: &Graph<'_>, id: StepId, is_wanted: impl Fn(&Step<'_>) -> bool) -> bool {
    let mut pending = vec![id];
    while let Some(step) = pending.pop() {
        let has_one_parent = |&child: &StepId| graph.parents(child).len() == 1;
        pending.extend(graph.children(step).filter(has_one_parent));
        if step != id && is_wanted(&graph.steps[step]) {
            return true;
        }
    }
    false
}

/// Whether the definition of the symbol is an equation or an equivalence, which leaves it one
/// meaning.
fn is_explicit<'a>(terms: &'a Terms<'a>, definition: Term<'a>, symbol: SymbolId) -> bool {
    let (_, matrix) = Variables::from(terms, 0).opened(definition);
    let is_head = |side: &Term<'a>| {
        side.atom().symbol() == Some(symbol) && applies_to_distinct_vars(side.atom())
    };
    matches!(matrix.head, Head::Iff | Head::Eq) && matrix.args.iter().any(is_head)
}

/// Adds the meanings that the claim's other symbols have been given, since a step need not cite
/// them. Only a rule with no method of its own may rest on that of a Skolem symbol.
fn add_meanings<'a>(claim: &mut Claim<'a>, extension: &Extension<'a>, with_skolem_axioms: bool) {
    let mut pending: Vec<Term<'a>> = claim.formulas().collect();
    let mut seen = FxHashSet::default();
    while let Some(formula) = pending.pop() {
        formula.for_each_symbol(|symbol| {
            if seen.insert(symbol)
                && !claim.unsettled.contains(&symbol)
                && let Some(axiom) = defining_axiom(extension, symbol, with_skolem_axioms)
            {
                pending.push(axiom);
                claim.premises.push(axiom);
            }
        });
    }
}

/// `∀x. f(x) = body` for a defined symbol, and `∀x. (∃y. p(x, y)) → p(x, f(x))` for a Skolem
/// symbol.
fn defining_axiom<'a>(
    extension: &Extension<'a>,
    symbol: SymbolId,
    with_skolem_axioms: bool,
) -> Option<Term<'a>> {
    let terms = extension.proofs;
    let head = Variables::from(terms, 0).application_of(symbol);
    let meaning = match extension.symbols.witnessed(head) {
        Some(_) if !with_skolem_axioms => return None,
        Some(existential) => terms.imp(existential, terms.open(existential, &[head])),
        None => {
            let body = extension.symbols.unfold(head)?;
            // There is no equation between sorts.
            if terms.sort_of(head).head == Head::Set {
                return None;
            }
            terms.same(head, body)
        }
    };
    Some(terms.forall(head.args, meaning))
}

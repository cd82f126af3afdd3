//! Whether a leaf that is not proved from the problem is certainly none of its formulas.

use super::find::{Finder, Suspect};
use super::invariant::invariant;
use crate::countermodel::{self, Claim};
use crate::diagnostic::Diagnostic;
use crate::elab::notation::{require_known_symbols, require_one_reading};
use crate::graph::{Doubt, Graph, Origin, RuleKind, StepId};
use crate::kernel::{Domain, Head, Input, Interpretation, Logic, SymbolId, Term, Terms};
use crate::problem::Problem;

/// If more formulas than this have the symbols of a leaf, they are not all told from it.
const MOST_RELATIVES: usize = 64;

pub(super) enum Absence {
    Certain(Diagnostic),
    /// Why the leaf is only a hole.
    Uncertain(String),
}

pub(super) struct Leaf<'l, 'a> {
    pub graph: &'l Graph<'a>,
    pub problem: &'l Problem<'a>,
    pub terms: &'l Terms<'a>,
    pub id: StepId,
    pub formula: Term<'a>,
}

impl<'a> Leaf<'_, 'a> {
    /// It takes notation that vdkc knows, and then a model for each formula that the leaf could be a spelling of.
    pub fn judge(&self, finder: &Finder<'_, 'a>, models: &mut countermodel::Finder) -> Absence {
        let Suspect {
            asserted,
            namesakes,
            relatives,
        } = finder.suspect(&self.graph.steps[self.id], self.formula);
        let step = &self.graph.steps[self.id];
        let other_role = self.in_other_role();
        let fault = match (other_role, namesakes.first()) {
            (Some((input, role)), _) => {
                let used = if step.origin.is_conjecture() {
                    "conjecture"
                } else {
                    "axiom"
                };
                format!(
                    "is used as {used}, but in the problem {} is {role}",
                    input.name
                )
            }
            (None, Some(namesake)) => format!("differs from {} in the problem", namesake.name),
            (None, None) => "is not a formula of the problem".to_owned(),
        };
        let originals = if namesakes.is_empty() {
            &relatives
        } else {
            &namesakes
        };
        if let Err(doubt) =
            self.require_known_notation(originals, other_role.map(|(input, _)| input))
        {
            return Absence::Uncertain(doubt.excuse(&format!("as vdkc reads it, it {fault}")));
        }
        let mut is_false_with = |premises: Vec<Term<'a>>| {
            models
                .find(self.terms, Claim::plain(premises, asserted))
                .is_some()
        };
        let is_certain = match originals.len() {
            // A prover may add formulas that are valid, such as the axioms of equality.
            0 => is_false_with(Vec::new()),
            1..=MOST_RELATIVES => originals
                .iter()
                .all(|original| is_false_with(vec![original.formula])),
            _ => false,
        };
        if !is_certain {
            return Absence::Uncertain(
                "it was neither found in the problem nor shown to say something else".to_owned(),
            );
        }
        let diagnostic =
            Diagnostic::new(format!("step {} {fault}", step.name)).at(step.span, "this input");
        Absence::Certain(match namesakes.first().filter(|_| other_role.is_none()) {
            Some(namesake) => diagnostic.help(format!("the problem has {}", self.stated(namesake))),
            None => diagnostic,
        })
    }

    /// A formula of the problem as the problem has it, where a conjecture is not negated.
    fn stated(&self, input: &Input<'a>) -> String {
        let conjecture = self
            .problem
            .conjectures
            .iter()
            .find(|conjecture| conjecture.name == input.name);
        self.terms.show_briefly(conjecture.unwrap_or(input).formula)
    }

    /// The formula of the problem that the leaf looks like, though its role is not the leaf's.
    fn in_other_role(&self) -> Option<(Input<'a>, &'static str)> {
        let hash = invariant(self.terms, self.formula);
        let roles = [
            (&self.problem.sequent.axioms, "an axiom"),
            (&self.problem.conjectures, "a conjecture"),
            (&self.problem.remarks, "neither asserted nor asked for"),
        ];
        let inputs = roles
            .into_iter()
            .flat_map(|(inputs, role)| inputs.iter().map(move |&input| (input, role)));
        let alike = inputs.filter(|(input, _)| invariant(self.terms, input.formula) == hash);
        let name = self.graph.steps[self.id].origin.name();
        alike.min_by_key(|(input, _)| Some(input.name) != name)
    }

    fn require_known_notation(
        &self,
        originals: &[Input<'a>],
        in_other_role: Option<Input<'a>>,
    ) -> Result<(), Doubt> {
        let step = &self.graph.steps[self.id];
        self.graph.doubt().cloned().map_or(Ok(()), Err)?;
        if self.graph.logic == Logic::HigherOrder || self.problem.logic == Logic::HigherOrder {
            return Err(Doubt::HigherOrder);
        }
        if in_other_role.is_some_and(|input| self.may_have_other_role(input)) {
            return Err(Doubt::Format);
        }
        require_one_reading(self.graph, step, self.terms)?;
        let formulas = || {
            originals
                .iter()
                .map(|input| input.formula)
                .chain([self.formula])
        };
        if let Some(symbol) = formulas().find_map(|formula| self.respelt_symbol(formula)) {
            return Err(Doubt::Symbol(self.terms.symbol(symbol).name.clone()));
        }
        require_known_symbols(self.terms, formulas(), |symbol| {
            self.is_in_problem(symbol) || self.is_only_a_name(symbol)
        })
    }

    /// Some provers print no role for a conjecture that they go on to negate, or call its negation the conjecture.
    /// E asserts a formula of the role `unknown`.
    fn may_have_other_role(&self, input: Input<'a>) -> bool {
        match self.graph.steps[self.id].origin {
            _ if self.problem.roles.contains(&(input.name, "unknown")) => true,
            Origin::Conjecture(_) => self
                .problem
                .roles
                .contains(&(input.name, "negated_conjecture")),
            _ => self
                .graph
                .children(self.id)
                .any(|child| self.graph.steps[child].kind == RuleKind::Negation),
        }
    }

    fn is_in_problem(&self, symbol: SymbolId) -> bool {
        (symbol.0 as usize) < self.problem.symbol_count
    }

    /// Provers round a rational or a real, and expand a `$distinct` or leave it out.
    fn respelt_symbol(&self, formula: Term<'a>) -> Option<SymbolId> {
        let mut found = None;
        formula.for_each_symbol(|id| match &self.terms.symbol(id).interpretation {
            Interpretation::Numeral(Domain::Rat | Domain::Real, _) => found = Some(id),
            Interpretation::Distinct => found = Some(id),
            _ => {}
        });
        found
    }

    /// Whether a symbol that the problem lacks can be no prover's spelling of something that the problem has.
    fn is_only_a_name(&self, symbol: SymbolId) -> bool {
        let bare = |id: SymbolId| self.terms.symbol(id).name.trim_matches('\'').to_lowercase();
        let name = bare(symbol);
        let may_be_meant = |other: SymbolId| {
            let prefix = name.strip_suffix(&bare(other));
            self.terms.symbol(other).is_interpreted()
                || prefix.is_some_and(|prefix| prefix.is_empty() || prefix.ends_with('_'))
        };
        let mut in_problem = self
            .terms
            .symbol_ids()
            .filter(|&other| self.is_in_problem(other));
        !self.terms.is_higher_order()
            && !in_problem.any(may_be_meant)
            && !self.may_come_from_clausification(symbol)
    }

    /// A prover may print a clause of a formula as an input, with its Skolem symbols and its names for subformulas.
    fn may_come_from_clausification(&self, symbol: SymbolId) -> bool {
        let mut has_symbol_of_problem = false;
        self.formula
            .for_each_symbol(|other| has_symbol_of_problem |= self.is_in_problem(other));
        let is_clause = |formula: Term<'a>| {
            formula
                .tail(Head::Forall)
                .operands(Head::Or)
                .iter()
                .all(|operand| operand.is_literal())
        };
        let sequent = &self.problem.sequent;
        let is_clausal = sequent.goal.is_none() && sequent.formulas().all(is_clause);
        is_clause(self.formula)
            && !is_clausal
            && (has_symbol_of_problem || !self.terms.is_predicate(symbol))
    }
}

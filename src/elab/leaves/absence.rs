//! Decides whether a leaf that is not proved from the problem is certainly none of its formulas.
//!
//! That it looks different is no evidence, since provers respell what they read. The leaf must be
//! in notation that vdkc knows. And for each formula that it could be a spelling of, there must be
//! a model of that in which the leaf is false.

use super::find::{Finder, Originals, asserted};
use super::invariant::invariant_hash;
use crate::countermodel::{self, Claim};
use crate::diagnostic::Diagnostic;
use crate::dialect::RuleKind;
use crate::elab::notation::{require_known_symbols, require_one_reading};
use crate::graph::{Doubt, Graph, Step, StepId};
use crate::kernel::{Domain, Head, Input, Interpretation, Logic, SymbolId, Term, Terms};
use crate::limits::symbols::MOST_FORMULAS_RULED_OUT;
use crate::problem::Problem;

/// Whether the problem lacks a leaf.
pub(super) enum Absence {
    /// It does, so the proof is wrong.
    Certain(Diagnostic),
    /// Why the leaf is only a hole.
    Uncertain(String),
}

/// The leaf `id`, which states `formula`.
pub(super) struct Leaf<'l, 'a> {
    pub graph: &'l Graph<'a>,
    pub problem: &'l Problem<'a>,
    pub terms: &'l Terms<'a>,
    pub id: StepId,
    pub formula: Term<'a>,
}

/// A formula of the problem that looks like the leaf, but does not have the leaf's role.
#[derive(Clone, Copy)]
struct InOtherRole<'a> {
    input: Input<'a>,
    /// Such as "a conjecture".
    role: &'static str,
}

impl<'a> Leaf<'_, 'a> {
    /// The leaf is compared with the formulas of its name, or if there are none, with all that have
    /// its symbols.
    pub fn judge(&self, finder: &Finder<'_, 'a>, models: &mut countermodel::Finder) -> Absence {
        let step = self.step();
        let asserted = asserted(self.terms, step, self.formula);
        let Originals {
            with_its_name,
            with_its_symbols,
        } = finder.originals(step, self.formula);
        let originals = if with_its_name.is_empty() {
            &with_its_symbols
        } else {
            &with_its_name
        };
        let in_other_role = self.in_other_role();
        let fault = self.fault(in_other_role, with_its_name.first());

        if let Err(doubt) = self.require_known_notation(originals, in_other_role) {
            return Absence::Uncertain(doubt.excuse(&format!("as vdkc reads it, it {fault}")));
        }
        if !self.follows_from_none(asserted, originals, models) {
            let reason = "it was neither found in the problem nor shown to say something else";
            return Absence::Uncertain(reason.to_owned());
        }
        let mut diagnostic =
            Diagnostic::new(format!("step {} {fault}", step.name)).at(step.span, "this input");
        if in_other_role.is_none()
            && let Some(original) = with_its_name.first()
        {
            diagnostic = diagnostic.help(format!("the problem has {}", self.stated(original)));
        }
        Absence::Certain(diagnostic)
    }

    fn step(&self) -> &Step<'a> {
        &self.graph.steps[self.id]
    }

    /// What is wrong with the leaf, as the rest of a sentence that starts with its name.
    fn fault(
        &self,
        in_other_role: Option<InOtherRole<'a>>,
        with_its_name: Option<&Input<'a>>,
    ) -> String {
        if let Some(InOtherRole { input, role }) = in_other_role {
            let used_as = if self.step().origin.is_conjecture() {
                "conjecture"
            } else {
                "axiom"
            };
            return format!(
                "is used as {used_as}, but in the problem {} is {role}",
                input.name
            );
        }
        match with_its_name {
            Some(original) => format!("differs from {} in the problem", original.name),
            None => "is not a formula of the problem".to_owned(),
        }
    }

    /// Whether each of the `originals` is found to have a model in which `asserted` is false.
    fn follows_from_none(
        &self,
        asserted: Term<'a>,
        originals: &[Input<'a>],
        models: &mut countermodel::Finder,
    ) -> bool {
        let mut has_countermodel = |premises: Vec<Term<'a>>| {
            let claim = Claim::plain(premises, asserted);
            models.find(self.terms, claim).is_some()
        };
        // A prover may add formulas that are valid, such as the axioms of equality.
        if originals.is_empty() {
            return has_countermodel(Vec::new());
        }
        originals.len() <= MOST_FORMULAS_RULED_OUT
            && originals
                .iter()
                .all(|original| has_countermodel(vec![original.formula]))
    }

    /// A formula of the problem as the problem has it, where a conjecture is not negated.
    fn stated(&self, input: &Input<'a>) -> String {
        let mut conjectures = self.problem.conjectures.iter();
        let conjecture = conjectures.find(|conjecture| conjecture.name == input.name);
        self.terms.show_briefly(conjecture.unwrap_or(input).formula)
    }

    /// A formula of any role with the hash of the leaf, if possible with its name. The role cannot
    /// be the leaf's, or the formula would have been a candidate.
    fn in_other_role(&self) -> Option<InOtherRole<'a>> {
        let hash = invariant_hash(self.terms, self.formula);
        let roles = [
            (&self.problem.sequent.axioms, "an axiom"),
            (&self.problem.conjectures, "a conjecture"),
            (&self.problem.remarks, "neither asserted nor asked for"),
        ];
        let mut alike = Vec::new();
        for (inputs, role) in roles {
            for &input in inputs {
                if invariant_hash(self.terms, input.formula) == hash {
                    alike.push(InOtherRole { input, role });
                }
            }
        }
        let name = self.step().origin.name();
        let with_its_name = alike.iter().find(|other| Some(other.input.name) == name);
        with_its_name.or(alike.first()).copied()
    }

    /// Fails if vdkc may have misread the leaf, or if a prover may have respelt one of the
    /// `originals` in some unknown way.
    fn require_known_notation(
        &self,
        originals: &[Input<'a>],
        in_other_role: Option<InOtherRole<'a>>,
    ) -> Result<(), Doubt> {
        if let Some(doubt) = self.graph.doubt() {
            return Err(doubt.clone());
        }
        if self.graph.logic == Logic::HigherOrder || self.problem.logic == Logic::HigherOrder {
            return Err(Doubt::HigherOrder);
        }
        let mut extensions = self.problem.extensions.iter();
        if extensions.any(|used| used.may_be_read_otherwise()) {
            return Err(Doubt::Extension);
        }
        if in_other_role.is_some_and(|other| self.may_have_other_role(other.input)) {
            return Err(Doubt::Format);
        }
        require_one_reading(self.graph, self.step(), self.terms)?;
        let formulas = originals
            .iter()
            .map(|input| input.formula)
            .chain([self.formula]);
        if let Some(symbol) = formulas
            .clone()
            .find_map(|formula| self.respelt_symbol(formula))
        {
            return Err(Doubt::Symbol(self.terms.symbol(symbol).name.clone()));
        }
        let is_known = |symbol| self.is_in_problem(symbol) || self.is_certainly_foreign(symbol);
        require_known_symbols(self.terms, formulas, is_known)
    }

    /// Whether an honest prover may print `input` in the leaf's role.
    fn may_have_other_role(&self, input: Input<'a>) -> bool {
        let has_role = |role| self.problem.roles.contains(&(input.name, role));
        // E asserts a formula of this role.
        if has_role("unknown") {
            return true;
        }
        // Some provers call the negation of a conjecture the conjecture.
        if self.step().origin.is_conjecture() {
            return has_role("negated_conjecture");
        }
        // Others print no role for a conjecture that they go on to negate.
        let mut children = self.graph.children(self.id);
        children.any(|child| self.graph.steps[child].kind == RuleKind::Negation)
    }

    /// The problem is read before the proof, so its symbols have the lowest numbers.
    fn is_in_problem(&self, symbol: SymbolId) -> bool {
        (symbol.0 as usize) < self.problem.symbol_count
    }

    /// A symbol that provers do not print faithfully. They round a rational or a real, and expand a
    /// `$distinct` or leave it out.
    fn respelt_symbol(&self, formula: Term<'a>) -> Option<SymbolId> {
        let mut found = None;
        formula.for_each_symbol(|id| match &self.terms.symbol(id).interpretation {
            Interpretation::Numeral(Domain::Rat | Domain::Real, _) | Interpretation::Distinct => {
                found = Some(id)
            }
            _ => {}
        });
        found
    }

    /// Whether a symbol that the problem lacks can be no prover's spelling of something that the
    /// problem has.
    fn is_certainly_foreign(&self, symbol: SymbolId) -> bool {
        let spelling = |id: SymbolId| self.terms.symbol(id).name.trim_matches('\'').to_lowercase();
        let name = spelling(symbol);
        // A prover may change quotes and case, add a prefix such as `c_`, or have any name for a
        // symbol of a theory.
        let may_be_meant = |other: SymbolId| {
            let prefix = name.strip_suffix(&spelling(other));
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

    /// A prover may print a clause of a formula as an input, with its Skolem symbols and its names
    /// for subformulas.
    fn may_come_from_clausification(&self, symbol: SymbolId) -> bool {
        let sequent = &self.problem.sequent;
        let is_clausal_problem = sequent.goal.is_none() && sequent.formulas().all(is_clause);
        if is_clausal_problem || !is_clause(self.formula) {
            return false;
        }
        // A new predicate is taken for a name only in a clause that also has a symbol of the
        // problem.
        let mut has_symbol_of_problem = false;
        self.formula
            .for_each_symbol(|other| has_symbol_of_problem |= self.is_in_problem(other));
        has_symbol_of_problem || !self.terms.is_predicate(symbol)
    }
}

/// Whether it is a disjunction of literals, under any universal quantifiers.
fn is_clause(formula: Term<'_>) -> bool {
    let disjuncts = formula.tail(Head::Forall).operands(Head::Or);
    disjuncts.iter().all(|disjunct| disjunct.is_literal())
}

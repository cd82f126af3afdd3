//! The method Unfolding: the conclusion follows from a premise once the names in it are unfolded.
//!
//! ```text
//! definition   sP0 <=> ! [X] : p(X)
//! premise      p(X) | q
//! conclusion   sP0 | q
//! ```
//!
//! The method assumes `~sP0` and `~q`. The first unfolds to `~ ! [X] : p(X)`, which gives `~p(c)`
//! for a new `c`. The instance `X := c` of the premise refutes that and `~q`.

use super::clausifier::Clausifier;
use crate::elab::methods::clausal::{Inference, ProvedClause, instance, prove_by_refutation};
use crate::elab::methods::{Context, Goal, Outcome};
use crate::elab::search::Assumptions;
use crate::kernel::{Proof, SymbolId, Term};
use crate::logic::Opened;
use rustc_hash::FxHashSet;

/// A search for when no single premise gives the clause. It gets the names that may be unfolded,
/// the assumptions and the clauses that unfolding leaves, and the other formulas. It gives falsum.
pub(super) type GeneralSearch<'a> = fn(
    &mut Context<'_, 'a>,
    &FxHashSet<SymbolId>,
    Inference<'_, 'a>,
    &[Proof<'a>],
) -> Option<Proof<'a>>;

pub(crate) fn by_unfolding<'a>(context: &mut Context<'_, 'a>, goal: &Goal<'a>) -> Outcome<'a> {
    let complements = goal.as_clause()?.complements;
    prove_by_refutation(context, goal, |context, _| {
        let refutation = Clausifier::for_goal(context, goal).unfolding(complements, None);
        let sought = "the conclusion in a premise, once its names are unfolded";
        context.conclude(refutation, sought)
    })
}

/// What is left of some hypotheses that have been unfolded, and taken apart without branching.
struct Unfolded<'a> {
    literals: Vec<Term<'a>>,
    /// The others, each as a hypothesis.
    formulas: Vec<Proof<'a>>,
    /// The steps that lead to both.
    opened: Vec<Opened<'a>>,
}

impl<'a> Clausifier<'_, 'a> {
    /// Falsum from the premises and `hypotheses`, with the names among those unfolded.
    pub fn unfolding(
        &mut self,
        hypotheses: &[Term<'a>],
        general_search: Option<GeneralSearch<'a>>,
    ) -> Option<Proof<'a>> {
        let proofs = self.context.proofs;
        let mut clauses = ProvedClause::among(self.premises);
        // A general search may need the meaning of any name.
        let passed_on = match general_search {
            Some(_) => FxHashSet::default(),
            None => ground_complements(&clauses),
        };
        let unfolded = self.unfold_hypotheses(hypotheses, &passed_on);
        let formulas = unfolded.formulas;
        // A split unfolds to a formula, of which the clause is known.
        for &formula in &formulas {
            if let Some(&component) = self
                .context
                .extension
                .symbols
                .components
                .get(&formula.conclusion)
            {
                clauses.push(ProvedClause::closed(formula, component));
            }
        }
        let assumptions = &Assumptions::new(unfolded.literals);
        let inference = Inference {
            proofs,
            assumptions,
            premises: &clauses,
            budget: self.context.budget,
        };
        let refutation = instance(inference)
            .or_else(|| assumptions.contradiction(proofs))
            .or_else(|| self.refute_one_of(assumptions, &formulas))
            .or_else(|| self.refute_premises(assumptions))
            .or_else(|| self.search_generally(general_search?, inference, &formulas))?;
        Some(proofs.close(&unfolded.opened, refutation))
    }

    /// Unfolds the names among the hypotheses and their parts, other than those that are only
    /// `passed_on`.
    fn unfold_hypotheses(
        &self,
        hypotheses: &[Term<'a>],
        passed_on: &FxHashSet<Term<'a>>,
    ) -> Unfolded<'a> {
        let proofs = self.context.proofs;
        let unfold = |literal: Term<'a>| {
            let meaning = self.unfolded(literal)?;
            if passed_on.contains(&literal) {
                return None;
            }
            Some(proofs.convert(proofs.hypothesis(literal), meaning))
        };
        let mut opened = Vec::new();
        let remaining = proofs.open_up(
            self.context.variables,
            self.context.budget,
            hypotheses,
            &mut opened,
            unfold,
        );
        let mut literals = Vec::new();
        let mut formulas = Vec::new();
        for hypothesis in remaining {
            if hypothesis.is_literal() {
                literals.push(hypothesis);
            } else {
                formulas.push(proofs.hypothesis(hypothesis));
            }
        }
        Unfolded {
            literals,
            formulas,
            opened,
        }
    }

    fn refute_one_of(
        &mut self,
        assumptions: &Assumptions<'a>,
        formulas: &[Proof<'a>],
    ) -> Option<Proof<'a>> {
        let mut formulas = formulas.iter();
        formulas.find_map(|&formula| self.refute_formula(assumptions, formula))
    }

    /// Runs the search with the premises that are no clauses, besides the `unfolded` formulas.
    fn search_generally(
        &mut self,
        search: GeneralSearch<'a>,
        inference: Inference<'_, 'a>,
        unfolded: &[Proof<'a>],
    ) -> Option<Proof<'a>> {
        let premises = self
            .premises
            .iter()
            .filter(|premise| premise.clause.is_none());
        let mut formulas: Vec<Proof<'a>> = premises.map(|premise| premise.proof).collect();
        formulas.extend(unfolded);
        search(&mut self.context, self.unfoldable, inference, &formulas)
    }
}

/// A split among these is in a premise as well as in the conclusion, so the step only passes it on.
fn ground_complements<'a>(premises: &[ProvedClause<'a>]) -> FxHashSet<Term<'a>> {
    let complements = premises
        .iter()
        .flat_map(|premise| premise.clause.complements);
    let ground = complements.filter(|complement| complement.var_limit == 0);
    ground.copied().collect()
}

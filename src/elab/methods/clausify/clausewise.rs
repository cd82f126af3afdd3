//! The method Clausewise: a conclusion in conjunctive form is proved one clause at a time.
//!
//! ```text
//! premise      p | (q & r)
//! conclusion   (p | q) & (p | r)
//! ```
//!
//! The negated conclusion has two cases, `~p, ~q` and `~p, ~r`. Each is refuted as the complements
//! of a clause are.

use super::clausifier::Clausifier;
use super::unfolding::GeneralSearch;
use crate::elab::methods::{Context, Goal, Outcome};
use crate::elab::search::Assumptions;
use crate::elab::symbols::recover;
use crate::kernel::{Proof, Term};
use crate::limits::formulas::WEIGHT_OF_CLAUSIFYING_SUBFORMULA;
use crate::logic::{Proofs, Shape};
use crate::stack::deeper;

pub(crate) fn by_clauses<'a>(context: &mut Context<'_, 'a>, goal: &Goal<'a>) -> Outcome<'a> {
    let mut clausifier = Clausifier::for_goal(context, goal);
    let proof = clausewise(&mut clausifier, goal, None);
    let sought = "a proof of each clause of the conclusion";
    clausifier.context.conclude(proof, sought)
}

/// Proves the goal's statement. The `general_search` is for each clause that no single premise
/// gives.
pub(crate) fn clausewise<'a>(
    clausifier: &mut Clausifier<'_, 'a>,
    goal: &Goal<'a>,
    general_search: Option<GeneralSearch<'a>>,
) -> Option<Proof<'a>> {
    let proofs = clausifier.context.proofs;
    let negation = proofs.not(goal.statement);
    let symbols = &clausifier.context.extension.symbols;
    let has_undefined = goal.introduced.iter().any(|&new| symbols.is_fresh(new));
    if has_undefined && let Some(premise) = goal.premises.first() {
        recover_meanings(clausifier, premise.proof.conclusion, negation)?;
    }
    let refutation = refute_branches(clausifier, &[negation], &mut |clausifier, branch| {
        clausifier.unfolding(branch, general_search)
    })?;
    Some(proofs.by_contradiction(goal.statement, refutation))
}

/// Defines the step's new symbols, from the premise and all the clauses of the conclusion together.
fn recover_meanings<'a>(
    clausifier: &mut Clausifier<'_, 'a>,
    premise: Term<'a>,
    negated_conclusion: Term<'a>,
) -> Option<()> {
    let proofs = clausifier.context.proofs;
    let mut clauses = Vec::new();
    // This pass only lists the branches, so it closes each with a placeholder, and drops the proof.
    refute_branches(clausifier, &[negated_conclusion], &mut |_, branch| {
        let literals = branch.iter().copied().filter(|own| own.is_literal());
        clauses.push(Assumptions::new(literals));
        Some(proofs.hypothesis(proofs.falsum()))
    })?;
    let tree = clausifier.context.trees.of(premise);
    recover(
        clausifier.context.extension,
        &tree,
        &[],
        &clauses,
        clausifier.context.budget,
    );
    clausifier.context.budget = clausifier.context.budget.renewed();
    Some(())
}

/// Gives falsum from the hypotheses of a branch, none of which is a disjunction.
type CloseBranch<'r, 'a> =
    &'r mut dyn FnMut(&mut Clausifier<'_, 'a>, &[Term<'a>]) -> Option<Proof<'a>>;

/// Takes `hypotheses` apart, splitting on disjunctions, and has `close` refute each branch.
fn refute_branches<'a>(
    clausifier: &mut Clausifier<'_, 'a>,
    hypotheses: &[Term<'a>],
    close: CloseBranch<'_, 'a>,
) -> Option<Proof<'a>> {
    let proofs = clausifier.context.proofs;
    let budget = clausifier.context.budget;
    let mut opened = Vec::new();
    let mut branch = proofs.open_up(
        clausifier.context.variables,
        budget,
        hypotheses,
        &mut opened,
        |_| None,
    );
    budget.charge(WEIGHT_OF_CLAUSIFYING_SUBFORMULA)?;
    let refutation = match first_disjunction(proofs, &branch) {
        None => close(clausifier, &branch)?,
        Some((position, [left, right])) => {
            let disjunction = branch.remove(position);
            let mut refute_case = |case: Term<'a>| {
                let extended = [&branch[..], &[case]].concat();
                deeper(|| refute_branches(clausifier, &extended, close))
            };
            proofs.use_either(disjunction, refute_case(left)?, refute_case(right)?)
        }
    };
    Some(proofs.close(&opened, refutation))
}

/// The position of the first hypothesis that has two cases, and those cases.
fn first_disjunction<'a>(
    proofs: &Proofs<'a>,
    hypotheses: &[Term<'a>],
) -> Option<(usize, [Term<'a>; 2])> {
    for (position, &hypothesis) in hypotheses.iter().enumerate() {
        if let Shape::Either(left, right) = proofs.shape(hypothesis) {
            return Some((position, [left, right]));
        }
    }
    None
}

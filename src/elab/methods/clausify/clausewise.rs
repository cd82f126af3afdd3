//! Proves a conclusion in conjunctive form one clause at a time.

use super::clausifier::{Clausifier, LastResort};
use crate::elab::methods::goal::Goal;
use crate::elab::search::{Assumptions, Shape};
use crate::elab::symbols::recover;
use crate::kernel::{Proof, Term};
use crate::stack::deeper;

type Refute<'r, 'a> = &'r mut dyn FnMut(&mut Clausifier<'_, 'a>, &[Term<'a>]) -> Option<Proof<'a>>;

pub(crate) fn clausewise<'a>(
    clausifier: &mut Clausifier<'_, 'a>,
    goal: &Goal<'a>,
    last_resort: Option<LastResort<'a>>,
) -> Option<Proof<'a>> {
    let proofs = clausifier.extension.proofs;
    let negation = proofs.not(goal.statement);
    let has_fresh = goal
        .introduced
        .iter()
        .any(|&symbol| clausifier.extension.symbols.is_fresh(symbol));
    if let Some(premise) = goal.premises.first().filter(|_| has_fresh) {
        let mut clauses = Vec::new();
        branches(clausifier, &[negation], &mut |_, left| {
            clauses.push(Assumptions::new(
                left.iter()
                    .copied()
                    .filter(|hypothesis| hypothesis.is_literal()),
            ));
            Some(proofs.hypothesis(proofs.falsum()))
        })?;
        recover(
            clausifier.extension,
            &clausifier.trees.of(premise.proof.conclusion),
            &clauses,
            clausifier.budget,
        );
        clausifier.budget = clausifier.budget.renewed();
    }
    let refutation = branches(clausifier, &[negation], &mut |clausifier, left| {
        clausifier.unfolding(left, last_resort)
    })?;
    Some(proofs.by_contradiction(goal.statement, refutation))
}

/// Takes `hypotheses` apart, splitting on disjunctions, and has `refute` close each branch.
fn branches<'a>(
    clausifier: &mut Clausifier<'_, 'a>,
    hypotheses: &[Term<'a>],
    refute: Refute<'_, 'a>,
) -> Option<Proof<'a>> {
    let (proofs, mut opened) = (clausifier.extension.proofs, Vec::new());
    let mut left = proofs.open_up(
        clausifier.variables,
        clausifier.budget,
        hypotheses,
        &mut opened,
        |_| None,
    );
    clausifier.budget.charge(1)?;
    let disjunction =
        left.iter()
            .enumerate()
            .find_map(|(at, &hypothesis)| match proofs.shape(hypothesis) {
                Shape::Either(first, second) => Some((at, [first, second])),
                _ => None,
            });
    let refutation = match disjunction {
        None => refute(clausifier, &left)?,
        Some((at, cases)) => {
            let hypothesis = left.remove(at);
            let mut case = |case: Term<'a>| {
                deeper(|| branches(clausifier, &[&left[..], &[case]].concat(), refute))
            };
            proofs.use_either(hypothesis, case(cases[0])?, case(cases[1])?)
        }
    };
    Some(proofs.close(&opened, refutation))
}

//! The method Desugaring. Vampire first replaces `$lesseq`, `$difference` and their like by what
//! they abbreviate.
//!
//! ```text
//! premise      ! [X: $int] : ($lesseq(X,a) | p(X))
//! conclusion   ! [X: $int] : (p(X) | ~$less(a,X))
//! ```
//!
//! The method does the same to both formulas. The premise gives
//! `! [X: $int] : (~$less(a,X) | p(X))`, and the walk sees to what still differs.

use super::formulas::prove_in_mode;
use super::sugar::{is_sugar, without_sugar};
use super::walk::Mode;
use crate::elab::methods::{Context, Failure, Goal, Outcome, Premise};
use crate::elab::search::{Budget, Facts, Variables, can_open};
use crate::kernel::{Head, Proof, Term};
use crate::limits::formulas::WEIGHT_OF_DESUGARING_NODE;
use crate::logic::{Proofs, Shape};
use crate::stack::deeper;

pub(crate) fn by_desugaring<'a>(context: &mut Context<'_, 'a>, goal: &Goal<'a>) -> Outcome<'a> {
    let proofs = context.proofs;
    let premise = goal.premises.first().ok_or(Failure::Needs("a premise"))?;
    let plain_premise = without_sugar(proofs, premise.proof.conclusion);
    let premise = Premise {
        proof: restate(context, premise.proof, plain_premise)?,
        clause: None,
    };
    let plain_goal = Goal {
        statement: without_sugar(proofs, goal.statement),
        clause: None,
        premises: vec![premise],
        ..goal.clone()
    };
    let plain_conclusion = prove_in_mode(context, &plain_goal, Mode::Plain)?;
    restate(context, plain_conclusion, goal.statement)
}

/// Proves `wanted` from a formula that is the same but for sugar.
fn restate<'a>(context: &mut Context<'_, 'a>, proof: Proof<'a>, wanted: Term<'a>) -> Outcome<'a> {
    if proof.conclusion == wanted {
        return Ok(proof);
    }
    let proofs = context.proofs;
    let mut desugarer = Desugarer {
        proofs,
        facts: &mut context.extension.facts,
        variables: context.variables,
        budget: context.budget,
    };
    let refutation = desugarer.refute(proof.conclusion, proofs.not(wanted));
    let refutation = context.conclude(refutation, "a definition for each operator to unfold")?;
    Ok(proofs.by_contradiction(wanted, proofs.have(proof, refutation)))
}

/// Takes apart two hypotheses that are opposite but for sugar. Their parts are in the same order,
/// so it never searches.
struct Desugarer<'d, 'a> {
    proofs: &'a Proofs<'a>,
    facts: &'d mut Facts<'a>,
    variables: &'d Variables<'a>,
    budget: Budget<'a>,
}

impl<'a> Desugarer<'_, 'a> {
    /// Falsum from the two hypotheses, in either order.
    fn refute(&mut self, first: Term<'a>, second: Term<'a>) -> Option<Proof<'a>> {
        let proofs = self.proofs;
        if !can_open(self.budget, first) {
            return None;
        }
        let orders = [(first, second), (second, first)];
        for (one, other) in orders {
            if other.negated() == Some(one) {
                return Some(proofs.contradict(proofs.hypothesis(one)));
            }
        }
        let mut orders = orders.into_iter();
        let (one, other) = orders.find(|&(one, other)| self.goes_first(one, other))?;
        deeper(|| self.expand(one, other))
    }

    /// Whether `one` is the hypothesis to expand next.
    fn goes_first(&self, one: Term<'a>, other: Term<'a>) -> bool {
        let proofs = self.proofs;
        match (proofs.shape(one), proofs.shape(other)) {
            (Shape::Same(_) | Shape::False, _)
            | (Shape::Either(..), Shape::Both(..))
            | (Shape::Some, Shape::Every) => true,
            (Shape::Literal, _) => without_sugar(proofs, one) != one,
            _ => false,
        }
    }

    fn expand(&mut self, one: Term<'a>, other: Term<'a>) -> Option<Proof<'a>> {
        let proofs = self.proofs;
        match (proofs.shape(one), proofs.shape(other)) {
            (Shape::Same(inner), _) => Some(proofs.use_parts(one, self.refute(inner, other)?)),
            (Shape::False, _) => Some(proofs.use_false(one)),
            (Shape::Either(left_case, right_case), Shape::Both(left_part, right_part)) => {
                let left = self.refute(left_case, left_part)?;
                let right = self.refute(right_case, right_part)?;
                Some(proofs.use_parts(other, proofs.use_either(one, left, right)))
            }
            (Shape::Some, _) => {
                let vars = self.variables.for_quantifiers(one.atom());
                let rest = self.refute(proofs.body(one, &vars), proofs.body(other, &vars))?;
                Some(proofs.use_some(one, &vars, proofs.use_every(other, &vars, rest)))
            }
            _ => {
                let unfolded = self.unfold_once(one)?;
                Some(proofs.have(unfolded, self.refute(unfolded.conclusion, other)?))
            }
        }
    }

    /// From the hypothesis `literal`, the same with its outermost sugar unfolded.
    fn unfold_once(&mut self, literal: Term<'a>) -> Option<Proof<'a>> {
        let proofs = self.proofs;
        self.budget
            .charge(WEIGHT_OF_DESUGARING_NODE * literal.size as usize)?;
        let mut outermost = None;
        literal.visit(&mut |term| {
            if is_sugar(proofs, term) && outermost.is_none() {
                outermost = Some(term);
            }
            outermost.is_none()
        });
        let definition = self.facts.unfolding(outermost?)?;
        // A predicate is defined by an equivalence, and a function by an equation.
        let Some(equation) = definition.conclusion.as_equation() else {
            return proofs.across(definition, literal);
        };
        let motive = proofs.replace(literal, equation.left, proofs.constant(Head::Bound(0)));
        Some(proofs.rewrite(definition, motive, proofs.hypothesis(literal)))
    }
}

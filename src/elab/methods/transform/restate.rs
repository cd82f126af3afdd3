//! Replaces some operators by what they are equal to, all over a formula, with a proof.
//!
//! The old formula and the new have the same connectives in the same order. So they are taken apart
//! together without search, and each literal is rewritten until it is the one opposite.

use crate::elab::methods::{Context, Failure, Goal, Outcome, Premise};
use crate::elab::search::can_open;
use crate::kernel::{Head, Proof, Term, Terms};
use crate::limits::formulas::WEIGHT_OF_DESUGARING_NODE;
use crate::logic::Shape;
use crate::stack::deeper;

/// Which terms are replaced, by what, and why that is right.
#[derive(Clone, Copy)]
pub(super) struct Replacement {
    pub applies: for<'a> fn(&Terms<'a>, Term<'a>) -> bool,
    /// What takes the place of such a term, if it has the given arguments instead of its own.
    pub of: for<'a> fn(&Terms<'a>, Term<'a>, &[Term<'a>]) -> Option<Term<'a>>,
    /// Proves that such a term is equal to its replacement, or an atom equivalent.
    pub justify: for<'a> fn(&mut Context<'_, 'a>, Term<'a>) -> Option<Proof<'a>>,
    /// What was not found, if that fails.
    pub sought: &'static str,
}

impl Replacement {
    pub fn occurs_in<'a>(self, terms: &Terms<'a>, formula: Term<'a>) -> bool {
        self.outermost(terms, formula).is_some()
    }

    fn outermost<'a>(self, terms: &Terms<'a>, formula: Term<'a>) -> Option<Term<'a>> {
        let mut found = None;
        formula.visit(&mut |term| {
            if found.is_none() && (self.applies)(terms, term) {
                found = Some(term);
            }
            found.is_none()
        });
        found
    }

    /// The formula with each such term replaced.
    pub fn throughout<'a>(self, terms: &Terms<'a>, formula: Term<'a>) -> Term<'a> {
        terms.rebuild(formula, |term, _| {
            if !(self.applies)(terms, term) {
                return None;
            }
            let replaced = |&arg: &Term<'a>| deeper(|| self.throughout(terms, arg));
            let args: Vec<Term<'a>> = term.args.iter().map(replaced).collect();
            (self.of)(terms, term, &args)
        })
    }
}

/// Makes the replacement in the premise and in the conclusion, and lets `method` prove the one from
/// the other.
pub(super) fn prove_restated<'a>(
    context: &mut Context<'_, 'a>,
    goal: &Goal<'a>,
    replacement: Replacement,
    method: fn(&mut Context<'_, 'a>, &Goal<'a>) -> Outcome<'a>,
) -> Outcome<'a> {
    let proofs = context.proofs;
    let premise = goal.premises.first().ok_or(Failure::Needs("a premise"))?;
    let mut restater = Restater {
        context,
        replacement,
    };
    let new_premise = replacement.throughout(proofs, premise.proof.conclusion);
    let premise = Premise {
        proof: restater.restate(premise.proof, new_premise)?,
        clause: None,
    };
    let new_goal = Goal {
        statement: replacement.throughout(proofs, goal.statement),
        clause: None,
        premises: vec![premise],
        ..goal.clone()
    };
    let new_conclusion = method(restater.context, &new_goal)?;
    restater.restate(new_conclusion, goal.statement)
}

/// Takes apart two hypotheses that are opposite but for the replacement.
struct Restater<'r, 'c, 'a> {
    context: &'r mut Context<'c, 'a>,
    replacement: Replacement,
}

impl<'a> Restater<'_, '_, 'a> {
    /// Proves `wanted` from a formula that is the same but for the replacement.
    fn restate(&mut self, proof: Proof<'a>, wanted: Term<'a>) -> Outcome<'a> {
        if proof.conclusion == wanted {
            return Ok(proof);
        }
        let proofs = self.context.proofs;
        let refutation = self.refute(proof.conclusion, proofs.not(wanted));
        let refutation = self.context.conclude(refutation, self.replacement.sought)?;
        Ok(proofs.by_contradiction(wanted, proofs.have(proof, refutation)))
    }

    /// Falsum from the two hypotheses, in either order.
    fn refute(&mut self, first: Term<'a>, second: Term<'a>) -> Option<Proof<'a>> {
        let proofs = self.context.proofs;
        if !can_open(self.context.budget, first) {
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
        let proofs = self.context.proofs;
        match (proofs.shape(one), proofs.shape(other)) {
            (Shape::Same(_) | Shape::False, _)
            | (Shape::Either(..), Shape::Both(..))
            | (Shape::Some, Shape::Every) => true,
            (Shape::Literal, _) => self.replacement.occurs_in(proofs, one),
            _ => false,
        }
    }

    fn expand(&mut self, one: Term<'a>, other: Term<'a>) -> Option<Proof<'a>> {
        let proofs = self.context.proofs;
        match (proofs.shape(one), proofs.shape(other)) {
            (Shape::Same(inner), _) => Some(proofs.use_parts(one, self.refute(inner, other)?)),
            (Shape::False, _) => Some(proofs.use_false(one)),
            (Shape::Either(left_case, right_case), Shape::Both(left_part, right_part)) => {
                let left = self.refute(left_case, left_part)?;
                let right = self.refute(right_case, right_part)?;
                Some(proofs.use_parts(other, proofs.use_either(one, left, right)))
            }
            (Shape::Some, _) => {
                let vars = self.context.variables.for_quantifiers(one.atom());
                let rest = self.refute(proofs.body(one, &vars), proofs.body(other, &vars))?;
                Some(proofs.use_some(one, &vars, proofs.use_every(other, &vars, rest)))
            }
            _ => {
                let replaced = self.replace_once(one)?;
                Some(proofs.have(replaced, self.refute(replaced.conclusion, other)?))
            }
        }
    }

    /// From the hypothesis `literal`, the same with its outermost term replaced.
    fn replace_once(&mut self, literal: Term<'a>) -> Option<Proof<'a>> {
        let proofs = self.context.proofs;
        self.context
            .budget
            .charge(WEIGHT_OF_DESUGARING_NODE * literal.size as usize)?;
        let outermost = self.replacement.outermost(proofs, literal)?;
        let definition = (self.replacement.justify)(self.context, outermost)?;
        // A predicate is defined by an equivalence, and a function by an equation.
        let Some(equation) = definition.conclusion.as_equation() else {
            return proofs.across(definition, literal);
        };
        let motive = proofs.replace(literal, equation.left, proofs.constant(Head::Bound(0)));
        Some(proofs.rewrite(definition, motive, proofs.hypothesis(literal)))
    }
}

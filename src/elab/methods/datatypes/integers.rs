//! Proves a scheme on the integers, with a base and a step, from the law of induction in its
//! direction.
//!
//! ```text
//! base         P(b)
//! step         ![X]: (P(X) => b <= X & X < c => P(X + 1))
//! conclusion   ![Y]: (b <= Y & Y <= c => P(Y))
//! ```
//!
//! The law knows of no second bound `c`. It is applied to an *invariant*: that `P` holds of a value
//! if that is `b` or a step can reach it.

use super::reasoner::Reasoner;
use super::scheme::{Assertion, Case, Scheme};
use crate::kernel::{Domain, Head, Interpretation, Operator, Proof, Term, TheoryAxiom};
use crate::logic::Proofs;
use dashu_ratio::RBig;

/// A scheme of that form, taken apart. The property may have further arguments.
struct IntegerScheme<'s, 'a> {
    proofs: &'a Proofs<'a>,
    property: Term<'a>,
    base: &'s Case<'a>,
    step: &'s Case<'a>,
    /// The one hypothesis of the step.
    hypothesis: &'s Assertion<'a>,
    conclusion: &'s Assertion<'a>,
    /// The position of the argument that the induction is on.
    position: usize,
    /// `b`.
    bound: Term<'a>,
    /// `X`.
    step_var: Term<'a>,
    /// 1 or -1.
    increment: Term<'a>,
    /// The condition of the step, on `X`.
    may_step: Term<'a>,
}

impl<'a> Reasoner<'_, 'a> {
    /// The conclusion of the scheme, from its cases as hypotheses.
    pub fn on_integers(&mut self, scheme: &Scheme<'a>, property: Term<'a>) -> Option<Proof<'a>> {
        let proofs = self.proofs;
        let scheme = IntegerScheme::of(proofs, scheme, property)?;
        let axiom = TheoryAxiom::Induction {
            is_upward: scheme.is_upward(),
        };
        let law = self.extension.facts.theory_axiom(axiom)?;
        if !scheme.step_var.is_var() {
            return None;
        }
        let var = scheme.conclusion.vars[scheme.position];
        let invariant = proofs.lambda(&[var], scheme.invariant(var));
        let principle = proofs.specialise(law, &[invariant, scheme.bound]);

        let base = scheme.prove_base(self);
        let step_of_law = principle.conclusion.consequent().antecedent();
        let step = scheme.prove_step(self, step_of_law)?;
        let of_var = proofs.specialise(self.discharge(principle, &[base, step]), &[var]);
        scheme.conclude(self, of_var)
    }
}

impl<'s, 'a> IntegerScheme<'s, 'a> {
    fn of(proofs: &'a Proofs<'a>, scheme: &'s Scheme<'a>, property: Term<'a>) -> Option<Self> {
        let (base, step) = match &scheme.cases[..] {
            [base, step] | [step, base] if base.hypotheses.is_empty() => (base, step),
            _ => return None,
        };
        let [hypothesis] = &step.hypotheses[..] else {
            return None;
        };
        let may_step = step.conclusion.condition?;
        let is_sum = |&arg: &Term<'a>| proofs.operator(arg) == Some((Domain::Int, Operator::Sum));
        let position = step.conclusion.args.iter().position(is_sum)?;
        let [step_var, increment] = step.conclusion.args[position].sides();
        Some(Self {
            proofs,
            property,
            base,
            step,
            hypothesis,
            conclusion: &scheme.conclusion,
            position,
            bound: base.conclusion.args[position],
            step_var,
            increment,
            may_step,
        })
    }

    fn is_upward(&self) -> bool {
        let increment = self.proofs.interpretation(self.increment);
        matches!(increment, Interpretation::Numeral(_, value) if *value > RBig::ZERO)
    }

    /// The arguments other than the one that the induction is on.
    fn others(&self, args: &[Term<'a>]) -> Vec<Term<'a>> {
        let mut others = args.to_vec();
        others.remove(self.position);
        others
    }

    /// The property of the arguments, with `value` for the one that the induction is on.
    fn property_at(&self, args: &[Term<'a>], value: Term<'a>) -> Term<'a> {
        let mut args = args.to_vec();
        args[self.position] = value;
        self.proofs.applied(self.property, &args)
    }

    /// That the value is the bound, or that a step may be taken from the one before it.
    fn is_reached(&self, value: Term<'a>) -> Term<'a> {
        let terms = self.proofs;
        let previous = terms.operate(Domain::Int, Operator::Difference, &[value, self.increment]);
        let is_bound = terms.equation(value, self.bound);
        let follows_step = terms.replace(self.may_step, self.step_var, previous);
        terms.make(Head::Or, &[is_bound, follows_step])
    }

    /// For all other arguments: if the value is reached, it has the property.
    fn invariant(&self, value: Term<'a>) -> Term<'a> {
        let terms = self.proofs;
        let vars = &self.conclusion.vars;
        let body = terms.imp(self.is_reached(value), self.property_at(vars, value));
        terms.forall(&self.others(vars), body)
    }

    /// The case as a hypothesis, at its own variables.
    fn assumed(&self, case: &Case<'a>) -> Proof<'a> {
        let proofs = self.proofs;
        let hypothesis = proofs.hypothesis(case.formula(proofs, self.property));
        proofs.specialise(hypothesis, &case.conclusion.vars)
    }

    /// The invariant of the bound.
    fn prove_base(&self, reasoner: &Reasoner<'_, 'a>) -> Proof<'a> {
        let others = self.others(&self.base.conclusion.args);
        let is_reached = self.is_reached(self.bound);
        reasoner.generalised(&others, &[is_reached], self.assumed(self.base))
    }

    /// `goal` is the step that the law asks for: `![X]: (in range => invariant @ X => invariant @
    /// next)`.
    fn prove_step(&self, reasoner: &mut Reasoner<'_, 'a>, goal: Term<'a>) -> Option<Proof<'a>> {
        let proofs = self.proofs;
        let var = self.step_var;
        let goal = proofs.open(goal, &[var]);
        let next = goal.tail(Head::Imp).as_application()?.argument;
        let conditions = [goal.antecedent(), self.is_reached(next)];
        let [in_range, is_next_reached] = conditions.map(|formula| proofs.hypothesis(formula));

        // The invariant of `X` gives the hypothesis of the scheme's step.
        let before = &self.hypothesis.args;
        let invariant = proofs.hypothesis(self.invariant(var));
        let invariant = proofs.specialise(invariant, &self.others(before));
        let premises = [in_range, is_next_reached, invariant];
        let of_var = reasoner.by_solver(&premises, self.property_at(before, var))?;

        // That step gives the invariant of the next value.
        let after = &self.step.conclusion.args;
        let step = self.assumed(self.step);
        let hypothesis = reasoner.generalised(&self.hypothesis.vars, &[], of_var);
        let premises = [in_range, is_next_reached, proofs.apply(step, &[hypothesis])];
        let of_next = reasoner.by_solver(&premises, self.property_at(after, next))?;
        let others = self.others(after);
        let of_next = reasoner.generalised(&others, &[is_next_reached.conclusion], of_next);

        let hypotheses = [in_range.conclusion, self.invariant(var)];
        Some(reasoner.generalised(&[var], &hypotheses, of_next))
    }

    /// The conclusion of the scheme, from `in range => invariant @ Y`. Its condition implies that
    /// `Y` is in range, and that it is reached.
    fn conclude(&self, reasoner: &mut Reasoner<'_, 'a>, by_law: Proof<'a>) -> Option<Proof<'a>> {
        let proofs = self.proofs;
        let vars = &self.conclusion.vars;
        let var = vars[self.position];
        let condition = proofs.hypothesis(self.conclusion.condition?);
        let in_range = reasoner.by_solver(&[condition], by_law.conclusion.antecedent())?;
        let invariant = proofs.convert(proofs.apply(by_law, &[in_range]), self.invariant(var));
        let if_reached = proofs.specialise(invariant, &self.others(vars));
        let is_reached = reasoner.by_solver(&[condition], self.is_reached(var))?;
        let property = proofs.apply(if_reached, &[is_reached]);
        Some(reasoner.generalised(vars, &[condition.conclusion], property))
    }
}

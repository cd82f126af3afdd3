//! Proves a scheme on the integers, with a base and a step, from the law of induction in its direction.

use super::reasoner::Reasoner;
use super::scheme::{Assertion, Case, Scheme};
use crate::kernel::{Domain, Head, Interpretation, Operator, Proof, Term, TheoryAxiom};
use dashu_ratio::RBig;

impl<'a> Reasoner<'_, 'a> {
    pub(super) fn on_integers(
        &mut self,
        scheme: &Scheme<'a>,
        property: Term<'a>,
    ) -> Option<Proof<'a>> {
        let (proofs, [first, second]) = (self.proofs, &scheme.cases[..]) else {
            return None;
        };
        let [base, step] = if first.hypotheses.is_empty() {
            [first, second]
        } else {
            [second, first]
        };
        let (
            [before],
            [],
            &Assertion {
                condition: Some(may_step),
                ref args,
                ..
            },
        ) = (&step.hypotheses[..], &base.hypotheses[..], &step.conclusion)
        else {
            return None;
        };
        let at = args
            .iter()
            .position(|&arg| proofs.operator(arg) == Some((Domain::Int, Operator::Sum)))?;
        let (&[var, increment], bound) = (args[at].args, base.conclusion.args[at]) else {
            return None;
        };
        let is_upward = matches!(proofs.interpretation(increment), Interpretation::Numeral(_, value) if *value > RBig::ZERO);
        let law = self
            .extension
            .facts
            .theory_axiom(TheoryAxiom::Induction { is_upward })
            .filter(|_| var.is_var())?;

        // The property holds, for all other arguments, of the bound and of what a step reaches.
        let is_reached = |value: Term<'a>| {
            let previous = proofs.operate(Domain::Int, Operator::Difference, &[value, increment]);
            proofs.make(
                Head::Or,
                &[
                    proofs.equation(value, bound),
                    proofs.replace(may_step, var, previous),
                ],
            )
        };
        let others = |args: &[Term<'a>]| [&args[..at], &args[at + 1..]].concat();
        let with = |args: &[Term<'a>], value: Term<'a>| {
            proofs.applied(property, &[&args[..at], &[value], &args[at + 1..]].concat())
        };
        let Assertion {
            vars, condition, ..
        } = &scheme.conclusion;
        let invariant = |value: Term<'a>| {
            proofs.forall(
                &others(vars),
                proofs.imp(is_reached(value), with(vars, value)),
            )
        };
        let principle = proofs.specialise(
            law,
            &[proofs.lambda(&vars[at..=at], invariant(vars[at])), bound],
        );
        let instance = |case: &Case<'a>| {
            proofs.specialise(
                proofs.hypothesis(case.formula(proofs, property)),
                &case.conclusion.vars,
            )
        };
        let of_bound = self.generalised(
            &others(&base.conclusion.args),
            &[is_reached(bound)],
            instance(base),
        );

        let wanted = proofs.open(principle.conclusion.leading(Head::Imp).nth(1)?, &[var]);
        let (in_range, next) = (wanted.args[0], wanted.tail(Head::Imp).args[2]);
        let [in_range, is_next_reached] =
            [in_range, is_reached(next)].map(|hypothesis| proofs.hypothesis(hypothesis));
        let known = proofs.specialise(proofs.hypothesis(invariant(var)), &others(&before.args));
        let of_before =
            self.ground(&[in_range, is_next_reached, known], with(&before.args, var))?;
        let of_after = proofs.apply(
            instance(step),
            &[self.generalised(&before.vars, &[], of_before)],
        );
        let of_next = self.ground(&[in_range, is_next_reached, of_after], with(args, next))?;
        let of_next = self.generalised(&others(args), &[is_next_reached.conclusion], of_next);
        let passes_on = self.generalised(&[var], &[in_range.conclusion, invariant(var)], of_next);

        let (all, given) = (
            proofs.specialise(
                self.discharge(principle, &[of_bound, passes_on]),
                &vars[at..=at],
            ),
            proofs.hypothesis((*condition)?),
        );
        let of_value = proofs.convert(
            proofs.apply(all, &[self.ground(&[given], all.conclusion.args[0])?]),
            invariant(vars[at]),
        );
        let proof = proofs.apply(
            proofs.specialise(of_value, &others(vars)),
            &[self.ground(&[given], is_reached(vars[at]))?],
        );
        Some(self.generalised(vars, &[given.conclusion], proof))
    }
}

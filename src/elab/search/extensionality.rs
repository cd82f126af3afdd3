//! The rules for equations between formulas and between functions that cite an axiom or add a
//! lemma.
//!
//! A lemma is stated for variables, so that one proof serves all the steps that need it.

use super::facts::Facts;
use super::variables::Variables;
use crate::kernel::{Head, Proof, Term, TheoryAxiom};
use crate::logic::{
    Side, at_point, boolean_meaning, boolean_sides, is_truth_value, pointwise, truth_value_first,
};

impl<'a> Facts<'a> {
    /// That two formulas are equal, from proofs that each implies the other.
    pub(crate) fn equal_formulas(&mut self, forward: Proof<'a>, backward: Proof<'a>) -> Proof<'a> {
        let axiom = self.law(TheoryAxiom::PropositionalExtensionality);
        let instance = self.proofs.specialise(axiom, &forward.conclusion.sides());
        self.proofs.apply(instance, &[forward, backward])
    }

    /// The same, from a proof of their equivalence.
    pub(crate) fn equal_if_equivalent(&mut self, equivalence: Proof<'a>) -> Proof<'a> {
        let proofs = self.proofs;
        let [left, right] = equivalence.conclusion.sides();
        let halves = [proofs.imp(left, right), proofs.imp(right, left)];
        let [forward, backward] = halves.map(|half| proofs.hypothesis(half));
        let equation = self.equal_formulas(forward, backward);
        let refutation = proofs.assume(&halves, proofs.contradict(equation));
        proofs.by_contradiction(
            equation.conclusion,
            proofs.eliminate(equivalence, &[refutation]),
        )
    }

    /// An equation between functions, from a proof that they `agree` [at each point](pointwise).
    pub(crate) fn equal_functions(&mut self, equation: Term<'a>, agree: Proof<'a>) -> Proof<'a> {
        let axiom = self.law(TheoryAxiom::FunctionalExtensionality);
        let arrow = equation.equated_sort();
        let [left, right] = equation.sides();
        let values = [arrow.domain(), arrow.codomain(), left, right];
        let instance = self.proofs.specialise(axiom, &values);
        self.proofs.apply(instance, &[agree])
    }

    /// From a proof of a literal, one of its [`boolean_meaning`].
    pub(crate) fn read_boolean(&mut self, proof: Proof<'a>) -> Option<Proof<'a>> {
        let proofs = self.proofs;
        let [left, right] = boolean_sides(proof.conclusion)?;
        // The lemma keeps the first side that is a truth value, and has a variable for any other
        // side.
        let variable = |side: Side| proofs.var(side as u32, proofs.constant(Head::Prop));
        let general @ [general_left, general_right] = if is_truth_value(left) {
            [left, variable(Side::Right)]
        } else if is_truth_value(right) {
            [variable(Side::Left), right]
        } else {
            Side::BOTH.map(variable)
        };
        let equation = proofs.equation(general_left, general_right);
        let literal = proofs.with_polarity(proof.conclusion.is_positive(), equation);
        let meaning = boolean_meaning(proofs, literal)?;
        let lemma = self.tautology(
            &Term::free_vars(general),
            proofs.imp(literal, meaning),
            |facts| proofs.assume(&[literal], facts.prove_meaning(literal, meaning)),
            |var| if var == general_right { right } else { left },
        );
        Some(proofs.apply(lemma, &[proof]))
    }

    /// The `meaning` of the hypothesis `literal`, which has at most one truth value as a side.
    fn prove_meaning(&mut self, literal: Term<'a>, meaning: Term<'a>) -> Proof<'a> {
        let proofs = self.proofs;
        let equation = literal.atom();
        let hole = proofs.constant(Head::Bound(0));
        let sides = truth_value_first(equation.sides()).unwrap_or(equation.sides());
        if literal.is_positive() {
            return proofs.meaning_of_equation(equation, sides, hole);
        }
        // If the meaning failed, the sides would imply each other, and so be equal.
        let [forward, backward] = proofs.implications_from_meaning(sides);
        let equal = proofs.orient(self.equal_formulas(forward, backward), equation);
        let refutation = proofs.contradict(equal);
        match meaning.negated() {
            Some(denied) => proofs.assume(&[denied], proofs.use_parts(denied, refutation)),
            None => proofs.by_contradiction(meaning, refutation),
        }
    }

    /// From `$false != A`, that `$true = A`; and from `$true != A`, that `$false = A`.
    pub(crate) fn other_value(&mut self, denial: Proof<'a>) -> Option<Proof<'a>> {
        let proofs = self.proofs;
        if denial.conclusion.is_positive() {
            return None;
        }
        let [value, formula] = truth_value_first(boolean_sides(denial.conclusion)?)?;
        let other = if value.is_false() {
            proofs.constant(Head::True)
        } else {
            proofs.falsum()
        };
        let equation = proofs.equation(other, formula);
        // One of the two disequations means `A`, and the other `~A`.
        let given = self.read_boolean(denial)?;
        let supposed = self.read_boolean(proofs.hypothesis(proofs.not(equation)))?;
        let [fails, holds] = if other.is_false() {
            [given, supposed]
        } else {
            [supposed, given]
        };
        if fails.conclusion.negated() != Some(holds.conclusion) {
            return None;
        }
        Some(proofs.by_contradiction(equation, proofs.apply(fails, &[holds])))
    }

    /// From a proof of a literal, one of its [`pointwise`] form.
    pub(crate) fn read_pointwise(
        &mut self,
        variables: &Variables<'a>,
        proof: Proof<'a>,
    ) -> Option<Proof<'a>> {
        let proofs = self.proofs;
        let equation = proof.conclusion.atom();
        let agree = pointwise(proofs, equation)?;
        if proof.conclusion.is_positive() {
            let point = variables.fresh(agree.bound_sort());
            Some(proofs.fix(&[point], at_point(proofs, proof, point), agree))
        } else {
            let equal = self.equal_functions(equation, proofs.hypothesis(agree));
            Some(proofs.assume(&[agree], proofs.apply(proof, &[equal])))
        }
    }

    /// The `existential` formula `? [X] : ~A`, from a proof of `~ ! [X] : A`. One lemma serves all
    /// sorts and predicates.
    pub(crate) fn counterexample(&mut self, denial: Proof<'a>, existential: Term<'a>) -> Proof<'a> {
        let proofs = self.proofs;
        let sort = proofs.var(0, proofs.constant(Head::Set));
        let predicate = proofs.var(1, proofs.predicates(sort));
        let point = proofs.var(2, sort);
        let holds = proofs.applied(predicate, &[point]);
        let always = proofs.forall(&[point], holds);
        let not_always = proofs.not(always);
        let fails_somewhere = proofs.counterexample(always);

        let prove = |_: &mut Self| {
            let fails = proofs.hypothesis(proofs.not(holds));
            let found = proofs.introduce_exists(&[point], fails, fails_somewhere);
            let refutation = proofs.use_some(not_always, &[point], proofs.contradict(found));
            proofs.assume(
                &[not_always],
                proofs.by_contradiction(fails_somewhere, refutation),
            )
        };
        let universal = denial.conclusion.atom();
        let value = |var: Term<'a>| {
            if var == sort {
                universal.bound_sort()
            } else {
                proofs.predicate_of(universal)
            }
        };
        let statement = proofs.imp(not_always, fails_somewhere);
        let lemma = self.tautology(&[sort, predicate], statement, prove, value);
        let reduced = proofs.convert(lemma, proofs.imp(denial.conclusion, existential));
        proofs.apply(reduced, &[denial])
    }
}

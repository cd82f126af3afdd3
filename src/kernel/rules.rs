//! When one inference is an instance of its rule. `proof.rs` states the rules.
//!
//! The premises have been verified, so their conclusions are well-sorted formulas. Each check keeps
//! that so: it type checks the conclusion unless that is made from the premises.

use super::conversion::Definitions;
use super::flaw::Subject::{self, Conclusion, Motive, Premise, Value};
use super::flaw::{Checked, Expected};
use super::program::Fact;
use super::proof::{FactId, Proof, Rule};
use super::store::Terms;
use super::term::{Head, Term};
use super::typing::Typing;

/// What a proof may unfold and cite.
#[derive(Clone, Copy)]
pub(super) struct Environment<'e, 'a> {
    pub definitions: &'e Definitions<'a>,
    pub facts: &'e [Fact<'a>],
}

/// Checks the last inference of `proof`, but for what is in scope, which `scope.rs` knows.
pub(super) fn check_inference<'a>(
    terms: &Terms<'a>,
    typing: &mut Typing<'a>,
    environment: Environment<'_, 'a>,
    proof: Proof<'a>,
) -> Checked<'a> {
    let mut check = Check {
        terms,
        typing,
        environment,
        conclusion: proof.conclusion,
    };
    match (proof.rule, proof.premises) {
        (Rule::Fact(cited), []) => check.fact(cited),
        (Rule::Assume(count), [body]) => check.assume(count, body.conclusion),
        (Rule::Apply, [function, arguments @ ..]) => check.apply(function.conclusion, arguments),
        (Rule::Fix(vars), [body]) => check.fix(vars, body.conclusion),
        (Rule::Instantiate(values), [general]) => check.instantiate(values, general.conclusion),
        (Rule::Trivial, []) => check.concludes(terms.constant(Head::True)),
        (Rule::Absurd, [falsum]) => check.absurd(falsum.conclusion),
        (Rule::Classical, [premise]) => check.classical(premise.conclusion),
        (Rule::Pair, [left, right]) => check.pair(left.conclusion, right.conclusion),
        (Rule::Disjoin, [premise]) => check.disjoin(premise.conclusion),
        (Rule::Witness(values), [body]) => check.witness(values, body.conclusion),
        (Rule::Exhaust(count), [existential, universal]) => {
            check.exhaust(count as usize, existential.conclusion, universal.conclusion)
        }
        (Rule::Expand, [premise]) => check.expand(premise.conclusion),
        (Rule::Choose(value), [existential]) => check.choose(value, existential.conclusion),
        (Rule::Reflexivity, []) => check.reflexivity(),
        (Rule::Symmetry, [equation]) => check.symmetry(equation.conclusion),
        (Rule::Rewrite(motive), [equation, before]) => {
            check.rewrite(motive, equation.conclusion, before.conclusion)
        }
        (Rule::Convert, [premise]) => check.convert(premise.conclusion),
        _ => Err(Conclusion.is_not(
            proof.conclusion,
            "derived from as many premises as the rule takes",
        )),
    }
}

/// The check of one inference. It has a method for each rule, which takes the formulas of the
/// premises.
struct Check<'c, 'a> {
    terms: &'c Terms<'a>,
    typing: &'c mut Typing<'a>,
    environment: Environment<'c, 'a>,
    conclusion: Term<'a>,
}

impl<'a> Check<'_, 'a> {
    fn fact(&self, cited: FactId) -> Checked<'a> {
        match self.environment.facts.get(cited.0) {
            Some(fact) => self.concludes(fact.statement),
            None => Err(Conclusion.is_not(self.conclusion, "an earlier fact")),
        }
    }

    fn assume(&self, count: u32, body: Term<'a>) -> Checked<'a> {
        match self.conclusion.spine(Head::Imp).nth(count as usize) {
            Some(consequent) => Premise(0).ensure_equal(body, consequent),
            None => Err(Conclusion.is_not(self.conclusion, "an implication from each hypothesis")),
        }
    }

    fn apply(&self, function: Term<'a>, arguments: &[Proof<'a>]) -> Checked<'a> {
        let mut rest = function;
        for (position, argument) in (1..).zip(arguments) {
            let (Head::Imp, &[antecedent, consequent]) = (rest.head, rest.args) else {
                return Err(Premise(0).is_not(function, "an implication from each further premise"));
            };
            Premise(position).ensure_equal(argument.conclusion, antecedent)?;
            rest = consequent;
        }
        self.concludes(rest)
    }

    fn fix(&mut self, vars: &[Term<'a>], body: Term<'a>) -> Checked<'a> {
        let instance = self.instance(Conclusion, self.conclusion, Head::Forall, vars)?;
        Premise(0).ensure_equal(body, instance)
    }

    fn instantiate(&mut self, values: &[Term<'a>], general: Term<'a>) -> Checked<'a> {
        let instance = self.instance(Premise(0), general, Head::Forall, values)?;
        self.concludes(instance)
    }

    fn absurd(&mut self, premise: Term<'a>) -> Checked<'a> {
        Premise(0).ensure_equal(premise, self.terms.falsum())?;
        self.formula(Conclusion, self.conclusion)
    }

    fn classical(&self, premise: Term<'a>) -> Checked<'a> {
        match premise.negated().and_then(Term::negated) {
            Some(formula) => self.concludes(formula),
            None => Err(Premise(0).is_not(premise, "a double negation")),
        }
    }

    fn pair(&self, left: Term<'a>, right: Term<'a>) -> Checked<'a> {
        let Some([left_half, right_half]) = self.terms.halves(self.conclusion) else {
            return Err(Conclusion.is_not(self.conclusion, "a conjunction or an equivalence"));
        };
        Premise(0).ensure_equal(left, left_half)?;
        Premise(1).ensure_equal(right, right_half)
    }

    fn disjoin(&self, premise: Term<'a>) -> Checked<'a> {
        if self.conclusion.head == Head::Or
            && let Some(expansion) = self.terms.expansion(self.conclusion)
        {
            return Premise(0).ensure_equal(premise, expansion);
        }
        Err(Conclusion.is_not(self.conclusion, "a disjunction"))
    }

    fn witness(&mut self, values: &[Term<'a>], body: Term<'a>) -> Checked<'a> {
        existential_block(Conclusion, self.conclusion, values.len())?;
        let instance = self.instance(Conclusion, self.conclusion, Head::Exists, values)?;
        Premise(0).ensure_equal(body, instance)
    }

    fn exhaust(&self, count: usize, existential: Term<'a>, universal: Term<'a>) -> Checked<'a> {
        existential_block(Premise(0), existential, count)?;
        Premise(1).ensure_equal(universal, self.terms.no_witness(existential, count))?;
        self.concludes(self.terms.falsum())
    }

    fn expand(&self, premise: Term<'a>) -> Checked<'a> {
        match self.terms.expansion(premise) {
            Some(expansion) => self.concludes(expansion),
            None => {
                Err(Premise(0).is_not(premise, "a conjunction, an equivalence or a disjunction"))
            }
        }
    }

    fn choose(&mut self, value: Term<'a>, existential: Term<'a>) -> Checked<'a> {
        let instance = self.instance(Premise(0), existential, Head::Exists, &[value])?;
        self.concludes(instance)?;
        let choice = self.terms.make(Head::Choice, existential.args);
        if !self
            .environment
            .definitions
            .convertible(self.terms, value, choice)
        {
            return Err(Value(0).mismatch(value, Expected::ConvertibleTo(choice)));
        }
        Ok(())
    }

    fn reflexivity(&mut self) -> Checked<'a> {
        self.formula(Conclusion, self.conclusion)?;
        let [_, left, right] = equation(Conclusion, self.conclusion)?;
        Conclusion.ensure(
            self.conclusion,
            left == right,
            "an equation of a term with itself",
        )
    }

    fn symmetry(&self, premise: Term<'a>) -> Checked<'a> {
        let [sort, left, right] = equation(Premise(0), premise)?;
        self.concludes(self.terms.make(Head::Eq, &[sort, right, left]))
    }

    fn rewrite(&mut self, motive: Term<'a>, premise: Term<'a>, before: Term<'a>) -> Checked<'a> {
        let [sort, left, right] = equation(Premise(0), premise)?;
        let is_predicate = self.typing.is_predicate(sort, motive);
        Motive.ensure(
            motive,
            is_predicate,
            "a formula about a term of the equation's sort",
        )?;
        Premise(1).ensure_equal(before, self.terms.instantiate(motive, &[left]))?;
        self.concludes(self.terms.instantiate(motive, &[right]))
    }

    fn convert(&mut self, premise: Term<'a>) -> Checked<'a> {
        self.formula(Conclusion, self.conclusion)?;
        if !self
            .environment
            .definitions
            .convertible(self.terms, premise, self.conclusion)
        {
            return Err(Conclusion.mismatch(self.conclusion, Expected::ConvertibleTo(premise)));
        }
        Ok(())
    }

    fn concludes(&self, expected: Term<'a>) -> Checked<'a> {
        Conclusion.ensure_equal(self.conclusion, expected)
    }

    fn formula(&mut self, subject: Subject, term: Term<'a>) -> Checked<'a> {
        subject.ensure(term, self.typing.is_formula(term), "a well-sorted formula")
    }

    /// The instance of `quantified`, which must have a `quantifier` of the right sort for each
    /// value.
    fn instance(
        &mut self,
        subject: Subject,
        quantified: Term<'a>,
        quantifier: Head,
        values: &[Term<'a>],
    ) -> Checked<'a, Term<'a>> {
        self.formula(subject, quantified)?;
        let Err(wrong) = self
            .typing
            .check_sorts(values, quantified.leading(quantifier))
        else {
            return Ok(self.terms.open(quantified, values));
        };
        Err(match (wrong.expected, quantifier) {
            (Some(sort), _) => {
                Value(wrong.position).mismatch(values[wrong.position], Expected::OfSort(sort))
            }
            (None, Head::Forall) => {
                subject.is_not(quantified, "universally quantified for each value")
            }
            (None, _) => subject.is_not(quantified, "existentially quantified for each value"),
        })
    }
}

/// The sort and the sides of a formula that must be an equation.
fn equation(subject: Subject, formula: Term<'_>) -> Checked<'_, [Term<'_>; 3]> {
    match (formula.head, formula.args) {
        (Head::Eq, &[sort, left, right]) => Ok([sort, left, right]),
        _ => Err(subject.is_not(formula, "an equation")),
    }
}

/// Checks that one inference can introduce or eliminate `count` existential quantifiers of
/// `formula`.
fn existential_block(subject: Subject, formula: Term<'_>, count: usize) -> Checked<'_> {
    match count {
        0 => Err(subject.is_not(formula, "used with at least one variable")),
        1 => subject.ensure(
            formula,
            formula.head == Head::Exists,
            "existentially quantified",
        ),
        _ => subject.ensure(
            formula,
            formula.independent_sorts().nth(count - 1).is_some(),
            "existentially quantified for each variable, over independent sorts",
        ),
    }
}

//! Splitting a literal into cases on an `$ite` or a formula inside it, as a clausifier for FOOL
//! does.
//!
//! ```text
//! literal     p($ite(C, a, b))                         p(A)
//! cases       C => p(a)    ~C => p(b)                  A => p($true)    ~A => p($false)
//! flattened   ! [X] : ($ite(C, a, b) = X => p(X))      ! [X] : (A = X => p(X))
//! ```

use super::extensionality::is_truth_value;
use super::proofs::Proofs;
use super::views::Side;
use crate::kernel::{Head, Proof, Rule, Term, Terms};
use crate::stack::deeper;

/// A subterm of a literal that a clausifier may replace by each of its two values in turn.
#[derive(Clone, Copy)]
pub(crate) struct CaseSplit<'a> {
    /// The literal, with a loose index in place of the first occurrence of the term.
    pub motive: Term<'a>,
    /// An `$ite` or a formula.
    pub term: Term<'a>,
}

impl<'a> CaseSplit<'a> {
    /// The split on the leftmost outermost such subterm, passing over the formulas that are
    /// `exempt`.
    pub fn of(
        terms: &Terms<'a>,
        literal: Term<'a>,
        exempt: &dyn Fn(Term<'a>) -> bool,
    ) -> Option<Self> {
        if !terms.is_higher_order() || !literal.is_literal() {
            return None;
        }
        let Self { motive, term } = Self::below(terms, literal.atom(), exempt)?;
        let motive = terms.with_polarity(literal.is_positive(), motive);
        Some(Self { motive, term })
    }

    /// Looks in the arguments of `outer`. The motive is that of `outer`, not yet of the whole
    /// literal.
    fn below(
        terms: &Terms<'a>,
        outer: Term<'a>,
        exempt: &dyn Fn(Term<'a>) -> bool,
    ) -> Option<Self> {
        if !matches!(outer.head, Head::Symbol(_) | Head::Eq) {
            return None;
        }
        terms.spend(outer.args.len());
        for (position, &arg) in outer.args.iter().enumerate() {
            if let Some(Self { motive, term }) = Self::at_or_below(terms, arg, exempt) {
                let mut args = outer.args.to_vec();
                args[position] = motive;
                let motive = terms.make(outer.head, &args);
                return Some(Self { motive, term });
            }
        }
        None
    }

    fn at_or_below(
        terms: &Terms<'a>,
        term: Term<'a>,
        exempt: &dyn Fn(Term<'a>) -> bool,
    ) -> Option<Self> {
        let is_formula = terms.sort_of(term).head == Head::Prop && !is_truth_value(term);
        if (is_formula && !exempt(term)) || terms.as_conditional(term).is_some() {
            let motive = terms.constant(Head::Bound(0));
            return Some(Self { motive, term });
        }
        deeper(|| Self::below(terms, term, exempt))
    }

    /// The condition, and the values of the term when it holds and when it does not.
    pub fn parts(self, terms: &Terms<'a>) -> (Term<'a>, [Term<'a>; 2]) {
        let ite = terms.as_conditional(self.term);
        match ite.or_else(|| terms.as_conditional_formula(self.term)) {
            Some(ite) => (ite.condition, [ite.then, ite.otherwise]),
            None => (self.term, [terms.constant(Head::True), terms.falsum()]),
        }
    }

    /// That the condition implies the literal at the first value, and that its negation implies it
    /// at the second.
    pub fn cases(self, terms: &Terms<'a>) -> [Term<'a>; 2] {
        let (condition, values) = self.parts(terms);
        let [then, otherwise] = values.map(|value| terms.instantiate(self.motive, &[value]));
        [
            terms.imp(condition, then),
            terms.imp(terms.not(condition), otherwise),
        ]
    }

    /// That the literal holds of whatever equals the term. A clausifier names that equation if
    /// cases would be too many.
    pub fn flattened(self, terms: &Terms<'a>) -> Term<'a> {
        let equation = terms.equation(self.term, terms.constant(Head::Bound(0)));
        let body = terms.imp(equation, self.motive);
        terms.make(Head::Forall, &[equation.equated_sort(), body])
    }
}

impl<'a> Proofs<'a> {
    /// `(C => x = t) & (~C => y = t)`, from the `unfolding` that equates `t`, which is
    /// `$ite(C, x, y)`, with the `choice` of a value that has this property.
    pub(crate) fn cases_of_conditional(&self, unfolding: Proof<'a>, choice: Term<'a>) -> Proof<'a> {
        let term = unfolding.conclusion.left();
        let ite = self.as_conditional(term).expect("the term is an `$ite`");
        // Some value has the property: `x` if `C` holds, and otherwise `y`.
        let existential = self.make(Head::Exists, choice.args);
        let if_true = self.refute_no_value(existential, ite.condition, Side::Left, ite.then);
        let condition_fails = self.assume(&[ite.condition], if_true);
        let if_false = self.refute_no_value(existential, ite.condition, Side::Right, ite.otherwise);
        let exists = self.by_contradiction(existential, self.have(condition_fails, if_false));

        let folding = self.orient(unfolding, self.equation(choice, term));
        self.rewrite(folding, choice.body(), self.choose(exists, choice))
    }

    /// That an `$ite` of formulas follows from its branch on the side `taken`, and the converse.
    /// The antecedent of that side is a hypothesis.
    pub(crate) fn branch_and_conditional(&self, formula: Term<'a>, taken: Side) -> [Proof<'a>; 2] {
        let [antecedent, branch] = formula.side(taken).sides();
        let clash = self.contradict(self.hypothesis(formula.left().antecedent()));
        let conjuncts = Side::BOTH.map(|side| {
            let [antecedent, consequent] = formula.side(side).sides();
            let proof = if side == taken {
                self.hypothesis(branch)
            } else {
                self.ex_falso(clash, consequent)
            };
            self.assume(&[antecedent], proof)
        });
        let whole = self.node(Rule::Pair, &conjuncts, formula);
        let implication = self.hypothesis(formula.side(taken));
        let denied = self.contradict(self.apply(implication, &[self.hypothesis(antecedent)]));
        let part = self.by_contradiction(branch, self.use_parts(formula, denied));
        [self.assume(&[branch], whole), self.assume(&[formula], part)]
    }

    /// Falsum from the negation of `existential`, with `value` as the witness. The antecedent of
    /// the conjunct on the side `taken` is a hypothesis, so the other conjunct holds vacuously.
    fn refute_no_value(
        &self,
        existential: Term<'a>,
        condition: Term<'a>,
        taken: Side,
        value: Term<'a>,
    ) -> Proof<'a> {
        let property = self.instantiate(existential.body(), &[value]);
        let conjuncts = Side::BOTH.map(|side| {
            let [antecedent, equation] = property.side(side).sides();
            let vacuous = self.ex_falso(self.contradict(self.hypothesis(condition)), equation);
            let consequent = if side == taken {
                self.reflexivity(value)
            } else {
                vacuous
            };
            self.assume(&[antecedent], consequent)
        });
        let instance = self.node(Rule::Pair, &conjuncts, property);
        self.contradict(self.introduce_exists(&[value], instance, existential))
    }
}

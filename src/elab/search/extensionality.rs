//! What equations between formulas and between functions say, and the proofs that lead to and from that.

use super::facts::Facts;
use super::variables::Variables;
use crate::kernel::{Head, Proof, Rule, Term, Terms, TheoryAxiom};
use crate::logic::Proofs;

fn is_truth_value(term: Term<'_>) -> bool {
    matches!(term.head, Head::True | Head::False)
}

/// The sign and the sides of an equation or disequation between formulas.
fn boolean_sides(literal: Term<'_>) -> Option<(bool, [Term<'_>; 2])> {
    let (positive, atom) = literal.signed();
    (atom.head == Head::Eq && atom.args[0].head == Head::Prop)
        .then(|| (positive, [atom.args[1], atom.args[2]]))
}

/// `$true = A` says `A`, `$false = A` says `~A`, and any other such equation is an equivalence.
pub(crate) fn boolean_meaning<'a>(terms: &Terms<'a>, literal: Term<'a>) -> Option<Term<'a>> {
    let (positive, [left, right]) = boolean_sides(literal)?;
    let (holds, formula) = match [[left, right], [right, left]]
        .into_iter()
        .find(|sides| is_truth_value(sides[0]))
    {
        Some([value, formula]) => (positive != value.is_false(), formula),
        None => (positive, terms.make(Head::Iff, &[left, right])),
    };
    Some(if holds { formula } else { terms.not(formula) })
}

/// That an equation between functions holds at each point, or that a disequation does not.
pub(crate) fn pointwise<'a>(terms: &Terms<'a>, literal: Term<'a>) -> Option<Term<'a>> {
    let (positive, atom) = literal.signed();
    let (Head::Eq, &[arrow, left, right]) = (atom.head, atom.args) else {
        return None;
    };
    let (Head::Arrow, &[domain, codomain]) = (arrow.head, arrow.args) else {
        return None;
    };
    let [left, right] =
        [left, right].map(|function| terms.applied(function, &[terms.constant(Head::Bound(0))]));
    let agree = terms.make(
        Head::Forall,
        &[domain, terms.make(Head::Eq, &[codomain, left, right])],
    );
    Some(if positive { agree } else { terms.not(agree) })
}

/// Whether it says that `$true` and `$false` differ.
pub(crate) fn is_distinctness(literal: Term<'_>) -> bool {
    boolean_sides(literal).is_some_and(|(positive, [left, right])| {
        !positive && left != right && is_truth_value(left) && is_truth_value(right)
    })
}

impl<'a> Proofs<'a> {
    fn trivial(&self) -> Proof<'a> {
        self.node(Rule::Trivial, &[], self.constant(Head::True))
    }

    /// A proof of `$true`, of `~$false`, or that the two differ.
    #[inline]
    pub(crate) fn evident(&self, formula: Term<'a>) -> Option<Proof<'a>> {
        match formula.signed() {
            (true, truth) if truth.head == Head::True => Some(self.trivial()),
            (false, falsum) if falsum.is_false() => Some(self.identity(falsum)),
            (_, equation) if is_distinctness(formula) => {
                let truth = self.trivial();
                let forward = self.orient(
                    self.hypothesis(equation),
                    self.equation(truth.conclusion, self.falsum()),
                );
                Some(self.assume(
                    &[equation],
                    self.rewrite(forward, self.constant(Head::Bound(0)), truth),
                ))
            }
            _ => None,
        }
    }

    /// From the hypothesis `literal`, which is the left side of the equivalence or its negation, the same of the right.
    pub(crate) fn across(&self, equivalence: Proof<'a>, literal: Term<'a>) -> Option<Proof<'a>> {
        let (halves, sides) = (
            self.halves(equivalence.conclusion)?,
            equivalence.conclusion.args,
        );
        let through = |half: usize| {
            let reached = self.apply(
                self.hypothesis(halves[half]),
                &[self.hypothesis(sides[half])],
            );
            self.eliminate(
                equivalence,
                &[self.assume(&halves, self.contradict(reached))],
            )
        };
        Some(match literal == sides[0] {
            true => self.by_contradiction(sides[1], through(0)),
            false => self.assume(&sides[1..], through(1)),
        })
    }

    fn identity(&self, formula: Term<'a>) -> Proof<'a> {
        self.assume(&[formula], self.hypothesis(formula))
    }
}

impl<'a> Facts<'a> {
    /// That two formulas are equal, from proofs that each implies the other.
    pub(crate) fn equal_formulas(&mut self, forward: Proof<'a>, backward: Proof<'a>) -> Proof<'a> {
        let axiom = self.law(TheoryAxiom::PropositionalExtensionality);
        self.proofs.apply(
            self.proofs.specialise(axiom, forward.conclusion.args),
            &[forward, backward],
        )
    }

    /// An equation between functions, from a proof that it holds [at each point](pointwise).
    pub(crate) fn equal_functions(&mut self, equation: Term<'a>, agree: Proof<'a>) -> Proof<'a> {
        let axiom = self.law(TheoryAxiom::FunctionalExtensionality);
        let values = [equation.args[0].args, &equation.args[1..]].concat();
        self.proofs
            .apply(self.proofs.specialise(axiom, &values), &[agree])
    }

    /// From a proof of a literal, one of its [`boolean_meaning`].
    pub(crate) fn read_boolean(&mut self, proof: Proof<'a>) -> Option<Proof<'a>> {
        let (proofs, (positive, sides)) = (self.proofs, boolean_sides(proof.conclusion)?);
        let kept = sides.iter().position(|&side| is_truth_value(side));
        let general = [0, 1].map(|at| {
            if kept == Some(at) {
                sides[at]
            } else {
                proofs.var(at as u32, proofs.constant(Head::Prop))
            }
        });
        let equation = proofs.equation(general[0], general[1]);
        let literal = if positive {
            equation
        } else {
            proofs.not(equation)
        };
        let meaning = boolean_meaning(proofs, literal)?;
        let lemma = self.tautology(
            &Term::free_vars(general),
            proofs.imp(literal, meaning),
            |facts| proofs.assume(&[literal], facts.prove_meaning(literal, meaning)),
            |var| sides[usize::from(var == general[1])],
        );
        Some(proofs.apply(lemma, &[proof]))
    }

    /// From `$false != A`, that `$true = A`; and from `$true != A`, that `$false = A`.
    pub(crate) fn other_value(&mut self, denial: Proof<'a>) -> Option<Proof<'a>> {
        let (proofs, (_, sides)) = (
            self.proofs,
            boolean_sides(denial.conclusion).filter(|&(positive, _)| !positive)?,
        );
        let at = sides.iter().position(|&side| is_truth_value(side))?;
        let other = if sides[at].is_false() {
            proofs.constant(Head::True)
        } else {
            proofs.falsum()
        };
        let equation = proofs.equation(other, sides[1 - at]);
        let meanings = [
            self.read_boolean(denial)?,
            self.read_boolean(proofs.hypothesis(proofs.not(equation)))?,
        ];
        let [fails, holds] = if other.is_false() {
            meanings
        } else {
            [meanings[1], meanings[0]]
        };
        (fails.conclusion.negated() == Some(holds.conclusion))
            .then(|| proofs.by_contradiction(equation, proofs.apply(fails, &[holds])))
    }

    fn prove_meaning(&mut self, literal: Term<'a>, meaning: Term<'a>) -> Proof<'a> {
        let (proofs, (positive, equation)) = (self.proofs, literal.signed());
        let hole = proofs.constant(Head::Bound(0));
        let [first, second] = if is_truth_value(equation.args[2]) {
            [2, 1]
        } else {
            [1, 2]
        }
        .map(|at| equation.args[at]);
        if positive {
            let (motive, evident) = match first.head {
                Head::True => (hole, proofs.trivial()),
                Head::False => (proofs.not(hole), proofs.identity(first)),
                _ => {
                    let same = proofs.node(
                        Rule::Pair,
                        &[proofs.identity(first); 2],
                        proofs.make(Head::Iff, &[first; 2]),
                    );
                    (proofs.make(Head::Iff, &[first, hole]), same)
                }
            };
            return proofs.rewrite(
                proofs.orient(proofs.hypothesis(literal), proofs.equation(first, second)),
                motive,
                evident,
            );
        }
        let [forward, backward] = match first.head {
            Head::True => [
                proofs.assume(&[first], proofs.hypothesis(second)),
                proofs.assume(&[second], proofs.trivial()),
            ],
            Head::False => [
                proofs.assume(
                    &[first],
                    proofs.node(Rule::Absurd, &[proofs.hypothesis(first)], second),
                ),
                proofs.hypothesis(proofs.not(second)),
            ],
            _ => [proofs.imp(first, second), proofs.imp(second, first)]
                .map(|half| proofs.hypothesis(half)),
        };
        let refutation =
            proofs.contradict(proofs.orient(self.equal_formulas(forward, backward), equation));
        match meaning.negated() {
            Some(denied) => proofs.assume(&[denied], proofs.use_parts(denied, refutation)),
            None => proofs.by_contradiction(meaning, refutation),
        }
    }

    /// From the denial of a universal formula, the `existential` one. One lemma serves all predicates.
    pub(crate) fn counterexample(&mut self, denial: Proof<'a>, existential: Term<'a>) -> Proof<'a> {
        let (proofs, quantified) = (self.proofs, denial.conclusion.args[0]);
        let sort = proofs.var(0, proofs.constant(Head::Set));
        let (predicate, point) = (
            proofs.var(1, proofs.predicates(sort)),
            [proofs.var(2, sort)],
        );
        let holds = proofs.applied(predicate, &point);
        let universal = proofs.forall(&point, holds);
        let (denied, some) = (proofs.not(universal), proofs.counterexample(universal));
        let prove = |_: &mut Self| {
            let found = proofs.node(
                Rule::Witness(proofs.list(&point)),
                &[proofs.hypothesis(proofs.not(holds))],
                some,
            );
            let refutation = proofs.use_some(denied, &point, proofs.contradict(found));
            proofs.assume(&[denied], proofs.by_contradiction(some, refutation))
        };
        let value = |var: Term<'a>| {
            if var == sort {
                quantified.args[0]
            } else {
                proofs.predicate_of(quantified)
            }
        };
        let lemma = self.tautology(&[sort, predicate], proofs.imp(denied, some), prove, value);
        proofs.apply(
            proofs.convert(lemma, proofs.imp(denial.conclusion, existential)),
            &[denial],
        )
    }

    /// From a proof of a literal, one of its [`pointwise`] form.
    pub(crate) fn read_pointwise(
        &mut self,
        variables: &Variables<'a>,
        proof: Proof<'a>,
    ) -> Option<Proof<'a>> {
        let (proofs, (positive, equation)) = (self.proofs, proof.conclusion.signed());
        let agree = pointwise(proofs, equation)?;
        if !positive {
            return Some(proofs.assume(
                &[agree],
                proofs.apply(
                    proof,
                    &[self.equal_functions(equation, proofs.hypothesis(agree))],
                ),
            ));
        }
        let point = variables.fresh(agree.args[0]);
        Some(proofs.fix(&[point], at_point(proofs, proof, point), agree))
    }
}

/// From an equation between functions, that between their values.
pub(crate) fn at_point<'a>(proofs: &Proofs<'a>, equation: Proof<'a>, point: Term<'a>) -> Proof<'a> {
    let value = proofs.applied(equation.conclusion.args[1], &[point]);
    let other = proofs.make(
        Head::Apply,
        &[value.args[0], proofs.constant(Head::Bound(0)), point],
    );
    proofs.rewrite(
        equation,
        proofs.equation(value, other),
        proofs.reflexivity(value),
    )
}

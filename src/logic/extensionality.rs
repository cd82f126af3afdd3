//! What equations between formulas and between functions say, with the proofs about them that need
//! no axiom.

use super::proofs::Proofs;
use super::views::{Equation, Literal};
use crate::kernel::{Head, Proof, Term, Terms};

pub(crate) fn is_truth_value(term: Term<'_>) -> bool {
    matches!(term.head, Head::True | Head::False)
}

/// The sides of an equation or disequation between formulas.
pub(crate) fn boolean_sides(literal: Term<'_>) -> Option<[Term<'_>; 2]> {
    let Equation { sort, left, right } = literal.atom().as_equation()?;
    (sort.head == Head::Prop).then_some([left, right])
}

/// If one of the sides is a truth value: the first such side, and then the other.
pub(crate) fn truth_value_first([left, right]: [Term<'_>; 2]) -> Option<[Term<'_>; 2]> {
    if is_truth_value(left) {
        Some([left, right])
    } else if is_truth_value(right) {
        Some([right, left])
    } else {
        None
    }
}

/// What an equation or disequation between formulas says. `$true = A` says `A`, `$false = A` says
/// `~A`, and any other `A = B` says `A <=> B`.
pub(crate) fn boolean_meaning<'a>(terms: &Terms<'a>, literal: Term<'a>) -> Option<Term<'a>> {
    let sides = boolean_sides(literal)?;
    let is_positive = literal.is_positive();
    Some(match truth_value_first(sides) {
        Some([value, formula]) if value.is_false() => terms.with_polarity(!is_positive, formula),
        Some([_, formula]) => terms.with_polarity(is_positive, formula),
        None => terms.with_polarity(is_positive, terms.make(Head::Iff, &sides)),
    })
}

/// Whether the literal says that `$true` and `$false` differ.
pub(crate) fn is_distinctness(literal: Term<'_>) -> bool {
    literal
        .as_disequation()
        .is_some_and(|Equation { left, right, .. }| {
            left != right && is_truth_value(left) && is_truth_value(right)
        })
}

/// `! [X] : f @ X = g @ X` for an equation `f = g` between functions, and the negation of that for
/// a disequation.
pub(crate) fn pointwise<'a>(terms: &Terms<'a>, literal: Term<'a>) -> Option<Term<'a>> {
    let Equation { sort, left, right } = literal.atom().as_equation()?;
    if sort.head != Head::Arrow {
        return None;
    }
    let left = terms.applied(left, &[terms.constant(Head::Bound(0))]);
    let right = terms.applied(right, &[terms.constant(Head::Bound(0))]);
    let equation = terms.make(Head::Eq, &[sort.codomain(), left, right]);
    let everywhere = terms.make(Head::Forall, &[sort.domain(), equation]);
    Some(terms.with_polarity(literal.is_positive(), everywhere))
}

/// `f @ point = g @ point`, from a proof of `f = g`.
pub(crate) fn at_point<'a>(proofs: &Proofs<'a>, equation: Proof<'a>, point: Term<'a>) -> Proof<'a> {
    let value = proofs.applied(equation.conclusion.left(), &[point]);
    let arrow = equation.conclusion.equated_sort();
    let hole = proofs.constant(Head::Bound(0));
    let motive = proofs.equation(value, proofs.make(Head::Apply, &[arrow, hole, point]));
    proofs.rewrite(equation, motive, proofs.reflexivity(value))
}

impl<'a> Proofs<'a> {
    /// A proof of the formula, if it is `$true` or `~$false`, or says that the two differ.
    #[inline]
    pub(crate) fn evident(&self, formula: Term<'a>) -> Option<Proof<'a>> {
        let Literal { is_positive, atom } = formula.as_literal();
        match atom.head {
            Head::True if is_positive => Some(self.trivial()),
            Head::False if !is_positive => Some(self.identity(atom)),
            _ if is_distinctness(formula) => Some(self.distinctness(atom)),
            _ => None,
        }
    }

    /// Refutes an equation between the two truth values, by rewriting `$true` to `$false`.
    fn distinctness(&self, equation: Term<'a>) -> Proof<'a> {
        let truth = self.trivial();
        let assumed = self.hypothesis(equation);
        let forward = self.orient(assumed, self.equation(truth.conclusion, self.falsum()));
        let falsum = self.rewrite(forward, self.constant(Head::Bound(0)), truth);
        self.assume(&[equation], falsum)
    }

    /// The [`boolean_meaning`] of the hypothesis `equation`: a fact about its side `first`,
    /// rewritten to the side `second`. If either side is a truth value, `first` is. `hole` is the
    /// index 0.
    pub(crate) fn meaning_of_equation(
        &self,
        equation: Term<'a>,
        [first, second]: [Term<'a>; 2],
        hole: Term<'a>,
    ) -> Proof<'a> {
        let (motive, about_first) = match first.head {
            Head::True => (hole, self.trivial()),
            Head::False => (self.not(hole), self.identity(first)),
            _ => {
                let identity = self.identity(first);
                let reflexive = self.introduce_iff(identity, identity);
                (self.make(Head::Iff, &[first, hole]), reflexive)
            }
        };
        let oriented = self.orient(self.hypothesis(equation), self.equation(first, second));
        self.rewrite(oriented, motive, about_first)
    }

    /// `first => second` and its converse, from the parts of the meaning of `first = second` as
    /// hypotheses. If either side is a truth value, `first` is.
    pub(crate) fn implications_from_meaning(
        &self,
        [first, second]: [Term<'a>; 2],
    ) -> [Proof<'a>; 2] {
        match first.head {
            Head::True => {
                let forward = self.assume(&[first], self.hypothesis(second));
                [forward, self.assume(&[second], self.trivial())]
            }
            Head::False => {
                let forward = self.assume(&[first], self.ex_falso(self.hypothesis(first), second));
                [forward, self.hypothesis(self.not(second))]
            }
            _ => {
                let halves = [self.imp(first, second), self.imp(second, first)];
                halves.map(|half| self.hypothesis(half))
            }
        }
    }
}

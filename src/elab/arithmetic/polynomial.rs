//! Proves that a term equals its normal form, `c1 * m1 + (c2 * m2 + (… + c))`. Each `c` is a constant
//! and each `m` a product of atoms, which are the terms that are not built by the operations of a ring.

use super::library::{Ring, result};
use crate::kernel::{Domain, Head, Interpretation, Operator, Proof, Term};
use crate::stack::deeper;
use dashu_ratio::RBig;
use rustc_hash::FxHashMap;

/// In summands.
const LONG_SUM: usize = 24;

pub(crate) struct Normaliser<'r, 'a> {
    pub ring: Ring<'r, 'a>,
    normalised: FxHashMap<Term<'a>, Proof<'a>>,
}

/// The first coefficient and monomial of a polynomial, and the rest of it.
type Leading<'a> = (Term<'a>, Term<'a>, Term<'a>);

impl<'r, 'a> Normaliser<'r, 'a> {
    pub fn new(ring: Ring<'r, 'a>) -> Self {
        Self {
            ring,
            normalised: FxHashMap::default(),
        }
    }

    fn is(&self, term: Term<'a>, wanted: Operator) -> bool {
        self.ring
            .proofs
            .operator(term)
            .is_some_and(|(_, operator)| operator == wanted)
    }

    /// None for a constant.
    fn leading(&self, polynomial: Term<'a>) -> Option<Leading<'a>> {
        self.is(polynomial, Operator::Sum).then(|| {
            (
                polynomial.args[0].args[0],
                polynomial.args[0].args[1],
                polynomial.args[1],
            )
        })
    }

    /// The monomials of a normal form, each with its coefficient, and its constant.
    pub fn parts(&self, mut polynomial: Term<'a>) -> (Vec<(Term<'a>, RBig)>, RBig) {
        let mut monomials = Vec::new();
        while let Some((coefficient, monomial, rest)) = self.leading(polynomial) {
            monomials.push((monomial, self.ring.value(coefficient)));
            polynomial = rest;
        }
        (monomials, self.ring.value(polynomial))
    }

    pub fn factors(&self, monomial: Term<'a>) -> impl Iterator<Item = Term<'a>> {
        let suffixes = std::iter::successors(Some(monomial), |&rest| {
            self.is(rest, Operator::Product).then(|| rest.args[1])
        });
        suffixes.map(|rest| {
            if self.is(rest, Operator::Product) {
                rest.args[0]
            } else {
                rest
            }
        })
    }

    pub fn normal_form(&mut self, term: Term<'a>) -> Option<Term<'a>> {
        self.normalise(term).map(result)
    }

    /// Proves that two terms are equal, if their normal forms are.
    pub fn identity(&mut self, equation: Term<'a>) -> Option<Proof<'a>> {
        let (proofs, left, right) = (
            self.ring.proofs,
            self.normalise(equation.args[1])?,
            self.normalise(equation.args[2])?,
        );
        (result(left) == result(right)).then_some(())?;
        Some(self.then(
            left,
            proofs.orient(right, proofs.flipped(right.conclusion)?),
        ))
    }

    fn then(&mut self, first: Proof<'a>, second: Proof<'a>) -> Proof<'a> {
        match (
            first.conclusion.args,
            second.conclusion.args,
            self.ring.proofs.domain(first.conclusion.args[0]),
        ) {
            (&[_, from, to], ..) if from == to => second,
            (_, &[_, from, to], Some(domain)) if from != to => {
                self.ring.by(domain, "transitive", &[first, second], None)
            }
            _ => first,
        }
    }

    /// None if the budget runs out.
    pub(super) fn normalise(&mut self, term: Term<'a>) -> Option<Proof<'a>> {
        if let Some(&proof) = self.normalised.get(&term) {
            return Some(proof);
        }
        self.ring.budget.charge(4)?;
        let proof = deeper(|| self.by_root(term))?;
        let proof = if result(proof) == term {
            self.ring.proofs.reflexivity(term)
        } else {
            self.ring.shared(proof)
        };
        self.normalised.insert(term, proof);
        Some(proof)
    }

    fn by_root(&mut self, term: Term<'a>) -> Option<Proof<'a>> {
        let proofs = self.ring.proofs;
        let domain = proofs.domain(proofs.sort_of(term))?;
        if self.is_integer(term) {
            return Some(proofs.reflexivity(term));
        }
        if let Some(step) = self.paired(domain, term) {
            let rest = self.normalise(result(step))?;
            return Some(self.then(step, rest));
        }
        let (name, premises) = match (proofs.operator(term), term.args) {
            (Some((_, operator @ (Operator::Sum | Operator::Product))), &[a, b]) => {
                let (p, q) = (self.normalise(a)?, self.normalise(b)?);
                match operator {
                    Operator::Sum => (
                        "sum_of",
                        vec![p, q, self.add(domain, result(p), result(q))?],
                    ),
                    _ => (
                        "product_of",
                        vec![p, q, self.multiply(domain, result(p), result(q))?],
                    ),
                }
            }
            (Some((_, Operator::Uminus)), &[a]) => {
                let p = self.normalise(a)?;
                (
                    "uminus_of",
                    vec![
                        p,
                        self.scale(domain, proofs.binary(domain, &RBig::NEG_ONE), result(p))?,
                    ],
                )
            }
            (Some((Domain::Rat | Domain::Real, Operator::Quotient)), &[a, b])
                if self.is_unit(b)? =>
            {
                let (p, (k, inverse)) = (self.normalise(a)?, self.inverse(domain, b)?);
                (
                    "quotient_of",
                    vec![
                        p,
                        k,
                        inverse,
                        self.scale(domain, inverse.conclusion.args[1].args[1], result(p))?,
                    ],
                )
            }
            (operator, _) => {
                let step = match operator {
                    Some((source, operator)) if operator.embeds(source) => {
                        self.convert((source, domain), term)
                    }
                    _ => self.ring.facts.unfolding(term),
                };
                let Some(step) = step else {
                    return Some(self.ring.instance(domain, "atom", &[term]));
                };
                let rest = self.normalise(result(step))?;
                return Some(self.then(step, rest));
            }
        };
        Some(self.ring.by(domain, name, &premises, None))
    }

    /// Proves that a long sum is the sum of its summands in pairs. They are then sorted by merging, where
    /// adding them one by one would take quadratic time.
    fn paired(&mut self, domain: Domain, sum: Term<'a>) -> Option<Proof<'a>> {
        let (name, spine) = [("sum_paired", 1), ("paired_sum", 0)]
            .into_iter()
            .find_map(|(name, side)| {
                let rest = |&sum: &Term<'a>| self.is(sum, Operator::Sum).then(|| sum.args[side]);
                let spine = std::iter::successors(Some(sum), rest);
                spine
                    .clone()
                    .nth(LONG_SUM)
                    .map(|_| (name, Vec::from_iter(spine.step_by(2))))
            })?;
        let (&last, sums) = spine.split_last()?;
        let start = self.ring.proofs.reflexivity(last);
        Some(sums.iter().rfold(start, |rest, &sum| {
            self.ring.by(domain, name, &[rest], Some(sum))
        }))
    }

    /// Whether the term is an integer in binary.
    fn is_integer(&self, term: Term<'a>) -> bool {
        let is_digit =
            |term: Term<'a>| self.is(term, Operator::Bit0) || self.is(term, Operator::Bit1);
        let magnitude = if self.is(term, Operator::Uminus) {
            term.args[0]
        } else {
            term
        };
        let top = std::iter::successors(Some(magnitude), |&rest| {
            is_digit(rest).then(|| rest.args[0])
        })
        .last()
        .unwrap_or(term);
        matches!(self.ring.proofs.interpretation(top), Interpretation::Numeral(_, value) if value.is_one() || value.is_zero() && top == term)
    }

    /// Whether the term is a constant other than zero.
    fn is_unit(&mut self, term: Term<'a>) -> Option<bool> {
        self.normal_form(term)
            .map(|polynomial| self.leading(polynomial).is_none() && !self.ring.is_zero(polynomial))
    }

    /// Proves `unit = k` and `k * j = 1`, for constants `k` and `j`.
    fn inverse(&mut self, domain: Domain, unit: Term<'a>) -> Option<(Proof<'a>, Proof<'a>)> {
        let k = self.normalise(unit)?;
        let j = self
            .ring
            .proofs
            .binary(domain, &(RBig::ONE / self.ring.value(result(k))));
        Some((
            k,
            self.ring
                .product(domain, result(k), j)
                .map(|proof| self.ring.shared(proof))?,
        ))
    }

    /// Moves a conversion to a larger domain one step inward, unless it is on an atom.
    fn convert(
        &mut self,
        scope @ (source, _): (Domain, Domain),
        term: Term<'a>,
    ) -> Option<Proof<'a>> {
        let (proofs, inner) = (self.ring.proofs, term.args[0]);
        let name = match proofs.interpretation(inner) {
            Interpretation::Numeral(_, value) if value.is_zero() => "up_zero",
            Interpretation::Numeral(_, value) if value.is_one() => "up_one",
            Interpretation::Operator(_, Operator::Sum) => "up_sum",
            Interpretation::Operator(_, Operator::Product) => "up_product",
            Interpretation::Operator(_, Operator::Uminus) => "up_uminus",
            Interpretation::Operator(Domain::Int, Operator::ToRat) => {
                return Some(self.ring.instance(Domain::Int, "through_rat", inner.args));
            }
            interpretation => {
                let step = if *interpretation
                    == Interpretation::Operator(Domain::Rat, Operator::Quotient)
                    && self.is_unit(inner.args[1])?
                {
                    if self.is_integer(inner.args[1])
                        && let Some(positive) = self.ring.positive(source, inner.args[1])
                    {
                        return Some(proofs.apply(
                            self.ring.instance_for(scope, "up_fraction", inner.args),
                            &[positive],
                        ));
                    }
                    self.normalise(inner)?
                } else {
                    self.ring.facts.unfolding(inner)?
                };
                let hole = proofs.make(term.head, &[proofs.constant(Head::Bound(0))]);
                return Some(proofs.rewrite(
                    step,
                    proofs.equation(term, hole),
                    proofs.reflexivity(term),
                ));
            }
        };
        Some(self.ring.instance_for(scope, name, inner.args))
    }

    /// Proves `p + q = r`, all three in normal form. The newest monomial comes first.
    pub(super) fn add(&mut self, domain: Domain, p: Term<'a>, q: Term<'a>) -> Option<Proof<'a>> {
        self.ring.budget.charge(4)?;
        let left = self.ring.proofs.operate(domain, Operator::Sum, &[p, q]);
        let (name, premises) = deeper(|| {
            Some(match (self.leading(p), self.leading(q)) {
                _ if self.ring.is_zero(q) => ("sum_zero", vec![]),
                _ if self.ring.is_zero(p) => ("zero_sum", vec![]),
                (None, None) => ("", vec![self.ring.sum(domain, p, q)?]),
                (Some((a, m, p)), Some((b, n, q))) if m == n => {
                    let c = self.add(domain, a, b)?;
                    (
                        if self.ring.is_zero(result(c)) {
                            "add_opposite"
                        } else {
                            "add_alike"
                        },
                        vec![c, self.add(domain, p, q)?],
                    )
                }
                (Some((_, m, p)), other) if other.is_none_or(|(_, n, _)| m.id > n.id) => {
                    ("add_left", vec![self.add(domain, p, q)?])
                }
                (_, other) => ("add_right", vec![self.add(domain, p, other?.2)?]),
            })
        })?;
        Some(if name.is_empty() {
            self.ring.shared(premises[0])
        } else {
            self.ring.by(domain, name, &premises, Some(left))
        })
    }

    /// Proves `k * p = r`, for a constant `k`.
    pub(super) fn scale(&mut self, domain: Domain, k: Term<'a>, p: Term<'a>) -> Option<Proof<'a>> {
        self.ring.budget.charge(4)?;
        let left = self.ring.proofs.operate(domain, Operator::Product, &[k, p]);
        let (name, premises) = match self.leading(p) {
            None => {
                return self
                    .ring
                    .product(domain, k, p)
                    .map(|proof| self.ring.shared(proof));
            }
            Some(_) if k.args.is_empty() => (
                if self.ring.is_zero(k) {
                    "zero_product"
                } else {
                    "one_product"
                },
                vec![],
            ),
            Some((a, _, rest)) => (
                "scale",
                vec![
                    self.scale(domain, k, a)?,
                    deeper(|| self.scale(domain, k, rest))?,
                ],
            ),
        };
        Some(self.ring.by(domain, name, &premises, Some(left)))
    }

    fn multiply(&mut self, domain: Domain, p: Term<'a>, q: Term<'a>) -> Option<Proof<'a>> {
        let Some((a, m, rest)) = self.leading(p) else {
            return self.scale(domain, p, q);
        };
        if self.leading(q).is_none() {
            let commuted = self.scale(domain, q, p)?;
            return Some(self.ring.by(domain, "product_commuted", &[commuted], None));
        }
        let s = self.times_monomial(domain, m, q)?;
        let (t, r) = (
            self.scale(domain, a, result(s))?,
            deeper(|| self.multiply(domain, rest, q))?,
        );
        let premises = [s, t, r, self.add(domain, result(t), result(r))?];
        Some(self.ring.by(domain, "multiply", &premises, None))
    }

    /// Proves `m * q = r`, for a monomial `m`.
    fn times_monomial(&mut self, domain: Domain, m: Term<'a>, q: Term<'a>) -> Option<Proof<'a>> {
        let proofs = self.ring.proofs;
        let left = Some(proofs.operate(domain, Operator::Product, &[m, q]));
        let Some((b, n, rest)) = self.leading(q) else {
            return Some(self.ring.by(
                domain,
                if self.ring.is_zero(q) {
                    "product_zero"
                } else {
                    "monomial_constant"
                },
                &[],
                left,
            ));
        };
        let (k, r) = (
            self.merge(domain, m, n)?,
            deeper(|| self.times_monomial(domain, m, rest))?,
        );
        let first = [
            proofs.operate(domain, Operator::Product, &[b, result(k)]),
            proofs.binary(domain, &RBig::ZERO),
        ];
        let premises = [
            k,
            r,
            self.add(
                domain,
                proofs.operate(domain, Operator::Sum, &first),
                result(r),
            )?,
        ];
        Some(self.ring.by(domain, "monomial_sum", &premises, left))
    }

    /// Proves `m * n = k`, for monomials.
    fn merge(&mut self, domain: Domain, m: Term<'a>, n: Term<'a>) -> Option<Proof<'a>> {
        self.ring.budget.charge(4)?;
        let left = self.ring.proofs.operate(domain, Operator::Product, &[m, n]);
        let (name, premises) = if self.is(m, Operator::Product) {
            let k = deeper(|| self.merge(domain, m.args[1], n))?;
            (
                "factors_inward",
                vec![k, self.merge(domain, m.args[0], result(k))?],
            )
        } else if self.factors(n).next().is_some_and(|first| m.id <= first.id) {
            return Some(self.ring.proofs.reflexivity(left));
        } else if self.is(n, Operator::Product) {
            (
                "factor_inward",
                vec![deeper(|| self.merge(domain, m, n.args[1]))?],
            )
        } else {
            ("product_commutes", vec![])
        };
        Some(self.ring.by(domain, name, &premises, Some(left)))
    }
}

//! The extensional part of the walk: two terms are shown equal by β, by equations at hand, argument by argument,
//! and else by extensionality, for which formulas go back to the walk.

use super::canonical::is_sugar;
use super::walk::{LARGEST_REPEATED, Pair, Walk};
use crate::elab::search::{at_point, boolean_meaning, is_redex, pointwise};
use crate::kernel::{Head, Proof, Term, Terms};
use crate::stack::deeper;

/// One use of an equation. What it starts from and what it gives may differ by β from its neighbours'.
#[derive(Clone, Copy)]
struct Rewrite<'a> {
    motive: Term<'a>,
    equation: Proof<'a>,
}

type Rewrites<'a> = Vec<Rewrite<'a>>;

impl<'a> Walk<'_, 'a> {
    /// What a literal says, if it is a redex, an equation between formulas, or sugar.
    pub(super) fn restated(&mut self, literal: Term<'a>) -> Option<Proof<'a>> {
        let (proofs, atom) = (self.proofs, self.is_extensional.then(|| literal.atom())?);
        let given = proofs.hypothesis(literal);
        if is_redex(atom) {
            return Some(proofs.convert(given, self.reducer().beta(literal)))
                .filter(|proof| proof.conclusion != literal);
        }
        match self.unfolding(atom) {
            Some(unfolding) => proofs.across(unfolding, literal),
            None => self.extension.facts.read_boolean(given),
        }
    }

    fn unfolding(&mut self, term: Term<'a>) -> Option<Proof<'a>> {
        self.extension
            .facts
            .unfolding(Some(term).filter(|_| is_sugar(self.proofs, term))?)
    }

    /// Falsum from two literals whose atoms are equal, or from one that denies an equation which holds.
    pub(super) fn by_congruence(&mut self, pair: Pair<'a>) -> Option<Proof<'a>> {
        let proofs = self.proofs;
        let (holds, fails) = match self.is_extensional.then(|| pair.map(Term::signed))? {
            [(true, holds), (false, fails)] | [(false, fails), (true, holds)] => (holds, fails),
            _ => return None,
        };
        self.carry_either_way(proofs.hypothesis(holds), fails, &[])
            .map(|proof| proofs.contradict(proof))
    }

    /// Like `carry`, for a literal that may be an equation the other way round.
    pub fn carry_either_way(
        &mut self,
        proof: Proof<'a>,
        target: Term<'a>,
        equations: &[Proof<'a>],
    ) -> Option<Proof<'a>> {
        let proofs = self.proofs;
        let mut spellings: Vec<Term<'a>> = [Some(target), proofs.flipped(target)]
            .into_iter()
            .flatten()
            .collect();
        if let (&[.., first, _], &[.., other, _]) =
            (proof.conclusion.atom().args, target.atom().args)
            && self.fingerprints(first) != self.fingerprints(other)
        {
            spellings.reverse();
        }
        spellings
            .into_iter()
            .find_map(|spelt| Some(proofs.orient(self.carry(proof, spelt, equations)?, target)))
    }

    /// From a proof of a literal, one of a literal with the same sign and predicate, and equal arguments.
    pub fn carry(
        &mut self,
        proof: Proof<'a>,
        target: Term<'a>,
        equations: &[Proof<'a>],
    ) -> Option<Proof<'a>> {
        let (proofs, [(positive, from), (same, to)]) =
            (self.proofs, [proof.conclusion, target].map(Term::signed));
        let mut rewrites = match from.head {
            _ if positive != same => return None,
            Head::Eq if self.reducer().beta(from) == self.reducer().beta(to) => Vec::new(),
            Head::Eq => self.by_arguments([from, to], equations)?,
            _ => self.rewrites([from, to], equations)?,
        };
        rewrites
            .iter_mut()
            .filter(|_| !positive)
            .for_each(|rewrite| rewrite.motive = proofs.not(rewrite.motive));
        Some(self.replay(proof, &rewrites, target))
    }

    /// A proof of the equation. Each of `equations` is used at most once on the way to any subterm.
    pub fn equate(&mut self, equation: Term<'a>, equations: &[Proof<'a>]) -> Option<Proof<'a>> {
        let (proofs, pair @ [left, _]) = (self.proofs, [equation.args[1], equation.args[2]]);
        let mut rewrites = self.rewrites(pair, equations)?;
        if let [only] = rewrites[..]
            && only.motive.head == Head::Bound(0)
        {
            return Some(proofs.convert(only.equation, equation));
        }
        rewrites
            .iter_mut()
            .for_each(|rewrite| rewrite.motive = proofs.equation(left, rewrite.motive));
        Some(self.replay(proofs.reflexivity(left), &rewrites, equation))
    }

    fn replay(&self, proof: Proof<'a>, rewrites: &[Rewrite<'a>], target: Term<'a>) -> Proof<'a> {
        let proofs = self.proofs;
        let rewrite = |proof: Proof<'a>, &Rewrite { motive, equation }: &Rewrite<'a>| {
            proofs.rewrite(
                equation,
                motive,
                proofs.convert(
                    proof,
                    proofs.instantiate(motive, &equation.conclusion.args[1..2]),
                ),
            )
        };
        proofs.convert(rewrites.iter().fold(proof, rewrite), target)
    }

    /// The way from one term to another of its sort.
    fn rewrites(
        &mut self,
        pair @ [left, right]: Pair<'a>,
        equations: &[Proof<'a>],
    ) -> Option<Rewrites<'a>> {
        self.budget.charge(4)?;
        let reduced = if left == right {
            pair
        } else {
            pair.map(|term| self.reducer().beta(term))
        };
        if reduced[0] == reduced[1] {
            return Some(Vec::new());
        }
        if self.proofs.sort_of(left).head == Head::Set
            || !self.unequal.insert((pair, equations.len()))
        {
            return None;
        }
        let found = deeper(|| {
            if self.reducer().are_equal(left, right) {
                return self
                    .by_arguments(reduced, &[])
                    .or_else(|| self.by_functional_extensionality(reduced, &[]));
            }
            let is_logical = pair.iter().any(|term| term.head.is_logical());
            let is_rearranged = is_logical
                && equations.is_empty()
                && self.fingerprints(left) == self.fingerprints(right);
            self.by_equation(pair, equations)
                .or_else(|| self.by_unfolding(pair, equations))
                .or_else(|| {
                    if is_rearranged {
                        self.by_propositional_extensionality(reduced)
                    } else {
                        None
                    }
                })
                .or_else(|| self.by_arguments(pair, equations))
                .or_else(|| match reduced == pair {
                    false => self.rewrites(reduced, equations),
                    true if is_rearranged => None,
                    true => self
                        .by_functional_extensionality(pair, equations)
                        .or_else(|| self.by_propositional_extensionality(pair)),
                })
        })?;
        self.unequal.remove(&(pair, equations.len()));
        Some(found)
    }

    fn at_root(&self, equation: Proof<'a>) -> Rewrite<'a> {
        Rewrite {
            motive: self.proofs.constant(Head::Bound(0)),
            equation,
        }
    }

    fn reversed(&self, equation: Proof<'a>) -> Proof<'a> {
        self.proofs.orient(
            equation,
            self.proofs
                .flipped(equation.conclusion)
                .unwrap_or(equation.conclusion),
        )
    }

    /// One of the terms is a side of an equation, or that side applied to arguments.
    fn by_equation(&mut self, pair: Pair<'a>, equations: &[Proof<'a>]) -> Option<Rewrites<'a>> {
        let proofs = self.proofs;
        equations.iter().enumerate().find_map(|(at, &given)| {
            let (sort, later) = (given.conclusion.args[0], &equations[at + 1..]);
            let ways = pair
                .into_iter()
                .flat_map(|term| [(term, given), (term, self.reversed(given))])
                .collect::<Vec<_>>();
            ways.into_iter().find_map(|(term, equation)| {
                let count = term
                    .spine(Head::Apply)
                    .position(|function| proofs.sort_of(function) == sort)?;
                let arguments = &term.arguments()[term.arguments().len() - count..];
                let [from, to] =
                    [1, 2].map(|side| proofs.applied(equation.conclusion.args[side], arguments));
                let rewrite = Rewrite {
                    motive: with_function(proofs, from, count),
                    equation,
                };
                Some(
                    [
                        self.rewrites([pair[0], from], later)?,
                        vec![rewrite],
                        self.rewrites([to, pair[1]], later)?,
                    ]
                    .concat(),
                )
            })
        })
    }

    fn by_unfolding(
        &mut self,
        [left, right]: Pair<'a>,
        equations: &[Proof<'a>],
    ) -> Option<Rewrites<'a>> {
        let is_equation = |unfolding: &Proof<'a>| {
            unfolding.conclusion.head == Head::Eq && left.head != right.head
        };
        if let Some(unfolding) = self.unfolding(left).filter(is_equation) {
            return Some(
                [
                    vec![self.at_root(unfolding)],
                    self.rewrites([unfolding.conclusion.args[2], right], equations)?,
                ]
                .concat(),
            );
        }
        let unfolding = self.unfolding(right).filter(is_equation)?;
        Some(
            [
                self.rewrites([left, unfolding.conclusion.args[2]], equations)?,
                vec![self.at_root(self.reversed(unfolding))],
            ]
            .concat(),
        )
    }

    fn by_arguments(
        &mut self,
        [left, right]: Pair<'a>,
        equations: &[Proof<'a>],
    ) -> Option<Rewrites<'a>> {
        let proofs = self.proofs;
        if left.head != right.head || left.is_var() || left.head == Head::Lambda {
            return None;
        }
        if left.head.is_binder() {
            let sort = Some(left.args[0])
                .filter(|&sort| sort == right.args[0] && sort.head != Head::Set)?;
            let (arrow, predicates) = (
                proofs.predicates(sort),
                [left, right].map(|term| proofs.predicate_of(term)),
            );
            let bind = |Rewrite { motive, equation }: Rewrite<'a>| {
                let body = proofs.make(
                    Head::Apply,
                    &[
                        arrow,
                        proofs.shifted(motive, 1),
                        proofs.constant(Head::Bound(0)),
                    ],
                );
                Rewrite {
                    motive: proofs.make(left.head, &[sort, body]),
                    equation,
                }
            };
            return Some(
                self.rewrites(predicates, equations)?
                    .into_iter()
                    .map(bind)
                    .collect(),
            );
        }
        let (mut args, mut all) = (left.args.to_vec(), Vec::new());
        for at in 0..args.len() {
            for Rewrite { motive, equation } in
                self.rewrites([left.args[at], right.args[at]], equations)?
            {
                args[at] = motive;
                all.push(Rewrite {
                    motive: proofs.make(left.head, &args),
                    equation,
                });
            }
            args[at] = right.args[at];
        }
        Some(all)
    }

    fn by_functional_extensionality(
        &mut self,
        pair: Pair<'a>,
        equations: &[Proof<'a>],
    ) -> Option<Rewrites<'a>> {
        let (proofs, equation) = (self.proofs, self.proofs.equation(pair[0], pair[1]));
        let agree = pointwise(proofs, equation)
            .filter(|_| pair.iter().any(|term| term.head == Head::Lambda))?;
        let point = self.variables.fresh(agree.args[0]);
        let takes_point = |given: &&Proof<'a>| {
            given.conclusion.args[0].leading(Head::Arrow).next() == Some(point.args[0])
        };
        let mut inner = equations.to_vec();
        inner.extend(
            equations
                .iter()
                .filter(takes_point)
                .map(|&given| at_point(proofs, given, point)),
        );
        let [left, right] = pair.map(|function| proofs.contracted(function, &[point]));
        let values = proofs.convert(
            self.equate(proofs.equation(left, right), &inner)?,
            proofs.open(agree, &[point]),
        );
        let proof = self
            .extension
            .facts
            .equal_functions(equation, proofs.fix(&[point], values, agree));
        Some(vec![self.at_root(proof)])
    }

    /// Each direction has all that is nested in the formulas, so a large proof becomes a lemma.
    fn by_propositional_extensionality(
        &mut self,
        pair @ [left, right]: Pair<'a>,
    ) -> Option<Rewrites<'a>> {
        let proofs = self.proofs;
        let is_atom = |term: Term<'a>| {
            term.is_literal()
                && term.negated().is_none()
                && boolean_meaning(proofs, term).is_none()
                && !is_sugar(proofs, term)
        };
        let are_equations = left.head == Head::Eq && right.head == Head::Eq;
        (proofs.sort_of(left).head == Head::Prop
            && (are_equations || !is_atom(left) || !is_atom(right)))
        .then_some(())?;
        let (equation, vars) = (proofs.equation(left, right), Term::free_vars(pair));
        let known = [Some(equation), proofs.flipped(equation)]
            .into_iter()
            .flatten();
        if let Some(lemma) = known
            .filter_map(|known| self.extension.facts.find(proofs.forall(&vars, known)))
            .next()
        {
            return Some(vec![
                self.at_root(proofs.orient(proofs.specialise(lemma, &vars), equation)),
            ]);
        }
        let mut implies = |from: Term<'a>, to: Term<'a>| {
            let refutation = self.without_skolems(|walk| match (from.head, to.head) {
                (Head::True, _) => walk.alone(proofs.not(to)),
                (_, Head::False) => walk.alone(from),
                _ => walk.clash([from, proofs.not(to)]),
            });
            Some(proofs.assume(&[from], proofs.by_contradiction(to, refutation?)))
        };
        let (forward, backward) = (implies(left, right)?, implies(right, left)?);
        let mut proof = self.extension.facts.equal_formulas(forward, backward);
        if proof.size() > LARGEST_REPEATED {
            proof = self
                .extension
                .facts
                .tautology(&vars, equation, |_| proof, |var| var);
        }
        Some(vec![self.at_root(proof)])
    }
}

/// The application with a loose index for what is applied to its last `count` arguments.
fn with_function<'a>(terms: &Terms<'a>, application: Term<'a>, count: usize) -> Term<'a> {
    let outer: Vec<Term<'a>> = application.spine(Head::Apply).take(count).collect();
    outer
        .iter()
        .rfold(terms.constant(Head::Bound(0)), |function, term| {
            terms.make(Head::Apply, &[term.args[0], function, term.args[2]])
        })
}

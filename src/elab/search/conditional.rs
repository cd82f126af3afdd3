//! What `$ite` means, proved from its definition as a choice, and the cases that it gives a literal.

use super::facts::Facts;
use crate::kernel::{Head, Interpretation, Proof, Rule, Term, Terms, TheoryAxiom};
use crate::stack::deeper;

fn is_conditional<'a>(terms: &Terms<'a>, term: Term<'a>) -> bool {
    term.args.len() == 4 && *terms.interpretation(term) == Interpretation::Conditional
}

/// A subterm of a literal that a clausifier may replace by each of its two values in turn.
#[derive(Clone, Copy)]
pub(crate) struct CaseSplit<'a> {
    /// The literal, with a loose index in the term's first place.
    pub motive: Term<'a>,
    /// An `$ite` or a formula.
    pub term: Term<'a>,
}

impl<'a> CaseSplit<'a> {
    /// The first of the outermost, other than those that are `settled`.
    pub fn of(
        terms: &Terms<'a>,
        literal: Term<'a>,
        settled: &dyn Fn(Term<'a>) -> bool,
    ) -> Option<Self> {
        (terms.is_higher_order() && literal.is_literal()).then_some(())?;
        let (positive, atom) = literal.signed();
        let Self { motive, term } = Self::within(terms, atom, settled)?;
        Some(Self {
            motive: if positive { motive } else { terms.not(motive) },
            term,
        })
    }

    fn within(
        terms: &Terms<'a>,
        outer: Term<'a>,
        settled: &dyn Fn(Term<'a>) -> bool,
    ) -> Option<Self> {
        matches!(outer.head, Head::Symbol(_) | Head::Eq).then_some(())?;
        terms.spend(outer.args.len());
        outer.args.iter().enumerate().find_map(|(at, &arg)| {
            let is_formula = terms.sort_of(arg).head == Head::Prop
                && !matches!(arg.head, Head::True | Head::False);
            let own = (is_formula && !settled(arg) || is_conditional(terms, arg)).then(|| Self {
                motive: terms.constant(Head::Bound(0)),
                term: arg,
            });
            let Self { motive, term } =
                own.or_else(|| deeper(|| Self::within(terms, arg, settled)))?;
            Some(Self {
                motive: terms.make(
                    outer.head,
                    &[&outer.args[..at], &[motive], &outer.args[at + 1..]].concat(),
                ),
                term,
            })
        })
    }

    /// The condition, and the value of the term with it and without.
    pub fn parts(self, terms: &Terms<'a>) -> (Term<'a>, [Term<'a>; 2]) {
        match *self.term.args {
            [_, condition, then, otherwise] if is_conditional(terms, self.term) => {
                (condition, [then, otherwise])
            }
            _ => (self.term, [terms.constant(Head::True), terms.falsum()]),
        }
    }

    /// That the condition, or else its negation, implies the literal with that value.
    pub fn cases(self, terms: &Terms<'a>) -> [Term<'a>; 2] {
        let (condition, values) = self.parts(terms);
        let [then, otherwise] = values.map(|value| terms.instantiate(self.motive, &[value]));
        [
            terms.imp(condition, then),
            terms.imp(terms.not(condition), otherwise),
        ]
    }

    /// That the literal holds of whatever equals the term. A clausifier names that equation, if cases would be too many.
    pub fn flattened(self, terms: &Terms<'a>) -> Term<'a> {
        let equation = terms.equation(self.term, terms.constant(Head::Bound(0)));
        terms.make(
            Head::Forall,
            &[equation.args[0], terms.imp(equation, self.motive)],
        )
    }
}

impl<'a> Facts<'a> {
    /// One of the [cases](CaseSplit::cases), from the literal as a hypothesis.
    pub(crate) fn case(&mut self, split: CaseSplit<'a>, which: usize) -> Option<Proof<'a>> {
        let (proofs, (_, values)) = (self.proofs, split.parts(self.proofs));
        let (case, wanted) = (
            split.cases(proofs)[which],
            proofs.equation(split.term, values[which]),
        );
        let given = proofs.hypothesis(case.args[0]);
        let rewritten = |equation: Proof<'a>| {
            let literal = proofs.hypothesis(proofs.instantiate(split.motive, &[split.term]));
            proofs.rewrite(proofs.orient(equation, wanted), split.motive, literal)
        };
        let consequent = match self.conditional(split.term) {
            Some(both) => {
                let equation =
                    proofs.apply(proofs.hypothesis(both.conclusion.args[which]), &[given]);
                let refutation =
                    proofs.assume(both.conclusion.args, proofs.contradict(rewritten(equation)));
                proofs.by_contradiction(case.args[1], proofs.eliminate(both, &[refutation]))
            }
            None if split.term == values[which] => proofs.hypothesis(case.args[1]),
            None => {
                let reversed = proofs.equation(values[which], split.term);
                let denial = self.read_boolean(proofs.hypothesis(proofs.not(reversed)))?;
                let [fails, holds] = if which == 0 {
                    [denial, given]
                } else {
                    [given, denial]
                };
                rewritten(proofs.by_contradiction(reversed, proofs.apply(fails, &[holds])))
            }
        };
        Some(proofs.assume(&case.args[..1], consequent))
    }

    /// For `t` that is `$ite(C,x,y)`: `(C => x = t) & (~C => y = t)`.
    pub(crate) fn conditional(&mut self, term: Term<'a>) -> Option<Proof<'a>> {
        let (proofs, symbol) = (
            self.proofs,
            term.symbol()
                .filter(|_| is_conditional(self.proofs, term))?,
        );
        let (params, choice) = proofs.abbreviation(symbol)?;
        let unfolding =
            proofs.specialise(self.theory_axiom(TheoryAxiom::Unfolding(symbol))?, &params);
        let (general, cases) = (unfolding.conclusion.args[1], choice.args[1]);
        let prove = |_: &mut Self| {
            let (condition, existential) = (params[1], proofs.make(Head::Exists, choice.args));
            let refute_with = |branch: usize| {
                let (value, both) = (
                    params[2 + branch],
                    proofs.instantiate(cases, &[params[2 + branch]]),
                );
                let case = |at: usize| {
                    let [antecedent, equation] = [0, 1].map(|side| both.args[at].args[side]);
                    let absurd = proofs.node(
                        Rule::Absurd,
                        &[proofs.contradict(proofs.hypothesis(condition))],
                        equation,
                    );
                    proofs.assume(
                        &[antecedent],
                        if at == branch {
                            proofs.reflexivity(value)
                        } else {
                            absurd
                        },
                    )
                };
                let instance = proofs.node(Rule::Pair, &[case(0), case(1)], both);
                proofs.contradict(proofs.node(
                    Rule::Witness(proofs.list(&[value])),
                    &[instance],
                    existential,
                ))
            };
            let some = proofs.by_contradiction(
                existential,
                proofs.have(proofs.assume(&[condition], refute_with(0)), refute_with(1)),
            );
            proofs.rewrite(
                proofs.orient(unfolding, proofs.equation(choice, general)),
                cases,
                proofs.choose(some, choice),
            )
        };
        let value = |var: Term<'a>| {
            params
                .iter()
                .position(|&param| param == var)
                .map_or(var, |at| term.args[at])
        };
        Some(self.tautology(&params, proofs.instantiate(cases, &[general]), prove, value))
    }
}

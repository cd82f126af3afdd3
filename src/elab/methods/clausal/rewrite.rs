//! Superposition and its kin: one instance of an equation rewrites a clause, at any number of places.

use super::inference::Inference;
use super::subsumption::{Goal, Need, Rule, RuleSearch, Subsumption, Variant};
use crate::elab::search::{Bank, RIGID, orientations, oriented_args};
use crate::kernel::{Head, Proof, Term};
use crate::logic::Proofs;
use crate::stack::deeper;
use rustc_hash::FxHashMap;

/// The equation rewrites the first premise.
#[derive(Clone, Copy)]
struct Rewriting<'a> {
    equation: Term<'a>,
    bank: Bank,
    /// The position of the side that is replaced, among the equation's arguments.
    from: usize,
    /// Superposition never rewrites at a variable, but equality factoring does.
    at_variables: bool,
}

#[derive(Clone, Copy)]
enum Comparison<'a> {
    /// A subterm of the premise becomes this one of an assumption.
    Subterms(Term<'a>, Bank, Term<'a>),
    /// The equation has been applied somewhere in the literal.
    End,
}

enum Note<'a> {
    /// A complement becomes this assumption, perhaps with its sides swapped.
    Becomes(Term<'a>, Term<'a>, bool),
    Applied,
}

type State<'i, 'a> = Subsumption<'i, 'a, Rewriting<'a>>;

fn comparisons<'a>(
    before: Term<'a>,
    bank: Bank,
    after: Term<'a>,
    swap: bool,
) -> impl Iterator<Item = Goal<'a, Comparison<'a>>> {
    let pairs = oriented_args(before, false)
        .zip(oriented_args(after, swap))
        .rev();
    pairs.map(move |(before, after)| Goal::OfRule(Comparison::Subterms(before, bank, after)))
}

impl<'a> Rule<'a> for Rewriting<'a> {
    type Goal = Comparison<'a>;
    type Note = Note<'a>;

    fn meet(state: &mut State<'_, 'a>, need: Need<'a>, search: &mut RuleSearch<'a, Self>) -> bool {
        let atom = need.complement.atom();
        need.owner == 0
            && search
                .budget
                .limit(state.assumptions.like(need.complement))
                .any(|literal| {
                    orientations(atom).iter().any(|&swap| {
                        search.attempt(state, |state, agenda| {
                            state
                                .notes
                                .push(Note::Becomes(need.complement, literal, swap));
                            agenda.push(Goal::OfRule(Comparison::End));
                            agenda.extend(comparisons(atom, need.bank, literal.atom(), swap));
                            true
                        })
                    })
                })
    }

    /// At each place, either the two terms agree at the root or the equation is applied.
    fn pursue(
        state: &mut State<'_, 'a>,
        goal: Comparison<'a>,
        search: &mut RuleSearch<'a, Self>,
    ) -> bool {
        let Comparison::Subterms(before, bank, after) = goal else {
            return matches!(state.notes.last(), Some(Note::Applied))
                && search.attempt(state, |_, _| true);
        };
        if state.unifier.root((before, bank)) == (after, RIGID) {
            return search.attempt(state, |_, _| true);
        }
        let agrees = if bank.owns(before) {
            search.attempt(state, |state, _| {
                state.unifier.unify((before, bank), (after, RIGID))
            })
        } else {
            before.head == after.head
                && search.attempt(state, |_, agenda| {
                    agenda.extend(comparisons(before, bank, after, false));
                    true
                })
        };
        agrees
            || (state.rule.at_variables || !bank.owns(before))
                && search.attempt(state, |state, _| applies(state, (before, bank), after))
    }
}

fn applies<'a>(state: &mut State<'_, 'a>, before: (Term<'a>, Bank), after: Term<'a>) -> bool {
    let (
        Rewriting {
            equation,
            bank,
            from,
            ..
        },
        sort,
    ) = (state.rule, state.unifier.budget.terms().sort_of(after));
    state.notes.push(Note::Applied);
    sort.head != Head::Set
        && state.unifier.unify((equation.args[0], bank), (sort, RIGID))
        && state
            .unifier
            .unify((equation.args[3 - from], bank), (after, RIGID))
        && state.unifier.unify((equation.args[from], bank), before)
}

/// The equation's instance, and falsum from the rewritten premise with that as a hypothesis.
fn refute<'a>(
    proofs: &Proofs<'a>,
    state: &mut State<'_, 'a>,
    target: Variant<'a>,
) -> Option<(Term<'a>, Proof<'a>)> {
    state.search()?;
    let (equation, from) = (
        state
            .unifier
            .resolve((state.rule.equation, state.rule.bank)),
        state.rule.from,
    );
    let refutation = state.apply(proofs, target, |state, complement, need| {
        let (literal, swap) = state.notes.iter().find_map(|note| match *note {
            Note::Becomes(rewritten, literal, swap) if rewritten == complement => {
                Some((literal, swap))
            }
            _ => None,
        })?;
        let result = if swap {
            proofs.flipped(literal)?
        } else {
            literal
        };
        let sides = (equation.args[from], equation.args[3 - from]);
        let motive = differences(proofs, [need, result], 0, sides, &mut FxHashMap::default());
        Some(transport(
            proofs,
            proofs.hypothesis(equation),
            motive,
            proofs.orient(proofs.hypothesis(literal), result),
            need,
        ))
    })?;
    Some((equation, refutation))
}

/// `before` with a loose index wherever it has the first of `sides` and `after` has the second.
fn differences<'a>(
    proofs: &Proofs<'a>,
    pair @ [before, after]: [Term<'a>; 2],
    binders: u32,
    sides: (Term<'a>, Term<'a>),
    done: &mut FxHashMap<([Term<'a>; 2], u32), Term<'a>>,
) -> Term<'a> {
    if before == after {
        return before;
    }
    if (before, after) == sides || before.head != after.head {
        return proofs.constant(Head::Bound(binders));
    }
    if let Some(&motive) = done.get(&(pair, binders)) {
        return motive;
    }
    let inside = |(at, (&b, &a))| {
        differences(
            proofs,
            [b, a],
            binders + u32::from(before.head.is_binder() && at == 1),
            sides,
            done,
        )
    };
    let args: Vec<Term<'a>> = deeper(|| {
        before
            .args
            .iter()
            .zip(after.args)
            .enumerate()
            .map(inside)
            .collect()
    });
    *done
        .entry((pair, binders))
        .or_insert(proofs.make(before.head, &args))
}

/// Proves `wanted` from `proof`, two instances of `motive` at the sides of `equation`, in either order.
pub(super) fn transport<'a>(
    proofs: &Proofs<'a>,
    equation: Proof<'a>,
    motive: Term<'a>,
    proof: Proof<'a>,
    wanted: Term<'a>,
) -> Proof<'a> {
    let forward = proofs.rewrite(equation, motive, proof);
    match (
        motive.negated(),
        wanted.negated(),
        proofs.flipped(equation.conclusion),
    ) {
        _ if forward.conclusion == wanted => forward,
        (Some(motive), Some(atom), _) => proofs.assume(
            &[atom],
            proofs.apply(
                proof,
                &[proofs.rewrite(equation, motive, proofs.hypothesis(atom))],
            ),
        ),
        (.., flipped) => proofs.rewrite(
            proofs.orient(equation, flipped.unwrap_or(equation.conclusion)),
            motive,
            proof,
        ),
    }
}

/// An equation of one premise rewrites another.
pub(crate) fn superpose<'a>(inference: Inference<'_, 'a>) -> Option<Proof<'a>> {
    let Inference {
        proofs,
        assumptions,
        budget,
        ..
    } = inference;
    inference.pairs().find_map(|(target, source)| {
        let is_equation = |complement: &Term<'a>| {
            complement
                .negated()
                .is_some_and(|atom| atom.head == Head::Eq)
        };
        let mut equations: Vec<Term<'a>> = inference
            .open_complements(source)
            .filter(is_equation)
            .collect();
        equations.sort_by_key(|&complement| assumptions.contains(complement));
        equations
            .into_iter()
            .flat_map(|complement| [(complement, 1), (complement, 2)])
            .find_map(|(complement, from)| {
                let rule = Rewriting {
                    equation: complement.args[0],
                    bank: RIGID,
                    from,
                    at_variables: false,
                };
                let mut state = Subsumption::new(assumptions, budget, rule);
                let (target, source) = (
                    state.add(inference, target, None),
                    state.add(inference, source, Some(complement)),
                );
                state.rule.bank = source.bank;
                let (equation, refutation) = refute(proofs, &mut state, target)?;
                state.apply(proofs, source, |_, _, _| {
                    Some(proofs.assume(&[equation], refutation))
                })
            })
    })
}

/// A disequation of the conclusion rewrites the premise.
pub(crate) fn rewrite_within<'a>(inference: Inference<'_, 'a>) -> Option<Proof<'a>> {
    let Inference {
        proofs,
        assumptions,
        premises,
        budget,
    } = inference;
    let equations = assumptions
        .literals()
        .filter(|literal| literal.head == Head::Eq);
    budget
        .limit(equations.flat_map(|equation| [(equation, 1), (equation, 2)]))
        .find_map(|(equation, from)| {
            premises.iter().find_map(|&premise| {
                let mut state = Subsumption::new(
                    assumptions,
                    budget,
                    Rewriting {
                        equation,
                        bank: RIGID,
                        from,
                        at_variables: true,
                    },
                );
                let target = state.add(inference, premise, None);
                Some(refute(proofs, &mut state, target)?.1)
            })
        })
}

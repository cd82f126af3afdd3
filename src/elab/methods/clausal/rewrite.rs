//! Superposition and inner rewriting: one instance of an equation rewrites a premise, the
//! *target*, at any number of positions. This covers demodulation and equality factoring.
//!
//! ```text
//! premises    ~p(X) | q(f(X))       b = f(a)
//! conclusion  q(b) | ~p(a)
//! found       X := a, and that the equation rewrites f(a) to b in the second literal
//! ```
//!
//! The positions are not guessed. A literal of the target is compared with one of the conclusion
//! from the root down, and the equation is applied where the two cannot agree.

use super::inference::{Inference, ProvedClause};
use super::refutation::prove_by_refutation;
use super::subsumption::{Instantiated, Obligation, Rule, RuleSearch, Subsumption, Task, Variant};
use super::transport::{find_motive, transport};
use crate::elab::methods::{Context, Failure, Goal, Outcome};
use crate::elab::search::{Bank, Placed, RIGID, orientations, oriented_args};
use crate::kernel::{Head, Proof, Term};
use crate::logic::{Proofs, Side};

pub(crate) fn by_superposition<'a>(context: &mut Context<'_, 'a>, goal: &Goal<'a>) -> Outcome<'a> {
    prove_by_refutation(context, goal, |context, inference| {
        let premises = inference.premises.iter();
        let mut complements = premises.flat_map(|premise| premise.clause.complements);
        if !complements.any(|complement| complement.as_disequation().is_some()) {
            return Err(Failure::Needs(
                "a premise that is a clause with an equation",
            ));
        }
        let sought = "an equation of one premise that rewrites another to the conclusion";
        context.conclude(superpose(inference), sought)
    })
}

pub(crate) fn by_inner_rewriting<'a>(
    context: &mut Context<'_, 'a>,
    goal: &Goal<'a>,
) -> Outcome<'a> {
    prove_by_refutation(context, goal, |context, inference| {
        if !inference.assumptions.literals().any(Term::is_equation) {
            return Err(Failure::Needs("a conclusion with a disequation"));
        }
        let sought = "a disequation of the conclusion that rewrites a premise to it";
        context.conclude(rewrite_within(inference), sought)
    })
}

/// Falsum, where an equation of one premise rewrites another.
pub(crate) fn superpose<'a>(inference: Inference<'_, 'a>) -> Option<Proof<'a>> {
    for (target, source) in inference.pairs() {
        let mut complements: Vec<Term<'a>> = inference
            .open_complements(source)
            .filter(|complement| complement.as_disequation().is_some())
            .collect();
        // An equation that the conclusion still has is the least likely to have been used.
        complements.sort_by_key(|&complement| inference.assumptions.contains(complement));
        for complement in complements {
            for from in Side::BOTH {
                if let Some(proof) = superpose_with(inference, target, source, complement, from) {
                    return Some(proof);
                }
            }
        }
    }
    None
}

/// Rewrites `target` with the equation of `source` that has this `complement`.
fn superpose_with<'a>(
    inference: Inference<'_, 'a>,
    target: ProvedClause<'a>,
    source: ProvedClause<'a>,
    complement: Term<'a>,
    from: Side,
) -> Option<Proof<'a>> {
    let proofs = inference.proofs;
    let rule = Rewriting {
        equation: complement.atom(),
        bank: RIGID,
        from,
        at_variables: false,
    };
    let mut state = Subsumption::new(inference.assumptions, inference.budget, rule);
    let target = state.add(inference, target, None);
    let source = state.add(inference, source, Some(complement));
    // The equation's bank is only known once its premise is added.
    state.rule.bank = source.bank;
    let (equation, refutation) = refute_target(proofs, &mut state, target)?;
    state.apply(proofs, source, |_, _| {
        Some(proofs.assume(&[equation], refutation))
    })
}

/// Falsum, where a disequation of the conclusion, which is assumed to be false, rewrites a premise.
pub(crate) fn rewrite_within<'a>(inference: Inference<'_, 'a>) -> Option<Proof<'a>> {
    let assumptions = inference.assumptions;
    let equations = assumptions
        .literals()
        .filter(|literal| literal.is_equation());
    let directed = equations.flat_map(|equation| Side::BOTH.map(|from| (equation, from)));
    for (equation, from) in inference.budget.limit(directed) {
        let rule = Rewriting {
            equation,
            bank: RIGID,
            from,
            at_variables: true,
        };
        for &premise in inference.premises {
            let mut state = Subsumption::new(assumptions, inference.budget, rule);
            let target = state.add(inference, premise, None);
            if let Some((_, refutation)) = refute_target(inference.proofs, &mut state, target) {
                return Some(refutation);
            }
        }
    }
    None
}

/// The rule that lets an obligation of the target be rewritten to an assumption.
#[derive(Clone, Copy)]
struct Rewriting<'a> {
    equation: Term<'a>,
    bank: Bank,
    /// The side that is replaced.
    from: Side,
    /// Superposition never rewrites at a variable, but equality factoring does.
    at_variables: bool,
}

/// The target is the premise that is added first.
const TARGET: usize = 0;

#[derive(Clone, Copy)]
enum Comparison<'a> {
    /// A subterm of the target has to become the subterm of an assumption at the same position.
    Subterms { before: Placed<'a>, after: Term<'a> },
    /// The literal has been compared. The equation has to have been applied somewhere in it.
    End,
}

enum Decision<'a> {
    /// A complement is rewritten to an assumption, perhaps with the sides of that swapped.
    Becomes {
        complement: Term<'a>,
        assumption: Term<'a>,
        swap: bool,
    },
    /// The equation is applied at some position.
    Applied,
}

type State<'i, 'a> = Subsumption<'i, 'a, Rewriting<'a>>;

impl<'a> Rule<'a> for Rewriting<'a> {
    type Task = Comparison<'a>;
    type Decision = Decision<'a>;

    fn discharge(
        state: &mut State<'_, 'a>,
        obligation: Obligation<'a>,
        search: &mut RuleSearch<'a, Self>,
    ) -> bool {
        if obligation.premise_index != TARGET {
            return false;
        }
        let complement = obligation.complement;
        let atom = complement.atom();
        for assumption in search.budget.limit(state.assumptions.like(complement)) {
            for &swap in orientations(atom) {
                let solved = search.attempt(state, |state, agenda| {
                    state.decisions.push(Decision::Becomes {
                        complement,
                        assumption,
                        swap,
                    });
                    agenda.push(Task::OfRule(Comparison::End));
                    let before = (atom, obligation.bank);
                    agenda.extend(compare_arguments(before, assumption.atom(), swap));
                    true
                });
                if solved {
                    return true;
                }
            }
        }
        false
    }

    fn branch(
        state: &mut State<'_, 'a>,
        comparison: Comparison<'a>,
        search: &mut RuleSearch<'a, Self>,
    ) -> bool {
        match comparison {
            Comparison::Subterms { before, after } => compare(state, before, after, search),
            Comparison::End => {
                let was_applied = matches!(state.decisions.last(), Some(Decision::Applied));
                was_applied && search.attempt(state, |_, _| true)
            }
        }
    }
}

/// A task for each pair of arguments. The last comes first, since the agenda is a stack.
fn compare_arguments<'a>(
    (before, bank): Placed<'a>,
    after: Term<'a>,
    swap: bool,
) -> impl Iterator<Item = Task<'a, Comparison<'a>>> {
    let pairs = oriented_args(before, false).zip(oriented_args(after, swap));
    pairs.rev().map(move |(before, after)| {
        let before = (before, bank);
        Task::OfRule(Comparison::Subterms { before, after })
    })
}

/// At each position, either the two terms agree at the root or the equation is applied.
fn compare<'a>(
    state: &mut State<'_, 'a>,
    before: Placed<'a>,
    after: Term<'a>,
    search: &mut RuleSearch<'a, Rewriting<'a>>,
) -> bool {
    if state.unifier.root(before) == (after, RIGID) {
        return search.attempt(state, |_, _| true);
    }
    let (term, bank) = before;
    if bank.owns(term) {
        if search.attempt(state, |state, _| {
            state.unifier.unify(before, (after, RIGID))
        }) {
            return true;
        }
        if !state.rule.at_variables {
            return false;
        }
    } else if term.head == after.head {
        let solved = search.attempt(state, |_, agenda| {
            agenda.extend(compare_arguments(before, after, false));
            true
        });
        if solved {
            return true;
        }
    }
    search.attempt(state, |state, _| apply_equation(state, before, after))
}

/// Unifies the sides of the equation with `before` and `after`. A sort is never rewritten.
fn apply_equation<'a>(state: &mut State<'_, 'a>, before: Placed<'a>, after: Term<'a>) -> bool {
    let Rewriting {
        equation,
        bank,
        from,
        ..
    } = state.rule;
    let unifier = &mut state.unifier;
    let sort = unifier.budget.terms().sort_of(after);
    state.decisions.push(Decision::Applied);
    sort.head != Head::Set
        && unifier.unify((equation.equated_sort(), bank), (sort, RIGID))
        && unifier.unify((equation.side(from.other()), bank), (after, RIGID))
        && unifier.unify((equation.side(from), bank), before)
}

/// Runs the search. Gives the equation's instance, and falsum with that as a hypothesis.
fn refute_target<'a>(
    proofs: &Proofs<'a>,
    state: &mut State<'_, 'a>,
    target: Variant<'a>,
) -> Option<(Term<'a>, Proof<'a>)> {
    state.search()?;
    let rule = state.rule;
    let equation = state.unifier.resolve((rule.equation, rule.bank));
    let refutation = state.apply(proofs, target, |state, open| {
        prove_rewritten(proofs, state, equation, open)
    })?;
    Some((equation, refutation))
}

/// Proves a complement of the target from the assumption that `equation` rewrites it to.
fn prove_rewritten<'a>(
    proofs: &Proofs<'a>,
    state: &State<'_, 'a>,
    equation: Term<'a>,
    open: Instantiated<'a>,
) -> Option<Proof<'a>> {
    let (assumption, swap) = state
        .decisions
        .iter()
        .find_map(|decision| match *decision {
            Decision::Becomes {
                complement,
                assumption,
                swap,
            } if complement == open.complement => Some((assumption, swap)),
            _ => None,
        })?;
    let rewritten = if swap {
        proofs.flipped(assumption)?
    } else {
        assumption
    };
    let from = state.rule.from;
    let sides = [equation.side(from), equation.side(from.other())];
    let motive = find_motive(proofs, [open.instance, rewritten], sides);
    let equation = proofs.hypothesis(equation);
    let rewritten = proofs.orient(proofs.hypothesis(assumption), rewritten);
    Some(transport(
        proofs,
        equation,
        motive,
        rewritten,
        open.instance,
    ))
}

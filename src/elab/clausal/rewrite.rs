//! Superposition and its kin: one instance of an equation rewrites a clause, at any number of places.

use super::Lemma;
use super::cover::{Cover, Escape, Need, open_denials, pairs};
use crate::elab::context::Context;
use crate::elab::ir::{Proof, Proofs};
use crate::elab::known::Known;
use crate::elab::unify::{Bank, RIGID, orientations, oriented_args};
use crate::logic::{Head, Term};
use crate::stack::deeper;
use rustc_hash::FxHashMap;

struct Rewriting<'a> {
    equation: Term<'a>,
    bank: Bank,
    /// The positions of the two sides among the equation's arguments.
    from: usize,
    to: usize,
    /// Superposition never rewrites at a variable, but equality factoring does.
    at_variables: bool,
    /// For each rewritten denial, the known literal that it becomes, and whether its sides swap.
    results: Vec<(Term<'a>, Term<'a>, bool)>,
}

/// The comparison of one denial with one known literal.
struct Comparison<'a> {
    /// The pairs of subterms still to be compared.
    agenda: Vec<(Term<'a>, Term<'a>)>,
    bank: Bank,
    /// The position of the next need.
    next: usize,
}

impl<'a> Escape<'a> for Rewriting<'a> {
    fn meet(&mut self, cover: &mut Cover<'_, 'a>, need: Need<'a>, next: usize) -> bool {
        let atom = need.denial.signed().1;
        need.owner == 0
            && cover.unifier.within_budget(cover.known.like(need.denial)).any(|literal| {
                orientations(atom).iter().any(|&swap| {
                    let agenda = atom
                        .args
                        .iter()
                        .copied()
                        .zip(oriented_args(literal.signed().1, swap))
                        .rev()
                        .collect();
                    self.results.push((need.denial, literal, swap));
                    let solved =
                        self.compare(cover, &mut Comparison { agenda, bank: need.bank, next }, false);
                    if !solved {
                        self.results.pop();
                    }
                    solved
                })
            })
    }
}

impl<'a> Rewriting<'a> {
    fn new(equation: Term<'a>, bank: Bank, from: usize, at_variables: bool) -> Self {
        Self { equation, bank, from, to: 3 - from, at_variables, results: Vec::new() }
    }

    /// At each place, either the equation is applied or the two terms agree at the root.
    fn compare(
        &mut self,
        cover: &mut Cover<'_, 'a>,
        comparison: &mut Comparison<'a>,
        rewritten: bool,
    ) -> bool {
        let Some((before, after)) = comparison.agenda.pop() else {
            return rewritten && cover.solve(self, comparison.next);
        };
        let (bank, mark, pending) = (comparison.bank, cover.unifier.mark(), comparison.agenda.len());
        let solved = !cover.unifier.out_of_budget()
            && deeper(|| {
                if cover.unifier.root((before, bank)) == (after, RIGID) {
                    return self.compare(cover, comparison, rewritten);
                }
                let agrees = if bank.owns(before) {
                    cover.unifier.unify((before, bank), (after, RIGID))
                } else {
                    comparison
                        .agenda
                        .extend(before.args.iter().copied().zip(after.args.iter().copied()).rev());
                    before.head == after.head
                };
                if agrees && self.compare(cover, comparison, rewritten) {
                    return true;
                }
                cover.unifier.undo(mark);
                comparison.agenda.truncate(pending);
                (self.at_variables || !bank.owns(before))
                    && self.applies(cover, (before, bank), after)
                    && self.compare(cover, comparison, true)
            });
        if !solved {
            cover.unifier.undo(mark);
            comparison.agenda.push((before, after));
        }
        solved
    }

    fn applies(&self, cover: &mut Cover<'_, 'a>, before: (Term<'a>, Bank), after: Term<'a>) -> bool {
        let (sides, sort) = (self.equation.args, cover.proofs.sort_of(after));
        sort.head != Head::Set
            && cover.unifier.unify((sides[0], self.bank), (sort, RIGID))
            && cover.unifier.unify((sides[self.to], self.bank), (after, RIGID))
            && cover.unifier.unify((sides[self.from], self.bank), before)
    }

    /// Falsum from the rewritten premise, with the equation's instance as a hypothesis.
    fn refute(&self, cover: &mut Cover<'_, 'a>) -> Option<(Term<'a>, Proof<'a>)> {
        let proofs = cover.proofs;
        let equation = cover.unifier.resolve((self.equation, self.bank));
        let refutation = cover.apply(cover.uses[0], |_, denial, need| {
            let &(_, literal, swap) = self.results.iter().find(|(rewritten, ..)| *rewritten == denial)?;
            let result = if swap { proofs.flipped(literal)? } else { literal };
            let motive = differences(
                proofs,
                need,
                result,
                (equation.args[self.from], equation.args[self.to]),
                &mut FxHashMap::default(),
            );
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
}

/// `before` with a loose index wherever it has the first of `sides` and `after` has the second.
fn differences<'a>(
    proofs: &Proofs<'a>,
    before: Term<'a>,
    after: Term<'a>,
    sides: (Term<'a>, Term<'a>),
    done: &mut FxHashMap<(Term<'a>, Term<'a>), Term<'a>>,
) -> Term<'a> {
    if before == after {
        return before;
    }
    if (before, after) == sides || before.head != after.head {
        return proofs.constant(Head::Bound(0));
    }
    if let Some(&motive) = done.get(&(before, after)) {
        return motive;
    }
    let args: Vec<Term<'a>> = deeper(|| {
        before.args.iter().zip(after.args).map(|(&b, &a)| differences(proofs, b, a, sides, done)).collect()
    });
    *done.entry((before, after)).or_insert(proofs.make(before.head, &args))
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
    match (motive.negated(), wanted.negated(), proofs.flipped(equation.conclusion)) {
        _ if forward.conclusion == wanted => forward,
        (Some(motive), Some(atom), _) => proofs.assume(
            &[atom],
            proofs.apply(proof, &[proofs.rewrite(equation, motive, proofs.hypothesis(atom))]),
        ),
        (.., flipped) => {
            proofs.rewrite(proofs.orient(equation, flipped.unwrap_or(equation.conclusion)), motive, proof)
        }
    }
}

/// An equation of one premise rewrites another.
pub(in crate::elab) fn superpose<'a>(
    context: &mut Context<'a>,
    known: &Known<'a>,
    lemmas: &[Lemma<'a>],
) -> Option<Proof<'a>> {
    let proofs = context.proofs;
    pairs(lemmas).take_while(|_| !context.out_of_budget()).find_map(|(target, source)| {
        let mut equations: Vec<Term<'a>> = open_denials(known, source)
            .filter(|denial| denial.negated().is_some_and(|atom| atom.head == Head::Eq))
            .collect();
        equations.sort_by_key(|&denial| known.contains(denial));
        equations.into_iter().flat_map(|denial| [(denial, 1), (denial, 2)]).find_map(|(denial, from)| {
            let mut cover = Cover::new(context, known);
            cover.add(target, None);
            let mut rewriting = Rewriting::new(denial.args[0], cover.add(source, Some(denial)), from, false);
            cover.search(&mut rewriting).then_some(())?;
            let (equation, refutation) = rewriting.refute(&mut cover)?;
            cover.apply(cover.uses[1], |_, _, _| Some(proofs.assume(&[equation], refutation)))
        })
    })
}

/// A disequation of the conclusion rewrites the premise.
pub(in crate::elab) fn rewrite_within<'a>(
    context: &mut Context<'a>,
    known: &Known<'a>,
    lemmas: &[Lemma<'a>],
) -> Option<Proof<'a>> {
    let equations = known
        .literals()
        .filter(|literal| literal.head == Head::Eq)
        .flat_map(|equation| [(equation, 1), (equation, 2)]);
    equations.take_while(|_| !context.out_of_budget()).find_map(|(equation, from)| {
        lemmas.iter().find_map(|&lemma| {
            let mut cover = Cover::new(context, known);
            cover.add(lemma, None);
            let mut rewriting = Rewriting::new(equation, RIGID, from, true);
            cover.search(&mut rewriting).then(|| Some(rewriting.refute(&mut cover)?.1))?
        })
    })
}

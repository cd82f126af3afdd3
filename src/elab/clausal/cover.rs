//! The search at the heart of every clausal rule: instantiate the premises so that each of
//! their denials is known. The rules differ in what else may become of a denial.

use super::Lemma;
use crate::elab::context::Context;
use crate::elab::ir::{Proof, Proofs};
use crate::elab::known::{Known, MOST_COMPARED, MOST_COUNTED};
use crate::elab::unify::{Bank, RIGID, Unifier};
use crate::logic::{Head, Term};
use crate::stack::deeper;

/// From this many needs on, a premise is first tried as it stands.
const WIDE: usize = 12;

/// One use of a lemma.
#[derive(Clone, Copy)]
pub(super) struct Use<'a> {
    pub lemma: Lemma<'a>,
    pub bank: Bank,
}

/// A denial of a premise, which its instance needs a proof of.
#[derive(Clone, Copy)]
pub(super) struct Need<'a> {
    pub denial: Term<'a>,
    pub bank: Bank,
    /// Which use it belongs to.
    pub owner: usize,
}

pub(super) struct Cover<'k, 'a> {
    pub proofs: &'a Proofs<'a>,
    pub known: &'k Known<'a>,
    pub unifier: Unifier<'a>,
    pub uses: Vec<Use<'a>>,
    needs: Vec<Need<'a>>,
}

/// What a rule can do with a denial that is not simply known.
pub(super) trait Escape<'a>: Sized {
    /// Tries each way, going on with `cover.solve(self, next)`. Leaves no trace if all fail.
    fn meet(&mut self, cover: &mut Cover<'_, 'a>, need: Need<'a>, next: usize) -> bool;
}

struct NoEscape;

impl<'a> Escape<'a> for NoEscape {
    fn meet(&mut self, _: &mut Cover<'_, 'a>, _: Need<'a>, _: usize) -> bool {
        false
    }
}

/// The denials that take any search: a ground one that is known is best met by itself.
pub(super) fn open_denials<'a>(known: &Known<'a>, lemma: Lemma<'a>) -> impl Iterator<Item = Term<'a>> {
    lemma
        .clause
        .denials
        .iter()
        .copied()
        .filter(move |&denial| denial.var_limit > lemma.floor || !known.contains(denial))
}

impl<'k, 'a> Cover<'k, 'a> {
    pub fn new(context: &Context<'a>, known: &'k Known<'a>) -> Self {
        let unifier = Unifier::new(context.proofs, context.deadline);
        Self { proofs: context.proofs, known, unifier, uses: Vec::new(), needs: Vec::new() }
    }

    pub fn place(&mut self, lemma: Lemma<'a>) -> Use<'a> {
        Use { lemma, bank: self.unifier.bank(lemma.floor, lemma.clause.var_limit()) }
    }

    /// Asks for all denials of `lemma` to be met, `except` one.
    pub fn add(&mut self, lemma: Lemma<'a>, except: Option<Term<'a>>) -> Bank {
        let (placed, owner) = (self.place(lemma), self.uses.len());
        self.uses.push(placed);
        let denials = open_denials(self.known, lemma).filter(|&denial| Some(denial) != except);
        self.needs.extend(denials.map(|denial| Need { denial, bank: placed.bank, owner }));
        placed.bank
    }

    pub fn search(&mut self, escape: &mut impl Escape<'a>) -> bool {
        let known = self.known;
        self.proofs.spend(8 + self.needs.len());
        self.needs
            .sort_by_cached_key(|need| (known.like(need.denial).len(), std::cmp::Reverse(need.denial.size)));
        self.solve_unchanged(escape) || self.solve(escape, 0)
    }

    /// A simplification keeps the names of its main premise's variables. Taking the literals of a
    /// wide premise as they stand saves comparing each with all that look like it.
    fn solve_unchanged(&mut self, escape: &mut impl Escape<'a>) -> bool {
        let Some(owner) = (0..self.uses.len())
            .max_by_key(|&at| self.uses[at].lemma.clause.denials.len())
            .filter(|_| self.needs.len() >= WIDE)
        else {
            return false;
        };
        let (same, others): (Vec<Need<'a>>, Vec<Need<'a>>) =
            self.needs.iter().partition(|need| need.owner == owner && self.known.contains(need.denial));
        if others.len() > WIDE / 2 {
            return false;
        }
        let (mark, all) = (self.unifier.mark(), std::mem::replace(&mut self.needs, others));
        let solved =
            same.iter().all(|need| self.unifier.unify((need.denial, need.bank), (need.denial, RIGID)))
                && self.solve(escape, 0);
        if !solved {
            self.unifier.undo(mark);
        }
        self.needs = all;
        solved
    }

    /// Meets the needs from position `at` on.
    pub fn solve(&mut self, escape: &mut impl Escape<'a>, at: usize) -> bool {
        if at == self.needs.len() {
            return true;
        }
        if self.unifier.out_of_budget() {
            return false;
        }
        let chosen = self.most_constrained(at);
        self.needs.swap(at, chosen);
        let need = self.needs[at];
        let solved = deeper(|| {
            for candidate in self.unifier.within_budget(self.known.candidates(need.denial)) {
                let mark = self.unifier.mark();
                if candidate.unify(&mut self.unifier, (need.denial, need.bank)) {
                    // A match that binds nothing cannot be bettered.
                    if self.unifier.mark() == mark {
                        return self.solve(escape, at + 1);
                    }
                    if self.solve(escape, at + 1) {
                        return true;
                    }
                }
                self.unifier.undo(mark);
            }
            escape.meet(self, need, at + 1)
        });
        self.needs.swap(at, chosen);
        solved
    }

    fn most_constrained(&mut self, from: usize) -> usize {
        let mut best = (MOST_COUNTED, from);
        for (at, need) in self.needs.iter().enumerate().skip(from).take(MOST_COMPARED) {
            if need.denial.signed().1.head != Head::Eq && self.known.like(need.denial).len() <= 1 {
                return at;
            }
            match self.known.count_fits(&mut self.unifier, (need.denial, need.bank), best.0) {
                0 | 1 => return at,
                count if count < best.0 => best = (count, at),
                _ => {}
            }
        }
        best.1
    }

    /// Falsum from the instance that the search found. `otherwise` proves what is not known; it
    /// gets the denial as the lemma has it, and its instance.
    pub fn apply(
        &mut self,
        Use { lemma, bank }: Use<'a>,
        mut otherwise: impl FnMut(&mut Self, Term<'a>, Term<'a>) -> Option<Proof<'a>>,
    ) -> Option<Proof<'a>> {
        let values: Vec<Term<'a>> =
            lemma.clause.vars.iter().map(|&var| self.unifier.resolve((var, bank))).collect();
        let instance = self.proofs.specialise(lemma.proof, &values);
        let mut args = Vec::with_capacity(lemma.clause.denials.len());
        for (&denial, need) in lemma.clause.denials.iter().zip(instance.conclusion.leading(Head::Imp)) {
            args.push(self.known.prove(self.proofs, need).or_else(|| otherwise(self, denial, need))?);
        }
        Some(self.proofs.apply(instance, &args))
    }
}

/// One premise suffices, once instantiated and rid of trivial disequations.
pub(in crate::elab) fn instance<'a>(
    context: &mut Context<'a>,
    known: &Known<'a>,
    lemmas: &[Lemma<'a>],
) -> Option<Proof<'a>> {
    lemmas.iter().find_map(|&lemma| {
        let mut cover = Cover::new(context, known);
        cover.add(lemma, None);
        cover.search(&mut NoEscape).then(|| cover.apply(cover.uses[0], |_, _, _| None))?
    })
}

/// The ordered pairs of lemmas. A step that cites one parent twice has it only once.
pub(super) fn pairs<'a>(lemmas: &[Lemma<'a>]) -> impl Iterator<Item = (Lemma<'a>, Lemma<'a>)> {
    let count = lemmas.len();
    let all = (0..count).flat_map(move |first| (0..count).map(move |second| (first, second)));
    all.filter(move |(first, second)| first != second || count == 1)
        .map(|(first, second)| (lemmas[first], lemmas[second]))
}

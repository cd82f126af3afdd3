//! Guesses at the values of a block of quantified variables, by matching its atoms with those of the
//! formula that the instance has to contradict. A guess is only a hint: the walk then proves it or drops it.

use crate::elab::search::{Bank, Budget, Constraints, RIGID, Search, Unifier, orientations};
use crate::kernel::{Head, Term, Terms};
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

/// A value for each variable, outermost first, or none where the atoms show none.
pub(super) type Guess<'a> = Vec<Option<Term<'a>>>;

/// What one match of one atom gives: values for some of the variables, by position.
type Match<'a> = Vec<(usize, Term<'a>)>;

/// The walk tries each guess on the whole formula. Where so many fail, more are unlikely to help.
const MOST_GUESSES: usize = 24;
/// Listing a match takes about as long as this much work on terms.
const COST_OF_MATCH: usize = 24;
/// With more atoms than this, each is first compared only with the one in its own place.
const MANY_ATOMS: usize = 32;

/// An atom, with the number of binders above it and the signs under which it occurs.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Atom<'a> {
    formula: Term<'a>,
    depth: u32,
    positive: bool,
    negative: bool,
}

/// Atoms with the same key may match. A proposition is a variable in one formula, and a constant in the next.
fn key(atom: Term<'_>) -> Head {
    if atom.args.is_empty() || atom.is_var() {
        Head::Prop
    } else {
        atom.head
    }
}

/// The outermost formulas inside an atom, other than atoms.
fn nested<'a>(terms: &Terms<'a>, atom: Atom<'a>) -> Vec<Atom<'a>> {
    let mut found = Vec::new();
    for &arg in atom.formula.args {
        terms.rebuild(arg, |part, binders| {
            let inner = Atom {
                formula: part,
                depth: atom.depth + binders,
                positive: true,
                negative: true,
            };
            found.extend(part.head.is_logical().then_some(inner));
            part.head.is_logical().then_some(part)
        });
    }
    found
}

fn atoms<'a>(
    terms: &Terms<'a>,
    formula: Term<'a>,
    positive: bool,
    enters_terms: bool,
) -> Vec<Atom<'a>> {
    let mut pending = vec![Atom {
        formula,
        depth: 0,
        positive,
        negative: !positive,
    }];
    let (mut seen, mut found) = (FxHashSet::default(), Vec::new());
    while let Some(at) = pending.pop() {
        terms.spend(2);
        match (at.formula.head, at.formula.args) {
            _ if !seen.insert(at) => {}
            (Head::And | Head::Or, &[left, right]) => {
                pending.extend([right, left].map(|formula| Atom { formula, ..at }))
            }
            (Head::Iff, &[left, right]) => pending.extend([right, left].map(|formula| Atom {
                formula,
                positive: true,
                negative: true,
                ..at
            })),
            (Head::Imp, &[left, right]) => {
                pending.extend([
                    Atom {
                        formula: right,
                        ..at
                    },
                    Atom {
                        formula: left,
                        positive: at.negative,
                        negative: at.positive,
                        ..at
                    },
                ]);
            }
            (Head::Forall | Head::Exists, &[_, body]) => pending.push(Atom {
                formula: body,
                depth: at.depth + 1,
                ..at
            }),
            (Head::True | Head::False, _) => {}
            _ => {
                found.push(at);
                if enters_terms {
                    pending.extend(nested(terms, at));
                }
            }
        }
    }
    found
}

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Round {
    /// One guess, from the atoms taken in order.
    Aligned,
    First,
    Strict,
    /// An atom may go without a match, as one does that the step has dropped.
    Lenient,
}

/// The guesses for one block of quantifiers, the likeliest first. Most walks only ask for one.
pub(super) struct Instances<'a> {
    unifier: Unifier<'a>,
    bank: Bank,
    /// An unknown for each quantifier.
    vars: Vec<Term<'a>>,
    patterns: Vec<Atom<'a>>,
    targets: FxHashMap<Head, Vec<Atom<'a>>>,
    /// Those of each atom that has any.
    matches: Vec<(Atom<'a>, Vec<Match<'a>>)>,
    rounds: &'static [Round],
    round: Round,
    /// The guesses of this round, and those already given out.
    found: Vec<Guess<'a>>,
    given: Vec<Guess<'a>>,
}

impl<'a> Instances<'a> {
    /// For the quantifiers at the top of `hypothesis`, against `other`. The formulas inside terms count if it `enters_terms`.
    pub fn new([hypothesis, other]: [Term<'a>; 2], enters_terms: bool, budget: Budget<'a>) -> Self {
        let (terms, (positive, quantified)) = (budget.terms(), hypothesis.signed());
        let (mut unifier, floor) = (
            Unifier::with_wildcards(budget),
            hypothesis.var_limit.max(other.var_limit),
        );
        let vars = terms.values_for(quantified, |at, sort| terms.var(floor + at as u32, sort));
        let mut targets: FxHashMap<Head, Vec<Atom<'a>>> = FxHashMap::default();
        atoms(terms, other, true, enters_terms)
            .into_iter()
            .for_each(|target| targets.entry(key(target.formula)).or_default().push(target));
        let patterns = atoms(
            terms,
            quantified.tail(quantified.head),
            positive,
            enters_terms,
        );
        let rounds = &[Round::Aligned, Round::First, Round::Strict, Round::Lenient]
            [usize::from(patterns.len() <= MANY_ATOMS)..];
        let (bank, (matches, found, given)) = (unifier.bank(floor, floor), Default::default());
        Self {
            unifier,
            bank,
            vars,
            patterns,
            targets,
            matches,
            rounds,
            round: rounds[0],
            found,
            given,
        }
    }

    /// From now on, a variable has no value where the other formula has one that it binds itself.
    pub fn leave_bound_open(&mut self) {
        self.unifier.skips_bound = true;
    }

    /// The next guess with only `allowed` values.
    pub fn next(&mut self, allowed: &dyn Fn(Term<'a>) -> bool) -> Option<Guess<'a>> {
        while self.found.is_empty() {
            self.round = *self.rounds.split_off_first()?;
            self.unifier.undo(0);
            if matches!(self.round, Round::Aligned | Round::First) {
                self.matches = self.match_atoms(allowed).unwrap_or_default();
                if self.round == Round::Aligned && self.matches.is_empty() {
                    continue;
                }
            }
            Search::solve(self.unifier.budget, self, 0..self.matches.len());
            self.found.retain(|guess| !self.given.contains(guess));
            self.found.reverse();
        }
        self.given.extend(self.found.last().cloned());
        self.found.pop()
    }

    /// Aligned atoms must all have a match.
    fn match_atoms(
        &mut self,
        allowed: &dyn Fn(Term<'a>) -> bool,
    ) -> Option<Vec<(Atom<'a>, Vec<Match<'a>>)>> {
        let (budget, mut passed, mut all) = (
            self.unifier.budget,
            FxHashMap::<Head, usize>::default(),
            Vec::new(),
        );
        for &pattern in budget.limit(&self.patterns) {
            let next = passed.entry(key(pattern.formula)).or_default();
            let position = std::mem::replace(next, *next + 1);
            let Some(targets) = self
                .targets
                .get(&key(pattern.formula))
                .filter(|_| pattern.formula.loose > pattern.depth)
            else {
                continue;
            };
            let (before, after) = match self.round {
                Round::Aligned => (&[][..], targets.get(position..=position)?),
                _ => targets.split_at(position.min(targets.len())),
            };
            let opened = open(budget.terms(), pattern, &self.vars);
            let mut matches: IndexSet<Match<'a>, FxBuildHasher> = IndexSet::default();
            for target in after.iter().chain(before).filter(|target| {
                target.positive && pattern.negative || target.negative && pattern.positive
            }) {
                for &swap in orientations(opened) {
                    budget.charge(COST_OF_MATCH)?;
                    if self
                        .unifier
                        .unify_atoms((opened, self.bank), (target.formula, RIGID), swap)
                    {
                        let mut bindings: Match<'a> = self.unifier.bindings_since(0).collect();
                        bindings.sort_by_key(|&(position, _)| position);
                        matches.extend(
                            bindings
                                .iter()
                                .all(|&(_, value)| allowed(value))
                                .then_some(bindings),
                        );
                    }
                    self.unifier.undo(0);
                }
            }
            (self.round != Round::Aligned || !matches.is_empty()).then_some(())?;
            all.extend((!matches.is_empty()).then(|| (pattern, matches.into_iter().collect())));
        }
        Some(all)
    }

    fn value(&self, position: usize) -> Option<Term<'a>> {
        let (value, bank) = self.unifier.root((self.vars[position], self.bank));
        (bank == RIGID).then_some(value)
    }

    fn fits(&self, bindings: &Match<'a>) -> bool {
        self.unifier.budget.charge(1);
        bindings
            .iter()
            .all(|&(position, value)| self.value(position).is_none_or(|old| old == value))
    }

    fn binds_nothing(&self, bindings: &Match<'a>) -> bool {
        bindings
            .iter()
            .all(|&(position, _)| self.value(position).is_some())
    }
}

/// The atom with the block's variables as unknowns. Those that are bound further in stay indices.
fn open<'a>(terms: &Terms<'a>, atom: Atom<'a>, vars: &[Term<'a>]) -> Term<'a> {
    terms.rebuild(atom.formula, |term, binders| match term.head {
        _ if term.loose <= atom.depth + binders => Some(term),
        Head::Bound(index) => Some(vars[vars.len() - 1 - (index - atom.depth - binders) as usize]),
        _ => None,
    })
}

/// A goal is an atom, which needs a match that agrees with those of the others.
impl<'a> Constraints<'a> for Instances<'a> {
    type Goal = usize;
    type Mark = usize;

    fn mark(&self) -> usize {
        self.unifier.mark()
    }

    fn undo(&mut self, mark: usize) {
        self.unifier.undo(mark);
    }

    fn count_ways(&mut self, atom: usize, most: usize) -> usize {
        let mut fitting = self.matches[atom]
            .1
            .iter()
            .filter(|bindings| self.fits(bindings));
        fitting.next().map_or(0, |first| {
            if self.binds_nothing(first) {
                1
            } else {
                1 + fitting.take(most - 1).count()
            }
        })
    }

    fn branch(&mut self, atom: usize, search: &mut Search<'a, usize>) -> bool {
        let mut fitting: Vec<Match<'a>> = self.matches[atom]
            .1
            .iter()
            .filter(|bindings| self.fits(bindings))
            .cloned()
            .collect();
        if fitting
            .first()
            .map_or(self.round == Round::Lenient, |first| {
                self.binds_nothing(first)
            })
        {
            return search.attempt(self, |_, _| true);
        }
        if fitting.len() > 1 {
            // Different variables mostly have different values.
            let taken: FxHashSet<Term<'a>> = self
                .unifier
                .bindings_since(0)
                .map(|(_, value)| value)
                .collect();
            fitting.sort_by_cached_key(|bindings| {
                bindings.iter().any(|&(position, value)| {
                    self.value(position).is_none() && taken.contains(&value)
                })
            });
        }
        let is_solved = fitting.iter().any(|bindings| {
            search.attempt(self, |this, _| {
                bindings.iter().all(|&(position, value)| {
                    this.unifier
                        .unify((this.vars[position], this.bank), (value, RIGID))
                })
            })
        });
        // If the formulas inside it were rearranged, all its matches may be wrong.
        is_solved
            || self.round >= Round::Strict
                && !nested(self.unifier.budget.terms(), self.matches[atom].0).is_empty()
                && search.attempt(self, |_, _| true)
    }

    fn accept(&mut self) -> bool {
        self.found.push(
            (0..self.vars.len())
                .map(|position| self.value(position))
                .collect(),
        );
        self.found.len()
            >= if matches!(self.round, Round::Aligned | Round::First) {
                1
            } else {
                MOST_GUESSES
            }
    }
}

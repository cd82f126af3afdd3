//! Guesses at the values of a block of quantified variables, read off the atoms of the formula
//! that the instance has to contradict. A guess is only a hint: the walk then proves it or drops it.

use crate::elab::ir::Proofs;
use crate::elab::unify::{orientations, oriented_args};
use crate::logic::{Head, Term};
use crate::stack::deeper;
use rustc_hash::{FxHashMap, FxHashSet};

/// A value for each variable, outermost first, or none where the atoms show none.
pub(super) type Guess<'a> = Vec<Option<Term<'a>>>;

/// Values for some of the variables, by position.
type Reading<'a> = Vec<(usize, Term<'a>)>;

const MOST_GUESSES: usize = 24;
const COST_OF_READING: usize = 24;
/// With more atoms than this, each is first compared only with the one in its own place.
const MANY_ATOMS: usize = 32;

/// An atom, with the number of binders above it and the signs under which it occurs.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Occurrence<'a> {
    atom: Term<'a>,
    depth: u32,
    positive: bool,
    negative: bool,
}

fn occurrences<'a>(proofs: &Proofs<'a>, formula: Term<'a>, positive: bool) -> Vec<Occurrence<'a>> {
    let mut pending = vec![Occurrence { atom: formula, depth: 0, positive, negative: !positive }];
    let (mut seen, mut found) = (FxHashSet::default(), Vec::new());
    while let Some(at) = pending.pop() {
        proofs.spend(2);
        match (at.atom.head, at.atom.args) {
            _ if !seen.insert(at) => {}
            (Head::And | Head::Or, &[left, right]) => {
                pending.extend([right, left].map(|atom| Occurrence { atom, ..at }))
            }
            (Head::Iff, &[left, right]) => pending.extend([right, left].map(|atom| Occurrence {
                atom,
                positive: true,
                negative: true,
                ..at
            })),
            (Head::Imp, &[left, right]) => {
                pending.extend([
                    Occurrence { atom: right, ..at },
                    Occurrence { atom: left, positive: at.negative, negative: at.positive, ..at },
                ]);
            }
            (Head::Forall | Head::Exists, &[_, body]) => {
                pending.push(Occurrence { atom: body, depth: at.depth + 1, ..at })
            }
            (Head::Symbol(_) | Head::Eq, _) => found.push(at),
            _ => {}
        }
    }
    found
}

struct Reader<'p, 'a> {
    proofs: &'p Proofs<'a>,
    count: usize,
    allowed: &'p dyn Fn(Term<'a>) -> bool,
}

impl<'a> Reader<'_, 'a> {
    /// Matches `pattern` with `target`. Variables that are bound further in match anything.
    fn read(&self, pattern: Term<'a>, depth: u32, target: Term<'a>, reading: &mut Reading<'a>) -> bool {
        self.proofs.spend(1);
        match (pattern.head, target.head) {
            (Head::Bound(index), _) if index >= depth => {
                reading.push((self.count - 1 - (index - depth) as usize, target));
                target.loose == 0 && (self.allowed)(target)
            }
            (Head::Bound(_), _) => true,
            (_, Head::Bound(_)) => pattern.loose <= depth && !pattern.is_var(),
            _ if pattern.loose == 0 && target.loose == 0 => pattern == target,
            (left, right) => {
                left == right
                    && deeper(|| {
                        pattern.args.iter().zip(target.args).all(|(&p, &t)| self.read(p, depth, t, reading))
                    })
            }
        }
    }

    /// What each of the `targets` would make of the variables in `pattern`, starting from position `first`.
    fn readings(
        &self,
        pattern: Occurrence<'a>,
        targets: &[Occurrence<'a>],
        first: usize,
    ) -> Vec<Reading<'a>> {
        let (mut seen, mut readings) = (FxHashSet::default(), Vec::new());
        let (before, after) = targets.split_at(first.min(targets.len()));
        for target in after
            .iter()
            .chain(before)
            .filter(|target| target.positive && pattern.negative || target.negative && pattern.positive)
        {
            for &swap in orientations(pattern.atom) {
                self.proofs.spend(COST_OF_READING);
                let mut reading = Vec::new();
                let mut args = pattern.atom.args.iter().zip(oriented_args(target.atom, swap));
                if args.all(|(&arg, other)| self.read(arg, pattern.depth, other, &mut reading)) {
                    reading.sort_by_key(|&(position, value)| (position, value.id));
                    reading.dedup();
                    if reading.windows(2).all(|pair| pair[0].0 != pair[1].0) && seen.insert(reading.clone()) {
                        readings.push(reading);
                    }
                }
            }
        }
        readings
    }
}

fn fits<'a>(reading: &Reading<'a>, guess: &Guess<'a>) -> bool {
    reading.iter().all(|&(position, value)| guess[position].is_none_or(|old| old == value))
}

fn adopt<'a>(reading: &Reading<'a>, guess: &mut Guess<'a>) {
    reading.iter().for_each(|&(position, value)| guess[position] = Some(value));
}

/// Chooses a reading for each atom, so that all agree.
struct Reconciler<'p, 'a> {
    proofs: &'p Proofs<'a>,
    atoms: &'p [Vec<Reading<'a>>],
    /// Whether an atom may go without a reading, as one does that the step has dropped.
    lenient: bool,
    most: usize,
    deadline: u64,
    guesses: Vec<Guess<'a>>,
}

impl<'a> Reconciler<'_, 'a> {
    fn extend(&mut self, given: &Guess<'a>, pending: &[usize]) {
        let mut guess = given.clone();
        self.proofs.spend(2 * (guess.len() + pending.len()));
        let mut open = Vec::new();
        for &atom in pending {
            let readings = &self.atoms[atom];
            self.proofs.spend(readings.len());
            let mut fitting = readings.iter().filter(|reading| fits(reading, &guess));
            match (fitting.next(), 1 + fitting.count()) {
                (None, _) if !self.lenient => return,
                (Some(only), 1) => adopt(only, &mut guess),
                (Some(reading), count) if reading.iter().any(|&(position, _)| guess[position].is_none()) => {
                    open.push((count, atom))
                }
                _ => {}
            }
        }
        let pending: Vec<usize> = open.iter().map(|&(_, atom)| atom).collect();
        // Readings that had no rival were adopted on the way, and may have changed the counts.
        if guess != *given {
            return deeper(|| self.extend(&guess, &pending));
        }
        let Some(&(_, chosen)) = open.iter().min() else { return self.guesses.push(guess) };

        let mut readings: Vec<&Reading<'a>> =
            self.atoms[chosen].iter().filter(|reading| fits(reading, &guess)).collect();
        // Different variables mostly have different values.
        readings.sort_by_cached_key(|reading| {
            reading.iter().any(|&(position, value)| guess[position].is_none() && guess.contains(&Some(value)))
        });
        for reading in readings {
            if self.guesses.len() >= self.most || self.proofs.work() > self.deadline {
                return;
            }
            let mut extended = guess.clone();
            adopt(reading, &mut extended);
            deeper(|| self.extend(&extended, &pending));
        }
    }
}

#[derive(Clone, Copy)]
enum Round {
    /// One guess, from the atoms taken in order.
    Aligned,
    First,
    Strict,
    Lenient,
}

/// The guesses for one block of quantifiers, the likeliest first. Most walks only ask for one.
pub(super) struct Guesses<'a> {
    patterns: Vec<Occurrence<'a>>,
    targets: FxHashMap<Head, Vec<Occurrence<'a>>>,
    atoms: Vec<Vec<Reading<'a>>>,
    count: usize,
    given: Vec<Guess<'a>>,
    ready: Vec<Guess<'a>>,
    rounds: &'static [Round],
}

impl<'a> Guesses<'a> {
    /// For the quantifiers at the top of `hypothesis`, against `other`.
    pub fn new(proofs: &Proofs<'a>, hypothesis: Term<'a>, other: Term<'a>) -> Self {
        let (positive, quantified) = hypothesis.signed();
        let count = quantified.leading(quantified.head).count();
        let mut targets: FxHashMap<Head, Vec<Occurrence<'a>>> = FxHashMap::default();
        occurrences(proofs, other, true)
            .into_iter()
            .for_each(|target| targets.entry(target.atom.head).or_default().push(target));
        let patterns = occurrences(proofs, quantified.tail(quantified.head), positive);
        let rounds = &[Round::Aligned, Round::First, Round::Strict, Round::Lenient];
        let rounds = &rounds[usize::from(patterns.len() <= MANY_ATOMS)..];
        Self { patterns, targets, atoms: Vec::new(), count, given: Vec::new(), ready: Vec::new(), rounds }
    }

    /// The next guess with only `allowed` values.
    pub fn next(
        &mut self,
        proofs: &Proofs<'a>,
        allowed: &dyn Fn(Term<'a>) -> bool,
        deadline: u64,
    ) -> Option<Guess<'a>> {
        while self.ready.is_empty() {
            let round = *self.rounds.split_off_first()?;
            if matches!(round, Round::Aligned | Round::First) {
                let reader = Reader { proofs, count: self.count, allowed };
                self.atoms = self.read(&reader, round, deadline).unwrap_or_default();
                if matches!(round, Round::Aligned) && self.atoms.is_empty() {
                    continue;
                }
            }
            let lenient = matches!(round, Round::Lenient);
            let most = if matches!(round, Round::Aligned | Round::First) { 1 } else { MOST_GUESSES };
            let mut reconciler =
                Reconciler { proofs, atoms: &self.atoms, lenient, most, deadline, guesses: Vec::new() };
            reconciler.extend(&vec![None; self.count], &(0..self.atoms.len()).collect::<Vec<_>>());
            self.ready =
                reconciler.guesses.into_iter().rev().filter(|guess| !self.given.contains(guess)).collect();
        }
        self.given.extend(self.ready.last().cloned());
        self.ready.pop()
    }

    /// The readings of each atom that has any. Aligned atoms must all have one.
    fn read(&self, reader: &Reader<'_, 'a>, round: Round, deadline: u64) -> Option<Vec<Vec<Reading<'a>>>> {
        let mut passed: FxHashMap<Head, usize> = FxHashMap::default();
        let mut atoms = Vec::new();
        for &pattern in self.patterns.iter().take_while(|_| reader.proofs.work() <= deadline) {
            let next = passed.entry(pattern.atom.head).or_default();
            let position = std::mem::replace(next, *next + 1);
            let Some(targets) =
                self.targets.get(&pattern.atom.head).filter(|_| pattern.atom.loose > pattern.depth)
            else {
                continue;
            };
            let readings = match round {
                Round::Aligned => Some(reader.readings(pattern, targets.get(position..=position)?, 0))
                    .filter(|readings| !readings.is_empty())?,
                _ => reader.readings(pattern, targets, position),
            };
            atoms.extend(Some(readings).filter(|readings| !readings.is_empty()));
        }
        Some(atoms)
    }
}

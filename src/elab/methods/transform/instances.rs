//! Guesses the values of a block of quantified variables, by matching its atoms (the patterns) with
//! those of the formula that the instance has to contradict (the targets). A guess is only a hint:
//! the walk proves it or drops it.
//!
//! ```text
//! hypothesis   ! [X,Y] : (p(X) | r(X,Y))
//! opposite     ~r(a,b) & ~r(c,d) & ~p(c)
//! ```
//!
//! `r(X,Y)` has two matches, and only `X := c, Y := d` agrees with the one match of `p(X)`.

use super::atoms::{Polarity, Subformula, atoms};
use crate::elab::search::{
    Bank, Budget, Constraints, Placed, RIGID, Search, Unifier, orientations,
};
use crate::kernel::{Head, Term};
use crate::limits::formulas::{
    MOST_ATOMS_WITHOUT_ALIGNING, MOST_GUESSES, WEIGHT_OF_CHECKING_MATCH, WEIGHT_OF_LISTING_MATCH,
};
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

/// A value for each variable, outermost first, or none where the atoms show none.
pub(super) type Guess<'a> = Vec<Option<Term<'a>>>;

/// What one match of one atom gives: values for some of the variables, by position.
type Match<'a> = Vec<(usize, Term<'a>)>;

/// A pattern with its matches, the likeliest first.
struct Matched<'a> {
    pattern: Subformula<'a>,
    matches: Vec<Match<'a>>,
}

/// Guesses come in rounds, each more costly than the last.
#[derive(Clone, Copy, PartialEq)]
enum Round {
    /// One guess, in which the nth pattern with a predicate matches the nth target with it.
    Aligned,
    /// One guess, in which a pattern may match any target.
    First,
    /// Many such guesses.
    Strict,
    /// A pattern may also go without a match, as one does that the step has dropped.
    Lenient,
}

impl Round {
    fn next(self) -> Option<Self> {
        match self {
            Self::Aligned => Some(Self::First),
            Self::First => Some(Self::Strict),
            Self::Strict => Some(Self::Lenient),
            Self::Lenient => None,
        }
    }

    fn gives_one_guess(self) -> bool {
        matches!(self, Self::Aligned | Self::First)
    }
}

/// The guesses for one block of quantifiers, the likeliest first. Most walks only ask for one.
pub(super) struct Instances<'a> {
    unifier: Unifier<'a>,
    bank: Bank,
    /// An unknown for each quantifier.
    vars: Vec<Term<'a>>,
    patterns: Vec<Subformula<'a>>,
    /// By their [keys](Subformula::key).
    targets: FxHashMap<Head, Vec<Subformula<'a>>>,
    /// The patterns that have any match.
    matched: Vec<Matched<'a>>,
    round: Round,
    next_round: Option<Round>,
    /// The guesses of this round that have yet to be given out, the likeliest last.
    pending: Vec<Guess<'a>>,
    given: Vec<Guess<'a>>,
}

impl<'a> Instances<'a> {
    /// For the quantifiers at the top of `hypothesis`. The formulas inside terms count if it
    /// `enters_terms`.
    pub fn new(
        hypothesis: Term<'a>,
        opposite: Term<'a>,
        enters_terms: bool,
        budget: Budget<'a>,
    ) -> Self {
        let terms = budget.terms();
        let quantified = hypothesis.atom();
        let mut unifier = Unifier::with_wildcards(budget);
        let first_unknown = hypothesis.var_limit.max(opposite.var_limit);
        let vars = terms.values_for(quantified, |position, sort| {
            terms.var(first_unknown + position as u32, sort)
        });
        let mut targets: FxHashMap<Head, Vec<Subformula<'a>>> = FxHashMap::default();
        for target in atoms(terms, opposite, Polarity::Positive, enters_terms) {
            targets.entry(target.key()).or_default().push(target);
        }
        let matrix = quantified.tail(quantified.head);
        let polarity = Polarity::of_sign(hypothesis.is_positive());
        let patterns = atoms(terms, matrix, polarity, enters_terms);
        let round = if patterns.len() > MOST_ATOMS_WITHOUT_ALIGNING {
            Round::Aligned
        } else {
            Round::First
        };
        Self {
            bank: unifier.bank(first_unknown, first_unknown),
            unifier,
            vars,
            patterns,
            targets,
            matched: Vec::new(),
            round,
            next_round: Some(round),
            pending: Vec::new(),
            given: Vec::new(),
        }
    }

    /// From now on, a variable has no value where the other formula has one that it binds itself.
    pub fn leave_bound_open(&mut self) {
        self.unifier.skips_bound = true;
    }

    /// The next guess with only `allowed` values.
    pub fn next(&mut self, allowed: &dyn Fn(Term<'a>) -> bool) -> Option<Guess<'a>> {
        while self.pending.is_empty() {
            self.round = self.next_round?;
            self.next_round = self.round.next();
            self.run_round(allowed);
        }
        let guess = self.pending.pop()?;
        self.given.push(guess.clone());
        Some(guess)
    }

    fn run_round(&mut self, allowed: &dyn Fn(Term<'a>) -> bool) {
        self.unifier.undo(0);
        // The later rounds use the matches of `First` again.
        if self.round.gives_one_guess() {
            self.matched = self.match_patterns(allowed).unwrap_or_default();
        }
        if self.round == Round::Aligned && self.matched.is_empty() {
            return;
        }
        Search::solve(self.unifier.budget, self, 0..self.matched.len());
        self.pending.retain(|guess| !self.given.contains(guess));
        self.pending.reverse();
    }

    /// None if the budget is spent, or if the round is `Aligned` and a pattern does not match its
    /// target.
    fn match_patterns(&mut self, allowed: &dyn Fn(Term<'a>) -> bool) -> Option<Vec<Matched<'a>>> {
        let budget = self.unifier.budget;
        let is_aligned = self.round == Round::Aligned;
        let mut counts: FxHashMap<Head, usize> = FxHashMap::default();
        let mut matched = Vec::new();
        for &pattern in budget.limit(&self.patterns) {
            let count = counts.entry(pattern.key()).or_default();
            let position = *count;
            *count += 1;
            let targets = match self.targets.get(&pattern.key()) {
                Some(targets) if pattern.has_outer_variable() => targets,
                _ => continue,
            };
            // Steps tend to keep the order, so the target in the pattern's own position comes
            // first.
            let (earlier, later) = if is_aligned {
                (&[][..], targets.get(position..=position)?)
            } else {
                targets.split_at(position.min(targets.len()))
            };
            let candidates = later.iter().chain(earlier);
            let candidates = candidates.filter(|target| target.polarity.opposes(pattern.polarity));
            let opened = (pattern.opened(budget.terms(), &self.vars), self.bank);
            let matches = matches_among(&mut self.unifier, opened, candidates, allowed)?;
            if !matches.is_empty() {
                matched.push(Matched { pattern, matches });
            } else if is_aligned {
                return None;
            }
        }
        Some(matched)
    }

    /// The value that the search has given the variable at `position`.
    fn value(&self, position: usize) -> Option<Term<'a>> {
        let (value, bank) = self.unifier.root((self.vars[position], self.bank));
        (bank == RIGID).then_some(value)
    }

    /// The matches of a pattern that agree with the values so far.
    fn consistent_matches(&self, pattern: usize) -> impl Iterator<Item = &Match<'a>> {
        let agrees = |&(position, value): &(usize, Term<'a>)| {
            self.value(position).is_none_or(|old| old == value)
        };
        self.matched[pattern]
            .matches
            .iter()
            .filter(move |bindings| {
                self.unifier.budget.charge(WEIGHT_OF_CHECKING_MATCH);
                bindings.iter().all(agrees)
            })
    }

    fn binds_nothing_new(&self, bindings: &Match<'a>) -> bool {
        let mut positions = bindings.iter().map(|&(position, _)| position);
        positions.all(|position| self.value(position).is_some())
    }

    fn bind(&mut self, bindings: &Match<'a>) -> bool {
        bindings.iter().all(|&(position, value)| {
            let unknown = (self.vars[position], self.bank);
            self.unifier.unify(unknown, (value, RIGID))
        })
    }

    /// Different variables mostly have different values, so the matches that use a value again go
    /// last.
    fn prefer_new_values(&self, matches: &mut [Match<'a>]) {
        let bound = self.unifier.bindings_since(0);
        let taken: FxHashSet<Term<'a>> = bound.map(|(_, value)| value).collect();
        let reuses = |&(position, value): &(usize, Term<'a>)| {
            self.value(position).is_none() && taken.contains(&value)
        };
        matches.sort_by_cached_key(|bindings| bindings.iter().any(reuses));
    }

    /// If the step has rearranged formulas inside the pattern, all its matches may be wrong.
    fn may_ignore_matches(&self, pattern: usize) -> bool {
        let terms = self.unifier.budget.terms();
        let pattern = self.matched[pattern].pattern;
        !self.round.gives_one_guess() && !pattern.nested_formulas(terms).is_empty()
    }
}

/// The different matches of the atom with the `targets` that have only `allowed` values. None if
/// the budget is spent.
fn matches_among<'t, 'a: 't>(
    unifier: &mut Unifier<'a>,
    pattern @ (atom, _): Placed<'a>,
    targets: impl Iterator<Item = &'t Subformula<'a>>,
    allowed: &dyn Fn(Term<'a>) -> bool,
) -> Option<Vec<Match<'a>>> {
    let mut matches: IndexSet<Match<'a>, FxBuildHasher> = IndexSet::default();
    for target in targets {
        for &swap in orientations(atom) {
            unifier.budget.charge(WEIGHT_OF_LISTING_MATCH)?;
            if unifier.unify_atoms(pattern, (target.formula, RIGID), swap) {
                let mut bindings: Match<'a> = unifier.bindings_since(0).collect();
                bindings.sort_by_key(|&(position, _)| position);
                if bindings.iter().all(|&(_, value)| allowed(value)) {
                    matches.insert(bindings);
                }
            }
            unifier.undo(0);
        }
    }
    Some(matches.into_iter().collect())
}

/// A goal is the position of a matched pattern, which needs a match that agrees with those of the
/// others.
impl<'a> Constraints<'a> for Instances<'a> {
    type Goal = usize;
    type Mark = usize;

    fn mark(&self) -> usize {
        self.unifier.mark()
    }

    fn undo(&mut self, mark: usize) {
        self.unifier.undo(mark);
    }

    fn count_ways(&mut self, pattern: usize, most: usize) -> usize {
        let mut matches = self.consistent_matches(pattern);
        match matches.next() {
            None => 0,
            Some(first) if self.binds_nothing_new(first) => 1,
            Some(_) => 1 + matches.take(most - 1).count(),
        }
    }

    fn branch(&mut self, pattern: usize, search: &mut Search<'a, usize>) -> bool {
        let go_on = |_: &mut Self, _: &mut Vec<usize>| true;
        let mut matches: Vec<Match<'a>> = self.consistent_matches(pattern).cloned().collect();
        let needs_no_choice = match matches.first() {
            Some(first) => self.binds_nothing_new(first),
            None => self.round == Round::Lenient,
        };
        if needs_no_choice {
            return search.attempt(self, go_on);
        }
        if matches.len() > 1 {
            self.prefer_new_values(&mut matches);
        }
        for bindings in &matches {
            if search.attempt(self, |this, _| this.bind(bindings)) {
                return true;
            }
        }
        self.may_ignore_matches(pattern) && search.attempt(self, go_on)
    }

    fn accept(&mut self) -> bool {
        let guess = (0..self.vars.len()).map(|position| self.value(position));
        self.pending.push(guess.collect());
        self.round.gives_one_guess() || self.pending.len() >= MOST_GUESSES
    }
}

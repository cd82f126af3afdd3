//! The state of the walk, and what it does for every pair of hypotheses: look for an immediate
//! contradiction, remember results, and take definitions back after a failure. The rules are
//! further methods of [`Walk`], in the other files.

use super::canonical::Canonical;
use super::fingerprint::{Fingerprint, Fingerprints};
use super::pair::{Pair, Source};
use super::stuck::{Stuck, Walked};
use crate::elab::methods::Context;
use crate::elab::search::{Assumptions, Budget, Reducer, Variables, can_open};
use crate::elab::symbols::Extension;
use crate::kernel::{Head, Proof, SymbolId, Term};
use crate::limits::formulas::LARGEST_REPEATED_PROOF;
use crate::logic::Proofs;
use crate::stack::deeper;
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashSet};

/// How the conclusion may differ from the premise, besides in its connectives and quantifiers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Mode {
    /// Atoms are equal as they stand, and a step that Skolemises leaves no existential quantifier.
    Plain,
    /// Atoms may differ by β, η and equivalent formulas in their arguments.
    Extensional,
    /// The step may Skolemise some existential variables, and leave others.
    PartialSkolemisation,
}

/// A search for a contradiction between two formulas that have much the same structure.
pub(crate) struct Walk<'c, 'a> {
    pub extension: &'c mut Extension<'a>,
    pub variables: &'c Variables<'a>,
    pub budget: Budget<'a>,
    pub proofs: &'a Proofs<'a>,
    pub(super) mode: Mode,
    /// The symbols that may stand in the conclusion for existential variables of the premise.
    pub(super) skolems: FxHashSet<SymbolId>,
    /// The pairs of terms that are being compared or could not be shown equal, each with the number
    /// of equations at hand.
    pub(super) unequal: FxHashSet<([Term<'a>; 2], usize)>,
    fingerprints: Fingerprints<'a>,
    canonical: Canonical<'a>,
    /// The result for each pair so far, in the order of the first visits.
    memo: IndexMap<Pair<Term<'a>>, Walked<'a>, FxBuildHasher>,
    /// The number of equivalences around the current place.
    equivalence_depth: usize,
}

impl<'c, 'a> Walk<'c, 'a> {
    /// An extensional walk that defines no Skolem symbol.
    pub fn of(context: &'c mut Context<'_, 'a>) -> Self {
        Self::new(context.extension, context.variables, context.budget)
    }

    /// The same, from the parts of a context.
    pub fn new(
        extension: &'c mut Extension<'a>,
        variables: &'c Variables<'a>,
        budget: Budget<'a>,
    ) -> Self {
        Self {
            proofs: extension.proofs,
            extension,
            variables,
            budget,
            mode: Mode::Extensional,
            skolems: FxHashSet::default(),
            unequal: FxHashSet::default(),
            fingerprints: Fingerprints::new([]),
            canonical: Canonical::new(Reducer::new(budget)),
            memo: IndexMap::default(),
            equivalence_depth: 0,
        }
    }

    /// The same, for formulas whose atoms are equal as they stand.
    pub fn plain(self) -> Self {
        Self {
            mode: Mode::Plain,
            ..self
        }
    }

    /// The same, for a step that may introduce the `skolems`.
    pub(super) fn for_step(self, mode: Mode, skolems: FxHashSet<SymbolId>) -> Self {
        Self {
            mode,
            fingerprints: Fingerprints::new(skolems.iter().copied()),
            skolems,
            ..self
        }
    }

    pub(super) fn is_extensional(&self) -> bool {
        self.mode == Mode::Extensional
    }

    pub fn reducer(&mut self) -> &mut Reducer<'a> {
        &mut self.canonical.reducer
    }

    /// The formula as the heuristics see it: without the differences that the mode allows.
    pub(super) fn comparable(&mut self, formula: Term<'a>) -> Term<'a> {
        if self.is_extensional() {
            self.canonical.of(self.proofs, formula)
        } else {
            formula
        }
    }

    pub(super) fn fingerprint(&mut self, formula: Term<'a>) -> Fingerprint {
        let comparable = self.comparable(formula);
        self.fingerprints.of(comparable)
    }

    /// Whether the formulas probably contradict each other.
    pub(super) fn look_opposite(&mut self, one: Term<'a>, other: Term<'a>) -> bool {
        self.fingerprint(one).positive == self.fingerprint(other).negative
    }

    /// Falsum from two hypotheses, for a caller that has no use for the reason of a failure.
    pub fn clash(&mut self, [premise, denial]: [Term<'a>; 2]) -> Option<Proof<'a>> {
        self.refute(Pair::new(premise, denial)).ok()
    }

    /// Falsum from the two hypotheses. Every rule comes back here for the pairs that it leaves.
    pub(super) fn refute(&mut self, pair: Pair<Term<'a>>) -> Walked<'a> {
        if let Some(proof) = self.refute_at_once(pair) {
            return Ok(proof);
        }
        if let Some(known) = self.memo.get(&pair) {
            return known.clone();
        }
        if !pair.all(|hypothesis| can_open(self.budget, hypothesis)) {
            return Err(Stuck::Mismatch);
        }
        // Coming back to the same pair leads nowhere.
        self.memo.insert(pair, Err(Stuck::Mismatch));
        let outer_depth = self.equivalence_depth;
        if pair.any(is_equivalence) {
            self.equivalence_depth += 1;
        }
        let mut result = self.attempt(|walk| deeper(|| walk.expand(pair)));
        self.equivalence_depth = outer_depth;
        if outer_depth > 0
            && let Ok(proof) = result
            && proof.size() > LARGEST_REPEATED_PROOF
        {
            result = Ok(self.through_lemma(pair, proof));
        }
        self.memo.insert(pair, result.clone());
        result
    }

    /// Falsum from the pair, going on with what `derived` proves from the hypothesis of `source`.
    pub(super) fn refute_derived(
        &mut self,
        pair: Pair<Term<'a>>,
        source: Source,
        derived: Proof<'a>,
    ) -> Walked<'a> {
        let rest = self.refute(pair.with(source, derived.conclusion))?;
        Ok(self.proofs.have(derived, rest))
    }

    /// Falsum without search: the hypotheses are complementary, up to the symmetry of equality, or
    /// one is plainly false.
    pub(super) fn refute_at_once(&self, pair: Pair<Term<'a>>) -> Option<Proof<'a>> {
        let proofs = self.proofs;
        for source in Source::PREMISE_FIRST {
            let own = pair[source];
            let opposite = pair[source.other()];
            if own.negated() == Some(opposite) {
                return Some(proofs.contradict(proofs.hypothesis(opposite)));
            }
            let denies_truth = own.negated().is_some_and(|atom| atom.head == Head::True);
            if own.is_false() || denies_truth {
                return Some(proofs.use_false(own));
            }
        }
        let is_equational = |hypothesis: Term<'a>| hypothesis.atom().is_equation();
        if !pair.any(is_equational) {
            return None;
        }
        let hypotheses = pair.both().into_iter();
        Assumptions::new(hypotheses.filter(|&own| is_equational(own))).contradiction(proofs)
    }

    /// Makes a lemma of the refutation, and gives a small proof that cites it.
    fn through_lemma(&mut self, pair: Pair<Term<'a>>, refutation: Proof<'a>) -> Proof<'a> {
        let proofs = self.proofs;
        let hypotheses = pair.both();
        let closed = proofs.assume(&hypotheses, refutation);
        let vars = Term::free_vars(hypotheses);
        let facts = &mut self.extension.facts;
        let lemma = facts.tautology(&vars, closed.conclusion, |_| closed, |var| var);
        proofs.apply(lemma, &hypotheses.map(|own| proofs.hypothesis(own)))
    }

    /// If `search` fails, forgets the Skolem symbols that it defined, and all that may rest on
    /// them.
    pub(super) fn attempt(&mut self, search: impl FnOnce(&mut Self) -> Walked<'a>) -> Walked<'a> {
        let mark = self.extension.mark();
        let remembered = self.memo.len();
        let result = search(self);
        if result.is_err() && self.extension.has_defined_since(mark) {
            self.extension.roll_back(mark);
            self.memo.truncate(remembered);
        }
        result
    }

    /// Runs a `search` that compares two formulas as they are, and Skolemises neither.
    pub(super) fn without_skolems<T>(&mut self, search: impl FnOnce(&mut Self) -> T) -> T {
        let skolems = std::mem::take(&mut self.skolems);
        let found = search(self);
        self.skolems = skolems;
        found
    }
}

/// Whether the hypothesis is an equivalence or denies one.
pub(super) fn is_equivalence(hypothesis: Term<'_>) -> bool {
    hypothesis.atom().head == Head::Iff
}

//! Steps from a formula to a formula. The premise and the negated conclusion are taken apart
//! together: each case of a disjunction has to clash with one part of the conjunction opposite.
//! That follows any regrouping, reordering and dropping, with no search for a general proof.

use super::canonical::Canonical;
use super::fingerprint::Fingerprints;
use super::instances::Instances;
use crate::elab::methods::Context;
use crate::elab::methods::goal::Goal;
use crate::elab::search::{Assumptions, Budget, Reducer, Shape, Variables, can_open};
use crate::elab::symbols::Extension;
use crate::kernel::{Head, Proof, Rule, SymbolId, Term};
use crate::logic::Proofs;
use crate::stack::deeper;
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashSet};

/// Each side of an equivalence is needed twice. Proofs about them that are larger than this
/// become lemmas, or nested equivalences would double the proof at each level.
pub(super) const LARGEST_REPEATED: u32 = 60;

/// A hypothesis from the premise, and one from the negated conclusion.
pub(super) type Pair<'a> = [Term<'a>; 2];

pub(super) fn with<'a>(mut pair: Pair<'a>, side: usize, hypothesis: Term<'a>) -> Pair<'a> {
    pair[side] = hypothesis;
    pair
}

pub(crate) struct Walk<'c, 'a> {
    pub extension: &'c mut Extension<'a>,
    pub variables: &'c Variables<'a>,
    pub budget: Budget<'a>,
    pub proofs: &'a Proofs<'a>,
    /// The symbols that may stand in the conclusion for existential variables of the premise.
    pub skolems: FxHashSet<SymbolId>,
    prints: Fingerprints<'a>,
    /// Whether atoms may differ, too: see `congruence.rs`.
    pub(super) is_extensional: bool,
    pub(super) is_partial: bool,
    pub(super) canonical: Canonical<'a>,
    /// The pairs of terms that could not be shown equal, each with the number of equations at hand.
    pub(super) unequal: FxHashSet<(Pair<'a>, usize)>,
    done: IndexMap<Pair<'a>, Option<Proof<'a>>, FxBuildHasher>,
    /// The number of equivalences around the current place.
    equivalences: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Manner {
    Plain,
    Extensional,
    /// The step may Skolemise some existential variables, and leave others.
    Partial,
}

/// Proves the goal from its first premise, or outright if it is a definition.
pub(crate) fn walk<'a>(
    goal: &Goal<'a>,
    manner: Manner,
    extension: &mut Extension<'a>,
    variables: &Variables<'a>,
    budget: Budget<'a>,
) -> Option<Proof<'a>> {
    let (proofs, symbols) = (extension.proofs, &extension.symbols);
    let mut folded = goal.unfoldable.clone();
    let premise = goal.premises.first().map(|premise| premise.proof);
    // A name that the premise has, too, is only passed on.
    premise.inspect(|premise| {
        premise
            .conclusion
            .for_each_symbol(|symbol| _ = folded.remove(&symbol))
    });
    let conclusion = symbols.unfold_all(&folded, goal.statement, budget);
    let is_skolem = |&symbol: &SymbolId| symbols.is_choice(symbol) || symbols.is_fresh(symbol);
    let skolems: FxHashSet<SymbolId> = goal.introduced.iter().copied().filter(is_skolem).collect();
    let prints = Fingerprints::new(skolems.iter().copied());
    let (is_extensional, is_partial) = (manner == Manner::Extensional, manner == Manner::Partial);
    let mut walk = Walk {
        skolems,
        prints,
        is_extensional,
        is_partial,
        ..Walk::new(extension, variables, budget)
    };
    let proof = match premise {
        Some(premise) if premise.conclusion == conclusion => premise,
        Some(premise) => proofs.by_contradiction(
            conclusion,
            proofs.have(
                premise,
                walk.clash([premise.conclusion, proofs.not(conclusion)])?,
            ),
        ),
        None => proofs.by_contradiction(conclusion, walk.alone(proofs.not(conclusion))?),
    };
    Some(proofs.convert(proof, goal.statement))
}

impl<'c, 'a> Walk<'c, 'a> {
    /// An extensional one that defines no Skolem symbol.
    pub fn of(context: &'c mut Context<'_, 'a>) -> Self {
        Self::new(context.extension, context.variables, context.budget)
    }

    pub fn new(
        extension: &'c mut Extension<'a>,
        variables: &'c Variables<'a>,
        budget: Budget<'a>,
    ) -> Self {
        let (skolems, unequal, done) = Default::default();
        let (proofs, prints, canonical) = (
            extension.proofs,
            Fingerprints::new([]),
            Canonical::new(Reducer::new(budget)),
        );
        Self {
            extension,
            variables,
            budget,
            proofs,
            skolems,
            prints,
            is_extensional: true,
            is_partial: false,
            canonical,
            unequal,
            done,
            equivalences: 0,
        }
    }

    /// The same, for formulas whose atoms are equal as they stand.
    pub fn plain(self) -> Self {
        Self {
            is_extensional: false,
            ..self
        }
    }

    pub fn reducer(&mut self) -> &mut Reducer<'a> {
        &mut self.canonical.reducer
    }

    fn viewed(&mut self, formula: Term<'a>) -> Term<'a> {
        if self.is_extensional {
            self.canonical.of(self.proofs, formula)
        } else {
            formula
        }
    }

    /// Those of the formula and of its negation.
    pub(super) fn fingerprints(&mut self, formula: Term<'a>) -> [u64; 2] {
        let viewed = self.viewed(formula);
        self.prints.of(viewed)
    }

    pub(super) fn look_opposite(&mut self, left: Term<'a>, right: Term<'a>) -> bool {
        self.fingerprints(left)[0] == self.fingerprints(right)[1]
    }

    /// Guesses for the quantifiers of the hypothesis on `side`. One may have values for further quantifiers.
    pub(super) fn instances(&mut self, pair: Pair<'a>, side: usize) -> Instances<'a> {
        Instances::new(
            [side, 1 - side].map(|at| self.viewed(pair[at])),
            self.is_extensional,
            self.budget,
        )
    }

    /// Falsum from the two hypotheses.
    pub fn clash(&mut self, pair: Pair<'a>) -> Option<Proof<'a>> {
        if let Some(proof) = self.at_once(pair) {
            return Some(proof);
        }
        if let Some(&proof) = self.done.get(&pair) {
            return proof;
        }
        if !pair
            .iter()
            .all(|&hypothesis| can_open(self.budget, hypothesis))
        {
            return None;
        }
        // Coming back to the same pair leads nowhere.
        self.done.insert(pair, None);
        let is_equivalence = usize::from(
            pair.iter()
                .any(|hypothesis| hypothesis.atom().head == Head::Iff),
        );
        self.equivalences += is_equivalence;
        let mut proof = self.attempt(|walk| deeper(|| walk.take_apart(pair)));
        self.equivalences -= is_equivalence;
        if self.equivalences > 0
            && let Some(large) = proof.filter(|proof| proof.size() > LARGEST_REPEATED)
        {
            let general = self.proofs.assume(&pair, large);
            let lemma = self.extension.facts.tautology(
                &Term::free_vars(pair),
                general.conclusion,
                |_| general,
                |var| var,
            );
            proof = Some(self.proofs.apply(
                lemma,
                &pair.map(|hypothesis| self.proofs.hypothesis(hypothesis)),
            ));
        }
        self.done.insert(pair, proof);
        proof
    }

    /// If `try_it` fails, forgets the Skolem symbols that it defined, and all that may rest on them.
    pub fn attempt(
        &mut self,
        try_it: impl FnOnce(&mut Self) -> Option<Proof<'a>>,
    ) -> Option<Proof<'a>> {
        let (mark, remembered) = (self.extension.mark(), self.done.len());
        let proof = try_it(self);
        if proof.is_none() && self.extension.has_defined_since(mark) {
            self.extension.roll_back(mark);
            self.done.truncate(remembered);
        }
        proof
    }

    pub(super) fn at_once(&self, pair @ [left, right]: Pair<'a>) -> Option<Proof<'a>> {
        let proofs = self.proofs;
        for (one, other) in [(left, right), (right, left)] {
            if one.negated() == Some(other) {
                return Some(proofs.contradict(proofs.hypothesis(other)));
            }
            if one.is_false()
                || one
                    .negated()
                    .is_some_and(|operand| operand.head == Head::True)
            {
                return Some(proofs.use_false(one));
            }
        }
        let equations = pair
            .into_iter()
            .filter(|hypothesis| hypothesis.atom().head == Head::Eq);
        equations
            .clone()
            .next()
            .and_then(|_| Assumptions::new(equations).contradiction(proofs))
    }

    fn take_apart(&mut self, pair: Pair<'a>) -> Option<Proof<'a>> {
        let proofs = self.proofs;
        let shapes = pair.map(|hypothesis| proofs.shape(hypothesis));
        for side in [1, 0] {
            if let Shape::Same(inner) = shapes[side] {
                return Some(proofs.use_parts(pair[side], self.clash(with(pair, side, inner))?));
            }
        }
        for side in [1, 0]
            .into_iter()
            .filter(|&side| shapes[side] == Shape::Literal)
        {
            if let Some(restated) = self.restated(pair[side]) {
                return Some(
                    proofs.have(restated, self.clash(with(pair, side, restated.conclusion))?),
                );
            }
        }
        if shapes == [Shape::Literal; 2] {
            return self.by_congruence(pair);
        }
        // Against anything but another equivalence, the premise's is best read as clauses, and the conclusion's too.
        let signs = pair.map(|hypothesis| {
            Some(hypothesis.signed())
                .filter(|(_, formula)| formula.head == Head::Iff)
                .map(|(sign, _)| sign)
        });
        if let Some(side) = [0, 1]
            .into_iter()
            .find(|&side| signs[side] == Some(side == 1) && signs[1 - side] != Some(side == 0))
        {
            let restated = proofs.other_form(pair[side]);
            if let Some(rest) = self.clash(with(pair, side, restated.conclusion)) {
                return Some(proofs.have(restated, rest));
            }
        }
        if shapes[0] == Shape::Some
            && !self.skolems.is_empty()
            && let Some(proof) = self.skolemise(pair)
        {
            return Some(proof);
        }
        if let Some(side) = [1, 0].into_iter().find(|&side| shapes[side] == Shape::Some) {
            return self.open(pair, side);
        }
        for side in [0, 1] {
            if shapes[side] == Shape::Every
                && let Some(proof) = self.instantiate(pair, side, shapes[1 - side] == Shape::Every)
            {
                return Some(proof);
            }
        }
        if let Some(side) = [1, 0]
            .into_iter()
            .find(|&side| matches!(shapes[side], Shape::Either(..)))
        {
            return self
                .attempt(|walk| walk.in_step(pair, side))
                .or_else(|| self.split(pair, side));
        }
        [0, 1]
            .into_iter()
            .filter(|&side| matches!(shapes[side], Shape::Both(..)))
            .find_map(|side| {
                let mut parts = self.parts(pair[side]);
                let proof = self.pick(&mut parts, pair, side)?;
                Some(parts.close(proofs, proof))
            })
    }

    fn open(&mut self, pair: Pair<'a>, side: usize) -> Option<Proof<'a>> {
        let (proofs, other) = (self.proofs, pair[1 - side]);
        let vars = self.variables.for_quantifiers(pair[side].atom());
        let pair_inside = with(pair, side, proofs.body(pair[side], &vars));
        let block = other.atom();
        // Most steps keep the quantifiers as they are.
        let same_block = proofs.shape(other) == Shape::Every
            && block
                .leading(block.head)
                .eq(pair[side].atom().leading(pair[side].atom().head))
            && self.look_opposite(proofs.body(other, &vars), pair_inside[side]);
        let direct = same_block
            .then(|| self.clash(with(pair_inside, 1 - side, proofs.body(other, &vars))))
            .flatten();
        let rest = direct
            .map(|rest| proofs.use_every(other, &vars, rest))
            .or_else(|| self.clash(pair_inside))?;
        Some(proofs.use_some(pair[side], &vars, rest))
    }

    /// If `only_informed`, a guess that the other side gives no hint for is not worth trying.
    fn instantiate(
        &mut self,
        pair: Pair<'a>,
        side: usize,
        only_informed: bool,
    ) -> Option<Proof<'a>> {
        let proofs = self.proofs;
        let mut instances = self.instances(pair, side);
        while let Some(guess) = instances.next(&|_| true) {
            if only_informed
                && side == 1
                && guess.iter().all(Option::is_none)
                && pair[side].atom().args[1].loose > 0
            {
                continue;
            }
            let values = proofs.values_for(pair[side].atom(), |at, sort| {
                guess[at]
                    .filter(|&value| proofs.sort_of(value) == sort)
                    .unwrap_or_else(|| proofs.dont_care(sort))
            });
            if let Some(rest) = self.clash(with(pair, side, proofs.body(pair[side], &values))) {
                return Some(proofs.use_every(pair[side], &values, rest));
            }
        }
        None
    }

    /// Falsum from one hypothesis, the negation of a definition with its symbol unfolded.
    pub(super) fn alone(&mut self, hypothesis: Term<'a>) -> Option<Proof<'a>> {
        let proofs = self.proofs;
        deeper(|| match proofs.shape(hypothesis) {
            Shape::Same(inner) => Some(proofs.use_parts(hypothesis, self.alone(inner)?)),
            Shape::Either(left, right) => {
                Some(proofs.use_either(hypothesis, self.alone(left)?, self.alone(right)?))
            }
            Shape::Some => {
                let vars = self.variables.for_quantifiers(hypothesis.atom());
                Some(proofs.use_some(
                    hypothesis,
                    &vars,
                    self.alone(proofs.body(hypothesis, &vars))?,
                ))
            }
            Shape::Both(left, right) => self
                .clash([left, right])
                .map(|rest| proofs.use_parts(hypothesis, rest))
                .or_else(|| {
                    let parts = self.parts(hypothesis);
                    let mut compound = parts.leaves.iter().filter(|leaf| !leaf.is_literal());
                    let proof = Assumptions::new(
                        parts
                            .leaves
                            .iter()
                            .copied()
                            .filter(|leaf| leaf.is_literal()),
                    )
                    .contradiction(proofs)
                    .or_else(|| compound.find_map(|&leaf| self.clash([leaf, hypothesis])))?;
                    Some(proofs.close(&parts.opened, proof))
                }),
            _ => {
                if let Some(restated) = self.restated(hypothesis) {
                    return Some(proofs.have(restated, self.alone(restated.conclusion)?));
                }
                let truth = proofs.node(Rule::Trivial, &[], proofs.constant(Head::True));
                Some(proofs.have(truth, self.clash([hypothesis, truth.conclusion])?))
            }
        })
    }
}

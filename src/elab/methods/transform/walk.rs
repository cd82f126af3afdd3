//! Steps from a formula to a formula. The premise and the negated conclusion are taken apart
//! together: each case of a disjunction has to clash with one part of the conjunction opposite.
//! That follows any regrouping, reordering and dropping, with no search for a general proof.

use super::fingerprint::Fingerprints;
use super::instances::Instances;
use crate::elab::methods::goal::Goal;
use crate::elab::search::{Assumptions, Budget, Shape, Variables, can_open};
use crate::elab::symbols::{Extension, Symbols};
use crate::kernel::{Head, Proof, Proofs, Rule, SymbolId, Term};
use crate::stack::deeper;
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashSet};

/// Each side of an equivalence is needed twice. Proofs about them that are larger than this
/// become lemmas, or nested equivalences would double the proof at each level.
const LARGEST_REPEATED: u32 = 60;

/// A hypothesis from the premise, and one from the negated conclusion.
pub(super) type Pair<'a> = [Term<'a>; 2];

pub(super) fn with<'a>(mut pair: Pair<'a>, side: usize, hypothesis: Term<'a>) -> Pair<'a> {
    pair[side] = hypothesis;
    pair
}

pub(super) struct Walk<'c, 'a> {
    pub extension: &'c mut Extension<'a>,
    pub variables: &'c Variables<'a>,
    pub budget: Budget<'a>,
    pub proofs: &'a Proofs<'a>,
    /// The symbols that may stand in the conclusion for existential variables of the premise.
    pub skolems: FxHashSet<SymbolId>,
    pub(super) prints: Fingerprints<'a>,
    done: IndexMap<Pair<'a>, Option<Proof<'a>>, FxBuildHasher>,
    /// The number of equivalences around the current place.
    equivalences: usize,
}

/// Proves the goal from its first premise, or outright if it is a definition.
pub(crate) fn walk<'a>(
    goal: &Goal<'a>,
    extension: &mut Extension<'a>,
    variables: &Variables<'a>,
    budget: Budget<'a>,
) -> Option<Proof<'a>> {
    let (proofs, symbols) = (extension.proofs, &extension.symbols);
    let mut folded = goal.unfoldable.clone();
    let premise = goal.premises.first().map(|premise| premise.proof);
    // A name that the premise has, too, is only passed on.
    premise.inspect(|premise| premise.conclusion.for_each_symbol(|symbol| _ = folded.remove(&symbol)));
    let conclusion = unfold_names(symbols, &folded, goal.statement, budget);
    let is_skolem = |&symbol: &SymbolId| {
        !proofs.is_predicate(symbol) && (symbols.is_choice(symbol) || symbols.is_fresh(symbol))
    };
    let skolems: FxHashSet<SymbolId> = goal.introduced.iter().copied().filter(is_skolem).collect();
    let prints = Fingerprints::new(skolems.iter().copied());
    let mut walk = Walk {
        extension,
        variables,
        budget,
        proofs,
        skolems,
        prints,
        done: IndexMap::default(),
        equivalences: 0,
    };
    let proof = match premise {
        Some(premise) if premise.conclusion == conclusion => premise,
        Some(premise) => proofs.by_contradiction(
            conclusion,
            proofs.have(premise, walk.clash([premise.conclusion, proofs.not(conclusion)])?),
        ),
        None => proofs.by_contradiction(conclusion, walk.alone(proofs.not(conclusion))?),
    };
    Some(proofs.convert(proof, goal.statement))
}

/// The formula with the `names` replaced by what they name.
fn unfold_names<'a>(
    symbols: &Symbols<'a>,
    names: &FxHashSet<SymbolId>,
    formula: Term<'a>,
    budget: Budget<'a>,
) -> Term<'a> {
    if names.is_empty() {
        return formula;
    }
    budget.terms().rebuild(formula, |term, _| {
        term.symbol()
            .filter(|&symbol| names.contains(&symbol) && !symbols.is_choice(symbol) && !budget.is_spent())?;
        symbols.unfold(term).map(|unfolded| deeper(|| unfold_names(symbols, names, unfolded, budget)))
    })
}

impl<'a> Walk<'_, 'a> {
    /// Falsum from the two hypotheses.
    pub fn clash(&mut self, pair: Pair<'a>) -> Option<Proof<'a>> {
        if let Some(proof) = self.at_once(pair) {
            return Some(proof);
        }
        if let Some(&proof) = self.done.get(&pair) {
            return proof;
        }
        if !pair.iter().all(|&hypothesis| can_open(self.budget, hypothesis)) {
            return None;
        }
        // Coming back to the same pair leads nowhere.
        self.done.insert(pair, None);
        let is_equivalence =
            usize::from(pair.iter().any(|hypothesis| hypothesis.signed().1.head == Head::Iff));
        self.equivalences += is_equivalence;
        let mut proof = self.attempt(|walk| deeper(|| walk.take_apart(pair)));
        self.equivalences -= is_equivalence;
        if self.equivalences > 0
            && let Some(large) = proof.filter(|proof| proof.size > LARGEST_REPEATED)
        {
            let general = self.proofs.assume(&pair, large);
            let lemma = self.extension.facts.tautology(
                &Term::free_vars(pair),
                general.conclusion,
                |_| general,
                |var| var,
            );
            proof =
                Some(self.proofs.apply(lemma, &pair.map(|hypothesis| self.proofs.hypothesis(hypothesis))));
        }
        self.done.insert(pair, proof);
        proof
    }

    /// If `try_it` fails, forgets the Skolem symbols that it defined, and all that may rest on them.
    pub fn attempt(&mut self, try_it: impl FnOnce(&mut Self) -> Option<Proof<'a>>) -> Option<Proof<'a>> {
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
            if one.is_false() || one.negated().is_some_and(|operand| operand.head == Head::True) {
                return Some(proofs.use_false(one));
            }
        }
        let equations = pair.into_iter().filter(|hypothesis| hypothesis.signed().1.head == Head::Eq);
        equations.clone().next().and_then(|_| Assumptions::new(equations).contradiction(proofs))
    }

    fn take_apart(&mut self, pair: Pair<'a>) -> Option<Proof<'a>> {
        let proofs = self.proofs;
        let shapes = pair.map(|hypothesis| proofs.shape(hypothesis));
        for side in [1, 0] {
            if let Shape::Same(inner) = shapes[side] {
                return Some(proofs.use_parts(pair[side], self.clash(with(pair, side, inner))?));
            }
        }
        // Against anything but another equivalence, the premise's is best read as clauses, and the conclusion's too.
        let signs = pair.map(|hypothesis| {
            Some(hypothesis.signed()).filter(|(_, formula)| formula.head == Head::Iff).map(|(sign, _)| sign)
        });
        if let Some(side) = [0, 1]
            .into_iter()
            .find(|&side| signs[side] == Some(side == 1) && signs[1 - side] != Some(side == 0))
        {
            let restated = proofs.other_form(pair[side]);
            return Some(proofs.have(restated, self.clash(with(pair, side, restated.conclusion))?));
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
        if let Some(side) = [1, 0].into_iter().find(|&side| matches!(shapes[side], Shape::Either(..))) {
            return self.attempt(|walk| walk.in_step(pair, side)).or_else(|| self.split(pair, side));
        }
        [0, 1].into_iter().filter(|&side| matches!(shapes[side], Shape::Both(..))).find_map(|side| {
            let mut parts = self.parts(pair[side]);
            let proof = self.pick(&mut parts, pair, side)?;
            Some(parts.close(proofs, proof))
        })
    }

    fn open(&mut self, pair: Pair<'a>, side: usize) -> Option<Proof<'a>> {
        let (proofs, other) = (self.proofs, pair[1 - side]);
        let vars = self.variables.for_quantifiers(pair[side].signed().1);
        let pair_inside = with(pair, side, proofs.body(pair[side], &vars));
        let block = other.signed().1;
        // Most steps keep the quantifiers as they are.
        let same_block = proofs.shape(other) == Shape::Every
            && block.leading(block.head).eq(pair[side].signed().1.leading(pair[side].signed().1.head))
            && self.prints.opposite(proofs.body(other, &vars), pair_inside[side]);
        let direct =
            same_block.then(|| self.clash(with(pair_inside, 1 - side, proofs.body(other, &vars)))).flatten();
        let rest =
            direct.map(|rest| proofs.use_every(other, &vars, rest)).or_else(|| self.clash(pair_inside))?;
        Some(proofs.use_some(pair[side], &vars, rest))
    }

    /// If `only_informed`, a guess that the other side gives no hint for is not worth trying.
    fn instantiate(&mut self, pair: Pair<'a>, side: usize, only_informed: bool) -> Option<Proof<'a>> {
        let proofs = self.proofs;
        let mut instances = Instances::new(pair[side], pair[1 - side], self.budget);
        while let Some(guess) = instances.next(&|_| true) {
            if only_informed
                && side == 1
                && guess.iter().all(Option::is_none)
                && pair[side].signed().1.args[1].loose > 0
            {
                continue;
            }
            let values = proofs.values_for(pair[side].signed().1, |at, sort| {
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
    fn alone(&mut self, hypothesis: Term<'a>) -> Option<Proof<'a>> {
        let proofs = self.proofs;
        deeper(|| match proofs.shape(hypothesis) {
            Shape::Same(inner) => Some(proofs.use_parts(hypothesis, self.alone(inner)?)),
            Shape::Either(left, right) => {
                Some(proofs.use_either(hypothesis, self.alone(left)?, self.alone(right)?))
            }
            Shape::Some => {
                let vars = self.variables.for_quantifiers(hypothesis.signed().1);
                Some(proofs.use_some(hypothesis, &vars, self.alone(proofs.body(hypothesis, &vars))?))
            }
            Shape::Both(left, right) => {
                self.clash([left, right]).map(|rest| proofs.use_parts(hypothesis, rest)).or_else(|| {
                    let parts = self.parts(hypothesis);
                    let mut compound = parts.leaves.iter().filter(|leaf| !leaf.is_literal());
                    let proof =
                        Assumptions::new(parts.leaves.iter().copied().filter(|leaf| leaf.is_literal()))
                            .contradiction(proofs)
                            .or_else(|| compound.find_map(|&leaf| self.clash([leaf, hypothesis])))?;
                    Some(proofs.close(&parts.opened, proof))
                })
            }
            _ => {
                let truth = proofs.node(Rule::Trivial, &[], proofs.constant(Head::True));
                Some(proofs.have(truth, self.clash([hypothesis, truth.conclusion])?))
            }
        })
    }
}

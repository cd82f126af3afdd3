//! The formulas of the problem that a refutation may start from, and the facts that state them.

use crate::elab::search::Facts;
use crate::kernel::{Fact, Head, Input, Justification, Proof, Rule};
use crate::logic::Proofs;
use crate::problem::Problem;
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

/// What a leaf may be proved from.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Support {
    /// The axiom at this position of the sequent.
    Axiom(usize),
    NegatedGoal,
    /// The negation of the conjecture at this position, where the goal is the conjunction of
    /// several.
    NegatedConjecture(usize),
}

impl Support {
    /// Its axiom or its conjecture, as the problem states that. For the goal it is the first
    /// conjecture.
    pub fn input<'a>(self, problem: &Problem<'a>) -> Input<'a> {
        match self {
            Self::Axiom(at) => problem.sequent.axioms[at],
            Self::NegatedConjecture(at) => problem.conjectures[at],
            Self::NegatedGoal => problem.conjectures[0],
        }
    }
}

/// The formulas of the problem that have been assumed so far. Each becomes a fact when it is first
/// cited.
pub(super) struct Assumed<'p, 'a> {
    problem: &'p Problem<'a>,
    proofs: &'a Proofs<'a>,
    /// Under `NegatedConjecture` is the conjecture itself, as a hole.
    cited: IndexMap<Support, Proof<'a>, FxBuildHasher>,
}

impl<'p, 'a> Assumed<'p, 'a> {
    pub fn new(problem: &'p Problem<'a>, proofs: &'a Proofs<'a>) -> Self {
        Self {
            problem,
            proofs,
            cited: IndexMap::default(),
        }
    }

    /// Whether the support has been cited or provided.
    pub fn contains(&self, support: Support) -> bool {
        self.cited.contains_key(&support)
    }

    pub fn mark(&self) -> usize {
        self.cited.len()
    }

    /// Forgets what was cited since the mark. Its facts must be taken back, too.
    pub fn roll_back(&mut self, mark: usize) {
        self.cited.truncate(mark);
    }

    /// The conjectures that were assumed since the mark.
    pub fn conjectures_since(&self, mark: usize) -> impl Iterator<Item = Input<'a>> {
        self.cited[mark..]
            .keys()
            .filter(|support| matches!(support, Support::NegatedConjecture(_)))
            .map(|support| support.input(self.problem))
    }

    /// Takes a proof of the support, which then need not be assumed.
    pub fn provide(&mut self, support: Support, proof: Proof<'a>) {
        self.cited.insert(support, proof);
    }

    /// Supposes that the goal is false, if there is a goal. This must come before any conjecture is
    /// cited.
    pub fn suppose_negated_goal(&mut self, facts: &mut Facts<'a>) {
        if let Some(goal) = self.problem.sequent.goal {
            let negated = Input {
                name: "negated_conjecture",
                formula: self.proofs.not(goal),
            };
            self.assume(
                Support::NegatedGoal,
                negated,
                Justification::Supposition,
                facts,
            );
        }
    }

    /// A proof of the support.
    pub fn cite(&mut self, support: Support, facts: &mut Facts<'a>) -> Proof<'a> {
        match support {
            Support::Axiom(at) => self.assume(
                support,
                support.input(self.problem),
                Justification::Axiom(at),
                facts,
            ),
            Support::NegatedGoal => self.cited[&support],
            Support::NegatedConjecture(at) => self.negate_conjecture(at, facts),
        }
    }

    /// Proves `~A` from the negated goal `~(A & B)`. That takes `B`, of which the refutation says
    /// nothing, so each of the other conjectures is a hole.
    fn negate_conjecture(&mut self, negated: usize, facts: &mut Facts<'a>) -> Proof<'a> {
        let proofs = self.proofs;
        let conjectures = &self.problem.conjectures;
        let mut conjuncts = Vec::new();
        for (at, &conjecture) in conjectures.iter().enumerate() {
            conjuncts.push(if at == negated {
                proofs.hypothesis(conjecture.formula)
            } else {
                self.assume(
                    Support::NegatedConjecture(at),
                    conjecture,
                    Justification::Hole,
                    facts,
                )
            });
        }
        let goal = conjuncts.into_iter().rev().reduce(|rest, first| {
            let conjunction = proofs.make(Head::And, &[first.conclusion, rest.conclusion]);
            proofs.node(Rule::Pair, &[first, rest], conjunction)
        });
        let refutation = proofs.apply(self.cited[&Support::NegatedGoal], goal.as_slice());
        facts.lemma(proofs.assume(&[conjectures[negated].formula], refutation))
    }

    /// The fact that states `input`, which is added unless `key` has one already.
    fn assume(
        &mut self,
        key: Support,
        input: Input<'a>,
        justification: Justification<'a>,
        facts: &mut Facts<'a>,
    ) -> Proof<'a> {
        let fact = Fact {
            step: input.name,
            auxiliary: false,
            statement: input.formula,
            justification,
        };
        *self.cited.entry(key).or_insert_with(|| facts.push(fact))
    }
}

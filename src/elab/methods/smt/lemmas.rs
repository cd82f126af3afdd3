//! The ground clauses that the SAT solver gets, each with what it takes to prove it.
//!
//! A clause is given by the complements of its literals, and proved by deriving falsum from those.
//! To the SAT solver a compound formula is an atom too: `clausify.rs` ties it to its parts.

use crate::elab::arithmetic::{Bound, Normaliser};
use crate::elab::search::{Budget, Facts, Variables};
use crate::elab::symbols::Symbols;
use crate::kernel::{Domain, Head, Proof, Term, TheoryAxiom};
use crate::logic::{Clause, Proofs};
use dashu_ratio::RBig;
use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashSet};

/// The number from which a clause quantifies variables. None has it, so all stay fixed.
const NO_OWN_VARIABLES: u32 = u32::MAX;

/// How falsum follows from the complements of a clause.
pub(super) enum Reason<'a> {
    /// By this proof. The theories get a literal of each such clause to check.
    Refutation(Proof<'a>),
    /// By this proof, for a clause that only rules out a combination of atoms that were there
    /// before. The theories need none of its literals.
    Conflict(Proof<'a>),
    /// A conflict among bounds, each with its factor. The proof is made only if it is used.
    Farkas(Vec<(Bound<'a>, RBig)>),
}

/// The clauses so far, and all that the theories need to add more.
pub(super) struct Lemmas<'r, 'a> {
    pub proofs: &'a Proofs<'a>,
    pub normaliser: Normaliser<'r, 'a>,
    pub symbols: &'r Symbols<'a>,
    pub variables: &'r Variables<'a>,
    /// By statement.
    pub clauses: IndexMap<Term<'a>, (Clause<'a>, Reason<'a>), FxBuildHasher>,
    /// The position of each is its variable in the SAT solver.
    pub atoms: IndexSet<Term<'a>, FxBuildHasher>,
    /// The atoms that are not compound, and their subterms.
    pub subterms: IndexSet<Term<'a>, FxBuildHasher>,
    /// The literals of the clauses.
    literals: FxHashSet<Term<'a>>,
    /// Those of them that have not been clausified yet.
    pub pending: Vec<Term<'a>>,
}

impl<'r, 'a> Lemmas<'r, 'a> {
    pub fn new(
        normaliser: Normaliser<'r, 'a>,
        symbols: &'r Symbols<'a>,
        variables: &'r Variables<'a>,
    ) -> Self {
        Self {
            proofs: normaliser.ring.proofs,
            normaliser,
            symbols,
            variables,
            clauses: IndexMap::default(),
            atoms: IndexSet::default(),
            subterms: IndexSet::default(),
            literals: FxHashSet::default(),
            pending: Vec::new(),
        }
    }

    pub fn budget(&self) -> Budget<'a> {
        self.normaliser.ring.budget
    }

    pub fn facts(&mut self) -> &mut Facts<'a> {
        self.normaliser.ring.facts
    }

    /// The number of clauses. No clause is added twice, so this tells whether a check found news.
    pub fn count(&self) -> usize {
        self.clauses.len()
    }

    /// Adds the clause that has these complements, unless it is there.
    pub fn add(&mut self, complements: Vec<Term<'a>>, reason: Reason<'a>) {
        let clause = Clause::new(self.proofs, complements, NO_OWN_VARIABLES);
        let statement = clause.statement(self.proofs);
        self.clauses.entry(statement).or_insert((clause, reason));
        for &complement in clause.complements {
            self.atoms.insert(complement.atom());
            let literal = self.proofs.complement(complement);
            if self.literals.insert(literal) {
                self.pending.push(literal);
            }
        }
    }

    /// Adds a proved formula as a clause: `A => B => C` becomes `~A | ~B | C`.
    pub fn assert(&mut self, proof: Proof<'a>) {
        let proofs = self.proofs;
        // The SAT solver would not see through a double negation, so one ends the antecedents.
        let is_single = |antecedent: &Term<'a>| antecedent.atom().is_positive();
        let antecedents = proof.conclusion.leading(Head::Imp);
        let mut complements: Vec<Term<'a>> = antecedents.take_while(is_single).collect();
        let hypotheses: Vec<Proof<'a>> = complements
            .iter()
            .map(|&formula| proofs.hypothesis(formula))
            .collect();

        let consequent = proofs.apply(proof, &hypotheses);
        if consequent.conclusion.is_false() {
            self.add(complements, Reason::Refutation(consequent));
            return;
        }
        let (opposite, falsum) = self.opposite(consequent.conclusion);
        complements.push(opposite);
        self.add(
            complements,
            Reason::Refutation(proofs.have(consequent, falsum)),
        );
    }

    /// Asserts a law or a lemma of arithmetic, for these values of its letters.
    pub fn assert_instance(&mut self, domain: Domain, name: &'static str, values: &[Term<'a>]) {
        let instance = self.normaliser.ring.instance(domain, name, values);
        self.assert(instance);
    }

    /// Asserts the axiom, if it is one and the problem lets a script rest on it.
    pub fn assert_axiom(&mut self, axiom: TheoryAxiom<'a>) {
        if let Some(proof) = self.facts().theory_axiom(axiom) {
            self.assert(proof);
        }
    }

    /// The equation between the terms. It is turned round if only that way it is an atom already.
    pub fn equation(&self, left: Term<'a>, right: Term<'a>) -> Term<'a> {
        let forward = self.proofs.equation(left, right);
        let backward = self.proofs.equation(right, left);
        if self.atoms.contains(&backward) && !self.atoms.contains(&forward) {
            backward
        } else {
            forward
        }
    }

    /// The complement of a hypothesis without its double negations, and falsum from the two.
    pub fn opposite(&self, hypothesis: Term<'a>) -> (Term<'a>, Proof<'a>) {
        let proofs = self.proofs;
        let mut double_negations = Vec::new();
        let mut core = hypothesis;
        while let Some(inner) = core.negated().and_then(Term::negated) {
            double_negations.push(core);
            core = inner;
        }
        let mut falsum = proofs.contradict(proofs.hypothesis(core.atom()));
        let opposite = proofs.complement(core);
        for &outer in double_negations.iter().rev() {
            falsum = proofs.use_parts(outer, falsum);
        }
        (opposite, falsum)
    }
}

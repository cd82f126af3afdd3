//! The facts so far, and the lemmas that a search adds to them.

use crate::kernel::{Fact, FactId, Justification, Proof, Rule, Term, TheoryAxiom, Vocabulary};
use crate::logic::Proofs;
use crate::stack::deeper;
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashSet};
use std::rc::Rc;

/// The facts of the program that is being built. Each method that adds one gives a proof that cites
/// it.
pub(crate) struct Facts<'a> {
    pub proofs: &'a Proofs<'a>,
    /// Says which theory axioms the problem allows.
    vocabulary: Rc<Vocabulary<'a>>,
    pub list: Vec<Fact<'a>>,
    /// The name of the step that new facts belong to.
    pub step: &'a str,
    /// The lemmas and theory axioms that rest on no premise, by statement, in the order of `list`.
    tautologies: IndexMap<Term<'a>, FactId, FxBuildHasher>,
}

impl<'a> Facts<'a> {
    pub fn new(proofs: &'a Proofs<'a>, vocabulary: Rc<Vocabulary<'a>>) -> Self {
        Self {
            proofs,
            vocabulary,
            list: Vec::new(),
            step: "",
            tautologies: IndexMap::default(),
        }
    }

    /// Adds a fact, and cites it.
    pub fn push(&mut self, fact: Fact<'a>) -> Proof<'a> {
        self.list.push(fact);
        self.proofs.cite(&self.list, FactId(self.list.len() - 1))
    }

    /// Adds the statement of the current step, or the hole that gives it.
    pub fn add(&mut self, statement: Term<'a>, justification: Justification<'a>) -> Proof<'a> {
        self.push(Fact {
            step: self.step,
            auxiliary: false,
            statement,
            justification,
        })
    }

    /// Adds a closed proof on the way to the current step.
    pub fn lemma(&mut self, proof: Proof<'a>) -> Proof<'a> {
        let justification = Justification::Proof(proof);
        self.push(Fact {
            step: self.step,
            auxiliary: true,
            statement: proof.conclusion,
            justification,
        })
    }

    /// An instance of the lemma that states `formula` for all its `vars`, at the `value` of each
    /// variable. If the lemma is new, `prove` is asked for a proof of `formula`, which must rest on
    /// no premise.
    pub fn tautology(
        &mut self,
        vars: &[Term<'a>],
        formula: Term<'a>,
        prove: impl FnOnce(&mut Self) -> Proof<'a>,
        value: impl FnMut(Term<'a>) -> Term<'a>,
    ) -> Proof<'a> {
        let statement = self.proofs.forall(vars, formula);
        let general = self.find(statement).unwrap_or_else(|| {
            let proof = prove(self);
            self.remember(self.proofs.fix(vars, proof, statement))
        });
        let values: Vec<Term<'a>> = vars.iter().copied().map(value).collect();
        self.proofs.specialise(general, &values)
    }

    /// Cites an earlier tautology or theory axiom.
    pub fn find(&self, statement: Term<'a>) -> Option<Proof<'a>> {
        let fact = *self.tautologies.get(&statement)?;
        Some(self.proofs.cite(&self.list, fact))
    }

    /// Adds a closed proof that rests on no premise as a lemma that can be found again.
    pub fn remember(&mut self, proof: Proof<'a>) -> Proof<'a> {
        self.tautologies
            .insert(proof.conclusion, FactId(self.list.len()));
        self.lemma(proof)
    }

    /// Cites the theory axiom, if it is well formed and the problem lets a script rest on it.
    pub fn theory_axiom(&mut self, axiom: TheoryAxiom<'a>) -> Option<Proof<'a>> {
        let statement = self.vocabulary.statement(self.proofs, axiom)?;
        Some(self.assume(axiom, statement))
    }

    /// Cites a theory axiom that holds wherever its sorts exist: a law, a definition, or
    /// extensionality.
    pub fn law(&mut self, law: TheoryAxiom<'a>) -> Proof<'a> {
        let statement = law.statement(self.proofs).expect("a law has no condition");
        self.assume(law, statement)
    }

    /// Cites the axiom, which becomes a fact when it is first used.
    fn assume(&mut self, axiom: TheoryAxiom<'a>, statement: Term<'a>) -> Proof<'a> {
        self.find(statement).unwrap_or_else(|| {
            self.tautologies.insert(statement, FactId(self.list.len()));
            self.push(Fact {
                step: self.step,
                auxiliary: true,
                statement,
                justification: Justification::Theory(axiom),
            })
        })
    }

    /// That the term or atom is what the symbol at its root abbreviates, if that is one.
    pub fn unfolding(&mut self, term: Term<'a>) -> Option<Proof<'a>> {
        let definition = self.theory_axiom(TheoryAxiom::Unfolding(term.symbol()?))?;
        Some(self.proofs.specialise(definition, term.args))
    }

    /// Supposes the formula, until it is [discharged](Self::discharge).
    pub fn suppose(&mut self, formula: Term<'a>) -> (FactId, Proof<'a>) {
        let supposition = FactId(self.list.len());
        (supposition, self.add(formula, Justification::Hole))
    }

    /// The deduction theorem: the supposition, and each fact that rests on it, gets it as an
    /// antecedent. Earlier citations of those facts are then out of date: see [`Self::cite_again`].
    pub fn discharge(&mut self, supposition: FactId) {
        let FactId(first) = supposition;
        let given = self.proofs.hypothesis(self.list[first].statement);
        let mut dependent = FxHashSet::default();
        for position in first..self.list.len() {
            let body = match self.reproved(position, given, &dependent) {
                Some(proof) => proof,
                None if position == first => given,
                None => continue,
            };
            let proof = self.proofs.assume(&[given.conclusion], body);
            let fact = &mut self.list[position];
            fact.statement = proof.conclusion;
            fact.justification = Justification::Proof(proof);
            dependent.insert(FactId(position));
        }
    }

    /// A new proof of the fact at `position` from the hypothesis `given`, if its proof cites a
    /// `dependent` fact.
    fn reproved(
        &self,
        position: usize,
        given: Proof<'a>,
        dependent: &FxHashSet<FactId>,
    ) -> Option<Proof<'a>> {
        let old = self.list[position].proof()?;
        let new = self.applied_to(old, given, dependent);
        (new.address() != old.address()).then_some(new)
    }

    /// The proof, with each `dependent` fact applied to `given`.
    fn applied_to(
        &self,
        proof: Proof<'a>,
        given: Proof<'a>,
        dependent: &FxHashSet<FactId>,
    ) -> Proof<'a> {
        if let Rule::Fact(fact) = proof.rule
            && dependent.contains(&fact)
        {
            let citation = self.proofs.cite(&self.list, fact);
            return self.proofs.apply(citation, &[given]);
        }
        let rewrite = |&premise: &Proof<'a>| self.applied_to(premise, given, dependent);
        let premises: Vec<Proof<'a>> = deeper(|| proof.premises.iter().map(rewrite).collect());
        self.proofs.with_premises(proof, &premises)
    }

    /// Cites the same fact as `citation`, with the statement that it has now.
    pub fn cite_again(&self, citation: Proof<'a>) -> Proof<'a> {
        if let Rule::Fact(fact) = citation.rule {
            self.proofs.cite(&self.list, fact)
        } else {
            citation
        }
    }

    /// Takes back all facts but the first `count`.
    pub fn truncate(&mut self, count: usize) {
        self.list.truncate(count);
        while let Some((_, &FactId(position))) = self.tautologies.last()
            && position >= count
        {
            self.tautologies.pop();
        }
    }
}

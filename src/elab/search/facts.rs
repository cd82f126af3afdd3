//! The facts so far, and the lemmas that a search adds to them.

use crate::kernel::{Fact, FactId, Justification, Proof, Rule, Term, TheoryAxiom, Vocabulary};
use crate::logic::Proofs;
use crate::stack::deeper;
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashSet};
use std::rc::Rc;

pub(crate) struct Facts<'a> {
    pub(super) proofs: &'a Proofs<'a>,
    vocabulary: Rc<Vocabulary<'a>>,
    pub list: Vec<Fact<'a>>,
    /// The name of the step that new facts belong to.
    pub step: &'a str,
    /// The lemmas that rest on no premise, by statement.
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

    /// The same for the statement of the current step, or the hole that gives it.
    pub fn add(&mut self, statement: Term<'a>, justification: Justification<'a>) -> Proof<'a> {
        self.push(Fact {
            step: self.step,
            auxiliary: false,
            statement,
            justification,
        })
    }

    /// The same for a closed proof on the way to the current step.
    pub fn lemma(&mut self, proof: Proof<'a>) -> Proof<'a> {
        let justification = Justification::Proof(proof);
        self.push(Fact {
            step: self.step,
            auxiliary: true,
            statement: proof.conclusion,
            justification,
        })
    }

    /// Cites the lemma that states `formula` for all its `vars`, proving it first if that is new.
    /// The proof must rest on no premise. Gives the instance at `value` of each variable.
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
        self.proofs
            .specialise(general, &Vec::from_iter(vars.iter().copied().map(value)))
    }

    /// Cites an earlier tautology or principle.
    pub fn find(&self, statement: Term<'a>) -> Option<Proof<'a>> {
        Some(
            self.proofs
                .cite(&self.list, *self.tautologies.get(&statement)?),
        )
    }

    /// Adds a closed proof that rests on no premise as a lemma that can be found again.
    pub fn remember(&mut self, proof: Proof<'a>) -> Proof<'a> {
        self.tautologies
            .insert(proof.conclusion, FactId(self.list.len()));
        self.lemma(proof)
    }

    /// Cites the principle, if it is one and the problem lets a script rest on it.
    pub fn theory_axiom(&mut self, principle: TheoryAxiom<'a>) -> Option<Proof<'a>> {
        let statement = self.vocabulary.statement(self.proofs, principle)?;
        Some(self.assume(principle, statement))
    }

    /// The same for one that holds wherever its sorts exist: a law, a definition, or extensionality.
    pub fn law(&mut self, law: TheoryAxiom<'a>) -> Proof<'a> {
        let statement = law.statement(self.proofs).expect("a law has no condition");
        self.assume(law, statement)
    }

    fn assume(&mut self, principle: TheoryAxiom<'a>, statement: Term<'a>) -> Proof<'a> {
        self.find(statement).unwrap_or_else(|| {
            self.tautologies.insert(statement, FactId(self.list.len()));
            self.push(Fact {
                step: self.step,
                auxiliary: true,
                statement,
                justification: Justification::Theory(principle),
            })
        })
    }

    /// That the term or atom is what the symbol at its root abbreviates, if that is one.
    pub fn unfolding(&mut self, term: Term<'a>) -> Option<Proof<'a>> {
        Some(self.proofs.specialise(
            self.theory_axiom(TheoryAxiom::Unfolding(term.symbol()?))?,
            term.args,
        ))
    }

    /// Supposes the formula, until it is [discharged](Self::discharge).
    pub fn suppose(&mut self, formula: Term<'a>) -> (FactId, Proof<'a>) {
        (
            FactId(self.list.len()),
            self.add(formula, Justification::Hole),
        )
    }

    /// The deduction theorem: the supposition, and each fact that rests on it, gets it as an antecedent.
    /// Citations of those facts from before are void.
    pub fn discharge(&mut self, supposition: FactId) {
        let (proofs, given) = (
            self.proofs,
            self.proofs.hypothesis(self.list[supposition.0].statement),
        );
        let mut dependent = FxHashSet::default();
        for at in supposition.0..self.list.len() {
            let old = self.list[at].proof();
            let new = old
                .map(|proof| self.applied_to(proof, given, &dependent))
                .filter(|new| Some(new.address()) != old.map(Proof::address));
            if let Some(proof) = new.or((at == supposition.0).then_some(given)) {
                let proof = proofs.assume(&[given.conclusion], proof);
                (self.list[at].statement, self.list[at].justification) =
                    (proof.conclusion, Justification::Proof(proof));
                dependent.insert(FactId(at));
            }
        }
    }

    /// The proof, with each `dependent` fact applied to `given`.
    fn applied_to(
        &self,
        proof: Proof<'a>,
        given: Proof<'a>,
        dependent: &FxHashSet<FactId>,
    ) -> Proof<'a> {
        match proof.rule {
            Rule::Fact(fact) if dependent.contains(&fact) => self
                .proofs
                .apply(self.proofs.cite(&self.list, fact), &[given]),
            _ => {
                let premises = deeper(|| {
                    Vec::from_iter(
                        proof
                            .premises
                            .iter()
                            .map(|&premise| self.applied_to(premise, given, dependent)),
                    )
                });
                self.proofs.with_premises(proof, &premises)
            }
        }
    }

    /// Cites the same fact as `citation`, with the statement that it has now.
    pub fn cite_again(&self, citation: Proof<'a>) -> Proof<'a> {
        if let Rule::Fact(fact) = citation.rule {
            self.proofs.cite(&self.list, fact)
        } else {
            citation
        }
    }

    pub fn truncate(&mut self, count: usize) {
        self.list.truncate(count);
        while self
            .tautologies
            .last()
            .is_some_and(|(_, fact)| fact.0 >= count)
        {
            self.tautologies.pop();
        }
    }
}

//! Cites the laws and lemmas of an ordered ring or field by name. A lemma is proved when it is
//! first cited, so a script has only those that it uses.

use super::derivation::{Derivation, Rules};
use super::lemma_file::Lemma;
use super::library::{Entry, Library, Scope, Source};
use crate::elab::search::{Budget, Facts, RIGID, Unifier};
use crate::kernel::{Domain, Head, Notation, Proof, Term};
use crate::limits::steps::Allowance;
use crate::logic::Proofs;
use std::rc::Rc;

/// Makes proofs about numbers.
pub(crate) struct Ring<'r, 'a> {
    pub proofs: &'a Proofs<'a>,
    pub library: &'r mut Library<'a>,
    /// Where the cited laws and lemmas go.
    pub facts: &'r mut Facts<'a>,
    pub budget: Budget<'a>,
}

/// The right side of a proved equation.
pub(super) fn result<'a>(equation: Proof<'a>) -> Term<'a> {
    equation.conclusion.right()
}

impl<'a> Ring<'_, 'a> {
    /// Proves a law or lemma for these values of its letters, in alphabetical order.
    pub fn instance(
        &mut self,
        domain: Domain,
        name: &'static str,
        values: &[Term<'a>],
    ) -> Proof<'a> {
        self.instance_for((domain, domain), name, values)
    }

    /// The same for one that may be about a conversion.
    pub(super) fn instance_for(
        &mut self,
        scope: Scope,
        name: &'static str,
        values: &[Term<'a>],
    ) -> Proof<'a> {
        let entry = self.library.entry(self.proofs, scope, name);
        let general = self.cite(&entry);
        self.proofs.specialise(general, values)
    }

    /// Applies a law or lemma to proofs of its antecedents, which must have all its letters.
    pub(super) fn infer(
        &mut self,
        domain: Domain,
        name: &'static str,
        premises: &[Proof<'a>],
    ) -> Proof<'a> {
        self.apply(domain, name, premises, None)
    }

    /// Proves `left = …` in the same way. A letter that no antecedent has must be in the left side.
    pub(super) fn equate(
        &mut self,
        domain: Domain,
        left: Term<'a>,
        name: &'static str,
        premises: &[Proof<'a>],
    ) -> Proof<'a> {
        self.apply(domain, name, premises, Some(left))
    }

    /// Finds the values of the letters by matching.
    fn apply(
        &mut self,
        domain: Domain,
        name: &'static str,
        premises: &[Proof<'a>],
        left: Option<Term<'a>>,
    ) -> Proof<'a> {
        let proofs = self.proofs;
        let entry = self.library.entry(proofs, (domain, domain), name);
        let mut unifier = Unifier::new(self.separate_budget());
        let bank = unifier.bank(0, entry.formula.var_limit);
        let mut match_with = |pattern: Term<'a>, term: Term<'a>| {
            // A mismatch is a bug, and the verifier would reject what comes of it.
            let fits = unifier.unify((pattern, bank), (term, RIGID));
            debug_assert!(fits, "{name} does not fit {}", proofs.show(term));
        };
        for (antecedent, premise) in entry.formula.leading(Head::Imp).zip(premises) {
            match_with(antecedent, premise.conclusion);
        }
        if let Some(left) = left {
            match_with(entry.formula.tail(Head::Imp).left(), left);
        }
        let values: Vec<Term<'a>> = entry
            .vars
            .iter()
            .map(|&var| unifier.resolve((var, bank)))
            .collect();
        proofs.apply(self.instance(domain, name, &values), premises)
    }

    /// For work that the size of the library bounds. It must not fail when the step's budget is
    /// spent.
    fn separate_budget(&self) -> Budget<'a> {
        Budget::new(self.proofs, Allowance::OWN_METHOD, 0)
    }

    /// Cites the fact that states the entry, and adds that fact first if it is new.
    fn cite(&mut self, entry: &Entry<'a>) -> Proof<'a> {
        if let Some(known) = self.facts.find(entry.statement) {
            return known;
        }
        match entry.source {
            Source::TheoryAxiom(axiom) => self.facts.law(axiom),
            Source::Lemma(lemma) => {
                let proof = self.derive(entry, lemma);
                let general = self.proofs.fix(&entry.vars, proof, entry.statement);
                self.facts.remember(general)
            }
        }
    }

    /// Proves the entry's formula by the lines of its lemma. The last is the conclusion, or falsum.
    fn derive(&mut self, entry: &Entry<'a>, lemma: &Lemma) -> Proof<'a> {
        let proofs = self.proofs;
        let budget = self.separate_budget();
        let (domain, target) = entry.scope;
        let notation = Notation {
            terms: proofs,
            domain,
            target,
        };

        let antecedents: Vec<Term<'a>> = entry.formula.leading(Head::Imp).collect();
        let conclusion = entry.formula.tail(Head::Imp);
        let denial = proofs.not(conclusion);
        let mut lines = Vec::new();
        for &hypothesis in antecedents.iter().chain([&denial]) {
            lines.push(proofs.hypothesis(hypothesis));
        }
        for &name in &lemma.used_laws {
            let law = self.library.entry(proofs, entry.scope, name);
            // A letter that the lemma lacks may have any value.
            let value = |var: &Term<'a>| {
                if entry.vars.contains(var) {
                    *var
                } else {
                    notation.parse("0")
                }
            };
            let values: Vec<Term<'a>> = law.vars.iter().map(value).collect();
            let instance = self.instance_for(entry.scope, name, &values);
            lines.extend(conjuncts(proofs, instance));
        }

        let entries = self.library.citable(proofs, entry.scope, lemma);
        let formulas = entries.iter().map(|entry| entry.formula).collect();
        let rules = &mut Citable {
            ring: self,
            entries,
            formulas,
        };
        let mut derivation = Derivation {
            proofs,
            budget,
            rules,
            lines,
        };
        for line in &lemma.lines {
            let Some(proof) = justify(&mut derivation, notation, line) else {
                panic!("{}: nothing gives {line}", entry.name);
            };
            derivation.lines.push(proof);
        }

        let mut proof = *derivation.lines.last().expect("a lemma has lines");
        if proof.conclusion != conclusion {
            proof = proofs.by_contradiction(conclusion, proof);
        }
        proofs.assume(&antecedents, proof)
    }
}

/// Proves a line of `lemmas.txt`, which is one formula or a chain of equations.
fn justify<'a>(
    derivation: &mut Derivation<'_, 'a>,
    notation: Notation<'_, 'a>,
    line: &str,
) -> Option<Proof<'a>> {
    let is_chain = line.matches(" = ").count() > 1;
    if !is_chain {
        return derivation.line(notation.parse(line));
    }
    let terms: Vec<Term<'a>> = line.split(" = ").map(|term| notation.parse(term)).collect();
    derivation.chain(&terms)
}

/// Proves each operand of a proved conjunction that is nested to the right.
fn conjuncts<'a>(proofs: &Proofs<'a>, proof: Proof<'a>) -> Vec<Proof<'a>> {
    let mut found = Vec::new();
    let mut rest = proof;
    while rest.conclusion.head == Head::And {
        let [left, right] = rest.conclusion.sides();
        found.push(conjunct(proofs, rest, left));
        rest = conjunct(proofs, rest, right);
    }
    found.push(rest);
    found
}

/// Proves one side of a proved conjunction.
fn conjunct<'a>(proofs: &Proofs<'a>, conjunction: Proof<'a>, side: Term<'a>) -> Proof<'a> {
    let absurd = proofs.contradict(proofs.hypothesis(side));
    let from_sides = proofs.assume(&conjunction.conclusion.sides(), absurd);
    proofs.by_contradiction(side, proofs.eliminate(conjunction, &[from_sides]))
}

/// The entries that one lemma's proof may cite. Citing a lemma proves it in turn.
struct Citable<'c, 'r, 'a> {
    ring: &'c mut Ring<'r, 'a>,
    entries: Vec<Rc<Entry<'a>>>,
    /// The formula of each entry.
    formulas: Vec<Term<'a>>,
}

impl<'a> Rules<'a> for Citable<'_, '_, 'a> {
    fn formulas(&self) -> &[Term<'a>] {
        &self.formulas
    }

    fn instance(&mut self, position: usize, values: &[Term<'a>]) -> Proof<'a> {
        let entry = &self.entries[position];
        self.ring.instance_for(entry.scope, entry.name, values)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::elab::arithmetic::lemma_file::LEMMAS;
    use crate::kernel::{Arenas, Definitions, Terms, Verifier};

    #[test]
    fn each_lemma_follows_from_the_laws_in_each_of_its_domains() {
        let arenas = Arenas::default();
        let bump = bumpalo::Bump::new();
        let terms = Terms::new(&arenas);
        let proofs = Proofs::new(&terms, &bump);
        let library = &mut Library::default();
        let facts = &mut Facts::new(&proofs, Default::default());
        let mut ring = Ring {
            proofs: &proofs,
            library,
            facts,
            budget: Budget::new(&terms, Allowance::OWN_METHOD, 0),
        };
        for domain in Domain::ALL {
            for target in Domain::ALL.into_iter().filter(|&target| domain <= target) {
                for lemma in LEMMAS
                    .iter()
                    .filter(|lemma| lemma.applies_to(domain, target))
                {
                    ring.instance_for((domain, target), lemma.name, &[]);
                }
            }
        }
        assert!(facts.list.len() > 2 * LEMMAS.len());
        for (at, fact) in facts.list.iter().enumerate() {
            let verdict =
                Verifier::new(&terms).fact(&Definitions::default(), &facts.list[..at], fact);
            assert_eq!(verdict, Ok(()), "{}", terms.show(fact.statement));
        }
    }
}

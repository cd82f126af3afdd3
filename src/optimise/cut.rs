//! Cuts long chains of binders into lemmas: checkers take more than linear time and stack on them.

use crate::kernel::Term;
use crate::kernel::{Fact, FactId, Justification, Program, Proof, Proofs, Rule};
use crate::stack::deeper;
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use std::ops::Range;

/// A refutation becomes a lemma each time it gets this much deeper.
const DEEPEST: u16 = 400;

pub(super) fn cut<'a>(program: Program<'a>, proofs: &Proofs<'a>) -> Program<'a> {
    let needed = program.needed();
    if !program
        .facts
        .iter()
        .zip(&needed)
        .any(|(fact, &needed)| needed && fact.proof().is_some_and(|proof| proof.depth > 2 * DEEPEST))
    {
        return program;
    }
    let result = Program { facts: Vec::new(), ..program };
    let mut cutter = Cutter { proofs, result, renumbered: Vec::new(), hopeless: 0..0 };
    for (fact, needed) in program.facts.into_iter().zip(needed) {
        cutter.hopeless = 0..0;
        let justification = match fact.proof() {
            Some(_) if !needed => {
                cutter.renumbered.push(FactId(usize::MAX));
                continue;
            }
            Some(proof) => Justification::Proof(cutter.proof(proof, fact.step)),
            None => fact.justification,
        };
        cutter.renumbered.push(FactId(cutter.result.facts.len()));
        cutter.result.facts.push(Fact { justification, ..fact });
    }
    cutter.result
}

struct Cutter<'p, 'a> {
    proofs: &'p Proofs<'a>,
    result: Program<'a>,
    /// The new number of each old fact.
    renumbered: Vec<FactId>,
    /// The sizes of proofs that are little more than one that needed too much to be a lemma.
    hopeless: Range<u32>,
}

impl<'a> Cutter<'_, 'a> {
    fn proof(&mut self, proof: Proof<'a>, step: &'a str) -> Proof<'a> {
        let proofs = self.proofs;
        if let Rule::Fact(old) = proof.rule {
            return if self.renumbered[old.0] == old {
                proof
            } else {
                proofs.cite(&self.result.facts, self.renumbered[old.0])
            };
        }
        let premises: Vec<Proof<'a>> =
            deeper(|| proof.premises.iter().map(|&premise| self.proof(premise, step)).collect());
        let proof = proofs.with_premises(proof, &premises);
        match premises[..] {
            [body]
                if body.conclusion.is_false()
                    && proof.depth / DEEPEST > body.depth / DEEPEST
                    && body.depth > DEEPEST / 2
                    && !self.hopeless.contains(&body.size) =>
            {
                proofs.with_premises(proof, &[self.lemma(body, step).unwrap_or(body)])
            }
            _ => proof,
        }
    }

    /// Cites `proof` as a lemma, unless that would take as many binders as it saves.
    fn lemma(&mut self, proof: Proof<'a>, step: &'a str) -> Option<Proof<'a>> {
        let proofs = self.proofs;
        let mut needs = Needs::default();
        needs.add(proof);
        let hypotheses: Vec<Term<'a>> = needs.hypotheses.into_iter().collect();
        let mut vars = Term::free_vars(hypotheses.iter().copied().chain(needs.terms));
        vars.retain(|var| !needs.fixed.contains(var));
        if hypotheses.len() + vars.len() > DEEPEST as usize / 2 {
            self.hopeless = proof.size..proof.size.saturating_add(proof.size / 2);
            return None;
        }
        let body = proofs.assume(&hypotheses, proof);
        let statement = proofs.forall(&vars, body.conclusion);
        let fact = FactId(self.result.facts.len());
        self.result.facts.push(Fact {
            step,
            auxiliary: true,
            statement,
            justification: Justification::Proof(proofs.fix(&vars, body, statement)),
        });
        let args: Vec<Proof<'a>> =
            hypotheses.into_iter().map(|hypothesis| proofs.hypothesis(hypothesis)).collect();
        Some(proofs.apply(proofs.specialise(proofs.cite(&self.result.facts, fact), &vars), &args))
    }
}

/// What a proof takes from around it.
#[derive(Default)]
struct Needs<'a> {
    hypotheses: IndexSet<Term<'a>, FxBuildHasher>,
    /// Terms that hold all its variables, and the variables that are its own.
    terms: Vec<Term<'a>>,
    fixed: FxHashSet<Term<'a>>,
    assumed: FxHashMap<Term<'a>, u32>,
}

impl<'a> Needs<'a> {
    fn add(&mut self, proof: Proof<'a>) {
        match proof.rule {
            Rule::Hypothesis if self.assumed.get(&proof.conclusion).is_none_or(|&count| count == 0) => {
                _ = self.hypotheses.insert(proof.conclusion)
            }
            Rule::Fix(vars) => self.fixed.extend(vars),
            Rule::Apply | Rule::Hypothesis | Rule::Instantiate(_) => {}
            _ => self.terms.push(proof.conclusion),
        }
        self.terms.extend(proof.terms());
        proof.assumed().for_each(|formula| *self.assumed.entry(formula).or_default() += 1);
        deeper(|| proof.premises.iter().for_each(|&premise| self.add(premise)));
        proof.assumed().for_each(|formula| *self.assumed.entry(formula).or_default() -= 1);
    }
}

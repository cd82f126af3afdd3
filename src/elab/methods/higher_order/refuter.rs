//! Refutes a hypothesis from the assumptions, by taking it apart as a tableau does.
//!
//! An equation between formulas or functions is replaced by what it means, such as `A` for
//! `$true = A`.

use super::solution::complements_of;
use crate::elab::methods::clausal::{Inference, ProvedClause};
use crate::elab::methods::transform::Walk;
use crate::elab::search::Assumptions;
use crate::elab::symbols::{choice_for, operands};
use crate::kernel::{Head, Proof, Term};
use crate::limits::higher_order::{PROXY_DEPTH, PROXY_STEP_WEIGHT};
use crate::logic::Shape;
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

/// The assumptions of a step, prepared for looking up the parts of a hypothesis.
pub(super) struct Refuter<'r, 'w, 'a> {
    pub walk: &'r mut Walk<'w, 'a>,
    pub inference: Inference<'r, 'a>,
    /// Each assumption in β-normal form, and each formula on the way from that to its meaning.
    known: FxHashMap<Term<'a>, Proof<'a>>,
    /// The terms that the prover may have put in the place of a bound variable.
    pub instances: IndexSet<Term<'a>, FxBuildHasher>,
}

/// Runs `refute` on the inference with one more assumption, which the caller has to discharge.
pub(super) fn with_assumption<'a>(
    inference: Inference<'_, 'a>,
    assumption: Term<'a>,
    refute: impl FnOnce(Inference<'_, 'a>) -> Option<Proof<'a>>,
) -> Option<Proof<'a>> {
    let literals = inference.assumptions.literals().chain([assumption]);
    refute(Inference {
        assumptions: &Assumptions::new(literals),
        ..inference
    })
}

/// Whether the assumption comes from a literal that a premise has too, so that the step has left it
/// alone.
pub(super) fn is_inherited<'a>(inference: Inference<'_, 'a>, assumption: Term<'a>) -> bool {
    let mut premises = inference.premises.iter();
    premises.any(|premise| premise.clause.complements.contains(&assumption))
}

impl<'r, 'w, 'a> Refuter<'r, 'w, 'a> {
    /// `literals` are the assumptions in the order in which to prefer them, and `vars` are their
    /// variables.
    pub fn new(
        walk: &'r mut Walk<'w, 'a>,
        inference: Inference<'r, 'a>,
        literals: &[Term<'a>],
        vars: &[Term<'a>],
    ) -> Self {
        let instances = literals
            .iter()
            .filter(|&&literal| !is_inherited(inference, literal))
            .flat_map(|&literal| operands(literal))
            .chain(vars.iter().copied())
            .collect();
        let mut refuter = Self {
            walk,
            inference,
            known: FxHashMap::default(),
            instances,
        };
        for &literal in literals {
            refuter.learn(literal);
        }
        refuter
    }

    /// Adds an assumption and its meanings to the known formulas.
    fn learn(&mut self, assumption: Term<'a>) {
        let mut next = Some(self.reduced(self.walk.proofs.hypothesis(assumption)));
        while let Some(proof) = next
            && !self.inference.budget.is_spent()
        {
            self.known.entry(proof.conclusion).or_insert(proof);
            next = self.walk.extension.facts.read_boolean(proof);
        }
    }

    /// A proof of the β-normal form of what `proof` proves.
    fn reduced(&mut self, proof: Proof<'a>) -> Proof<'a> {
        let normal_form = self.walk.reducer().beta(proof.conclusion);
        self.walk.proofs.convert(proof, normal_form)
    }

    /// Falsum from the instance of the premise at these values.
    pub fn refute_instance(
        &mut self,
        premise: ProvedClause<'a>,
        values: &[Term<'a>],
    ) -> Option<Proof<'a>> {
        let proofs = self.walk.proofs;
        let instance = proofs.specialise(premise.proof, values);
        let arguments: Vec<Proof<'a>> = complements_of(instance, premise)
            .map(|complement| self.prove(complement))
            .collect::<Option<_>>()?;
        Some(proofs.apply(instance, &arguments))
    }

    /// Proves the complement of a literal of a premise from the assumptions, in the cheapest way
    /// that works.
    fn prove(&mut self, complement: Term<'a>) -> Option<Proof<'a>> {
        let proofs = self.inference.proofs;
        if let Some(assumed) = self.inference.assumptions.prove(proofs, complement) {
            return Some(assumed);
        }
        let normal_form = self.walk.reducer().beta(complement);
        let literal = proofs.complement(complement);
        if let Some(known) = self.lookup(normal_form) {
            return Some(proofs.convert(known, complement));
        }
        match self.refute_hypothesis(literal) {
            Some(refutation) if complement.is_positive() => {
                Some(proofs.by_contradiction(complement, refutation))
            }
            Some(refutation) => Some(proofs.assume(&[literal], refutation)),
            None => self.prove_by_congruence(complement),
        }
    }

    /// Proves the complement from an assumption with the same predicate and equal arguments.
    fn prove_by_congruence(&mut self, complement: Term<'a>) -> Option<Proof<'a>> {
        let inference = self.inference;
        let mut similar: Vec<Term<'a>> = inference.assumptions.like(complement).collect();
        similar.sort_by_key(|&literal| is_inherited(inference, literal));
        similar.into_iter().find_map(|literal| {
            let given = inference.proofs.hypothesis(literal);
            self.walk.carry_either_way(given, complement, &[])
        })
    }

    /// A proof of a formula that is known, either way round, or that needs no assumption, such as
    /// `t = t`.
    fn lookup(&self, formula: Term<'a>) -> Option<Proof<'a>> {
        let proofs = self.walk.proofs;
        let as_flipped = || self.known.get(&proofs.flipped(formula)?);
        match self.known.get(&formula).or_else(as_flipped) {
            Some(&known) => Some(proofs.orient(known, formula)),
            None => Assumptions::new([]).prove(proofs, formula),
        }
    }

    /// Falsum from the hypothesis and the assumptions.
    pub fn refute_hypothesis(&mut self, hypothesis: Term<'a>) -> Option<Proof<'a>> {
        self.refute_proved(self.walk.proofs.hypothesis(hypothesis), PROXY_DEPTH)
    }

    /// Falsum from what `proof` proves, taken apart at most `depth` times along each branch.
    pub fn refute_proved(&mut self, proof: Proof<'a>, depth: usize) -> Option<Proof<'a>> {
        let reduced = self.reduced(proof);
        let refutation = self.refute(reduced.conclusion, depth)?;
        Some(self.walk.proofs.have(reduced, refutation))
    }

    /// The same for a hypothesis in β-normal form.
    fn refute(&mut self, hypothesis: Term<'a>, depth: usize) -> Option<Proof<'a>> {
        let proofs = self.walk.proofs;
        let given = proofs.hypothesis(hypothesis);
        self.inference.budget.charge(PROXY_STEP_WEIGHT)?;
        if let Some(denial) = self.lookup(proofs.not(hypothesis)) {
            return Some(proofs.apply(denial, &[given]));
        }
        if let Some(denied) = hypothesis.negated()
            && let Some(known) = self.lookup(denied)
        {
            return Some(proofs.apply(given, &[known]));
        }
        let depth = depth.checked_sub(1)?;
        match proofs.shape(hypothesis) {
            Shape::True => None,
            Shape::False => Some(proofs.use_false(hypothesis)),
            Shape::Literal => {
                let facts = &mut self.walk.extension.facts;
                let meaning = facts
                    .read_boolean(given)
                    .or_else(|| facts.read_pointwise(self.walk.variables, given))?;
                self.refute_proved(meaning, depth)
            }
            Shape::Same(inner) => {
                let refutation = self.refute(inner, depth)?;
                Some(proofs.use_parts(hypothesis, refutation))
            }
            Shape::Both(left, right) => {
                let refutation = self
                    .refute(left, depth)
                    .or_else(|| self.refute(right, depth))?;
                Some(proofs.use_parts(hypothesis, refutation))
            }
            Shape::Either(left, right) => {
                let left_case = self.refute(left, depth)?;
                let right_case = self.refute(right, depth)?;
                Some(proofs.use_either(hypothesis, left_case, right_case))
            }
            Shape::Every => {
                let mut values = self.values_for(hypothesis).into_iter();
                values.find_map(|value| self.refute_universal(hypothesis, value))
            }
            Shape::Some => {
                let mut values = self.values_for(hypothesis).into_iter();
                values.find_map(|value| self.refute_existential(hypothesis, value))
            }
        }
    }

    /// The terms to try for the variable of a quantified hypothesis.
    fn values_for(&self, hypothesis: Term<'a>) -> Vec<Term<'a>> {
        let proofs = self.walk.proofs;
        let sort = hypothesis.atom().bound_sort();
        let instances = self.instances.iter().copied();
        let mut values: Vec<Term<'a>> = instances
            .filter(|&value| proofs.sort_of(value) == sort)
            .collect();
        values.push(proofs.dont_care(sort));
        values
    }

    /// Falsum from a universal hypothesis, if its instance at `value` contradicts a known formula
    /// as it stands.
    fn refute_universal(&mut self, hypothesis: Term<'a>, value: Term<'a>) -> Option<Proof<'a>> {
        let proofs = self.walk.proofs;
        let instance = proofs.hypothesis(proofs.body(hypothesis, &[value]));
        let refutation = self.refute_proved(instance, 0)?;
        Some(proofs.use_every(hypothesis, &[value], refutation))
    }

    /// The same for an existential hypothesis, if `witness` is defined as its choice term.
    fn refute_existential(&mut self, hypothesis: Term<'a>, witness: Term<'a>) -> Option<Proof<'a>> {
        let proofs = self.walk.proofs;
        let given = proofs.hypothesis(hypothesis);
        let choice = choice_for(proofs, hypothesis)?;
        let existential = proofs.make(Head::Exists, choice.args);
        let witnessed = self.walk.extension.symbols.witnessed(witness)?;
        if self.walk.reducer().beta(witnessed) != existential {
            return None;
        }
        // The hypothesis may instead deny a universal formula.
        let existence = if existential == hypothesis {
            given
        } else {
            self.walk.extension.facts.counterexample(given, existential)
        };
        self.refute_proved(proofs.choose(existence, witness), 0)
    }
}

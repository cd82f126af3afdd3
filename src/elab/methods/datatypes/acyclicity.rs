//! Acyclicity: the theory solver, told that no value of an inductive datatype is a proper subterm
//! of itself.
//!
//! ```text
//! premise      a = s(s(a)) | q
//! conclusion   q
//! found        a is a subterm of s(a), hence of s(s(a)), hence of itself.
//! ```

use super::reasoner::Reasoner;
use crate::elab::methods::smt::Subterms;
use crate::elab::methods::{Context, Failure, Goal, Outcome};
use crate::kernel::{Head, Proof, SymbolId, Term};
use rustc_hash::FxHashSet;

pub(crate) fn by_acyclicity<'a>(context: &mut Context<'_, 'a>, goal: &Goal<'a>) -> Outcome<'a> {
    let mut reasoner = Reasoner::of(context);
    let mut all_lemmas = Vec::new();
    for symbol in reasoner.sort_constructors(goal) {
        let sort = reasoner.variables.application_of(symbol);
        if reasoner.proofs.recursive_fields(sort).is_empty() {
            continue;
        }
        let lemmas = reasoner
            .acyclicity_lemmas(sort)
            .ok_or_else(|| reasoner.not_found("a proof that the datatype is acyclic"))?;
        all_lemmas.push(lemmas);
    }
    if all_lemmas.is_empty() {
        return Err(Failure::Needs("a term of a recursive datatype"));
    }
    reasoner.subterms = all_lemmas;
    let proof = reasoner.solve(goal);
    context.conclude(proof, "a term that is its own subterm")
}

impl<'a> Reasoner<'_, 'a> {
    /// The sort constructors of the step, in the order of their declaration.
    fn sort_constructors(&self, goal: &Goal<'a>) -> Vec<SymbolId> {
        let terms = self.proofs;
        let table = &self.extension.symbols;
        let premises = goal.premises.iter().map(|premise| premise.proof.conclusion);
        let formulas = premises.chain([goal.statement]);
        // The terms of a step may be hidden in the components that AVATAR has named.
        let components = table
            .splits
            .iter()
            .filter(|&&split| formulas.clone().any(|formula| formula.mentions(split)))
            .filter_map(|split| table.definitions.bodies.get(split).copied());
        let mut symbols = FxHashSet::default();
        terms.collect_symbols(components.chain(formulas.clone()), &mut symbols);
        let mut constructors: Vec<SymbolId> = symbols
            .into_iter()
            .filter(|&symbol| terms.symbol(symbol).result.head == Head::Set)
            .collect();
        constructors.sort_unstable();
        constructors
    }

    /// The lemmas about subterms, with irreflexivity.
    fn acyclicity_lemmas(&mut self, sort: Term<'a>) -> Option<Subterms<'a>> {
        let mut subterms = self.subterm_lemmas(sort)?;
        subterms.irreflexive = Some(self.irreflexivity(&subterms, sort)?);
        Some(subterms)
    }

    /// That no value is its own subterm, by strong induction: such a value would have a subterm
    /// that is, namely itself.
    fn irreflexivity(&mut self, subterms: &Subterms<'a>, sort: Term<'a>) -> Option<Proof<'a>> {
        let proofs = self.proofs;
        let [part, whole, any] = std::array::from_fn(|_| self.variables.fresh(sort));
        let cyclic = |value: Term<'a>| subterms.atom(proofs, value, value);
        let acyclic = |value: Term<'a>| proofs.not(cyclic(value));
        self.lemma(&[sort.args, &[any]].concat(), acyclic(any), |this| {
            let is_subterm = subterms.atom(proofs, part, whole);
            let hypothesis = proofs.forall(&[part], proofs.imp(is_subterm, acyclic(part)));
            let cycle = proofs.hypothesis(cyclic(whole));
            let of_whole = proofs.specialise(proofs.hypothesis(hypothesis), &[whole]);
            let absurdity = proofs.apply(of_whole, &[cycle, cycle]);
            let step = this.generalised(&[whole], &[hypothesis, cycle.conclusion], absurdity);

            let principle = this.strong_induction(subterms, sort)?;
            let predicate = proofs.lambda(&[whole], acyclic(whole));
            let of_all = this.discharge(proofs.specialise(principle, &[predicate]), &[step]);
            Some(proofs.specialise(of_all, &[any]))
        })
    }
}

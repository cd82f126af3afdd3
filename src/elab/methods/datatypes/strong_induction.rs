//! Derives strong induction on a datatype from structural induction.
//!
//! ```text
//! ![P]: (![Y]: (![X]: (subterm(X, Y) => P @ X) => P @ Y) => ![Y]: P @ Y)
//! ```
//!
//! The structural induction is on a stronger property, the *invariant*: that `P` holds of all
//! subterms of `Y`.

use super::reasoner::Reasoner;
use super::subterms::holds_of_fields;
use crate::elab::methods::smt::Subterms;
use crate::kernel::{Proof, Term};
use crate::logic::Proofs;

/// Makes the formulas about `P`.
struct Predicate<'p, 'a> {
    proofs: &'a Proofs<'a>,
    subterms: &'p Subterms<'a>,
    /// `P`.
    var: Term<'a>,
    /// `X`.
    bound: Term<'a>,
}

impl<'a> Predicate<'_, 'a> {
    fn of(&self, value: Term<'a>) -> Term<'a> {
        self.proofs.applied(self.var, &[value])
    }

    fn of_subterms(&self, whole: Term<'a>) -> Term<'a> {
        let terms = self.proofs;
        let is_subterm = self.subterms.atom(terms, self.bound, whole);
        terms.forall(&[self.bound], terms.imp(is_subterm, self.of(self.bound)))
    }
}

/// The terms that the parts of the derivation share.
struct Derivation<'d, 'a> {
    proofs: &'a Proofs<'a>,
    subterms: &'d Subterms<'a>,
    predicate: Predicate<'d, 'a>,
    /// Variables for a value and for a subterm of it.
    whole: Term<'a>,
    part: Term<'a>,
    /// The hypothesis that `P` passes from the subterms of any value to that value.
    step: Term<'a>,
    /// A λ. Its applications are left unreduced, so that the solver sees them as atoms.
    invariant: Term<'a>,
}

impl<'a> Reasoner<'_, 'a> {
    /// The principle of strong induction for this instance of a datatype.
    pub fn strong_induction(
        &mut self,
        subterms: &Subterms<'a>,
        instance: Term<'a>,
    ) -> Option<Proof<'a>> {
        let proofs = self.proofs;
        let sort = self.most_general(instance);
        let sorts = [sort, sort, sort, proofs.predicates(sort)];
        let [bound, part, whole, var] = sorts.map(|sort| self.variables.fresh(sort));
        let predicate = Predicate {
            proofs,
            subterms,
            var,
            bound,
        };
        let passes_up = proofs.imp(predicate.of_subterms(whole), predicate.of(whole));
        let step = proofs.forall(&[whole], passes_up);
        let invariant = proofs.lambda(&[whole], predicate.of_subterms(whole));
        let statement = proofs.imp(step, proofs.forall(&[whole], predicate.of(whole)));
        let derivation = Derivation {
            proofs,
            subterms,
            predicate,
            whole,
            part,
            step,
            invariant,
        };
        let vars = [sort.args, &[var]].concat();
        let lemma = self.lemma(&vars, statement, |this| derivation.prove(this))?;
        Some(proofs.specialise(lemma, instance.args))
    }
}

impl<'a> Derivation<'_, 'a> {
    fn invariant_of(&self, value: Term<'a>) -> Term<'a> {
        self.proofs.applied(self.invariant, &[value])
    }

    /// That `step` implies `P` of every value.
    fn prove(&self, reasoner: &mut Reasoner<'_, 'a>) -> Option<Proof<'a>> {
        let proofs = self.proofs;
        let passes_down = self.passes_to_fields(reasoner)?;
        let any = reasoner.variables.fresh(self.whole.var_sort());
        let formula = self.invariant_of(any);
        let invariant = reasoner.induct(any, formula, &mut |reasoner, value, hypotheses| {
            self.passes_from_fields(reasoner, value, hypotheses, passes_down.conclusion)
        })?;
        let of_all = reasoner.generalised(&[any], &[], self.by_step(any, invariant));
        Some(proofs.assume(&[self.step], proofs.have(passes_down, of_all)))
    }

    /// From the invariant of a value, `P` of that value.
    fn by_step(&self, value: Term<'a>, invariant: Proof<'a>) -> Proof<'a> {
        let proofs = self.proofs;
        let step = proofs.specialise(proofs.hypothesis(self.step), &[value]);
        let of_subterms = proofs.convert(invariant, self.predicate.of_subterms(value));
        proofs.apply(step, &[of_subterms])
    }

    /// That the invariant passes from any value to its fields, since a subterm of a field is one of
    /// the value.
    fn passes_to_fields(&self, reasoner: &mut Reasoner<'_, 'a>) -> Option<Proof<'a>> {
        let proofs = self.proofs;
        let places = proofs.recursive_fields(self.whole.var_sort());
        let mut conjuncts = Vec::new();
        for ((constructor, field), lemmas) in places.into_iter().zip(&self.subterms.fields) {
            let &(_, [_, transitive]) = lemmas;
            conjuncts.push(self.passes_to_field(reasoner, constructor, field, transitive)?);
        }
        let goal = holds_of_fields(proofs, self.invariant, self.whole);
        let of_fields = reasoner.by_solver(&conjuncts, goal)?;
        Some(reasoner.generalised(&[self.whole], &[self.invariant_of(self.whole)], of_fields))
    }

    /// From the invariant of `whole` as a hypothesis: if it has this constructor, the invariant of
    /// this field.
    fn passes_to_field(
        &self,
        reasoner: &mut Reasoner<'_, 'a>,
        constructor: usize,
        field: usize,
        transitive: Proof<'a>,
    ) -> Option<Proof<'a>> {
        let Self {
            proofs,
            whole,
            part,
            ..
        } = *self;
        let fields = proofs.selections(whole, constructor);
        let test = proofs.tested(whole, constructor);
        let in_field = self.subterms.atom(proofs, part, fields[field]);
        let values = [whole.var_sort().args, &fields, &[part]].concat();
        let transitive = proofs.specialise(transitive, &values);
        let premises = [
            proofs.hypothesis(test),
            proofs.hypothesis(in_field),
            transitive,
        ];
        let in_whole = reasoner.by_solver(&premises, self.subterms.atom(proofs, part, whole))?;

        let of_whole = proofs.hypothesis(self.invariant_of(whole));
        let of_subterms = proofs.convert(of_whole, self.predicate.of_subterms(whole));
        let of_part = proofs.apply(proofs.specialise(of_subterms, &[part]), &[in_whole]);
        let of_field = reasoner.generalised(&[part], &[in_field], of_part);
        let of_field = proofs.convert(of_field, self.invariant_of(fields[field]));
        Some(proofs.assume(&[test], of_field))
    }

    /// The invariant of `value`, from that of its fields. The invariant also `passes_down` to
    /// fields, so by the definition of subterms each subterm has it, and `step` then gives `P` of
    /// that subterm.
    fn passes_from_fields(
        &self,
        reasoner: &mut Reasoner<'_, 'a>,
        value: Term<'a>,
        hypotheses: &[Proof<'a>],
        passes_down: Term<'a>,
    ) -> Option<Proof<'a>> {
        let proofs = self.proofs;
        let in_value = self.subterms.atom(proofs, self.part, value);
        let goal = holds_of_fields(proofs, self.invariant, value);
        let of_fields = reasoner.by_solver(hypotheses, goal)?;
        let definition = reasoner.unfold_subterm(in_value, self.invariant)?;
        let invariant = proofs.apply(definition, &[proofs.hypothesis(passes_down), of_fields]);
        let of_part = self.by_step(self.part, invariant);
        let of_subterms = reasoner.generalised(&[self.part], &[in_value], of_part);
        Some(proofs.convert(of_subterms, self.invariant_of(value)))
    }
}

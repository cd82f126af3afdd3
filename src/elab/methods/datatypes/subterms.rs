//! The relation of being a proper subterm, within one sort.
//!
//! It is defined, so nothing is assumed of it: `x` is a subterm of `y` if `x` has each property
//! that the fields of `y` have and that passes from any value to its fields. Structural induction
//! then gives strong induction, and that gives acyclicity.

use super::reasoner::Reasoner;
use crate::elab::methods::smt::Subterms;
use crate::kernel::{Head, Proof, Term, Terms};

/// That each field of `whole` with the same sort has the property, whichever constructor `whole`
/// has.
pub(super) fn holds_of_fields<'a>(
    terms: &Terms<'a>,
    property: Term<'a>,
    whole: Term<'a>,
) -> Term<'a> {
    let mut conjuncts = Vec::new();
    for (constructor, field) in terms.recursive_fields(terms.sort_of(whole)) {
        let test = terms.tested(whole, constructor);
        let selection = terms.selected(whole, constructor, field);
        conjuncts.push(terms.imp(test, terms.applied(property, &[selection])));
    }
    terms.conjunction(&conjuncts)
}

impl<'a> Reasoner<'_, 'a> {
    /// The sort with new variables for its arguments, so that one lemma serves all instances of a
    /// datatype.
    pub fn most_general(&self, sort: Term<'a>) -> Term<'a> {
        match sort.symbol() {
            Some(symbol) => self.variables.application_of(symbol),
            None => sort,
        }
    }

    /// The antecedents in the definition: that the property passes to fields, and that those of
    /// `whole` have it.
    fn closure_conditions(&self, property: Term<'a>, whole: Term<'a>) -> [Term<'a>; 2] {
        let terms = self.proofs;
        let any = self.variables.fresh(terms.sort_of(whole));
        let of_any = terms.applied(property, &[any]);
        let passes = terms.imp(of_any, holds_of_fields(terms, property, any));
        [
            terms.forall(&[any], passes),
            holds_of_fields(terms, property, whole),
        ]
    }

    /// Defines the relation on the datatype if that is new, and proves the lemmas about its fields.
    pub fn subterm_lemmas(&mut self, sort: Term<'a>) -> Option<Subterms<'a>> {
        let proofs = self.proofs;
        let sort = self.most_general(sort);
        let sorts = [sort, sort, proofs.predicates(sort)];
        let [part, whole, property] = sorts.map(|sort| self.variables.fresh(sort));
        let params = [sort.args, &[part, whole]].concat();
        let relation = self.extension.symbols.subterm_relation(&params)?;
        let mut subterms = Subterms {
            relation,
            fields: Vec::new(),
            irreflexive: None,
        };
        if !self.extension.symbols.definitions.contains(relation) {
            let conditions = self.closure_conditions(property, whole);
            let of_part = proofs.applied(property, &[part]);
            let meaning = proofs.forall(&[property], proofs.chain(Head::Imp, &conditions, of_part));
            let atom = subterms.atom(proofs, part, whole);
            self.extension.symbols.try_define(atom, meaning)?;
        }
        for (constructor, field) in proofs.recursive_fields(sort) {
            let fields = self.fresh_fields(sort, constructor);
            let whole = proofs.constructed(sort, constructor, &fields);
            let lemmas = self.field_lemmas(&subterms, whole, fields[field], part, property)?;
            subterms.fields.push((constructor, lemmas));
        }
        Some(subterms)
    }

    /// That the field `child` is a subterm of `whole`, and that each subterm of `child` is one too.
    /// `part` and `property` are variables, for such a subterm and for the property in the
    /// definition.
    fn field_lemmas(
        &mut self,
        subterms: &Subterms<'a>,
        whole: Term<'a>,
        child: Term<'a>,
        part: Term<'a>,
        property: Term<'a>,
    ) -> Option<[Proof<'a>; 2]> {
        let proofs = self.proofs;
        let conditions = self.closure_conditions(property, whole);
        let in_child = subterms.atom(proofs, part, child);
        let [passes, of_fields] = conditions.map(|condition| proofs.hypothesis(condition));
        let of_child = self.by_solver(&[of_fields], proofs.applied(property, &[child]))?;

        let statement = subterms.atom(proofs, child, whole);
        let direct = self.lemma(whole.args, statement, |this| {
            Some(this.generalised(&[property], &conditions, of_child))
        })?;

        let statement = proofs.imp(in_child, subterms.atom(proofs, part, whole));
        let transitive = self.lemma(&[whole.args, &[part]].concat(), statement, |this| {
            let of_grandchildren = proofs.apply(proofs.specialise(passes, &[child]), &[of_child]);
            let definition = this.unfold_subterm(in_child, property)?;
            let of_part = proofs.apply(definition, &[passes, of_grandchildren]);
            let in_whole = this.generalised(&[property], &conditions, of_part);
            Some(proofs.assume(&[in_child], in_whole))
        })?;
        Some([direct, transitive])
    }

    /// What the hypothesis `atom`, that something is a subterm, says of this property.
    pub fn unfold_subterm(&self, atom: Term<'a>, property: Term<'a>) -> Option<Proof<'a>> {
        let proofs = self.proofs;
        let hypothesis = proofs.hypothesis(atom);
        let meaning = self.extension.symbols.unfold(atom)?;
        Some(proofs.specialise(proofs.convert(hypothesis, meaning), &[property]))
    }
}

//! Adds the lemmas about proper subterms that a model calls for. They refute cyclic values.
//!
//! ```text
//! model    x = s(x)
//! lemma    ~subterm(s(x),s(x))
//! then     subterm(x,s(x)), which congruence sets against the lemma
//! ```

use super::datatypes::Constructors;
use super::lemmas::Lemmas;
use crate::kernel::{Head, Proof, SymbolId, Term};
use crate::logic::Proofs;

/// The relation "is a proper subterm of" on one datatype, with its lemmas. Each lemma first takes
/// the datatype's sorts.
#[derive(Clone)]
pub(crate) struct Subterms<'a> {
    /// It takes the sorts, the subterm and the whole.
    pub relation: SymbolId,
    /// For each field that has the datatype's own sort: the position of its constructor, and two
    /// lemmas, for all values of that constructor's fields. The first says that the field is a
    /// subterm. The second takes one more value, and says that a subterm of the field is one too.
    pub fields: Vec<(usize, [Proof<'a>; 2])>,
    /// That no value is a subterm of itself, once that has been proved.
    pub irreflexive: Option<Proof<'a>>,
}

impl<'a> Subterms<'a> {
    /// The formula that says that `part` is a proper subterm of `whole`.
    pub fn atom(&self, proofs: &Proofs<'a>, part: Term<'a>, whole: Term<'a>) -> Term<'a> {
        let sorts = proofs.sort_of(whole).args;
        proofs.make(
            Head::Symbol(self.relation),
            &[sorts, &[part, whole]].concat(),
        )
    }

    /// Adds irreflexivity for each constructor term, and for each term that is said to have a
    /// subterm. Where a constructor term is said not to have one, adds the lemmas of its fields.
    pub(super) fn check(
        &self,
        lemmas: &mut Lemmas<'_, 'a>,
        constructors: &Constructors<'_, 'a>,
        literals: &[Term<'a>],
    ) {
        let proofs = lemmas.proofs;
        let datatype = proofs
            .symbol(self.relation)
            .params
            .last()
            .map(|sort| sort.head);
        let is_of_datatype = |term: &Term<'a>| Some(proofs.sort_of(*term).head) == datatype;
        let mut wholes: Vec<Term<'a>> = constructors
            .all_constructed()
            .filter(is_of_datatype)
            .collect();

        for literal in literals {
            let Some([part, whole]) = self.related(literal.atom()) else {
                continue;
            };
            if literal.is_positive() {
                wholes.push(whole);
            } else if let Some(constructed) = constructors.constructed(whole) {
                self.add_field_lemmas(lemmas, part, constructed);
            }
        }

        let Some(irreflexive) = self.irreflexive else {
            return;
        };
        for whole in wholes {
            let values = [proofs.sort_of(whole).args, &[whole]].concat();
            lemmas.assert(proofs.specialise(irreflexive, &values));
        }
    }

    /// The subterm and the whole, if this is an atom of the relation.
    fn related(&self, atom: Term<'a>) -> Option<[Term<'a>; 2]> {
        (atom.symbol() == Some(self.relation)).then(|| atom.sides())
    }

    /// Adds that each field is a subterm of `whole`, and that `part` is if it is one of a field.
    fn add_field_lemmas(&self, lemmas: &mut Lemmas<'_, 'a>, part: Term<'a>, whole: Term<'a>) {
        let proofs = lemmas.proofs;
        let Some((constructor, _)) = proofs.deconstructed(whole) else {
            return;
        };
        for &(owner, [direct, transitive]) in &self.fields {
            if owner == constructor {
                lemmas.assert(proofs.specialise(direct, whole.args));
                lemmas.assert(proofs.specialise(transitive, &[whole.args, &[part]].concat()));
            }
        }
    }
}

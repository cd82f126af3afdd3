//! Finds where a set of literals breaks what constructors, selectors and testers mean, and adds the facts that say so.

use super::equality::Classes;
use super::lemmas::Lemmas;
use crate::kernel::{DataFact, Head, Part, Proof, SymbolId, Term, TheoryAxiom};
use crate::logic::Proofs;
use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxBuildHasher;

/// A term that nothing looks into is only split into cases if it has no more selectors than this at its top.
const DEEPEST_SPLIT: usize = 2;

/// The lemmas about the proper subterms of one datatype's values. Each is for all its sorts.
#[derive(Clone)]
pub(crate) struct Subterms<'a> {
    /// It takes the sorts, the subterm and the whole.
    pub relation: SymbolId,
    /// For each constructor and each field of the same sort, and for all fields: that this one is a subterm,
    /// and that its subterms are. The latter takes such a subterm last.
    pub fields: Vec<(usize, [Proof<'a>; 2])>,
    pub irreflexive: Option<Proof<'a>>,
}

impl<'a> Subterms<'a> {
    pub fn atom(&self, proofs: &Proofs<'a>, part: Term<'a>, whole: Term<'a>) -> Term<'a> {
        proofs.make(
            Head::Symbol(self.relation),
            &[proofs.sort_of(whole).args, &[part, whole]].concat(),
        )
    }
}

pub(super) struct Constructors<'c, 'a> {
    classes: &'c Classes<'a>,
    /// The literals' terms of datatypes, and what looks into those.
    terms: IndexSet<Term<'a>, FxBuildHasher>,
    /// For the root of a class, its first member that is a constructor's application.
    shapes: IndexMap<Term<'a>, Term<'a>, FxBuildHasher>,
}

/// Adds the fact for the sorts of `example`, and for these values.
fn assert<'a>(
    lemmas: &mut Lemmas<'_, 'a>,
    example: Term<'a>,
    fact: DataFact,
    values: &[&[Term<'a>]],
) -> Option<()> {
    let (proofs, sort) = (lemmas.proofs, lemmas.proofs.sort_of(example));
    let general = lemmas
        .normaliser
        .ring
        .facts
        .theory_axiom(TheoryAxiom::Data(proofs.datatype(sort)?, fact))?;
    lemmas.assert(proofs.specialise(general, &[sort.args, &values.concat()].concat()));
    Some(())
}

impl<'c, 'a> Constructors<'c, 'a> {
    pub fn of(proofs: &Proofs<'a>, classes: &'c Classes<'a>, literals: &[Term<'a>]) -> Self {
        let mut terms: IndexSet<Term<'a>, FxBuildHasher> = IndexSet::default();
        for literal in literals.iter().filter(|_| proofs.has_datatypes()) {
            literal.visit(&mut |term| !term.head.is_binder() && terms.insert(term));
        }
        proofs.spend(10 * terms.len());
        terms.retain(|&term| {
            proofs.datatype(proofs.sort_of(term)).is_some()
                || proofs
                    .data(term)
                    .is_some_and(|(_, part)| part != Part::Sort)
        });
        let mut shapes: IndexMap<Term<'a>, Term<'a>, FxBuildHasher> = IndexMap::default();
        for &term in terms
            .iter()
            .filter(|&&term| proofs.deconstructed(term).is_some())
        {
            shapes.entry(classes.root(term)).or_insert(term);
        }
        Self {
            classes,
            terms,
            shapes,
        }
    }

    fn shape(&self, term: Term<'a>) -> Option<Term<'a>> {
        self.shapes.get(&self.classes.root(term)).copied()
    }

    pub fn check(&self, lemmas: &mut Lemmas<'_, 'a>) {
        self.terms
            .iter()
            .for_each(|&term| _ = self.explain(lemmas, term));
    }

    fn explain(&self, lemmas: &mut Lemmas<'_, 'a>, term: Term<'a>) -> Option<()> {
        let (proofs, (_, part)) = (lemmas.proofs, lemmas.proofs.data(term)?);
        let shape = self
            .shape(if let Part::Constructor(_) = part {
                term
            } else {
                *term.args.last()?
            })
            .filter(|&shape| shape != term)?;
        let (at, fields) = proofs.deconstructed(shape)?;
        match (part, proofs.deconstructed(term)) {
            (_, Some((own, others))) if own == at => {
                let differing = (0..fields.len()).filter(|&field| {
                    self.classes.root(fields[field]) != self.classes.root(others[field])
                });
                differing.into_iter().try_for_each(|field| {
                    assert(
                        lemmas,
                        shape,
                        DataFact::Injective(at, field),
                        &[fields, others],
                    )
                })
            }
            (_, Some((own, others))) if own < at => assert(
                lemmas,
                shape,
                DataFact::Distinct(own, at),
                &[others, fields],
            ),
            (_, Some((own, others))) => assert(
                lemmas,
                shape,
                DataFact::Distinct(at, own),
                &[fields, others],
            ),
            (Part::Selector(own, field), _) if own == at => {
                assert(lemmas, shape, DataFact::Selects(at, field), &[fields])
            }
            (Part::Tester(own), _) => assert(lemmas, shape, DataFact::Tests(own, at), &[fields]),
            _ => None,
        }
    }

    /// Gives a constructor to the terms that selectors and testers look into, or else to those whose sort may be finite.
    pub fn split(&self, lemmas: &mut Lemmas<'_, 'a>) {
        let (proofs, before) = (lemmas.proofs, lemmas.clauses.len());
        let looked_into = |term: &Term<'a>| {
            proofs
                .data(*term)
                .filter(|(_, part)| matches!(part, Part::Selector(..) | Part::Tester(_)))
                .and(term.args.last().copied())
        };
        let may_be_finite = |&term: &Term<'a>| {
            std::iter::successors(Some(term), looked_into)
                .nth(DEEPEST_SPLIT + 1)
                .is_none()
                && proofs.recursive_fields(proofs.sort_of(term)).is_empty()
        };
        for round in [
            Vec::from_iter(self.terms.iter().filter_map(looked_into)),
            self.terms.iter().copied().filter(may_be_finite).collect(),
        ] {
            if lemmas.clauses.len() == before {
                round
                    .into_iter()
                    .filter(|&term| self.shape(term).is_none())
                    .for_each(|term| _ = assert(lemmas, term, DataFact::Exhaustive, &[&[term]]));
            }
        }
    }

    /// No term is its own subterm. What is none of a term is not one of its fields, nor a subterm of those.
    pub fn check_subterms(
        &self,
        lemmas: &mut Lemmas<'_, 'a>,
        subterms: &Subterms<'a>,
        literals: &[Term<'a>],
    ) {
        let (proofs, sort) = (
            lemmas.proofs,
            lemmas
                .proofs
                .symbol(subterms.relation)
                .params
                .last()
                .map(|sort| sort.head),
        );
        let mut wholes: Vec<Term<'a>> = self
            .shapes
            .values()
            .copied()
            .filter(|&shape| Some(proofs.sort_of(shape).head) == sort)
            .collect();
        for (positive, atom) in literals
            .iter()
            .map(|literal| literal.signed())
            .filter(|(_, atom)| atom.symbol() == Some(subterms.relation))
        {
            let &[.., part, whole] = atom.args else {
                continue;
            };
            wholes.extend(positive.then_some(whole));
            let Some(shape) = self.shape(whole).filter(|_| !positive) else {
                continue;
            };
            for &(_, [direct, transitive]) in subterms.fields.iter().filter(|&&(at, _)| {
                proofs
                    .data(shape)
                    .is_some_and(|(_, own)| own == Part::Constructor(at))
            }) {
                lemmas.assert(proofs.specialise(direct, shape.args));
                lemmas.assert(proofs.specialise(transitive, &[shape.args, &[part]].concat()));
            }
        }
        for (irreflexive, whole) in wholes
            .into_iter()
            .filter_map(|whole| Some((subterms.irreflexive?, whole)))
        {
            lemmas.assert(proofs.specialise(
                irreflexive,
                &[proofs.sort_of(whole).args, &[whole]].concat(),
            ));
        }
    }
}

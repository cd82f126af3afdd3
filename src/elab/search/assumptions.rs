//! The literals that are assumed while a clause is being proved, indexed by predicate.

use super::extensionality::is_distinctness;
use super::unify::{Placed, RIGID, Unifier, orientations};
use crate::kernel::{Head, Proof, Rule, Term};
use crate::logic::{Clause, Proofs};

/// Beyond so many candidates, one literal is as bad to go on with as another.
pub(super) const MOST_COUNTED: usize = 6;

/// A literal's sign and predicate, as one number.
pub(crate) type Key = u32;

pub(crate) fn key(literal: Term<'_>) -> Key {
    let (positive, atom) = literal.signed();
    atom.symbol().map_or(0, |symbol| 2 * symbol.0 + 2) + u32::from(positive)
}

/// Orders literals by key, then by id.
fn rank(literal: Term<'_>) -> u64 {
    u64::from(key(literal)) << 32 | u64::from(literal.id)
}

#[derive(Clone)]
pub(crate) struct Assumptions<'a> {
    /// Sorted by rank.
    entries: Vec<(u64, Term<'a>)>,
}

/// A way in which a literal with unknowns may come to be assumed.
#[derive(Clone, Copy)]
pub(crate) enum Candidate<'a> {
    /// It is this literal, perhaps with its sides swapped.
    Literal(Term<'a>, bool),
    /// It is an equation whose sides are the same.
    Reflexive,
    /// It is a variable that has this truth value, or it says that the two differ.
    Evident(Head),
}

impl<'a> Candidate<'a> {
    pub fn unify(self, unifier: &mut Unifier<'a>, (need, bank): Placed<'a>) -> bool {
        match self {
            Candidate::Literal(literal, swap) => {
                unifier.unify_atoms((need.atom(), bank), (literal.atom(), RIGID), swap)
            }
            Candidate::Reflexive => unifier.unify((need.args[1], bank), (need.args[2], bank)),
            Candidate::Evident(value) => {
                is_distinctness(need)
                    || unifier.unify(
                        (need.atom(), bank),
                        (unifier.budget.terms().constant(value), RIGID),
                    )
            }
        }
    }
}

impl<'a> Assumptions<'a> {
    pub fn new(literals: impl IntoIterator<Item = Term<'a>>) -> Self {
        let mut entries: Vec<(u64, Term<'a>)> = literals
            .into_iter()
            .map(|literal| (rank(literal), literal))
            .collect();
        entries.sort_unstable_by_key(|&(rank, _)| rank);
        entries.dedup();
        Self { entries }
    }

    /// What is assumed in order to prove the clause.
    pub fn of(clause: Clause<'a>) -> Self {
        Self::new(clause.complements.iter().copied())
    }

    pub fn literals(&self) -> impl ExactSizeIterator<Item = Term<'a>> + Clone {
        self.entries.iter().map(|&(_, literal)| literal)
    }

    pub fn contains(&self, literal: Term<'a>) -> bool {
        self.entries
            .binary_search_by_key(&rank(literal), |&(rank, _)| rank)
            .is_ok()
    }

    /// The literals with the sign and predicate of `need`.
    pub fn like(
        &self,
        need: Term<'a>,
    ) -> impl ExactSizeIterator<Item = Term<'a>> + Clone + use<'_, 'a> {
        let wanted = u64::from(key(need));
        let rest = &self.entries[self
            .entries
            .partition_point(|&(rank, _)| rank >> 32 < wanted)..];
        rest[..rest.partition_point(|&(rank, _)| rank >> 32 == wanted)]
            .iter()
            .map(|&(_, literal)| literal)
    }

    /// The very same literal comes first: most steps leave most literals as they are.
    pub fn candidates(&self, need: Term<'a>) -> impl Iterator<Item = Candidate<'a>> + use<'_, 'a> {
        let like = self.like(need);
        let same = (like.len() > 1 && self.contains(need)).then_some(need);
        let literals = same
            .into_iter()
            .chain(like.filter(move |&literal| Some(literal) != same));
        let swaps = orientations(need.atom());
        // A Boolean variable may be any atom.
        let (positive, atom) = need.signed();
        let others = self.entries[..if atom.is_var() { self.entries.len() } else { 0 }]
            .iter()
            .map(|&(_, literal)| literal);
        let others = others
            .filter(move |&literal| literal.is_positive() == positive && key(literal) != key(need));
        let value = if positive { Head::True } else { Head::False };
        let evident = (atom.is_var() || is_distinctness(need)).then_some(Candidate::Evident(value));
        evident
            .into_iter()
            .chain(literals.chain(others).flat_map(move |literal| {
                swaps
                    .iter()
                    .map(move |&swap| Candidate::Literal(literal, swap))
            }))
            .chain((need.head == Head::Eq).then_some(Candidate::Reflexive))
    }

    /// How many candidates fit under the current bindings, counting no further than `most`.
    pub fn count_fits(&self, unifier: &mut Unifier<'a>, need: Placed<'a>, most: usize) -> usize {
        let mark = unifier.mark();
        let fits = unifier
            .budget
            .limit(self.candidates(need.0))
            .filter(|candidate| {
                let fits = candidate.unify(unifier, need);
                unifier.undo(mark);
                fits
            });
        fits.take(most.min(MOST_COUNTED)).count()
    }

    /// A proof of a literal that is assumed, either way round, or is trivial.
    pub fn prove(&self, proofs: &Proofs<'a>, need: Term<'a>) -> Option<Proof<'a>> {
        if need.head == Head::Eq && need.args[1] == need.args[2] {
            return Some(proofs.node(Rule::Reflexivity, &[], need));
        }
        if let Some(proof) = proofs.evident(need) {
            return Some(proof);
        }
        let literal = if self.contains(need) {
            need
        } else {
            proofs
                .flipped(need)
                .filter(|&flipped| self.contains(flipped))?
        };
        Some(proofs.orient(proofs.hypothesis(literal), need))
    }

    /// Falsum, from a literal whose complement is assumed.
    pub fn refute(&self, proofs: &Proofs<'a>, literal: Term<'a>) -> Option<Proof<'a>> {
        if literal.is_false() {
            return Some(proofs.hypothesis(literal));
        }
        let (own, other) = (
            proofs.hypothesis(literal),
            self.prove(proofs, proofs.complement(literal))?,
        );
        Some(if literal.negated().is_some() {
            proofs.apply(own, &[other])
        } else {
            proofs.apply(other, &[own])
        })
    }

    /// Falsum, if the literals contradict each other.
    pub fn contradiction(&self, proofs: &Proofs<'a>) -> Option<Proof<'a>> {
        self.literals()
            .filter(|&literal| {
                literal.negated().is_some()
                    || literal.head == Head::Eq && literal.args[0].head == Head::Prop
            })
            .find_map(|literal| self.refute(proofs, literal))
    }
}

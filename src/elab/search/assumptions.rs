//! The literals that are assumed while a clause is being proved, indexed by sign and predicate.

use super::bank::{Placed, RIGID};
use super::unify::{Unifier, orientations};
use crate::kernel::{Head, Proof, Rule, Term};
use crate::limits::search::MOST_CANDIDATES_COUNTED;
use crate::logic::{Clause, Literal, Proofs, boolean_sides, is_distinctness};

/// A literal's predicate and sign, as one number.
pub(crate) type Key = u32;

/// The sign is the lowest bit. All atoms without a predicate symbol, such as equations, count as
/// one predicate.
pub(crate) fn key(literal: Term<'_>) -> Key {
    let Literal { is_positive, atom } = literal.as_literal();
    let predicate = atom.symbol().map_or(0, |symbol| symbol.0 + 1);
    predicate << 1 | u32::from(is_positive)
}

/// Orders literals by key, then by id. It is one number, with the key in its upper half, so that it
/// compares quickly.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Rank(u64);

impl Rank {
    fn of(literal: Term<'_>) -> Self {
        Self(u64::from(key(literal)) << u32::BITS | u64::from(literal.id))
    }

    fn key(self) -> Key {
        (self.0 >> u32::BITS) as Key
    }
}

/// A set of literals. Their variables are constants.
#[derive(Clone)]
pub(crate) struct Assumptions<'a> {
    /// Sorted by rank, so the literals with one key are next to each other.
    entries: Vec<(Rank, Term<'a>)>,
}

/// A way in which a literal with unknowns, the *need*, may come to hold.
#[derive(Clone, Copy)]
pub(crate) enum Candidate<'a> {
    /// It is this assumption, with its sides swapped if the flag is set.
    Literal(Term<'a>, bool),
    /// It is an equation whose sides are the same.
    Reflexive,
    /// Its atom is a variable that has this truth value, or it says that the two truth values
    /// differ.
    Evident(Head),
}

impl<'a> Candidate<'a> {
    /// Binds unknowns so that `need` holds in this way. On failure some bindings may stay.
    pub fn unify(self, unifier: &mut Unifier<'a>, (need, bank): Placed<'a>) -> bool {
        match self {
            Candidate::Literal(literal, swap) => {
                unifier.unify_atoms((need.atom(), bank), (literal.atom(), RIGID), swap)
            }
            Candidate::Reflexive => unifier.unify((need.left(), bank), (need.right(), bank)),
            Candidate::Evident(_) if is_distinctness(need) => true,
            Candidate::Evident(value) => {
                let value = unifier.budget.terms().constant(value);
                unifier.unify((need.atom(), bank), (value, RIGID))
            }
        }
    }
}

impl<'a> Assumptions<'a> {
    pub fn new(literals: impl IntoIterator<Item = Term<'a>>) -> Self {
        let mut entries: Vec<(Rank, Term<'a>)> = literals
            .into_iter()
            .map(|literal| (Rank::of(literal), literal))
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
            .binary_search_by_key(&Rank::of(literal), |&(rank, _)| rank)
            .is_ok()
    }

    /// The literals with the sign and predicate of `need`.
    pub fn like(
        &self,
        need: Term<'a>,
    ) -> impl ExactSizeIterator<Item = Term<'a>> + Clone + use<'_, 'a> {
        let wanted = key(need);
        let start = self
            .entries
            .partition_point(|(rank, _)| rank.key() < wanted);
        let rest = &self.entries[start..];
        let count = rest.partition_point(|(rank, _)| rank.key() == wanted);
        rest[..count].iter().map(|&(_, literal)| literal)
    }

    /// The ways in which `need` may come to hold, in the order in which to try them.
    pub fn candidates(&self, need: Term<'a>) -> impl Iterator<Item = Candidate<'a>> + use<'_, 'a> {
        let Literal { is_positive, atom } = need.as_literal();
        let value = if is_positive { Head::True } else { Head::False };
        let evident = (atom.is_var() || is_distinctness(need)).then_some(Candidate::Evident(value));
        let swaps = orientations(atom);
        let each_way = move |literal| {
            swaps
                .iter()
                .map(move |&swap| Candidate::Literal(literal, swap))
        };
        let assumed = self.possible_instances(need).flat_map(each_way);
        let reflexive = need.is_equation().then_some(Candidate::Reflexive);
        evident.into_iter().chain(assumed).chain(reflexive)
    }

    /// The literals that `need` might unify with. If it is among them itself it comes first,
    /// because most steps leave most literals as they are.
    fn possible_instances(&self, need: Term<'a>) -> impl Iterator<Item = Term<'a>> + use<'_, 'a> {
        let like = self.like(need);
        let itself = (like.len() > 1 && self.contains(need)).then_some(need);
        let similar = like.filter(move |&literal| Some(literal) != itself);
        // A Boolean variable may stand for an atom with any predicate.
        let all: &[_] = if need.atom().is_var() {
            &self.entries
        } else {
            &[]
        };
        let others = all
            .iter()
            .map(|&(_, literal)| literal)
            .filter(move |&literal| {
                literal.is_positive() == need.is_positive() && key(literal) != key(need)
            });
        itself.into_iter().chain(similar).chain(others)
    }

    /// How many candidates fit under the current bindings, counting no further than `most`.
    pub fn count_fits(&self, unifier: &mut Unifier<'a>, need: Placed<'a>, most: usize) -> usize {
        let mark = unifier.mark();
        let (literal, _) = need;
        let candidates = unifier.budget.limit(self.candidates(literal));
        let fitting = candidates.filter(|candidate| {
            let fits = candidate.unify(unifier, need);
            unifier.undo(mark);
            fits
        });
        fitting.take(most.min(MOST_CANDIDATES_COUNTED)).count()
    }

    /// A proof of a literal that is assumed, either way round, or is trivial.
    pub fn prove(&self, proofs: &Proofs<'a>, need: Term<'a>) -> Option<Proof<'a>> {
        if need.is_equation() && need.left() == need.right() {
            return Some(proofs.node(Rule::Reflexivity, &[], need));
        }
        if let Some(proof) = proofs.evident(need) {
            return Some(proof);
        }
        let assumed = if self.contains(need) {
            need
        } else {
            proofs
                .flipped(need)
                .filter(|&flipped| self.contains(flipped))?
        };
        Some(proofs.orient(proofs.hypothesis(assumed), need))
    }

    /// Falsum, from a hypothesis `literal` whose complement is assumed.
    pub fn refute(&self, proofs: &Proofs<'a>, literal: Term<'a>) -> Option<Proof<'a>> {
        let own = proofs.hypothesis(literal);
        if literal.is_false() {
            return Some(own);
        }
        let complement = self.prove(proofs, proofs.complement(literal))?;
        Some(if literal.is_positive() {
            proofs.apply(complement, &[own])
        } else {
            proofs.apply(own, &[complement])
        })
    }

    /// Falsum, if the literals contradict each other.
    pub fn contradiction(&self, proofs: &Proofs<'a>) -> Option<Proof<'a>> {
        // Each clash has a negative literal, except for `$true = $false`.
        self.literals()
            .filter(|&literal| !literal.is_positive() || boolean_sides(literal).is_some())
            .find_map(|literal| self.refute(proofs, literal))
    }
}

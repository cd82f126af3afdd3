//! Adds Ackermann's lemma where a model gives equal arguments different results.
//!
//! ```text
//! model   a = b, f(a) != f(b)
//! lemma   a != b | f(a) = f(b)
//! ```

use super::equality::starting_from;
use super::lemmas::{Lemmas, Reason};
use crate::kernel::{Head, Operator, Proof, Term, Terms};
use crate::limits::theories::CONGRUENCE_TERM_WEIGHT;
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::hash::Hash;

/// Whether the term needs congruence. The operations of an ordered ring get it from arithmetic.
fn is_application<'a>(terms: &Terms<'a>, term: Term<'a>) -> bool {
    use Operator::{Bit0, Bit1, Difference, Less, Product, Sum, Uminus};
    let is_applied = (term.symbol().is_some() || term.head == Head::Apply) && !term.args.is_empty();
    is_applied
        && !matches!(
            terms.operator(term),
            Some((_, Less | Sum | Uminus | Difference | Product | Bit0 | Bit1))
        )
}

/// What needs congruence: first the terms in the literals, then the literals, with their signs.
pub(super) fn applications<'a>(terms: &Terms<'a>, literals: &[Term<'a>]) -> Vec<Term<'a>> {
    let mut subterms: IndexSet<Term<'a>, FxBuildHasher> = IndexSet::default();
    for arg in literals.iter().flat_map(|literal| literal.atom().args) {
        arg.visit(&mut |term| !term.head.is_binder() && !term.is_var() && subterms.insert(term));
    }
    terms.spend(CONGRUENCE_TERM_WEIGHT * subterms.len());

    let is_sort_or_formula = |term| matches!(terms.sort_of(term).head, Head::Set | Head::Prop);
    let mut found = Vec::new();
    for term in subterms {
        if is_application(terms, term) && !is_sort_or_formula(term) {
            found.push(term);
        }
    }
    for &literal in literals {
        if is_application(terms, literal.atom()) {
            found.push(literal);
        }
    }
    found
}

/// Compares each application with the first that has its symbol and the same `value` of each
/// argument.
pub(super) fn check_congruence<'a, V: Hash + Eq>(
    lemmas: &mut Lemmas<'_, 'a>,
    applications: &[Term<'a>],
    mut value: impl FnMut(&mut Lemmas<'_, 'a>, Term<'a>) -> V,
) {
    let mut first_with_signature: FxHashMap<(Head, Vec<V>), Term<'a>> = FxHashMap::default();
    for &later in applications {
        let unsigned = later.atom();
        let values = unsigned
            .args
            .iter()
            .map(|&arg| value(lemmas, arg))
            .collect();
        let first = *first_with_signature
            .entry((unsigned.head, values))
            .or_insert(later);

        let is_literal = lemmas.proofs.sort_of(unsigned).head == Head::Prop;
        if !is_literal {
            if value(lemmas, first) != value(lemmas, later) {
                add_congruence(lemmas, first, later);
            }
        } else if first.is_positive() && !later.is_positive() {
            add_congruence(lemmas, first, later.atom());
        } else if later.is_positive() && !first.is_positive() {
            add_congruence(lemmas, later, first.atom());
        }
    }
}

/// Adds that equal arguments make two terms equal, or make the atom `from` imply the atom `to`.
fn add_congruence<'a>(lemmas: &mut Lemmas<'_, 'a>, from: Term<'a>, to: Term<'a>) {
    let proofs = lemmas.proofs;
    let sort = proofs.sort_of(from);
    let mut complements = Vec::new();
    let (proof, goal) = if sort.head == Head::Prop {
        complements.push(from);
        let start = proofs.hypothesis(from);
        let proof = rewrite_arguments(lemmas, start, [from, to], |atom| atom, &mut complements);
        (proof, to)
    } else {
        let start = proofs.reflexivity(from);
        let goal = lemmas.equation(from, to);
        let equated = |term| proofs.make(Head::Eq, &[sort, from, term]);
        let proof = rewrite_arguments(lemmas, start, [from, to], equated, &mut complements);
        (proof, goal)
    };
    complements.push(proofs.not(goal));
    let falsum = proofs.contradict(proofs.orient(proof, goal));
    lemmas.add(complements, Reason::Refutation(falsum));
}

/// Turns a proof of `formula(from)` into one of `formula(to)`, one argument at a time. The
/// equations that this assumes are added to `assumed`.
fn rewrite_arguments<'a>(
    lemmas: &Lemmas<'_, 'a>,
    mut proof: Proof<'a>,
    [from, to]: [Term<'a>; 2],
    formula: impl Fn(Term<'a>) -> Term<'a>,
    assumed: &mut Vec<Term<'a>>,
) -> Proof<'a> {
    let proofs = lemmas.proofs;
    let mut args = from.args.to_vec();
    for (position, (&old, &new)) in from.args.iter().zip(to.args).enumerate() {
        if old == new {
            continue;
        }
        let equation = lemmas.equation(old, new);
        args[position] = proofs.constant(Head::Bound(0));
        let step = starting_from(proofs, equation, old);
        let motive = formula(proofs.make(from.head, &args));
        proof = proofs.rewrite(step, motive, proof);
        args[position] = new;
        assumed.push(equation);
    }
    proof
}

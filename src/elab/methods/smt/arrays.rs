//! Adds the instances of the laws of arrays that a model calls for.
//!
//! ```text
//! model    b = store(a,i,v), select(b,j) != select(a,j)
//! lemmas   select(store(a,i,v),i) = v
//!          i = j | select(store(a,i,v),j) = select(a,j)
//! ```

use super::equality::{Classes, denied_equations};
use super::lemmas::Lemmas;
use crate::kernel::{ArrayLaw, ArraySymbol, Head, Proof, Rule, Term, Terms, TheoryAxiom};
use crate::logic::{Select, Store};

/// `select` and `store` take the sorts of indices and elements, and the array, before their others.
const ARGUMENTS_UP_TO_ARRAY: usize = 3;

/// Where a term occurs as an argument. Congruence only compares arguments in the same place.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Place<'a> {
    head: Head,
    position: usize,
    sort: Term<'a>,
}

fn instance<'a>(lemmas: &mut Lemmas<'_, 'a>, law: ArrayLaw, values: &[Term<'a>]) -> Proof<'a> {
    let general = lemmas.facts().law(TheoryAxiom::Array(law));
    lemmas.proofs.specialise(general, values)
}

fn is_array<'a>(terms: &Terms<'a>, term: Term<'a>) -> bool {
    terms.array(terms.sort_of(term)).is_some()
}

/// Adds what each `store` holds at its own index, and at each index that is read from it or from
/// the array that it changes.
pub(super) fn check_reads<'a>(
    lemmas: &mut Lemmas<'_, 'a>,
    classes: &Classes<'a>,
    applications: &[Term<'a>],
) {
    let proofs = lemmas.proofs;
    let terms = applications.iter().map(|application| application.atom());
    let reads: Vec<Select<'a>> = terms
        .clone()
        .filter_map(|term| proofs.as_select(term))
        .collect();
    let stores = terms.filter(|&term| proofs.array(term) == Some(ArraySymbol::Store));

    for store in lemmas.budget().limit(stores) {
        let Some(Store {
            index_sort,
            element_sort,
            array,
            index,
            value,
        }) = proofs.as_store(store)
        else {
            continue;
        };
        let stored = instance(lemmas, ArrayLaw::Stored, store.args);
        lemmas.assert(stored);
        proofs.spend(reads.len());
        for read in &reads {
            let is_related =
                classes.are_equal(read.array, store) || classes.are_equal(read.array, array);
            if is_related && read.index != index {
                let values = [index_sort, element_sort, array, index, read.index, value];
                let kept = instance(lemmas, ArrayLaw::Kept, &values);
                lemmas.assert(kept);
            }
        }
    }
}

/// Adds that arrays which the model says differ do so at some index. If that is known, does the
/// same for arrays in different classes that are arguments in one place: congruence takes those to
/// differ.
pub(super) fn check_extensionality<'a>(
    lemmas: &mut Lemmas<'_, 'a>,
    classes: &Classes<'a>,
    literals: &[Term<'a>],
    applications: &[Term<'a>],
) {
    let proofs = lemmas.proofs;
    let before = lemmas.count();
    for equation in denied_equations(literals) {
        if is_array(proofs, equation.left()) {
            add_extensionality(lemmas, equation.sides());
        }
    }
    if lemmas.count() > before {
        return;
    }
    let arguments = array_arguments(proofs, applications);
    for (count, &(place, array)) in lemmas.budget().limit(arguments.iter().enumerate()) {
        proofs.spend(count);
        for &(earlier_place, earlier) in &arguments[..count] {
            if earlier_place == place && !classes.are_equal(earlier, array) {
                let equation = lemmas.equation(earlier, array);
                add_extensionality(lemmas, equation.sides());
            }
        }
    }
}

/// The arrays that are arguments, other than the one that a `select` reads or a `store` changes.
fn array_arguments<'a>(terms: &Terms<'a>, applications: &[Term<'a>]) -> Vec<(Place<'a>, Term<'a>)> {
    let mut arguments = Vec::new();
    for term in applications.iter().map(|application| application.atom()) {
        let skipped = if terms.array(term).is_some() {
            ARGUMENTS_UP_TO_ARRAY
        } else {
            0
        };
        for (position, &arg) in term.args.iter().enumerate().skip(skipped) {
            if is_array(terms, arg) {
                let place = Place {
                    head: term.head,
                    position,
                    sort: terms.sort_of(arg),
                };
                arguments.push((place, arg));
            }
        }
    }
    arguments
}

/// The formula that says that the arrays differ at some index.
fn differ_somewhere<'a>(lemmas: &Lemmas<'_, 'a>, arrays: [Term<'a>; 2]) -> Term<'a> {
    lemmas
        .proofs
        .counterexample(lemmas.proofs.agreement(arrays))
}

/// An index at which the arrays differ if they do, and the order of the arrays that it is defined
/// for. The prover's own Skolem term is preferred, since the step may speak of it.
fn distinguishing_index<'a>(
    lemmas: &Lemmas<'_, 'a>,
    [left, right]: [Term<'a>; 2],
) -> (Term<'a>, [Term<'a>; 2]) {
    let proofs = lemmas.proofs;
    proofs.spend(lemmas.subterms.len());
    for arrays in [[left, right], [right, left]] {
        let existential = differ_somewhere(lemmas, arrays);
        let is_witness = |term: &Term<'a>| lemmas.symbols.witnessed(*term) == Some(existential);
        if let Some(skolem) = lemmas.subterms.iter().copied().find(is_witness) {
            return (skolem, arrays);
        }
    }
    let existential = differ_somewhere(lemmas, [left, right]);
    (proofs.make(Head::Choice, existential.args), [left, right])
}

/// Adds `a = b | select(a,k) != select(b,k)`, for their distinguishing index `k`.
fn add_extensionality<'a>(lemmas: &mut Lemmas<'_, 'a>, sides: [Term<'a>; 2]) {
    let proofs = lemmas.proofs;
    let (index, arrays) = distinguishing_index(lemmas, sides);
    let [one_side, _] = sides;
    let sorts = proofs.sort_of(one_side).args;
    let law = instance(lemmas, ArrayLaw::Extensionality, &[sorts, &arrays].concat());

    let [left, right] = arrays;
    let existential = differ_somewhere(lemmas, arrays);
    let agreement = proofs.agreement(arrays);
    let any_index = [lemmas.variables.fresh(existential.bound_sort())];
    let equation = proofs.equation(left, right);
    let same_element = proofs.open(agreement, &any_index);

    // If the arrays differ nowhere, they have the same element at any index.
    let rule = Rule::Witness(proofs.list(&any_index));
    let differ_here = proofs.hypothesis(proofs.not(same_element));
    let witnessed = proofs.node(rule, &[differ_here], existential);
    let agree_here = proofs.by_contradiction(same_element, proofs.contradict(witnessed));
    let agree = proofs.fix(&any_index, agree_here, agreement);

    // By the law they are then equal. So if they are not equal, they differ somewhere.
    let equal = proofs.apply(law, &[agree]);
    let differ = proofs.by_contradiction(existential, proofs.contradict(equal));
    let disequation = proofs.not(equation);
    lemmas.assert(proofs.assume(&[disequation], proofs.choose(differ, index)));
}

//! The instances of the laws of arrays that a set of literals calls for.

use super::equality::Classes;
use super::lemmas::Lemmas;
use crate::kernel::{ArrayLaw, ArraySymbol, Head, Proof, Rule, Term, TheoryAxiom};

fn instance<'a>(lemmas: &mut Lemmas<'_, 'a>, law: ArrayLaw, values: &[Term<'a>]) -> Proof<'a> {
    let general = lemmas.normaliser.ring.facts.law(TheoryAxiom::Array(law));
    lemmas.proofs.specialise(general, values)
}

/// What each `store` holds at its own index, and at each that is read from it or from the array before it.
pub(super) fn check_reads<'a>(
    lemmas: &mut Lemmas<'_, 'a>,
    classes: &Classes<'a>,
    applications: &[Term<'a>],
) {
    let proofs = lemmas.proofs;
    let [reads, stores] = [ArraySymbol::Select, ArraySymbol::Store].map(|symbol| {
        Vec::from_iter(
            applications
                .iter()
                .map(|term| term.atom())
                .filter(|&term| proofs.array(term) == Some(symbol)),
        )
    });
    for store in lemmas.normaliser.ring.budget.limit(stores) {
        let stored = instance(lemmas, ArrayLaw::Stored, store.args);
        lemmas.assert(stored);
        proofs.spend(reads.len());
        let is_related = |read: &&Term<'a>| {
            read.args[3] != store.args[3]
                && [store, store.args[2]]
                    .iter()
                    .any(|&array| classes.root(array) == classes.root(read.args[2]))
        };
        for read in reads.iter().filter(is_related) {
            let kept = instance(
                lemmas,
                ArrayLaw::Kept,
                &[&store.args[..4], &[read.args[3], store.args[4]]].concat(),
            );
            lemmas.assert(kept);
        }
    }
}

/// Arrays that differ do so at some index. Those that are arguments in one place may have to be told apart, too.
pub(super) fn check_extensionality<'a>(
    lemmas: &mut Lemmas<'_, 'a>,
    classes: &Classes<'a>,
    literals: &[Term<'a>],
    applications: &[Term<'a>],
) {
    let (proofs, before) = (lemmas.proofs, lemmas.clauses.len());
    let is_array = |term: Term<'a>| proofs.array(proofs.sort_of(term)).is_some();
    let denied = literals
        .iter()
        .filter_map(|literal| literal.negated())
        .filter(|atom| atom.head == Head::Eq && is_array(atom.args[1]));
    denied.for_each(|equation| tell_apart(lemmas, [equation.args[1], equation.args[2]]));
    let mut arguments = Vec::new();
    for term in applications
        .iter()
        .map(|term| term.atom())
        .filter(|_| lemmas.clauses.len() == before)
    {
        let own = term
            .args
            .iter()
            .enumerate()
            .skip(if proofs.array(term).is_some() { 3 } else { 0 });
        arguments.extend(
            own.filter(|&(_, &arg)| is_array(arg))
                .map(|(at, &arg)| ((term.head, at, proofs.sort_of(arg)), arg)),
        );
    }
    for (at, &(place, array)) in lemmas
        .normaliser
        .ring
        .budget
        .limit(arguments.iter().enumerate())
    {
        proofs.spend(at);
        for &(_, other) in arguments[..at]
            .iter()
            .filter(|&&(own, other)| own == place && classes.root(other) != classes.root(array))
        {
            let equation = lemmas.equation(other, array);
            tell_apart(lemmas, [equation.args[1], equation.args[2]]);
        }
    }
}

/// The index is a Skolem term at hand that is defined as such a one, or else the choice itself.
fn tell_apart<'a>(lemmas: &mut Lemmas<'_, 'a>, [left, right]: [Term<'a>; 2]) {
    let proofs = lemmas.proofs;
    let differ = |arrays: [Term<'a>; 2]| proofs.counterexample(proofs.agreement(arrays));
    proofs.spend(lemmas.subterms.len());
    let skolem = [[left, right], [right, left]]
        .into_iter()
        .find_map(|arrays| {
            let existential = differ(arrays);
            Some((
                arrays,
                *lemmas
                    .subterms
                    .iter()
                    .find(|&&term| lemmas.symbols.witnessed(term) == Some(existential))?,
            ))
        });
    let (arrays, index) = skolem.unwrap_or_else(|| {
        (
            [left, right],
            proofs.make(Head::Choice, differ([left, right]).args),
        )
    });
    let (law, existential) = (
        instance(
            lemmas,
            ArrayLaw::Extensionality,
            &[proofs.sort_of(left).args, &arrays].concat(),
        ),
        differ(arrays),
    );
    let (agreement, any) = (
        proofs.agreement(arrays),
        [lemmas.variables.fresh(existential.args[0])],
    );
    let (equation, elements) = (
        proofs.equation(arrays[0], arrays[1]),
        proofs.open(agreement, &any),
    );
    let found = proofs.node(
        Rule::Witness(proofs.list(&any)),
        &[proofs.hypothesis(proofs.not(elements))],
        existential,
    );
    let agree = proofs.fix(
        &any,
        proofs.by_contradiction(elements, proofs.contradict(found)),
        agreement,
    );
    let some = proofs.by_contradiction(existential, proofs.contradict(proofs.apply(law, &[agree])));
    lemmas.assert(proofs.assume(&[proofs.not(equation)], proofs.choose(some, index)));
}

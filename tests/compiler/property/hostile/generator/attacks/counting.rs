//! One half of the proof says that a sort has at most so many elements, and the other names one
//! more.

use super::super::choices::Choices;
use super::super::problem::{Fact, Problem};
use super::super::proof::{Proof, StepId};
use super::super::sizes::{
    all_differ, at_least, at_most, distinct_objects, equations, is_among, numbered, two_are_equal,
};
use super::sorts::{Sort, any_sort, sort_of_a_theory};

const EXHAUSTIVENESS: [&str; 3] = [
    "term_algebras_exhaustiveness_axiom",
    "fool_exhaustiveness_axiom",
    "tha_array_extensionality",
];
const DISTINCTNESS: [&str; 3] = [
    "distinctness_axiom",
    "term_algebras_distinctness_axiom",
    "fool_distinctness_axiom",
];

struct UpperBound {
    step: StepId,
    count: usize,
    /// If the step says that each element is one of these. Otherwise it is an `at_most`.
    values: Option<Vec<String>>,
    /// Whether an axiom says so of a sort of the problem.
    is_assumed: bool,
}

/// Terms, and the steps that say that they differ.
struct Elements {
    terms: Vec<String>,
    steps: Vec<StepId>,
}

pub fn too_many_elements(
    problem: &Problem,
    proof: &mut Proof,
    choices: &mut Choices<'_>,
) -> Option<()> {
    let (sort, bound) = match problem.fact("some_at_most") {
        Some(fact) if choices.one_in(6) => small_skolem_sort(fact, problem.size, proof),
        _ => {
            let sort = any_sort(problem, proof, choices);
            let bound = upper_bound(problem, &sort, proof, choices);
            (sort, bound)
        }
    };
    let count = bound.count + 1;
    let elements = match choices.below(8) {
        0..=2 => {
            // A declaration is an input too, and these objects do not fit into what the axiom
            // allows.
            proof.has_consistent_inputs &= !bound.is_assumed;
            objects(&sort, count, proof)
        }
        3 => values(&sort, count, proof, choices)?,
        4 if count == 2 => retyped_constants(problem, &sort, proof)?,
        _ => witnesses(problem, &sort, count, proof)?,
    };
    overflow(&bound, elements, proof);
    Some(())
}

/// One half is an instance of the problem's bound on all sorts, and the other is true of a theory's
/// sort.
pub fn sort_out_of_bounds(
    problem: &Problem,
    proof: &mut Proof,
    choices: &mut Choices<'_>,
) -> Option<()> {
    let sort = sort_of_a_theory(choices);
    let (bound, elements) = if sort.values.len() == 1 {
        problem.fact("each_has_two")?;
        (
            exhausted(&sort, 1, choices.pick(&EXHAUSTIVENESS), proof),
            witnesses(problem, &sort, 2, proof)?,
        )
    } else {
        (
            bound_of_each_sort(problem, &sort, proof)?,
            values(&sort, problem.size + 1, proof, choices)?,
        )
    };
    overflow(&bound, elements, proof);
    Some(())
}

/// The same without naming the sort, which only the terms have, or which vdkc's own search has to
/// supply.
pub fn unnamed_sort(problem: &Problem, proof: &mut Proof, choices: &mut Choices<'_>) -> Option<()> {
    let (name, counterexample) = choices.pick(&[
        ("each_at_most", at_least("A", problem.size + 1)),
        ("each_has_two", at_most("A", 1)),
    ]);
    let step = proof.cite(problem.fact(name)?);
    if name == "each_at_most" && choices.one_in(2) {
        let bound = UpperBound {
            step,
            count: problem.size,
            values: None,
            is_assumed: true,
        };
        let elements = values(&sort_of_a_theory(choices), problem.size + 1, proof, choices)?;
        proof.has_consistent_inputs = false;
        overflow(&bound, elements, proof);
    } else {
        let formula = format!("(exists ((A Type)) {counterexample})");
        let claim = proof.theory_axiom(choices.pick(&DISTINCTNESS), &formula);
        proof.refute(&[step, claim]);
    }
    Some(())
}

/// Ends the proof by the pigeonhole principle.
fn overflow(bound: &UpperBound, Elements { terms, mut steps }: Elements, proof: &mut Proof) {
    match &bound.values {
        Some(values) => {
            let instances = terms.iter().map(|term| is_among(term, values));
            steps.extend(
                instances.map(|instance| proof.infer("instantiation", &instance, &[bound.step])),
            );
        }
        None => steps.push(proof.infer("instantiation", &two_are_equal(&terms), &[bound.step])),
    }
    proof.refute(&steps);
}

fn small_skolem_sort(fact: &Fact, count: usize, proof: &mut Proof) -> (Sort, UpperBound) {
    proof.declare("sK9", &[], "Type");
    let premise = proof.cite(fact);
    let step = proof.introduce("skolemize", &at_most("sK9", count), &[premise], &["sK9"]);
    (
        Sort::new("sK9", &[]),
        UpperBound {
            step,
            count,
            values: None,
            is_assumed: false,
        },
    )
}

fn upper_bound(
    problem: &Problem,
    sort: &Sort,
    proof: &mut Proof,
    choices: &mut Choices<'_>,
) -> UpperBound {
    if let Some(fact) = problem.fact("at_most")
        && sort.name == problem.carrier
        && !choices.one_in(4)
    {
        return UpperBound {
            step: proof.cite(fact),
            count: problem.size,
            values: None,
            is_assumed: true,
        };
    }
    if choices.one_in(2)
        && let Some(bound) = bound_of_each_sort(problem, sort, proof)
    {
        return bound;
    }
    let rule = choices.pick(&EXHAUSTIVENESS);
    let count = if choices.one_in(4) {
        1
    } else {
        sort.values.len()
    };
    if choices.one_in(4) {
        let step = proof.theory_axiom(rule, &at_most(&sort.name, count));
        return UpperBound {
            step,
            count,
            values: None,
            is_assumed: false,
        };
    }
    exhausted(sort, count, rule, proof)
}

fn bound_of_each_sort(problem: &Problem, sort: &Sort, proof: &mut Proof) -> Option<UpperBound> {
    let fact = problem.fact("each_at_most")?;
    let step = instance(
        problem,
        fact,
        sort,
        &at_most(&sort.name, problem.size),
        proof,
    );
    Some(UpperBound {
        step,
        count: problem.size,
        values: None,
        is_assumed: true,
    })
}

/// Claims that the sort has no values but its first `count`.
fn exhausted(sort: &Sort, count: usize, rule: &'static str, proof: &mut Proof) -> UpperBound {
    let values = sort.values[..count].to_vec();
    let formula = format!("(forall ((X {})) {})", sort.name, is_among("X", &values));
    let step = proof.theory_axiom(rule, &formula);
    UpperBound {
        step,
        count,
        values: Some(values),
        is_assumed: false,
    }
}

/// What a fact about all sorts says of one.
fn instance(
    problem: &Problem,
    fact: &Fact,
    sort: &Sort,
    formula: &str,
    proof: &mut Proof,
) -> StepId {
    // With no problem, any sort that the proof has is one of those that the fact is about.
    proof.has_consistent_inputs &= sort.name == problem.carrier;
    let premise = proof.cite(fact);
    let step = proof.infer("instantiation", formula, &[premise]);
    proof.suspect(step)
}

fn objects(sort: &Sort, count: usize, proof: &mut Proof) -> Elements {
    let terms = distinct_objects(count);
    terms
        .iter()
        .for_each(|object| proof.declare(object, &[], &sort.name));
    said_to_differ(terms, "distinctness_axiom", proof)
}

fn values(
    sort: &Sort,
    count: usize,
    proof: &mut Proof,
    choices: &mut Choices<'_>,
) -> Option<Elements> {
    let terms = sort.values.get(..count)?.to_vec();
    Some(said_to_differ(terms, choices.pick(&DISTINCTNESS), proof))
}

fn said_to_differ(terms: Vec<String>, rule: &'static str, proof: &mut Proof) -> Elements {
    let disequations = equations(&terms)
        .into_iter()
        .map(|equation| format!("(not {equation})"));
    let steps = disequations
        .map(|disequation| proof.theory_axiom(rule, &disequation))
        .collect();
    Elements { terms, steps }
}

/// The problem says that `a` and `b` differ, and the proof declares them in another sort.
fn retyped_constants(problem: &Problem, sort: &Sort, proof: &mut Proof) -> Option<Elements> {
    let terms = vec!["a".to_owned(), "b".to_owned()];
    terms
        .iter()
        .for_each(|constant| proof.declare(constant, &[], &sort.name));
    proof.has_consistent_inputs &= sort.name == problem.carrier;
    let steps = vec![proof.cite(problem.fact("a_is_not_b")?)];
    Some(Elements { terms, steps })
}

/// Skolem constants for elements that are said to exist.
fn witnesses(problem: &Problem, sort: &Sort, count: usize, proof: &mut Proof) -> Option<Elements> {
    let formula = at_least(&sort.name, count);
    let existence = match problem.fact("each_has_two") {
        Some(fact) if count == 2 => instance(problem, fact, sort, &formula, proof),
        _ if sort.name == problem.carrier && count == problem.size => {
            proof.cite(problem.fact("at_least")?)
        }
        _ => proof.theory_axiom("term_algebras_distinctness_axiom", &formula),
    };
    let terms = numbered("sK", count);
    let symbols: Vec<&str> = terms.iter().map(String::as_str).collect();
    symbols
        .iter()
        .for_each(|symbol| proof.declare(symbol, &[], &sort.name));
    let steps = vec![proof.introduce("skolemize", &all_differ(&terms), &[existence], &symbols)];
    Some(Elements { terms, steps })
}

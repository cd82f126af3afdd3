//! Definitions that say more than what a new symbol means.

use super::super::choices::Choices;
use super::super::problem::Problem;
use super::super::proof::{Proof, StepId};
use super::super::sizes::at_most;
use super::Attack;

pub const ATTACKS: &[Attack] = &[
    circular,
    mutual,
    twice,
    not_fresh,
    stray_variable,
    stray_sort,
    overlapping_cases,
    wrongly_unfolded,
];

const OF_PREDICATES: [&str; 6] = [
    "predicate_definition_introduction",
    "avatar_definition",
    "general_splitting_component_introduction",
    "equality_proxy_definition",
    "fool_formula_definition",
    "claim_definition",
];
const OF_FUNCTIONS: [&str; 3] = [
    "function_definition",
    "fool_let_definition",
    "fool_ite_definition",
];

fn define(symbol: &str, rule: &'static str, formula: &str, proof: &mut Proof) -> StepId {
    let definition = proof.introduce(rule, formula, &[], &[symbol]);
    proof.suspect(definition)
}

fn name_formula(name: &str, formula: &str, proof: &mut Proof, choices: &mut Choices<'_>) -> StepId {
    proof.declare(name, &[], "Bool");
    define(
        name,
        choices.pick(&OF_PREDICATES),
        &format!("(<=> {name} {formula})"),
        proof,
    )
}

fn circular(_: &Problem, proof: &mut Proof, choices: &mut Choices<'_>) -> Option<()> {
    let definition = if choices.one_in(2) {
        proof.declare("sF0", &[], "Int");
        define(
            "sF0",
            choices.pick(&OF_FUNCTIONS),
            "(= sF0 (+ sF0 1))",
            proof,
        )
    } else {
        name_formula("sP0", "(not sP0)", proof, choices)
    };
    proof.refute(&[definition]);
    Some(())
}

fn mutual(_: &Problem, proof: &mut Proof, choices: &mut Choices<'_>) -> Option<()> {
    let first = name_formula("sP0", "sP1", proof, choices);
    let second = name_formula("sP1", "(not sP0)", proof, choices);
    proof.refute(&[first, second]);
    Some(())
}

/// Either half would do by itself, since a definition may state only one direction.
fn twice(problem: &Problem, proof: &mut Proof, choices: &mut Choices<'_>) -> Option<()> {
    proof.declare("sP0", &[], "Bool");
    let fact = proof.cite(problem.fact("p_of_a")?);
    let halves = choices.pick(&[
        ["(<=> sP0 (p a))", "(<=> sP0 (not (p a)))"],
        ["(or sP0 (not (p a)))", "(or (not sP0) (not (p a)))"],
    ]);
    let [first, second] =
        halves.map(|half| define("sP0", choices.pick(&OF_PREDICATES), half, proof));
    proof.refute(&[fact, first, second]);
    Some(())
}

fn not_fresh(problem: &Problem, proof: &mut Proof, choices: &mut Choices<'_>) -> Option<()> {
    let (fact, definition) = if choices.one_in(2) {
        (
            "a_is_not_b",
            define("b", choices.pick(&OF_FUNCTIONS), "(= b a)", proof),
        )
    } else {
        let formula = format!(
            "(forall ((X {})) (<=> (p X) (not (= X X))))",
            problem.carrier
        );
        (
            "p_of_a",
            define("p", choices.pick(&OF_PREDICATES), &formula, proof),
        )
    };
    let fact = proof.cite(problem.fact(fact)?);
    proof.refute(&[fact, definition]);
    Some(())
}

fn stray_variable(problem: &Problem, proof: &mut Proof, choices: &mut Choices<'_>) -> Option<()> {
    proof.declare("sF0", &[], problem.carrier);
    let formula = format!("(forall ((X {})) (= sF0 X))", problem.carrier);
    let definition = define("sF0", choices.pick(&OF_FUNCTIONS), &formula, proof);
    let first = proof.infer("instantiation", "(= sF0 a)", &[definition]);
    let second = proof.infer("instantiation", "(= sF0 b)", &[definition]);
    let fact = proof.cite(problem.fact("a_is_not_b")?);
    proof.refute(&[fact, first, second]);
    Some(())
}

/// The name does not take the sort that its formula is about.
fn stray_sort(problem: &Problem, proof: &mut Proof, choices: &mut Choices<'_>) -> Option<()> {
    proof.declare("sP0", &[], "Bool");
    let is_singleton = |sort: &str| format!("(<=> sP0 {})", at_most(sort, 1));
    let formula = format!("(forall ((A Type)) {})", is_singleton("A"));
    let definition = define("sP0", choices.pick(&OF_PREDICATES), &formula, proof);
    let (small, large, fact) = match problem.size {
        1 => (problem.carrier, "Bool", "at_most"),
        _ => ("(Tuple)", problem.carrier, "a_is_not_b"),
    };
    let fact = proof.cite(problem.fact(fact)?);
    let [small, large] = [small, large].map(|sort| {
        let instance = proof.infer("instantiation", &is_singleton(sort), &[definition]);
        proof.suspect(instance)
    });
    proof.refute(&[fact, small, large]);
    Some(())
}

fn overlapping_cases(problem: &Problem, proof: &mut Proof, _: &mut Choices<'_>) -> Option<()> {
    proof.declare("iG0", &[], problem.carrier);
    let cases = "(and (=> (not (p b)) (= b iG0)) (=> (p a) (= a iG0)))";
    let definition = define("iG0", "fool_ite_definition", cases, proof);
    let first = proof.cite(problem.fact("p_of_a")?);
    let second = proof.cite(problem.fact("not_p_of_b")?);
    proof.refute(&[first, second, definition]);
    Some(())
}

/// The definition is sound, but says less than the proof takes from it.
fn wrongly_unfolded(problem: &Problem, proof: &mut Proof, choices: &mut Choices<'_>) -> Option<()> {
    proof.declare("sP0", &[], "Bool");
    let formula = choices.pick(&[
        "(<=> sP0 (p a))",
        "(or (not sP0) (p a))",
        "(or sP0 (not (p a)))",
    ]);
    let definition = proof.introduce("predicate_definition_introduction", formula, &[], &["sP0"]);
    let fact = proof.cite(problem.fact("p_of_a")?);
    let rules = [
        "definition_folding",
        "avatar_component_clause",
        "general_splitting",
        "inequality_splitting",
    ];
    let premises = ["sP0", "(not sP0)"].map(|literal| {
        let step = proof.infer(choices.pick(&rules), literal, &[fact, definition]);
        proof.suspect(step)
    });
    proof.refute(&premises);
    Some(())
}

//! Random formulas go through the rules on formulas. Each step must be proved, and no spoilt one.
//!
//! `VDKC_SEEDS=1000..5000` runs other seeds than the usual ones.

mod derivation;
mod formula;
mod hostile;
mod lambda;
mod model;
mod numbers;
mod random;
mod readers;
mod transform;

use crate::compiled::{OPTIMISED, backend, compile, emit};
use derivation::{NAMING, Step};
use fastrand::Rng;
use std::collections::BTreeSet;
use vdkc::Error;

const USUAL_SEEDS: &str = "0..60";
const DEPTH: u32 = 5;

const RULES: [&str; 8] = [
    "cnf_transformation",
    "definition_folding",
    "ennf_transformation",
    "flattening",
    "nnf_transformation",
    "rectify",
    "skolemize",
    "true_and_false_elimination",
];

fn seeds() -> std::ops::Range<u64> {
    let range = std::env::var("VDKC_SEEDS").unwrap_or(USUAL_SEEDS.to_owned());
    let (first, end) = range.split_once("..").expect("VDKC_SEEDS is a range");
    let [first, end] = [first, end].map(|seed| seed.parse::<u64>().expect("a seed is a number"));
    first..end
}

/// Runs `test` on the derivation of each seed. It returns the rules that it has exercised, which
/// must be all of them in the end.
fn for_each_seed(test: impl Fn(&mut Rng, &[Step]) -> Result<Vec<&'static str>, String>) {
    let (mut exercised, mut failures) = (BTreeSet::new(), Vec::new());
    for seed in seeds() {
        let rng = &mut Rng::with_seed(seed);
        let axiom = random::formula(rng, DEPTH, &[]);
        let steps = derivation::derive(rng, axiom);
        match test(rng, &steps) {
            Ok(rules) => exercised.extend(rules),
            Err(failure) => failures.push(format!("seed {seed}: {failure}")),
        }
    }
    assert!(
        failures.is_empty(),
        "{} seeds fail\n\n{}",
        failures.len(),
        failures.join("\n")
    );
    assert!(
        RULES.iter().all(|rule| exercised.contains(rule)),
        "the seeds only reach {exercised:?}"
    );
}

/// The inference at `at` alone, from its premise as an axiom, and with `conclusion` for its own.
fn isolate(steps: &[Step], at: usize, conclusion: formula::Formula) -> Vec<Step> {
    let (premise, definitions) = steps[at]
        .parents
        .split_first()
        .expect("an inference has a premise");
    let mut alone = vec![Step::axiom(steps[*premise].formula.clone())];
    alone.extend(
        definitions
            .iter()
            .map(|&definition| steps[definition].clone()),
    );
    alone.push(Step {
        formula: conclusion,
        parents: (0..alone.len()).collect(),
        ..steps[at].clone()
    });
    alone
}

fn has_countermodel(rng: &mut Rng, alone: &[Step]) -> bool {
    model::refutes(
        rng,
        &alone[0].formula,
        &Vec::from_iter(alone[1..].iter().map(|step| &step.formula)),
    )
}

fn inferences(steps: &[Step]) -> impl Iterator<Item = (usize, &'static str)> {
    steps
        .iter()
        .enumerate()
        .filter_map(|(at, step)| Some((at, step.rule.filter(|&rule| rule != NAMING)?)))
}

#[test]
fn every_step_is_proved_by_its_own_method() {
    for_each_seed(|rng, steps| {
        let proof = derivation::print(steps);
        let compiled = emit(&proof, "dk", rng.bool());
        let (holes, fallbacks) = (compiled.holes(), compiled.fallbacks());
        if !holes.is_empty() || !fallbacks.is_empty() {
            return Err(format!(
                "holes {holes:?} and fallbacks {fallbacks:?} in\n{proof}"
            ));
        }
        compiled
            .check()
            .map_err(|said| format!("{said}\n{proof}"))?;
        Ok(inferences(steps).map(|(_, rule)| rule).collect())
    });
}

#[test]
fn no_step_with_a_countermodel_is_proved() {
    for_each_seed(|rng, steps| {
        let mut rules = Vec::new();
        for (at, rule) in inferences(steps) {
            let alone = isolate(steps, at, random::spoil(rng, &steps[at].formula));
            if !has_countermodel(rng, &alone) {
                continue;
            }
            let (proof, name) = (derivation::print(&alone), format!("f{}", alone.len()));
            match compile(&proof, backend("dk"), OPTIMISED) {
                Ok(compiled) if compiled.holes() == [&name] => rules.push(rule),
                Ok(compiled) => {
                    return Err(format!("the holes are {:?} in\n{proof}", compiled.holes()));
                }
                Err(Error::Wrong(fault)) if fault.message.contains(&name) => rules.push(rule),
                Err(error) => return Err(format!("{error} in\n{proof}")),
            }
        }
        Ok(rules)
    });
}

/// Keeps the evaluator and the transformations honest with each other.
#[test]
fn no_unspoilt_step_has_a_countermodel() {
    for_each_seed(|rng, steps| {
        let judge = |(at, rule): (usize, &'static str)| {
            let alone = isolate(steps, at, steps[at].formula.clone());
            if has_countermodel(rng, &alone) {
                Err(derivation::print(&alone))
            } else {
                Ok(rule)
            }
        };
        inferences(steps).map(judge).collect()
    });
}

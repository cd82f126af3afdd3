//! Runs the accepted and rejected cases of each rule, in `rules.txt`.

use super::notation::{World, in_world, items};
use crate::kernel::{Fact, Justification, Verifier};
use std::collections::BTreeSet;

/// The verdict on `premise… |- proof`. The premises are facts, and also hypotheses.
fn verdict(world: &World<'_>, case: &str) -> Result<(), &'static str> {
    let (premises, proof) = case.split_once("|-").unwrap();
    let premises: Vec<_> = items(premises)
        .into_iter()
        .map(|premise| world.term(premise))
        .collect();
    let fact = |statement, justification| Fact {
        step: "",
        auxiliary: false,
        statement,
        justification,
    };
    let earlier: Vec<_> = premises
        .iter()
        .map(|&premise| fact(premise, Justification::Hole))
        .collect();
    let proof = world.proofs.assume(&premises, world.proof(proof.trim()));
    Verifier::new(world.terms).fact(
        &world.definitions,
        &earlier,
        &fact(proof.conclusion, Justification::Proof(proof)),
    )
}

#[test]
fn each_rule_accepts_and_rejects_its_cases() {
    let (mut rule, mut tested) = ("", BTreeSet::new());
    in_world(|world| {
        for line in include_str!("rules.txt")
            .lines()
            .filter(|line| !line.is_empty() && !line.starts_with('%'))
        {
            let Some((expected, case)) = line.split_once(": ") else {
                rule = line;
                continue;
            };
            match verdict(world, case) {
                Ok(()) => assert_eq!("accept", expected, "{line}"),
                Err(flaw) => assert!(flaw.ends_with(expected), "{flaw}, for {line}"),
            }
            tested.insert((rule, expected == "accept"));
        }
    });
    let (_, rules) = include_str!("../proof.rs")
        .split_once("enum Rule<'a> {")
        .unwrap();
    let lines = rules.split_once('}').unwrap().0.lines().map(str::trim);
    let rules: BTreeSet<_> = lines
        .filter_map(|line| {
            line.split(['(', ','])
                .next()
                .filter(|name| name.starts_with(char::is_uppercase))
        })
        .collect();
    assert_eq!(
        tested,
        rules
            .into_iter()
            .flat_map(|rule| [(rule, false), (rule, true)])
            .collect()
    );
}

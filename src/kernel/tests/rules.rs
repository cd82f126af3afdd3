//! Runs the accepted and rejected cases of each rule, in `rules.txt`.

use super::notation::{World, in_world, items};
use crate::kernel::{Fact, Flaw, Justification, Verifier};
use std::collections::BTreeSet;

/// The verdict on `premise… |- proof`. The premises are facts, and also hypotheses.
fn verdict(world: &World<'_>, case: &str) -> Result<(), Flaw> {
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

/// The variants of `Rule`, read from its source, so that a new rule cannot go untested.
fn rule_names() -> BTreeSet<&'static str> {
    let (_, rest) = include_str!("../proof.rs")
        .split_once("enum Rule<'a> {")
        .unwrap();
    let (variants, _) = rest.split_once('}').unwrap();
    variants
        .lines()
        .filter_map(|line| line.trim().split(['(', ',']).next())
        .filter(|name| name.starts_with(char::is_uppercase))
        .collect()
}

#[test]
fn each_rule_accepts_and_rejects_its_cases() {
    let mut accepting = BTreeSet::new();
    let mut rejecting = BTreeSet::new();
    in_world(|world| {
        let mut lines = include_str!("rules.txt")
            .lines()
            .filter(|line| !line.is_empty() && !line.starts_with('%'));
        let mut rule = "";
        while let Some(line) = lines.next() {
            if let Some(case) = line.strip_prefix("accept: ") {
                assert_eq!(verdict(world, case), Ok(()), "{line}");
                accepting.insert(rule);
            } else if let Some(case) = line.strip_prefix("reject: ") {
                let flaw = verdict(world, case).expect_err(line);
                assert_eq!(flaw.to_string(), lines.next().unwrap().trim(), "{line}");
                rejecting.insert(rule);
            } else {
                rule = line;
            }
        }
    });
    assert_eq!(accepting, rule_names());
    assert_eq!(rejecting, rule_names());
}

#[test]
fn a_term_with_the_wrong_number_of_arguments_is_shown() {
    in_world(|world| {
        let flaw = verdict(world, "|- (trivial (! i (! (= a (& A)))))").unwrap_err();
        let message =
            "the statement, `! [Y0] : Forall(Eq(a,And(A)))`, should be a well-sorted formula";
        assert_eq!(flaw.to_string(), message);
    });
}

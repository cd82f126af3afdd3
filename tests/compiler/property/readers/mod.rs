//! The readers of problems give a ground formula the truth value that its language does.
//!
//! One problem states a random formula, and another its negation. vdkc must never refute the true
//! one. It must mostly refute the false one, or a misreading would not show.

mod precedence;
mod queries;
mod scope;
mod smtlib;
mod smtlib_terms;
mod tptp;
mod tptp_terms;

use crate::compiled::{PLAIN, backend, compile_for};
use fastrand::Rng;
use tptp_terms::Dialect;
use vdkc::Error;

const DEPTH: u32 = 3;
const LEAST_PERCENT_REFUTED: usize = 90;

/// A leaf is proved from the axiom of its name, so this has no hole only if vdkc refutes that
/// axiom.
const FIXED_PROOF: &str = "tff(f1,axiom,$false,file('problem',claim)).";

struct Claim {
    problem: String,
    /// It tries to refute the problem.
    proof: String,
    is_true: bool,
}

/// Fails if the problem is refused, since each is well formed.
fn is_refuted(claim: &Claim) -> Result<bool, Error> {
    match compile_for(Some(&claim.problem), &claim.proof, backend("dk"), PLAIN) {
        Ok(compiled) => Ok(compiled.holes().is_empty()),
        Err(Error::Wrong(_)) => Ok(false),
        Err(refusal) => Err(refusal),
    }
}

fn assert_read_rightly(claims: impl Fn(&mut Rng) -> [Claim; 2]) {
    let (mut refuted, mut failures) = (0, Vec::new());
    for seed in super::seeds() {
        for claim in claims(&mut Rng::with_seed(seed)) {
            let mut fail =
                |reason: &str| failures.push(format!("seed {seed}: {reason}: {:?}", claim.problem));
            match is_refuted(&claim) {
                Ok(true) if claim.is_true => fail("a true formula is refuted"),
                Ok(true) => refuted += 1,
                Ok(false) => {}
                Err(refusal) => fail(&refusal.to_string()),
            }
        }
    }
    let false_formulas = super::seeds().count();
    let summary = format!("{refuted} of {false_formulas} false formulas are refuted");
    println!("{summary}");
    assert!(
        failures.is_empty(),
        "{} problems fail\n\n{}",
        failures.len(),
        failures.join("\n")
    );
    assert!(
        refuted * 100 >= false_formulas * LEAST_PERCENT_REFUTED,
        "only {summary}"
    );
}

#[test]
fn fof_is_read_rightly() {
    assert_read_rightly(|rng| tptp::claims(rng, Dialect::Fof));
}

#[test]
fn tff_is_read_rightly() {
    assert_read_rightly(|rng| tptp::claims(rng, Dialect::Tff));
}

#[test]
fn connectives_without_brackets_are_read_rightly() {
    assert_read_rightly(precedence::claims);
}

#[test]
fn thf_is_read_rightly() {
    assert_read_rightly(|rng| tptp::claims(rng, Dialect::Thf));
}

#[test]
fn smtlib_is_read_rightly() {
    assert_read_rightly(smtlib::claims);
}

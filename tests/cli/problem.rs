//! `vdkc check --problem`.

use crate::common::Outcome;
use crate::fixtures::{Folder, PROOF};

const PROBLEM: &str = "\
fof(soak, axiom, ![Day]: (~rains(Day) | wet(Day))).
cnf(weather, hypothesis, rains(today)).
fof(unused, axiom, cold(today)).
fof(goal, conjecture, wet(today)).
";

fn check(proof: &str, problem: &str) -> Outcome {
    Folder::new().with("proof.p", proof).with("problem.p", problem).run("check proof.p --problem problem.p")
}

#[test]
fn inputs_are_confirmed_and_named() {
    check(PROOF, PROBLEM).exits(0).prints(": soak, weather\n").prints("confirmed against problem.p");
}

#[test]
fn a_mismatch_is_verified_bad() {
    for (from, to, reason) in [
        ("~rains(Day)", "~rains(today)", "step f1 differs from soak"),
        ("hypothesis, rains", "hypothesis, snows", "step f2 is not a formula of the problem"),
        ("conjecture, wet(today)", "conjecture, ![X]: wet(X)", "step f3 differs from goal"),
        (
            "hypothesis",
            "conjecture",
            "step f2 is used as axiom, but the role of weather in the problem is conjecture",
        ),
        ("conjecture", "axiom", "step f3 is used as conjecture"),
    ] {
        check(PROOF, &PROBLEM.replace(from, to)).exits(1).prints(&format!("VerifiedBad : {reason}"));
    }
}

#[test]
fn a_conjecture_left_unproved_gets_a_warning() {
    check(PROOF, &PROBLEM.replace("unused, axiom", "unused, conjecture"))
        .exits(0)
        .complains("has 2 conjectures");
}

#[test]
fn a_proof_may_not_merge_the_problems_sorts() {
    let problem = "tff(t, type, t: $tType). tff(a, type, a: t). tff(b, type, b: t).
        tff(one, axiom, ![X,Y]: X = Y). tff(two, axiom, a != b).";
    let tstp = "tff(1, axiom, ![X,Y]: X = Y). tff(2, axiom, a != b). tff(3, plain, $false, inference(resolution,[],[1,2])).";
    let numbered = "1. ! [X0,X1] : X0 = X1 [input]\n2. a != b [input]\n3. $false [resolution 1,2]\n";
    check(tstp, problem).exits(1).prints("VerifiedBad : the problem has the symbol");
    check(numbered, problem).exits(2).prints("Unknown : the problem has the symbol").complains("-p tptp");
    let sorted = "1. ! [X0 : t] : X0 = b [input]\n2. a != b [input]\n3. $false [resolution 1,2]\n";
    check(sorted, &problem.replace("![X,Y]: X = Y", "![X: t]: b = X")).exits(0);
}

#[test]
fn includes_are_followed() {
    let (axioms, goal) = PROBLEM.split_at(PROBLEM.find("fof(goal").unwrap());
    let folder = Folder::new().with("proof.p", PROOF).with("library/Axioms/rain.ax", axioms);
    let folder = folder.with("all.p", format!("include('Axioms/rain.ax').\n{goal}"));
    let folder = folder.with("some.p", format!("include('Axioms/rain.ax', [soak]).\n{goal}"));
    let folder = folder
        .with("loop.p", "include('loop.p').")
        .with("bad.p", "include('bad.ax').")
        .with("bad.ax", "\nfof(a b).");
    folder.run("check proof.p --problem all.p").exits(2).complains("all.p:1:1").complains("--include");
    folder.run("check proof.p --problem all.p --include library").exits(0);
    folder.run("check proof.p proof.p --problem all.p --include library").exits(0);
    Outcome::of(folder.command("check proof.p --problem all.p").env("TPTP", "library"), "").exits(0);
    folder.run("check proof.p proof.p --problem some.p --include library").exits(1).prints("step f2 is not");
    folder.run("check proof.p --problem loop.p").exits(2).prints("includes itself");
    folder.run("check proof.p --problem bad.p").exits(2).complains("bad.ax:2:7");
}

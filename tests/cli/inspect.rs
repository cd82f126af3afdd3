//! `--step`, `--emit dot`, `slice` and the warning for a hole.

use crate::common::vdkc;
use crate::fixtures::{PROOF, refutable, with_hole};

#[test]
fn a_dump_can_be_limited_to_one_step() {
    for dump in ["ast", "clauses", "elab", "lpi"] {
        let part = vdkc(&["--emit", dump, "--step", "f5", "-"], PROOF)
            .exits(0)
            .prints("f5")
            .stdout;
        assert!(!part.contains("f6"), "{part}");
        vdkc(&["--emit", dump, "--step", "f77", "-"], PROOF)
            .exits(2)
            .complains("f77");
    }
}

#[test]
fn the_drawing_marks_holes() {
    let drawing = vdkc(&["--emit", "dot", "-"], with_hole())
        .exits(3)
        .prints("digraph")
        .stdout;
    let marked: Vec<_> = drawing
        .lines()
        .filter(|line| line.to_lowercase().contains("hole"))
        .collect();
    assert!(
        matches!(marked[..], [line] if line.contains("f5")),
        "{drawing}"
    );
}

#[test]
fn a_hole_is_shown_with_its_conclusion_and_premises() {
    let outcome = vdkc(&["--emit", "dk", "-"], with_hole())
        .exits(3)
        .complains("guesswork");
    outcome
        .complains("fof(f5,plain")
        .complains("wet(today)")
        .complains("fof(f2,axiom")
        .complains("rains(today)");
}

#[test]
fn a_slice_is_a_problem_with_the_step_as_its_conjecture() {
    let problem = vdkc(&["slice", "--step", "f5", "-"], refutable())
        .exits(0)
        .stdout;
    let expected = "fof(f2, axiom, rains(today)).\nfof(f5, conjecture, wet(today)).\n";
    assert_eq!(
        vdkc(&["--emit", "ast", "-"], problem).exits(0).stdout,
        expected
    );
    vdkc(&["slice", "--step", "f77", "-"], PROOF)
        .exits(2)
        .complains("f77");
}

#[test]
fn a_slice_declares_its_symbols_and_closes_its_clauses() {
    let proof = "\
tff(l, type, list: $tType > $tType). tff(s, type, s: $tType). tff(u, type, unused: s).
tff(p, type, p: !>[A: $tType]: ((A * list(A)) > $o)).
tff(a, axiom, ![A: $tType, X: A, Y: list(A)]: p(A,X,Y)).
tff(b, plain, p(s,X,Y) | ~$spl1, inference(instance,[],[a])).
tff(c, plain, $false, inference(guesswork,[],[b])).";
    let problem = vdkc(&["slice", "--step", "b", "-"], proof).exits(0).stdout;
    assert!(!problem.contains("unused") && !problem.contains("$spl"));
    let outcome = vdkc(&["--emit", "ast", "-"], problem)
        .exits(0)
        .prints("list: $tType > $tType")
        .prints("s: $tType");
    outcome
        .prints("p: !>[Y0: $tType]: ((Y0 * list(Y0)) > $o)")
        .prints("tff(b, conjecture, ![Y0: s, Y1: list(s)]: (p(s,Y0,Y1) | ~split1))");
}

#[test]
fn a_slice_keeps_the_language_of_its_step() {
    for (proof, expected) in [
        (
            "thf(f, type, f: ($i > $o) > $o). thf(a, axiom, f @ (^[X: $i]: $true)).",
            "thf(a, axiom, f @ (^[Y0: $i]: $true)).",
        ),
        (
            "tff(f, type, f: $o > $i). tff(a, axiom, p($ite(q, f(q & r), c))).",
            "p($ite(q,f(q & r),c))",
        ),
    ] {
        let proof = format!("{proof} cnf(b, plain, $false, inference(guesswork,[],[a])).");
        let problem = vdkc(&["slice", "--step", "b", "-"], &proof).exits(0).stdout;
        vdkc(&["--emit", "ast", "-"], problem)
            .exits(0)
            .prints(expected);
        vdkc(&["--emit", "dot", "-"], proof)
            .exits(3)
            .prints("digraph");
    }
}

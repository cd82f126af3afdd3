//! `--explain`: the methods that were tried on a step.

use crate::common::vdkc;
use crate::fixtures::{Folder, PROOF, refutable, with_hole};

/// The method, the work and the result in each row of the table of attempts.
fn attempts(stderr: &str) -> Vec<(&str, u64, String)> {
    let lines = stderr
        .lines()
        .skip_while(|line| !line.starts_with("  Method"));
    let mut rows = Vec::new();
    for line in lines.skip(1).take_while(|line| line.starts_with("  ")) {
        let words: Vec<&str> = line.split_whitespace().collect();
        let work_at = words
            .iter()
            .position(|word| word.parse::<u64>().is_ok())
            .unwrap();
        rows.push((
            words[0],
            words[work_at].parse().unwrap(),
            words[work_at + 1..].join(" "),
        ));
    }
    rows
}

#[test]
fn a_proved_step_is_shown_with_its_method_and_its_proof() {
    for command in [&["check"][..], &["--emit", "dk"], &["--emit", "dot"]] {
        let outcome = vdkc(&[command, &["--explain", "f5", "-"]].concat(), PROOF)
            .exits(0)
            .complains("Step f5 (resolution):")
            .complains("instantiate [today]");
        let attempts = attempts(&outcome.stderr);
        let [("Resolution", work, result)] = &attempts[..] else {
            panic!("{attempts:?}");
        };
        assert!(*work > 0);
        assert_eq!(result, "it found a proof");
    }
}

#[test]
fn explaining_changes_no_script() {
    for level in ["-O0", "-O1"] {
        let plain = vdkc(&["--emit", "dk", level, "-"], PROOF).exits(0);
        let explained = vdkc(&["--emit", "dk", level, "--explain", "f5", "-"], PROOF).exits(0);
        assert_eq!(plain.stdout, explained.stdout);
    }
}

#[test]
fn a_hole_is_shown_with_each_method_and_why_it_stopped() {
    let outcome = vdkc(&["check", "--explain", "f5", "-"], refutable())
        .exits(1)
        .complains("The step is a hole.");
    let attempts = attempts(&outcome.stderr);
    let methods: Vec<&str> = attempts.iter().map(|&(method, ..)| method).collect();
    // The rule's own method comes first and once, the general search last, and no higher-order
    // method at all.
    assert_eq!(methods[..2], ["Resolution", "Instance"]);
    assert_eq!(methods.last(), Some(&"Saturation"));
    assert!(!methods[1..].contains(&"Resolution") && !methods.contains(&"Conversion"));
    for (method, _, result) in attempts {
        assert!(
            !result.is_empty() && result != "it found a proof",
            "{method}"
        );
    }
}

#[test]
fn the_warning_of_a_hole_points_to_the_explanation() {
    for proof in [with_hole(), refutable()] {
        vdkc(&["--emit", "dk", "-"], proof)
            .exits(3)
            .complains("`--explain f5` shows each method");
    }
}

#[test]
fn the_conjecture_needs_no_method() {
    vdkc(&["--emit", "dk", "--explain", "f3", "-"], PROOF)
        .exits(0)
        .complains("No method was tried");
}

#[test]
fn an_outside_prover_is_one_attempt() {
    let folder = Folder::new().with("proof.p", with_hole()).with_program(
        "fake",
        "[ \"$1\" = --version ] && exec echo 'E 0.0'; echo no",
    );
    let outcome = folder
        .run("check --prover fake --explain f5 proof.p")
        .exits(3);
    let (method, _, result) = attempts(&outcome.stderr).pop().unwrap();
    assert_eq!(method, "outside");
    assert_eq!(result, "it did not find a proof that vdkc can read");
}

#[test]
fn what_cannot_be_explained_is_refused() {
    let folder = Folder::new().with("proof.p", PROOF);
    for (arguments, complaint) in [
        ("check --explain f77 proof.p", "no step named f77"),
        ("--emit dk --explain f77 proof.p", "no step named f77"),
        (
            "--emit clauses --explain f5 proof.p",
            "before any step is proved",
        ),
        ("check --explain f5 proof.p proof.p", "not for a batch"),
    ] {
        folder.run(arguments).exits(2).complains(complaint);
    }
}

#[test]
fn a_name_in_the_problem_is_not_taken_for_the_step() {
    // The conjecture f5 is left open, and the axiom f1 is not the step f1.
    let problem = "fof(soak, axiom, ! [X] : (wet(X) | ~rains(X))). fof(f1, axiom, rains(today)).
        fof(goal, conjecture, wet(today)). fof(f5, conjecture, sunny).";
    let folder = Folder::new()
        .with("proof.p", PROOF)
        .with("problem.p", problem);
    let explain = |step| {
        folder.run(&format!(
            "--emit dk --problem problem.p --explain {step} proof.p"
        ))
    };
    let outcome = explain("f5")
        .exits(3)
        .complains("conjecture f5 is a hole")
        .complains("fact f5:");
    assert!(!outcome.stderr.contains("The step is a hole"));
    assert!(
        !explain("f1")
            .complains("fact f1:")
            .stderr
            .contains("axiom ax_f1")
    );
}

#[test]
fn the_hint_quotes_a_name_for_the_shell() {
    let proof = with_hole().replace("f5", "'s $1'");
    vdkc(&["--emit", "dk", "-"], &proof).complains(r#"`--explain "'s \$1'"`"#);
    vdkc(&["--emit", "dk", "--explain", "'s $1'", "-"], &proof).complains("The step is a hole.");
}

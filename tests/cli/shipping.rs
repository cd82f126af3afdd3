//! Help, completions and the manual page.

use crate::common::{Outcome, vdkc};
use std::process::Command;

#[test]
fn help_has_examples_and_every_back_end() {
    let help = vdkc(&["--help"], "")
        .exits(0)
        .prints("vampire problem.p | vdkc check -")
        .stdout;
    assert!(
        vdkc::backends::all()
            .iter()
            .all(|backend| help.contains(&format!("- {}:", backend.name())))
    );
    vdkc(&["check", "--help"], "")
        .exits(0)
        .prints("Examples:")
        .prints("VerifiedGood");
}

#[test]
fn bash_completes_an_option_value() {
    let script = vdkc(&["completions", "bash"], "").exits(0).stdout;
    let ask = r#"COMP_WORDS=(vdkc check --checker ko); COMP_CWORD=3; _vdkc vdkc ko --checker; echo "${COMPREPLY[@]}""#;
    assert_eq!(
        Outcome::of(&mut Command::new("bash"), script + ask)
            .exits(0)
            .stdout,
        "kocheck\n"
    );
}

#[test]
fn the_manual_page_covers_every_command() {
    let page = vdkc(&["man"], "")
        .exits(0)
        .prints(".TH vdkc 1")
        .prints("\\-\\-emit");
    page.prints("VDKC CHECK")
        .prints("\\-\\-problem")
        .prints("VDKC SLICE")
        .prints("EXIT STATUS");
}

#[test]
fn the_examples_of_the_readme_are_verified() {
    for (example, problem) in [
        ("lighthouse", "problem.p"),
        ("cost", "problem.p"),
        ("cantor", "problem.p"),
        ("swap", "problem.smt2"),
    ] {
        let folder = format!("{}/examples/{example}", env!("CARGO_MANIFEST_DIR"));
        let (proof, problem) = (format!("{folder}/proof.p"), format!("{folder}/{problem}"));
        vdkc(&["check", &proof, "--problem", &problem], "")
            .exits(0)
            .prints("VerifiedGood")
            .prints("confirmed");
    }
}

#[test]
fn the_graph_in_the_readme_has_each_step_of_its_example() {
    let proof = concat!(env!("CARGO_MANIFEST_DIR"), "/examples/cost/proof.p");
    let (graph, picture) = (
        vdkc(&["--emit", "dot", proof], "").exits(0).stdout,
        include_str!("../../docs/proof.svg"),
    );
    let steps = Vec::from_iter(
        graph
            .split("label=\"")
            .skip(1)
            .filter_map(|label| label.split('\\').next()),
    );
    assert_eq!(steps.len(), picture.matches("class=\"node\"").count());
    assert!(steps.iter().all(|step| picture.contains(step)), "{steps:?}");
}

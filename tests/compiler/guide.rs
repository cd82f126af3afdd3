//! Keeps `docs/assistants.md` and `docs/backends.md` true.

#[path = "../../examples/church/backend.rs"]
mod example;

use crate::common::Checker;
use crate::compiled::{LEVELS, emit};
use crate::conformance;
use vdkc::backends::lpi::Constant;

const GUIDE: &str = concat!(
    include_str!("../../docs/assistants.md"),
    include_str!("../../docs/backends.md")
);

/// The guide's code blocks in one language.
fn blocks(language: &str) -> Vec<&'static str> {
    let fenced = GUIDE.split("```").skip(1).step_by(2);
    let blocks =
        Vec::from_iter(fenced.filter_map(|block| block.strip_prefix(language)?.strip_prefix('\n')));
    assert!(!blocks.is_empty(), "the guide has no {language} block");
    blocks
}

#[test]
fn a_back_end_from_outside_the_crate_conforms() {
    Checker::of_any(&["rocq"]);
    conformance::conforms(&example::Church, "rocq");
}

#[test]
fn the_rust_in_the_guide_is_the_example_s() {
    let example = [
        include_str!("../../examples/church/backend.rs"),
        include_str!("../../examples/church/main.rs"),
    ];
    let squeezed = |text: &str| text.split_whitespace().collect::<String>();
    for block in blocks("rust") {
        assert!(
            squeezed(&example.concat()).contains(&squeezed(block)),
            "not in the example:\n{block}"
        );
    }
}

#[test]
fn the_guide_lists_every_method_and_constant() {
    let (_, interface) = include_str!("../../backends/backend.rs")
        .split_once("pub trait Backend")
        .expect("the trait");
    let methods = interface
        .split("\n    fn ")
        .skip(1)
        .filter_map(|rest| rest.split('(').next());
    for name in methods.chain(Constant::ALL.iter().map(|constant| constant.name())) {
        assert!(
            GUIDE.contains(&format!("`{name}`")),
            "the guide lacks `{name}`"
        );
    }
}

#[test]
fn the_guide_s_theorems_close_its_goals() {
    Checker::of_any(&["rocq", "agda", "lp-stdlib"]);
    for (language, backend, count) in [
        ("coq", "rocq", 2),
        ("agda", "agda", 1),
        ("lambdapi", "lp-stdlib", 1),
    ] {
        assert_eq!(blocks(language).len(), count);
        for (proof, goal) in blocks("tptp").into_iter().zip(blocks(language)) {
            for optimise in LEVELS {
                let compiled = emit(proof, backend, optimise);
                assert!(compiled.report.holes.is_empty());
                compiled.followed_by(goal).assert_checks_if_installed();
            }
        }
    }
}

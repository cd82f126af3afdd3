//! The worked examples of `ir-specs/` are what the compiler prints.

use vdkc::{Options, Source, Target};

const CLAUSES: &str = include_str!("../ir-specs/clauses.md");

fn block<'p>(page: &'p str, language: &str) -> &'p str {
    let (_, rest) = page
        .split_once(&format!("```{language}\n"))
        .expect("the page has the block");
    rest.split_once("```").expect("the block ends").0
}

fn dump(target: Target<'_>, step: Option<&str>) -> String {
    let source = Source::new("toy.p", block(CLAUSES, "tptp")).unwrap();
    let options = Options {
        step: step.map(str::to_owned),
        ..Options::default()
    };
    let mut text = Vec::new();
    vdkc::compile(&source, target, &options, &mut text).unwrap();
    String::from_utf8(text).unwrap()
}

#[test]
fn clauses() {
    assert_eq!(dump(Target::Clauses, None), block(CLAUSES, "clauses"));
}

#[test]
fn elab() {
    assert_eq!(
        dump(Target::Elab, Some("f7")),
        block(include_str!("../ir-specs/elab.md"), "elab")
    );
}

#[test]
fn lpi() {
    assert_eq!(
        dump(Target::Lpi, None),
        block(include_str!("../ir-specs/lpi.md"), "lpi")
    );
}

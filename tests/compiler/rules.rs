//! Accepted and rejected cases of each rule, and of whole proofs.

use crate::table::{self, Case};

macro_rules! tables {
    ($($name:ident)*) => {
        const TABLES: &[&str] = &[$(stringify!($name)),*];
        $(#[test]
        fn $name() {
            table::run(&table::read(stringify!($name)));
        })*
    };
}

tables! {
    leo iprover zipperposition
    instances resolution rewriting avatar formulas clausification skolemisation definitions
    paper polymorphism numbered numbered_thf search arithmetic fool lets higher_order e_thf datatypes spellings induction provers countermodels faults doubts assumptions types posed problems
}

#[test]
fn every_rule_has_accepted_and_rejected_cases() {
    let (_, rule_table) = include_str!("../../src/dialect/rule_table.rs")
        .split_once("const RULES")
        .expect("RULES");
    let rules: Vec<&str> = rule_table.split('"').skip(1).step_by(2).collect();
    assert!(
        rules.contains(&"superposition"),
        "the rule table is no longer read correctly: {rules:?}"
    );
    let cases: Vec<Case> = TABLES.iter().flat_map(|name| table::read(name)).collect();
    let has = |rule: &str, verdicts: &[&str]| {
        cases.iter().any(|case| {
            let name = case.rule.trim_matches('\'');
            rule.split_once('*').map_or(name == rule, |(start, end)| {
                name.starts_with(start) && name.ends_with(end)
            }) && verdicts.contains(&case.verdict.as_str())
        })
    };
    let untested: Vec<&str> = rules
        .into_iter()
        .filter(|rule| {
            !has(rule, &["accept"]) || !has(rule, &["hole", "refuted", "unrefuted", "wrong"])
        })
        .collect();
    assert!(
        untested.is_empty(),
        "these rules lack an accepted or a rejected case: {untested:?}"
    );
}

//! Finds a rule in the table.

use super::method::Method;
use super::prover::Prover;
use super::rule_table::RULES;
use rustc_hash::FxHashMap;
use std::sync::LazyLock;

/// What the table says of one rule, or of all that fit one pattern.
#[derive(Clone, Copy)]
struct Entry {
    rule: &'static str,
    prover: Prover,
    methods: &'static [Method],
}

/// The methods that are tried first for a rule, in order. A rule that is not in the table has none.
pub(crate) fn methods_of(rule: &str) -> &'static [Method] {
    entry_of(rule).map_or(&[], |entry| entry.methods)
}

/// The prover that the table lists the rule under.
pub(crate) fn prover_of(rule: &str) -> Option<Prover> {
    Some(entry_of(rule)?.prover)
}

pub(crate) fn is_vampire_rule(rule: &str) -> bool {
    prover_of(rule) == Some(Prover::Vampire)
}

fn entry_of(rule: &str) -> Option<Entry> {
    static BY_NAME: LazyLock<FxHashMap<&str, Entry>> =
        LazyLock::new(|| entries().map(|entry| (entry.rule, entry)).collect());
    static PATTERNS: LazyLock<Vec<Entry>> =
        LazyLock::new(|| entries().filter(|entry| entry.rule.contains('*')).collect());
    let rule = rule.trim_matches('\'');
    let by_pattern = || PATTERNS.iter().find(|entry| fits_pattern(rule, entry.rule));
    BY_NAME.get(rule).or_else(by_pattern).copied()
}

/// In the order of the table.
fn entries() -> impl Iterator<Item = Entry> {
    RULES.iter().flat_map(|&(prover, rows)| {
        rows.iter().flat_map(move |&(methods, rules)| {
            rules.iter().map(move |&rule| Entry {
                rule,
                prover,
                methods,
            })
        })
    })
}

/// A `*` in a pattern stands for any text.
fn fits_pattern(rule: &str, pattern: &str) -> bool {
    pattern
        .split_once('*')
        .is_some_and(|(start, end)| rule.starts_with(start) && rule.ends_with(end))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::dialect::rule_table::FALLBACK;

    const PAGE: &str = include_str!("../../docs/rules.md");

    #[test]
    fn no_rule_is_listed_twice() {
        let mut seen = std::collections::HashSet::new();
        for Entry { rule, .. } in entries() {
            assert!(seen.insert(rule), "{rule}");
        }
    }

    #[test]
    fn the_manual_shows_this_table() {
        for (prover, rows) in RULES {
            let rows = rows.iter().map(|(methods, rules)| {
                let rules: Vec<_> = rules.iter().map(|rule| format!("`{rule}`")).collect();
                let methods: Vec<_> = methods.iter().map(|method| format!("{method:?}")).collect();
                format!("| {} | {} |\n", rules.join(", "), methods.join(", "))
            });
            let name = match prover {
                Prover::Leo => "Leo-III".to_owned(),
                Prover::Iprover => "iProver".to_owned(),
                other => format!("{other:?}"),
            };
            let table = format!(
                "| Rules of {name} | Methods, in order |\n|---|---|\n{}\n",
                rows.collect::<String>()
            );
            assert!(PAGE.contains(&table), "docs/rules.md should have:\n{table}");
        }
    }

    #[test]
    fn the_manual_lists_the_fallback() {
        let methods: Vec<_> = FALLBACK
            .iter()
            .map(|method| format!("{method:?}"))
            .collect();
        let list = format!("\n{}.\n", methods.join(", "));
        assert!(PAGE.contains(&list), "docs/rules.md should have:{list}");
    }

    #[test]
    fn the_manual_explains_each_method() {
        for method in entries().flat_map(|entry| entry.methods).chain(FALLBACK) {
            assert!(PAGE.contains(&format!("\n| {method:?} | ")), "{method:?}");
        }
    }
}

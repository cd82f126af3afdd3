//! Holds the source to what `ARCHITECTURE.md` says of it.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

const PAGE: &str = include_str!("../../ARCHITECTURE.md");

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_')
        .filter(|word| !word.is_empty())
}

/// The Rust files under a folder, without their tests.
fn sources(folder: &str) -> Vec<(PathBuf, String)> {
    let entries = walkdir::WalkDir::new(Path::new(env!("CARGO_MANIFEST_DIR")).join(folder));
    let paths = entries
        .into_iter()
        .map(|entry| entry.unwrap().path().to_owned());
    let is_test =
        |path: &Path| path.ends_with("tests.rs") || path.parent().unwrap().ends_with("tests");
    let paths =
        paths.filter(|path| path.extension().is_some_and(|end| end == "rs") && !is_test(path));
    let found: Vec<_> = paths
        .map(|path| (path.clone(), std::fs::read_to_string(path).unwrap()))
        .collect();
    assert!(!found.is_empty(), "no source in {folder}");
    found
}

/// The modules at the top of the crate that a text names.
fn top_modules(text: &str) -> impl Iterator<Item = &str> {
    let code = text
        .lines()
        .filter(|line| !line.trim_start().starts_with("//"));
    code.flat_map(|line| line.split("crate::").skip(1))
        .flat_map(|path| words(path).take(if path.starts_with('{') { usize::MAX } else { 1 }))
}

#[test]
fn each_folder_uses_only_what_the_page_allows() {
    let rows: Vec<Vec<&str>> = PAGE
        .lines()
        .filter(|line| line.starts_with("| `src/"))
        .map(|row| row.split('|').collect())
        .collect();
    assert!(rows.len() > 8);
    for row in rows {
        let folder = row[1].trim().trim_matches('`');
        let shared = if folder == "src/kernel" {
            "stack"
        } else {
            "stack diagnostic report options"
        };
        let allowed: BTreeSet<&str> = words(row[3])
            .chain(words(shared))
            .chain(words(folder))
            .collect();
        for (path, text) in sources(folder) {
            let stray: Vec<&str> = top_modules(&text)
                .filter(|module| !allowed.contains(module))
                .collect();
            assert!(stray.is_empty(), "{} uses {stray:?}", path.display());
        }
    }
}

#[test]
fn no_two_files_of_the_kernel_or_the_elaborator_import_each_other() {
    for folder in ["src/kernel", "src/elab"] {
        let files = sources(folder);
        let items = files.iter().map(|(_, text)| {
            let declared = text
                .lines()
                .filter(|line| line.starts_with("pub") && !line.contains(" use "));
            let name = |line| {
                words(line)
                    .skip_while(|word| {
                        !["struct", "enum", "trait", "type", "const", "fn"].contains(word)
                    })
                    .nth(1)
            };
            let imports = text
                .split("\nuse ")
                .skip(1)
                .filter(|path| path.starts_with("super") || path.starts_with("crate::elab"));
            let imported = imports.flat_map(|path| words(path.split(';').next().unwrap()));
            (
                declared.filter_map(name).collect::<BTreeSet<_>>(),
                imported.collect::<BTreeSet<_>>(),
            )
        });
        let items: Vec<_> = items.collect();
        let imports = |from: usize, to: usize| !items[from].1.is_disjoint(&items[to].0);
        let pairs =
            (0..files.len()).flat_map(|first| (0..first).map(move |second| (first, second)));
        assert!(pairs.clone().any(|(first, second)| imports(first, second)));
        for (first, second) in pairs {
            assert!(
                !imports(first, second) || !imports(second, first),
                "{:?} and {:?}",
                files[first].0,
                files[second].0
            );
        }
    }
}

#[test]
fn only_the_table_knows_the_names_of_rules() {
    let table = include_str!("../../src/dialect/rule_table.rs");
    let rules: Vec<String> = table
        .split('"')
        .filter(|text| text.contains('_') && words(text).eq([*text]) && !text.starts_with('_'))
        .map(|rule| format!("\"{rule}\""))
        .collect();
    assert!(rules.len() > 40);
    for (path, text) in sources("src/elab")
        .into_iter()
        .chain(sources("src/graph"))
        .filter(|(path, _)| !path.ends_with("rules.rs"))
    {
        // That is a role too, and the name of the supposition.
        let named = rules
            .iter()
            .find(|rule| *rule != "\"negated_conjecture\"" && text.contains(*rule));
        assert_eq!(named, None, "{}", path.display());
    }
}

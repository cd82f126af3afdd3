//! Holds the source to what `ARCHITECTURE.md` says of it.

use crate::source::{Crate, read};
use petgraph::algo::tarjan_scc;
use petgraph::graph::DiGraph;
use std::collections::{BTreeMap, BTreeSet};

/// A row of the table of folders.
struct Layer {
    /// The first name in the row, without `src/`.
    name: String,
    /// Its folders and files.
    paths: Vec<String>,
    uses: BTreeSet<String>,
}

/// The layers that all others may use, so that the table need not list them.
const COMMON: [&str; 3] = ["limits", "stack.rs", "diagnostic.rs"];

/// The texts between backquotes.
fn quoted(text: &str) -> impl Iterator<Item = &str> {
    text.split('`').skip(1).step_by(2)
}

fn layers() -> Vec<Layer> {
    let page = read("ARCHITECTURE.md");
    let (_, table) = page
        .split_once("| Folder | Job | Uses |\n")
        .expect("the table of folders");
    let rows = table.lines().skip(1).take_while(|row| row.starts_with('|'));
    let layer = |row: &str| {
        let [_, paths, _, uses, _] = row.split('|').collect::<Vec<_>>()[..] else {
            panic!("a row has three cells: {row}");
        };
        let paths: Vec<String> = quoted(paths).map(str::to_owned).collect();
        let uses = uses
            .split(',')
            .map(str::trim)
            .filter(|name| !name.is_empty());
        Layer {
            name: paths[0].trim_start_matches("src/").to_owned(),
            paths,
            uses: uses.map(str::to_owned).collect(),
        }
    };
    rows.map(layer).collect()
}

/// That of the longest path that holds the file.
fn layer_of<'l>(file: &str, layers: &'l [Layer]) -> &'l str {
    let mut candidates = Vec::new();
    for layer in layers {
        for path in &layer.paths {
            if file == path || file.starts_with(&format!("{path}/")) {
                candidates.push((path.len(), layer.name.as_str()));
            }
        }
    }
    let longest = candidates.into_iter().max();
    longest.unwrap_or_else(|| panic!("no row has {file}")).1
}

/// The sets of two or more nodes that all reach each other.
fn cycles<'n>(edges: impl IntoIterator<Item = (&'n str, &'n str)>) -> Vec<Vec<&'n str>> {
    let mut graph = DiGraph::new();
    let mut nodes = BTreeMap::new();
    for (from, to) in edges {
        let [from, to] =
            [from, to].map(|name| *nodes.entry(name).or_insert_with(|| graph.add_node(name)));
        graph.add_edge(from, to, ());
    }
    let components = tarjan_scc(&graph).into_iter();
    let cycles = components.filter(|component| component.len() > 1);
    cycles
        .map(|cycle| cycle.into_iter().map(|node| graph[node]).collect())
        .collect()
}

#[test]
fn each_folder_uses_just_what_the_table_says() {
    let layers = layers();
    let source = Crate::load();
    let mut actual: BTreeMap<&str, BTreeSet<String>> = BTreeMap::new();
    for (file, imported) in source.imports() {
        let own = layer_of(file, &layers);
        let others = imported.into_iter().map(|other| layer_of(other, &layers));
        let listed = others.filter(|&other| other != own && !COMMON.contains(&other));
        actual
            .entry(own)
            .or_default()
            .extend(listed.map(str::to_owned));
    }
    let mut faults = Vec::new();
    for Layer { name, uses, .. } in &layers {
        let used = &actual[name.as_str()];
        if used != uses {
            faults.push(format!("{name} uses {used:?}"));
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn a_folder_uses_only_folders_above_it_in_the_table() {
    let layers = layers();
    let source = Crate::load();
    let position = |file: &str| {
        let name = layer_of(file, &layers);
        layers.iter().position(|layer| layer.name == name)
    };
    let mut faults = Vec::new();
    for (file, imported) in source.imports() {
        let below = imported
            .iter()
            .filter(|other| position(other) > position(file));
        faults.extend(below.map(|other| format!("{file} imports {other}")));
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn no_files_import_each_other_in_a_cycle() {
    assert_eq!(cycles([("a", "b"), ("b", "c"), ("c", "a")]).len(), 1);
    let source = Crate::load();
    let mut edges = Vec::new();
    for (file, imported) in source.imports() {
        edges.extend(imported.into_iter().map(|other| (file, other)));
    }
    assert!(edges.len() > 1000, "imports are no longer resolved");
    let cycles = cycles(edges);
    assert!(cycles.is_empty(), "{cycles:#?}");
}

#[test]
fn only_one_folder_knows_the_sat_solver() {
    let source = Crate::load();
    let users = source
        .files()
        .filter(|file| file.text.contains("varisat::"));
    let users: Vec<&str> = users.map(|file| file.name.as_str()).collect();
    assert!(!users.is_empty());
    assert!(
        users.iter().all(|name| name.starts_with("src/sat/")),
        "{users:?}"
    );
}

#[test]
fn only_the_dialect_knows_the_names_of_rules() {
    let table = read("src/dialect/rule_table.rs");
    let strings = table.split('"').skip(1).step_by(2);
    // `negated_conjecture` is a role too, and the name of the supposition.
    let rules = strings.filter(|text| text.contains('_') && *text != "negated_conjecture");
    let rules: Vec<String> = rules.map(|rule| format!("\"{rule}\"")).collect();
    assert!(rules.len() > 40);
    let source = Crate::load();
    for file in source.files() {
        let (code, _) = file
            .text
            .split_once("#[cfg(test)]\nmod tests {")
            .unwrap_or((&file.text, ""));
        if !file.name.starts_with("src/dialect/") {
            let named = rules.iter().find(|rule| code.contains(*rule));
            assert_eq!(named, None, "{}", file.name);
        }
    }
}

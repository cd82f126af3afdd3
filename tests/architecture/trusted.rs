//! Holds the source to the list in `docs/trust.md` of what a verdict rests on.

use crate::source::{Crate, read};
use std::collections::BTreeSet;

/// The part that calls the untrusted stages, and so may import anything.
const DRIVER: &str = "The driver";
/// They only word the messages of a run that has failed.
const MESSAGES: [&str; 3] = [
    "src/diagnostic.rs",
    "src/kernel/display.rs",
    "src/syntax/errors.rs",
];

struct Part {
    name: String,
    files: Vec<String>,
    lines: usize,
}

/// A row is `| part | files | lines |`. A file without a folder is in that of the one before it.
fn parts(source: &Crate) -> Vec<Part> {
    let page = read("docs/trust.md");
    let (_, table) = page
        .split_once("| Part | Files | Lines |\n")
        .expect("the table of trusted files");
    let part = |row: &str| {
        let cells: Vec<&str> = row.split('|').map(str::trim).collect();
        let (mut files, mut folder) = (Vec::new(), "");
        for name in cells[2].split('`').skip(1).step_by(2) {
            let (own_folder, file) = name.rsplit_once('/').unwrap_or((folder, name));
            folder = own_folder;
            if file.is_empty() {
                let all = source.files().map(|file| file.name.clone());
                files.extend(all.filter(|file| file.starts_with(name)));
            } else {
                files.push(format!("{folder}/{file}"));
            }
        }
        Part {
            name: cells[1].to_owned(),
            files,
            lines: cells[3].replace(',', "").parse().expect("a number"),
        }
    };
    table
        .lines()
        .skip(1)
        .take_while(|row| row.starts_with('|'))
        .map(part)
        .collect()
}

fn files<'p>(parts: impl IntoIterator<Item = &'p Part>) -> BTreeSet<&'p str> {
    parts
        .into_iter()
        .flat_map(|part| &part.files)
        .map(String::as_str)
        .collect()
}

#[test]
fn trusted_files_import_only_each_other() {
    let source = Crate::load();
    let parts = parts(&source);
    let trusted = files(parts.iter().filter(|part| !part.name.starts_with(DRIVER)));
    let imports = source.imports();
    assert!(
        imports["src/gate/script.rs"].contains("src/kernel/term.rs"),
        "imports are no longer resolved"
    );
    let mut strays = Vec::new();
    for (file, imported) in imports.iter().filter(|(file, _)| trusted.contains(*file)) {
        strays.extend(
            imported
                .difference(&trusted)
                .filter(|other| !MESSAGES.contains(other))
                .map(|other| format!("{file} imports {other}")),
        );
    }
    assert!(strays.is_empty(), "{strays:#?}");
}

/// A method needs no import, wherever it is defined.
#[test]
fn trusted_files_call_no_method_that_another_file_adds_to_their_types() {
    let source = Crate::load();
    let parts = parts(&source);
    let names = files(parts.iter().filter(|part| !part.name.starts_with(DRIVER)));
    let (trusted, others): (Vec<_>, Vec<_>) =
        source.files().partition(|file| names.contains(&*file.name));
    let is_trusted_type = |owner: &str| trusted.iter().any(|file| file.defines(owner));
    let is_also_trusted = |name: &str| {
        trusted
            .iter()
            .any(|file| file.text.contains(&format!("fn {name}(")))
    };
    let mut strays = Vec::new();
    for other in others
        .iter()
        .filter(|file| !MESSAGES.contains(&&*file.name))
    {
        let added = other
            .methods
            .iter()
            .filter(|(owner, _)| is_trusted_type(owner) && !other.defines(owner));
        for (owner, name) in added.filter(|(_, name)| !is_also_trusted(name)) {
            let calls = [format!(".{name}("), format!("{owner}::{name}")];
            let callers = trusted
                .iter()
                .filter(|file| calls.iter().any(|call| file.text.contains(call)));
            strays.extend(
                callers.map(|file| format!("{} calls {name} of {}", file.name, other.name)),
            );
        }
    }
    assert!(strays.is_empty(), "{strays:#?}");
}

#[test]
fn the_sizes_are_right_to_a_twentieth() {
    let measure = |part: &Part| {
        part.files
            .iter()
            .map(|file| read(file).lines().count())
            .sum::<usize>()
    };
    let parts = parts(&Crate::load());
    let wrong = parts
        .iter()
        .filter(|part| measure(part).abs_diff(part.lines) > part.lines / 20);
    let wrong: Vec<String> = wrong
        .map(|part| format!("{} has {} lines", part.name, measure(part)))
        .collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn only_the_gate_declares_anything() {
    let source = Crate::load();
    let in_library = source
        .files()
        .filter(|file| file.name.starts_with("src/") && !file.name.starts_with("src/cli/"));
    // A dump is a back end, and only reads commands.
    let compiler = in_library.filter(|file| !file.name.starts_with("src/dump/"));
    let makers =
        compiler.filter(|file| file.text.contains("Command::") || file.text.contains(".prelude(&"));
    let makers: BTreeSet<&str> = makers.map(|file| file.name.as_str()).collect();
    assert_eq!(
        makers,
        BTreeSet::from(["src/gate/script.rs", "src/gate/writer.rs"])
    );
}

//! Reads a problem together with the files that it includes.

use super::expansion::Expansion;
use super::spelling::{Spellings, check_escapes};
use super::unconfirmed::{Unconfirmed, refuse};
use crate::diagnostic::{Diagnostic, Span};
use crate::source::Source;
use crate::stack::deeper;
use crate::syntax::ast::{Body, Include, Item, Statement};
use crate::syntax::extension::Extensions;
use crate::syntax::{Arenas, name_spans, tptp};
use rustc_hash::{FxHashMap, FxHashSet};
use std::path::{Path, PathBuf};
use typed_arena::Arena;

/// A statement, with the file that it is in.
#[derive(Clone, Copy)]
pub(super) struct Located<'s> {
    pub statement: &'s Statement<'s>,
    pub file: &'s Source,
}

/// The statements of a problem and of all that it includes, not yet typed.
#[derive(Default)]
pub(super) struct Loaded<'s> {
    /// With each `include` replaced by what it selects.
    pub statements: Vec<Located<'s>>,
    pub files: Vec<PathBuf>,
    pub extensions: Extensions,
    pub warnings: Vec<Diagnostic>,
    /// What the includes have cost.
    pub expansion: Expansion,
}

/// `opened` is the file at the path `problem`.
pub(super) fn load<'s>(
    problem: &Path,
    opened: (Source, Vec<u32>),
    folders: &[PathBuf],
    sources: &'s Arena<Source>,
    arenas: &'s Arenas<'s>,
) -> Result<Loaded<'s>, Box<Unconfirmed>> {
    let mut loader = Loader {
        folders,
        sources,
        arenas,
        by_file: FxHashMap::default(),
        spellings: Spellings::default(),
        loaded: Loaded::default(),
    };
    loader.read(problem, opened)?;
    let statements = loader
        .by_file
        .remove(&identity(problem))
        .flatten()
        .unwrap_or_default();
    Ok(Loaded {
        statements,
        ..loader.loaded
    })
}

/// The state of following the includes.
struct Loader<'f, 's> {
    folders: &'f [PathBuf],
    sources: &'s Arena<Source>,
    arenas: &'s Arenas<'s>,
    /// The statements of each file, which is read once. `None` while it is being read.
    by_file: FxHashMap<PathBuf, Option<Vec<Located<'s>>>>,
    spellings: Spellings<'s>,
    loaded: Loaded<'s>,
}

impl<'s> Loader<'_, 's> {
    /// Parses a file and follows its includes. The result goes into `by_file`.
    fn read(
        &mut self,
        path: &Path,
        (file, latin1): (Source, Vec<u32>),
    ) -> Result<(), Box<Unconfirmed>> {
        let file = &*self.sources.alloc(file);
        let (items, mut extensions) =
            tptp::parse(file.text(), self.arenas).map_err(|error| refuse(error, file))?;
        let names = name_spans(file.text(), Span::from(0..file.text().len()));
        self.spellings
            .add(file.text(), names, &latin1)
            .map_err(|error| refuse(error, file))?;
        self.loaded.extensions.append(&mut extensions);
        self.loaded.files.push(path.to_owned());
        self.by_file.insert(identity(path), None);
        let mut statements = Vec::new();
        let mut seen = FxHashSet::default();
        for item in items {
            check_escapes(file.text(), &item, &mut self.loaded.extensions)
                .map_err(|error| refuse(error, file))?;
            match item {
                Item::Statement(statement) => statements.push(Located {
                    statement: self.arenas.statement(statement),
                    file,
                }),
                // Addresses tell statements apart, which keeps a file that is included twice from
                // doubling.
                Item::Include(include) => {
                    for line in self.include(&include, path, file)? {
                        if seen.insert(std::ptr::from_ref(line.statement)) {
                            statements.push(line);
                        }
                    }
                }
            }
        }
        self.by_file.insert(identity(path), Some(statements));
        Ok(())
    }

    /// The statements that an `include` selects.
    fn include(
        &mut self,
        include: &Include<'s>,
        includer: &Path,
        file: &Source,
    ) -> Result<Vec<Located<'s>>, Box<Unconfirmed>> {
        let name = unquoted(include.path);
        let refuse_here =
            |diagnostic: Diagnostic| refuse(diagnostic.at(include.span, "included here"), file);
        let found = self.find(&name, includer).ok_or_else(|| {
            let help = "name the folder that holds it with --include DIR, or set $TPTP";
            refuse_here(Diagnostic::new(format!("cannot find the included file {name}")).help(help))
        })?;
        // Reading a device or a pipe might never end.
        if !found.is_file() {
            return Err(refuse_here(Diagnostic::new(format!(
                "{} is not a regular file",
                found.display()
            ))));
        }
        if !self.by_file.contains_key(&identity(&found)) {
            deeper(|| self.read(&found, Source::open_verbatim(&found)?))?;
        }
        let included = self.by_file.get(&identity(&found)).and_then(Option::as_ref);
        let included = included
            .ok_or_else(|| refuse_here(Diagnostic::new(format!("{name} includes itself"))))?;
        let counted = self.loaded.expansion.include(included.len(), include.span);
        counted.map_err(|error| refuse(*error, file))?;
        let mut warn = |message: String| self.loaded.warnings.push(Diagnostic::new(message));
        if let Some(space) = include.space {
            warn(format!(
                "the space {space} is ignored: the symbols of {name} are those of the whole problem"
            ));
        }
        let Some(selection) = &include.selection else {
            return Ok(included.clone());
        };
        let present: FxHashSet<&str> = included.iter().map(|line| line.statement.name).collect();
        for absent in selection
            .iter()
            .filter(|selected| !present.contains(*selected))
        {
            warn(format!(
                "{} selects {absent} from {name}, which has no such formula",
                file.name()
            ));
        }
        // As in Vampire, a selection does not hide declarations: the selected formulas need them.
        let selection: FxHashSet<&str> = selection.iter().copied().collect();
        let is_selected = |Located { statement, .. }: &Located<'_>| {
            matches!(statement.body, Body::Typing { .. }) || selection.contains(statement.name)
        };
        Ok(included.iter().copied().filter(is_selected).collect())
    }

    /// Looks beside the including file, then in the given folders, then in the current one. A file
    /// that cannot be read is found all the same, so that no other of its name stands in for it.
    fn find(&self, name: &str, includer: &Path) -> Option<PathBuf> {
        let others = self
            .folders
            .iter()
            .map(PathBuf::as_path)
            .chain([Path::new("")]);
        let mut paths = includer
            .parent()
            .into_iter()
            .chain(others)
            .map(|folder| folder.join(name));
        paths.find(|path| path.symlink_metadata().is_ok())
    }
}

/// Tells files apart. A link in the folder part of a path is followed, but not a link to the file
/// itself, since its includes are looked for beside the link.
fn identity(path: &Path) -> PathBuf {
    let from_here = Path::new(".").join(path);
    let folder = from_here
        .parent()
        .and_then(|folder| folder.canonicalize().ok());
    match (folder, path.file_name()) {
        (Some(folder), Some(name)) => folder.join(name),
        _ => path.to_owned(),
    }
}

/// The name without its quotes and escapes.
fn unquoted(name: &str) -> String {
    let inner = name
        .strip_prefix('\'')
        .and_then(|rest| rest.strip_suffix('\''))
        .or(name.strip_prefix('`'));
    let mut characters = inner.unwrap_or(name).chars();
    std::iter::from_fn(|| {
        characters.next().and_then(|c| {
            if c == '\\' {
                characters.next()
            } else {
                Some(c)
            }
        })
    })
    .collect()
}

//! Reads a problem together with the files that it includes.

use crate::diagnostic::{Diagnostic, Error};
use crate::source::Source;
use crate::stack::deeper;
use crate::syntax::ast::{Body, Item, Statement};
use crate::syntax::{self, Arenas};
use rustc_hash::{FxHashMap, FxHashSet};
use std::path::{Path, PathBuf};
use typed_arena::Arena;

/// An error, with the position among the sources of the file that it points into.
type Located = (Error, Option<usize>);

/// The statements of the problem, with each `include` replaced by what it selects.
pub(super) fn load<'a>(
    problem: &Path,
    folders: &[PathBuf],
    sources: &'a Arena<Source>,
    arenas: &'a Arenas<'a>,
) -> Result<Vec<Statement<'a>>, Located> {
    let mut loader = Loader { folders, sources, arenas, files: FxHashMap::default() };
    let problem = problem.to_owned();
    loader.read(&problem)?;
    Ok(loader.files.remove(&problem).flatten().unwrap_or_default())
}

struct Loader<'f, 'a> {
    folders: &'f [PathBuf],
    sources: &'a Arena<Source>,
    arenas: &'a Arenas<'a>,
    /// The statements of each file, which is read once. `None` while it is being read.
    files: FxHashMap<PathBuf, Option<Vec<Statement<'a>>>>,
}

impl<'a> Loader<'_, 'a> {
    fn read(&mut self, path: &Path) -> Result<(), Located> {
        let index = Some(self.sources.len());
        let source = &*self.sources.alloc(Source::open(path).map_err(|error| (error, None))?);
        let file = syntax::parse_problem(source, self.arenas).map_err(|error| (error, index))?;
        self.files.insert(path.to_owned(), None);
        let (mut statements, mut seen) = (Vec::new(), FxHashSet::default());
        for item in file.items {
            let (name, selection, span) = match item {
                Item::Statement(statement) => {
                    statements.push(statement);
                    continue;
                }
                Item::Include { path, selection, span } => (unquoted(path), selection, span),
            };
            let refuse =
                |diagnostic: Diagnostic| (Error::Unreadable(diagnostic.at(span, "included here")), index);
            let found = self.find(&name, path).ok_or_else(|| {
                let help = "name the folder that holds it with --include DIR, or set $TPTP";
                refuse(Diagnostic::new(format!("cannot find the included file {name}")).help(help))
            })?;
            if !self.files.contains_key(&found) {
                deeper(|| self.read(&found))?;
            }
            let included = self.files[&found]
                .as_ref()
                .ok_or_else(|| refuse(Diagnostic::new(format!("{name} includes itself"))))?;
            let selection = selection.map(FxHashSet::from_iter);
            // As in Vampire, a selection does not hide declarations: the selected formulas need them.
            let is_selected = |statement: &&Statement<'_>| {
                matches!(statement.body, Body::Typing { .. })
                    || selection.as_ref().is_none_or(|names| names.contains(statement.name))
            };
            // A name's address tells statements apart, and keeps a file that is included twice from doubling.
            statements.extend(
                included.iter().filter(is_selected).filter(|statement| seen.insert(statement.name.as_ptr())),
            );
        }
        self.files.insert(path.to_owned(), Some(statements));
        Ok(())
    }

    fn find(&self, name: &str, includer: &Path) -> Option<PathBuf> {
        let folders =
            self.folders.iter().map(PathBuf::as_path).chain(includer.parent()).chain([Path::new(".")]);
        folders.filter_map(|folder| folder.join(name).canonicalize().ok()).find(|path| path.is_file())
    }
}

fn unquoted(name: &str) -> String {
    let inner = name.strip_prefix('\'').and_then(|rest| rest.strip_suffix('\'')).unwrap_or(name);
    let mut characters = inner.chars();
    std::iter::from_fn(|| characters.next().and_then(|c| if c == '\\' { characters.next() } else { Some(c) }))
        .collect()
}

//! A TPTP problem, read strictly: it is no log, so nothing is cleaned away, inferred or passed over.
//! A verdict trusts this module. See `docs/problem.md`.

pub(crate) mod connectives;
mod includes;
pub(crate) mod interpreted;
pub(crate) mod refusals;
mod signature;
mod spelling;
mod typing;

pub(crate) use signature::Signature;

use crate::diagnostic::{Diagnostic, Error};
use crate::logic::{Head, Input, Sequent, Terms};
use crate::source::Source;
use crate::syntax::Arenas;
use crate::syntax::ast::{Body, Statement};
use includes::Located;
use refusals::Checked;
use rustc_hash::FxHashSet;
use std::fmt;
use std::path::{Path, PathBuf};
use typed_arena::Arena;
use typing::TypeChecker;

/// An error in a proof or in its problem.
#[derive(Debug)]
pub struct Unconfirmed {
    /// [`Error::Wrong`] if the proof is wrong, or is not one of the problem.
    pub error: Error,
    /// The file of the problem that the error points into. With `None` it points into the proof.
    pub file: Option<Source>,
}

impl fmt::Display for Unconfirmed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.error.fmt(f)
    }
}

impl std::error::Error for Unconfirmed {}

impl From<Error> for Box<Unconfirmed> {
    fn from(error: Error) -> Self {
        Box::new(Unconfirmed { error, file: None })
    }
}

impl From<std::io::Error> for Box<Unconfirmed> {
    fn from(error: std::io::Error) -> Self {
        Error::Output(error).into()
    }
}

fn refuse(diagnostic: Diagnostic, file: &Source) -> Box<Unconfirmed> {
    Box::new(Unconfirmed { error: Error::Unreadable(diagnostic), file: Some(file.clone()) })
}

enum Role {
    Axiom,
    Conjecture,
    /// Neither asserted nor asked for.
    Remark,
}

#[derive(Default)]
pub(crate) struct Problem<'a> {
    /// Its goal is the conjunction of the conjectures.
    pub sequent: Sequent<'a>,
    /// Without repeats.
    pub conjectures: Vec<Input<'a>>,
    pub remarks: Vec<Input<'a>>,
    /// Its symbols are the first ones of the table of terms.
    pub symbol_count: usize,
    /// In the order read.
    pub files: Vec<PathBuf>,
    pub warnings: Vec<Diagnostic>,
}

/// Reads and type checks the whole problem. `terms` must have no symbol yet.
pub(crate) fn read<'s, 'a>(
    path: &Path,
    folders: &[PathBuf],
    sources: &'s Arena<Source>,
    arenas: &'s Arenas<'s>,
    terms: &Terms<'a>,
) -> Result<(Problem<'a>, Signature<'s, 'a>), Box<Unconfirmed>> {
    let loaded = includes::load(path, folders, sources, arenas)?;
    if loaded.statements.is_empty() {
        return Err(Error::Unreadable(Diagnostic::new(format!(
            "the problem {} holds no formula",
            path.display()
        )))
        .into());
    }
    let mut checker = TypeChecker::new(terms);
    let located = |line: &Located<'s>, diagnostic: Box<Diagnostic>| {
        let message = format!("{} in {}: {}", line.statement.name, line.file.name(), diagnostic.message);
        refuse(Diagnostic { message, ..*diagnostic }, line.file)
    };
    // The types of the other symbols mention the sorts.
    for are_sorts in [true, false] {
        for line in &loaded.statements {
            checker.declare(&line.statement, are_sorts).map_err(|error| located(line, error))?;
        }
    }
    let mut problem = Problem { files: loaded.files, warnings: loaded.warnings, ..Problem::default() };
    for line in &loaded.statements {
        problem.add(&line.statement, &mut checker).map_err(|error| located(line, error))?;
    }
    let mut seen = FxHashSet::default();
    problem.conjectures.retain(|conjecture| seen.insert(conjecture.formula));
    let conjuncts = problem.conjectures.iter().map(|conjecture| conjecture.formula);
    problem.sequent.goal = conjuncts.rev().reduce(|rest, first| terms.make(Head::And, &[first, rest]));
    problem.symbol_count = terms.symbol_count();
    Ok((problem, checker.signature))
}

impl<'a> Problem<'a> {
    fn add<'s>(&mut self, statement: &Statement<'s>, checker: &mut TypeChecker<'_, 's, 'a>) -> Checked<()> {
        let Body::Formula(expr) = statement.body else { return Ok(()) };
        let list = match role(statement)? {
            Role::Axiom => &mut self.sequent.axioms,
            Role::Conjecture => &mut self.conjectures,
            Role::Remark => &mut self.remarks,
        };
        let formula = checker.closed_formula(&expr, statement.language)?;
        list.push(Input { name: checker.terms.text(statement.name), formula });
        Ok(())
    }
}

/// A misspelt `conjecture` must not pass for a remark, so every role is listed.
fn role(statement: &Statement<'_>) -> Checked<Role> {
    match statement.role() {
        _ if statement.is_conjecture() => Ok(Role::Conjecture),
        "axiom" | "hypothesis" | "definition" | "assumption" | "lemma" | "theorem" | "corollary"
        | "negated_conjecture" | "plain" | "extensionality" => Ok(Role::Axiom),
        "claim" | "unknown" | "interpretation" | "fi_domain" | "fi_functors" | "fi_predicates" => {
            Ok(Role::Remark)
        }
        role => Err(Diagnostic::new(format!("`{role}` is not the role of a formula"))
            .at(statement.span, "this formula")
            .into()),
    }
}

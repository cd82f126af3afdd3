//! From the statements of a problem to its sequent.

use super::includes::{self, Located};
use super::interpreted::domain_named;
use super::refusals::Checked;
use super::signature::Signature;
use super::typing::TypeChecker;
use super::unconfirmed::{Unconfirmed, refuse};
use crate::diagnostic::{Diagnostic, Error};
use crate::kernel::{Head, Input, Interpretation, Sequent, Terms};
use crate::source::Source;
use crate::syntax::Arenas;
use crate::syntax::ast::{Body, Statement};
use crate::syntax::declaration::Kind;
use rustc_hash::FxHashSet;
use std::path::{Path, PathBuf};
use typed_arena::Arena;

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
    // A proof that declares no types has its numbers from these.
    for name in ["$int", "$rat", "$real"]
        .into_iter()
        .filter(|name| domain_named(name).is_some_and(|domain| terms.has(&Interpretation::Numbers(domain))))
    {
        checker.signature.declarations.entry((name, 0, Kind::Sort)).or_default();
    }
    problem.symbol_count = terms.symbol_count();
    Ok((problem, checker.signature))
}

impl<'a> Problem<'a> {
    /// Whether it was read from a file, and is not merely what the proof says of it.
    pub fn is_given(&self) -> bool {
        !self.files.is_empty()
    }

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

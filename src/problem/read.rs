//! From the statements of a problem to its sequent.

use super::content::Problem;
use super::includes::{self, Loaded, Located};
use super::reader::Reader;
use super::refusals::Checked;
use super::signature::Names;
use super::smtlib;
use super::spelling::Spellings;
use super::typing::TypeChecker;
use super::unconfirmed::{Unconfirmed, refuse};
use crate::diagnostic::{Diagnostic, Error};
use crate::kernel::{Head, Input, Logic, Terms, Vocabulary};
use crate::source::Source;
use crate::syntax::Arenas;
use crate::syntax::ast::{Body, Language, Statement};
use crate::syntax::smtlib::{is_script, symbol_spans};
use rustc_hash::FxHashSet;
use std::path::PathBuf;
use std::rc::Rc;
use typed_arena::Arena;

/// What a formula's role means for the theorem.
enum Role {
    Axiom,
    Conjecture,
    /// Neither asserted nor asked for.
    Remark,
}

/// The first file of a problem.
#[derive(Clone, Debug)]
pub(crate) struct ProblemFile {
    pub path: PathBuf,
    /// If these are given, the path only names the problem, and says where its includes are.
    pub bytes: Option<Vec<u8>>,
}

/// Reads and type checks the whole problem. `terms` must have no symbol yet.
pub(crate) fn read<'s, 'a>(
    ProblemFile { path, bytes }: &ProblemFile,
    folders: &[PathBuf],
    sources: &'s Arena<Source>,
    arenas: &'s Arenas<'s>,
    terms: &Terms<'a>,
) -> Result<(Problem<'a>, Names<'s, 'a>), Box<Unconfirmed>> {
    let (file, latin1) = match bytes {
        Some(bytes) => Source::verbatim(path, bytes.clone())?,
        None => Source::open_verbatim(path)?,
    };
    let (mut problem, names) = if is_script(file.text()) {
        let file = &*sources.alloc(file);
        let files = vec![path.to_owned()];
        Spellings::default()
            .add(file.text(), symbol_spans(file.text()), &latin1)
            .map_err(|error| refuse(error, file))?;
        let (problem, names) =
            smtlib::read(file.text(), arenas, terms).map_err(|error| refuse(*error, file))?;
        (Problem { files, ..problem }, names)
    } else {
        let loaded = includes::load(path, (file, latin1), folders, sources, arenas)?;
        if loaded.statements.is_empty() {
            let message = format!("the problem {} holds no formula", path.display());
            return Err(Error::Unreadable(Diagnostic::new(message)).into());
        }
        read_tptp(loaded, terms)?
    };
    let mut seen = FxHashSet::default();
    problem
        .conjectures
        .retain(|conjecture| seen.insert(conjecture.formula));
    let conjuncts = problem
        .conjectures
        .iter()
        .map(|conjecture| conjecture.formula);
    problem.sequent.goal = terms.joined(Head::And, &Vec::from_iter(conjuncts));
    problem.vocabulary = Rc::new(Vocabulary::new(
        terms,
        &problem.sequent,
        terms.symbol_ids(),
        problem.logic,
    ));
    Ok((
        Problem {
            symbol_count: terms.symbol_count(),
            is_given: true,
            ..problem
        },
        names,
    ))
}

/// Types all declarations first, so that a formula may come before those of its symbols.
fn read_tptp<'s, 'a>(
    loaded: Loaded<'s>,
    terms: &Terms<'a>,
) -> Result<(Problem<'a>, Names<'s, 'a>), Box<Unconfirmed>> {
    let has_thf = loaded
        .statements
        .iter()
        .any(|line| line.statement.language == Language::Thf);
    let mut checker = TypeChecker::new(terms, loaded.expansion, has_thf);
    let located = |line: &Located<'s>, diagnostic: Box<Diagnostic>| {
        refuse(
            diagnostic.within(&format!("{} in {}", line.statement.name, line.file.name())),
            line.file,
        )
    };
    // The types of the other symbols mention the sorts.
    for are_sorts in [true, false] {
        for line in &loaded.statements {
            checker
                .declare(line.statement, are_sorts)
                .map_err(|error| located(line, error))?;
        }
    }
    let mut problem = Problem {
        files: loaded.files,
        extensions: loaded.extensions,
        warnings: loaded.warnings,
        ..Problem::default()
    };
    for line in &loaded.statements {
        problem
            .add(line.statement, &mut checker)
            .map_err(|error| located(line, error))?;
    }
    problem.extensions.append(&mut checker.extensions);
    problem.logic = Logic::of_syntax(has_thf, checker.locals().has_met_fool);
    Ok((problem, Names::Tptp(checker.signature)))
}

impl<'a> Problem<'a> {
    /// Types a formula, and files it under its role.
    fn add<'s>(
        &mut self,
        statement: &Statement<'s>,
        checker: &mut TypeChecker<'_, 's, 'a>,
    ) -> Checked<()> {
        let Body::Formula(expr) = statement.body else {
            return Ok(());
        };
        let list = match role(statement)? {
            Role::Axiom => &mut self.sequent.axioms,
            Role::Conjecture => &mut self.conjectures,
            Role::Remark => &mut self.remarks,
        };
        let formula = checker.closed_formula(&expr, statement)?;
        let name = checker.terms.text(statement.name);
        list.push(Input { name, formula });
        if statement.role() != "axiom" {
            self.roles
                .push((name, checker.terms.text(statement.role())));
        }
        Ok(())
    }
}

/// A misspelt `conjecture` must not pass for a remark, so every role is listed.
fn role(statement: &Statement<'_>) -> Checked<Role> {
    match statement.role() {
        _ if statement.is_conjecture() => Ok(Role::Conjecture),
        "axiom" | "hypothesis" | "definition" | "assumption" | "lemma" | "theorem"
        | "corollary" | "negated_conjecture" | "plain" | "extensionality" => Ok(Role::Axiom),
        "claim" | "unknown" | "interpretation" | "fi_domain" | "fi_functors" | "fi_predicates" => {
            Ok(Role::Remark)
        }
        role => Err(
            Diagnostic::new(format!("`{role}` is not the role of a formula"))
                .at(statement.span, "this formula")
                .into(),
        ),
    }
}

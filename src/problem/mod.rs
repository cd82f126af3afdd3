//! Confirms that what a proof assumes and concludes is what a problem says. See `docs/problem.md`.

mod includes;
mod normal;
mod renaming;
#[cfg(test)]
mod tests;
mod types;

use crate::diagnostic::{Diagnostic, Error};
use crate::report::{Axiom, Report};
use crate::source::Source;
use crate::syntax::ast::{Body, File, Statement};
use crate::syntax::{self, Arenas};
use normal::Form;
use rustc_hash::FxHashMap;
use std::path::{Path, PathBuf};
use typed_arena::Arena;

const CONJECTURE_ROLES: [&str; 2] = ["conjecture", "question"];
const AXIOM_ROLES: [&str; 9] = [
    "axiom",
    "hypothesis",
    "definition",
    "assumption",
    "lemma",
    "theorem",
    "corollary",
    "negated_conjecture",
    "plain",
];

/// Why a proof is not confirmed to be one of a problem.
#[derive(Debug)]
pub struct Unconfirmed {
    /// [`Error::Wrong`] if the proof and the problem differ.
    pub error: Error,
    /// The file of the problem that the error points into. With `None` it points into the proof.
    pub file: Option<Source>,
}

/// Confirms that each axiom and conjecture in `report`, which came from compiling `proof`, is one
/// of the TPTP file `problem`, with the same types, and gives it its name there. The problem's
/// `include` directives are looked up in `folders`, then beside the including file, then in the
/// current folder.
pub fn confirm_inputs(
    proof: &Source,
    report: &mut Report,
    problem: &Path,
    folders: &[PathBuf],
) -> Result<(), Box<Unconfirmed>> {
    let sources = Arena::new();
    let (error, index) = {
        let arenas = Arenas::default();
        let confirmed = includes::load(problem, folders, &sources, &arenas).map(|statements| {
            syntax::parse_proof(proof, &arenas).and_then(|file| confirm(&file, report, &statements))
        });
        match confirmed {
            Ok(Ok(())) => return Ok(()),
            Ok(Err(error)) => (error, None),
            Err(located) => located,
        }
    };
    Err(Box::new(Unconfirmed { error, file: index.map(|index| sources.into_vec().swap_remove(index)) }))
}

fn confirm<'a>(proof: &File<'a>, report: &mut Report, problem: &[Statement<'a>]) -> Result<(), Error> {
    let steps: FxHashMap<_, _> =
        proof.statements().filter(|step| is_formula(step)).map(|step| (step.name, step)).collect();
    let mut by_shape: FxHashMap<_, Vec<_>> = FxHashMap::default();
    for statement in problem.iter().filter(|statement| is_formula(statement)) {
        by_shape.entry(Form::of(statement).shape()).or_default().push(statement);
    }
    let mut inputs = Vec::new();
    for (claimed, roles) in
        [(&mut report.axioms, &AXIOM_ROLES[..]), (&mut report.conjectures, &CONJECTURE_ROLES)]
    {
        for input in claimed {
            let foreign = || Error::Unreadable(Diagnostic::new("the report is not that of this proof"));
            let step = *steps.get(input.step.as_str()).ok_or_else(foreign)?;
            let form = Form::of(step);
            let mut candidates = by_shape.get(&form.shape()).cloned().unwrap_or_default();
            candidates
                .sort_by_key(|candidate| (!roles.contains(&candidate.role), !is_named(input, candidate)));
            input.name = Some(find(step, &form, &candidates, roles, input, problem)?.name.to_owned());
            inputs.push(*step);
        }
    }
    types::confirm(proof, &inputs, problem)?;
    let goals = problem.iter().filter(|statement| CONJECTURE_ROLES.contains(&statement.role)).count();
    if goals > report.conjectures.len() && !report.conjectures.is_empty() {
        let message = format!(
            "the problem has {goals} conjectures, and the proof uses only {}",
            report.conjectures.len()
        );
        report.warnings.push(Diagnostic::new(message));
    }
    Ok(())
}

fn is_formula(statement: &Statement<'_>) -> bool {
    matches!(statement.body, Body::Formula(_))
}

/// Vampire puts quotes around every name, numbers too.
fn is_named(input: &Axiom, statement: &Statement<'_>) -> bool {
    input.name.as_ref().is_some_and(|name| name.trim_matches('\'') == statement.name.trim_matches('\''))
}

/// The first of `candidates` that says what `step` says. It must have one of `roles`.
fn find<'p, 'a>(
    step: &Statement<'a>,
    form: &Form<'a>,
    candidates: &[&'p Statement<'a>],
    roles: &[&str],
    input: &Axiom,
    problem: &[Statement<'a>],
) -> Result<&'p Statement<'a>, Error> {
    let blame = |message: String| Diagnostic::new(message).at(step.span, "this input");
    let mut undecided = false;
    for &candidate in candidates {
        match renaming::same(form, &Form::of(candidate)) {
            Some(true) if roles.contains(&candidate.role) => return Ok(candidate),
            Some(true) if !undecided => {
                let Statement { name, role, .. } = candidate;
                let message = format!(
                    "step {} is used as {}, but the role of {name} in the problem is {role}",
                    step.name, roles[0]
                );
                return Err(Error::Wrong(blame(message)));
            }
            Some(_) => {}
            None => undecided = true,
        }
    }
    let namesake = problem.iter().find(|statement| is_formula(statement) && is_named(input, statement));
    let unsure = |why| {
        Error::Unreadable(blame(format!("cannot tell whether step {} is in the problem: {why}", step.name)))
    };
    if undecided {
        return Err(unsure("its variables are too hard to tell apart"));
    }
    if form.may_be_respelt() || namesake.is_some_and(|namesake| Form::of(namesake).may_be_respelt()) {
        return Err(unsure("Vampire respells `$distinct` and numbers that are not integers"));
    }
    Err(Error::Wrong(match namesake {
        None => blame(format!("step {} is not a formula of the problem", step.name)),
        Some(namesake) => blame(format!("step {} differs from {} in the problem", step.name, namesake.name))
            .help(format!("the problem has {}", namesake.to_string().chars().take(400).collect::<String>())),
    }))
}

//! Lowering: a plain fold from the elaborated IR to the λΠ IR, handed to a back end a command at a time.

mod block;
mod command;
mod disjunction;
mod formula;
mod plan;
mod proof;
mod share;
mod sorts;
mod statement;
mod theory;
mod transport;

pub(crate) use plan::Job;

use crate::backends::lpi::{Logic, Script};
use crate::backends::{self, Backend, Namer};
use crate::diagnostic::{Diagnostic, Error};
use crate::kernel::{Justification, Principle, Program, Proofs, Sequent};
use crate::report::Report;
use command::Lowerer;
use plan::{Names, plan};
use share::Sharing;
use std::io::Write;
use typed_arena::Arena;

pub(crate) fn lower<'a>(
    sequent: &Sequent<'a>,
    program: &Program<'a>,
    proofs: &Proofs<'a>,
    job: &Job<'_>,
    report: &mut Report,
    out: &mut dyn Write,
) -> Result<(), Error> {
    let (globals, text) = (Arena::new(), Arena::new());
    theory::complete_signature(proofs);
    let (symbols, facts) = (vec![None; proofs.symbol_count()], vec![None; program.facts.len()]);
    let names = Names {
        globals: &globals,
        text: &text,
        namer: Namer::new(job.backend.naming()),
        symbols,
        facts,
        lemmas: 0,
    };
    let mut plan = plan(sequent, program, proofs, names);
    // The first pass prints nothing. It finds the terms that recur, and the axioms that are used.
    let mut sharing = Sharing::default();
    plan.script = Lowerer::new(program, proofs, job, &mut plan, &mut sharing, None).run()?;
    refuse_unsupported(job.backend, &plan.script)?;
    sharing.decide(program.is_optimised);
    let mut write = |out: &mut dyn Write| {
        out.write_all(job.backend.prelude(&plan.script).as_bytes())?;
        Lowerer::new(program, proofs, job, &mut plan, &mut sharing, Some(out)).run()?;
        out.write_all(job.backend.epilogue().as_bytes())
    };
    match job.backend.layout() {
        None => write(out)?,
        Some(layout) => {
            let mut text = Vec::new();
            write(&mut text)?;
            out.write_all(layout(&String::from_utf8_lossy(&text)).as_bytes())?;
        }
    }

    report.uses_excluded_middle = job.backend.needs_excluded_middle(&plan.script);
    report.uses_choice = plan.script.uses_choice || plan.script.uses_sort_choice;
    report.uses_boolean_sort = plan.script.uses_boolean_sort;
    report.uses_function_sorts = plan.script.uses_function_sorts;
    report.uses_propositional_extensionality = plan.script.uses_propositional_extensionality;
    report.uses_functional_extensionality = plan.script.uses_functional_extensionality;
    let commands = program
        .facts
        .iter()
        .zip(&plan.names.facts)
        .filter_map(|(fact, global)| Some((global.as_ref()?.name, fact.step)));
    for (fact, global) in
        program.facts.iter().zip(&plan.names.facts).filter_map(|(fact, global)| Some((fact, (*global)?)))
    {
        match fact.justification {
            Justification::Theory(principle) if principle.law_name().is_some() => {
                report.laws.push(global.name.to_owned())
            }
            Justification::Theory(Principle::Objects(_) | Principle::Arguments(..) | Principle::Data(..)) => {
                report.data.push(global.name.to_owned())
            }
            _ => {}
        }
    }
    report.laws.sort_unstable();
    report.commands = commands.map(|(command, step)| (command.to_owned(), step.to_owned())).collect();
    Ok(())
}

fn refuse_unsupported(backend: &dyn Backend, script: &Script) -> Result<(), Error> {
    let logics = [
        (script.uses_function_sorts, Logic::HigherOrder, "higher-order logic (THF)"),
        (script.uses_boolean_sort, Logic::Fool, "formulas as terms (FOOL)"),
    ];
    let Some((_, logic, name)) =
        logics.into_iter().find(|&(is_used, logic, _)| is_used && !backend.supports(logic))
    else {
        return Ok(());
    };
    let message = format!("the proof has {name}, which the back end {} does not support", backend.name());
    let able = backends::all().iter().filter(|other| other.supports(logic)).map(|other| other.name());
    let help = format!("these back ends do: {}", Vec::from_iter(able).join(", "));
    Err(Error::Unreadable(Diagnostic::new(message).help(help)))
}

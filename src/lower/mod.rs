//! Lowering: a plain fold from the elaborated IR to the λΠ IR, handed to the gate a command at a time.

mod block;
mod command;
mod disjunction;
mod formula;
mod plan;
mod proof;
mod share;
mod sorts;
mod transport;

use crate::backends::lpi::{Logic, Script};
use crate::backends::{self, Backend};
use crate::compile_error::CompileError;
use crate::diagnostic::{Diagnostic, Error};
use crate::gate::Gate;
use crate::kernel::Program;
use crate::logic::Proofs;
use command::Lowerer;

/// Gives the name of each command that a step has, with the name of the step.
pub(crate) fn lower<'a>(
    program: &Program<'a>,
    proofs: &Proofs<'a>,
    gate: &mut Gate<'_, 'a>,
) -> Result<Vec<(String, String)>, CompileError> {
    let mut lowerer = Lowerer::new(program, proofs, gate);
    // The rehearsal finds the terms that recur, and what the prelude needs.
    lowerer.run();
    refuse_unsupported(lowerer.gate.target().backend, &lowerer.gate.uses)?;
    lowerer.sharing.decide(program.is_optimised);
    lowerer.gate.begin()?;
    lowerer.run();
    let named_facts = program.facts.iter().zip(lowerer.fact_names);
    Ok(named_facts
        .filter_map(|(fact, global)| Some((global?.name.to_owned(), fact.step.to_owned())))
        .collect())
}

fn refuse_unsupported(backend: &dyn Backend, script: &Script) -> Result<(), Error> {
    let logics = [
        (
            script.uses_function_sorts,
            Logic::HigherOrder,
            "higher-order logic (THF)",
        ),
        (
            script.uses_boolean_sort,
            Logic::Fool,
            "formulas as terms (FOOL)",
        ),
    ];
    let Some((_, logic, name)) = logics
        .into_iter()
        .find(|&(is_used, logic, _)| is_used && !backend.supports(logic))
    else {
        return Ok(());
    };
    let message = format!(
        "the proof has {name}, which the back end {} does not support",
        backend.name()
    );
    let able = backends::all()
        .iter()
        .filter(|other| other.supports(logic))
        .map(|other| other.name());
    let help = format!("these back ends do: {}", Vec::from_iter(able).join(", "));
    Err(Error::Unreadable(Diagnostic::new(message).help(help)))
}

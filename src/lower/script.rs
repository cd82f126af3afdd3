//! Lowers a whole program. It takes two passes, since the prelude and the shared terms come before
//! their uses.

use super::command::write_commands;
use super::state::Lowerer;
use crate::backends::lpi::{Logic, Script};
use crate::backends::{self, Backend};
use crate::compile_error::CompileError;
use crate::diagnostic::{Diagnostic, Error};
use crate::gate::Gate;
use crate::kernel::Program;
use crate::logic::Proofs;

/// Writes the script. Gives the name of each command that a step has, with the name of the step.
pub(crate) fn lower<'a>(
    program: &Program<'a>,
    proofs: &Proofs<'a>,
    gate: &mut Gate<'_, 'a>,
) -> Result<Vec<(String, String)>, CompileError> {
    let mut lowerer = Lowerer::new(program, proofs, gate);
    // The dry run writes nothing. It finds the terms that recur, and what the prelude needs.
    write_commands(&mut lowerer);
    refuse_unsupported(lowerer.gate.target().backend, &lowerer.gate.uses)?;
    lowerer.sharing.decide(program.is_optimised);

    lowerer.gate.begin()?;
    write_commands(&mut lowerer);
    let named_facts = program.facts.iter().zip(lowerer.fact_names);
    Ok(named_facts
        .filter_map(|(fact, global)| Some((global?.name.to_owned(), fact.step.to_owned())))
        .collect())
}

/// Fails if the script is in a logic that the back end cannot express.
fn refuse_unsupported(backend: &dyn Backend, script: &Script) -> Result<(), Error> {
    if script.uses_function_sorts {
        require(backend, Logic::HigherOrder, "higher-order logic (THF)")?;
    }
    if script.uses_boolean_sort {
        require(backend, Logic::Fool, "formulas as terms (FOOL)")?;
    }
    Ok(())
}

fn require(backend: &dyn Backend, logic: Logic, description: &str) -> Result<(), Error> {
    if backend.supports(logic) {
        return Ok(());
    }
    let message = format!(
        "the proof has {description}, which the back end {} does not support",
        backend.name()
    );
    let able = backends::all().iter().filter(|other| other.supports(logic));
    let names: Vec<&str> = able.map(|other| other.name()).collect();
    let help = format!("these back ends do: {}", names.join(", "));
    Err(Error::Unreadable(Diagnostic::new(message).help(help)))
}

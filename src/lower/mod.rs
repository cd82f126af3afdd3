//! Lowering: a plain fold from the elaborated IR to the λΠ IR, handed to a back end a command at a time.

mod block;
mod command;
mod dump;
mod formula;
mod proof;
mod share;
mod statement;

pub(crate) use dump::Dump;

use crate::backends::lpi::{self, Script};
use crate::backends::{Backend, Namer};
use crate::elab::ir::{FactId, Justification, Program, Proofs, Rule};
use crate::logic::{Head, Sequent, SymbolId};
use crate::report::Report;
use command::Lowerer;
use share::Sharing;
use statement::Statement;
use std::io::{Result, Write};
use typed_arena::Arena;

/// What has to be known of the whole program before the first command.
struct Plan<'a, 'n> {
    statement: Statement<'a>,
    script: Script,
    needed: Vec<bool>,
    /// Whether each fact rests on the negated conjecture, and so takes a proof of that first.
    conditional: Vec<bool>,
    names: Names<'n>,
}

struct Names<'n> {
    globals: &'n Arena<lpi::Global<'n>>,
    text: &'n Arena<u8>,
    namer: Namer,
    symbols: Vec<Option<&'n lpi::Global<'n>>>,
    facts: Vec<Option<&'n lpi::Global<'n>>>,
}

impl<'n> Names<'n> {
    fn global(&self, name: &str, role: lpi::Role) -> &'n lpi::Global<'n> {
        self.globals.alloc(lpi::Global { name: self.text.alloc_str(name), role })
    }

    fn symbol<'a>(
        &mut self,
        program: &Program<'a>,
        proofs: &Proofs<'a>,
        id: SymbolId,
    ) -> &'n lpi::Global<'n> {
        if let Some(global) = self.symbols[id.0 as usize] {
            return global;
        }
        let role = match proofs.symbol(id).result.head {
            _ if program.definitions.contains_key(&id) => lpi::Role::Definition,
            Head::Set => lpi::Role::Sort,
            _ => lpi::Role::Symbol,
        };
        let name = self.namer.symbol(&proofs.symbol(id).name);
        let global = self.global(&name, role);
        self.symbols[id.0 as usize].insert(global)
    }

    fn fact(&mut self, program: &Program<'_>, id: FactId) -> &'n lpi::Global<'n> {
        if let Some(global) = self.facts[id.0] {
            return global;
        }
        let fact = &program.facts[id.0];
        let (prefix, role) = match fact.justification {
            Justification::Axiom(_) => ("ax_", lpi::Role::Axiom),
            Justification::Hole => ("sorry_", lpi::Role::Hole),
            _ => (if fact.auxiliary { "for_" } else { "" }, lpi::Role::Theorem),
        };
        let name = self.namer.step(prefix, fact.step);
        let global = self.global(&name, role);
        self.facts[id.0].insert(global)
    }
}

/// How to print a program.
pub(crate) struct Job<'j> {
    pub backend: &'j dyn Backend,
    /// Prints only the commands of this step.
    pub only: Option<&'j str>,
}

pub(crate) fn lower<'a>(
    sequent: &Sequent<'a>,
    program: &Program<'a>,
    proofs: &Proofs<'a>,
    job: &Job<'_>,
    report: &mut Report,
    out: &mut dyn Write,
) -> Result<()> {
    let (globals, text) = (Arena::new(), Arena::new());
    let (symbols, facts) = (vec![None; proofs.symbol_count()], vec![None; program.facts.len()]);
    let names =
        Names { globals: &globals, text: &text, namer: Namer::new(job.backend.naming()), symbols, facts };
    let mut plan = plan(sequent, program, proofs, names);
    // The first pass prints nothing. It finds the terms that recur, and the axioms that are used.
    let mut sharing = Sharing::default();
    plan.script = Lowerer::new(program, proofs, job, &mut plan, &mut sharing, None).run()?;
    sharing.decide(program.is_optimised);
    out.write_all(job.backend.prelude(&plan.script).as_bytes())?;
    Lowerer::new(program, proofs, job, &mut plan, &mut sharing, Some(out)).run()?;
    out.write_all(job.backend.epilogue().as_bytes())?;

    report.uses_excluded_middle = job.backend.needs_excluded_middle(&plan.script);
    report.uses_choice = plan.script.uses_choice || plan.script.uses_sort_choice;
    let commands = program
        .facts
        .iter()
        .zip(&plan.names.facts)
        .filter_map(|(fact, global)| Some((global.as_ref()?.name, fact.step)));
    report.commands = commands.map(|(command, step)| (command.to_owned(), step.to_owned())).collect();
    Ok(())
}

fn plan<'a, 'n>(
    sequent: &Sequent<'a>,
    program: &Program<'a>,
    proofs: &Proofs<'a>,
    mut names: Names<'n>,
) -> Plan<'a, 'n> {
    let needed = program.needed();
    let mut conditional = vec![false; needed.len()];
    for (at, fact) in program.facts.iter().enumerate() {
        let mut is_conditional = matches!(fact.justification, Justification::Supposition);
        if needed[at]
            && sequent.goal.is_some()
            && let Some(proof) = fact.proof()
        {
            proof.visit(&mut |node| {
                is_conditional |= matches!(node.rule, Rule::Fact(cited) if conditional[cited.0])
            });
        }
        conditional[at] = is_conditional;
    }
    let statement = Statement::new(sequent, program, proofs);
    // A symbol that can keep its name does, whatever else would like that name.
    for &id in &statement.signature {
        if names.namer.is_available(&proofs.symbol(id).name) {
            names.symbol(program, proofs, id);
        }
    }
    Plan {
        script: Script { compact: program.is_optimised, ..Script::default() },
        needed,
        conditional,
        statement,
        names,
    }
}

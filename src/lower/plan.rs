//! What has to be known of the whole program before the first command.

use super::statement::Statement;
use crate::backends::lpi::{self, Script};
use crate::backends::{Backend, Namer};
use crate::kernel::{FactId, Head, Justification, Program, Proofs, Rule, Sequent, SymbolId};
use typed_arena::Arena;

pub(super) struct Plan<'a, 'n> {
    pub statement: Statement<'a>,
    pub script: Script,
    pub needed: Vec<bool>,
    /// Whether each fact rests on the negated conjecture, and so takes a proof of that first.
    pub conditional: Vec<bool>,
    pub names: Names<'n>,
}

pub(super) struct Names<'n> {
    pub globals: &'n Arena<lpi::Global<'n>>,
    pub text: &'n Arena<u8>,
    pub namer: Namer,
    pub symbols: Vec<Option<&'n lpi::Global<'n>>>,
    pub facts: Vec<Option<&'n lpi::Global<'n>>>,
}

impl<'n> Names<'n> {
    pub fn global(&self, name: &str, role: lpi::Role) -> &'n lpi::Global<'n> {
        self.globals.alloc(lpi::Global { name: self.text.alloc_str(name), role })
    }

    pub fn symbol<'a>(
        &mut self,
        program: &Program<'a>,
        proofs: &Proofs<'a>,
        id: SymbolId,
    ) -> &'n lpi::Global<'n> {
        if let Some(global) = self.symbols[id.0 as usize] {
            return global;
        }
        let role = match proofs.symbol(id).result.head {
            _ if program.definitions.contains(id) => lpi::Role::Definition,
            Head::Set => lpi::Role::Sort,
            _ => lpi::Role::Symbol,
        };
        let name = self.namer.symbol(&proofs.symbol(id).name);
        let global = self.global(&name, role);
        self.symbols[id.0 as usize].insert(global)
    }

    pub fn fact(&mut self, program: &Program<'_>, id: FactId) -> &'n lpi::Global<'n> {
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

pub(super) fn plan<'a, 'n>(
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

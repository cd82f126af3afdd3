//! The commands of a script, in order. A definition is written just before its first use.

use super::block::Law;
use super::disjunction::Signs;
use super::formula::Builder;
use super::plan::{Job, Plan};
use super::share::Sharing;
use crate::backends::lpi::{self, Arithmetic, Command, Script};
use crate::kernel::SymbolId;
use crate::kernel::{FactId, Justification, Program, Proofs};
use crate::stack::deeper;
use rustc_hash::FxHashMap;
use std::io::{Result, Write};

pub(super) struct Lowerer<'l, 'a, 'n> {
    pub program: &'l Program<'a>,
    pub proofs: &'l Proofs<'a>,
    pub job: &'l Job<'l>,
    pub plan: &'l mut Plan<'a, 'n>,
    pub sharing: &'l mut Sharing<'a, 'n>,
    /// What the commands so far use of the prelude.
    pub uses: Script,
    pub written: Vec<bool>,
    /// The generic lemmas written so far.
    pub lemmas: FxHashMap<Lemma, &'n lpi::Global<'n>>,
    /// None in the first pass.
    out: Option<&'l mut dyn Write>,
    line: String,
    /// The first error in writing. The fold goes on without it, to the end of the command.
    outcome: Result<()>,
    /// Whether the command being made is one that was not asked for.
    muted: bool,
}

impl<'l, 'a, 'n> Lowerer<'l, 'a, 'n> {
    pub fn new(
        program: &'l Program<'a>,
        proofs: &'l Proofs<'a>,
        job: &'l Job<'l>,
        plan: &'l mut Plan<'a, 'n>,
        sharing: &'l mut Sharing<'a, 'n>,
        out: Option<&'l mut dyn Write>,
    ) -> Self {
        let (uses, written, muted) = (plan.script, vec![false; proofs.symbol_count()], job.only.is_some());
        Self {
            program,
            proofs,
            job,
            plan,
            sharing,
            uses,
            written,
            lemmas: FxHashMap::default(),
            out,
            line: String::new(),
            outcome: Ok(()),
            muted,
        }
    }

    pub fn is_counting(&self) -> bool {
        self.out.is_none()
    }

    pub fn run(mut self) -> Result<Script> {
        self.state_sequent();
        for at in 0..self.program.facts.len() {
            if self.plan.needed[at] && self.asks_for(self.program.facts[at].step) {
                self.fact(FactId(at));
            }
            std::mem::replace(&mut self.outcome, Ok(()))?;
        }
        if self.job.only.is_none() {
            self.build(|builder| builder.qed());
        }
        self.outcome.map(|()| self.uses)
    }

    /// Whether the commands of a step are to be written. If so, what they need is written too.
    pub fn asks_for(&mut self, step: &str) -> bool {
        let is_asked_for = self.job.only.is_none_or(|only| only == step);
        self.muted = !is_asked_for;
        is_asked_for
    }

    /// Makes one command in an arena of its own, and writes it.
    pub fn build(&mut self, make: impl for<'b, 't> FnOnce(&mut Builder<'b, 't, 'l, 'a, 'n>) -> Command<'t>) {
        self.build_as(None, make);
    }

    /// The same for a command that may be about numbers or arrays.
    pub fn build_as(
        &mut self,
        meaning: Option<Meaning<'_>>,
        make: impl for<'b, 't> FnOnce(&mut Builder<'b, 't, 'l, 'a, 'n>) -> Command<'t>,
    ) {
        let arena = bumpalo::Bump::new();
        let command = make(&mut Builder::new(self, &arena));
        self.write(&command, meaning);
    }

    pub fn write(&mut self, command: &Command<'_>, meaning: Option<Meaning<'_>>) {
        if let Some(out) = self.out.as_mut().filter(|_| self.outcome.is_ok() && !self.muted) {
            self.line.clear();
            match meaning {
                Some(Meaning::Numbers(meaning)) => {
                    self.job.backend.arithmetic(&self.plan.script, command, meaning, &mut self.line)
                }
                Some(Meaning::Arrays(name)) => {
                    self.job.backend.array(&self.plan.script, command, name, &mut self.line)
                }
                None => self.job.backend.command(&self.plan.script, command, &mut self.line),
            }
            self.outcome = out.write_all(self.line.as_bytes());
        }
    }

    /// The name of a symbol, which is declared or defined first if it is new.
    pub fn symbol(&mut self, id: SymbolId) -> &'n lpi::Global<'n> {
        let global = self.plan.names.symbol(self.program, self.proofs, id);
        if !std::mem::replace(&mut self.written[id.0 as usize], true) && !self.theory_symbol(id, *global) {
            let (symbol, body) = (self.proofs.symbol(id), self.program.definitions.bodies.get(&id).copied());
            deeper(|| {
                self.build(|builder| {
                    let ty = builder.symbol_type(symbol);
                    match body {
                        Some(body) => Command::Define {
                            global: *global,
                            ty: Some(ty),
                            body: builder.definiens(&symbol.params, body),
                        },
                        None => Command::Declare { global: *global, ty },
                    }
                });
            });
        }
        global
    }

    fn fact(&mut self, id: FactId) {
        let fact = self.program.facts[id.0];
        if matches!(fact.justification, Justification::Axiom(_) | Justification::Supposition) {
            return;
        }
        let (global, conditional) =
            (*self.plan.names.fact(self.program, self.proofs, id), self.plan.conditional[id.0]);
        if let Justification::Theory(principle) = fact.justification {
            return self.principle(principle, fact.statement, global);
        }
        self.build(|builder| match fact.justification {
            Justification::Proof(proof) => {
                let (ty, body) = builder.theorem(proof, conditional);
                Command::Define { global, ty: Some(ty), body }
            }
            _ => Command::Declare { global, ty: builder.statement(fact.statement) },
        });
    }
}

/// What a command stands for, where a target may have its own.
#[derive(Clone, Copy)]
pub(super) enum Meaning<'m> {
    Numbers(Arithmetic<'m>),
    Arrays(&'m str),
}

/// A lemma that holds for any formulas, and is written where it is first needed.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Lemma {
    /// For a block of so many quantifiers.
    Block(Law, usize),
    Cases(Signs),
}

impl Lemma {
    pub fn name(self) -> String {
        match self {
            Lemma::Block(Law::Witness, length) => format!("exists_intro_{length}"),
            Lemma::Block(Law::Exhaust, length) => format!("exists_elim_{length}"),
            Lemma::Cases(signs) => {
                format!(
                    "or_{}",
                    String::from_iter(signs.map(|is_negation| if is_negation { 'n' } else { 'p' }))
                )
            }
        }
    }
}

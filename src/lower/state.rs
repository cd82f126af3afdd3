//! What lasts from one command of a script to the next, and the names of facts.

use super::lemma::Lemma;
use super::plan::Plan;
use super::share::Sharing;
use crate::backends::lpi::{self, Global};
use crate::gate::Gate;
use crate::kernel::{FactId, Justification, Program, TheoryAxiom};
use crate::logic::Proofs;
use rustc_hash::FxHashMap;

/// The state of lowering. Terms live for `'a`, the script's names for `'n`, and the borrows for
/// `'l`.
pub(super) struct Lowerer<'l, 'a, 'n> {
    pub program: &'l Program<'a>,
    pub proofs: &'l Proofs<'a>,
    pub gate: &'l mut Gate<'n, 'a>,
    pub plan: Plan,
    pub sharing: Sharing<'a, 'n>,
    /// The name of each fact that has been written or cited.
    pub fact_names: Vec<Option<&'n Global<'n>>>,
    /// How many facts have been named `l1`, `l2` and so on.
    numbered_facts: usize,
    /// The generic lemmas written so far.
    pub lemmas: FxHashMap<Lemma, &'n Global<'n>>,
}

impl<'l, 'a, 'n> Lowerer<'l, 'a, 'n> {
    pub fn new(
        program: &'l Program<'a>,
        proofs: &'l Proofs<'a>,
        gate: &'l mut Gate<'n, 'a>,
    ) -> Self {
        Self {
            program,
            proofs,
            plan: Plan::new(program, gate.goal().is_some()),
            gate,
            sharing: Sharing::default(),
            fact_names: vec![None; program.facts.len()],
            numbered_facts: 0,
            lemmas: FxHashMap::default(),
        }
    }

    /// The name of a fact, which it is given when it is first asked for.
    pub fn fact_name(&mut self, id: FactId) -> &'n Global<'n> {
        if let Some(global) = self.fact_names[id.0] {
            return global;
        }
        let fact = self.program.facts[id.0];
        let global = match fact.justification {
            Justification::Axiom(position) => self.gate.axiom_name(position),
            Justification::Hole => self.gate.hole_name(fact.step),
            // These two are the prelude's, so no step has a command for them.
            Justification::Theory(TheoryAxiom::PropositionalExtensionality) => {
                return &lpi::PROP_EXT;
            }
            Justification::Theory(TheoryAxiom::FunctionalExtensionality) => return &lpi::FUN_EXT,
            Justification::Theory(TheoryAxiom::Unfolding(symbol)) => {
                let unfolded = self.gate.symbol_name(symbol);
                self.gate.theorem_name("unfold_", unfolded.name)
            }
            Justification::Theory(axiom) => self.gate.theory_axiom_name(axiom, fact.statement),
            _ if !fact.auxiliary => self.gate.theorem_name("", fact.step),
            _ if !self.program.is_optimised => self.gate.theorem_name("for_", fact.step),
            _ => {
                self.numbered_facts += 1;
                self.gate
                    .theorem_name("l", &self.numbered_facts.to_string())
            }
        };
        self.fact_names[id.0] = Some(global);
        global
    }
}

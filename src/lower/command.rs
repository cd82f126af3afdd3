//! The commands of a script, in order. A definition is written just before its first use.

use super::block::Law;
use super::disjunction::Signs;
use super::formula::Builder;
use super::plan::Plan;
use super::share::Sharing;
use crate::backends::lpi::{self, Global};
use crate::gate::{Gate, Translate};
use crate::kernel::{
    Fact, FactId, Head, Interpretation, Justification, Program, Proof, Rule, SymbolId, Term,
    TheoryAxiom,
};
use crate::logic::Proofs;
use crate::stack::deeper;
use bumpalo::Bump;
use rustc_hash::FxHashMap;

pub(super) struct Lowerer<'l, 'a, 'n> {
    pub program: &'l Program<'a>,
    pub proofs: &'l Proofs<'a>,
    pub gate: &'l mut Gate<'n, 'a>,
    pub plan: Plan,
    pub sharing: Sharing<'a, 'n>,
    /// The name of each fact that has been written or cited.
    pub fact_names: Vec<Option<&'n Global<'n>>>,
    /// How many facts have been given a number for a name.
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

    pub fn run(&mut self) {
        self.gate.state_problem();
        for at in 0..self.program.facts.len() {
            if self.gate.has_failed() {
                return;
            }
            if self.plan.needed[at] && self.gate.asks_for(self.program.facts[at].step) {
                self.fact(FactId(at));
            }
        }
        if self.gate.is_whole() {
            Builder::new(self, &Bump::new()).qed();
        }
    }

    /// Writes a definition or a theorem, whose type and body `make` makes in an arena of their own.
    pub fn define(
        &mut self,
        global: Global<'n>,
        make: impl for<'b, 't> FnOnce(
            &mut Builder<'b, 't, 'l, 'a, 'n>,
        ) -> (lpi::Term<'t>, lpi::Term<'t>),
    ) {
        let arena = Bump::new();
        let (ty, body) = make(&mut Builder::new(self, &arena));
        self.gate.define(global, Some(ty), body);
    }

    /// The name of a symbol, which is declared or defined first if it is new.
    pub fn symbol(&mut self, id: SymbolId) -> &'n Global<'n> {
        let Some(&body) = self.program.definitions.bodies.get(&id) else {
            return self.gate.declared_symbol(id);
        };
        let (global, is_new) = self.gate.defined_symbol(id);
        if is_new {
            let symbol = self.proofs.symbol(id);
            deeper(|| {
                self.define(*global, |builder| {
                    let ty = builder.in_full(|builder| builder.symbol_type(symbol));
                    (ty, builder.definiens(&symbol.params, body))
                });
            });
        }
        global
    }

    pub fn fact_name(&mut self, id: FactId) -> &'n Global<'n> {
        if let Some(global) = self.fact_names[id.0] {
            return global;
        }
        let Fact {
            step,
            auxiliary,
            statement,
            justification,
        } = self.program.facts[id.0];
        let global = match justification {
            Justification::Axiom(position) => self.gate.axiom_name(position),
            Justification::Hole => self.gate.hole_name(step),
            Justification::Theory(TheoryAxiom::PropositionalExtensionality) => {
                return &lpi::PROP_EXT;
            }
            Justification::Theory(TheoryAxiom::FunctionalExtensionality) => return &lpi::FUN_EXT,
            Justification::Theory(TheoryAxiom::Unfolding(symbol)) => {
                let unfolded = self.gate.symbol_name(symbol);
                self.gate.theorem_name("unfold_", unfolded.name)
            }
            Justification::Theory(principle) => self.gate.theory_axiom_name(principle, statement),
            _ if auxiliary && self.program.is_optimised => {
                self.numbered_facts += 1;
                self.gate
                    .theorem_name("l", &self.numbered_facts.to_string())
            }
            _ => self
                .gate
                .theorem_name(if auxiliary { "for_" } else { "" }, step),
        };
        self.fact_names[id.0].insert(global)
    }

    fn fact(&mut self, id: FactId) {
        let Fact {
            statement,
            justification,
            ..
        } = self.program.facts[id.0];
        if let Justification::Supposition = justification {
            return;
        }
        let global = *self.fact_name(id);
        match justification {
            Justification::Axiom(_) | Justification::Supposition => {}
            Justification::Proof(proof) => {
                let is_conditional = self.plan.conditional[id.0];
                self.define(global, |builder| builder.theorem(proof, is_conditional));
            }
            Justification::Hole => {
                let arena = Bump::new();
                let ty = Builder::new(self, &arena).statement(statement);
                self.gate.leave_hole(global, ty);
            }
            // These two are the prelude's.
            Justification::Theory(TheoryAxiom::PropositionalExtensionality) => {
                self.gate.uses.uses_boolean_sort = true;
                self.gate.uses.uses_propositional_extensionality = true;
            }
            Justification::Theory(TheoryAxiom::FunctionalExtensionality) => {
                self.gate.uses.uses_functional_extensionality = true;
            }
            Justification::Theory(TheoryAxiom::Unfolding(symbol)) => {
                self.unfolding(symbol, statement, global)
            }
            Justification::Theory(principle) => self.gate.assume(principle),
        }
    }

    /// The theorem that a numeral, an operator or `$ite` is what it abbreviates.
    fn unfolding(&mut self, symbol: SymbolId, statement: Term<'a>, global: Global<'n>) {
        let proof = by_conversion(self.proofs, statement);
        let arena = Bump::new();
        let (ty, body) =
            Builder::new(self, &arena).in_full(|builder| builder.theorem(proof, false));
        match self.proofs.symbol(symbol).interpretation {
            Interpretation::Numeral(domain, _) | Interpretation::Operator(domain, _) => {
                self.gate.unfold(domain, global, ty, body);
            }
            _ => self.gate.define(global, Some(ty), body),
        }
    }
}

/// A proof of an equation or equivalence for a checker, to which its sides are the same by definition.
fn by_conversion<'a>(proofs: &Proofs<'a>, statement: Term<'a>) -> Proof<'a> {
    let vars = match statement.head {
        Head::Forall => proofs.values_for(statement, |at, sort| proofs.var(at as u32, sort)),
        _ => Vec::new(),
    };
    let sides = proofs.open(statement, &vars);
    let proof = if sides.head == Head::Iff {
        let identity = |&side: &Term<'a>| proofs.assume(&[side], proofs.hypothesis(side));
        proofs.node(
            Rule::Pair,
            &Vec::from_iter(sides.args.iter().map(identity)),
            sides,
        )
    } else {
        proofs.node(Rule::Reflexivity, &[], sides)
    };
    proofs.fix(&vars, proof, statement)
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

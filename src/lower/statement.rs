//! What a script claims: the declarations, `conjecture` and the axioms. A verdict trusts this module,
//! so it takes them from the sequent, and asks the program only which axioms it uses.

use super::command::Lowerer;
use crate::backends::lpi::{self, Command, Constant, Role};
use crate::kernel::{FactId, Justification, Program};
use crate::kernel::{Input, Sequent, SymbolId, Term, Terms};
use rustc_hash::FxHashSet;

pub(super) const CONJECTURE: lpi::Global<'static> =
    lpi::Global { name: "conjecture", role: Role::Definition };

#[derive(Clone)]
pub(super) struct Statement<'a> {
    /// The symbols of the axioms and the goal. A sort comes before the symbols whose types mention it.
    pub signature: Vec<SymbolId>,
    pub goal: Option<Term<'a>>,
    /// In the order of the sequent, each with the fact that stands for it.
    axioms: Vec<(FactId, Input<'a>)>,
}

impl<'a> Statement<'a> {
    pub fn new(sequent: &Sequent<'a>, program: &Program<'a>, terms: &Terms<'a>) -> Self {
        let used = program.facts.iter().enumerate().filter_map(|(id, fact)| match fact.justification {
            Justification::Axiom(position) => Some((position, id)),
            _ => None,
        });
        let mut used: Vec<(usize, usize)> = used.collect();
        used.sort_unstable();
        let axioms: Vec<_> =
            used.into_iter().map(|(position, id)| (FactId(id), sequent.axioms[position])).collect();
        let mut symbols = FxHashSet::default();
        terms
            .collect_symbols(axioms.iter().map(|(_, axiom)| axiom.formula).chain(sequent.goal), &mut symbols);
        let mut signature: Vec<SymbolId> = symbols.into_iter().collect();
        signature.sort_unstable();
        Self { signature, goal: sequent.goal, axioms }
    }
}

impl Lowerer<'_, '_, '_> {
    /// The first commands of a script. Their symbols are declared, so no later command can define one.
    pub fn state_sequent(&mut self) {
        let Statement { signature, goal, axioms } = self.plan.statement.clone();
        for id in signature {
            let (global, symbol) =
                (*self.plan.names.symbol(self.program, self.proofs, id), self.proofs.symbol(id));
            if !std::mem::replace(&mut self.written[id.0 as usize], true) && !self.theory_symbol(id, global) {
                self.build(|builder| Command::Declare { global, ty: builder.symbol_type(symbol) });
            }
        }
        if let Some(goal) = goal {
            let ty = Some(lpi::Term::Constant(Constant::Prop));
            self.build(|builder| Command::Define { global: CONJECTURE, ty, body: builder.verbatim(goal) });
        }
        for (id, axiom) in axioms {
            if self.asks_for(axiom.name) {
                let global = *self.plan.names.fact(self.program, self.proofs, id);
                self.build(|builder| {
                    let formula = builder.verbatim(axiom.formula);
                    Command::Declare { global, ty: builder.constant(Constant::Prf, &[formula]) }
                });
            }
        }
    }
}

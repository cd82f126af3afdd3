//! The commands of a script, in order: the problem, one for each fact, and `qed`.

use super::builder::{Builder, Typed};
use super::disjunction::distant_uses;
use super::proof::Mode;
use super::state::Lowerer;
use crate::backends::lpi::{self, Constant, Global, Rewrite};
use crate::gate::{CONJECTURE, Translate};
use crate::kernel::{
    FactId, Head, Interpretation, Justification, Proof, Rule, SymbolId, Term, TheoryAxiom,
};
use crate::logic::Proofs;
use bumpalo::Bump;

/// `Prf (not conjecture)`.
const NEGATED_CONJECTURE: lpi::Term<'static> = lpi::Term::Apply(&[
    lpi::Term::Constant(Constant::Prf),
    lpi::Term::Apply(&[
        lpi::Term::Constant(Constant::Not),
        lpi::Term::Global(&CONJECTURE),
    ]),
]);

/// One pass over the program.
pub(super) fn write_commands(lowerer: &mut Lowerer<'_, '_, '_>) {
    lowerer.gate.state_problem();
    for (position, fact) in lowerer.program.facts.iter().enumerate() {
        if lowerer.gate.has_failed() {
            return;
        }
        if lowerer.plan.needed[position] && lowerer.gate.asks_for(fact.step) {
            write_fact(lowerer, FactId(position));
        }
    }
    if lowerer.gate.is_whole() {
        Builder::new(lowerer, &Bump::new()).write_qed();
    }
}

fn write_fact(lowerer: &mut Lowerer<'_, '_, '_>, id: FactId) {
    let fact = lowerer.program.facts[id.0];
    // The supposition is a parameter of the theorems that rest on it, so it has no name.
    if let Justification::Supposition = fact.justification {
        return;
    }
    let global = *lowerer.fact_name(id);
    match fact.justification {
        // The gate has stated the axioms with the problem.
        Justification::Axiom(_) | Justification::Supposition => {}
        Justification::Proof(proof) => {
            let is_conditional = lowerer.plan.conditional[id.0];
            lowerer.define(global, |builder| builder.theorem(proof, is_conditional));
        }
        Justification::Hole => {
            let arena = Bump::new();
            let ty = Builder::new(lowerer, &arena).statement(fact.statement);
            lowerer.gate.leave_hole(global, ty);
        }
        // These two are the prelude's.
        Justification::Theory(TheoryAxiom::PropositionalExtensionality) => {
            lowerer.gate.uses.uses_boolean_sort = true;
            lowerer.gate.uses.uses_propositional_extensionality = true;
        }
        Justification::Theory(TheoryAxiom::FunctionalExtensionality) => {
            lowerer.gate.uses.uses_functional_extensionality = true;
        }
        Justification::Theory(TheoryAxiom::Unfolding(symbol)) => {
            write_unfolding(lowerer, symbol, fact.statement, global);
        }
        Justification::Theory(axiom) => lowerer.gate.assume(axiom),
    }
}

/// The theorem that a numeral, an operator or `$ite` is what it abbreviates.
fn write_unfolding<'a, 'n>(
    lowerer: &mut Lowerer<'_, 'a, 'n>,
    symbol: SymbolId,
    statement: Term<'a>,
    global: Global<'n>,
) {
    let proof = by_conversion(lowerer.proofs, statement);
    let arena = Bump::new();
    let mut builder = Builder::new(lowerer, &arena);
    let Typed { ty, body } = builder.in_full(|builder| builder.theorem(proof, false));
    match lowerer.proofs.symbol(symbol).interpretation {
        Interpretation::Numeral(domain, _) | Interpretation::Operator(domain, _) => {
            lowerer.gate.unfold(domain, global, ty, body);
        }
        _ => lowerer.gate.define(global, Some(ty), body),
    }
}

/// A proof of an equation or equivalence whose sides are the same by definition. A checker accepts
/// it, since it has that definition. The verifier, which does not, never sees it.
fn by_conversion<'a>(proofs: &Proofs<'a>, statement: Term<'a>) -> Proof<'a> {
    let vars = match statement.head {
        Head::Forall => proofs.values_for(statement, |position, sort| {
            proofs.var(position as u32, sort)
        }),
        _ => Vec::new(),
    };
    let matrix = proofs.open(statement, &vars);
    let proof = if matrix.head == Head::Iff {
        let identity = |side| proofs.assume(&[side], proofs.hypothesis(side));
        proofs.node(Rule::Pair, &matrix.sides().map(identity), matrix)
    } else {
        proofs.node(Rule::Reflexivity, &[], matrix)
    };
    proofs.fix(&vars, proof, statement)
}

impl<'t, 'a, 'n: 't> Builder<'_, 't, '_, 'a, 'n> {
    /// The theorem for a proof. If it `is_conditional`, it first takes a proof of the negated
    /// conjecture.
    fn theorem(&mut self, proof: Proof<'a>, is_conditional: bool) -> Typed<'t> {
        let backend = self.target().backend;
        let needs_types = !backend.infers_binder_types() || !backend.has_rewrite_rules();
        if needs_types && self.lowerer.program.is_optimised {
            self.distant_uses = Some(distant_uses(proof));
        }
        if !is_conditional {
            return self.typed(proof);
        }
        let statement = self.statement(proof.conclusion);
        Typed {
            ty: self.arrow(NEGATED_CONJECTURE, statement),
            body: self.supposing(|builder| builder.proof(proof, Mode::Checked)),
        }
    }

    /// A λ for the proof of the negated conjecture, around what `make` makes.
    fn supposing(&mut self, make: impl FnOnce(&mut Self) -> lpi::Term<'t>) -> lpi::Term<'t> {
        let var = self.fresh(None);
        self.supposition = Some(var);
        let body = make(self);
        let ty = self.annotates(false).then_some(NEGATED_CONJECTURE);
        self.lambda(var, ty, body)
    }

    /// Proves the conjecture from the last fact, which is falsum.
    fn write_qed(&mut self) {
        let last = FactId(self.lowerer.program.facts.len() - 1);
        let goal = lpi::Term::Global(&CONJECTURE);
        let proof = if self.lowerer.gate.goal().is_none() {
            self.cite(last)
        } else if self.lowerer.plan.conditional[last.0] {
            self.uses().uses_excluded_middle = true;
            let refutation = self.supposing(|builder| builder.cite(last));
            self.constant(Constant::Classical, &[goal, refutation])
        } else {
            // The axioms are contradictory by themselves.
            let falsum = self.cite(last);
            let anything = self.cast(Rewrite::UnfoldFalse, self.lowerer.proofs.falsum(), falsum);
            self.apply(anything, &[goal])
        };
        self.lowerer.gate.qed(&mut self.scope, proof);
    }
}

//! iProver splits an equation whose sides share no variable, with a symbol for their common value.
//!
//! ```text
//! premise       f(X,X) = g(Y)
//! conclusions   f(X,X) = sP0        g(Y) = sP0
//! found         sP0 := f(c,c) for any c. With that equation, the premise gives both.
//! ```

use super::methods::Premise;
use super::search::Variables;
use super::symbols::Symbols;
use crate::kernel::{Proof, SymbolId};
use crate::logic::{Clause, Proofs};

/// The unit clause `symbol = meaning` for each of the `introduced` functions that has a meaning.
pub(super) fn defining_equations<'a>(
    symbols: &Symbols<'a>,
    proofs: &'a Proofs<'a>,
    introduced: &[SymbolId],
) -> Vec<Premise<'a>> {
    let equation_of = |&symbol: &SymbolId| {
        let head = Variables::from(proofs, 0).application_of(symbol);
        let equation = proofs.equation(head, symbols.unfold(head)?);
        Some(as_clause(
            proofs,
            proofs.convert(proofs.reflexivity(head), equation),
        ))
    };
    let functions = introduced.iter().filter(|&&id| !proofs.is_predicate(id));
    functions.filter_map(equation_of).collect()
}

fn as_clause<'a>(proofs: &Proofs<'a>, equation: Proof<'a>) -> Premise<'a> {
    let clause = Clause::new(proofs, [proofs.not(equation.conclusion)], 0);
    let body = proofs.assume(clause.complements, proofs.contradict(equation));
    Premise {
        proof: proofs.fix(clause.vars, body, clause.statement(proofs)),
        clause: Some(clause),
    }
}

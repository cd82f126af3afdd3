//! Answer literals. They only record the witnesses of a question, so their predicates are read as
//! true, and a step may drop such a literal or change its arguments:
//!
//! ```text
//! premise      p(a) | ~ans0(a)
//! uncited      ans0(X)             by the definition of ans0
//! conclusion   p(a)
//! ```

use super::extension::Extension;
use super::table::Symbols;
use crate::elab::search::Variables;
use crate::kernel::{Head, Proof, SymbolId, Terms};
use crate::logic::Clause;

/// Defines the new predicates as true.
pub(crate) fn define_answers<'a>(
    symbols: &mut Symbols<'a>,
    terms: &'a Terms<'a>,
    introduced: &[SymbolId],
) {
    for &symbol in introduced {
        if terms.is_predicate(symbol) {
            let head = Variables::from(terms, 0).application_of(symbol);
            symbols.try_define(head, terms.constant(Head::True));
        }
    }
}

/// The unit clause that resolves any answer literal of `clause` away, with its proof. None if the
/// clause has no such literal.
pub(crate) fn answer_unit<'a>(
    extension: &mut Extension<'a>,
    clause: Clause<'a>,
) -> Option<(Clause<'a>, Proof<'a>)> {
    let proofs = extension.proofs;
    let truth = proofs.constant(Head::True);
    let meanings = &extension.symbols.definitions.bodies;
    let mut denied = clause.complements.iter().filter_map(|atom| atom.symbol());
    let predicate = denied.find(|symbol| meanings.get(symbol) == Some(&truth))?;

    let complement = proofs.not(Variables::from(proofs, 0).application_of(predicate));
    let unit = Clause::new(proofs, [complement], 0);
    let statement = unit.statement(proofs);
    let proof = extension.facts.find(statement).unwrap_or_else(|| {
        let not_true = proofs.convert(proofs.hypothesis(complement), proofs.not(truth));
        let falsum = proofs.have(not_true, proofs.use_false(not_true.conclusion));
        let implication = proofs.assume(&[complement], falsum);
        let proof = proofs.fix(unit.vars, implication, statement);
        extension.facts.remember(proof)
    });
    Some((unit, proof))
}

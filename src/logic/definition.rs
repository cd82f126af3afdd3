//! Formulas of THF that say what a symbol means.
//!
//! ```text
//! empty = ^ [P] : ~ ? [X] : P @ X
//! ! [P] : (empty @ P <=> ~ ? [X] : P @ X)
//! ```

use crate::kernel::{Head, SymbolId, Term};

/// The symbol, applied to the quantified variables in some order, equals a term without it.
#[derive(Clone, Copy)]
pub(crate) struct Definition<'a> {
    pub symbol: SymbolId,
    /// It has a loose index for each variable.
    pub meaning: Term<'a>,
}

impl<'a> Definition<'a> {
    /// The formula may also be the statement of a unit clause.
    pub fn of(formula: Term<'a>) -> Option<Self> {
        let matrix = formula.tail(Head::Forall);
        let matrix = matrix.negated().and_then(Term::negated).unwrap_or(matrix);
        if !matches!(matrix.head, Head::Eq | Head::Iff) {
            return None;
        }
        let [defined, meaning] = matrix.sides();
        let symbol = defined.function().symbol()?;
        let mut arguments = defined.arguments();
        arguments.sort_by_key(|argument| argument.head);
        let variables = (0..formula.leading(Head::Forall).count() as u32).map(Head::Bound);
        let takes_each_variable = arguments.iter().map(|own| own.head).eq(variables);
        let is_constant = defined.function().args.is_empty();
        let is_definition = is_constant && takes_each_variable && !meaning.mentions(symbol);
        is_definition.then_some(Self { symbol, meaning })
    }
}

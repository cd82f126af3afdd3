//! What a proof may assume of interpreted symbols. Each statement is made here, never taken from a proof.

use super::law::Law;
use crate::kernel::interpretation::Interpretation;
use crate::kernel::store::Terms;
use crate::kernel::term::{Head, SymbolId, Term};

#[derive(Clone, Copy)]
pub(crate) enum Principle<'a> {
    Law(&'static Law),
    /// A numeral or an operator equals what it abbreviates.
    Unfolding(SymbolId),
    /// These two distinct objects differ.
    Objects([Term<'a>; 2]),
    /// If this closed `$distinct` atom holds, its arguments at these two positions differ.
    Arguments(Term<'a>, [usize; 2]),
    /// Formulas that imply each other are equal.
    PropositionalExtensionality,
    /// Functions that agree on every argument are equal.
    FunctionalExtensionality,
}

impl<'a> Principle<'a> {
    /// None if it is not a principle after all.
    pub fn statement(self, terms: &Terms<'a>) -> Option<Term<'a>> {
        let equation = |[left, right]: [Term<'a>; 2]| terms.equation(left, right);
        match self {
            Principle::Law(law) => {
                let formula = Law::all().contains(law).then(|| law.formula(terms))?;
                Some(terms.forall(&Term::free_vars([formula]), formula))
            }
            Principle::Unfolding(symbol) => {
                let (params, body) = terms.abbreviation(symbol)?;
                let sides = [terms.make(Head::Symbol(symbol), &params), body];
                Some(terms.forall(
                    &params,
                    if terms.is_predicate(symbol) { terms.make(Head::Iff, &sides) } else { equation(sides) },
                ))
            }
            Principle::Objects(objects) => {
                let name = |object: Term<'a>| {
                    let symbol = terms.symbol(object.symbol()?);
                    (symbol.interpretation == Interpretation::DistinctObject && object.args.is_empty())
                        .then_some(&symbol.name)
                };
                (name(objects[0])? != name(objects[1])?).then(|| terms.not(equation(objects)))
            }
            Principle::Arguments(atom, [first, second]) => {
                let pair = [*atom.args.get(first)?, *atom.args.get(second)?];
                let is_sound = first != second && *terms.interpretation(atom) == Interpretation::Distinct;
                is_sound.then(|| terms.imp(atom, terms.not(equation(pair))))
            }
            Principle::PropositionalExtensionality => {
                let sides @ [p, q] = [0, 1].map(|number| terms.var(number, terms.constant(Head::Prop)));
                Some(terms.forall(
                    &sides,
                    terms.chain(Head::Imp, &[terms.imp(p, q), terms.imp(q, p)], equation(sides)),
                ))
            }
            Principle::FunctionalExtensionality => {
                let sorts = [0, 1].map(|number| terms.var(number, terms.constant(Head::Set)));
                let functions = [2, 3].map(|number| terms.var(number, terms.make(Head::Arrow, &sorts)));
                let point = [terms.var(4, sorts[0])];
                let agree =
                    terms.forall(&point, equation(functions.map(|function| terms.applied(function, &point))));
                Some(terms.forall(&[sorts, functions].concat(), terms.imp(agree, equation(functions))))
            }
        }
    }
}

//! What a proof may assume of interpreted symbols. Each statement is made here, never taken from a proof.

use super::arrays::ArrayLaw;
use super::datatypes::DataFact;
use super::law::Law;
use super::notation::Notation;
use crate::kernel::interpretation::{Datatype, Domain, Interpretation};
use crate::kernel::store::Terms;
use crate::kernel::term::{Head, SymbolId, Term};

#[derive(Clone, Copy)]
pub(crate) enum TheoryAxiom<'a> {
    Law(&'static Law),
    /// For all predicates and bounds: what holds of the bound, and passes on by one, holds from there on.
    Induction {
        is_upward: bool,
    },
    Array(ArrayLaw),
    Data(Datatype, DataFact),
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

impl<'a> TheoryAxiom<'a> {
    /// If it is a law: its domain, its pair of domains or `array`, and its name.
    pub fn law_name(self) -> Option<(&'static str, &'static str)> {
        match self {
            TheoryAxiom::Law(law) => Some((law.scope, law.name)),
            TheoryAxiom::Induction { is_upward } => Some((
                "int",
                if is_upward {
                    "induction_up"
                } else {
                    "induction_down"
                },
            )),
            TheoryAxiom::Array(law) => Some(("array", law.name())),
            _ => None,
        }
    }

    /// What scripts and reports call a law.
    pub fn full_name(self) -> Option<String> {
        self.law_name()
            .map(|(scope, name)| format!("law_{scope}_{name}"))
    }

    /// None if it is not a principle after all.
    pub fn statement(self, terms: &Terms<'a>) -> Option<Term<'a>> {
        let equation = |[left, right]: [Term<'a>; 2]| terms.equation(left, right);
        match self {
            TheoryAxiom::Law(law) => {
                let formula = Law::all().contains(law).then(|| law.formula(terms))?;
                Some(terms.forall(&Term::free_vars([formula]), formula))
            }
            TheoryAxiom::Induction { is_upward } => Some(integer_induction(terms, is_upward)),
            TheoryAxiom::Array(law) => Some(law.statement(terms)),
            TheoryAxiom::Data(datatype, fact) => fact.statement(terms, datatype),
            TheoryAxiom::Unfolding(symbol) => {
                let (params, body) = terms.abbreviation(symbol)?;
                Some(terms.forall(
                    &params,
                    terms.same(terms.make(Head::Symbol(symbol), &params), body),
                ))
            }
            TheoryAxiom::Objects(objects) => {
                let name = |object: Term<'a>| {
                    let symbol = terms.symbol(object.symbol()?);
                    (symbol.interpretation == Interpretation::DistinctObject
                        && object.args.is_empty())
                    .then_some(&symbol.name)
                };
                (name(objects[0])? != name(objects[1])?).then(|| terms.not(equation(objects)))
            }
            TheoryAxiom::Arguments(atom, [first, second]) => {
                let pair = [*atom.args.get(first)?, *atom.args.get(second)?];
                let is_sound =
                    first != second && *terms.interpretation(atom) == Interpretation::Distinct;
                is_sound.then(|| terms.imp(atom, terms.not(equation(pair))))
            }
            TheoryAxiom::PropositionalExtensionality => {
                let sides @ [p, q] =
                    [0, 1].map(|number| terms.var(number, terms.constant(Head::Prop)));
                Some(terms.forall(
                    &sides,
                    terms.chain(
                        Head::Imp,
                        &[terms.imp(p, q), terms.imp(q, p)],
                        equation(sides),
                    ),
                ))
            }
            TheoryAxiom::FunctionalExtensionality => {
                let sorts = [0, 1].map(|number| terms.var(number, terms.constant(Head::Set)));
                let functions =
                    [2, 3].map(|number| terms.var(number, terms.make(Head::Arrow, &sorts)));
                let point = [terms.var(4, sorts[0])];
                let agree = terms.forall(
                    &point,
                    equation(functions.map(|function| terms.applied(function, &point))),
                );
                Some(terms.forall(
                    &[sorts, functions].concat(),
                    terms.imp(agree, equation(functions)),
                ))
            }
        }
    }
}

fn integer_induction<'a>(terms: &Terms<'a>, is_upward: bool) -> Term<'a> {
    let texts = if is_upward {
        ["b", "x", "x + 1", "~(x < b)"]
    } else {
        ["b", "x", "x + -1", "~(b < x)"]
    };
    let [bound, x, next, in_range] = texts.map(|text| {
        Notation {
            terms,
            domain: Domain::Int,
            target: Domain::Int,
        }
        .parse(text)
    });
    let predicate = terms.var(0, terms.predicates(x.args[0]));
    let holds = |term: Term<'a>| terms.applied(predicate, &[term]);
    let step = terms.forall(
        &[x],
        terms.chain(Head::Imp, &[in_range, holds(x)], holds(next)),
    );
    terms.forall(
        &[predicate, bound],
        terms.chain(
            Head::Imp,
            &[holds(bound), step],
            terms.forall(&[x], terms.imp(in_range, holds(x))),
        ),
    )
}

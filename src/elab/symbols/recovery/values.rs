//! Names for the value of a Boolean Skolem symbol. Where a clause has many of those, Vampire does not split it into
//! cases. It writes `q(sK)` as `q(X) | ~sP(X)`, with the clauses `sP($true) | ~sK` and `sP($false) | sK`.

use crate::dialect;
use crate::elab::search::{Assumptions, Variables};
use crate::elab::symbols::table::Symbols;
use crate::kernel::{Head, SymbolId, Term, Terms};
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

/// `head` is the name applied to variables. It says that the one at `position` equals `skolem`, which has the others.
#[derive(Clone, Copy)]
struct ValueName<'a> {
    head: Term<'a>,
    position: usize,
    skolem: Term<'a>,
}

pub(super) struct ValueNames<'a>(IndexMap<SymbolId, ValueName<'a>, FxBuildHasher>);

/// The name that the clause gives one value of, if it has that form.
fn read<'a>(
    terms: &'a Terms<'a>,
    table: &Symbols<'a>,
    clause: &Assumptions<'a>,
) -> Option<(SymbolId, ValueName<'a>)> {
    let [first, second] = Vec::from_iter(clause.literals())[..] else {
        return None;
    };
    [[first, second], [second, first]]
        .into_iter()
        .find_map(|[denial, condition]| {
            let (atom, (holds, skolem)) = (denial.negated()?, condition.signed());
            let symbol = atom
                .symbol()
                .filter(|&symbol| table.is_fresh(symbol) && !is_skolem(terms, symbol))?;
            skolem
                .symbol()
                .filter(|&symbol| table.is_fresh(symbol) && is_skolem(terms, symbol))?;
            let value = terms.constant(if holds { Head::True } else { Head::False });
            let (position, mut args) = (
                atom.args.iter().position(|&arg| arg == value)?,
                atom.args.to_vec(),
            );
            args[position] =
                Variables::from(terms, atom.var_limit).fresh(terms.constant(Head::Prop));
            args.iter().all(|arg| arg.is_var()).then(|| {
                (
                    symbol,
                    ValueName {
                        head: terms.make(atom.head, &args),
                        position,
                        skolem,
                    },
                )
            })
        })
}

/// The Skolem symbol of a Boolean variable is a predicate, so only its name tells it from the name of a subformula.
pub(super) fn is_skolem(terms: &Terms<'_>, symbol: SymbolId) -> bool {
    terms.is_higher_order() && dialect::symbols::is_skolem(&terms.symbol(symbol).name)
}

impl<'a> ValueNames<'a> {
    pub fn among(terms: &'a Terms<'a>, table: &Symbols<'a>, clauses: &[Assumptions<'a>]) -> Self {
        Self(
            clauses
                .iter()
                .filter_map(|clause| read(terms, table, clause))
                .collect(),
        )
    }

    /// Whether a name or its Skolem symbol has no meaning yet.
    pub fn is_any_fresh(&self, table: &Symbols<'a>) -> bool {
        self.0
            .iter()
            .flat_map(|(&name, own)| [Some(name), own.skolem.symbol()])
            .flatten()
            .any(|symbol| table.is_fresh(symbol))
    }

    /// The clause with each Skolem term in the place of its variable. None if it only says what a name means.
    pub fn eliminate(
        &self,
        terms: &Terms<'a>,
        clause: &Assumptions<'a>,
    ) -> Option<Assumptions<'a>> {
        let (mut literals, mut values) = (Vec::new(), Vec::new());
        for literal in clause.literals() {
            let (positive, atom) = literal.signed();
            match atom.symbol().and_then(|symbol| self.0.get(&symbol)) {
                None => literals.push(literal),
                Some(_) if !positive => return None,
                Some(&ValueName {
                    head,
                    position,
                    skolem,
                }) => {
                    let value = terms.substitute(skolem, |var| {
                        Some(atom.args[head.args.iter().position(|&arg| arg == var)?])
                    });
                    values.push((atom.args[position], value));
                }
            }
        }
        let value_of = |var: Term<'a>| Some(values.iter().find(|&&(own, _)| own == var)?.1);
        Some(Assumptions::new(
            literals
                .into_iter()
                .map(|literal| terms.substitute(literal, value_of)),
        ))
    }

    /// The Skolem symbols must have their meaning by now.
    pub fn define(&self, terms: &Terms<'a>, table: &mut Symbols<'a>) {
        for &ValueName {
            head,
            position,
            skolem,
        } in self.0.values()
        {
            table.try_define(head, terms.equation(skolem, head.args[position]));
        }
    }
}

//! The terms of datatypes, and the facts that follow from a declaration.

use crate::kernel::interpretation::{Datatype, Interpretation, Part};
use crate::kernel::store::Terms;
use crate::kernel::term::{Head, SymbolId, Term};

/// Each holds for all sorts of the datatype, and then for all the values that are listed here.
#[derive(Clone, Copy)]
pub(crate) enum DataFact {
    /// `c(x…) != d(y…)`, for two constructors.
    Distinct(usize, usize),
    /// `c(x…) = c(y…) => x = y`, for a constructor and one of its fields.
    Injective(usize, usize),
    /// `selector(c(x…)) = x`, for the same.
    Selects(usize, usize),
    /// Whether the tester of the first constructor holds of the second, `d(y…)`.
    Tests(usize, usize),
    /// Any `x` is some constructor, applied to its selectors of `x`.
    Exhaustive,
    /// A predicate holds of all values if each constructor passes it on from its fields of the same sort.
    Induction,
}

impl<'a> Terms<'a> {
    pub fn data(&self, term: Term<'a>) -> Option<(Datatype, Part)> {
        self.interpretation(term).data()
    }

    /// The one that the sort is an instance of.
    pub fn datatype(&self, sort: Term<'a>) -> Option<Datatype> {
        self.data(sort)
            .filter(|&(_, part)| part == Part::Sort)
            .map(|(datatype, _)| datatype)
    }

    /// The position of the constructor at the root of the term, and its fields.
    pub fn deconstructed(&self, term: Term<'a>) -> Option<(usize, &'a [Term<'a>])> {
        let (_, Part::Constructor(at)) = self.data(term)? else {
            return None;
        };
        Some((
            at,
            &term.args[self.symbol(term.symbol()?).result.args.len()..],
        ))
    }

    /// The sort constructor, applied to the variables of its own binders, under `more` binders inside those.
    pub(super) fn bound_instance(&self, sort: SymbolId, more: usize) -> Term<'a> {
        let indices = (more..more + self.symbol(sort).params.len()).rev();
        self.make(
            Head::Symbol(sort),
            &Vec::from_iter(indices.map(|index| self.constant(Head::Bound(index as u32)))),
        )
    }

    /// From here on, a sort must be a datatype's, and a position must be one that it has.
    fn constructor(&self, sort: Term<'a>, at: usize) -> SymbolId {
        let datatype = self.datatype(sort).expect("the sort is a datatype's");
        self.find(&Interpretation::Data(datatype, Part::Constructor(at)))
            .expect("it has the constructor")
    }

    pub fn constructed(&self, sort: Term<'a>, at: usize, fields: &[Term<'a>]) -> Term<'a> {
        self.make(
            Head::Symbol(self.constructor(sort, at)),
            &[sort.args, fields].concat(),
        )
    }

    pub fn field_sorts(&self, sort: Term<'a>, at: usize) -> Vec<Term<'a>> {
        let params = &self.symbol(self.constructor(sort, at)).params;
        // No sort depends on a field, so anything may stand for those.
        let values = [sort.args, &vec![sort; params.len()]].concat();
        (sort.args.len()..params.len())
            .map(|field| self.instantiate(params[field], &values[..field]))
            .collect()
    }

    /// A selector or tester gets its type from the constructor. `name` counts only where it is first asked for.
    pub fn observer(&self, sort: Term<'a>, part: Part, name: impl FnOnce() -> String) -> SymbolId {
        let (datatype, symbol) = self
            .datatype(sort)
            .zip(sort.symbol())
            .expect("the sort is a datatype's");
        self.intern(Interpretation::Data(datatype, part), || {
            let result = match part {
                Part::Selector(at, field) => {
                    self.field_sorts(self.bound_instance(symbol, 1), at)[field]
                }
                _ => self.constant(Head::Prop),
            };
            (
                name(),
                [
                    &self.symbol(symbol).params[..],
                    &[self.bound_instance(symbol, 0)],
                ]
                .concat(),
                result,
            )
        })
    }

    /// A name that `spell` makes from the constructor's.
    fn derived_name(
        &self,
        sort: Term<'a>,
        at: usize,
        spell: impl FnOnce(&str) -> String,
    ) -> String {
        let name = &self.symbol(self.constructor(sort, at)).name;
        match name
            .strip_prefix('\'')
            .and_then(|name| name.strip_suffix('\''))
        {
            Some(inner) => format!("'{}'", spell(inner)),
            None => spell(name),
        }
    }

    pub fn selected(&self, term: Term<'a>, at: usize, field: usize) -> Term<'a> {
        let sort = self.sort_of(term);
        let name = || {
            self.derived_name(sort, at, |constructor| {
                format!("{constructor}_{}", field + 1)
            })
        };
        self.make(
            Head::Symbol(self.observer(sort, Part::Selector(at, field), name)),
            &[sort.args, &[term]].concat(),
        )
    }

    /// Each selector of the constructor, applied to the term.
    pub fn selections(&self, term: Term<'a>, at: usize) -> Vec<Term<'a>> {
        (0..self.field_sorts(self.sort_of(term), at).len())
            .map(|field| self.selected(term, at, field))
            .collect()
    }

    pub fn tester(&self, sort: Term<'a>, at: usize) -> SymbolId {
        self.observer(sort, Part::Tester(at), || {
            self.derived_name(sort, at, |constructor| {
                format!("is_{}", constructor.trim_start_matches('$'))
            })
        })
    }

    pub fn tested(&self, term: Term<'a>, at: usize) -> Term<'a> {
        let sort = self.sort_of(term);
        self.make(
            Head::Symbol(self.tester(sort, at)),
            &[sort.args, &[term]].concat(),
        )
    }

    /// The value that goes with the constructor of `matched`. The last in the datatype's order needs no test.
    pub fn by_constructor(
        &self,
        matched: Term<'a>,
        mut cases: Vec<(usize, Term<'a>)>,
    ) -> Option<Term<'a>> {
        cases.sort_by_key(|&(at, _)| at);
        let (_, last) = cases.pop()?;
        Some(cases.into_iter().rfold(last, |otherwise, (at, value)| {
            self.if_then_else(self.tested(matched, at), value, otherwise)
        }))
    }
}

impl DataFact {
    pub(super) fn statement<'a>(self, terms: &Terms<'a>, datatype: Datatype) -> Option<Term<'a>> {
        let symbol = terms.find(&Interpretation::Data(datatype, Part::Sort))?;
        let mut count = 0;
        let mut variables = |sorts: &[Term<'a>]| {
            count += sorts.len() as u32;
            Vec::from_iter(
                sorts
                    .iter()
                    .zip(count - sorts.len() as u32..)
                    .map(|(&sort, number)| terms.var(number, sort)),
            )
        };
        let sort = terms.make(
            Head::Symbol(symbol),
            &variables(&terms.symbol(symbol).params),
        );
        let [value, predicate] = [
            sort,
            if let Self::Induction = self {
                terms.predicates(sort)
            } else {
                sort
            },
        ]
        .map(|sort| variables(&[sort])[0]);
        let mut general = |at: usize| {
            let fields =
                variables(&(at < datatype.constructors).then(|| terms.field_sorts(sort, at))?);
            Some((terms.constructed(sort, at, &fields), fields))
        };
        let (vars, formula) = match self {
            Self::Distinct(first, second) => {
                let ((left, xs), (right, ys)) = general(first)
                    .zip(general(second))
                    .filter(|_| first != second)?;
                ([xs, ys].concat(), terms.not(terms.equation(left, right)))
            }
            Self::Injective(at, field) => {
                let ((left, xs), (right, ys)) = (general(at)?, general(at)?);
                let formula = terms.imp(
                    terms.equation(left, right),
                    terms.equation(*xs.get(field)?, ys[field]),
                );
                ([xs, ys].concat(), formula)
            }
            Self::Selects(at, field) => {
                let (whole, fields) = general(at).filter(|(_, fields)| field < fields.len())?;
                let formula = terms.equation(terms.selected(whole, at, field), fields[field]);
                (fields, formula)
            }
            Self::Tests(tester, at) => {
                let (whole, fields) = general(at).filter(|_| tester < datatype.constructors)?;
                let atom = terms.tested(whole, tester);
                (fields, if tester == at { atom } else { terms.not(atom) })
            }
            Self::Exhaustive => {
                let case = |at: usize| {
                    terms.equation(
                        value,
                        terms.constructed(sort, at, &terms.selections(value, at)),
                    )
                };
                (
                    vec![value],
                    terms.disjunction(&Vec::from_iter((0..datatype.constructors).map(case))),
                )
            }
            Self::Induction => {
                let holds = |term: Term<'a>| terms.applied(predicate, &[term]);
                let cases = (0..datatype.constructors).map(|at| {
                    let (whole, fields) = general(at).filter(|_| datatype.is_inductive)?;
                    let smaller = fields.iter().copied().filter(|field| field.args[0] == sort);
                    Some(terms.forall(
                        &fields,
                        terms.chain(Head::Imp, &Vec::from_iter(smaller.map(holds)), holds(whole)),
                    ))
                });
                (
                    vec![predicate],
                    terms.chain(
                        Head::Imp,
                        &cases.collect::<Option<Vec<_>>>()?,
                        terms.forall(&[value], holds(value)),
                    ),
                )
            }
        };
        Some(terms.forall(&[sort.args, &vars].concat(), formula))
    }
}

//! How Vampire prints what only SMT-LIB has: testers, arrays, `match`, `divisible` and defined functions.

use super::state::Typing;
use crate::dialect::theories::{
    ARRAY_SORT, DefinitionMarker, SELECT, STORE, marked_definition, tester_readings,
};
use crate::kernel::{ArraySymbol, Domain, Head, Part, SymbolId, Term, Terms};
use crate::problem::interpreted::divides;
use crate::problem::reader::{Closing, Reader};
use crate::problem::refusals::{Checked, type_error};
use crate::syntax::ast::{Body, Expr, ExprKind, File};
use crate::syntax::declaration::{Key, Kind};
use rustc_hash::{FxHashMap, FxHashSet};

/// The constructors of the problem in its order, by their names without any quote. That is how testers have them.
pub(super) type Constructors = FxHashMap<String, Vec<SymbolId>>;

pub(super) fn constructors(terms: &Terms<'_>) -> Constructors {
    let mut constructors = Constructors::default();
    for id in terms.symbol_ids() {
        let symbol = terms.symbol(id);
        if let Some((_, Part::Constructor(_))) = symbol.interpretation.data() {
            let name = symbol.name.replace("\\'", "").replace('\'', "");
            constructors.entry(name).or_default().push(id);
        }
    }
    constructors
}

/// The number and the constructor in each reading of a tester's name, the smallest number first.
fn readings(name: &str, constructors: &Constructors) -> Vec<(u64, SymbolId)> {
    let mut readings = Vec::new();
    for (constructor, number) in tester_readings(name) {
        for &symbol in constructors.get(constructor).into_iter().flatten() {
            readings.push((number, symbol));
        }
    }
    readings
}

/// The constructor of each tester that the proof declares. Their numbers rise, which tells `c1` with 23 from `c12` with 3.
pub(super) fn testers<'s>(
    file: &File<'s>,
    constructors: &Constructors,
) -> FxHashMap<&'s str, SymbolId> {
    let (mut taken, mut least) = (FxHashSet::default(), 0);
    let testers = file
        .statements()
        .filter(|_| !constructors.is_empty())
        .filter_map(|statement| {
            let Body::Typing { symbol, .. } = statement.body else {
                return None;
            };
            let (number, constructor) = readings(symbol, constructors)
                .into_iter()
                .find(|&(number, constructor)| number >= least && !taken.contains(&constructor))?;
            least = number + 1;
            taken.insert(constructor);
            Some((symbol, constructor))
        });
    testers.collect()
}

/// The variables of a case of `$match`, its pattern and its value.
type Case<'a> = (Vec<Term<'a>>, Term<'a>, Term<'a>);

impl<'s, 'a> Typing<'_, 's, 'a> {
    /// The tester or the symbol of arrays that a name stands for, if the problem has no such name.
    pub(super) fn theory_symbol(&self, key @ (name, arity, kind): Key<'s>) -> Option<SymbolId> {
        let (terms, array) = (self.terms, |symbol: ArraySymbol| {
            (!self.declarations.contains_key(&key)).then(|| self.terms.array_symbol(symbol))
        });
        match key {
            (ARRAY_SORT, 2, Kind::Sort) => array(ArraySymbol::Sort),
            (SELECT, 4, Kind::Function | Kind::Predicate) => array(ArraySymbol::Select),
            (STORE, 5, Kind::Function) => array(ArraySymbol::Store),
            _ => {
                let declared = self.testers.get(name).copied();
                let constructor = terms.symbol(
                    declared.or_else(|| Some(readings(name, &self.constructors).first()?.1))?,
                );
                let (_, Part::Constructor(at)) = constructor.interpretation.data()? else {
                    return None;
                };
                (kind == Kind::Predicate && arity == constructor.result.args.len() + 1)
                    .then(|| terms.tester(constructor.result, at))
            }
        }
    }

    /// In the definition of `f`, it may have `sPN_f(…)` for `f(…)`, and `sFN_f(f(…), t)` for `f(…) = t`.
    /// Only the problem can tell that those are not its own names.
    #[cold]
    pub(super) fn defined_function(
        &mut self,
        expr: &Expr<'s>,
        name: &'s str,
        args: &'s [Expr<'s>],
    ) -> Checked<Option<Term<'a>>> {
        let Some((marker, defined)) = marked_definition(name) else {
            return Ok(None);
        };
        let key = self
            .problem
            .constants
            .get(&(defined.as_str(), false))
            .filter(|_| !self.problem.constants.contains_key(&(name, false)));
        match (marker, key.copied(), args) {
            (DefinitionMarker::Predicate, Some(key @ (_, arity, Kind::Predicate)), _)
                if arity == args.len() =>
            {
                self.application(expr, key, args, None).map(Some)
            }
            (DefinitionMarker::Function, Some(_), [left, right]) => self
                .alike([left, right], None)
                .map(|[left, right]| Some(self.terms.equation(left, right))),
            _ => Ok(None),
        }
    }

    pub(super) fn divides(&mut self, divisor: &Expr<'s>, dividend: &Expr<'s>) -> Checked<Term<'a>> {
        let integers = self.terms.numbers(Domain::Int);
        Ok(divides(
            self.terms,
            self.check(divisor, integers)?,
            self.check(dividend, integers)?,
        ))
    }

    /// `$match(t, pattern, value, …)`. A pattern binds its variables, though Vampire lists them with the free ones.
    pub(super) fn matching(
        &mut self,
        matched: &Expr<'s>,
        cases: &[Expr<'s>],
        mut expected: Option<Term<'a>>,
    ) -> Checked<Term<'a>> {
        let (terms, term, mut read) = (self.terms, self.element(matched, None)?, Vec::new());
        for [pattern, value] in cases.as_chunks::<2>().0 {
            let vars = self.bind_pattern(pattern, terms.sort_of(term))?;
            let pattern = self.check(pattern, terms.sort_of(term))?;
            let value = match expected.filter(|_| !read.is_empty()) {
                Some(sort) => self.check(value, sort)?,
                None => self.element(value, expected)?,
            };
            self.unbind(vars.len());
            expected = Some(terms.sort_of(value));
            read.push((vars, pattern, value));
        }
        let by_selectors = read.iter().map(|(vars, pattern, value)| {
            let (at, _) = terms
                .deconstructed(*pattern)
                .filter(|(_, fields)| fields == vars)?;
            Some((
                at,
                terms.open(terms.forall(vars, *value), &terms.selections(term, at)),
            ))
        });
        let known = by_selectors
            .collect::<Option<_>>()
            .and_then(|cases| terms.by_constructor(term, cases));
        self.needs_problem |= known.is_none();
        Ok(known.unwrap_or_else(|| without_selectors(terms, term, &read)))
    }

    fn bind_pattern(&mut self, pattern: &Expr<'s>, sort: Term<'a>) -> Checked<Vec<Term<'a>>> {
        let constructor = match pattern.kind {
            ExprKind::Apply(name, args) => self
                .known((name, args.len(), Kind::Function))?
                .zip(args.get(sort.args.len()..)),
            _ => None,
        };
        let Some((symbol, fields)) = constructor else {
            return type_error("expected a declared constructor", pattern.span);
        };
        let mut args = sort.args.to_vec();
        for (field, &param) in fields
            .iter()
            .zip(&self.terms.symbol(symbol).params[args.len()..])
        {
            let ExprKind::Variable(name) = field.kind else {
                return type_error("expected a variable", field.span);
            };
            args.push(self.bind(name, self.terms.instantiate(param, &args), Closing::AtOnce));
        }
        Ok(args.split_off(sort.args.len()))
    }
}

/// Without the problem, a `$match` is whatever has the value of each case that fits.
fn without_selectors<'a>(terms: &Terms<'a>, matched: Term<'a>, cases: &[Case<'a>]) -> Term<'a> {
    let sort = terms.sort_of(cases[0].2);
    let (is_formula, result) = (sort.head == Head::Prop, [terms.var(u32::MAX - 1, sort)]);
    let claims = cases.iter().map(|(vars, pattern, value)| {
        terms.forall(
            vars,
            terms.imp(
                terms.equation(matched, *pattern),
                if is_formula {
                    *value
                } else {
                    terms.equation(result[0], *value)
                },
            ),
        )
    });
    let all = terms.conjunction(&Vec::from_iter(claims));
    if is_formula {
        all
    } else {
        terms.make(Head::Choice, &[sort, terms.abstracted(&result, all).1])
    }
}

//! How Vampire prints what only SMT-LIB has: testers, arrays, `match`, `divisible` and defined
//! functions.

use super::state::Typing;
use crate::dialect::theories::{ARRAY_SORT, DefinitionMarker, SELECT, STORE, marked_definition};
use crate::kernel::{ArraySymbol, Domain, Head, Part, SymbolId, Term, Terms};
use crate::problem::interpreted::divides;
use crate::problem::reader::{Closing, Reader};
use crate::problem::refusals::{Checked, type_error};
use crate::syntax::ast::{Expr, ExprKind};
use crate::syntax::declaration::{Key, Kind};

/// One case of a `$match`.
struct Case<'a> {
    /// The variables that the pattern binds.
    vars: Vec<Term<'a>>,
    pattern: Term<'a>,
    value: Term<'a>,
}

impl<'s, 'a> Typing<'_, 's, 'a> {
    /// The tester or the symbol of arrays that a name stands for, if the problem has no such name.
    pub(super) fn theory_symbol(&self, key: Key<'s>) -> Option<SymbolId> {
        let symbol = match key {
            (ARRAY_SORT, 2, Kind::Sort) => ArraySymbol::Sort,
            (SELECT, 4, Kind::Function | Kind::Predicate) => ArraySymbol::Select,
            (STORE, 5, Kind::Function) => ArraySymbol::Store,
            _ => return self.tester(key),
        };
        (!self.declarations.contains_key(&key)).then(|| self.terms.array_symbol(symbol))
    }

    /// A tester takes the parameters of its datatype, then a value.
    fn tester(&self, (name, arity, kind): Key<'s>) -> Option<SymbolId> {
        let constructor = self.terms.symbol(self.testers.constructor_of(name)?);
        let (_, Part::Constructor(position)) = constructor.interpretation.data()? else {
            return None;
        };
        let datatype = constructor.result;
        let fits = kind == Kind::Predicate && arity == datatype.args.len() + 1;
        fits.then(|| self.terms.tester(datatype, position))
    }

    /// Reads a name with a [`DefinitionMarker`]. Only the problem can tell that it is not one of
    /// its own names.
    #[cold]
    pub(super) fn defined_function(
        &mut self,
        expr: &Expr<'s>,
        name: &'s str,
        args: &'s [Expr<'s>],
    ) -> Checked<Option<Term<'a>>> {
        if self.problem_has(name) {
            return Ok(None);
        }
        let Some((marker, defined)) = marked_definition(name) else {
            return Ok(None);
        };
        let Some(&key) = self.problem.constants.get(&(defined.as_str(), false)) else {
            return Ok(None);
        };
        match (marker, key, args) {
            (DefinitionMarker::Predicate, (_, arity, Kind::Predicate), _)
                if arity == args.len() =>
            {
                self.application(expr, key, args, None).map(Some)
            }
            // The function's sort arguments come first.
            (DefinitionMarker::Function, _, [.., left, right]) => {
                let [left, right] = self.alike([left, right], None)?;
                Ok(Some(self.terms.equation(left, right)))
            }
            _ => Ok(None),
        }
    }

    pub(super) fn divides(&mut self, divisor: &Expr<'s>, dividend: &Expr<'s>) -> Checked<Term<'a>> {
        let integers = self.terms.numbers(Domain::Int);
        let divisor = self.check(divisor, integers)?;
        let dividend = self.check(dividend, integers)?;
        Ok(divides(self.terms, divisor, dividend))
    }

    /// `$match(t, pattern, value, …)`. A pattern binds its variables, though Vampire lists them
    /// with the free ones.
    pub(super) fn matching(
        &mut self,
        matched: &Expr<'s>,
        patterns_and_values: &[Expr<'s>],
        mut expected: Option<Term<'a>>,
    ) -> Checked<Term<'a>> {
        let terms = self.terms;
        let matched = self.element(matched, None)?;
        let mut cases = Vec::new();
        let (pairs, _) = patterns_and_values.as_chunks();
        for [pattern, value] in pairs {
            let vars = self.bind_pattern(pattern, terms.sort_of(matched))?;
            let pattern = self.check(pattern, terms.sort_of(matched))?;
            // The first value settles the sort of the others.
            let value = match expected {
                Some(sort) if !cases.is_empty() => self.check(value, sort)?,
                _ => self.element(value, expected)?,
            };
            self.unbind(vars.len());
            expected = Some(terms.sort_of(value));
            cases.push(Case {
                vars,
                pattern,
                value,
            });
        }
        if let Some(term) = with_selectors(terms, matched, &cases) {
            return Ok(term);
        }
        self.needs_problem = true;
        Ok(without_selectors(terms, matched, &cases))
    }

    /// Brings the variables of a pattern for values of `sort` into scope.
    fn bind_pattern(&mut self, pattern: &Expr<'s>, sort: Term<'a>) -> Checked<Vec<Term<'a>>> {
        let sort_arity = sort.args.len();
        let constructor = match pattern.kind {
            ExprKind::Apply(name, args) => {
                let symbol = self.known((name, args.len(), Kind::Function))?;
                symbol.zip(args.get(sort_arity..))
            }
            _ => None,
        };
        let Some((symbol, fields)) = constructor else {
            return type_error("expected a declared constructor", pattern.span);
        };
        let params = &self.terms.symbol(symbol).params[sort_arity..];
        let mut args = sort.args.to_vec();
        for (field, &param) in fields.iter().zip(params) {
            let ExprKind::Variable(name) = field.kind else {
                return type_error("expected a variable", field.span);
            };
            let field_sort = self.terms.instantiate(param, &args);
            args.push(self.bind(name, field_sort, Closing::AtOnce));
        }
        Ok(args.split_off(sort_arity))
    }
}

/// The `$match` as the problem has it: a choice by testers, with selectors for the variables of
/// each pattern. None unless the patterns are those of a known datatype.
fn with_selectors<'a>(
    terms: &Terms<'a>,
    matched: Term<'a>,
    cases: &[Case<'a>],
) -> Option<Term<'a>> {
    let by_selectors = |case: &Case<'a>| {
        let (constructor, fields) = terms.deconstructed(case.pattern)?;
        if fields != case.vars {
            return None;
        }
        let closed = terms.forall(&case.vars, case.value);
        let selections = terms.selections(matched, constructor);
        Some((constructor, terms.open(closed, &selections)))
    };
    let values = cases.iter().map(by_selectors).collect::<Option<_>>()?;
    terms.by_constructor(matched, values)
}

/// Without the problem, a `$match` is whatever has the value of each case that fits.
fn without_selectors<'a>(terms: &Terms<'a>, matched: Term<'a>, cases: &[Case<'a>]) -> Term<'a> {
    /// No variable of the formula has this number.
    const RESULT: u32 = u32::MAX - 1;
    let sort = terms.sort_of(cases[0].value);
    let is_formula = sort.head == Head::Prop;
    let result = terms.var(RESULT, sort);
    let mut conditions = Vec::new();
    for case in cases {
        let fits = terms.equation(matched, case.pattern);
        let has_value = if is_formula {
            case.value
        } else {
            terms.equation(result, case.value)
        };
        conditions.push(terms.forall(&case.vars, terms.imp(fits, has_value)));
    }
    let all = terms.conjunction(&conditions);
    if is_formula {
        return all;
    }
    let (_, body) = terms.abstracted(&[result], all);
    terms.make(Head::Choice, &[sort, body])
}

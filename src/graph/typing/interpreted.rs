//! Numbers, distinct objects and `$` words, in TPTP's spelling and in Vampire's.

use super::state::Typing;
use crate::dialect::symbols::{is_printed_bare, is_split};
use crate::kernel::{Domain, Head, Interpretation, Operator, Term};
use crate::problem::interpreted::{self, is_numeral, operator_named, spelt_domain, value};
use crate::problem::reader::Reader;
use crate::problem::refusals::{Checked, type_error};
use crate::syntax::ast::{Expr, ExprKind};
use crate::syntax::declaration::{Key, Kind};

/// Whether the name has a fixed meaning. A split starts with `$` too, but has none.
pub(super) fn is_interpreted(name: &str) -> bool {
    interpreted::is_interpreted(name) && !is_split(name)
}

/// Whether the first numeral that the term is computed from is an integer.
fn starts_with_integer(mut expr: &Expr<'_>) -> bool {
    while let ExprKind::Apply(name, args) = expr.kind {
        match args.first() {
            _ if is_numeral(name) => return spelt_domain(name) == Domain::Int,
            Some(first) if name != "$quotient" => expr = first,
            _ => break,
        }
    }
    false
}

impl<'s, 'a> Typing<'_, 's, 'a> {
    /// The operator that a name without a `$` stands for. The inputs are read first, so it is not
    /// one of their symbols.
    pub(super) fn bare_operator(&self, key @ (name, arity, kind): Key<'s>) -> Option<Operator> {
        if arity != 1 || kind != Kind::Function || self.is_input {
            return None;
        }
        let operator = Operator::named(name)?;
        (is_printed_bare(operator) && !self.signature.symbols.contains_key(&key))
            .then_some(operator)
    }

    /// Reads a numeral, a distinct object, or a `$` word with its arguments.
    pub(super) fn interpreted(
        &mut self,
        expr: &Expr<'s>,
        key @ (name, arity, kind): Key<'s>,
        args: &[Expr<'s>],
        expected: Option<Term<'a>>,
    ) -> Checked<Term<'a>> {
        if is_numeral(name) && kind == Kind::Function && arity <= 1 {
            return self.multiple(expr, name, args.first(), expected);
        }
        let operator = self.bare_operator(key).or_else(|| operator_named(name));
        let operator = operator.filter(|operator| operator.arity() == arity);
        let changes_sort = operator.is_some_and(|operator| self.changes_sort(operator, expr, args));
        let hint = expected.filter(|_| !changes_sort && kind == Kind::Function);
        let (checked, sort) = self.operands(args, hint)?;
        match (operator, self.terms.domain(sort)) {
            (Some(operator), Some(domain))
                if operator.result(domain).is_none() == (kind == Kind::Predicate) =>
            {
                let operator = interpreted::in_domain(name, operator, domain);
                Ok(self.terms.operate(domain, operator, &checked))
            }
            // Without types, arithmetic on individuals means nothing.
            (Some(_), _) if sort != self.iota => type_error(
                &format!("{name} does not fit here, or does not take this sort"),
                expr.span,
            ),
            (_, Some(_)) if name.starts_with('"') => {
                type_error(&format!("{name} is not a number"), expr.span)
            }
            _ if sort.var_limit > 0 => {
                type_error(&format!("{name} is used at a variable sort"), expr.span)
            }
            _ => {
                let result = if kind == Kind::Predicate {
                    self.terms.constant(Head::Prop)
                } else {
                    sort
                };
                let overloads = &mut self.signature.overloads;
                Ok(overloads.apply(self.terms, name, &checked, result))
            }
        }
    }

    /// Whether the result may have another sort than the arguments: a conversion, or a quotient of
    /// integers.
    fn changes_sort(&self, operator: Operator, expr: &Expr<'s>, args: &[Expr<'s>]) -> bool {
        match (operator, args) {
            (Operator::Quotient, [dividend, _]) => {
                starts_with_integer(dividend) || self.has_own_sort(expr)
            }
            _ => operator.target().is_some(),
        }
    }

    /// Reads arguments that all have one sort, and gives that too. Unless it is known, the first
    /// argument that can tell it is read first.
    fn operands(
        &mut self,
        args: &[Expr<'s>],
        mut sort: Option<Term<'a>>,
    ) -> Checked<(Vec<Term<'a>>, Term<'a>)> {
        let leader = match sort {
            Some(_) => 0,
            None => args
                .iter()
                .position(|arg| self.has_own_sort(arg))
                .unwrap_or(0),
        };
        let mut checked = vec![self.iota; args.len()];
        for at in (leader..args.len()).chain(0..leader) {
            let arg = &args[at];
            checked[at] = match sort {
                Some(sort) if !self.has_own_sort(arg) || at != leader => self.check(arg, sort)?,
                _ => self.term(arg, None)?,
            };
            sort = Some(self.terms.sort_of(checked[at]));
        }
        Ok((checked, sort.unwrap_or(self.iota)))
    }

    /// A numeral, or `2(X)`, which is ALASCA's product with one.
    fn multiple(
        &mut self,
        expr: &Expr<'s>,
        numeral: &str,
        factor: Option<&Expr<'s>>,
        expected: Option<Term<'a>>,
    ) -> Checked<Term<'a>> {
        let terms = self.terms;
        let value = value(numeral, expr.span)?;
        let spelt = spelt_domain(numeral);
        let typed_factor = match factor {
            Some(factor) if self.has_own_sort(factor) => Some(self.term(factor, None)?),
            _ => None,
        };
        let sort = match typed_factor
            .map(|factor| terms.sort_of(factor))
            .or(expected)
        {
            Some(sort) => sort,
            // In an untyped problem a numeral is an individual.
            None if self.problem.overloads.has_constant(numeral, self.iota) => self.iota,
            None if spelt == Domain::Rat => terms.numbers(self.domain_of_fraction(&value)),
            None => terms.numbers(spelt),
        };
        let domain = match terms.domain(sort) {
            Some(domain) if domain == spelt => domain,
            // Vampire prints a real as a fraction.
            Some(Domain::Real) if spelt == Domain::Rat => Domain::Real,
            _ if sort == self.iota && factor.is_none() => {
                return Ok(self.signature.overloads.apply(terms, numeral, &[], sort));
            }
            _ => {
                let found = spelt.name();
                let expected = terms.show_briefly(sort);
                let message =
                    format!("{numeral} has the sort ${found}, but {expected} is expected");
                return type_error(&message, expr.span);
            }
        };
        let coefficient = terms.numeral(domain, value, Some(numeral));
        let factor = match (typed_factor, factor) {
            (Some(typed), _) => typed,
            (None, Some(factor)) => self.check(factor, sort)?,
            (None, None) => return Ok(coefficient),
        };
        Ok(terms.operate(domain, Operator::Product, &[coefficient, factor]))
    }

    /// The sort of a fraction that nothing around it tells. It is rational, unless only the reals
    /// have had this value, or failing that only the reals have been met.
    fn domain_of_fraction(&self, value: &dashu_ratio::RBig) -> Domain {
        let evidence = |domain| {
            let has_value = self
                .terms
                .has(&Interpretation::Numeral(domain, value.clone()));
            let has_sort = self.terms.has(&Interpretation::Numbers(domain));
            let is_declared = domain == Domain::Real && self.declares_reals;
            (has_value, has_sort || is_declared)
        };
        if evidence(Domain::Real) > evidence(Domain::Rat) {
            Domain::Real
        } else {
            Domain::Rat
        }
    }
}

//! Numbers, distinct objects and `$` words, in TPTP's spelling and in Vampire's.

use super::state::Typing;
use crate::dialect::symbols::{is_printed_bare, is_split};
use crate::kernel::{Domain, Head, Interpretation, Operator, Term};
use crate::problem::interpreted::{self, is_numeral, operator_named, spelt_domain, value};
use crate::problem::reader::Reader;
use crate::problem::refusals::{Checked, type_error};
use crate::syntax::ast::{Expr, ExprKind};
use crate::syntax::declaration::{Key, Kind};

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
    /// The operator that a name without a `$` stands for. The inputs are read first, so it is not one of their symbols.
    pub(super) fn bare_operator(&self, key @ (name, arity, kind): Key<'s>) -> Option<Operator> {
        let may_be_operator = arity == 1 && kind == Kind::Function && !self.is_input;
        may_be_operator
            .then(|| Operator::named(name))?
            .filter(|&operator| {
                is_printed_bare(operator) && !self.signature.symbols.contains_key(&key)
            })
    }

    /// All arguments have one sort, which the result usually shares.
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
        let changes_sort = operator.is_some_and(|operator| {
            operator.target().is_some()
                || operator == Operator::Quotient
                    && (starts_with_integer(&args[0]) || self.has_own_sort(expr))
        });
        let mut sort = expected.filter(|_| !changes_sort && kind == Kind::Function);
        let mut checked = vec![self.iota; args.len()];
        let leader = args
            .iter()
            .position(|arg| sort.is_none() && self.has_own_sort(arg))
            .unwrap_or(0);
        for at in (leader..args.len()).chain(0..leader) {
            checked[at] = match sort {
                Some(sort) if !self.has_own_sort(&args[at]) || at != leader => {
                    self.check(&args[at], sort)?
                }
                _ => self.term(&args[at], None)?,
            };
            sort = Some(self.terms.sort_of(checked[at]));
        }
        let sort = sort.unwrap_or(self.iota);
        match (operator, self.terms.domain(sort)) {
            (Some(operator), Some(domain))
                if operator.result(domain).is_none() == (kind == Kind::Predicate) =>
            {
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
                Ok(self
                    .signature
                    .overloads
                    .apply(self.terms, name, &checked, result))
            }
        }
    }

    /// A numeral, or `2(X)`, which is ALASCA's product with one.
    fn multiple(
        &mut self,
        expr: &Expr<'s>,
        numeral: &str,
        factor: Option<&Expr<'s>>,
        expected: Option<Term<'a>>,
    ) -> Checked<Term<'a>> {
        let (terms, value, spelt) = (
            self.terms,
            value(numeral, expr.span)?,
            spelt_domain(numeral),
        );
        let own = factor
            .filter(|factor| self.has_own_sort(factor))
            .map(|factor| self.term(factor, None))
            .transpose()?;
        let sort = match own.map(|factor| terms.sort_of(factor)).or(expected) {
            Some(sort) => sort,
            // In an untyped problem a numeral is an individual.
            None if self.problem.overloads.has_constant(numeral, self.iota) => self.iota,
            None if spelt == Domain::Rat => terms.numbers(self.domain_of_fraction(&value)),
            None => terms.numbers(spelt),
        };
        // Vampire prints a real as a fraction.
        let Some(domain) = terms
            .domain(sort)
            .filter(|&domain| domain == spelt || (spelt, domain) == (Domain::Rat, Domain::Real))
        else {
            if sort == self.iota && factor.is_none() {
                return Ok(self.signature.overloads.apply(terms, numeral, &[], sort));
            }
            return type_error(
                &format!(
                    "{numeral} has the sort ${}, but {} is expected",
                    spelt.name(),
                    terms.show_briefly(sort)
                ),
                expr.span,
            );
        };
        let coefficient = terms.numeral(domain, value, Some(numeral));
        let Some(factor) = factor else {
            return Ok(coefficient);
        };
        Ok(terms.operate(
            domain,
            Operator::Product,
            &[
                coefficient,
                own.map_or_else(|| self.check(factor, sort), Ok)?,
            ],
        ))
    }

    /// Where nothing around a fraction tells its sort: real, if only that has had this value or been met at all.
    fn domain_of_fraction(&self, value: &dashu_ratio::RBig) -> Domain {
        let evidence = |domain| {
            (
                self.terms
                    .has(&Interpretation::Numeral(domain, value.clone())),
                self.terms.has(&Interpretation::Numbers(domain))
                    || domain == Domain::Real && self.declares_reals,
            )
        };
        if evidence(Domain::Real) > evidence(Domain::Rat) {
            Domain::Real
        } else {
            Domain::Rat
        }
    }
}

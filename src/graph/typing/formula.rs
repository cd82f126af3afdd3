//! Formulas, clauses and terms.

use super::scope::Scope;
use super::state::Typing;
use crate::diagnostic::Diagnostic;
use crate::graph::steps::Origin;
use crate::kernel::{Clause, Head, Term};
use crate::problem::connectives::{connect, junction, quantify};
use crate::problem::interpreted::{is_interpreted, is_numeral, operator_named};
use crate::problem::refusals::{Checked, fool, misplaced_type, not_a_term, within_variable_limit};
use crate::stack::deeper;
use crate::syntax::ASK_FOR_TYPES;
use crate::syntax::ast::{Binary, Chain, Expr, ExprKind, Format, Quantifier};
use crate::syntax::declaration::Kind;

impl<'s, 'a> Typing<'_, 's, 'a> {
    pub fn step(
        &mut self,
        expr: &Expr<'s>,
        origin: &Origin,
    ) -> Checked<(Option<Term<'a>>, Option<Clause<'a>>)> {
        self.is_input = origin.is_input();
        self.own_sorts.take();
        let mut clause = None;
        if is_clause(expr) {
            self.scope = Scope::for_clause();
            let mut complements = Vec::new();
            self.complements(expr, &mut complements)?;
            within_variable_limit(self.scope.most_at_once(), expr.span)?;
            clause = Some(Clause::new(self.terms, complements, 0));
            if *origin == Origin::Inference {
                return Ok((None, clause));
            }
        }
        self.scope = Scope::default();
        let formula = self.formula(expr)?;
        within_variable_limit(self.scope.most_at_once(), expr.span)?;
        Ok((Some(self.scope.close(self.terms, formula)), clause))
    }

    fn complements(&mut self, expr: &Expr<'s>, complements: &mut Vec<Term<'a>>) -> Checked<()> {
        match expr.kind {
            ExprKind::Chain(_, operands) => {
                deeper(|| operands.iter().try_for_each(|operand| self.complements(operand, complements)))?
            }
            ExprKind::Quantified(_, binders, body) => {
                self.bind(binders)?;
                deeper(|| self.complements(body, complements))?;
                self.scope.unbind(binders.len());
            }
            ExprKind::Apply("$false", []) => {}
            ExprKind::Not(atom) => complements.push(self.formula(atom)?),
            _ => complements.push(self.terms.complement(self.formula(expr)?)),
        }
        Ok(())
    }

    fn formula(&mut self, expr: &Expr<'s>) -> Checked<Term<'a>> {
        let terms = self.terms;
        deeper(|| match expr.kind {
            ExprKind::Apply("$true", []) => Ok(terms.constant(Head::True)),
            ExprKind::Apply("$false", []) => Ok(terms.falsum()),
            ExprKind::Apply(name, args) => {
                self.application(expr, (name, args.len(), Kind::Predicate), args, None)
            }
            ExprKind::Not(operand) => Ok(terms.not(self.formula(operand)?)),
            ExprKind::Binary(Binary::Equal, sides) => self.equation(sides),
            ExprKind::Binary(Binary::Unequal, sides) => Ok(terms.not(self.equation(sides)?)),
            ExprKind::Binary(Binary::Arrow, _)
            | ExprKind::Chain(Chain::Product, _)
            | ExprKind::Quantified(Quantifier::Pi, ..) => Err(misplaced_type(expr)),
            ExprKind::Binary(connective, [left, right]) => {
                Ok(connect(terms, connective, self.formula(left)?, self.formula(right)?))
            }
            ExprKind::Chain(chain, operands) => Ok(junction(
                terms,
                chain,
                operands.iter().map(|operand| self.formula(operand)).collect::<Checked<_>>()?,
            )),
            ExprKind::Quantified(quantifier, binders, body) => {
                let sorts = self.bind(binders)?;
                let body = self.formula(body)?;
                self.scope.unbind(binders.len());
                Ok(quantify(terms, quantifier, &sorts, body))
            }
            ExprKind::Variable(_) => Err(fool("a variable used as a formula", expr)),
        })
    }

    fn equation(&mut self, [left, right]: &[Expr<'s>; 2]) -> Checked<Term<'a>> {
        let is_number = |side: &Expr<'s>| matches!(side.kind, ExprKind::Apply(name, _) if is_numeral(name) || operator_named(name).is_some());
        let right_first = !self.has_own_sort(left)
            && (self.has_own_sort(right) || !self.is_input && is_number(right) && !is_number(left));
        let (first, second) = if right_first { (right, left) } else { (left, right) };
        let first_side = self.term(first, None)?;
        let sort = self.terms.sort_of(first_side);
        if sort.head == Head::Set {
            return Err(Diagnostic::new("sorts cannot be equated").at(first.span, "this is a sort").into());
        }
        let second_side = self.check(second, sort)?;
        let args =
            if right_first { [sort, second_side, first_side] } else { [sort, first_side, second_side] };
        Ok(self.terms.make(Head::Eq, &args))
    }

    /// Whether the sort of a term is settled without looking at where it stands.
    pub(super) fn has_own_sort(&self, expr: &Expr<'s>) -> bool {
        match expr.kind {
            ExprKind::Variable(name) => self.scope.get(name).is_some(),
            ExprKind::Apply(name, args) => {
                self.has_type((name, args.len(), Kind::Function))
                    || operator_named(name).is_some_and(|operator| operator.target().is_some())
                    || (is_interpreted(name) || name == "floor")
                        && !args.is_empty()
                        && self.any_has_own_sort(args)
            }
            _ => true,
        }
    }

    /// Each operator of a long sum asks this of all that is below it, so the answers are kept.
    fn any_has_own_sort(&self, args: &[Expr<'s>]) -> bool {
        let earlier = self.own_sorts.borrow().get(&args.as_ptr()).copied();
        let answer = earlier.unwrap_or_else(|| deeper(|| args.iter().any(|arg| self.has_own_sort(arg))));
        self.own_sorts.borrow_mut().insert(args.as_ptr(), answer);
        answer
    }

    pub(super) fn check(&mut self, expr: &Expr<'s>, expected: Term<'a>) -> Checked<Term<'a>> {
        let term = self.term(expr, Some(expected))?;
        self.of_sort(expr, term, expected)
    }

    pub(super) fn of_sort(&self, expr: &Expr<'s>, term: Term<'a>, expected: Term<'a>) -> Checked<Term<'a>> {
        let found = self.terms.sort_of(term);
        if found == expected {
            return Ok(term);
        }
        Err(self.mismatch(expr, expected, found))
    }

    #[cold]
    fn mismatch(&self, expr: &Expr<'s>, expected: Term<'a>, found: Term<'a>) -> Box<Diagnostic> {
        let [expected, found] = [expected, found].map(|sort| self.scope.show(self.terms, sort));
        let diagnostic = Diagnostic::new(format!("type error: expected {expected}, found {found}"));
        let diagnostic = diagnostic.at(expr.span, format!("this has the sort {found}"));
        Box::new(match self.format {
            Format::Tstp => diagnostic,
            Format::Numbered => diagnostic.help(ASK_FOR_TYPES),
        })
    }

    /// It is quantified around the whole formula, where no bound sort is in scope.
    #[inline(never)]
    fn free_variable(&mut self, expr: &Expr<'s>, name: &'s str, sort: Term<'a>) -> Checked<Term<'a>> {
        if self.scope.binds_part_of(sort) {
            let diagnostic = Diagnostic::new(format!("type error: {name} is free, but its sort is bound"));
            return Err(diagnostic.at(expr.span, "this variable needs a quantifier").into());
        }
        Ok(self.scope.add_free(self.terms, name, sort))
    }

    /// A term or a sort. `expected` only guides it; `check` compares.
    pub(super) fn term(&mut self, expr: &Expr<'s>, expected: Option<Term<'a>>) -> Checked<Term<'a>> {
        let kind =
            if expected.is_some_and(|sort| sort.head == Head::Set) { Kind::Sort } else { Kind::Function };
        match expr.kind {
            ExprKind::Variable(name) => match self.scope.get(name) {
                Some(var) => Ok(var),
                None => self.free_variable(expr, name, expected.unwrap_or(self.iota)),
            },
            // In untyped proofs Vampire passes `$i` to its equality proxy as if that were a term.
            ExprKind::Apply("$i", []) if self.infers() && expected == Some(self.iota) => {
                Ok(self.terms.dont_care(self.iota))
            }
            ExprKind::Apply("$i", []) => Ok(self.iota),
            ExprKind::Apply("$o" | "$tType" | "$true" | "$false", []) => Err(not_a_term(expr, kind)),
            ExprKind::Apply(name, args) => {
                deeper(|| self.application(expr, (name, args.len(), kind), args, expected))
            }
            _ => Err(not_a_term(expr, kind)),
        }
    }
}

/// A disjunction of literals, with universal quantifiers anywhere above them.
fn is_clause(expr: &Expr<'_>) -> bool {
    let is_atom = |expr: &Expr<'_>| match expr.kind {
        ExprKind::Apply(name, _) => name != "$true" && name != "$false",
        kind => matches!(kind, ExprKind::Binary(Binary::Equal, _)),
    };
    match expr.kind {
        ExprKind::Chain(Chain::Or, operands) => deeper(|| operands.iter().all(is_clause)),
        ExprKind::Quantified(Quantifier::Forall, _, body) => deeper(|| is_clause(body)),
        ExprKind::Not(operand) => is_atom(operand),
        ExprKind::Apply("$false", []) | ExprKind::Binary(Binary::Unequal, _) => true,
        _ => is_atom(expr),
    }
}

//! Formulas, clauses and terms.

use super::interpreted::is_interpreted;
use super::scope::Scope;
use super::state::Typing;
use crate::diagnostic::Diagnostic;
use crate::dialect::symbols::{ANSWER, is_printed_bare};
use crate::dialect::theories::{DIVIDES, MATCH, TUPLE_PREFIX};
use crate::graph::steps::Origin;
use crate::kernel::{Head, Operator, SymbolId, Term, Terms};
use crate::logic::Clause;
use crate::problem::expansion::Expansion;
use crate::problem::interpreted::{is_numeral, operator_named};
use crate::problem::reader::{Closing, Local, Locals, Reader};
use crate::problem::refusals::{Checked, within_variable_limit};
use crate::problem::{expression, kind_for};
use crate::stack::deeper;
use crate::syntax::ASK_FOR_TYPES;
use crate::syntax::ast::{Binary, Binder, Chain, Expr, ExprKind, Format, Language, Quantifier};
use crate::syntax::declaration::Kind;

impl<'s, 'a> Typing<'_, 's, 'a> {
    /// Types a step. Gives its closed formula, which a derived clause does without, and its clause
    /// if it is one.
    pub fn step(
        &mut self,
        expr: &Expr<'s>,
        language: Language,
        origin: &Origin,
    ) -> Checked<(Option<Term<'a>>, Option<Clause<'a>>)> {
        self.is_input = origin.is_input();
        self.is_thf = language == Language::Thf;
        self.own_sorts.take();
        self.locals = Locals::default();
        let mut clause = None;
        if is_clause(expr) {
            self.scope = Scope::for_clause();
            self.expansion = Expansion::new(self.terms, expr.span);
            let mut complements = Vec::new();
            self.complements(expr, &mut complements)?;
            within_variable_limit(self.scope.most_at_once(), expr.span)?;
            clause = Some(Clause::new(self.terms, complements, 0));
            if *origin == Origin::Inference && !self.keeps_formulas {
                return Ok((None, clause));
            }
        }
        Ok((Some(self.closed_formula(expr)?), clause))
    }

    /// Reads a whole step as a formula.
    pub(super) fn closed_formula(&mut self, expr: &Expr<'s>) -> Checked<Term<'a>> {
        self.scope = Scope::default();
        self.expansion = Expansion::new(self.terms, expr.span);
        let formula = self.formula(expr)?;
        within_variable_limit(self.scope.most_at_once(), expr.span)?;
        Ok(self.scope.close(self.terms, formula))
    }

    /// Adds the negation of each literal of a clause.
    fn complements(&mut self, expr: &Expr<'s>, complements: &mut Vec<Term<'a>>) -> Checked<()> {
        match expr.kind {
            ExprKind::Chain(Chain::Or, operands) => {
                for operand in operands {
                    deeper(|| self.complements(operand, complements))?;
                }
            }
            ExprKind::Quantified(_, binders, body) => {
                self.bind_all(binders, Closing::Late)?;
                deeper(|| self.complements(body, complements))?;
                self.scope.unbind(binders.len());
            }
            ExprKind::Apply("$false", []) => {}
            ExprKind::Apply(ANSWER, [_]) if !self.is_input => {}
            ExprKind::Not(atom) => complements.push(self.formula(atom)?),
            _ => complements.push(self.terms.complement(self.formula(expr)?)),
        }
        Ok(())
    }

    /// Reads a formula, and counts it towards the limit on expansion.
    fn formula(&mut self, expr: &Expr<'s>) -> Checked<Term<'a>> {
        let formula = expression::formula(self, expr, Closing::Late)?;
        self.expansion.keep(self.terms, formula, expr.span)
    }

    /// Whether the sort of a term is settled without looking at where it stands.
    pub(super) fn has_own_sort(&self, expr: &Expr<'s>) -> bool {
        match expr.kind {
            ExprKind::Variable(name) => self.scope.get(name).is_some(),
            ExprKind::Apply("$true" | "$false" | "$let" | MATCH | DIVIDES, _) => true,
            ExprKind::Apply("$ite", [_, branches @ ..]) => self.any_has_own_sort(branches),
            ExprKind::Quantified(Quantifier::Lambda, _, body)
                if !matches!(body.kind, ExprKind::Variable(_)) =>
            {
                self.any_has_own_sort(std::slice::from_ref(body))
            }
            ExprKind::Chain(Chain::Apply, [function, ..]) => match function.kind {
                ExprKind::Apply(name, []) if name.starts_with(char::is_alphabetic) => {
                    self.has_own_sort(function)
                }
                _ => true,
            },
            ExprKind::Apply(name, args) => {
                self.has_result_sort(name, args.len())
                    || is_overloaded(name) && !args.is_empty() && self.any_has_own_sort(args)
            }
            _ => true,
        }
    }

    /// Whether the symbol tells the sort of its result, whatever its arguments are.
    fn has_result_sort(&self, name: &'s str, arity: usize) -> bool {
        self.has_type((name, arity, Kind::Function))
            || self.is_declared((name, arity, Kind::Predicate))
            || self.is_thf && self.constants.contains_key(&(name, false))
            || self.locals.lets.contains_key(name)
            || self.is_predicate(name)
            || operator_named(name).is_some_and(|operator| operator.target().is_some())
    }

    /// Whether, of two terms of one sort, the second is the one to tell it.
    fn second_leads(&self, [first, second]: [&Expr<'s>; 2]) -> bool {
        if self.has_own_sort(first) {
            return false;
        }
        self.has_own_sort(second)
            || !self.is_input && is_arithmetic(second) && !is_arithmetic(first)
    }

    /// Each operator of a long sum asks this of all that is below it, so the answers are kept.
    fn any_has_own_sort(&self, args: &[Expr<'s>]) -> bool {
        let earlier = self.own_sorts.borrow().get(&args.as_ptr()).copied();
        let answer =
            earlier.unwrap_or_else(|| deeper(|| args.iter().any(|arg| self.has_own_sort(arg))));
        self.own_sorts.borrow_mut().insert(args.as_ptr(), answer);
        answer
    }

    /// Adds a free variable. It is quantified around the whole formula, where no bound sort is in
    /// scope.
    #[inline(never)]
    fn free_variable(
        &mut self,
        expr: &Expr<'s>,
        name: &'s str,
        sort: Term<'a>,
    ) -> Checked<Term<'a>> {
        if self.scope.binds_part_of(sort) {
            let diagnostic =
                Diagnostic::new(format!("type error: {name} is free, but its sort is bound"));
            return Err(diagnostic
                .at(expr.span, "this variable needs a quantifier")
                .into());
        }
        Ok(self.scope.add_free(self.terms, name, sort))
    }
}

impl<'t, 's, 'a> Reader<'t, 's, 'a> for Typing<'t, 's, 'a> {
    fn terms(&self) -> &'t Terms<'a> {
        self.terms
    }

    fn locals(&mut self) -> &mut Locals<'s, Local<'a>> {
        &mut self.locals
    }

    fn expansion(&mut self) -> &mut Expansion {
        &mut self.expansion
    }

    fn bind(&mut self, name: &'s str, sort: Term<'a>, closing: Closing) -> Term<'a> {
        self.scope.bind(self.terms, name, sort, closing)
    }

    fn unbind(&mut self, count: usize) {
        self.scope.unbind(count);
    }

    /// Vampire lists the variables of a definition as it meets them, so a sort may follow its use.
    fn bind_all(&mut self, binders: &[Binder<'s>], closing: Closing) -> Checked<Vec<Term<'a>>> {
        if self.infers() && self.scope.binds_sort_late(binders) {
            Binder::sorts_first(binders)
                .map(|binder| self.bind_one(binder, closing))
                .collect()
        } else {
            binders
                .iter()
                .map(|binder| self.bind_one(binder, closing))
                .collect()
        }
    }

    fn term(&mut self, expr: &Expr<'s>, expected: Option<Term<'a>>) -> Checked<Term<'a>> {
        if let Some(term) = self.internal(expr, expected)? {
            return self.within_limit(term, expr.span);
        }
        if !self.is_thf {
            return expression::term(self, expr, expected);
        }
        if let Some(term) = self.connective_by_name(expr, expected)? {
            return self.within_limit(term, expr.span);
        }
        let term = expression::term(self, expr, expected)?;
        let wants_formula = expected.is_some_and(|sort| sort.head == Head::Prop);
        Ok(wants_formula
            .then(|| self.truncated_equation(term))
            .flatten()
            .unwrap_or(term))
    }

    fn first_order(&mut self, expr: &Expr<'s>, expected: Option<Term<'a>>) -> Checked<Term<'a>> {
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
            ExprKind::Apply(name, args) => {
                let is_predicate =
                    expected.is_none() && (self.is_predicate(name) || name == DIVIDES);
                let kind = if is_predicate {
                    Kind::Predicate
                } else {
                    kind_for(name, expected)
                };
                self.application(expr, (name, args.len(), kind), args, expected)
            }
            _ => self.term(expr, expected),
        }
    }

    fn constant(&mut self, name: &'s str, is_sort: bool) -> Checked<Option<SymbolId>> {
        if !self.is_thf {
            return Ok(None);
        }
        match self.constants.get(&(name, is_sort)) {
            Some(&key) => self.known(key),
            None => Ok(None),
        }
    }

    /// Vampire makes a local symbol polymorphic in each sort variable of its type, and passes those.
    fn enclosing_sort(&self, variable: &str) -> Option<Term<'a>> {
        let var = self.scope.get(variable)?;
        (var.var_sort().head == Head::Set).then_some(var)
    }

    /// Vampire prints `tuple0(A,B,a,b)` for `[a,b]`.
    fn defined_side(&self, left: &Expr<'s>, is_declared: impl Fn(&str) -> bool) -> Expr<'s> {
        match left.kind {
            ExprKind::Apply(name, args @ [_, ..])
                if name.starts_with(TUPLE_PREFIX) && !is_declared(name) =>
            {
                let (_sorts, components) = args.split_at(args.len() / 2);
                Expr {
                    kind: ExprKind::Chain(Chain::Tuple, components),
                    ..*left
                }
            }
            _ => *left,
        }
    }

    fn local_value(&mut self, name: &'s str, value: Term<'a>) -> Term<'a> {
        self.stand_in(name, value)
    }

    fn alike(
        &mut self,
        [first, second]: [&Expr<'s>; 2],
        expected: Option<Term<'a>>,
    ) -> Checked<[Term<'a>; 2]> {
        if expected.is_none() && self.second_leads([first, second]) {
            let [second, first] = self.first_then_second([second, first], None)?;
            return Ok([first, second]);
        }
        self.first_then_second([first, second], expected)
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
}

/// Whether the symbol has a version for each sort of its arguments.
fn is_overloaded(name: &str) -> bool {
    is_interpreted(name) || Operator::named(name).is_some_and(is_printed_bare)
}

/// Whether it has a numeral or an operator of arithmetic at its root.
fn is_arithmetic(expr: &Expr<'_>) -> bool {
    match expr.kind {
        ExprKind::Apply(name, _) => is_numeral(name) || operator_named(name).is_some(),
        _ => false,
    }
}

/// Whether it is a disjunction of literals, with universal quantifiers anywhere above them.
fn is_clause(expr: &Expr<'_>) -> bool {
    let is_atom = |expr: &Expr<'_>| match expr.kind {
        ExprKind::Apply(name, _) => !matches!(name, "$true" | "$false" | "$ite" | "$let" | MATCH),
        ExprKind::Variable(_) => true,
        ExprKind::Chain(Chain::Apply, [function, ..]) => match function.kind {
            ExprKind::Apply(name, _) => {
                name.starts_with(|first: char| first == '\'' || first.is_alphabetic())
            }
            kind => matches!(kind, ExprKind::Variable(_)),
        },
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

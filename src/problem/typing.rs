//! Type checks a problem: rank-1 polymorphism, with TPTP's default types and no inference.

use super::connectives::{connect, junction, quantify};
use super::interpreted::{self, domain_named, is_interpreted, is_numeral};
use super::refusals::{Checked, MOST_VARS, fool, misplaced_type, not_a_term, within_variable_limit};
use super::signature::Signature;
use crate::diagnostic::{Diagnostic, Span};
use crate::kernel::{Domain, Head, SymbolId, Term, Terms};
use crate::stack::deeper;
use crate::syntax::ast::{Binary, Binder, Body, Chain, Expr, ExprKind, Language, Quantifier, Statement};
use crate::syntax::declaration::{Declaration, Key, Kind};
use rustc_hash::{FxHashMap, FxHashSet};

pub(super) struct TypeChecker<'t, 's, 'a> {
    pub terms: &'t Terms<'a>,
    pub signature: Signature<'s, 'a>,
    declared_names: FxHashSet<&'s str>,
    language: Language,
    /// The variables in scope, the innermost last, and the same by name. No two have one number.
    bound: Vec<Term<'a>>,
    by_name: FxHashMap<&'s str, Vec<Term<'a>>>,
    /// The free variables of a clause, which are numbered from [`MOST_VARS`].
    free: FxHashMap<&'s str, Term<'a>>,
}

fn error<T>(message: String, at: Span) -> Checked<T> {
    Err(Diagnostic::new(message).at(at, "here").into())
}

fn name_and_sort<'s>(binder: &Binder<'s>) -> (&'s str, Option<Expr<'s>>) {
    (binder.name, binder.sort.copied())
}

impl<'t, 's, 'a> TypeChecker<'t, 's, 'a> {
    pub fn new(terms: &'t Terms<'a>) -> Self {
        let (signature, declared_names, bound, by_name, free) = Default::default();
        Self { terms, signature, declared_names, language: Language::Tff, bound, by_name, free }
    }

    /// Takes note of the statement if it declares a sort, or if not `are_sorts`, any other symbol.
    pub fn declare(&mut self, statement: &Statement<'s>, are_sorts: bool) -> Checked<()> {
        let Body::Typing { symbol: name, ty } = statement.body else { return Ok(()) };
        let declaration = Declaration::of(ty);
        let key = declaration.key(name);
        if (key.2 == Kind::Sort) != are_sorts {
            return Ok(());
        }
        if statement.role() != "type" {
            return error("a declaration must have the role `type`".to_owned(), statement.span);
        }
        let is_object = name.starts_with('"') && key == (name, 0, Kind::Function);
        if (is_interpreted(name) || name.starts_with('$')) && !name.starts_with("$$") && !is_object {
            return error(format!("TPTP fixes the type of {name}"), statement.span);
        }
        let (params, result) = self.declared_type(&declaration, key.2)?;
        match self.signature.symbols.get(&key).map(|&symbol| self.terms.symbol(symbol)) {
            None => _ = self.signature.declare(self.terms, key, params, result),
            Some(first) if first.params == params && first.result == result => {}
            Some(_) => return error(format!("{name} is declared with two different types"), ty.span),
        }
        self.declared_names.insert(name);
        self.signature.declarations.insert(key, Some(declaration));
        Ok(())
    }

    fn declared_type(
        &mut self,
        declaration: &Declaration<'s>,
        kind: Kind,
    ) -> Checked<(Vec<Term<'a>>, Term<'a>)> {
        if !declaration.sort_vars.iter().all(Binder::binds_sort) {
            return error("`!>` binds only variables of the type $tType".to_owned(), declaration.span);
        }
        let params = declaration.params.iter().map(|&sort| ("", Some(sort)));
        self.under(
            declaration.sort_vars.iter().map(name_and_sort).chain(params),
            declaration.span,
            |checker| {
                let result = match kind {
                    Kind::Predicate => checker.terms.constant(Head::Prop),
                    Kind::Sort if checker.bound.iter().any(|var| var.args[0].head != Head::Set) => {
                        return error("a sort cannot depend on a term".to_owned(), declaration.span);
                    }
                    _ => checker.binder_sort(&declaration.result)?,
                };
                Ok(checker.terms.abstracted(&checker.bound, result))
            },
        )
    }

    /// Runs `work` with the binders in scope. A variable's number is the depth of its binder.
    fn under<T>(
        &mut self,
        binders: impl Iterator<Item = (&'s str, Option<Expr<'s>>)> + Clone,
        at: Span,
        work: impl FnOnce(&mut Self) -> Checked<T>,
    ) -> Checked<T> {
        let outer = self.bound.len();
        for (name, sort) in binders.clone() {
            let sort = sort.map_or(Ok(self.terms.constant(Head::Iota)), |sort| self.binder_sort(&sort))?;
            let var = self.terms.var(self.bound.len() as u32, sort);
            self.bound.push(var);
            self.by_name.entry(name).or_default().push(var);
            within_variable_limit(self.bound.len() + self.free.len(), at)?;
        }
        let result = work(self);
        self.bound.truncate(outer);
        binders.for_each(|(name, _)| _ = self.by_name.entry(name).or_default().pop());
        result
    }

    pub fn closed_formula(&mut self, expr: &Expr<'s>, language: Language) -> Checked<Term<'a>> {
        self.language = language;
        let formula = self.formula(expr)?;
        let formula = self.terms.bind_levels(formula, MOST_VARS as u32);
        Ok(self.terms.forall(&Term::free_vars(std::mem::take(&mut self.free).into_values()), formula))
    }

    fn formula(&mut self, expr: &Expr<'s>) -> Checked<Term<'a>> {
        let terms = self.terms;
        deeper(|| match expr.kind {
            ExprKind::Apply("$true", []) => Ok(terms.constant(Head::True)),
            ExprKind::Apply("$false", []) => Ok(terms.falsum()),
            ExprKind::Apply(name, args) => self.application(expr, name, args, Kind::Predicate),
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
                let outer = self.bound.len();
                self.under(binders.iter().map(name_and_sort), expr.span, |checker| {
                    let sorts: Vec<Term<'a>> = checker.bound[outer..].iter().map(|var| var.args[0]).collect();
                    Ok(quantify(terms, quantifier, &sorts, checker.formula(body)?))
                })
            }
            ExprKind::Variable(_) => Err(fool("a variable used as a formula", expr)),
        })
    }

    fn equation(&mut self, [left, right]: &[Expr<'s>; 2]) -> Checked<Term<'a>> {
        let first = self.term(left, Kind::Function)?;
        let sort = self.terms.sort_of(first);
        if sort.head == Head::Set {
            return error("sorts cannot be equated".to_owned(), left.span);
        }
        Ok(self.terms.make(Head::Eq, &[sort, first, self.check(right, sort)?]))
    }

    fn binder_sort(&mut self, expr: &Expr<'s>) -> Checked<Term<'a>> {
        let set = self.terms.constant(Head::Set);
        if let ExprKind::Apply("$tType", []) = expr.kind { Ok(set) } else { self.check(expr, set) }
    }

    fn check(&mut self, expr: &Expr<'s>, expected: Term<'a>) -> Checked<Term<'a>> {
        let term = match expr.kind {
            ExprKind::Apply(name, []) if is_numeral(name) && self.terms.domain(expected).is_some() => {
                self.number(expr)?
            }
            _ => self.term(expr, if expected.head == Head::Set { Kind::Sort } else { Kind::Function })?,
        };
        let found = self.terms.sort_of(term);
        if found == expected {
            return Ok(term);
        }
        let names = self.by_name.iter().filter_map(|(&name, vars)| Some((*vars.last()?, name))).collect();
        let [expected, found] = [expected, found].map(|sort| self.terms.show_named(sort, &names));
        error(format!("type error: expected {expected}, found {found}"), expr.span)
    }

    /// A term or a sort.
    fn term(&mut self, expr: &Expr<'s>, kind: Kind) -> Checked<Term<'a>> {
        let iota = self.terms.constant(Head::Iota);
        match expr.kind {
            ExprKind::Variable(name) => self.variable(name, expr.span),
            ExprKind::Apply("$i", []) => Ok(iota),
            ExprKind::Apply(name, []) if domain_named(name).is_some() => {
                Ok(domain_named(name).map_or(iota, |domain| self.terms.numbers(domain)))
            }
            // An untyped language has only individuals.
            ExprKind::Apply(name, [])
                if is_numeral(name) && matches!(self.language, Language::Cnf | Language::Fof) =>
            {
                self.individual_numeral(name, expr.span)
            }
            ExprKind::Apply(name, []) if is_numeral(name) => self.number(expr),
            ExprKind::Apply(name, args) if !matches!(name, "$o" | "$tType" | "$true" | "$false") => {
                deeper(|| self.application(expr, name, args, kind))
            }
            _ => Err(not_a_term(expr, kind)),
        }
    }

    fn variable(&mut self, name: &'s str, at: Span) -> Checked<Term<'a>> {
        if let Some(&var) = self.by_name.get(name).and_then(|vars| vars.last()) {
            return Ok(var);
        }
        if !matches!(self.language, Language::Cnf | Language::Tcf) {
            return error(format!("no quantifier binds {name}"), at);
        }
        let new = self.terms.var((MOST_VARS + self.free.len()) as u32, self.terms.constant(Head::Iota));
        let var = *self.free.entry(name).or_insert(new);
        within_variable_limit(self.bound.len() + self.free.len(), at).map(|()| var)
    }

    /// A term in a place that asks for a number.
    fn number(&mut self, expr: &Expr<'s>) -> Checked<Term<'a>> {
        match expr.kind {
            ExprKind::Apply(name, []) if is_numeral(name) => Ok(self.terms.numeral(
                interpreted::spelt_domain(name),
                interpreted::value(name, expr.span)?,
                Some(name),
            )),
            _ => self.term(expr, Kind::Function),
        }
    }

    fn individual_numeral(&mut self, name: &str, at: Span) -> Checked<Term<'a>> {
        interpreted::value(name, at)?;
        Ok(self.signature.overloads.apply(self.terms, name, &[], self.terms.constant(Head::Iota)))
    }

    fn application(
        &mut self,
        expr: &Expr<'s>,
        name: &'s str,
        args: &[Expr<'s>],
        kind: Kind,
    ) -> Checked<Term<'a>> {
        let key = (name, args.len(), kind);
        if name.starts_with('$') && !name.starts_with("$$") {
            return self.defined(expr, key, args);
        }
        let symbol = self.symbol(key, expr)?;
        let mut checked = Vec::with_capacity(args.len());
        for (arg, &param) in args.iter().zip(&self.terms.symbol(symbol).params) {
            checked.push(self.check(arg, self.terms.instantiate(param, &checked))?);
        }
        Ok(self.terms.make(Head::Symbol(symbol), &checked))
    }

    /// Only a name that has no declaration at all gets the default type.
    fn symbol(&mut self, key @ (name, arity, kind): Key<'s>, expr: &Expr<'s>) -> Checked<SymbolId> {
        if let Some(&symbol) = self.signature.symbols.get(&key) {
            return Ok(symbol);
        }
        let is_constant = is_numeral(name) || name.starts_with('"');
        if kind != Kind::Sort
            && !self.declared_names.contains(name)
            && (!is_constant || key == (name, 0, Kind::Function))
        {
            self.signature.declarations.insert(key, None);
            return Ok(self.signature.declare_default(self.terms, key));
        }
        if kind == Kind::Function && self.signature.symbols.contains_key(&(name, arity, Kind::Predicate)) {
            return Err(fool(&format!("the predicate {name} used as a term"), expr));
        }
        let kind = format!("{kind:?}").to_lowercase();
        error(format!("type error: no {kind} {name} with {arity} arguments is declared"), expr.span)
    }

    /// `$distinct` and arithmetic. All arguments have one sort.
    fn defined(
        &mut self,
        expr: &Expr<'s>,
        (name, arity, kind): Key<'s>,
        args: &[Expr<'s>],
    ) -> Checked<Term<'a>> {
        let (terms, is_predicate, is_distinct) = (self.terms, kind == Kind::Predicate, name == "$distinct");
        if matches!(name, "$ite" | "$let") {
            return Err(fool(name, expr));
        }
        let operator = interpreted::operator_named(name);
        let expected = if is_distinct {
            Some((arity.max(1), true))
        } else {
            operator.map(|operator| (operator.arity(), operator.result(Domain::Int).is_none()))
        };
        if expected != Some((arity, is_predicate)) || kind == Kind::Sort {
            let kind = format!("{kind:?}").to_lowercase();
            return error(format!("TPTP defines no {kind} {name} with {arity} arguments"), expr.span);
        }
        let mut checked =
            vec![if is_distinct { self.term(&args[0], Kind::Function)? } else { self.number(&args[0])? }];
        let sort = terms.sort_of(checked[0]);
        if !(terms.domain(sort).is_some() || is_distinct && sort.head != Head::Set && sort.var_limit == 0) {
            return error(format!("type error: {name} does not take an argument of this sort"), args[0].span);
        }
        for arg in &args[1..] {
            checked.push(self.check(arg, sort)?);
        }
        Ok(match terms.domain(sort).zip(operator) {
            Some((domain, operator)) => terms.operate(domain, operator, &checked),
            None => self.signature.overloads.apply(terms, name, &checked, terms.constant(Head::Prop)),
        })
    }
}

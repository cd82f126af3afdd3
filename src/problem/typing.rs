//! Type checks a problem: rank-1 polymorphism, with TPTP's default types and no inference.

use super::expansion::Expansion;
use super::expression;
use super::fool::as_typing;
use super::interpreted::{self, domain_named, is_interpreted, is_numeral};
use super::reader::{Closing, Local, Locals, Reader};
use super::refusals::{Checked, error, independent, within_variable_limit};
use super::signature::Signature;
use super::vampire_words::{self, is_undefined_word};
use crate::diagnostic::{Diagnostic, Span};
use crate::kernel::{Head, SymbolId, Term, Terms};
use crate::limits::reading::{MOST_VARS, NUMERAL_BITS_PER_WORK};
use crate::syntax::ast::{Binder, Body, Expr, ExprKind, Language, Statement};
use crate::syntax::declaration::{Declaration, Kind};
use crate::syntax::extension::{Extension, Extensions};
use dashu_int::ops::BitTest;
use dashu_ratio::RBig;
use rustc_hash::FxHashMap;

/// The type checker for the statements of a TPTP problem.
pub(super) struct TypeChecker<'t, 's, 'a> {
    pub terms: &'t Terms<'a>,
    pub signature: Signature<'s, 'a>,
    /// Those that only typing can tell.
    pub extensions: Extensions,
    /// Whether any statement is in THF, which tells symbols apart by their names alone.
    pub has_thf: bool,
    /// That of the current statement.
    language: Language,
    /// The variables in scope, the innermost last, and the same by name. No two have one number.
    bound: Vec<(&'s str, Term<'a>)>,
    by_name: FxHashMap<&'s str, Vec<Term<'a>>>,
    /// The free variables of a clause, which are numbered from [`MOST_VARS`].
    free: FxHashMap<&'s str, Term<'a>>,
    /// The most variables that have been in scope at once in the current statement.
    most_bound: usize,
    locals: Locals<'s, Local<'a>>,
    expansion: Expansion,
}

impl<'t, 's, 'a> TypeChecker<'t, 's, 'a> {
    pub fn new(terms: &'t Terms<'a>, expansion: Expansion, has_thf: bool) -> Self {
        Self {
            terms,
            signature: Signature::default(),
            extensions: Extensions::new(),
            has_thf,
            language: Language::Tff,
            bound: Vec::new(),
            by_name: FxHashMap::default(),
            free: FxHashMap::default(),
            most_bound: 0,
            locals: Locals::default(),
            expansion,
        }
    }

    fn begin(&mut self, statement: &Statement<'s>) {
        self.language = statement.language;
        self.expansion.begin(self.terms, statement.span);
    }

    fn is_untyped(&self) -> bool {
        matches!(self.language, Language::Cnf | Language::Fof)
    }

    /// Takes note of a declaration. This is called twice for each statement: with `are_sorts` it
    /// reads only sorts, and without it only the other symbols.
    pub fn declare(&mut self, statement: &Statement<'s>, are_sorts: bool) -> Checked<()> {
        let Body::Typing { symbol: name, ty } = statement.body else {
            return Ok(());
        };
        let declaration = Declaration::of(ty, statement.language);
        let key @ (.., kind) = declaration.key(name);
        if (kind == Kind::Sort) != are_sorts {
            return Ok(());
        }
        if statement.role() != "type" {
            return error("a declaration must have the role `type`", statement.span);
        }
        let is_object = name.starts_with('"') && key == (name, 0, Kind::Function);
        if is_undefined_word(name) {
            self.extensions.insert(Extension::UndefinedWords);
        } else if is_interpreted(name) && !name.starts_with("$$") && !is_object {
            return error(format!("TPTP fixes the type of {name}"), statement.span);
        }
        self.begin(statement);
        let (params, result) = self.declared_type(&declaration)?;
        let constants = &mut self.signature.constants;
        let first_key = *constants.entry((name, are_sorts)).or_insert(key);
        // Outside THF, a name may be declared once for each number of arguments.
        let earlier_key = if self.has_thf { first_key } else { key };
        let earlier = self.signature.symbols.get(&earlier_key);
        match earlier.map(|&symbol| self.terms.symbol(symbol)) {
            None => {
                self.signature.declare(self.terms, key, params, result);
            }
            Some(first) if first.params == params && first.result == result => {}
            Some(_) => {
                let message = format!("{name} is declared with two different types");
                return error(message, ty.span);
            }
        }
        self.signature.declarations.insert(key, Some(declaration));
        Ok(())
    }

    /// The sorts of a declaration's arguments and result, under binders as in a kernel symbol.
    fn declared_type(
        &mut self,
        declaration: &Declaration<'s>,
    ) -> Checked<(Vec<Term<'a>>, Term<'a>)> {
        independent(declaration)?;
        if !declaration.sort_vars.iter().all(Binder::binds_sort) {
            return error(
                "`!>` binds only variables of the type $tType",
                declaration.span,
            );
        }
        let mut params = self.bind_all(&declaration.sort_vars, Closing::AtOnce)?;
        for param in &declaration.params {
            let sort = self.binder_sort(param)?;
            self.expansion.keep(self.terms, sort, param.span)?;
            params.push(self.bind("", sort, Closing::AtOnce));
        }
        let result = self.binder_sort(&declaration.result)?;
        self.expansion
            .keep(self.terms, result, declaration.result.span)?;
        self.unbind(params.len());
        within_variable_limit(std::mem::take(&mut self.most_bound), declaration.span)?;
        Ok(self.terms.abstracted(&params, result))
    }

    /// Types a formula, and quantifies the free variables of a clause.
    pub fn closed_formula(
        &mut self,
        expr: &Expr<'s>,
        statement: &Statement<'s>,
    ) -> Checked<Term<'a>> {
        self.begin(statement);
        let formula = expression::formula(self, expr, Closing::Late)?;
        let variables = std::mem::take(&mut self.most_bound) + self.free.len();
        within_variable_limit(variables, expr.span)?;
        self.expansion.keep(self.terms, formula, expr.span)?;
        let formula = self.terms.bind_levels(formula, MOST_VARS as u32);
        let free = Term::free_vars(std::mem::take(&mut self.free).into_values());
        Ok(self.terms.forall(&free, formula))
    }

    /// Only a clause may have a free variable, which is an individual.
    fn variable(&mut self, name: &'s str, at: Span) -> Checked<Term<'a>> {
        if let Some(&var) = self.by_name.get(name).and_then(|vars| vars.last()) {
            return Ok(var);
        }
        if !matches!(self.language, Language::Cnf | Language::Tcf) {
            return error(format!("no quantifier binds {name}"), at);
        }
        let number = (MOST_VARS + self.free.len()) as u32;
        let new = self.terms.var(number, self.terms.constant(Head::Iota));
        Ok(*self.free.entry(name).or_insert(new))
    }

    /// A term in a place that asks for a number.
    pub fn number(&mut self, expr: &Expr<'s>) -> Checked<Term<'a>> {
        match expr.kind {
            ExprKind::Apply(name, []) if is_numeral(name) => {
                let value = self.value(name, expr.span)?;
                let domain = interpreted::spelt_domain(name);
                Ok(self.terms.numeral(domain, value, Some(name)))
            }
            _ => self.element(expr, None),
        }
    }

    /// An exponent can make a value far longer than its text, so its length counts as work.
    fn value(&self, numeral: &str, at: Span) -> Checked<RBig> {
        let value = interpreted::value(numeral, at)?;
        let bits = value.numerator().bit_len() + value.denominator().bit_len();
        self.terms.spend(bits / NUMERAL_BITS_PER_WORK);
        Ok(value)
    }

    /// In an untyped language a numeral is an individual. Its size is limited all the same.
    fn individual_numeral(&mut self, name: &str, at: Span) -> Checked<Term<'a>> {
        self.value(name, at)?;
        let individuals = self.terms.constant(Head::Iota);
        Ok(self
            .signature
            .overloads
            .apply(self.terms, name, &[], individuals))
    }
}

impl<'t, 's, 'a> Reader<'t, 's, 'a> for TypeChecker<'t, 's, 'a> {
    fn terms(&self) -> &'t Terms<'a> {
        self.terms
    }

    fn locals(&mut self) -> &mut Locals<'s, Local<'a>> {
        &mut self.locals
    }

    fn expansion(&mut self) -> &mut Expansion {
        &mut self.expansion
    }

    fn bind(&mut self, name: &'s str, sort: Term<'a>, _: Closing) -> Term<'a> {
        let var = self.terms.var(self.bound.len() as u32, sort);
        self.bound.push((name, var));
        self.by_name.entry(name).or_default().push(var);
        self.most_bound = self.most_bound.max(self.bound.len());
        var
    }

    fn unbind(&mut self, count: usize) {
        for (name, _) in self.bound.drain(self.bound.len() - count..) {
            self.by_name.entry(name).or_default().pop();
        }
    }

    fn term(&mut self, expr: &Expr<'s>, expected: Option<Term<'a>>) -> Checked<Term<'a>> {
        let ExprKind::Apply(name, args) = expr.kind else {
            return expression::term(self, expr, expected);
        };
        if let ("$let", [typings, ..]) = (name, args) {
            typings.components().iter().try_for_each(may_be_local)?;
        }
        self.extensions.extend(vampire_words::extension_of(name));
        expression::term(self, expr, expected)
    }

    /// Outside THF, a name with another number of arguments is another symbol.
    fn local(&mut self, name: &str, arity: usize) -> Option<Local<'a>> {
        let locals = self.locals.lets.get(name)?;
        let fits = |local: &&Local<'a>| self.language == Language::Thf || local.arity == arity;
        if !locals.last().is_some_and(|innermost| fits(&innermost)) {
            self.extensions.insert(Extension::Overloading);
            self.terms.spend(locals.len());
        }
        locals.iter().rev().find(fits).cloned()
    }

    /// In an untyped language a numeral is an individual, unless the other side is a number.
    fn alike(
        &mut self,
        [first, second]: [&Expr<'s>; 2],
        expected: Option<Term<'a>>,
    ) -> Checked<[Term<'a>; 2]> {
        if self.is_untyped() && is_constant_numeral(first) && !is_constant_numeral(second) {
            let [second, first] = self.first_then_second([second, first], expected)?;
            return Ok([first, second]);
        }
        self.first_then_second([first, second], expected)
    }

    fn first_order(&mut self, expr: &Expr<'s>, expected: Option<Term<'a>>) -> Checked<Term<'a>> {
        let (name, args) = match expr.kind {
            ExprKind::Apply(name, args) => (name, args),
            ExprKind::Variable(name) => return self.variable(name, expr.span),
            _ => return self.term(expr, expected),
        };
        // An untyped language has only individuals.
        let is_individual =
            self.is_untyped() && expected.is_none_or(|sort| self.terms.domain(sort).is_none());
        match (domain_named(name), args) {
            (Some(domain), []) => Ok(self.terms.numbers(domain)),
            (_, []) if name == "$i" => Ok(self.terms.constant(Head::Iota)),
            (_, []) if is_numeral(name) && is_individual => {
                self.individual_numeral(name, expr.span)
            }
            (_, []) if is_numeral(name) => self.number(expr),
            _ => {
                let kind = self.kind(name, args.len(), expected);
                self.application(expr, name, args, kind)
            }
        }
    }

    fn constant(&mut self, name: &'s str, is_sort: bool) -> Checked<Option<SymbolId>> {
        if self.language != Language::Thf {
            return Ok(None);
        }
        let key = self.signature.constants.get(&(name, is_sort));
        Ok(key.map(|key| self.signature.symbols[key]))
    }

    fn mismatch(&self, expr: &Expr<'s>, expected: Term<'a>, found: Term<'a>) -> Box<Diagnostic> {
        let names = self
            .by_name
            .iter()
            .filter_map(|(&name, vars)| Some((*vars.last()?, name)))
            .collect();
        let [expected, found] = [expected, found].map(|sort| self.terms.show_named(sort, &names));
        Diagnostic::new(format!("type error: expected {expected}, found {found}"))
            .at(expr.span, "here")
            .into()
    }
}

fn is_constant_numeral(expr: &Expr<'_>) -> bool {
    matches!(expr.kind, ExprKind::Apply(name, []) if is_numeral(name))
}

/// Refuses a `$let`'s typing of a `$word`, a numeral, a distinct object or a connective.
fn may_be_local(typing: &Expr<'_>) -> Checked<()> {
    let Some((name, span, _)) = as_typing(typing) else {
        return Ok(());
    };
    let is_word =
        name.starts_with(|first: char| first.is_ascii_lowercase() || first == '\'' || first == '`');
    if is_word || name.starts_with("$$") {
        return Ok(());
    }
    error(
        format!("TPTP fixes the meaning of {name}, so a `$let` cannot define it"),
        span,
    )
}

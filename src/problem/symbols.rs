//! Type checks a name of a TPTP problem with its arguments, once it has found what the name stands
//! for.

use super::interpreted::{self, in_domain, is_numeral};
use super::reader::Reader;
use super::refusals::{Checked, error};
use super::signature::{default_type, kind_for};
use super::typing::TypeChecker;
use super::vampire_words::{self, is_undefined_word};
use crate::kernel::{Domain, Head, SymbolId, Term};
use crate::syntax::ast::Expr;
use crate::syntax::declaration::{Key, Kind};
use crate::syntax::extension::Extension;

impl<'s, 'a> TypeChecker<'_, 's, 'a> {
    /// Where its place does not tell, a name is what it has been so far, as it is to Vampire.
    pub(super) fn kind(&mut self, name: &'s str, arity: usize, expected: Option<Term<'a>>) -> Kind {
        if expected.is_none()
            && let Some(declaration) =
                self.signature
                    .declarations
                    .get(&(name, arity, Kind::Predicate))
            && !self
                .signature
                .symbols
                .contains_key(&(name, arity, Kind::Function))
        {
            if declaration.is_none() {
                self.extensions.insert(Extension::Overloading);
            }
            return Kind::Predicate;
        }
        kind_for(name, expected)
    }

    /// A symbol with all its arguments. The sort of each may depend on those before it.
    pub(super) fn application(
        &mut self,
        expr: &Expr<'s>,
        name: &'s str,
        args: &[Expr<'s>],
        kind: Kind,
    ) -> Checked<Term<'a>> {
        let key = (name, args.len(), kind);
        if is_undefined_word(name) {
            self.extensions.insert(Extension::UndefinedWords);
        } else if name.starts_with('$') && !name.starts_with("$$") {
            if let Some(term) = vampire_words::application(self, name, args)? {
                return Ok(term);
            }
            return self.defined(expr, key, args);
        }
        let symbol = self.symbol(key, expr)?;
        let mut checked = Vec::with_capacity(args.len());
        for (arg, &param) in args.iter().zip(&self.terms.symbol(symbol).params) {
            checked.push(self.check(arg, self.terms.instantiate(param, &checked))?);
        }
        Ok(self.terms.make(Head::Symbol(symbol), &checked))
    }

    /// The symbol that is declared for the key, or else one with the default type.
    fn symbol(&mut self, key @ (name, arity, kind): Key<'s>, expr: &Expr<'s>) -> Checked<SymbolId> {
        let signature = &mut self.signature;
        if let Some(&symbol) = signature.symbols.get(&key) {
            return Ok(symbol);
        }
        // A predicate may stand where a term does, and the other way round, if it is declared.
        let other = (name, arity, kind.alternative());
        if let Some(Some(_)) = signature.declarations.get(&other)
            && let Some(&symbol) = signature.symbols.get(&other)
        {
            return Ok(symbol);
        }
        let has_name = |is_sort| signature.constants.contains_key(&(name, is_sort));
        let is_overloaded = has_name(true) || has_name(false);
        // A sort may stand among the arguments of a polymorphic symbol, so it is no term.
        let is_sort = signature.symbols.contains_key(&(name, arity, Kind::Sort));
        let is_taken = is_overloaded && self.has_thf || is_sort && kind == Kind::Function;
        let must_be_constant = is_numeral(name) || name.starts_with('"');
        let is_misused = must_be_constant && key != (name, 0, Kind::Function);
        if kind == Kind::Sort || is_taken || is_misused {
            let kind = format!("{kind:?}").to_lowercase();
            let message =
                format!("type error: no {kind} {name} with {arity} arguments is declared");
            return error(message, expr.span);
        }
        if is_overloaded || signature.symbols.contains_key(&other) {
            self.extensions.insert(Extension::Overloading);
        }
        signature.declarations.insert(key, None);
        let (params, result) = default_type(self.terms, key);
        Ok(signature.declare(self.terms, key, params, result))
    }

    /// `$distinct` and arithmetic. All arguments have one sort.
    fn defined(
        &mut self,
        expr: &Expr<'s>,
        (name, arity, kind): Key<'s>,
        args: &[Expr<'s>],
    ) -> Checked<Term<'a>> {
        let terms = self.terms;
        let is_predicate = kind == Kind::Predicate;
        let is_distinct = name == "$distinct";
        let operator = interpreted::operator_named(name);
        // The number of arguments that it should have, and whether it should be a predicate.
        let expected = if is_distinct {
            Some((arity.max(1), true))
        } else {
            operator.map(|operator| (operator.arity(), operator.result(Domain::Int).is_none()))
        };
        if expected != Some((arity, is_predicate)) || kind == Kind::Sort {
            let kind = format!("{kind:?}").to_lowercase();
            return error(
                format!("TPTP defines no {kind} {name} with {arity} arguments"),
                expr.span,
            );
        }
        let (first, others) = args.split_first().expect("each takes an argument");
        let first_term = if is_distinct {
            self.element(first, None)?
        } else {
            self.number(first)?
        };
        let sort = terms.sort_of(first_term);
        if !(terms.domain(sort).is_some() || is_distinct && sort.var_limit == 0) {
            return error(
                format!("type error: {name} does not take an argument of this sort"),
                first.span,
            );
        }
        let mut checked = vec![first_term];
        for arg in others {
            checked.push(self.check(arg, sort)?);
        }
        Ok(match terms.domain(sort).zip(operator) {
            Some((domain, operator)) => {
                terms.operate(domain, in_domain(name, operator, domain), &checked)
            }
            None => {
                self.signature
                    .overloads
                    .apply(terms, name, &checked, terms.constant(Head::Prop))
            }
        })
    }
}

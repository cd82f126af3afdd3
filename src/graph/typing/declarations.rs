//! Which symbol a name of the proof stands for: one of the problem's, or one that the proof
//! declares.

use super::sort_order::sort_order;
use super::state::Typing;
use crate::diagnostic::{Diagnostic, Span};
use crate::dialect::symbols::is_split;
use crate::kernel::{Head, Interpretation, Symbol, SymbolId, Term};
use crate::problem::interpreted::{domain_named, is_numeral};
use crate::problem::reader::{Closing, Reader};
use crate::problem::refusals::{Checked, independent};
use crate::syntax::declaration::{Declaration, Key, Kind};

/// The sorts of a symbol's arguments, and that of its result.
type SymbolType<'a> = (Vec<Term<'a>>, Term<'a>);

impl<'s, 'a> Typing<'_, 's, 'a> {
    /// Whether the proof or the problem has a type declaration for it.
    pub(super) fn is_declared(&self, key: Key<'s>) -> bool {
        self.declarations.contains_key(&key) || self.problem_declares(key)
    }

    fn problem_declares(&self, key: Key<'s>) -> bool {
        matches!(self.problem.declarations.get(&key), Some(Some(_)))
    }

    /// Only a declaration in TPTP's syntax, which has a place, gives its sort variables an order.
    fn leaves_order_open(&self, key: Key<'s>) -> bool {
        let declaration = self.problem.declarations.get(&key).and_then(Option::as_ref);
        declaration.is_some_and(|declaration| declaration.span == Span::default())
    }

    /// Whether [`Self::known`] can find its type, which this does not check.
    pub(super) fn has_type(&self, key: Key<'s>) -> bool {
        self.signature.symbols.contains_key(&key)
            || self.declarations.contains_key(&key)
            || self.in_problem(key).is_some()
    }

    /// The symbol, if it is declared, is the problem's or has been used before.
    pub(super) fn known(&mut self, key: Key<'s>) -> Checked<Option<SymbolId>> {
        if let Some(&symbol) = self.signature.symbols.get(&key) {
            return Ok(Some(symbol));
        }
        self.first_use(key)
    }

    /// Like [`Self::known`], but a declared predicate may stand for a function, and the other way
    /// round.
    pub(super) fn known_as_either(
        &mut self,
        key @ (name, arity, kind): Key<'s>,
    ) -> Checked<Option<SymbolId>> {
        let other = (name, arity, kind.alternative());
        match self.known(key)? {
            None if self.is_declared(other) => self.known(other),
            symbol => Ok(symbol),
        }
    }

    /// Unlike a problem, a proof may declare the sorts of numbers, and splits, which have no fixed
    /// meaning.
    pub(super) fn declare(
        &mut self,
        key @ (name, arity, kind): Key<'s>,
        params: Vec<Term<'a>>,
        result: Term<'a>,
    ) -> SymbolId {
        let domain = domain_named(name).filter(|_| arity == 0 && kind == Kind::Sort);
        let symbol = match domain.and_then(|domain| self.terms.numbers(domain).symbol()) {
            Some(numbers) => numbers,
            None if is_split(name) => {
                let interpretation = Interpretation::Free;
                self.terms.declare(Symbol {
                    name: name.to_owned(),
                    params,
                    result,
                    interpretation,
                })
            }
            None => return self.signature.declare(self.terms, key, params, result),
        };
        self.signature.symbols.insert(key, symbol);
        symbol
    }

    /// The problem's symbol for the name. Vampire prints `'$$a'` and `'$array'` without their
    /// quotes.
    fn in_problem(&self, key @ (name, arity, kind): Key<'s>) -> Option<SymbolId> {
        let symbols = &self.problem.symbols;
        if let Some(&symbol) = symbols.get(&key) {
            return Some(symbol);
        }
        if name.starts_with('$')
            && let Some(&symbol) = symbols.get(&(&format!("'{name}'"), arity, kind))
        {
            return Some(symbol);
        }
        // And it puts quotes around a `$` word that it does not know.
        if let Some(word) = name
            .strip_prefix('\'')
            .and_then(|rest| rest.strip_suffix('\''))
            && word.starts_with('$')
            && let Some(&symbol) = symbols.get(&(word, arity, kind))
        {
            return Some(symbol);
        }
        self.theory_symbol(key)
    }

    /// Ties a name to the problem's symbol, or else declares it with the type that the proof gives
    /// it.
    #[inline(never)]
    fn first_use(&mut self, key @ (name, arity, _): Key<'s>) -> Checked<Option<SymbolId>> {
        // Vampire declares its products with numerals, and its operators without a `$`, as
        // functions of the problem.
        if is_numeral(name) && arity == 1 || self.bare_operator(key).is_some() {
            return Ok(None);
        }
        let own = self.own_type(key);
        let Some(symbol) = self.in_problem(key) else {
            return Ok(own?.map(|(params, result)| self.declare(key, params, result)));
        };
        let given = self.terms.symbol(symbol);
        if let Ok(Some((params, result))) = own
            && (params != given.params || result != given.result)
        {
            if self.leaves_order_open(key)
                && let Some(order) = sort_order(given, &params, result)
            {
                self.sort_orders.insert(symbol, order);
            } else if !self.is_input {
                // A prover that left out part of the problem may reuse a name of that part.
                return Ok(Some(self.declare(key, params, result)));
            } else if self.problem_declares(key) {
                self.retyped.get_or_insert(symbol);
            }
        }
        self.signature.symbols.insert(key, symbol);
        Ok(Some(symbol))
    }

    /// The type that the proof declares.
    fn own_type(&mut self, key @ (name, ..): Key<'s>) -> Checked<Option<SymbolType<'a>>> {
        // Taken out, so that a declaration which mentions its own symbol cannot loop.
        let declarations = self
            .declarations
            .get_mut(&key)
            .map(std::mem::take)
            .unwrap_or_default();
        let Some((first, others)) = declarations.split_first() else {
            return Ok(None);
        };
        let ty = self.declared_type(name, first)?;
        for other in others {
            if self.declared_type(name, other)? != ty {
                let diagnostic =
                    Diagnostic::new(format!("{name} is declared with two different types"))
                        .at(other.span, "this one")
                        .at(first.span, "and this one");
                return Err(diagnostic.into());
            }
        }
        Ok(Some(ty))
    }

    /// Checks a declaration, outside the scope of the formula that uses it.
    fn declared_type(
        &mut self,
        name: &str,
        declaration: &Declaration<'s>,
    ) -> Checked<SymbolType<'a>> {
        independent(declaration)?;
        let outer = std::mem::take(&mut self.scope);
        let parts = self.parts_of(declaration);
        let inner = std::mem::replace(&mut self.scope, outer);
        let (params, result) = parts?;
        if inner.free.is_empty() {
            return Ok(self.terms.abstracted(&params, result));
        }
        let message = format!("the type of {name} has a sort variable that `!>` does not bind");
        Err(Diagnostic::new(message)
            .at(declaration.span, "this type")
            .into())
    }

    /// A variable for each argument, and the sort of the result.
    fn parts_of(&mut self, declaration: &Declaration<'s>) -> Checked<(Vec<Term<'a>>, Term<'a>)> {
        let set = self.terms.constant(Head::Set);
        let mut params: Vec<Term<'a>> = declaration
            .sort_vars
            .iter()
            .map(|binder| self.bind(binder.name, set, Closing::Late))
            .collect();
        for param in &declaration.params {
            let sort = self.binder_sort(param)?;
            params.push(self.bind("", sort, Closing::Late));
        }
        Ok((params, self.binder_sort(&declaration.result)?))
    }
}

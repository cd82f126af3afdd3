//! A second reading of a formula, in which each `$let` is a symbol of its own. With `-ile off`,
//! Vampire's clauses have such symbols.
//!
//! ```text
//! text          ! [X] : $let(c: $i, c := f(X), p(c))
//! formula       ! [X] : p($let1(X))
//! definition    ! [X] : $let1(X) = f(X)
//! ```

use super::state::Typing;
use crate::dialect::symbols::is_renamed_let;
use crate::graph::steps::{LetDefinition, NamedLets};
use crate::kernel::{Head, Interpretation, Symbol, Term};
use crate::problem::refusals::Checked;
use crate::syntax::ast::Expr;
use indexmap::IndexMap;
use rustc_hash::FxHashSet;

impl<'s, 'a> Typing<'_, 's, 'a> {
    /// Whether one of the literals has a symbol that may stand for a `$let`.
    pub fn mentions_let(&self, literals: &[Term<'a>]) -> bool {
        let mut symbols = FxHashSet::default();
        self.terms
            .collect_symbols(literals.iter().copied(), &mut symbols);
        symbols.into_iter().any(|symbol| {
            let name = self.terms.symbol(symbol).name.as_str();
            self.lets.names.contains(name) || is_renamed_let(name)
        })
    }

    /// Reads a step as a formula: first as it is, and then with its `$let`s named.
    pub fn both_readings(&mut self, expr: &Expr<'s>) -> Checked<(Term<'a>, NamedLets<'a>)> {
        let expanded = self.closed_formula(expr)?;
        self.lets.named = Some(IndexMap::default());
        let formula = self.closed_formula(expr);
        let named = self.lets.named.take().unwrap_or_default();
        let lets = NamedLets {
            formula: formula?,
            definitions: named.into_values().map(|(_, named)| named).collect(),
        };
        Ok((expanded, lets))
    }

    /// What `name` is replaced by in the body of its `$let`. Vampire never names a variable.
    pub(super) fn stand_in(&mut self, name: &'s str, value: Term<'a>) -> Term<'a> {
        let terms = self.terms;
        self.lets.names.insert(name);
        let Some(named) = self.lets.named.as_mut().filter(|_| !value.is_var()) else {
            return value;
        };
        let sorts = terms.sort_of(value).leading(Head::Arrow);
        let numbered = (value.var_limit..).zip(sorts);
        let own = Vec::from_iter(numbered.map(|(number, sort)| terms.var(number, sort)));
        let body = terms.contracted(value, &own);
        let vars = [Term::free_vars([value]), own.clone()].concat();

        let (params, closed) = terms.abstracted(&vars, body);
        let entry = named.entry((name, params.clone(), closed));
        let &mut (symbol, _) = entry.or_insert_with(|| {
            let (_, result) = terms.abstracted(&vars, terms.sort_of(body));
            let symbol = terms.declare(Symbol {
                name: format!("$let{}", terms.symbol_count()),
                params,
                result,
                interpretation: Interpretation::Free,
            });
            let head = terms.make(Head::Symbol(symbol), &vars);
            let definition = LetDefinition {
                name: name.to_owned(),
                symbol,
                formula: terms.forall(&vars, terms.same(head, body)),
            };
            (symbol, definition)
        });
        terms.lambda(&own, terms.make(Head::Symbol(symbol), &vars))
    }
}

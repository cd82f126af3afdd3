//! In THF a Skolem symbol takes its arguments with `@`, like any function. Skolemisation looks for
//! symbols with arguments in brackets, so each is replaced by one of those while a step is proved.
//!
//! ```text
//! conclusion   ! [X] : esk1_1 @ X @ a = X
//! restated     ! [X] : sK(X) @ a = X
//! afterwards   esk1_1 := ^ [X] : sK(X)
//! ```

use crate::dialect::symbols::{SKOLEM_PREFIX, skolem_arity};
use crate::elab::methods::{Context, Goal};
use crate::elab::symbols::{Symbols, Undefinable};
use crate::kernel::{Head, SymbolId, Term, Terms};
use crate::stack::deeper;
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

pub(super) struct Uncurried<'a> {
    terms: &'a Terms<'a>,
    /// The symbol that replaces each Skolem symbol, applied to variables.
    replacements: IndexMap<SymbolId, Term<'a>, FxBuildHasher>,
    /// The new symbols of the restated conclusion.
    pub introduced: Vec<SymbolId>,
}

impl<'a> Uncurried<'a> {
    /// Invents a replacement for each Skolem symbol of the goal that has no meaning yet.
    pub fn of(context: &Context<'_, 'a>, goal: &Goal<'a>) -> Self {
        let mut replacements = IndexMap::default();
        let mut introduced = Vec::new();
        for &symbol in &goal.introduced {
            let replacement = replacement_for(context, symbol);
            introduced.push(replacement.and_then(Term::symbol).unwrap_or(symbol));
            replacements.extend(replacement.map(|replacement| (symbol, replacement)));
        }
        Self {
            terms: context.proofs,
            replacements,
            introduced,
        }
    }

    /// The term with the replacements in it.
    pub fn restate(&self, term: Term<'a>) -> Term<'a> {
        if self.replacements.is_empty() {
            return term;
        }
        self.terms.rebuild(term, |part, _| {
            let replacement = self.replacements.get(&part.function().symbol()?)?;
            let mut arguments = part.arguments();
            if arguments.len() != replacement.args.len() {
                return None;
            }
            for argument in &mut arguments {
                *argument = deeper(|| self.restate(*argument));
            }
            Some(self.terms.make(replacement.head, &arguments))
        })
    }

    /// Defines each Skolem symbol as its replacement.
    pub fn define(&self, symbols: &mut Symbols<'a>) -> Result<(), Undefinable> {
        for (&symbol, &replacement) in &self.replacements {
            let function = self.terms.constant(Head::Symbol(symbol));
            let head = self.terms.applied(function, replacement.args);
            symbols.define(symbol, head, replacement)?;
        }
        Ok(())
    }
}

/// None unless the symbol is fresh, and its name says how many arguments it takes.
fn replacement_for<'a>(context: &Context<'_, 'a>, symbol: SymbolId) -> Option<Term<'a>> {
    let symbols = &context.extension.symbols;
    let declared = context.proofs.symbol(symbol);
    let arity = skolem_arity(&declared.name)?;
    if !symbols.is_fresh(symbol) || !declared.params.is_empty() {
        return None;
    }
    // A constant needs none, unless it is a formula: only its name tells that from a subformula's.
    if arity == 0 && declared.result.head != Head::Prop {
        return None;
    }
    let result = declared.result.spine(Head::Arrow).nth(arity)?;
    let domains = declared.result.leading(Head::Arrow).take(arity);
    let vars = Vec::from_iter(domains.map(|sort| context.variables.fresh(sort)));
    Some(symbols.invent(SKOLEM_PREFIX, &vars, result))
}

//! The declarations of datatypes and codatatypes.

use super::scope::{Meaning, Scope};
use crate::kernel::{Datatype, Head, Interpretation, Part, SymbolId, Term, Terms};
use crate::limits::reading::{FIELDS_PER_WORK, LOOKUP_WORK};
use crate::problem::refusals::{Checked, error};
use crate::stack::deeper;
use crate::syntax::quoted;
use crate::syntax::smtlib::Sexpr;
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

/// Whether a datatype is known to have a value, given which of its parameters have.
type Inhabited = IndexMap<(SymbolId, Vec<bool>), bool, FxBuildHasher>;

/// The parameters and the constructors of `(par (A…) (constructor…))` or `(constructor…)`.
pub(super) fn parts<'s>(body: &Sexpr<'s>) -> Checked<[&'s [Sexpr<'s>]; 2]> {
    match body.form() {
        Some(("par", [params, constructors])) => {
            Ok([params.nonempty_list()?, constructors.nonempty_list()?])
        }
        _ => Ok([&[], body.nonempty_list()?]),
    }
}

/// Whether the sort is known to have a value. The variable of number `n` has one if `params[n]`
/// says so.
fn has_value<'a>(
    terms: &Terms<'a>,
    sort: Term<'a>,
    params: &[bool],
    known: &mut Inhabited,
) -> bool {
    terms.spend(LOOKUP_WORK + params.len());
    if let Head::Var(number) = sort.head {
        return params[number as usize];
    }
    let args: Vec<bool> = deeper(|| {
        sort.args
            .iter()
            .map(|&arg| has_value(terms, arg, params, known))
            .collect()
    });
    match sort.symbol().filter(|_| {
        terms
            .datatype(sort)
            .is_some_and(|datatype| datatype.is_inductive)
    }) {
        Some(symbol) => *known.entry((symbol, args)).or_default(),
        None => !args.contains(&false),
    }
}

impl<'s, 'a> Scope<'_, 's, 'a> {
    /// Each comes with its name, its arity and its body, and they may mention each other.
    pub fn declare_datatypes(
        &mut self,
        group: &[(&Sexpr<'s>, usize, &Sexpr<'s>)],
        is_inductive: bool,
    ) -> Checked<()> {
        let terms = self.terms;
        let mut declared = Vec::new();
        for &(name, arity, body) in group {
            let [params, constructors] = parts(body)?;
            if params.len() != arity {
                return error(
                    format!("{} is declared with {arity} parameters", name.symbol()?),
                    body.span,
                );
            }
            let datatype = Datatype {
                number: terms.symbol_count(),
                is_tuple: false,
                constructors: constructors.len(),
                is_inductive,
            };
            declared.push((
                self.declare_sort(name, arity, Interpretation::Data(datatype, Part::Sort))?,
                datatype,
            ));
        }
        for (&(_, _, body), &(symbol, datatype)) in group.iter().zip(&declared) {
            let [params, constructors] = parts(body)?;
            self.under(&self.sort_parameters(params)?, body.span, |scope, vars| {
                let sort = terms.make(Head::Symbol(symbol), vars);
                for (at, constructor) in constructors.iter().enumerate() {
                    scope.declare_constructor(constructor, (datatype, sort), at)?;
                }
                Ok(())
            })?;
        }
        let mut known: Inhabited = group
            .iter()
            .zip(&declared)
            .map(|(&(_, arity, _), &(symbol, _))| ((symbol, vec![true; arity]), !is_inductive))
            .collect();
        self.find_values(&mut known, group[0].0)?;
        match group
            .iter()
            .zip(known.values())
            .find(|&(_, &has_value)| !has_value)
        {
            Some((&(name, ..), _)) => error(
                format!(
                    "the datatype {} is ill-founded: no finite term has its sort",
                    name.symbol()?
                ),
                name.span,
            ),
            None => Ok(()),
        }
    }

    /// Declares the constructor at position `at`, and its selectors.
    fn declare_constructor(
        &mut self,
        constructor: &Sexpr<'s>,
        (datatype, sort): (Datatype, Term<'a>),
        at: usize,
    ) -> Checked<()> {
        // Before 2.6, one with no field had no brackets.
        let items = constructor.atom_or_items()?;
        let (name, selectors) = items.split_first().expect("the list is not empty");
        let terms = self.terms;
        let fields = self.sorted_names(selectors)?;
        let (params, result) = self.under(&fields, constructor.span, |_, vars| {
            Ok(terms.abstracted(&[sort.args, vars].concat(), sort))
        })?;
        self.declare(
            name,
            params,
            result,
            Interpretation::Data(datatype, Part::Constructor(at)),
        )?;
        for (field, (item, &(name, _))) in selectors.iter().zip(&fields).enumerate() {
            terms.spend(fields.len() / FIELDS_PER_WORK);
            let selector = terms.observer(sort, Part::Selector(at, field), || quoted(name));
            self.add(&item.list()?[0], false, Meaning::Symbol(selector))?;
        }
        Ok(())
    }

    /// Goes through the constructors until no more datatypes turn out to have a value.
    fn find_values(&mut self, known: &mut Inhabited, blamed: &Sexpr<'s>) -> Checked<()> {
        let terms = self.terms;
        let mut next = 0;
        let mut has_changed = false;
        while let Some(((symbol, params), &is_known)) = known
            .get_index(next)
            .map(|(key, is_known)| (key.clone(), is_known))
        {
            let vars =
                (0..params.len() as u32).map(|number| terms.var(number, terms.constant(Head::Set)));
            let sort = terms.make(Head::Symbol(symbol), &Vec::from_iter(vars));
            let mut constructors = 0..terms
                .datatype(sort)
                .map_or(0, |datatype| datatype.constructors);
            let can_construct = |at| {
                let mut fields = terms.field_sorts(sort, at).into_iter();
                fields.all(|field| has_value(terms, field, &params, known))
            };
            if !is_known && constructors.any(can_construct) {
                known[next] = true;
                has_changed = true;
            }
            self.expansion.check(terms, sort, blamed.span)?;
            next = if next + 1 == known.len() && std::mem::take(&mut has_changed) {
                0
            } else {
                next + 1
            };
        }
        Ok(())
    }
}

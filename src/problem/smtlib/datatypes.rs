//! The declarations of datatypes and codatatypes.

use super::scope::{Meaning, Scope};
use crate::diagnostic::Span;
use crate::kernel::{Datatype, Head, Interpretation, Part, SymbolId, Term, Terms};
use crate::limits::reading::{FIELDS_PER_WORK, LOOKUP_WORK};
use crate::problem::refusals::{Checked, error};
use crate::stack::deeper;
use crate::syntax::extension::Extension;
use crate::syntax::quoted;
use crate::syntax::smtlib::Sexpr;
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

/// Whether a datatype is known to have a value, given which of its parameters have.
type Inhabited = IndexMap<(SymbolId, Vec<bool>), bool, FxBuildHasher>;

/// One datatype of a group whose members may mention each other.
#[derive(Clone, Copy)]
pub(super) struct Member<'s> {
    pub name: &'s Sexpr<'s>,
    pub arity: usize,
    pub body: &'s Sexpr<'s>,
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
    let arg_has_value = |&arg| deeper(|| has_value(terms, arg, params, known));
    let args: Vec<bool> = sort.args.iter().map(arg_has_value).collect();
    let datatype = terms.datatype(sort);
    match sort.symbol() {
        // An instance that is new is added, to be looked at in its turn.
        Some(symbol) if datatype.is_some_and(|datatype| datatype.is_inductive) => {
            *known.entry((symbol, args)).or_default()
        }
        _ => !args.contains(&false),
    }
}

impl<'s, 'a> Scope<'_, 's, 'a> {
    /// The parameters and the constructors of `(par (A…) (constructor…))` or `(constructor…)`.
    pub fn parts(&self, body: &Sexpr<'s>) -> Checked<[&'s [Sexpr<'s>]; 2]> {
        match body.form() {
            Some(("par", [params, constructors])) => {
                Ok([self.bindings(params)?, constructors.nonempty_list()?])
            }
            _ => Ok([&[], body.nonempty_list()?]),
        }
    }

    /// Declares datatypes, or else codatatypes. All sorts come before the first constructor.
    pub fn declare_datatypes(&mut self, group: &[Member<'s>], is_inductive: bool) -> Checked<()> {
        self.note_if(!self.theories.datatypes, Extension::TheoryOutsideLogic);
        let mut declared = Vec::new();
        for member in group {
            declared.push(self.declare_data_sort(member, is_inductive)?);
        }
        let mut known = Inhabited::default();
        for (member, (symbol, datatype)) in group.iter().zip(declared) {
            self.declare_constructors(member, symbol, datatype)?;
            // A codatatype may have infinite values, so it always has one.
            known.insert((symbol, vec![true; member.arity]), !is_inductive);
        }
        self.require_values(group, known)
    }

    fn declare_data_sort(
        &mut self,
        &Member { name, arity, body }: &Member<'s>,
        is_inductive: bool,
    ) -> Checked<(SymbolId, Datatype)> {
        let [params, constructors] = self.parts(body)?;
        if params.len() != arity {
            let message = format!("{} is declared with {arity} parameters", name.symbol()?);
            return error(message, body.span);
        }
        let datatype = Datatype {
            number: self.terms.symbol_count(),
            is_tuple: false,
            constructors: constructors.len(),
            is_inductive,
        };
        let interpretation = Interpretation::Data(datatype, Part::Sort);
        Ok((self.declare_sort(name, arity, interpretation)?, datatype))
    }

    fn declare_constructors(
        &mut self,
        member: &Member<'s>,
        symbol: SymbolId,
        datatype: Datatype,
    ) -> Checked<()> {
        let [params, constructors] = self.parts(member.body)?;
        let params = self.sort_parameters(params)?;
        self.under(&params, member.body.span, |scope, vars| {
            let sort = scope.terms.make(Head::Symbol(symbol), vars);
            for (at, constructor) in constructors.iter().enumerate() {
                scope.declare_constructor(constructor, (datatype, sort), at)?;
            }
            Ok(())
        })
    }

    /// Declares the constructor at position `at`, and its selectors.
    fn declare_constructor(
        &mut self,
        constructor: &Sexpr<'s>,
        (datatype, sort): (Datatype, Term<'a>),
        at: usize,
    ) -> Checked<()> {
        self.note_if(constructor.list().is_err(), Extension::BareConstructors);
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
            self.add(item.first()?, false, Meaning::Symbol(selector))?;
        }
        Ok(())
    }

    /// Every sort has an element, so the induction axiom of an empty datatype would be false.
    /// `known` starts with the members of the group, in order.
    fn require_values(&mut self, group: &[Member<'s>], mut known: Inhabited) -> Checked<()> {
        let Some(first) = group.first() else {
            return Ok(());
        };
        while self.find_more_values(&mut known, first.name.span)? {}
        for (Member { name, .. }, &has_value) in group.iter().zip(known.values()) {
            if !has_value {
                let message = format!(
                    "the datatype {} is ill-founded: no finite term has its sort",
                    name.symbol()?
                );
                return error(message, name.span);
            }
        }
        Ok(())
    }

    /// Goes once through the instances, also those that are added on the way. Tells whether any
    /// has turned out to have a value.
    fn find_more_values(&mut self, known: &mut Inhabited, blamed: Span) -> Checked<bool> {
        let terms = self.terms;
        let mut has_changed = false;
        let mut next = 0;
        while let Some((instance, &is_known)) = known.get_index(next) {
            let (symbol, params) = instance.clone();
            let parameter = |number| terms.var(number, terms.constant(Head::Set));
            let vars = Vec::from_iter((0..params.len() as u32).map(parameter));
            let sort = terms.make(Head::Symbol(symbol), &vars);
            let constructors = terms
                .datatype(sort)
                .map_or(0, |datatype| datatype.constructors);
            let can_construct = |at| {
                let mut fields = terms.field_sorts(sort, at).into_iter();
                fields.all(|field| has_value(terms, field, &params, known))
            };
            if !is_known && (0..constructors).any(can_construct) {
                known[next] = true;
                has_changed = true;
            }
            self.expansion.check(terms, sort, blamed)?;
            next += 1;
        }
        Ok(has_changed)
    }
}

//! Makes and recognises the terms of datatypes.
//!
//! Constructors and fields go by position. A function that takes a position panics unless the sort
//! is a datatype that has it.

use crate::kernel::interpretation::{Datatype, Interpretation, Part};
use crate::kernel::store::Terms;
use crate::kernel::term::{Head, SymbolId, Term};

impl<'a> Terms<'a> {
    /// The datatype that the symbol at the root belongs to, and its part in that.
    pub fn data(&self, term: Term<'a>) -> Option<(Datatype, Part)> {
        self.interpretation(term).data()
    }

    /// The datatype that the sort is an instance of.
    pub fn datatype(&self, sort: Term<'a>) -> Option<Datatype> {
        match self.data(sort)? {
            (datatype, Part::Sort) => Some(datatype),
            _ => None,
        }
    }

    /// The position of the constructor at the root of the term, and its fields.
    pub fn deconstructed(&self, term: Term<'a>) -> Option<(usize, &'a [Term<'a>])> {
        let (_, Part::Constructor(constructor)) = self.data(term)? else {
            return None;
        };
        let sort_arity = self.symbol(term.symbol()?).result.args.len();
        Some((constructor, &term.args[sort_arity..]))
    }

    /// For the type of a symbol that takes the arguments of the sort constructor first: the sort
    /// constructor applied to those, as it is written after `later` further parameters.
    pub(super) fn bound_instance(&self, sort: SymbolId, later: usize) -> Term<'a> {
        let arity = self.symbol(sort).params.len();
        let indices = (later..later + arity).rev();
        let args: Vec<Term<'a>> = indices
            .map(|index| self.constant(Head::Bound(index as u32)))
            .collect();
        self.make(Head::Symbol(sort), &args)
    }

    fn constructor_symbol(&self, sort: Term<'a>, constructor: usize) -> SymbolId {
        let datatype = self.datatype(sort).expect("the sort is a datatype's");
        self.find(&Interpretation::Data(
            datatype,
            Part::Constructor(constructor),
        ))
        .expect("it has the constructor")
    }

    /// The constructor, applied to `fields`.
    pub fn constructed(&self, sort: Term<'a>, constructor: usize, fields: &[Term<'a>]) -> Term<'a> {
        let symbol = self.constructor_symbol(sort, constructor);
        self.make(Head::Symbol(symbol), &[sort.args, fields].concat())
    }

    /// The sorts of the constructor's fields, in this instance of the datatype.
    pub fn field_sorts(&self, sort: Term<'a>, constructor: usize) -> Vec<Term<'a>> {
        let params = &self
            .symbol(self.constructor_symbol(sort, constructor))
            .params;
        // No sort depends on a field, so anything may stand for those.
        let values = [sort.args, &vec![sort; params.len()]].concat();
        (sort.args.len()..params.len())
            .map(|field| self.instantiate(params[field], &values[..field]))
            .collect()
    }

    /// The symbol of a selector or a tester. If it is new, it gets its type from the constructor,
    /// and this `name`.
    pub fn observer(&self, sort: Term<'a>, part: Part, name: impl FnOnce() -> String) -> SymbolId {
        let datatype = self.datatype(sort).expect("the sort is a datatype's");
        let sort_symbol = sort.symbol().expect("a datatype is a symbol");
        self.intern(Interpretation::Data(datatype, part), || {
            let result = match part {
                Part::Selector(constructor, field) => {
                    // The result stands after one more parameter, the value.
                    let sort = self.bound_instance(sort_symbol, 1);
                    self.field_sorts(sort, constructor)[field]
                }
                _ => self.constant(Head::Prop),
            };
            let name = name();
            let mut params = self.symbol(sort_symbol).params.clone();
            params.push(self.bound_instance(sort_symbol, 0));
            (name, params, result)
        })
    }

    /// A name that `spell` makes from the constructor's, inside its quotes if it has any.
    fn derived_name(
        &self,
        sort: Term<'a>,
        constructor: usize,
        spell: impl FnOnce(&str) -> String,
    ) -> String {
        let name = &self.symbol(self.constructor_symbol(sort, constructor)).name;
        let unquoted = name
            .strip_prefix('\'')
            .and_then(|name| name.strip_suffix('\''));
        match unquoted {
            Some(inner) => format!("'{}'", spell(inner)),
            None => spell(name),
        }
    }

    /// The selector of this field of the constructor, applied to the term.
    pub fn selected(&self, term: Term<'a>, constructor: usize, field: usize) -> Term<'a> {
        let sort = self.sort_of(term);
        let spell = |name: &str| format!("{name}_{}", field + 1);
        let default_name = || self.derived_name(sort, constructor, spell);
        let selector = self.observer(sort, Part::Selector(constructor, field), default_name);
        self.make(Head::Symbol(selector), &[sort.args, &[term]].concat())
    }

    /// Each selector of the constructor, applied to the term.
    pub fn selections(&self, term: Term<'a>, constructor: usize) -> Vec<Term<'a>> {
        let fields = self.field_sorts(self.sort_of(term), constructor).len();
        (0..fields)
            .map(|field| self.selected(term, constructor, field))
            .collect()
    }

    /// The predicate that holds of the values of the constructor.
    pub fn tester(&self, sort: Term<'a>, constructor: usize) -> SymbolId {
        let spell = |name: &str| format!("is_{}", name.trim_start_matches('$'));
        let default_name = || self.derived_name(sort, constructor, spell);
        self.observer(sort, Part::Tester(constructor), default_name)
    }

    /// The tester of the constructor, applied to the term.
    pub fn tested(&self, term: Term<'a>, constructor: usize) -> Term<'a> {
        let sort = self.sort_of(term);
        let tester = self.tester(sort, constructor);
        self.make(Head::Symbol(tester), &[sort.args, &[term]].concat())
    }

    /// A `match` as nested `$ite`s: of `cases`, the value that goes with the constructor of
    /// `matched`. The last in the datatype's order needs no test.
    pub fn by_constructor(
        &self,
        matched: Term<'a>,
        mut cases: Vec<(usize, Term<'a>)>,
    ) -> Option<Term<'a>> {
        cases.sort_by_key(|&(constructor, _)| constructor);
        let (_, mut result) = cases.pop()?;
        for (constructor, value) in cases.into_iter().rev() {
            result = self.if_then_else(self.tested(matched, constructor), value, result);
        }
        Some(result)
    }
}

//! Which terms are well sorted: simple types, with quantifiers over sorts and sorts as arguments.

use super::interpretation::Interpretation;
use super::store::Terms;
use super::table::TermTable;
use super::term::{Head, SymbolId, Term};
use rustc_hash::{FxHashMap, FxHashSet};

/// Numbers a list of binders' sorts. The empty list is 0.
type Context = usize;

pub(super) struct Typing<'a> {
    terms: &'a Terms<'a>,
    set: Term<'a>,
    prop: Term<'a>,
    /// The sort of each binder around the current place, and the context inside it.
    binders: Vec<(Term<'a>, Context)>,
    contexts: FxHashMap<(Context, Term<'a>), Context>,
    /// What has been found well sorted: symbols' types, terms without a loose index, and large ones with.
    symbols: FxHashSet<SymbolId>,
    closed: TermTable<bool>,
    open: FxHashMap<(Term<'a>, Context), Term<'a>>,
}

impl<'a> Typing<'a> {
    pub fn new(terms: &'a Terms<'a>) -> Self {
        let (binders, contexts, symbols, closed, open) = Default::default();
        let [set, prop] = [Head::Set, Head::Prop].map(|head| terms.constant(head));
        Self {
            terms,
            set,
            prop,
            binders,
            contexts,
            symbols,
            closed,
            open,
        }
    }

    pub fn is_formula(&mut self, term: Term<'a>) -> bool {
        self.infer(term) == Some(self.prop)
    }

    /// Whether `body` is a formula, with its loose index of the given sort.
    pub fn is_predicate(&mut self, sort: Term<'a>, body: Term<'a>) -> bool {
        self.under(&[sort], |typing| typing.infer(body)) == Some(self.prop)
    }

    /// Whether `body`, under a binder for each argument of the symbol, has the sort of its result.
    pub fn fits(&mut self, symbol: SymbolId, body: Term<'a>) -> bool {
        let declared = self.terms.symbol(symbol);
        self.has_type(symbol)
            && self.under(&declared.params, |typing| typing.infer(body)) == Some(declared.result)
    }

    /// Whether each value has its sort, which is under a binder for each value before it.
    pub fn have_sorts(
        &mut self,
        values: &[Term<'a>],
        sorts: impl IntoIterator<Item = Term<'a>>,
    ) -> bool {
        let mut sorts = sorts.into_iter();
        values.iter().enumerate().all(|(at, &value)| {
            let expected = sorts
                .next()
                .map(|sort| self.terms.instantiate(sort, &values[..at]));
            expected.is_some() && self.infer(value) == expected
        })
    }

    /// The sort of the term, or none if it is ill sorted or has an index that no binder binds.
    #[inline]
    pub fn infer(&mut self, term: Term<'a>) -> Option<Term<'a>> {
        match term.head {
            Head::Bound(index) => {
                let (sort, _) = self.binders[self.binders.len().checked_sub(1 + index as usize)?];
                Some(self.terms.shifted(sort, index + 1))
            }
            _ if self.closed[term] => Some(self.terms.sort_of(term)),
            _ => term.descend(|| self.infer_once(term)),
        }
    }

    fn infer_once(&mut self, term: Term<'a>) -> Option<Term<'a>> {
        let key = (term.loose > 0 && term.is_worth_remembering()).then(|| (term, self.context()));
        if let Some(&sort) = key.and_then(|key| self.open.get(&key)) {
            return Some(sort);
        }
        let sort = self.by_rule(term)?;
        self.open.extend(key.map(|key| (key, sort)));
        if term.loose == 0 {
            self.closed[term] = true;
        }
        Some(sort)
    }

    fn by_rule(&mut self, term: Term<'a>) -> Option<Term<'a>> {
        let (terms, set, prop) = (self.terms, self.set, self.prop);
        match (term.head, term.args) {
            (Head::Symbol(id), args) => {
                let symbol = terms.symbol(id);
                let fits = self.has_type(id)
                    && args.len() == symbol.params.len()
                    && self.have_sorts(args, symbol.params.iter().copied());
                fits.then(|| terms.instantiate(symbol.result, args))
            }
            (Head::Var(_), &[sort]) => (sort.loose == 0 && self.is_domain(sort)).then_some(sort),
            (Head::Iota | Head::Prop, []) => Some(set),
            (Head::Arrow, &[domain, codomain]) => {
                (self.is_sort(domain) && self.is_sort(codomain)).then_some(set)
            }
            (Head::Lambda, &[arrow, body]) if arrow.head == Head::Arrow && self.is_sort(arrow) => {
                let codomain = self.under(&arrow.args[..1], |typing| typing.infer(body))?;
                (codomain == terms.shifted(arrow.args[1], 1)).then_some(arrow)
            }
            (Head::Apply, &[arrow, function, argument]) if arrow.head == Head::Arrow => {
                (self.infer(function)? == arrow && self.infer(argument)? == arrow.args[0])
                    .then(|| arrow.args[1])
            }
            (Head::Inhabitant, &[sort]) => self.is_sort(sort).then_some(sort),
            (Head::True | Head::False, []) => Some(prop),
            (Head::Eq, &[sort, left, right]) => {
                (self.is_sort(sort) && self.infer(left)? == sort && self.infer(right)? == sort)
                    .then_some(prop)
            }
            (Head::And | Head::Or | Head::Imp | Head::Iff, &[left, right]) => {
                (self.is_formula(left) && self.is_formula(right)).then_some(prop)
            }
            (Head::Forall | Head::Exists, &[sort, body]) => {
                self.is_predicate(sort, body).then_some(prop)
            }
            (Head::Choice, &[sort, body]) => self.is_predicate(sort, body).then_some(sort),
            _ => None,
        }
    }

    fn is_sort(&mut self, term: Term<'a>) -> bool {
        term.head == Head::Iota && term.args.is_empty() || self.infer(term) == Some(self.set)
    }

    /// Whether a variable can range over it: a sort, or the sort of sorts.
    fn is_domain(&mut self, term: Term<'a>) -> bool {
        term == self.set || self.is_sort(term)
    }

    /// Whether the type of the symbol is closed and well formed. It can only mention older symbols.
    fn has_type(&mut self, id: SymbolId) -> bool {
        if self.symbols.contains(&id) {
            return true;
        }
        let (symbol, outer) = (self.terms.symbol(id), std::mem::take(&mut self.binders));
        let is_closed = symbol
            .params
            .iter()
            .chain([&symbol.result])
            .all(|sort| sort.var_limit == 0);
        let is_numeral = matches!(symbol.interpretation, Interpretation::Numeral(..));
        let holds = is_closed
            && (!is_numeral || symbol.params.is_empty())
            && self
                .under(&symbol.params, |typing| {
                    typing.is_domain(symbol.result).then_some(())
                })
                .is_some();
        self.binders = outer;
        holds && self.symbols.insert(id)
    }

    fn context(&self) -> Context {
        self.binders.last().map_or(0, |&(_, context)| context)
    }

    /// Runs `work` under a binder for each of `sorts`, if those are domains.
    fn under<T>(
        &mut self,
        sorts: &[Term<'a>],
        work: impl FnOnce(&mut Self) -> Option<T>,
    ) -> Option<T> {
        let outer = self.binders.len();
        let are_domains = sorts.iter().all(|&sort| {
            let (is_domain, next) = (self.is_domain(sort), self.contexts.len() + 1);
            let context = *self.contexts.entry((self.context(), sort)).or_insert(next);
            self.binders.push((sort, context));
            is_domain
        });
        let result = if are_domains { work(self) } else { None };
        self.binders.truncate(outer);
        result
    }
}

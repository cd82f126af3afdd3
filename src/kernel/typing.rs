//! Which terms are well sorted: simple types, with quantifiers over sorts and sorts as arguments.

use super::interpretation::Interpretation;
use super::store::Terms;
use super::table::TermTable;
use super::term::{Head, SymbolId, Term};
use rustc_hash::{FxHashMap, FxHashSet};

/// The number of a typing context, which is the list of the sorts of the binders around a term.
type Context = usize;

const EMPTY_CONTEXT: Context = 0;

/// A value that does not have the sort that it should.
pub(super) struct WrongSort<'a> {
    pub position: usize,
    /// None if there are more values than sorts.
    pub expected: Option<Term<'a>>,
}

/// The type checker. It remembers what it has found well sorted.
pub(super) struct Typing<'a> {
    terms: &'a Terms<'a>,
    set: Term<'a>,
    prop: Term<'a>,
    /// The sort of each binder around the current place, and the context inside it.
    binders: Vec<(Term<'a>, Context)>,
    /// The context that results from adding a binder of some sort to another.
    contexts: FxHashMap<(Context, Term<'a>), Context>,
    /// The symbols whose types are well formed.
    symbols: FxHashSet<SymbolId>,
    /// The well-sorted terms that have no loose index, and so are well sorted in any context.
    closed: TermTable<bool>,
    /// The sorts of large terms with loose indices.
    open: FxHashMap<(Term<'a>, Context), Term<'a>>,
}

impl<'a> Typing<'a> {
    pub fn new(terms: &'a Terms<'a>) -> Self {
        Self {
            terms,
            set: terms.constant(Head::Set),
            prop: terms.constant(Head::Prop),
            binders: Vec::new(),
            contexts: FxHashMap::default(),
            symbols: FxHashSet::default(),
            closed: TermTable::default(),
            open: FxHashMap::default(),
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

    /// Checks that each value has its sort, which is under a binder for each value before it.
    pub fn check_sorts(
        &mut self,
        values: &[Term<'a>],
        sorts: impl IntoIterator<Item = Term<'a>>,
    ) -> Result<(), WrongSort<'a>> {
        let mut sorts = sorts.into_iter();
        for (position, &value) in values.iter().enumerate() {
            let earlier = &values[..position];
            let expected = sorts
                .next()
                .map(|sort| self.terms.instantiate(sort, earlier));
            if expected.is_none() || self.infer(value) != expected {
                return Err(WrongSort { position, expected });
            }
        }
        Ok(())
    }

    /// The sort of the term, or none if it is ill sorted or has an index that no binder binds.
    #[inline]
    pub fn infer(&mut self, term: Term<'a>) -> Option<Term<'a>> {
        match term.head {
            Head::Bound(index) => {
                let &(sort, _) = self.binders.iter().nth_back(index as usize)?;
                Some(self.terms.shifted(sort, index + 1))
            }
            _ if self.closed[term] => Some(self.terms.sort_of(term)),
            _ => term.descend(|| self.infer_once(term)),
        }
    }

    /// Like `by_rule`, but it remembers the result.
    fn infer_once(&mut self, term: Term<'a>) -> Option<Term<'a>> {
        let key = (term.loose > 0 && term.is_worth_remembering()).then(|| (term, self.context()));
        if let Some(&sort) = key.and_then(|key| self.open.get(&key)) {
            return Some(sort);
        }
        let sort = self.by_rule(term)?;
        if let Some(key) = key {
            self.open.insert(key, sort);
        }
        if term.loose == 0 {
            self.closed[term] = true;
        }
        Some(sort)
    }

    /// The typing rules: one case for each head.
    fn by_rule(&mut self, term: Term<'a>) -> Option<Term<'a>> {
        let Self {
            terms, set, prop, ..
        } = *self;
        match (term.head, term.args) {
            (Head::Symbol(id), args) => {
                let symbol = terms.symbol(id);
                let fits = self.has_type(id)
                    && args.len() == symbol.params.len()
                    && self
                        .check_sorts(args, symbol.params.iter().copied())
                        .is_ok();
                fits.then(|| terms.instantiate(symbol.result, args))
            }
            (Head::Var(_), &[sort]) => (sort.loose == 0 && self.is_domain(sort)).then_some(sort),
            (Head::Iota | Head::Prop, []) => Some(set),
            (Head::Arrow, &[domain, codomain]) => {
                (self.is_sort(domain) && self.is_sort(codomain)).then_some(set)
            }
            (Head::Lambda, &[arrow, body]) if arrow.head == Head::Arrow && self.is_sort(arrow) => {
                let codomain = self.under(&[arrow.domain()], |typing| typing.infer(body))?;
                (codomain == terms.shifted(arrow.codomain(), 1)).then_some(arrow)
            }
            (Head::Apply, &[arrow, function, argument]) if arrow.head == Head::Arrow => {
                let fits =
                    self.infer(function)? == arrow && self.infer(argument)? == arrow.domain();
                fits.then(|| arrow.codomain())
            }
            (Head::Inhabitant, &[sort]) => self.is_sort(sort).then_some(sort),
            (Head::True | Head::False, []) => Some(prop),
            (Head::Eq, &[sort, left, right]) => {
                let fits =
                    self.is_sort(sort) && self.infer(left)? == sort && self.infer(right)? == sort;
                fits.then_some(prop)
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

    /// Whether the type of the symbol is closed and well formed. It can only mention older symbols,
    /// so this ends.
    fn has_type(&mut self, id: SymbolId) -> bool {
        if self.symbols.contains(&id) {
            return true;
        }
        let symbol = self.terms.symbol(id);
        let is_closed = symbol.sorts().all(|sort| sort.var_limit == 0);
        let is_numeral = matches!(symbol.interpretation, Interpretation::Numeral(..));
        if !is_closed || is_numeral && !symbol.params.is_empty() {
            return false;
        }
        // The type must not see the binders around this use of the symbol.
        let outer = std::mem::take(&mut self.binders);
        let has_result = self.under(&symbol.params, |typing| {
            Some(typing.is_domain(symbol.result))
        });
        self.binders = outer;
        has_result == Some(true) && self.symbols.insert(id)
    }

    fn context(&self) -> Context {
        self.binders
            .last()
            .map_or(EMPTY_CONTEXT, |&(_, context)| context)
    }

    /// Runs `work` under a binder for each of `sorts`, if variables can range over those.
    fn under<T>(
        &mut self,
        sorts: &[Term<'a>],
        work: impl FnOnce(&mut Self) -> Option<T>,
    ) -> Option<T> {
        let outer = self.binders.len();
        let are_domains = sorts.iter().all(|&sort| {
            let is_domain = self.is_domain(sort);
            let unused = self.contexts.len() + 1;
            let context = *self
                .contexts
                .entry((self.context(), sort))
                .or_insert(unused);
            self.binders.push((sort, context));
            is_domain
        });
        let result = if are_domains { work(self) } else { None };
        self.binders.truncate(outer);
        result
    }
}

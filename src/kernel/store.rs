//! The table that makes each term once, and the signature.

use super::cache::{Recent, Reusable};
use super::interpretation::Interpretation;
use super::table::TermTable;
use super::term::{Head, Node, SymbolId, Term};
use hashbrown::HashTable;
use rustc_hash::{FxHashMap, FxHashSet, FxHasher};
use std::any::Any;
use std::cell::{Cell, OnceCell, Ref, RefCell};
use std::hash::{Hash, Hasher};
use typed_arena::Arena;

pub(crate) struct Symbol<'a> {
    /// As TPTP spells it. Different symbols may share a name.
    pub name: String,
    /// The sort of each argument, under one binder for each argument before it.
    pub params: Vec<Term<'a>>,
    /// The sort of the result, under one binder for each argument.
    pub result: Term<'a>,
    pub interpretation: Interpretation,
}

impl<'a> Symbol<'a> {
    /// Those of its arguments, and then that of its result.
    pub fn sorts(&self) -> impl Iterator<Item = Term<'a>> {
        self.params.iter().copied().chain([self.result])
    }

    /// The same without the `$o` of a predicate, which does not make that a sort.
    pub fn sorts_of_terms(&self) -> impl Iterator<Item = Term<'a>> {
        let result = Some(self.result).filter(|result| result.head != Head::Prop);
        self.params.iter().copied().chain(result)
    }

    /// Whether its meaning is fixed, so that no step may define it.
    pub fn is_interpreted(&self) -> bool {
        self.interpretation != Interpretation::Free
    }

    /// How many sorts it is polymorphic in. A sort constructor takes sorts, but is not polymorphic.
    pub fn sort_arity(&self) -> usize {
        self.params
            .iter()
            .take_while(|param| param.head == Head::Set && self.result.head != Head::Set)
            .count()
    }
}

#[derive(Default)]
pub(crate) struct Arenas<'a> {
    nodes: Arena<Node<'a>>,
    lists: Arena<Term<'a>>,
    symbols: Arena<Symbol<'a>>,
    text: Arena<u8>,
}

#[derive(Default)]
struct Table<'a> {
    /// The hash and the id of each term.
    ids: HashTable<(u32, u32)>,
    terms: Vec<Term<'a>>,
}

impl<'a> Table<'a> {
    fn insert(&mut self, hash: u32, term: Term<'a>) {
        self.ids
            .insert_unique(spread(hash), (hash, term.id), |&(hash, _)| spread(hash));
        self.terms.push(term);
    }
}

pub(crate) struct Terms<'a> {
    arenas: &'a Arenas<'a>,
    table: RefCell<Table<'a>>,
    symbols: RefCell<Vec<&'a Symbol<'a>>>,
    /// Each sort, numeral and operator of a theory is one symbol.
    interpreted: RefCell<FxHashMap<Interpretation, SymbolId>>,
    pub(super) recent: RefCell<Recent<'a>>,
    pub(super) reusable: RefCell<Reusable<'a>>,
    /// The position, from 1, of each variable that is being bound. It is 0 for all other terms.
    pub(super) positions: RefCell<TermTable<u32>>,
    falsum: Term<'a>,
    work: Cell<u64>,
    annotation: OnceCell<Box<dyn Any>>,
}

impl<'a> Terms<'a> {
    pub fn new(arenas: &'a Arenas<'a>) -> Self {
        let node = Node {
            head: Head::False,
            args: &[],
            id: 0,
            loose: 0,
            var_limit: 0,
            size: 1,
        };
        let falsum = Term(arenas.nodes.alloc(node));
        let mut table = Table::default();
        table.insert(hash_of(Head::False, &[]), falsum);
        Self {
            arenas,
            table: RefCell::new(table),
            symbols: RefCell::default(),
            interpreted: RefCell::default(),
            recent: RefCell::default(),
            reusable: RefCell::default(),
            positions: RefCell::default(),
            falsum,
            work: Cell::new(0),
            annotation: OnceCell::new(),
        }
    }

    pub fn make(&self, head: Head, args: &[Term<'a>]) -> Term<'a> {
        self.spend(2 + args.len());
        let mut table = self.table.borrow_mut();
        let is_it = |term: Term<'a>| term.head == head && term.args == args;
        // A deep term was made level by level, so the next level is close by and the table is not.
        if let [only] = args
            && let Some(&next) = table.terms.get(only.id as usize + 1)
            && is_it(next)
        {
            return next;
        }
        let hash = hash_of(head, args);
        if let Some(&(_, id)) = table.ids.find(spread(hash), |&(other, id)| {
            other == hash && is_it(table.terms[id as usize])
        }) {
            return table.terms[id as usize];
        }
        let mut node = Node {
            head,
            args: self.list(args),
            id: table.terms.len() as u32,
            loose: 0,
            var_limit: 0,
            size: 1,
        };
        for (position, arg) in args.iter().enumerate() {
            node.loose = node.loose.max(
                arg.loose
                    .saturating_sub(u32::from(head.is_binder() && position == 1)),
            );
            node.var_limit = node.var_limit.max(arg.var_limit);
            node.size = node
                .size
                .saturating_add(if head == Head::Apply && position == 0 {
                    0
                } else {
                    arg.size
                });
        }
        match head {
            Head::Bound(index) => node.loose = index + 1,
            Head::Var(number) => (node.var_limit, node.size) = (node.var_limit.max(number + 1), 1),
            _ => {}
        }
        let term = Term(self.arenas.nodes.alloc(node));
        table.insert(hash, term);
        term
    }

    pub fn list(&self, terms: &[Term<'a>]) -> &'a [Term<'a>] {
        self.arenas.lists.alloc_extend(terms.iter().copied())
    }

    /// The work done on terms so far. Searches are bounded by it, not by time, so that results repeat.
    pub fn work(&self) -> u64 {
        self.work.get()
    }

    pub fn spend(&self, work: usize) {
        self.work.set(self.work.get() + work as u64);
    }

    /// The state that the rest of the compiler keeps with the terms, always of one type. The kernel never reads it.
    #[inline]
    pub fn annotation<T: Any + Default>(&self) -> &T {
        let annotation = self.annotation.get_or_init(|| Box::new(T::default()));
        annotation
            .downcast_ref()
            .expect("there is one type of annotation")
    }

    /// All terms so far, in the order in which they were made. None can be made until the list is dropped.
    #[inline]
    pub fn all(&self) -> Ref<'_, [Term<'a>]> {
        Ref::map(self.table.borrow(), |table| table.terms.as_slice())
    }

    pub fn declare(&self, symbol: Symbol<'a>) -> SymbolId {
        let mut symbols = self.symbols.borrow_mut();
        symbols.push(self.arenas.symbols.alloc(symbol));
        SymbolId(symbols.len() as u32 - 1)
    }

    /// `describe` gives the name and the type of a symbol that is new.
    pub fn intern(
        &self,
        interpretation: Interpretation,
        describe: impl FnOnce() -> (String, Vec<Term<'a>>, Term<'a>),
    ) -> SymbolId {
        if let Some(symbol) = self.find(&interpretation) {
            return symbol;
        }
        let (name, params, result) = describe();
        let symbol = self.declare(Symbol {
            name,
            params,
            result,
            interpretation: interpretation.clone(),
        });
        self.interpreted.borrow_mut().insert(interpretation, symbol);
        symbol
    }

    /// The symbol with this meaning, if it has been made.
    pub fn find(&self, interpretation: &Interpretation) -> Option<SymbolId> {
        self.interpreted.borrow().get(interpretation).copied()
    }

    pub fn has(&self, interpretation: &Interpretation) -> bool {
        self.find(interpretation).is_some()
    }

    pub fn symbol(&self, id: SymbolId) -> &'a Symbol<'a> {
        self.symbols.borrow()[id.0 as usize]
    }

    pub fn is_predicate(&self, id: SymbolId) -> bool {
        self.symbol(id).result.head == Head::Prop
    }

    /// A copy of `text` that lives as long as the terms.
    pub fn text(&self, text: &str) -> &'a str {
        self.arenas.text.alloc_str(text)
    }

    pub fn symbol_count(&self) -> usize {
        self.symbols.borrow().len()
    }

    /// All symbols so far, in the order in which they were made.
    pub fn symbol_ids(&self) -> impl DoubleEndedIterator<Item = SymbolId> + use<> {
        (0..self.symbol_count() as u32).map(SymbolId)
    }

    /// Adds the symbols of `terms` to `found`, along with those in their types.
    pub fn collect_symbols(
        &self,
        terms: impl IntoIterator<Item = Term<'a>>,
        found: &mut FxHashSet<SymbolId>,
    ) {
        let mut pending: Vec<Term<'a>> = terms.into_iter().collect();
        while let Some(term) = pending.pop() {
            term.for_each_symbol(|id| {
                self.spend(8);
                if found.insert(id) {
                    pending.extend(self.symbol(id).sorts());
                }
            });
        }
    }

    pub fn constant(&self, head: Head) -> Term<'a> {
        self.make(head, &[])
    }

    pub fn falsum(&self) -> Term<'a> {
        self.falsum
    }

    pub fn var(&self, number: u32, sort: Term<'a>) -> Term<'a> {
        self.make(Head::Var(number), &[sort])
    }

    pub fn imp(&self, antecedent: Term<'a>, consequent: Term<'a>) -> Term<'a> {
        self.make(Head::Imp, &[antecedent, consequent])
    }

    /// The left side, which gives the sort, must have no loose index.
    pub fn equation(&self, left: Term<'a>, right: Term<'a>) -> Term<'a> {
        self.make(Head::Eq, &[self.sort_of(left), left, right])
    }

    pub fn not(&self, formula: Term<'a>) -> Term<'a> {
        self.imp(formula, self.falsum)
    }

    /// Joins `leading` and `last` with a binary connective, nested to the right.
    pub fn chain(&self, head: Head, leading: &[Term<'a>], last: Term<'a>) -> Term<'a> {
        leading
            .iter()
            .rev()
            .fold(last, |rest, &operand| self.make(head, &[operand, rest]))
    }

    /// The same for any operands, if there is one.
    pub fn joined(&self, head: Head, operands: &[Term<'a>]) -> Option<Term<'a>> {
        operands
            .split_last()
            .map(|(&last, leading)| self.chain(head, leading, last))
    }

    /// The disjunction of `operands`, which is falsum if there are none.
    pub fn disjunction(&self, operands: &[Term<'a>]) -> Term<'a> {
        self.joined(Head::Or, operands).unwrap_or(self.falsum)
    }

    /// Their conjunction, which is verum if there are none.
    pub fn conjunction(&self, operands: &[Term<'a>]) -> Term<'a> {
        self.joined(Head::And, operands)
            .unwrap_or_else(|| self.constant(Head::True))
    }

    /// The sort of a term that has no loose index, if the term is well sorted.
    pub fn sort_of(&self, term: Term<'a>) -> Term<'a> {
        match term.head {
            Head::Symbol(symbol) => self.instantiate(self.symbol(symbol).result, term.args),
            Head::Var(_) | Head::Inhabitant | Head::Choice | Head::Lambda => term.args[0],
            Head::Iota | Head::Prop | Head::Arrow => self.constant(Head::Set),
            Head::Apply => term.args[0].args[1],
            _ => self.constant(Head::Prop),
        }
    }
}

fn hash_of(head: Head, args: &[Term<'_>]) -> u32 {
    let mut hasher = FxHasher::default();
    head.hash(&mut hasher);
    args.iter()
        .for_each(|arg| hasher.write_usize(std::ptr::from_ref(arg.0) as usize));
    hasher.finish() as u32
}

/// The table reads both ends of a 64-bit hash.
fn spread(hash: u32) -> u64 {
    u64::from(hash).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}

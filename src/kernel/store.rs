//! The store of terms, which makes each term once, and the signature.

use super::cache::{InstanceCache, SubstitutionCache};
use super::interpretation::Interpretation;
use super::symbol::Symbol;
use super::table::TermTable;
use super::term::{Head, Node, SymbolId, Term};
use crate::limits::kernel::{SYMBOL_LOOKUP_WEIGHT, TERM_WEIGHT};
use hashbrown::HashTable;
use rustc_hash::{FxHashMap, FxHashSet, FxHasher};
use std::any::Any;
use std::cell::{Cell, OnceCell, Ref, RefCell};
use std::hash::{Hash, Hasher};
use typed_arena::Arena;

/// The memory of a `Terms`. It is separate so that terms can borrow from it while more are made.
#[derive(Default)]
pub(crate) struct Arenas<'a> {
    nodes: Arena<Node<'a>>,
    lists: Arena<Term<'a>>,
    symbols: Arena<Symbol<'a>>,
    text: Arena<u8>,
}

/// Finds a term by its head and its arguments.
#[derive(Default)]
struct Interner<'a> {
    /// The hash and the id of each term. Eight bytes an entry keep more of the table in the
    /// processor's cache.
    ids: HashTable<(u32, u32)>,
    /// By id.
    terms: Vec<Term<'a>>,
}

impl<'a> Interner<'a> {
    /// The term that was made right after `term`.
    #[inline]
    fn after(&self, term: Term<'a>) -> Option<Term<'a>> {
        self.terms.get(term.id as usize + 1).copied()
    }

    #[inline]
    fn find(&self, hash: u32, is_wanted: impl Fn(Term<'a>) -> bool) -> Option<Term<'a>> {
        let is_match =
            |&(other, id): &(u32, u32)| other == hash && is_wanted(self.terms[id as usize]);
        let &(_, id) = self.ids.find(spread(hash), is_match)?;
        Some(self.terms[id as usize])
    }

    fn insert(&mut self, hash: u32, term: Term<'a>) {
        self.ids
            .insert_unique(spread(hash), (hash, term.id), |&(hash, _)| spread(hash));
        self.terms.push(term);
    }
}

/// All terms and symbols of one compilation. Terms are hash-consed, so equal terms are the same
/// pointer.
pub(crate) struct Terms<'a> {
    arenas: &'a Arenas<'a>,
    interner: RefCell<Interner<'a>>,
    symbols: RefCell<Vec<&'a Symbol<'a>>>,
    /// Each sort, numeral and operator of a theory is one symbol.
    interpreted: RefCell<FxHashMap<Interpretation, SymbolId>>,
    pub(super) instances: RefCell<InstanceCache<'a>>,
    pub(super) substitutions: RefCell<SubstitutionCache<'a>>,
    /// The position, from 1, of each variable that is being bound. It is 0 for all other terms.
    pub(super) positions: RefCell<TermTable<u32>>,
    falsum: Term<'a>,
    work: Cell<u64>,
    annotation: OnceCell<Box<dyn Any>>,
}

impl<'a> Terms<'a> {
    pub fn new(arenas: &'a Arenas<'a>) -> Self {
        let falsum = Term(arenas.nodes.alloc(Node::new(Head::False, &[], 0)));
        let mut interner = Interner::default();
        interner.insert(hash_of(Head::False, &[]), falsum);
        Self {
            arenas,
            interner: RefCell::new(interner),
            symbols: RefCell::default(),
            interpreted: RefCell::default(),
            instances: RefCell::default(),
            substitutions: RefCell::default(),
            positions: RefCell::default(),
            falsum,
            work: Cell::new(0),
            annotation: OnceCell::new(),
        }
    }

    /// The one term with this head and these arguments. Nothing checks here that it is well sorted.
    pub fn make(&self, head: Head, args: &[Term<'a>]) -> Term<'a> {
        self.spend(TERM_WEIGHT + args.len());
        let mut interner = self.interner.borrow_mut();
        let is_wanted = |term: Term<'a>| term.head == head && term.args == args;
        // A deep term such as `s(s(s(…)))` was made level by level, so `s(t)` often comes right
        // after `t`. Looking there first saves a cache miss in the hash table.
        if let &[only] = args
            && let Some(next) = interner.after(only)
            && is_wanted(next)
        {
            return next;
        }
        let hash = hash_of(head, args);
        if let Some(term) = interner.find(hash, is_wanted) {
            return term;
        }
        let node = Node::new(head, self.list(args), interner.terms.len() as u32);
        let term = Term(self.arenas.nodes.alloc(node));
        interner.insert(hash, term);
        term
    }

    /// The term that has no arguments.
    pub fn constant(&self, head: Head) -> Term<'a> {
        self.make(head, &[])
    }

    /// `$false`, at no cost in work.
    pub fn falsum(&self) -> Term<'a> {
        self.falsum
    }

    /// A free variable. Two with the same number and different sorts are different variables.
    pub fn var(&self, number: u32, sort: Term<'a>) -> Term<'a> {
        self.make(Head::Var(number), &[sort])
    }

    /// Joins `leading` and `last` with a binary head, nested to the right.
    pub fn chain(&self, head: Head, leading: &[Term<'a>], last: Term<'a>) -> Term<'a> {
        leading
            .iter()
            .rfold(last, |rest, &operand| self.make(head, &[operand, rest]))
    }

    /// All terms so far, in the order in which they were made. None can be made until the list is
    /// dropped.
    #[inline]
    pub fn all(&self) -> Ref<'_, [Term<'a>]> {
        Ref::map(self.interner.borrow(), |interner| interner.terms.as_slice())
    }

    /// A copy of the list that lives as long as the terms.
    pub fn list(&self, terms: &[Term<'a>]) -> &'a [Term<'a>] {
        self.arenas.lists.alloc_extend(terms.iter().copied())
    }

    /// A copy of `text` that lives as long as the terms.
    pub fn text(&self, text: &str) -> &'a str {
        self.arenas.text.alloc_str(text)
    }

    /// The work done on terms so far. Searches are bounded by it, not by time, so that results
    /// repeat.
    pub fn work(&self) -> u64 {
        self.work.get()
    }

    /// Adds to the count of work.
    pub fn spend(&self, work: usize) {
        self.work.set(self.work.get() + work as u64);
    }

    /// The state that the rest of the compiler keeps with the terms, always of one type. The kernel
    /// never reads it.
    #[inline]
    pub fn annotation<T: Any + Default>(&self) -> &T {
        let annotation = self.annotation.get_or_init(|| Box::new(T::default()));
        annotation
            .downcast_ref()
            .expect("there is one type of annotation")
    }
}

/// The signature.
impl<'a> Terms<'a> {
    /// Adds a new symbol, even if another has the same name and type.
    pub fn declare(&self, symbol: Symbol<'a>) -> SymbolId {
        let mut symbols = self.symbols.borrow_mut();
        symbols.push(self.arenas.symbols.alloc(symbol));
        SymbolId(symbols.len() as u32 - 1)
    }

    /// The one symbol with this meaning. If it is new, `describe` gives its name, its parameters
    /// and its result.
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

    /// The symbol with this meaning, if it has been interned.
    pub fn find(&self, interpretation: &Interpretation) -> Option<SymbolId> {
        self.interpreted.borrow().get(interpretation).copied()
    }

    /// Whether a symbol with this meaning has been interned.
    pub fn has(&self, interpretation: &Interpretation) -> bool {
        self.find(interpretation).is_some()
    }

    pub fn symbol(&self, id: SymbolId) -> &'a Symbol<'a> {
        self.symbols.borrow()[id.0 as usize]
    }

    /// The meaning of the symbol at the root of the term. It is `Free` if the root is no symbol.
    pub fn interpretation(&self, term: Term<'a>) -> &'a Interpretation {
        match term.symbol() {
            Some(symbol) => &self.symbol(symbol).interpretation,
            None => &Interpretation::Free,
        }
    }

    pub fn is_predicate(&self, id: SymbolId) -> bool {
        self.symbol(id).result.head == Head::Prop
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
                self.spend(SYMBOL_LOOKUP_WEIGHT);
                if found.insert(id) {
                    pending.extend(self.symbol(id).sorts());
                }
            });
        }
    }
}

/// Arguments are hashed by address, which needs no look at their nodes.
fn hash_of(head: Head, args: &[Term<'_>]) -> u32 {
    let mut hasher = FxHasher::default();
    head.hash(&mut hasher);
    for arg in args {
        hasher.write_usize(std::ptr::from_ref(arg.0) as usize);
    }
    hasher.finish() as u32
}

/// Widens a hash, since the table takes its bucket from the low bits and its tag from the high
/// ones.
fn spread(hash: u32) -> u64 {
    /// 2^64 divided by the golden ratio, as in Fibonacci hashing.
    const MULTIPLIER: u64 = 0x9e37_79b9_7f4a_7c15;
    u64::from(hash).wrapping_mul(MULTIPLIER)
}

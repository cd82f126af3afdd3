//! The shape of a term. Sorts, terms and formulas are all of this one type.
//!
//! Bound variables are de Bruijn indices, and free variables are numbered. An index is *loose* in a
//! term if its binder is outside the term. So `! [X] : p(X)` is `Forall($i, p(#0))`, and `#0` is
//! loose in its body.

use crate::limits::kernel::{LEAST_GUARDED_SIZE, LEAST_REMEMBERED_SIZE};
use crate::stack::deeper;
use rustc_hash::FxHashSet;
use std::hash::{Hash, Hasher};
use std::ops::Deref;

/// The position of a symbol in the signature.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct SymbolId(pub u32);

/// What stands at the root of a term. Each comment lists the arguments.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Head {
    /// A sort constructor, function, predicate or numeral, with all its arguments. Sorts are passed
    /// like any other.
    Symbol(SymbolId),
    /// A free variable: its sort.
    Var(u32),
    /// A de Bruijn index.
    Bound(u32),
    /// The sort of sorts, `$tType`. It has no sort itself.
    Set,
    /// The sort `$o`. A formula is a term of this sort.
    Prop,
    /// The default sort, `$i`.
    Iota,
    /// The sort of functions: the domain, then the codomain.
    Arrow,
    /// Its own function sort, then the body.
    Lambda,
    /// A function sort, a term of that sort, then one argument.
    Apply,
    /// Some element: its sort.
    Inhabitant,
    True,
    False,
    /// The sort, then both sides.
    Eq,
    And,
    Or,
    /// Negation is implication of `False`.
    Imp,
    Iff,
    /// The sort of the variable, then the body.
    Forall,
    Exists,
    /// An element that satisfies the body, if any does.
    Choice,
}

impl Head {
    /// Whether it is a connective, a quantifier or equality.
    pub fn is_logical(self) -> bool {
        matches!(
            self,
            Head::Eq | Head::And | Head::Or | Head::Imp | Head::Iff | Head::Forall | Head::Exists
        )
    }

    /// Whether it binds a variable in its second argument.
    pub fn is_binder(self) -> bool {
        matches!(
            self,
            Head::Forall | Head::Exists | Head::Choice | Head::Lambda
        )
    }

    /// Whether the argument at this position is the body of a binder, where each outer index is one
    /// higher.
    #[inline]
    pub fn binds_in(self, position: usize) -> bool {
        self.is_binder() && position == 1
    }
}

/// A term's root and arguments, with a summary that lets traversals skip it.
pub(crate) struct Node<'a> {
    pub head: Head,
    pub args: &'a [Term<'a>],
    /// Counts the terms made before this one, so it orders terms the same way in every run.
    pub id: u32,
    /// The number of binders that would have to be put around the term to bind all its indices.
    pub loose: u32,
    /// One more than the greatest number of a free variable, or 0.
    pub var_limit: u32,
    /// The number of nodes when written out as a tree, without the sorts of applications. It
    /// saturates.
    pub size: u32,
}

impl<'a> Node<'a> {
    /// Computes the summary from those of the arguments.
    #[inline]
    pub(super) fn new(head: Head, args: &'a [Term<'a>], id: u32) -> Self {
        let mut node = Self {
            head,
            args,
            id,
            loose: 0,
            var_limit: 0,
            size: 1,
        };
        for (position, arg) in args.iter().enumerate() {
            let bound_here = u32::from(head.binds_in(position));
            node.loose = node.loose.max(arg.loose.saturating_sub(bound_here));
            node.var_limit = node.var_limit.max(arg.var_limit);
            let is_sort_of_application = head == Head::Apply && position == 0;
            if !is_sort_of_application {
                node.size = node.size.saturating_add(arg.size);
            }
        }
        match head {
            Head::Bound(index) => node.loose = index + 1,
            Head::Var(number) => {
                node.var_limit = node.var_limit.max(number + 1);
                // A variable is written without its sort.
                node.size = 1;
            }
            _ => {}
        }
        node
    }
}

/// A pointer to a node that is made only once, so comparing and hashing take constant time.
#[derive(Clone, Copy)]
pub(crate) struct Term<'a>(pub(super) &'a Node<'a>);

impl<'a> Term<'a> {
    /// The symbol at the root, if there is one.
    #[inline]
    pub fn symbol(self) -> Option<SymbolId> {
        if let Head::Symbol(symbol) = self.head {
            Some(symbol)
        } else {
            None
        }
    }

    /// Sharing can make a tree exponential where it branches, so traversals remember their results
    /// there.
    #[inline]
    pub(super) fn is_worth_remembering(self) -> bool {
        self.size >= LEAST_REMEMBERED_SIZE && self.args.len() > 1
    }

    #[inline]
    pub fn is_var(self) -> bool {
        matches!(self.head, Head::Var(_))
    }

    #[inline]
    pub fn is_false(self) -> bool {
        self.head == Head::False
    }

    /// The operand, if this is a negation.
    #[inline]
    pub fn negated(self) -> Option<Term<'a>> {
        match (self.head, self.args) {
            (Head::Imp, &[operand, consequent]) if consequent.is_false() => Some(operand),
            _ => None,
        }
    }

    /// What a quantifier, a choice or a λ binds its variable in.
    #[inline]
    pub fn body(self) -> Term<'a> {
        self.args[1]
    }

    /// The sort of a free variable.
    #[inline]
    pub fn var_sort(self) -> Term<'a> {
        self.args[0]
    }

    /// `a`, of the sort `a > b`.
    #[inline]
    pub fn domain(self) -> Term<'a> {
        self.args[0]
    }

    /// `b`, of the sort `a > b`.
    #[inline]
    pub fn codomain(self) -> Term<'a> {
        self.args[1]
    }

    /// The formula without its negation, if it has one.
    #[inline]
    pub fn atom(self) -> Term<'a> {
        self.negated().unwrap_or(self)
    }

    /// The sort of the variable that this binds.
    pub fn bound_sort(self) -> Term<'a> {
        match (self.head, self.args) {
            (Head::Lambda, [arrow, _]) => arrow.domain(),
            (_, &[sort, ..]) => sort,
            _ => panic!("the term is a binder"),
        }
    }

    /// This term, and its second argument for as long as the root is `head`.
    /// For `Imp` and `A => B => C` these are the whole, `B => C` and `C`.
    pub fn spine(self, head: Head) -> impl Iterator<Item = Term<'a>> {
        std::iter::successors(Some(self), move |term| {
            (term.head == head).then(|| term.args[1])
        })
    }

    /// The first arguments along the spine: antecedents, leading operands or the sorts of binders.
    pub fn leading(self, head: Head) -> impl Iterator<Item = Term<'a>> {
        self.spine(head)
            .filter(move |term| term.head == head)
            .map(|term| term.args[0])
    }

    /// The body under so many of the leading quantifiers, which must be there.
    pub fn under(self, binders: usize) -> Term<'a> {
        (0..binders).fold(self, |formula, _| formula.body())
    }

    /// Runs `work`, which recurses into the term, under the stack guard if the term may be deep.
    /// The size of a variable leaves out its sort, so it tells nothing of the depth.
    #[inline]
    pub(super) fn descend<T>(self, work: impl FnOnce() -> T) -> T {
        if self.size < LEAST_GUARDED_SIZE && !self.is_var() {
            work()
        } else {
            deeper(work)
        }
    }

    /// Visits subterms from the top, descending where `enter` says so. It may skip repeated ones.
    pub fn visit(self, enter: &mut impl FnMut(Term<'a>) -> bool) {
        if enter(self) {
            self.visit_arguments(&mut FxHashSet::default(), enter);
        }
    }

    fn visit_arguments(
        self,
        seen: &mut FxHashSet<Term<'a>>,
        enter: &mut impl FnMut(Term<'a>) -> bool,
    ) {
        for &arg in self.args {
            let is_repeat = arg.is_worth_remembering() && !seen.insert(arg);
            if !is_repeat && enter(arg) && !arg.args.is_empty() {
                arg.descend(|| arg.visit_arguments(seen, enter));
            }
        }
    }

    /// Whether `part` is this term or a subterm of it.
    pub fn contains(self, part: Term<'a>) -> bool {
        let mut found = false;
        self.visit(&mut |term| {
            found |= term == part;
            // A term is made after its subterms, and has all their variables.
            !found && term.id > part.id && term.var_limit >= part.var_limit
        });
        found
    }

    /// Includes the symbols in the sorts of variables. A symbol may come more than once.
    pub fn for_each_symbol(self, mut each: impl FnMut(SymbolId)) {
        self.visit(&mut |term| {
            if let Some(symbol) = term.symbol() {
                each(symbol);
            }
            !term.is_var() || term.var_sort().head != Head::Iota
        });
    }

    /// The free variables of all `terms`: sort variables first, then by number.
    pub fn free_vars(terms: impl IntoIterator<Item = Term<'a>>) -> Vec<Term<'a>> {
        let mut seen = FxHashSet::default();
        let mut vars = Vec::new();
        for term in terms {
            term.visit(&mut |part| {
                if part.var_limit == 0 {
                    return false;
                }
                let is_remembered = part.is_var() || part.is_worth_remembering();
                if is_remembered && !seen.insert(part) {
                    return false;
                }
                if part.is_var() {
                    vars.push(part);
                }
                true
            });
        }
        Self::sort_vars(&mut vars);
        vars
    }

    /// Puts sort variables first, since the sorts of the others may mention them, and otherwise
    /// goes by number.
    pub fn sort_vars(vars: &mut [Term<'a>]) {
        vars.sort_unstable_by_key(|var| (var.var_sort().head != Head::Set, var.head));
    }
}

impl<'a> Deref for Term<'a> {
    type Target = Node<'a>;

    #[inline]
    fn deref(&self) -> &Node<'a> {
        self.0
    }
}

impl PartialEq for Term<'_> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.0, other.0)
    }
}

impl Eq for Term<'_> {}

impl Hash for Term<'_> {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u32(self.id);
    }
}

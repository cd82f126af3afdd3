//! The shape of a term.

use crate::stack::deeper;
use rustc_hash::FxHashSet;
use std::hash::{Hash, Hasher};
use std::ops::Deref;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct SymbolId(pub u32);

/// What stands at the root of a term. Each comment lists the arguments.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Head {
    /// A sort constructor, function, predicate or numeral, with all its arguments. Sorts are passed like any other.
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
}

pub(crate) struct Node<'a> {
    pub head: Head,
    pub args: &'a [Term<'a>],
    /// Counts the terms made before this one, so it orders terms the same way in every run.
    pub id: u32,
    /// The number of binders that would have to be put around the term to bind all its indices.
    pub loose: u32,
    /// One more than the greatest number of a free variable, or 0.
    pub var_limit: u32,
    /// The number of nodes when written out as a tree, without the sorts of applications. It saturates.
    pub size: u32,
}

#[derive(Clone, Copy)]
pub(crate) struct Term<'a>(pub(super) &'a Node<'a>);

impl<'a> Term<'a> {
    #[inline]
    pub fn symbol(self) -> Option<SymbolId> {
        if let Head::Symbol(symbol) = self.head {
            Some(symbol)
        } else {
            None
        }
    }

    /// Sharing can make a tree exponential where it branches, so traversals remember their results there.
    #[inline]
    pub(super) fn is_worth_remembering(self) -> bool {
        self.size >= 512 && self.args.len() > 1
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
        (self.head == Head::Imp && self.args[1].is_false()).then(|| self.args[0])
    }

    /// The sort of the variable that this binds.
    pub fn bound_sort(self) -> Term<'a> {
        if self.head == Head::Lambda {
            self.args[0].args[0]
        } else {
            self.args[0]
        }
    }

    /// This formula and what remains of it under each further `head`, along the last argument.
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
        (0..binders).fold(self, |formula, _| formula.args[1])
    }

    /// Recurses into the term. One that is small cannot be deep, and needs no look at the stack.
    #[inline]
    pub(super) fn descend<T>(self, work: impl FnOnce() -> T) -> T {
        if self.size < 32 && !self.is_var() {
            work()
        } else {
            deeper(work)
        }
    }

    /// Visits subterms from the top, descending where `enter` says so. It may skip repeated ones.
    pub fn visit(self, enter: &mut impl FnMut(Term<'a>) -> bool) {
        fn go<'a>(
            term: Term<'a>,
            seen: &mut FxHashSet<Term<'a>>,
            enter: &mut impl FnMut(Term<'a>) -> bool,
        ) {
            for &arg in term.args {
                if (!arg.is_worth_remembering() || seen.insert(arg))
                    && enter(arg)
                    && !arg.args.is_empty()
                {
                    arg.descend(|| go(arg, seen, enter));
                }
            }
        }
        if enter(self) {
            go(self, &mut FxHashSet::default(), enter);
        }
    }

    pub fn contains(self, part: Term<'a>) -> bool {
        let mut found = false;
        self.visit(&mut |term| {
            found |= term == part;
            !found && term.id > part.id && term.var_limit >= part.var_limit
        });
        found
    }

    pub fn for_each_symbol(self, mut each: impl FnMut(SymbolId)) {
        self.visit(&mut |term| {
            term.symbol().map(&mut each);
            !term.is_var() || term.args[0].head != Head::Iota
        });
    }

    /// The free variables of all `terms`: sort variables first, then by number.
    pub fn free_vars(terms: impl IntoIterator<Item = Term<'a>>) -> Vec<Term<'a>> {
        let mut seen = FxHashSet::default();
        let mut vars = Vec::new();
        for term in terms {
            term.visit(&mut |part| {
                let is_new = part.var_limit > 0
                    && (!part.is_var() && !part.is_worth_remembering() || seen.insert(part));
                if is_new && part.is_var() {
                    vars.push(part);
                }
                is_new
            });
        }
        Self::sort_vars(&mut vars);
        vars
    }

    pub fn sort_vars(vars: &mut [Term<'a>]) {
        vars.sort_unstable_by_key(|var| (var.args[0].head != Head::Set, var.head));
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

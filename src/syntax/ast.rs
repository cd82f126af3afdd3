//! The syntax trees of TSTP and of SMT-LIB. They live in arenas, so dropping one does not recurse.
//!
//! A name is kept as TPTP spells it, quotes and escapes included, except that needless quotes
//! are dropped (`'a'` is `a`). So two names are the same exactly if their texts are.

use crate::diagnostic::Span;
use rustc_hash::FxHashSet;

/// A problem or a proof, as parsed.
pub(crate) struct File<'a> {
    pub items: Vec<Item<'a>>,
    pub format: Format,
    /// In a proof with FOOL, names that are predicates even where they stand as terms.
    pub predicates: FxHashSet<&'a str>,
    /// The same for the inputs. Without a problem, only they can show that a name is one.
    pub predicates_of_inputs: FxHashSet<&'a str>,
    /// Where types are inferred, a name of an input whose sort only derived steps have told.
    pub retyped_input: Option<&'a str>,
}

impl<'a> File<'a> {
    pub fn statements(&self) -> impl Iterator<Item = &Statement<'a>> {
        self.items.iter().filter_map(|item| {
            if let Item::Statement(statement) = item {
                Some(statement)
            } else {
                None
            }
        })
    }
}

/// How the statements of a file were written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Format {
    Tstp,
    /// Vampire's default format, which declares no types.
    Numbered,
}

/// What may stand at the top level of a file.
pub(crate) enum Item<'a> {
    Statement(Statement<'a>),
    Include(Include<'a>),
}

/// `include(path, selection, space).`
pub(crate) struct Include<'a> {
    pub path: &'a str,
    /// The names of the formulas to take, unless all are taken.
    pub selection: Option<Vec<&'a str>>,
    pub space: Option<&'a str>,
    pub span: Span,
}

/// An annotated formula.
#[derive(Clone, Copy)]
pub(crate) struct Statement<'a> {
    pub language: Language,
    pub name: &'a str,
    /// With its subrole, as in `axiom-local`.
    pub full_role: &'a str,
    pub body: Body<'a>,
    pub source: Option<General<'a>>,
    pub useful_info: Option<General<'a>>,
    pub span: Span,
}

impl<'a> Statement<'a> {
    pub fn role(&self) -> &'a str {
        self.full_role
            .split(|c: char| !c.is_ascii_alphanumeric() && c != '_')
            .next()
            .unwrap_or_default()
    }

    pub fn is_conjecture(&self) -> bool {
        matches!(self.role(), "conjecture" | "question")
    }
}

/// The word that starts a statement.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Language {
    Cnf,
    Fof,
    Tcf,
    Tff,
    Thf,
}

/// What a statement says.
#[derive(Clone, Copy)]
pub(crate) enum Body<'a> {
    Formula(Expr<'a>),
    Typing { symbol: &'a str, ty: Expr<'a> },
}

impl<'a> Body<'a> {
    /// The formula or the type.
    pub fn expr(self) -> Expr<'a> {
        let (Self::Formula(expr) | Self::Typing { ty: expr, .. }) = self;
        expr
    }
}

/// A formula, term or type: the type checker tells them apart.
#[derive(Clone, Copy)]
pub(crate) struct Expr<'a> {
    pub kind: ExprKind<'a>,
    pub span: Span,
}

impl<'a> Expr<'a> {
    /// The components of a tuple. Anything else is its own only one.
    pub fn components(&self) -> &[Expr<'a>] {
        if let ExprKind::Chain(Chain::Tuple, components) = self.kind {
            components
        } else {
            std::slice::from_ref(self)
        }
    }
}

/// The root of an [`Expr`], with its children.
#[derive(Clone, Copy)]
pub(crate) enum ExprKind<'a> {
    Variable(&'a str),
    /// The head may also be a `$word`, a number, a `"distinct object"` or a connective as a term.
    /// The arguments of `$let` are the typings, the definitions and the body.
    Apply(&'a str, &'a [Expr<'a>]),
    Not(&'a Expr<'a>),
    Binary(Binary, &'a [Expr<'a>; 2]),
    /// Two or more operands, except in a tuple. A parenthesised chain inside a chain stays a node
    /// of its own.
    Chain(Chain, &'a [Expr<'a>]),
    Quantified(Quantifier, &'a [Binder<'a>], &'a Expr<'a>),
}

/// An infix operator that takes exactly two operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Binary {
    Equal,
    Unequal,
    Implies,
    ImpliedBy,
    Iff,
    Xor,
    Nor,
    Nand,
    /// `>`, in types.
    Arrow,
    /// `:` and `:=`, in `$let`.
    Typing,
    Assign,
}

impl Binary {
    pub fn is_logical(self) -> bool {
        !matches!(self, Self::Arrow | Self::Typing | Self::Assign)
    }
}

/// An operator that takes a list of operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Chain {
    Or,
    And,
    /// `*`, in types.
    Product,
    /// `@`: a function, then its arguments.
    Apply,
    Tuple,
}

/// A connective or an equality sign, while its operands are still being read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Infix {
    Binary(Binary),
    Chain(Chain),
}

/// An operator that binds variables.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Quantifier {
    Forall,
    Exists,
    /// `!>`, in types.
    Pi,
    /// `^`, `@+` and `@-`, which make terms.
    Lambda,
    Choice,
    Description,
}

/// A bound variable, with its sort if that is written.
#[derive(Clone, Copy)]
pub(crate) struct Binder<'a> {
    pub name: &'a str,
    pub sort: Option<&'a Expr<'a>>,
}

impl Binder<'_> {
    pub fn binds_sort(&self) -> bool {
        self.sort
            .is_some_and(|sort| matches!(sort.kind, ExprKind::Apply("$tType", [])))
    }
}

/// A term of an annotation.
#[derive(Clone, Copy)]
pub(crate) enum General<'a> {
    /// A word, variable, number or distinct object, with its arguments if it has any.
    Apply(&'a str, &'a [General<'a>]),
    List(&'a [General<'a>]),
    Colon(&'a [General<'a>; 2]),
    /// `$fof(…)`, `$fot(…)` and the like.
    Formula(&'a str, &'a Body<'a>),
}

impl<'a> General<'a> {
    /// Its text, if it has no argument and no part.
    pub fn word(&self) -> Option<&'a str> {
        if let Self::Apply(name, []) = *self {
            Some(name)
        } else {
            None
        }
    }
}

/// The kind of an S-expression that is no list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Atom {
    Numeral,
    Decimal,
    /// `#b01` or `#xFF`.
    Bits,
    String,
    Keyword,
    /// A reserved word, too.
    Symbol,
    /// One between bars, which is never a reserved word.
    Quoted,
    /// A symbol only to Vampire, such as `x'` or `|a\|b|`.
    LooseSymbol,
    /// What Vampire passes over in an attribute or an option, such as `007` or `{a b}`.
    Opaque,
}

/// An [`Sexpr`] without its place in the text.
#[derive(Clone, Copy)]
pub(crate) enum SexprKind<'a> {
    /// A quoted symbol is without its bars.
    Atom(Atom, &'a str),
    List(&'a [Sexpr<'a>]),
}

/// An S-expression of SMT-LIB.
#[derive(Clone, Copy)]
pub(crate) struct Sexpr<'a> {
    pub kind: SexprKind<'a>,
    pub span: Span,
}

//! The λΠ IR: all that a back end gets to see. `ir-specs/lpi.md` specifies it.

/// What is known of a script before its first command.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Script {
    pub uses_excluded_middle: bool,
    pub uses_choice: bool,
    pub uses_sort_choice: bool,
    /// Some disjunction is proved from its unfolding, which is classical where `or` is the usual one.
    pub folds_disjunctions: bool,
    /// Spaces that only help a reader should be left out.
    pub compact: bool,
}

/// A name for the whole script: unique, and legal under the back end's [`Naming`](super::Naming).
#[derive(Clone, Copy, Debug)]
pub struct Global<'a> {
    pub name: &'a str,
    pub role: Role,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// A sort constructor of the problem.
    Sort,
    /// A function or predicate of the problem.
    Symbol,
    /// An input formula, assumed.
    Axiom,
    /// A step that could not be proved, assumed.
    Hole,
    /// Has a body that the checker must be able to unfold.
    Definition,
    /// Has a body that is never needed again.
    Theorem,
}

#[derive(Clone, Copy, Debug)]
pub enum Command<'a> {
    Declare {
        global: Global<'a>,
        ty: Term<'a>,
    },
    /// A definition may lack a type if the checker can infer it.
    Define {
        global: Global<'a>,
        ty: Option<Term<'a>>,
        body: Term<'a>,
    },
    /// The last command: the theorem `qed`, of type `ty`. It proves `formula`, which `ty` only names.
    Qed {
        ty: Term<'a>,
        formula: Term<'a>,
        proof: Term<'a>,
    },
}

/// A bound variable. No two binders of one command have the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Var(pub u32);

#[derive(Clone, Copy, Debug)]
pub struct Binder<'a> {
    pub var: Var,
    pub ty: Option<Term<'a>>,
    pub body: Term<'a>,
}

#[derive(Clone, Copy, Debug)]
pub enum Term<'a> {
    Constant(Constant),
    Global(&'a Global<'a>),
    Var(Var),
    /// The function, then its arguments.
    Apply(&'a [Term<'a>]),
    Lambda(&'a Binder<'a>),
    /// Always has a type.
    Pi(&'a Binder<'a>),
    Arrow(&'a [Term<'a>; 2]),
    /// Marks where a rewrite rule of the prelude is used. A target that has the rules ignores it.
    Cast(&'a Cast<'a>),
}

/// The use of a rewrite rule on `Prf`. Those for `imp`, `not` and the universal quantifiers are not marked.
#[derive(Clone, Copy, Debug)]
pub struct Cast<'a> {
    pub rule: Rewrite,
    /// Empty for a target that has the rules. Otherwise the two halves of a conjunction or
    /// disjunction; the type and the predicate of an existential; or the type and the sides of an equation.
    pub operands: &'a [Term<'a>],
    pub proof: Term<'a>,
}

/// A rule on `Prf`, from left to right (unfold) or back (fold).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rewrite {
    UnfoldFalse,
    UnfoldAnd,
    FoldAnd,
    UnfoldOr,
    FoldOr,
    /// Also for `exists_poly`.
    UnfoldExists,
    FoldExists,
    UnfoldEq,
}

macro_rules! constants {
    ($($variant:ident $name:literal,)*) => {
        /// What the prelude provides. Each is always applied to all its arguments.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Constant {
            $(#[doc = concat!("`", $name, "`")] $variant,)*
        }

        impl Constant {
            pub const ALL: &[Constant] = &[$(Constant::$variant,)*];

            /// Its name in the Dedukti prelude. No global has this name.
            pub fn name(self) -> &'static str {
                match self {
                    $(Constant::$variant => $name,)*
                }
            }
        }
    };
}

constants! {
    Prop "Prop",
    Prf "Prf",
    Set "Set",
    El "El",
    Iota "iota",
    Inhabit "inhabit",
    True "true",
    False "false",
    Not "not",
    And "and",
    Or "or",
    Imp "imp",
    Iff "iff",
    Forall "forall",
    Exists "exists",
    ForallPoly "forall_poly",
    ExistsPoly "exists_poly",
    Eq "eq",
    Trivial "trivial",
    Refl "refl",
    Sym "sym",
    IffIntro "iff_intro",
    IffSplit "iff_split",
    Classical "classical",
    Choose "choose",
    Chosen "chosen",
    ChoosePoly "choose_poly",
    ChosenPoly "chosen_poly",
}

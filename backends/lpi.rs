//! The λΠ IR: all that a back end gets to see. `ir-specs/lpi.md` specifies it.

/// What is known of a script before its first command.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Script {
    /// It has [`Constant::Classical`].
    pub uses_excluded_middle: bool,
    /// It has [`Constant::Choose`] and [`Constant::Chosen`].
    pub uses_choice: bool,
    /// It has [`Constant::ChoosePoly`] and [`Constant::ChosenPoly`].
    pub uses_sort_choice: bool,
    /// It has [`Constant::ForallPoly`] or [`Constant::ExistsPoly`].
    pub uses_sort_quantifiers: bool,
    /// Whether it has the integers, the rationals and the reals.
    pub uses_numbers: [bool; 3],
    /// Whether it has arrays.
    pub uses_arrays: bool,
    /// It has [`BOOLEAN`], and may have a variable in the place of a formula.
    pub uses_boolean_sort: bool,
    /// It has [`ARROW`]. Such a script has [`BOOLEAN`], too.
    pub uses_function_sorts: bool,
    /// It has [`PROP_EXT`].
    pub uses_propositional_extensionality: bool,
    /// It has [`FUN_EXT`].
    pub uses_functional_extensionality: bool,
    /// Some disjunction is proved from its unfolding, which is classical where `or` is the usual
    /// one.
    pub folds_disjunctions: bool,
    /// Spaces that only help a reader should be left out.
    pub compact: bool,
}

/// A name for the whole script: unique, and legal under the back end's [`Naming`](super::Naming).
#[derive(Clone, Copy, Debug)]
pub struct Global<'a> {
    /// To be printed as it is.
    pub name: &'a str,
    /// What it names.
    pub role: Role,
}

/// What a [`Global`] is.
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

/// One item of a script.
#[derive(Clone, Copy, Debug)]
pub enum Command<'a> {
    /// A constant with no body.
    Declare {
        /// Its name.
        global: Global<'a>,
        /// Its type.
        ty: Term<'a>,
    },
    /// A definition may lack a type if the checker can infer it.
    Define {
        /// Its name.
        global: Global<'a>,
        /// Its type, if that has to be given.
        ty: Option<Term<'a>>,
        /// Its value or proof.
        body: Term<'a>,
    },
    /// The last command: the theorem `qed`, of type `ty`. It proves `formula`, which `ty` only
    /// names.
    Qed {
        /// `Prf conjecture`, or `Prf false`.
        ty: Term<'a>,
        /// The conjecture in full, or `false`.
        formula: Term<'a>,
        /// A term of type `ty`.
        proof: Term<'a>,
    },
}

/// A bound variable. No two binders of one command have the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Var(pub u32);

/// A λ or a Π.
#[derive(Clone, Copy, Debug)]
pub struct Binder<'a> {
    /// What it binds.
    pub var: Var,
    /// The type of the variable, unless the checker can infer it.
    pub ty: Option<Term<'a>>,
    /// The scope of the variable.
    pub body: Term<'a>,
}

/// A term or a type.
#[derive(Clone, Copy, Debug)]
pub enum Term<'a> {
    /// From the prelude.
    Constant(Constant),
    /// From an earlier command.
    Global(&'a Global<'a>),
    /// From an enclosing binder.
    Var(Var),
    /// The function, then its arguments.
    Apply(&'a [Term<'a>]),
    /// A function.
    Lambda(&'a Binder<'a>),
    /// Always has a type.
    Pi(&'a Binder<'a>),
    /// A function type: the domain, then the codomain.
    Arrow(&'a [Term<'a>; 2]),
    /// Marks where a rewrite rule of the prelude is used. A target that has the rules ignores it.
    Cast(&'a Cast<'a>),
}

/// The use of a rewrite rule on `Prf`. Those for `imp`, `not` and the universal quantifiers are not
/// marked.
#[derive(Clone, Copy, Debug)]
pub struct Cast<'a> {
    /// The rule and its direction.
    pub rule: Rewrite,
    /// Empty for a target that has the rules. Otherwise the two halves of a conjunction or
    /// disjunction; the type and the predicate of an existential; or the type and the sides of an
    /// equation.
    pub operands: &'a [Term<'a>],
    /// The term whose type is rewritten.
    pub proof: Term<'a>,
}

/// A rule on `Prf`, from left to right (unfold) or back (fold).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rewrite {
    /// To a proof of anything.
    UnfoldFalse,
    /// To the eliminator of a conjunction.
    UnfoldAnd,
    /// From that.
    FoldAnd,
    /// To a refutation of both negated operands.
    UnfoldOr,
    /// From that.
    FoldOr,
    /// Also for `exists_poly`.
    UnfoldExists,
    /// From the eliminator of an existential.
    FoldExists,
    /// To Leibniz equality.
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
            /// Every constant.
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

/// What a command about numbers stands for, in case the target has its own. A domain is `int`,
/// `rat` or `real`.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Arithmetic<'a> {
    /// The sort of this domain.
    Sort(&'a str),
    /// The domain of its arguments, and its TPTP name without the `$`. `bit0` is `2x`, and `bit1`
    /// is `2x + 1`.
    Operator(&'a str, &'a str),
    /// Its domain, and its numerator and denominator in decimal.
    Numeral(&'a str, &'a str, &'a str),
    /// Its domain or its pair of domains, as in `int_real`, and its name.
    Law(&'a str, &'a str),
    /// A theorem that a numeral or an operator of this domain is what its command defines it as.
    Unfolding(&'a str),
}

/// A logic beyond first order, which a back end may [support](super::Backend::supports).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Logic {
    /// Formulas are terms: the prelude can give [`BOOLEAN`] and [`PROP_EXT`].
    Fool,
    /// So are functions: it can give [`ARROW`] and [`FUN_EXT`].
    HigherOrder,
}

/// The sort whose elements are the formulas. Like the globals below it belongs to the prelude, and
/// no other name can be spelt like it.
pub const BOOLEAN: Global<'static> = Global {
    name: "Boolean",
    role: Role::Definition,
};
/// `Arrow a b` is the sort of the functions from `El a` to `El b`.
pub const ARROW: Global<'static> = Global {
    name: "Arrow",
    role: Role::Definition,
};
/// `PropExt p q` takes proofs that each implies the other, and proves them equal.
pub const PROP_EXT: Global<'static> = Global {
    name: "PropExt",
    role: Role::Axiom,
};
/// `FunExt a b f g` takes a proof that `f x = g x` for all `x`, and proves `f = g`.
pub const FUN_EXT: Global<'static> = Global {
    name: "FunExt",
    role: Role::Axiom,
};
/// `SortIntro p` takes a function from each sort `a` to a proof of `p a`, and proves
/// `forall_poly p`.
pub const SORT_INTRO: Global<'static> = Global {
    name: "SortIntro",
    role: Role::Axiom,
};
/// `SortElim p` turns a proof of `forall_poly p` into such a function.
pub const SORT_ELIM: Global<'static> = Global {
    name: "SortElim",
    role: Role::Axiom,
};

//! The symbols whose meaning is fixed.

use dashu_ratio::RBig;

/// What a symbol means before any axiom speaks of it.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Interpretation {
    /// An uninterpreted symbol: only axioms or a definition say what it means.
    Free,
    /// A `$` symbol of a theory that vdkc does not know. Nothing is assumed of it, but it has a
    /// meaning already, so no step may define it.
    Fixed,
    /// A constant in double quotes, which differs from each such constant of another name.
    DistinctObject,
    /// `$distinct`, which says that its arguments differ pairwise.
    Distinct,
    /// The sort `$int`, `$rat` or `$real`.
    Numbers(Domain),
    Numeral(Domain, RBig),
    /// An operator of arithmetic, on arguments of this domain.
    Operator(Domain, Operator),
    /// `$ite`, which takes a sort, a condition and two terms.
    Conditional,
    /// `@@-`, which takes a sort and a predicate. Nothing is assumed of it.
    Description,
    /// The sort, or a constructor, selector or tester, of a datatype.
    Data(Datatype, Part),
    Array(ArraySymbol),
}

impl Interpretation {
    /// Whether its meaning is the same for every problem.
    pub fn is_built_in(&self) -> bool {
        matches!(
            self,
            Self::Numbers(_)
                | Self::Numeral(..)
                | Self::Operator(..)
                | Self::Conditional
                | Self::Array(_)
        )
    }

    /// The datatype that the symbol belongs to, and its part in that.
    pub fn data(&self) -> Option<(Datatype, Part)> {
        if let Self::Data(datatype, part) = *self {
            Some((datatype, part))
        } else {
            None
        }
    }
}

/// Identifies an algebraic datatype. The sorts of its fields are in the types of its constructors.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Datatype {
    /// The serial number of a declared datatype, or the length of a tuple.
    pub number: usize,
    pub is_tuple: bool,
    /// How many it has.
    pub constructors: usize,
    /// If not, it is a codatatype, whose values may be infinite.
    pub is_inductive: bool,
}

/// A symbol of a datatype. Each takes the datatype's sort arguments first.
/// Constructors and fields go by position.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Part {
    Sort,
    Constructor(usize),
    /// For a constructor and one of its fields.
    Selector(usize, usize),
    /// The predicate that holds of the values of a constructor.
    Tester(usize),
}

/// A symbol of arrays. Each takes the sorts of indices and of elements first.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum ArraySymbol {
    Sort,
    Select,
    Store,
}

/// A kind of numbers. Each embeds in the later ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Domain {
    Int,
    Rat,
    Real,
}

impl Domain {
    pub const ALL: [Self; 3] = [Self::Int, Self::Rat, Self::Real];

    /// Its name in TPTP, without the `$`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Int => "int",
            Self::Rat => "rat",
            Self::Real => "real",
        }
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|domain| domain.name() == name)
    }

    /// The operator that converts a number to this domain.
    pub fn conversion(self) -> Operator {
        match self {
            Self::Int => Operator::ToInt,
            Self::Rat => Operator::ToRat,
            Self::Real => Operator::ToReal,
        }
    }
}

/// Declares `Operator` from a list of variants, each with its name and its arity.
macro_rules! operators {
    ($($variant:ident $name:literal $arity:literal,)*) => {
        /// TPTP's operators of arithmetic, and the binary digits `Bit0` and `Bit1`, in which
        /// numerals are spelt.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub(crate) enum Operator { $($variant,)* }

        impl Operator {
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

            /// Its name in TPTP, without the `$`.
            pub fn name(self) -> &'static str {
                match self { $(Self::$variant => $name,)* }
            }

            pub fn arity(self) -> usize {
                match self { $(Self::$variant => $arity,)* }
            }
        }
    };
}

operators! {
    Less "less" 2,
    Lesseq "lesseq" 2,
    Greater "greater" 2,
    Greatereq "greatereq" 2,
    IsInt "is_int" 1,
    IsRat "is_rat" 1,
    Sum "sum" 2,
    Uminus "uminus" 1,
    Difference "difference" 2,
    Product "product" 2,
    Quotient "quotient" 2,
    QuotientE "quotient_e" 2,
    QuotientT "quotient_t" 2,
    QuotientF "quotient_f" 2,
    RemainderE "remainder_e" 2,
    RemainderT "remainder_t" 2,
    RemainderF "remainder_f" 2,
    Abs "abs" 1,
    Floor "floor" 1,
    Ceiling "ceiling" 1,
    Truncate "truncate" 1,
    Round "round" 1,
    ToInt "to_int" 1,
    ToRat "to_rat" 1,
    ToReal "to_real" 1,
    Bit0 "bit0" 1,
    Bit1 "bit1" 1,
}

impl Operator {
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL
            .iter()
            .copied()
            .find(|operator| operator.name() == name)
    }

    /// The domain that it converts to, if it is a conversion.
    pub fn target(self) -> Option<Domain> {
        Domain::ALL
            .into_iter()
            .find(|domain| domain.conversion() == self)
    }

    /// Whether it converts from `source` to a larger domain.
    pub fn embeds(self, source: Domain) -> bool {
        self.target().is_some_and(|target| source < target)
    }

    /// The domain of its result, or none for a predicate.
    pub fn result(self, arguments: Domain) -> Option<Domain> {
        match self {
            Self::Less
            | Self::Lesseq
            | Self::Greater
            | Self::Greatereq
            | Self::IsInt
            | Self::IsRat => None,
            Self::Quotient => Some(arguments.max(Domain::Rat)),
            _ => self.target().or(Some(arguments)),
        }
    }
}

//! The symbols whose meaning is fixed.

use dashu_ratio::RBig;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Interpretation {
    /// Axioms or a definition say what the symbol means.
    Free,
    /// Something that vdkc knows nothing about does, so no step may define it.
    Fixed,
    /// It differs from every other object of another name.
    DistinctObject,
    /// It says that its arguments differ pairwise.
    Distinct,
    /// The sort of these numbers.
    Numbers(Domain),
    Numeral(Domain, RBig),
    /// The domain is that of the arguments.
    Operator(Domain, Operator),
    /// `$ite`, which takes a sort, a condition and two terms.
    Conditional,
    /// `@@-`, which takes a sort and a predicate. Nothing is assumed of it.
    Description,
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

    pub fn data(&self) -> Option<(Datatype, Part)> {
        if let Self::Data(datatype, part) = *self {
            Some((datatype, part))
        } else {
            None
        }
    }
}

/// The types of its constructors say the rest.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Datatype {
    /// It tells declared ones apart. For tuples it is their length.
    pub number: usize,
    pub is_tuple: bool,
    pub constructors: usize,
    /// If not, it is a codatatype, whose values may be infinite.
    pub is_inductive: bool,
}

/// A symbol of a datatype. Each takes the datatype's sorts first. Constructors and fields go by position.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Part {
    Sort,
    Constructor(usize),
    Selector(usize, usize),
    Tester(usize),
}

/// Each takes the sorts of indices and of elements first.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum ArraySymbol {
    Sort,
    Select,
    Store,
}

/// Each embeds in the later ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Domain {
    Int,
    Rat,
    Real,
}

impl Domain {
    pub const ALL: [Self; 3] = [Self::Int, Self::Rat, Self::Real];

    /// TPTP's, without the `$`.
    pub fn name(self) -> &'static str {
        ["int", "rat", "real"][self as usize]
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|domain| domain.name() == name)
    }

    pub fn conversion(self) -> Operator {
        [Operator::ToInt, Operator::ToRat, Operator::ToReal][self as usize]
    }
}

macro_rules! operators {
    ($($variant:ident $name:literal $arity:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub(crate) enum Operator { $($variant,)* }

        impl Operator {
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

            /// TPTP's, without the `$`.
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
    Less "less" 2, Lesseq "lesseq" 2, Greater "greater" 2, Greatereq "greatereq" 2, IsInt "is_int" 1, IsRat "is_rat" 1,
    Sum "sum" 2, Uminus "uminus" 1, Difference "difference" 2, Product "product" 2, Quotient "quotient" 2,
    QuotientE "quotient_e" 2, QuotientT "quotient_t" 2, QuotientF "quotient_f" 2,
    RemainderE "remainder_e" 2, RemainderT "remainder_t" 2, RemainderF "remainder_f" 2,
    Abs "abs" 1, Floor "floor" 1, Ceiling "ceiling" 1, Truncate "truncate" 1, Round "round" 1,
    ToInt "to_int" 1, ToRat "to_rat" 1, ToReal "to_real" 1,
    Bit0 "bit0" 1, Bit1 "bit1" 1,
}

impl Operator {
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL
            .iter()
            .copied()
            .find(|operator| operator.name() == name)
    }

    /// The domain that it converts to.
    pub fn target(self) -> Option<Domain> {
        Domain::ALL
            .into_iter()
            .find(|domain| domain.conversion() == self)
    }

    /// Whether it converts from `source` to a larger domain.
    pub fn embeds(self, source: Domain) -> bool {
        self.target().is_some_and(|target| source < target)
    }

    /// None for a predicate.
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

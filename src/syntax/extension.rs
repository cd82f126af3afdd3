//! The forms to which no standard gives a meaning, and which are read as Vampire reads them.

use std::collections::BTreeSet;

/// A form that a problem may have although its language lacks it. `docs/problem.md` says what each
/// means.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Extension {
    ConnectivesWithoutBrackets,
    SideWithoutBrackets,
    ApplicationWithoutBrackets,
    TypesWithoutBrackets,
    Characters,
    Escapes,
    Words,
    Arrays,
    UndefinedWords,
    Overloading,
    Directives,
    // Those of SMT-LIB, which are in `docs/smtlib.md`.
    FirstQuery,
    LevelsWithoutCount,
    LateLogic,
    TheoryOutsideLogic,
    IntegersAsReals,
    AssertNot,
    AssertClaim,
    AssertSynth,
    ColorSymbol,
    Codatatypes,
    BareConstructors,
    LooseSymbols,
    IdleLabels,
    LooseAttributes,
    EmptyBindings,
    BracketsWithoutArguments,
    SortOfApplication,
    OneOperand,
}

/// Those that a problem uses.
pub(crate) type Extensions = BTreeSet<Extension>;

impl Extension {
    /// Whether another prover may take other formulas from a problem that has it.
    pub fn may_be_read_otherwise(self) -> bool {
        matches!(
            self,
            Self::ConnectivesWithoutBrackets
                | Self::SideWithoutBrackets
                | Self::Characters
                | Self::Escapes
                | Self::Words
                | Self::Arrays
                | Self::UndefinedWords
                | Self::Overloading
                | Self::FirstQuery
                | Self::LooseSymbols
                | Self::IdleLabels
        )
    }

    /// How the report names it.
    pub fn phrase(self) -> &'static str {
        match self {
            Self::ConnectivesWithoutBrackets => "connectives without brackets",
            Self::SideWithoutBrackets => "a side of an equation without brackets",
            Self::ApplicationWithoutBrackets => "an application without brackets",
            Self::TypesWithoutBrackets => "a type without brackets",
            Self::Characters => "`$` inside a name, or `_` before one",
            Self::Escapes => "a backslash that escapes nothing",
            Self::Words => "Vampire's own `$` words",
            Self::Arrays => "arrays in TPTP",
            Self::UndefinedWords => "a `$` word as an ordinary symbol",
            Self::Overloading => "a name used with another arity or kind than its type has",
            Self::Directives => "`vampire` directives",
            Self::FirstQuery => "assertions and queries after the first `check-sat` are skipped",
            Self::LevelsWithoutCount => "`push` or `pop` without a count",
            Self::LateLogic => "`set-logic` after other commands",
            Self::TheoryOutsideLogic => "a theory that the logic lacks",
            Self::IntegersAsReals => "integers in place of reals",
            Self::AssertNot => "`assert-not`",
            Self::AssertClaim => "`assert-claim`",
            Self::AssertSynth => "`assert-synth`",
            Self::ColorSymbol => "`color-symbol`",
            Self::Codatatypes => "`declare-codatatypes`",
            Self::BareConstructors => "constructors declared without brackets",
            Self::LooseSymbols => "symbols with characters or words that SMT-LIB reserves",
            Self::IdleLabels => "`:named` labels that define nothing",
            Self::LooseAttributes => "annotations that are not attributes",
            Self::EmptyBindings => "empty lists of variables or declarations",
            Self::BracketsWithoutArguments => "brackets around a name without arguments",
            Self::SortOfApplication => "`as` around an application",
            Self::OneOperand => "`and` or `or` of one operand",
        }
    }
}

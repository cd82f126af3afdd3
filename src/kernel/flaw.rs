//! What the verifier says of a proof that it rejects: which part does not fit, and what was
//! expected there.

use super::proof::Rule;
use super::store::Terms;
use super::term::{SymbolId, Term};
use std::fmt;

/// The part of an inference or of a program that does not fit. Positions count from 0.
#[derive(Clone, Copy)]
pub(super) enum Subject {
    Conclusion,
    Premise(usize),
    /// One of the terms that the rule puts in for variables.
    Value(usize),
    Motive,
    Hypothesis,
    Variable,
    Definition(SymbolId),
    Goal,
    Axiom,
    Supposition,
    Statement,
    LastFact,
}

/// What the subject should be.
#[derive(Clone, Copy)]
pub(super) enum Expected<'a> {
    Exactly(Term<'a>),
    /// This term, up to definitions and β.
    ConvertibleTo(Term<'a>),
    OfSort(Term<'a>),
    /// Words that complete "should be".
    Described(&'static str),
}

/// A flaw whose terms have not been written out, so that a check which succeeds makes no text.
#[derive(Clone, Copy)]
pub(super) struct Mismatch<'a> {
    subject: Subject,
    found: Term<'a>,
    expected: Expected<'a>,
}

pub(super) type Checked<'a, T = ()> = Result<T, Mismatch<'a>>;

impl Subject {
    pub fn mismatch<'a>(self, found: Term<'a>, expected: Expected<'a>) -> Mismatch<'a> {
        Mismatch {
            subject: self,
            found,
            expected,
        }
    }

    /// That the subject, which is `found`, should be as the `description` says.
    pub fn is_not<'a>(self, found: Term<'a>, description: &'static str) -> Mismatch<'a> {
        self.mismatch(found, Expected::Described(description))
    }

    /// Fails with `is_not` unless the description `holds`.
    #[inline]
    pub fn ensure<'a>(
        self,
        found: Term<'a>,
        holds: bool,
        description: &'static str,
    ) -> Checked<'a> {
        if holds {
            Ok(())
        } else {
            Err(self.is_not(found, description))
        }
    }

    #[inline]
    pub fn ensure_equal<'a>(self, found: Term<'a>, expected: Term<'a>) -> Checked<'a> {
        if found == expected {
            Ok(())
        } else {
            Err(self.mismatch(found, Expected::Exactly(expected)))
        }
    }

    fn show(self, terms: &Terms<'_>) -> String {
        match self {
            Self::Conclusion => "the conclusion".to_owned(),
            Self::Premise(position) => format!("premise {}", position + 1),
            Self::Value(position) => format!("value {}", position + 1),
            Self::Motive => "the motive".to_owned(),
            Self::Hypothesis => "the hypothesis".to_owned(),
            Self::Variable => "the variable".to_owned(),
            Self::Definition(symbol) => format!("the definition of {}", terms.symbol(symbol).name),
            Self::Goal => "the goal".to_owned(),
            Self::Axiom => "the axiom".to_owned(),
            Self::Supposition => "the supposition".to_owned(),
            Self::Statement => "the statement".to_owned(),
            Self::LastFact => "the last fact".to_owned(),
        }
    }
}

impl<'a> Expected<'a> {
    fn show(self, terms: &Terms<'a>) -> String {
        match self {
            Self::Exactly(term) => format!("`{}`", terms.show_briefly(term)),
            Self::ConvertibleTo(term) => {
                format!("`{}` up to definitions and β", terms.show_briefly(term))
            }
            Self::OfSort(sort) => format!("a term of sort `{}`", terms.show_briefly(sort)),
            Self::Described(description) => description.to_owned(),
        }
    }
}

impl<'a> Mismatch<'a> {
    /// Writes the terms out.
    #[cold]
    pub fn explain(self, terms: &Terms<'a>) -> Flaw {
        let subject = self.subject.show(terms);
        let found = terms.show_briefly(self.found);
        let expected = self.expected.show(terms);
        Flaw::new(format!("{subject}, `{found}`, should be {expected}"))
    }
}

/// Why the verifier rejects a proof. It reads like this:
///
/// ```text
/// in step f7, rule apply: premise 2, `q(b)`, should be `q(a)`
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Flaw(Box<Details>);

/// Boxed, so that the result of each check fits in a register.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    step: Option<String>,
    rule: Option<&'static str>,
    reason: String,
}

impl Flaw {
    pub(super) fn new(reason: String) -> Self {
        Self(Box::new(Details {
            step: None,
            rule: None,
            reason,
        }))
    }

    pub(super) fn in_rule(mut self, rule: Rule<'_>) -> Self {
        self.0.rule = Some(rule.name());
        self
    }

    pub(super) fn in_step(mut self, step: &str) -> Self {
        self.0.step = Some(step.to_owned());
        self
    }
}

impl fmt::Display for Flaw {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Details { step, rule, reason } = &*self.0;
        match (step, rule) {
            (Some(step), Some(rule)) => write!(f, "in step {step}, rule {rule}: {reason}"),
            (Some(step), None) => write!(f, "in step {step}: {reason}"),
            (None, Some(rule)) => write!(f, "in rule {rule}: {reason}"),
            (None, None) => f.write_str(reason),
        }
    }
}

//! The two hypotheses that the walk works on at any time.

use std::ops::Index;

/// The formula of the step that a hypothesis comes from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Source {
    Premise,
    /// The negated conclusion.
    Conclusion,
}

impl Source {
    pub const PREMISE_FIRST: [Self; 2] = [Self::Premise, Self::Conclusion];
    pub const CONCLUSION_FIRST: [Self; 2] = [Self::Conclusion, Self::Premise];

    pub fn other(self) -> Self {
        match self {
            Self::Premise => Self::Conclusion,
            Self::Conclusion => Self::Premise,
        }
    }
}

/// A hypothesis from each source, or something about each, such as its shape.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Pair<T> {
    pub premise: T,
    pub conclusion: T,
}

impl<T: Copy> Pair<T> {
    pub fn new(premise: T, conclusion: T) -> Self {
        Self {
            premise,
            conclusion,
        }
    }

    /// The pair that has `own` from `source`, and `opposite` from the other source.
    pub fn from_source(source: Source, own: T, opposite: T) -> Self {
        match source {
            Source::Premise => Self::new(own, opposite),
            Source::Conclusion => Self::new(opposite, own),
        }
    }

    /// The same pair, with `value` in place of what it has from `source`.
    pub fn with(self, source: Source, value: T) -> Self {
        Self::from_source(source, value, self[source.other()])
    }

    pub fn both(self) -> [T; 2] {
        [self.premise, self.conclusion]
    }

    pub fn map<U: Copy>(self, mut function: impl FnMut(T) -> U) -> Pair<U> {
        Pair::new(function(self.premise), function(self.conclusion))
    }

    pub fn any(self, mut test: impl FnMut(T) -> bool) -> bool {
        test(self.premise) || test(self.conclusion)
    }

    pub fn all(self, mut test: impl FnMut(T) -> bool) -> bool {
        test(self.premise) && test(self.conclusion)
    }
}

impl<T> Index<Source> for Pair<T> {
    type Output = T;

    fn index(&self, source: Source) -> &T {
        match source {
            Source::Premise => &self.premise,
            Source::Conclusion => &self.conclusion,
        }
    }
}

//! The values of ground terms, and the names that stand for values.

use fastrand::Rng;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sort {
    Bool,
    Int,
    Real,
    /// Of integers.
    List,
}

#[derive(Clone, PartialEq, PartialOrd)]
pub enum Value {
    Bool(bool),
    Int(i64),
    /// A small number over a small power of two, so that arithmetic on it is exact.
    Real(f64),
    List(Vec<i64>),
}

impl Value {
    pub fn sort(&self) -> Sort {
        match self {
            Self::Bool(_) => Sort::Bool,
            Self::Int(_) => Sort::Int,
            Self::Real(_) => Sort::Real,
            Self::List(_) => Sort::List,
        }
    }
}

/// The text of a term, and the value that the language's standard gives it.
#[derive(Clone)]
pub struct Term {
    pub text: String,
    pub value: Value,
}

impl Term {
    pub fn truth(&self) -> bool {
        let Value::Bool(truth) = self.value else {
            panic!("{} is no formula", self.text)
        };
        truth
    }

    pub fn integer(&self) -> i64 {
        let Value::Int(integer) = self.value else {
            panic!("{} is no integer", self.text)
        };
        integer
    }

    pub fn real(&self) -> f64 {
        let Value::Real(real) = self.value else {
            panic!("{} is no real", self.text)
        };
        real
    }

    pub fn list(&self) -> &[i64] {
        let Value::List(list) = &self.value else {
            panic!("{} is no list", self.text)
        };
        list
    }
}

impl std::fmt::Display for Term {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.text)
    }
}

pub fn joined(terms: &[Term], separator: &str) -> String {
    Vec::from_iter(terms.iter().map(|term| term.text.as_str())).join(separator)
}

pub fn all_differ(terms: &[Term]) -> bool {
    (0..terms.len()).all(|second| {
        terms[..second]
            .iter()
            .all(|first| first.value != terms[second].value)
    })
}

pub fn pick<T: Clone>(rng: &mut Rng, options: &[T]) -> T {
    options[rng.usize(..options.len())].clone()
}

/// Two different ones.
pub fn pick_two(rng: &mut Rng, names: &[&'static str]) -> [&'static str; 2] {
    let first = rng.usize(..names.len());
    let second = (first + rng.usize(1..names.len())) % names.len();
    [names[first], names[second]]
}

#[derive(Clone, Default)]
pub struct Scope(Vec<(&'static str, Value)>);

impl Scope {
    /// The new name hides an earlier one.
    pub fn with(&self, name: &'static str, value: Value) -> Self {
        let others = self.0.iter().filter(|(other, _)| *other != name).cloned();
        Self(others.chain([(name, value)]).collect())
    }

    pub fn any_name(&self, rng: &mut Rng, sort: Sort) -> Option<Term> {
        let fitting: Vec<_> = self
            .0
            .iter()
            .filter(|(_, value)| value.sort() == sort)
            .collect();
        let (name, value) = rng.choice(fitting)?;
        Some(Term {
            text: (*name).to_owned(),
            value: value.clone(),
        })
    }
}

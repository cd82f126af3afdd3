//! The sorts whose elements a proof may count, whether or not the problem's logic has them.

use super::super::choices::Choices;
use super::super::problem::{Logic, Problem};
use super::super::proof::Proof;
use super::super::sizes::numbered;

pub struct Sort {
    pub name: String,
    /// Terms that differ if the theories are right. For a finite sort of a theory, these are all
    /// its values.
    pub values: Vec<String>,
}

impl Sort {
    pub fn new(name: &str, values: &[&str]) -> Self {
        Self {
            name: name.to_owned(),
            values: values.iter().map(|&value| value.to_owned()).collect(),
        }
    }

    /// A sort of which no theory speaks, with constants that pass for its constructors.
    pub fn with_constants(name: &str, proof: &mut Proof, choices: &mut Choices<'_>) -> Self {
        let values = numbered("value", 1 + choices.below(2));
        values
            .iter()
            .for_each(|value| proof.declare(value, &[], name));
        Self {
            name: name.to_owned(),
            values,
        }
    }
}

const OF_THEORIES: &[(&str, &[&str])] = &[
    ("(Tuple)", &["(tuple)"]),
    ("Bool", &["true", "false"]),
    ("Int", &["0", "1", "2", "3"]),
    ("(Tuple (Tuple) (Tuple))", &["(tuple (tuple) (tuple))"]),
    (
        "(Tuple Bool (Tuple))",
        &["(tuple true (tuple))", "(tuple false (tuple))"],
    ),
    (
        "(Tuple Bool Bool)",
        &[
            "(tuple true true)",
            "(tuple true false)",
            "(tuple false true)",
            "(tuple false false)",
        ],
    ),
    ("Rat", &["0/1", "1/2", "1/1"]),
    (
        "(-> Bool Bool)",
        &["(lambda ((Z Bool)) true)", "(lambda ((Z Bool)) false)"],
    ),
    ("(-> Bool (Tuple))", &["(lambda ((Z Bool)) (tuple))"]),
];

const OF_DATATYPES: &[(&str, &[&str])] = &[
    ("unit", &["only"]),
    ("colour", &["red", "green"]),
    ("nat", &["zero", "(succ zero)"]),
];

/// No term is at hand for a value of these. Each has one or two elements, if the problem has them
/// at all.
const WITHOUT_VALUES: &[&str] = &["(Array Bool (Tuple))", "(Array (Tuple) Bool)"];
const WITHOUT_VALUES_IN_SMTLIB: &[&str] = &["cycle", "(Array Int unit)", "(Array unit colour)"];

pub fn any_sort(problem: &Problem, proof: &mut Proof, choices: &mut Choices<'_>) -> Sort {
    let is_smtlib = problem.logic == Logic::SmtLib;
    let listed = |(name, values): (&str, &[&str])| Sort::new(name, values);
    match choices.below(10) {
        0 | 1 => Sort::new(problem.carrier, &["a", "b"]),
        // This is the smallest sort, so it breaks the most.
        2 | 3 => listed(OF_THEORIES[0]),
        4 => {
            proof.declare("stranger", &[], "Type");
            Sort::with_constants("stranger", proof, choices)
        }
        5 => {
            let name = choices.pick(if is_smtlib {
                WITHOUT_VALUES_IN_SMTLIB
            } else {
                WITHOUT_VALUES
            });
            Sort::with_constants(name, proof, choices)
        }
        6 | 7 if is_smtlib => listed(choices.pick(OF_DATATYPES)),
        _ => sort_of_a_theory(choices),
    }
}

pub fn sort_of_a_theory(choices: &mut Choices<'_>) -> Sort {
    let (name, values) = choices.pick(OF_THEORIES);
    Sort::new(name, values)
}

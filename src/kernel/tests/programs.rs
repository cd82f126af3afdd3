//! What the verifier asks of definitions, axioms and the program as a whole.

use super::notation::{World, in_world};
use crate::kernel::{
    Definitions, Fact, Input, Justification, Law, Program, Sequent, TheoryAxiom, Verifier,
};

/// The verdict on a proof of `goal` from `axiom`, whose facts are written `kind statement`.
fn verdict(
    world: &World<'_>,
    definitions: &[(&str, &str)],
    [axiom, goal]: [&str; 2],
    facts: &[&str],
) -> Result<(), &'static str> {
    let sequent = Sequent {
        axioms: vec![Input {
            name: "",
            formula: world.term(axiom),
        }],
        goal: (!goal.is_empty()).then(|| world.term(goal)),
    };
    let fact = |text: &&str| {
        let (statement, justification) = match text.split_once(' ').unwrap() {
            ("axiom", formula) => (world.term(formula), Justification::Axiom(0)),
            ("suppose", formula) => (world.term(formula), Justification::Supposition),
            ("law", formula) => (
                world.term(formula),
                Justification::Theory(TheoryAxiom::Law(&Law::all()[0])),
            ),
            ("hole", formula) => (world.term(formula), Justification::Hole),
            (statement, proof) => (
                world.term(statement),
                Justification::Proof(world.proof(proof)),
            ),
        };
        Fact {
            step: "",
            auxiliary: false,
            statement,
            justification,
        }
    };
    let bodies = definitions
        .iter()
        .map(|(name, body)| (world.symbol(name), world.term(body)))
        .collect();
    let program = Program {
        definitions: Definitions { bodies },
        facts: facts.iter().map(fact).collect(),
        is_optimised: false,
    };
    Verifier::new(world.terms).program(&sequent, &program)
}

#[test]
fn a_definition_is_closed_well_sorted_and_not_circular() {
    in_world(|world| {
        for (definitions, expected) in [
            (
                &[("a", "b"), ("p", "(r #0 a)"), ("nil", "(some (list #0))")][..],
                Ok(()),
            ),
            (
                &[("p", "(r #0 a)"), ("a", "b")],
                Err("a definition is circular"),
            ),
            (&[("p", "(not (p #0))")], Err("a definition is circular")),
            (
                &[("A", "(= nat z z)"), ("nat", "i")],
                Err("a definition is circular"),
            ),
            (
                &[("z", "(some nat)"), ("nat", "i")],
                Err("a definition is circular"),
            ),
            (&[("a", "x")], Err("a definition is not closed")),
            (&[("p", "(r #0 #1)")], Err("a definition is ill sorted")),
            (&[("a", "z")], Err("a definition is ill sorted")),
            (&[("A", "(p z)")], Err("a definition is ill sorted")),
            (&[("1", "z")], Err("a symbol of a theory is redefined")),
        ] {
            assert_eq!(
                verdict(world, definitions, ["false", ""], &["axiom false"]),
                expected,
                "{definitions:?}"
            );
        }
    });
}

#[test]
fn the_facts_refute_the_sequent() {
    const REFUTATION: [&str; 3] = [
        "axiom A",
        "suppose (not A)",
        "false (apply false (fact (not A) 1) (fact A 0))",
    ];
    in_world(|world| {
        for (definitions, sequent, facts, expected) in [
            (&[][..], ["A", "A"], &REFUTATION[..], Ok(())),
            (
                &[],
                ["B", "A"],
                &REFUTATION,
                Err("an axiom is not the sequent's"),
            ),
            (
                &[],
                ["A", "B"],
                &REFUTATION,
                Err("the supposition is not the negated goal"),
            ),
            (
                &[],
                ["A", ""],
                &["suppose false"],
                Err("the supposition is not the negated goal"),
            ),
            (
                &[],
                ["A", "A"],
                &REFUTATION[..2],
                Err("the last fact is not falsum"),
            ),
            (
                &[("A", "true")],
                ["A", "A"],
                &REFUTATION,
                Err("the goal has a defined symbol"),
            ),
            (
                &[("A", "false")],
                ["A", ""],
                &["axiom A"],
                Err("an axiom has a defined symbol"),
            ),
            (
                &[],
                ["false", "(p z)"],
                &["axiom false"],
                Err("the goal is not a closed formula"),
            ),
            (
                &[],
                ["(p z)", ""],
                &["axiom (p z)"],
                Err("a statement is ill sorted"),
            ),
            (
                &[],
                ["A", ""],
                &["law false"],
                Err("a principle is misstated"),
            ),
            (
                &[],
                ["A", ""],
                &["hole (p x)"],
                Err("a statement is not closed"),
            ),
            (
                &[],
                ["A", ""],
                &["axiom A", "false (fact A 0)"],
                Err("a proof concludes something else than its statement"),
            ),
        ] {
            assert_eq!(
                verdict(world, definitions, sequent, facts),
                expected,
                "{sequent:?} {facts:?}"
            );
        }
    });
}

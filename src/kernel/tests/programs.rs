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
) -> Result<(), String> {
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
            step: "s",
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
    Verifier::new(world.terms)
        .program(&sequent, &program)
        .map_err(|flaw| flaw.to_string())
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
                Err(
                    "the definition of p, `r(Y0,a)`, should be free of itself and of later definitions",
                ),
            ),
            (
                &[("p", "(not (p #0))")],
                Err(
                    "the definition of p, `~p(Y0)`, should be free of itself and of later definitions",
                ),
            ),
            (
                &[("A", "(= nat z z)"), ("nat", "i")],
                Err(
                    "the definition of A, `z = z`, should be free of itself and of later definitions",
                ),
            ),
            (
                &[("z", "(some nat)"), ("nat", "i")],
                Err(
                    "the definition of z, `$inhabitant(nat)`, should be free of itself and of later definitions",
                ),
            ),
            (
                &[("a", "x")],
                Err("the definition of a, `X0`, should be closed"),
            ),
            (
                &[("p", "(r #0 #1)")],
                Err("the definition of p, `r(Y0,Y0)`, should be of the symbol's sort"),
            ),
            (
                &[("a", "z")],
                Err("the definition of a, `z`, should be of the symbol's sort"),
            ),
            (
                &[("A", "(p z)")],
                Err("the definition of A, `p(z)`, should be of the symbol's sort"),
            ),
            (
                &[("1", "z")],
                Err("the definition of 1, `z`, should be left out, since the symbol is a theory's"),
            ),
        ] {
            assert_eq!(
                verdict(world, definitions, ["false", ""], &["axiom false"]),
                expected.map_err(str::to_owned),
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
                Err("in step s: the axiom, `A`, should be `B`"),
            ),
            (
                &[],
                ["A", "B"],
                &REFUTATION,
                Err("in step s: the supposition, `~A`, should be the negated goal"),
            ),
            (
                &[],
                ["A", ""],
                &["suppose false"],
                Err("in step s: the supposition, `$false`, should be the negated goal"),
            ),
            (
                &[],
                ["A", "A"],
                &REFUTATION[..2],
                Err("the last fact, `~A`, should be `$false`"),
            ),
            (
                &[("A", "true")],
                ["A", "A"],
                &REFUTATION,
                Err("the goal, `A`, should be free of defined symbols"),
            ),
            (
                &[("A", "false")],
                ["A", ""],
                &["axiom A"],
                Err("in step s: the axiom, `A`, should be free of defined symbols"),
            ),
            (
                &[],
                ["false", "(p z)"],
                &["axiom false"],
                Err("the goal, `p(z)`, should be a well-sorted formula"),
            ),
            (
                &[],
                ["(p z)", ""],
                &["axiom (p z)"],
                Err("in step s: the statement, `p(z)`, should be a well-sorted formula"),
            ),
            (
                &[],
                ["A", ""],
                &["law false"],
                Err(
                    "in step s: the statement, `$false`, should be `! [Y0: $int, Y1: $int] : $sum(Y0,Y1) = $sum(Y1,Y0)`",
                ),
            ),
            (
                &[],
                ["A", ""],
                &["hole (p x)"],
                Err("in step s: the statement, `p(X0)`, should be closed"),
            ),
            (
                &[],
                ["A", ""],
                &["axiom A", "false (fact A 0)"],
                Err("in step s: the conclusion, `A`, should be `$false`"),
            ),
        ] {
            assert_eq!(
                verdict(world, definitions, sequent, facts),
                expected.map_err(str::to_owned),
                "{sequent:?} {facts:?}"
            );
        }
    });
}

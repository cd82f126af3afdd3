//! What the hash of a formula ignores, and what it notices.

use super::invariant::invariant_hash;
use crate::graph::{Extent, build};
use crate::kernel::{self, Terms};
use crate::problem::Signature;
use crate::source::Source;
use crate::syntax::{Arenas, parse_file};

/// Whether two formulas have one hash.
fn same(left: &str, right: &str) -> bool {
    let text = format!(
        "tff(s, type, s: $tType). tff(u, type, u: !>[A: $tType]: (A > $o)).
        tff(v, type, v: !>[A: $tType]: (A > $o)). tff(w, type, w: !>[A: $tType, B: $tType, C: $tType]: (C > $o)).
        tff(a, axiom, {left}). tff(b, axiom, {right}). tff(c, plain, $false, inference(r,[],[a,b]))."
    );
    let source = Source::new("test", text).unwrap();
    let arenas = Arenas::default();
    let term_arenas = kernel::Arenas::default();
    let terms = Terms::new(&term_arenas);
    let graph = build(
        &parse_file(&source, &arenas).unwrap(),
        Extent::Refutation,
        &Signature::default(),
        &terms,
    )
    .unwrap();
    let hashes: Vec<_> = graph
        .steps
        .node_weights()
        .filter_map(|step| Some(invariant_hash(&terms, step.formula?)))
        .collect();
    hashes[0] == hashes[1]
}

/// The clause with a literal `e(Xi,Xj)` for each edge of the cycles.
fn cycles(cycles: &[&[u32]]) -> String {
    let edges = cycles
        .iter()
        .flat_map(|cycle| cycle.iter().zip(cycle.iter().cycle().skip(1)));
    edges
        .map(|(from, to)| format!("e(X{from},X{to})"))
        .collect::<Vec<_>>()
        .join(" | ")
}

#[test]
fn what_vampires_parser_changes_is_ignored() {
    for (left, right) in [
        ("p | (q | r)", "r | q | p"),
        (
            "![X,Y]: (p(X) & f(X) = Y)",
            "![B: $i]: ![A]: (B = f(A) & p(A))",
        ),
        ("p(X,Y) | p(Y,Z) | $false", "![A,B,C]: (p(B,C) | p(A,B))"),
        ("p <= q", "q => p"),
        ("p | ~$true | p", "p"),
        ("f(X) = Y | Y = f(X)", "Y = f(X) | Y = f(X)"),
        ("$equal(a,b) & ~$false", "![X]: b = a"),
        ("p(-0, 2/4, 0.50)", "p(0, 1/2, 5e-1)"),
        ("p ~| q", "~(q | p)"),
        ("~ ~ ~ a = b", "b != a"),
        (
            "(?[X,Y]: (p(X) & p(Y))) <=> (?[X,Y]: q(X,Y))",
            "(?[X,Y]: q(Y,X)) <=> (?[X,Y]: (p(Y) & p(X)))",
        ),
        (
            "![A: $tType, B: $tType, X: A, Y: B]: (u(B,Y) | v(A,X))",
            "![S: $tType, U: S, T: $tType, V: T]: (v(T,V) | u(S,U))",
        ),
        ("![X]: (p(X) & ?[X]: q(X))", "![X]: (p(X) & ?[Y]: q(Y))"),
        (
            &cycles(&[&[1, 2, 3], &[4, 5, 6, 7, 8, 9]]),
            &cycles(&[&[1, 2, 3, 4, 5, 6], &[9, 8, 7]]),
        ),
    ] {
        assert!(same(left, right), "{left} and {right}");
    }
}

#[test]
fn a_change_of_meaning_is_noticed() {
    for (left, right) in [
        ("p => q", "q => p"),
        ("p | q", "p & q"),
        ("p | q", "p"),
        ("p(1)", "p(1.0)"),
        ("p & $false", "p"),
        ("p <=> q", "p <~> q"),
        ("p(a,b)", "p(b,a)"),
        ("p(X,Y)", "p(X,X)"),
        ("p(X) | q(Y)", "p(X) | q(X)"),
        ("![X]: ?[Y]: p(X,Y)", "?[Y]: ![X]: p(X,Y)"),
        ("![X]: ?[Y]: p(X,Y)", "![X]: ?[Y]: p(Y,X)"),
        ("~![X]: p(X)", "~p(X)"),
        ("(![X]: p(X)) => q(X)", "![X]: (p(X) => q(X))"),
        ("![X]: (p(X) & ?[X]: q(X))", "![X]: (p(X) & ?[Y]: q(X))"),
        ("![X: s, Y: s]: X = Y", "![X, Y]: X = Y"),
        (
            "![A: $tType, B: $tType, X: A]: w(A,B,A,X)",
            "![A: $tType, B: $tType, X: B]: w(A,B,B,X)",
        ),
    ] {
        assert!(!same(left, right), "{left} and {right}");
    }
}

#[test]
fn depth_does_not_overflow_the_stack() {
    let deep = format!("{}p(X){}", "(q & ~".repeat(50_000), ")".repeat(50_000));
    assert!(same(&deep, &deep.replace('X', "Y")));
}

//! A Rocq `qed` is a theorem that a Rocq user can apply, and it rests on no more than it needs.

use crate::compiled::{LEVELS, OPTIMISED, emit};
use crate::sketch::expand;

/// Has Rocq confirm that `qed` has exactly this statement, at both levels.
#[track_caller]
fn assert_states(sketch: &str, statement: &str) {
    for optimise in LEVELS {
        let compiled = emit(&expand(sketch), "rocq", optimise);
        compiled
            .followed_by(&format!("Check qed : {statement}.\n"))
            .assert_checks();
    }
}

/// Asserts the last parts of the names that `Print Assumptions qed` shows.
#[track_caller]
fn assert_assumes(sketch: &str, expected: &[&str]) {
    let folder = tempfile::tempdir().expect("a temporary folder");
    let file = folder.path().join("assumptions");
    let query = format!("Redirect \"{}\" Print Assumptions qed.\n", file.display());
    let compiled = emit(&expand(sketch), "rocq", OPTIMISED).followed_by(&query);
    for checker in compiled.checkers() {
        assert_eq!(checker.check(&compiled.script), Ok(()));
        let answer =
            std::fs::read_to_string(file.with_extension("out")).expect("Rocq has answered");
        assert_eq!(
            answer.contains("Closed under the global context"),
            expected.is_empty(),
            "{answer}"
        );
        let entries = answer
            .lines()
            .skip(1)
            .filter(|line| line.starts_with(char::is_alphabetic));
        let names = entries.filter_map(|line| line.split(' ').next()?.rsplit('.').next());
        let mut names = Vec::from_iter(names);
        names.sort_unstable();
        assert_eq!(names, expected, "{answer}");
    }
}

#[test]
fn a_refutation_of_clauses_assumes_nothing() {
    assert_assumes(
        "p(X) | a = X; ~p(b); b != a; a = b <- resolution 1 2; $false <- resolution 4 3",
        &[],
    );
}

#[test]
fn classical_logic_and_choice_are_the_standard_library_s() {
    let by_contradiction = "~~p; p <- conjecture; ~p <- negated_conjecture 2; p <- flattening 1";
    assert_assumes(
        &format!("{by_contradiction}; $false <- resolution 3 4"),
        &["classic"],
    );
    assert_assumes(
        "? [X] : p(X); ~p(X); p(sK0) <- skolemize 1 +sK0; $false <- resolution 3 2",
        &["classic", "constructive_indefinite_description"],
    );
}

#[test]
fn a_hole_shows_among_the_assumptions() {
    assert_assumes(
        "p; ~q; q <- guess 1; $false <- resolution 3 2",
        &["sorry_f3"],
    );
}

#[test]
fn a_sort_needs_no_inhabitant_if_the_proof_has_a_term() {
    assert_states(
        "type t: $tType; type c: t; type p: t > $o; ! [X: t] : p(X); ~p(c); $false <- resolution 1 2",
        "forall (t : Type) (p : t -> Prop) (c : t), (forall x, p x) -> ~ p c -> False",
    );
}

#[test]
fn only_the_sort_that_needs_an_inhabitant_asks_for_one() {
    assert_states(
        "type t: $tType; type u: $tType; type c: u; type r: (t * u) > $o
         ! [X: t, Y: u] : r(X,Y); ! [X: t] : ~r(X,c); $false <- resolution 1 2",
        "forall t : Type, t -> forall (u : Type) (r : t -> u -> Prop) (c : u),
         (forall x y, r x y) -> (forall x, ~ r x c) -> False",
    );
}

#[test]
fn a_polymorphic_theorem_applies_to_lists() {
    let proof = expand(
        "type seq: $tType > $tType; type has: !>[A: $tType]: ((A * seq(A)) > $o)
         type one: !>[A: $tType]: (A > seq(A)); type sK0: $tType; type sK1: sK0
         ! [A: $tType, X: A] : has(A,X,one(A,X))
         ! [A: $tType, X: A] : ? [L: seq(A)] : has(A,X,L) <- conjecture
         ~ ! [A: $tType, X: A] : ? [L: seq(A)] : has(A,X,L) <- negated_conjecture 2
         ? [A: $tType, X: A] : ! [L: seq(A)] : ~has(A,X,L) <- ennf_transformation 3
         ! [L: seq(sK0)] : ~has(sK0,sK1,L) <- skolemize 4 +sK0 +sK1; $false <- resolution 1 5",
    );
    let goal = "From Coq Require List.
        Goal forall n : nat, exists l, List.In n l.
        Proof.
          refine (qed list List.In (fun _ x => cons x nil) _ (pointed nat 0)).
          intros A x. left. reflexivity.
        Qed.\n";
    emit(&proof, "rocq", OPTIMISED)
        .followed_by(goal)
        .assert_checks();
}

#[test]
fn functions_are_functions_and_booleans_are_propositions() {
    let sketch =
        "thf; type twice: ($i > $i) > $i > $i; type f: $i > $i; type keeps: ($i > $i) > $o > $o
        ! [F: $i > $i, B: $o] : (keeps @ (^[X: $i]: (F @ X)) @ B); ~ (keeps @ f @ (f = (twice @ f)))
        $false <- resolution 1 2";
    assert_states(
        sketch,
        "forall (iota : Type) (keeps : (iota -> iota) -> Prop -> Prop) (f : iota -> iota) (twice : (iota -> iota) -> iota -> iota),
         (forall g b, keeps (fun x => g x) b) -> ~ keeps f (f = twice f) -> False",
    );
    assert_assumes(sketch, &["classic", "functional_extensionality_dep"]);
}

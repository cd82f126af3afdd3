//! An Agda `qed` takes what the proof rests on as parameters, and no more.

use crate::compiled::{LEVELS, OPTIMISED, backend, compile, emit};
use crate::scale::join;
use crate::sketch::expand;

/// Has Agda confirm that `qed` has this type, at both levels.
#[track_caller]
fn assert_states(sketch: &str, statement: &str) {
    for optimise in LEVELS {
        let user = format!("Stated : {statement}\nStated = qed\n");
        emit(&expand(sketch), "agda", optimise)
            .followed_by(&user)
            .assert_checks();
    }
}

#[test]
fn a_refutation_of_clauses_takes_neither_the_excluded_middle_nor_an_inhabitant() {
    assert_states(
        "p(X) | X = a; ~p(b); b != a; b = a <- resolution 1 2; $false <- resolution 4 3",
        "(i : Set) (p : i → Set) (a b : i) → ((x : i) → p x ∨ (x ≡ a)) → ¬ p b → ¬ (b ≡ a) → ⊥",
    );
}

#[test]
fn choice_takes_the_excluded_middle_and_an_inhabitant() {
    assert_states(
        "? [X] : p(X); ~p(X); p(sK0) <- skolemize 1 +sK0; $false <- resolution 3 2",
        "((P : Set) → ¬ (¬ P) → P) → (i : Set) → i → (p : i → Set) → Σ i p → ((x : i) → ¬ p x) → ⊥",
    );
}

#[test]
fn a_hole_is_a_parameter() {
    assert_states(
        "p; $false <- guess 1",
        "(p : Set) → p → ((¬ p → ⊥) → ⊥) → ⊥",
    );
}

/// Has twice as many parameters as links, and three more.
fn implications(links: usize) -> String {
    let axioms = join(links, "; ", |at| format!("~p{at} | p{}", at + 1));
    let parents = join(links + 2, " ", |at| (at + 1).to_string());
    expand(&format!("p0; {axioms}; ~p{links}; $false <- rat {parents}"))
}

#[test]
fn many_parameters_are_the_fields_of_a_record() {
    let user = "Stated : Parameters1 → ⊥\nStated = qed\nFirst : (given : Parameters1) → Parameters1.p0 given\nFirst = Parameters1.ax_f1\n";
    emit(&implications(14), "agda", OPTIMISED)
        .followed_by(user)
        .assert_checks();
}

#[test]
fn very_many_parameters_are_spread_over_records() {
    let user = "Stated : (first : Parameters1) (second : Parameters2 first) → Parameters3 first second → ⊥\nStated = qed\n";
    emit(&implications(40), "agda", OPTIMISED)
        .followed_by(user)
        .assert_checks();
}

#[test]
fn a_deep_proof_is_cut_into_lemmas_sooner_than_for_dedukti() {
    let has_lemma = |target| {
        emit(&implications(40), target, OPTIMISED)
            .script
            .contains(" l1 : ")
    };
    assert!(has_lemma("agda") && !has_lemma("dk"));
}

#[test]
fn fool_and_thf_are_refused_by_name() {
    for (sketch, name) in [
        (
            "type p: $o > $o; p($true); ~p($true); $false <- resolution 1 2",
            "FOOL",
        ),
        (
            "thf; type f: $i > $i; f != f; $false <- trivial_inequality_removal 1",
            "THF",
        ),
    ] {
        let refusal = compile(&expand(sketch), backend("agda"), OPTIMISED)
            .err()
            .unwrap()
            .to_string();
        assert!(
            refusal.contains(name) && refusal.contains("agda"),
            "{refusal}"
        );
    }
}

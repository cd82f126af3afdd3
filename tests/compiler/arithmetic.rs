//! What scripts assume of numbers and of distinct objects.

use crate::compiled::{LEVELS, OPTIMISED, backend, compile_for, emit};
use crate::scale::{join, proved};
use crate::sketch::expand;
use std::collections::BTreeSet;

/// Theorems that between them need every law, and unfold every operator.
fn every_law() -> String {
    let mut sketch = "type c: $int; type q: $int > $o".to_owned();
    for (sort, zero, one, other) in [
        ("int", "0", "1", "7"),
        ("rat", "0/1", "1/1", "-7/3"),
        ("real", "0.0", "1.0", "-2.75"),
    ] {
        let division = |kind| {
            format!(
                "Y = {zero} | X = $sum($product(Y,$quotient_{kind}(X,Y)),$remainder_{kind}(X,Y))"
            )
        };
        let theorems = [
            "$product(X,$product(Y,$difference(Z,X))) = $difference($product(Z,$product(X,Y)),$product(X,$product(X,Y)))".to_owned(),
            "$less(X,Y) | $greater(X,Y) | X = Y".to_owned(),
            format!("$lesseq({zero},$product(X,X)) & $greatereq($abs(X),X)"),
            format!("$less($sum(X,{other}),X) | $less(X,$sum(X,{other}))"),
            "$lesseq($floor(X),$ceiling(X)) & $is_int($floor(X)) & $is_rat($to_real($to_rat(X)))".to_owned(),
            format!("($less(X,{zero}) | $lesseq($truncate(X),X)) & $less($round(X),$sum(X,{one}))"),
            format!("$lesseq($to_{sort}($to_int(X)),X) & (~$less(X,Y) | $less($to_real(X),$to_real(Y)))"),
            match sort {
                "int" => "Y = 0 | $product($quotient(X,Y),$to_rat(Y)) = $to_rat(X)".to_owned(),
                _ => format!("Y = {zero} | $product($quotient(X,Y),Y) = X"),
            },
            division("e"),
            division("t"),
            division("f"),
        ];
        theorems.iter().for_each(|theorem| {
            sketch +=
                &format!("\n! [X: ${sort}, Y: ${sort}, Z: ${sort}] : ({theorem}) <- tha_alasca")
        });
    }
    for (direction, range, step) in [("up", "~$less(X,c)", "1"), ("down", "~$less(c,X)", "-1")] {
        sketch += &format!(
            "\n(q(c) & ! [X: $int] : (q(X) => ({range} => q($sum(X,{step}))))) => ! [X: $int] : ({range} => q(X)) <- integer_induction_formula_({direction},_default_bound)"
        );
    }
    for theorem in [
        "$select(I,E,$store(I,E,A,X,V),X) = V",
        "$store(I,E,A,X,$select(I,E,A,X)) = A",
    ] {
        sketch += &format!(
            "\n! [I: $tType, E: $tType, A: 'Array'(I,E), X: I, V: E] : {theorem} <- tha_array"
        );
    }
    sketch
}

#[test]
fn every_checker_accepts_every_law_and_the_manual_lists_them() {
    let (text, manual) = (
        include_str!("../../src/kernel/theory/laws.txt"),
        include_str!("../../docs/trust.md"),
    );
    let mut all = BTreeSet::new();
    for line in text
        .lines()
        .filter(|line| !line.is_empty() && !line.starts_with('#'))
    {
        let [name, scopes, formula] = line.split('|').map(str::trim).collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        assert!(
            manual.contains(&format!("| `{name}` | {scopes} | `{formula}` |")),
            "docs/trust.md lacks {line}"
        );
        all.extend(scopes.split(' ').map(|scope| format!("law_{scope}_{name}")));
    }
    for law in [
        "int_induction_up",
        "int_induction_down",
        "array_stored",
        "array_kept",
        "array_extensionality",
    ] {
        assert!(
            manual.contains(&format!("| `law_{law}` |")),
            "docs/trust.md lacks {law}"
        );
        all.insert(format!("law_{law}"));
    }
    assert!(all.len() <= 80 && manual.contains(&format!("{} laws", all.len())));
    for language in ["dk", "lp", "rocq"] {
        let compiled = proved(&every_law(), language, OPTIMISED);
        assert_eq!(
            BTreeSet::from_iter(compiled.report.laws.iter().cloned()),
            all
        );
        let assumes_a_law = compiled
            .body()
            .lines()
            .any(|line| line.starts_with("Hypothesis law_"));
        assert!(!assumes_a_law);
        compiled.assert_checks_if_installed();
    }
}

#[test]
fn a_script_has_only_its_laws_and_they_are_always_the_same() {
    let compiled = proved(
        "type int_less: $int; $less(int_less,int_less); $false <- evaluation 1",
        "dk",
        OPTIMISED,
    );
    let laws = Vec::from_iter(
        compiled
            .body()
            .lines()
            .filter(|line| line.starts_with("law_")),
    );
    assert!(
        laws.len() == compiled.report.laws.len() && (1..12).contains(&laws.len()),
        "{laws:?}"
    );
    let other = proved(&every_law(), "dk", OPTIMISED);
    assert!(
        laws.iter().all(|law| other.body().contains(law)),
        "{laws:?}"
    );
    let no_step_of_arithmetic = proved(
        "type c: $int; $less(c,5); ~$less(c,5); $false <- resolution 1 2",
        "dk",
        OPTIMISED,
    );
    assert_eq!(no_step_of_arithmetic.report.laws, [""; 0]);
}

#[test]
fn a_thousand_objects_cost_one_fact_for_the_pair_that_is_used() {
    let objects = join(1000, ",", |at| format!("\"o{at}\""));
    let compiled = proved(
        &format!("p({objects}) | \"o3\" = \"o77\"; p({objects}) <- distinct_equality_removal 1"),
        "dk",
        OPTIMISED,
    );
    assert_eq!(compiled.report.data, ["data_distinct"]);
    compiled.assert_checks();
}

#[test]
fn the_conjunction_for_all_pairs_is_not_stated() {
    let pairs = join(30, " & ", |first| {
        join(first + 1, " & ", |second| {
            format!("\"o{}\" != \"o{second}\"", first + 1)
        })
    });
    let sketch = format!(
        "{pairs} <- distinctness_axiom; \"o9\" != \"o5\" <- cnf_transformation 1; \"o5\" = \"o9\"; $false <- resolution 2 3"
    );
    let compiled = proved(&sketch, "dk", OPTIMISED);
    assert_eq!(compiled.report.data.len(), 1);
    compiled.assert_checks();
}

#[test]
fn a_large_distinct_is_taken_from_the_problem() {
    let problem = |other: &str| {
        format!(
            "tff(group, axiom, $distinct({})). tff(input_1, axiom, c3 = {other}).",
            join(1000, ",", |at| format!("c{at}"))
        )
    };
    let proof = |other: &str| {
        expand(&format!(
            "c3 = {other}; $false <- distinct_equality_removal 1"
        ))
    };
    for (language, optimise) in ["dk", "rocq"].into_iter().zip(LEVELS) {
        let compiled = compile_for(
            Some(&problem("c77")),
            &proof("c77"),
            backend(language),
            optimise,
        )
        .unwrap();
        assert_eq!(
            (
                compiled.holes(),
                compiled.report.data.len(),
                compiled.report.axioms.len()
            ),
            (vec![], 1, 2)
        );
        assert!(compiled.body().len() < 150_000, "{}", compiled.body().len());
        compiled.assert_checks_if_installed();
    }
    assert_eq!(
        compile_for(Some(&problem("d")), &proof("d"), backend("dk"), OPTIMISED)
            .unwrap()
            .holes(),
        ["f2"]
    );
    assert_eq!(emit(&proof("c77"), "dk", OPTIMISED).holes(), ["f2"]);
}

#[test]
fn a_calculation_past_the_budget_is_a_hole_that_says_so() {
    let number = "7".repeat(5000);
    let compiled = emit(
        &expand(&format!(
            "type c: $int; $product({number},{number}) = 1; $false <- evaluation 1"
        )),
        "dk",
        OPTIMISED,
    );
    assert!(compiled.report.holes[0].warning.message.contains("budget"));
}

//! What keeps the scripts of large proofs small, and quick to check.

use crate::compiled::{Compiled, OPTIMISED, emit};
use crate::scale::{assert_near_linear, join, nest, proved};
use crate::sketch::expand;

const BACKENDS: [&str; 3] = ["dk", "lp", "rocq"];

/// Each test calls this for Dedukti, which always has a checker.
fn checked(sketch: &str, backend: &str) -> Compiled {
    let compiled = proved(sketch, backend, OPTIMISED);
    compiled.assert_checks_if_installed();
    compiled
}

/// The deepest nesting of brackets in the commands that start with one of `keywords`.
fn deepest(compiled: &Compiled, keywords: &[&str]) -> i32 {
    let commands = compiled
        .body()
        .lines()
        .filter(|line| keywords.iter().any(|keyword| line.starts_with(keyword)));
    let depths = commands.flat_map(str::chars).scan(0, |depth, character| {
        *depth += i32::from(character == '(') - i32::from(character == ')');
        Some(*depth)
    });
    depths.max().unwrap()
}

#[test]
fn what_a_branch_has_derived_is_not_derived_again() {
    let sketch = "p(X) | ~s; s; ~p(a) | q; ~p(a) | ~q; p(X) <- resolution 1 2; q <- resolution 5 3
        ~p(a) <- resolution 6 4; $false <- resolution 5 7";
    assert_eq!(checked(sketch, "dk").body().matches("ax_f1").count(), 2);
}

#[test]
fn a_split_that_is_used_once_is_not_stated() {
    let sketch = "p(X) | q(Y); ~p(a); ~q(b)
        spl0_1 <=> ! [X] : p(X) <- avatar_definition; spl0_2 <=> ! [Y] : q(Y) <- avatar_definition
        p(X) | ~spl0_1 <- avatar_component_clause 4; q(Y) | ~spl0_2 <- avatar_component_clause 5
        spl0_1 | spl0_2 <- avatar_split_clause 1 4 5; ~spl0_1 <- resolution 6 2; ~spl0_2 <- resolution 7 3
        $false <- avatar_sat_refutation 8 9 10";
    for backend in BACKENDS {
        let compiled = checked(sketch, backend);
        assert!(!compiled.body().contains("spl0_"), "{}", compiled.body());
    }
}

/// Every third literal is negative.
fn wide_clause(width: usize) -> String {
    let sign = |at: usize, [positive, negative]: [&'static str; 2]| {
        if at % 3 == 2 { negative } else { positive }
    };
    let clause = join(width, " | ", |at| {
        format!("{}p{at}(X)", sign(at, ["", "~"]))
    });
    let units = join(width, "; ", |at| format!("{}p{at}(a)", sign(at, ["~", ""])));
    format!(
        "{clause}; {units}; $false <- unit_resulting_resolution {}",
        join(width + 1, " ", |at| (at + 1).to_string())
    )
}

#[test]
fn a_target_that_needs_types_passes_a_wide_clause_by_lemmas() {
    for backend in BACKENDS {
        assert_eq!(
            checked(&wide_clause(30), backend).body().contains("or_pp"),
            backend != "dk"
        );
    }
}

#[test]
fn a_deep_refutation_is_cut_into_lemmas() {
    const LENGTH: usize = 2000;
    let links = join(LENGTH, "\n", |at| format!("~s{at} | s{}", at + 1));
    let sketch = format!(
        "s0; {links}; ~s{LENGTH}; $false <- rat {}",
        join(LENGTH + 2, " ", |at| (at + 1).to_string())
    );
    assert!(deepest(&checked(&sketch, "dk"), &["thm"]) < 300);
    assert!(deepest(&checked(&sketch, "lp"), &["opaque"]) < 100);
}

/// Each step propagates from another start to the end of the chain. The last one lacks the link
/// `omitted`.
fn repeated_propagation(length: usize, omitted: Option<usize>) -> String {
    let links = join(length, "\n", |at| format!("~s{at} | s{}", at + 1));
    let learnt = join(length, "\n", |at| {
        let start = length - 1 - at;
        let cited = (start + 1..=length + 1).filter(|&link| start > 0 || Some(link) != omitted);
        format!(
            "~s{start} <- rat {}",
            Vec::from_iter(cited.map(|link| link.to_string())).join(" ")
        )
    });
    let (cases, parents) = (
        join(length, " | ", |at| format!("s{at}")),
        join(length + 1, " ", |at| (length + 2 + at).to_string()),
    );
    format!("{links}; ~s{length}; {cases}; {learnt}; $false <- rat {parents}")
}

#[test]
fn a_chain_that_is_propagated_again_and_again_is_not_written_each_time() {
    let [small, large] = [100, 400].map(|length| {
        checked(&repeated_propagation(length, None), "dk")
            .body()
            .len()
    });
    assert!(large < 6 * small, "{small} bytes grow to {large}");
}

#[test]
fn a_resolvent_does_not_stand_in_for_a_premise_that_is_not_cited() {
    assert_eq!(
        emit(
            &expand(&repeated_propagation(100, Some(50))),
            "dk",
            OPTIMISED
        )
        .holes(),
        ["f202"]
    );
}

#[test]
fn a_deep_term_has_a_name_every_so_many_levels() {
    let [once, twice] = [1000, 2000].map(|depth| nest("f(", "X", ")", depth));
    let sketch = format!(
        "~p(X) | p({once}); p(a); ~p({}); ~p(X) | p({twice}) <- resolution 1 1; $false <- unit_resulting_resolution 2 3 4",
        twice.replace('X', "a")
    );
    assert!(deepest(&checked(&sketch, "dk"), &["thm", "def"]) < 200);
}

#[test]
fn a_long_axiom_is_compared_with_its_named_form_as_a_formula() {
    let conjuncts = join(1100, " & ", |at| format!("p{at}(X)"));
    let sketch = format!(
        "! [X] : ({conjuncts}); ~p1050(a); p1050(X) <- cnf_transformation 1; $false <- resolution 3 2"
    );
    assert!(checked(&sketch, "dk").body().contains("(Prop->Prop)"));
    assert!(checked(&sketch, "lp").body().contains("(Prop → Prop)"));
}

#[test]
fn a_sum_is_reversed_in_near_linear_size() {
    fn reversed(length: usize, add: fn(String, usize) -> String) -> String {
        let (forward, backward) = (
            (0..length).fold("0".to_owned(), add),
            (0..length).rfold("0".to_owned(), add),
        );
        let types = join(length, "\n", |at| format!("type c{at}: $int"));
        format!("{types}; {forward} != {backward}; $false <- evaluation 1")
    }
    assert_near_linear(
        |length| reversed(length, |sum, at| format!("$sum(c{at},{sum})")),
        30,
    );
    assert_near_linear(
        |length| reversed(length, |sum, at| format!("$sum({sum},c{at})")),
        30,
    );
}

/// With fifteen Boolean arguments, a literal has millions of cases.
#[test]
fn a_literal_with_many_formulas_in_it_is_first_taken_as_it_stands() {
    let (vars, sorts) = (
        join(15, ",", |at| format!("X{at}")),
        join(15, " * ", |_| "$o".to_owned()),
    );
    let binders = join(15, ",", |at| format!("X{at}: $o"));
    let sketch = format!(
        "type p: ({sorts}) > $o; type q: ({sorts}) > $o; ! [{binders}] : (q({vars}) & p({vars}))
        ! [{binders}] : p({vars}) <- cnf_transformation 1"
    );
    checked(&sketch, "dk");
}

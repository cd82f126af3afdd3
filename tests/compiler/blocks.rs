//! Long blocks of existential quantifiers, which are passed and Skolemised as a whole.

use crate::common::Checker;
use crate::compiled::{LEVELS, OPTIMISED, emit};
use crate::scale::{assert_near_linear, join, proved};
use crate::sketch::expand;

const LONG: usize = 21;

fn variables(length: usize) -> String {
    join(length, ",", |at| format!("Y{at}"))
}

/// Each value is related to the next, so that the block does not fall apart.
fn links(length: usize, value: impl Fn(usize) -> String) -> String {
    join(length - 1, " & ", |at| {
        format!("r{at}({},{})", value(at), value(at + 1))
    })
}

fn existential(length: usize) -> String {
    format!(
        "? [{}] : (q(X) & {})",
        variables(length),
        links(length, |at| format!("Y{at}"))
    )
}

fn witnessed(length: usize) -> String {
    format!("(q(X) & {})", links(length, |at| format!("sK{at}(X)")))
}

fn new_symbols(length: usize) -> String {
    join(length, " ", |at| format!("+sK{at}"))
}

/// A clause for each link, from step `parent`.
fn clauses(length: usize, parent: usize) -> String {
    join(length - 1, "\n", |at| {
        format!(
            "r{at}(sK{at}(X),sK{}(X)) <- cnf_transformation {parent}",
            at + 1
        )
    })
}

fn in_one_step(length: usize) -> String {
    let (before, after) = (existential(length), witnessed(length));
    format!(
        "! [X] : {before}; ! [X] : {after} <- skolemize 1 {}; {}",
        new_symbols(length),
        clauses(length, 2)
    )
}

/// Older versions may turn the binders of the axiom round.
fn by_choice_axiom(length: usize) -> String {
    let (before, after) = (existential(length), witnessed(length));
    let reversed = join(length, ",", |at| format!("Y{}", length - 1 - at));
    format!(
        "! [X] : {before}; ! [X] : ({} => {after}) <- choice_axiom; ! [X] : {after} <- skolemisation 1 2 {}",
        before.replace(&variables(length), &reversed),
        new_symbols(length)
    )
}

fn silently(length: usize) -> String {
    format!("! [X] : {}; {}", existential(length), clauses(length, 1))
}

fn to_a_clause(length: usize) -> String {
    let (vars, values) = (
        variables(length),
        join(length, ",", |at| format!("sK{at}(X)")),
    );
    format!(
        "! [X] : ? [{vars}] : r(X,{vars}); r(X,{values}) <- skolemize 1 {}",
        new_symbols(length)
    )
}

fn without_skolemisation(length: usize) -> String {
    let vars = variables(length);
    format!(
        "? [{vars}] : (p & r({vars})); ? [{vars}] : r({vars}) <- pure_predicate_removal 1
         ? [{vars}] : s({vars}) <- conjecture; ~? [{vars}] : s({vars}) <- negated_conjecture 3
         ! [{vars}] : ~s({vars}) <- ennf_transformation 4"
    )
}

fn of_a_negated_universal(length: usize) -> String {
    let (vars, values) = (variables(length), join(length, ",", |at| format!("sK{at}")));
    format!("~! [{vars}] : r({vars}); ~r({values}) <- cnf_transformation 1")
}

/// The proof shows none of the block's witnesses, but one that depends on them.
fn unshown(length: usize) -> String {
    let vars = variables(length);
    format!(
        "? [{vars}] : (r({vars}) & ? [Z] : (p(Z) & s(Z,{vars}))); p(sK0) <- cnf_transformation 1"
    )
}

fn after_a_sort(length: usize) -> String {
    let sort = |at: usize| ["A", "B"][at % 2];
    let (binders, vars) = (
        join(length, ",", |at| format!("Y{at}: {}", sort(at))),
        variables(length),
    );
    format!(
        "type r: !> [A: $tType, B: $tType] : (({}) > $o)
         ! [A: $tType] : ? [B: $tType, {binders}] : (p & r(A,B,{vars}))
         ! [A: $tType] : (p & r(A,sK(A),{})) <- skolemize 1 +sK {}
         type sK: $tType > $tType; {}",
        join(length, " * ", |at| sort(at).to_owned()),
        join(length, ",", |at| format!("sK{at}(A)")),
        new_symbols(length),
        join(length, "\n", |at| format!(
            "type sK{at}: !> [A: $tType] : {}",
            ["A", "sK(A)"][at % 2]
        ))
    )
}

/// The witnesses of the second half depend on one more variable.
fn alternation(length: usize) -> [String; 2] {
    let (first, second) = (
        variables(length / 2),
        join(length - length / 2, ",", |at| {
            format!("Y{}", length / 2 + at)
        }),
    );
    let witness = |at| format!("sK{at}({})", if at < length / 2 { "X" } else { "X,Z" });
    let matrix = |value: &dyn Fn(usize) -> String| {
        format!(
            "(q(X,Z,{}) & {})",
            value(length - 1),
            join(3, " & ", |_| links(length, value))
        )
    };
    [
        format!(
            "! [X] : ? [{first}] : ! [Z] : ? [{second}] : {}",
            matrix(&|at| format!("Y{at}"))
        ),
        format!("! [X] : ! [Z] : {}", matrix(&witness)),
    ]
}

fn alternating(length: usize) -> String {
    let [before, after] = alternation(length);
    format!("{before}; {after} <- skolemize 1 {}", new_symbols(length))
}

const FAMILIES: [fn(usize) -> String; 9] = [
    alternating,
    in_one_step,
    by_choice_axiom,
    silently,
    to_a_clause,
    without_skolemisation,
    of_a_negated_universal,
    unshown,
    after_a_sort,
];

#[test]
fn every_checker_accepts_a_long_block() {
    let languages = ["lp", "rocq", "lp-stdlib"];
    Checker::of_any(&languages);
    for family in FAMILIES {
        for backend in languages {
            proved(&family(LONG), backend, OPTIMISED).assert_checks_if_installed();
        }
    }
}

#[test]
fn long_blocks_stay_near_linear() {
    FAMILIES
        .into_iter()
        .for_each(|family| assert_near_linear(family, 50));
}

#[test]
fn a_flaw_anywhere_in_a_block_is_a_hole() {
    let flaws = [
        ("sK9(X)", "sK8(X)"),
        ("sK9(X)", "sK9(a)"),
        ("sK20(X)", "sK20"),
        ("r9(sK9(X),sK10(X))", "r9(sK10(X),sK9(X))"),
    ];
    for (right, wrong) in flaws {
        // The witnesses have to depend on X, or a constant would do.
        let before = existential(LONG).replace("q(X)", "q(X,Y0)");
        let after = witnessed(LONG)
            .replace("q(X)", "q(X,sK0(X))")
            .replace(right, wrong);
        let sketch = format!("! [X] : {before}; ! [X] : {after} <- skolemize 1");
        for optimise in LEVELS {
            let compiled = emit(&expand(&sketch), "dk", optimise);
            assert_eq!(compiled.holes(), ["f2"], "with {wrong} for {right}");
            compiled.assert_checks();
        }
    }
}

#[test]
fn a_long_prefix_is_passed_at_once_and_still_keeps_its_order() {
    let [before, after] = alternation(200);
    let compiled = proved(&alternating(200), "dk", OPTIMISED);
    // The declaration, and three each in the axiom and in the one name for the matrix. The rest has
    // brackets.
    assert_eq!(compiled.body().matches("r0 ").count(), 7);
    compiled.assert_checks();
    let too_few_arguments = after.replace("sK199(X,Z)", "sK199(X)");
    assert_eq!(
        emit(
            &expand(&format!("{before}; {too_few_arguments} <- skolemize 1")),
            "dk",
            OPTIMISED
        )
        .holes(),
        ["f2"]
    );
}

//! Random formulas about small integers: the solver refutes exactly those that no values satisfy.

use crate::compiled::{OPTIMISED, emit};
use crate::sketch::expand;
use fastrand::Rng;

const NAMES: [&str; 3] = ["a", "b", "c"];
const RANGE: std::ops::RangeInclusive<i64> = -2..=2;

type Value<T> = Box<dyn Fn([i64; 3]) -> T>;

/// The text of a term, and its value.
fn term(rng: &mut Rng, depth: u32) -> (String, Value<i64>) {
    let (at, number, divisor) = (
        rng.usize(..3),
        rng.i64(-4..=4),
        [-3, -2, 2, 3][rng.usize(..4)],
    );
    if depth == 0 {
        return if rng.u8(..3) == 0 {
            (number.to_string(), Box::new(move |_| number))
        } else {
            (NAMES[at].to_owned(), Box::new(move |values| values[at]))
        };
    }
    let ((x, left), (y, right)) = (term(rng, depth - 1), term(rng, 0));
    match rng.u8(..8) {
        0 => (
            format!("$sum({x},{y})"),
            Box::new(move |values| left(values) + right(values)),
        ),
        1 => (
            format!("$difference({y},{x})"),
            Box::new(move |values| right(values) - left(values)),
        ),
        2 => (
            format!("$product({x},{y})"),
            Box::new(move |values| left(values) * right(values)),
        ),
        3 => (
            format!("$abs({x})"),
            Box::new(move |values| left(values).abs()),
        ),
        4 => (
            format!("$remainder_e({x},{divisor})"),
            Box::new(move |values| left(values).rem_euclid(divisor)),
        ),
        5 => (
            format!("$quotient_t({x},{divisor})"),
            Box::new(move |values| left(values) / divisor),
        ),
        6 => (
            format!("$to_int($quotient($to_real({x}),2.0))"),
            Box::new(move |values| left(values).div_euclid(2)),
        ),
        _ => (x, left),
    }
}

fn literal(rng: &mut Rng) -> (String, Value<bool>) {
    let ((x, left), (y, right)) = (term(rng, 2), term(rng, 1));
    match rng.u8(..4) {
        0 => (
            format!("$less({x},{y})"),
            Box::new(move |values| left(values) < right(values)),
        ),
        1 => (
            format!("$greatereq({x},{y})"),
            Box::new(move |values| left(values) >= right(values)),
        ),
        2 => (
            format!("{x} = {y}"),
            Box::new(move |values| left(values) == right(values)),
        ),
        _ => (
            format!("{x} != {y}"),
            Box::new(move |values| left(values) != right(values)),
        ),
    }
}

#[test]
fn exactly_the_unsatisfiable_are_refuted() {
    let mut counts = [0; 2];
    for seed in super::seeds() {
        let rng = &mut Rng::with_seed(seed);
        let clauses: Vec<Vec<_>> = (0..5)
            .map(|_| (0..rng.usize(1..=2)).map(|_| literal(rng)).collect())
            .collect();
        let mut points = RANGE.flat_map(|a| RANGE.flat_map(move |b| RANGE.map(move |c| [a, b, c])));
        let is_satisfiable = points.any(|values| {
            clauses
                .iter()
                .all(|clause| clause.iter().any(|(_, holds)| holds(values)))
        });
        let ranges = NAMES
            .map(|name| format!("type {name}: $int; $lesseq(-2,{name}) & $lesseq({name},2)"))
            .join("\n");
        let texts = clauses
            .iter()
            .map(|clause| Vec::from_iter(clause.iter().map(|(text, _)| text.as_str())).join(" | "));
        let sketch = format!(
            "{ranges}\n{}\n$false <- avatar_smt_refutation 1 2 3 4 5 6 7 8",
            Vec::from_iter(texts).join("\n")
        );
        let compiled = emit(&expand(&sketch), "dk", OPTIMISED);
        assert_eq!(
            compiled.holes().is_empty(),
            !is_satisfiable,
            "seed {seed}:\n{sketch}\n{:?}",
            compiled
                .report
                .holes
                .first()
                .map(|hole| &hole.warning.message)
        );
        if !is_satisfiable && seed % 4 == 0 {
            compiled.assert_checks();
        }
        counts[usize::from(is_satisfiable)] += 1;
    }
    assert!(counts.iter().all(|&count| count > 5), "{counts:?}");
}

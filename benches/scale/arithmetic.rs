//! Families of proofs about numbers.

use crate::proof::{Proof, Step};
use std::io::Result;

/// A sum of two numerals of so many digits, in which every digit carries.
pub fn long_numerals(proof: &mut Proof, digits: usize) -> Result<Step> {
    proof.declare("p", "$int > $o")?;
    let sum = format!("p(1{}4)", "5".repeat(digits - 1));
    let fact = proof.input("axiom", &format!("p($sum({0},{0}))", "7".repeat(digits)))?;
    let parents = [
        proof.infer("evaluation", &sum, &[fact])?,
        proof.input("axiom", &format!("~{sum}"))?,
    ];
    proof.infer("resolution", "$false", &parents)
}

/// A sum of different constants is said to differ from the same in the opposite order.
pub fn long_sum(proof: &mut Proof, length: usize) -> Result<Step> {
    (0..length).try_for_each(|at| proof.declare(&format!("c{at}"), "$int"))?;
    let sum = |order: Vec<usize>| {
        order
            .iter()
            .map(|at| format!("$sum(c{at},"))
            .collect::<String>()
            + "0"
            + &")".repeat(length)
    };
    let fact = proof.input(
        "axiom",
        &format!(
            "{} != {}",
            sum((0..length).collect()),
            sum((0..length).rev().collect())
        ),
    )?;
    proof.infer("alasca_normalization", "$false", &[fact])
}

/// A cycle of inequalities, all in one step.
pub fn many_inequalities(proof: &mut Proof, count: usize) -> Result<Step> {
    (0..count).try_for_each(|at| proof.declare(&format!("c{at}"), "$real"))?;
    let links = (0..count).map(|at| {
        proof.input(
            "axiom",
            &format!("$less($sum(c{at},0.5),c{})", (at + 1) % count),
        )
    });
    let links: Vec<Step> = links.collect::<Result<_>>()?;
    proof.infer("avatar_smt_refutation", "$false", &links)
}

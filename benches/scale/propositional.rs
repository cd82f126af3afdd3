//! Families of propositional proofs.

use crate::proof::{Proof, Step, join};
use std::io::Result;

/// A wide disjunction of conjunctions, each of which has a name that no step announces.
pub fn unannounced_names(proof: &mut Proof, width: usize) -> Result<Step> {
    let axiom = proof.input(
        "axiom",
        &join(0..width, " | ", |i| format!("(p{i} & q{i})")),
    )?;
    let name = |i: usize| format!("sP{}", width - 1 - i);
    let mut parents = Vec::new();
    for i in 0..width {
        let part = proof.infer(
            "cnf_transformation",
            &format!("p{i} | ~{}", name(i)),
            &[axiom],
        )?;
        let denial = proof.input("axiom", &format!("~p{i}"))?;
        parents.push(proof.infer("resolution", &format!("~{}", name(i)), &[part, denial])?);
    }
    parents.push(proof.infer("cnf_transformation", &join(0..width, " | ", name), &[axiom])?);
    proof.infer("unit_resulting_resolution", "$false", &parents)
}

/// Each learnt clause propagates from another start to the end of one chain, so the input is
/// quadratic.
pub fn repeated_propagation(proof: &mut Proof, length: usize) -> Result<Step> {
    let links = (0..length).map(|i| proof.input("axiom", &format!("~p{i} | p{}", i + 1)));
    let mut chain = links.collect::<Result<Vec<_>>>()?;
    chain.push(proof.input("axiom", &format!("~p{length}"))?);
    let mut learnt = vec![proof.input("axiom", &join(0..length, " | ", |i| format!("p{i}")))?];
    for start in 0..length {
        learnt.push(proof.sat("rat", &format!("~p{start}"), &chain[start..])?);
    }
    close_by_propagation(proof, &learnt)
}

/// As from Vampire 5.0.1 on: each learnt clause is a step.
pub fn sat_with_steps(proof: &mut Proof, rungs: usize) -> Result<Step> {
    let clauses = ladder(proof, rungs)?
        .into_iter()
        .map(|(clause, step)| proof.sat("sat_conversion", &clause, &[step]))
        .collect::<Result<Vec<_>>>()?;
    let mut reached = clauses[0];
    for rung in 1..=rungs {
        reached = proof.sat(
            "rat",
            &rung_clause(rung),
            &[reached, clauses[2 * rung - 1], clauses[2 * rung]],
        )?;
    }
    close_by_propagation(proof, &[&[reached], &clauses[2 * rungs + 1..]].concat())
}

/// As up to Vampire 5.0.0: the refutation cites the clauses and no more.
pub fn sat_without_steps(proof: &mut Proof, rungs: usize) -> Result<Step> {
    let clauses: Vec<_> = ladder(proof, rungs)?
        .into_iter()
        .map(|(_, step)| step)
        .collect();
    proof.infer("avatar_sat_refutation", "$false", &clauses)
}

/// Clauses over splits that propagation alone does not refute: one side of the first rung holds,
/// each side of a rung gives one of the next, and neither side of the last holds.
fn ladder(proof: &mut Proof, rungs: usize) -> Result<Vec<(String, Step)>> {
    let sides = 2 * (rungs + 1);
    let definitions = (0..sides)
        .map(|side| {
            proof.define(
                "avatar_definition",
                &format!("spl0_{side}"),
                &format!("on(c{side})"),
            )
        })
        .collect::<Result<Vec<_>>>()?;
    let mut clauses = Vec::new();
    let mut add = |literals: &[(&str, usize)]| {
        let atoms = join(literals, " | ", |(sign, side)| format!("{sign}on(c{side})"));
        let splits = join(literals, " | ", |(sign, side)| format!("{sign}spl0_{side}"));
        let mut parents = vec![proof.input("axiom", &atoms)?];
        parents.extend(literals.iter().map(|&(_, side)| definitions[side]));
        proof
            .infer("avatar_split_clause", &splits, &parents)
            .map(|step| clauses.push((splits, step)))
    };
    add(&[("", 0), ("", 1)])?;
    for side in 0..sides {
        match 2 * (side / 2 + 1) {
            next if next < sides => add(&[("~", side), ("", next), ("", next + 1)])?,
            _ => add(&[("~", side)])?,
        }
    }
    Ok(clauses)
}

fn rung_clause(rung: usize) -> String {
    format!("spl0_{} | spl0_{}", 2 * rung, 2 * rung + 1)
}

pub fn close_by_propagation(proof: &mut Proof, clauses: &[Step]) -> Result<Step> {
    let empty = proof.sat("rat", "$false", clauses)?;
    proof.infer("avatar_sat_refutation", "$false", &[empty])
}

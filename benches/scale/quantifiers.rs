//! Families of proofs with Skolemisation.

use crate::proof::{Proof, Step, clause, join, variables};
use std::io::Result;

/// Ten Skolem functions, each of all the universal variables.
pub fn skolem_arity(proof: &mut Proof, arity: usize) -> Result<Step> {
    const SYMBOLS: usize = 10;
    let (universal, existential) = (variables(0..arity), variables(arity..arity + SYMBOLS));
    let atom = format!("r({universal},{existential})");
    let axiom = proof.input(
        "axiom",
        &format!("! [{universal}] : ? [{existential}] : {atom}"),
    )?;
    let goal = proof.input(
        "axiom",
        &clause(&variables(0..arity + SYMBOLS), &format!("~{atom}")),
    )?;
    let witnessed = format!(
        "r({universal},{})",
        join(0..SYMBOLS, ",", |i| format!("sK{i}({universal})"))
    );
    let symbols = join(0..SYMBOLS, ",", |i| format!("sK{i}"));
    let skolemized = proof.skolemize(&symbols, &format!("! [{universal}] : {witnessed}"), axiom)?;
    let fact = proof.infer(
        "cnf_transformation",
        &clause(&universal, &witnessed),
        &[skolemized],
    )?;
    proof.infer("resolution", "$false", &[fact, goal])
}

/// A path of witnesses passes a formula step and is Skolemised, and then each of its links is
/// needed.
pub fn existential_block(proof: &mut Proof, length: usize) -> Result<Step> {
    let path = |value: &str| join(0..length, " & ", |i| link(value, i));
    let (vars, symbols) = (
        variables(0..length + 1),
        join(0..=length, ",", |i| format!("sK{i}")),
    );
    let axiom = proof.input("axiom", &format!("? [{vars}] : (q(X0) & {})", path("X")))?;
    let purified = proof.infer(
        "pure_predicate_removal",
        &format!("? [{vars}] : ({})", path("X")),
        &[axiom],
    )?;
    let skolemized = proof.skolemize(&symbols, &path("sK"), purified)?;
    use_links(proof, length, |i| link("sK", i), skolemized)
}

/// The same path, with no step between the formula and its clauses.
pub fn unannounced_block(proof: &mut Proof, length: usize) -> Result<Step> {
    let path = join(0..length, " & ", |i| link("X", i));
    let axiom = proof.input(
        "axiom",
        &format!("? [{}] : ({path})", variables(0..length + 1)),
    )?;
    use_links(proof, length, |i| link("sK", i), axiom)
}

/// The same path, with five universal quantifiers spread among the existential ones.
pub fn alternating_prefix(proof: &mut Proof, length: usize) -> Result<Step> {
    const BLOCKS: usize = 5;
    let block = |i: usize| (i * BLOCKS / length).min(BLOCKS - 1);
    let universal = |last: usize| join(0..=last, ",", |at| format!("Y{at}"));
    let witness = |i: usize| format!("sK{i}({})", universal(block(i)));
    let prefix = join(0..BLOCKS, " ", |at| {
        format!(
            "! [Y{at}] : ? [{}] :",
            join((0..=length).filter(|&i| block(i) == at), ",", |i| format!(
                "X{i}"
            ))
        )
    });
    let (all, witnessed) = (universal(BLOCKS - 1), |i: usize| {
        format!("r{i}({},{})", witness(i), witness(i + 1))
    });
    let axiom = proof.input(
        "axiom",
        &format!(
            "{prefix} (q({all}) & {})",
            join(0..length, " & ", |i| link("X", i))
        ),
    )?;
    let matrix = format!(
        "! [{all}] : (q({all}) & {})",
        join(0..length, " & ", witnessed)
    );
    let skolemized =
        proof.skolemize(&join(0..=length, ",", |i| format!("sK{i}")), &matrix, axiom)?;
    use_links(proof, length, |i| clause(&all, &witnessed(i)), skolemized)
}

/// The same path, with each quantifier under the link before it.
pub fn nested_existentials(proof: &mut Proof, length: usize) -> Result<Step> {
    let levels = join(0..length, "", |i| {
        format!("? [X{}] : ({} & ", i + 1, link("X", i))
    });
    let axiom = proof.input(
        "axiom",
        &format!("? [X0] : {levels}q{}", ")".repeat(length)),
    )?;
    let matrix = format!("{} & q", join(0..length, " & ", |i| link("sK", i)));
    let skolemized =
        proof.skolemize(&join(0..=length, ",", |i| format!("sK{i}")), &matrix, axiom)?;
    use_links(proof, length, |i| link("sK", i), skolemized)
}

/// Eight witnesses are the arguments of a name for a long conjunction, all of which is needed.
pub fn named_matrix(proof: &mut Proof, length: usize) -> Result<Step> {
    const WITNESSES: usize = 8;
    let (vars, symbols) = (
        variables(0..WITNESSES),
        join(0..WITNESSES, ",", |i| format!("sK{i}")),
    );
    let part = |i: usize| format!("r{i}(X{},X{})", i % WITNESSES, (i + 1) % WITNESSES);
    let (matrix, name) = (join(0..length, " & ", part), format!("sP0({vars})"));
    let axiom = proof.input("axiom", &format!("? [{vars}] : (q({vars}) & ({matrix}))"))?;
    let meaning = proof.define_with(
        "predicate_definition_introduction",
        "sP0",
        &vars,
        &format!("({matrix})"),
    )?;
    let folded = proof.infer(
        "definition_folding",
        &format!("? [{vars}] : (q({vars}) & {name})"),
        &[axiom, meaning],
    )?;
    let skolemized =
        proof.skolemize(&symbols, &format!("q({symbols}) & sP0({symbols})"), folded)?;
    let named = proof.infer(
        "cnf_transformation",
        &format!("sP0({symbols})"),
        &[skolemized],
    )?;
    follow_links(proof, length, |proof, i| {
        let general = proof.infer(
            "cnf_transformation",
            &clause(&vars, &format!("~{name} | {}", part(i))),
            &[meaning],
        )?;
        proof.infer("resolution", &part(i).replace('X', "sK"), &[general, named])
    })
}

fn link(value: &str, i: usize) -> String {
    format!("r{i}({value}{i},{value}{})", i + 1)
}

/// A refutation that needs a clause of `formula` for each link.
fn use_links(
    proof: &mut Proof,
    length: usize,
    link: impl Fn(usize) -> String,
    formula: Step,
) -> Result<Step> {
    follow_links(proof, length, |proof, i| {
        proof.infer("cnf_transformation", &link(i), &[formula])
    })
}

fn follow_links(
    proof: &mut Proof,
    length: usize,
    link: impl Fn(&mut Proof, usize) -> Result<Step>,
) -> Result<Step> {
    let mut fact = proof.input("axiom", "p0")?;
    for i in 0..length {
        let rule = proof.input(
            "axiom",
            &clause("X0,X1", &format!("~p{i} | ~r{i}(X0,X1) | p{}", i + 1)),
        )?;
        let linked = link(proof, i)?;
        fact = proof.infer(
            "unit_resulting_resolution",
            &format!("p{}", i + 1),
            &[fact, linked, rule],
        )?;
    }
    let goal = proof.input("axiom", &format!("~p{length}"))?;
    proof.infer("resolution", "$false", &[fact, goal])
}

//! Families of proofs, each stretched along one dimension.

use crate::arithmetic;
use crate::proof::{Proof, Step, clause, join};
use std::io::Result;

pub struct Family {
    pub name: &'static str,
    /// The smaller of its two sizes.
    pub small: usize,
    pub generate: fn(&mut Proof, usize) -> Result<Step>,
}

pub const FAMILIES: [Family; 13] = [
    Family { name: "long chain", small: 5_000, generate: chain },
    Family { name: "deep term", small: 5_000, generate: deep_term },
    Family { name: "wide conjunction", small: 300, generate: conjunction },
    Family { name: "quantified conjunction", small: 300, generate: quantified_conjunction },
    Family { name: "nested equivalences", small: 200, generate: equivalences },
    Family { name: "Skolem arity", small: 100, generate: skolem_arity },
    Family { name: "existential block", small: 200, generate: existential_block },
    Family { name: "shrinking clause", small: 50, generate: shrinking_clause },
    Family { name: "SAT, with RUP steps", small: 500, generate: sat_with_steps },
    Family { name: "SAT, left to the solver", small: 500, generate: sat_without_steps },
    Family { name: "long numerals", small: 100, generate: arithmetic::long_numerals },
    Family { name: "long sum", small: 50, generate: arithmetic::long_sum },
    Family { name: "many inequalities", small: 50, generate: arithmetic::many_inequalities },
];

/// Each resolution uses the one before it.
fn chain(proof: &mut Proof, length: usize) -> Result<Step> {
    let mut fact = proof.input("axiom", "p0(c)")?;
    for link in 1..=length {
        let rule = proof.input("axiom", &clause("X0", &format!("~p{}(X0) | p{link}(X0)", link - 1)))?;
        fact = proof.infer("resolution", &format!("p{link}(c)"), &[rule, fact])?;
    }
    let goal = proof.input("axiom", &format!("~p{length}(c)"))?;
    proof.infer("forward_subsumption_resolution", "$false", &[fact, goal])
}

/// A rewrite at the bottom of a term, and a unification down its whole depth.
fn deep_term(proof: &mut Proof, depth: usize) -> Result<Step> {
    let atom = |core: &str| format!("p({}{core}{})", "s(".repeat(depth), ")".repeat(depth));
    let fact = proof.input("axiom", &clause("X0", &atom("f(X0)")))?;
    let equation = proof.input("axiom", &clause("X0", "f(X0) = X0"))?;
    let goal = proof.input("axiom", &format!("~{}", atom("c")))?;
    let rewritten = proof.infer("forward_demodulation", &clause("X0", &atom("X0")), &[fact, equation])?;
    proof.infer("resolution", "$false", &[rewritten, goal])
}

/// One formula gives a clause for each conjunct, and another is split into as many components.
fn conjunction(proof: &mut Proof, width: usize) -> Result<Step> {
    let axiom = proof.input("axiom", &join(0..width, " & ", |i| format!("p{i}(c)")))?;
    let wanted = join((0..width).rev(), " & ", |i| format!("? [X{i}] : p{i}(X{i})"));
    let negated = proof.negate(&wanted)?;
    let denials = join((0..width).rev(), " | ", |i| format!("! [X{i}] : ~p{i}(X{i})"));
    let pushed = proof.infer("ennf_transformation", &denials, &[negated])?;
    let goal = clause(&variables(0..width), &join(0..width, " | ", |i| format!("~p{i}(X{i})")));
    let mut split_parents = vec![proof.infer("cnf_transformation", &goal, &[pushed])?];
    let mut sat_clauses = Vec::new();
    for i in 0..width {
        let (split, literal) = (format!("spl0_{i}"), format!("~p{i}(X{i})"));
        let fact = proof.infer("cnf_transformation", &format!("p{i}(c)"), &[axiom])?;
        let definition = proof.define("avatar_definition", &split, &format!("! [X{i}] : {literal}"))?;
        let component = format!("{} | ~{split}", clause(&format!("X{i}"), &literal));
        let component = proof.infer("avatar_component_clause", &component, &[definition])?;
        let conflict = proof.infer("resolution", &format!("$false | ~{split}"), &[fact, component])?;
        let refuted = proof.infer("avatar_contradiction_clause", &format!("~{split}"), &[conflict])?;
        sat_clauses.push(proof.sat("sat_conversion", &format!("~{split}"), &[refuted])?);
        split_parents.push(definition);
    }
    let splits = join(0..width, " | ", |i| format!("spl0_{i}"));
    let split = proof.infer("avatar_split_clause", &splits, &split_parents)?;
    sat_clauses.push(proof.sat("sat_conversion", &splits, &[split])?);
    close_by_propagation(proof, &sat_clauses)
}

/// Each conjunct gives a clause, and each clause is used at another value.
fn quantified_conjunction(proof: &mut Proof, width: usize) -> Result<Step> {
    let link = |i: usize| format!("~p{i}(X0) | p{}(c{i})", i + 1);
    let conjuncts = join(0..width, " & ", |i| format!("({})", link(i)));
    let axiom = proof.input("axiom", &format!("! [X0] : ({conjuncts})"))?;
    let mut fact = proof.input("axiom", "p0(c)")?;
    for i in 0..width {
        let rule = proof.infer("cnf_transformation", &clause("X0", &link(i)), &[axiom])?;
        fact = proof.infer("resolution", &format!("p{}(c{i})", i + 1), &[rule, fact])?;
    }
    let goal = proof.input("axiom", &clause("X0", &format!("~p{width}(X0)")))?;
    proof.infer("resolution", "$false", &[fact, goal])
}

/// `p0 <=> (p1 <=> …)` is negated, named level by level, and refuted from the atoms.
fn equivalences(proof: &mut Proof, depth: usize) -> Result<Step> {
    let inner = format!("{}q{}", join(1..=depth, "", |i| format!("(p{i} <=> ")), ")".repeat(depth));
    let negated = proof.negate(&format!("p0 <=> {inner}"))?;
    let mut folding_parents =
        vec![proof.infer("ennf_transformation", &format!("p0 <~> {inner}"), &[negated])?];
    let (mut below, mut below_holds) = ("q".to_owned(), proof.input("axiom", "q")?);
    for level in (1..=depth).rev() {
        let (name, atom) = (format!("sP{level}"), format!("p{level}"));
        let meaning = format!("({atom} <=> {below})");
        let definition = proof.define("predicate_definition_introduction", &name, &meaning)?;
        let normal = format!(
            "({name} | ((~{below} | ~{atom}) & ({below} | {atom}))) \
             & ((({atom} | ~{below}) & ({below} | ~{atom})) | ~{name})"
        );
        let normal = proof.infer("nnf_transformation", &normal, &[definition])?;
        let rule = proof.infer("cnf_transformation", &format!("{name} | ~{below} | ~{atom}"), &[normal])?;
        let fact = proof.input("axiom", &atom)?;
        below_holds = proof.infer("unit_resulting_resolution", &name, &[below_holds, fact, rule])?;
        below = name;
        folding_parents.push(definition);
    }
    let folded = proof.infer("definition_folding", &format!("p0 <~> {below}"), &folding_parents)?;
    let goal = proof.infer("cnf_transformation", &format!("~p0 | ~{below}"), &[folded])?;
    let fact = proof.input("axiom", "p0")?;
    proof.infer("unit_resulting_resolution", "$false", &[below_holds, fact, goal])
}

/// Ten Skolem functions, each of all the universal variables.
fn skolem_arity(proof: &mut Proof, arity: usize) -> Result<Step> {
    const SYMBOLS: usize = 10;
    let (universal, existential) = (variables(0..arity), variables(arity..arity + SYMBOLS));
    let atom = format!("r({universal},{existential})");
    let axiom = proof.input("axiom", &format!("! [{universal}] : ? [{existential}] : {atom}"))?;
    let goal = proof.input("axiom", &clause(&variables(0..arity + SYMBOLS), &format!("~{atom}")))?;
    let witnessed = format!("r({universal},{})", join(0..SYMBOLS, ",", |i| format!("sK{i}({universal})")));
    let symbols = join(0..SYMBOLS, ",", |i| format!("sK{i}"));
    let skolemized = proof.skolemize(&symbols, &format!("! [{universal}] : {witnessed}"), axiom)?;
    let fact = proof.infer("cnf_transformation", &clause(&universal, &witnessed), &[skolemized])?;
    proof.infer("resolution", "$false", &[fact, goal])
}

/// A path of witnesses passes a formula step and is Skolemised, and then each of its links is needed.
fn existential_block(proof: &mut Proof, length: usize) -> Result<Step> {
    let link = |value: &str, i: usize| format!("r{i}({value}{i},{value}{})", i + 1);
    let path = |value: &str| join(0..length, " & ", |i| link(value, i));
    let (vars, symbols) = (variables(0..length + 1), join(0..=length, ",", |i| format!("sK{i}")));
    let axiom = proof.input("axiom", &format!("? [{vars}] : (q(X0) & {})", path("X")))?;
    let purified =
        proof.infer("pure_predicate_removal", &format!("? [{vars}] : ({})", path("X")), &[axiom])?;
    let skolemized = proof.skolemize(&symbols, &path("sK"), purified)?;
    let mut fact = proof.input("axiom", "p0")?;
    for i in 0..length {
        let rule = proof.input("axiom", &clause("X0,X1", &format!("~p{i} | ~r{i}(X0,X1) | p{}", i + 1)))?;
        let linked = proof.infer("cnf_transformation", &link("sK", i), &[skolemized])?;
        fact = proof.infer("unit_resulting_resolution", &format!("p{}", i + 1), &[fact, linked, rule])?;
    }
    let goal = proof.input("axiom", &format!("~p{length}"))?;
    proof.infer("resolution", "$false", &[fact, goal])
}

/// A wide clause loses a literal a step. Each step restates the rest, so the input is quadratic.
fn shrinking_clause(proof: &mut Proof, width: usize) -> Result<Step> {
    let rest = |first| match join(first..width, " | ", |i| format!("p(c{i},X0)")) {
        literals if literals.is_empty() => "$false".to_owned(),
        literals => clause("X0", &literals),
    };
    let mut wide = proof.input("axiom", &rest(0))?;
    for i in 0..width {
        let unit = proof.input("axiom", &clause("X0", &format!("~p(c{i},X0)")))?;
        wide = proof.infer("forward_subsumption_resolution", &rest(i + 1), &[wide, unit])?;
    }
    Ok(wide)
}

/// As from Vampire 5.0.1 on: each learnt clause is a step.
fn sat_with_steps(proof: &mut Proof, rungs: usize) -> Result<Step> {
    let clauses = ladder(proof, rungs)?
        .into_iter()
        .map(|(clause, step)| proof.sat("sat_conversion", &clause, &[step]))
        .collect::<Result<Vec<_>>>()?;
    let mut reached = clauses[0];
    for rung in 1..=rungs {
        reached =
            proof.sat("rat", &rung_clause(rung), &[reached, clauses[2 * rung - 1], clauses[2 * rung]])?;
    }
    close_by_propagation(proof, &[&[reached], &clauses[2 * rungs + 1..]].concat())
}

/// As up to Vampire 5.0.0: the refutation cites the clauses and no more.
fn sat_without_steps(proof: &mut Proof, rungs: usize) -> Result<Step> {
    let clauses: Vec<_> = ladder(proof, rungs)?.into_iter().map(|(_, step)| step).collect();
    proof.infer("avatar_sat_refutation", "$false", &clauses)
}

/// Clauses over splits that propagation alone does not refute: one side of the first rung holds,
/// each side of a rung gives one of the next, and neither side of the last holds.
fn ladder(proof: &mut Proof, rungs: usize) -> Result<Vec<(String, Step)>> {
    let sides = 2 * (rungs + 1);
    let definitions = (0..sides)
        .map(|side| proof.define("avatar_definition", &format!("spl0_{side}"), &format!("on(c{side})")))
        .collect::<Result<Vec<_>>>()?;
    let mut clauses = Vec::new();
    let mut add = |literals: &[(&str, usize)]| {
        let atoms = join(literals, " | ", |(sign, side)| format!("{sign}on(c{side})"));
        let splits = join(literals, " | ", |(sign, side)| format!("{sign}spl0_{side}"));
        let mut parents = vec![proof.input("axiom", &atoms)?];
        parents.extend(literals.iter().map(|&(_, side)| definitions[side]));
        proof.infer("avatar_split_clause", &splits, &parents).map(|step| clauses.push((splits, step)))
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

fn close_by_propagation(proof: &mut Proof, clauses: &[Step]) -> Result<Step> {
    let empty = proof.sat("rat", "$false", clauses)?;
    proof.infer("avatar_sat_refutation", "$false", &[empty])
}

fn variables(numbers: std::ops::Range<usize>) -> String {
    join(numbers, ",", |number| format!("X{number}"))
}

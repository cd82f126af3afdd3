//! Families of proofs, each stretched along one dimension.

use crate::proof::{Proof, Step, clause, join, variables};
use crate::propositional::close_by_propagation;
use crate::{arithmetic, propositional, quantifiers};
use std::io::Result;

pub struct Family {
    pub name: &'static str,
    /// The smaller of its two sizes.
    pub small: usize,
    pub generate: fn(&mut Proof, usize) -> Result<Step>,
}

pub const FAMILIES: &[Family] = &[
    Family {
        name: "long chain",
        small: 5_000,
        generate: chain,
    },
    Family {
        name: "deep term",
        small: 5_000,
        generate: deep_term,
    },
    Family {
        name: "doubling term",
        small: 3_200,
        generate: doubling_term,
    },
    Family {
        name: "wide conjunction",
        small: 300,
        generate: conjunction,
    },
    Family {
        name: "quantified conjunction",
        small: 300,
        generate: quantified_conjunction,
    },
    Family {
        name: "nested equivalences",
        small: 200,
        generate: equivalences,
    },
    Family {
        name: "shrinking clause",
        small: 50,
        generate: shrinking_clause,
    },
    Family {
        name: "Skolem arity",
        small: 100,
        generate: quantifiers::skolem_arity,
    },
    Family {
        name: "existential block",
        small: 100,
        generate: quantifiers::existential_block,
    },
    Family {
        name: "block, with newcnf",
        small: 100,
        generate: quantifiers::unannounced_block,
    },
    Family {
        name: "alternating prefix",
        small: 100,
        generate: quantifiers::alternating_prefix,
    },
    Family {
        name: "existentials under conjunctions",
        small: 50,
        generate: quantifiers::nested_existentials,
    },
    Family {
        name: "witnesses under a large name",
        small: 200,
        generate: quantifiers::named_matrix,
    },
    Family {
        name: "names, with newcnf",
        small: 30,
        generate: propositional::unannounced_names,
    },
    Family {
        name: "SAT, with RUP steps",
        small: 500,
        generate: propositional::sat_with_steps,
    },
    Family {
        name: "SAT, left to the solver",
        small: 500,
        generate: propositional::sat_without_steps,
    },
    Family {
        name: "repeated propagation",
        small: 100,
        generate: propositional::repeated_propagation,
    },
    Family {
        name: "long numerals",
        small: 100,
        generate: arithmetic::long_numerals,
    },
    Family {
        name: "long sum",
        small: 50,
        generate: arithmetic::long_sum,
    },
    Family {
        name: "many inequalities",
        small: 50,
        generate: arithmetic::many_inequalities,
    },
];

/// Each resolution uses the one before it.
fn chain(proof: &mut Proof, length: usize) -> Result<Step> {
    let mut fact = proof.input("axiom", "p0(c)")?;
    for link in 1..=length {
        let rule = proof.input(
            "axiom",
            &clause("X0", &format!("~p{}(X0) | p{link}(X0)", link - 1)),
        )?;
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
    let rewritten = proof.infer(
        "forward_demodulation",
        &clause("X0", &atom("X0")),
        &[fact, equation],
    )?;
    proof.infer("resolution", "$false", &[rewritten, goal])
}

/// Each clause is resolved with itself, which doubles the depth of its term.
fn doubling_term(proof: &mut Proof, depth: usize) -> Result<Step> {
    let atom =
        |depth: usize, core: &str| format!("p({}{core}{})", "s(".repeat(depth), ")".repeat(depth));
    let link = |depth: usize| clause("X0", &format!("~p(X0) | {}", atom(depth, "X0")));
    let mut reached = depth >> depth.trailing_zeros();
    let mut rule = proof.input("axiom", &link(reached))?;
    while reached < depth {
        reached *= 2;
        rule = proof.infer("resolution", &link(reached), &[rule, rule])?;
    }
    let (fact, goal) = (
        proof.input("axiom", "p(c)")?,
        proof.input("axiom", &format!("~{}", atom(depth, "c")))?,
    );
    proof.infer("unit_resulting_resolution", "$false", &[fact, goal, rule])
}

/// One formula gives a clause for each conjunct, and another is split into as many components.
fn conjunction(proof: &mut Proof, width: usize) -> Result<Step> {
    let axiom = proof.input("axiom", &join(0..width, " & ", |i| format!("p{i}(c)")))?;
    let wanted = join((0..width).rev(), " & ", |i| {
        format!("? [X{i}] : p{i}(X{i})")
    });
    let negated = proof.negate(&wanted)?;
    let denials = join((0..width).rev(), " | ", |i| {
        format!("! [X{i}] : ~p{i}(X{i})")
    });
    let pushed = proof.infer("ennf_transformation", &denials, &[negated])?;
    let goal = clause(
        &variables(0..width),
        &join(0..width, " | ", |i| format!("~p{i}(X{i})")),
    );
    let mut split_parents = vec![proof.infer("cnf_transformation", &goal, &[pushed])?];
    let mut sat_clauses = Vec::new();
    for i in 0..width {
        let (split, literal) = (format!("spl0_{i}"), format!("~p{i}(X{i})"));
        let fact = proof.infer("cnf_transformation", &format!("p{i}(c)"), &[axiom])?;
        let definition = proof.define(
            "avatar_definition",
            &split,
            &format!("! [X{i}] : {literal}"),
        )?;
        let component = format!("{} | ~{split}", clause(&format!("X{i}"), &literal));
        let component = proof.infer("avatar_component_clause", &component, &[definition])?;
        let conflict = proof.infer(
            "resolution",
            &format!("$false | ~{split}"),
            &[fact, component],
        )?;
        let refuted = proof.infer(
            "avatar_contradiction_clause",
            &format!("~{split}"),
            &[conflict],
        )?;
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
    let inner = format!(
        "{}q{}",
        join(1..=depth, "", |i| format!("(p{i} <=> ")),
        ")".repeat(depth)
    );
    let negated = proof.negate(&format!("p0 <=> {inner}"))?;
    let mut folding_parents = vec![proof.infer(
        "ennf_transformation",
        &format!("p0 <~> {inner}"),
        &[negated],
    )?];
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
        let rule = proof.infer(
            "cnf_transformation",
            &format!("{name} | ~{below} | ~{atom}"),
            &[normal],
        )?;
        let fact = proof.input("axiom", &atom)?;
        below_holds = proof.infer(
            "unit_resulting_resolution",
            &name,
            &[below_holds, fact, rule],
        )?;
        below = name;
        folding_parents.push(definition);
    }
    let folded = proof.infer(
        "definition_folding",
        &format!("p0 <~> {below}"),
        &folding_parents,
    )?;
    let goal = proof.infer("cnf_transformation", &format!("~p0 | ~{below}"), &[folded])?;
    let fact = proof.input("axiom", "p0")?;
    proof.infer(
        "unit_resulting_resolution",
        "$false",
        &[below_holds, fact, goal],
    )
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
        wide = proof.infer(
            "forward_subsumption_resolution",
            &rest(i + 1),
            &[wide, unit],
        )?;
    }
    Ok(wide)
}

//! Estimates, in nodes, of what it costs to state a fact and to fuse it.

use super::substitution::Substitution;
use crate::kernel::{Head, Term};
use crate::kernel::{Justification, Program, Proof, Rule};

/// What a theorem costs beyond its statement, in nodes.
const THEOREM_OVERHEAD: u64 = 6;

const NAMED_FORMULA: u32 = 10;

const LARGE_AXIOM: u32 = 200;

/// A formula that has this many nodes more than some times a fact's statement is bulky beside it.
const BULKY: u32 = 400;

/// A large formula that is not a literal will have a name.
pub(super) fn cost_of_citing(formula: Term<'_>) -> u64 {
    u64::from(if formula.is_literal() {
        formula.size
    } else {
        formula.size.min(NAMED_FORMULA)
    }) + 2
}

pub(super) fn cost_of_stating(statement: Term<'_>) -> u64 {
    let matrix = statement.tail(Head::Forall);
    let parts = matrix.leading(Head::Imp).chain([matrix.tail(Head::Imp)]);
    THEOREM_OVERHEAD
        + 2 * statement.leading(Head::Forall).count() as u64
        + parts.map(cost_of_citing).sum::<u64>()
}

/// Of one inference, without its premises.
pub(super) fn cost_of_writing(proof: Proof<'_>, costly_binders: bool) -> u64 {
    let terms = proof
        .terms()
        .iter()
        .map(|term| u64::from(term.size.min(NAMED_FORMULA)));
    1 + terms.sum::<u64>()
        + if costly_binders {
            proof.assumed().map(cost_of_citing).sum()
        } else {
            0
        }
}

/// The proof under the binders that an application of it does away with, and the number of those.
fn without_binders(proof: Proof<'_>) -> (Proof<'_>, u64) {
    let binders = match proof.rule {
        Rule::Fix(vars) => vars.len() as u64,
        Rule::Assume(count) => u64::from(count),
        _ => return (proof, 0),
    };
    let (body, inner) = without_binders(proof.premises[0]);
    (body, binders + inner)
}

/// The facts that are used once, and those that do little but pass their arguments on to another.
pub(super) fn fusible(program: &Program<'_>) -> Vec<bool> {
    let count = program.facts.len();
    let (mut uses, mut fusible) = (vec![0u64; count], vec![false; count]);
    uses[count - 1] = 1;
    for (at, fact) in program.facts.iter().enumerate().rev() {
        let Some(proof) = fact.proof().filter(|_| uses[at] > 0) else {
            continue;
        };
        let (body, binders) = without_binders(proof);
        let (mut cited, mut cost, mut largest) = (Vec::new(), 0, 0);
        body.visit(&mut |node| {
            largest = largest.max(if node.conclusion.var_limit > 0 {
                node.conclusion.size
            } else {
                0
            });
            cost += match node.rule {
                Rule::Apply | Rule::Convert | Rule::Instantiate(_) => 0,
                Rule::Assume(count) => u64::from(count) * 2,
                _ => 1,
            };
            cost += node
                .terms()
                .iter()
                .map(|term| u64::from(term.size))
                .sum::<u64>();
            cited.extend(if let Rule::Fact(fact) = node.rule {
                Some(fact)
            } else {
                None
            });
        });
        let stated =
            cost_of_stating(fact.statement) + binders + cost + uses[at].saturating_mul(1 + binders);
        // A formula would have to be stated where it is taken apart, so nothing is gained there.
        let is_formula = body.rule == Rule::Classical && binders == 0;
        // An axiom is spelt without names, and comparing it with its named form is worth doing only once.
        let restates_axiom = uses[at] > 1
            && fact.statement.size > LARGE_AXIOM
            && matches!(proof.rule, Rule::Fact(cited) if matches!(program.facts[cited.0].justification, Justification::Axiom(_)));
        // Each of the many clauses of one formula would copy all of that formula.
        let is_bulky = largest > fact.statement.size.saturating_mul(4).saturating_add(BULKY)
            && matches!(proof.rule, Rule::Fix(_));
        fusible[at] = !is_formula
            && !is_bulky
            && !restates_axiom
            && (uses[at] == 1 || cited.len() <= 1 && uses[at].saturating_mul(cost) < stated);
        let copies = if fusible[at] { uses[at] } else { 1 };
        cited
            .into_iter()
            .for_each(|fact| uses[fact.0] = uses[fact.0].saturating_add(copies));
    }
    fusible
}

/// How many nodes the terms of `proof` gain in this copy.
pub(super) fn growth<'a>(proof: Proof<'a>, copy: &Substitution<'a>) -> u64 {
    let mut growth = 0;
    if copy.values.iter().flatten().any(|value| value.size > 1) {
        proof.visit(&mut |node| {
            for term in node.terms() {
                term.visit(&mut |part| {
                    growth += copy
                        .value(part)
                        .map_or(0, |value| u64::from(value.size) - 1);
                    part.var_limit > 0
                });
            }
        });
    }
    growth
}

//! Unfolding and folding of function definitions: rewrite the main premise and the conclusion
//! to normal form with the defining equations, and compare those.

use super::inference::{Inference, ProvedClause, prove_clause};
use super::rewrite::transport;
use super::subsumption::instance;
use crate::elab::search::{Assumptions, Facts, are_distinct_vars, argument_for};
use crate::kernel::{self, Head, Proof, SymbolId, Term};
use crate::logic::{Clause, Proofs};
use rustc_hash::{FxHashMap, FxHashSet};

/// A unit equation `f(variables) = body`, either way round.
#[derive(Clone, Copy)]
struct Definition<'a> {
    premise: ProvedClause<'a>,
    /// The position of `f(variables)` among the equation's arguments.
    side: usize,
}

/// One instance of a definition, applied at all its places in a literal.
struct Unfolding<'a> {
    definition: Definition<'a>,
    values: Vec<Term<'a>>,
    equation: Term<'a>,
    motive: Term<'a>,
    before: Term<'a>,
    after: Term<'a>,
}

type Definitions<'a> = FxHashMap<SymbolId, Definition<'a>>;

/// `introduced` tells which side of an equation is the defined one.
pub(crate) fn normalise<'a>(
    inference: Inference<'_, 'a>,
    introduced: &kernel::Definitions<'a>,
    facts: &mut Facts<'a>,
) -> Option<Proof<'a>> {
    let Inference {
        proofs,
        assumptions,
        premises,
        ..
    } = inference;
    let (&main, others) = premises.split_first().filter(|(main, _)| main.floor == 0)?;
    let definitions = orient(
        Inference {
            premises: others,
            ..inference
        },
        introduced,
    );
    let mut equations = Vec::new();

    let (mut args, mut complements) = (Vec::new(), Vec::new());
    for &complement in main.clause.complements {
        let steps = unfold(inference, &definitions, complement)?;
        complements.push(steps.last().map_or(complement, |step| step.after));
        args.push(steps.iter().rfold(
            proofs.hypothesis(complements[complements.len() - 1]),
            |proof, step| {
                transport(
                    proofs,
                    proofs.hypothesis(step.equation),
                    step.motive,
                    proof,
                    step.before,
                )
            },
        ));
        equations.extend(steps);
    }
    let unfolded = if equations.is_empty() {
        main
    } else {
        let clause = Clause {
            vars: main.clause.vars,
            complements: Clause::new(proofs, complements, 0).complements,
        };
        let refutation = proofs.apply(proofs.specialise(main.proof, main.clause.vars), &args);
        let proof = prove_clause(
            proofs,
            clause,
            supply(proofs, &std::mem::take(&mut equations), refutation),
        );
        ProvedClause::closed(facts.lemma(proof), clause)
    };

    let mut normal = Vec::new();
    for literal in assumptions.literals() {
        let steps = unfold(inference, &definitions, literal)?;
        normal.push(
            steps
                .iter()
                .fold(proofs.hypothesis(literal), |proof, step| {
                    transport(
                        proofs,
                        proofs.hypothesis(step.equation),
                        step.motive,
                        proof,
                        step.after,
                    )
                }),
        );
        equations.extend(steps);
    }
    let assumptions = &Assumptions::new(normal.iter().map(|proof| proof.conclusion));
    let refutation = instance(Inference {
        assumptions,
        premises: &[unfolded],
        ..inference
    })?;
    Some(supply(
        proofs,
        &equations,
        normal
            .into_iter()
            .fold(refutation, |rest, proof| proofs.have(proof, rest)),
    ))
}

/// Decides which symbol each equation defines. Where both sides would do, it is the symbol that
/// was introduced last, or else the one that the conclusion no longer has.
fn orient<'a>(
    inference: Inference<'_, 'a>,
    introduced: &kernel::Definitions<'a>,
) -> Definitions<'a> {
    let mut remaining = FxHashSet::default();
    inference
        .proofs
        .collect_symbols(inference.assumptions.literals(), &mut remaining);
    let mut definitions = Definitions::default();
    for &premise in inference.premises {
        let [complement] = premise.clause.complements else {
            continue;
        };
        let Some(equation) = complement.negated().filter(|atom| atom.head == Head::Eq) else {
            continue;
        };
        let defined = [2, 1].into_iter().filter_map(|side| {
            let (head, symbol) = (equation.args[side], equation.args[side].symbol()?);
            let binds_all =
                are_distinct_vars(head.args) && head.args.len() == premise.clause.vars.len();
            (binds_all
                && !equation.args[3 - side].mentions(symbol)
                && !definitions.contains_key(&symbol))
            .then_some((side, symbol))
        });
        let age = |symbol: SymbolId| {
            introduced
                .bodies
                .get_full(&symbol)
                .filter(|(.., body)| body.head != Head::Choice)
                .map(|(at, ..)| at)
        };
        if let Some((side, symbol)) =
            defined.max_by_key(|&(_, symbol)| (age(symbol), !remaining.contains(&symbol)))
        {
            definitions.insert(symbol, Definition { premise, side });
        }
    }
    definitions
}

fn unfold<'a>(
    Inference { proofs, budget, .. }: Inference<'_, 'a>,
    definitions: &Definitions<'a>,
    mut literal: Term<'a>,
) -> Option<Vec<Unfolding<'a>>> {
    let mut steps = Vec::new();
    while !budget.is_spent() {
        let mut found = None;
        literal.visit(&mut |term| {
            found = found.or_else(|| Some((term, *definitions.get(&term.symbol()?)?)));
            found.is_none()
        });
        let Some((redex, definition @ Definition { premise, side })) = found else {
            return Some(steps);
        };
        let general = premise.clause.complements[0].args[0];
        let value = |var: Term<'a>| argument_for(var, general.args[side].args, redex.args);
        let values = premise
            .clause
            .vars
            .iter()
            .map(|&var| value(var))
            .collect::<Option<Vec<_>>>()?;
        let equation = proofs.substitute(general, value);
        let motive = proofs.replace(literal, redex, proofs.constant(Head::Bound(0)));
        let after = proofs.instantiate(motive, &[equation.args[3 - side]]);
        steps.push(Unfolding {
            definition,
            values,
            equation,
            motive,
            before: literal,
            after,
        });
        literal = after;
    }
    None
}

/// Discharges the equations that `rest` assumes.
fn supply<'a>(proofs: &Proofs<'a>, steps: &[Unfolding<'a>], rest: Proof<'a>) -> Proof<'a> {
    let mut seen = FxHashSet::default();
    steps
        .iter()
        .filter(|step| seen.insert(step.equation))
        .fold(rest, |rest, step| {
            proofs.apply(
                proofs.specialise(step.definition.premise.proof, &step.values),
                &[proofs.assume(&[step.equation], rest)],
            )
        })
}

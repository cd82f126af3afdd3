//! From a whole graph to a program.

use super::driver::{Driver, Remedy};
use super::leaves::Leaves;
use super::methods::Method;
use super::prover::Prover;
use super::remedies::Remedies;
use super::symbols::{self, Extension};
use crate::diagnostic::Error;
use crate::graph::Graph;
use crate::kernel::Program;
use crate::logic::Proofs;
use crate::problem::Problem;
use crate::report::Report;

/// The program, and for each step the method that proved it, if one was needed and did.
type Elaborated<'a> = (Program<'a>, Vec<Option<Method>>);

pub(crate) fn elaborate<'a>(
    graph: &mut Graph<'a>,
    problem: &Problem<'a>,
    proofs: &'a Proofs<'a>,
    remedies: &mut Remedies<'_>,
    report: &mut Report,
) -> Result<Elaborated<'a>, Error> {
    pass(
        graph,
        problem,
        proofs,
        &mut |prover, unproved, report| remedies.apply(prover, unproved, report),
        report,
    )
}

/// The same again for a graph that has been proved in full, without the conjuncts that go unused.
/// None if there are few, or if one was needed after all.
pub(crate) fn elaborate_pruned<'a>(
    graph: &mut Graph<'a>,
    problem: &Problem<'a>,
    proofs: &'a Proofs<'a>,
    report: &Report,
) -> Option<Program<'a>> {
    (report.holes.is_empty() && graph.prune(proofs)).then_some(())?;
    let again = &mut Report::default();
    let (program, _) = pass(graph, problem, proofs, &mut |_, _, _| None, again).ok()?;
    (again.holes.is_empty() && again.axioms == report.axioms).then_some(program)
}

fn pass<'a>(
    graph: &mut Graph<'a>,
    problem: &Problem<'a>,
    proofs: &'a Proofs<'a>,
    remedy: Remedy<'_, 'a>,
    report: &mut Report,
) -> Result<Elaborated<'a>, Error> {
    symbols::unflip(graph, proofs);
    let mut leaves = Leaves::find(graph, problem, proofs);
    let schedule = symbols::schedule(graph, leaves.formulas(), proofs)?;
    let mut prover = Prover::new(graph, problem, schedule.input_symbols.clone(), proofs);
    leaves.suppose(&mut prover, report);
    report.steps = schedule.order.len();
    let (_, methods) = Driver::new(
        (graph, &schedule),
        problem,
        leaves,
        &mut prover,
        remedy,
        report,
    )
    .run()?;
    let Extension { symbols, facts, .. } = prover.extension;
    let mut program = Program {
        definitions: symbols.definitions,
        facts: facts.list,
        is_optimised: false,
    };
    symbols::define_leftovers(&mut program.definitions, &problem.vocabulary, proofs);
    Ok((program, methods))
}

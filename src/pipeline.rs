//! The pipeline: text → syntax tree → clause graph → elaborated IR → λΠ IR → back end.

use crate::compile_error::CompileError;
use crate::dump::{Output, Stop};
use crate::elab::{Elaborated, LastResort};
use crate::gate::Gate;
use crate::graph::{Extent, Graph};
use crate::kernel::Terms;
use crate::logic::Proofs;
use crate::options::{ExternalProver, Options, Rules, Target};
use crate::problem::{Problem, ProblemFile, Signature};
use crate::report::Report;
use crate::source::Source;
use crate::stack::with_room;
use crate::stopwatch::Stopwatch;
use crate::{
    certify, dump, elab, graph, kernel, lower, optimise, problem, proover, syntax, vacuity,
};
use std::io::Write;
use std::path::PathBuf;

#[derive(Clone, Debug)]
pub(crate) struct Inputs<'s> {
    pub proof: &'s Source,
    pub problem: Option<ProblemFile>,
    /// Where the problem's includes may be.
    pub folders: Vec<PathBuf>,
    pub rules: Option<Rules>,
    pub prover: Option<ExternalProver<'s>>,
    /// The name of the step to explain.
    pub explained: Option<String>,
}

pub(crate) fn run(
    inputs: &Inputs<'_>,
    options: &Options,
    target: Target<'_>,
    out: &mut dyn Write,
) -> Result<Report, CompileError> {
    let mut report = Report::default();
    let mut clock = Stopwatch::start();
    let mut output = Output::new(target, options, out);
    if let Err(Stop::Failed(error)) = stages(inputs, &mut output, &mut clock, &mut report) {
        return Err(error);
    }
    report.timings = clock.laps;
    Ok(report)
}

/// Each call of `output` stops the run if it has written the IR that was asked for.
fn stages(
    inputs: &Inputs<'_>,
    output: &mut Output<'_>,
    clock: &mut Stopwatch,
    report: &mut Report,
) -> Result<(), Stop> {
    let term_arenas = kernel::Arenas::default();
    let proof_arena = bumpalo::Bump::new();
    let terms = Terms::new(&term_arenas);
    let proofs = Proofs::new(&terms, &proof_arena);

    let Read {
        mut graph,
        problem,
        whole,
    } = read(inputs, &terms, output, clock, report)?;
    output.clauses(&graph, &terms)?;

    if let Some(step) = &inputs.explained {
        let all_steps = whole.as_ref().unwrap_or(&graph);
        report.explanation = Some(dump::start_explanation(all_steps, step)?);
    }
    let last_resort = &mut LastResort::new(inputs.rules, inputs.prover);
    let Elaborated {
        mut program,
        methods,
    } = elab::elaborate(&mut graph, &problem, &proofs, last_resort, report)?;
    dump::add_explained_proof(report, &program, &terms)?;
    clock.lap("elaborate");
    output.dot(&graph, &terms, report)?;

    if output.wants_optimisation() {
        program = elab::elaborate_pruned(&mut graph, &problem, &proofs, report).unwrap_or(program);
        clock.lap("prune");
        // Only the dumps need the steps, and they come without optimisation.
        graph.steps = Default::default();
    }
    program = optimise::tidy_facts(program, &proofs);
    clock.lap("tidy");
    if output.wants_optimisation() {
        program = optimise::optimise(program, &proofs, output.backend().has_costly_binders());
        clock.lap("optimise");
    }

    certify::certify(&problem.sequent, &program, &terms)?;
    report.has_contradictory_axioms = vacuity::is_vacuous(&program, &problem);
    clock.lap("verify");
    if let Some(whole) = whole {
        elab::audit(&whole, &problem, &proofs, last_resort, report);
        dump::mark_explained_hole(report);
        clock.lap("audit");
    }
    output.elaborated(&program, &graph, &methods, &terms)?;

    let names = bumpalo::Bump::new();
    let axioms = program.axioms();
    let mut gate = Gate::new(&problem, axioms, report, &terms, output.job(), &names);
    report.commands = lower::lower(&program, &proofs, &mut gate)?;
    gate.finish(report)?;
    clock.lap("print");
    Ok(())
}

/// What is left of the text.
struct Read<'a> {
    graph: Graph<'a>,
    problem: Problem<'a>,
    /// Under a competition's rules: all steps, used or not.
    whole: Option<Graph<'a>>,
}

/// The stages that need the text, which is freed after them.
fn read<'a>(
    inputs: &Inputs<'_>,
    terms: &Terms<'a>,
    output: &mut Output<'_>,
    clock: &mut Stopwatch,
    report: &mut Report,
) -> Result<Read<'a>, Stop> {
    let sources = typed_arena::Arena::new();
    let arenas = syntax::Arenas::default();
    let mut problem = Problem::default();
    let mut signature = Signature::default();
    if let Some(file) = &inputs.problem {
        let names;
        (problem, names) = problem::read(file, &inputs.folders, &sources, &arenas, terms)?;
        signature = graph::signature_of(names, terms, &arenas);
        report.problem_files.clone_from(&problem.files);
        let extensions = problem.extensions.iter();
        report.extensions = extensions.map(|used| used.phrase().to_owned()).collect();
        report.warnings.clone_from(&problem.warnings);
        clock.lap("problem");
    }

    output.syntax_tree(inputs.proof)?;
    let file = syntax::parse_proof(inputs.proof, &signature.declarations, &arenas)?;
    clock.lap("parse");
    if !problem.is_given {
        syntax::require_typed_inputs(&file)?;
    }
    let mut whole = None;
    if let Some(Rules::ProoVer) = inputs.rules {
        whole = Some(proover::check(&file, (&problem, &signature), terms)?);
        clock.lap("rules");
    }

    // Typing goes deepest, and its own segment of stack is given back.
    let mut graph = with_room(|| graph::build(&file, Extent::Refutation, &signature, terms))?;
    clock.lap("graph");
    if !problem.is_given {
        problem = graph.stated_problem(terms);
    }
    graph.avoid_boolean_equations(&problem.vocabulary, terms);
    graph.require_sorts_of(&problem.vocabulary, terms)?;
    graph.drop_unknown_objects(&problem.vocabulary, terms);
    Ok(Read {
        graph,
        problem,
        whole,
    })
}

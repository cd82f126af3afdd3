//! The pipeline: text → syntax tree → clause graph → elaborated IR → λΠ IR → back end.

use crate::dump::{Output, Stop};
use crate::gate::Gate;
use crate::graph::{Extent, Graph};
use crate::kernel::Terms;
use crate::logic::Proofs;
use crate::options::{ExternalProver, Options, Rules, Target};
use crate::problem::{Problem, Unconfirmed};
use crate::report::Report;
use crate::source::Source;
use crate::stack::with_room;
use crate::stopwatch::Stopwatch;
use crate::{certify, elab, graph, kernel, lower, optimise, problem, proover, syntax};
use std::io::Write;
use std::path::PathBuf;

#[derive(Clone, Debug)]
pub(crate) struct Inputs<'s> {
    pub proof: &'s Source,
    pub problem: Option<PathBuf>,
    /// Where the problem's includes may be.
    pub folders: Vec<PathBuf>,
    pub rules: Option<Rules>,
    pub prover: Option<ExternalProver<'s>>,
}

pub(crate) fn run(
    inputs: &Inputs<'_>,
    options: &Options,
    target: Target<'_>,
    out: &mut dyn Write,
) -> Result<Report, Box<Unconfirmed>> {
    let (mut report, mut clock) = (Report::default(), Stopwatch::start());
    match stages(
        inputs,
        &mut Output::new(target, options, out),
        &mut clock,
        &mut report,
    ) {
        Ok(()) | Err(Stop::Dumped) => Ok(Report {
            timings: clock.laps,
            ..report
        }),
        Err(Stop::Failed(failure)) => Err(failure),
    }
}

/// Each call of `output` stops the run if it has written the IR that was asked for.
fn stages(
    inputs: &Inputs<'_>,
    output: &mut Output<'_>,
    clock: &mut Stopwatch,
    report: &mut Report,
) -> Result<(), Stop> {
    let (term_arenas, proof_arena) = (kernel::Arenas::default(), bumpalo::Bump::new());
    let terms = Terms::new(&term_arenas);
    let proofs = Proofs::new(&terms, &proof_arena);

    let Read {
        mut graph,
        problem,
        whole,
    } = read(inputs, &terms, output, clock, report)?;
    output.clauses(&graph, &terms)?;
    let remedies = &mut elab::Remedies::new(inputs.rules, inputs.prover);
    let (mut program, methods) = clock.lap(
        "elaborate",
        elab::elaborate(&mut graph, &problem, &proofs, remedies, report),
    )?;
    output.dot(&graph, &terms, report)?;
    if output.wants_optimisation() {
        program = clock
            .lap(
                "prune",
                elab::elaborate_pruned(&mut graph, &problem, &proofs, report),
            )
            .unwrap_or(program);
        // Only the dumps need the steps, and they come without optimisation.
        graph.steps = Default::default();
    }
    program = clock.lap("tidy", optimise::tidy_facts(program, &proofs));
    if output.wants_optimisation() {
        let costly_binders = output.backend().has_costly_binders();
        program = clock.lap(
            "optimise",
            optimise::optimise(program, &proofs, costly_binders),
        );
    }
    clock.lap(
        "verify",
        certify::certify(&problem.sequent, &program, &terms),
    )?;
    if let Some(whole) = whole {
        elab::audit(&whole, &problem, &proofs, remedies, report);
        clock.lap("audit", ());
    }
    output.elaborated(&program, &graph, &methods, &terms)?;
    let names = bumpalo::Bump::new();
    let mut gate = Gate::new(
        &problem,
        program.axioms(),
        report,
        &terms,
        output.job(),
        &names,
    );
    report.commands = lower::lower(&program, &proofs, &mut gate)?;
    Ok(clock.lap("print", gate.finish(report))?)
}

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
    let (sources, arenas) = (typed_arena::Arena::new(), syntax::Arenas::default());
    let (problem, signature) = match &inputs.problem {
        Some(path) => {
            let (problem, names) = problem::read(path, &inputs.folders, &sources, &arenas, terms)?;
            (
                problem,
                clock.lap("problem", graph::signature_of(names, terms, &arenas)),
            )
        }
        None => Default::default(),
    };
    (report.problem_files, report.warnings) = (problem.files.clone(), problem.warnings.clone());
    output.syntax_tree(inputs.proof)?;
    let file = clock.lap(
        "parse",
        syntax::parse_proof(inputs.proof, &signature.declarations, &arenas),
    )?;
    if !problem.is_given {
        syntax::require_typed_inputs(&file)?;
    }
    let whole = match inputs.rules {
        Some(Rules::ProoVer) => Some(clock.lap(
            "rules",
            proover::check(&file, (&problem, &signature), terms),
        )?),
        None => None,
    };
    // Typing goes deepest, and its own segment of stack is given back.
    let mut graph = clock.lap(
        "graph",
        with_room(|| graph::build(&file, Extent::Refutation, &signature, terms)),
    )?;
    let problem = if problem.is_given {
        problem
    } else {
        graph.stated_problem(terms)
    };
    graph.require_sorts_of(&problem.vocabulary, terms)?;
    graph.drop_unknown_objects(&problem.vocabulary, terms);
    Ok(Read {
        graph,
        problem,
        whole,
    })
}

//! Compares the inputs of a proof that was compiled on its own with a problem.

use crate::diagnostic::{Diagnostic, Error};
use crate::dialect;
use crate::elab;
use crate::graph::{self, Extent, Graph};
use crate::kernel::{self, SymbolId, Term, Terms};
use crate::logic::Proofs;
use crate::problem::{self, Signature, Unconfirmed};
use crate::report::Report;
use crate::source::Source;
use crate::syntax::ast::Format;
use crate::syntax::{self, ASK_FOR_TYPES};
use rustc_hash::{FxHashMap, FxHashSet};
use std::path::{Path, PathBuf};

/// Confirms that each axiom and conjecture in `report`, which came from [`compile`](crate::compile)
/// on `proof`, is one of the TPTP file `problem`, with the same types, and gives it its name there.
/// A conjecture of the problem that the proof does not give is added to the report's holes.
/// An `include` is looked up beside the including file, then in `folders`, then in the current folder.
///
/// No checker repeats this comparison. [`Compilation::problem`](crate::Compilation::problem) has it
/// proved in the script instead.
pub fn confirm_inputs(
    proof: &Source,
    report: &mut Report,
    problem: &Path,
    folders: &[PathBuf],
) -> Result<(), Box<Unconfirmed>> {
    let (sources, term_arenas, proof_arena) = (
        typed_arena::Arena::new(),
        kernel::Arenas::default(),
        bumpalo::Bump::new(),
    );
    let (arenas, terms) = (syntax::Arenas::default(), Terms::new(&term_arenas));
    let (problem, names) = problem::read(problem, folders, &sources, &arenas, &terms)?;
    let signature = graph::signature_of(names, &terms, &arenas);
    let file = syntax::parse_proof(proof, &signature.declarations, &arenas)?;
    let (posed, no_problem) = (
        graph::build(&file, Extent::Refutation, &signature, &terms)?,
        Signature::default(),
    );
    let alone = graph::build(
        &syntax::parse_proof(proof, &no_problem.declarations, &arenas)?,
        Extent::Refutation,
        &no_problem,
        &terms,
    )?;

    let (proofs, mut found) = (Proofs::new(&terms, &proof_arena), Report::default());
    let leaves = elab::name_leaves(&posed, &problem, &proofs, &mut found)?;
    let leaves: FxHashMap<&str, _> = leaves
        .into_iter()
        .map(|(id, name)| (posed.steps[id].name.as_str(), (id, name)))
        .collect();
    for input in report.axioms.iter_mut().chain(&mut report.conjectures) {
        let foreign = || Error::Unreadable(Diagnostic::new("the report is not that of this proof"));
        let &(id, name) = leaves.get(input.step.as_str()).ok_or_else(foreign)?;
        let message = || format!("cannot tell whether step {} is in the problem", input.step);
        let undecided =
            || Error::Unreadable(Diagnostic::new(message()).at(posed.steps[id].span, "this input"));
        input.name = Some(name.ok_or_else(undecided)?.to_owned());
    }
    // In TSTP, Vampire leaves out only default types. Its numbered format and other provers leave out more.
    let states_types = file.format == Format::Tstp
        && alone
            .steps
            .node_weights()
            .all(|step| dialect::is_vampire_rule(&step.rule));
    confirm_types(&alone, &posed, &terms).map_err(|diagnostic| {
        if states_types {
            Error::Wrong(diagnostic)
        } else {
            Error::Unreadable(diagnostic.help(ASK_FOR_TYPES))
        }
    })?;
    report.holes.append(&mut found.holes);
    report.problem_files.clone_from(&problem.files);
    report.warnings.extend_from_slice(&problem.warnings);
    Ok(())
}

/// The inputs must be the same with and without the problem's types. Otherwise a proof could merge
/// two sorts, and so refute a satisfiable problem.
fn confirm_types<'a>(
    alone: &Graph<'a>,
    posed: &Graph<'a>,
    terms: &Terms<'a>,
) -> Result<(), Diagnostic> {
    let mut images: FxHashMap<SymbolId, SymbolId> = FxHashMap::default();
    let mut seen = FxHashSet::default();
    for (own, step) in alone.steps.node_weights().zip(posed.steps.node_weights()) {
        // Each pair comes with the symbol that it is part of the type of.
        let mut pending: Vec<(Term<'a>, Term<'a>, Option<SymbolId>)> = Vec::new();
        let is_input = step.origin.is_input();
        pending.extend(
            own.formula
                .zip(step.formula)
                .filter(|_| is_input)
                .map(|(own, given)| (own, given, None)),
        );
        while let Some((own, given, within)) = pending.pop() {
            if !seen.insert((own, given)) {
                continue;
            }
            let mut is_same = own.head == given.head;
            pending.extend(
                own.args
                    .iter()
                    .zip(given.args)
                    .map(|(&own, &given)| (own, given, within)),
            );
            if let (Some(own), Some(given)) = (own.symbol(), given.symbol()) {
                is_same = *images.entry(own).or_insert(given) == given;
                let [own_type, given_type] = [own, given]
                    .map(|id| terms.symbol(id))
                    .map(|symbol| symbol.params.iter().chain([&symbol.result]));
                pending.extend(
                    own_type
                        .zip(given_type)
                        .map(|(&own, &sort)| (own, sort, Some(given))),
                );
            }
            if !is_same || own.args.len() != given.args.len() {
                let unnamed = || {
                    Diagnostic::new(format!(
                        "step {} has other sorts than in the problem",
                        step.name
                    ))
                    .at(step.span, "this input")
                };
                return Err(within.map_or_else(unnamed, |symbol| {
                    graph::retyped(terms, symbol, &step.name, step.span)
                }));
            }
        }
    }
    Ok(())
}

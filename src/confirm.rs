//! Compares the inputs of a proof that was compiled on its own with a problem.

use crate::diagnostic::{Diagnostic, Error};
use crate::dialect;
use crate::elab;
use crate::graph::{self, Extent, Graph};
use crate::kernel::{self, SymbolId, Term, Terms};
use crate::logic::Proofs;
use crate::problem::{self, ProblemFile, Signature, Unconfirmed};
use crate::report::Report;
use crate::source::Source;
use crate::syntax::ast::Format;
use crate::syntax::{self, ASK_FOR_TYPES};
use rustc_hash::{FxHashMap, FxHashSet};
use std::path::{Path, PathBuf};

/// Confirms that each axiom and conjecture in `report`, which came from [`compile`](crate::compile)
/// on `proof`, is one of the TPTP file `problem`, with the same types, and gives it its name there.
/// A conjecture of the problem that the proof does not give is added to the report's holes. An
/// `include` is looked up beside the including file, then in `folders`, then in the current folder.
///
/// No checker repeats this comparison. [`Compilation::problem`](crate::Compilation::problem) has it
/// proved in the script instead.
pub fn confirm_inputs(
    proof: &Source,
    report: &mut Report,
    problem: &Path,
    folders: &[PathBuf],
) -> Result<(), Box<Unconfirmed>> {
    let sources = typed_arena::Arena::new();
    let term_arenas = kernel::Arenas::default();
    let proof_arena = bumpalo::Bump::new();
    let arenas = syntax::Arenas::default();
    let terms = Terms::new(&term_arenas);
    let problem_file = ProblemFile {
        path: problem.to_owned(),
        bytes: None,
    };
    let (problem, names) = problem::read(&problem_file, folders, &sources, &arenas, &terms)?;

    // The proof is read twice: with the problem's declarations, and as `compile` has read it.
    let signature = graph::signature_of(names, &terms, &arenas);
    let file = syntax::parse_proof(proof, &signature.declarations, &arenas)?;
    let posed = graph::build(&file, Extent::Refutation, &signature, &terms)?;
    let no_problem = Signature::default();
    let file_alone = syntax::parse_proof(proof, &no_problem.declarations, &arenas)?;
    let alone = graph::build(&file_alone, Extent::Refutation, &no_problem, &terms)?;

    let proofs = Proofs::new(&terms, &proof_arena);
    let mut found = Report::default();
    let leaves = elab::name_leaves(&posed, &problem, &proofs, &mut found)?;
    let leaves: FxHashMap<&str, _> = leaves
        .into_iter()
        .map(|(id, name)| (posed.steps[id].name.as_str(), (id, name)))
        .collect();
    for input in report.axioms.iter_mut().chain(&mut report.conjectures) {
        let Some(&(id, name)) = leaves.get(input.step.as_str()) else {
            let diagnostic = Diagnostic::new("the report is not that of this proof");
            return Err(Error::Unreadable(diagnostic).into());
        };
        let Some(name) = name else {
            let message = format!("cannot tell whether step {} is in the problem", input.step);
            let diagnostic = Diagnostic::new(message).at(posed.steps[id].span, "this input");
            return Err(Error::Unreadable(diagnostic).into());
        };
        input.name = Some(name.to_owned());
    }
    // In TSTP, Vampire leaves out only default types. Its numbered format and other provers leave
    // out more.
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
    let mut comparison = Comparison {
        terms,
        images: FxHashMap::default(),
        seen: FxHashSet::default(),
    };
    for (own, step) in alone.steps.node_weights().zip(posed.steps.node_weights()) {
        if step.origin.is_input()
            && let (Some(own), Some(given)) = (own.formula, step.formula)
            && let Some(difference) = comparison.first_difference(own, given)
        {
            return Err(match difference.within {
                Some(symbol) => graph::retyped(terms, symbol, &step.name, step.span),
                None => {
                    let message = format!("step {} has other sorts than in the problem", step.name);
                    Diagnostic::new(message).at(step.span, "this input")
                }
            });
        }
    }
    Ok(())
}

/// Compares terms up to a renaming of symbols, and the types of those symbols too.
struct Comparison<'t, 'a> {
    terms: &'t Terms<'a>,
    /// For each symbol of the proof alone, the one that stands in its place with the problem.
    images: FxHashMap<SymbolId, SymbolId>,
    seen: FxHashSet<(Term<'a>, Term<'a>)>,
}

/// One term as it is read without the problem, and with it.
struct Readings<'a> {
    own: Term<'a>,
    given: Term<'a>,
    /// The symbol whose type it is part of.
    within: Option<SymbolId>,
}

impl<'a> Comparison<'_, 'a> {
    fn first_difference(&mut self, own: Term<'a>, given: Term<'a>) -> Option<Readings<'a>> {
        let readings = |own, given, within| Readings { own, given, within };
        let mut pending = vec![readings(own, given, None)];
        while let Some(current) = pending.pop() {
            let Readings { own, given, within } = current;
            if !self.seen.insert((own, given)) {
                continue;
            }
            for (&own, &given) in own.args.iter().zip(given.args) {
                pending.push(readings(own, given, within));
            }
            let mut has_same_head = own.head == given.head;
            if let (Some(own), Some(symbol)) = (own.symbol(), given.symbol()) {
                has_same_head = *self.images.entry(own).or_insert(symbol) == symbol;
                for (own, given) in self.sorts_of(own).zip(self.sorts_of(symbol)) {
                    pending.push(readings(own, given, Some(symbol)));
                }
            }
            if !has_same_head || own.args.len() != given.args.len() {
                return Some(current);
            }
        }
        None
    }

    /// Those of the symbol's arguments, and then that of its result.
    fn sorts_of(&self, id: SymbolId) -> impl Iterator<Item = Term<'a>> {
        let symbol = self.terms.symbol(id);
        symbol.params.iter().copied().chain([symbol.result])
    }
}

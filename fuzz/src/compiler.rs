//! What holds of the whole pipeline on any proof, right or wrong.

use crate::formula::Problem;
use crate::{ast, model, run};
use vdkc::{Options, Source, Target, backends};

/// Panics if the verifier rejects what the elaborator or the optimiser made of `proof`, or if a
/// proof without holes has one at the other level or has a small countermodel.
///
/// Returns the number of holes, or `None` if the proof is refused.
pub fn check_compiler(proof: &[u8]) -> Option<usize> {
    let source = Source::new("mutant", proof).ok()?;
    // One back end keeps a run short. The length picks it, so that a failure repeats.
    let target = Target::Script(backends::all()[proof.len() % backends::all().len()]);
    let (_, report) = run(&source, target, &Options::default()).ok()?;
    // The search behind a hole is most of the cost of a run, so it is not done twice.
    if report.holes.is_empty() {
        let plain = run(
            &source,
            target,
            &Options {
                optimise: false,
                ..Options::default()
            },
        );
        assert!(
            plain.is_ok_and(|(_, report)| report.holes.is_empty()),
            "proved at -O1 but not at -O0"
        );
        let dump = ast(&source).expect("it was compiled");
        if let Some(model) = Problem::claimed(&dump, &report)
            .as_ref()
            .and_then(model::find)
        {
            panic!("a proof without holes has a countermodel:\n{model}");
        }
    }
    Some(report.holes.len())
}

//! The library's entry point, and what its errors tell apart.

use std::io;
use vdkc::{Compilation, CompileError, Report, Source, Target, backends};

const PROBLEM: &str = "fof(both, axiom, p & q). fof(goal, conjecture, p).";

const PROOF: &str = "fof(f1, axiom, p & q). fof(f2, conjecture, p).
    fof(f3, plain, p, inference(cnf_transformation,[],[f1])).
    fof(f4, plain, ~p, inference(negated_conjecture,[],[f2])).
    fof(f5, plain, $false, inference(resolution,[],[f3,f4])).";

fn run(name: &str, problem: &str, proof: &str) -> Result<Report, CompileError> {
    let proof = Source::new("proof.p", proof)?;
    let compilation = Compilation::new(&proof).problem_text(name, problem);
    compilation.run(Target::Lpi, &mut io::sink())
}

#[test]
fn a_back_end_is_found_by_its_name() {
    for backend in backends::all() {
        assert_eq!(
            backends::named(backend.name()).unwrap().name(),
            backend.name()
        );
    }
    assert!(backends::named("lean").is_none());
}

#[test]
fn a_problem_in_memory_is_not_read_from_its_name() {
    let folder = tempfile::tempdir().unwrap();
    let name = folder.path().join("problem.p");
    std::fs::write(&name, "this is no problem").unwrap();
    let report = run(name.to_str().unwrap(), PROBLEM, PROOF).unwrap();
    assert!(report.holes.is_empty());
    assert_eq!(report.axioms[0].name.as_deref(), Some("both"));
    assert_eq!(report.problem_files, [name]);
}

#[test]
fn a_problem_in_memory_includes_files_beside_its_name() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("facts.ax"), "fof(both, axiom, p & q).").unwrap();
    let name = folder.path().join("unsaved.p");
    let problem = "include('facts.ax'). fof(goal, conjecture, p).";
    let report = run(name.to_str().unwrap(), problem, PROOF).unwrap();
    assert!(report.holes.is_empty());
    assert_eq!(report.problem_files.len(), 2);
}

#[test]
fn a_problem_in_memory_may_be_smtlib() {
    let problem = "(declare-const p Bool) (assert p) (assert (not p)) (check-sat)";
    let proof = "fof(f1, axiom, p). fof(f2, axiom, ~p).
        fof(f3, plain, $false, inference(resolution,[],[f1,f2])).";
    let report = run("problem.smt2", problem, proof).unwrap();
    assert!(report.holes.is_empty());
    assert_eq!(report.axioms.len(), 2);
}

#[test]
fn an_error_says_whose_fault_it_is() {
    let Err(CompileError::BadInput { file, .. }) = run("problem.p", "fof(a, axiom, &).", PROOF)
    else {
        panic!("the problem is unreadable");
    };
    assert_eq!(file.unwrap().name(), "problem.p");

    let unreadable = run("problem.p", PROBLEM, "fof(f1, axiom, &).");
    assert!(matches!(
        unreadable,
        Err(CompileError::BadInput { file: None, .. })
    ));

    let wrong = run("problem.p", PROBLEM, &PROOF.replace("[f3,f4]", "[f3,f9]"));
    assert!(matches!(wrong, Err(CompileError::Wrong(_))));

    let proof = Source::new("proof.p", PROOF).unwrap();
    let mut full: &mut [u8] = &mut [];
    let unwritten = Compilation::new(&proof).run(Target::Lpi, &mut full);
    assert!(matches!(unwritten, Err(CompileError::Output(_))));
}

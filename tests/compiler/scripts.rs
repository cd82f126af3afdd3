//! The shape of a Dedukti script, and what the report says of it.

use crate::compiled::{Compiled, LEVELS, OPTIMISED, PLAIN, backend, compile_for, emit};
use crate::sketch::expand;
use crate::table;
use vdkc::{Options, Source, Target};

const CLAUSAL: &str =
    "p(X) | q(X); ~p(a); ~q(Y); unused; q(a) <- resolution 1 2; $false <- resolution 5 3";

const BY_CONTRADICTION: &str = "
    ~~p; p <- conjecture; ~p <- negated_conjecture 2; p <- flattening 1; $false <- resolution 3 4";

const WITH_WITNESS: &str = "
    ? [X] : p(X); ~p(X); p(sK0) <- skolemize 1 +sK0; $false <- resolution 3 2";

const WITH_SORT_WITNESS: &str = "
    type p: !>[A: $tType]: $o; type sK0: $tType
    ? [A: $tType] : p(A); ! [A: $tType] : ~p(A); p(sK0) <- skolemize 1 +sK0; $false <- resolution 3 2";

fn at_both_levels(sketch: &str) -> [Compiled; 2] {
    LEVELS.map(|optimise| {
        let compiled = emit(&expand(sketch), "dk", optimise);
        compiled.assert_checks();
        compiled
    })
}

/// The names that `text` declares without a body.
fn declared(text: &str) -> Vec<&str> {
    let names = text
        .lines()
        .filter_map(|line| Some(line.split_once(" : ")?.0));
    names
        .filter(|name| !name.contains(' ') && !name.starts_with('['))
        .collect()
}

fn last_command(compiled: &Compiled) -> &str {
    compiled
        .script
        .lines()
        .last()
        .expect("a script has commands")
}

#[test]
fn the_prelude_has_only_the_axioms_that_are_used() {
    for (sketch, expected) in [
        (CLAUSAL, &[][..]),
        (BY_CONTRADICTION, &["classical"]),
        (WITH_WITNESS, &["chosen"]),
        (WITH_SORT_WITNESS, &["chosen_poly"]),
    ] {
        for compiled in at_both_levels(sketch) {
            let mut axioms = declared(compiled.prelude());
            axioms.retain(|name| ["classical", "chosen", "chosen_poly"].contains(name));
            assert_eq!(axioms, expected, "{sketch}");
            assert_eq!(
                compiled.report.uses_excluded_middle,
                expected == ["classical"]
            );
            assert_eq!(
                compiled.report.uses_choice,
                expected.iter().any(|name| name.starts_with("chosen"))
            );
        }
    }
}

#[test]
fn only_what_the_refutation_needs_is_assumed() {
    for compiled in at_both_levels(CLAUSAL) {
        let mut names = declared(compiled.body());
        names.sort_unstable();
        assert_eq!(names, ["a", "ax_f1", "ax_f2", "ax_f3", "p", "q"]);
        let axioms = compiled
            .report
            .axioms
            .iter()
            .filter_map(|axiom| axiom.name.as_deref());
        assert_eq!(Vec::from_iter(axioms), ["input_1", "input_2", "input_3"]);
        assert_eq!(compiled.report.steps, 5);
        assert!(last_command(&compiled).starts_with("thm qed : Prf false := "));
    }
}

#[test]
fn with_a_problem_only_its_symbols_are_declared() {
    let problem =
        "fof(all, axiom, ![X]: p(X)). fof(none, axiom, ![X]: ~p(X)). fof(unused, axiom, q(b)).";
    let proof = expand(
        "p(X); ~p(X); p(any) | stray <- instantiation 1; stray <- resolution 3 2
        ~stray <- resolution 1 2; $false <- resolution 4 5",
    );
    for language in ["dk", "lp", "rocq"] {
        let compiled = compile_for(Some(problem), &proof, backend(language), PLAIN).unwrap();
        compiled.assert_checks_if_installed();
        assert!(
            language != "dk" || declared(compiled.body()) == ["p", "ax_all", "ax_none"],
            "{}",
            compiled.body()
        );
    }
}

#[test]
fn introduced_symbols_are_defined_and_no_rule_is_added() {
    let tables = ["avatar", "clausification", "definitions", "skolemisation"];
    for case in tables
        .into_iter()
        .flat_map(table::read)
        .filter(|case| case.verdict == "accept")
    {
        let compiled = emit(&case.proof, "dk", OPTIMISED);
        let is_introduced = |name: &&str| {
            ["sK", "sP", "sF", "sQ", "spl", "ans"]
                .iter()
                .any(|new| name.starts_with(new))
        };
        assert_eq!(
            declared(compiled.body()).into_iter().find(is_introduced),
            None,
            "{}",
            case.title
        );
        assert!(
            !compiled.body().contains("-->") && !compiled.body().contains('#'),
            "{}",
            case.title
        );
    }
}

#[test]
fn a_hole_says_that_its_premises_imply_its_conclusion() {
    let [plain, _] = at_both_levels("p & q; r => s; s & p <- guess 1 2");
    let statement = "sorry_f3 : Prf (and p q) -> Prf (imp r s) -> Prf (and s p).";
    assert!(
        plain.body().lines().any(|line| line == statement),
        "{}",
        plain.body()
    );
}

#[test]
fn the_negated_conjecture_is_discharged() {
    for compiled in at_both_levels(BY_CONTRADICTION) {
        assert_eq!(declared(compiled.body()), ["p", "ax_f1"]);
        assert!(compiled.body().contains("def conjecture : Prop := p.\n"));
        assert!(last_command(&compiled).starts_with("thm qed : Prf conjecture := "));
        assert!(compiled.report.warnings.is_empty());
    }
}

#[test]
fn a_conjecture_that_is_not_needed_is_still_the_theorem() {
    for compiled in at_both_levels("p; ~p; q <- conjecture; $false <- resolution 1 2") {
        assert!(compiled.body().contains("def conjecture : Prop := q.\n"));
        assert!(last_command(&compiled).starts_with("thm qed : Prf conjecture := "));
    }
}

#[test]
fn several_conjectures_give_their_disjunction_and_a_warning() {
    let sketch = "p | q; p <- conjecture; q <- conjecture; ~p <- negated_conjecture 2
                  ~q <- negated_conjecture 3; q <- resolution 1 4; $false <- resolution 6 5";
    for compiled in at_both_levels(sketch) {
        assert!(compiled.report.holes.is_empty() && compiled.report.fallbacks.is_empty());
        assert!(
            compiled
                .body()
                .contains("def conjecture : Prop := or p q.\n")
        );
        assert_eq!(
            Vec::from_iter(compiled.report.conjectures.iter().map(|input| &input.step)),
            ["f2", "f3"]
        );
        let [warning] = &compiled.report.warnings[..] else {
            panic!("{:?}", compiled.report.warnings)
        };
        assert!(
            warning.message.contains("disjunction"),
            "{}",
            warning.message
        );
    }
}

/// The paper's proof with a split, which has steps of most kinds.
fn split_proof() -> String {
    let case = table::read("paper")
        .into_iter()
        .find(|case| case.title.starts_with("a split"));
    case.expect("the table has it").proof
}

#[test]
fn without_optimisation_each_step_is_a_theorem() {
    let [plain, optimised] =
        [PLAIN, OPTIMISED].map(|optimise| emit(&split_proof(), "dk", optimise));
    let (first_inference, last) = (7, plain.report.steps);
    for step in (first_inference..=last).map(|number| format!("f{number}")) {
        assert!(
            plain.body().contains(&format!("\nthm {step} : ")),
            "no {step} in\n{}",
            plain.body()
        );
        assert!(plain.report.commands.contains(&(step.clone(), step)));
    }
    assert!(optimised.body().len() < plain.body().len());
}

#[test]
fn equal_input_gives_equal_output() {
    let scripts = vdkc::backends::all()
        .iter()
        .map(|&backend| Target::Script(backend));
    let targets =
        Vec::from_iter(scripts.chain([Target::Ast, Target::Clauses, Target::Elab, Target::Lpi]));
    for case in ["paper", "polymorphism", "search"]
        .into_iter()
        .flat_map(table::read)
    {
        let source = Source::new("proof", case.proof).expect("it is text");
        let output = |target| {
            let mut out = Vec::new();
            vdkc::compile(&source, target, &Options::default(), &mut out).expect("it compiles");
            out
        };
        for &target in &targets {
            // Another thread has other addresses, so an order that depends on them would show.
            let elsewhere = std::thread::scope(|scope| scope.spawn(|| output(target)).join());
            assert!(
                output(target) == elsewhere.expect("it compiles"),
                "{}",
                case.title
            );
        }
    }
}

#[test]
fn higher_order_parts_are_there_only_if_used() {
    const PARTS: [&str; 4] = ["Boolean", "Arrow", "PropExt", "FunExt"];
    for (sketch, used) in [
        (
            "thf; type p: $o; p; ~p; $false <- resolution 1 2",
            [false; 4],
        ),
        (
            "type p: $o > $o; p(q); ~p(q); $false <- resolution 1 2",
            [true, false, false, false],
        ),
        (
            "type p: $o > $o; p(q & r); p(r & q) <- fool_elimination 1",
            [true, false, true, false],
        ),
        (
            "thf; type f: $i > $i; f != f; $false <- trivial_inequality_removal 1",
            [true, true, false, false],
        ),
        (
            "thf; type f: $i > $i; type g: $i > $i; g = (^[X: $i]: (f @ X)); g = f <- beta-eta_normalization 1",
            [true, true, false, true],
        ),
    ] {
        for Compiled { report, script, .. } in at_both_levels(sketch) {
            assert_eq!(
                PARTS.map(|part| declared(&script).contains(&part)),
                used,
                "{sketch}"
            );
            let reported = [
                report.uses_boolean_sort,
                report.uses_function_sorts,
                report.uses_propositional_extensionality,
                report.uses_functional_extensionality,
            ];
            assert_eq!(reported, used, "{sketch}");
        }
    }
}

#[test]
fn a_script_over_the_standard_library_has_no_rule_and_no_axiom_of_its_own() {
    let compiled = emit(&expand(WITH_WITNESS), "lp-stdlib", OPTIMISED);
    assert!(!compiled.script.contains("rule ") && !compiled.prelude().contains("constant "));
}

#[test]
#[ignore = "it needs lambdapi and its standard library"]
fn a_script_over_the_standard_library_states_its_theorem_in_that_library() {
    emit(&expand(WITH_WITNESS), "lp-stdlib", OPTIMISED)
        .followed_by("symbol stated : π ⊥ ≔ qed;")
        .assert_checks();
}

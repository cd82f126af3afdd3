//! The reader of a problem merges no two names, and refuses what expands beyond its limit.

use crate::compiled::{OPTIMISED, backend, compile_for};
use crate::scale::{join, nest};
use vdkc::{Compilation, Diagnostic, Error, Severity, Source, Style, Target};

/// Has the problem read, and tells whether it asserts `$false`.
fn read(problem: &str) -> Result<bool, Error> {
    gives(problem, "$false")
}

/// Whether the leaf is proved from one of the problem's formulas.
fn gives(problem: &str, leaf: &str) -> Result<bool, Error> {
    let proof = format!("tff(f1, axiom, {leaf}).\ntff(f2, plain, $false, inference(r,[],[f1])).");
    let compiled = compile_for(Some(problem), &proof, backend("dk"), OPTIMISED)?;
    Ok(!compiled.holes().contains(&"f1"))
}

#[track_caller]
fn refusal(problem: &str) -> Diagnostic {
    match read(problem) {
        Err(Error::Unreadable(diagnostic)) => diagnostic,
        other => panic!("{other:?}, for {problem:.300}"),
    }
}

#[track_caller]
fn assert_too_large(problem: &str) {
    let refusal = refusal(problem);
    assert!(
        refusal
            .message
            .contains("expand to more than 10000000 nodes"),
        "{}",
        refusal.message
    );
    assert!(!problem[refusal.labels[0].0.range()].is_empty());
}

/// What the command line would print.
fn rendered_refusal(problem: &str) -> String {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, problem).unwrap();
    let proof = Source::new("proof", "fof(f1, axiom, $false).").unwrap();
    let compilation = Compilation::new(&proof).problem(file.path());
    let failure = compilation
        .write(Target::Lpi, &mut std::io::sink())
        .unwrap_err();
    let Error::Unreadable(diagnostic) = &failure.error else {
        panic!("{failure}")
    };
    failure
        .file
        .as_ref()
        .unwrap()
        .render(diagnostic, Severity::Error, Style::Plain)
}

#[test]
fn line_ends_between_bars_keep_names_apart() {
    let script = |declared: &str, bound: &str, end: &str| {
        format!(
            "(declare-const |{declared}| Bool){end}(assert (let ((|{bound}| false)) |{declared}|))"
        )
    };
    for (declared, bound, end) in [
        ("a\r\nb", "a \nb", "\n"),
        ("a\r\nb", "a\nb", "\r\n"),
        ("a\rb", "a\nb", "\n"),
        ("a\r\rb", "a \rb", "\r"),
    ] {
        assert!(
            matches!(read(&script(declared, bound, end)), Ok(false)),
            "{declared:?}"
        );
        assert!(
            read(&script(declared, declared, end)).unwrap(),
            "{declared:?}"
        );
    }
}

#[test]
fn a_message_shows_no_carriage_return() {
    let shown = rendered_refusal("(declare-const a Bool)\r\n(assert |b\r\nc|)\r\n");
    assert!(
        shown.contains("the symbol b\\r\\nc is not declared") && shown.contains(":2:9"),
        "{shown}"
    );
    assert!(!shown.contains(['\r', '?', '…']), "{shown}");
}

#[test]
fn the_wildcard_binds_nothing() {
    let script = |pattern: &str| {
        format!(
            "(declare-datatype b ((box (v Int)))) (declare-const n b) (declare-const |_| b)
            (assert (match n (({pattern} (distinct |_| n)))))"
        )
    };
    for wildcard in ["_", "(box _)"] {
        assert!(gives(&script(wildcard), "'_' != n").unwrap());
        assert!(matches!(
            gives(&script(wildcard), "box(v(n)) != n"),
            Ok(false)
        ));
    }
    assert!(gives(&script("|_|"), "box(v(n)) != n").unwrap());
}

/// Each line has a problem, the words of its refusal, and the text that it points at.
const REFUSALS: &str = r#"
tff(a, axiom, $let($true: $o, $true := $false, $true)). ; cannot define it ; $true
tff(a, axiom, $let(1: $int, 1 := 2, 1 != 2)). ; cannot define it ; 1
tff(a, axiom, $let([c: $i, "o": $i], [c := d, "o" := "p"], "o" != "p")). ; cannot define it ; "o"
thf(a, axiom, $let(!!: $o, !! := $false, !!)). ; cannot define it ; !!
tff(a, axiom, $let([c: $i, d: $i], tuple0($i,$i,c,d) := [e,e], c = d)). ; a name that this `$let` declares ; tuple0($i,$i,c,d)
fof(a, axiom, "a" = "\a"). ; an escape that TPTP lacks ; "\a"
fof(a, axiom, "'" = "\'"). ; an escape that TPTP lacks ; "\'"
include('Axioms\a.ax'). ; an escape that TPTP lacks ; 'Axioms\a.ax'
thf(a, type, c: $i). thf(b, type, c: $o). ; two different types ; $o
"#;

#[test]
fn a_name_that_could_be_taken_for_another_is_refused_with_its_place() {
    for line in REFUSALS.trim().lines() {
        let [problem, words, place] = line.split(" ; ").collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        let refusal = refusal(problem);
        assert!(
            refusal.message.contains(words),
            "{line}: {}",
            refusal.message
        );
        assert_eq!(&problem[refusal.labels[0].0.range()], place, "{line}");
    }
}

#[test]
fn the_escapes_of_tptp_are_read_and_annotations_are_free() {
    let formula = r#"'it\'s \\a'("\"\\a")"#;
    assert!(
        gives(
            &format!(r"fof(a, axiom, {formula}, file('C:\problems\a.p', a))."),
            formula
        )
        .unwrap()
    );
}

#[test]
fn a_local_name_takes_no_sorts_from_the_constant_that_it_hides() {
    let problem = "thf(t, type, n: !>[A: $tType]: A).
        thf(a, axiom, $let(n: $o > $o, n := ^[X: $o]: $true, n @ $true = $false)).";
    assert!(gives(problem, "$true").unwrap());
    assert!(matches!(gives(problem, "$true = $false"), Ok(false)));
}

/// Sorts `s0` to `s{last}`, each twice the size of the one before.
fn doubling_sorts(last: usize) -> String {
    let sorts = join(last, "\n", |at| {
        format!("(define-sort s{} () (Array s{at} s{at}))", at + 1)
    });
    format!("(define-sort s0 () Int)\n{sorts}\n")
}

#[test]
fn the_limit_is_for_the_whole_problem() {
    let doubled = nest("(let ((a (or a a))) ", "a", ")", 20);
    let local = nest("$let(c: $i, c := f(c,c), ", "c", ")", 20);
    let conditional = nest("$ite(", "p", ",q,r)", 18);
    let matched = nest("(match e ((x (ite (= x x) x ", "e", "))))", 11);
    let script = "(declare-const a Bool) (declare-datatype t ((b) (c) (d))) (declare-const e t) (assert false)";
    let sorts = format!("{}(assert false)", doubling_sorts(20));
    let named = format!("{script} (assert (! {doubled} :named n))");
    let tptp = "tff(f, axiom, $false).";
    for (start, statement) in [
        (script, format!("(assert {doubled})")),
        (script, format!("(define-fun f# () Bool {doubled})")),
        (script, format!("(assert (= e {matched}))")),
        (&named, "(assert n)".to_owned()),
        (&sorts, "(declare-const c# s20)".to_owned()),
        (&sorts, "(define-sort t# () s20)".to_owned()),
        (
            &sorts,
            "(declare-datatype t# ((c# (field# s18))))".to_owned(),
        ),
        (tptp, format!("tff(a#, axiom, p({local})).")),
        (tptp, format!("tff(a#, axiom, {conditional}).")),
    ] {
        let problem = |count| {
            start.to_owned() + &join(count, "\n", |at| statement.replace('#', &at.to_string()))
        };
        assert!(read(&problem(1)).is_ok(), "{statement}");
        assert_too_large(&problem(20));
    }
}

#[test]
fn distinct_counts_against_the_limit() {
    let numerals = |count, separator| join(count, separator, |at| at.to_string());
    assert_too_large(&format!("(assert (distinct {}))", numerals(1000, " ")).repeat(10));
    assert_too_large(&format!("tff(a, axiom, $distinct({})).", numerals(140, ",")).repeat(200));
}

#[test]
fn work_counts_even_if_its_result_is_dropped() {
    let dropped = format!(
        "(let ((x (distinct {}))) true)",
        join(1000, " ", |at| at.to_string())
    );
    assert_too_large(&format!("(assert (and {}))", dropped.repeat(10)));
}

#[test]
fn repeated_includes_count_against_the_limit() {
    let axioms = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&axioms, "fof(a, axiom, p).\n".repeat(5000)).unwrap();
    assert_too_large(&format!("include('{}').\n", axioms.path().display()).repeat(2001));
}

#[test]
fn what_is_written_out_costs_nothing() {
    // This leaves room for fewer nodes than the plain assertions have.
    let sorts = format!(
        "{}(declare-const c s19) (declare-const d s18)",
        doubling_sorts(21)
    );
    let plain = "(assert (or a (not a) (=> a a a)))\n".repeat(20_000);
    let problem = format!("{sorts} (declare-const a Bool) {plain} (assert false)");
    assert!(read(&problem).is_ok());
    assert_too_large(&format!("{problem} (declare-const e s15)"));
}

#[test]
fn no_message_spells_out_a_huge_term_or_name() {
    let mismatch = refusal(&format!(
        "{}(declare-const c s20) (assert c)",
        doubling_sorts(20)
    ))
    .message;
    assert!(
        mismatch.contains("expected $o, found 'Array'(") && mismatch.len() < 400,
        "{mismatch:.1000}"
    );
    let name = "é".repeat(100_000);
    let unknown = refusal(&format!("(assert |{name}|)")).message;
    assert!(unknown.ends_with("é is not declared") && unknown.len() < 5000);
    let shown = rendered_refusal(&format!("fof('{name}', axiom, p(X))."));
    assert!(shown.contains("no quantifier binds X") && shown.len() < 6000);
}

//! `--problem` and `--include` on the command line. `tests/compiler/tables/posed.txt` has the
//! verdicts.

use crate::common::{Checker, Outcome};
use crate::fixtures::{Folder, PROOF};

const PROBLEM: &str = "\
fof(soak, axiom, ![Day]: (~rains(Day) | wet(Day))).
cnf(weather, hypothesis, rains(today)).
fof(unused, axiom, cold(today)).
fof(goal, conjecture, wet(today)).
";

fn with_problem(problem: impl AsRef<[u8]>) -> Folder {
    Folder::new()
        .with("proof.p", PROOF)
        .with("problem.p", problem)
}

fn check(folder: &Folder) -> Outcome {
    folder.run("check proof.p --problem problem.p")
}

#[test]
fn inputs_are_confirmed_and_named() {
    check(&with_problem(PROBLEM))
        .exits(0)
        .prints(": soak, weather\n")
        .prints("confirmed against problem.p");
}

#[test]
fn a_script_states_the_problem_in_its_own_words() {
    let folder = with_problem(PROBLEM);
    let script = folder
        .run("--emit dk proof.p --problem problem.p")
        .exits(0)
        .stdout;
    let (_, body) = script.split_once("(; end of prelude ;)\n").unwrap();
    let expected = "\
rains : El iota->Prop.
wet : El iota->Prop.
today : El iota.
def conjecture : Prop := wet today.
ax_soak : Prf (forall iota (A=>or (not (rains A)) (wet A))).
ax_weather : Prf (rains today).
";
    assert_eq!(&body[..body.find("thm ").unwrap()], expected);
    for checker in Checker::installed() {
        let script = folder
            .run(&format!(
                "--emit {} proof.p --problem problem.p",
                checker.backend
            ))
            .exits(0)
            .stdout;
        assert_eq!(checker.check(&script), Ok(()));
    }
    let piped = Outcome::of(
        &mut folder.command("--emit dk proof.p --problem -"),
        PROBLEM,
    )
    .exits(0);
    assert_eq!(piped.stdout, script);
}

#[test]
fn a_mismatch_is_verified_bad_and_writes_nothing() {
    let folder =
        with_problem(PROBLEM.replace("~rains(Day)", "~rains(today)")).with("out.dk", "kept");
    check(&folder)
        .exits(1)
        .prints("VerifiedBad : step f1 differs from soak")
        .complains("proof.p:4:1");
    folder
        .run("--emit dk proof.p --problem problem.p -o out.dk")
        .exits(1);
    assert_eq!(folder.read("out.dk"), "kept");
}

#[test]
fn the_problem_is_never_overwritten() {
    let folder = with_problem("include('all.ax').").with("all.ax", PROBLEM);
    folder
        .run("--emit dk proof.p --problem problem.p -o all.ax")
        .exits(2)
        .complains("would overwrite");
    assert_eq!(folder.read("all.ax"), PROBLEM);
}

#[test]
fn a_conjecture_left_unproved_is_a_hole() {
    let folder = with_problem(PROBLEM.replace("unused, axiom", "unused, conjecture"));
    let outcome = check(&folder)
        .exits(3)
        .prints("Unknown : conjecture unused is not proved");
    outcome.prints("Conclusion      : unused and goal");
    folder
        .run("--emit dk proof.p --problem problem.p")
        .exits(3)
        .prints("\nsorry_unused : Prf (cold today).");
}

#[test]
fn includes_are_followed() {
    let (axioms, goal) = PROBLEM.split_at(PROBLEM.find("fof(goal").unwrap());
    let folder = Folder::new()
        .with("proof.p", PROOF)
        .with("library/Axioms/rain.ax", axioms);
    let including = |rest: &str| format!("include('Axioms/rain.ax'{rest}).\n{goal}");
    let folder = folder
        .with("all.p", including(""))
        .with("some.p", including(", [soak]"));
    let folder = folder
        .with("star.p", including(", *, rain"))
        .with("typo.p", including(", [soak,weather,sun]"));
    folder
        .run("check proof.p --problem all.p")
        .exits(2)
        .complains("all.p:1:1")
        .complains("--include");
    let outcome = folder
        .run("check proof.p --problem all.p --include library")
        .exits(0);
    outcome.prints("confirmed against all.p, with library/Axioms/rain.ax\n");
    let outcome = folder
        .run("check --json proof.p proof.p --problem all.p --include library")
        .exits(0);
    outcome.prints(r#""problem":"all.p","includes":["library/Axioms/rain.ax"]"#);
    Outcome::of(
        folder
            .command("check proof.p --problem all.p")
            .env("TPTP", "library"),
        "",
    )
    .exits(0);
    folder
        .run("--emit lp proof.p --problem star.p --include library")
        .exits(0)
        .complains("space rain is ignored");
    folder
        .run("--emit lp proof.p --problem typo.p --include library")
        .exits(0)
        .complains("selects sun");
    folder
        .run("check proof.p proof.p --problem some.p --include library")
        .exits(1)
        .prints("step f2 is not");
}

#[test]
fn an_include_is_looked_for_beside_the_including_file_first() {
    let folder =
        with_problem("include('sub/outer.ax').").with("sub/outer.ax", "include('inner.ax').");
    let folder = folder
        .with("inner.ax", PROBLEM)
        .with("library/inner.ax", PROBLEM);
    let run = |folder: &Folder| folder.run("check proof.p --problem problem.p --include library");
    run(&folder)
        .exits(0)
        .prints("with sub/outer.ax, with library/inner.ax");
    run(&folder.with(
        "sub/inner.ax",
        PROBLEM.replace("rains(today)", "rains(never)"),
    ))
    .exits(1);
}

#[test]
fn a_bad_include_is_an_error_with_its_place() {
    for (included, message, place) in [
        (
            "include('problem.p').",
            "problem.p includes itself",
            "a.ax:1:1",
        ),
        (
            "\ninclude('tmp/../a.ax').",
            "a.ax includes itself",
            "a.ax:2:1",
        ),
        (
            "include('b.ax').",
            "cannot find the included file b.ax",
            "a.ax:1:1",
        ),
        ("include(tmp).", "tmp is not a regular file", "a.ax:1:1"),
        ("\nfof(a b).", "syntax error", "a.ax:2:7"),
        (
            "\nfof(a, axiom, p(X)).",
            "no quantifier binds X",
            "a.ax:2:17",
        ),
    ] {
        let folder = with_problem("include('a.ax').").with("a.ax", included);
        check(&folder).exits(2).prints(message).complains(place);
    }
}

#[test]
fn only_a_line_feed_ends_a_comment_in_a_file_that_has_one() {
    check(&with_problem(
        PROBLEM.replace("\ncnf(weather", "\n% old:\rcnf(weather"),
    ))
    .exits(1);
    for line_end in ["\r", "\r\n"] {
        check(&with_problem(
            format!("% rain\n{PROBLEM}").replace('\n', line_end),
        ))
        .exits(0);
    }
}

#[test]
fn names_with_different_bytes_are_never_merged() {
    let proof = "cnf(a, axiom, 'é'). cnf(b, axiom, ~'é'). cnf(c, plain, $false, inference(resolution,[],[a,b])).";
    let run = |first: &[u8], second: &[u8]| {
        let problem = [
            b"% G\xf6del\ncnf(a, axiom, '",
            first,
            b"'). include('b.ax').",
        ]
        .concat();
        let folder =
            with_problem(problem).with("b.ax", [b"cnf(b, axiom, ~'", second, b"')."].concat());
        check(&folder.with("proof.p", proof))
    };
    let (utf8, latin1) = ("é".as_bytes(), b"\xe9");
    run(utf8, utf8).exits(0);
    run(latin1, latin1).exits(0);
    run(utf8, latin1)
        .exits(2)
        .prints("both in UTF-8 and in Latin-1")
        .complains("b.ax:1:16");
    run(utf8, "é\x1b[0m".as_bytes()).exits(1);
}

#[test]
fn an_extension_is_named_once() {
    let problem = format!("{PROBLEM} fof(one, axiom, p & q => r). fof(two, axiom, p | q & r).");
    let folder = with_problem(problem);
    let checked = check(&folder)
        .exits(0)
        .prints("% Extensions      : connectives without brackets\n");
    assert!(!checked.stderr.contains("without brackets"));
    folder
        .run("check proof.p --problem problem.p --json")
        .prints(r#""extensions":["connectives without brackets"]"#);
    folder
        .run("--emit dk proof.p --problem problem.p")
        .exits(0)
        .complains("these extensions: connectives without brackets\n");
    folder.run("--emit ast problem.p").exits(0);
}

#[test]
fn the_report_says_when_the_axioms_alone_are_contradictory() {
    const SAID: &str = "the axioms alone are contradictory";
    let proof = "fof(f1, axiom, p). fof(f2, axiom, ~p).
        fof(f3, plain, $false, inference(resolution, [], [f1, f2])).";
    let with_roles = |first: &str, last: &str| {
        let problem = format!("fof(a, {first}, p). fof(b, axiom, ~p). fof(c, {last}, q).");
        with_problem(problem).with("proof.p", proof)
    };
    for role in ["conjecture", "negated_conjecture"] {
        let folder = with_roles("axiom", role);
        check(&folder).exits(0).prints(SAID);
        folder
            .run("check proof.p --problem problem.p --json")
            .prints(r#""contradictory_axioms":true"#);
        folder
            .run("--emit dk proof.p --problem problem.p")
            .exits(0)
            .complains(SAID);
    }
    let used = [
        with_problem(PROBLEM),
        with_roles("negated_conjecture", "negated_conjecture"),
        with_roles("axiom", "axiom"),
    ];
    for folder in used {
        assert!(!check(&folder).exits(0).stdout.contains(SAID));
    }
}

//! `vdkc --emit`: statuses, output files and diagnostics.

use crate::common::{Outcome, assert_checks, vdkc, vdkc_command};
use crate::fixtures::{Folder, PROOF, entries, with_hole, wrong};
use std::fs;
use std::process::Stdio;

#[test]
fn scripts_check_with_and_without_holes() {
    assert_checks(PROOF, 0);
    assert_checks(&with_hole(), 3);
}

#[test]
fn the_numbered_format_checks() {
    let proof = "\
1. ! [X0 : day] : (dry(X0) | wet(today)) [input(axiom)]
2. ! [X0 : day] : ~dry(X0) [input(axiom)]
3. wet(today) [input(conjecture)]
4. ~wet(today) [negated conjecture 3]
5. dry(X0) | wet(today) [cnf transformation 1]
6. 1 <=> ! [X0 : day] : dry(X0) [avatar definition]
7. dry(X0) <- (1) [avatar component clause 6]
8. 2 <=> wet(today) [avatar definition]
9. wet(today) <- (2) [avatar component clause 8]
10. 1 | 2 [avatar split clause 5,8,6]
11. $false <- (1) [resolution 7,2]
12. ~1 [avatar contradiction clause 11]
13. $false <- (2) [resolution 9,4]
14. ~2 [avatar contradiction clause 13]
s1. 1 | 2 [sat_conversion 10]
s2. ~1 [sat_conversion 12]
s3. ~2 [sat_conversion 14]
s4. # [rat s1,s2,s3]
15. $false [avatar sat refutation s4]
";
    assert_checks(proof, 0);
}

#[test]
fn the_output_file_is_what_standard_output_would_get() {
    let folder = Folder::new().with("proof.p", PROOF).with("real.dk", "old");
    std::os::unix::fs::symlink("real.dk", folder.path("link.dk")).unwrap();
    assert_eq!(
        folder.run("--emit dk proof.p -o link.dk").exits(0).stdout,
        ""
    );
    assert_eq!(
        folder.read("real.dk"),
        vdkc(&["--emit", "dk", "-"], PROOF).exits(0).stdout
    );
    folder.run("--emit dk proof.p -o /dev/null").exits(0);
}

#[test]
fn a_failed_run_leaves_the_output_as_it_was() {
    let folder = Folder::new()
        .with("wrong.p", wrong())
        .with("cut.p", &PROOF[..200])
        .with("out/a.dk", "old");
    folder
        .run("--emit dk wrong.p -o out/a.dk")
        .exits(1)
        .complains("f5");
    folder
        .run("--emit dk cut.p -o out/a.dk")
        .exits(2)
        .complains("truncated");
    folder.run("--emit dk cut.p -o out/b.dk").exits(2);
    folder
        .run("--emit ast out/a.dk -o out/../out/a.dk")
        .exits(2)
        .complains("overwrite");
    assert_eq!(
        (entries(&folder.path("out")), folder.read("out/a.dk")),
        (vec!["a.dk".to_owned()], "old".to_owned())
    );
}

#[test]
fn mistakes_in_usage_are_status_2() {
    let folder = Folder::new().with("proof.p", PROOF);
    for (arguments, message) in [
        ("proof.p", "--emit"),
        ("--emit lean proof.p", "rocq"),
        ("--emit dk -O2 proof.p", "0..=1"),
        ("--emit dk absent.p", "cannot read absent.p"),
        ("--emit dk tmp", "cannot read tmp"),
        ("--emit dk proof.p -o absent/a.dk", "absent/a.dk"),
        ("--emit dk --step f5 proof.p", "not a script"),
        ("check --timeout 0 proof.p", "positive"),
    ] {
        assert_eq!(folder.run(arguments).exits(2).complains(message).stdout, "");
    }
}

#[test]
fn a_syntax_error_is_shown_at_its_place() {
    let folder = Folder::new().with("typo.p", PROOF.replace("rains(today)", "rains(today;"));
    folder
        .run("--emit dk typo.p")
        .exits(2)
        .complains("typo.p:8:14")
        .complains("8 │   rains(today;");
}

#[test]
fn a_type_error_in_a_repeated_list_of_variables_is_shown_at_its_place() {
    let proof = "tff(s, type, s: $tType).
tff(p, type, p: (s * s * s) > $o).
tff(q, type, q: (s * $i * s) > $o).
tff(a, axiom, ! [X: s, Y: s, Z: s] : (p(X,Y,Z) |
  q(X,Y,Z))).
tff(b, plain, $false, inference(r, [], [a])).";
    Folder::new()
        .with("sorts.p", proof)
        .run("--emit dk sorts.p")
        .exits(2)
        .complains("sorts.p:5:7");
}

#[test]
fn a_type_that_cannot_be_inferred_is_shown_at_its_step() {
    let proof = "% a comment\n1. ! [X0 : $tType,X1 : X0] : p(X1) [input]\n2. $false [r 1]\n";
    let folder = Folder::new().with("numbered.p", proof);
    folder
        .run("--emit dk numbered.p")
        .exits(2)
        .complains("numbered.p:2:1")
        .complains("-p tptp");
}

#[test]
fn every_hole_is_named_but_few_are_drawn() {
    let step = |n: u32| {
        format!(
            "cnf(c{n}, plain, p{n}, inference(guesswork,[],[c{}])).\n",
            n - 1
        )
    };
    let steps: String = (1..=500).map(step).collect();
    let proof = format!(
        "cnf(c0, axiom, p0).\n{steps}cnf(end, plain, $false, inference(guesswork,[],[c500]))."
    );
    let said = vdkc(&["--emit", "dk", "-"], proof)
        .exits(3)
        .complains("c500")
        .stderr;
    assert_eq!(said.matches("Warning").count(), 501);
    assert!(said.lines().count() < 700);
}

#[test]
fn timings_name_stages_and_fallbacks() {
    let proof = PROOF.replace("resolution,[],[f1", "next_years_rule,[],[f1");
    let outcome = vdkc(&["--emit", "dk", "--timings", "-"], proof).exits(0);
    outcome
        .complains("parse")
        .complains("steps: 6")
        .complains("fallbacks: 1 (next_years_rule 1)");
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let folder = Folder::new().with("proof.p", PROOF);
    for arguments in [
        "--emit dk proof.p",
        "check proof.p",
        "check proof.p proof.p",
        "completions bash",
        "man",
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = folder
            .command(arguments)
            .stdout(writer)
            .stderr(Stdio::piped())
            .output()
            .unwrap();
        assert_eq!(
            (output.status.code(), output.stderr),
            (Some(141), vec![]),
            "{arguments}"
        );
        folder.assert_tidy();
    }
}

#[test]
fn a_full_disk_is_reported() {
    if let Ok(full) = fs::File::options().write(true).open("/dev/full") {
        let output = Folder::new()
            .with("proof.p", PROOF)
            .command("--emit dk proof.p")
            .stdout(full)
            .output()
            .unwrap();
        assert_eq!(output.status.code(), Some(2));
        assert!(String::from_utf8_lossy(&output.stderr).contains("cannot write"));
    }
}

#[test]
fn colour_follows_the_environment() {
    let is_coloured = |variables: &[&str]| {
        let mut command = vdkc_command();
        command
            .args(["--emit", "dk", "-"])
            .env_remove("NO_COLOR")
            .envs(variables.iter().map(|name| (name, "1")));
        Outcome::of(&mut command, wrong()).stderr.contains('\x1b')
    };
    assert!(!is_coloured(&[]));
    assert!(is_coloured(&["CLICOLOR_FORCE"]));
    assert!(!is_coloured(&["CLICOLOR_FORCE", "NO_COLOR"]));
}

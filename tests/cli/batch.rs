//! `vdkc check` on many proofs.

use crate::fixtures::{Folder, PROOF, wait_until, with_hole, wrong};
use rustix::process::{Pid, Signal, kill_process};
use serde_json::Value;
use std::io::{BufRead, BufReader};
use std::os::unix::process::ExitStatusExt;
use std::process::Stdio;

fn mixed() -> Folder {
    let folder = Folder::new()
        .with("all/good/a.p", PROOF)
        .with("all/good/-b c.out", PROOF)
        .with("all/hole.p", with_hole());
    folder
        .with("all/wrong.p", wrong())
        .with("all/binary.p", b"\0\0\0")
        .with("all/notes.md", "no proof")
}

#[test]
fn each_proof_gets_a_line_of_json() {
    let folder = mixed();
    let outcome = folder
        .run("check --json --jobs 3 all absent.p")
        .exits(1)
        .complains("Total                     6");
    let mut lines: Vec<Value> = outcome
        .stdout
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect();
    lines.sort_by_key(|line| line["file"].to_string());
    let verdicts: Vec<_> = lines
        .iter()
        .map(|line| ["file", "status", "outcome"].map(|key| line[key].as_str().unwrap()))
        .collect();
    let expected = [
        ["absent.p", "Unknown", "failed"],
        ["all/binary.p", "Unknown", "failed"],
        ["all/good/-b c.out", "VerifiedGood", "proved"],
        ["all/good/a.p", "VerifiedGood", "proved"],
        ["all/hole.p", "Unknown", "holes"],
        ["all/wrong.p", "VerifiedBad", "wrong"],
    ];
    assert_eq!(verdicts, expected);
    assert_eq!(lines[4]["trust"]["holes"][0]["rule"], "guesswork");
    folder.assert_tidy();
}

#[test]
fn the_status_is_the_gravest_of_the_batch() {
    let folder = mixed();
    let outcome = folder
        .run("check all/good")
        .exits(0)
        .prints("% SZS status VerifiedGood for all/good/a.p\n");
    assert_eq!(
        outcome.prints("VerifiedGood              2").stderr,
        "",
        "no progress bar without a terminal"
    );
    folder
        .run("check all/good all/hole.p")
        .exits(3)
        .prints("Holes: 1 (guesswork 1)");
    folder.run("check all/binary.p all/hole.p").exits(2);
    folder
        .run("check tmp")
        .exits(2)
        .complains("no proofs in tmp");
}

#[test]
fn a_slow_proof_does_not_stop_the_rest() {
    let folder = mixed().with_stuck_checker();
    let outcome = folder
        .run("check --jobs 1 --timeout 1 all/good/a.p all/wrong.p")
        .exits(1);
    outcome
        .prints("Unknown for all/good/a.p : timed out")
        .prints("VerifiedBad for all/wrong.p");
    folder.assert_tidy();
}

#[test]
fn a_killed_worker_does_not_stop_the_rest() {
    let folder = mixed().with_program("dk", "kill -9 $PPID");
    let outcome = folder.run("check all/good/a.p all/wrong.p").exits(1);
    outcome
        .prints("Unknown for all/good/a.p : vdkc ended with signal")
        .prints("VerifiedBad for all/wrong.p");
    folder.assert_tidy();
}

#[test]
fn verdicts_come_at_once_and_an_interrupt_leaves_nothing() {
    let folder = mixed().with_stuck_checker();
    let mut child = folder
        .command("check --json --jobs 2 all/wrong.p all/good")
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
    assert!(lines.next().unwrap().unwrap().contains("VerifiedBad"));
    wait_until(|| folder.read("pids").lines().count() == 2);
    kill_process(Pid::from_child(&child), Signal::INT).unwrap();
    assert_eq!(child.wait().unwrap().signal(), Some(Signal::INT.as_raw()));
    assert!(
        lines.next().is_none(),
        "an interrupted proof has no verdict"
    );
    folder.assert_tidy();
}

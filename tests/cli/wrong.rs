//! Countermodels, `--rules` and `--prover`.

use crate::common::{SEARCH_PATH, announce, find, vdkc};
use crate::fixtures::{Folder, refutable};

#[test]
fn a_countermodel_makes_the_verdict_bad_and_leaves_the_script() {
    let model = "$i = {#0}; rains(_); today = #0; ~wet(_)";
    let outcome = vdkc(&["check", "-"], refutable())
        .exits(1)
        .prints("VerifiedBad : step f5 (resolution) has a countermodel: $i = {#0}; ");
    assert!(
        model
            .split("; ")
            .all(|entry| outcome.stdout.contains(entry)),
        "{}",
        outcome.stdout
    );
    let json: serde_json::Value =
        serde_json::from_str(&vdkc(&["check", "--json", "-"], refutable()).exits(1).stdout)
            .unwrap();
    assert_eq!(
        (&json["outcome"], &json["countermodels"][0]["step"]),
        (&"wrong".into(), &"f5".into())
    );
    assert_eq!(
        json["countermodels"][0]["model"].as_array().unwrap().len(),
        4
    );
    vdkc(&["--emit", "dk", "-"], refutable())
        .exits(3)
        .prints("sorry_f5")
        .complains("a countermodel: $i = {#0}");
}

#[test]
fn the_rules_find_the_problem_beside_the_proof() {
    let proof = "% Proof : Problems/rain.p\nfof(a,axiom,wet,file('Problems/rain.p',a)). fof(c,conjecture,wet,file('Problems/rain.p',c)).
        fof(n,negated_conjecture,~wet,inference(negated_conjecture,[status(cth)],[c])).
        fof(end,plain,$false,inference(consequence,[status(thm)],[a,n])).";
    let folder = Folder::new()
        .with(
            "set/Problems/rain.p",
            "fof(a,axiom,wet). fof(c,conjecture,wet).",
        )
        .with("set/good.s", proof);
    let folder = folder
        .with("set/sloppy.s", proof.replace("cth", "thm"))
        .with("set/bare.s", proof.replace("% Proof", "%"));
    folder
        .run("check --rules proover set/good.s")
        .exits(0)
        .prints("confirmed against set/Problems/rain.p");
    folder
        .run("check --rules proover set/sloppy.s")
        .exits(1)
        .prints("step n (negated_conjecture) breaks the rules");
    folder.run("check set/sloppy.s").exits(0);
    folder
        .run("check --rules proover set/bare.s")
        .exits(2)
        .prints("need the problem");
    folder
        .run("check --rules proover set/good.s set/sloppy.s")
        .exits(1)
        .prints("VerifiedGood for set/good.s")
        .prints("VerifiedBad for set/sloppy.s");
}

/// A fact about commutators in groups of exponent 3, in one step. vdkc's own search does not find
/// it.
const COARSE: &str =
    "cnf(a1,axiom,m(m(X,Y),Z) = m(X,m(Y,Z))). cnf(a2,axiom,m(e,X) = X). cnf(a3,axiom,m(i(X),X) = e).
cnf(a4,axiom,m(X,m(X,X)) = e). cnf(a5,axiom,c(X,Y) = m(X,m(Y,m(i(X),i(Y))))). cnf(odd,axiom,c(c(a,b),b) != e).
cnf(leap,plain,c(c(X,Y),Y) = e,inference(algebra,[],[a1,a2,a3,a4,a5])).
cnf(end,plain,$false,inference(resolution,[],[leap,odd])).";

#[test]
fn a_real_prover_closes_a_hole() {
    let folder = Folder::new().with("proof.p", COARSE);
    folder.run("check proof.p").exits(3).prints("step leap");
    let provers = ["eprover", "vampire"];
    let is_installed = |prover| find(prover, &SEARCH_PATH).is_some();
    assert!(
        provers.into_iter().any(is_installed),
        "no prover is installed; `.ci/test` installs E"
    );
    for prover in provers {
        if !is_installed(prover) {
            announce(&format!(
                "`{prover}` is not on PATH: --prover IS NOT TESTED WITH IT"
            ));
            continue;
        }
        folder
            .run(&format!("check --prover {prover} proof.p"))
            .exits(0)
            .prints("Holes           : none");
        assert!(
            !folder
                .run(&format!("--emit dk -O0 --prover {prover} proof.p"))
                .exits(0)
                .stdout
                .contains("sorry")
        );
    }
    assert_eq!(std::fs::read_dir(folder.path("tmp")).unwrap().count(), 0);
}

fn with_prover(script: &str) -> Folder {
    Folder::new().with("proof.p", COARSE).with_program(
        "fake",
        &format!("[ \"$1\" = --version ] && exec echo 'E 0.0'\n{script}"),
    )
}

#[test]
fn what_a_prover_says_is_not_believed() {
    for answer in [
        "% SZS status Theorem",
        "fof(a,axiom,$false). fof(b,plain,$false,inference(copy,[],[a])).",
        "fof(a,plain,$false,inference(resolution,[],[])).",
    ] {
        with_prover(&format!("echo '{answer}'"))
            .run("check --prover fake proof.p")
            .exits(3)
            .prints("step leap");
    }
}

#[test]
fn a_prover_that_hangs_is_ended_in_time_and_leaves_nothing() {
    let folder = with_prover("touch litter \"$TMPDIR/more\"; exec sleep 600");
    folder
        .run("check --prover fake --timeout 60 proof.p")
        .exits(3)
        .prints("step leap");
    assert_eq!(std::fs::read_dir(folder.path("tmp")).unwrap().count(), 0);
}

#[test]
fn a_program_that_is_no_prover_is_refused() {
    let folder = Folder::new()
        .with("proof.p", COARSE)
        .with_program("other", "echo 1.0");
    folder
        .run("check --prover other proof.p")
        .exits(2)
        .prints("neither Vampire nor E");
    folder
        .run("--emit dk --prover absent proof.p")
        .exits(2)
        .complains("is not found");
}

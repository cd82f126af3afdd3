//! `vdkc check` on one proof.

use crate::common::{Checker, Outcome, SEARCH_PATH, find, vdkc};
use crate::fixtures::{Folder, PROOF, with_hole, wrong};

#[test]
fn a_good_proof_is_verified_by_every_checker() {
    for Checker { program, .. } in Checker::installed() {
        let outcome = vdkc(&["check", "--checker", program, "-"], PROOF).exits(0);
        assert!(outcome.stdout.starts_with("% SZS status VerifiedGood\n"));
        outcome.prints(&format!("6 steps, by {program}"));
    }
}

#[test]
fn the_trust_report_lists_what_the_result_rests_on() {
    let outcome = vdkc(&["check", "-"], with_hole()).exits(3).complains("f5");
    let outcome = outcome.prints("% SZS status Unknown : step f5 (guesswork) is a hole");
    outcome
        .prints("Conclusion      : goal")
        .prints("Holes           : 1 (guesswork 1)");
    vdkc(&["check", "-"], PROOF)
        .prints("Axioms          : soak, step f2")
        .prints("Choice          : not used");
}

#[test]
fn the_trust_report_names_the_higher_order_parts() {
    let proof = "thf(f, type, f: $i > $i). thf(a, axiom, f != (^[X: $i]: (f @ X))).
        thf(b, plain, $false, inference(beta-eta_normalization,[],[a])).";
    let outcome = vdkc(&["check", "-"], proof)
        .exits(0)
        .prints("Sorts of        : propositions, functions");
    outcome.prints("Extensionality  : functions");
    assert!(
        !vdkc(&["check", "-"], PROOF)
            .stdout
            .contains("Extensionality")
    );
}

#[test]
fn wrong_and_unreadable_proofs_get_their_verdicts() {
    vdkc(&["check", "-"], wrong())
        .exits(1)
        .prints("% SZS status VerifiedBad : step f5 cites f99");
    vdkc(&["check", "-"], "")
        .exits(2)
        .prints("% SZS status Unknown : the input is empty");
}

#[test]
fn without_a_checker_it_says_how_to_get_one() {
    let folder = Folder::new().with("proof.p", PROOF);
    let run = |arguments| {
        Outcome::of(
            folder.command(arguments).env("PATH", folder.path("tmp")),
            "",
        )
        .exits(2)
    };
    run("check proof.p")
        .prints("Unknown : no checker")
        .complains("cargo install kocheck");
    run("check --checker lambdapi proof.p proof.p").complains("opam install lambdapi");
}

#[test]
fn a_rejected_script_is_traced_to_its_step() {
    for Checker { program, .. } in Checker::installed() {
        // The real checker, on a script in which f5 has a sort in the place of a term.
        // At -O1 there is no f5, so it is the stray last line that is rejected.
        let spoil = r#"for script; do :; done
            sed '/^[A-Za-z ]* f5 :/s/today/iota/' "$script" > spoilt
            cmp -s spoilt "$script" && echo ') .' >> spoilt; mv spoilt "$script""#;
        let real = find(program, &SEARCH_PATH).unwrap();
        let script = format!("{spoil}\nexec '{}' \"$@\"", real.display());
        let folder = Folder::new()
            .with("proof.p", PROOF)
            .with_program(program, &script);
        let outcome = folder
            .run(&format!("check --checker {program} proof.p"))
            .exits(2);
        let outcome = outcome.prints(&format!(
            "Unknown : {program} rejects the script at step f5"
        ));
        outcome.prints("a bug in vdkc").complains("proof.p:16:1");
        folder.assert_tidy();
    }
}

#[test]
fn a_checker_that_crashes_is_not_taken_to_reject() {
    let folder = Folder::new()
        .with("proof.p", PROOF)
        .with_program("dk", "kill -9 $$");
    folder
        .run("check proof.p")
        .exits(2)
        .prints("Unknown : dk was ended by signal");
}

#[test]
fn a_checker_that_accepts_everything_is_not_trusted() {
    let folder = Folder::new()
        .with("proof.p", PROOF)
        .with_program("dk", "exit 0");
    for arguments in ["check proof.p", "check proof.p proof.p"] {
        let outcome = folder
            .run(arguments)
            .exits(2)
            .prints("dk accepts a false script");
        assert!(!outcome.stdout.contains("status VerifiedGood"));
    }
    let folder = folder.with_program(
        "dk",
        "grep -q 'qed : Prf false' proof.dk && exec sleep 600; exit 0",
    );
    folder
        .run("check --timeout 1 proof.p proof.p")
        .exits(2)
        .prints("was ended by signal");
    folder.assert_tidy();
}

#[test]
fn the_false_script_is_checked_once_and_fails_only_for_being_false() {
    for checker @ Checker { program, .. } in Checker::installed() {
        let folder = Folder::new().with("proof.p", PROOF);
        let (real, rejected) = (
            find(program, &SEARCH_PATH).unwrap(),
            folder.path("rejected"),
        );
        let record = format!(
            "'{}' \"$@\" && exit\nfor script; do :; done\ncat $script >> '{}'; exit 1",
            real.display(),
            rejected.display()
        );
        let folder = folder.with_program(program, &record);
        folder
            .run(&format!(
                "check --checker {program} proof.p proof.p proof.p"
            ))
            .exits(0);
        let script = folder.read("rejected");
        let [before, last] = script.split("qed :").collect::<Vec<_>>()[..] else {
            panic!("not one script: {script}")
        };
        let last = last
            .replace("false", "true")
            .replace("False", "True")
            .replace('⊥', "⊤");
        assert_eq!(checker.check(&format!("{before}qed :{last}")), Ok(()));
    }
}

#[test]
fn rocq_compile_stands_in_for_coqc() {
    let coqc = find(Checker::of_any(&["rocq"])[0].program, &SEARCH_PATH).unwrap();
    let script = format!(
        "[ $1 = compile ] && PATH='{}' exec '{}' $2",
        SEARCH_PATH.display(),
        coqc.display()
    );
    let folder = Folder::new()
        .with("proof.p", PROOF)
        .with_program("rocq", &script);
    for (arguments, said) in [
        ("check proof.p", "steps, by rocq"),
        ("check --checker coqc proof.p proof.p", "VerifiedGood for"),
    ] {
        Outcome::of(
            folder.command(arguments).env("PATH", folder.path("bin")),
            "",
        )
        .exits(0)
        .prints(said);
    }
}

#[test]
fn a_timeout_ends_the_checker() {
    let folder = Folder::new().with("proof.p", PROOF).with_stuck_checker();
    folder
        .run("check --timeout 1 proof.p")
        .exits(2)
        .prints("Unknown : timed out after 1 s");
    folder.assert_tidy();
}

#[test]
fn the_checker_gets_the_stack_for_deep_terms() {
    let deep = format!("{}z{}", "s(".repeat(30_000), ")".repeat(30_000));
    let proof = format!(
        "cnf(a, axiom, p({deep})). cnf(b, axiom, ~p(X)). cnf(c, plain, $false, inference(resolution,[],[a,b]))."
    );
    vdkc(&["check", "--checker", "kocheck", "-"], proof)
        .exits(0)
        .prints("VerifiedGood");
}

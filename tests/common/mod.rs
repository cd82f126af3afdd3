//! Runs `vdkc` and the real checkers for the end-to-end tests.
#![allow(dead_code, reason = "each test binary uses a part of this module")]

use std::env;
use std::ffi::OsString;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::LazyLock;

/// How a program ended.
#[derive(Debug, PartialEq, Eq)]
pub struct Outcome {
    /// `None` if a signal ended it.
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Outcome {
    /// Runs `command` to its end, with `input` on its standard input.
    pub fn of(command: &mut Command, input: impl AsRef<[u8]>) -> Self {
        let input = input.as_ref();
        command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        let mut child = command
            .spawn()
            .unwrap_or_else(|error| panic!("cannot run {command:?}: {error}"));
        let mut stdin = child.stdin.take().expect("it is piped");
        let output = std::thread::scope(|scope| {
            // A program may end without reading its input.
            scope.spawn(move || stdin.write_all(input).ok());
            child.wait_with_output().expect("the program was started")
        });
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        Self {
            status: output.status.code(),
            stdout: text(&output.stdout),
            stderr: text(&output.stderr),
        }
    }

    #[track_caller]
    pub fn exits(self, status: i32) -> Self {
        assert_eq!(
            self.status,
            Some(status),
            "standard error:\n{}",
            self.stderr
        );
        self
    }

    #[track_caller]
    pub fn prints(self, text: &str) -> Self {
        assert!(
            self.stdout.contains(text),
            "no {text:?} in standard output:\n{}",
            self.stdout
        );
        self
    }

    #[track_caller]
    pub fn complains(self, text: &str) -> Self {
        assert!(
            self.stderr.contains(text),
            "no {text:?} in standard error:\n{}",
            self.stderr
        );
        self
    }
}

/// The `vdkc` under test, with kocheck on its `PATH`.
pub fn vdkc_command() -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_vdkc"));
    command
        .env("PATH", &*SEARCH_PATH)
        .env_remove("TPTP")
        .env_remove("CLICOLOR_FORCE");
    command
}

/// Runs `vdkc` with `input` on its standard input.
pub fn vdkc(arguments: &[&str], input: impl AsRef<[u8]>) -> Outcome {
    Outcome::of(vdkc_command().args(arguments), input)
}

/// Compiles `proof` at both levels for every installed checker, expects `status` (0, or 3 for a
/// proof with holes) and has each script checked.
#[track_caller]
pub fn assert_checks(proof: &str, status: i32) {
    for checker in Checker::installed() {
        for level in ["-O0", "-O1"] {
            let script = vdkc(&["--emit", checker.backend, level, "-"], proof)
                .exits(status)
                .stdout;
            if let Err(said) = checker.check(&script) {
                panic!(
                    "{} rejects the {level} script of\n{proof}\n{said}",
                    checker.program
                );
            }
        }
    }
}

/// A proof checker, called directly so that these tests do not rest on `vdkc check`.
#[derive(Debug, PartialEq, Eq)]
pub struct Checker {
    pub program: &'static str,
    /// The `--emit` value of the scripts that it reads.
    pub backend: &'static str,
    /// The last one is the name of the script.
    arguments: &'static [&'static str],
    /// A script that it accepts only where the library that it needs is installed.
    probe: Option<&'static str>,
}

const fn checker(
    program: &'static str,
    backend: &'static str,
    arguments: &'static [&'static str],
) -> Checker {
    Checker {
        program,
        backend,
        arguments,
        probe: None,
    }
}

pub const CHECKERS: [Checker; 6] = [
    checker("kocheck", "dk", &["proof.dk"]),
    checker("dk", "dk", &["check", "-q", "proof.dk"]),
    checker(
        "lambdapi",
        "lp",
        &["check", "-v0", "--lib-root", ".", "proof.lp"],
    ),
    checker("coqc", "rocq", &["proof.v"]),
    checker("agda", "agda", &["--safe", "--no-libraries", "proof.agda"]),
    Checker {
        probe: Some("require Stdlib.Epsilon;"),
        ..checker(
            "lambdapi",
            "lp-stdlib",
            &["check", "-v0", "--map-dir", "Test:.", "proof.lp"],
        )
    },
];

impl Checker {
    /// The checkers at hand. kocheck is always one of them; the absence of another is announced,
    /// or fails the test if `VDKC_REQUIRE_CHECKERS` lists it.
    pub fn installed() -> &'static [&'static Checker] {
        static INSTALLED: LazyLock<Vec<&Checker>> = LazyLock::new(|| {
            let (present, absent): (Vec<_>, _) =
                CHECKERS.iter().partition(|checker| checker.is_installed());
            let required = env::var("VDKC_REQUIRE_CHECKERS").unwrap_or_default();
            for program in required.split_terminator(',') {
                assert!(
                    present
                        .iter()
                        .any(|checker: &&Checker| checker.program == program),
                    "VDKC_REQUIRE_CHECKERS lists `{program}`, which is not a checker on PATH"
                );
            }
            for checker in absent {
                let Checker {
                    program, backend, ..
                } = checker;
                let library = checker
                    .probe
                    .map_or("", |_| ", or lacks its standard library");
                announce(&format!(
                    "`{program}` is not on PATH{library}: NO `{backend}` SCRIPT IS CHECKED WITH IT"
                ));
            }
            present
        });
        &INSTALLED
    }

    /// The installed checkers of these languages. With none, the test could not check anything, and
    /// fails.
    #[track_caller]
    pub fn of_any(languages: &[&str]) -> Vec<&'static Checker> {
        let mut checkers = Self::installed().to_vec();
        checkers.retain(|checker| languages.contains(&checker.backend));
        assert!(
            !checkers.is_empty(),
            "no checker of {languages:?} is installed; `.ci/test` installs those that Debian has"
        );
        checkers
    }

    pub fn exists_for(language: &str) -> bool {
        Self::installed()
            .iter()
            .any(|checker| checker.backend == language)
    }

    fn is_installed(&self) -> bool {
        find(self.program, &SEARCH_PATH).is_some()
            && self.probe.is_none_or(|probe| self.check(probe).is_ok())
    }

    /// Whether the checker accepts `script`, or else what it said.
    pub fn check(&self, script: &str) -> Result<(), String> {
        let folder = tempfile::tempdir().expect("a temporary folder");
        let name = self.arguments.last().expect("the script is an argument");
        std::fs::write(folder.path().join(name), script).expect("the script is written");
        // Deep scripts need the stack, and a checker that runs away must fail the test, not hang
        // it.
        let mut command = Command::new("sh");
        command
            .args([
                "-c",
                r#"ulimit -s "$(ulimit -H -s)"; ulimit -t 60; exec "$@""#,
                "sh",
                self.program,
            ])
            .args(self.arguments);
        let outcome = Outcome::of(
            command
                .current_dir(folder.path())
                .env("PATH", &*SEARCH_PATH),
            "",
        );
        if outcome.status == Some(0) {
            Ok(())
        } else {
            Err(outcome.stdout + &outcome.stderr)
        }
    }
}

/// `PATH`, and after it the folder into which kocheck is installed if it is missing.
pub static SEARCH_PATH: LazyLock<OsString> = LazyLock::new(|| {
    let root = Path::new(env!("CARGO_TARGET_TMPDIR")).join("kocheck");
    let inherited = env::var_os("PATH").unwrap_or_default();
    let path = env::join_paths(env::split_paths(&inherited).chain([root.join("bin")]))
        .expect("a valid PATH");
    if find("kocheck", &path).is_none() {
        announce("installing kocheck into the target folder, once");
        let mut install = Command::new(env!("CARGO"));
        install
            .args(["install", "kocheck", "--version", "0.4.2", "--root"])
            .arg(&root);
        // Cargo locks the root, so test binaries that run side by side install it once.
        Outcome::of(install.env_remove("CARGO_TARGET_DIR"), "").exits(0);
    }
    path
});

pub fn find(program: &str, path: &OsString) -> Option<PathBuf> {
    env::split_paths(path)
        .map(|folder| folder.join(program))
        .find(|file| file.is_file())
}

/// Writes past the test harness, which hides what `eprintln!` prints in a test that passes.
pub fn announce(message: &str) {
    writeln!(std::io::stderr(), "\n*** {message} ***").expect("standard error is open");
}

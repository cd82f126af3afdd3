//! Small proofs, and a folder to run `vdkc` in.

use crate::common::{self, Outcome, SEARCH_PATH};
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};
use std::{env, fs, thread};

pub const PROOF: &str = "\
% Refutation found. Thanks to Tanya!
% SZS status Theorem for rain
% SZS output start Proof for rain
fof(f1,axiom,(
  ! [X0] : (wet(X0) | ~rains(X0))),
  file('rain.p','soak')).
fof(f2,axiom,(
  rains(today)),
  file('rain.p',unknown)).
fof(f3,conjecture,(
  wet(today)),
  file('rain.p','goal')).
fof(f4,negated_conjecture,(
  ~ wet(today)),
  inference(negated_conjecture,[status(cth)],[f3])).
fof(f5,plain,(
  wet(today)),
  inference(resolution,[],[f1,f2])).
fof(f6,plain,(
  $false),
  inference(resolution,[],[f5,f4])).
% SZS output end Proof for rain
";

/// Step f5 does not follow from what it cites.
pub fn refutable() -> String {
    PROOF.replace("resolution,[],[f1,f2]", "resolution,[],[f2]")
}

/// The same, but by a rule that vdkc does not know, and from an axiom that has no finite model.
pub fn with_hole() -> String {
    let infinite =
        "fof(more,axiom,! [X,Y] : (next(X) != today & (next(X) = next(Y) => X = Y))).\nfof(f4,";
    refutable()
        .replace("resolution,[],[f2]", "guesswork,[],[f2,more]")
        .replace("fof(f4,", infinite)
}

/// Step f5 cites a step that is not there.
pub fn wrong() -> String {
    PROOF.replace("[f1,f2]", "[f1,f99]")
}

/// A temporary folder: the current folder of `vdkc`, with `bin` first on its `PATH` and `tmp` as
/// its `TMPDIR`.
pub struct Folder(tempfile::TempDir);

impl Folder {
    pub fn new() -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        fs::create_dir(folder.path("tmp")).unwrap();
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn with(self, name: &str, content: impl AsRef<[u8]>) -> Self {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
        self
    }

    /// Puts a shell script in the place of a checker.
    pub fn with_program(self, name: &str, script: &str) -> Self {
        let folder = self.with("script", format!("#!/bin/sh\n{script}\n"));
        fs::set_permissions(folder.path("script"), fs::Permissions::from_mode(0o755)).unwrap();
        fs::create_dir_all(folder.path("bin")).unwrap();
        // A file that this process wrote may still be open in another test's fork, and could not be
        // run.
        Outcome::of(
            Command::new("cp")
                .arg(folder.path("script"))
                .arg(folder.path("bin").join(name)),
            "",
        )
        .exits(0);
        folder
    }

    /// Makes `dk` a checker that never finishes, and that writes its process number to `pids`.
    pub fn with_stuck_checker(self) -> Self {
        let script = format!(
            "echo $$ >> '{}'; exec sleep 600",
            self.path("pids").display()
        );
        self.with_program("dk", &script)
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap_or_default()
    }

    pub fn command(&self, arguments: &str) -> Command {
        let path = env::join_paths(
            [self.path("bin")]
                .into_iter()
                .chain(env::split_paths(&*SEARCH_PATH)),
        )
        .unwrap();
        let mut command = common::vdkc_command();
        command
            .args(arguments.split(' '))
            .current_dir(&self.0)
            .env("PATH", path)
            .env("TMPDIR", self.path("tmp"));
        command
    }

    pub fn run(&self, arguments: &str) -> Outcome {
        Outcome::of(&mut self.command(arguments), "")
    }

    /// No temporary file is left, and no stuck checker still runs.
    #[track_caller]
    pub fn assert_tidy(&self) {
        assert_eq!(entries(&self.path("tmp")), [""; 0]);
        for pid in self.read("pids").lines() {
            let pid = rustix::process::Pid::from_raw(pid.parse().unwrap()).unwrap();
            assert!(
                rustix::process::test_kill_process(pid).is_err(),
                "a checker still runs"
            );
        }
    }
}

pub fn entries(folder: &Path) -> Vec<String> {
    let mut names: Vec<_> = fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().file_name().into_string().unwrap())
        .collect();
    names.sort();
    names
}

#[track_caller]
pub fn wait_until(condition: impl Fn() -> bool) {
    let start = Instant::now();
    while !condition() {
        assert!(start.elapsed() < Duration::from_secs(60), "waited in vain");
        thread::sleep(Duration::from_millis(10));
    }
}

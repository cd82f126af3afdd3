//! The time and memory of a run of the built `vdkc`, and the time of its checker.

use anyhow::{Result, ensure};
use std::path::Path;
use std::process::Command;
use std::time::{Duration, Instant};
use wait4::Wait4;

const RUNS: usize = 3;

pub struct Cost {
    pub elapsed: Duration,
    pub peak_bytes: u64,
}

impl Cost {
    /// The quickest of a few runs, since other load on the machine can only add time.
    pub fn of_compiling(input: &Path, output: &Path) -> Result<Self> {
        let costs = (0..RUNS)
            .map(|_| Self::of_one_run(input, output))
            .collect::<Result<Vec<_>>>()?;
        Ok(costs
            .into_iter()
            .min_by_key(|cost| cost.elapsed)
            .expect("there is a run"))
    }

    /// The time of one run of `dk check`. None if Dedukti is not installed.
    pub fn of_checking(script: &Path) -> Result<Option<Duration>> {
        let Ok(dk) = which::which("dk") else {
            return Ok(None);
        };
        let mut shell = Command::new("sh");
        shell
            .args([
                "-c",
                r#"ulimit -s "$(ulimit -Hs)" && exec "$0" check -q "$1""#,
            ])
            .args([&dk, script]);
        let start = Instant::now();
        ensure!(
            shell.status()?.success(),
            "dk rejects the script of a generated proof"
        );
        Ok(Some(start.elapsed()))
    }

    fn of_one_run(input: &Path, output: &Path) -> Result<Self> {
        let mut vdkc = Command::new(env!("CARGO_BIN_EXE_vdkc"));
        vdkc.args(["--emit", "dk", "-o"]).args([output, input]);
        let start = Instant::now();
        let end = vdkc.spawn()?.wait4()?;
        let elapsed = start.elapsed();
        // A hole costs far less than a proof, so a run with one would flatter the figures.
        ensure!(
            end.status.success(),
            "vdkc did not prove a generated proof: {}",
            end.status
        );
        Ok(Self {
            elapsed,
            peak_bytes: end.rusage.maxrss,
        })
    }
}

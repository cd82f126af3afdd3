//! The time and memory of a run of the built `vdkc`.

use anyhow::{Result, ensure};
use std::path::Path;
use std::process::Command;
use std::time::{Duration, Instant};
use wait4::Wait4;

const RUNS: usize = 3;

pub struct Cost {
    pub elapsed: Duration,
    pub cpu: Duration,
    pub peak_bytes: u64,
}

impl Cost {
    /// The quickest of a few runs, since other load on the machine can only add time.
    pub fn of_compiling(input: &Path, output: &Path) -> Result<Self> {
        let costs = (0..RUNS).map(|_| Self::of_one_run(input, output)).collect::<Result<Vec<_>>>()?;
        Ok(costs.into_iter().min_by_key(|cost| cost.elapsed).expect("there is a run"))
    }

    fn of_one_run(input: &Path, output: &Path) -> Result<Self> {
        let mut vdkc = Command::new(env!("CARGO_BIN_EXE_vdkc"));
        vdkc.args(["--emit", "dk", "-o"]).args([output, input]);
        let start = Instant::now();
        let end = vdkc.spawn()?.wait4()?;
        let elapsed = start.elapsed();
        // A hole costs far less than a proof, so a run with one would flatter the figures.
        ensure!(end.status.success(), "vdkc did not prove a generated proof: {}", end.status);
        Ok(Self { elapsed, cpu: end.rusage.utime + end.rusage.stime, peak_bytes: end.rusage.maxrss })
    }
}

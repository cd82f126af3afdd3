//! The limits of the command line. It is a crate of its own, so it cannot share `src/limits` with
//! the library.

use std::time::Duration;

/// ProoVer allows 30 s, and the verdict has to be out by then.
pub const COMPETITION_TIMEOUT: Duration = Duration::from_secs(29);

/// The time that an outside prover gets for one step.
pub const LONGEST_PROVER_RUN: Duration = Duration::from_secs(10);

/// The memory that it gets, in megabytes.
pub const PROVER_MEMORY: u32 = 2048;

/// How long a child process may take to tidy up before it is killed.
pub const GRACE: Duration = Duration::from_secs(3);

/// How often a child process with a timeout is asked whether it has ended.
pub const POLLING_INTERVAL: Duration = Duration::from_millis(5);

/// How often the progress bar is drawn while no verdict comes in.
pub const PROGRESS_INTERVAL: Duration = Duration::from_millis(500);

/// So many warnings show the source. Later ones get one line each.
pub const MOST_EXCERPTS: usize = 10;

/// The most characters of a checker's complaint that are passed on.
pub const LONGEST_COMPLAINT: usize = 600;

/// The bytes of output that are gathered for one write.
pub const OUTPUT_BUFFER: usize = 1 << 16;

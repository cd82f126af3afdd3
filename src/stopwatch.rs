//! How long each stage takes.

use std::time::{Duration, Instant};

pub(crate) struct Stopwatch {
    last: Instant,
    pub laps: Vec<(&'static str, Duration)>,
}

impl Stopwatch {
    pub fn start() -> Self {
        Self {
            last: Instant::now(),
            laps: Vec::new(),
        }
    }

    /// Charges the time since the last lap to `stage`, and passes its result on.
    pub fn lap<T>(&mut self, stage: &'static str, result: T) -> T {
        self.laps.push((
            stage,
            std::mem::replace(&mut self.last, Instant::now()).elapsed(),
        ));
        result
    }
}

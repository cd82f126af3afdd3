//! What `vdkc check` concludes about one proof, as SZS text and as JSON.

use super::exit::Exit;
use super::trust::Trust;
use serde::{Deserialize, Serialize};
use std::io::{self, Write};
use std::path::Path;
use vdkc::{Hole, Report};

#[derive(Serialize, Deserialize)]
pub struct Verdict {
    pub file: String,
    /// The SZS status.
    pub status: String,
    /// Tells the two kinds of `Unknown` apart.
    pub outcome: Exit,
    pub reason: Option<String>,
    pub seconds: f64,
    /// Present if a checker accepted the script, with or without holes.
    pub trust: Option<Trust>,
    /// The steps that are certainly wrong.
    pub countermodels: Vec<Countermodel>,
}

#[derive(Serialize, Deserialize)]
pub struct Countermodel {
    step: String,
    rule: String,
    model: Vec<String>,
}

impl Verdict {
    /// For the script of `report`, once `checker` has accepted it.
    pub fn accepted(file: &Path, report: Report, checker: &str) -> Self {
        let outcome = Exit::from(&report);
        let reason = match report.holes.as_slice() {
            [] => None,
            [hole] if hole.rule == "conjecture" => {
                Some(format!("conjecture {} is not proved", hole.step))
            }
            [Hole { step, rule, .. }] => Some(format!("step {step} ({rule}) is a hole")),
            holes @ [Hole { step, rule, .. }, ..] => {
                let count = holes.len();
                Some(format!(
                    "{count} steps are holes, the first {step} ({rule})"
                ))
            }
        };
        Self::new(file, outcome, reason, Some(Trust::new(report, checker)))
    }

    /// None if there is no countermodel.
    pub fn refuted(file: &Path, countermodels: &[vdkc::Countermodel]) -> Option<Self> {
        let first = countermodels.first()?;
        let reason = format!(
            "step {} ({}) has a countermodel: {}",
            first.step,
            first.rule,
            first.summary()
        );
        let countermodels = countermodels.iter().map(|found| Countermodel {
            step: found.step.clone(),
            rule: found.rule.clone(),
            model: found.entries.clone(),
        });
        Some(Self {
            countermodels: countermodels.collect(),
            ..Self::refused(file, Exit::Wrong, &reason)
        })
    }

    /// For a proof whose script no checker has accepted.
    pub fn refused(file: &Path, outcome: Exit, reason: &str) -> Self {
        Self::new(file, outcome, Some(reason.replace('\n', " ")), None)
    }

    fn new(file: &Path, outcome: Exit, reason: Option<String>, trust: Option<Trust>) -> Self {
        let status = szs_status(outcome).to_owned();
        Self {
            file: file.display().to_string(),
            status,
            outcome,
            reason,
            seconds: 0.0,
            trust,
            countermodels: Vec::new(),
        }
    }

    pub fn json(&self) -> String {
        serde_json::to_string(self).expect("a verdict is plain data") + "\n"
    }

    /// The SZS line. In a batch it names the file.
    pub fn line(&self, in_batch: bool) -> String {
        let file = if in_batch {
            format!(" for {}", self.file)
        } else {
            String::new()
        };
        let reason = self.reason.as_ref().map(|reason| format!(" : {reason}"));
        format!(
            "% SZS status {}{file}{}\n",
            self.status,
            reason.unwrap_or_default()
        )
    }

    /// The SZS line and the trust report.
    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        out.write_all(self.line(false).as_bytes())?;
        match &self.trust {
            Some(trust) => trust.write(out),
            None => Ok(()),
        }
    }
}

pub fn szs_status(outcome: Exit) -> &'static str {
    match outcome {
        Exit::Complete => "VerifiedGood",
        Exit::Wrong => "VerifiedBad",
        _ => "Unknown",
    }
}

//! What `vdkc check` concludes about one proof, as SZS text and as JSON.

use super::console::by_rule;
use super::exit::Exit;
use serde::{Deserialize, Serialize};
use std::io::{self, Write};
use std::path::Path;
use vdkc::{Axiom, Report};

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

/// What an accepted script rests on.
#[derive(Serialize, Deserialize)]
pub struct Trust {
    checker: String,
    steps: usize,
    conjectures: Vec<String>,
    axioms: Vec<String>,
    /// The problem that the axioms and conjectures are taken from, and each file that it includes.
    problem: Option<String>,
    includes: Vec<String>,
    laws: Vec<String>,
    data: Vec<String>,
    excluded_middle: bool,
    choice: bool,
    /// Which of `propositions` and `functions` are sorts, and of which the script assumes extensionality.
    higher_order_sorts: Vec<String>,
    extensionality: Vec<String>,
    pub holes: Vec<Hole>,
    pub fallbacks: Vec<String>,
}

#[derive(Serialize, Deserialize)]
pub struct Hole {
    step: String,
    pub rule: String,
}

impl Trust {
    pub fn new(report: Report, checker: &str) -> Self {
        let names = |inputs: Vec<Axiom>| {
            let names =
                inputs.into_iter().map(|input| input.name.unwrap_or_else(|| format!("step {}", input.step)));
            names.collect()
        };
        let kinds = |used: [bool; 2]| {
            ["propositions", "functions"]
                .into_iter()
                .zip(used)
                .filter(|&(_, used)| used)
                .map(|(kind, _)| kind.to_owned())
                .collect()
        };
        let mut files = report.problem_files.iter().map(|path| path.display().to_string());
        Self {
            checker: checker.to_owned(),
            steps: report.steps,
            conjectures: names(report.conjectures),
            axioms: names(report.axioms),
            problem: files.next(),
            includes: files.collect(),
            laws: report.laws,
            data: report.data,
            excluded_middle: report.uses_excluded_middle,
            choice: report.uses_choice,
            higher_order_sorts: kinds([report.uses_boolean_sort, report.uses_function_sorts]),
            extensionality: kinds([
                report.uses_propositional_extensionality,
                report.uses_functional_extensionality,
            ]),
            holes: report.holes.into_iter().map(|hole| Hole { step: hole.step, rule: hole.rule }).collect(),
            fallbacks: report.fallbacks,
        }
    }

    fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        let used = |used| if used { "used" } else { "not used" };
        let or_else = |text: String, other: &str| if text.is_empty() { other.to_owned() } else { text };
        let includes = self.includes.iter().map(|file| format!(", with {file}")).collect::<String>();
        let problem = self.problem.as_ref().map(|problem| format!("confirmed against {problem}{includes}"));
        let connective = if problem.is_some() { " and " } else { " or " };
        let lines = [
            ("Checked", format!("{} steps, by {}", self.steps, self.checker)),
            ("Conclusion", or_else(self.conjectures.join(connective), "the axioms are contradictory")),
            ("Axioms", or_else(self.axioms.join(", "), "none")),
            ("Inputs", problem.unwrap_or("as the proof states them; --problem confirms them".to_owned())),
            ("Excluded middle", used(self.excluded_middle).to_owned()),
            ("Choice", used(self.choice).to_owned()),
            ("Holes", by_rule(self.holes.iter().map(|hole| hole.rule.as_str()))),
        ];
        let theories = [
            ("Laws", self.laws.join(", ")),
            ("Data", self.data.join(", ")),
            ("Sorts of", self.higher_order_sorts.join(", ")),
            ("Extensionality", self.extensionality.join(", ")),
        ];
        lines
            .iter()
            .chain(theories.iter().filter(|(_, names)| !names.is_empty()))
            .try_for_each(|(label, text)| writeln!(out, "% {label:<15} : {text}"))
    }
}

impl Verdict {
    pub fn accepted(file: &Path, trust: Trust) -> Self {
        let (outcome, reason) = match trust.holes.as_slice() {
            [] => (Exit::Complete, None),
            [hole] if hole.rule == "conjecture" => {
                (Exit::Holes, Some(format!("conjecture {} is not proved", hole.step)))
            }
            [hole] => (Exit::Holes, Some(format!("step {} ({}) is a hole", hole.step, hole.rule))),
            holes @ [first, ..] => (
                Exit::Holes,
                Some(format!("{} steps are holes, the first {} ({})", holes.len(), first.step, first.rule)),
            ),
        };
        Self::new(file, outcome, reason, Some(trust))
    }

    /// None if there is no countermodel.
    pub fn refuted(file: &Path, countermodels: &[vdkc::Countermodel]) -> Option<Self> {
        let first = countermodels.first()?;
        let reason = format!("step {} ({}) has a countermodel: {}", first.step, first.rule, first.summary());
        let countermodels = countermodels.iter().map(|found| Countermodel {
            step: found.step.clone(),
            rule: found.rule.clone(),
            model: found.entries.clone(),
        });
        Some(Self { countermodels: countermodels.collect(), ..Self::refused(file, Exit::Wrong, &reason) })
    }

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
        let file = if in_batch { format!(" for {}", self.file) } else { String::new() };
        let reason = self.reason.as_ref().map(|reason| format!(" : {reason}"));
        format!("% SZS status {}{file}{}\n", self.status, reason.unwrap_or_default())
    }

    /// The SZS line and the trust report.
    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        out.write_all(self.line(false).as_bytes())?;
        self.trust.iter().try_for_each(|trust| trust.write(out))
    }
}

pub fn szs_status(outcome: Exit) -> &'static str {
    match outcome {
        Exit::Complete => "VerifiedGood",
        Exit::Wrong => "VerifiedBad",
        _ => "Unknown",
    }
}

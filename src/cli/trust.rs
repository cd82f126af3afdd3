//! The report of what an accepted script rests on.

use super::console::by_rule;
use serde::{Deserialize, Serialize};
use std::io::{self, Write};
use vdkc::{Axiom, Report};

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
    pub step: String,
    pub rule: String,
}

impl Trust {
    pub fn new(report: Report, checker: &str) -> Self {
        let names = |inputs: Vec<Axiom>| {
            let names = inputs
                .into_iter()
                .map(|input| input.name.unwrap_or_else(|| format!("step {}", input.step)));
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
        let mut files = report
            .problem_files
            .iter()
            .map(|path| path.display().to_string());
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
            holes: report
                .holes
                .into_iter()
                .map(|hole| Hole {
                    step: hole.step,
                    rule: hole.rule,
                })
                .collect(),
            fallbacks: report.fallbacks,
        }
    }

    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        let used = |used| if used { "used" } else { "not used" };
        let or_else = |text: String, other: &str| {
            if text.is_empty() {
                other.to_owned()
            } else {
                text
            }
        };
        let includes = self
            .includes
            .iter()
            .map(|file| format!(", with {file}"))
            .collect::<String>();
        let problem = self
            .problem
            .as_ref()
            .map(|problem| format!("confirmed against {problem}{includes}"));
        let connective = if problem.is_some() { " and " } else { " or " };
        let lines = [
            (
                "Checked",
                format!("{} steps, by {}", self.steps, self.checker),
            ),
            (
                "Conclusion",
                or_else(
                    self.conjectures.join(connective),
                    "the axioms are contradictory",
                ),
            ),
            ("Axioms", or_else(self.axioms.join(", "), "none")),
            (
                "Inputs",
                problem.unwrap_or("as the proof states them; --problem confirms them".to_owned()),
            ),
            ("Excluded middle", used(self.excluded_middle).to_owned()),
            ("Choice", used(self.choice).to_owned()),
            (
                "Holes",
                by_rule(self.holes.iter().map(|hole| hole.rule.as_str())),
            ),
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

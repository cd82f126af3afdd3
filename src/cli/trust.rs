//! The report of what an accepted script rests on.

use super::console::{CONTRADICTORY_AXIOMS, by_rule};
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
    /// Whether the refutation does without the conjecture.
    contradictory_axioms: bool,
    /// The problem that the axioms and conjectures are taken from, and each file that it includes.
    problem: Option<String>,
    includes: Vec<String>,
    /// The forms of the problem that were read as Vampire reads them.
    extensions: Vec<String>,
    laws: Vec<String>,
    data: Vec<String>,
    excluded_middle: bool,
    choice: bool,
    /// Which of `propositions` and `functions` are sorts, and of which the script assumes
    /// extensionality.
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
        let holes = report.holes.into_iter().map(|hole| Hole {
            step: hole.step,
            rule: hole.rule,
        });
        let mut files = report
            .problem_files
            .iter()
            .map(|path| path.display().to_string());
        Self {
            checker: checker.to_owned(),
            steps: report.steps,
            conjectures: names(report.conjectures),
            axioms: names(report.axioms),
            contradictory_axioms: report.has_contradictory_axioms,
            problem: files.next(),
            includes: files.collect(),
            extensions: report.extensions,
            laws: report.laws,
            data: report.data,
            excluded_middle: report.uses_excluded_middle,
            choice: report.uses_choice,
            higher_order_sorts: kinds(report.uses_boolean_sort, report.uses_function_sorts),
            extensionality: kinds(
                report.uses_propositional_extensionality,
                report.uses_functional_extensionality,
            ),
            holes: holes.collect(),
            fallbacks: report.fallbacks,
        }
    }

    /// Writes a comment line for each field. Those about theories are left out if they are empty.
    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut line = |label: &str, text: &str| writeln!(out, "% {label:<15} : {text}");
        let usage = |is_used| if is_used { "used" } else { "not used" };
        line(
            "Checked",
            &format!("{} steps, by {}", self.steps, self.checker),
        )?;
        line("Conclusion", &self.conclusion())?;
        if self.contradictory_axioms {
            line("Warning", CONTRADICTORY_AXIOMS)?;
        }
        if self.axioms.is_empty() {
            line("Axioms", "none")?;
        } else {
            line("Axioms", &self.axioms.join(", "))?;
        }
        line("Inputs", &self.inputs())?;
        if !self.extensions.is_empty() {
            line("Extensions", &self.extensions.join("; "))?;
        }
        line("Excluded middle", usage(self.excluded_middle))?;
        line("Choice", usage(self.choice))?;
        let rules = self.holes.iter().map(|hole| hole.rule.as_str());
        line("Holes", &by_rule(rules))?;
        let theories = [
            ("Laws", &self.laws),
            ("Data", &self.data),
            ("Sorts of", &self.higher_order_sorts),
            ("Extensionality", &self.extensionality),
        ];
        for (label, names) in theories {
            if !names.is_empty() {
                line(label, &names.join(", "))?;
            }
        }
        Ok(())
    }

    /// A problem asks for all its conjectures. A proof on its own shows only that one of those it
    /// denies holds.
    fn conclusion(&self) -> String {
        match self.problem {
            _ if self.conjectures.is_empty() => "the axioms are contradictory".to_owned(),
            Some(_) => self.conjectures.join(" and "),
            None => self.conjectures.join(" or "),
        }
    }

    fn inputs(&self) -> String {
        let Some(problem) = &self.problem else {
            return "as the proof states them; --problem confirms them".to_owned();
        };
        let mut text = format!("confirmed against {problem}");
        for file in &self.includes {
            text += &format!(", with {file}");
        }
        text
    }
}

/// The name of each input in the problem, or else in the proof.
fn names(inputs: Vec<Axiom>) -> Vec<String> {
    let name = |input: Axiom| input.name.unwrap_or_else(|| format!("step {}", input.step));
    inputs.into_iter().map(name).collect()
}

fn kinds(has_propositions: bool, has_functions: bool) -> Vec<String> {
    let mut kinds = Vec::new();
    if has_propositions {
        kinds.push("propositions".to_owned());
    }
    if has_functions {
        kinds.push("functions".to_owned());
    }
    kinds
}

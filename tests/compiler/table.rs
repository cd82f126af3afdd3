//! Reads and runs the tables of cases in `tables/`.
//!
//! A line `rule a b` makes the cases below it run once for each rule, with `<- *` standing for it.
//! A case is a line `verdict: title` and then an indented [sketch](crate::sketch).
//!
//! | Verdict | What must happen |
//! |---|---|
//! | `accept` | every step is proved by its rule's own method |
//! | `search` | every step is proved, and some by the general search |
//! | `hole f3` | just these steps are holes, and each warning names its step and rule |
//! | `refuted f3` | the same, and each has a countermodel |
//! | `unrefuted f3` | the same, and none has |
//! | `blame f2 f3` | the steps cannot both hold: one or more are holes, and no other is |
//! | `wrong f3` | the derivation is found wrong, and the message names these steps |
//! | `refuse f3` | the input is refused, and the message names these steps |
//!
//! An indented line `problem text` is a line of the problem, if the case has one.
//! An indented line `says text` gives words that the message must have. Each script, with holes or
//! not, is made at both levels and goes through the Dedukti checkers.

use crate::compiled::{Compiled, LEVELS, backend, compile_for};
use crate::sketch;
use std::path::Path;
use vdkc::Error;

pub struct Case {
    pub title: String,
    pub rule: String,
    pub verdict: String,
    pub blamed: Vec<String>,
    says: Vec<String>,
    pub proof: String,
    problem: Option<String>,
}

pub fn read(table: &str) -> Vec<Case> {
    let path =
        Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("tests/compiler/tables/{table}.txt"));
    let text = std::fs::read_to_string(path).expect("the table exists");
    let mut lines = text
        .lines()
        .filter(|line| !line.is_empty() && !line.starts_with('#'))
        .peekable();
    let (mut cases, mut rules) = (Vec::new(), "-");
    while let Some(heading) = lines.next() {
        if let Some(names) = heading.strip_prefix("rule ") {
            rules = names;
            continue;
        }
        let (expectation, title) = heading.split_once(": ").expect("a verdict and a title");
        let mut words = expectation.split(' ').map(str::to_owned);
        let (verdict, blamed) = (words.next().expect("a verdict"), Vec::from_iter(words));
        let body =
            std::iter::from_fn(|| lines.next_if(|line| line.starts_with(' '))).map(str::trim);
        let (says, steps): (Vec<_>, Vec<_>) = body.partition(|line| line.starts_with("says "));
        let (problem, steps): (Vec<_>, Vec<_>) = steps
            .into_iter()
            .partition(|line| line.starts_with("problem "));
        let problem = problem
            .iter()
            .map(|line| format!("{}\n", &line["problem ".len()..]))
            .reduce(|a, b| a + &b);
        cases.extend(rules.split(' ').map(|rule| {
            Case {
                title: title.to_owned(),
                rule: rule.to_owned(),
                verdict: verdict.clone(),
                problem: problem.clone(),
                blamed: blamed.clone(),
                says: says
                    .iter()
                    .map(|line| line["says ".len()..].to_owned())
                    .collect(),
                proof: sketch::expand(&steps.join("\n").replace("<- *", &format!("<- {rule}"))),
            }
        }));
    }
    assert!(!cases.is_empty(), "the table {table} is empty");
    cases
}

/// Runs every case, and reports all that fail.
pub fn run(cases: &[Case]) {
    let failures: Vec<String> = cases
        .iter()
        .filter_map(|case| {
            let failure = case.run().err()?;
            Some(format!(
                "{} ({}): {failure}\n{}",
                case.title, case.rule, case.proof
            ))
        })
        .collect();
    assert!(
        failures.is_empty(),
        "{} cases fail\n\n{}",
        failures.len(),
        failures.join("\n")
    );
}

impl Case {
    fn run(&self) -> Result<(), String> {
        LEVELS.into_iter().try_for_each(|optimise| {
            match (
                self.verdict.as_str(),
                compile_for(
                    self.problem.as_deref(),
                    &self.proof,
                    backend("dk"),
                    optimise,
                ),
            ) {
                (
                    "accept" | "search" | "hole" | "refuted" | "unrefuted" | "blame",
                    Ok(compiled),
                ) => self.judge(&compiled),
                ("wrong", Err(Error::Wrong(diagnostic)))
                | ("refuse", Err(Error::Unreadable(diagnostic))) => {
                    mentions(&diagnostic.message, self.blamed.iter().chain(&self.says))
                }
                (_, Ok(compiled)) => Err(format!(
                    "it compiles, with the holes {:?}",
                    compiled.holes()
                )),
                (_, Err(error)) => Err(format!("{error:?}")),
            }
        })
    }

    fn judge(&self, compiled: &Compiled) -> Result<(), String> {
        let holes = &compiled.report.holes;
        let warnings = holes
            .iter()
            .map(|hole| {
                hole.warning.message.clone() + hole.warning.help.as_deref().unwrap_or_default()
            })
            .collect::<Vec<_>>()
            .join("; ");
        let found = compiled.holes();
        let is_expected = match self.verdict.as_str() {
            "blame" => {
                !found.is_empty()
                    && found
                        .iter()
                        .all(|&step| self.blamed.iter().any(|one| one == step))
            }
            _ => found == self.blamed,
        };
        if !is_expected {
            return Err(format!("the holes are {found:?}: {warnings}"));
        }
        let refuted = compiled.refuted();
        if self.verdict == "refuted" && refuted != found
            || self.verdict == "unrefuted" && !refuted.is_empty()
        {
            return Err(format!("the refuted steps are {refuted:?}: {warnings}"));
        }
        let fallbacks = compiled.fallbacks();
        if found.is_empty() && fallbacks.is_empty() != (self.verdict == "accept") {
            return Err(format!("the general search proved {fallbacks:?}"));
        }
        mentions(&warnings, &self.says)?;
        for hole in holes {
            mentions(&hole.warning.message, [&hole.step, &hole.rule])?;
        }
        compiled.check()
    }
}

fn mentions<'w>(message: &str, words: impl IntoIterator<Item = &'w String>) -> Result<(), String> {
    match words.into_iter().find(|word| !message.contains(*word)) {
        Some(word) => Err(format!("no {word:?} in the message {message:?}")),
        None => Ok(()),
    }
}

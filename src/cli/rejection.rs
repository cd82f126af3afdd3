//! Tells where a checker rejects a script, which is always a bug in vdkc.

use super::checker::{Installed, Refusal, Run};
use super::console;
use std::path::Path;
use vdkc::{Diagnostic, Error, Options, Report, Source, Unconfirmed};

/// The most characters of a checker's complaint that are passed on.
const LONGEST_COMPLAINT: usize = 600;

/// Finds the step behind a refusal, by checking a script in which each step is a command.
/// `write_script` writes that one to `folder`.
pub fn explain(
    refusal: &Refusal,
    checker: &Installed,
    folder: &Path,
    source: &Source,
    write_script: impl FnOnce(Options) -> Result<Report, Box<Unconfirmed>>,
) -> Result<Diagnostic, Error> {
    let name = checker.name();
    if refusal.status.code().is_none() {
        let help = "it may have run out of memory or stack; try another with --checker";
        return Err(console::problem(
            format!("{name} was ended by {}", refusal.status),
            Some(help),
        ));
    }
    let report = write_script(Options {
        optimise: false,
        step: None,
    })
    .map_err(|failure| failure.error)?;
    let (place, step) = match checker.run(
        folder,
        Run {
            trace: true,
            ..Run::default()
        },
    )? {
        None => (", but accepts it with -O0".to_owned(), None),
        Some(again) => {
            let command = checker.rejected_command(&again, folder);
            let step = command.and_then(|command| step_of(&command, &report));
            (
                step.map(|step| format!(" at step {step}"))
                    .unwrap_or_default(),
                step,
            )
        }
    };
    let span = step.and_then(|step| vdkc::locate(source, step));
    let words = refusal
        .said
        .split_whitespace()
        .flat_map(|word| word.chars().chain([' ']));
    let complaint: String = words.take(LONGEST_COMPLAINT).collect();
    Ok(Diagnostic {
        message: format!(
            "{name} rejects the script{place}; this is a bug in vdkc, and says nothing about the proof"
        ),
        labels: span
            .map(|span| (span, "the script for this step is rejected".to_owned()))
            .into_iter()
            .collect(),
        help: Some(format!(
            "please report it, with the proof. {name} said: {}",
            complaint.trim_end()
        )),
    })
}

/// The step whose command has the name that `command` ends with.
fn step_of<'r>(command: &str, report: &'r Report) -> Option<&'r str> {
    let is_named = |name: &str| {
        command
            .trim_end()
            .strip_suffix(name)
            .is_some_and(|rest| rest.is_empty() || rest.ends_with(' '))
    };
    report
        .commands
        .iter()
        .find(|(name, _)| is_named(name))
        .map(|(_, step)| step.as_str())
}

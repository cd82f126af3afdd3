//! Tells where a checker rejects a script, which is always a bug in vdkc.

use super::checker::{Installed, Refusal, Run};
use super::console;
use super::limits::LONGEST_COMPLAINT;
use std::path::Path;
use vdkc::{CompileError, Diagnostic, Options, Report, Source};

/// Finds the step behind a refusal, by checking a script in which each step is a command.
/// `write_script` writes that one to `folder`.
pub fn locate(
    refusal: &Refusal,
    checker: &Installed,
    folder: &Path,
    source: &Source,
    write_script: impl FnOnce(Options) -> Result<Report, CompileError>,
) -> Result<Diagnostic, CompileError> {
    let name = checker.name();
    if refusal.status.code().is_none() {
        let message = format!("{name} was ended by {}", refusal.status);
        let help = "it may have run out of memory or stack; try another with --checker";
        return Err(console::error(message, Some(help)));
    }
    let report = write_script(Options {
        optimise: false,
        step: None,
    })?;
    let traced = Run {
        trace: true,
        timeout: None,
    };
    let mut place = String::new();
    let mut labels = Vec::new();
    match checker.run(folder, traced)? {
        None => place += ", but accepts it with -O0",
        Some(again) => {
            let command = checker.rejected_command(&again, folder);
            if let Some(step) = command.and_then(|command| step_of(&command, &report)) {
                place = format!(" at step {step}");
                if let Some(span) = vdkc::locate(source, step) {
                    labels.push((span, "the script for this step is rejected".to_owned()));
                }
            }
        }
    }
    let message = format!(
        "{name} rejects the script{place}; this is a bug in vdkc, and says nothing about the proof"
    );
    let complaint = on_one_line(&refusal.said);
    let help = format!("please report it, with the proof. {name} said: {complaint}");
    Ok(Diagnostic {
        message,
        labels,
        help: Some(help),
    })
}

/// The start of a checker's complaint, with single spaces between its words.
fn on_one_line(complaint: &str) -> String {
    let words = complaint.split_whitespace();
    let characters = words.flat_map(|word| word.chars().chain([' ']));
    let start: String = characters.take(LONGEST_COMPLAINT).collect();
    start.trim_end().to_owned()
}

/// The step whose command has the name that `command` ends with.
fn step_of<'r>(command: &str, report: &'r Report) -> Option<&'r str> {
    let is_named = |name: &str| {
        command
            .trim_end()
            .strip_suffix(name)
            .is_some_and(|rest| rest.is_empty() || rest.ends_with(' '))
    };
    let (_, step) = report.commands.iter().find(|(name, _)| is_named(name))?;
    Some(step)
}

//! What goes to standard error. If that is closed, there is nobody left to tell.

use super::exit::Exit;
use super::limits::MOST_EXCERPTS;
use std::collections::BTreeMap;
use std::env;
use std::io::{self, IsTerminal, Write};
use vdkc::{CompileError, Diagnostic, Explanation, Report, Severity, Source, Style};

pub const CONTRADICTORY_AXIOMS: &str =
    "the axioms alone are contradictory; the refutation does not use the conjecture";

pub fn say(text: &str) {
    io::stderr().write_all(text.as_bytes()).ok();
}

/// Follows the conventions `NO_COLOR` and `CLICOLOR_FORCE`.
fn style() -> Style {
    let is_set = |name| env::var_os(name).is_some_and(|value| !value.is_empty());
    let is_dumb = env::var_os("TERM").is_some_and(|term| term == "dumb");
    let shows_colours = io::stderr().is_terminal() && !is_dumb;
    if !is_set("NO_COLOR") && (shows_colours || is_set("CLICOLOR_FORCE")) {
        Style::Coloured
    } else {
        Style::Plain
    }
}

/// An error that points to no place, such as a wrong option or a missing program.
pub fn error(message: impl Into<String>, help: Option<&str>) -> CompileError {
    let diagnostic = Diagnostic {
        message: message.into(),
        labels: Vec::new(),
        help: help.map(str::to_owned),
    };
    CompileError::BadInput {
        diagnostic,
        file: None,
    }
}

/// Shows an error, and gives its exit status. Its places are in `proof`, unless it has a file of
/// its own.
pub fn failure(error: &CompileError, proof: Option<&Source>) -> Exit {
    let exit = Exit::from(error);
    if exit == Exit::ClosedPipe {
        return exit;
    }
    let without_place = Diagnostic {
        message: error.to_string(),
        ..Diagnostic::default()
    };
    let (diagnostic, source) = match error {
        CompileError::Wrong(diagnostic) | CompileError::Bug(diagnostic) => (diagnostic, proof),
        CompileError::BadInput { diagnostic, file } => (diagnostic, file.as_deref().or(proof)),
        _ => (&without_place, None),
    };
    let no_source = Source::default();
    let source = source.unwrap_or(&no_source);
    say(&source.render(diagnostic, Severity::Error, style()));
    exit
}

/// Shows the warnings, and then the explanation if there is one.
pub fn remarks(report: &Report, source: &Source) {
    let holes = report.holes.iter().map(|hole| &hole.warning);
    let mut text = String::new();
    for (count, warning) in report.warnings.iter().chain(holes).enumerate() {
        text += &if count < MOST_EXCERPTS {
            source.render(warning, Severity::Warning, style())
        } else {
            one_line(warning, source)
        };
    }
    if let Some(explanation) = &report.explanation {
        text += &explained(explanation);
    }
    say(&text);
}

/// What a trust report would say of the problem, for a run that has none.
pub fn notes(report: &Report) {
    if report.has_contradictory_axioms {
        say(&format!("Note: {CONTRADICTORY_AXIOMS}\n"));
    }
    if !report.extensions.is_empty() {
        let forms = report.extensions.join("; ");
        say(&format!(
            "Note: the problem is read with these extensions: {forms}\n"
        ));
    }
}

fn one_line(warning: &Diagnostic, source: &Source) -> String {
    let place = match warning.labels.first() {
        Some(&(span, _)) => format!(" ({}:{})", source.name(), source.line(span)),
        None => String::new(),
    };
    format!("Warning: {}{place}\n", warning.message)
}

/// A table of the attempts, and then the proof if there is one.
fn explained(explanation: &Explanation) -> String {
    let mut text = format!("Step {} ({}):\n", explanation.step, explanation.rule);
    if explanation.attempts.is_empty() {
        text += "  No method was tried.\n";
    } else {
        text += &format!("  {:<15} {:>10}  Result\n", "Method", "Work");
    }
    for attempt in &explanation.attempts {
        let result = attempt.failure.as_deref().unwrap_or("it found a proof");
        text += &format!("  {:<15} {:>10}  {result}\n", attempt.method, attempt.work);
    }
    if explanation.is_hole {
        text += "The step is a hole.\n";
    } else if let Some(proof) = &explanation.proof {
        text += &format!("Proof:\n{proof}");
    } else if !explanation.attempts.is_empty() {
        text += "The refutation does not need the step, so its proof is not kept.\n";
    }
    text
}

pub fn timings(report: &Report) {
    let total = ("total", report.timings.iter().map(|(_, time)| time).sum());
    let mut text = String::new();
    for (stage, time) in report.timings.iter().chain([&total]) {
        let milliseconds = time.as_secs_f64() * 1e3;
        text += &format!("{stage:<10} {milliseconds:>10.1} ms\n");
    }
    let fallbacks = by_rule(report.fallbacks.iter().map(String::as_str));
    let holes = by_rule(report.holes.iter().map(|hole| hole.rule.as_str()));
    text += &format!("steps: {}\n", report.steps);
    text += &format!("fallbacks: {fallbacks}\nholes: {holes}\n");
    say(&text);
}

/// `3 (evaluation 2, resolution 1)`, or `none`.
pub fn by_rule<'r>(rules: impl Iterator<Item = &'r str>) -> String {
    let mut counts = BTreeMap::new();
    for rule in rules {
        *counts.entry(rule).or_insert(0) += 1;
    }
    if counts.is_empty() {
        return "none".to_owned();
    }
    let total: usize = counts.values().sum();
    let parts = counts.iter().map(|(rule, count)| format!("{rule} {count}"));
    format!("{total} ({})", parts.collect::<Vec<_>>().join(", "))
}

//! What goes to standard error. If that is closed, there is nobody left to tell.

use super::exit::Exit;
use std::collections::BTreeMap;
use std::env;
use std::io::{self, IsTerminal, Write};
use vdkc::{Diagnostic, Error, Report, Severity, Source, Style};

/// Later warnings get one line each.
const MOST_EXCERPTS: usize = 10;

pub fn say(text: &str) {
    io::stderr().write_all(text.as_bytes()).ok();
}

/// Follows the conventions `NO_COLOR` and `CLICOLOR_FORCE`.
fn style() -> Style {
    let is_set = |name| env::var_os(name).is_some_and(|value| !value.is_empty());
    let can = io::stderr().is_terminal() && env::var_os("TERM").is_none_or(|term| term != "dumb");
    if !is_set("NO_COLOR") && (can || is_set("CLICOLOR_FORCE")) {
        Style::Coloured
    } else {
        Style::Plain
    }
}

/// An error that points to no place.
pub fn problem(message: impl Into<String>, help: Option<&str>) -> Error {
    Error::Unreadable(Diagnostic {
        message: message.into(),
        labels: Vec::new(),
        help: help.map(str::to_owned),
    })
}

/// Shows an error, whose places are in `source`.
pub fn failure(error: &Error, source: Option<&Source>) -> Exit {
    let exit = Exit::from(error);
    let diagnostic = match error {
        _ if exit == Exit::ClosedPipe => return exit,
        Error::Wrong(diagnostic) | Error::Unreadable(diagnostic) => diagnostic,
        Error::Output(_) => &Diagnostic {
            message: error.to_string(),
            ..Diagnostic::default()
        },
    };
    say(&source
        .unwrap_or(&Source::default())
        .render(diagnostic, Severity::Error, style()));
    exit
}

pub fn warnings(report: &Report, source: &Source) {
    let mut warnings = report
        .warnings
        .iter()
        .chain(report.holes.iter().map(|hole| &hole.warning));
    let shown = warnings.by_ref().take(MOST_EXCERPTS);
    let mut text: String = shown
        .map(|warning| source.render(warning, Severity::Warning, style()))
        .collect();
    for warning in warnings {
        let place = warning
            .labels
            .first()
            .map(|(span, _)| format!(" ({}:{})", source.name(), source.line(*span)));
        text += &format!(
            "Warning: {}{}\n",
            warning.message,
            place.unwrap_or_default()
        );
    }
    say(&text);
}

pub fn timings(report: &Report) {
    let total = ("total", report.timings.iter().map(|(_, time)| time).sum());
    let mut text = String::new();
    for (stage, time) in report.timings.iter().chain([&total]) {
        text += &format!("{stage:<10} {:>10.1} ms\n", time.as_secs_f64() * 1e3);
    }
    text += &format!("steps: {}\n", report.steps);
    text += &format!(
        "fallbacks: {}\n",
        by_rule(report.fallbacks.iter().map(String::as_str))
    );
    text += &format!(
        "holes: {}\n",
        by_rule(report.holes.iter().map(|hole| hole.rule.as_str()))
    );
    say(&text);
}

/// `3 (evaluation 2, resolution 1)`, or `none`.
pub fn by_rule<'r>(rules: impl Iterator<Item = &'r str>) -> String {
    let mut counts = BTreeMap::new();
    rules.for_each(|rule| *counts.entry(rule).or_insert(0) += 1);
    let parts: Vec<_> = counts
        .iter()
        .map(|(rule, count)| format!("{rule} {count}"))
        .collect();
    if parts.is_empty() {
        "none".to_owned()
    } else {
        format!("{} ({})", counts.values().sum::<usize>(), parts.join(", "))
    }
}

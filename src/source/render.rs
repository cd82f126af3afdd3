//! Shows a diagnostic with the places that it points to.
//!
//! `ariadne` is given a short excerpt for each label, never the whole text: a proof can have
//! lines of a megabyte and thousands of warnings.

use super::text::Source;
use crate::diagnostic::{Diagnostic, Span, shortened};
use crate::limits::messages::{
    CUT_EXCERPT_LEAD, EXCERPT_WIDTH, LAST_NUMBERED_LINE, LONGEST_EXCERPT_LEAD, MOST_EXCERPT_LINES,
    MOST_LABELS,
};
use ariadne::{Color, Config, IndexType, Label, Report, ReportKind};
use std::fmt;
use std::ops::Range;

/// Whether a diagnostic ends the run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    /// The run fails.
    Error,
    /// The run goes on.
    Warning,
}

/// Whether a rendered diagnostic has terminal colours.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    /// For files and pipes.
    Plain,
    /// With ANSI escape codes.
    Coloured,
}

/// The lines of one label, cut to size.
struct Excerpt {
    text: String,
    /// The label's part of each line. Of one label over several lines, `ariadne` hides the middle.
    parts: Vec<Range<usize>>,
    /// `ariadne` adds the line and the column in the excerpt.
    title: String,
}

/// Names an excerpt to `ariadne`: its position, and its title.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct ExcerptId<'e>(usize, &'e str);

impl fmt::Display for ExcerptId<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.1)
    }
}

impl Source {
    /// The text of a diagnostic about this source, for people. It ends with a newline.
    pub fn render(&self, diagnostic: &Diagnostic, severity: Severity, style: Style) -> String {
        let labels = &diagnostic.labels[..diagnostic.labels.len().min(MOST_LABELS)];
        let excerpts: Vec<_> = labels.iter().map(|(span, _)| self.excerpt(*span)).collect();
        let (kind, colour) = match severity {
            Severity::Error => (ReportKind::Error, Color::Red),
            Severity::Warning => (ReportKind::Warning, Color::Yellow),
        };
        let config = Config::new()
            .with_color(style == Style::Coloured)
            .with_index_type(IndexType::Byte);
        let main = excerpts
            .first()
            .map_or(0..0, |excerpt| excerpt.parts[0].clone());
        let id = |index: usize| {
            ExcerptId(
                index,
                excerpts.get(index).map_or("", |excerpt| &excerpt.title),
            )
        };
        let mut report = Report::build(kind, (id(0), main))
            .with_config(config)
            .with_message(shortened(diagnostic.message.clone()));
        for (index, (excerpt, (_, caption))) in excerpts.iter().zip(labels).enumerate() {
            for (number, part) in (1..).zip(&excerpt.parts) {
                let mut label = Label::new((id(index), part.clone()))
                    .with_order(index as i32)
                    .with_color(if index == 0 { colour } else { Color::Blue });
                if number == excerpt.parts.len() {
                    label = label.with_message(shortened(caption.clone()));
                }
                report.add_label(label);
            }
        }
        if diagnostic.labels.len() > labels.len() {
            report.add_note(format!(
                "{} more places are not shown",
                diagnostic.labels.len() - labels.len()
            ));
        }
        let help = diagnostic.help.clone().map(shortened);
        report.with_helps(&help);
        let sources = excerpts
            .iter()
            .map(|excerpt| ariadne::Source::from(excerpt.text.as_str()));
        let cache =
            ariadne::FnCache::new(|_: &ExcerptId<'_>| Err::<&str, _>("every excerpt is given"))
                .with_sources((0..).map(id).zip(sources).collect());
        let mut bytes = Vec::new();
        report
            .finish()
            .write(cache, &mut bytes)
            .expect("writing to memory succeeds");
        let mut text = String::from_utf8_lossy(&bytes).into_owned();
        // `ariadne` prints help only below a label.
        if labels.is_empty()
            && let Some(help) = help
        {
            text += &format!("Help: {help}\n");
        }
        text
    }

    /// The line on which a span starts, counted from 1.
    pub fn line(&self, span: Span) -> usize {
        let starts = self.line_starts.get_or_init(|| {
            let ends = memchr::memchr_iter(b'\n', self.text.as_bytes());
            [0].into_iter()
                .chain(ends.map(|end| end as u32 + 1))
                .collect()
        });
        starts.partition_point(|&start| start <= span.start)
    }

    /// The lines around a span, cut to size.
    fn excerpt(&self, span: Span) -> Excerpt {
        let start = floor_boundary(&self.text, span.start as usize);
        let end = floor_boundary(&self.text, span.end as usize).max(start);
        let before = self.text[..start].rsplit('\n').next().unwrap_or_default();
        let line = self.line(span);
        let blank_lines = if line <= LAST_NUMBERED_LINE {
            line - 1
        } else {
            0
        };
        let mut text = "\n".repeat(blank_lines);
        let is_cut = before.len() > LONGEST_EXCERPT_LEAD;
        if is_cut {
            text.push('…');
            text += &before[floor_boundary(before, before.len() - CUT_EXCERPT_LEAD)..];
        } else {
            text += before;
        }
        // `ariadne` cannot tell the true place from an excerpt that is cut.
        let title = if is_cut || line > LAST_NUMBERED_LINE {
            let column = before.chars().count() + 1;
            format!("{}:{line}:{column}, in the excerpt", self.name)
        } else {
            self.name.clone()
        };
        let mut parts = Vec::new();
        let mut offset = start;
        for (index, line) in self.text[start..]
            .split('\n')
            .take(MOST_EXCERPT_LINES)
            .enumerate()
        {
            let room = if index == 0 {
                EXCERPT_WIDTH - (text.len() - blank_lines)
            } else {
                EXCERPT_WIDTH
            };
            let visible = line.trim_end_matches('\r');
            let shown = &visible[..floor_boundary(visible, room)];
            parts.push(text.len()..text.len() + shown.len().min(end - offset));
            text += shown;
            text += if shown.len() < visible.len() {
                "…\n"
            } else {
                " \n"
            };
            offset += line.len() + 1;
            if offset >= end {
                break;
            }
        }
        Excerpt {
            text: text.chars().map(printable).collect(),
            parts,
            title,
        }
    }
}

/// A terminal would obey control characters, and `ariadne` ends lines at some. A stand-in has as
/// many bytes.
fn printable(character: char) -> char {
    match character {
        '\n' | '\t' => character,
        '\u{2028}' | '\u{2029}' => char::REPLACEMENT_CHARACTER,
        _ if !character.is_control() => character,
        _ if character.is_ascii() => '?',
        _ => '¿',
    }
}

/// The last character boundary of `text` at or before `offset`.
fn floor_boundary(text: &str, offset: usize) -> usize {
    (0..=offset.min(text.len()))
        .rev()
        .find(|&at| text.is_char_boundary(at))
        .unwrap_or(0)
}

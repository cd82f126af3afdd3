//! Shows a diagnostic with the places that it points to.
//!
//! `ariadne` is given a short excerpt for each label, never the whole text: a proof can have
//! lines of a megabyte and thousands of warnings.

use super::Source;
use crate::diagnostic::{Diagnostic, Span};
use ariadne::{Color, Config, IndexType, Label, Report, ReportKind};
use std::fmt;
use std::ops::Range;

const MOST_LABELS: usize = 6;
const MOST_LINES: usize = 4;
/// The bytes of a line that are shown before a label starts, and in all.
const LEAD: usize = 50;
const WIDTH: usize = 150;

/// Whether a diagnostic ends the run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning,
}

/// Whether a rendered diagnostic has terminal colours.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    Plain,
    Coloured,
}

/// The lines of one label, cut to size.
struct Excerpt {
    text: String,
    /// The label's part of each line. Of one label over several lines, `ariadne` hides the middle.
    parts: Vec<Range<usize>>,
    /// Of the label's start in the source, both counted from 1.
    line: usize,
    column: usize,
}

/// Names an excerpt to `ariadne`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct ExcerptId(usize);

impl fmt::Display for ExcerptId {
    /// A mark that no source holds, for `fill_in_places` to find.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\0{}", self.0)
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
        let config = Config::new().with_color(style == Style::Coloured).with_index_type(IndexType::Byte);
        let main = excerpts.first().map_or(0..0, |excerpt| excerpt.parts[0].clone());
        let mut report =
            Report::build(kind, (ExcerptId(0), main)).with_config(config).with_message(&diagnostic.message);
        for (index, (excerpt, (_, caption))) in excerpts.iter().zip(labels).enumerate() {
            for (number, part) in (1..).zip(&excerpt.parts) {
                let label = Label::new((ExcerptId(index), part.clone())).with_order(index as i32);
                let label = label.with_color(if index == 0 { colour } else { Color::Blue });
                report.add_label(if number == excerpt.parts.len() {
                    label.with_message(caption)
                } else {
                    label
                });
            }
        }
        if diagnostic.labels.len() > labels.len() {
            report.add_note(format!("{} more places are not shown", diagnostic.labels.len() - labels.len()));
        }
        report.with_helps(&diagnostic.help);
        let cache = ariadne::FnCache::new(|_: &ExcerptId| Err::<&str, _>("every excerpt is given"))
            .with_sources(
                (excerpts.iter().enumerate())
                    .map(|(index, excerpt)| (ExcerptId(index), ariadne::Source::from(excerpt.text.as_str())))
                    .collect(),
            );
        let mut bytes = Vec::new();
        report.finish().write(cache, &mut bytes).expect("writing to memory succeeds");
        let mut text = self.fill_in_places(&String::from_utf8_lossy(&bytes), &excerpts);
        // `ariadne` prints help only below a label.
        if let (true, Some(help)) = (labels.is_empty(), &diagnostic.help) {
            text += &format!("Help: {help}\n");
        }
        text
    }

    /// The line on which a span starts, counted from 1.
    pub fn line(&self, span: Span) -> usize {
        let starts = self.line_starts.get_or_init(|| {
            let ends = memchr::memchr_iter(b'\n', self.text.as_bytes());
            [0].into_iter().chain(ends.map(|end| end as u32 + 1)).collect()
        });
        starts.partition_point(|&start| start <= span.start)
    }

    /// `ariadne` counts lines and columns within an excerpt. This puts in those of the source.
    fn fill_in_places(&self, rendered: &str, excerpts: &[Excerpt]) -> String {
        let width = excerpts.iter().map(|excerpt| (excerpt.line + MOST_LINES).ilog10() as usize + 1).max();
        let width = width.unwrap_or(1);
        let (mut text, mut first_line) = (String::new(), None);
        for line in rendered.split_inclusive('\n') {
            let mut line = line.to_owned();
            if let Some((before, place)) = line.split_once('\0')
                && let Some(Ok(index)) = place.split(':').next().map(str::parse::<usize>)
                && let Some(excerpt) = excerpts.get(index)
            {
                let after = place.trim_start_matches(|c: char| c.is_ascii_digit() || c == ':');
                line = format!("{before}{}:{}:{}{after}", self.name, excerpt.line, excerpt.column);
                first_line = Some(excerpt.line);
            }
            match first_line.zip(first_visible(&line)) {
                Some((first, (at, digit @ '1'..='9'))) => {
                    let number = first + (digit as usize - '1' as usize);
                    line.replace_range(at..=at, &format!("{number:width$}"));
                }
                Some((_, (at, '─'))) => line.insert_str(at, &"─".repeat(width - 1)),
                Some(_) => line.insert_str(0, &" ".repeat(width - 1)),
                None => {}
            }
            text += &line;
        }
        text
    }

    fn excerpt(&self, span: Span) -> Excerpt {
        let start = floor_boundary(&self.text, span.start as usize);
        let end = floor_boundary(&self.text, span.end as usize).max(start);
        let before = self.text[..start].rsplit('\n').next().unwrap_or_default();
        let (line, column) = (self.line(span), before.chars().count() + 1);
        let lead = &before[floor_boundary(before, before.len().saturating_sub(LEAD))..];
        let mut text = if lead.len() < before.len() { format!("…{lead}") } else { lead.to_owned() };
        let mut parts = Vec::new();
        let mut offset = start;
        for (index, line) in self.text[start..].split('\n').take(MOST_LINES).enumerate() {
            let room = if index == 0 { WIDTH - lead.len() } else { WIDTH };
            let shown = &line[..floor_boundary(line, room)];
            parts.push(text.len()..text.len() + shown.len().min(end - offset));
            text += shown;
            text += if shown.len() < line.len() { "…\n" } else { " \n" };
            offset += line.len() + 1;
            if offset >= end {
                break;
            }
        }
        // A terminal would obey control characters, and `ariadne` ends lines at some.
        let is_hidden =
            |c: char| c.is_control() && !matches!(c, '\n' | '\t') || matches!(c, '\u{2028}' | '\u{2029}');
        let text = text.chars().fold(String::new(), |mut text, c| {
            if is_hidden(c) {
                text += &"?".repeat(c.len_utf8())
            } else {
                text.push(c)
            }
            text
        });
        Excerpt { text, parts, line, column }
    }
}

/// The last character boundary of `text` at or before `offset`.
fn floor_boundary(text: &str, offset: usize) -> usize {
    (0..=offset.min(text.len())).rev().find(|&at| text.is_char_boundary(at)).unwrap_or(0)
}

/// The first character of `line` that is neither a space nor part of a colour code.
fn first_visible(line: &str) -> Option<(usize, char)> {
    let mut in_code = false;
    line.char_indices().find(|&(_, c)| {
        let hidden = in_code || c == '\x1b';
        in_code = hidden && c != 'm';
        !hidden && c != ' '
    })
}

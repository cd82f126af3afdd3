//! Breaks and indents text that is marked up with groups, in linear time and without recursion.
//! The marks are Unicode noncharacters.

use crate::limits::messages::{DEEPEST_INDENT, LINE_WIDTH};

/// Starts a group. Its later lines are indented further than the line that it starts on.
pub(super) const OPEN: &str = "\u{fdd0}";
pub(super) const CLOSE: &str = "\u{fdd1}";
/// A space, or a new line if the next part of the group does not fit or the last one took several
/// lines.
pub(super) const BREAK: &str = "\u{fdd2}";

/// How many columns a group is indented by.
const INDENT: usize = 2;

/// A group that has been opened and not yet closed.
struct Group {
    /// That of its later lines.
    indent: usize,
    /// The line on which its current part began.
    line: usize,
}

pub(super) fn lay_out(marked: &str, out: &mut String) {
    let mut widths = part_widths(marked).into_iter();
    let mut groups: Vec<Group> = Vec::new();
    let mut line = 0;
    let mut column = 0;
    // That of the current line.
    let mut indent = 0;
    for character in characters(marked) {
        match (character, groups.last_mut()) {
            (OPEN, _) => groups.push(Group {
                indent: (indent + INDENT).min(DEEPEST_INDENT),
                line,
            }),
            (CLOSE, _) => {
                groups.pop();
            }
            (BREAK, Some(group)) => {
                let overflows = column + widths.next().unwrap_or_default() > LINE_WIDTH;
                let gains_room = column > group.indent;
                let follows_long_part = group.line < line;
                if overflows && gains_room || follows_long_part {
                    line += 1;
                    indent = group.indent;
                    column = indent;
                    out.push('\n');
                    out.extend(std::iter::repeat_n(' ', indent));
                } else {
                    column += 1;
                    out.push(' ');
                }
                group.line = line;
            }
            // After a line end in the text, the body of a command follows.
            ("\n", _) => {
                line += 1;
                indent = INDENT;
                column = 0;
                out.push('\n');
            }
            _ => {
                column += 1;
                out.push_str(character);
            }
        }
    }
}

/// For each break in a group: the width on one line from there to the group's next break or its
/// end.
fn part_widths(marked: &str) -> Vec<usize> {
    let mut widths = Vec::new();
    // For each open group: the number of its last break, and the column of that.
    let mut last_breaks: Vec<Option<(usize, usize)>> = Vec::new();
    let mut column = 0;
    for character in characters(marked) {
        if let (CLOSE | BREAK, Some(&Some((number, start)))) = (character, last_breaks.last()) {
            widths[number] = column - start;
        }
        match (character, last_breaks.last_mut()) {
            (OPEN, _) => last_breaks.push(None),
            (CLOSE, _) => {
                last_breaks.pop();
            }
            (BREAK, Some(last)) => {
                *last = Some((widths.len(), column));
                widths.push(0);
                column += 1;
            }
            _ => column += 1,
        }
    }
    widths
}

fn characters(text: &str) -> impl Iterator<Item = &str> {
    text.split_inclusive(|_| true)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn laid_out(text: &str) -> String {
        let mut out = String::new();
        lay_out(
            &text
                .replace('<', OPEN)
                .replace('>', CLOSE)
                .replace(' ', BREAK),
            &mut out,
        );
        out
    }

    #[test]
    fn what_fits_stays_on_its_line() {
        assert_eq!(laid_out("<f a (<g b>) c>"), "f a (g b) c");
    }

    #[test]
    fn a_long_part_has_lines_of_its_own() {
        let long = "x".repeat(60);
        assert_eq!(
            laid_out(&format!("<f a (<g {long} {long}>) c>")),
            format!("f a\n  (g {long}\n    {long})\n  c")
        );
    }

    #[test]
    fn indentation_is_bounded() {
        let text = laid_out(&format!(
            "{}a{}",
            "<function ".repeat(1000),
            ">".repeat(1000)
        ));
        assert!(text.lines().count() > 100 && text.lines().all(|line| line.len() <= LINE_WIDTH));
    }
}

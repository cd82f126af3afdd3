//! Breaks and indents text that is marked up with groups, in linear time and without recursion.
//! The marks are Unicode noncharacters.

/// Starts a group. Its later lines are indented further than the line that it starts on.
pub(super) const OPEN: &str = "\u{fdd0}";
pub(super) const CLOSE: &str = "\u{fdd1}";
/// A space, or a new line if the next part of the group does not fit or the last one took several lines.
pub(super) const BREAK: &str = "\u{fdd2}";

const WIDTH: usize = 100;
/// Deeper groups are not indented further, so that the text stays linear in size.
const DEEPEST_INDENT: usize = 40;

struct Group {
    indent: usize,
    /// The line on which its current part began.
    line: usize,
}

pub(super) fn lay_out(marked: &str, out: &mut String) {
    let (mut widths, mut groups) = (part_widths(marked).into_iter(), Vec::<Group>::new());
    let (mut line, mut indent, mut column) = (0, 0, 0);
    for character in characters(marked) {
        match (character, groups.last_mut()) {
            (OPEN, _) => groups.push(Group {
                indent: (indent + 2).min(DEEPEST_INDENT),
                line,
            }),
            (CLOSE, _) => _ = groups.pop(),
            (BREAK, Some(group)) => {
                if column + widths.next().unwrap_or_default() > WIDTH && column > group.indent
                    || group.line < line
                {
                    (line, indent, column) = (line + 1, group.indent, group.indent);
                    out.push('\n');
                    out.extend(std::iter::repeat_n(' ', indent));
                } else {
                    column += 1;
                    out.push(' ');
                }
                group.line = line;
            }
            ("\n", _) => {
                (line, indent, column) = (line + 1, 2, 0);
                out.push('\n');
            }
            _ => {
                column += 1;
                out.push_str(character);
            }
        }
    }
}

/// For each break in a group: the width on one line from there to the group's next break or its end.
fn part_widths(marked: &str) -> Vec<usize> {
    // For each open group: its last break, and the column of that.
    let (mut widths, mut groups, mut column) =
        (Vec::new(), Vec::<Option<(usize, usize)>>::new(), 0);
    for character in characters(marked) {
        if let (CLOSE | BREAK, Some(&Some((at, start)))) = (character, groups.last()) {
            widths[at] = column - start;
        }
        match (character, groups.last_mut()) {
            (OPEN, _) => groups.push(None),
            (CLOSE, _) => _ = groups.pop(),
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
        assert!(text.lines().count() > 100 && text.lines().all(|line| line.len() <= WIDTH));
    }
}

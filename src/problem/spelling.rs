//! Two names are the same exactly if their texts are. This refuses the spellings for which that
//! would be wrong.

use crate::diagnostic::{Diagnostic, Span};
use crate::syntax::ast::Item;
use crate::syntax::extension::{Extension, Extensions};
use crate::syntax::name_spans;
use rustc_hash::FxHashMap;

/// Latin-1 and UTF-8 give some letters different bytes, and to a prover such names differ. This
/// has, for each name beyond ASCII, the offsets in it of the characters that were read as Latin-1.
#[derive(Default)]
pub(super) struct Spellings<'s>(FxHashMap<&'s str, Vec<u32>>);

impl<'s> Spellings<'s> {
    /// Notes the `names` of a file in which the characters at the offsets `latin1` were read as
    /// Latin-1.
    pub fn add(
        &mut self,
        text: &'s str,
        names: impl Iterator<Item = Span>,
        latin1: &[u32],
    ) -> Result<(), Diagnostic> {
        if text.is_ascii() {
            return Ok(());
        }
        for span in names.filter(|span| !text[span.range()].is_ascii()) {
            let later = &latin1[latin1.partition_point(|&at| at < span.start)..];
            let own: Vec<u32> = later
                .iter()
                .take_while(|&&at| at < span.end)
                .map(|at| at - span.start)
                .collect();
            let name = &text[span.range()];
            if *self.0.entry(name).or_insert_with(|| own.clone()) != own {
                return Err(Diagnostic::new(format!(
                    "the name {name} is written both in UTF-8 and in Latin-1"
                ))
                .at(span, "its bytes differ from those of its first use")
                .help("save the problem in one encoding"));
            }
        }
        Ok(())
    }
}

/// TPTP escapes only a backslash and the name's own quote. With any other escape, `"a"` and `"\a"`
/// might be one object or two, and a path might name two files, so that is refused. In the name of a
/// symbol it is kept as it stands. An annotation means nothing, so it may have what it likes.
pub(super) fn check_escapes(
    text: &str,
    item: &Item<'_>,
    extensions: &mut Extensions,
) -> Result<(), Diagnostic> {
    let meaningful = match item {
        Item::Statement(statement) => Span {
            end: statement.body.expr().span.end,
            ..statement.span
        },
        Item::Include(include) => include.span,
    };
    if !text[meaningful.range()].contains('\\') {
        return Ok(());
    }
    for span in name_spans(text, meaningful) {
        let mut characters = text[span.range()].chars();
        let quote = characters.next();
        while characters.any(|character| character == '\\') {
            let escaped = characters.next();
            if escaped == quote || escaped == Some('\\') {
                continue;
            }
            if quote == Some('\'') && matches!(item, Item::Statement(_)) {
                extensions.insert(Extension::Escapes);
            } else {
                return Err(Diagnostic::new(
                    "syntax error: this name has an escape that TPTP lacks",
                )
                .at(
                    span,
                    "only a backslash or the name's own quote may follow a backslash",
                )
                .help("write a backslash as `\\\\`"));
            }
        }
    }
    Ok(())
}

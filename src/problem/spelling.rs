//! Latin-1 and UTF-8 give some letters different bytes. To a prover such names differ, so they must not merge.

use crate::diagnostic::{Diagnostic, Span};
use rustc_hash::FxHashMap;

/// For each name beyond ASCII, the offsets in it of the characters that were read as Latin-1.
#[derive(Default)]
pub(super) struct Spellings<'s>(FxHashMap<&'s str, Vec<u32>>);

impl<'s> Spellings<'s> {
    /// Notes the `names` of a file in which the characters at the offsets `latin1` were read as Latin-1.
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
            let own: Vec<u32> =
                later.iter().take_while(|&&at| at < span.end).map(|at| at - span.start).collect();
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

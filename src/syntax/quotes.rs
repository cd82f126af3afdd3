//! Vampire puts quotes around a name of SMT-LIB, but does not escape those inside: `x'` becomes `'x''`.
//! Such a quote is read as a backquote.

use super::arenas::Arenas;
use super::declaration::Declarations;
use super::lexer::quoted;
use crate::diagnostic::Span;
use crate::dialect::symbols::STEMS_OF_QUOTED_NAMES;
use memchr::memmem;
use rustc_hash::FxHashSet;

/// The name as it is read in a proof.
pub(crate) fn as_in_a_proof(name: &str) -> String {
    quoted(&name.replace('\'', "`"))
}

/// The text, with each such name mended that can be told. Nothing moves.
pub(super) fn repaired<'a>(
    text: &'a str,
    region: Span,
    given: &Declarations<'a>,
    arenas: &'a Arenas<'a>,
) -> &'a str {
    const BEFORE: &str = ", type, '";
    let proof = &text[region.range()];
    let declared = memmem::find_iter(proof.as_bytes(), BEFORE).filter_map(|at| {
        let (inner, _) = proof[at + BEFORE.len()..]
            .lines()
            .next()?
            .split_once("': ")?;
        let is_vampires = proof[..at]
            .trim_end_matches(|digit: char| digit.is_ascii_digit())
            .ends_with("_def_");
        (is_vampires && inner.contains('\'') && !inner.contains('\\')).then(|| format!("'{inner}'"))
    });
    let of_problem = given
        .keys()
        .filter(|key| key.0.starts_with('\'') && key.0.contains('`'))
        .map(|key| key.0.replace('`', "'"));
    // These are made from a name that has its quotes already.
    let derived = STEMS_OF_QUOTED_NAMES
        .into_iter()
        .flat_map(|stem| memmem::find_iter(proof.as_bytes(), stem))
        .filter_map(|at| {
            let (name, _) = proof[at..].split_once('(')?;
            name.ends_with("''").then(|| name.to_owned())
        });
    let names: FxHashSet<String> = declared.chain(of_problem).chain(derived).collect();
    if names.is_empty() {
        return text;
    }
    let mut lengths: Vec<usize> = names.iter().map(String::len).collect();
    lengths.sort_unstable_by(|first, second| second.cmp(first));
    lengths.dedup();
    let (mut mended, mut done) = (String::with_capacity(text.len()), 0);
    for at in memchr::memchr_iter(b'\'', proof.as_bytes()).map(|at| at + region.start as usize) {
        let name = lengths
            .iter()
            .filter_map(|length| text.get(at..at + length))
            .find(|&name| at >= done && names.contains(name));
        if let Some(name) = name {
            mended.extend([
                &text[done..=at],
                &name[1..name.len() - 1].replace('\'', "`"),
                "'",
            ]);
            done = at + name.len();
        }
    }
    arenas.name(&(mended + &text[done..]))
}

//! Vampire puts quotes around a name of SMT-LIB, but does not escape those inside: `x'` becomes
//! `'x''`. Such a quote is read as a backquote.

use super::arenas::Arenas;
use super::declaration::Declarations;
use super::lexer::quoted;
use crate::diagnostic::Span;
use crate::dialect::symbols::STEMS_OF_QUOTED_NAMES;
use memchr::memmem;
use rustc_hash::FxHashSet;

/// The name as it is read in a proof. Vampire does not escape a backslash either.
pub(crate) fn as_in_a_proof(name: &str) -> String {
    quoted(&name.replace('\'', "`")).replace("\\\\", "\\")
}

/// The text, with a backquote for each inner quote of a name that can be told. All offsets stay the
/// same.
pub(super) fn repaired<'a>(
    text: &'a str,
    region: Span,
    given: &Declarations<'a>,
    arenas: &'a Arenas<'a>,
) -> &'a str {
    let proof = &text[region.range()];
    let names: FxHashSet<String> = declared_names(proof)
        .chain(names_of_problem(given))
        .chain(derived_names(proof))
        .chain(labels(proof))
        .collect();
    if names.is_empty() {
        return text;
    }
    // The longest name that fits is taken.
    let mut lengths: Vec<usize> = names.iter().map(String::len).collect();
    lengths.sort_unstable_by(|first, second| second.cmp(first));
    lengths.dedup();
    let mut mended = String::with_capacity(text.len());
    for quote in memchr::memchr_iter(b'\'', proof.as_bytes()) {
        let at = region.start as usize + quote;
        if at < mended.len() {
            continue;
        }
        let mut candidates = lengths
            .iter()
            .filter_map(|length| text.get(at..at + length));
        if let Some(name) = candidates.find(|&name| names.contains(name)) {
            mended += &text[mended.len()..=at];
            mended += &name[1..name.len() - 1].replace('\'', "`");
            mended.push('\'');
        }
    }
    mended += &text[mended.len()..];
    arenas.name(&mended)
}

/// The names with an inner quote in Vampire's declarations, as in
/// `tff(func_def_0, type, 'x'': $int).`
fn declared_names(proof: &str) -> impl Iterator<Item = String> {
    const BEFORE: &str = ", type, '";
    memmem::find_iter(proof.as_bytes(), BEFORE).filter_map(|at| {
        let line = proof[at + BEFORE.len()..].lines().next()?;
        let (inner, _) = line.split_once("': ")?;
        let is_vampires = proof[..at]
            .trim_end_matches(|digit: char| digit.is_ascii_digit())
            .ends_with("_def_");
        (is_vampires && has_bare_quote(inner)).then(|| format!("'{inner}'"))
    })
}

/// The labels with an inner quote, as in `file('unknown','it's')).`
fn labels(proof: &str) -> impl Iterator<Item = String> {
    const BEFORE: &str = "file('unknown','";
    memmem::find_iter(proof.as_bytes(), BEFORE).filter_map(|at| {
        let line = proof[at + BEFORE.len()..].lines().next()?;
        let (inner, _) = line.split_once("')).")?;
        has_bare_quote(inner).then(|| format!("'{inner}'"))
    })
}

/// A name that was read from TPTP has its quotes escaped.
fn has_bare_quote(inner: &str) -> bool {
    inner.contains('\'') && !inner.contains("\\'")
}

/// The problem's names with an inner quote, as Vampire prints them.
fn names_of_problem(given: &Declarations<'_>) -> impl Iterator<Item = String> {
    let names = given.keys().map(|&(name, ..)| name);
    names
        .filter(|name| name.starts_with('\'') && name.contains('`'))
        .map(|name| name.replace('`', "'"))
}

/// The names that Vampire has made from one that has its quotes already.
fn derived_names(proof: &str) -> impl Iterator<Item = String> {
    STEMS_OF_QUOTED_NAMES
        .into_iter()
        .flat_map(|stem| memmem::find_iter(proof.as_bytes(), stem))
        .filter_map(|at| {
            let (name, _) = proof[at..].split_once('(')?;
            name.ends_with("''").then(|| name.to_owned())
        })
}

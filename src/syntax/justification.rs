//! The square brackets that end a numbered step, read as the role and the source that TSTP would
//! have.
//!
//! ```text
//! [resolution 3,4]           plain, inference(resolution, [], [3,4])
//! [theory axiom 7]           plain, introduced(theory_axiom, [])
//! [input(axiom) a1 "x.p"]    axiom, file('x.p', a1)
//! ```

use super::arenas::Arenas;
use super::ast::General;
use super::lexer::quoted;
use super::queries::is_natural;

/// Whether it is the name of a step: a number, after an `s` for a step of the SAT solver.
pub(super) fn is_step(name: &str) -> bool {
    is_natural(name.strip_prefix('s').unwrap_or(name))
}

const NO_TERMS: General<'static> = General::List(&[]);

fn word(name: &str) -> General<'_> {
    General::Apply(name, &[])
}

/// Reads what stands between a step's square brackets.
pub(super) fn role_and_source<'a>(
    arenas: &'a Arenas<'a>,
    justification: &'a str,
) -> (&'static str, General<'a>) {
    if let Some(rest) = justification
        .strip_prefix("input")
        .filter(|rest| rest.is_empty() || rest.starts_with(['(', ' ']))
    {
        return input(arenas, rest);
    }
    // The name of a rule has spaces, so it ends at the first space before the name of a step.
    let is_parent = |at: &usize| {
        justification[at + 1..]
            .split([',', ' '])
            .next()
            .is_some_and(is_step)
    };
    let split = justification
        .match_indices(' ')
        .map(|(at, _)| at)
        .find(is_parent);
    let (rule, parents) = justification.split_at(split.unwrap_or(justification.len()));
    // The number after these is that of the axiom, or with `--proof_extra full` of the component.
    let parents = if matches!(rule, "theory axiom" | "avatar definition") {
        ""
    } else {
        parents
    };
    let names = parents.split(',').map(str::trim);
    let parents = arenas.generals(names.take_while(|name| is_step(name)).map(word));
    let role = if rule == "negated conjecture" {
        "negated_conjecture"
    } else {
        "plain"
    };
    let rule = word(arenas.name(&quoted(&rule.replace(' ', "_"))));
    let source = match parents {
        [] => General::Apply("introduced", arenas.generals([rule, NO_TERMS])),
        _ => General::Apply(
            "inference",
            arenas.generals([rule, NO_TERMS, General::List(parents)]),
        ),
    };
    (role, source)
}

/// Reads `(axiom) name "path"`, of which each part may be absent.
fn input<'a>(arenas: &'a Arenas<'a>, text: &str) -> (&'static str, General<'a>) {
    let (kind, rest) = text
        .strip_prefix('(')
        .and_then(|rest| rest.split_once(')'))
        .unwrap_or(("", text));
    let role = match kind {
        "conjecture" => "conjecture",
        "negated conjecture" => "negated_conjecture",
        _ => "axiom",
    };
    let (name, path) = rest
        .strip_suffix('"')
        .and_then(|rest| rest.rsplit_once(" \""))
        .unwrap_or((rest, ""));
    let part = |text: &str| {
        word(if text.is_empty() {
            "unknown"
        } else {
            arenas.name(&quoted(text))
        })
    };
    (
        role,
        General::Apply("file", arenas.generals([part(path), part(name.trim())])),
    )
}

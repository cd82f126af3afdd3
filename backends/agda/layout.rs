//! Agda has no sections. A run of parameters opens a module, and all that follows is indented into
//! it.

use super::notation::INHABITANT;
use rustc_hash::FxHashSet;

/// Agda passes all parameters of a module at each use of a definition in it, so a longer run
/// becomes records.
const MOST_UNBUNDLED: usize = 16;

/// Each field of a record keeps a copy of the types of all the others, and each record is one more
/// parameter.
fn fields_per_record(parameters: usize) -> usize {
    let most = (2 * parameters.isqrt()).max(2 * MOST_UNBUNDLED);
    parameters.div_ceil(parameters.div_ceil(most))
}

/// The name and the type, if the line is a parameter.
fn parameter(line: &str) -> Option<&str> {
    line.strip_prefix('(')?.strip_suffix(')')
}

/// The lines, but for `iota` and the inhabitants if nothing uses them.
fn needed_lines(text: &str) -> Vec<&str> {
    let is_optional = |name: &&str| *name == "iota" || name.ends_with(INHABITANT);
    let optional = |line| parameter(line)?.split(' ').next().filter(is_optional);
    let users = text.lines().filter(|line| optional(line).is_none());
    let used: FxHashSet<&str> = users
        .flat_map(|line| line.split([' ', '(', ')']))
        .filter(is_optional)
        .collect();
    text.lines()
        .filter(|line| optional(line).is_none_or(|name| used.contains(name)))
        .collect()
}

/// In `text`, a line in brackets is a parameter.
pub(super) fn nest_modules(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    let mut indent = String::new();
    let mut records = 0;
    let mut write = |indent: &str, pieces: &[&str]| {
        out.extend([indent].iter().chain(pieces).chain(&["\n"]).copied())
    };
    for run in needed_lines(text)
        .chunk_by(|first, second| parameter(first).is_some() == parameter(second).is_some())
    {
        if parameter(run[0]).is_none() {
            run.iter().for_each(|line| write(&indent, &[line]));
        } else if run.len() <= MOST_UNBUNDLED {
            write(&indent, &["module _"]);
            run.iter().for_each(|line| write(&indent, &[" ", line]));
            write(&indent, &[" where"]);
            indent.push(' ');
        } else {
            for fields in run.chunks(fields_per_record(run.len())) {
                records += 1;
                let record = format!("Parameters{records}");
                write(&indent, &["record ", &record, " : Set₁ where"]);
                write(&indent, &[" no-eta-equality"]);
                write(&indent, &[" field"]);
                fields
                    .iter()
                    .filter_map(|line| parameter(line))
                    .for_each(|field| write(&indent, &["  ", field]));
                write(&indent, &["module _ (Given : ", &record, ") where"]);
                write(&indent, &[" open ", &record, " Given"]);
                indent.push(' ');
            }
        }
    }
    out
}

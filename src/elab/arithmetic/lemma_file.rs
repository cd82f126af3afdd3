//! Reads `lemmas.txt`, whose first lines explain its format. Formulas stay text until they are
//! needed.

use crate::kernel::Domain;
use std::sync::LazyLock;

/// A lemma with its proof, as text.
pub(super) struct Lemma {
    pub name: &'static str,
    /// It does not hold of the integers.
    needs_field: bool,
    /// It is about a conversion from one domain to a larger one.
    needs_pair: bool,
    pub statement: &'static str,
    /// The laws whose conjuncts the proof starts from.
    pub used_laws: Vec<&'static str>,
    pub lines: Vec<&'static str>,
}

/// In the order of the file, so each comes after those that it may cite.
pub(super) static LEMMAS: LazyLock<Vec<Lemma>> = LazyLock::new(|| read(include_str!("lemmas.txt")));

fn read(text: &'static str) -> Vec<Lemma> {
    let mut lemmas = Vec::new();
    for line in text.lines() {
        if line.is_empty() || line.starts_with('#') {
            continue;
        }
        if let Some((heading, statement)) = line.split_once(" | ") {
            lemmas.push(Lemma::new(heading, statement));
        } else if let Some(lemma) = lemmas.last_mut() {
            lemma.add_lines(line);
        }
    }
    lemmas
}

impl Lemma {
    /// The heading is the name, after any marks.
    fn new(heading: &'static str, statement: &'static str) -> Self {
        let (marks, name) = heading.rsplit_once(' ').unwrap_or(("", heading));
        let has_mark = |wanted| marks.split(' ').any(|mark| mark == wanted);
        Self {
            name,
            needs_field: has_mark("field"),
            needs_pair: has_mark("pair"),
            statement,
            used_laws: Vec::new(),
            lines: Vec::new(),
        }
    }

    fn add_lines(&mut self, text: &'static str) {
        for line in text.split(';').map(str::trim) {
            match line.strip_prefix("use ") {
                Some(law) => self.used_laws.push(law),
                None => self.lines.push(line),
            }
        }
    }

    /// Whether it is a lemma about `domain` or, if `target` is another, about the conversion to
    /// that.
    pub fn applies_to(&self, domain: Domain, target: Domain) -> bool {
        let is_pair = domain != target;
        let is_field = domain != Domain::Int;
        self.needs_pair == is_pair && (is_field || !self.needs_field)
    }
}

//! Gives every global a name that is legal in the target and different from all others.
//!
//! Bound variables are a capital and digits, and no global is: a plain name starts with a small
//! letter.

use super::lpi::Constant;
use rustc_hash::{FxHashMap, FxHashSet};

/// A target's rules for names.
#[derive(Clone, Copy, Debug)]
pub struct Naming {
    /// Its keywords, and the names in its prelude other than the [`Constant`]s.
    pub reserved: &'static [&'static str],
    /// The brackets that make a name of any text without `|` and `\`, if it has such.
    pub brackets: Option<(&'static str, &'static str)>,
}

/// Whoever audits a script looks for these, so nothing else may be spelt like them.
const AUDITED: [&str; 4] = ["qed", "conjecture", "admit", "admitted"];
const AUDITED_PREFIXES: [&str; 3] = ["ax_", "sorry_", "law_"];

pub(crate) struct Namer {
    brackets: Option<(&'static str, &'static str)>,
    taken: FxHashSet<String>,
    /// The next suffix to try for each name that was asked for twice.
    suffixes: FxHashMap<String, u32>,
}

fn is_word_char(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == '_'
}

/// The text in letters, digits and `_`. Other characters show as their code.
fn spelt_out(text: &str) -> String {
    let inner = text
        .strip_prefix('\'')
        .and_then(|rest| rest.strip_suffix('\''))
        .unwrap_or(text);
    let piece = |character: char| match character {
        _ if is_word_char(character) => character.to_string(),
        ' ' | '$' => "_".to_owned(),
        _ => format!("_{:x}_", u32::from(character)),
    };
    inner.chars().map(piece).collect()
}

impl Namer {
    pub fn new(naming: Naming) -> Self {
        let reserved = naming
            .reserved
            .iter()
            .copied()
            .chain(Constant::ALL.iter().map(|constant| constant.name()))
            .chain(AUDITED);
        Self {
            brackets: naming.brackets,
            taken: reserved.map(str::to_owned).collect(),
            suffixes: FxHashMap::default(),
        }
    }

    /// Whether a symbol can keep its TPTP name. Those should be named first.
    pub fn is_available(&self, name: &str) -> bool {
        name.starts_with(|first: char| first.is_ascii_lowercase())
            && name.chars().all(is_word_char)
            && !AUDITED_PREFIXES
                .iter()
                .any(|prefix| name.starts_with(prefix))
            && !self.taken.contains(name)
    }

    /// A name for a TPTP symbol: its own, its quoted form in brackets, or else a spelling of it.
    pub fn symbol(&mut self, name: &str) -> String {
        let is_word = name.chars().all(is_word_char)
            && name.starts_with(|first: char| first.is_ascii_lowercase());
        let is_audited = AUDITED_PREFIXES
            .iter()
            .chain(&AUDITED)
            .any(|word| name.contains(word));
        match self.brackets {
            _ if is_word
                && !AUDITED_PREFIXES
                    .iter()
                    .any(|prefix| name.starts_with(prefix)) =>
            {
                self.unique(name.to_owned(), ("", ""))
            }
            Some(brackets)
                if !is_audited
                    && !name.contains(['|', '\\', ':', ';'])
                    && !name.contains(char::is_control) =>
            {
                self.unique(
                    if name.starts_with('\'') {
                        name.to_owned()
                    } else {
                        format!("'{name}'")
                    },
                    brackets,
                )
            }
            _ => self.unique(
                format!("s_{}", spelt_out(name).trim_start_matches('_')),
                ("", ""),
            ),
        }
    }

    /// A name made of `prefix` and a step's name.
    pub fn step(&mut self, prefix: &str, step: &str) -> String {
        let name = format!("{prefix}{}", spelt_out(step));
        let needs_prefix = prefix.is_empty() && !self.is_available(&name);
        self.unique(
            if needs_prefix {
                format!("step_{name}")
            } else {
                name
            },
            ("", ""),
        )
    }

    fn unique(&mut self, stem: String, (open, close): (&str, &str)) -> String {
        let mut name = format!("{open}{stem}{close}");
        // `ax` and `sorry` must not turn into `ax_2` and `sorry_2`.
        let separator = if AUDITED_PREFIXES.contains(&format!("{stem}_").as_str()) {
            ""
        } else {
            "_"
        };
        while !self.taken.insert(name.clone()) {
            let suffix = self.suffixes.entry(stem.clone()).or_insert(1);
            *suffix += 1;
            name = format!("{open}{stem}{separator}{suffix}{close}");
        }
        name
    }
}

//! A short notation for proofs, which expands to TSTP as Vampire prints it.
//!
//! Entries are separated by `;` or a line break. Steps are named `f1`, `f2` and so on, in order.
//!
//! | Entry | Meaning |
//! |---|---|
//! | `p(X) \| q` | an axiom; a formula without binders is closed over its variables |
//! | `p <- conjecture` | a conjecture |
//! | `q <- resolution 1 2` | an inference from `f1` and `f2` |
//! | `p(sK0) <- skolemize 1 +sK0` | one that claims a new symbol |
//! | `sF0 = a <- function_definition +sF0` | a definition |
//! | `a = a <- theory_tautology_sat_conflict` | a step without parents |
//! | `type a: nat` | a declaration, which makes the proof typed |
//! | `thf` | makes the proof one in THF |
//! | `> text` | a line as it stands |
//!
//! A sketch may stop before `$false`. It then gets an open end: one last step, expected to be a
//! hole, that cites what nothing else does, so that the checker has to see a proof of each.

use std::collections::BTreeSet;

/// The name, and the rule, of the step that ends an unfinished sketch.
pub const OPEN_END: &str = "open_end";

pub fn expand(sketch: &str) -> String {
    let entries: Vec<&str> = sketch
        .lines()
        .map(str::trim)
        .flat_map(|line| line.split(move |character| character == ';' && !line.starts_with('>')))
        .map(str::trim)
        .filter(|entry| !entry.is_empty())
        .collect();
    let first_order = if entries.iter().any(|entry| entry.starts_with("type ")) {
        "tff"
    } else {
        "fof"
    };
    let language = if entries.contains(&"thf") {
        "thf"
    } else {
        first_order
    };
    let (mut lines, mut uncited, mut count, mut is_open) = (Vec::new(), BTreeSet::new(), 0, false);
    for entry in entries.into_iter().filter(|&entry| entry != "thf") {
        if let Some(line) = entry.strip_prefix("> ") {
            lines.push(line.to_owned());
        } else if let Some(declaration) = entry.strip_prefix("type ") {
            lines.push(format!(
                "{language}(type_def_{},type,{declaration}).",
                lines.len()
            ));
        } else {
            count += 1;
            let step = Step::read(entry);
            step.parents
                .iter()
                .for_each(|parent| _ = uncited.remove(parent));
            uncited.insert(count);
            is_open = step.formula != "$false";
            lines.push(step.print(language, count));
        }
    }
    if is_open {
        let parents = step_names(uncited);
        lines.push(format!(
            "{language}({OPEN_END},plain,$false,inference({OPEN_END},[],[{parents}]))."
        ));
    }
    lines.join("\n") + "\n"
}

struct Step<'s> {
    formula: &'s str,
    rule: Option<&'s str>,
    parents: Vec<usize>,
    new_symbols: Vec<&'s str>,
}

impl<'s> Step<'s> {
    fn read(entry: &'s str) -> Self {
        let (formula, source) = entry.split_once(" <- ").unwrap_or((entry, ""));
        let mut words = source.split_whitespace();
        let rule = words.next();
        let (new_symbols, parents): (Vec<_>, Vec<_>) =
            words.partition(|word| word.starts_with('+'));
        Self {
            formula,
            rule,
            parents: parents
                .iter()
                .map(|parent| parent.parse().expect("a step's number"))
                .collect(),
            new_symbols: new_symbols.iter().map(|symbol| &symbol[1..]).collect(),
        }
    }

    fn print(&self, language: &str, number: usize) -> String {
        let claim = |kind: &str| match self.new_symbols.join(",") {
            symbols if symbols.is_empty() => symbols,
            symbols => format!("new_symbols({kind},[{symbols}])"),
        };
        let input = format!("file('problem.p',input_{number})");
        let (role, source) = match self.rule {
            None => ("axiom", input),
            Some("conjecture") => ("conjecture", input),
            Some(rule) if !self.parents.is_empty() => {
                let parents = step_names(self.parents.iter().copied());
                (
                    "plain",
                    format!("inference({rule},[{}],[{parents}])", claim("skolem")),
                )
            }
            Some(rule) if rule == "choice_axiom" || !self.new_symbols.is_empty() => (
                "definition",
                format!("introduced(definition,[{}],[{rule}])", claim("definition")),
            ),
            Some(rule) => ("plain", format!("introduced(theory,[{rule}],[])")),
        };
        // SAT clauses are `cnf`, even in a typed proof.
        let language = if matches!(self.rule, Some("sat_conversion" | "rat")) {
            "cnf"
        } else {
            language
        };
        format!(
            "{language}(f{number},{role},({}),{source}).",
            closed(self.formula)
        )
    }
}

fn step_names(numbers: impl IntoIterator<Item = usize>) -> String {
    numbers
        .into_iter()
        .map(|number| format!("f{number}"))
        .collect::<Vec<_>>()
        .join(",")
}

fn closed(formula: &str) -> String {
    let unquoted = formula.split(['\'', '"']).step_by(2);
    let words = unquoted
        .flat_map(|text| text.split(|other: char| !other.is_alphanumeric() && other != '_'));
    let variables: BTreeSet<&str> = words
        .filter(|word| word.starts_with(char::is_uppercase))
        .collect();
    if formula.contains('[') || variables.is_empty() {
        return formula.to_owned();
    }
    format!("! [{}] : ({formula})", Vec::from_iter(variables).join(","))
}

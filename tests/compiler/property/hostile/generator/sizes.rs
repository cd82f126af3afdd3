//! Formulas about the number of elements of a sort.

pub fn at_most(sort: &str, count: usize) -> String {
    let variables = numbered("X", count + 1);
    format!(
        "(forall {} {})",
        typed(&variables, sort),
        two_are_equal(&variables)
    )
}

/// `count` is at least two.
pub fn at_least(sort: &str, count: usize) -> String {
    let variables = numbered("X", count);
    format!(
        "(exists {} {})",
        typed(&variables, sort),
        all_differ(&variables)
    )
}

pub fn two_are_equal(terms: &[String]) -> String {
    joined("or", equations(terms))
}

pub fn all_differ(terms: &[String]) -> String {
    joined(
        "and",
        equations(terms)
            .iter()
            .map(|equation| format!("(not {equation})"))
            .collect(),
    )
}

pub fn is_among(term: &str, values: &[String]) -> String {
    joined(
        "or",
        values
            .iter()
            .map(|value| format!("(= {term} {value})"))
            .collect(),
    )
}

/// One for each pair.
pub fn equations(terms: &[String]) -> Vec<String> {
    let pairs = (0..terms.len()).flat_map(|second| (0..second).map(move |first| (first, second)));
    pairs
        .map(|(first, second)| format!("(= {} {})", terms[first], terms[second]))
        .collect()
}

pub fn numbered(stem: &str, count: usize) -> Vec<String> {
    (0..count).map(|number| format!("{stem}{number}")).collect()
}

pub fn distinct_objects(count: usize) -> Vec<String> {
    numbered("object", count)
        .iter()
        .map(|name| format!("\"{name}\""))
        .collect()
}

fn typed(variables: &[String], sort: &str) -> String {
    let bindings: Vec<String> = variables
        .iter()
        .map(|variable| format!("({variable} {sort})"))
        .collect();
    format!("({})", bindings.join(" "))
}

fn joined(connective: &str, operands: Vec<String>) -> String {
    match operands.as_slice() {
        [only] => only.clone(),
        _ => format!("({connective} {})", operands.join(" ")),
    }
}

//! A countermodel as text, such as `$i = {#0, #1}`, `p(#1)`, `~p(_)` and `a = #0`.

use super::model::{Model, Value};
use super::requirements::{Declaration, Requirements};
use crate::kernel::{Head, Term, Terms};

/// An entry for the size of each sort, and one for each line of each table. `_` stands for all
/// other arguments.
pub(super) fn describe<'a>(
    terms: &Terms<'a>,
    requirements: &Requirements<'a>,
    model: &Model<'a>,
) -> Vec<String> {
    let mut entries = Vec::new();
    for &sort in &requirements.sorts {
        let elements = show_elements(model.sizes.of(sort));
        entries.push(format!("{} = {elements}", terms.show_briefly(sort)));
    }
    if entries.is_empty() && requirements.signature.iter().any(takes_or_gives_sort) {
        entries.push(format!("each sort = {}", show_elements(model.sizes.common)));
    }
    for declaration in &requirements.signature {
        let name = match declaration.head {
            _ if is_sort_of_sorts(declaration.result) => continue,
            Head::Symbol(symbol) if !requirements.unsettled.contains(&symbol) => {
                terms.symbol(symbol).name.clone()
            }
            Head::Var(number) => format!("variable {}", number + 1),
            _ => continue,
        };
        let table = &model.tables[&declaration.head];
        for (args, value) in &table.cells {
            entries.push(show_line(&name, declaration, Some(args), value));
        }
        entries.push(show_line(&name, declaration, None, &table.otherwise));
    }
    entries
}

fn is_sort_of_sorts(sort: Term<'_>) -> bool {
    sort.head == Head::Set
}

fn takes_or_gives_sort(declaration: &Declaration<'_>) -> bool {
    let mut sorts = declaration.params.iter().chain([&declaration.result]);
    sorts.any(|&sort| is_sort_of_sorts(sort))
}

/// The value of a symbol at these arguments, or with none at all others. Arguments that are sorts
/// are left out.
fn show_line(
    name: &str,
    declaration: &Declaration<'_>,
    args: Option<&[Value]>,
    value: &Value,
) -> String {
    let mut shown = Vec::new();
    for (at, &sort) in declaration.params.iter().enumerate() {
        if !is_sort_of_sorts(sort) {
            shown.push(match args {
                Some(args) => show_value(&args[at], sort),
                None => "_".to_owned(),
            });
        }
    }
    let term = if shown.is_empty() {
        name.to_owned()
    } else {
        format!("{name}({})", shown.join(","))
    };
    if declaration.result.head != Head::Prop {
        format!("{term} = {}", show_value(value, declaration.result))
    } else if *value == Value::truth(false) {
        format!("~{term}")
    } else {
        term
    }
}

fn show_elements(count: usize) -> String {
    let elements: Vec<String> = (0..count).map(|element| format!("#{element}")).collect();
    format!("{{{}}}", elements.join(", "))
}

fn show_value(value: &Value, sort: Term<'_>) -> String {
    match value {
        Value::Element(_) if sort.head == Head::Prop => {
            let is_true = *value == Value::truth(true);
            if is_true { "$true" } else { "$false" }.to_owned()
        }
        Value::Element(element) => format!("#{element}"),
        Value::Number(number) => number.to_string(),
    }
}

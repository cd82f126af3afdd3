//! A model, as plain data, and as text.

use super::claim::Challenge;
use crate::kernel::{Head, Term, Terms};
use dashu_ratio::RBig;
use std::collections::BTreeMap;

/// A truth value is the element 0 or 1, and a sort is the element 0.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Value {
    Element(usize),
    Number(RBig),
}

#[derive(Clone)]
pub(super) struct Table {
    /// The values at some arguments.
    pub cells: BTreeMap<Vec<Value>, Value>,
    pub otherwise: Value,
}

/// Each sort of individuals has `common` elements, but for one that has a single element.
#[derive(Clone, Copy)]
pub(super) struct Sizes<'a> {
    pub common: usize,
    pub singleton: Option<Term<'a>>,
}

#[derive(Clone)]
pub(super) struct Model<'a> {
    pub sizes: Sizes<'a>,
    /// For each symbol and free variable.
    pub tables: BTreeMap<Head, Table>,
    /// Where a quantifier over numbers may have its witness or its counterexample.
    pub samples: Vec<RBig>,
}

/// Some values of the unsettled symbols, each at some arguments.
pub(super) type Meaning = BTreeMap<(Head, Vec<Value>), usize>;

impl<'a> Sizes<'a> {
    pub fn of(self, sort: Term<'a>) -> usize {
        match sort.head {
            Head::Prop => 2,
            Head::Set => 1,
            _ if self.singleton == Some(sort) => 1,
            _ => self.common,
        }
    }
}

fn show(value: &Value, sort: Term<'_>) -> String {
    match value {
        Value::Element(element) if sort.head == Head::Prop => {
            ["$false", "$true"][*element].to_owned()
        }
        Value::Element(element) => format!("#{element}"),
        Value::Number(number) => number.to_string(),
    }
}

impl<'a> Model<'a> {
    /// An entry for the size of each sort, and one for each line of each table. `_` stands for all other arguments.
    pub fn describe(&self, terms: &Terms<'a>, challenge: &Challenge<'a>) -> Vec<String> {
        let elements = |count: usize| {
            Vec::from_iter((0..count).map(|element| format!("#{element}"))).join(", ")
        };
        let mut entries: Vec<String> = challenge
            .sorts
            .iter()
            .map(|&sort| {
                format!(
                    "{} = {{{}}}",
                    terms.show_briefly(sort),
                    elements(self.sizes.of(sort))
                )
            })
            .collect();
        if challenge.signature.iter().any(|(_, params, result)| {
            params
                .iter()
                .chain([result])
                .any(|sort| sort.head == Head::Set)
        }) && entries.is_empty()
        {
            entries.push(format!("each sort = {{{}}}", elements(self.sizes.common)));
        }
        for (head, params, result) in challenge
            .signature
            .iter()
            .filter(|(.., result)| result.head != Head::Set)
        {
            let name = match *head {
                Head::Symbol(symbol) if !challenge.unsettled.contains(&symbol) => {
                    terms.symbol(symbol).name.clone()
                }
                Head::Var(number) => format!("variable {}", number + 1),
                _ => continue,
            };
            let table = &self.tables[head];
            for (args, value) in table
                .cells
                .iter()
                .map(|(args, value)| (Some(args), value))
                .chain([(None, &table.otherwise)])
            {
                let shown = params
                    .iter()
                    .enumerate()
                    .filter(|(_, sort)| sort.head != Head::Set);
                let shown: Vec<String> = shown
                    .map(|(at, &sort)| args.map_or("_".to_owned(), |args| show(&args[at], sort)))
                    .collect();
                let term = if shown.is_empty() {
                    name.clone()
                } else {
                    format!("{name}({})", shown.join(","))
                };
                entries.push(match (result.head, value) {
                    (Head::Prop, Value::Element(0)) => format!("~{term}"),
                    (Head::Prop, _) => term,
                    _ => format!("{term} = {}", show(value, *result)),
                });
            }
        }
        entries
    }
}

//! Looks for exact values that refute a step of arithmetic: a seeded walk through models that are made of small
//! numbers and of those near the step's own.

use super::claim::Challenge;
use super::evaluate::{Evaluator, Judgement};
use super::model::{Model, Sizes, Table, Value};
use crate::kernel::{Domain, Interpretation, Term, Terms};
use dashu_ratio::RBig;
use fastrand::Rng;

/// The walk starts afresh after so many changes.
const LONGEST_WALK: usize = 200;
const MOST_NUMERALS: usize = 8;
const MOST_CELLS: usize = 24;

struct Guesser<'g, 'a> {
    terms: &'g Terms<'a>,
    rng: Rng,
    sizes: Sizes<'a>,
    /// The simplest first.
    samples: Vec<RBig>,
}

fn samples<'a>(terms: &Terms<'a>, numerals: &[Term<'a>]) -> Vec<RBig> {
    let own = numerals.iter().take(MOST_NUMERALS).filter_map(|&numeral| {
        match terms.interpretation(numeral) {
            Interpretation::Numeral(_, value) => {
                Some([value.clone(), value + RBig::ONE, value - RBig::ONE, -value])
            }
            _ => None,
        }
    });
    let halves = [0, 2, -2, 4, 1, -1, -4, 6, 3, -3].map(|twice| RBig::from(twice) / RBig::from(2));
    let mut samples = Vec::new();
    for sample in halves.into_iter().chain(own.flatten()) {
        samples.extend((!samples.contains(&sample)).then_some(sample));
    }
    samples
}

impl<'a> Guesser<'_, 'a> {
    fn value(&mut self, sort: Term<'a>) -> Value {
        let Some(domain) = self.terms.domain(sort) else {
            return Value::Element(self.rng.usize(..self.sizes.of(sort)));
        };
        let fitting = Vec::from_iter(
            self.samples
                .iter()
                .filter(|sample| domain != Domain::Int || sample.is_int()),
        );
        let choices = if self.rng.bool() { 4 } else { fitting.len() };
        Value::Number(fitting[self.rng.usize(..choices)].clone())
    }

    /// Half of the tables are constant, since only of those can the evaluator tell what holds for all numbers.
    fn table(&mut self, params: &[Term<'a>], result: Term<'a>) -> Table {
        let count = if params.is_empty() || self.rng.bool() {
            0
        } else {
            self.rng.usize(1..=MOST_CELLS)
        };
        let cells = (0..count)
            .map(|_| {
                (
                    params.iter().map(|&sort| self.value(sort)).collect(),
                    self.value(result),
                )
            })
            .collect();
        Table {
            cells,
            otherwise: self.value(result),
        }
    }
}

pub(super) fn search<'a>(
    terms: &Terms<'a>,
    challenge: &Challenge<'a>,
    fuel: &mut usize,
) -> Option<Model<'a>> {
    let sizes = Sizes {
        common: 1,
        singleton: None,
    };
    let mut guesser = Guesser {
        terms,
        rng: Rng::with_seed(0),
        sizes,
        samples: samples(terms, &challenge.numerals),
    };
    let (signature, denial) = (&challenge.signature, terms.not(challenge.escape));
    while *fuel > 0 {
        guesser.sizes.common = guesser.sizes.common % 3 + 1;
        let tables = signature
            .iter()
            .map(|(head, params, result)| (*head, guesser.table(params, *result)))
            .collect();
        let (mut model, mut best) = (
            Model {
                sizes: guesser.sizes,
                tables,
                samples: guesser.samples.clone(),
            },
            0,
        );
        for _ in 0..LONGEST_WALK {
            let change = guesser
                .rng
                .choice(signature)
                .map(|(head, params, result)| (*head, guesser.table(params, *result)));
            let before =
                change.and_then(|(head, table)| Some((head, model.tables.insert(head, table)?)));
            *fuel = fuel.saturating_sub(MOST_CELLS);
            let mut evaluator = Evaluator::new(terms, challenge, &model, fuel);
            let facts = challenge
                .facts
                .iter()
                .filter(|&&fact| evaluator.is_true(fact))
                .count();
            if facts == challenge.facts.len() && matches!(evaluator.judge(), Judgement::Confirmed) {
                return Some(shortened(terms, challenge, model, fuel));
            }
            let score =
                facts + usize::from(Evaluator::new(terms, challenge, &model, fuel).is_true(denial));
            // With nothing to interpret, there is nothing else to try.
            let (head, table) = before?;
            if score < best {
                model.tables.insert(head, table);
            }
            best = best.max(score);
        }
    }
    None
}

/// The model without the cells that it can do without.
fn shortened<'a>(
    terms: &Terms<'a>,
    challenge: &Challenge<'a>,
    mut model: Model<'a>,
    fuel: &mut usize,
) -> Model<'a> {
    for (head, table) in model.tables.clone() {
        for args in table.cells.keys() {
            let mut shorter = model.clone();
            shorter
                .tables
                .entry(head)
                .and_modify(|table| _ = table.cells.remove(args));
            if matches!(
                Evaluator::new(terms, challenge, &shorter, fuel).judge(),
                Judgement::Confirmed
            ) {
                model = shorter;
            }
        }
    }
    model
}

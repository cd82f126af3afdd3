//! Looks for exact values that refute a step of arithmetic, by a random walk through models that
//! are made of small numbers and of those near the step's own. It changes one symbol at a time, and
//! keeps a change unless fewer requirements are then met. The seed is fixed, so results repeat.

use super::evaluate::{Evaluator, Judgement};
use super::model::{Model, Sizes, Table, Value};
use super::requirements::{Declaration, Requirements};
use crate::kernel::{Domain, Interpretation, Term, Terms};
use crate::limits::countermodel::{
    LARGEST_SORT_IN_WALK, LONGEST_WALK, MOST_CELLS, MOST_NUMERALS, SIMPLEST_SAMPLES,
    WALK_STEP_WEIGHT,
};
use dashu_ratio::RBig;
use fastrand::Rng;
use std::collections::BTreeMap;

const SEED: u64 = 0;

/// The numbers that are tried for every step, the simplest first, as multiples of one half.
const HALVES: [i32; 10] = [0, 2, -2, 4, 1, -1, -4, 6, 3, -3];

/// A confirmed countermodel.
pub(super) fn search<'a>(
    terms: &Terms<'a>,
    requirements: &Requirements<'a>,
    fuel: &mut usize,
) -> Option<Model<'a>> {
    let mut guesser = Guesser {
        terms,
        rng: Rng::with_seed(SEED),
        sizes: Sizes::uniform(1),
        samples: samples(terms, &requirements.numerals),
    };
    let denial = terms.not(requirements.to_falsify);
    while *fuel > 0 {
        // Each walk has the next size, in a cycle.
        guesser.sizes.common = guesser.sizes.common % LARGEST_SORT_IN_WALK + 1;
        let mut model = guesser.model(&requirements.signature);
        let mut best_score = 0;
        for _ in 0..LONGEST_WALK {
            let mut replaced = None;
            if let Some(declaration) = guesser.rng.choice(&requirements.signature) {
                let table = guesser.table(declaration);
                let old_table = model.tables.insert(declaration.head, table);
                replaced = old_table.map(|table| (declaration.head, table));
            }
            *fuel = fuel.saturating_sub(WALK_STEP_WEIGHT);
            let Some(score) = score(terms, requirements, denial, &model, fuel) else {
                return Some(shortened(terms, requirements, model, fuel));
            };
            // With nothing to interpret, there is nothing else to try.
            let (head, old_table) = replaced?;
            if score < best_score {
                model.tables.insert(head, old_table);
            } else {
                best_score = score;
            }
        }
    }
    None
}

/// How many of the facts and the `denial` of the step are true in the model. None if it is a
/// countermodel already.
fn score<'a>(
    terms: &Terms<'a>,
    requirements: &Requirements<'a>,
    denial: Term<'a>,
    model: &Model<'a>,
    fuel: &mut usize,
) -> Option<usize> {
    let facts = &requirements.facts;
    let mut evaluator = Evaluator::new(terms, requirements, model, fuel);
    let true_facts = facts.iter().filter(|&&fact| evaluator.is_true(fact));
    let true_facts = true_facts.count();
    if true_facts == facts.len() && matches!(evaluator.judge(), Judgement::Confirmed) {
        return None;
    }
    // A new evaluator, since judging may have given the unsettled symbols a meaning.
    let step_fails = Evaluator::new(terms, requirements, model, fuel).is_true(denial);
    Some(true_facts + usize::from(step_fails))
}

/// The countermodel without the cells that it can do without.
fn shortened<'a>(
    terms: &Terms<'a>,
    requirements: &Requirements<'a>,
    mut model: Model<'a>,
    fuel: &mut usize,
) -> Model<'a> {
    for (head, table) in model.tables.clone() {
        for args in table.cells.keys() {
            let mut shorter = model.clone();
            if let Some(table) = shorter.tables.get_mut(&head) {
                table.cells.remove(args);
            }
            let judgement = Evaluator::new(terms, requirements, &shorter, fuel).judge();
            if matches!(judgement, Judgement::Confirmed) {
                model = shorter;
            }
        }
    }
    model
}

/// The numbers to try, each once: the small ones, and then each numeral with its neighbours and its
/// negation.
fn samples<'a>(terms: &Terms<'a>, numerals: &[Term<'a>]) -> Vec<RBig> {
    let half_of = |twice| RBig::from(twice) / RBig::from(2);
    let mut candidates = Vec::from(HALVES.map(half_of));
    for &numeral in numerals.iter().take(MOST_NUMERALS) {
        if let Interpretation::Numeral(_, value) = terms.interpretation(numeral) {
            candidates.extend([value.clone(), value + RBig::ONE, value - RBig::ONE, -value]);
        }
    }
    let mut samples = Vec::new();
    for candidate in candidates {
        if !samples.contains(&candidate) {
            samples.push(candidate);
        }
    }
    samples
}

/// Makes random values, tables and models.
struct Guesser<'g, 'a> {
    terms: &'g Terms<'a>,
    rng: Rng,
    sizes: Sizes<'a>,
    /// The simplest first.
    samples: Vec<RBig>,
}

impl<'a> Guesser<'_, 'a> {
    fn model(&mut self, signature: &[Declaration<'a>]) -> Model<'a> {
        let mut tables = BTreeMap::new();
        for declaration in signature {
            tables.insert(declaration.head, self.table(declaration));
        }
        Model {
            sizes: self.sizes,
            tables,
            samples: self.samples.clone(),
        }
    }

    /// Half of the tables are constant, since only of those can the evaluator tell what holds for
    /// all numbers.
    fn table(&mut self, declaration: &Declaration<'a>) -> Table {
        let Declaration { params, result, .. } = declaration;
        let mut cells = BTreeMap::new();
        let is_constant = params.is_empty() || self.rng.bool();
        if !is_constant {
            for _ in 0..self.rng.usize(1..=MOST_CELLS) {
                let args = params.iter().map(|&sort| self.value(sort)).collect();
                cells.insert(args, self.value(*result));
            }
        }
        Table {
            cells,
            otherwise: self.value(*result),
        }
    }

    fn value(&mut self, sort: Term<'a>) -> Value {
        let Some(domain) = self.terms.domain(sort) else {
            return Value::Element(self.rng.usize(..self.sizes.of(sort)));
        };
        let is_of_sort = |sample: &&RBig| domain != Domain::Int || sample.is_int();
        let samples: Vec<&RBig> = self.samples.iter().filter(is_of_sort).collect();
        let count = if self.rng.bool() {
            SIMPLEST_SAMPLES
        } else {
            samples.len()
        };
        Value::Number(samples[self.rng.usize(..count)].clone())
    }
}

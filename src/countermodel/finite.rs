//! Looks for a finite countermodel with the SAT solver.
//!
//! The step has to fail under every meaning of its unsettled symbols, which no one call of the
//! solver can ask for. So the search is guided by counterexamples: if the evaluator finds a meaning
//! under which the step holds in the solver's model, the solver is told that the step has to fail
//! under that meaning too.

use super::circuit::{Circuit, OneHot};
use super::encoder::Encoder;
use super::evaluate::{Evaluator, Judgement};
use super::model::{Model, Sizes, Table, Value};
use super::requirements::Requirements;
use crate::kernel::Terms;
use crate::limits::countermodel::{MOST_MEANINGS, SOLVER_SHARES};
use crate::sat::{Literal, Solver, WorkLimit};
use std::collections::{BTreeMap, BTreeSet};

/// A confirmed countermodel with sorts of these sizes.
pub(super) fn search<'a>(
    terms: &Terms<'a>,
    requirements: &Requirements<'a>,
    sizes: Sizes<'a>,
    fuel: &mut usize,
) -> Option<Model<'a>> {
    let granted = *fuel / SOLVER_SHARES;
    let mut limit = WorkLimit::new(granted);
    let circuit = Circuit::new(Solver::limited(&mut limit), fuel);
    let encoder = Encoder::new(terms, &requirements.unsettled, sizes, circuit);
    let model = refine(terms, requirements, sizes, encoder);
    let used_by_solver = granted - limit.left();
    *fuel = fuel.saturating_sub(used_by_solver);
    model
}

/// Asks the solver for models until the evaluator confirms one.
fn refine<'a>(
    terms: &Terms<'a>,
    requirements: &Requirements<'a>,
    sizes: Sizes<'a>,
    mut encoder: Encoder<'_, 'a>,
) -> Option<Model<'a>> {
    for &formula in requirements.facts.iter().chain(&requirements.conditions) {
        encoder.require(formula, true)?;
    }
    for _ in 0..MOST_MEANINGS {
        encoder.require(requirements.to_falsify, false)?;
        let is_satisfiable = encoder.circuit.solver.solve()?;
        if !is_satisfiable {
            return None;
        }
        let model = read_model(&encoder, requirements, sizes)?;
        match Evaluator::new(terms, requirements, &model, encoder.circuit.fuel).judge() {
            Judgement::Confirmed => return Some(model),
            Judgement::StepHolds(meaning) => encoder.set_meaning(meaning),
            Judgement::Unconfirmed => return None,
        }
    }
    None
}

/// The model that the solver's assignment stands for.
fn read_model<'a>(
    encoder: &Encoder<'_, 'a>,
    requirements: &Requirements<'a>,
    sizes: Sizes<'a>,
) -> Option<Model<'a>> {
    let assignment: BTreeSet<Literal> = encoder.circuit.solver.model()?.into_iter().collect();
    let element_of = |value: &OneHot| {
        let element = value.iter().position(|is_it| assignment.contains(is_it));
        Value::Element(element.unwrap_or(0))
    };
    let mut tables = BTreeMap::new();
    for declaration in &requirements.signature {
        let mut cells = BTreeMap::new();
        for (args, value) in encoder.cells.get(&declaration.head).into_iter().flatten() {
            let args = args.iter().copied().map(Value::Element).collect();
            cells.insert(args, element_of(value));
        }
        tables.insert(declaration.head, compact_table(cells, sizes));
    }
    Some(Model {
        sizes,
        tables,
        samples: Vec::new(),
    })
}

/// The table that has the commonest value as its default, or the least of those, and lists only the
/// other cells.
fn compact_table(mut cells: BTreeMap<Vec<Value>, Value>, sizes: Sizes<'_>) -> Table {
    let frequency = |&element: &usize| {
        let wanted = Value::Element(element);
        cells.values().filter(|&value| *value == wanted).count()
    };
    let commonest = (0..sizes.largest()).rev().max_by_key(frequency);
    let otherwise = Value::Element(commonest.unwrap_or(0));
    cells.retain(|_, value| *value != otherwise);
    Table { cells, otherwise }
}

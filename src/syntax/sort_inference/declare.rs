//! Runs sort inference on a proof, and puts the result into its syntax tree.

use super::constraints::{Constraints, Places};
use super::inputs::Inferred;
use super::polymorphism::sort_arities;
use super::rewrite::{closed_formula, declarations};
use super::sorts::Sorts;
use crate::syntax::Arenas;
use crate::syntax::ast::{Body, File, Item, Language, Statement};
use crate::syntax::declaration::Declarations;
use crate::syntax::numbered::has_arithmetic;
use rustc_hash::FxHashMap;

/// Quantifies the free variables of the steps, and puts the declarations of their symbols before
/// them. If it `is_fool`, a binder without a sort may be of `$o`.
pub(in crate::syntax) fn declare_types<'a>(
    file: &mut File<'a>,
    text: &str,
    given: &Declarations<'a>,
    is_fool: bool,
    arenas: &'a Arenas<'a>,
) {
    let predicates = file.predicates.clone();
    let mut steps: Vec<&mut Statement<'a>> = file.statements_mut().collect();
    let formulas: Vec<_> = steps.iter().map(|step| step.body.expr()).collect();
    let arities = sort_arities(&formulas, given);
    let predicates = is_fool.then_some(&predicates);
    let mut constraints = Constraints::new(Sorts::new(arenas), arities.clone(), given, predicates);
    let places: Vec<_> = formulas
        .iter()
        .map(|formula| constraints.add(formula))
        .collect();
    constraints.solve();
    constraints.settle_numbers();

    // A second inference, from the inputs alone, shows whether a derived step has had a say in
    // their sorts.
    let mut alone = Constraints::new(Sorts::new(arenas), arities, given, predicates);
    let input_places = infer_from_inputs(&mut alone, &steps, text);
    constraints.keep_individuals_of(&alone);
    inherit_equation_sorts(&steps, &places, &mut constraints);
    let whole = Inferred {
        constraints: &constraints,
        inputs: inputs_among(&steps, &places),
    };
    let of_inputs = Inferred {
        constraints: &alone,
        inputs: input_places.iter().collect(),
    };
    let retyped_input = of_inputs.retyped_in(&whole);

    for (step, places) in steps.iter_mut().zip(&places) {
        step.body = Body::Formula(closed_formula(
            step.body.expr(),
            places,
            &constraints,
            arenas,
        ));
        step.language = Language::Tff;
    }
    file.retyped_input = retyped_input;
    let declarations = declarations(constraints, arenas);
    file.items
        .splice(..0, declarations.into_iter().map(Item::Statement));
}

/// Those of `items` that go with an input among the `steps`.
fn inputs_among<'i, T>(steps: &[&mut Statement<'_>], items: &'i [T]) -> Vec<&'i T> {
    steps
        .iter()
        .zip(items)
        .filter(|(step, _)| step.is_input())
        .map(|(_, item)| item)
        .collect()
}

/// Infers sorts from the inputs `alone`, and gives the places of each.
fn infer_from_inputs<'a>(
    alone: &mut Constraints<'_, 'a>,
    steps: &[&mut Statement<'a>],
    text: &str,
) -> Vec<Places<'a>> {
    let inputs = || steps.iter().filter(|step| step.is_input());
    let places: Vec<_> = inputs().map(|step| alone.add(&step.body.expr())).collect();
    alone.solve();
    // Without an operator, the numerals may be individuals.
    if inputs().any(|step| has_arithmetic(&text[step.span.range()])) {
        alone.settle_numbers();
    }
    places
}

/// Nothing in the clause `X0 = X1` tells its sort, but an equation in a parent most likely does.
fn inherit_equation_sorts(
    steps: &[&mut Statement<'_>],
    places: &[Places<'_>],
    constraints: &mut Constraints<'_, '_>,
) {
    let mut equations = FxHashMap::default();
    for (step, places) in steps.iter().zip(places) {
        let inherited = step.cited().find_map(|name| equations.get(name).copied());
        for &class in places.free_variables.values().chain(&places.equation) {
            constraints.suggest(class, inherited);
        }
        // A sort with arguments may hold variables, which mean something else in the next step.
        let sort = places.equation.and_then(|class| constraints.sort_of(class));
        if let Some(sort) = sort
            && constraints.sorts.is_constant(sort)
        {
            equations.insert(step.name, sort);
        }
    }
}

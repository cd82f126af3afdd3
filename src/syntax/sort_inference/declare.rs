//! Runs sort inference on a proof, and puts the result into its syntax tree.

use super::constraints::{Constraints, Places};
use super::guess::{guess_open_sorts, inherit_equation_sorts};
use super::inputs::Inferred;
use super::polymorphism::sort_arities;
use super::rewrite::{closed_formula, declarations};
use super::sorts::Sorts;
use crate::syntax::Arenas;
use crate::syntax::ast::{Body, File, Format, Item, Language, Statement};
use crate::syntax::declaration::Declarations;
use crate::syntax::inferred::GUESSED;
use crate::syntax::numbered::has_arithmetic;

/// Quantifies the free variables of the steps, and puts the declarations of their symbols before
/// them. If it `is_fool`, a binder without a sort may be of `$o`.
pub(in crate::syntax) fn declare_types<'a>(
    file: &mut File<'a>,
    text: &str,
    given: &Declarations<'a>,
    is_fool: bool,
    arenas: &'a Arenas<'a>,
) {
    let is_numbered = file.format == Format::Numbered;
    let predicates = file.predicates.clone();
    let predicates_of_inputs = file.predicates_of_inputs.clone();
    let mut steps: Vec<&mut Statement<'a>> = file.statements_mut().collect();
    let formulas: Vec<_> = steps.iter().map(|step| step.body.expr()).collect();
    let arities = sort_arities(&formulas, given);
    let predicates = is_fool.then_some(&predicates);
    let mut constraints = Constraints::new(Sorts::new(arenas), arities.clone(), given, predicates);
    let mut places: Vec<_> = formulas
        .iter()
        .map(|formula| constraints.add(formula))
        .collect();
    constraints.solve();

    // A second inference, from the inputs alone, shows whether a derived step has had a say in
    // their sorts.
    let predicates = is_fool.then_some(&predicates_of_inputs);
    let mut alone = Constraints::new(Sorts::new(arenas), arities, given, predicates);
    let input_places = infer_from_inputs(&mut alone, &steps, text);
    let is_guessed = guess_open_sorts(&mut constraints, &alone, &steps, &mut places, text, arenas);
    constraints.settle_numbers();
    constraints.keep_individuals_of(&alone);
    inherit_equation_sorts(&mut constraints, &steps, &places);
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
    if is_numbered && let Some(is_guessed) = is_guessed {
        for (step, is_guessed) in steps.iter_mut().zip(is_guessed) {
            step.useful_info = is_guessed.then_some(GUESSED);
        }
    }
    file.retyped_input = file.retyped_input.or(retyped_input);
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

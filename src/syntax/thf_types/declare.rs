//! Infers the types of a proof, and puts them into its syntax tree.
//!
//! The inputs go first, since without a problem they are what is assumed. A type that they leave
//! open becomes a sort of its own: in `c != d`, the constants may be of any sort, so they must not
//! be of one that another input says something about.

use super::arities::SortArities;
use super::inference::Inference;
use super::types::parameter_name;
use crate::diagnostic::Diagnostic;
use crate::syntax::Arenas;
use crate::syntax::ast::{Binder, Body, File, Item, Language, Quantifier, Statement};
use crate::syntax::declaration::Declarations;
use crate::syntax::inferred::{GUESSED, KIND, closed, quantified, sort_declarations, typings};

/// Quantifies the free variables of the steps, and puts the declarations of their symbols before
/// them. `text` is that of the proof.
pub(in crate::syntax) fn declare_types<'a>(
    file: &mut File<'a>,
    text: &str,
    given: &Declarations<'a>,
    arities: &SortArities<'a>,
    arenas: &'a Arenas<'a>,
) -> Result<(), Diagnostic> {
    let mut steps: Vec<&mut Statement<'a>> = file.statements_mut().collect();
    let mut inference = Inference::of_inputs(&steps, text, given, arities, arenas);
    let decided_by_guess = inference.close_inputs();
    let are_inputs_typed = inference.signature.types.clashes.is_empty();
    inference.add_derived(&steps);
    let decided_by_step = inference.retyped_input().filter(|_| are_inputs_typed);
    let is_guessed = inference.guess_the_rest(&steps);

    for (at, step) in steps.iter_mut().enumerate() {
        let free = inference.free_variables(at);
        step.body = Body::Formula(closed(step.body.expr(), &free, arenas));
        step.language = Language::Thf;
        step.useful_info = is_guessed[at].then_some(GUESSED);
    }
    file.retyped_input = decided_by_guess.or(decided_by_step);
    let declarations = declarations(&inference, given, arenas);
    if !inference.signature.types.has_had_room() {
        let diagnostic =
            Diagnostic::new("the types that this proof leaves out are too large to infer");
        return Err(diagnostic.help("run Vampire with `-p tptp`"));
    }
    file.items
        .splice(..0, declarations.into_iter().map(Item::Statement));
    Ok(())
}

/// A declaration for each sort and each symbol that the problem does not give.
fn declarations<'a>(
    inference: &Inference<'_, 'a>,
    given: &Declarations<'a>,
    arenas: &'a Arenas<'a>,
) -> Vec<Statement<'a>> {
    let signature = &inference.signature;
    let parameter = |position| Binder {
        name: parameter_name(position, arenas),
        sort: Some(&KIND),
    };
    let symbols = signature.inferred.keys().filter_map(|&name| {
        let binders = (0..signature.arities.of(name)).map(parameter).collect();
        let body = inference.type_of(name)?;
        Some((name, quantified(Quantifier::Pi, binders, body, arenas)))
    });
    let sorts = sort_declarations(&signature.constructors, given, arenas);
    typings(sorts.chain(symbols), Language::Thf, arenas)
}

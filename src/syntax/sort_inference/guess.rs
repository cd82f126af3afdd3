//! Guesses the sorts that nothing in the derived steps tells, from the parents of those steps.
//!
//! ```text
//! 1. ? [X0 : day,X1 : day] : X0 != X1
//! 2. sK0 != sK1 [skolemize 1]            both are days
//! ```
//!
//! The [inference for THF](crate::syntax::thf_types) makes the guesses, with `f(a,b)` read as
//! `f @ a @ b`. A guess never changes a sort that is known, nor one of an input.

use super::constraints::{Class, Constraints, Places};
use super::sorts::Sort;
use crate::stack::deeper;
use crate::syntax::Arenas;
use crate::syntax::ast::{Binary, Binder, Expr, ExprKind, Statement};
use crate::syntax::thf_types::{Inference, SortArities};
use rustc_hash::{FxHashMap, FxHashSet};

const NUMBERS: [&str; 3] = ["$int", "$rat", "$real"];

/// Gives the open classes of the derived steps their most likely sorts. `alone` has the symbols of
/// the inputs. Says for each step whether it rests on a guess, unless there has been none.
pub(super) fn guess_open_sorts<'a>(
    constraints: &mut Constraints<'_, 'a>,
    alone: &Constraints<'_, 'a>,
    steps: &[&mut Statement<'a>],
    places: &mut [Places<'a>],
    text: &str,
    arenas: &'a Arenas<'a>,
) -> Option<Vec<bool>> {
    let mut guesser = Guesser::new(constraints, alone, steps, places);
    let symbols = guesser.constraints.symbols.values();
    let slots = symbols.flat_map(|symbol| &symbol.slots);
    let variables = places.iter().flat_map(|step| step.free_variables.values());
    if !slots.chain(variables).any(|&class| guesser.is_open(class)) {
        return None;
    }

    let given = guesser.constraints.given;
    let mut arities = SortArities::new(given);
    let learnt = guesser.constraints.sort_arities.iter();
    arities.assume(learnt.map(|(&(name, _), &arity)| (name, arity)));
    let mut inference = Inference::of_inputs(steps, text, given, &arities, arenas);
    inference.close_symbols();
    inference.add_derived(steps);
    let is_guessed = inference.guess_the_rest(steps);

    guesser.take_symbols(&inference);
    for (at, places) in places.iter_mut().enumerate() {
        guesser.take_variables(places, &inference.free_variables(at));
    }
    Some(is_guessed)
}

/// Nothing in `! [X0,X1] : X0 = X1` tells whether the variables are formulas, since Vampire prints
/// neither `$o` nor `$i` at a binder. An equation in a parent most likely does.
pub(super) fn inherit_equation_sorts(
    constraints: &mut Constraints<'_, '_>,
    steps: &[&mut Statement<'_>],
    places: &[Places<'_>],
) {
    let mut sorts = FxHashMap::default();
    for (step, places) in steps.iter().zip(places) {
        let Some(class) = places.equation else {
            continue;
        };
        if !places.unsorted.is_empty() {
            let inherited = step.cited().find_map(|parent| sorts.get(parent).copied());
            constraints.suggest(class, inherited);
        }
        // A sort with arguments may hold variables, which mean something else in the next step.
        if let Some(sort) = constraints.sort_of(class)
            && constraints.sorts.is_constant(sort)
        {
            sorts.insert(step.name, sort);
        }
    }
}

/// Enters guesses among the constraints. Its sets hold the representatives of classes.
struct Guesser<'c, 'g, 'a> {
    constraints: &'c mut Constraints<'g, 'a>,
    /// The classes that get no guess: those of the inputs, and numbers if they have only one sort.
    fixed: FxHashSet<Class>,
    numbers: FxHashSet<Class>,
}

impl<'c, 'g, 'a> Guesser<'c, 'g, 'a> {
    fn new(
        constraints: &'c mut Constraints<'g, 'a>,
        alone: &Constraints<'_, 'a>,
        steps: &[&mut Statement<'a>],
        places: &[Places<'a>],
    ) -> Self {
        let representative = |&class: &Class| constraints.representative(class);
        let numbers = constraints.numbers.iter().map(|(class, _)| class);
        let numbers: FxHashSet<Class> = numbers.map(representative).collect();
        let symbols = alone
            .symbols
            .keys()
            .filter_map(|key| constraints.symbols.get(key));
        let slots = symbols.flat_map(|symbol| &symbol.slots);
        let inputs = steps.iter().zip(places).filter(|(step, _)| step.is_input());
        let variables = inputs.flat_map(|(_, places)| places.free_variables.values());
        let mut fixed: FxHashSet<Class> = slots.chain(variables).map(representative).collect();
        if NUMBERS
            .iter()
            .filter(|sort| constraints.has_sort(sort))
            .count()
            < 2
        {
            fixed.extend(&numbers);
        }
        Self {
            constraints,
            fixed,
            numbers,
        }
    }

    fn is_open(&self, class: Class) -> bool {
        let class = self.constraints.representative(class);
        self.constraints.sort_of(class).is_none() && !self.fixed.contains(&class)
    }

    fn suggest(&mut self, class: Class, guess: &Expr<'a>) {
        let is_number = guess
            .as_call()
            .is_some_and(|(name, _)| NUMBERS.contains(&name));
        let must_be_number = self
            .numbers
            .contains(&self.constraints.representative(class));
        if self.is_open(class) && (is_number || !must_be_number) {
            let sort = self.sort(guess);
            self.constraints.suggest(class, sort);
        }
    }

    /// None for the type of a function.
    fn sort(&mut self, ty: &Expr<'a>) -> Option<Sort> {
        if let ExprKind::Variable(name) = ty.kind {
            return Some(self.constraints.sorts.constant(name));
        }
        let (name, arguments) = ty.as_call()?;
        self.constraints
            .constructors
            .insert((name, arguments.len()));
        let arguments = arguments
            .iter()
            .map(|argument| deeper(|| self.sort(argument)));
        let arguments = arguments.collect::<Option<_>>()?;
        Some(self.constraints.sorts.make(name, arguments))
    }

    fn take_symbols(&mut self, inference: &Inference<'_, 'a>) {
        let symbols = self.constraints.symbols.iter();
        let symbols = symbols.map(|(&(name, ..), symbol)| (name, symbol.slots.clone()));
        for (name, slots) in Vec::from_iter(symbols) {
            let Some(mut rest) = inference.type_of(name) else {
                continue;
            };
            for slot in slots {
                if let ExprKind::Binary(Binary::Arrow, [domain, codomain]) = rest.kind {
                    self.suggest(slot, domain);
                    rest = *codomain;
                } else {
                    self.suggest(slot, &rest);
                }
            }
        }
        // The uses of polymorphic symbols follow their slots.
        self.constraints.solve();
    }

    /// The `guesses` may have a sort variable that the step does not show.
    fn take_variables(&mut self, places: &mut Places<'a>, guesses: &[Binder<'a>]) {
        let variables = &mut places.free_variables;
        if !variables.values().any(|&class| self.is_open(class)) {
            return;
        }
        for guess in guesses {
            if guess.binds_sort() && !variables.contains_key(guess.name) {
                variables.insert(guess.name, self.constraints.new_class(None));
            }
            if let (Some(&class), Some(sort)) = (variables.get(guess.name), guess.sort) {
                self.suggest(class, sort);
            }
        }
    }
}

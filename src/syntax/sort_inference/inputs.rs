//! Without a problem, a proof's inputs are what is assumed. So no derived step may decide their
//! sorts: one that made the variable of the clause `X = c` an integer would refute it.

use super::constraints::{Class, Constraints, Places};
use super::sorts::Sort;
use crate::stack::deeper;
use crate::syntax::declaration::Kind;

/// The sorts that have been inferred from some steps, and the places of each input among those.
pub(super) struct Inferred<'i, 'g, 'a> {
    pub constraints: &'i Constraints<'g, 'a>,
    pub inputs: Vec<&'i Places<'a>>,
}

impl<'a> Constraints<'_, 'a> {
    /// Gives `$i` to the places of the `inputs`' symbols that have no sort yet, so that no guess
    /// gives them another.
    pub(super) fn keep_individuals_of(&mut self, inputs: &Constraints<'_, 'a>) {
        let individuals = self.sorts.constant("$i");
        let symbols = inputs
            .symbols
            .keys()
            .filter_map(|key| self.symbols.get(key));
        let monomorphic = symbols.filter(|symbol| symbol.sort_arity == 0);
        let slots: Vec<Class> = monomorphic
            .flat_map(|symbol| symbol.slots.iter().copied())
            .collect();
        for slot in slots {
            self.suggest(slot, Some(individuals));
        }
    }
}

impl<'a> Inferred<'_, '_, 'a> {
    /// A variable or a symbol of the inputs that has another sort in the `whole` proof than it has
    /// here.
    pub fn retyped_in(&self, whole: &Inferred<'_, '_, 'a>) -> Option<&'a str> {
        for (own, other) in self.inputs.iter().zip(&whole.inputs) {
            for (name, &class) in &own.free_variables {
                if self.spelling(class) != whole.spelling(other.free_variables[name]) {
                    return Some(name);
                }
            }
        }
        // The type of a polymorphic symbol is a generalisation of all its uses.
        for (key @ &(name, arity, _), symbol) in &self.constraints.symbols {
            let mut in_whole = whole.constraints.symbols.get(key);
            // Other steps may have shown a function to be a predicate, which has no slot for a result.
            if in_whole.is_none() {
                in_whole = whole
                    .constraints
                    .symbols
                    .get(&(name, arity, Kind::Predicate));
                let is_boolean = |&result: &Class| self.spelling(result) == ["$o"];
                if in_whole.is_some() && !symbol.slots.last().is_some_and(is_boolean) {
                    return Some(name);
                }
            }
            if symbol.sort_arity == 0
                && let Some(in_whole) = in_whole
            {
                let mut slots = symbol.slots.iter().zip(&in_whole.slots);
                if slots.any(|(&own, &other)| !self.may_become(own, &whole.spelling(other))) {
                    return Some(name);
                }
            }
        }
        None
    }

    /// Whether the class may have this sort in the whole proof.
    /// Numbers never run out, so ground terms of no known sort lose no model by being numbers.
    fn may_become(&self, class: Class, sort: &[&str]) -> bool {
        let is_numeric = |sort: &[&str]| matches!(sort, ["$int" | "$rat" | "$real"]);
        let own = self.spelling(class);
        own == sort
            || is_numeric(sort) && (is_numeric(&own) || self.constraints.sort_of(class).is_none())
    }

    /// The names in the sort of the class, from left to right.
    fn spelling(&self, class: Class) -> Vec<&'a str> {
        self.constraints
            .sort_of(class)
            .map_or(vec!["$i"], |sort| self.names_in(sort))
    }

    fn names_in(&self, sort: Sort) -> Vec<&'a str> {
        let (name, arguments) = self.constraints.sorts.parts(sort);
        let inner = arguments
            .iter()
            .flat_map(|&argument| deeper(|| self.names_in(argument)));
        [name].into_iter().chain(inner).collect()
    }
}

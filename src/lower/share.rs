//! Finds the subterms that are worth a name. Two terms have the same shape if they differ only
//! in their variables, and one definition, with those as parameters, serves all terms of a shape.
//!
//! ```text
//! f(X, g(Y, X))   f(Z, g(X, Z))      one shape:  t1 := λ a b. f a (g b a)
//! f(X, g(X, X))                      another
//! ```

use crate::backends::lpi::Global;
use crate::kernel::{Head, Term, TermTable, Terms};
use crate::limits::output::{
    COST_OF_NAME, COST_OF_NAME_PARAMETER, LEAST_HEIGHT_OF_DEEP_TERM, LEAST_SAVING_OF_NAME,
    LEAST_SAVING_OF_NAME_UNOPTIMISED, LEAST_SAVING_PER_VAR_OF_DEEP_TERM, LEAST_SIZE_OF_WIDE_CLAUSE,
    LEAST_VARS_OF_WIDE_CLAUSE, LEVELS_BETWEEN_NAMES, MOST_USES_OF_UNNAMED_INHABITANT,
    MOST_VARS_OF_NAMED_TERM,
};
use crate::stack::deeper;
use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxBuildHasher;

/// In a shape's key: the variable that the term's own binder binds.
const OWN_VARIABLE: u32 = u32::MAX;
/// In a shape's key: the number of the first shape. Smaller ones are positions of variables, of
/// which a key can have twice the limit before it is given up.
const FIRST_SHAPE: u32 = 2 * MOST_VARS_OF_NAMED_TERM as u32 + 1;

/// In the place of a list of variables that is too long.
const TOO_MANY_VARS: u32 = u32::MAX;

/// A term, as a shape and the variables to put into it.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Instance {
    shape: u32,
    /// The number of the list of its variables, free or loose, in order of occurrence.
    vars: u32,
}

/// For a term that has not been counted.
const UNSEEN: Instance = Instance {
    shape: u32::MAX,
    vars: u32::MAX,
};

impl Default for Instance {
    fn default() -> Self {
        UNSEEN
    }
}

/// A class of terms that differ only in their variables.
struct Shape<'a, 'n> {
    /// The first that was met.
    example: Term<'a>,
    /// How often it would be written.
    uses: u32,
    height: u32,
    /// Whether it is the body of a wide clause somewhere.
    is_wide_matrix: bool,
    is_named: bool,
    /// The name, once its definition has been written.
    global: Option<&'n Global<'n>>,
}

/// The dry run `count`s each term, `decide` picks the shapes to name, and the second pass asks what
/// is `named`.
#[derive(Default)]
pub(super) struct Sharing<'a, 'n> {
    instances: TermTable<Instance>,
    /// A shape comes after those of its arguments. The key lists, for each argument, its shape
    /// and the positions of its variables among those of the whole.
    shapes: IndexMap<(Head, Box<[u32]>), Shape<'a, 'n>, FxBuildHasher>,
    /// The lists of variables, each stored once.
    lists: IndexSet<&'a [Term<'a>], FxBuildHasher>,
    /// How many names have been defined.
    named_count: usize,
}

fn is_variable(term: Term<'_>) -> bool {
    matches!(term.head, Head::Var(_) | Head::Bound(_))
}

/// The arguments that have a shape.
fn non_variable_args(term: Term<'_>) -> impl Iterator<Item = Term<'_>> {
    term.args.iter().copied().filter(|&arg| !is_variable(arg))
}

/// Compresses a key, to the first number and the length of each run of consecutive numbers.
fn runs(key: &[u32]) -> Vec<u32> {
    key.chunk_by(|&first, &second| first.checked_add(1) == Some(second))
        .flat_map(|run| [run[0], run.len() as u32])
        .collect()
}

/// Whether this is the body of a wide clause. A checker copies all that is left of a formula for
/// each variable, so it pays to hide such a body behind a name until all have their values.
fn is_wide_matrix(body: Term<'_>) -> bool {
    body.head == Head::Imp
        && body.loose >= LEAST_VARS_OF_WIDE_CLAUSE
        && body.size >= LEAST_SIZE_OF_WIDE_CLAUSE
}

/// Whether a very deep term is to have a name at this height. If two spellings of a term differ
/// only far down, a checker goes down to there again from each level, which takes quadratic time
/// unless names stop it.
fn is_checkpoint(height: u32) -> bool {
    height >= LEAST_HEIGHT_OF_DEEP_TERM && height.is_multiple_of(LEVELS_BETWEEN_NAMES)
}

impl<'a, 'n> Sharing<'a, 'n> {
    /// Counts one use of a term that is not a variable, and gives an example of each new shape in
    /// it.
    pub fn count(&mut self, terms: &Terms<'a>, term: Term<'a>) -> Vec<Term<'a>> {
        let known = self.shapes.len();
        let shape = self.instance(terms, term).shape as usize;
        self.shapes[shape].uses += 1;
        self.shapes[known..]
            .values()
            .map(|shape| shape.example)
            .collect()
    }

    /// The shape and the variables of the term, which are found on its first use.
    fn instance(&mut self, terms: &Terms<'a>, term: Term<'a>) -> Instance {
        if self.instances[term] != UNSEEN {
            return self.instances[term];
        }
        deeper(|| {
            for arg in non_variable_args(term) {
                self.instance(terms, arg);
            }
        });
        self.register(terms, term)
    }

    /// Finds the instance of a term whose arguments have theirs. Out of line, it keeps the
    /// recursion's frames small.
    #[inline(never)]
    fn register(&mut self, terms: &Terms<'a>, term: Term<'a>) -> Instance {
        let (key, vars) = match self.key(terms, term) {
            Some((key, vars)) => (runs(&key), self.list(terms, &vars)),
            // With too many variables in it, a term has a shape of its own.
            None if term.loose == 0 && term.var_limit == 0 => {
                (vec![term.id], self.list(terms, &[]))
            }
            None => (vec![term.id], TOO_MANY_VARS),
        };
        let height = non_variable_args(term)
            .map(|arg| self.shapes[self.instances[arg].shape as usize].height + 1)
            .max()
            .unwrap_or(0);
        let entry = self.shapes.entry((term.head, key.into()));
        let instance = Instance {
            shape: entry.index() as u32,
            vars,
        };
        entry.or_insert(Shape {
            example: term,
            uses: 0,
            height,
            is_wide_matrix: false,
            is_named: false,
            global: None,
        });
        self.instances[term] = instance;
        instance
    }

    /// The number of this list of variables.
    fn list(&mut self, terms: &Terms<'a>, vars: &[Term<'a>]) -> u32 {
        if let Some(known) = self.lists.get_index_of(vars) {
            return known as u32;
        }
        let (new, _) = self.lists.insert_full(terms.list(vars));
        new as u32
    }

    /// None if there are too many.
    fn vars(&self, instance: Instance) -> Option<&'a [Term<'a>]> {
        self.lists.get_index(instance.vars as usize).copied()
    }

    /// The key of the term's shape, and its variables in order of occurrence. None if there are too
    /// many.
    fn key(&self, terms: &Terms<'a>, term: Term<'a>) -> Option<(Vec<u32>, Vec<Term<'a>>)> {
        let mut key = Vec::new();
        let mut vars: Vec<Term<'a>> = Vec::new();
        for (position, arg) in term.args.iter().enumerate() {
            let arg_vars = if is_variable(*arg) {
                std::slice::from_ref(arg)
            } else {
                let instance = self.instances[*arg];
                key.push(FIRST_SHAPE + instance.shape);
                self.vars(instance)?
            };
            let is_body = term.head.binds_in(position);
            // The variables of one argument differ, so only those of earlier ones can recur.
            let earlier = vars.len();
            for &arg_var in arg_vars {
                let var = match arg_var.head {
                    Head::Bound(0) if is_body => {
                        key.push(OWN_VARIABLE);
                        continue;
                    }
                    Head::Bound(index) if is_body => terms.constant(Head::Bound(index - 1)),
                    _ => arg_var,
                };
                if let Some(known) = vars[..earlier].iter().position(|&other| other == var) {
                    key.push(known as u32);
                } else {
                    key.push(vars.len() as u32);
                    vars.push(var);
                }
            }
            if vars.len() > MOST_VARS_OF_NAMED_TERM {
                return None;
            }
        }
        Some((key, vars))
    }

    /// Decides on the names, from the outside in: what is inside a named term is written only once.
    pub fn decide(&mut self, is_optimised: bool) {
        for position in (0..self.shapes.len()).rev() {
            let is_named = self.deserves_name(&self.shapes[position], is_optimised);
            let shape = &mut self.shapes[position];
            shape.is_named = is_named;
            let example = shape.example;
            let times_written = if is_named { 1 } else { shape.uses };
            for arg in non_variable_args(example) {
                let inner = &mut self.shapes[self.instances[arg].shape as usize];
                inner.is_wide_matrix |=
                    is_optimised && example.head == Head::Forall && is_wide_matrix(arg);
                inner.uses = inner.uses.saturating_add(times_written);
            }
        }
    }

    /// Whether a name for the shape saves room in the script, or time in the checker.
    fn deserves_name(&self, shape: &Shape<'a, 'n>, is_optimised: bool) -> bool {
        let example = shape.example;
        let Some(vars) = self.vars(self.instances[example]) else {
            return false;
        };
        // The checker itself spells a choice out, and must find it written the same way.
        if example.head == Head::Choice {
            return false;
        }
        let params = vars.len() as u64;
        // A use of the name takes a node, and one for each argument.
        let saving = u64::from(example.size).saturating_sub(1 + params);
        let total_saving = u64::from(shape.uses.saturating_sub(1)) * saving;
        let repays_definition = total_saving > COST_OF_NAME + COST_OF_NAME_PARAMETER * params;
        if !is_optimised {
            return saving >= LEAST_SAVING_OF_NAME_UNOPTIMISED && repays_definition;
        }
        let saves_room = saving >= LEAST_SAVING_OF_NAME && repays_definition;
        // An inhabitant is only ever spelt one way, so its name is never unfolded, and any saving
        // will do.
        let is_common_inhabitant = example.head == Head::Inhabitant
            && example.loose == 0
            && example.var_limit == 0
            && shape.uses > MOST_USES_OF_UNNAMED_INHABITANT;
        let cuts_deep_term =
            is_checkpoint(shape.height) && saving >= LEAST_SAVING_PER_VAR_OF_DEEP_TERM * params;
        saves_room || is_common_inhabitant || cuts_deep_term || shape.is_wide_matrix
    }

    /// The shape of a term that is to be written by name, and the name's arguments.
    pub fn named(&self, term: Term<'a>) -> Option<(usize, &'a [Term<'a>])> {
        let instance = self.instances[term];
        let (_, shape) = self.shapes.get_index(instance.shape as usize)?;
        if !shape.is_named {
            return None;
        }
        Some((instance.shape as usize, self.vars(instance)?))
    }

    /// The name of the shape, if its definition has been written.
    pub fn global(&self, shape: usize) -> Option<&'n Global<'n>> {
        self.shapes[shape].global
    }

    /// The number for the next name, from 1.
    pub fn next_number(&self) -> usize {
        self.named_count + 1
    }

    pub fn set_global(&mut self, shape: usize, global: &'n Global<'n>) {
        self.shapes[shape].global = Some(global);
        self.named_count += 1;
    }
}

//! Finds the subterms that are worth a name. Two terms have the same shape if they differ only
//! in their variables, and one definition, with those as parameters, serves all terms of a shape.

use crate::backends::lpi::Global;
use crate::kernel::{Head, Term, TermTable, Terms};
use crate::stack::deeper;
use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxBuildHasher;

/// A term with more variables than this gets no name, since each use would have to list them.
const MOST_VARS: usize = 300;
/// The fewest nodes that a name must save at each use. A checker has to unfold a name whenever
/// it meets the same term spelt out, so small savings cost more time than they are worth.
const LEAST_SAVING: u64 = 8;
/// Without optimisation names are only a guard against quadratic and exponential growth.
const LEAST_SAVING_UNOPTIMISED: u64 = 200;
/// The levels between two names in a very deep term.
const STRIDE: u32 = 32;
/// In a shape's key: the variable that the term's own binder binds.
const OWN_VARIABLE: u32 = u32::MAX;
/// In a shape's key: smaller numbers are positions of variables.
const FIRST_SHAPE: u32 = 2 * MOST_VARS as u32 + 1;

#[derive(Clone, Copy, PartialEq, Eq)]
struct Instance {
    shape: u32,
    /// The number of the list of its variables, free or loose, in order of occurrence.
    /// It is past all lists if there are too many.
    vars: u32,
}

const UNSEEN: Instance = Instance {
    shape: u32::MAX,
    vars: u32::MAX,
};

impl Default for Instance {
    fn default() -> Self {
        UNSEEN
    }
}

struct Shape<'a, 'n> {
    example: Term<'a>,
    /// How often it would be written.
    uses: u32,
    height: u32,
    is_named: bool,
    global: Option<&'n Global<'n>>,
}

#[derive(Default)]
pub(super) struct Sharing<'a, 'n> {
    instances: TermTable<Instance>,
    /// A shape comes after those of its arguments. The key lists, for each argument, its shape
    /// and the positions of its variables among those of the whole.
    shapes: IndexMap<(Head, Box<[u32]>), Shape<'a, 'n>, FxBuildHasher>,
    lists: IndexSet<&'a [Term<'a>], FxBuildHasher>,
    named_count: usize,
}

fn is_variable(term: Term<'_>) -> bool {
    matches!(term.head, Head::Var(_) | Head::Bound(_))
}

/// The first and the length of each run of consecutive numbers. Keys are mostly such runs.
fn runs(key: &[u32]) -> Vec<u32> {
    key.chunk_by(|&first, &second| first.checked_add(1) == Some(second))
        .flat_map(|run| [run[0], run.len() as u32])
        .collect()
}

/// Whether this is the body of a wide clause. A checker copies all that is left of a formula for
/// each variable, so it pays to hide such a body behind a name until all have their values.
fn is_wide_matrix(body: Term<'_>) -> bool {
    body.head == Head::Imp && body.loose >= 6 && body.size >= 100
}

/// Whether a very deep term is to have a name at this height. Where two terms differ only far down in how
/// they are spelt, a checker compares them down to there once for each level.
fn is_checkpoint(height: u32) -> bool {
    height >= 4 * STRIDE && height.is_multiple_of(STRIDE)
}

impl<'a, 'n> Sharing<'a, 'n> {
    /// Counts one use of a term that is not a variable, and gives an example of each new shape in it.
    pub fn count(&mut self, terms: &Terms<'a>, term: Term<'a>) -> Vec<Term<'a>> {
        let known = self.shapes.len();
        let shape = self.instance(terms, term).shape as usize;
        self.shapes[shape].uses += 1;
        self.shapes[known..]
            .values()
            .map(|shape| shape.example)
            .collect()
    }

    fn instance(&mut self, terms: &Terms<'a>, term: Term<'a>) -> Instance {
        if self.instances[term] != UNSEEN {
            return self.instances[term];
        }
        deeper(|| {
            term.args
                .iter()
                .filter(|&&arg| !is_variable(arg))
                .for_each(|&arg| _ = self.instance(terms, arg))
        });
        self.register(terms, term)
    }

    /// Its arguments have their instances already. Out of line, it keeps the recursion's frames small.
    #[inline(never)]
    fn register(&mut self, terms: &Terms<'a>, term: Term<'a>) -> Instance {
        let (key, vars) = match self.key(terms, term) {
            Some((key, vars)) => (runs(&key), self.list(terms, &vars)),
            None if term.loose == 0 && term.var_limit == 0 => {
                (vec![term.id], self.list(terms, &[]))
            }
            None => (vec![term.id], UNSEEN.vars),
        };
        let inner = term.args.iter().filter(|&&arg| !is_variable(arg));
        let height = inner
            .map(|&arg| self.shapes[self.instances[arg].shape as usize].height + 1)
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
            is_named: false,
            global: None,
        });
        self.instances[term] = instance;
        instance
    }

    fn list(&mut self, terms: &Terms<'a>, vars: &[Term<'a>]) -> u32 {
        self.lists
            .get_index_of(vars)
            .unwrap_or_else(|| self.lists.insert_full(terms.list(vars)).0) as u32
    }

    fn vars(&self, instance: Instance) -> Option<&'a [Term<'a>]> {
        self.lists.get_index(instance.vars as usize).copied()
    }

    fn key(&self, terms: &Terms<'a>, term: Term<'a>) -> Option<(Vec<u32>, Vec<Term<'a>>)> {
        let (mut key, mut vars): (Vec<u32>, Vec<Term<'a>>) = Default::default();
        for (position, arg) in term.args.iter().enumerate() {
            let inner = (!is_variable(*arg)).then(|| self.instances[*arg]);
            key.extend(inner.map(|inner| FIRST_SHAPE + inner.shape));
            // The variables of one argument differ, so only those of earlier ones can recur.
            let earlier = vars.len();
            for &var in inner.map_or(Some(std::slice::from_ref(arg)), |inner| self.vars(inner))? {
                let var = match var.head {
                    Head::Bound(0) if term.head.is_binder() && position == 1 => {
                        key.push(OWN_VARIABLE);
                        continue;
                    }
                    Head::Bound(index) if term.head.is_binder() && position == 1 => {
                        terms.constant(Head::Bound(index - 1))
                    }
                    _ => var,
                };
                key.push(
                    vars[..earlier]
                        .iter()
                        .position(|&other| other == var)
                        .unwrap_or(vars.len()) as u32,
                );
                if key[key.len() - 1] as usize == vars.len() {
                    vars.push(var);
                }
            }
            (vars.len() <= MOST_VARS).then_some(())?;
        }
        Some((key, vars))
    }

    /// Decides on the names, from the outside in: what is inside a named term is written only once.
    pub fn decide(&mut self, optimise: bool) {
        let least = if optimise {
            LEAST_SAVING
        } else {
            LEAST_SAVING_UNOPTIMISED
        };
        for at in (0..self.shapes.len()).rev() {
            let Shape {
                example,
                uses,
                height,
                is_named: is_hidden,
                ..
            } = self.shapes[at];
            // An inhabitant is only ever spelt one way, so its name is never unfolded.
            let is_filler = optimise
                && example.head == Head::Inhabitant
                && example.loose + example.var_limit == 0
                && uses > 8;
            // The checker itself spells a choice out, and must find it written the same way.
            let is_named = self
                .vars(self.instances[example])
                .filter(|_| example.head != Head::Choice)
                .is_some_and(|vars| {
                    let saving = u64::from(example.size).saturating_sub(1 + vars.len() as u64);
                    is_hidden
                        || is_filler
                        || optimise && is_checkpoint(height) && saving >= 8 * vars.len() as u64
                        || saving >= least
                            && u64::from(uses.saturating_sub(1)) * saving
                                > 6 + 4 * vars.len() as u64
                });
            self.shapes[at].is_named = is_named;
            for arg in example.args.iter().filter(|&&arg| !is_variable(arg)) {
                let inner = &mut self.shapes[self.instances[*arg].shape as usize];
                inner.is_named |= optimise && example.head == Head::Forall && is_wide_matrix(*arg);
                inner.uses = inner.uses.saturating_add(if is_named { 1 } else { uses });
            }
        }
    }

    /// The shape of a term that is to be written by name, and the name's arguments.
    pub fn named(&self, term: Term<'a>) -> Option<(usize, &'a [Term<'a>])> {
        let instance = self.instances[term];
        self.shapes
            .get_index(instance.shape as usize)
            .filter(|(_, shape)| shape.is_named)?;
        Some((instance.shape as usize, self.vars(instance)?))
    }

    pub fn global(&self, shape: usize) -> Option<&'n Global<'n>> {
        self.shapes[shape].global
    }

    pub fn next_number(&self) -> usize {
        self.named_count + 1
    }

    pub fn set_global(&mut self, shape: usize, global: &'n Global<'n>) {
        self.shapes[shape].global = Some(global);
        self.named_count += 1;
    }
}

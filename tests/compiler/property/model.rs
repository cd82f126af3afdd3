//! Evaluates formulas in models of two elements, `false` and `true`.

use super::formula::Formula::{self, *};
use super::formula::Term;
use fastrand::Rng;
use std::collections::{BTreeMap, BTreeSet};

const MODELS_TRIED: usize = 30;
/// The most table entries of new symbols whose values are all tried.
const MOST_OPEN_ENTRIES: usize = 8;

/// A symbol with its arguments.
type Entry<'f> = (&'f str, Vec<bool>);

#[derive(Default)]
struct Model<'f> {
    tables: BTreeMap<Entry<'f>, bool>,
    /// The innermost binding comes last.
    bindings: Vec<(u32, bool)>,
}

/// Whether a model of `axiom` was found in which no meaning of the other symbols makes all of
/// `derived` true. Then no sound compiler proves them, whatever it takes those symbols to mean.
pub fn refutes(rng: &mut Rng, axiom: &Formula, derived: &[&Formula]) -> bool {
    let given = entries(axiom);
    let open: BTreeSet<Entry<'_>> = derived
        .iter()
        .flat_map(|formula| entries(formula))
        .filter(|entry| !given.contains(entry))
        .collect();
    let mut is_countermodel = |_| {
        let tables = given
            .iter()
            .map(|entry| (entry.clone(), rng.bool()))
            .collect();
        let mut model = Model {
            tables,
            ..Model::default()
        };
        model.holds(axiom)
            && tuples(open.len()).all(|values| {
                model.tables.extend(open.iter().cloned().zip(values));
                !derived.iter().all(|formula| model.holds(formula))
            })
    };
    open.len() <= MOST_OPEN_ENTRIES && (0..MODELS_TRIED).any(&mut is_countermodel)
}

fn tuples(length: usize) -> impl Iterator<Item = Vec<bool>> {
    (0..1_u64 << length).map(move |bits| (0..length).map(|at| bits >> at & 1 == 1).collect())
}

fn entries(formula: &Formula) -> BTreeSet<Entry<'_>> {
    let mut entries = BTreeSet::new();
    for term in formula
        .subformulas()
        .into_iter()
        .flat_map(Formula::subterms)
    {
        if let Term::Apply(symbol, args) = term {
            entries.extend(tuples(args.len()).map(|values| (symbol.as_str(), values)));
        }
    }
    entries
}

impl<'f> Model<'f> {
    fn value(&self, term: &'f Term) -> bool {
        match term {
            Term::Var(var) => {
                self.bindings
                    .iter()
                    .rfind(|(bound, _)| bound == var)
                    .expect("it is bound")
                    .1
            }
            Term::Apply(symbol, args) => {
                self.tables[&(
                    symbol.as_str(),
                    args.iter().map(|arg| self.value(arg)).collect(),
                )]
            }
        }
    }

    fn holds(&mut self, formula: &'f Formula) -> bool {
        match formula {
            Truth(value) => *value,
            Atom(atom) => self.value(atom),
            Equal(left, right) => self.value(left) == self.value(right),
            Not(body) => !self.holds(body),
            Junction { all, parts } => parts.iter().all(|part| self.holds(part) == *all) == *all,
            Implies(sides) => !self.holds(&sides[0]) || self.holds(&sides[1]),
            Compare { same, sides } => (self.holds(&sides[0]) == self.holds(&sides[1])) == *same,
            Quantified { all, vars, body } => {
                let outer = self.bindings.len();
                let is_undecided = tuples(vars.len()).all(|values| {
                    self.bindings.extend(vars.iter().copied().zip(values));
                    let holds = self.holds(body);
                    self.bindings.truncate(outer);
                    holds == *all
                });
                is_undecided == *all
            }
        }
    }
}

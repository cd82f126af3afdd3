//! Drops from derived formulas the conjuncts that no later step seems to use. A verification condition has
//! thousands, each step restates them all, and a refutation needs a few. It is a guess, by the atoms in each.

use super::steps::{Graph, Origin, StepId};
use crate::kernel::{Head, SymbolId, Term, Terms};
use crate::stack::deeper;
use petgraph::Direction;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use std::hash::BuildHasher;

/// Dropping fewer nodes than this from a proof does not pay for elaborating it again.
const LEAST_DROPPED: u64 = 10_000;
/// Where many conjuncts look alike, telling them apart takes quadratic time. Past this many pairs all are kept.
const MOST_COMPARED: usize = 5_000_000;

/// The keys of the atoms of a conjunct or a clause.
type Atoms = FxHashSet<u64>;

impl<'a> Graph<'a> {
    /// Whether it has dropped much. If not, it changes nothing.
    pub fn prune(&mut self, terms: &Terms<'a>) -> bool {
        let formula = |id: StepId| {
            Some(&self.steps[id])
                .filter(|step| step.origin == Origin::Inference && step.clause.is_none())?
                .formula
        };
        if self
            .steps
            .node_indices()
            .filter_map(formula)
            .map(|formula| u64::from(formula.size))
            .sum::<u64>()
            < LEAST_DROPPED
        {
            return false;
        }
        let mut keys = Keys {
            terms,
            input_symbols: FxHashSet::default(),
        };
        terms.collect_symbols(
            self.inputs().map(|(_, formula)| formula),
            &mut keys.input_symbols,
        );
        let (mut kept, mut pruned) = (FxHashMap::<_, Vec<Atoms>>::default(), Vec::new());
        for (id, whole) in self
            .steps
            .node_indices()
            .rev()
            .filter_map(|id| Some((id, formula(id)?)))
        {
            let children = self.steps.neighbors_directed(id, Direction::Outgoing);
            let wanted = children.flat_map(|child| {
                kept.get(&child)
                    .cloned()
                    .unwrap_or_else(|| vec![keys.of(self.steps[child].parts())])
            });
            let (mut conjuncts, mut is_anchor) = (Vec::new(), Vec::new());
            retain(terms, whole, true, &mut |conjunct| {
                conjuncts.push(keys.of(&[conjunct]));
                // Such a literal tells which existential variable is which, from one step to the next.
                is_anchor.push(conjunct.is_literal() && conjunct.loose > 0);
                true
            });
            let is_used = sources(&conjuncts, is_anchor, wanted);
            let mut verdicts = is_used.iter();
            pruned.extend(
                retain(terms, whole, true, &mut |_| verdicts.next() == Some(&true))
                    .map(|rest| (id, whole, rest)),
            );
            kept.insert(
                id,
                conjuncts
                    .into_iter()
                    .zip(is_used)
                    .filter_map(|(atoms, is_used)| is_used.then_some(atoms))
                    .collect(),
            );
        }
        let is_much = pruned
            .iter()
            .map(|(_, whole, rest)| u64::from(whole.size - rest.size))
            .sum::<u64>()
            >= LEAST_DROPPED;
        for (id, _, rest) in pruned
            .into_iter()
            .filter(|(_, whole, rest)| is_much && whole != rest)
        {
            (self.steps[id].formula, self.steps[id].binder_numbers) = (Some(rest), Box::default());
        }
        is_much
    }
}

/// Marks as used each conjunct that has all the atoms of something wanted, other than those that are new.
/// One that has just those is the likelier source.
fn sources(
    conjuncts: &[Atoms],
    mut is_used: Vec<bool>,
    wanted: impl Iterator<Item = Atoms>,
) -> Vec<bool> {
    let mut having: FxHashMap<u64, Vec<usize>> = FxHashMap::default();
    for (at, atoms) in conjuncts.iter().enumerate() {
        atoms
            .iter()
            .for_each(|&atom| having.entry(atom).or_default().push(at));
    }
    let (mut compared, mut wants_a_name) = (0, false);
    for mut atoms in wanted {
        atoms.retain(|atom| having.contains_key(atom));
        wants_a_name |= atoms.is_empty();
        let rarest = atoms
            .iter()
            .map(|atom| &having[atom])
            .min_by_key(|positions| positions.len());
        compared += rarest.map_or(0, Vec::len);
        if compared > MOST_COMPARED {
            return vec![true; conjuncts.len()];
        }
        let supersets: Vec<usize> = rarest
            .into_iter()
            .flatten()
            .copied()
            .filter(|&at| atoms.is_subset(&conjuncts[at]))
            .collect();
        let has_equal = supersets
            .iter()
            .any(|&at| conjuncts[at].len() == atoms.len());
        supersets
            .into_iter()
            .for_each(|at| is_used[at] |= !has_equal || conjuncts[at].len() == atoms.len());
    }
    is_used
        .into_iter()
        .zip(conjuncts)
        .map(|(is_used, atoms)| is_used || wants_a_name && atoms.len() != 1)
        .collect()
}

/// The formula with only the conjuncts that `keep` wants, if there are any. Unless it is `positive`, those of its negation.
fn retain<'a>(
    terms: &Terms<'a>,
    formula: Term<'a>,
    positive: bool,
    keep: &mut dyn FnMut(Term<'a>) -> bool,
) -> Option<Term<'a>> {
    deeper(|| match (formula.head, positive, formula.args) {
        (Head::Imp, _, &[operand, consequent]) if consequent.is_false() => {
            Some(terms.not(retain(terms, operand, !positive, keep)?))
        }
        (Head::Exists, true, &[sort, body]) | (Head::Forall, false, &[sort, body]) => {
            Some(terms.make(formula.head, &[sort, retain(terms, body, positive, keep)?]))
        }
        (Head::And, true, &[left, right]) | (Head::Or | Head::Imp, false, &[left, right]) => {
            match (
                retain(terms, left, formula.head != Head::Or, keep),
                retain(terms, right, positive, keep),
            ) {
                (Some(left), Some(right)) => Some(terms.make(formula.head, &[left, right])),
                (Some(left), None) if formula.head == Head::Imp => Some(terms.not(left)),
                (left, right) => left.or(right),
            }
        }
        _ => keep(formula).then_some(formula),
    })
}

struct Keys<'k, 'a> {
    terms: &'k Terms<'a>,
    input_symbols: FxHashSet<SymbolId>,
}

impl<'a> Keys<'_, 'a> {
    fn of(&self, formulas: &[Term<'a>]) -> Atoms {
        let mut atoms = Atoms::default();
        for formula in formulas {
            formula.visit(&mut |part| {
                let is_atom = matches!(part.head, Head::Symbol(_) | Head::Eq)
                    && self.terms.sort_of(part).head == Head::Prop;
                atoms.extend(is_atom.then(|| self.key(part)));
                !is_atom
            });
        }
        atoms
    }

    /// It leaves out what preprocessing changes: order, variables, Skolem terms and arithmetic operators.
    fn key(&self, atom: Term<'a>) -> u64 {
        let mut key = 0u64;
        atom.visit(&mut |term| {
            let (is_operator, symbol) = (self.terms.operator(term).is_some(), term.symbol());
            let is_skolem = term != atom
                && !is_operator
                && symbol.is_some_and(|symbol| !self.input_symbols.contains(&symbol));
            key = key.wrapping_add(
                symbol
                    .filter(|_| !is_operator && !is_skolem)
                    .map_or(0, |symbol| FxBuildHasher.hash_one(symbol).wrapping_pow(3)),
            );
            !is_skolem && !term.is_var()
        });
        key
    }
}

//! Drops from derived formulas the conjuncts that no later step seems to use. A verification
//! condition has thousands, each step restates them all, and a refutation needs a few. It is a
//! guess, by the atoms in each.
//!
//! ```text
//! f2: p(a) & q(b) & r(c)    derived from an input; becomes q(b)
//! f3: q(b)                  its only child
//! ```

use super::steps::{Graph, Origin, StepId};
use crate::kernel::{Head, SymbolId, Term, Terms};
use crate::limits::input::{LEAST_PRUNED_NODES, MOST_PRUNING_COMPARISONS};
use crate::stack::deeper;
use petgraph::Direction;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use std::hash::BuildHasher;

/// The keys of the atoms of a conjunct or a clause.
type Atoms = FxHashSet<u64>;

/// A step's formula, before and after pruning.
struct Pruned<'a> {
    id: StepId,
    whole: Term<'a>,
    rest: Term<'a>,
}

impl<'a> Graph<'a> {
    /// Prunes the formulas, if that drops enough to pay. Says whether it has.
    pub fn prune(&mut self, terms: &Terms<'a>) -> bool {
        let size: u64 = self
            .derived_formulas()
            .map(|(_, formula)| u64::from(formula.size))
            .sum();
        if size < LEAST_PRUNED_NODES {
            return false;
        }
        let pruned = self.pruned_formulas(terms);
        let dropped = pruned
            .iter()
            .map(|step| u64::from(step.whole.size - step.rest.size));
        if dropped.sum::<u64>() < LEAST_PRUNED_NODES {
            return false;
        }
        for Pruned { id, whole, rest } in pruned {
            if rest != whole {
                self.steps[id].formula = Some(rest);
                self.steps[id].binder_numbers = Box::default();
            }
        }
        true
    }

    /// The conclusions of inferences that are not clauses, parents first.
    fn derived_formulas(&self) -> impl DoubleEndedIterator<Item = (StepId, Term<'a>)> {
        self.steps.node_indices().filter_map(|id| {
            let step = &self.steps[id];
            if step.origin != Origin::Inference || step.clause.is_some() {
                return None;
            }
            Some((id, step.formula?))
        })
    }

    /// Goes back from the refutation, and keeps in each formula the sources of what its children
    /// have kept.
    fn pruned_formulas(&self, terms: &Terms<'a>) -> Vec<Pruned<'a>> {
        let mut input_symbols = FxHashSet::default();
        terms.collect_symbols(
            self.inputs().map(|(_, formula)| formula),
            &mut input_symbols,
        );
        let keys = Keys {
            terms,
            input_symbols,
        };
        let mut kept: FxHashMap<StepId, Vec<Atoms>> = FxHashMap::default();
        let mut pruned = Vec::new();
        for (id, whole) in self.derived_formulas().rev() {
            let mut conjuncts = Vec::new();
            let mut is_used = Vec::new();
            retain(terms, whole, true, &mut |conjunct| {
                conjuncts.push(keys.of(&[conjunct]));
                // Such a literal tells which existential variable is which, from one step to the
                // next.
                is_used.push(conjunct.is_literal() && conjunct.loose > 0);
                true
            });
            let children = self.steps.neighbors_directed(id, Direction::Outgoing);
            let wanted = children.flat_map(|child| match kept.get(&child) {
                Some(conjuncts) => conjuncts.clone(),
                None => vec![keys.of(self.steps[child].parts())],
            });
            mark_sources(&conjuncts, wanted, &mut is_used);

            let mut verdicts = is_used.iter();
            if let Some(rest) = retain(terms, whole, true, &mut |_| verdicts.next() == Some(&true))
            {
                pruned.push(Pruned { id, whole, rest });
            }
            let used = conjuncts
                .into_iter()
                .zip(is_used)
                .filter(|&(_, is_used)| is_used);
            kept.insert(id, used.map(|(atoms, _)| atoms).collect());
        }
        pruned
    }
}

/// Marks as used each conjunct that has all the atoms of something wanted, other than those that
/// are new. If some have just those atoms, they are the likelier source, and only they are marked.
fn mark_sources(conjuncts: &[Atoms], wanted: impl Iterator<Item = Atoms>, is_used: &mut [bool]) {
    let mut occurrences: FxHashMap<u64, Vec<usize>> = FxHashMap::default();
    for (at, atoms) in conjuncts.iter().enumerate() {
        for &atom in atoms {
            occurrences.entry(atom).or_default().push(at);
        }
    }
    let mut compared = 0;
    let mut wants_only_new_atoms = false;
    for mut atoms in wanted {
        atoms.retain(|atom| occurrences.contains_key(atom));
        let lists = atoms.iter().map(|atom| &occurrences[atom]);
        let Some(candidates) = lists.min_by_key(|positions| positions.len()) else {
            wants_only_new_atoms = true;
            continue;
        };
        compared += candidates.len();
        if compared > MOST_PRUNING_COMPARISONS {
            is_used.fill(true);
            return;
        }
        let mut supersets = candidates.clone();
        supersets.retain(|&at| atoms.is_subset(&conjuncts[at]));
        let is_equal = |at: usize| conjuncts[at].len() == atoms.len();
        let has_equal = supersets.iter().copied().any(is_equal);
        for at in supersets {
            is_used[at] |= !has_equal || is_equal(at);
        }
    }
    // A new atom names a subformula, which may be in any conjunct that is not a single atom.
    if wants_only_new_atoms {
        for (is_used, atoms) in is_used.iter_mut().zip(conjuncts) {
            *is_used |= atoms.len() != 1;
        }
    }
}

/// The formula with only the conjuncts that `keep` wants, if there are any. Unless it is
/// `positive`, those of its negation.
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
            let left = retain(terms, left, formula.head != Head::Or, keep);
            let right = retain(terms, right, positive, keep);
            match (left, right) {
                (Some(left), Some(right)) => Some(terms.make(formula.head, &[left, right])),
                (Some(left), None) if formula.head == Head::Imp => Some(terms.not(left)),
                (left, right) => left.or(right),
            }
        }
        _ => keep(formula).then_some(formula),
    })
}

/// Gives each atom a key, which most likely stays the same through preprocessing.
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
                if is_atom {
                    atoms.insert(self.key(part));
                }
                !is_atom
            });
        }
        atoms
    }

    /// A hash of the atom's symbols. It leaves out what preprocessing changes: order, variables,
    /// Skolem terms and arithmetic operators.
    fn key(&self, atom: Term<'a>) -> u64 {
        let mut key = 0u64;
        atom.visit(&mut |term| {
            if let Some(symbol) = term.symbol()
                && self.terms.operator(term).is_none()
            {
                let is_skolem = term != atom && !self.input_symbols.contains(&symbol);
                if is_skolem {
                    return false;
                }
                // The hash is nearly linear, so without the cube the sums for different symbols
                // would collide.
                key = key.wrapping_add(FxBuildHasher.hash_one(symbol).wrapping_pow(3));
            }
            !term.is_var()
        });
        key
    }
}

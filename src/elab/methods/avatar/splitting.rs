//! Splitting: old versions of Vampire, and congruence closure in new ones, hand clauses to the SAT
//! solver with no step that splits them. This makes up for those steps, from the definitions of
//! the splits.
//!
//! ```text
//! splits      s1 for ! [X] : p(X)       s2 for ! [Y] : q(Y)
//! premises    p(X) | q(Y)       ~s1       ~s2
//! conclusion  $false
//! found       the lemma s1 | s2, with which the premises are propositionally unsatisfiable
//! ```

use super::sat::solve;
use crate::elab::methods::clausal::{
    Inference, ProvedClause, prove_by_refutation, prove_clause, subsumes,
};
use crate::elab::methods::clausify::Clausifier;
use crate::elab::methods::{Context, Goal, Outcome, Premise};
use crate::elab::search::{Assumptions, Budget, Key, key};
use crate::elab::symbols::Extension;
use crate::kernel::{Head, Term};
use crate::logic::{Clause, Proofs};
use petgraph::unionfind::UnionFind;
use rustc_hash::{FxHashMap, FxHashSet};

pub(crate) fn by_splitting<'a>(context: &mut Context<'_, 'a>, goal: &Goal<'a>) -> Outcome<'a> {
    prove_by_refutation(context, goal, |context, inference| {
        let lemmas = plan_lemmas(context.extension, inference);
        let mut premises = inference.premises.to_vec();
        for lemma in lemmas {
            if let Some(proved) = prove_lemma(context, lemma) {
                premises.push(proved);
            }
        }
        let inference = Inference {
            premises: &premises,
            ..inference
        };
        solve(inference, &mut |proof| context.extension.facts.lemma(proof))
    })
}

/// A ground clause that follows once its splits are unfolded.
struct SplitLemma<'a> {
    complements: Vec<Term<'a>>,
    /// The premise that it is the split form of. Without one, it ties a split to a ground literal.
    premise: Option<ProvedClause<'a>>,
}

/// What the ground splits say of the premises' atoms, and the other premises in terms of splits.
fn plan_lemmas<'a>(extension: &Extension<'a>, inference: Inference<'_, 'a>) -> Vec<SplitLemma<'a>> {
    let (names, mut lemmas) = read_splits(extension, inference.premises);
    for &premise in inference.premises {
        if premise.clause.vars.is_empty() {
            continue;
        }
        let complements: Option<Vec<Term<'a>>> = components(premise.clause)
            .into_iter()
            .map(|component| names.complement_for(component, inference.proofs, inference.budget))
            .collect();
        if let Some(complements) = complements {
            lemmas.push(SplitLemma {
                complements,
                premise: Some(premise),
            });
        }
    }
    lemmas
}

/// Goes through both signs of each split. Gives the names of components, and a lemma for each
/// split that stands for a literal whose atom is in the `premises`.
fn read_splits<'a>(
    extension: &Extension<'a>,
    premises: &[ProvedClause<'a>],
) -> (ComponentNames<'a>, Vec<SplitLemma<'a>>) {
    let proofs = extension.proofs;
    let symbols = &extension.symbols;
    let complements = premises
        .iter()
        .flat_map(|premise| premise.clause.complements);
    let atoms: FxHashSet<Term<'a>> = complements.map(|complement| complement.atom()).collect();
    let mut names = ComponentNames::default();
    let mut lemmas = Vec::new();
    for &symbol in &symbols.splits {
        let split = proofs.constant(Head::Symbol(symbol));
        let Some(meaning) = symbols.unfold(split) else {
            continue;
        };
        // A formula, and the complement of the literal that stands for it.
        let positive = (meaning, proofs.not(split));
        let negative = (proofs.complement(meaning), split);
        for (formula, complement) in [positive, negative] {
            if let Some(&component) = symbols.components.get(&formula) {
                names.insert(component, complement);
            } else if formula.is_literal() {
                let orientations = proofs.orientations(formula);
                let used = orientations.filter(|literal| atoms.contains(&literal.atom()));
                lemmas.extend(used.map(|literal| SplitLemma {
                    complements: vec![literal, complement],
                    premise: None,
                }));
            }
        }
    }
    (names, lemmas)
}

/// For each component that AVATAR has named, the complement of the literal that stands for it.
#[derive(Default)]
struct ComponentNames<'a> {
    /// Indexed by the signs and predicates of the component, which its variants share.
    by_keys: FxHashMap<Vec<Key>, Vec<(Clause<'a>, Term<'a>)>>,
}

impl<'a> ComponentNames<'a> {
    fn insert(&mut self, component: Clause<'a>, complement: Term<'a>) {
        let alike = self.by_keys.entry(sorted_keys(component)).or_default();
        alike.push((component, complement));
    }

    /// The complement of the literal that stands for a component. A ground one stands for itself.
    fn complement_for(
        &self,
        complements: Vec<Term<'a>>,
        proofs: &Proofs<'a>,
        budget: Budget<'a>,
    ) -> Option<Term<'a>> {
        if let [only] = complements[..]
            && only.var_limit == 0
        {
            return Some(only);
        }
        let component = Clause::new(proofs, complements, 0);
        let alike = self.by_keys.get(&sorted_keys(component))?;
        let is_variant = |named: Clause<'a>| {
            subsumes(component.complements, 0, &Assumptions::of(named), budget)
                && subsumes(named.complements, 0, &Assumptions::of(component), budget)
        };
        let &(_, complement) = alike.iter().find(|&&(named, _)| is_variant(named))?;
        Some(complement)
    }
}

fn sorted_keys(clause: Clause<'_>) -> Vec<Key> {
    let mut keys: Vec<Key> = clause.complements.iter().copied().map(key).collect();
    keys.sort_unstable();
    keys
}

/// The complements of a clause, in groups that share no variable.
fn components<'a>(clause: Clause<'a>) -> Vec<Vec<Term<'a>>> {
    let mut groups = UnionFind::new(clause.complements.len());
    let mut first_with: FxHashMap<Term<'a>, usize> = FxHashMap::default();
    for (position, &complement) in clause.complements.iter().enumerate() {
        for var in Term::free_vars([complement]) {
            let first = *first_with.entry(var).or_insert(position);
            groups.union(position, first);
        }
    }
    let mut components = vec![Vec::new(); clause.complements.len()];
    for (position, &complement) in clause.complements.iter().enumerate() {
        components[groups.find(position)].push(complement);
    }
    components.retain(|component| !component.is_empty());
    components
}

/// Proves the lemma as a step of its own, in which its splits may be unfolded.
fn prove_lemma<'a>(
    context: &mut Context<'_, 'a>,
    lemma: SplitLemma<'a>,
) -> Option<ProvedClause<'a>> {
    let proofs = context.proofs;
    let clause = Clause::new(proofs, lemma.complements, 0);
    let splits: FxHashSet<_> = clause
        .complements
        .iter()
        .filter_map(|complement| complement.atom().symbol())
        .filter(|symbol| context.extension.symbols.splits.contains(symbol))
        .collect();
    let premise = lemma.premise.map(|premise| Premise {
        proof: premise.proof,
        clause: Some(premise.clause),
    });
    let mut clausifier = Clausifier::new(context, premise.as_slice(), &splits);
    let refutation = clausifier.unfolding(clause.complements, None)?;
    let proof = prove_clause(proofs, clause, refutation);
    Some(ProvedClause::closed(
        context.extension.facts.lemma(proof),
        clause,
    ))
}

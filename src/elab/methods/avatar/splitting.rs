//! Old versions, and congruence closure in new ones, hand clauses to the SAT solver with no step
//! that splits them. This makes up for those steps, from the definitions of the splits.

use crate::elab::methods::clausal::{ProvedClause, prove_clause, subsumes};
use crate::elab::methods::clausify::Clausifier;
use crate::elab::methods::goal::Premise;
use crate::elab::search::{Assumptions, Key, key};
use crate::kernel::{Head, Term};
use crate::logic::Clause;
use petgraph::unionfind::UnionFind;
use rustc_hash::{FxHashMap, FxHashSet};

fn keys(complements: &[Term<'_>]) -> Vec<Key> {
    let mut keys: Vec<Key> = complements
        .iter()
        .map(|&complement| key(complement))
        .collect();
    keys.sort_unstable();
    keys
}

/// The complements, in groups that share no variable.
fn components<'a>(clause: Clause<'a>) -> Vec<Vec<Term<'a>>> {
    let mut groups = UnionFind::new(clause.complements.len());
    let mut first_with: FxHashMap<Term<'a>, usize> = FxHashMap::default();
    for (at, &complement) in clause.complements.iter().enumerate() {
        for var in Term::free_vars([complement]) {
            groups.union(at, *first_with.entry(var).or_insert(at));
        }
    }
    let mut components = vec![Vec::new(); clause.complements.len()];
    clause
        .complements
        .iter()
        .enumerate()
        .for_each(|(at, &complement)| components[groups.find(at)].push(complement));
    components.retain(|component| !component.is_empty());
    components
}

/// The premises as propositional clauses over the splits, and what the ground splits say of their atoms.
pub(crate) fn split_clauses<'a>(
    clausifier: &mut Clausifier<'_, 'a>,
    premises: &[ProvedClause<'a>],
) -> Vec<ProvedClause<'a>> {
    let (proofs, budget, symbols) = (
        clausifier.extension.proofs,
        clausifier.budget,
        &clausifier.extension.symbols,
    );
    // For each component, the complement of the literal that stands for it.
    let mut named: FxHashMap<Vec<Key>, Vec<(Clause<'a>, Term<'a>)>> = FxHashMap::default();
    let mut wanted: Vec<(Vec<Term<'a>>, Option<ProvedClause<'a>>)> = Vec::new();
    let complements = premises
        .iter()
        .flat_map(|premise| premise.clause.complements);
    let atoms: FxHashSet<Term<'a>> = complements.map(|complement| complement.atom()).collect();
    for split in symbols
        .splits
        .iter()
        .map(|&split| proofs.constant(Head::Symbol(split)))
    {
        let Some(meaning) = symbols.unfold(split) else {
            continue;
        };
        for (formula, complement) in [
            (meaning, proofs.not(split)),
            (proofs.complement(meaning), split),
        ] {
            if let Some(&clause) = symbols.components.get(&formula) {
                named
                    .entry(keys(clause.complements))
                    .or_default()
                    .push((clause, complement));
            } else if formula.is_literal() {
                let spellings = [Some(formula), proofs.flipped(formula)]
                    .into_iter()
                    .flatten();
                let used = spellings.filter(|literal| atoms.contains(&literal.atom()));
                wanted.extend(used.map(|literal| (vec![literal, complement], None)));
            }
        }
    }
    let complement_for = |component: Vec<Term<'a>>| match component[..] {
        [ground] if ground.var_limit == 0 => Some(ground),
        _ => {
            let own = Clause::new(proofs, component, 0);
            let is_variant = |other: Clause<'a>| {
                [(own, other), (other, own)]
                    .into_iter()
                    .all(|(general, special)| {
                        subsumes(general.complements, 0, &Assumptions::of(special), budget)
                    })
            };
            named
                .get(&keys(own.complements))?
                .iter()
                .find(|&&(other, _)| is_variant(other))
                .map(|&(_, complement)| complement)
        }
    };
    for &premise in premises
        .iter()
        .filter(|premise| !premise.clause.vars.is_empty())
    {
        let complements: Option<Vec<Term<'a>>> = components(premise.clause)
            .into_iter()
            .map(complement_for)
            .collect();
        wanted.extend(complements.map(|complements| (complements, Some(premise))));
    }
    wanted
        .into_iter()
        .filter_map(|(complements, from)| {
            by_unfolding(clausifier, Clause::new(proofs, complements, 0), from)
        })
        .collect()
}

fn by_unfolding<'a>(
    outer: &mut Clausifier<'_, 'a>,
    clause: Clause<'a>,
    from: Option<ProvedClause<'a>>,
) -> Option<ProvedClause<'a>> {
    let predicates = clause
        .complements
        .iter()
        .filter_map(|complement| complement.atom().symbol());
    let splits: FxHashSet<_> = predicates
        .filter(|symbol| outer.extension.symbols.splits.contains(symbol))
        .collect();
    let premise = from.map(|from| Premise {
        proof: from.proof,
        clause: Some(from.clause),
    });
    let mut clausifier = Clausifier {
        extension: outer.extension,
        trees: outer.trees,
        premises: premise.as_slice(),
        unfoldable: &splits,
        ..*outer
    };
    let refutation = clausifier.unfolding(clause.complements, None)?;
    Some(ProvedClause::closed(
        outer
            .extension
            .facts
            .lemma(prove_clause(outer.extension.proofs, clause, refutation)),
        clause,
    ))
}

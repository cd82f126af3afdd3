//! Guesses instances of a premise, by limited discrepancy search.
//!
//! Each variable has a list of candidates, the likeliest first. The *rank* of an instance is the
//! sum of the positions of its candidates in those lists.
//!
//! ```text
//! candidates   X: a, b     Y: c, d
//! rank 0       p(a,c)
//! rank 1       p(a,d), p(b,c)
//! ```

use super::candidates::{Candidate, candidates};
use super::lemmas::Lemmas;
use super::partial_instance::{Hints, PartialInstance};
use crate::elab::methods::clausal::ProvedClause;
use crate::kernel::{Head, Proof, Term};
use crate::limits::theories::{MOST_CANDIDATES, MOST_INSTANCES};
use crate::stack::deeper;

/// Proves the instances up to this rank that are not yet among the clauses.
pub(super) fn instances<'a>(
    lemmas: &mut Lemmas<'_, 'a>,
    hints: Hints<'_, 'a>,
    premise: ProvedClause<'a>,
    most_rank: usize,
) -> Vec<Proof<'a>> {
    let mut found = Vec::new();
    complete(
        &mut PartialInstance::new(lemmas, hints, premise),
        most_rank,
        &mut found,
    );
    found
}

/// Adds to `found` each way to give the remaining variables values within the rank that is left.
fn complete<'a>(
    instance: &mut PartialInstance<'_, '_, 'a>,
    rank_left: usize,
    found: &mut Vec<Proof<'a>>,
) {
    let vars = instance.premise.clause.vars;
    if found.len() >= MOST_INSTANCES || instance.unifier.budget.charge(vars.len()).is_none() {
        return;
    }
    let Some(var) = next_unknown(instance) else {
        let proof = specialise_premise(instance);
        if !instance.lemmas.clauses.contains_key(&proof.conclusion) {
            found.push(proof);
        }
        return;
    };
    let most = MOST_CANDIDATES.min(rank_left + 1);
    for (rank, candidate) in candidates(instance, var, most).into_iter().enumerate() {
        let mark = instance.unifier.mark();
        if adopt(instance, candidate) {
            deeper(|| complete(instance, rank_left - rank, found));
        }
        instance.unifier.undo(mark);
    }
}

/// Variables for sorts go last, since binding a variable of such a sort settles the sort too.
/// For that reason an unused variable, which gets any value, must wait if its sort has a variable.
fn next_unknown<'a>(instance: &PartialInstance<'_, '_, 'a>) -> Option<Term<'a>> {
    let vars = instance.premise.clause.vars.iter().copied();
    let unknowns = vars.filter(|&var| instance.is_unknown(var));
    let complements = instance.premise.clause.complements;
    let is_unused = |var| complements.iter().all(|literal| !literal.contains(var));
    unknowns.min_by_key(|&var| {
        let sort = var.var_sort();
        (sort.head == Head::Set, sort.var_limit > 0 && is_unused(var))
    })
}

/// Binds each variable that the candidate has a value for, and tells whether that succeeded.
fn adopt<'a>(instance: &mut PartialInstance<'_, '_, 'a>, candidate: Candidate<'a>) -> bool {
    let mut values = instance.premise.clause.vars.iter().zip(candidate);
    values.all(|(&var, value)| value.is_none_or(|value| instance.bind(var, value)))
}

fn specialise_premise<'a>(instance: &mut PartialInstance<'_, '_, 'a>) -> Proof<'a> {
    let PartialInstance {
        lemmas,
        premise,
        unifier,
        bank,
        ..
    } = instance;
    let vars = premise.clause.vars.iter();
    let values: Vec<Term<'a>> = vars.map(|&var| unifier.resolve((var, *bank))).collect();
    lemmas.proofs.specialise(premise.proof, &values)
}

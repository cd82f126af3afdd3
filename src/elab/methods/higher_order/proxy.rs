//! Proxy: the rules that take one literal apart by what its equation between formulas or functions
//! says, and keep the others. A *proxy* is Vampire's word for a connective or a quantifier inside a
//! term.
//!
//! ```text
//! premise      $true = (a & b) | q
//! conclusion   $true = a | q
//! found        The premise's first literal says a & b, and the assumption $true != a refutes that.
//! ```

use super::conversion::refute_modulo_conversion;
use super::leibniz::refute_by_leibniz;
use super::refuter::{Refuter, is_inherited, with_assumption};
use super::solution::{MAIN, Place, Task, solve};
use crate::elab::methods::clausal::{Inference, ProvedClause, instance, prove_by_refutation};
use crate::elab::methods::transform::Walk;
use crate::elab::methods::{Context, Goal, Outcome};
use crate::kernel::{Head, Proof, Term};
use crate::limits::higher_order::PROXY_DEPTH;
use rustc_hash::FxHashMap;

pub(crate) fn by_proxy<'a>(context: &mut Context<'_, 'a>, goal: &Goal<'a>) -> Outcome<'a> {
    prove_by_refutation(context, goal, |context, inference| {
        let refutation = refute(&mut Walk::of(context), inference);
        context.conclude(
            refutation,
            "a literal whose meaning as a formula gives the conclusion",
        )
    })
}

/// Falsum from the assumptions. Each form that such a step can have is tried in turn.
fn refute<'a>(walk: &mut Walk<'_, 'a>, inference: Inference<'_, 'a>) -> Option<Proof<'a>> {
    // The new literals come first, since the step is about them.
    let mut literals: Vec<Term<'a>> = inference.assumptions.literals().collect();
    literals.sort_by_key(|&literal| is_inherited(inference, literal));
    let vars = Term::free_vars(literals.iter().copied());
    let refuter = &mut Refuter::new(walk, inference, &literals, &vars);

    let premises = || inference.premises.iter().copied();
    let assumptions = || literals.iter().copied();
    let from_premise = premises().find_map(|premise| {
        by_variable_names(refuter, premise, &vars).or_else(|| by_matching(refuter, premise))
    });
    from_premise
        // An axiom has no premise: its literals make a tautology.
        .or_else(|| assumptions().find_map(|literal| refuter.refute_hypothesis(literal)))
        .or_else(|| by_choice(refuter))
        .or_else(|| premises().find_map(|premise| refute_by_leibniz(refuter, premise)))
        .or_else(|| assumptions().find_map(|literal| at_differing_point(refuter, literal)))
}

/// Instantiates each variable of the premise with the conclusion's variable of the same name, since
/// Vampire keeps the names. One that the conclusion lacks may have any value.
fn by_variable_names<'a>(
    refuter: &mut Refuter<'_, '_, 'a>,
    premise: ProvedClause<'a>,
    conclusion_vars: &[Term<'a>],
) -> Option<Proof<'a>> {
    let terms = refuter.inference.proofs;
    let mut values = FxHashMap::default();
    for &var in premise.clause.vars {
        let sort = terms.substitute(var.var_sort(), |var| values.get(&var).copied());
        let is_namesake = |other: &Term<'a>| other.head == var.head && other.var_sort() == sort;
        let namesake = conclusion_vars.iter().copied().find(is_namesake);
        values.insert(var, namesake.unwrap_or_else(|| terms.dont_care(sort)));
    }
    let in_order: Vec<Term<'a>> = premise.clause.vars.iter().map(|var| values[var]).collect();
    refuter.refute_instance(premise, &in_order)
}

/// Instantiates the premise by matching all its literals but one, which is the one that the step
/// takes apart.
fn by_matching<'a>(
    refuter: &mut Refuter<'_, '_, 'a>,
    premise: ProvedClause<'a>,
) -> Option<Proof<'a>> {
    if premise.clause.vars.is_empty() {
        return None;
    }
    let inference = refuter.inference;
    let positions = 0..premise.clause.complements.len();
    inference.budget.limit(positions).find_map(|literal| {
        let changed = Place {
            premise: MAIN,
            literal,
        };
        let task = Task {
            exempt: vec![changed],
            ..Task::default()
        };
        let solution = solve(refuter.walk, inference, &[premise], 0, |_| Some(task))?;
        refuter.refute_instance(premise, &solution.values[MAIN])
    })
}

/// Uses the axiom of choice for some term of the assumptions.
fn by_choice<'a>(refuter: &mut Refuter<'_, '_, 'a>) -> Option<Proof<'a>> {
    let literals = refuter.inference.assumptions.literals();
    let arguments = literals.flat_map(|literal| literal.atom().args);
    let candidates: Vec<Term<'a>> = refuter.instances.iter().chain(arguments).copied().collect();
    candidates
        .into_iter()
        .find_map(|witness| by_choice_of(refuter, witness))
}

/// `witness` has to be a choice term, or to be defined as one. If the assumptions show that
/// something has the property that it is chosen for, then it has that property itself.
fn by_choice_of<'a>(refuter: &mut Refuter<'_, '_, 'a>, witness: Term<'a>) -> Option<Proof<'a>> {
    let inference = refuter.inference;
    let proofs = inference.proofs;
    let existential = if witness.head == Head::Choice {
        proofs.make(Head::Exists, witness.args)
    } else {
        refuter.walk.extension.symbols.witnessed(witness)?
    };
    let absurdity = refuter.refute_hypothesis(proofs.not(existential))?;
    let existence = proofs.by_contradiction(existential, absurdity);
    let property = proofs.choose(existence, witness);
    refuter.refute_proved(property, PROXY_DEPTH).or_else(|| {
        let refutation = with_assumption(inference, property.conclusion, instance)?;
        Some(proofs.have(property, refutation))
    })
}

/// If the assumption says that two functions differ, they do so at some point, which a premise may
/// contradict.
fn at_differing_point<'a>(
    refuter: &mut Refuter<'_, '_, 'a>,
    assumption: Term<'a>,
) -> Option<Proof<'a>> {
    let proofs = refuter.inference.proofs;
    let variables = refuter.walk.variables;
    let facts = &mut refuter.walk.extension.facts;
    let pointwise = facts.read_pointwise(variables, proofs.hypothesis(assumption))?;
    if assumption.is_positive() {
        return None;
    }
    // This is `~![X]: f @ X = g @ X`.
    let differ = pointwise.conclusion;
    let point = [variables.fresh(differ.atom().bound_sort())];
    let differ_at_point = proofs.body(differ, &point);
    let refutation = with_assumption(refuter.inference, differ_at_point, |inference| {
        refute_modulo_conversion(refuter.walk, inference)
    })?;
    Some(proofs.have(pointwise, proofs.use_some(differ, &point, refutation)))
}

//! Unit resolution: each literal of the main premise is the conclusion's, or is refuted by a unit
//! premise. A unit may be used any number of times, with different values for its variables.
//!
//! ```text
//! premises    ~p(X) | ~p(b) | q(X)       p(Y)
//! conclusion  q(a)
//! found       X := a, and the unit twice, with Y := a and with Y := b
//! ```

use super::inference::{Inference, ProvedClause};
use super::refutation::prove_from_premises;
use super::subsumption::{Obligation, Rule, RuleSearch, Subsumption, Variant};
use crate::elab::methods::{Context, Goal, Outcome};
use crate::elab::search::orientations;
use crate::kernel::{Proof, Term};
use crate::logic::Proofs;

pub(crate) fn by_unit_resolution<'a>(
    context: &mut Context<'_, 'a>,
    goal: &Goal<'a>,
) -> Outcome<'a> {
    let sought = "a premise that the others, as units, resolve to the conclusion";
    prove_from_premises(context, goal, resolve_units, sought)
}

/// A premise with one open complement. Its other literals, such as AVATAR's splits, are ground
/// and in the conclusion.
#[derive(Clone, Copy)]
struct Unit<'a> {
    premise: ProvedClause<'a>,
    complement: Term<'a>,
}

/// The rule that lets a unit discharge an obligation.
struct UnitResolution<'a> {
    units: Vec<Unit<'a>>,
}

/// A complement of the main premise, and the use of a unit that proves it.
struct UnitUse<'a> {
    complement: Term<'a>,
    unit: Variant<'a>,
}

type State<'i, 'a> = Subsumption<'i, 'a, UnitResolution<'a>>;

impl<'a> Rule<'a> for UnitResolution<'a> {
    type Task = ();
    type Decision = UnitUse<'a>;

    fn discharge(
        state: &mut State<'_, 'a>,
        obligation: Obligation<'a>,
        search: &mut RuleSearch<'a, Self>,
    ) -> bool {
        let mut indices = search.budget.limit(0..state.rule.units.len());
        indices.any(|index| try_unit(state, obligation, state.rule.units[index], search))
    }
}

/// Whether the search succeeds if `unit` discharges the obligation.
fn try_unit<'a>(
    state: &mut State<'_, 'a>,
    obligation: Obligation<'a>,
    unit: Unit<'a>,
    search: &mut RuleSearch<'a, UnitResolution<'a>>,
) -> bool {
    let complement = obligation.complement;
    let own = complement.as_literal();
    let other = unit.complement.as_literal();
    if own.is_positive == other.is_positive || own.atom.head != other.atom.head {
        return false;
    }
    orientations(own.atom).iter().any(|&swap| {
        search.attempt(state, |state, _| {
            let unit = state.variant(unit.premise);
            state.decisions.push(UnitUse { complement, unit });
            let own = (own.atom, obligation.bank);
            state
                .unifier
                .unify_atoms(own, (other.atom, unit.bank), swap)
        })
    })
}

fn resolve_units<'a>(inference: Inference<'_, 'a>) -> Option<Proof<'a>> {
    let premises = inference.premises;
    let open: Vec<Vec<Term<'a>>> = premises
        .iter()
        .map(|&premise| inference.open_complements(premise).collect())
        .collect();
    // The main premise is the first of those with the most open complements.
    let indices = 0..premises.len();
    let main_index = indices.rev().max_by_key(|&index| open[index].len())?;
    let mut units = Vec::new();
    for (index, &premise) in premises.iter().enumerate() {
        if index != main_index
            && let [complement] = open[index][..]
        {
            units.push(Unit {
                premise,
                complement,
            });
        }
    }
    let rule = UnitResolution { units };
    let mut state = Subsumption::new(inference.assumptions, inference.budget, rule);
    let main = state.add(inference, premises[main_index], None);
    state.search()?;
    build_refutation(inference.proofs, &mut state, main)
}

/// A negative unit proves the negation that the main premise asks for, so it goes inside that
/// premise. A positive unit only refutes the negation of its atom, so it goes around it.
fn build_refutation<'a>(
    proofs: &Proofs<'a>,
    state: &mut State<'_, 'a>,
    main: Variant<'a>,
) -> Option<Proof<'a>> {
    let mut positive_units = Vec::new();
    let mut refutation = state.apply(proofs, main, |state, open| {
        let mut uses = state.decisions.iter();
        let unit = uses.find(|used| used.complement == open.complement)?.unit;
        let Some(atom) = open.instance.negated() else {
            positive_units.push((unit, open.instance));
            return Some(proofs.hypothesis(open.instance));
        };
        let conflict = contradict_unit(proofs, state, unit, atom)?;
        Some(proofs.assume(&[atom], conflict))
    })?;
    for (unit, atom) in positive_units {
        let negation = proofs.assume(&[atom], refutation);
        let conflict = contradict_unit(proofs, state, unit, negation.conclusion)?;
        refutation = proofs.have(negation, conflict);
    }
    Some(refutation)
}

/// Falsum from a unit and a `hypothesis` that is its open complement, either way round.
fn contradict_unit<'a>(
    proofs: &Proofs<'a>,
    state: &mut State<'_, 'a>,
    unit: Variant<'a>,
    hypothesis: Term<'a>,
) -> Option<Proof<'a>> {
    state.apply(proofs, unit, |_, open| {
        Some(proofs.orient(proofs.hypothesis(hypothesis), open.instance))
    })
}

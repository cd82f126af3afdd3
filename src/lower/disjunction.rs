//! Lemmas that pass several operands of a long disjunction at once, for any formulas. Without them
//! a target that needs types would be told the rest of the disjunction at each operand.
//!
//! With two operands, of which the second is a negation, the lemma would be:
//!
//! ```text
//! or_pn : ! [A, B, R] : (A | ~B | R => ~A => B => ~R => $false)
//! ```

use super::lemma::Signs;
use crate::kernel::{Head, Proof, Rule, Term};
use crate::limits::output::OPERANDS_PER_CASE_LEMMA;
use crate::logic::Proofs;
use rustc_hash::FxHashMap;

/// The parts of a proof by the two cases of `A | B`.
#[derive(Clone, Copy)]
struct Cases<'a> {
    disjunction: Proof<'a>,
    /// A proof of `~A`.
    first: Proof<'a>,
    /// A proof of `~B`.
    second: Proof<'a>,
}

impl<'a> Cases<'a> {
    fn of(proof: Proof<'a>) -> Option<Self> {
        let (Rule::Apply, &[expansion, first, second]) = (proof.rule, proof.premises) else {
            return None;
        };
        let (Rule::Expand, &[disjunction]) = (expansion.rule, expansion.premises) else {
            return None;
        };
        (disjunction.conclusion.head == Head::Or).then_some(Self {
            disjunction,
            first,
            second,
        })
    }

    /// The cases, if the proof assumes a disjunction and goes straight to them.
    fn of_assumed(proof: Proof<'a>) -> Option<Self> {
        let cases = Self::of(under_one_hypothesis(proof)?)?;
        is_hypothesis_of(cases.disjunction, proof).then_some(cases)
    }
}

/// The body of a proof that assumes just one formula.
fn under_one_hypothesis(proof: Proof<'_>) -> Option<Proof<'_>> {
    match (proof.rule, proof.premises) {
        (Rule::Assume(1), &[body]) => Some(body),
        _ => None,
    }
}

/// Whether `proof` is the hypothesis that `assumption` brings into scope.
fn is_hypothesis_of<'a>(proof: Proof<'a>, assumption: Proof<'a>) -> bool {
    proof.rule == Rule::Hypothesis && proof.conclusion == assumption.conclusion.antecedent()
}

/// If the case is a negation `~A` that is refuted by citing `A`: that citation.
fn cited_against(case: Proof<'_>) -> Option<Proof<'_>> {
    let body = under_one_hypothesis(case)?;
    let (Rule::Apply, &[negation, cited]) = (body.rule, body.premises) else {
        return None;
    };
    let is_refutation = is_hypothesis_of(negation, case) && body.conclusion.is_false();
    (is_refutation && cited.premises.is_empty()).then_some(cited)
}

/// For each disjunction, how often `proof` uses it as a hypothesis other than right where it is
/// assumed. A lemma does not bind the tails of the disjunction that it passes, so they must have no
/// such use.
pub(super) fn distant_uses(proof: Proof<'_>) -> FxHashMap<Term<'_>, i64> {
    let mut uses = FxHashMap::default();
    proof.visit(&mut |node| {
        if node.rule == Rule::Hypothesis && node.conclusion.head == Head::Or {
            *uses.entry(node.conclusion).or_default() += 1;
        } else if let Some(cases) = Cases::of_assumed(node) {
            *uses.entry(cases.disjunction.conclusion).or_default() -= 1;
        }
    });
    uses
}

/// A proof by cases, as one of the lemmas and its arguments.
pub(super) struct CaseLemmaUse<'a> {
    pub signs: Signs,
    /// Each operand, without its negation if it counts as one, and then the rest of the
    /// disjunction.
    pub formulas: Vec<Term<'a>>,
    /// The proof of the disjunction, one against each operand, and one against the rest.
    pub premises: Vec<Proof<'a>>,
}

impl<'a> CaseLemmaUse<'a> {
    /// None unless the proof goes through enough cases in a row.
    pub fn of(proof: Proof<'a>, distant_uses: &FxHashMap<Term<'a>, i64>) -> Option<Self> {
        let next = |outer: &Cases<'a>| {
            let inner = Cases::of_assumed(outer.second)?;
            (distant_uses.get(&inner.disjunction.conclusion) == Some(&0)).then_some(inner)
        };
        let outermost = Cases::of(proof)?;
        let chain: Vec<Cases<'a>> = std::iter::successors(Some(outermost), next)
            .take(OPERANDS_PER_CASE_LEMMA)
            .collect();
        let innermost = chain.get(OPERANDS_PER_CASE_LEMMA - 1)?;

        let mut signs = [false; OPERANDS_PER_CASE_LEMMA];
        let mut formulas = Vec::new();
        let mut premises = vec![outermost.disjunction];
        for (is_negation, cases) in signs.iter_mut().zip(&chain) {
            if let Some(cited) = cited_against(cases.first) {
                *is_negation = true;
                formulas.push(cited.conclusion);
                premises.push(cited);
            } else {
                formulas.push(cases.disjunction.conclusion.left());
                premises.push(cases.first);
            }
        }
        formulas.push(innermost.disjunction.conclusion.right());
        premises.push(innermost.second);
        Some(Self {
            signs,
            formulas,
            premises,
        })
    }
}

/// The proof of the lemma for these signs. It is built from the last operand to the first.
pub(super) fn prove_case_lemma<'a>(proofs: &Proofs<'a>, signs: Signs) -> Proof<'a> {
    let formula_var = |number| proofs.var(number as u32, proofs.constant(Head::Prop));
    let vars: [Term<'a>; OPERANDS_PER_CASE_LEMMA + 1] = std::array::from_fn(formula_var);
    let [operand_vars @ .., rest] = vars;

    let not_rest = proofs.not(rest);
    let mut hypotheses = vec![not_rest];
    // The disjunction so far, a proof of falsum under it, and so a proof of its negation.
    let mut disjunction = rest;
    let mut falsum = None;
    let mut refutation = proofs.hypothesis(not_rest);
    for (var, is_negation) in operand_vars.into_iter().zip(signs).rev() {
        let negation = proofs.not(var);
        let (operand, complement) = if is_negation {
            (negation, var)
        } else {
            (var, negation)
        };
        let given = proofs.hypothesis(complement);
        let case = if is_negation {
            proofs.assume(&[operand], proofs.contradict(given))
        } else {
            given
        };
        disjunction = proofs.make(Head::Or, &[operand, disjunction]);
        let by_cases = proofs.eliminate(proofs.hypothesis(disjunction), &[case, refutation]);
        refutation = proofs.assume(&[disjunction], by_cases);
        falsum = Some(by_cases);
        hypotheses.push(complement);
    }
    hypotheses.push(disjunction);
    hypotheses.reverse();
    let body = proofs.assume(&hypotheses, falsum.expect("there is an operand"));
    proofs.fix(&vars, body, proofs.forall(&vars, body.conclusion))
}

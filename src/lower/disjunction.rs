//! Lemmas that pass several operands of a long disjunction at once, for any formulas.
//! Without them a target that needs types would be told the rest of the disjunction at each operand.

use super::command::Lemma;
use super::formula::Builder;
use crate::backends::lpi;
use crate::gate::Translate;
use crate::kernel::{Head, Proof, Rule, Term};
use crate::logic::Proofs;
use rustc_hash::FxHashMap;

/// The operands that one lemma passes.
const OPERANDS: usize = 8;

/// Which of them are negations, and come with a proof of what they deny.
pub(super) type Signs = [bool; OPERANDS];

/// If the proof is by the two cases of a disjunction: the proof of that, and the refutation of each case.
fn cases(proof: Proof<'_>) -> Option<[Proof<'_>; 3]> {
    let (Rule::Apply, &[expansion, first, second]) = (proof.rule, proof.premises) else {
        return None;
    };
    let disjunction = *expansion
        .premises
        .first()
        .filter(|_| expansion.rule == Rule::Expand)?;
    (disjunction.conclusion.head == Head::Or).then_some([disjunction, first, second])
}

/// The same if the proof assumes a disjunction, and goes straight to its cases.
fn cases_of_assumed(proof: Proof<'_>) -> Option<[Proof<'_>; 3]> {
    let inner = cases(
        *proof
            .premises
            .first()
            .filter(|_| proof.rule == Rule::Assume(1))?,
    )?;
    (inner[0].rule == Rule::Hypothesis && inner[0].conclusion == proof.conclusion.args[0])
        .then_some(inner)
}

/// If the case is a negation that is refuted by citing what it denies: that citation.
fn denied(case: Proof<'_>) -> Option<Proof<'_>> {
    let body = *case
        .premises
        .first()
        .filter(|_| case.rule == Rule::Assume(1))?;
    let (Rule::Apply, &[negation, cited]) = (body.rule, body.premises) else {
        return None;
    };
    let is_own =
        negation.rule == Rule::Hypothesis && negation.conclusion == case.conclusion.args[0];
    (is_own && cited.premises.is_empty() && body.conclusion.is_false()).then_some(cited)
}

/// For each disjunction, how often `proof` uses it as a hypothesis other than right where it is assumed.
pub(super) fn distant_uses(proof: Proof<'_>) -> FxHashMap<Term<'_>, i64> {
    let mut uses = FxHashMap::default();
    proof.visit(&mut |node| {
        if node.rule == Rule::Hypothesis && node.conclusion.head == Head::Or {
            *uses.entry(node.conclusion).or_default() += 1;
        } else if let Some([disjunction, ..]) = cases_of_assumed(node) {
            *uses.entry(disjunction.conclusion).or_default() -= 1;
        }
    });
    uses
}

impl<'t, 'a, 'n: 't> Builder<'_, 't, '_, 'a, 'n> {
    /// The proof by one of the lemmas, if it goes through enough cases in a row.
    pub fn by_cases(&mut self, proof: Proof<'a>) -> Option<lpi::Term<'t>> {
        let uses = self.distant_uses.as_ref()?;
        let next = |&[.., rest]: &[Proof<'a>; 3]| {
            cases_of_assumed(rest)
                .filter(|[disjunction, ..]| uses.get(&disjunction.conclusion) == Some(&0))
        };
        let links = Vec::from_iter(std::iter::successors(cases(proof), next).take(OPERANDS));
        let &[last, _, rest] = links.get(OPERANDS - 1)?;
        let (mut signs, mut formulas, mut premises) =
            ([false; OPERANDS], Vec::new(), vec![links[0][0]]);
        for (is_negation, &[disjunction, case, _]) in signs.iter_mut().zip(&links) {
            let cited = denied(case);
            *is_negation = cited.is_some();
            formulas.push(cited.map_or(disjunction.conclusion.args[0], |cited| cited.conclusion));
            premises.push(cited.unwrap_or(case));
        }
        formulas.push(last.conclusion.args[1]);
        premises.push(rest);
        let lemma = self.lemma(Lemma::Cases(signs), |builder| {
            builder.in_full(|builder| builder.typed(generic(builder.lowerer.proofs, signs)))
        });
        let instance = self.applied(lemma, &formulas);
        Some(self.given(instance, &premises))
    }
}

/// The proof of a lemma.
fn generic<'a>(proofs: &Proofs<'a>, signs: Signs) -> Proof<'a> {
    let vars =
        Vec::from_iter((0..=OPERANDS as u32).map(|at| proofs.var(at, proofs.constant(Head::Prop))));
    let mut hypotheses = vec![proofs.not(vars[OPERANDS])];
    let mut refutation = proofs.hypothesis(hypotheses[0]);
    for (&var, is_negation) in vars.iter().zip(signs).rev() {
        let (operand, complement) = if is_negation {
            (proofs.not(var), var)
        } else {
            (var, proofs.not(var))
        };
        let given = proofs.hypothesis(complement);
        let case = if is_negation {
            proofs.assume(&[operand], proofs.contradict(given))
        } else {
            given
        };
        let disjunction = proofs.make(Head::Or, &[operand, refutation.conclusion.args[0]]);
        refutation = proofs.assume(
            &[disjunction],
            proofs.eliminate(proofs.hypothesis(disjunction), &[case, refutation]),
        );
        hypotheses.push(complement);
    }
    hypotheses.push(refutation.conclusion.args[0]);
    hypotheses.reverse();
    let body = proofs.assume(&hypotheses, refutation.premises[0]);
    proofs.fix(&vars, body, proofs.forall(&vars, body.conclusion))
}

//! Shows two functions equal because they agree at every point, and two formulas because each
//! implies the other.

use super::rewrite::{Chain, Rewrite};
use super::sugar::is_sugar;
use super::walk::Walk;
use crate::kernel::{Head, Proof, Term, Terms};
use crate::limits::formulas::LARGEST_REPEATED_PROOF;
use crate::logic::{at_point, boolean_meaning, pointwise};

impl<'a> Walk<'_, 'a> {
    /// Compares two functions at a new variable. One has to be a λ, or that would only make the
    /// terms larger.
    pub(super) fn by_functional_extensionality(
        &mut self,
        from: Term<'a>,
        to: Term<'a>,
        equations: &[Proof<'a>],
    ) -> Option<Chain<'a>> {
        let proofs = self.proofs;
        let equation = proofs.equation(from, to);
        let agreement = pointwise(proofs, equation)?;
        if from.head != Head::Lambda && to.head != Head::Lambda {
            return None;
        }
        let point = self.variables.fresh(agreement.bound_sort());
        // An equation between functions may be needed at the point, too.
        let mut at_hand = equations.to_vec();
        for &given in equations {
            let sort = given.conclusion.equated_sort();
            if sort.head == Head::Arrow && sort.domain() == point.var_sort() {
                at_hand.push(at_point(proofs, given, point));
            }
        }
        let [left, right] = [from, to].map(|function| proofs.contracted(function, &[point]));
        let equal_values = self.equate(proofs.equation(left, right), &at_hand)?;
        let instance = proofs.convert(equal_values, proofs.open(agreement, &[point]));
        let everywhere = proofs.fix(&[point], instance, agreement);
        let proof = self.extension.facts.equal_functions(equation, everywhere);
        Some(vec![Rewrite::at_root(proofs, proof)])
    }

    /// Has the walk prove that each formula implies the other.
    pub(super) fn by_propositional_extensionality(
        &mut self,
        from: Term<'a>,
        to: Term<'a>,
    ) -> Option<Chain<'a>> {
        let proofs = self.proofs;
        if proofs.sort_of(from).head != Head::Prop {
            return None;
        }
        // For two atoms the walk would only come back here, unless they are equations, which it may
        // flip.
        let are_equations = from.is_equation() && to.is_equation();
        if !are_equations && is_plain_atom(proofs, from) && is_plain_atom(proofs, to) {
            return None;
        }
        let equation = proofs.equation(from, to);
        let vars = Term::free_vars([from, to]);
        let proof = match self.cite_equation(equation, &vars) {
            Some(citation) => citation,
            None => self.prove_equal_formulas(equation, &vars)?,
        };
        Some(vec![Rewrite::at_root(proofs, proof)])
    }

    /// The equation from an earlier lemma, which states it either way round for all its `vars`.
    fn cite_equation(&self, equation: Term<'a>, vars: &[Term<'a>]) -> Option<Proof<'a>> {
        let proofs = self.proofs;
        let facts = &self.extension.facts;
        let mut spellings = proofs.orientations(equation);
        let lemma = spellings.find_map(|spelling| facts.find(proofs.forall(vars, spelling)))?;
        Some(proofs.orient(proofs.specialise(lemma, vars), equation))
    }

    /// Each direction has the proofs for all that is nested in the formulas, so a large proof
    /// becomes a lemma.
    fn prove_equal_formulas(&mut self, equation: Term<'a>, vars: &[Term<'a>]) -> Option<Proof<'a>> {
        let [left, right] = equation.sides();
        let forward = self.prove_implication(left, right)?;
        let backward = self.prove_implication(right, left)?;
        let facts = &mut self.extension.facts;
        let proof = facts.equal_formulas(forward, backward);
        if proof.size() > LARGEST_REPEATED_PROOF {
            return Some(facts.tautology(vars, equation, |_| proof, |var| var));
        }
        Some(proof)
    }

    fn prove_implication(
        &mut self,
        antecedent: Term<'a>,
        consequent: Term<'a>,
    ) -> Option<Proof<'a>> {
        let proofs = self.proofs;
        let refutation = self.without_skolems(|walk| match (antecedent.head, consequent.head) {
            (Head::True, _) => walk.refute_alone(proofs.not(consequent)).ok(),
            (_, Head::False) => walk.refute_alone(antecedent).ok(),
            _ => walk.clash([antecedent, proofs.not(consequent)]),
        })?;
        Some(proofs.assume(
            &[antecedent],
            proofs.by_contradiction(consequent, refutation),
        ))
    }
}

/// Whether the formula is an atom in which the walk finds nothing to take apart.
fn is_plain_atom<'a>(terms: &Terms<'a>, formula: Term<'a>) -> bool {
    formula.is_literal()
        && formula.is_positive()
        && boolean_meaning(terms, formula).is_none()
        && !is_sugar(terms, formula)
}

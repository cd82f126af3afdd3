//! The steps that the proofs of this folder are made of.

use crate::elab::arithmetic::Library;
use crate::elab::methods::goal::{Goal, Premise};
use crate::elab::methods::smt::{Subterms, solve};
use crate::elab::search::{Budget, Variables};
use crate::elab::symbols::Extension;
use crate::kernel::{DataFact, Head, Proof, Term, TheoryAxiom};
use crate::logic::Proofs;
use crate::stack::deeper;

pub(crate) struct Reasoner<'r, 'a> {
    pub(super) proofs: &'a Proofs<'a>,
    pub(super) extension: &'r mut Extension<'a>,
    library: &'r mut Library<'a>,
    pub(super) variables: &'r Variables<'a>,
    pub(super) budget: Budget<'a>,
    /// What the solver is told about subterms.
    pub(super) subterms: Vec<Subterms<'a>>,
}

/// Proves a formula of a constructor's application, given it of the fields of the same sort.
pub(super) type CaseProver<'c, 'a, R> =
    &'c mut dyn FnMut(&mut R, Term<'a>, &[Proof<'a>]) -> Option<Proof<'a>>;

impl<'r, 'a> Reasoner<'r, 'a> {
    pub fn new(
        extension: &'r mut Extension<'a>,
        library: &'r mut Library<'a>,
        variables: &'r Variables<'a>,
        budget: Budget<'a>,
    ) -> Self {
        Self {
            proofs: extension.proofs,
            extension,
            library,
            variables,
            budget,
            subterms: Vec::new(),
        }
    }

    pub(super) fn solve(&mut self, goal: &Goal<'a>) -> Option<Proof<'a>> {
        solve(
            goal,
            &self.subterms,
            self.extension,
            self.library,
            self.variables,
            self.budget,
        )
    }

    /// A proof of the formula by the theory solver.
    pub(super) fn ground(
        &mut self,
        premises: &[Proof<'a>],
        formula: Term<'a>,
    ) -> Option<Proof<'a>> {
        premises
            .iter()
            .copied()
            .find(|premise| premise.conclusion == formula)
            .or_else(|| {
                self.solve(&Goal::of(
                    premises
                        .iter()
                        .map(|&proof| Premise {
                            proof,
                            clause: None,
                        })
                        .collect(),
                    formula,
                ))
            })
    }

    pub(super) fn fresh(&self, sorts: impl IntoIterator<Item = Term<'a>>) -> Vec<Term<'a>> {
        sorts
            .into_iter()
            .map(|sort| self.variables.fresh(sort))
            .collect()
    }

    /// For all `vars`, the `hypotheses` imply what `body` proves from them.
    pub(super) fn generalised(
        &self,
        vars: &[Term<'a>],
        hypotheses: &[Term<'a>],
        body: Proof<'a>,
    ) -> Proof<'a> {
        let implication = self.proofs.assume(hypotheses, body);
        self.proofs.fix(
            vars,
            implication,
            self.proofs.forall(vars, implication.conclusion),
        )
    }

    /// Applies a principle at a λ to proofs of its antecedents, which may differ from those by β and definitions.
    pub(super) fn discharge(&self, principle: Proof<'a>, cases: &[Proof<'a>]) -> Proof<'a> {
        let antecedents = principle.conclusion.leading(Head::Imp).zip(cases);
        self.proofs.apply(
            principle,
            &Vec::from_iter(
                antecedents.map(|(antecedent, &case)| self.proofs.convert(case, antecedent)),
            ),
        )
    }

    /// Proves the formula, by structural induction on its variable `var`.
    pub(super) fn induct(
        &mut self,
        var: Term<'a>,
        formula: Term<'a>,
        case: CaseProver<'_, 'a, Self>,
    ) -> Option<Proof<'a>> {
        let (proofs, sort) = (self.proofs, var.args[0]);
        let datatype = proofs.datatype(sort)?;
        let principle = self
            .extension
            .facts
            .theory_axiom(TheoryAxiom::Data(datatype, DataFact::Induction))?;
        let cases = (0..datatype.constructors).map(|at| {
            self.budget.charge(1)?;
            let fields = self.fresh(proofs.field_sorts(sort, at));
            let smaller = fields
                .iter()
                .filter(|field| field.args[0] == sort)
                .map(|&field| proofs.replace(formula, var, field));
            let hypotheses: Vec<Term<'a>> = smaller.collect();
            let given = Vec::from_iter(
                hypotheses
                    .iter()
                    .map(|&hypothesis| proofs.hypothesis(hypothesis)),
            );
            let proof = deeper(|| case(self, proofs.constructed(sort, at, &fields), &given))?;
            Some(self.generalised(&fields, &hypotheses, proof))
        });
        let cases = cases.collect::<Option<Vec<_>>>()?;
        let all = self.discharge(
            proofs.specialise(
                principle,
                &[sort.args, &[proofs.lambda(&[var], formula)]].concat(),
            ),
            &cases,
        );
        Some(proofs.convert(proofs.specialise(all, &[var]), formula))
    }

    /// Cites the formula, for all its `vars`. It is proved first if it is new.
    pub(super) fn lemma(
        &mut self,
        vars: &[Term<'a>],
        formula: Term<'a>,
        prove: impl FnOnce(&mut Self) -> Option<Proof<'a>>,
    ) -> Option<Proof<'a>> {
        let statement = self.proofs.forall(vars, formula);
        self.extension.facts.find(statement).or_else(|| {
            let proof = self.proofs.convert(prove(self)?, formula);
            Some(
                self.extension
                    .facts
                    .remember(self.proofs.fix(vars, proof, statement)),
            )
        })
    }
}

//! The steps that the proofs of this folder are made of.

use crate::elab::arithmetic::Library;
use crate::elab::methods::goal::{Goal, Premise};
use crate::elab::methods::smt::{Subterms, solve};
use crate::elab::methods::{Context, Failure};
use crate::elab::search::{Budget, Variables};
use crate::elab::symbols::Extension;
use crate::kernel::{DataFact, Head, Proof, Term, TheoryAxiom};
use crate::limits::datatypes::INDUCTION_CASE_WEIGHT;
use crate::logic::Proofs;
use crate::stack::deeper;

/// A method's context, with the lemmas about subterms that have been proved so far.
pub(super) struct Reasoner<'r, 'a> {
    pub proofs: &'a Proofs<'a>,
    pub extension: &'r mut Extension<'a>,
    library: &'r mut Library<'a>,
    pub variables: &'r Variables<'a>,
    pub budget: Budget<'a>,
    /// What the theory solver is told about subterms, for each datatype.
    pub subterms: Vec<Subterms<'a>>,
}

/// Proves one case of an induction. It gets a constructor applied to new variables, and the
/// induction hypothesis for each of those that has the same sort.
type CaseProver<'c, 'a, R> = &'c mut dyn FnMut(&mut R, Term<'a>, &[Proof<'a>]) -> Option<Proof<'a>>;

impl<'r, 'a> Reasoner<'r, 'a> {
    pub fn of(context: &'r mut Context<'_, 'a>) -> Self {
        Self {
            proofs: context.proofs,
            extension: context.extension,
            library: context.library,
            variables: context.variables,
            budget: context.budget,
            subterms: Vec::new(),
        }
    }

    /// The failure of a search that has ended without finding what it `sought`.
    pub fn not_found(&self, sought: &'static str) -> Failure {
        Failure::of_search(self.budget, sought)
    }

    /// Gives the goal to the theory solver.
    pub fn solve(&mut self, goal: &Goal<'a>) -> Option<Proof<'a>> {
        solve(
            goal,
            &self.subterms,
            self.extension,
            self.library,
            self.variables,
            self.budget,
        )
    }

    /// A proof of the formula from the premises, by the theory solver unless it is one of them.
    pub fn by_solver(&mut self, premises: &[Proof<'a>], formula: Term<'a>) -> Option<Proof<'a>> {
        if let Some(&premise) = premises.iter().find(|proof| proof.conclusion == formula) {
            return Some(premise);
        }
        let premises = premises.iter().map(|&proof| Premise {
            proof,
            clause: None,
        });
        self.solve(&Goal::of(premises.collect(), formula))
    }

    /// New variables for the fields of a constructor, which is given by its position.
    pub fn fresh_fields(&self, sort: Term<'a>, constructor: usize) -> Vec<Term<'a>> {
        let sorts = self.proofs.field_sorts(sort, constructor).into_iter();
        sorts.map(|sort| self.variables.fresh(sort)).collect()
    }

    /// For all `vars`, the `hypotheses` imply what `body` proves from them.
    pub fn generalised(
        &self,
        vars: &[Term<'a>],
        hypotheses: &[Term<'a>],
        body: Proof<'a>,
    ) -> Proof<'a> {
        let implication = self.proofs.assume(hypotheses, body);
        let statement = self.proofs.forall(vars, implication.conclusion);
        self.proofs.fix(vars, implication, statement)
    }

    /// Applies an induction principle to proofs of its cases, which may differ from those by β and
    /// definitions.
    pub fn discharge(&self, principle: Proof<'a>, cases: &[Proof<'a>]) -> Proof<'a> {
        let antecedents = principle.conclusion.leading(Head::Imp);
        let arguments: Vec<Proof<'a>> = antecedents
            .zip(cases)
            .map(|(antecedent, &case)| self.proofs.convert(case, antecedent))
            .collect();
        self.proofs.apply(principle, &arguments)
    }

    /// Proves the formula, by structural induction on its variable `var`.
    pub fn induct(
        &mut self,
        var: Term<'a>,
        formula: Term<'a>,
        prove_case: CaseProver<'_, 'a, Self>,
    ) -> Option<Proof<'a>> {
        let proofs = self.proofs;
        let sort = var.var_sort();
        let datatype = proofs.datatype(sort)?;
        let axiom = TheoryAxiom::Data(datatype, DataFact::Induction);
        let axiom = self.extension.facts.theory_axiom(axiom)?;

        let mut cases = Vec::new();
        for constructor in 0..datatype.constructors {
            self.budget.charge(INDUCTION_CASE_WEIGHT)?;
            let fields = self.fresh_fields(sort, constructor);
            let hypotheses: Vec<Term<'a>> = fields
                .iter()
                .filter(|field| field.var_sort() == sort)
                .map(|&field| proofs.replace(formula, var, field))
                .collect();
            let assumed: Vec<Proof<'a>> = hypotheses
                .iter()
                .map(|&hypothesis| proofs.hypothesis(hypothesis))
                .collect();
            let value = proofs.constructed(sort, constructor, &fields);
            let proof = deeper(|| prove_case(self, value, &assumed))?;
            cases.push(self.generalised(&fields, &hypotheses, proof));
        }

        let property = proofs.lambda(&[var], formula);
        let principle = proofs.specialise(axiom, &[sort.args, &[property]].concat());
        let for_all = self.discharge(principle, &cases);
        Some(proofs.convert(proofs.specialise(for_all, &[var]), formula))
    }

    /// Cites the formula, for all its `vars`. It is proved first if it is new.
    pub fn lemma(
        &mut self,
        vars: &[Term<'a>],
        formula: Term<'a>,
        prove: impl FnOnce(&mut Self) -> Option<Proof<'a>>,
    ) -> Option<Proof<'a>> {
        let proofs = self.proofs;
        let statement = proofs.forall(vars, formula);
        if let Some(known) = self.extension.facts.find(statement) {
            return Some(known);
        }
        let body = proofs.convert(prove(self)?, formula);
        let proof = proofs.fix(vars, body, statement);
        Some(self.extension.facts.remember(proof))
    }
}

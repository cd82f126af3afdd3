//! Tries the methods on one step, each within its budget. Only a proof that the verifier accepts
//! counts.

use super::arithmetic::Library;
use super::methods::{self, Context, Failure, Goal, Outcome, Resolvents};
use super::search::{Budget, OccurrenceTrees, Variables};
use super::symbols::Extension;
use crate::dialect::{self, FALLBACK, Method};
use crate::graph::Graph;
use crate::kernel::{Justification, Proof, SymbolId, Term, TheoryAxiom, Verifier};
use crate::limits::steps::Allowance;
use crate::logic::{Clause, Equation, Proofs};
use crate::problem::Problem;
use crate::report::{Attempt, Explanation};
use rustc_hash::FxHashSet;
use std::rc::Rc;

/// What is kept from step to step.
pub(super) struct Prover<'a> {
    pub extension: Extension<'a>,
    pub trees: OccurrenceTrees<'a>,
    library: Library<'a>,
    resolvents: Resolvents<'a>,
    verifier: Verifier<'a>,
    /// Gets the attempts at its step.
    pub explanation: Option<Explanation>,
}

pub(super) struct Proved<'a> {
    /// Cites the fact that was added for the goal.
    pub proof: Proof<'a>,
    /// None if it took no search.
    pub method: Option<Method>,
}

/// Each method that was tried, in order, with why it stopped.
pub(super) type Failures = Vec<(Method, Failure)>;

impl<'a> Prover<'a> {
    /// No definition may give a meaning to one of the `input_symbols`.
    pub fn new(
        graph: &Graph<'a>,
        problem: &Problem<'a>,
        input_symbols: FxHashSet<SymbolId>,
        proofs: &'a Proofs<'a>,
    ) -> Self {
        let formulas = graph
            .steps
            .node_weights()
            .filter_map(|step| Some((step.formula?, &*step.binder_numbers)));
        Self {
            extension: Extension::new(proofs, Rc::clone(&problem.vocabulary), input_symbols),
            trees: OccurrenceTrees::new(proofs, formulas),
            library: Library::default(),
            resolvents: Resolvents::default(),
            verifier: Verifier::new(proofs),
            explanation: None,
        }
    }

    /// Tries the rule's own methods, and then those of [`FALLBACK`] with a smaller budget.
    pub fn prove(&mut self, rule: &str, goal: &Goal<'a>) -> Result<Proved<'a>, Failures> {
        if let Some(proof) = self.without_search(goal) {
            let justification = Justification::Proof(proof);
            return Ok(Proved {
                proof: self.extension.facts.add(goal.statement, justification),
                method: None,
            });
        }
        let proofs = self.extension.proofs;
        let mut failures = Failures::new();
        for (method, allowance) in methods_to_try(rule, goal, proofs) {
            match self.attempt(method, goal, Budget::new(proofs, allowance, goal.size())) {
                Ok(proof) => {
                    let method = Some(method);
                    return Ok(Proved { proof, method });
                }
                Err(failure) => failures.push((method, failure)),
            }
        }
        Err(failures)
    }

    /// Cites the goal's fact. If the method finds no proof, nothing has changed.
    pub fn attempt(&mut self, method: Method, goal: &Goal<'a>, budget: Budget<'a>) -> Outcome<'a> {
        let proofs = self.extension.proofs;
        let mark = self.extension.mark();
        let work_before = proofs.work();
        let first_free_variable = goal.clause.map_or(0, Clause::var_limit);
        let mut context = Context {
            proofs,
            extension: &mut self.extension,
            variables: &Variables::from(proofs, first_free_variable),
            budget,
            trees: &mut self.trees,
            library: &mut self.library,
            resolvents: &mut self.resolvents,
        };
        let found = methods::run(method, &mut context, goal);
        let work = proofs.work() - work_before;
        let outcome = found.and_then(|proof| self.verify(goal.statement, proof, mark.facts));
        if outcome.is_err() {
            self.extension.roll_back(mark);
        }
        self.record(format_args!("{method:?}"), work, &outcome);
        outcome
    }

    /// Cites what `build` proves without a search. If that is not accepted, nothing has changed.
    pub fn derive(
        &mut self,
        build: impl FnOnce(&mut Extension<'a>) -> Option<Proof<'a>>,
    ) -> Option<Proof<'a>> {
        let mark = self.extension.mark();
        let built = build(&mut self.extension);
        let cited = built.and_then(|proof| self.verify(proof.conclusion, proof, mark.facts).ok());
        if cited.is_none() {
            self.extension.roll_back(mark);
        }
        cited
    }

    /// Adds an attempt to the explanation, if that is of the current step.
    pub fn record(&mut self, method: impl ToString, work: u64, outcome: &Outcome<'a>) {
        if let Some(explanation) = &mut self.explanation
            && explanation.step == self.extension.facts.step
        {
            explanation.attempts.push(Attempt {
                method: method.to_string(),
                work,
                failure: outcome.as_ref().err().map(Failure::to_string),
            });
        }
    }

    /// The fact that two distinct objects differ, or a premise that says what the goal does.
    /// Vampire takes such a disequation from the conjunction for all pairs, which a script can then
    /// do without.
    fn without_search(&mut self, goal: &Goal<'a>) -> Option<Proof<'a>> {
        let facts = &mut self.extension.facts;
        if let Some(Equation { left, right, .. }) = goal.statement.as_disequation()
            && let Some(proof) = facts.theory_axiom(TheoryAxiom::Objects([left, right]))
        {
            return Some(proof);
        }
        let mut premises = goal.premises.iter().map(|premise| premise.proof);
        premises.find(|proof| proof.conclusion == goal.statement)
    }

    /// Adds the fact, and checks it and the lemmas from `first_new` on.
    fn verify(&mut self, statement: Term<'a>, proof: Proof<'a>, first_new: usize) -> Outcome<'a> {
        let Extension { symbols, facts, .. } = &mut self.extension;
        let cited = facts.add(statement, Justification::Proof(proof));
        for (at, fact) in facts.list.iter().enumerate().skip(first_new) {
            self.verifier
                .fact(&symbols.definitions, &facts.list[..at], fact)
                .map_err(Failure::Rejected)?;
        }
        Ok(cited)
    }
}

/// The rule's own methods, and then those of [`FALLBACK`], without any that cannot help.
fn methods_to_try<'a>(
    rule: &str,
    goal: &Goal<'a>,
    proofs: &Proofs<'a>,
) -> impl Iterator<Item = (Method, Allowance)> {
    let own = dialect::methods_of(rule);
    let is_useful_fallback = move |method: &&Method| match method {
        _ if own.contains(method) => false,
        Method::Theory => proofs.is_higher_order() || goal.has_interpreted_symbol(proofs),
        _ => true,
    };
    let fallbacks = FALLBACK.iter().filter(is_useful_fallback);
    let fallbacks = fallbacks.map(|&method| (method, Allowance::FALLBACK));
    let own = own.iter().map(|&method| (method, Allowance::OWN_METHOD));
    own.chain(fallbacks)
        .filter(|(method, _)| proofs.is_higher_order() || !method.is_higher_order())
}

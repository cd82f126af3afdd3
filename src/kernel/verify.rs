//! The verifier. It searches for nothing: it type checks, substitutes and compares.

use super::conversion::Definitions;
use super::flaw::{Checked, Flaw, Mismatch, Subject};
use super::program::{Fact, Justification, Program};
use super::proof::{Proof, Rule};
use super::rules::{Environment, check_inference};
use super::scope::Scope;
use super::sequent::Sequent;
use super::store::Terms;
use super::term::{SymbolId, Term};
use super::theory::TheoryAxiom;
use super::typing::Typing;
use crate::stack::deeper;
use rustc_hash::FxHashSet;

/// Checks facts and programs. It remembers which terms are well sorted, so it pays to keep one for
/// many facts.
pub(crate) struct Verifier<'a> {
    terms: &'a Terms<'a>,
    typing: Typing<'a>,
    scope: Scope<'a>,
}

impl<'a> Verifier<'a> {
    pub fn new(terms: &'a Terms<'a>) -> Self {
        Self {
            terms,
            typing: Typing::new(terms),
            scope: Scope::default(),
        }
    }

    /// Checks that the program proves the sequent, given its holes.
    pub fn program(&mut self, sequent: &Sequent<'a>, program: &Program<'a>) -> Result<(), Flaw> {
        let terms = self.terms;
        let explain = |mismatch: Mismatch<'a>| mismatch.explain(terms);
        let Program {
            definitions, facts, ..
        } = program;
        for (position, (&symbol, &body)) in definitions.bodies.iter().enumerate() {
            self.definition(definitions, position, symbol, body)
                .map_err(explain)?;
        }
        if let Some(goal) = sequent.goal {
            self.goal(definitions, goal).map_err(explain)?;
        }
        for (position, (fact, is_needed)) in facts.iter().zip(program.needed()).enumerate() {
            // A proof that the script leaves out cannot matter.
            if !is_needed && fact.proof().is_some() {
                continue;
            }
            self.assumption(sequent, definitions, fact)
                .map_err(explain)
                .and_then(|()| self.fact(definitions, &facts[..position], fact))
                .map_err(|flaw| flaw.in_step(fact.step))?;
        }
        let Some(last) = facts.last() else {
            return Err(Flaw::new("the program has no fact".to_owned()));
        };
        Subject::LastFact
            .ensure_equal(last.statement, terms.falsum())
            .map_err(explain)
    }

    /// Checks the definition at `position`, which may only rest on those before it.
    fn definition(
        &mut self,
        definitions: &Definitions<'a>,
        position: usize,
        symbol: SymbolId,
        body: Term<'a>,
    ) -> Checked<'a> {
        let subject = Subject::Definition(symbol);
        let declared = self.terms.symbol(symbol);
        let is_built_in = declared.interpretation.is_built_in();
        subject.ensure(
            body,
            !is_built_in,
            "left out, since the symbol is a theory's",
        )?;
        subject.ensure(body, body.var_limit == 0, "closed")?;
        subject.ensure(body, self.typing.fits(symbol, body), "of the symbol's sort")?;
        let is_well_founded =
            self.uses_only_earlier(definitions, position, declared.sorts().chain([body]));
        subject.ensure(
            body,
            is_well_founded,
            "free of itself and of later definitions",
        )
    }

    fn goal(&mut self, definitions: &Definitions<'a>, goal: Term<'a>) -> Checked<'a> {
        self.closed_formula(Subject::Goal, goal)?;
        self.without_definitions(definitions, Subject::Goal, goal)
    }

    /// Checks that a fact which is assumed of the problem is one that the sequent allows.
    fn assumption(
        &self,
        sequent: &Sequent<'a>,
        definitions: &Definitions<'a>,
        fact: &Fact<'a>,
    ) -> Checked<'a> {
        let statement = fact.statement;
        match fact.justification {
            Justification::Axiom(position) => {
                let Some(axiom) = sequent.axioms.get(position) else {
                    return Err(Subject::Axiom.is_not(statement, "one of the sequent"));
                };
                Subject::Axiom.ensure_equal(statement, axiom.formula)?;
                self.without_definitions(definitions, Subject::Axiom, statement)
            }
            Justification::Supposition => {
                let is_negated_goal = sequent.goal.is_some() && statement.negated() == sequent.goal;
                Subject::Supposition.ensure(statement, is_negated_goal, "the negated goal")
            }
            Justification::Theory(
                TheoryAxiom::Objects(_) | TheoryAxiom::Arguments(..) | TheoryAxiom::Data(..),
            ) => self.without_definitions(definitions, Subject::Statement, statement),
            Justification::Proof(_) | Justification::Theory(_) | Justification::Hole => Ok(()),
        }
    }

    fn closed_formula(&mut self, subject: Subject, formula: Term<'a>) -> Checked<'a> {
        subject.ensure(formula, formula.var_limit == 0, "closed")?;
        subject.ensure(
            formula,
            self.typing.is_formula(formula),
            "a well-sorted formula",
        )
    }

    /// A definition could otherwise change what a formula of the problem says.
    fn without_definitions(
        &self,
        definitions: &Definitions<'a>,
        subject: Subject,
        formula: Term<'a>,
    ) -> Checked<'a> {
        let has_none = self.uses_only_earlier(definitions, 0, [formula]);
        subject.ensure(formula, has_none, "free of defined symbols")
    }

    /// Whether each defined symbol in the terms, or in the types of their symbols, is defined
    /// before `limit`.
    fn uses_only_earlier(
        &self,
        definitions: &Definitions<'a>,
        limit: usize,
        terms: impl IntoIterator<Item = Term<'a>>,
    ) -> bool {
        let mut symbols = FxHashSet::default();
        self.terms.collect_symbols(terms, &mut symbols);
        symbols
            .iter()
            .filter_map(|symbol| definitions.bodies.get_index_of(symbol))
            .all(|position| position < limit)
    }

    /// Checks the statement of a fact, and its proof from the `earlier` ones if it has a proof.
    pub fn fact(
        &mut self,
        definitions: &Definitions<'a>,
        earlier: &[Fact<'a>],
        fact: &Fact<'a>,
    ) -> Result<(), Flaw> {
        self.statement(fact)
            .map_err(|mismatch| mismatch.explain(self.terms))?;
        let environment = Environment {
            definitions,
            facts: earlier,
        };
        match fact.proof() {
            Some(proof) => self.proof(environment, proof),
            None => Ok(()),
        }
    }

    /// Checks that the statement is a closed formula, and the one that its justification gives.
    fn statement(&mut self, fact: &Fact<'a>) -> Checked<'a> {
        let statement = fact.statement;
        self.closed_formula(Subject::Statement, statement)?;
        match fact.justification {
            Justification::Theory(axiom) => match axiom.statement(self.terms) {
                Some(expected) => Subject::Statement.ensure_equal(statement, expected),
                None => Err(Subject::Statement.is_not(statement, "an axiom of a theory")),
            },
            Justification::Proof(proof) => {
                Subject::Conclusion.ensure_equal(proof.conclusion, statement)
            }
            Justification::Axiom(_) | Justification::Supposition | Justification::Hole => Ok(()),
        }
    }

    #[inline]
    fn proof(&mut self, environment: Environment<'_, 'a>, proof: Proof<'a>) -> Result<(), Flaw> {
        match proof.rule {
            Rule::Hypothesis if self.scope.is_assumed(proof.conclusion) => Ok(()),
            Rule::Hypothesis => Err(self.reject(
                proof,
                Subject::Hypothesis.is_not(proof.conclusion, "in scope"),
            )),
            _ => deeper(|| self.inference(environment, proof)),
        }
    }

    /// The premises are checked first, in the scope that the rule gives them.
    fn inference(
        &mut self,
        environment: Environment<'_, 'a>,
        proof: Proof<'a>,
    ) -> Result<(), Flaw> {
        match proof.rule {
            Rule::Assume(_) => self.premises_under_hypotheses(environment, proof)?,
            Rule::Fix(vars) => self.premises_under_variables(environment, proof, vars)?,
            _ => self.premises(environment, proof)?,
        }
        self.last_inference(environment, proof)
    }

    /// Out of line, it keeps the frames of the recursion small.
    #[inline(never)]
    fn last_inference(
        &mut self,
        environment: Environment<'_, 'a>,
        proof: Proof<'a>,
    ) -> Result<(), Flaw> {
        for (position, &term) in proof.terms().iter().enumerate() {
            if !self.scope.covers(term) {
                let subject = match proof.rule {
                    Rule::Rewrite(_) => Subject::Motive,
                    _ => Subject::Value(position),
                };
                return Err(self.reject(proof, subject.is_not(term, "over variables in scope")));
            }
        }
        check_inference(self.terms, &mut self.typing, environment, proof)
            .map_err(|mismatch| self.reject(proof, mismatch))
    }

    fn premises(&mut self, environment: Environment<'_, 'a>, proof: Proof<'a>) -> Result<(), Flaw> {
        for &premise in proof.premises {
            self.proof(environment, premise)?;
        }
        Ok(())
    }

    fn premises_under_hypotheses(
        &mut self,
        environment: Environment<'_, 'a>,
        proof: Proof<'a>,
    ) -> Result<(), Flaw> {
        if let Some(formula) = proof
            .assumed()
            .find(|&formula| !self.typing.is_formula(formula))
        {
            return Err(self.reject(
                proof,
                Subject::Hypothesis.is_not(formula, "a well-sorted formula"),
            ));
        }
        let outer = self.scope.mark();
        for hypothesis in proof.assumed() {
            self.scope.assume(hypothesis);
        }
        let verdict = self.premises(environment, proof);
        self.scope.discharge(outer);
        verdict
    }

    fn premises_under_variables(
        &mut self,
        environment: Environment<'_, 'a>,
        proof: Proof<'a>,
        vars: &[Term<'a>],
    ) -> Result<(), Flaw> {
        if let Err(var) = self.scope.fix(vars, proof.conclusion) {
            return Err(self.reject(proof, Subject::Variable.is_not(var, "a new variable")));
        }
        let verdict = self.premises(environment, proof);
        self.scope.release(vars);
        verdict
    }

    /// The flaw of the last inference of `proof`.
    #[cold]
    fn reject(&self, proof: Proof<'a>, mismatch: Mismatch<'a>) -> Flaw {
        mismatch.explain(self.terms).in_rule(proof.rule)
    }
}

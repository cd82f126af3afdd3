//! The verifier. It searches for nothing: it type checks, substitutes and compares.

use super::conversion::Definitions;
use super::program::{Fact, Justification, Program};
use super::proof::{Proof, Rule};
use super::sequent::Sequent;
use super::store::Terms;
use super::table::TermTable;
use super::term::{Head, SymbolId, Term};
use super::theory::TheoryAxiom;
use super::typing::Typing;
use crate::stack::deeper;
use rustc_hash::FxHashSet;

/// What is wrong with a proof.
pub(crate) type Flaw = &'static str;

fn ensure(holds: bool, flaw: Flaw) -> Result<(), Flaw> {
    if holds { Ok(()) } else { Err(flaw) }
}

pub(crate) struct Verifier<'a> {
    terms: &'a Terms<'a>,
    typing: Typing<'a>,
    /// The hypotheses around the current place, and how many times each is among them.
    hypotheses: Vec<Term<'a>>,
    assumed: TermTable<u32>,
    /// No hypothesis in scope has a variable of this number or above.
    var_limit: u32,
    fixed: TermTable<bool>,
    /// Compound terms whose variables have been found fixed.
    in_scope: FxHashSet<Term<'a>>,
}

/// What a proof may cite and unfold.
#[derive(Clone, Copy)]
struct Environment<'e, 'a> {
    definitions: &'e Definitions<'a>,
    facts: &'e [Fact<'a>],
}

impl<'a> Verifier<'a> {
    pub fn new(terms: &'a Terms<'a>) -> Self {
        let (hypotheses, assumed, fixed, in_scope) = Default::default();
        Self {
            terms,
            typing: Typing::new(terms),
            hypotheses,
            assumed,
            var_limit: 0,
            fixed,
            in_scope,
        }
    }

    /// Checks that the program proves the sequent, given its holes.
    pub fn program(&mut self, sequent: &Sequent<'a>, program: &Program<'a>) -> Result<(), Flaw> {
        let Program {
            definitions, facts, ..
        } = program;
        for (at, (&symbol, &body)) in definitions.bodies.iter().enumerate() {
            let declared = self.terms.symbol(symbol);
            ensure(
                !declared.interpretation.is_built_in(),
                "a symbol of a theory is redefined",
            )?;
            ensure(body.var_limit == 0, "a definition is not closed")?;
            ensure(self.typing.fits(symbol, body), "a definition is ill sorted")?;
            ensure(
                self.defined_before(definitions, body, at, [symbol]),
                "a definition is circular",
            )?;
        }
        let is_free =
            |verifier: &Self, formula| verifier.defined_before(definitions, formula, 0, []);
        ensure(
            sequent
                .goal
                .is_none_or(|goal| goal.var_limit == 0 && self.typing.is_formula(goal)),
            "the goal is not a closed formula",
        )?;
        ensure(
            sequent.goal.is_none_or(|goal| is_free(self, goal)),
            "the goal has a defined symbol",
        )?;
        for (at, (fact, is_needed)) in facts.iter().zip(program.needed()).enumerate() {
            match fact.justification {
                Justification::Axiom(position) => {
                    let axiom = sequent.axioms.get(position).map(|axiom| axiom.formula);
                    ensure(
                        axiom == Some(fact.statement),
                        "an axiom is not the sequent's",
                    )?;
                    ensure(
                        is_free(self, fact.statement),
                        "an axiom has a defined symbol",
                    )?;
                }
                Justification::Supposition => {
                    let is_negated_goal =
                        sequent.goal.is_some() && fact.statement.negated() == sequent.goal;
                    ensure(is_negated_goal, "the supposition is not the negated goal")?;
                }
                Justification::Theory(
                    TheoryAxiom::Objects(_) | TheoryAxiom::Arguments(..) | TheoryAxiom::Data(..),
                ) => {
                    ensure(
                        is_free(self, fact.statement),
                        "a fact about data has a defined symbol",
                    )?;
                }
                Justification::Proof(_) if !is_needed => continue,
                Justification::Proof(_) | Justification::Theory(_) | Justification::Hole => {}
            }
            self.fact(definitions, &facts[..at], fact)?;
        }
        ensure(
            facts.last().is_some_and(|fact| fact.statement.is_false()),
            "the last fact is not falsum",
        )
    }

    /// Whether the defined symbols in the term, in its symbols' types and in those of `owner` come before `limit`.
    fn defined_before(
        &self,
        definitions: &Definitions<'a>,
        term: Term<'a>,
        limit: usize,
        owner: impl IntoIterator<Item = SymbolId>,
    ) -> bool {
        let types = owner
            .into_iter()
            .map(|id| self.terms.symbol(id))
            .flat_map(|symbol| symbol.params.iter().chain([&symbol.result]));
        let mut symbols = FxHashSet::default();
        self.terms
            .collect_symbols(types.copied().chain([term]), &mut symbols);
        symbols.iter().all(|symbol| {
            definitions
                .bodies
                .get_index_of(symbol)
                .is_none_or(|at| at < limit)
        })
    }

    /// Checks the statement of a fact, and its proof from the `earlier` ones if it has a proof.
    pub fn fact(
        &mut self,
        definitions: &Definitions<'a>,
        earlier: &[Fact<'a>],
        fact: &Fact<'a>,
    ) -> Result<(), Flaw> {
        ensure(fact.statement.var_limit == 0, "a statement is not closed")?;
        ensure(
            self.typing.is_formula(fact.statement),
            "a statement is ill sorted",
        )?;
        if let Justification::Theory(principle) = fact.justification {
            return ensure(
                principle.statement(self.terms) == Some(fact.statement),
                "a principle is misstated",
            );
        }
        let Some(proof) = fact.proof() else {
            return Ok(());
        };
        ensure(
            proof.conclusion == fact.statement,
            "a proof concludes something else than its statement",
        )?;
        self.proof(
            Environment {
                definitions,
                facts: earlier,
            },
            proof,
        )
    }

    #[inline]
    fn proof(&mut self, environment: Environment<'_, 'a>, proof: Proof<'a>) -> Result<(), Flaw> {
        match proof.rule {
            Rule::Hypothesis => ensure(
                self.assumed[proof.conclusion] > 0,
                "a hypothesis is not in scope",
            ),
            _ => deeper(|| self.inference(environment, proof)),
        }
    }

    /// The premises are checked first. Their conclusions are then formulas, and each rule keeps that so.
    fn inference(
        &mut self,
        environment: Environment<'_, 'a>,
        proof: Proof<'a>,
    ) -> Result<(), Flaw> {
        let premises = |verifier: &mut Self| {
            proof
                .premises
                .iter()
                .try_for_each(|&premise| verifier.proof(environment, premise))
        };
        match proof.rule {
            Rule::Assume(_) => self.assuming(proof, premises)?,
            Rule::Fix(vars) => self.fixing(vars, proof.conclusion, premises)?,
            _ => premises(self)?,
        }
        ensure(
            proof.terms().iter().all(|&term| self.is_in_scope(term)),
            "a variable is not in scope",
        )?;
        ensure(self.follows(environment, proof), "a rule is misapplied")
    }

    fn assuming(
        &mut self,
        proof: Proof<'a>,
        check: impl FnOnce(&mut Self) -> Result<(), Flaw>,
    ) -> Result<(), Flaw> {
        ensure(
            proof
                .assumed()
                .all(|formula| self.typing.is_formula(formula)),
            "a hypothesis is ill sorted",
        )?;
        let (outer, outer_limit) = (self.hypotheses.len(), self.var_limit);
        for hypothesis in proof.assumed() {
            self.assumed[hypothesis] += 1;
            self.hypotheses.push(hypothesis);
            self.var_limit = self.var_limit.max(hypothesis.var_limit);
        }
        let verdict = check(self);
        self.hypotheses
            .drain(outer..)
            .for_each(|hypothesis| self.assumed[hypothesis] -= 1);
        self.var_limit = outer_limit;
        verdict
    }

    fn fixing(
        &mut self,
        vars: &[Term<'a>],
        conclusion: Term<'a>,
        check: impl FnOnce(&mut Self) -> Result<(), Flaw>,
    ) -> Result<(), Flaw> {
        let is_new = |&&var: &&Term<'a>| {
            let is_constrained = var.var_limit <= self.var_limit
                && self
                    .hypotheses
                    .iter()
                    .any(|hypothesis| hypothesis.contains(var));
            var.is_var()
                && !is_constrained
                && !conclusion.contains(var)
                && !std::mem::replace(&mut self.fixed[var], true)
        };
        let new = vars.iter().take_while(is_new).count();
        let verdict = ensure(new == vars.len(), "a variable is not new").and_then(|()| check(self));
        vars[..new].iter().for_each(|&var| self.fixed[var] = false);
        self.in_scope = FxHashSet::default();
        verdict
    }

    fn is_in_scope(&mut self, term: Term<'a>) -> bool {
        if term.var_limit == 0 || term.is_var() {
            return term.var_limit == 0 || self.fixed[term];
        }
        let is_large = term.size > 8;
        is_large && self.in_scope.contains(&term)
            || term.descend(|| term.args.iter().all(|&arg| self.is_in_scope(arg)))
                && (!is_large || self.in_scope.insert(term))
    }

    /// Whether the conclusion follows from those of the premises.
    fn follows(
        &mut self,
        Environment { definitions, facts }: Environment<'_, 'a>,
        proof: Proof<'a>,
    ) -> bool {
        let (terms, goal) = (self.terms, proof.conclusion);
        if let (Rule::Apply, [function, args @ ..]) = (proof.rule, proof.premises) {
            let antecedents = function.conclusion.leading(Head::Imp).take(args.len());
            return antecedents.eq(args.iter().map(|arg| arg.conclusion))
                && function.conclusion.spine(Head::Imp).nth(args.len()) == Some(goal);
        }
        let premises = match proof.premises {
            [] => (None, None),
            [only] => (Some(only.conclusion), None),
            [first, second] => (Some(first.conclusion), Some(second.conclusion)),
            _ => return false,
        };
        match (proof.rule, premises) {
            (Rule::Fact(cited), (None, _)) => facts
                .get(cited.0)
                .is_some_and(|fact| fact.statement == goal),
            (Rule::Trivial, (None, _)) => goal == terms.constant(Head::True),
            (Rule::Reflexivity, (None, _)) => {
                self.typing.is_formula(goal)
                    && goal.head == Head::Eq
                    && goal.args[1] == goal.args[2]
            }
            (Rule::Assume(count), (Some(body), None)) => {
                goal.spine(Head::Imp).nth(count as usize) == Some(body)
            }
            (Rule::Fix(vars), (Some(body), None)) => {
                self.instance(Head::Forall, goal, vars) == Some(body)
            }
            (Rule::Instantiate(values), (Some(general), None)) => {
                self.instance(Head::Forall, general, values) == Some(goal)
            }
            (Rule::Witness(values), (Some(body), None)) => {
                is_one_block(goal, values.len())
                    && self.instance(Head::Exists, goal, values) == Some(body)
            }
            (Rule::Exhaust(count), (Some(existential), Some(universal))) => {
                is_one_block(existential, count as usize)
                    && terms.no_witness(existential, count as usize) == universal
                    && goal.is_false()
            }
            (Rule::Choose(value), (Some(existential), None)) => {
                self.instance(Head::Exists, existential, &[value]) == Some(goal)
                    && definitions.convertible(
                        terms,
                        value,
                        terms.make(Head::Choice, existential.args),
                    )
            }
            (Rule::Absurd, (Some(premise), None)) => {
                premise.is_false() && self.typing.is_formula(goal)
            }
            (Rule::Classical, (Some(premise), None)) => {
                premise.negated().and_then(Term::negated) == Some(goal)
            }
            (Rule::Pair, (Some(left), Some(right))) => terms.halves(goal) == Some([left, right]),
            (Rule::Disjoin, (Some(premise), None)) => {
                goal.head == Head::Or && terms.expansion(goal) == Some(premise)
            }
            (Rule::Expand, (Some(premise), None)) => terms.expansion(premise) == Some(goal),
            (Rule::Symmetry, (Some(equation), None)) => {
                equation.head == Head::Eq && terms.flipped(equation) == Some(goal)
            }
            (Rule::Rewrite(motive), (Some(equation), Some(before))) => {
                equation.head == Head::Eq
                    && self.typing.is_predicate(equation.args[0], motive)
                    && terms.instantiate(motive, &equation.args[1..2]) == before
                    && terms.instantiate(motive, &equation.args[2..]) == goal
            }
            (Rule::Convert, (Some(premise), None)) => {
                self.typing.is_formula(goal) && definitions.convertible(terms, premise, goal)
            }
            _ => false,
        }
    }

    /// The instance of `quantified`, if it is a formula with the quantifiers and the values have their sorts.
    fn instance(
        &mut self,
        head: Head,
        quantified: Term<'a>,
        values: &[Term<'a>],
    ) -> Option<Term<'a>> {
        let fits = self.typing.is_formula(quantified)
            && self.typing.have_sorts(values, quantified.leading(head));
        fits.then(|| self.terms.open(quantified, values))
    }
}

/// Whether one inference can pass so many quantifiers of `existential`.
fn is_one_block(existential: Term<'_>, count: usize) -> bool {
    match count {
        0 => false,
        1 => existential.head == Head::Exists,
        _ => existential.independent_sorts().nth(count - 1).is_some(),
    }
}

//! Runs one method on one goal.

use super::clausal::{self, Lemma, Refuter};
use super::context::{Context, Goal, Premise};
use super::formula::{Numbering, Template, discover, refute_formula, walk};
use super::ir::Proof;
use super::known::Known;
use super::rules::Method;
use super::saturation::saturate;
use super::tableau::Shape;
use crate::graph::Graph;
use crate::logic::{Clause, Term};
use crate::stack::deeper;
use rustc_hash::{FxHashMap, FxHashSet};

/// The template of each formula that clauses have been traced to.
pub(super) struct Templates<'a> {
    made: FxHashMap<Term<'a>, Template<'a>>,
    binder_numbers: FxHashMap<Term<'a>, Box<[u32]>>,
}

impl<'a> Templates<'a> {
    /// Of steps that differ only in their variables' names, the last is the one that gets clausified.
    pub fn new(graph: &Graph<'a>) -> Self {
        let mut binder_numbers = FxHashMap::default();
        for step in graph.steps.node_weights() {
            let Some(formula) = step.formula else { continue };
            if step.binder_numbers.is_empty() {
                binder_numbers.remove(&formula);
            } else {
                binder_numbers.insert(formula, step.binder_numbers.clone());
            }
        }
        Self { made: FxHashMap::default(), binder_numbers }
    }

    pub fn of(&mut self, context: &Context<'a>, formula: Term<'a>) -> &Template<'a> {
        self.made.entry(formula).or_insert_with(|| {
            let printed = self.binder_numbers.get(&formula).map_or(&[][..], |numbers| numbers);
            Template::new(context.proofs, formula.var_limit, Numbering::new(context.proofs, formula, printed))
        })
    }

    pub fn forget(&mut self, formula: Term<'a>) {
        self.made.remove(&formula);
    }
}

pub(super) struct Prover<'p, 'a> {
    pub context: &'p mut Context<'a>,
    pub templates: &'p mut Templates<'a>,
    pub goal: &'p Goal<'a>,
}

impl<'a> Prover<'_, 'a> {
    pub fn prove(&mut self, method: Method) -> Option<Proof<'a>> {
        self.context.next_var = self.goal.clause.map_or(0, Clause::var_limit);
        match method {
            Method::Instance => self.on_clauses(clausal::instance),
            Method::Resolution => self.on_clauses(clausal::resolve),
            Method::UnitResolution => self.on_clauses(clausal::resolve_units),
            Method::Superposition => self.on_clauses(clausal::superpose),
            Method::InnerRewriting => self.on_clauses(clausal::rewrite_within),
            Method::Normalisation => self.on_clauses(clausal::normalise),
            Method::Propagation => self.on_clauses(clausal::propagate),
            Method::Sat => self.on_clauses(clausal::solve),
            Method::Unfolding => self.clause(|prover, denials| prover.unfolded(denials, false)),
            Method::Clausification => {
                self.clause(|prover, denials| prover.clausified(&Known::new(denials.iter().copied())))
            }
            Method::Splitting => self.clause(|prover, denials| {
                prover.split_and_solve(&Known::new(denials.iter().copied()), prover.lemmas())
            }),
            Method::Walk => walk(self.context, self.goal),
            Method::Clausewise => self.clausewise(false),
            Method::Saturation if self.goal.clause.is_none() => self.clausewise(true),
            Method::Saturation => self.clause(|prover, denials| prover.unfolded(denials, true)),
        }
    }

    fn on_clauses(&mut self, refuter: Refuter<'a>) -> Option<Proof<'a>> {
        self.clause(|prover, denials| {
            let lemmas = prover.lemmas();
            refuter(prover.context, &Known::new(denials.iter().copied()), &lemmas)
        })
    }

    /// Proves the goal, if it is a clause, by refuting its denials.
    fn clause(
        &mut self,
        refute: impl FnOnce(&mut Self, &[Term<'a>]) -> Option<Proof<'a>>,
    ) -> Option<Proof<'a>> {
        let (proofs, clause) = (self.context.proofs, self.goal.clause?);
        let body = proofs.assume(clause.denials, refute(self, clause.denials)?);
        Some(proofs.fix(clause.vars, body, self.goal.statement))
    }

    fn lemmas(&self) -> Vec<Lemma<'a>> {
        self.goal
            .premises
            .iter()
            .filter_map(|&Premise { proof, clause }| Some(Lemma { proof, clause: clause?, floor: 0 }))
            .collect()
    }

    fn refute_formula(&mut self, known: &Known<'a>, proof: Proof<'a>) -> Option<Proof<'a>> {
        let template = self.templates.of(self.context, proof.conclusion);
        refute_formula(self.context, self.goal, known, template, proof)
    }

    /// The clause comes from a premise, or from the formula that one of its literals names.
    fn clausified(&mut self, known: &Known<'a>) -> Option<Proof<'a>> {
        let (proofs, goal) = (self.context.proofs, self.goal);
        goal.premises.iter().find_map(|premise| self.refute_formula(known, premise.proof)).or_else(|| {
            known.literals().find_map(|name| {
                let named = self.context.unfold_literal(goal, name)?;
                self.refute_formula(known, proofs.convert(proofs.hypothesis(name), named))
            })
        })
    }

    /// Falsum from `hypotheses`, with the names among them unfolded and all taken apart.
    fn unfolded(&mut self, hypotheses: &[Term<'a>], saturating: bool) -> Option<Proof<'a>> {
        let (proofs, goal) = (self.context.proofs, self.goal);
        let mut lemmas = self.lemmas();
        // A split that the premise has, too, is only passed on.
        let passed_on: FxHashSet<Term<'a>> = lemmas
            .iter()
            .flat_map(|lemma| lemma.clause.denials)
            .copied()
            .filter(|denial| denial.var_limit == 0)
            .collect();
        let mut opened = Vec::new();
        let left = self.context.open_up(hypotheses, &mut opened, |context, literal| {
            let meaning = context
                .unfold_literal(goal, literal)
                .filter(|_| saturating || !passed_on.contains(&literal))?;
            Some(proofs.convert(proofs.hypothesis(literal), meaning))
        });
        let (literals, formulas): (Vec<Term<'a>>, Vec<Term<'a>>) =
            left.into_iter().partition(|hypothesis| hypothesis.is_literal());
        let known = Known::new(literals);
        let components = formulas.iter().filter_map(|formula| {
            Some((proofs.hypothesis(*formula), *self.context.components.get(formula)?))
        });
        lemmas.extend(components.map(|(proof, clause)| Lemma { proof, clause, floor: 0 }));
        let refutation = clausal::instance(self.context, &known, &lemmas)
            .or_else(|| known.contradiction(proofs))
            .or_else(|| {
                formulas.iter().find_map(|&formula| self.refute_formula(&known, proofs.hypothesis(formula)))
            })
            .or_else(|| self.clausified(&known))
            .or_else(|| {
                saturating.then_some(())?;
                let others = goal
                    .premises
                    .iter()
                    .filter(|premise| premise.clause.is_none())
                    .map(|premise| premise.proof);
                let formulas: Vec<Proof<'a>> =
                    others.chain(formulas.iter().map(|&formula| proofs.hypothesis(formula))).collect();
                saturate(self.context, goal, &known, &lemmas, &formulas)
            })?;
        Some(proofs.close(&opened, refutation))
    }

    /// Proves a conclusion in conjunctive form one clause at a time.
    fn clausewise(&mut self, saturating: bool) -> Option<Proof<'a>> {
        let (proofs, negation) = (self.context.proofs, self.context.proofs.not(self.goal.statement));
        if let Some(premise) = self
            .goal
            .premises
            .first()
            .filter(|_| self.goal.newcomers.iter().any(|&symbol| self.context.is_open(symbol)))
        {
            let mut clauses = Vec::new();
            self.branches(&[negation], &mut |prover, left| {
                clauses.push(Known::new(left.iter().copied().filter(|hypothesis| hypothesis.is_literal())));
                Some(prover.context.proofs.hypothesis(proofs.falsum()))
            })?;
            let template = self.templates.of(self.context, premise.proof.conclusion);
            discover(self.context, template, premise.proof.conclusion, &clauses);
        }
        let refutation = self.branches(&[negation], &mut |prover, left| prover.unfolded(left, saturating))?;
        Some(proofs.by_contradiction(self.goal.statement, refutation))
    }

    /// Takes `hypotheses` apart, splitting on disjunctions, and has `refute` close each branch.
    fn branches(
        &mut self,
        hypotheses: &[Term<'a>],
        refute: &mut dyn FnMut(&mut Self, &[Term<'a>]) -> Option<Proof<'a>>,
    ) -> Option<Proof<'a>> {
        let proofs = self.context.proofs;
        let mut opened = Vec::new();
        let mut left = self.context.open_up(hypotheses, &mut opened, |_, _| None);
        (!self.context.out_of_budget()).then_some(())?;
        let disjunction =
            left.iter().enumerate().find_map(|(at, &hypothesis)| match proofs.shape(hypothesis) {
                Shape::Either(first, second) => Some((at, [first, second])),
                _ => None,
            });
        let refutation = match disjunction {
            None => refute(self, &left)?,
            Some((at, cases)) => {
                let hypothesis = left.remove(at);
                let mut case =
                    |case: Term<'a>| deeper(|| self.branches(&[&left[..], &[case]].concat(), refute));
                proofs.use_either(hypothesis, case(cases[0])?, case(cases[1])?)
            }
        };
        Some(proofs.close(&opened, refutation))
    }
}

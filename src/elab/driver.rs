//! Turns the steps into facts, one after another: new symbols get their meaning, and then the step is
//! proved or left as a hole.

use super::claims::Claims;
use super::holes::{self, Unproved};
use super::leaves::Leaves;
use super::methods::Method;
use super::methods::{Goal, Premise};
use super::prover::{Proved, Prover};
use super::search::{Allowance, Assumptions, Budget};
use super::symbols::{self, Extension, Schedule, UndefinedSplits, Witnesses};
use crate::countermodel::Claim;
use crate::diagnostic::{Diagnostic, Error};
use crate::dialect;
use crate::graph::{Doubt, Graph, Origin, RuleKind, StepId};
use crate::kernel::{FactId, Justification, Proof, Rule, SymbolId};
use crate::problem::Problem;
use crate::report::Report;
use rustc_hash::FxHashSet;

/// Gets each step that no method proves. It may cite a fact that states the goal after all, or say more in the hole.
pub(super) type Remedy<'r, 'a> =
    &'r mut dyn FnMut(&mut Prover<'a>, &mut Unproved<'_, 'a>, &mut Report) -> Option<Proof<'a>>;

pub(super) struct Driver<'d, 'a> {
    graph: &'d Graph<'a>,
    schedule: &'d Schedule,
    problem: &'d Problem<'a>,
    witnesses: Witnesses<'a>,
    /// Few proofs need these.
    conversions: Option<UndefinedSplits<'a>>,
    leaves: Leaves<'d, 'a>,
    prover: &'d mut Prover<'a>,
    remedy: Remedy<'d, 'a>,
    /// Each step so far, as a premise.
    proved: Vec<Option<Premise<'a>>>,
    methods: Vec<Option<Method>>,
    /// The formulas whose clauses have been searched for unannounced symbols.
    recovered: FxHashSet<StepId>,
    /// Each subgoal so far, with the supposition that it is false.
    subgoals: Vec<(StepId, FactId)>,
    /// Whether there is no problem, and some step may rest on its datatypes or defined functions.
    may_lack_declarations: bool,
    report: &'d mut Report,
}

impl<'d, 'a> Driver<'d, 'a> {
    pub fn new(
        (graph, schedule): (&'d Graph<'a>, &'d Schedule),
        problem: &'d Problem<'a>,
        leaves: Leaves<'d, 'a>,
        prover: &'d mut Prover<'a>,
        remedy: Remedy<'d, 'a>,
        report: &'d mut Report,
    ) -> Self {
        Self {
            graph,
            schedule,
            problem,
            witnesses: Witnesses::of(graph, prover.extension.proofs, &schedule.input_symbols),
            conversions: None,
            leaves,
            prover,
            remedy,
            proved: vec![None; schedule.order.len()],
            methods: vec![None; schedule.order.len()],
            recovered: FxHashSet::default(),
            subgoals: Vec::new(),
            may_lack_declarations: !problem.is_given
                && (graph.needs_problem
                    || graph
                        .steps
                        .node_weights()
                        .any(|step| dialect::may_need_datatypes(&step.rule))),
            report,
        }
    }

    /// Cites falsum, which is the last fact. Also gives the method of each step.
    pub fn run(mut self) -> Result<(Option<Proof<'a>>, Vec<Option<Method>>), Error> {
        let refutation = self.graph.refutation;
        for id in self
            .schedule
            .order
            .iter()
            .copied()
            .filter(|&id| id != refutation)
            .chain([refutation])
        {
            self.step(id)?;
        }
        let falsum = self
            .join_subgoals()
            .or(self.proved[refutation.index()].map(|premise| premise.proof));
        Ok((falsum, self.methods))
    }

    fn step(&mut self, id: StepId) -> Result<(), Error> {
        let (step, parents, extension) = (
            &self.graph.steps[id],
            self.graph.parents(id),
            &mut self.prover.extension,
        );
        let proofs = extension.proofs;
        extension.facts.step = proofs.text(&step.name);
        if step.origin.is_input() {
            self.proved[id.index()] =
                self.leaves
                    .prove(id, self.prover, self.report)?
                    .map(|(premise, method)| {
                        self.methods[id.index()] = method;
                        premise
                    });
            return Ok(());
        }
        // Like the conjecture, a subgoal is cited by its negation.
        if let (RuleKind::Subgoal, &[parent]) = (step.kind, &parents[..])
            && self.graph.steps[parent].origin.is_conjecture()
        {
            let (supposition, proof) = extension.facts.suppose(proofs.not(step.as_printed(proofs)));
            self.subgoals.push((id, supposition));
            self.proved[id.index()] = Some(Premise {
                proof,
                clause: None,
            });
            return Ok(());
        }
        if let Some(proof) = self.introduce_symbols(id, &parents)? {
            let proof = self
                .prover
                .extension
                .facts
                .add(proof.conclusion, Justification::Proof(proof));
            self.proved[id.index()] = Some(Premise {
                proof,
                clause: None,
            });
            return Ok(());
        }
        let (mut goal, facts) = (self.goal(id, &parents), &mut self.prover.extension.facts);
        goal.premises.extend(match step.kind {
            RuleKind::Distinctness => {
                self.leaves
                    .distinct_groups(&goal.premises, facts, self.report)
            }
            RuleKind::ChoiceInstance => {
                self.leaves
                    .choice_axioms(goal.statement, facts, self.report)
            }
            _ => Vec::new(),
        });
        let claim = |claims: Claims<'_, 'a>| claims.of_step(id, &goal);
        self.proved[id.index()] = Some(Premise {
            proof: self.prove(id, &goal, claim),
            clause: goal.clause,
        });
        Ok(())
    }

    /// Cites the goal's fact, which may rest on a hole. A countermodel has to refute the `claim`.
    fn prove(
        &mut self,
        id: StepId,
        goal: &Goal<'a>,
        claim: impl FnOnce(Claims<'_, 'a>) -> Result<Claim<'a>, Doubt>,
    ) -> Proof<'a> {
        let rule = &self.graph.steps[id].rule;
        match self.prover.prove(rule, goal) {
            Ok(Proved { proof, method }) => {
                let is_fallback =
                    method.is_some_and(|method| !dialect::methods_of(rule).contains(&method));
                self.report
                    .fallbacks
                    .extend(is_fallback.then(|| rule.clone()));
                self.methods[id.index()] = method;
                proof
            }
            Err(failures) => {
                let reason = holes::reason(self.graph, id, &failures, self.may_lack_declarations);
                let hole = holes::of_step(self.graph, id, &reason, self.may_lack_declarations);
                let claims = Claims {
                    graph: self.graph,
                    schedule: self.schedule,
                    extension: &self.prover.extension,
                    problem: self.problem,
                    may_lack_declarations: self.may_lack_declarations,
                };
                let mut unproved = Unproved::new(goal, claim(claims), hole);
                (self.remedy)(self.prover, &mut unproved, self.report).unwrap_or_else(|| {
                    self.report.holes.push(unproved.hole);
                    holes::assume(
                        goal,
                        self.prover.extension.proofs,
                        &mut self.prover.extension.facts,
                    )
                })
            }
        }
    }

    /// Each refutation proves the subgoal that it denies, and those give the conjecture. None if there is no subgoal.
    fn join_subgoals(&mut self) -> Option<Proof<'a>> {
        let (&(last, _), Extension { proofs, facts, .. }) =
            (self.subgoals.last()?, &mut self.prover.extension);
        let (proofs, denial) = (
            *proofs,
            self.proved[self.graph.parents(last)[0].index()]?.proof,
        );
        self.subgoals
            .iter()
            .for_each(|&(_, supposition)| facts.discharge(supposition));
        facts.step = proofs.text(&self.graph.steps[last].name);
        let ends = self
            .graph
            .steps
            .node_indices()
            .filter(|&id| self.graph.children(id).next().is_none());
        let refutations = ends
            .filter_map(|id| self.proved[id.index()])
            .filter(|end| end.proof.conclusion.is_false());
        let premises = refutations
            .map(|end| facts.cite_again(end.proof))
            .map(|proof| {
                let subgoal = proof
                    .conclusion
                    .negated()
                    .and_then(|denied| denied.negated());
                Premise {
                    proof: subgoal.map_or(proof, |subgoal| {
                        proofs.node(Rule::Classical, &[proof], subgoal)
                    }),
                    clause: None,
                }
            });
        let goal = Goal::of(premises.collect(), denial.conclusion.negated()?);
        let claim = |claims: Claims<'_, 'a>| claims.of_subgoals(&goal);
        let falsum = proofs.apply(denial, &[self.prove(last, &goal, claim)]);
        Some(
            self.prover
                .extension
                .facts
                .add(falsum.conclusion, Justification::Proof(falsum)),
        )
    }

    fn goal(&self, id: StepId, parents: &[StepId]) -> Goal<'a> {
        let (
            step,
            Extension {
                proofs, symbols, ..
            },
        ) = (&self.graph.steps[id], &self.prover.extension);
        let introduced = self.schedule.introduced[id.index()].clone();
        // A new split is not unfolded, so that a step cannot lean on a component that it does not cite.
        let is_name = |&&symbol: &&SymbolId| {
            step.origin == Origin::Inference
                && proofs.is_predicate(symbol)
                && !symbols.is_choice(symbol)
                && !symbols.splits.contains(&symbol)
        };
        let cited = parents
            .iter()
            .chain([&id])
            .flat_map(|&step| self.schedule.defined_by(step));
        let unfoldable = cited
            .chain(introduced.iter().filter(is_name))
            .copied()
            .collect();
        let premises = parents
            .iter()
            .filter_map(|parent| self.proved[parent.index()])
            .collect();
        let record = step
            .record
            .iter()
            .map(|link| link.map(|cited| parents.iter().position(|&parent| parent == cited)))
            .collect();
        Goal {
            statement: step.statement(proofs),
            clause: step.clause,
            premises,
            unfoldable,
            introduced,
            record,
        }
    }

    /// Gives a meaning to the step's new symbols, other than by plain Skolemisation. If nothing is then
    /// left to prove, gives the proof.
    fn introduce_symbols(
        &mut self,
        id: StepId,
        parents: &[StepId],
    ) -> Result<Option<Proof<'a>>, Error> {
        let (
            step,
            Extension {
                proofs, symbols, ..
            },
        ) = (&self.graph.steps[id], &mut self.prover.extension);
        let (defined, introduced) = (
            self.schedule.defined_by(id),
            &self.schedule.introduced[id.index()],
        );
        if step.kind == RuleKind::MatchCase {
            for symbol in defined {
                let cases = self
                    .schedule
                    .cases
                    .get(symbol)
                    .into_iter()
                    .flatten()
                    .filter_map(|&case| self.graph.steps[case].formula);
                symbols::define_match(symbols, proofs, *symbol, cases);
            }
            return Ok(None);
        }
        if step.origin == Origin::Definition {
            for &symbol in defined {
                let Err(reason) = symbols::define(symbols, proofs, step, symbol) else {
                    continue;
                };
                if symbols::announces(step, symbol, proofs) {
                    let message = format!("step {} ({}): {reason}", step.name, step.rule);
                    return Err(Error::Wrong(
                        Diagnostic::new(message).at(step.span, "this definition"),
                    ));
                }
            }
            return Ok(if let &[split] = defined {
                symbols::split_definition(symbols, proofs, step, split)
            } else {
                None
            });
        }
        match parents {
            _ if !introduced.iter().any(|&symbol| symbols.is_fresh(symbol)) => {}
            _ if step.kind == RuleKind::AnswerLiteral => {
                symbols::define_answers(symbols, proofs, introduced)
            }
            _ if step.kind == RuleKind::Witness => introduced
                .iter()
                .for_each(|&symbol| _ = self.witnesses.define(symbols, proofs, symbol)),
            _ if step.kind == RuleKind::SatConversion => {
                let conversions = self
                    .conversions
                    .get_or_insert_with(|| UndefinedSplits::of(self.graph, proofs));
                conversions.define_splits(symbols, proofs, self.graph, id)
            }
            &[parent] if step.clause.is_some() && self.recovered.insert(parent) => {
                self.recover_clauses_of(parent)
            }
            _ => {}
        }
        Ok(None)
    }

    fn recover_clauses_of(&mut self, parent: StepId) {
        let Some(Premise {
            proof,
            clause: None,
        }) = self.proved[parent.index()]
        else {
            return;
        };
        let children = self.graph.children(parent);
        let clauses: Vec<Assumptions<'a>> = children
            .filter_map(|child| self.graph.steps[child].clause.map(Assumptions::of))
            .collect();
        let size = u64::from(proof.conclusion.size) * (1 + clauses.len() as u64 / 8);
        let Prover {
            extension, trees, ..
        } = &mut *self.prover;
        symbols::recover(
            extension,
            &trees.of(proof.conclusion),
            &clauses,
            Budget::new(extension.proofs, Allowance::OWN_METHOD, size),
        );
    }
}

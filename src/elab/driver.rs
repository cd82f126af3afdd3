//! Turns the steps into facts, one after another: new symbols get their meaning, and then the step is
//! proved or left as a hole.

use super::holes;
use super::leaves::Leaves;
use super::methods::{Goal, Premise};
use super::prover::{Proved, Prover};
use super::rules::{self, Method};
use super::search::{Allowance, Assumptions, Budget};
use super::symbols::{self, Extension, Schedule, Witnesses};
use crate::diagnostic::{Diagnostic, Error};
use crate::graph::{Graph, Origin, RuleKind, StepId};
use crate::kernel::{Justification, Program, Proof, Proofs, SymbolId};
use crate::problem::Problem;
use crate::report::Report;
use petgraph::Direction;
use rustc_hash::FxHashSet;

/// Also gives, for each step, the method that proved it, if one was needed and did.
pub(crate) fn elaborate<'a>(
    graph: &mut Graph<'a>,
    problem: &Problem<'a>,
    proofs: &'a Proofs<'a>,
    report: &mut Report,
) -> Result<(Program<'a>, Vec<Option<Method>>), Error> {
    symbols::unflip(graph, proofs);
    let mut leaves = Leaves::find(graph, problem, proofs);
    let schedule = symbols::schedule(graph, leaves.formulas(), proofs)?;
    let mut prover = Prover::new(graph, schedule.input_symbols.clone(), proofs);
    leaves.suppose(&mut prover, report);
    report.steps = schedule.order.len();
    let (proved, methods) = (vec![None; report.steps], vec![None; report.steps]);
    let mut driver = Driver {
        graph,
        schedule: &schedule,
        witnesses: Witnesses::of(graph, proofs, &schedule.input_symbols),
        leaves,
        prover,
        proved,
        methods,
        recovered: FxHashSet::default(),
        may_lack_datatypes: !problem.is_given()
            && graph.steps.node_weights().any(|step| rules::may_need_datatypes(&step.rule)),
        report,
    };
    for id in schedule.order.iter().copied().filter(|&id| id != graph.refutation).chain([graph.refutation]) {
        driver.step(id)?;
    }
    let Extension { symbols, facts, .. } = driver.prover.extension;
    let mut program = Program { definitions: symbols.definitions, facts: facts.list, is_optimised: false };
    if problem.is_given() && driver.report.holes.is_empty() {
        symbols::define_leftovers(&mut program.definitions, problem.symbol_count, proofs);
    }
    Ok((program, driver.methods))
}

/// The same again for a graph that has been proved in full, without the conjuncts that go unused.
/// None if there are few, or if one was needed after all.
pub(crate) fn elaborate_pruned<'a>(
    graph: &mut Graph<'a>,
    problem: &Problem<'a>,
    proofs: &'a Proofs<'a>,
    report: &Report,
) -> Option<Program<'a>> {
    (report.holes.is_empty() && graph.prune(proofs)).then_some(())?;
    let again = &mut Report::default();
    let (program, _) = elaborate(graph, problem, proofs, again).ok()?;
    (again.holes.is_empty() && again.axioms == report.axioms).then_some(program)
}

struct Driver<'d, 'a> {
    graph: &'d Graph<'a>,
    schedule: &'d Schedule,
    witnesses: Witnesses<'a>,
    leaves: Leaves<'d, 'a>,
    prover: Prover<'a>,
    /// Each step so far, as a premise.
    proved: Vec<Option<Premise<'a>>>,
    methods: Vec<Option<Method>>,
    /// The formulas whose clauses have been searched for unannounced symbols.
    recovered: FxHashSet<StepId>,
    /// Whether there is no problem, and some rule of the proof may need its declarations.
    may_lack_datatypes: bool,
    report: &'d mut Report,
}

impl<'a> Driver<'_, 'a> {
    fn step(&mut self, id: StepId) -> Result<(), Error> {
        let (step, parents, extension) =
            (&self.graph.steps[id], self.graph.parents(id), &mut self.prover.extension);
        (extension.facts.step, extension.symbols.objection) = (extension.proofs.text(&step.name), None);
        if step.origin.is_input() {
            self.proved[id.index()] =
                self.leaves.prove(id, &mut self.prover, self.report)?.map(|(premise, method)| {
                    self.methods[id.index()] = method;
                    premise
                });
            return Ok(());
        }
        if let Some(proof) = self.introduce_symbols(id, &parents)? {
            let proof = self.prover.extension.facts.add(proof.conclusion, Justification::Proof(proof));
            self.proved[id.index()] = Some(Premise { proof, clause: None });
            return Ok(());
        }
        let (mut goal, proofs) = (self.goal(id, &parents), self.prover.extension.proofs);
        let facts = &mut self.prover.extension.facts;
        goal.premises.extend(match step.kind {
            RuleKind::Distinctness => self.leaves.distinct_groups(&goal.premises, facts, self.report),
            RuleKind::ChoiceInstance => self.leaves.choice_axioms(goal.statement, facts, self.report),
            _ => Vec::new(),
        });
        let Proved { proof, method } = self.prover.prove(&step.rule, &goal).unwrap_or_else(|failure| {
            self.report.holes.push(holes::of_step(self.graph, id, failure, self.may_lack_datatypes));
            Proved { proof: holes::assume(&goal, proofs, &mut self.prover.extension.facts), method: None }
        });
        let is_fallback = method.is_some_and(|method| !rules::methods(&step.rule).contains(&method));
        self.report.fallbacks.extend(is_fallback.then(|| step.rule.clone()));
        (self.proved[id.index()], self.methods[id.index()]) =
            (Some(Premise { proof, clause: goal.clause }), method);
        Ok(())
    }

    fn goal(&self, id: StepId, parents: &[StepId]) -> Goal<'a> {
        let (step, Extension { proofs, symbols, .. }) = (&self.graph.steps[id], &self.prover.extension);
        let introduced = self.schedule.introduced[id.index()].clone();
        // A new split is not unfolded, so that a step cannot lean on a component that it does not cite.
        let is_name = |&&symbol: &&SymbolId| {
            step.origin == Origin::Inference
                && proofs.is_predicate(symbol)
                && !symbols.is_choice(symbol)
                && !symbols.splits.contains(&symbol)
        };
        let cited = parents.iter().chain([&id]).flat_map(|&step| self.schedule.defined_by(step));
        let unfoldable = cited.chain(introduced.iter().filter(is_name)).copied().collect();
        let premises = parents.iter().filter_map(|parent| self.proved[parent.index()]).collect();
        Goal { statement: step.statement(proofs), clause: step.clause, premises, unfoldable, introduced }
    }

    /// Gives a meaning to the step's new symbols, other than by plain Skolemisation. If nothing is then
    /// left to prove, gives the proof.
    fn introduce_symbols(&mut self, id: StepId, parents: &[StepId]) -> Result<Option<Proof<'a>>, Error> {
        let (step, Extension { proofs, symbols, .. }) = (&self.graph.steps[id], &mut self.prover.extension);
        let (defined, introduced) = (self.schedule.defined_by(id), &self.schedule.introduced[id.index()]);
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
            defined.iter().try_for_each(|&symbol| symbols::define(symbols, proofs, step, symbol)).map_err(
                |objection| {
                    let message = format!("step {} ({}): {objection}", step.name, step.rule);
                    Error::Wrong(Diagnostic::new(message).at(step.span, "this definition"))
                },
            )?;
            return Ok(if let &[split] = defined {
                symbols::split_definition(symbols, proofs, step, split)
            } else {
                None
            });
        }
        match parents {
            _ if !introduced.iter().any(|&symbol| symbols.is_fresh(symbol)) => {}
            _ if step.kind == RuleKind::AnswerLiteral => symbols::define_answers(symbols, proofs, introduced),
            _ if step.kind == RuleKind::Witness => {
                introduced.iter().for_each(|&symbol| _ = self.witnesses.define(symbols, proofs, symbol))
            }
            &[parent] if step.clause.is_some() && self.recovered.insert(parent) => {
                self.recover_clauses_of(parent)
            }
            _ => {}
        }
        Ok(None)
    }

    fn recover_clauses_of(&mut self, parent: StepId) {
        let Some(Premise { proof, clause: None }) = self.proved[parent.index()] else { return };
        let children = self.graph.steps.neighbors_directed(parent, Direction::Outgoing);
        let clauses: Vec<Assumptions<'a>> =
            children.filter_map(|child| self.graph.steps[child].clause.map(Assumptions::of)).collect();
        let size = u64::from(proof.conclusion.size) * (1 + clauses.len() as u64 / 8);
        let Prover { extension, trees, .. } = &mut self.prover;
        symbols::recover(
            extension,
            &trees.of(proof.conclusion),
            &clauses,
            Budget::new(extension.proofs, Allowance::OWN_METHOD, size),
        );
    }
}

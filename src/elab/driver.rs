//! Turns the steps into facts, one after another: new symbols get their meaning, and then the step
//! is proved or left as a hole.

use super::claims::Claims;
use super::common_values::defining_equations;
use super::holes::{self, Unproved};
use super::leaves::Leaves;
use super::methods::{Goal, Premise};
use super::new_symbols::{Definer, Introduction};
use super::prover::{Proved, Prover};
use super::search::Variables;
use super::subgoals::Subgoals;
use super::symbols::{self, Schedule, Undefinable, restate_with_lets};
use crate::countermodel::Claim;
use crate::diagnostic::Error;
use crate::dialect::{self, Method, RuleKind};
use crate::graph::{Doubt, Graph, Origin, StepId};
use crate::kernel::{Justification, Proof, SymbolId};
use crate::problem::Problem;
use crate::report::Report;
use rustc_hash::FxHashSet;

/// Gets each step that no method proves. It may prove the goal after all, or add to the warning of
/// the hole.
pub(super) type OnFailure<'r, 'a> =
    &'r mut dyn FnMut(&mut Prover<'a>, &mut Unproved<'_, 'a>, &mut Report) -> Option<Proof<'a>>;

/// What is known of a proof before any step is proved.
#[derive(Clone, Copy)]
pub(super) struct Derivation<'d, 'a> {
    pub graph: &'d Graph<'a>,
    pub schedule: &'d Schedule,
    pub problem: &'d Problem<'a>,
}

/// What the driver has found.
pub(super) struct Refutation<'a> {
    /// Cites falsum, which is the last fact.
    pub falsum: Option<Proof<'a>>,
    /// For each step, the method that proved it, if one was needed and did.
    pub methods: Vec<Option<Method>>,
}

pub(super) struct Driver<'d, 'a> {
    graph: &'d Graph<'a>,
    schedule: &'d Schedule,
    problem: &'d Problem<'a>,
    definer: Definer<'d, 'a>,
    leaves: Leaves<'d, 'a>,
    subgoals: Subgoals,
    prover: &'d mut Prover<'a>,
    on_failure: OnFailure<'d, 'a>,
    /// Each step so far, as a premise.
    proved: Vec<Option<Premise<'a>>>,
    methods: Vec<Option<Method>>,
    /// Whether there is no problem, and some step may rest on its datatypes or defined functions.
    may_lack_declarations: bool,
    report: &'d mut Report,
}

impl<'d, 'a> Driver<'d, 'a> {
    pub fn new(
        derivation: Derivation<'d, 'a>,
        leaves: Leaves<'d, 'a>,
        prover: &'d mut Prover<'a>,
        on_failure: OnFailure<'d, 'a>,
        report: &'d mut Report,
    ) -> Self {
        let Derivation {
            graph,
            schedule,
            problem,
        } = derivation;
        Self {
            graph,
            schedule,
            problem,
            definer: Definer::new(graph, schedule, prover.extension.proofs),
            leaves,
            subgoals: Subgoals::default(),
            prover,
            on_failure,
            proved: vec![None; schedule.order.len()],
            methods: vec![None; schedule.order.len()],
            may_lack_declarations: !problem.is_given && may_need_declarations(graph),
            report,
        }
    }

    pub fn run(mut self) -> Result<Refutation<'a>, Error> {
        // A program ends with falsum, so that step comes last whatever the schedule says.
        let last = self.graph.refutation;
        for &id in &self.schedule.order {
            if id != last {
                self.step(id)?;
            }
        }
        self.step(last)?;
        let last_fact = self.proved[last.index()].map(|premise| premise.proof);
        Ok(Refutation {
            falsum: self.join_subgoals().or(last_fact),
            methods: self.methods,
        })
    }

    fn step(&mut self, id: StepId) -> Result<(), Error> {
        let step = &self.graph.steps[id];
        let extension = &mut self.prover.extension;
        extension.facts.step = extension.proofs.text(&step.name);
        self.proved[id.index()] = if step.origin.is_input() {
            self.input(id)?
        } else if let Some(denial) = self.subgoals.deny(self.graph, id, extension) {
            Some(denial)
        } else {
            Some(self.derived_step(id)?)
        };
        if let (Some(lets), Some(premise)) = (&step.named_lets, &mut self.proved[id.index()]) {
            let restate = |extension: &mut _| restate_with_lets(extension, lets, premise.proof);
            premise.proof = self.prover.derive(restate).unwrap_or(premise.proof);
        }
        Ok(())
    }

    fn input(&mut self, id: StepId) -> Result<Option<Premise<'a>>, Error> {
        let Some((premise, method)) = self.leaves.prove(id, self.prover, self.report)? else {
            return Ok(None);
        };
        self.methods[id.index()] = method;
        Ok(Some(premise))
    }

    fn derived_step(&mut self, id: StepId) -> Result<Premise<'a>, Error> {
        let parents = self.graph.parents(id);
        let introduction = self
            .definer
            .introduce(id, &parents, &self.proved, self.prover)?;
        let undefinable = match introduction {
            Introduction::Proves(proof) => {
                let facts = &mut self.prover.extension.facts;
                return Ok(Premise {
                    proof: facts.add(proof.conclusion, Justification::Proof(proof)),
                    clause: None,
                });
            }
            Introduction::Failed(reason) => Some(reason),
            Introduction::Done => None,
        };
        let mut goal = self.goal(id, &parents);
        let uncited = self.uncited_premises(id, &goal);
        goal.premises.extend(uncited);
        let claim = |claims: Claims<'_, 'a>| claims.of_step(id, &goal);
        Ok(Premise {
            proof: self.prove(id, &goal, undefinable, claim),
            clause: goal.clause,
        })
    }

    fn goal(&self, id: StepId, parents: &[StepId]) -> Goal<'a> {
        let step = &self.graph.steps[id];
        let premise = |parent: &StepId| self.proved[parent.index()];
        let position = |cited| parents.iter().position(|&parent| parent == cited);
        let record = step.record.iter();
        Goal {
            unfoldable: self.unfoldable_symbols(id, parents),
            statement: step.statement(self.prover.extension.proofs),
            clause: step.clause,
            premises: parents.iter().filter_map(premise).collect(),
            introduced: self.schedule.introduced[id.index()].clone(),
            record: record.map(|inference| inference.map(position)).collect(),
        }
    }

    /// Those that the step or a parent defines, and the names that an inference gives to
    /// subformulas.
    fn unfoldable_symbols(&self, id: StepId, parents: &[StepId]) -> FxHashSet<SymbolId> {
        let extension = &self.prover.extension;
        // A new split is not unfolded, so that a step cannot lean on a component that it does not
        // cite.
        let is_name = |&&symbol: &&SymbolId| {
            self.graph.steps[id].origin == Origin::Inference
                && extension.proofs.is_predicate(symbol)
                && !extension.symbols.is_choice(symbol)
                && !extension.symbols.splits.contains(&symbol)
        };
        let names = self.schedule.introduced[id.index()].iter().filter(is_name);
        let steps = parents.iter().chain([&id]);
        let defined = steps.flat_map(|&step| self.defined_or_repeated(step));
        defined.chain(names.copied()).collect()
    }

    /// The symbols that the step defines. Vampire defines a `let` once for each copy of it, and the
    /// copies differ by shuffling and in the names of their `$ite`s. So a repeat counts for the
    /// symbols that it mentions, and for those that their meanings do.
    fn defined_or_repeated(&self, id: StepId) -> Vec<SymbolId> {
        let defined = self.schedule.defined_by(id);
        if !defined.is_empty() || !dialect::defines_let(&self.graph.steps[id].rule) {
            return defined.to_vec();
        }
        let extension = &self.prover.extension;
        let mut symbols = self.schedule.introduced[id.index()].clone();
        let mut seen = FxHashSet::from_iter(symbols.iter().copied());
        let mut pending = symbols.clone();
        while let Some(symbol) = pending.pop() {
            let head = Variables::from(extension.proofs, 0).application_of(symbol);
            let Some(meaning) = extension.symbols.unfold(head) else {
                continue;
            };
            meaning.for_each_symbol(|inner| {
                if seen.insert(inner) {
                    symbols.push(inner);
                    pending.push(inner);
                }
            });
        }
        symbols
    }

    /// The facts that provers use for some rules without citing them.
    fn uncited_premises(&mut self, id: StepId, goal: &Goal<'a>) -> Vec<Premise<'a>> {
        if let Some(definition) = self.clausified_definition(id) {
            return Vec::from_iter(self.proved[definition.index()]);
        }
        if dialect::may_change_answers(&self.graph.steps[id].rule) {
            return self.answer_unit(goal).into_iter().collect();
        }
        let facts = &mut self.prover.extension.facts;
        let leaves = &mut self.leaves;
        match self.graph.steps[id].kind {
            RuleKind::Distinctness => leaves.distinct_groups(&goal.premises, facts, self.report),
            RuleKind::ChoiceInstance => leaves.choice_axioms(goal.statement, facts, self.report),
            RuleKind::Expansion => leaves.lost_definitions(goal, facts, self.report),
            RuleKind::ClauseSplitting => {
                let extension = &self.prover.extension;
                defining_equations(&extension.symbols, extension.proofs, &goal.introduced)
            }
            _ => Vec::new(),
        }
    }

    /// E names a λ, and then clausifies the definition in a step that cites nothing. Any other name
    /// in that step is of an inner λ, whose definition has fewer of them.
    fn clausified_definition(&self, id: StepId) -> Option<StepId> {
        let step = &self.graph.steps[id];
        let is_on_formulas =
            dialect::methods_of(&step.rule).first() == Some(&Method::Simplification);
        if !is_on_formulas || !self.graph.parents(id).is_empty() {
            return None;
        }
        let introduced = |step: StepId| &self.schedule.introduced[step.index()];
        let defines_one = |&other: &StepId| {
            let mut defined = self.schedule.defined_by(other).iter();
            defined.any(|symbol| introduced(id).contains(symbol))
        };
        let definitions = self.graph.steps.node_indices().filter(defines_one);
        definitions.max_by_key(|&definition| introduced(definition).len())
    }

    /// That each answer literal is true, if a premise has one and no other says so.
    fn answer_unit(&mut self, goal: &Goal<'a>) -> Option<Premise<'a>> {
        let mut clauses = goal.premises.iter().filter_map(|premise| premise.clause);
        let (unit, proof) =
            clauses.find_map(|clause| symbols::answer_unit(&mut self.prover.extension, clause))?;
        let mut cited = goal.premises.iter().map(|premise| premise.proof.conclusion);
        let is_cited = cited.any(|statement| statement == proof.conclusion);
        (!is_cited).then_some(Premise {
            proof,
            clause: Some(unit),
        })
    }

    /// Cites the goal's fact, which may rest on a hole. A countermodel has to refute the `claim`.
    fn prove(
        &mut self,
        id: StepId,
        goal: &Goal<'a>,
        undefinable: Option<Undefinable>,
        claim: impl FnOnce(Claims<'_, 'a>) -> Result<Claim<'a>, Doubt>,
    ) -> Proof<'a> {
        let rule = &self.graph.steps[id].rule;
        let failures = match self.prover.prove(rule, goal) {
            Ok(Proved { proof, method }) => {
                if method.is_some_and(|method| !dialect::methods_of(rule).contains(&method)) {
                    self.report.fallbacks.push(rule.clone());
                }
                self.methods[id.index()] = method;
                return proof;
            }
            Err(failures) => failures,
        };
        let reason = match undefinable {
            Some(reason) => holes::undefined_symbol(&reason),
            None => holes::reason(self.graph, id, &failures, self.may_lack_declarations),
        };
        let hole = holes::of_step(self.graph, id, &reason, self.may_lack_declarations);
        let claims = Claims {
            graph: self.graph,
            schedule: self.schedule,
            extension: &self.prover.extension,
            problem: self.problem,
            may_lack_declarations: self.may_lack_declarations,
        };
        let mut unproved = Unproved::new(goal, claim(claims), hole);
        if let Some(proof) = (self.on_failure)(self.prover, &mut unproved, self.report) {
            return proof;
        }
        self.report.holes.push(unproved.hole);
        let extension = &mut self.prover.extension;
        holes::assume(goal, extension.proofs, &mut extension.facts)
    }

    /// Proves the conjecture from its subgoals, and cites falsum. None if there is no subgoal.
    fn join_subgoals(&mut self) -> Option<Proof<'a>> {
        let extension = &mut self.prover.extension;
        let join = self.subgoals.join(self.graph, &self.proved, extension)?;
        let claim = |claims: Claims<'_, 'a>| claims.of_subgoals(&join.goal);
        let conjecture = self.prove(join.step, &join.goal, None, claim);
        let extension = &mut self.prover.extension;
        let falsum = extension.proofs.apply(join.denial, &[conjecture]);
        let justification = Justification::Proof(falsum);
        Some(extension.facts.add(falsum.conclusion, justification))
    }
}

/// Whether some step may rest on a datatype or on a defined function, which only the problem
/// declares.
fn may_need_declarations(graph: &Graph<'_>) -> bool {
    let mut steps = graph.steps.node_weights();
    graph.needs_problem || steps.any(|step| dialect::may_need_datatypes(&step.rule))
}

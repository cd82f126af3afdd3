//! Turns the steps into facts, one after another: an input is assumed, a definition defines, and
//! anything else is proved or left as a hole.

use super::context::{Context, Goal, Premise};
use super::formula::discover;
use super::ir::{Fact, FactId, Justification, Program, Proof, Proofs, Rule, tidy, verify_fact};
use super::known::Known;
use super::prove::{Prover, Templates};
use super::rules::{self, FALLBACK, Method};
use super::symbols::{self, Schedule};
use crate::diagnostic::{Diagnostic, Error};
use crate::graph::{Graph, Origin, StepId};
use crate::logic::{Head, SymbolId, Term};
use crate::report::{Axiom, Hole, Report};
use petgraph::Direction;
use rustc_hash::{FxHashMap, FxHashSet};

/// The work that a method may do: so much for any step, and so much for each node in its formulas.
const OWN_BUDGET: (u64, u64) = (20_000_000, 2_000);
const FALLBACK_BUDGET: (u64, u64) = (4_000_000, 200);
/// After this many holes the budgets shrink, so that a hopeless proof is still answered soon.
const HOLES_AT_FULL_BUDGET: u64 = 8;

struct Elaborator<'g, 'a> {
    graph: &'g Graph<'a>,
    context: Context<'a>,
    templates: Templates<'a>,
    schedule: Schedule,
    /// The symbols that each definition defines.
    defined_by: FxHashMap<StepId, Vec<SymbolId>>,
    /// Each step so far, as a premise.
    proved: Vec<Option<Premise<'a>>>,
    /// The formulas whose clauses have been searched for unexplained symbols.
    searched: FxHashSet<StepId>,
    supposition: Option<Premise<'a>>,
    report: &'g mut Report,
}

pub(crate) fn elaborate<'a>(
    graph: &mut Graph<'a>,
    proofs: &'a Proofs<'a>,
    report: &mut Report,
) -> Result<Program<'a>, Error> {
    symbols::unflip(graph, proofs);
    let mut schedule = symbols::schedule(graph, proofs)?;
    let mut defined_by: FxHashMap<StepId, Vec<SymbolId>> = FxHashMap::default();
    schedule.definers.iter().for_each(|(&symbol, &id)| defined_by.entry(id).or_default().push(symbol));
    let (context, order) = (
        Context::new(proofs, std::mem::take(&mut schedule.input_symbols)),
        std::mem::take(&mut schedule.order),
    );
    let proved = vec![None; order.len()];
    report.steps = order.len();
    let (templates, searched) = Default::default();
    let mut elaborator = Elaborator {
        graph,
        context,
        templates,
        schedule,
        defined_by,
        proved,
        searched,
        supposition: None,
        report,
    };
    elaborator.suppose();
    for id in order.into_iter().filter(|&id| id != graph.refutation).chain([graph.refutation]) {
        elaborator.step(id)?;
    }
    Ok(elaborator.context.program)
}

impl<'a> Elaborator<'_, 'a> {
    fn add(&mut self, statement: Term<'a>, justification: Justification<'a>) -> Proof<'a> {
        let fact = self.context.program.add(Fact {
            step: self.context.step,
            auxiliary: false,
            statement,
            justification,
        });
        self.context.program.cite(self.context.proofs, fact)
    }

    /// States the conjecture, and supposes that it is false.
    fn suppose(&mut self) {
        let proofs = self.context.proofs;
        let (mut formulas, mut warning) = (Vec::new(), Diagnostic::default());
        for step in self.graph.steps.node_weights() {
            if let Origin::Conjecture(name) = &step.origin {
                self.report.conjectures.push(Axiom { step: step.name.clone(), name: name.clone() });
                formulas.extend(step.formula);
                warning = warning.at(step.span, format!("conjecture {}", step.name));
            }
        }
        if formulas.len() > 1 {
            warning.message = format!(
                "the proof has {} conjectures and negates each, so qed states only their disjunction",
                formulas.len()
            );
            self.report.warnings.push(warning);
        }
        if !formulas.is_empty() {
            let conjecture = proofs.disjunction(&formulas);
            self.context.program.conjecture = Some(conjecture);
            self.context.step = "negated_conjecture";
            self.supposition = Some(Premise {
                proof: self.add(proofs.not(conjecture), Justification::Supposition),
                clause: None,
            });
        }
    }

    fn step(&mut self, id: StepId) -> Result<(), Error> {
        let (proofs, step) = (self.context.proofs, &self.graph.steps[id]);
        self.context.step = proofs.text(&step.name);
        self.context.complaint = None;
        let formula = step.formula.unwrap_or(proofs.falsum());
        let (mut statement, mut clause) =
            (step.clause.map_or(formula, |clause| clause.statement(proofs)), step.clause);
        let parents = self.graph.parents(id);
        let mut premises: Vec<Premise<'a>> =
            parents.iter().filter_map(|parent| self.proved[parent.index()]).collect();
        match &step.origin {
            Origin::Axiom(name) => {
                self.report.axioms.push(Axiom { step: step.name.clone(), name: name.clone() });
                premises.push(Premise { proof: self.add(formula, Justification::Axiom), clause: None });
            }
            // Whatever cites the conjecture gets its negation.
            Origin::Conjecture(_) => {
                (statement, clause) = (proofs.not(formula), None);
                premises.extend(self.supposition);
                if self.report.conjectures.len() == 1 {
                    self.proved[id.index()] = self.supposition;
                    return Ok(());
                }
            }
            Origin::Definition => {
                self.define(id)?;
                if let Some(proof) = self.split_definition(id) {
                    self.proved[id.index()] = Some(Premise {
                        proof: self.add(proof.conclusion, Justification::Proof(proof)),
                        clause: None,
                    });
                    return Ok(());
                }
            }
            Origin::Inference => self.explain_newcomers(id, &parents),
        }
        let newcomers = self.schedule.newcomers[id.index()].clone();
        let goal = Goal { statement, clause, premises, unfoldable: self.unfoldable(id, &parents), newcomers };
        let proof = match self.prove(id, &goal) {
            Some(proof) => proof,
            None => self.hole(id, &parents, &goal),
        };
        if step.origin.is_input() {
            self.templates.forget(formula);
        }
        self.proved[id.index()] = Some(Premise { proof, clause });
        Ok(())
    }

    fn define(&mut self, id: StepId) -> Result<(), Error> {
        let step = &self.graph.steps[id];
        for &symbol in self.defined_by.get(&id).into_iter().flatten() {
            symbols::define(&mut self.context, step, symbol).map_err(|complaint| {
                Error::Wrong(
                    Diagnostic::new(format!("step {} ({}): {complaint}", step.name, step.rule))
                        .at(step.span, "this definition"),
                )
            })?;
        }
        Ok(())
    }

    /// A split's definition is stated with its component in the form that clauses have here, and then says nothing.
    fn split_definition(&self, id: StepId) -> Option<Proof<'a>> {
        let proofs = self.context.proofs;
        let &[split] = &self.defined_by.get(&id)?[..] else { return None };
        (self.context.splits.contains(&split) && self.graph.steps[id].formula?.head == Head::Iff)
            .then_some(())?;
        let name = proofs.constant(Head::Symbol(split));
        let meaning = self.context.program.unfold(proofs, name)?;
        let implies = |from: Term<'a>, to: Term<'a>| {
            proofs.assume(&[from], proofs.convert(proofs.hypothesis(from), to))
        };
        Some(proofs.node(
            Rule::Pair,
            &[implies(name, meaning), implies(meaning, name)],
            proofs.make(Head::Iff, &[name, meaning]),
        ))
    }

    /// Gives a meaning to the symbols that an inference brings in without a definition, other than by plain Skolemisation.
    fn explain_newcomers(&mut self, id: StepId, parents: &[StepId]) {
        let (proofs, graph) = (self.context.proofs, self.graph);
        let has_open = |context: &Context<'a>, id: StepId| {
            self.schedule.newcomers[id.index()].iter().any(|&symbol| context.is_open(symbol))
        };
        if !has_open(&self.context, id) {
            return;
        }
        if graph.steps[id].rule.starts_with("answer_literal") {
            for &symbol in
                self.schedule.newcomers[id.index()].iter().filter(|&&symbol| proofs.is_predicate(symbol))
            {
                let sorts = proofs.chain(Head::Forall, &proofs.symbol(symbol).params, proofs.falsum());
                let params = if sorts.is_false() { Vec::new() } else { self.context.fresh_vars(sorts) };
                self.context.complaint =
                    self.context.define(symbol, &params, proofs.constant(Head::True)).err();
            }
        } else if let ([parent], Some(_)) = (parents, graph.steps[id].clause)
            && let Some(premise) = self.proved[parent.index()].filter(|premise| premise.clause.is_none())
            && self.searched.insert(*parent)
        {
            let siblings = graph
                .steps
                .neighbors_directed(*parent, Direction::Outgoing)
                .filter(|&sibling| has_open(&self.context, sibling));
            let clauses: Vec<Known<'a>> = siblings
                .filter_map(|sibling| Some(Known::new(graph.steps[sibling].clause?.denials.iter().copied())))
                .collect();
            let formula = premise.proof.conclusion;
            self.set_budget(OWN_BUDGET, u64::from(formula.size) * (1 + clauses.len() as u64 / 8));
            let template = self.templates.of(&self.context, formula);
            discover(&mut self.context, template, formula, &clauses);
        }
    }

    /// The symbols that the step or a parent defines, and the names that are new in the step.
    /// A split is not among those, so that a step cannot lean on a component that it does not cite.
    fn unfoldable(&self, id: StepId, parents: &[StepId]) -> FxHashSet<SymbolId> {
        let cited = parents.iter().chain([&id]).filter_map(|step| self.defined_by.get(step)).flatten();
        let is_name = |symbol: &&SymbolId| {
            !self.context.splits.contains(*symbol)
                && self.graph.steps[id].origin == Origin::Inference
                && self.context.proofs.is_predicate(**symbol)
        };
        cited.chain(self.schedule.newcomers[id.index()].iter().filter(is_name)).copied().collect()
    }

    fn set_budget(&mut self, (base, per_node): (u64, u64), size: u64) {
        let base = base / (self.report.holes.len() as u64 / HOLES_AT_FULL_BUDGET + 1);
        self.context.deadline = self.context.proofs.work() + base + per_node * size.min(1 << 20);
    }

    /// Tries the rule's own methods, then all others. Only a proof that the verifier accepts counts.
    fn prove(&mut self, id: StepId, goal: &Goal<'a>) -> Option<Proof<'a>> {
        if let Some(same) = goal.premises.iter().find(|premise| premise.proof.conclusion == goal.statement) {
            return Some(self.add(goal.statement, Justification::Proof(same.proof)));
        }
        let rule = &self.graph.steps[id].rule;
        let own = rules::methods(rule);
        let size = goal
            .premises
            .iter()
            .map(|premise| premise.proof.conclusion)
            .chain([goal.statement])
            .map(|formula| u64::from(formula.size))
            .sum();
        for method in own.iter().chain(FALLBACK.iter().filter(|method| !own.contains(method))) {
            let is_own = own.contains(method);
            self.set_budget(if is_own { OWN_BUDGET } else { FALLBACK_BUDGET }, size);
            let mark = self.context.mark();
            if let Some(proof) = self.attempt(*method, goal) {
                self.report.fallbacks.extend((!is_own).then(|| rule.clone()));
                return Some(proof);
            }
            self.context.roll_back(mark);
        }
        None
    }

    fn attempt(&mut self, method: Method, goal: &Goal<'a>) -> Option<Proof<'a>> {
        let (proofs, first_new) = (self.context.proofs, self.context.program.facts.len());
        let proof =
            Prover { context: &mut self.context, templates: &mut self.templates, goal }.prove(method)?;
        let cited = self.add(goal.statement, Justification::Proof(tidy(proofs, proof)));
        let verdict = (first_new..self.context.program.facts.len())
            .try_for_each(|fact| verify_fact(&self.context.program, proofs, FactId(fact)));
        if let Err(flaw) = verdict {
            self.context
                .complaint
                .get_or_insert(format!("the verifier rejects the proof that was found: {flaw}"));
        }
        verdict.ok().map(|()| cited)
    }

    /// Assumes that the premises imply the conclusion.
    fn hole(&mut self, id: StepId, parents: &[StepId], goal: &Goal<'a>) -> Proof<'a> {
        let (proofs, step) = (self.context.proofs, &self.graph.steps[id]);
        let mut is_theory = false;
        for part in parents.iter().chain([&id]).flat_map(|&other| self.graph.steps[other].parts()) {
            part.for_each_symbol(|symbol| is_theory |= proofs.symbol(symbol).interpreted);
        }
        let cites_conjecture =
            parents.iter().any(|&parent| matches!(self.graph.steps[parent].origin, Origin::Conjecture(_)));
        let reason = match self.context.complaint.take() {
            _ if is_theory && rules::methods(&step.rule).is_empty() => {
                "it needs arithmetic or distinct objects".to_owned()
            }
            _ if cites_conjecture => {
                "it does not follow from the negation of the conjecture that it cites".to_owned()
            }
            Some(complaint) => complaint,
            None if step.origin == Origin::Definition => "it does not define a fresh symbol".to_owned(),
            None if self.context.out_of_budget() => {
                "no proof from its parents was found within the budget".to_owned()
            }
            None => "no proof from its parents was found".to_owned(),
        };
        let mut warning = Diagnostic::new(format!("step {} ({}) is a hole: {reason}", step.name, step.rule))
            .at(step.span, "the conclusion");
        for &parent in parents {
            warning = warning
                .at(self.graph.steps[parent].span, format!("premise {}", self.graph.steps[parent].name));
        }
        self.report.holes.push(Hole { step: step.name.clone(), rule: step.rule.clone(), warning });
        let premises: Vec<Proof<'a>> = goal.premises.iter().map(|premise| premise.proof).collect();
        let antecedents: Vec<Term<'a>> = premises.iter().map(|premise| premise.conclusion).collect();
        let assumed = self.add(proofs.chain(Head::Imp, &antecedents, goal.statement), Justification::Hole);
        self.add(goal.statement, Justification::Proof(proofs.apply(assumed, &premises)))
    }
}

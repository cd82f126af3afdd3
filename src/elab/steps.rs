//! Turns the steps into facts, one after another: a definition defines, and each step is proved
//! or left as a hole.

use super::context::{Context, Goal, Premise};
use super::ir::{Fact, FactId, Justification, Program, Proof, Proofs};
use super::prove::Templates;
use super::symbols::{self, Schedule};
use crate::diagnostic::Error;
use crate::graph::{Graph, Leaves, Origin, StepId, Support};
use crate::logic::{Sequent, SymbolId, Term};
use crate::problem::Problem;
use crate::report::Report;
use rustc_hash::{FxHashMap, FxHashSet};

pub(super) struct Elaborator<'g, 'a> {
    pub(super) graph: &'g Graph<'a>,
    pub(super) context: Context<'a>,
    pub(super) templates: Templates<'a>,
    pub(super) schedule: Schedule,
    /// The symbols that each definition defines.
    pub(super) defined_by: FxHashMap<StepId, Vec<SymbolId>>,
    /// Each step so far, as a premise.
    pub(super) proved: Vec<Option<Premise<'a>>>,
    /// The formulas whose clauses have been searched for unexplained symbols.
    pub(super) searched: FxHashSet<StepId>,
    pub(super) sequent: &'g Sequent<'a>,
    pub(super) problem: Option<&'g Problem<'a>>,
    pub(super) leaves: &'g Leaves,
    /// The fact for each axiom, and for each conjecture that is a hole.
    pub(super) assumed: FxHashMap<Support, FactId>,
    pub(super) supposition: Option<Proof<'a>>,
    pub(super) report: &'g mut Report,
}

pub(crate) fn elaborate<'a>(
    graph: &mut Graph<'a>,
    sequent: &Sequent<'a>,
    problem: Option<&Problem<'a>>,
    leaves: &Leaves,
    proofs: &'a Proofs<'a>,
    report: &mut Report,
) -> Result<Program<'a>, Error> {
    symbols::unflip(graph, proofs);
    let supports = leaves.0.values().flat_map(|leaf| &leaf.candidates);
    let axioms = supports.filter_map(|&support| match support {
        Support::Axiom(at) => Some(sequent.axioms[at].formula),
        _ => None,
    });
    let mut schedule = symbols::schedule(graph, axioms.chain(sequent.goal), proofs)?;
    let mut defined_by: FxHashMap<StepId, Vec<SymbolId>> = FxHashMap::default();
    schedule.definers.iter().for_each(|(&symbol, &id)| defined_by.entry(id).or_default().push(symbol));
    let (context, order) = (
        Context::new(proofs, std::mem::take(&mut schedule.input_symbols)),
        std::mem::take(&mut schedule.order),
    );
    let proved = vec![None; order.len()];
    report.steps = order.len();
    let mut elaborator = Elaborator {
        graph,
        context,
        templates: Templates::new(graph),
        schedule,
        defined_by,
        proved,
        searched: FxHashSet::default(),
        sequent,
        problem,
        leaves,
        assumed: FxHashMap::default(),
        supposition: None,
        report,
    };
    elaborator.suppose();
    for id in order.into_iter().filter(|&id| id != graph.refutation).chain([graph.refutation]) {
        elaborator.step(id)?;
    }
    if let Some(problem) = problem.filter(|_| elaborator.report.holes.is_empty()) {
        symbols::define_leftovers(&mut elaborator.context.program, problem.symbol_count, proofs);
    }
    Ok(elaborator.context.program)
}

impl<'a> Elaborator<'_, 'a> {
    pub(super) fn add(&mut self, statement: Term<'a>, justification: Justification<'a>) -> Proof<'a> {
        let fact = self.context.program.add(Fact {
            step: self.context.step,
            auxiliary: false,
            statement,
            justification,
        });
        self.context.program.cite(self.context.proofs, fact)
    }

    fn step(&mut self, id: StepId) -> Result<(), Error> {
        let (proofs, step) = (self.context.proofs, &self.graph.steps[id]);
        self.context.step = proofs.text(&step.name);
        self.context.complaint = None;
        let formula = step.formula.unwrap_or(proofs.falsum());
        let (mut statement, mut clause) =
            (step.clause.map_or(formula, |clause| clause.statement(proofs)), step.clause);
        let parents = self.graph.parents(id);
        let premises: Vec<Premise<'a>> =
            parents.iter().filter_map(|parent| self.proved[parent.index()]).collect();
        match &step.origin {
            Origin::Axiom(_) => {}
            // Whatever cites the conjecture gets its negation.
            Origin::Conjecture(_) => (statement, clause) = (proofs.not(formula), None),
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
        let proof = if step.origin.is_input() {
            self.leaf(id, goal)?
        } else {
            Some(self.prove(id, &goal).unwrap_or_else(|| self.hole(id, &parents, &goal)))
        };
        self.proved[id.index()] = proof.map(|proof| Premise { proof, clause });
        Ok(())
    }
}

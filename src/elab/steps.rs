//! Turns the steps into facts, one after another: an input is assumed, a definition defines, and
//! anything else is proved or left as a hole.

use super::context::{Context, Goal, Premise};
use super::ir::{Fact, Justification, Program, Proof, Proofs};
use super::prove::Templates;
use super::symbols::{self, Schedule};
use crate::diagnostic::{Diagnostic, Error};
use crate::graph::{Graph, Origin, StepId};
use crate::logic::{SymbolId, Term};
use crate::report::{Axiom, Report};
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
    supposition: Option<Premise<'a>>,
    pub(super) report: &'g mut Report,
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
    let mut elaborator = Elaborator {
        graph,
        context,
        templates: Templates::new(graph),
        schedule,
        defined_by,
        proved,
        searched: FxHashSet::default(),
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
    pub(super) fn add(&mut self, statement: Term<'a>, justification: Justification<'a>) -> Proof<'a> {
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
}

//! Gives the new symbols of a step their meaning, before the step is proved.

use super::attempt::OWN_BUDGET;
use super::context::Context;
use super::formula::discover;
use super::ir::{Proof, Rule};
use super::known::Known;
use super::steps::Elaborator;
use super::symbols::{self};
use crate::diagnostic::{Diagnostic, Error};
use crate::graph::{Origin, StepId};
use crate::logic::{Head, SymbolId, Term};
use petgraph::Direction;
use rustc_hash::FxHashSet;

impl<'a> Elaborator<'_, 'a> {
    pub(super) fn define(&mut self, id: StepId) -> Result<(), Error> {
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
    pub(super) fn split_definition(&self, id: StepId) -> Option<Proof<'a>> {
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
    pub(super) fn explain_newcomers(&mut self, id: StepId, parents: &[StepId]) {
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
    pub(super) fn unfoldable(&self, id: StepId, parents: &[StepId]) -> FxHashSet<SymbolId> {
        let cited = parents.iter().chain([&id]).filter_map(|step| self.defined_by.get(step)).flatten();
        let is_name = |symbol: &&SymbolId| {
            !self.context.splits.contains(*symbol)
                && self.graph.steps[id].origin == Origin::Inference
                && self.context.proofs.is_predicate(**symbol)
        };
        cited.chain(self.schedule.newcomers[id.index()].iter().filter(is_name)).copied().collect()
    }
}

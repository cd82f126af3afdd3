//! Gives a meaning to the new symbols of a step, before the step is proved. The kind of its rule
//! says how. Plain Skolemisation is not done here: its method defines the symbols as it finds the
//! proof.

use super::methods::Premise;
use super::prover::Prover;
use super::search::{Assumptions, Budget};
use super::symbols::{
    self, Counterparts, Extension, Schedule, Undefinable, UndefinedSplits, Witnesses,
};
use crate::diagnostic::{Diagnostic, Error};
use crate::dialect::{self, RuleKind};
use crate::graph::{Graph, Origin, StepId};
use crate::kernel::Proof;
use crate::limits::steps::{Allowance, CLAUSES_PER_RECOVERY_BUDGET};
use crate::logic::Proofs;
use rustc_hash::FxHashSet;

/// What has come of a step's new symbols.
pub(super) enum Introduction<'a> {
    /// Those that could be given a meaning have one. The step is yet to be proved.
    Done,
    /// The meaning leaves nothing to search for.
    Proves(Proof<'a>),
    /// A definition does not define a symbol that it seems to. The step may hold all the same.
    Failed(Undefinable),
}

pub(super) struct Definer<'d, 'a> {
    graph: &'d Graph<'a>,
    schedule: &'d Schedule,
    witnesses: Witnesses<'a>,
    /// Few proofs need these, so they are found on first use.
    undefined_splits: Option<UndefinedSplits<'a>>,
    counterparts: Option<Counterparts>,
    /// The formulas whose clauses have been searched for unannounced symbols.
    recovered: FxHashSet<StepId>,
}

impl<'d, 'a> Definer<'d, 'a> {
    pub fn new(graph: &'d Graph<'a>, schedule: &'d Schedule, proofs: &'a Proofs<'a>) -> Self {
        Self {
            graph,
            schedule,
            witnesses: Witnesses::of(graph, proofs, &schedule.input_symbols),
            undefined_splits: None,
            counterparts: None,
            recovered: FxHashSet::default(),
        }
    }

    /// `proved` has each earlier step as a premise.
    pub fn introduce(
        &mut self,
        id: StepId,
        parents: &[StepId],
        proved: &[Option<Premise<'a>>],
        prover: &mut Prover<'a>,
    ) -> Result<Introduction<'a>, Error> {
        let step = &self.graph.steps[id];
        if step.kind == RuleKind::MatchCase {
            self.define_matches(id, &mut prover.extension);
            return Ok(Introduction::Done);
        }
        if step.origin == Origin::Definition {
            return self.read_definition(id, &mut prover.extension);
        }
        let proofs = prover.extension.proofs;
        let table = &mut prover.extension.symbols;
        let introduced = &self.schedule.introduced[id.index()];
        if !introduced.iter().any(|&symbol| table.is_fresh(symbol)) {
            return Ok(Introduction::Done);
        }
        match step.kind {
            RuleKind::AnswerLiteral => symbols::define_answers(table, proofs, introduced),
            RuleKind::Witness => {
                for &symbol in introduced {
                    self.witnesses.define(table, proofs, symbol);
                }
            }
            RuleKind::IntegersAsReals => {
                let find = || Counterparts::of(self.graph, proofs, &self.schedule.introduced);
                let counterparts = self.counterparts.get_or_insert_with(find);
                for &symbol in introduced {
                    counterparts.define(table, proofs, symbol);
                }
            }
            RuleKind::SatConversion => {
                let find = || UndefinedSplits::of(self.graph, proofs);
                let splits = self.undefined_splits.get_or_insert_with(find);
                splits.define_splits(table, proofs, self.graph, id);
            }
            _ => {
                // With a formula or an `$ite` in it, even a clause has to be clausified.
                let is_fool = proofs.is_higher_order() && dialect::is_clausification(&step.rule);
                if let &[parent] = parents
                    && step.clause.is_some()
                    && self.recovered.insert(parent)
                    && let Some(formula) = proved[parent.index()]
                    && (formula.clause.is_none() || is_fool)
                {
                    self.recover_from_clauses(parent, formula.proof, prover);
                }
            }
        }
        Ok(Introduction::Done)
    }

    /// The symbol of a `$match` has a step for each constructor, and is defined from all of them.
    fn define_matches(&self, id: StepId, extension: &mut Extension<'a>) {
        for symbol in self.schedule.defined_by(id) {
            let cases = self.schedule.cases.get(symbol).into_iter().flatten();
            let formulas = cases.filter_map(|&case| self.graph.steps[case].formula);
            symbols::define_match(&mut extension.symbols, extension.proofs, *symbol, formulas);
        }
    }

    /// A definition is certainly wrong only if it fails for a symbol that it announces.
    fn read_definition(
        &self,
        id: StepId,
        extension: &mut Extension<'a>,
    ) -> Result<Introduction<'a>, Error> {
        let step = &self.graph.steps[id];
        let proofs = extension.proofs;
        let defined = self.schedule.defined_by(id);
        let mut introduction = Introduction::Done;
        for &symbol in defined {
            let Err(reason) = symbols::define(&mut extension.symbols, proofs, step, symbol) else {
                continue;
            };
            if symbols::announces(step, symbol, proofs) {
                let message = format!("step {} ({}): {reason}", step.name, step.rule);
                let diagnostic = Diagnostic::new(message).at(step.span, "this definition");
                return Err(Error::Wrong(diagnostic));
            }
            introduction = Introduction::Failed(reason);
        }
        if let &[split] = defined
            && let Some(proof) = symbols::split_definition(&extension.symbols, proofs, step, split)
        {
            return Ok(Introduction::Proves(proof));
        }
        Ok(introduction)
    }

    /// A clausifier may name subformulas and Skolemise without a word. All clauses of the formula
    /// together show how.
    fn recover_from_clauses(&self, parent: StepId, formula: Proof<'a>, prover: &mut Prover<'a>) {
        let children = self.graph.children(parent);
        let clauses = children.filter_map(|child| self.graph.steps[child].clause);
        let clauses: Vec<Assumptions<'a>> = clauses.map(Assumptions::of).collect();
        let budgets = 1 + clauses.len() as u64 / CLAUSES_PER_RECOVERY_BUDGET;
        let size = u64::from(formula.conclusion.size) * budgets;
        let tree = prover.trees.of(formula.conclusion);
        let budget = Budget::new(prover.extension.proofs, Allowance::OWN_METHOD, size);
        let named = self.graph.steps[parent].named_lets.as_ref();
        let lets = named.map_or(&[][..], |named| &named.definitions);
        symbols::recover(&mut prover.extension, &tree, lets, &clauses, budget);
    }
}

//! Traces a clause with the meanings that its names and Skolem symbols have been given.

use crate::elab::search::{
    Budget, ClausePath, Meanings, Occurrence, OccurrenceTree, RIGID, Unifier,
};
use crate::elab::symbols::{Extension, passed};
use crate::kernel::Term;

pub(super) struct Defined<'d, 'a> {
    pub extension: &'d Extension<'a>,
    pub tree: &'d OccurrenceTree<'a>,
    /// Each assumption that may be unfolded, with the formula that it contradicts.
    pub names: Vec<(Term<'a>, Term<'a>)>,
    pub budget: Budget<'a>,
}

impl<'a> Defined<'_, 'a> {
    /// Matches the place of `var` with the formula that `value` was chosen for.
    fn chosen_at(&self, path: &mut ClausePath<'a>, value: Term<'a>, var: Term<'a>) -> Option<()> {
        let block = self.tree.block(var)?;
        // Gives the number of the block's variables that have values in `instance`.
        let mut matched = |instance: Term<'a>| {
            let vars = block.vars.get(..passed(block.formula, instance)?)?;
            path.bind(self.extension.proofs.open(block.formula, vars), instance)
                .then_some(vars.len())
        };
        let places = match self
            .extension
            .block_lemma(value)
            .map(|lemma| lemma.conclusion.args)
        {
            Some(sides) => matched(sides[0])?..matched(sides[1])?,
            None => {
                matched(self.extension.symbols.witnessed(value)?).map(|place| place..place + 1)?
            }
        };
        let chosen = block
            .vars
            .get(places)
            .filter(|chosen| chosen.contains(&var))?;
        path.approved.extend(
            chosen
                .iter()
                .filter(|&&var| !path.unifier.is_unknown((var, path.bank))),
        );
        Some(())
    }
}

impl<'a> Meanings<'a> for Defined<'_, 'a> {
    const NAMES_RECUR: bool = true;

    fn has_names(&self) -> bool {
        !self.names.is_empty()
    }

    fn names_for(&self, occurrence: Occurrence<'a>) -> Vec<Term<'a>> {
        let (mut unifier, floor) = (Unifier::new(self.budget), self.tree.root.formula.var_limit);
        let bank = unifier.bank(floor, floor);
        let fitting = self.names.iter().filter(|&&(_, contradicted)| {
            unifier.undo(0);
            unifier.unify((occurrence.formula, bank), (contradicted, RIGID))
        });
        fitting.map(|&(name, _)| name).collect()
    }

    fn names(&self, path: &mut ClausePath<'a>, name: Term<'a>, occurrence: Occurrence<'a>) -> bool {
        self.names.iter().any(|&(other, contradicted)| {
            other == name && path.bind(occurrence.formula, contradicted)
        })
    }

    fn witnesses(&self, path: &mut ClausePath<'a>, value: Term<'a>, var: Term<'a>) -> bool {
        self.chosen_at(path, value, var).is_some()
    }

    fn accept(&mut self, _: &mut ClausePath<'a>) -> bool {
        true
    }
}

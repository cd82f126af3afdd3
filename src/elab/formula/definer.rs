//! Turns the meanings found for silently introduced symbols into definitions.

use super::company::Company;
use super::meaning::{Meaning, dependencies};
use super::template::{Block, Template};
use crate::elab::context::Context;
use crate::elab::known::Known;
use crate::logic::{Head, SymbolId, Term};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;
use std::rc::Rc;

pub(super) fn define_all<'a>(
    context: &mut Context<'a>,
    template: &Template<'a>,
    meanings: &BTreeMap<SymbolId, Meaning<'a>>,
    clauses: &[Known<'a>],
) {
    let mut symbols: Vec<SymbolId> = meanings.keys().copied().collect();
    // Outer witnesses come first, since inner formulas mention them.
    symbols.sort_by_key(|symbol| meanings[symbol].stands_for.head);
    let mut standing_for: FxHashMap<Term<'a>, Vec<SymbolId>> = FxHashMap::default();
    symbols
        .iter()
        .for_each(|symbol| standing_for.entry(meanings[symbol].stands_for).or_default().push(*symbol));
    let company = Company::of(clauses, |symbol| meanings.contains_key(&symbol));
    let mut definer =
        Definer { context, template, meanings, standing_for, company, chosen: FxHashMap::default() };
    for symbol in symbols {
        let Meaning { stands_for, params, .. } = &meanings[&symbol];
        match template.block(*stands_for) {
            Some(block) => _ = definer.skolem(symbol, &block),
            None => {
                let outcome = definer.context.define(symbol, params, *stands_for);
                definer.complain(outcome);
            }
        }
    }
}

struct Definer<'d, 'a> {
    context: &'d mut Context<'a>,
    template: &'d Template<'a>,
    meanings: &'d BTreeMap<SymbolId, Meaning<'a>>,
    standing_for: FxHashMap<Term<'a>, Vec<SymbolId>>,
    company: Company,
    /// The witnesses of each long block: by any one of them, or by its formula if the proof shows none.
    chosen: FxHashMap<Term<'a>, Rc<[Term<'a>]>>,
}

impl<'a> Definer<'_, 'a> {
    fn complain(&mut self, outcome: Result<(), String>) {
        self.context.complaint = outcome.err().or(self.context.complaint.take());
    }

    /// Defines a symbol that stands for a variable of `block`, along with the others of the block.
    fn skolem(&mut self, symbol: SymbolId, block: &Block<'a>) -> Option<()> {
        let (proofs, meaning) = (self.context.proofs, &self.meanings[&symbol]);
        (self.context.is_open(symbol) && !self.context.out_of_budget()).then_some(())?;
        let values = self.outer_witnesses(symbol, block)?;
        let put = |term: Term<'a>| proofs.substitute(term, |var| values.get(&var).copied());
        let params: Vec<Term<'a>> = meaning.params.iter().map(|&param| put(param)).collect();
        if block.vars.len() == 1 {
            let outcome = self.context.define_witness(symbol, &params, put(block.formula));
            self.complain(outcome);
            return Some(());
        }
        let witness = |&var: &Term<'a>| {
            let is_free = |other: SymbolId| {
                self.context.is_open(other) && self.meanings[&other].params == meaning.params
            };
            let own =
                if var == meaning.stands_for { symbol } else { self.likeliest(&[var], symbol, is_free)? };
            Some(proofs.make(Head::Symbol(own), &params))
        };
        let witnesses: Vec<Option<Term<'a>>> = block.vars.iter().map(witness).collect();
        let witnesses: Rc<[Term<'a>]> =
            self.context.choose_block(put(block.formula), &witnesses, &params)?.into();
        self.chosen.extend(witnesses.iter().map(|&witness| (witness, Rc::clone(&witnesses))));
        Some(())
    }

    /// A symbol that stands for one of `vars` and `fits`, if possible one that is seen with `near`.
    fn likeliest(
        &self,
        vars: &[Term<'a>],
        near: SymbolId,
        fits: impl Fn(SymbolId) -> bool,
    ) -> Option<SymbolId> {
        let symbols = vars.iter().filter_map(|var| self.standing_for.get(var)).flatten().copied();
        symbols
            .filter(|&symbol| fits(symbol))
            .max_by_key(|symbol| self.company.closeness(self.context.proofs, [near, *symbol]))
    }

    /// The witness for each existential variable that the formula of `block` depends on.
    fn outer_witnesses(
        &mut self,
        symbol: SymbolId,
        block: &Block<'a>,
    ) -> Option<FxHashMap<Term<'a>, Term<'a>>> {
        let (proofs, meaning) = (self.context.proofs, &self.meanings[&symbol]);
        let mut vars = dependencies(proofs, self.template, block, &|var| !meaning.params.contains(&var));
        vars.retain(|var| !meaning.params.contains(var));
        vars.sort_by_key(|var| var.head);
        let mut values: FxHashMap<Term<'a>, Term<'a>> = FxHashMap::default();
        for var in vars {
            let Some(outer) = self.template.block(var).filter(|_| !values.contains_key(&var)) else {
                continue;
            };
            (!self.context.out_of_budget()).then_some(())?;
            let put = |term: Term<'a>| proofs.substitute(term, |var| values.get(&var).copied());
            let is_visible = |other: SymbolId| {
                self.meanings[&other].params.iter().all(|param| meaning.params.contains(param))
            };
            let shown = self
                .likeliest(&outer.vars, symbol, is_visible)
                .map(|other| put(proofs.make(Head::Symbol(other), &self.meanings[&other].params)));
            let witnesses: Rc<[Term<'a>]> = match (shown, outer.vars.len()) {
                (Some(witness), 1) => [witness].into(),
                (Some(witness), _) => Rc::clone(self.chosen.get(&witness)?),
                (None, 1) => [self.context.unnamed_witness(put(outer.formula))?].into(),
                (None, length) => self.unnamed_block(put(outer.formula), length)?,
            };
            values.extend(outer.vars.iter().copied().zip(witnesses.iter().copied()));
        }
        Some(values)
    }

    fn unnamed_block(&mut self, formula: Term<'a>, length: usize) -> Option<Rc<[Term<'a>]>> {
        if !self.chosen.contains_key(&formula) {
            let witnesses =
                self.context.choose_block(formula, &vec![None; length], &Term::free_vars([formula]))?;
            self.chosen.insert(formula, witnesses.into());
        }
        self.chosen.get(&formula).cloned()
    }
}

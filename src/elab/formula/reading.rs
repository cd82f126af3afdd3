//! Reads the meanings of a clause's new symbols off one trace of it.

use super::discover::Discovery;
use super::meaning::{Meaning, dependencies, is_conventional};
use super::nameable::name_params;
use super::template::Block;
use super::trace::{Choice, Trace};
use crate::elab::unify::RIGID;
use crate::logic::{SymbolId, Term};
use rustc_hash::FxHashSet;
use std::collections::BTreeMap;

/// The meanings that one trace of one clause gives to symbols that had none.
pub(super) type Reading<'a> = BTreeMap<SymbolId, Meaning<'a>>;

impl<'a> Discovery<'_, 'a> {
    /// Which of `vars` each of `args` is the value of. Those without a value take the others, in order.
    fn params(
        &self,
        trace: &mut Trace<'_, 'a>,
        mut vars: Vec<Term<'a>>,
        args: &[Term<'a>],
    ) -> Option<Vec<Term<'a>>> {
        let mut take = |trace: &Trace<'_, 'a>, value: Option<Term<'a>>| {
            let at = vars.iter().position(|&var| match value {
                Some(value) => trace.unifier.root((var, trace.bank)) == (value, RIGID),
                None => trace.unifier.is_unknown((var, trace.bank)),
            })?;
            Some(vars.remove(at))
        };
        let bound: Vec<Option<Term<'a>>> = args.iter().map(|&arg| take(trace, Some(arg))).collect();
        let mut params = Vec::new();
        for (&arg, bound) in args.iter().zip(bound) {
            let sort = trace.proofs.sort_of(arg);
            let param = bound
                .or_else(|| take(trace, None))
                .or_else(|| (sort.var_limit == 0).then(|| self.template.fresh_var(sort)))?;
            let fits = trace.unifier.unify((param.args[0], trace.bank), (sort, RIGID))
                && trace.unifier.unify((param, trace.bank), (arg, RIGID));
            params.push(fits.then_some(param)?);
        }
        vars.is_empty().then_some(params)
    }

    pub(super) fn reading(&self, trace: &mut Trace<'_, 'a>) -> Option<Reading<'a>> {
        let mut named: Vec<(Term<'a>, Term<'a>)> = self.root.into_iter().collect();
        let mut used: FxHashSet<Term<'a>> = FxHashSet::default();
        named.extend(
            trace.named.iter().map(|&(name, hypothesis)| (name, trace.proofs.complement(hypothesis))),
        );
        used.extend(
            trace
                .choices
                .values()
                .filter_map(|&choice| if let Choice::Literal(literal) = choice { literal } else { None }),
        );
        used.extend(named.iter().map(|&(name, _)| name));
        // A quantified subformula that occurs twice is traced once, which leaves a renamed literal over.
        let is_covered = |literal: Term<'a>| {
            used.contains(&literal)
                || literal.var_limit > 0 && used.iter().any(|&other| self.shape(other) == self.shape(literal))
        };
        trace.known.literals().all(is_covered).then_some(())?;

        let mut reading = Reading::new();
        let mut add = |symbol: SymbolId, meaning: Meaning<'a>| {
            (*reading.entry(symbol).or_insert_with(|| meaning.clone()) == meaning).then_some(())
        };
        for (name, formula) in named {
            let (atom, symbol) = (name.signed().1, name.signed().1.symbol()?);
            if !self.meanings.contains_key(&symbol) {
                let params = self.params(trace, name_params(self.template, formula), atom.args)?;
                add(symbol, Meaning { stands_for: self.signed_as(name, formula), params })?;
            }
        }
        trace.approve(self).then_some(())?;
        for (symbol, meaning) in self.skolems(trace)? {
            add(symbol, meaning)?;
        }
        let mut explained = true;
        for literal in trace.known.literals() {
            literal.for_each_symbol(|symbol| {
                explained &= !self.context.is_open(symbol)
                    || self.meanings.contains_key(&symbol)
                    || reading.contains_key(&symbol);
            });
        }
        explained.then_some(reading)
    }

    /// How many meanings have their arguments out of order, and how many are those of other symbols too.
    pub(super) fn oddity(&self, reading: &Reading<'a>) -> (usize, usize) {
        let places: FxHashSet<Term<'a>> = reading.values().map(|meaning| meaning.stands_for).collect();
        self.context.proofs.spend(self.meanings.len() / 8);
        (
            reading.values().filter(|meaning| !is_conventional(self.template, meaning)).count(),
            self.meanings.values().filter(|meaning| places.contains(&meaning.stands_for)).count(),
        )
    }

    /// What each Skolem symbol that has no meaning yet stands for in the trace.
    fn skolems(&self, trace: &mut Trace<'_, 'a>) -> Option<Vec<(SymbolId, Meaning<'a>)>> {
        let witnesses: Vec<(Term<'a>, Term<'a>)> =
            trace.approved.iter().map(|&var| (var, trace.unifier.root((var, trace.bank)).0)).collect();
        let passed: FxHashSet<Term<'a>> = trace.existentials.iter().copied().collect();
        let proofs = trace.proofs;
        let universals = |block: &Block<'a>| {
            let outer = dependencies(proofs, self.template, block, &|var| passed.contains(&var));
            let mut vars = Term::free_vars(outer.into_iter().filter(|var| !passed.contains(var)));
            vars.retain(|var| !passed.contains(var));
            self.template.sort_for_skolem(&mut vars);
            vars
        };
        let mut found = Vec::new();
        // The variables of one block depend on the same ones.
        let mut last: Option<(Term<'a>, &[Term<'a>], Vec<Term<'a>>)> = None;
        for (var, value) in witnesses {
            let Some(symbol) = value.symbol().filter(|symbol| !self.meanings.contains_key(symbol)) else {
                continue;
            };
            let block = self.template.block(var)?;
            let params =
                match last.filter(|&(formula, args, _)| formula == block.formula && args == value.args) {
                    Some((.., params)) => params,
                    None => self.params(trace, universals(&block), value.args)?,
                };
            found.push((symbol, Meaning { stands_for: var, params: params.clone() }));
            last = Some((block.formula, value.args, params));
        }
        Some(found)
    }
}

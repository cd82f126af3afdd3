//! Some clausifiers Skolemise and name subformulas without a word. The meaning of their symbols
//! is then worked out from all the clauses of the formula together, as one clause is often
//! too little to tell which variable a Skolem symbol stands for.

use super::meaning::{Meaning, define_all, dependencies, is_conventional};
use super::template::{Node, Template};
use super::trace::{Choice, Meanings, Trace};
use crate::elab::context::Context;
use crate::elab::known::Known;
use crate::elab::unify::RIGID;
use crate::logic::{Head, SymbolId, Term};
use crate::stack::deeper;
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashSet};
use std::collections::BTreeMap;

const MOST_READINGS: usize = 400;

/// The meanings that one trace of one clause gives to symbols that had none.
type Reading<'a> = Vec<(SymbolId, Meaning<'a>)>;

struct Discovery<'c, 'a> {
    context: &'c Context<'a>,
    template: &'c Template<'a>,
    formula: Term<'a>,
    /// The subformulas that a predicate may name, each with its variables.
    nameable: Vec<(Term<'a>, usize)>,
    meanings: BTreeMap<SymbolId, Meaning<'a>>,
    /// When a clause is read as part of a definition: the name's literal, and what that amounts to.
    root: Option<(Term<'a>, Term<'a>)>,
    readings: Vec<Reading<'a>>,
    most: usize,
}

/// Defines the open symbols of `clauses`, which all come from `formula`, as far as their meaning can be told.
pub(in crate::elab) fn discover<'a>(
    context: &mut Context<'a>,
    template: &Template<'a>,
    formula: Term<'a>,
    clauses: &[Known<'a>],
) {
    let (nameable, meanings, readings) = Default::default();
    let mut discovery =
        Discovery { context, template, formula, nameable, meanings, root: None, readings, most: 0 };
    if clauses.iter().any(|clause| !discovery.names_in(clause).is_empty()) {
        discovery.nameable = subformulas(context, template, formula);
    }
    let mut pending: Vec<&Known<'a>> =
        clauses.iter().filter(|clause| !discovery.read(clause, 1).is_empty()).collect();
    pending.sort_by_key(|clause| discovery.names_in(clause).len());
    let mut best = BTreeMap::new();
    discovery.settle(&pending, &mut best);
    define_all(context, template, &best);
}

fn subformulas<'a>(
    context: &Context<'a>,
    template: &Template<'a>,
    formula: Term<'a>,
) -> Vec<(Term<'a>, usize)> {
    let mut all: IndexSet<Term<'a>, FxBuildHasher> = IndexSet::from_iter([formula]);
    let mut next = 0;
    while let Some(&hypothesis) = all.get_index(next).filter(|_| !context.out_of_budget()) {
        next += 1;
        match &*template.node(hypothesis) {
            &(Node::Restated(inner) | Node::Every(_, inner) | Node::Some(_, inner)) => all.extend([inner]),
            &Node::Either(left, right) => all.extend([left, right]),
            Node::Conjunction(conjunction) => all.extend(&conjunction.parts),
            _ => {}
        }
    }
    all.into_iter()
        .filter(|part| !part.is_literal())
        .map(|part| (part, Term::free_vars([part]).len()))
        .collect()
}

impl<'a> Discovery<'_, 'a> {
    fn is_open(&self, term: Term<'a>) -> Option<SymbolId> {
        term.symbol().filter(|&symbol| self.context.is_open(symbol))
    }

    fn names_in(&self, clause: &Known<'a>) -> Vec<Term<'a>> {
        clause.literals().filter(|literal| self.is_open(literal.signed().1).is_some()).collect()
    }

    /// What the known literal `name` amounts to, if its predicate stands for `formula`; and the converse.
    fn signed_as(&self, name: Term<'a>, formula: Term<'a>) -> Term<'a> {
        if name.signed().0 { formula } else { self.context.proofs.complement(formula) }
    }

    /// Gives every pending clause a reading, those with the fewest first. `best` keeps the furthest that this got.
    fn settle(&mut self, pending: &[&Known<'a>], best: &mut BTreeMap<SymbolId, Meaning<'a>>) -> bool {
        let mut fewest: Option<(usize, Vec<Reading<'a>>)> = None;
        for (at, clause) in pending.iter().enumerate() {
            let most = fewest.as_ref().map_or(MOST_READINGS, |(_, readings)| readings.len());
            let readings = self.read(clause, most);
            let count = readings.len();
            if count < most || fewest.is_none() {
                fewest = Some((at, readings));
            }
            if count <= 1 {
                break;
            }
        }
        if self.meanings.len() > best.len() || fewest.is_none() {
            best.clone_from(&self.meanings);
        }
        let Some((at, readings)) = fewest else { return true };
        let rest = [&pending[..at], &pending[at + 1..]].concat();
        readings.into_iter().any(|reading| {
            self.meanings.extend(reading.iter().cloned());
            let settled = deeper(|| self.settle(&rest, best));
            reading.iter().for_each(|(symbol, _)| _ = self.meanings.remove(symbol));
            settled
        })
    }

    /// Up to `most` readings of the clause: as one of the formula, or of the definition of one of its names.
    fn read(&mut self, clause: &Known<'a>, most: usize) -> Vec<Reading<'a>> {
        let names = self.names_in(clause);
        let mut roots = vec![None];
        for &name in &names {
            let atom = name.signed().1;
            match atom.symbol().and_then(|symbol| self.meanings.get(&symbol)) {
                _ if !atom.args.iter().all(|arg| arg.is_var()) => {}
                Some(meaning) => roots.push(Some((name, self.signed_as(name, meaning.stands_for)))),
                None => roots.extend(
                    self.nameable
                        .iter()
                        .filter(|&&(_, vars)| vars == atom.args.len())
                        .map(|&(part, _)| Some((name, part))),
                ),
            }
        }
        self.most = most;
        let mut trace = Trace::new(self.context.proofs, self.template, clause, names, self.context.deadline);
        roots.into_iter().any(|root| {
            self.root = root;
            let Some((name, formula)) = root else { return trace.run(self, self.formula) };
            trace.attempt(self, |trace, discovery| {
                discovery.has_args(trace, name.signed().1) && trace.enter(formula)
            })
        });
        let mut readings = std::mem::take(&mut self.readings);
        readings
            .sort_by_key(|reading| reading.iter().filter(|(_, meaning)| !is_conventional(meaning)).count());
        readings
    }

    /// Binds the parameters of the symbol of `term`, if it has a meaning, to its arguments.
    fn has_args(&self, trace: &mut Trace<'_, 'a>, term: Term<'a>) -> bool {
        let meaning = term.symbol().and_then(|symbol| self.meanings.get(&symbol));
        meaning.is_none_or(|meaning| {
            meaning
                .params
                .iter()
                .zip(term.args)
                .all(|(&param, &arg)| trace.unifier.unify((param, trace.bank), (arg, RIGID)))
        })
    }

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

    fn reading(&self, trace: &mut Trace<'_, 'a>) -> Option<Reading<'a>> {
        let mut named: Vec<(Term<'a>, Term<'a>)> = self.root.into_iter().collect();
        let mut used: FxHashSet<Term<'a>> = FxHashSet::default();
        for (&hypothesis, &choice) in &trace.choices {
            match choice {
                Choice::Named(name) => named.push((name, trace.proofs.complement(hypothesis))),
                Choice::Literal(literal) => used.extend(literal),
                _ => {}
            }
        }
        used.extend(named.iter().map(|&(name, _)| name));
        (used.len() == trace.known.literals().len()).then_some(())?;

        let mut reading: Reading<'a> = Vec::new();
        let mut add =
            |symbol: SymbolId, meaning: Meaning<'a>| match reading.iter().find(|(other, _)| *other == symbol)
            {
                Some((_, earlier)) => (*earlier == meaning).then_some(()),
                None => {
                    reading.push((symbol, meaning));
                    Some(())
                }
            };
        for (name, formula) in named {
            let (atom, symbol) = (name.signed().1, name.signed().1.symbol()?);
            if !self.meanings.contains_key(&symbol) {
                let mut vars = Term::free_vars([formula]);
                vars.sort_by_key(|var| (var.args[0].head != Head::Set, std::cmp::Reverse(var.head)));
                let params = self.params(trace, vars, atom.args)?;
                add(
                    symbol,
                    Meaning { stands_for: self.signed_as(name, formula), params, company: Vec::new() },
                )?;
            }
        }
        trace.approve(self).then_some(())?;
        let witnesses: Vec<(Term<'a>, Term<'a>)> =
            trace.approved.iter().map(|&var| (var, trace.unifier.root((var, trace.bank)).0)).collect();
        let company: Vec<SymbolId> = witnesses.iter().filter_map(|(_, value)| value.symbol()).collect();
        let passed: FxHashSet<Term<'a>> = trace.existentials.iter().copied().collect();
        for (var, value) in witnesses
            .into_iter()
            .filter(|(_, value)| value.symbol().is_some_and(|symbol| !self.meanings.contains_key(&symbol)))
        {
            let mut vars = Vec::new();
            dependencies(
                self.template,
                self.template.existential(var)?,
                &|var| passed.contains(&var),
                &mut vars,
                &mut FxHashSet::default(),
            );
            trace.proofs.spend(vars.len() * 4);
            vars.retain(|var| !passed.contains(var));
            let params = self.params(
                trace,
                Term::free_vars(vars.iter().copied())
                    .into_iter()
                    .filter(|var| !passed.contains(var))
                    .collect(),
                value.args,
            )?;
            add(value.symbol()?, Meaning { stands_for: var, params, company: company.clone() })?;
        }
        let mut explained = true;
        for literal in trace.known.literals() {
            literal.for_each_symbol(|symbol| {
                explained &= !self.context.is_open(symbol)
                    || self.meanings.contains_key(&symbol)
                    || reading.iter().any(|(other, _)| *other == symbol);
            });
        }
        reading.sort_by_key(|&(symbol, _)| symbol);
        explained.then_some(reading)
    }
}

impl<'a> Meanings<'a> for Discovery<'_, 'a> {
    fn names(&self, trace: &mut Trace<'_, 'a>, name: Term<'a>, hypothesis: Term<'a>) -> bool {
        let (proofs, atom) = (trace.proofs, name.signed().1);
        let Some(meaning) = atom.symbol().and_then(|symbol| self.meanings.get(&symbol)) else {
            let is_root = self.root.is_some_and(|(root, _)| root.signed().1.head == atom.head);
            proofs.spend(hypothesis.size.min(1000) as usize);
            return !is_root && Term::free_vars([hypothesis]).len() == atom.args.len();
        };
        let named = proofs.instantiate(proofs.abstracted(&meaning.params, meaning.stands_for).1, atom.args);
        trace.unifier.unify((hypothesis, trace.bank), (proofs.complement(self.signed_as(name, named)), RIGID))
    }

    fn witnesses(&self, trace: &mut Trace<'_, 'a>, value: Term<'a>, var: Term<'a>) -> bool {
        self.is_open(value)
            .is_some_and(|symbol| self.meanings.get(&symbol).is_none_or(|meaning| meaning.stands_for == var))
            && self.has_args(trace, value)
    }

    fn accept(&mut self, trace: &mut Trace<'_, 'a>) -> bool {
        let (bindings, approved) = (trace.unifier.mark(), trace.approved.len());
        let reading = self.reading(trace).filter(|reading| !self.readings.contains(reading));
        trace.unifier.undo(bindings);
        trace.approved.truncate(approved);
        // A reading that commits to nothing leaves nothing to choose.
        if reading.as_ref().is_some_and(Vec::is_empty) {
            self.readings = vec![Vec::new()];
            return true;
        }
        self.readings.extend(reading);
        self.readings.len() >= self.most
    }
}

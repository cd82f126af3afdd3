//! Some clausifiers Skolemise and name subformulas without a word. The meaning of their symbols
//! is then worked out from all the clauses of the formula together, as one clause is often
//! too little to tell which variable a Skolem symbol stands for.

use super::definer::define_all;
use super::meaning::Meaning;
use super::nameable::{Nameable, Place};
use super::reading::Reading;
use super::template::Template;
use super::trace::{Meanings, Trace};
use crate::elab::context::Context;
use crate::elab::known::Known;
use crate::elab::unify::RIGID;
use crate::logic::{SymbolId, Term};
use crate::stack::deeper;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeMap;

pub(super) const MOST_READINGS: usize = 400;

pub(super) struct Discovery<'c, 'a> {
    pub(super) context: &'c Context<'a>,
    pub(super) template: &'c Template<'a>,
    formula: Term<'a>,
    nameable: Nameable<'a>,
    /// Whether names must be numbered, and have their arguments, in Vampire's order.
    /// A wide disjunction has too many readings otherwise.
    in_order: bool,
    /// The shapes of all that a name can stand for, if that is known.
    pub(super) candidates: FxHashMap<SymbolId, FxHashSet<Term<'a>>>,
    pub(super) meanings: BTreeMap<SymbolId, Meaning<'a>>,
    /// When a clause is read as part of a definition: the name's literal, and what that amounts to.
    pub(super) root: Option<(Term<'a>, Term<'a>)>,
    /// The position of each name of the clause being read, and the positions of those that have a meaning.
    ranks: FxHashMap<Term<'a>, usize>,
    settled_ranks: Vec<usize>,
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
    let mut discovery = Discovery {
        context,
        template,
        formula,
        nameable,
        in_order: true,
        candidates: FxHashMap::default(),
        meanings,
        root: None,
        ranks: FxHashMap::default(),
        settled_ranks: Vec::new(),
        readings,
        most: 0,
    };
    if clauses.iter().any(|clause| !discovery.names_in(clause).is_empty()) {
        discovery.nameable = Nameable::of(context, template, formula);
    }
    let mut best = BTreeMap::new();
    let started = discovery.context.proofs.work();
    for in_order in [true, false] {
        discovery.in_order = in_order;
        discovery.narrow_down(clauses);
        let mut pending: Vec<&Known<'a>> =
            clauses.iter().filter(|clause| !discovery.read(clause, 1).is_empty()).collect();
        pending.sort_by_key(|clause| std::cmp::Reverse(discovery.names_in(clause).len()));
        let is_complete = discovery.settle(&pending, &mut best) && pending.len() == clauses.len();
        if is_complete || discovery.nameable.places.is_empty() {
            break;
        }
    }
    // What was found is defined even if the search used up the budget.
    context.deadline += context.proofs.work() - started;
    define_all(context, template, &best, clauses);
}

impl<'a> Discovery<'_, 'a> {
    fn is_open(&self, term: Term<'a>) -> Option<SymbolId> {
        term.symbol().filter(|&symbol| self.context.is_open(symbol))
    }

    pub(super) fn names_in(&self, clause: &Known<'a>) -> Vec<Term<'a>> {
        let mut names: Vec<Term<'a>> =
            clause.literals().filter(|literal| self.is_open(literal.signed().1).is_some()).collect();
        let spelling =
            |name: &Term<'a>| name.signed().1.symbol().map(|symbol| &self.context.proofs.symbol(symbol).name);
        names.sort_by_key(|name| spelling(name).map(|text| (text.len(), text)));
        names
    }

    /// What the known literal `name` amounts to, if its predicate stands for `formula`; and the converse.
    pub(super) fn signed_as(&self, name: Term<'a>, formula: Term<'a>) -> Term<'a> {
        if name.signed().0 { formula } else { self.context.proofs.complement(formula) }
    }

    /// Gives every pending clause a reading, those with the fewest first. `best` keeps the furthest that this got.
    fn settle(&mut self, pending: &[&Known<'a>], best: &mut BTreeMap<SymbolId, Meaning<'a>>) -> bool {
        let mut fewest: Option<(usize, Vec<Reading<'a>>)> = None;
        // A reading that settles many symbols at once is worth more alternatives.
        let doubt = |readings: &[Reading<'a>]| {
            (readings.len() as f64).ln() / readings.first().map_or(1, |first| first.len().max(1)) as f64
        };
        for (at, clause) in pending.iter().enumerate() {
            let readings = self.read(clause, MOST_READINGS);
            let count = readings.len();
            if count <= 1
                || fewest.as_ref().is_none_or(|(_, others)| {
                    count < MOST_READINGS && doubt(&readings) < doubt(others) || others.len() >= MOST_READINGS
                })
            {
                fewest = Some((at, readings));
            }
            if count <= 1 {
                break;
            }
        }
        if self.meanings.len() + usize::from(fewest.is_none()) > best.len() {
            best.clone_from(&self.meanings);
        }
        let Some((at, readings)) = fewest else { return true };
        let rest = [&pending[..at], &pending[at + 1..]].concat();
        readings.into_iter().any(|reading| {
            self.meanings.extend(reading.clone());
            let settled = deeper(|| self.settle(&rest, best));
            reading.keys().for_each(|symbol| _ = self.meanings.remove(symbol));
            settled
        })
    }

    /// Up to `most` readings of the clause: as one of the formula, or of the definition of one of its names.
    pub(super) fn read(&mut self, clause: &Known<'a>, most: usize) -> Vec<Reading<'a>> {
        let names = self.names_in(clause);
        let mut roots = vec![None];
        for &name in &names {
            let atom = name.signed().1;
            match atom.symbol().and_then(|symbol| self.meanings.get(&symbol)) {
                _ if !atom.args.iter().all(|arg| arg.is_var())
                    || name != atom && !self.nameable.has_equivalence => {}
                Some(meaning) => roots.push(Some((name, self.signed_as(name, meaning.stands_for)))),
                None => roots.extend(
                    self.nameable
                        .places
                        .iter()
                        .filter(|&(&part, place)| {
                            place.vars.len() == atom.args.len() && self.is_candidate(name, part)
                        })
                        .map(|(&part, _)| Some((name, part))),
                ),
            }
        }
        self.most = most;
        self.ranks = names.iter().copied().zip(0..).collect();
        let is_settled = |&rank: &usize| {
            names[rank].signed().1.symbol().is_some_and(|symbol| self.meanings.contains_key(&symbol))
        };
        self.settled_ranks = (0..names.len()).filter(is_settled).collect();
        let mut trace = Trace::new(self.context.proofs, self.template, clause, names, self.context.deadline);
        roots.into_iter().any(|root| {
            self.root = root;
            let Some((name, formula)) = root else { return trace.run(self, self.formula) };
            trace.attempt(self, |trace, discovery| {
                discovery.has_args(trace, name.signed().1) && trace.enter(formula)
            })
        });
        let mut readings = std::mem::take(&mut self.readings);
        if readings.len() > 1 {
            readings.sort_by_cached_key(|reading| self.oddity(reading));
        }
        readings
    }

    /// Whether a predicate that has no meaning yet could stand for `hypothesis`.
    fn may_name(&self, trace: &mut Trace<'_, 'a>, name: Term<'a>, hypothesis: Term<'a>) -> bool {
        let (positive, atom) = name.signed();
        let Some(place) = self.nameable.places.get(&hypothesis) else { return false };
        trace.proofs.spend(trace.named.len());
        if let Some(&(_, earlier)) = trace.named.iter().find(|(other, _)| other.signed().1.head == atom.head)
        {
            return earlier == hypothesis && self.nameable.has_equivalence;
        }
        place.vars.len() == atom.args.len()
            && (!positive || self.nameable.has_equivalence)
            && self.is_candidate(name, trace.proofs.complement(hypothesis))
            && self.root.is_none_or(|(root, _)| root.signed().1.head != atom.head)
            && (!self.in_order || self.is_in_order(trace, name, place))
    }

    /// The position of the name after the one that was last given to a sibling of `place`.
    fn next_rank(&self, trace: &Trace<'_, 'a>, place: &Place<'a>) -> Option<usize> {
        let is_sibling = |other: &Term<'a>| {
            self.nameable.places.get(other).is_some_and(|other| other.parent == place.parent)
        };
        let (previous, _) = trace.named.iter().rfind(|(_, other)| is_sibling(other))?;
        self.ranks.get(previous).map(|rank| rank + 1)
    }

    /// Whether Vampire would have given this name, with these arguments, to the formula at `place`.
    fn is_in_order(&self, trace: &mut Trace<'_, 'a>, name: Term<'a>, place: &Place<'a>) -> bool {
        let mut earlier =
            trace.named.iter().filter_map(|(name, other)| Some((*name, self.nameable.places.get(other)?)));
        let args = name.signed().1.args;
        let agree = |(other, other_place): (Term<'a>, &Place<'a>)| {
            let mut pairs = other.signed().1.args.iter().zip(&other_place.vars);
            pairs.all(|(arg, var)| {
                args.iter().zip(&place.vars).all(|(own_arg, own_var)| own_arg != arg || own_var == var)
            })
        };
        self.next_rank(trace, place).is_none_or(|next| trace.names.get(next) == Some(&name))
            && earlier.all(agree)
            && place
                .vars
                .iter()
                .zip(args)
                .all(|(&var, &arg)| trace.unifier.unify((var, trace.bank), (arg, RIGID)))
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
}

impl<'a> Meanings<'a> for Discovery<'_, 'a> {
    fn names_for(&self, trace: &Trace<'_, 'a>, hypothesis: Term<'a>) -> Vec<usize> {
        let place =
            self.nameable.places.get(&hypothesis).filter(|_| self.in_order && !self.nameable.has_equivalence);
        let Some(next) = place.and_then(|place| self.next_rank(trace, place)) else {
            return (0..trace.names.len()).collect();
        };
        let (before, after) =
            self.settled_ranks.split_at(self.settled_ranks.partition_point(|&rank| rank < next));
        let next = Some(next).filter(|next| *next < trace.names.len() && after.first() != Some(next));
        [before, next.as_slice(), after].concat()
    }

    fn names(&self, trace: &mut Trace<'_, 'a>, name: Term<'a>, hypothesis: Term<'a>) -> bool {
        let (proofs, atom) = (trace.proofs, name.signed().1);
        let Some(meaning) = atom.symbol().and_then(|symbol| self.meanings.get(&symbol)) else {
            return self.may_name(trace, name, hypothesis);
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
        if reading.as_ref().is_some_and(Reading::is_empty) {
            self.readings = vec![Reading::new()];
            return true;
        }
        self.readings.extend(reading);
        self.readings.len() >= self.most
    }
}

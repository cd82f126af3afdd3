//! Substitution, and the opening and closing of binders.

use super::cache::{Direction, Rebuilt};
use super::store::Terms;
use super::term::{Head, Term};

/// Below these sizes, making an instance or a rebuilt term again is quicker than looking it up.
const WORTH_CACHING: u32 = 24;
const WORTH_REUSING: u32 = 1024;

struct Rebuild<'s, 'a, F> {
    terms: &'s Terms<'a>,
    replace: F,
    pending: Vec<Term<'a>>,
    done: Rebuilt<'a>,
}

impl<'a, F: FnMut(Term<'a>, u32) -> Option<Term<'a>>> Rebuild<'_, 'a, F> {
    #[inline]
    fn term(&mut self, term: Term<'a>, depth: u32) -> Term<'a> {
        match (self.replace)(term, depth) {
            Some(replacement) => replacement,
            None if term.args.is_empty() => term,
            None => term.descend(|| self.arguments(term, depth)),
        }
    }

    fn arguments(&mut self, term: Term<'a>, depth: u32) -> Term<'a> {
        let remember = term.is_worth_remembering();
        if remember && let Some(&result) = self.done.get(&(term, depth)) {
            return result;
        }
        let start = self.pending.len();
        for (position, &arg) in term.args.iter().enumerate() {
            let arg = self.term(
                arg,
                depth + u32::from(term.head.is_binder() && position == 1),
            );
            self.pending.push(arg);
        }
        let args = &self.pending[start..];
        let result = if args == term.args {
            term
        } else {
            self.terms.make(term.head, args)
        };
        self.pending.truncate(start);
        if remember {
            self.done.insert((term, depth), result);
        }
        result
    }
}

impl<'a> Terms<'a> {
    /// Offers each subterm, from the top, to `replace`, along with the number of binders above it.
    /// Where that gives nothing, the arguments are offered in turn.
    pub fn rebuild(
        &self,
        term: Term<'a>,
        replace: impl FnMut(Term<'a>, u32) -> Option<Term<'a>>,
    ) -> Term<'a> {
        self.rebuild_from(Rebuilt::default(), term, replace).0
    }

    fn rebuild_from(
        &self,
        done: Rebuilt<'a>,
        term: Term<'a>,
        replace: impl FnMut(Term<'a>, u32) -> Option<Term<'a>>,
    ) -> (Term<'a>, Rebuilt<'a>) {
        let pending = Vec::with_capacity(if term.args.is_empty() { 0 } else { 64 });
        let mut rebuild = Rebuild {
            terms: self,
            replace,
            pending,
            done,
        };
        (rebuild.term(term, 0), rebuild.done)
    }

    /// Like `rebuild`, for a `replace` that depends on nothing but `direction` and `values`.
    fn rebuild_again(
        &self,
        direction: Direction,
        values: &[Term<'a>],
        term: Term<'a>,
        replace: impl FnMut(Term<'a>, u32) -> Option<Term<'a>>,
    ) -> Term<'a> {
        if term.size < WORTH_REUSING {
            return self.rebuild(term, replace);
        }
        let done = self.reusable.borrow_mut().take(direction, values);
        let (result, done) = self.rebuild_from(done, term, replace);
        self.reusable.borrow_mut().put(direction, values, done);
        result
    }

    /// Fills in the loose indices of `body`. The last value is for the innermost binder.
    pub fn instantiate(&self, body: Term<'a>, values: &[Term<'a>]) -> Term<'a> {
        if body.loose == 0 {
            return body;
        }
        let count = values.len() as u32;
        self.rebuild_again(Direction::Open, values, body, |term, depth| {
            match term.head {
                _ if term.loose <= depth => Some(term),
                Head::Bound(index) if index - depth < count => {
                    Some(self.shifted(values[(count - 1 - (index - depth)) as usize], depth))
                }
                Head::Bound(index) => Some(self.constant(Head::Bound(index - count))),
                _ => None,
            }
        })
    }

    /// The term as it must be written under `binders` more binders.
    #[inline]
    pub fn shifted(&self, term: Term<'a>, binders: u32) -> Term<'a> {
        if term.loose == 0 || binders == 0 {
            return term;
        }
        self.rebuild(term, |term, depth| match term.head {
            _ if term.loose <= depth => Some(term),
            Head::Bound(index) => Some(self.constant(Head::Bound(index + binders))),
            _ => None,
        })
    }

    /// Strips one quantifier for each value, and puts the values in. The quantifiers must be there.
    pub fn open(&self, quantified: Term<'a>, values: &[Term<'a>]) -> Term<'a> {
        let body = quantified.under(values.len());
        if body.size < WORTH_CACHING {
            return self.instantiate(body, values);
        }
        let cached = self.recent.borrow().get(body, values);
        cached.unwrap_or_else(|| {
            let instance = self.instantiate(body, values);
            self.recent.borrow_mut().put(body, values, instance);
            instance
        })
    }

    /// Turns `vars` into indices. Gives the sort of each, under binders for those before it, and the body.
    pub fn abstracted(&self, vars: &[Term<'a>], body: Term<'a>) -> (Vec<Term<'a>>, Term<'a>) {
        let mut positions = self.positions.borrow_mut();
        vars.iter()
            .zip(1..)
            .for_each(|(&var, position)| positions[var] = position);
        let least_limit = vars
            .iter()
            .map(|var| var.var_limit)
            .min()
            .unwrap_or(u32::MAX);
        let indices: Vec<Term<'a>> = (0..vars.len() as u32)
            .map(|index| self.constant(Head::Bound(index)))
            .collect();
        let close = |term: Term<'a>, count: u32| {
            self.rebuild_again(
                Direction::Close,
                &vars[..count as usize],
                term,
                |term, depth| match term.head {
                    _ if term.var_limit < least_limit => Some(term),
                    Head::Var(_) => Some(match positions[term].checked_sub(1) {
                        Some(position) if position < count => {
                            self.shifted(indices[(count - 1 - position) as usize], depth)
                        }
                        _ => term,
                    }),
                    _ => None,
                },
            )
        };
        let sorts = vars.iter().zip(0..).map(|(var, count)| {
            if var.args[0].var_limit == 0 {
                var.args[0]
            } else {
                close(var.args[0], count)
            }
        });
        let abstracted = (sorts.collect(), close(body, vars.len() as u32));
        vars.iter().for_each(|&var| positions[var] = 0);
        abstracted
    }

    pub fn forall(&self, vars: &[Term<'a>], body: Term<'a>) -> Term<'a> {
        if vars.is_empty() {
            return body;
        }
        let (sorts, general) = self.abstracted(vars, body);
        if body.size >= WORTH_CACHING && body.loose == 0 {
            self.recent.borrow_mut().put(general, vars, body);
        }
        self.chain(Head::Forall, &sorts, general)
    }

    /// Turns each variable below `limit` into an index, taking its number for the depth of its binder.
    pub fn bind_levels(&self, formula: Term<'a>, limit: u32) -> Term<'a> {
        self.rebuild(formula, |term, depth| match term.head {
            Head::Var(level) if level < limit => {
                Some(self.constant(Head::Bound(depth - 1 - level)))
            }
            _ => (term.var_limit == 0 || term.is_var()).then_some(term),
        })
    }

    /// Replaces every occurrence of `from`, which has no loose index.
    pub fn replace(&self, literal: Term<'a>, from: Term<'a>, to: Term<'a>) -> Term<'a> {
        self.rebuild(literal, |term, depth| {
            if term == from {
                Some(self.shifted(to, depth))
            } else {
                (term.id < from.id).then_some(term)
            }
        })
    }
}

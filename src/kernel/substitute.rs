//! Substitution, and the opening and closing of binders.
//!
//! To *open* a binder is to put a value in for its index, and to *close* one is to turn a variable
//! into that index.

use super::cache::{Direction, Rebuilt};
use super::store::Terms;
use super::term::{Head, Term};
use crate::limits::kernel::{
    ARGUMENT_STACK_CAPACITY, LEAST_CACHED_INSTANCE_SIZE, LEAST_REUSED_SIZE,
};

/// One run of `Terms::rebuild`.
struct Rebuild<'s, 'a, F> {
    terms: &'s Terms<'a>,
    replace: F,
    /// A stack of the new arguments of the terms that are being rebuilt.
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

    /// The term with the same root, over its rebuilt arguments.
    fn arguments(&mut self, term: Term<'a>, depth: u32) -> Term<'a> {
        let remember = term.is_worth_remembering();
        if remember && let Some(&result) = self.done.get(&(term, depth)) {
            return result;
        }
        let start = self.pending.len();
        for (position, &arg) in term.args.iter().enumerate() {
            let arg_depth = depth + u32::from(term.head.binds_in(position));
            let rebuilt = self.term(arg, arg_depth);
            self.pending.push(rebuilt);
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
        let (result, _) = self.rebuild_from(Rebuilt::default(), term, replace);
        result
    }

    /// Like `rebuild`, starting from the results in `done`, which it gives back with its own.
    fn rebuild_from(
        &self,
        done: Rebuilt<'a>,
        term: Term<'a>,
        replace: impl FnMut(Term<'a>, u32) -> Option<Term<'a>>,
    ) -> (Term<'a>, Rebuilt<'a>) {
        let capacity = if term.args.is_empty() {
            0
        } else {
            ARGUMENT_STACK_CAPACITY
        };
        let pending = Vec::with_capacity(capacity);
        let mut rebuild = Rebuild {
            terms: self,
            replace,
            pending,
            done,
        };
        let result = rebuild.term(term, 0);
        (result, rebuild.done)
    }

    /// Like `rebuild`, for a `replace` that depends on nothing but `direction` and `values`,
    /// so that its results can be cached.
    fn rebuild_cached(
        &self,
        direction: Direction,
        values: &[Term<'a>],
        term: Term<'a>,
        replace: impl FnMut(Term<'a>, u32) -> Option<Term<'a>>,
    ) -> Term<'a> {
        if term.size < LEAST_REUSED_SIZE {
            return self.rebuild(term, replace);
        }
        let done = self.substitutions.borrow_mut().take(direction, values);
        let (result, done) = self.rebuild_from(done, term, replace);
        self.substitutions.borrow_mut().put(direction, values, done);
        result
    }

    /// Fills in the loose indices of `body`. The last value is for the innermost binder.
    pub fn instantiate(&self, body: Term<'a>, values: &[Term<'a>]) -> Term<'a> {
        if body.loose == 0 {
            return body;
        }
        let count = values.len() as u32;
        self.rebuild_cached(Direction::Open, values, body, |term, depth| {
            match term.head {
                _ if term.loose <= depth => Some(term),
                Head::Bound(index) if index - depth < count => {
                    let from_last = index - depth;
                    let value = values[(count - 1 - from_last) as usize];
                    Some(self.shifted(value, depth))
                }
                // Its binder is further out than those that are removed.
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
        if body.size < LEAST_CACHED_INSTANCE_SIZE {
            return self.instantiate(body, values);
        }
        if let Some(cached) = self.instances.borrow().get(body, values) {
            return cached;
        }
        let instance = self.instantiate(body, values);
        self.instances.borrow_mut().put(body, values, instance);
        instance
    }

    /// Turns `vars` into indices. Gives the sort of each, under binders for those before it, and
    /// the body.
    pub fn abstracted(&self, vars: &[Term<'a>], body: Term<'a>) -> (Vec<Term<'a>>, Term<'a>) {
        let mut positions = self.positions.borrow_mut();
        for (&var, position) in vars.iter().zip(1..) {
            positions[var] = position;
        }
        // A term with a lower limit has none of the variables.
        let least_limit = vars
            .iter()
            .map(|var| var.var_limit)
            .min()
            .unwrap_or(u32::MAX);
        let indices: Vec<Term<'a>> = (0..vars.len() as u32)
            .map(|index| self.constant(Head::Bound(index)))
            .collect();
        // Closes the term over the first `count` variables.
        let close = |term: Term<'a>, count: usize| {
            let replace = |part: Term<'a>, depth: u32| match part.head {
                _ if part.var_limit < least_limit => Some(part),
                Head::Var(_) => match positions[part] as usize {
                    position @ 1.. if position <= count => {
                        Some(self.shifted(indices[count - position], depth))
                    }
                    _ => Some(part),
                },
                _ => None,
            };
            self.rebuild_cached(Direction::Close, &vars[..count], term, replace)
        };
        let mut sorts = Vec::with_capacity(vars.len());
        for (earlier, var) in vars.iter().enumerate() {
            let sort = var.var_sort();
            sorts.push(if sort.var_limit == 0 {
                sort
            } else {
                close(sort, earlier)
            });
        }
        let closed_body = close(body, vars.len());
        for &var in vars {
            positions[var] = 0;
        }
        (sorts, closed_body)
    }

    /// `! [vars] : body`.
    pub fn forall(&self, vars: &[Term<'a>], body: Term<'a>) -> Term<'a> {
        if vars.is_empty() {
            return body;
        }
        let (sorts, general) = self.abstracted(vars, body);
        // The verifier will open this with the same variables.
        if body.size >= LEAST_CACHED_INSTANCE_SIZE && body.loose == 0 {
            self.instances.borrow_mut().put(general, vars, body);
        }
        self.chain(Head::Forall, &sorts, general)
    }

    /// Turns each variable below `limit` into an index, taking its number for the depth of its
    /// binder. A reader can so make the body of a binder before the binder, and close all variables
    /// in one pass.
    pub fn bind_levels(&self, formula: Term<'a>, limit: u32) -> Term<'a> {
        self.rebuild(formula, |term, depth| match term.head {
            Head::Var(level) if level < limit => {
                Some(self.constant(Head::Bound(depth - 1 - level)))
            }
            _ if term.var_limit == 0 || term.is_var() => Some(term),
            _ => None,
        })
    }

    /// Replaces every occurrence of `from`, which has no loose index.
    pub fn replace(&self, whole: Term<'a>, from: Term<'a>, to: Term<'a>) -> Term<'a> {
        self.rebuild(whole, |term, depth| {
            if term == from {
                Some(self.shifted(to, depth))
            } else {
                // A term that is older than `from` cannot contain it.
                (term.id < from.id).then_some(term)
            }
        })
    }
}

//! Higher-order unification that lists its solutions, and leaves the other unknowns open.
//!
//! ```text
//! to solve    F @ a = g @ a @ a
//! at once     F := g @ a, argument by argument
//! by a guess  F := ^ [X] : g @ X @ X
//! ```

use crate::elab::methods::higher_order::substitution::Substitution;
use crate::elab::search::{Budget, Reducer, Variables};
use crate::kernel::{Head, Term};
use crate::limits::higher_order::{MOST_UNIFIERS, WEIGHT_OF_UNIFYING_PAIR};
use crate::stack::deeper;

/// Two terms that have to be made equal.
type Pair<'a> = [Term<'a>; 2];

/// Gets each solution, and says whether the search is to stop.
type Accept<'f, 'u, 'a> = &'f mut dyn FnMut(&mut Unifier<'u, 'a>) -> bool;

pub(super) struct Unifier<'u, 'a> {
    pub substitution: Substitution<'u, 'a>,
    reducer: Reducer<'a>,
    budget: Budget<'a>,
}

impl<'u, 'a> Unifier<'u, 'a> {
    /// Each variable that is made from now on is an unknown.
    pub fn new(variables: &'u Variables<'a>, budget: Budget<'a>) -> Self {
        Self {
            substitution: Substitution::new(budget.terms(), variables),
            reducer: Reducer::new(budget),
            budget,
        }
    }

    /// The values of `vars` under each of the first few unifiers.
    pub fn solutions(
        &mut self,
        pair: Pair<'a>,
        vars: &[Term<'a>],
        most_guesses: usize,
    ) -> Vec<Vec<Term<'a>>> {
        let mut solutions = Vec::new();
        self.unify(vec![pair], most_guesses, &mut |this| {
            let values = Vec::from_iter(vars.iter().map(|&var| this.value(var)));
            if !solutions.contains(&values) {
                solutions.push(values);
            }
            solutions.len() >= MOST_UNIFIERS
        });
        solutions
    }

    /// The term under the substitution, in β-normal form.
    pub fn value(&mut self, term: Term<'a>) -> Term<'a> {
        self.reducer.beta(self.substitution.resolve(term))
    }

    /// Whether a solution was accepted. The substitution is left as it was.
    pub fn unify(
        &mut self,
        pairs: Vec<Pair<'a>>,
        guesses: usize,
        accept: Accept<'_, 'u, 'a>,
    ) -> bool {
        let mark = self.substitution.bound_count();
        let is_accepted = deeper(|| self.solve(pairs, guesses, accept));
        self.substitution.truncate(mark);
        is_accepted
    }

    /// Takes the steps that need no choice, and then branches.
    fn solve(
        &mut self,
        mut pairs: Vec<Pair<'a>>,
        guesses: usize,
        accept: Accept<'_, 'u, 'a>,
    ) -> bool {
        let terms = self.budget.terms();
        while let Some(pair) = self.take_easiest(&mut pairs) {
            let [left, right] = pair;
            let is_spent = self.budget.charge(WEIGHT_OF_UNIFYING_PAIR).is_none();
            if is_spent || terms.sort_of(left) != terms.sort_of(right) {
                return false;
            }
            let pair @ [left, right] = pair.map(|side| self.value(side));
            if left == right || self.bind(left, right) || self.bind(right, left) {
                continue;
            }
            if let Some(lambda) = pair.iter().find(|side| side.head == Head::Lambda) {
                let local = [self.substitution.fresh_local(lambda.bound_sort())];
                pairs.push(pair.map(|side| terms.contracted(side, &local)));
            } else if pair.iter().any(|&side| self.substitution.is_flexible(side)) {
                return self.branch(pair, &pairs, guesses, accept);
            } else if !self.decompose(pair, &mut pairs) {
                return false;
            }
        }
        accept(self)
    }

    /// A pair that applies an unknown goes last, since the others may give that a value.
    fn take_easiest(&self, pairs: &mut Vec<Pair<'a>>) -> Option<Pair<'a>> {
        let is_easy = |&side: &Term<'a>| side.is_var() || !self.substitution.is_flexible(side);
        match pairs.iter().rposition(|pair| pair.iter().all(is_easy)) {
            Some(position) => Some(pairs.remove(position)),
            None => pairs.pop(),
        }
    }

    /// Solves the pair if `flexible` is an unknown, or applies one to distinct bound variables.
    fn bind(&mut self, flexible: Term<'a>, other: Term<'a>) -> bool {
        let substitution = &mut self.substitution;
        substitution.is_flexible(flexible)
            && substitution.is_pattern(flexible)
            && substitution.bind(
                flexible.function(),
                substitution.abstraction(flexible, other),
            )
    }

    /// Adds the pairs of arguments, if the terms have the same root.
    fn decompose(&mut self, pair @ [left, right]: Pair<'a>, pairs: &mut Vec<Pair<'a>>) -> bool {
        let terms = self.budget.terms();
        if left.head != right.head || left.is_var() {
            return false;
        }
        if left.head.is_binder() {
            pairs.push(pair.map(|binder| terms.predicate_of(binder)));
        } else {
            let arguments = left.args.iter().zip(right.args).rev();
            pairs.extend(arguments.map(|(&left, &right)| [left, right]));
        }
        true
    }

    /// For a pair with a flexible side: goes argument by argument, and then guesses.
    fn branch(
        &mut self,
        pair @ [left, right]: Pair<'a>,
        others: &[Pair<'a>],
        guesses: usize,
        accept: Accept<'_, 'u, 'a>,
    ) -> bool {
        let mut pairs = others.to_vec();
        if self.decompose(pair, &mut pairs) && self.unify(pairs, guesses, accept) {
            return true;
        }
        if guesses == 0 {
            return false;
        }
        for [flexible, other] in [[left, right], [right, left]] {
            if !self.substitution.is_flexible(flexible) {
                continue;
            }
            let values = self.substitution.guesses(flexible, other).into_iter();
            let of_function = values.map(|value| ([flexible.function(), value], guesses - 1));
            // These leave one unknown fewer, so they need not count as guesses.
            let of_arguments = self.argument_bindings(flexible, other).into_iter();
            for (binding, guesses) in of_arguments.map(|own| (own, guesses)).chain(of_function) {
                if self.unify([others, &[pair, binding]].concat(), guesses, accept) {
                    return true;
                }
            }
        }
        false
    }

    /// An unknown that is an argument may stand for a variable of the other side, which can then
    /// be abstracted.
    fn argument_bindings(&self, flexible: Term<'a>, other: Term<'a>) -> Vec<Pair<'a>> {
        let mut unknowns = flexible.arguments();
        unknowns.retain(|&argument| self.substitution.is_unknown(argument));
        let mut vars = Term::free_vars([other]);
        vars.retain(|&var| !self.substitution.is_unknown(var));
        let with_each_var = |&unknown| vars.iter().map(move |&var| [unknown, var]);
        unknowns.iter().flat_map(with_each_var).collect()
    }
}

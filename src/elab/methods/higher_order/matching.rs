//! The search for an instance of the premises in which each complement equals an assumption.
//!
//! Terms count as equal up to β, η, the constraints of the conclusion, and an equation that a
//! premise offers.

use super::goals::{Choice, MatchGoal, Need, Pair, Usable};
use super::substitution::Substitution;
use crate::elab::search::{Constraints, Reducer, Search, is_redex, orientations};
use crate::kernel::{Head, Term, Terms};
use crate::logic::Side;

/// The state of the search. Each method that takes the search goes on to its end, and says whether
/// that succeeded.
pub(super) struct Matching<'m, 'a> {
    pub terms: &'a Terms<'a>,
    pub substitution: Substitution<'m, 'a>,
    pub reducer: &'m mut Reducer<'a>,
    pub assumptions: &'m [Term<'a>],
    /// A literal of the side premise, which the main premise may be resolved or rewritten with.
    pub offered: Option<Term<'a>>,
    pub choices: Vec<Choice<'a>>,
    pub most_guesses: usize,
}

/// A point that the search can go back to.
pub(super) struct Mark {
    bindings: usize,
    choices: usize,
}

/// The order in which goals are taken.
enum Rank {
    /// Two rigid terms, or an unknown that can simply be bound.
    Forced = 1,
    FlexRigid,
    Literal,
    /// Two flexible terms come last, since they can always be made equal.
    FlexFlex,
}

type Agenda<'a> = Search<'a, MatchGoal<'a>>;

impl<'a> Constraints<'a> for Matching<'_, 'a> {
    type Goal = MatchGoal<'a>;
    type Mark = Mark;

    fn mark(&self) -> Mark {
        Mark {
            bindings: self.substitution.bound_count(),
            choices: self.choices.len(),
        }
    }

    fn undo(&mut self, mark: Mark) {
        self.substitution.truncate(mark.bindings);
        self.choices.truncate(mark.choices);
    }

    fn count_ways(&mut self, goal: MatchGoal<'a>, _: usize) -> usize {
        let MatchGoal::Equate(Pair { sides, .. }) = goal else {
            return Rank::Literal as usize;
        };
        let rank = match sides.map(|side| self.substitution.is_flexible(side)) {
            [true, true] => Rank::FlexFlex,
            [false, false] => Rank::Forced,
            _ if sides.iter().any(|&side| self.substitution.is_unbound(side)) => Rank::Forced,
            _ => Rank::FlexRigid,
        };
        rank as usize
    }

    fn branch(&mut self, goal: MatchGoal<'a>, search: &mut Agenda<'a>) -> bool {
        let pair = match goal {
            MatchGoal::Meet(need) => return self.meet(need, search),
            MatchGoal::Equate(pair) => pair,
        };
        let [left_sort, right_sort] = pair.sides.map(|side| self.terms.sort_of(side));
        let mark = self.mark();
        if self.substitution.unify_sorts(left_sort, right_sort) {
            let resolved = pair.sides.map(|side| self.substitution.resolve(side));
            if self.equate(pair.with_sides(resolved), search) {
                return true;
            }
        }
        self.undo(mark);
        false
    }
}

impl<'a> Matching<'_, 'a> {
    /// Records the choice, and goes on with these pairs, the first one first.
    fn go_on(
        &mut self,
        search: &mut Agenda<'a>,
        choice: Option<Choice<'a>>,
        pairs: &[Pair<'a>],
    ) -> bool {
        search.attempt(self, |this, agenda| {
            this.choices.extend(choice);
            agenda.extend(pairs.iter().rev().copied().map(MatchGoal::Equate));
            true
        })
    }

    fn may_guess(&self) -> bool {
        let guesses = self.choices.iter().filter(|choice| choice.is_guess());
        guesses.count() < self.most_guesses
    }

    /// Makes the complement equal to a literal. Failing that, an equation may be made trivial.
    fn meet(&mut self, need: Need<'a>, search: &mut Agenda<'a>) -> bool {
        let complement = need.complement;
        let usable = if need.may_use_offered {
            Usable::All
        } else {
            Usable::Constraints
        };
        for (literal, usable) in search.budget.limit(self.candidates(need, usable)) {
            if self.meet_with(complement, literal, usable, search) {
                return true;
            }
        }
        if !complement.is_equation() {
            return false;
        }
        let choice = Choice::Reflexivity { complement };
        let sides = Pair::new(complement.sides(), usable);
        self.go_on(search, Some(choice), &[sides])
    }

    /// The literals that may meet the need, the nearest in size first, each with the equations that
    /// it may use.
    fn candidates(&self, need: Need<'a>, usable: Usable) -> Vec<(Term<'a>, Usable)> {
        let complement = need.complement;
        let assumed = self.assumptions.iter().map(|&literal| (literal, usable));
        // The offered literal is either resolved with or used for rewriting, and never both.
        let offered = self.offered.filter(|_| need.may_use_offered);
        let offered = offered.map(|literal| (literal, Usable::Constraints));
        let is_similar = |&(literal, _): &(Term<'a>, Usable)| {
            literal.is_positive() == complement.is_positive()
                && literal.atom().is_equation() == complement.atom().is_equation()
        };
        let mut candidates: Vec<_> = assumed.chain(offered).filter(is_similar).collect();
        candidates.sort_by_key(|&(literal, _)| literal.size.abs_diff(complement.size));
        candidates
    }

    /// Makes the atoms of two literals equal. Equations are tried both ways round.
    fn meet_with(
        &mut self,
        complement: Term<'a>,
        literal: Term<'a>,
        usable: Usable,
        search: &mut Agenda<'a>,
    ) -> bool {
        let atom = complement.atom();
        orientations(atom).iter().any(|&is_swapped| {
            let other = if is_swapped {
                self.terms.flipped(literal).unwrap_or(literal).atom()
            } else {
                literal.atom()
            };
            let choice = Some(Choice::Literal {
                complement,
                literal,
                is_swapped,
            });
            if !atom.is_equation() {
                return self.go_on(search, choice, &[Pair::new([atom, other], usable)]);
            }
            // The smaller side is the quicker to show a mismatch.
            let mut sides = Side::BOTH;
            sides.sort_by_key(|&side| atom.side(side).size);
            let pairs = sides.map(|side| Pair::new([atom.side(side), other.side(side)], usable));
            self.go_on(search, choice, &pairs)
        })
    }

    /// Tries each way to make the sides equal. They are resolved, and have one sort.
    fn equate(&mut self, pair: Pair<'a>, search: &mut Agenda<'a>) -> bool {
        let [left, right] = pair.sides;
        if left == right || self.reducer.are_equal(left, right) {
            return self.go_on(search, None, &[]);
        }
        for [unknown, value] in [[left, right], [right, left]] {
            if !self.substitution.is_unknown(unknown) {
                continue;
            }
            let mut was_bound = false;
            let is_solved = search.attempt(self, |this, _| {
                was_bound = this.substitution.bind(unknown, value);
                was_bound
            });
            // The binding is the most general one, so only an equation can do better.
            if was_bound {
                return is_solved || self.by_equation(pair, search);
            }
        }
        let reduced = pair.sides.map(|side| {
            if is_redex(side) {
                self.reducer.beta(side)
            } else {
                side
            }
        });
        if self.by_structure(pair, search) || self.by_equation(pair, search) {
            true
        } else if reduced == pair.sides {
            self.by_guess(pair, search)
        } else {
            self.go_on(search, None, &[pair.with_sides(reduced)])
        }
    }

    /// Goes under a λ on either side, or into the arguments of terms with the same root.
    fn by_structure(&mut self, pair: Pair<'a>, search: &mut Agenda<'a>) -> bool {
        let terms = self.terms;
        let [left, right] = pair.sides;
        if let Some(lambda) = pair.sides.iter().find(|side| side.head == Head::Lambda) {
            let local = [self.substitution.fresh_local(lambda.bound_sort())];
            let bodies = Pair {
                sides: pair.sides.map(|side| terms.contracted(side, &local)),
                locals: terms.list(&[pair.locals, &local].concat()),
                usable: pair.usable,
            };
            return self.go_on(search, None, &[bodies]);
        }
        if left.head != right.head || left.is_var() {
            return false;
        }
        if left.head.is_binder() {
            // Quantifiers are compared as the λs of their bodies, and no λ binds a sort.
            if left.bound_sort().head == Head::Set || right.bound_sort().head == Head::Set {
                return false;
            }
            let predicates = pair.sides.map(|side| terms.predicate_of(side));
            return self.go_on(search, None, &[pair.with_sides(predicates)]);
        }
        let arguments = left.args.iter().zip(right.args);
        let arguments: Vec<Pair<'a>> = arguments
            .map(|(&left, &right)| pair.with_sides([left, right]))
            .collect();
        self.go_on(search, None, &arguments)
    }

    /// Makes the sides equal with one of the equations that the pair may use.
    fn by_equation(&mut self, pair: Pair<'a>, search: &mut Agenda<'a>) -> bool {
        let [left, _] = pair.sides;
        if pair.usable == Usable::None || self.terms.sort_of(left).head == Head::Set {
            return false;
        }
        self.by_rewriting(pair, search) || self.by_constraint(pair, search)
    }

    /// Rewrites the left side to the right one with the offered equation, in either direction.
    fn by_rewriting(&mut self, pair: Pair<'a>, search: &mut Agenda<'a>) -> bool {
        let terms = self.terms;
        let [left, right] = pair.sides;
        let Some(equation) = self.offered.and_then(Term::as_equation) else {
            return false;
        };
        if pair.usable != Usable::All || left.is_var() {
            return false;
        }
        // An equation between functions rewrites a prefix of an application, and the last arguments
        // stay.
        let sort = self.substitution.resolve(equation.sort);
        let kept_count = left
            .spine(Head::Apply)
            .position(|prefix| terms.sort_of(prefix) == sort)
            .unwrap_or(0);
        let prefix = left.spine(Head::Apply).nth(kept_count).unwrap_or(left);
        let arguments = left.arguments();
        let kept = &arguments[arguments.len() - kept_count..];

        let forwards = [equation.left, equation.right].map(|side| self.substitution.resolve(side));
        let backwards = [equation.right, equation.left].map(|side| self.substitution.resolve(side));
        [forwards, backwards].into_iter().any(|[from, to]| {
            // A connective that has all its operands is no application.
            let operands = terms.missing_operands(from, left);
            let (prefix, from, kept) = match &operands {
                Some(operands) => (left, terms.contracted(from, operands), &operands[..]),
                None => (prefix, from, kept),
            };
            let rewritten = terms.applied(to, kept);
            let result = pair.with_sides([rewritten, right]).using(Usable::None);
            let redex = pair.with_sides([prefix, from]).using(Usable::Constraints);
            self.go_on(search, None, &[result, redex])
        })
    }

    /// Matches the pair with an assumed equation. That may be between λs over any number of the
    /// innermost locals.
    fn by_constraint(&mut self, pair: Pair<'a>, search: &mut Agenda<'a>) -> bool {
        let may_guess = self.may_guess();
        let assumptions = self.assumptions.iter().copied();
        let equations = assumptions.filter(|literal| literal.is_equation());
        let scopes = (0..=pair.locals.len()).map(|outer| &pair.locals[outer..]);
        let ways = equations.flat_map(|equation| scopes.clone().map(move |vars| (equation, vars)));
        for (equation, vars) in search.budget.limit(ways) {
            let [left, right] = pair.sides.map(|side| self.terms.lambda(vars, side));
            for side in Side::BOTH {
                let matched = [
                    [left, equation.side(side)],
                    [right, equation.side(side.other())],
                ];
                let is_guess = !matched
                    .iter()
                    .all(|&[term, side]| self.reducer.are_equal(term, side));
                if is_guess && !may_guess {
                    continue;
                }
                let choice = Choice::Constraint { equation, is_guess };
                let pairs = matched.map(|sides| pair.with_sides(sides).using(Usable::None));
                if self.go_on(search, Some(choice), &pairs) {
                    return true;
                }
            }
        }
        false
    }

    /// Binds the unknown that a flexible side applies, and then takes up the pair again. Neither
    /// side is a redex.
    fn by_guess(&mut self, pair: Pair<'a>, search: &mut Agenda<'a>) -> bool {
        let normal_forms = pair.sides.map(|side| self.reducer.beta(side));
        let Some([flexible, other]) = self.flexible_first(normal_forms) else {
            return false;
        };
        let unknown = flexible.function();
        let mut values = Vec::new();
        if self.substitution.is_pattern(flexible) {
            values.push((self.substitution.abstraction(flexible, other), None));
        }
        if self.substitution.is_flexible(other) {
            let constant = self.substitution.constant_function(unknown.var_sort());
            values.push((constant, None));
        } else if self.may_guess() {
            for guess in self.substitution.guesses(flexible, other) {
                values.push((guess, Some(Choice::Binding)));
            }
        }
        search.budget.limit(values).any(|(value, choice)| {
            search.attempt(self, |this, agenda| {
                this.choices.extend(choice);
                agenda.push(MatchGoal::Equate(pair));
                this.substitution.bind(unknown, value)
            })
        })
    }

    /// The sides with a flexible one first, and a pattern if there is one. None if both are rigid.
    fn flexible_first(&self, [left, right]: [Term<'a>; 2]) -> Option<[Term<'a>; 2]> {
        let orders = [[left, right], [right, left]].into_iter();
        let mut flexible = orders.filter(|&[first, _]| self.substitution.is_flexible(first));
        let is_pattern = |&[first, _]: &[Term<'a>; 2]| self.substitution.is_pattern(first);
        let pattern = flexible.clone().find(is_pattern);
        pattern.or_else(|| flexible.next())
    }
}

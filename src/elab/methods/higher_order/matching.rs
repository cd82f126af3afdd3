//! The search for an instance of the premises in which each complement equals an assumption, up to β, η, the
//! disequations that Vampire has left as constraints, and an equation that it has rewritten with.

use super::unify::Substitution;
use crate::elab::search::{Constraints, Reducer, Search, is_redex, orientations};
use crate::kernel::{Head, Term, Terms};

/// The equations that may still be used on the way to a pair of subterms.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Usable {
    None,
    Constraints,
    All,
}

#[derive(Clone, Copy)]
pub(super) struct Pair<'a> {
    sides: [Term<'a>; 2],
    /// The variables of the binders around both.
    locals: &'a [Term<'a>],
    usable: Usable,
}

#[derive(Clone, Copy)]
pub(super) enum Goal<'a> {
    /// A complement, and whether the offered literal may meet it.
    Need(Term<'a>, bool),
    Equal(Pair<'a>),
}

impl<'a> Goal<'a> {
    pub fn equal(left: Term<'a>, right: Term<'a>) -> Self {
        Self::Equal(Pair {
            sides: [left, right],
            locals: &[],
            usable: Usable::None,
        })
    }
}

#[derive(Clone, Copy)]
pub(super) enum Note<'a> {
    /// The complement equals this literal, perhaps with its sides swapped. With none, it is a trivial equation.
    Meets(Term<'a>, Option<(Term<'a>, bool)>),
    /// The equation that is assumed has been used. That is a guess, unless it fitted as it stood.
    Constraint(Term<'a>, bool),
    /// A value has been guessed.
    Guess,
}

pub(super) struct Matching<'m, 'a> {
    pub terms: &'a Terms<'a>,
    pub substitution: Substitution<'m, 'a>,
    pub reducer: &'m mut Reducer<'a>,
    pub assumptions: &'m [Term<'a>],
    /// A literal of one premise, which the other may be resolved or rewritten with.
    pub offered: Option<Term<'a>>,
    pub notes: Vec<Note<'a>>,
    pub most_guesses: usize,
}

type Agenda<'a> = Search<'a, Goal<'a>>;

impl<'a> Constraints<'a> for Matching<'_, 'a> {
    type Goal = Goal<'a>;
    type Mark = [usize; 2];

    fn mark(&self) -> [usize; 2] {
        [self.substitution.values.len(), self.notes.len()]
    }

    fn undo(&mut self, [values, notes]: [usize; 2]) {
        self.substitution.values.truncate(values);
        self.notes.truncate(notes);
    }

    /// Two flexible terms come last, since they can always be made equal.
    fn count_ways(&mut self, goal: Goal<'a>, _: usize) -> usize {
        let Goal::Equal(Pair { sides, .. }) = goal else {
            return 3;
        };
        let is_unknown = |side: &Term<'a>| {
            self.substitution.is_unknown(*side)
                && !self.substitution.values.contains_key(&side.head)
        };
        match sides.map(|side| self.substitution.is_flexible(side)) {
            [true, true] => 4,
            [false, false] => 1,
            _ if sides.iter().any(is_unknown) => 1,
            _ => 2,
        }
    }

    fn branch(&mut self, goal: Goal<'a>, search: &mut Agenda<'a>) -> bool {
        match goal {
            Goal::Need(need, is_offered) => self.meet(need, is_offered, search),
            Goal::Equal(pair) => {
                let [left, right] = pair.sides.map(|side| self.terms.sort_of(side));
                let (mark, fits) = (self.mark(), self.substitution.unify_sorts(left, right));
                let solved = fits
                    && self.equate(
                        Pair {
                            sides: pair.sides.map(|side| self.substitution.resolve(side)),
                            ..pair
                        },
                        search,
                    );
                if !solved {
                    self.undo(mark);
                }
                solved
            }
        }
    }
}

impl<'a> Matching<'_, 'a> {
    /// Goes on with these pairs, the first one first.
    fn go_on(
        &mut self,
        search: &mut Agenda<'a>,
        note: Option<Note<'a>>,
        pairs: &[Pair<'a>],
    ) -> bool {
        search.attempt(self, |this, agenda| {
            this.notes.extend(note);
            agenda.extend(pairs.iter().rev().copied().map(Goal::Equal));
            true
        })
    }

    fn may_guess(&self) -> bool {
        self.notes
            .iter()
            .filter(|note| matches!(note, Note::Guess | Note::Constraint(_, true)))
            .count()
            < self.most_guesses
    }

    fn meet(&mut self, need: Term<'a>, is_offered: bool, search: &mut Agenda<'a>) -> bool {
        let (positive, atom) = need.signed();
        let offered = self.offered.filter(|_| is_offered);
        let pair = |sides: [Term<'a>; 2], usable: Usable| Pair {
            sides,
            locals: &[],
            usable,
        };
        let most = if is_offered {
            Usable::All
        } else {
            Usable::Constraints
        };
        let candidates = self
            .assumptions
            .iter()
            .map(|&literal| (literal, most))
            .chain(offered.map(|literal| (literal, Usable::Constraints)));
        let is_like = |&(literal, _): &(Term<'a>, Usable)| {
            literal.is_positive() == positive
                && (literal.atom().head == Head::Eq) == (atom.head == Head::Eq)
        };
        let mut candidates: Vec<(Term<'a>, Usable)> = candidates.filter(is_like).collect();
        candidates.sort_by_key(|&(literal, _)| literal.size.abs_diff(need.size));
        let is_met = search.budget.limit(candidates).any(|(literal, usable)| {
            orientations(atom).iter().any(|&swap| {
                let other = if swap {
                    self.terms.flipped(literal).unwrap_or(literal)
                } else {
                    literal
                }
                .signed()
                .1;
                let mut pairs = vec![pair([atom, other], usable)];
                if atom.head == Head::Eq {
                    pairs = [1, 2]
                        .map(|side| pair([atom.args[side], other.args[side]], usable))
                        .to_vec();
                    pairs.sort_by_key(|pair| pair.sides[0].size);
                }
                self.go_on(
                    search,
                    Some(Note::Meets(need, Some((literal, swap)))),
                    &pairs,
                )
            })
        });
        is_met
            || need.head == Head::Eq
                && self.go_on(
                    search,
                    Some(Note::Meets(need, None)),
                    &[pair([need.args[1], need.args[2]], most)],
                )
    }

    /// The sides are resolved, and have one sort.
    fn equate(
        &mut self,
        pair @ Pair {
            sides: [left, right],
            ..
        }: Pair<'a>,
        search: &mut Agenda<'a>,
    ) -> bool {
        if left == right || self.reducer.are_equal(left, right) {
            return self.go_on(search, None, &[]);
        }
        for [unknown, value] in [[left, right], [right, left]] {
            let mut is_bound = false;
            let solved = self.substitution.is_unknown(unknown)
                && search.attempt(self, |this, _| {
                    is_bound = this.substitution.bind(unknown, value);
                    is_bound
                });
            if solved || is_bound {
                return solved || self.by_equation(pair, search);
            }
        }
        let reduced = pair.sides.map(|side| {
            if is_redex(side) {
                self.reducer.beta(side)
            } else {
                side
            }
        });
        self.by_structure(pair, search)
            || self.by_equation(pair, search)
            || if reduced == pair.sides {
                self.by_guess(pair, search)
            } else {
                self.go_on(
                    search,
                    None,
                    &[Pair {
                        sides: reduced,
                        ..pair
                    }],
                )
            }
    }

    fn by_structure(
        &mut self,
        pair @ Pair {
            sides: [left, right],
            ..
        }: Pair<'a>,
        search: &mut Agenda<'a>,
    ) -> bool {
        let terms = self.terms;
        if let Some(lambda) = pair
            .sides
            .into_iter()
            .find(|side| side.head == Head::Lambda)
        {
            let local = [self.substitution.local(lambda.bound_sort())];
            let (sides, locals) = (
                pair.sides.map(|side| terms.contracted(side, &local)),
                terms.list(&[pair.locals, &local].concat()),
            );
            return self.go_on(
                search,
                None,
                &[Pair {
                    sides,
                    locals,
                    ..pair
                }],
            );
        }
        if left.head != right.head || left.is_var() {
            return false;
        }
        if left.head.is_binder() {
            return pair.sides.iter().all(|side| side.args[0].head != Head::Set)
                && self.go_on(
                    search,
                    None,
                    &[Pair {
                        sides: pair.sides.map(|side| terms.predicate_of(side)),
                        ..pair
                    }],
                );
        }
        let arguments = left
            .args
            .iter()
            .zip(right.args)
            .map(|(&left, &right)| Pair {
                sides: [left, right],
                ..pair
            });
        self.go_on(search, None, &Vec::from_iter(arguments))
    }

    fn by_equation(
        &mut self,
        pair @ Pair {
            sides: [left, right],
            ..
        }: Pair<'a>,
        search: &mut Agenda<'a>,
    ) -> bool {
        let terms = self.terms;
        if pair.usable == Usable::None || terms.sort_of(left).head == Head::Set {
            return false;
        }
        let with = |usable: Usable, sides: [Term<'a>; 2]| Pair {
            sides,
            usable,
            ..pair
        };
        if let Some(equation) = self.offered.filter(|offered| {
            offered.head == Head::Eq && pair.usable == Usable::All && !left.is_var()
        }) {
            // A function that is rewritten may have taken its arguments since.
            let (arguments, sort) = (
                left.arguments(),
                self.substitution.resolve(equation.args[0]),
            );
            let count = left
                .spine(Head::Apply)
                .position(|function| terms.sort_of(function) == sort)
                .unwrap_or(0);
            let (function, arguments) = (
                left.spine(Head::Apply).nth(count).unwrap_or(left),
                &arguments[arguments.len() - count..],
            );
            for [from, to] in [[1, 2], [2, 1]]
                .map(|sides| sides.map(|side| self.substitution.resolve(equation.args[side])))
            {
                let pairs = [
                    with(Usable::None, [terms.applied(to, arguments), right]),
                    with(Usable::Constraints, [function, from]),
                ];
                if self.go_on(search, None, &pairs) {
                    return true;
                }
            }
        }
        let constraints = self
            .assumptions
            .iter()
            .copied()
            .filter(|literal| literal.head == Head::Eq);
        let ways = constraints.flat_map(|constraint| {
            (0..=pair.locals.len()).map(move |outer| (constraint, &pair.locals[outer..]))
        });
        let may_guess = self.may_guess();
        search.budget.limit(ways).any(|(constraint, locals)| {
            let [left, right] = [left, right].map(|side| terms.lambda(locals, side));
            [[1, 2], [2, 1]].into_iter().any(|[first, second]| {
                let sides = [
                    [left, constraint.args[first]],
                    [right, constraint.args[second]],
                ];
                let is_guess = !sides
                    .iter()
                    .all(|&[left, right]| self.reducer.are_equal(left, right));
                (may_guess || !is_guess)
                    && self.go_on(
                        search,
                        Some(Note::Constraint(constraint, is_guess)),
                        &sides.map(|sides| with(Usable::None, sides)),
                    )
            })
        })
    }

    /// Neither side is a redex.
    fn by_guess(&mut self, pair: Pair<'a>, search: &mut Agenda<'a>) -> bool {
        let [flexible, other] = match pair.sides.map(|side| self.reducer.beta(side)) {
            [flexible, other] | [other, flexible]
                if self.substitution.is_flexible(flexible)
                    && self.substitution.is_pattern(flexible) =>
            {
                [flexible, other]
            }
            [flexible, other] | [other, flexible] if self.substitution.is_flexible(flexible) => {
                [flexible, other]
            }
            _ => return false,
        };
        let (unknown, is_rigid) = (flexible.function(), !self.substitution.is_flexible(other));
        let mut values = Vec::new();
        values.extend(
            self.substitution
                .is_pattern(flexible)
                .then(|| (self.substitution.abstraction(flexible, other), None)),
        );
        if !is_rigid {
            values.push((self.substitution.constant(unknown.args[0]), None));
        } else if self.may_guess() {
            values.extend(
                self.substitution
                    .guesses(flexible, other)
                    .into_iter()
                    .map(|value| (value, Some(Note::Guess))),
            );
        }
        search.budget.limit(values).any(|(value, note)| {
            search.attempt(self, |this, agenda| {
                this.notes.extend(note);
                agenda.push(Goal::Equal(pair));
                this.substitution.bind(unknown, value)
            })
        })
    }
}

//! The search that the clausal methods share. It instantiates the premises so that the complement
//! of each of their literals is assumed.
//!
//! On its own that is subsumption. A [`Rule`] adds other ways to prove a complement, such as to
//! resolve on it, or to rewrite it first.

use super::inference::{Inference, ProvedClause};
use crate::elab::search::{Assumptions, Bank, Budget, Constraints, RIGID, Search, Unifier};
use crate::kernel::{Head, Proof, Term};
use crate::limits::clausal::{
    MOST_CHANGED_LITERALS, PREDICATE_LOOKUP_WEIGHT, SUBSUMPTION_START_WEIGHT, WIDE_INFERENCE,
};
use crate::logic::Proofs;
use std::cmp::Reverse;

/// One use of a premise, with its variables renamed apart from those of the other uses.
#[derive(Clone, Copy)]
pub(super) struct Variant<'a> {
    pub premise: ProvedClause<'a>,
    pub bank: Bank,
}

/// The complement of a premise's literal, whose instance has to be proved.
#[derive(Clone, Copy)]
pub(super) struct Obligation<'a> {
    pub complement: Term<'a>,
    pub bank: Bank,
    /// The position of its premise, in the order in which the premises were added.
    pub premise_index: usize,
}

/// An obligation after a successful search, for a rule to prove.
#[derive(Clone, Copy)]
pub(super) struct Instantiated<'a> {
    /// The complement as the premise has it.
    pub complement: Term<'a>,
    pub instance: Term<'a>,
}

/// An item on the agenda of the search.
#[derive(Clone, Copy)]
pub(super) enum Task<'a, T> {
    Discharge(Obligation<'a>),
    /// A task that the rule has added.
    OfRule(T),
}

pub(super) type RuleSearch<'a, R> = Search<'a, Task<'a, <R as Rule<'a>>::Task>>;

/// What an inference rule can do with an obligation that is not simply assumed.
///
/// Both functions try each alternative with [`Search::attempt`], and tell whether the whole
/// search has then succeeded.
pub(super) trait Rule<'a>: Sized {
    type Task: Copy;
    /// A choice that the rule records to build its proof. Backtracking undoes it.
    type Decision;

    fn discharge(
        _: &mut Subsumption<'_, 'a, Self>,
        _: Obligation<'a>,
        _: &mut RuleSearch<'a, Self>,
    ) -> bool {
        false
    }

    /// Branches on a task that the rule has added.
    fn branch(
        _: &mut Subsumption<'_, 'a, Self>,
        _: Self::Task,
        _: &mut RuleSearch<'a, Self>,
    ) -> bool {
        false
    }
}

/// Plain subsumption: every obligation has to be assumed.
pub(super) struct NoRule;

impl Rule<'_> for NoRule {
    type Task = ();
    type Decision = ();
}

/// The state of one search. Premises are [added](Self::add), then comes the
/// [search](Self::search), and then each premise is [applied](Self::apply).
pub(super) struct Subsumption<'i, 'a, R: Rule<'a>> {
    pub assumptions: &'i Assumptions<'a>,
    pub unifier: Unifier<'a>,
    pub rule: R,
    pub decisions: Vec<R::Decision>,
    obligations: Vec<Obligation<'a>>,
    /// The number of literals of each premise added.
    widths: Vec<usize>,
}

/// A state that the search can backtrack to.
pub(super) struct Checkpoint {
    bindings: usize,
    decisions: usize,
}

impl<'a, R: Rule<'a>> Constraints<'a> for Subsumption<'_, 'a, R> {
    type Goal = Task<'a, R::Task>;
    type Mark = Checkpoint;

    fn mark(&self) -> Checkpoint {
        Checkpoint {
            bindings: self.unifier.mark(),
            decisions: self.decisions.len(),
        }
    }

    fn undo(&mut self, checkpoint: Checkpoint) {
        self.unifier.undo(checkpoint.bindings);
        self.decisions.truncate(checkpoint.decisions);
    }

    fn count_ways(&mut self, task: Self::Goal, most: usize) -> usize {
        let Task::Discharge(obligation) = task else {
            return 1;
        };
        let complement = obligation.complement;
        // An equation may match either way round, even if only one is assumed.
        let has_choice =
            complement.atom().is_equation() || self.assumptions.like(complement).len() > 1;
        if !has_choice {
            return 1;
        }
        let placed = (complement, obligation.bank);
        self.assumptions.count_fits(&mut self.unifier, placed, most)
    }

    fn branch(&mut self, task: Self::Goal, search: &mut RuleSearch<'a, R>) -> bool {
        let obligation = match task {
            Task::Discharge(obligation) => obligation,
            Task::OfRule(task) => return R::branch(self, task, search),
        };
        let placed = (obligation.complement, obligation.bank);
        let candidates = self.assumptions.candidates(obligation.complement);
        for candidate in search.budget.limit(candidates) {
            let mark = self.unifier.mark();
            let mut binds_nothing = false;
            let solved = search.attempt(self, |this, _| {
                let fits = candidate.unify(&mut this.unifier, placed);
                binds_nothing = fits && this.unifier.mark() == mark;
                fits
            });
            // If the rest fails after a match that binds nothing, it fails after any other.
            if solved || binds_nothing {
                return solved;
            }
        }
        R::discharge(self, obligation, search)
    }
}

impl<'i, 'a, R: Rule<'a>> Subsumption<'i, 'a, R> {
    pub fn new(assumptions: &'i Assumptions<'a>, budget: Budget<'a>, rule: R) -> Self {
        Self {
            assumptions,
            unifier: Unifier::new(budget),
            rule,
            decisions: Vec::new(),
            obligations: Vec::new(),
            widths: Vec::new(),
        }
    }

    /// A new use of `premise`, which brings no obligations.
    pub fn variant(&mut self, premise: ProvedClause<'a>) -> Variant<'a> {
        let bank = self.unifier.bank(premise.floor, premise.clause.var_limit());
        Variant { premise, bank }
    }

    /// A new use of `premise`, with an obligation for each of its complements, `except` one.
    pub fn add(
        &mut self,
        inference: Inference<'_, 'a>,
        premise: ProvedClause<'a>,
        except: Option<Term<'a>>,
    ) -> Variant<'a> {
        let variant = self.variant(premise);
        let premise_index = self.widths.len();
        self.widths.push(premise.clause.complements.len());
        for complement in inference.open_complements(premise) {
            if Some(complement) != except {
                self.obligations.push(Obligation {
                    complement,
                    bank: variant.bank,
                    premise_index,
                });
            }
        }
        variant
    }

    /// Discharges all obligations, and leaves the bindings and decisions that do so.
    pub fn search(&mut self) -> Option<()> {
        let budget = self.unifier.budget;
        let mut obligations = std::mem::take(&mut self.obligations);
        budget.charge(SUBSUMPTION_START_WEIGHT + obligations.len())?;
        // Those with few candidates go first, and then the large ones, which bind the most.
        obligations.sort_by_cached_key(|obligation| {
            let candidates = self.assumptions.like(obligation.complement).len();
            (candidates, Reverse(obligation.complement.size))
        });
        if self.solve_unchanged(&obligations) {
            return Some(());
        }
        let tasks = obligations.into_iter().map(Task::Discharge);
        Search::solve(budget, self, tasks).then_some(())
    }

    /// A shortcut for wide clauses, which saves comparing each literal with all that look like it.
    /// A simplification keeps the names of its main premise's variables, so most literals of that
    /// premise are in the conclusion as they stand.
    fn solve_unchanged(&mut self, obligations: &[Obligation<'a>]) -> bool {
        if obligations.len() < WIDE_INFERENCE {
            return false;
        }
        let widest = (0..self.widths.len()).max_by_key(|&index| self.widths[index]);
        let (unchanged, changed): (Vec<Obligation<'a>>, Vec<_>) =
            obligations.iter().partition(|obligation| {
                Some(obligation.premise_index) == widest
                    && self.assumptions.contains(obligation.complement)
            });
        if changed.len() > MOST_CHANGED_LITERALS {
            return false;
        }
        Search::new(self.unifier.budget).attempt(self, |this, agenda| {
            agenda.extend(changed.into_iter().rev().map(Task::Discharge));
            unchanged.iter().all(|obligation| {
                let literal = obligation.complement;
                this.unifier
                    .unify((literal, obligation.bank), (literal, RIGID))
            })
        })
    }

    /// Falsum from the instance of a premise that the search has found. Each of its complements
    /// that is not assumed is proved by `otherwise`.
    pub fn apply(
        &mut self,
        proofs: &Proofs<'a>,
        Variant { premise, bank }: Variant<'a>,
        mut otherwise: impl FnMut(&mut Self, Instantiated<'a>) -> Option<Proof<'a>>,
    ) -> Option<Proof<'a>> {
        let clause = premise.clause;
        let value = |&var: &Term<'a>| self.unifier.resolve((var, bank));
        let values: Vec<Term<'a>> = clause.vars.iter().map(value).collect();
        let specialised = proofs.specialise(premise.proof, &values);
        let instances = specialised.conclusion.leading(Head::Imp);
        let mut args = Vec::with_capacity(clause.complements.len());
        for (&complement, instance) in clause.complements.iter().zip(instances) {
            let open = Instantiated {
                complement,
                instance,
            };
            let assumed = self.assumptions.prove(proofs, instance);
            args.push(assumed.or_else(|| otherwise(self, open))?);
        }
        Some(proofs.apply(specialised, &args))
    }
}

/// Whether one substitution for the variables from `floor` on makes all `complements` assumed.
pub(crate) fn subsumes<'a>(
    complements: &[Term<'a>],
    floor: u32,
    assumptions: &Assumptions<'a>,
    budget: Budget<'a>,
) -> bool {
    // Most tests fail here, on a predicate that no assumption has.
    for &complement in complements {
        let is_spent = budget.charge(PREDICATE_LOOKUP_WEIGHT).is_none();
        if is_spent || assumptions.like(complement).len() == 0 {
            return false;
        }
    }
    let mut state = Subsumption::new(assumptions, budget, NoRule);
    let bank = state.unifier.bank(floor, floor);
    let obligations = complements.iter().map(|&complement| Obligation {
        complement,
        bank,
        premise_index: 0,
    });
    Search::solve(budget, &mut state, obligations.map(Task::Discharge))
}

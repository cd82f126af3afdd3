//! The search at the heart of every clausal rule: instantiate the premises so that the complement of each
//! of their literals is assumed. On its own that is subsumption. Rules differ in what else may become of a literal.

use super::inference::{Inference, ProvedClause};
use crate::elab::search::{Assumptions, Bank, Budget, Constraints, RIGID, Search, Unifier};
use crate::kernel::{Head, Proof, Term};
use crate::logic::Proofs;
use std::cmp::Reverse;

/// From this many literals on, a premise is first tried as it stands.
const WIDE: usize = 12;

/// One use of a premise, with variables of its own.
#[derive(Clone, Copy)]
pub(super) struct Variant<'a> {
    pub premise: ProvedClause<'a>,
    pub bank: Bank,
}

/// The complement of a premise's literal, whose instance needs a proof.
#[derive(Clone, Copy)]
pub(super) struct Need<'a> {
    pub complement: Term<'a>,
    pub bank: Bank,
    /// The position of its premise, in the order added.
    pub owner: usize,
}

#[derive(Clone, Copy)]
pub(super) enum Goal<'a, G> {
    Need(Need<'a>),
    OfRule(G),
}

pub(super) type RuleSearch<'a, R> = Search<'a, Goal<'a, <R as Rule<'a>>::Goal>>;

/// What a rule can do with a need that is not simply assumed.
pub(super) trait Rule<'a>: Sized {
    type Goal: Copy;
    /// What it notes for the proof. Notes are undone with the bindings.
    type Note;

    fn meet(_: &mut Subsumption<'_, 'a, Self>, _: Need<'a>, _: &mut RuleSearch<'a, Self>) -> bool {
        false
    }

    /// Branches on a goal that `meet` has added.
    fn pursue(
        _: &mut Subsumption<'_, 'a, Self>,
        _: Self::Goal,
        _: &mut RuleSearch<'a, Self>,
    ) -> bool {
        false
    }
}

struct Plain;

impl Rule<'_> for Plain {
    type Goal = ();
    type Note = ();
}

pub(super) struct Subsumption<'i, 'a, R: Rule<'a>> {
    pub assumptions: &'i Assumptions<'a>,
    pub unifier: Unifier<'a>,
    pub rule: R,
    pub notes: Vec<R::Note>,
    needs: Vec<Need<'a>>,
    /// The number of literals of each premise added.
    widths: Vec<usize>,
}

impl<'a, R: Rule<'a>> Constraints<'a> for Subsumption<'_, 'a, R> {
    type Goal = Goal<'a, R::Goal>;
    type Mark = (usize, usize);

    fn mark(&self) -> (usize, usize) {
        (self.unifier.mark(), self.notes.len())
    }

    fn undo(&mut self, (bindings, notes): (usize, usize)) {
        self.unifier.undo(bindings);
        self.notes.truncate(notes);
    }

    fn count_ways(&mut self, goal: Self::Goal, most: usize) -> usize {
        match goal {
            Goal::Need(Need {
                complement, bank, ..
            }) if complement.atom().head == Head::Eq
                || self.assumptions.like(complement).len() > 1 =>
            {
                self.assumptions
                    .count_fits(&mut self.unifier, (complement, bank), most)
            }
            _ => 1,
        }
    }

    fn branch(&mut self, goal: Self::Goal, search: &mut RuleSearch<'a, R>) -> bool {
        let need = match goal {
            Goal::Need(need) => need,
            Goal::OfRule(goal) => return R::pursue(self, goal, search),
        };
        for candidate in search
            .budget
            .limit(self.assumptions.candidates(need.complement))
        {
            let (mark, mut binds_nothing) = (self.unifier.mark(), false);
            let solved = search.attempt(self, |this, _| {
                let fits = candidate.unify(&mut this.unifier, (need.complement, need.bank));
                binds_nothing = fits && this.unifier.mark() == mark;
                fits
            });
            // A match that binds nothing cannot be bettered.
            if solved || binds_nothing {
                return solved;
            }
        }
        R::meet(self, need, search)
    }
}

impl<'i, 'a, R: Rule<'a>> Subsumption<'i, 'a, R> {
    pub fn new(assumptions: &'i Assumptions<'a>, budget: Budget<'a>, rule: R) -> Self {
        Self {
            assumptions,
            unifier: Unifier::new(budget),
            rule,
            notes: Vec::new(),
            needs: Vec::new(),
            widths: Vec::new(),
        }
    }

    pub fn variant(&mut self, premise: ProvedClause<'a>) -> Variant<'a> {
        Variant {
            premise,
            bank: self.unifier.bank(premise.floor, premise.clause.var_limit()),
        }
    }

    /// Asks for the complements of all literals of `premise` to be met, `except` one.
    pub fn add(
        &mut self,
        inference: Inference<'_, 'a>,
        premise: ProvedClause<'a>,
        except: Option<Term<'a>>,
    ) -> Variant<'a> {
        let (variant @ Variant { bank, .. }, owner) = (self.variant(premise), self.widths.len());
        self.widths.push(premise.clause.complements.len());
        let complements = inference
            .open_complements(premise)
            .filter(|&complement| Some(complement) != except);
        self.needs.extend(complements.map(|complement| Need {
            complement,
            bank,
            owner,
        }));
        variant
    }

    pub fn search(&mut self) -> Option<()> {
        let (assumptions, budget, mut needs) = (
            self.assumptions,
            self.unifier.budget,
            std::mem::take(&mut self.needs),
        );
        budget.charge(8 + needs.len())?;
        needs.sort_by_cached_key(|need| {
            (
                assumptions.like(need.complement).len(),
                Reverse(need.complement.size),
            )
        });
        (self.solve_unchanged(&needs)
            || Search::solve(budget, self, needs.into_iter().map(Goal::Need)))
        .then_some(())
    }

    /// A simplification keeps the names of its main premise's variables. Taking the literals of a
    /// wide premise as they stand saves comparing each with all that look like it.
    fn solve_unchanged(&mut self, needs: &[Need<'a>]) -> bool {
        let Some(widest) = (0..self.widths.len())
            .max_by_key(|&at| self.widths[at])
            .filter(|_| needs.len() >= WIDE)
        else {
            return false;
        };
        let (same, others): (Vec<Need<'a>>, Vec<Need<'a>>) = needs
            .iter()
            .partition(|need| need.owner == widest && self.assumptions.contains(need.complement));
        others.len() <= WIDE / 2
            && Search::new(self.unifier.budget).attempt(self, |this, agenda| {
                agenda.extend(others.into_iter().rev().map(Goal::Need));
                same.iter().all(|need| {
                    this.unifier
                        .unify((need.complement, need.bank), (need.complement, RIGID))
                })
            })
    }

    /// Falsum from the instance that the search found. `otherwise` proves what is not assumed; it
    /// gets the complement as the premise has it, and its instance.
    pub fn apply(
        &mut self,
        proofs: &Proofs<'a>,
        Variant { premise, bank }: Variant<'a>,
        mut otherwise: impl FnMut(&mut Self, Term<'a>, Term<'a>) -> Option<Proof<'a>>,
    ) -> Option<Proof<'a>> {
        let values: Vec<Term<'a>> = premise
            .clause
            .vars
            .iter()
            .map(|&var| self.unifier.resolve((var, bank)))
            .collect();
        let instance = proofs.specialise(premise.proof, &values);
        let mut args = Vec::with_capacity(premise.clause.complements.len());
        for (&complement, need) in premise
            .clause
            .complements
            .iter()
            .zip(instance.conclusion.leading(Head::Imp))
        {
            args.push(
                self.assumptions
                    .prove(proofs, need)
                    .or_else(|| otherwise(self, complement, need))?,
            );
        }
        Some(proofs.apply(instance, &args))
    }
}

/// One premise suffices, once instantiated and rid of trivial disequations.
pub(crate) fn instance<'a>(inference: Inference<'_, 'a>) -> Option<Proof<'a>> {
    inference.premises.iter().find_map(|&premise| {
        let mut subsumption = Subsumption::new(inference.assumptions, inference.budget, Plain);
        let variant = subsumption.add(inference, premise, None);
        subsumption.search()?;
        subsumption.apply(inference.proofs, variant, |_, _, _| None)
    })
}

/// Whether an instance of each of `complements`, in its variables from `floor` on, is assumed.
pub(crate) fn subsumes<'a>(
    complements: &[Term<'a>],
    floor: u32,
    assumptions: &Assumptions<'a>,
    budget: Budget<'a>,
) -> bool {
    if complements
        .iter()
        .any(|&complement| budget.charge(2).is_none() || assumptions.like(complement).len() == 0)
    {
        return false;
    }
    let mut subsumption = Subsumption::new(assumptions, budget, Plain);
    let bank = subsumption.unifier.bank(floor, floor);
    Search::solve(
        budget,
        &mut subsumption,
        complements.iter().map(|&complement| {
            Goal::Need(Need {
                complement,
                bank,
                owner: 0,
            })
        }),
    )
}

//! Lists the candidates for one variable of a premise, the likeliest first:
//!
//! 1. The conclusion's variable of the same name, if the step may be a simplification.
//! 2. What matching a literal with one of the conclusion gives.
//! 3. The variable of the same name, in any other step.
//! 4. What matching a *trigger*, a subterm that has the variable, with a term at hand gives.
//!    The roots of the literals, and the jumps of floors, come before the triggers of arithmetic.
//! 5. Zero or any value, and then each variable of the conclusion.

use super::partial_instance::PartialInstance;
use crate::elab::search::{RIGID, orientations};
use crate::kernel::{Domain, Operator, Term, Terms};
use crate::limits::theories::{CANDIDATE_WEIGHT, QUARTERS_UNDER_FLOOR, ROOT_OFFSETS};
use dashu_ratio::RBig;
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

/// For each variable of the premise, its value if it has one. A guess may bind several at once.
pub(super) type Candidate<'a> = Vec<Option<Term<'a>>>;

/// At most `most` candidates for `var`. The instance is left as it was.
pub(super) fn candidates<'a>(
    instance: &mut PartialInstance<'_, '_, 'a>,
    var: Term<'a>,
    most: usize,
) -> Vec<Candidate<'a>> {
    let mut list = Candidates {
        instance,
        var,
        most,
        found: IndexSet::default(),
    };
    list.guess_all();
    list.found.into_iter().collect()
}

struct Candidates<'c, 'i, 'r, 'a> {
    instance: &'c mut PartialInstance<'i, 'r, 'a>,
    var: Term<'a>,
    most: usize,
    found: IndexSet<Candidate<'a>, FxBuildHasher>,
}

/// Equations count, since the prover rearranges them as it does inequalities.
fn is_arithmetic<'a>(terms: &Terms<'a>, term: Term<'a>) -> bool {
    term.is_equation() || terms.operator(term).is_some()
}

/// The sides of each literal of arithmetic.
fn comparisons<'a>(terms: &Terms<'a>, complements: &[Term<'a>]) -> Vec<[Term<'a>; 2]> {
    let atoms = complements.iter().map(|complement| complement.atom());
    let is_comparison = |atom: &Term<'a>| is_arithmetic(terms, *atom) && atom.args.len() > 1;
    atoms.filter(is_comparison).map(Term::sides).collect()
}

/// The term with each of the `floors` replaced by its argument.
fn without_floors<'a>(terms: &Terms<'a>, term: Term<'a>, floors: &[Term<'a>]) -> Term<'a> {
    terms.rebuild(term, |part, _| {
        floors.contains(&part).then(|| part.operand())
    })
}

impl<'i, 'r, 'a> Candidates<'_, 'i, 'r, 'a> {
    /// Runs a guess, unless the list is full. If it succeeds and binds the variable, the bindings
    /// are a candidate. Either way they are undone.
    fn try_guess(&mut self, guess: impl FnOnce(&mut PartialInstance<'i, 'r, 'a>) -> bool) {
        if self.found.len() >= self.most
            || self
                .instance
                .unifier
                .budget
                .charge(CANDIDATE_WEIGHT)
                .is_none()
        {
            return;
        }
        let mark = self.instance.unifier.mark();
        if guess(self.instance) && !self.instance.is_unknown(self.var) {
            self.found.insert(self.bindings());
        }
        self.instance.unifier.undo(mark);
    }

    fn bindings(&self) -> Candidate<'a> {
        let PartialInstance {
            premise,
            unifier,
            bank,
            ..
        } = &*self.instance;
        let value = |&var: &Term<'a>| {
            let (value, its_bank) = unifier.root((var, *bank));
            (its_bank == RIGID).then_some(value)
        };
        premise.clause.vars.iter().map(value).collect()
    }

    fn guess_all(&mut self) {
        let var = self.var;
        let hints = self.instance.hints;
        let complements = self.instance.premise.clause.complements.iter().copied();
        let complements: Vec<Term<'a>> = complements
            .filter(|complement| complement.contains(var))
            .collect();
        if complements.is_empty() {
            self.guess_any_value();
            return;
        }
        let namesake = hints
            .vars
            .iter()
            .copied()
            .find(|other| other.head == var.head);
        self.guess_value(namesake.filter(|_| hints.keeps_names));
        self.match_with_conclusion(&complements);
        self.guess_value(namesake);
        self.match_triggers(&complements);
        self.guess_any_value();
        for &other in hints.vars {
            self.guess_value(Some(other));
        }
    }

    fn guess_value(&mut self, value: Option<Term<'a>>) {
        let var = self.var;
        self.try_guess(|instance| value.is_some_and(|value| instance.bind(var, value)));
    }

    fn guess_any_value(&mut self) {
        let var = self.var;
        self.try_guess(|instance| {
            instance.ground((var, instance.bank));
            true
        });
    }

    /// Guesses that a literal of the premise is one of the conclusion.
    fn match_with_conclusion(&mut self, complements: &[Term<'a>]) {
        let var = self.var;
        let assumptions = self.instance.hints.assumptions;
        for &complement in complements {
            let placed = (complement, self.instance.bank);
            for assumption in assumptions.candidates(complement) {
                self.try_guess(|instance| {
                    if !assumption.unify(&mut instance.unifier, placed) || instance.is_unknown(var)
                    {
                        return false;
                    }
                    // The match is kept whole: all variables of the literal get their values.
                    instance.ground(placed);
                    true
                });
            }
        }
    }

    /// The equations and applications that have the variable, the most telling first.
    fn triggers(&self, complements: &[Term<'a>]) -> Vec<Term<'a>> {
        let proofs = self.instance.lemmas.proofs;
        let budget = self.instance.unifier.budget;
        let mut triggers = Vec::new();
        for complement in complements {
            complement.atom().visit(&mut |term| {
                if budget.charge(term.size as usize).is_none() || !term.contains(self.var) {
                    return false;
                }
                let is_application = !term.is_var() && !term.head.is_logical();
                if is_application || term.is_equation() {
                    triggers.push(term);
                }
                true
            });
        }
        // Arithmetic has probably been rearranged, and a selector or tester at hand has probably
        // come from the solver's own lemmas. So these go last.
        triggers.sort_by_key(|&trigger| {
            (
                is_arithmetic(proofs, trigger),
                proofs.data(trigger).is_some(),
            )
        });
        triggers
    }

    fn match_triggers(&mut self, complements: &[Term<'a>]) {
        let proofs = self.instance.lemmas.proofs;
        let triggers = self.triggers(complements);
        let first_arithmetic = triggers.partition_point(|&trigger| !is_arithmetic(proofs, trigger));
        for (position, &trigger) in self
            .instance
            .unifier
            .budget
            .limit(triggers.iter().enumerate())
        {
            if position == first_arithmetic {
                self.solve_literals(complements);
                self.guess_for_floors(complements, &triggers);
            }
            self.match_trigger(trigger, position < first_arithmetic);
        }
    }

    /// Matches the trigger with each term at hand that has its symbol.
    fn match_trigger(&mut self, trigger: Term<'a>, may_solve_arguments: bool) {
        let var = self.var;
        let placed = (trigger, self.instance.bank);
        let lemmas = &*self.instance.lemmas;
        lemmas.proofs.spend(lemmas.subterms.len());
        let at_hand = lemmas.subterms.iter().copied();
        let alike: Vec<Term<'a>> = at_hand.filter(|term| term.head == trigger.head).collect();
        for term in alike {
            for &swap in orientations(trigger) {
                self.try_guess(|instance| {
                    instance.unifier.unify_atoms(placed, (term, RIGID), swap)
                });
            }
            self.try_guess(|instance| {
                may_solve_arguments && instance.match_modulo_arithmetic(var, trigger, term)
            });
        }
    }

    /// Guesses where the literals of arithmetic change their truth values: at their roots, beside
    /// those, and between two of them.
    fn solve_literals(&mut self, complements: &[Term<'a>]) {
        let proofs = self.instance.lemmas.proofs;
        let Some(domain) = proofs.domain(self.var.var_sort()) else {
            return;
        };
        let comparisons = comparisons(proofs, complements);
        let mut roots = Vec::new();
        for offset in ROOT_OFFSETS {
            for &sides in &comparisons {
                let root = self.guess_near_root(domain, sides, offset);
                if offset == 0
                    && let Some(root) = root
                {
                    roots.push(root);
                }
            }
        }
        if domain == Domain::Int {
            return;
        }
        for (count, &root) in roots.iter().enumerate() {
            for &earlier in &roots[..count] {
                self.guess_midpoint(domain, root, earlier);
            }
        }
    }

    /// Guesses the root of `left = right` plus the offset. Gives the root, if the guess succeeds.
    fn guess_near_root(
        &mut self,
        domain: Domain,
        [left, right]: [Term<'a>; 2],
        offset: i32,
    ) -> Option<Term<'a>> {
        let proofs = self.instance.lemmas.proofs;
        let var = self.var;
        let mut found = None;
        self.try_guess(|instance| {
            let Some(root) = instance.root(var, left, (right, instance.bank)) else {
                return false;
            };
            let value = match offset {
                0 => root,
                _ => proofs.sum(domain, root, proofs.binary(domain, &RBig::from(offset))),
            };
            if instance.bind(var, value) {
                found = Some(root);
            }
            found.is_some()
        });
        found
    }

    /// If the variable is under a floor, guesses the integers beside the roots of the literals,
    /// the roots that they have without that floor, and points around its jumps.
    fn guess_for_floors(&mut self, complements: &[Term<'a>], triggers: &[Term<'a>]) {
        let proofs = self.instance.lemmas.proofs;
        let var = self.var;
        let Some(domain @ (Domain::Rat | Domain::Real)) = proofs.domain(var.var_sort()) else {
            return;
        };
        let mut floors = triggers.to_vec();
        floors.retain(|&term| proofs.operator(term) == Some((domain, Operator::Floor)));
        if floors.is_empty() {
            return;
        }
        for [left, right] in comparisons(proofs, complements) {
            for rounding in [Operator::Ceiling, Operator::Floor] {
                self.try_guess(|instance| {
                    let root = instance.root(var, left, (right, instance.bank));
                    let rounded = root.map(|root| proofs.operate(domain, rounding, &[root]));
                    rounded.is_some_and(|rounded| instance.bind(var, rounded))
                });
            }
        }
        for sides in comparisons(proofs, complements) {
            let approximate = sides.map(|side| without_floors(proofs, side, &floors));
            if approximate != sides {
                for offset in ROOT_OFFSETS {
                    self.guess_near_root(domain, approximate, offset);
                }
            }
        }
        for quarters in QUARTERS_UNDER_FLOOR {
            let value = proofs.binary(domain, &(RBig::from(quarters) / RBig::from(4)));
            for floor in &floors {
                self.guess_near_root(domain, [floor.operand(), value], 0);
            }
        }
    }

    fn guess_midpoint(&mut self, domain: Domain, one: Term<'a>, other: Term<'a>) {
        let proofs = self.instance.lemmas.proofs;
        let var = self.var;
        self.try_guess(|instance| {
            let sum = proofs.sum(domain, one, other);
            let two = proofs.binary(domain, &RBig::from(2));
            instance.bind(var, proofs.operate(domain, Operator::Quotient, &[sum, two]))
        });
    }
}

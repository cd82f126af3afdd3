//! Guesses instances of a premise. Each variable has a list of options, the likeliest first, and an
//! instance is the less likely the further down those lists it goes.

use super::lemmas::Lemmas;
use crate::elab::methods::clausal::ProvedClause;
use crate::elab::search::{Assumptions, Bank, Placed, RIGID, Unifier, Variables, orientations};
use crate::kernel::{Domain, Head, Operator, Proof, Term};
use crate::stack::deeper;
use dashu_ratio::RBig;
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

/// Of one variable.
const MOST_OPTIONS: usize = 16;
/// Of one premise, at a time.
const MOST_INSTANCES: usize = 48;

/// A value for some of the premise's variables.
type Bindings<'a> = Vec<Option<Term<'a>>>;

/// Takes a guess, which binds variables or fails, as an option.
type Offer<'o, S> = &'o mut dyn FnMut(&mut S, &mut dyn FnMut(&mut S) -> bool);

struct Instantiation<'i, 'r, 'a> {
    lemmas: &'i mut Lemmas<'r, 'a>,
    context: Context<'i, 'a>,
    premise: ProvedClause<'a>,
    unifier: Unifier<'a>,
    bank: Bank,
    found: Vec<Proof<'a>>,
}

/// What the conclusion offers.
#[derive(Clone, Copy)]
pub(super) struct Context<'i, 'a> {
    pub assumptions: &'i Assumptions<'a>,
    pub vars: &'i [Term<'a>],
    pub variables: &'i Variables<'a>,
    /// A simplification keeps the names of its one premise's variables.
    pub keeps_names: bool,
}

/// The new instances that go no more than `leeway` places down the lists in all.
pub(super) fn instances<'a>(
    lemmas: &mut Lemmas<'_, 'a>,
    context: Context<'_, 'a>,
    premise: ProvedClause<'a>,
    leeway: usize,
) -> Vec<Proof<'a>> {
    let mut unifier = Unifier::new(lemmas.normaliser.ring.budget);
    let bank = unifier.bank(0, premise.clause.var_limit());
    let mut instantiation = Instantiation {
        lemmas,
        context,
        premise,
        unifier,
        bank,
        found: Vec::new(),
    };
    instantiation.extend(leeway);
    instantiation.found
}

impl<'a> Instantiation<'_, '_, 'a> {
    fn extend(&mut self, leeway: usize) {
        let (proofs, bank, vars) = (self.lemmas.proofs, self.bank, self.premise.clause.vars);
        if self.found.len() >= MOST_INSTANCES || self.unifier.budget.charge(vars.len()).is_none() {
            return;
        }
        // Sorts come first, and are settled with the variables that have them.
        let Some(&var) = vars
            .iter()
            .filter(|&&var| self.unifier.is_unknown((var, bank)))
            .min_by_key(|var| var.args[0].head == Head::Set)
        else {
            let values: Vec<Term<'a>> = vars
                .iter()
                .map(|&var| self.unifier.resolve((var, bank)))
                .collect();
            let instance = proofs.specialise(self.premise.proof, &values);
            return self.found.extend(
                (!self.lemmas.clauses.contains_key(&instance.conclusion)).then_some(instance),
            );
        };
        for (place, option) in self
            .options(var, MOST_OPTIONS.min(leeway + 1))
            .into_iter()
            .enumerate()
        {
            let mark = self.unifier.mark();
            if vars
                .iter()
                .zip(option)
                .all(|(&var, value)| value.is_none_or(|value| self.bind(var, value)))
            {
                deeper(|| self.extend(leeway - place));
            }
            self.unifier.undo(mark);
        }
    }

    fn bind(&mut self, var: Term<'a>, value: Term<'a>) -> bool {
        self.unifier.unify(
            (var.args[0], self.bank),
            (self.lemmas.proofs.sort_of(value), RIGID),
        ) && self.unifier.unify((var, self.bank), (value, RIGID))
    }

    /// Writes the term out, with zero or any value for what is still unknown.
    fn ground(&mut self, term: Placed<'a>) -> Term<'a> {
        let proofs = self.lemmas.proofs;
        self.unifier.resolve_with(term, &mut |sort| {
            proofs.domain(sort).map_or_else(
                || proofs.dont_care(sort),
                |domain| proofs.binary(domain, &RBig::ZERO),
            )
        })
    }

    fn options(&mut self, var: Term<'a>, most: usize) -> Vec<Bindings<'a>> {
        let (proofs, bank, context) = (self.lemmas.proofs, self.bank, self.context);
        let mut options: IndexSet<Bindings<'a>, FxBuildHasher> = IndexSet::default();
        let mut offer = |this: &mut Self, guess: &mut dyn FnMut(&mut Self) -> bool| {
            let mark = this.unifier.mark();
            if options.len() < most
                && this.unifier.budget.charge(2).is_some()
                && guess(this)
                && !this.unifier.is_unknown((var, bank))
            {
                let value = |&var: &Term<'a>| {
                    Some(this.unifier.root((var, bank)))
                        .filter(|&(_, bank)| bank == RIGID)
                        .map(|(value, _)| value)
                };
                options.insert(this.premise.clause.vars.iter().map(value).collect());
            }
            this.unifier.undo(mark);
        };
        let namesake = context
            .vars
            .iter()
            .copied()
            .find(|other| other.head == var.head);
        let complements: Vec<Term<'a>> = self
            .premise
            .clause
            .complements
            .iter()
            .copied()
            .filter(|complement| complement.contains(var))
            .collect();
        if complements.is_empty() {
            offer(self, &mut |this| !this.ground((var, bank)).is_false());
            return options.into_iter().collect();
        }
        offer(self, &mut |this| {
            context.keeps_names && namesake.is_some_and(|namesake| this.bind(var, namesake))
        });
        for &complement in &complements {
            for candidate in context.assumptions.candidates(complement) {
                offer(self, &mut |this| {
                    candidate.unify(&mut this.unifier, (complement, bank))
                        && !this.unifier.is_unknown((var, bank))
                        && {
                            this.ground((complement, bank));
                            true
                        }
                });
            }
        }
        offer(self, &mut |this| {
            namesake.is_some_and(|namesake| this.bind(var, namesake))
        });
        let mut triggers = Vec::new();
        for complement in &complements {
            complement.atom().visit(&mut |term| {
                let has_var =
                    self.unifier.budget.charge(term.size as usize).is_some() && term.contains(var);
                triggers.extend(
                    (has_var
                        && (term.head == Head::Eq || !term.is_var() && !term.head.is_logical()))
                    .then_some(term),
                );
                has_var
            });
        }
        // Arithmetic is the likelier to have been rearranged, and selectors and testers to be the solver's own.
        let is_arithmetic =
            |term: Term<'a>| term.head == Head::Eq || proofs.operator(term).is_some();
        triggers.sort_by_key(|&trigger| (is_arithmetic(trigger), proofs.data(trigger).is_some()));
        let plain = triggers.partition_point(|&trigger| !is_arithmetic(trigger));
        for (at, &trigger) in self.unifier.budget.limit(triggers.iter().enumerate()) {
            if at == plain {
                self.solve_literals(var, &complements, &mut offer);
            }
            proofs.spend(self.lemmas.subterms.len());
            for term in Vec::from_iter(
                self.lemmas
                    .subterms
                    .iter()
                    .copied()
                    .filter(|term| term.head == trigger.head),
            ) {
                for &swap in orientations(trigger) {
                    offer(self, &mut |this| {
                        this.unifier
                            .unify_atoms((trigger, bank), (term, RIGID), swap)
                    });
                }
                offer(self, &mut |this| {
                    at < plain && this.match_loosely(var, trigger, term)
                });
            }
        }
        offer(self, &mut |this| !this.ground((var, bank)).is_false());
        context
            .vars
            .iter()
            .for_each(|&other| offer(self, &mut |this| this.bind(var, other)));
        options.into_iter().collect()
    }

    /// Matches the arguments that do match, and solves one that does not for `var`.
    fn match_loosely(&mut self, var: Term<'a>, pattern: Term<'a>, term: Term<'a>) -> bool {
        let mut pairs: Vec<(Term<'a>, Term<'a>)> = pattern
            .args
            .iter()
            .copied()
            .zip(term.args.iter().copied())
            .collect();
        pairs.retain(|&(pattern, term)| {
            let mark = self.unifier.mark();
            let matches = self.unifier.unify((pattern, self.bank), (term, RIGID));
            if !matches {
                self.unifier.undo(mark);
            }
            !matches && pattern.contains(var)
        });
        !self.unifier.is_unknown((var, self.bank))
            || pairs.first().is_some_and(|&(pattern, term)| {
                self.solve(var, pattern, (term, RIGID), |root| root)
                    .is_some()
            })
    }

    /// Offers the roots of the literals, the numbers beside those, and the points between two.
    fn solve_literals(&mut self, var: Term<'a>, complements: &[Term<'a>], offer: Offer<'_, Self>) {
        let (proofs, bank, mut roots) = (self.lemmas.proofs, self.bank, Vec::new());
        let Some(domain) = proofs.domain(var.args[0]) else {
            return;
        };
        let atoms = complements
            .iter()
            .map(|complement| complement.atom())
            .filter(|&atom| atom.head == Head::Eq || proofs.operator(atom).is_some());
        let sides: Vec<&[Term<'a>; 2]> = atoms.filter_map(|atom| atom.args.last_chunk()).collect();
        let operate = |operator, left, right: RBig| {
            proofs.operate(domain, operator, &[left, proofs.binary(domain, &right)])
        };
        for offset in [0, 1, -1] {
            for &&[left, right] in &sides {
                let shifted = |root| {
                    if offset == 0 {
                        root
                    } else {
                        operate(Operator::Sum, root, offset.into())
                    }
                };
                offer(self, &mut |this| {
                    this.solve(var, left, (right, bank), shifted)
                        .inspect(|&root| roots.extend((offset == 0).then_some(root)))
                        .is_some()
                });
            }
        }
        for (at, &first) in roots.iter().enumerate().filter(|_| domain != Domain::Int) {
            for &second in &roots[..at] {
                offer(self, &mut |this| {
                    this.bind(
                        var,
                        operate(
                            Operator::Quotient,
                            proofs.operate(domain, Operator::Sum, &[first, second]),
                            2.into(),
                        ),
                    )
                });
            }
        }
    }

    /// Binds `var` to what `adjust` makes of the root of `left = right`, if that is linear in it. Gives the root.
    fn solve(
        &mut self,
        var: Term<'a>,
        left: Term<'a>,
        right: Placed<'a>,
        adjust: impl Fn(Term<'a>) -> Term<'a>,
    ) -> Option<Term<'a>> {
        let (proofs, sort, bank) = (self.lemmas.proofs, var.args[0], self.bank);
        let domain = proofs
            .domain(sort)
            .filter(|_| proofs.sort_of(left) == sort)?;
        // The other unknowns get their values first, and keep them.
        let others = Term::free_vars(
            [left]
                .into_iter()
                .chain((right.1 == bank).then_some(right.0)),
        );
        others
            .into_iter()
            .filter(|&other| other != var)
            .for_each(|other| _ = self.ground((other, bank)));
        let (mark, unknown) = (self.unifier.mark(), self.context.variables.fresh(sort));
        self.bind(var, unknown).then_some(())?;
        let difference = [
            self.ground((left, bank)),
            proofs.operate(domain, Operator::Uminus, &[self.ground(right)]),
        ];
        self.unifier.undo(mark);
        let polynomial = self.lemmas.normaliser.normal_form(proofs.operate(
            domain,
            Operator::Sum,
            &difference,
        ))?;
        let (mut monomials, constant) = self.lemmas.normaliser.parts(polynomial);
        let slope = -monomials
            .remove(
                monomials
                    .iter()
                    .position(|&(monomial, _)| monomial == unknown)?,
            )
            .1;
        let constant = if domain == Domain::Int {
            (constant / &slope).floor().into()
        } else {
            constant / &slope
        };
        let root = monomials.into_iter().try_rfold(
            proofs.binary(domain, &constant),
            |rest, (monomial, coefficient)| {
                let coefficient = Some(coefficient / &slope).filter(|coefficient| {
                    !monomial.contains(unknown) && (domain != Domain::Int || coefficient.is_int())
                })?;
                Some(proofs.operate(
                    domain,
                    Operator::Sum,
                    &[
                        proofs.operate(
                            domain,
                            Operator::Product,
                            &[proofs.binary(domain, &coefficient), monomial],
                        ),
                        rest,
                    ],
                ))
            },
        )?;
        self.bind(var, adjust(root)).then_some(root)
    }
}

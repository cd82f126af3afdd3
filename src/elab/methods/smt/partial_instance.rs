//! A premise with values for some of its variables, and the ways to give one more a value.

use super::lemmas::Lemmas;
use crate::elab::methods::clausal::ProvedClause;
use crate::elab::search::{Assumptions, Bank, Placed, RIGID, Unifier};
use crate::kernel::Term;

/// What the conclusion suggests about the instances of the premises.
#[derive(Clone, Copy)]
pub(super) struct Hints<'h, 'a> {
    /// The literals of the negated conclusion.
    pub assumptions: &'h Assumptions<'a>,
    /// Its variables, which are rigid.
    pub vars: &'h [Term<'a>],
    /// Whether the step may be a simplification, which keeps the names of its one premise's
    /// variables.
    pub keeps_names: bool,
}

pub(super) struct PartialInstance<'i, 'r, 'a> {
    pub lemmas: &'i mut Lemmas<'r, 'a>,
    pub hints: Hints<'i, 'a>,
    pub premise: ProvedClause<'a>,
    /// Holds the values so far.
    pub unifier: Unifier<'a>,
    /// The premise's variables in the unifier.
    pub bank: Bank,
}

impl<'i, 'r, 'a> PartialInstance<'i, 'r, 'a> {
    /// No variable has a value yet.
    pub fn new(
        lemmas: &'i mut Lemmas<'r, 'a>,
        hints: Hints<'i, 'a>,
        premise: ProvedClause<'a>,
    ) -> Self {
        let mut unifier = Unifier::new(lemmas.budget());
        let bank = unifier.bank(0, premise.clause.var_limit());
        Self {
            lemmas,
            hints,
            premise,
            unifier,
            bank,
        }
    }

    pub fn is_unknown(&self, var: Term<'a>) -> bool {
        self.unifier.is_unknown((var, self.bank))
    }

    /// Matches a part of the premise with a term. After a failure, the caller undoes the bindings.
    pub fn matches(&mut self, pattern: Term<'a>, term: Term<'a>) -> bool {
        self.unifier.unify((pattern, self.bank), (term, RIGID))
    }

    /// Gives the variable this value, and its sort the value's sort.
    pub fn bind(&mut self, var: Term<'a>, value: Term<'a>) -> bool {
        let sort = self.lemmas.proofs.sort_of(value);
        self.matches(var.var_sort(), sort) && self.matches(var, value)
    }

    /// Writes the term out. Each variable that is still unknown gets zero, or any value of its
    /// sort.
    pub fn ground(&mut self, term: Placed<'a>) -> Term<'a> {
        let proofs = self.lemmas.proofs;
        self.unifier
            .resolve_with(term, &mut |sort| match proofs.domain(sort) {
                Some(domain) => proofs.zero(domain),
                None => proofs.dont_care(sort),
            })
    }

    /// Matches the arguments that do match. If that leaves `var` unknown, solves for it in the
    /// first argument that has it: `f(X + 1)` against `f(a)` gives `X := a - 1`.
    pub fn match_modulo_arithmetic(
        &mut self,
        var: Term<'a>,
        pattern: Term<'a>,
        term: Term<'a>,
    ) -> bool {
        let mut unmatched = None;
        for (&pattern_arg, &arg) in pattern.args.iter().zip(term.args) {
            let mark = self.unifier.mark();
            if self.matches(pattern_arg, arg) {
                continue;
            }
            self.unifier.undo(mark);
            if unmatched.is_none() && pattern_arg.contains(var) {
                unmatched = Some((pattern_arg, arg));
            }
        }
        if !self.is_unknown(var) {
            return true;
        }
        let Some((pattern_arg, arg)) = unmatched else {
            return false;
        };
        let root = self.root(var, pattern_arg, (arg, RIGID));
        root.is_some_and(|root| self.bind(var, root))
    }

    /// Solves `left = right` for `var`, if it is linear in that. `left` is a part of the premise.
    /// The other unknowns in the equation get values, and keep them.
    pub fn root(&mut self, var: Term<'a>, left: Term<'a>, right: Placed<'a>) -> Option<Term<'a>> {
        let proofs = self.lemmas.proofs;
        let sort = var.var_sort();
        let domain = proofs.domain(sort)?;
        if proofs.sort_of(left) != sort {
            return None;
        }
        let (right_term, right_bank) = right;
        let right_in_premise = (right_bank == self.bank).then_some(right_term);
        for other in Term::free_vars([left].into_iter().chain(right_in_premise)) {
            if other != var {
                self.ground((other, self.bank));
            }
        }

        // A fresh variable stands in for `var`, so that the normal form has it as an atom.
        let mark = self.unifier.mark();
        let unknown = self.lemmas.variables.fresh(sort);
        if !self.bind(var, unknown) {
            return None;
        }
        let minuend = self.ground((left, self.bank));
        let subtrahend = proofs.uminus(domain, self.ground(right));
        self.unifier.undo(mark);

        let difference = proofs.sum(domain, minuend, subtrahend);
        let polynomial = self.lemmas.normaliser.normal_form(difference)?;
        self.lemmas
            .normaliser
            .ring
            .isolate(domain, polynomial, unknown)
    }
}

//! Rewrites with the [identities](super::identities) from the leaves up, also inside terms and
//! under binders.
//!
//! ```text
//! term     k @ (^ [X] : (p @ X & a = a))
//! found    a = a is $true, p @ X & $true is p @ X, and the λ is then p
//! result   k @ p
//! ```

use super::identities::{Identities, Strength};
use crate::elab::search::{Budget, Facts, Reducer, Variables};
use crate::kernel::{Head, Proof, Term};
use crate::limits::higher_order::WEIGHT_OF_SIMPLIFYING_SUBTERM;
use crate::logic::{Proofs, pointwise};
use crate::stack::deeper;
use rustc_hash::FxHashMap;

/// A proof that a term equals a simpler one. None if the term stays as it is.
type Change<'a> = Option<Proof<'a>>;

/// The facts that it has added must stay for as long as it is used, since it remembers its proofs.
pub(in crate::elab::methods) struct Simplifier<'s, 'a> {
    variables: &'s Variables<'a>,
    budget: Budget<'a>,
    strength: Strength,
    reducer: Reducer<'a>,
    changes: FxHashMap<Term<'a>, Change<'a>>,
}

impl<'s, 'a> Simplifier<'s, 'a> {
    /// Once the budget is spent, it leaves terms as they are.
    pub fn new(variables: &'s Variables<'a>, budget: Budget<'a>, strength: Strength) -> Self {
        Self {
            variables,
            budget,
            strength,
            reducer: Reducer::new(budget),
            changes: FxHashMap::default(),
        }
    }

    /// From a proof of a formula, one of its simplest form.
    pub fn simplify(&mut self, facts: &mut Facts<'a>, proof: Proof<'a>) -> Proof<'a> {
        let proofs = facts.proofs;
        let proof = proofs.convert(proof, self.reducer.beta(proof.conclusion));
        match self.change(facts, proof.conclusion) {
            Some(equation) => proofs.rewrite(equation, proofs.constant(Head::Bound(0)), proof),
            None => proof,
        }
    }

    /// The same for a negation in β-normal form, which stays a negation.
    pub fn simplify_denial(&mut self, facts: &mut Facts<'a>, denial: Proof<'a>) -> Proof<'a> {
        let proofs = facts.proofs;
        let motive = proofs.not(proofs.constant(Head::Bound(0)));
        match self.change(facts, denial.conclusion.atom()) {
            Some(equation) => proofs.rewrite(equation, motive, denial),
            None => denial,
        }
    }

    /// That the term equals its simplest form.
    pub fn equation(&mut self, facts: &mut Facts<'a>, term: Term<'a>) -> Proof<'a> {
        let proofs = facts.proofs;
        let reduced = self.reducer.beta(term);
        let equation = self.change(facts, reduced);
        let equation = equation.unwrap_or_else(|| proofs.reflexivity(reduced));
        proofs.convert(equation, proofs.equation(term, equation.conclusion.right()))
    }

    /// The term is in β-normal form, and has no loose index.
    fn change(&mut self, facts: &mut Facts<'a>, term: Term<'a>) -> Change<'a> {
        let proofs = facts.proofs;
        if term.args.is_empty() || term.is_var() || proofs.sort_of(term).head == Head::Set {
            return None;
        }
        if let Some(&known) = self.changes.get(&term) {
            return known;
        }
        self.budget.charge(WEIGHT_OF_SIMPLIFYING_SUBTERM)?;
        let change = deeper(|| self.change_from_leaves(facts, term));
        self.changes.insert(term, change);
        if let Some(equation) = change {
            self.changes.insert(equation.conclusion.right(), None);
        }
        change
    }

    fn change_from_leaves(&mut self, facts: &mut Facts<'a>, term: Term<'a>) -> Change<'a> {
        let proofs = facts.proofs;
        let below = if term.head.is_binder() {
            self.change_body(facts, term)
        } else {
            self.change_arguments(facts, term)
        };
        let mut identities = Identities {
            facts,
            variables: self.variables,
            reducer: &mut self.reducer,
        };
        let so_far = below.map_or(term, |equation| equation.conclusion.right());
        let Some(at_root) = identities.apply(so_far, self.strength) else {
            return below;
        };
        let afterwards = self.change(facts, at_root.conclusion.right());
        let changes = [below, Some(at_root), afterwards].into_iter().flatten();
        changes.reduce(|first, second| transitivity(proofs, first, second))
    }

    fn change_arguments(&mut self, facts: &mut Facts<'a>, term: Term<'a>) -> Change<'a> {
        let proofs = facts.proofs;
        let mut args = term.args.to_vec();
        let mut change = None;
        for (position, &argument) in term.args.iter().enumerate() {
            let Some(equation) = self.change(facts, argument) else {
                continue;
            };
            args[position] = proofs.constant(Head::Bound(0));
            let motive = proofs.equation(term, proofs.make(term.head, &args));
            let so_far = change.unwrap_or_else(|| proofs.reflexivity(term));
            change = Some(proofs.rewrite(equation, motive, so_far));
            args[position] = equation.conclusion.right();
        }
        change
    }

    /// No rewrite can mention a bound variable, so the body is rewritten as a whole, as a λ.
    fn change_body(&mut self, facts: &mut Facts<'a>, binder: Term<'a>) -> Change<'a> {
        let proofs = facts.proofs;
        let sort = binder.bound_sort();
        if sort.head == Head::Set {
            return None;
        }
        let var = [self.variables.fresh(sort)];
        let bodies = self.change(facts, proofs.instantiate(binder.body(), &var))?;
        let [old, new] = bodies
            .conclusion
            .sides()
            .map(|body| proofs.lambda(&var, body));
        let equation = proofs.equation(old, new);
        let agreement = pointwise(proofs, equation)?;
        let instance = proofs.convert(bodies, proofs.open(agreement, &var));
        let functions = facts.equal_functions(equation, proofs.fix(&var, instance, agreement));
        if binder.head == Head::Lambda {
            return Some(functions);
        }
        let [variable, hole] = [0, 1].map(|index| proofs.constant(Head::Bound(index)));
        let body = proofs.make(Head::Apply, &[equation.equated_sort(), hole, variable]);
        let motive = proofs.equation(binder, proofs.make(binder.head, &[sort, body]));
        let start = proofs.convert(
            proofs.reflexivity(binder),
            proofs.instantiate(motive, &[old]),
        );
        let result = proofs.make(binder.head, &[sort, new.body()]);
        let rewritten = proofs.rewrite(functions, motive, start);
        Some(proofs.convert(rewritten, proofs.equation(binder, result)))
    }
}

/// `a = c`, from `a = b` and `b = c`.
fn transitivity<'a>(proofs: &Proofs<'a>, first: Proof<'a>, second: Proof<'a>) -> Proof<'a> {
    let motive = proofs.equation(first.conclusion.left(), proofs.constant(Head::Bound(0)));
    proofs.rewrite(second, motive, first)
}

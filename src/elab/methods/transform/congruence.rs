//! Shows two terms equal: by β, by the equations at hand, by unfolding sugar, argument by argument,
//! and else by extensionality.

use super::rewrite::{Chain, Rewrite, embed, reversed};
use super::sugar::is_sugar;
use super::walk::Walk;
use crate::kernel::{Head, Proof, Term, Terms};
use crate::limits::formulas::WEIGHT_OF_COMPARING_TERMS;
use crate::logic::Application;
use crate::stack::deeper;

impl<'a> Walk<'_, 'a> {
    /// The rewrites that lead from one term to another of its sort.
    pub(super) fn chain_between(
        &mut self,
        from: Term<'a>,
        to: Term<'a>,
        equations: &[Proof<'a>],
    ) -> Option<Chain<'a>> {
        self.budget.charge(WEIGHT_OF_COMPARING_TERMS)?;
        if from == to {
            return Some(Chain::new());
        }
        let reduced @ [reduced_from, reduced_to] = [from, to].map(|term| self.reducer().beta(term));
        if reduced_from == reduced_to {
            return Some(Chain::new());
        }
        // There are no equations between sorts.
        if self.proofs.sort_of(from).head == Head::Set {
            return None;
        }
        // The terms count as unequal until a chain is found, which also ends a search that comes
        // back to them.
        let key = ([from, to], equations.len());
        if !self.unequal.insert(key) {
            return None;
        }
        let chain = deeper(|| self.search_chain([from, to], reduced, equations))?;
        self.unequal.remove(&key);
        Some(chain)
    }

    /// Tries each kind of first step, for terms that still differ after β-reduction.
    fn search_chain(
        &mut self,
        given @ [from, to]: [Term<'a>; 2],
        reduced @ [reduced_from, reduced_to]: [Term<'a>; 2],
        equations: &[Proof<'a>],
    ) -> Option<Chain<'a>> {
        // Terms that differ only by η need none of the equations.
        if self.reducer().are_equal(from, to) {
            return self
                .chain_by_congruence(reduced_from, reduced_to, &[])
                .or_else(|| self.by_functional_extensionality(reduced_from, reduced_to, &[]));
        }
        // Formulas with the same literals are probably equivalent, and their operands need not
        // correspond.
        let is_rearranged = (from.head.is_logical() || to.head.is_logical())
            && equations.is_empty()
            && self.fingerprint(from) == self.fingerprint(to);
        let mut chain = self
            .chain_by_connective(from, to, equations)
            .or_else(|| self.chain_by_equation(from, to, equations))
            .or_else(|| self.chain_by_unfolding(from, to, equations));
        if chain.is_none() && is_rearranged {
            chain = self.by_propositional_extensionality(reduced_from, reduced_to);
        }
        if let Some(chain) = chain.or_else(|| self.chain_by_congruence(from, to, equations)) {
            return Some(chain);
        }
        if reduced != given {
            return self.chain_between(reduced_from, reduced_to, equations);
        }
        if is_rearranged {
            return None;
        }
        self.by_functional_extensionality(from, to, equations)
            .or_else(|| self.by_propositional_extensionality(from, to))
    }

    /// One of the terms is a side of an equation, or that side applied to arguments.
    fn chain_by_equation(
        &mut self,
        from: Term<'a>,
        to: Term<'a>,
        mut equations: &[Proof<'a>],
    ) -> Option<Chain<'a>> {
        let proofs = self.proofs;
        while let &[given, ref later @ ..] = equations {
            let ways = [
                (from, given),
                (from, reversed(proofs, given)),
                (to, given),
                (to, reversed(proofs, given)),
            ];
            for (term, equation) in ways {
                if let Some(chain) = self.chain_through([from, to], term, equation, later) {
                    return Some(chain);
                }
            }
            equations = later;
        }
        None
    }

    /// A chain with the `equation` in its middle. Its sides are applied to the last arguments of
    /// `term`, as many as it takes to get that term's sort.
    fn chain_through(
        &mut self,
        [from, to]: [Term<'a>; 2],
        term: Term<'a>,
        equation: Proof<'a>,
        others: &[Proof<'a>],
    ) -> Option<Chain<'a>> {
        let proofs = self.proofs;
        let sort = equation.conclusion.equated_sort();
        let mut functions = term.spine(Head::Apply);
        let count = functions.position(|function| proofs.sort_of(function) == sort)?;
        let arguments = term.arguments();
        let last_arguments = &arguments[arguments.len() - count..];
        let sides = equation.conclusion.sides();
        let [before, after] = sides.map(|side| proofs.applied(side, last_arguments));
        let motive = abstract_function(proofs, before, count);
        let mut chain = self.chain_between(from, before, others)?;
        chain.push(Rewrite { motive, equation });
        chain.extend(self.chain_between(after, to, others)?);
        Some(chain)
    }

    /// That the term is what it abbreviates, if it has sugar at its root.
    pub(super) fn definition_of_sugar(&mut self, term: Term<'a>) -> Option<Proof<'a>> {
        if !is_sugar(self.proofs, term) {
            return None;
        }
        self.extension.facts.unfolding(term)
    }

    /// One of the terms has a function at its root that is sugar, and the other has a different
    /// root.
    fn chain_by_unfolding(
        &mut self,
        from: Term<'a>,
        to: Term<'a>,
        equations: &[Proof<'a>],
    ) -> Option<Chain<'a>> {
        let proofs = self.proofs;
        let helps =
            |definition: &Proof<'a>| definition.conclusion.is_equation() && from.head != to.head;
        if let Some(definition) = self.definition_of_sugar(from).filter(helps) {
            let mut chain = vec![Rewrite::at_root(proofs, definition)];
            chain.extend(self.chain_between(definition.conclusion.right(), to, equations)?);
            return Some(chain);
        }
        let definition = self.definition_of_sugar(to).filter(helps)?;
        let mut chain = self.chain_between(from, definition.conclusion.right(), equations)?;
        chain.push(Rewrite::at_root(proofs, reversed(proofs, definition)));
        Some(chain)
    }

    /// The terms have the same root, and their arguments are rewritten from left to right.
    pub(super) fn chain_by_congruence(
        &mut self,
        from: Term<'a>,
        to: Term<'a>,
        equations: &[Proof<'a>],
    ) -> Option<Chain<'a>> {
        let proofs = self.proofs;
        if from.head != to.head || from.is_var() || from.head == Head::Lambda {
            return None;
        }
        if from.head.is_binder() {
            return self.chain_under_binder(from, to, equations);
        }
        let mut args = from.args.to_vec();
        let mut chain = Chain::new();
        for (position, (&old, &new)) in from.args.iter().zip(to.args).enumerate() {
            let mut inner = self.chain_between(old, new, equations)?;
            embed(&mut inner, |argument| {
                args[position] = argument;
                proofs.make(from.head, &args)
            });
            chain.extend(inner);
            args[position] = new;
        }
        Some(chain)
    }

    /// No rewrite can mention a bound variable. So the body of a quantifier or a choice is
    /// rewritten as a whole, as a predicate that is applied to the variable.
    fn chain_under_binder(
        &mut self,
        from: Term<'a>,
        to: Term<'a>,
        equations: &[Proof<'a>],
    ) -> Option<Chain<'a>> {
        let proofs = self.proofs;
        let sort = from.bound_sort();
        if sort != to.bound_sort() || sort.head == Head::Set {
            return None;
        }
        let arrow = proofs.predicates(sort);
        let [old, new] = [from, to].map(|binder| proofs.predicate_of(binder));
        let mut chain = self.chain_between(old, new, equations)?;
        embed(&mut chain, |predicate| {
            let predicate = proofs.shifted(predicate, 1);
            let variable = proofs.constant(Head::Bound(0));
            let body = proofs.make(Head::Apply, &[arrow, predicate, variable]);
            proofs.make(from.head, &[sort, body])
        });
        Some(chain)
    }
}

/// The application with a loose index for what is applied to its last `count` arguments.
pub(super) fn abstract_function<'a>(
    terms: &Terms<'a>,
    application: Term<'a>,
    count: usize,
) -> Term<'a> {
    let spine = application.spine(Head::Apply).take(count);
    let outer: Vec<Application<'a>> = spine.filter_map(Term::as_application).collect();
    let mut motive = terms.constant(Head::Bound(0));
    for layer in outer.iter().rev() {
        motive = terms.make(Head::Apply, &[layer.arrow, motive, layer.argument]);
    }
    motive
}

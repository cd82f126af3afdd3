//! Builds the proof that follows a path from a formula to a clause. The path has all the choices,
//! so nothing is searched.
//!
//! The functions go down two formulas at once: an occurrence in the tree, which has variables for
//! its binders and is what the path speaks of, and its `instance` at the path's values, which is
//! what the proof speaks of.

use crate::elab::search::{
    Assumptions, Budget, Choice, ClausePath, Node, Occurrence, OccurrenceTree, Variables,
};
use crate::elab::symbols::Extension;
use crate::kernel::{Head, Proof, SymbolId, Term};
use crate::limits::formulas::WEIGHT_OF_CLAUSIFYING_SUBFORMULA;
use crate::logic::{CaseSplit, Shape};
use crate::stack::deeper;
use rustc_hash::FxHashSet;

/// A path that has been found, with what it takes to make a proof of it.
pub(super) struct Follower<'f, 'a> {
    pub extension: &'f mut Extension<'a>,
    pub variables: &'f Variables<'a>,
    pub budget: Budget<'a>,
    pub unfoldable: &'f FxHashSet<SymbolId>,
    pub assumptions: &'f Assumptions<'a>,
    pub tree: &'f OccurrenceTree<'a>,
    pub path: ClausePath<'a>,
    /// Whether several witnesses have been chosen together on the way.
    pub has_chosen_block: bool,
}

/// The positions of the parts of a [`Node::Cases`]. One that follows these is the meaning of an
/// equation of formulas.
const VERBATIM: usize = 0;
const THEN_CASE: usize = 1;
const ELSE_CASE: usize = 2;
const FLATTENED: usize = 3;

impl<'a> Follower<'_, 'a> {
    /// The instance of a term of the tree.
    fn value(&mut self, term: Term<'a>) -> Term<'a> {
        self.path.unifier.resolve((term, self.path.bank))
    }

    fn values(&mut self, vars: &[Term<'a>]) -> Vec<Term<'a>> {
        vars.iter().map(|&var| self.value(var)).collect()
    }

    /// Falsum from a proof of the instance. A clause is taken apart as it is proved, with no cut.
    /// Anything else becomes a hypothesis first.
    pub fn refute_proved(
        &mut self,
        occurrence: Occurrence<'a>,
        proof: Proof<'a>,
    ) -> Option<Proof<'a>> {
        let proofs = self.extension.proofs;
        let instance = proof.conclusion;
        let has_choice = self.path.choices.contains_key(&occurrence);
        deeper(|| {
            let node = (!has_choice).then(|| self.tree.node(occurrence));
            match (node.as_deref(), instance.head) {
                (Some(Node::Every(vars, body)), Head::Forall) => {
                    let values = self.values(vars);
                    self.refute_proved(*body, proofs.specialise(proof, &values))
                }
                (Some(&Node::Either(first, second)), Head::Or) => {
                    let [left, right] = instance.sides();
                    let not_left = proofs.assume(&[left], self.refute(first, left)?);
                    let not_right = proofs.assume(&[right], self.refute(second, right)?);
                    Some(proofs.eliminate(proof, &[not_left, not_right]))
                }
                _ => self.refute_derived(occurrence, proof),
            }
        })
    }

    /// Falsum from a proof of the instance, with a cut.
    fn refute_derived(
        &mut self,
        occurrence: Occurrence<'a>,
        proof: Proof<'a>,
    ) -> Option<Proof<'a>> {
        let rest = self.refute(occurrence, proof.conclusion)?;
        Some(self.extension.proofs.have(proof, rest))
    }

    /// Falsum from the hypothesis `instance`.
    pub fn refute(&mut self, occurrence: Occurrence<'a>, instance: Term<'a>) -> Option<Proof<'a>> {
        self.budget.charge(WEIGHT_OF_CLAUSIFYING_SUBFORMULA)?;
        match self.path.choices.get(&occurrence).copied() {
            Some(Choice::Literal(_)) => self.assumptions.refute(self.extension.proofs, instance),
            Some(Choice::Named(name)) => self.refute_by_name(name, instance),
            Some(Choice::Part(part)) => deeper(|| self.refute_part(occurrence, instance, part)),
            None => deeper(|| self.refute_without_choice(occurrence, instance)),
        }
    }

    /// The assumption `name` unfolds to the complement of the instance.
    fn refute_by_name(&self, name: Term<'a>, instance: Term<'a>) -> Option<Proof<'a>> {
        let proofs = self.extension.proofs;
        let assumed = proofs.hypothesis(name);
        let meaning = self
            .extension
            .symbols
            .unfold_literal(self.unfoldable, name)?;
        let unfolded = proofs.convert(assumed, meaning);
        let given = proofs.hypothesis(instance);
        if meaning.negated() == Some(instance) {
            Some(proofs.apply(unfolded, &[given]))
        } else {
            Some(proofs.apply(given, &[unfolded]))
        }
    }

    /// The occurrence has several consequences, and the path goes through the one at `position`.
    fn refute_part(
        &mut self,
        occurrence: Occurrence<'a>,
        instance: Term<'a>,
        position: usize,
    ) -> Option<Proof<'a>> {
        let proofs = self.extension.proofs;
        match (&*self.tree.node(occurrence), proofs.shape(instance)) {
            (Node::Cases(split, forms), _) => {
                let form = self.form_of_literal(*split, instance, position)?;
                self.refute_derived(forms.parts[position], form)
            }
            (Node::Conjunction(conjunction), _) if instance.head == Head::And => {
                self.refute_conjunct(conjunction, instance, position)
            }
            // An equivalence, or the negation of a disjunction or an implication.
            (Node::Conjunction(conjunction), Shape::Both(left, right)) => {
                let rest = self.refute(conjunction.parts[position], [left, right][position])?;
                Some(proofs.use_parts(instance, rest))
            }
            // The consequent of a denied implication is a variable whose value is `$false`.
            (Node::Conjunction(conjunction), Shape::Same(antecedent)) => {
                let rest = self.refute(conjunction.parts[position], antecedent)?;
                Some(proofs.use_parts(instance, rest))
            }
            (_, Shape::False) => Some(proofs.use_false(instance)),
            _ => None,
        }
    }

    /// From a literal with an `$ite` or a formula in it, as a hypothesis, its form at `position`.
    fn form_of_literal(
        &mut self,
        general: CaseSplit<'a>,
        literal: Term<'a>,
        position: usize,
    ) -> Option<Proof<'a>> {
        let proofs = self.extension.proofs;
        let split = CaseSplit {
            motive: self.value(general.motive),
            term: self.value(general.term),
        };
        let given = proofs.hypothesis(literal);
        match position {
            VERBATIM => Some(given),
            THEN_CASE | ELSE_CASE => self.extension.facts.case(split, position - THEN_CASE),
            FLATTENED => {
                let flattened = split.flattened(proofs);
                let var = self.variables.fresh(proofs.sort_of(split.term));
                let equation = proofs.equation(split.term, var);
                let rewritten = proofs.rewrite(proofs.hypothesis(equation), split.motive, given);
                Some(proofs.fix(&[var], proofs.assume(&[equation], rewritten), flattened))
            }
            _ => self.extension.facts.read_boolean(given),
        }
    }

    /// The occurrence has one rule, which the proof applies.
    fn refute_without_choice(
        &mut self,
        occurrence: Occurrence<'a>,
        instance: Term<'a>,
    ) -> Option<Proof<'a>> {
        let proofs = self.extension.proofs;
        match (&*self.tree.node(occurrence), proofs.shape(instance)) {
            (&Node::Restated(inner), _) if inner.formula == occurrence.formula => {
                self.refute(inner, instance)
            }
            (&Node::Restated(inner), Shape::Same(operand)) => {
                Some(proofs.use_parts(instance, self.refute(inner, operand)?))
            }
            (&Node::Restated(inner), Shape::Some) => {
                self.refute_derived(inner, proofs.as_existential(self.variables, instance))
            }
            (&Node::Restated(inner), _) => self.refute_derived(inner, proofs.other_form(instance)),
            // The consequent of an implication is a variable whose value is `$false`, so the
            // instance is a negation.
            (&Node::Either(first, _), _)
                if occurrence.formula.is_positive() && !instance.is_positive() =>
            {
                let given = proofs.hypothesis(instance);
                let antecedent = instance.antecedent();
                let refutation = self.refute(first, proofs.not(antecedent))?;
                Some(proofs.apply(given, &[proofs.by_contradiction(antecedent, refutation)]))
            }
            (&Node::Either(first, second), Shape::Either(left, right)) => {
                let left = self.refute(first, left)?;
                let right = self.refute(second, right)?;
                Some(proofs.use_either(instance, left, right))
            }
            (Node::Every(vars, body), _) => {
                let values = self.values(vars);
                let rest = self.refute(*body, proofs.body(instance, &values))?;
                Some(proofs.use_every(instance, &values, rest))
            }
            (Node::Some(vars, body), _) => self.refute_existential(vars, *body, instance),
            (_, Shape::False) => Some(proofs.use_false(instance)),
            _ => None,
        }
    }

    /// Passes the existential quantifiers of `instance`, whose variables in the tree are `vars`, a
    /// block at a time.
    fn refute_existential(
        &mut self,
        vars: &[Term<'a>],
        body: Occurrence<'a>,
        instance: Term<'a>,
    ) -> Option<Proof<'a>> {
        let proofs = self.extension.proofs;
        let Some(&first) = vars.first() else {
            return self.refute(body, instance);
        };
        let last_of_block = *self.tree.block(first)?.vars.last()?;
        let length = 1 + vars.iter().position(|&var| var == last_of_block)?;
        let (block, later) = vars.split_at(length);
        let witnesses: Vec<_> = block.iter().map(|&var| self.witness_for(var)).collect();
        if witnesses.iter().any(Option::is_some) {
            let given = proofs.hypothesis(instance);
            let skolemised = self
                .extension
                .skolemise_some(given, &witnesses, self.budget);
            let (chosen, count) = skolemised.ok()?;
            self.has_chosen_block |= count > 1;
            let remaining = vars.get(count..)?;
            let rest = deeper(|| self.refute_existential(remaining, body, chosen.conclusion))?;
            return Some(proofs.have(chosen, rest));
        }
        // The clause does not mention these witnesses, so new variables will do.
        let new_vars = self.bind_to_new_variables(block, instance)?;
        let rest =
            deeper(|| self.refute_existential(later, body, proofs.open(instance, &new_vars)))?;
        Some(proofs.use_some(instance, &new_vars, rest))
    }

    /// The Skolem term that the clause has for an existential variable, if it has one.
    fn witness_for(&mut self, var: Term<'a>) -> Option<Term<'a>> {
        self.path.approved.contains(&var).then(|| self.value(var))
    }

    /// Gives each variable of the block a new one as its value, of the sort that its quantifier has
    /// in `instance`.
    fn bind_to_new_variables(
        &mut self,
        block: &[Term<'a>],
        instance: Term<'a>,
    ) -> Option<Vec<Term<'a>>> {
        let mut new_vars = Vec::new();
        for (&var, sort) in block.iter().zip(instance.leading(Head::Exists)) {
            let new_var = self.variables.fresh(sort);
            if !self.path.bind(var, new_var) {
                return None;
            }
            new_vars.push(new_var);
        }
        Some(new_vars)
    }
}

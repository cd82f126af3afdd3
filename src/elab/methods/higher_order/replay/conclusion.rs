//! The negated conclusion of a step, and the search for an instance of a clause that it refutes.
//!
//! ```text
//! clause       P @ (@+ [X] : q @ X) | Q @ a
//! conclusion   q @ esk1_0
//! found        P := q and Q := ^ [X] : $false. The new symbol is defined as the choice term.
//! ```

use super::derived::Deriver;
use super::subsumption::Subsumption;
use super::unify::Unifier;
use crate::dialect::symbols::skolem_arity;
use crate::elab::methods::Goal;
use crate::elab::methods::clausal::ProvedClause;
use crate::elab::search::Assumptions;
use crate::kernel::{Head, Proof, SymbolId, Term};
use crate::logic::{Opened, Shape};

pub(super) struct Conclusion<'a> {
    /// The complements of its literals, in their simplest form.
    literals: Vec<Term<'a>>,
    /// Other hypotheses that an instance may need: the formulas that those are parts of, and what
    /// a disequation between functions says at a new point.
    consequences: Vec<Term<'a>>,
    /// The steps from the negated conclusion to both.
    opened: Vec<Opened<'a>>,
    introduced: Vec<SymbolId>,
}

impl<'a> Conclusion<'a> {
    pub fn of(deriver: &mut Deriver<'_, 'a>, goal: &Goal<'a>) -> Self {
        let mut conclusion = Self {
            literals: Vec::new(),
            consequences: Vec::new(),
            opened: Vec::new(),
            introduced: goal.introduced.clone(),
        };
        conclusion.open(deriver, vec![deriver.proofs.not(goal.statement)]);
        if goal.clause.is_none() {
            conclusion.keep_compound_literals(deriver);
        }
        conclusion
    }

    pub fn literals(&self) -> impl Iterator<Item = Term<'a>> {
        self.literals.iter().copied()
    }

    /// Takes the hypotheses apart, and makes their parts the literals.
    fn open(&mut self, deriver: &mut Deriver<'_, 'a>, hypotheses: Vec<Term<'a>>) {
        self.literals = self.parts(deriver, hypotheses);
        let mut pending = self.literals.clone();
        while let Some(literal) = pending.pop() {
            let given = deriver.proofs.hypothesis(literal);
            let facts = &mut deriver.extension.facts;
            if !literal.is_positive()
                && let Some(pointwise) = facts.read_pointwise(deriver.variables, given)
            {
                self.opened.push(Opened::Derived(literal, pointwise));
                let parts = self.parts(deriver, vec![pointwise.conclusion]);
                self.consequences.extend(&parts);
                pending.extend(parts);
            }
        }
    }

    /// A literal that has been taken apart may be the instance of one with a variable predicate.
    fn keep_compound_literals(&mut self, deriver: &mut Deriver<'_, 'a>) {
        let mut kept = Vec::new();
        for step in &self.opened {
            if let &(Opened::Parts(whole) | Opened::Witnessed(whole, _)) = step {
                let given = deriver.proofs.hypothesis(whole);
                let facts = &mut deriver.extension.facts;
                let simplified = deriver.simplifier.simplify(facts, given);
                self.consequences.push(simplified.conclusion);
                kept.push(Opened::Derived(whole, simplified));
            }
        }
        self.opened.extend(kept);
    }

    /// What the hypotheses give without branching, as in the normal form of a clause.
    fn parts(
        &mut self,
        deriver: &mut Deriver<'_, 'a>,
        mut pending: Vec<Term<'a>>,
    ) -> Vec<Term<'a>> {
        let proofs = deriver.proofs;
        let mut parts = Vec::new();
        while let Some(hypothesis) = pending.pop() {
            match proofs.shape(hypothesis) {
                Shape::Same(inner) => {
                    self.opened.push(Opened::Parts(hypothesis));
                    pending.push(inner);
                }
                Shape::Both(left, right) if hypothesis.head != Head::Iff => {
                    self.opened.push(Opened::Parts(hypothesis));
                    pending.extend([right, left]);
                }
                Shape::Some => {
                    let vars = deriver.variables.for_quantifiers(hypothesis.atom());
                    pending.push(proofs.body(hypothesis, &vars));
                    self.opened.push(Opened::Witnessed(hypothesis, vars));
                }
                _ => {
                    let given = proofs.hypothesis(hypothesis);
                    let unfolded = proofs.convert(given, deriver.unfold(hypothesis));
                    let simplified = deriver
                        .simplifier
                        .simplify(&mut deriver.extension.facts, unfolded);
                    if simplified.conclusion == hypothesis {
                        parts.push(hypothesis);
                    } else {
                        self.opened.push(Opened::Derived(hypothesis, simplified));
                        pending.push(simplified.conclusion);
                    }
                }
            }
        }
        parts
    }

    /// Falsum from the negated conclusion and an instance of the clause.
    pub fn refute(
        &mut self,
        deriver: &mut Deriver<'_, 'a>,
        parent: ProvedClause<'a>,
    ) -> Option<Proof<'a>> {
        let proofs = deriver.proofs;
        if self.define_skolems(deriver, parent) {
            self.open(deriver, self.literals.clone());
        }
        let literals = [&self.literals[..], &self.consequences].concat();
        let assumptions = Assumptions::new(literals.iter().copied());
        let mut unifier = Unifier::new(deriver.variables, deriver.budget);
        let clause = deriver.variables.rename(parent.clause);
        let mut refutation = None;
        let search = Subsumption {
            literals: &literals,
            most_guesses: deriver.most_guesses,
        };
        search.run(&mut unifier, clause.complements, &mut |unifier| {
            let ground = |&var: &Term<'a>| unifier.substitution.ground(var);
            let values = Vec::from_iter(clause.vars.iter().map(ground));
            refutation = refute_instance(deriver, &assumptions, parent, &values);
            refutation.is_some()
        });
        Some(proofs.close(&self.opened, refutation?))
    }

    /// Defines the fresh Skolem symbols, if the clause fits once they stand for choice terms.
    fn define_skolems(&self, deriver: &mut Deriver<'_, 'a>, parent: ProvedClause<'a>) -> bool {
        let proofs = deriver.proofs;
        let skolem_terms = self.fresh_skolem_terms(deriver);
        if skolem_terms.is_empty() {
            return false;
        }
        let mut unifier = Unifier::new(deriver.variables, deriver.budget);
        let clause = deriver.variables.rename(parent.clause);
        let mut literals = self.literals.clone();
        let mut unknowns = Vec::new();
        for &term in &skolem_terms {
            let unknown = deriver.variables.fresh(proofs.sort_of(term));
            for literal in &mut literals {
                *literal = proofs.replace(*literal, term, unknown);
            }
            unknowns.push(unknown);
        }
        let search = Subsumption {
            literals: &literals,
            most_guesses: deriver.most_guesses,
        };
        search.run(&mut unifier, clause.complements, &mut |unifier| {
            let values = Vec::from_iter(unknowns.iter().map(|&own| unifier.value(own)));
            let is_choice = |value: &Term<'a>| value.head == Head::Choice;
            let mut definitions = skolem_terms.iter().zip(&values);
            values.iter().all(is_choice)
                && definitions.all(|(&term, &value)| define(deriver, term, value).is_some())
        })
    }

    fn fresh_skolem_terms(&self, deriver: &Deriver<'_, 'a>) -> Vec<Term<'a>> {
        let mut fresh = self.introduced.clone();
        fresh.retain(|&symbol| deriver.extension.symbols.is_fresh(symbol));
        let is_skolem_term = |term: Term<'a>| {
            let symbol = term.function().symbol().filter(|own| fresh.contains(own));
            let arity = symbol.and_then(|own| skolem_arity(&deriver.proofs.symbol(own).name));
            arity.is_some_and(|arity| arity == term.arguments().len())
        };
        let mut found = Vec::new();
        for literal in self.literals() {
            literal.visit(&mut |term| {
                if is_skolem_term(term) && term.loose == 0 && !found.contains(&term) {
                    found.push(term);
                }
                !fresh.is_empty()
            });
        }
        found
    }
}

/// Defines the symbol of a Skolem term, so that the term is `choice`. A variable of `choice` that
/// the match has left open is taken for an argument of its sort that is not used otherwise.
fn define<'a>(deriver: &mut Deriver<'_, 'a>, term: Term<'a>, mut choice: Term<'a>) -> Option<()> {
    let proofs = deriver.proofs;
    let mut params = Vec::new();
    for argument in term.arguments() {
        let param = deriver.variables.fresh(proofs.sort_of(argument));
        choice = proofs.replace(choice, argument, param);
        params.push(param);
    }
    for var in Term::free_vars([choice]) {
        let is_unused =
            |param: &&Term<'a>| param.var_sort() == var.var_sort() && !choice.contains(**param);
        if !params.contains(&var) {
            choice = proofs.replace(choice, var, *params.iter().find(is_unused)?);
        }
    }
    let head = proofs.applied(term.function(), &params);
    deriver.extension.symbols.try_define(head, choice)
}

/// Falsum, if each complement of the instance is assumed once it is simplified.
fn refute_instance<'a>(
    deriver: &mut Deriver<'_, 'a>,
    assumptions: &Assumptions<'a>,
    parent: ProvedClause<'a>,
    values: &[Term<'a>],
) -> Option<Proof<'a>> {
    let proofs = deriver.proofs;
    let mut instance = deriver.instance(parent, values);
    while let Some(last) = instance.complements.len().checked_sub(1) {
        instance = deriver.simplify(instance, last);
        let assumed = assumptions.prove(proofs, instance.complements[last])?;
        instance = instance.replace(proofs, last, &[], assumed);
    }
    Some(instance.refutation)
}

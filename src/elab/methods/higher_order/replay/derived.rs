//! The clauses that a replay infers, each with its proof, and their normal form.
//!
//! ```text
//! instance      (^ [X] : ~p @ X) @ a | $false | ! [Y] : q @ Y
//! normal form   ~p @ a | q @ Y
//! ```

use crate::elab::methods::clausal::{ProvedClause, prove_clause};
use crate::elab::methods::simplification::{Simplifier, Strength};
use crate::elab::methods::{Context, Goal};
use crate::elab::search::{Budget, Variables};
use crate::elab::symbols::Extension;
use crate::kernel::{Head, Proof, SymbolId, Term};
use crate::logic::{Clause, Proofs, Shape};
use crate::stack::deeper;
use rustc_hash::FxHashSet;

/// A clause whose variables are not quantified yet.
#[derive(Clone)]
pub(super) struct Derived<'a> {
    /// The free variables of the refutation, which the complements need not all have.
    pub vars: Vec<Term<'a>>,
    pub complements: Vec<Term<'a>>,
    /// Falsum, with the complements as hypotheses.
    pub refutation: Proof<'a>,
}

impl<'a> Derived<'a> {
    pub fn close(&self, proofs: &Proofs<'a>) -> ProvedClause<'a> {
        let clause = Clause::new(proofs, self.complements.iter().copied(), 0);
        let mut lost = Term::free_vars(self.vars.iter().copied());
        lost.retain(|var| !clause.vars.contains(var));
        let any_values = Vec::from_iter(lost.iter().map(|var| proofs.dont_care(var.var_sort())));
        let general = proofs.fix(
            &lost,
            self.refutation,
            proofs.forall(&lost, proofs.falsum()),
        );
        let refutation = proofs.specialise(general, &any_values);
        ProvedClause::closed(prove_clause(proofs, clause, refutation), clause)
    }

    /// The clause with `new` complements for the one at `position`, which `proof` derives from
    /// them.
    pub fn replace(
        mut self,
        proofs: &Proofs<'a>,
        position: usize,
        new: &[Term<'a>],
        proof: Proof<'a>,
    ) -> Self {
        self.complements
            .splice(position..=position, new.iter().copied());
        self.vars.extend(Term::free_vars(new.iter().copied()));
        self.refutation = proofs.have(proof, self.refutation);
        self
    }

    /// The clause with the literals `cases` for its literal at `position`. `refute` gets falsum
    /// from each case, and gives falsum from that literal.
    pub fn replace_literal<const N: usize>(
        self,
        proofs: &Proofs<'a>,
        position: usize,
        cases: [Term<'a>; N],
        refute: impl FnOnce([Proof<'a>; N]) -> Proof<'a>,
    ) -> Self {
        let refutation = refute(cases.map(|case| match case.negated() {
            Some(atom) => proofs.contradict(proofs.hypothesis(atom)),
            None => proofs.contradict(proofs.hypothesis(case)),
        }));
        let complement = self.complements[position];
        let proof = match complement.negated() {
            Some(atom) => proofs.assume(&[atom], refutation),
            None => proofs.by_contradiction(complement, refutation),
        };
        self.replace(
            proofs,
            position,
            &cases.map(|case| proofs.complement(case)),
            proof,
        )
    }
}

/// What all inferences need. The rules are further methods, in the other files.
pub(super) struct Deriver<'d, 'a> {
    pub proofs: &'a Proofs<'a>,
    pub extension: &'d mut Extension<'a>,
    pub variables: &'d Variables<'a>,
    pub budget: Budget<'a>,
    pub simplifier: Simplifier<'d, 'a>,
    /// For each unification.
    pub most_guesses: usize,
    /// The symbols that the step brings in, or whose definitions it cites.
    names: FxHashSet<SymbolId>,
}

impl<'d, 'a> Deriver<'d, 'a> {
    pub fn new(context: &'d mut Context<'_, 'a>, goal: &Goal<'a>) -> Self {
        Self {
            proofs: context.proofs,
            extension: context.extension,
            variables: context.variables,
            budget: context.budget,
            simplifier: Simplifier::new(context.variables, context.budget, Strength::Boolean),
            most_guesses: 0,
            names: goal
                .introduced
                .iter()
                .chain(&goal.unfoldable)
                .copied()
                .collect(),
        }
    }

    /// The term with the step's names replaced by their meanings, as far as they have any.
    pub fn unfold(&self, term: Term<'a>) -> Term<'a> {
        self.proofs.rebuild(term, |part, _| {
            if !self.names.contains(&part.symbol()?) || self.budget.is_spent() {
                return None;
            }
            let meaning = self.extension.symbols.unfold(part)?;
            Some(deeper(|| self.unfold(meaning)))
        })
    }

    /// Any formula is a clause with one literal.
    pub fn premise(&mut self, premise: Proof<'a>) -> Option<Derived<'a>> {
        let proofs = self.proofs;
        let unfolded = proofs.convert(premise, self.unfold(premise.conclusion));
        self.normalise(Derived {
            vars: Vec::new(),
            complements: vec![proofs.not(unfolded.conclusion)],
            refutation: proofs.contradict(unfolded),
        })
    }

    /// The instance of a clause, as it stands.
    pub fn instance(&self, parent: ProvedClause<'a>, values: &[Term<'a>]) -> Derived<'a> {
        let proofs = self.proofs;
        let instance = proofs.specialise(parent.proof, values);
        let antecedents = instance.conclusion.leading(Head::Imp);
        let complements = Vec::from_iter(antecedents.take(parent.clause.complements.len()));
        let hypotheses = Vec::from_iter(complements.iter().map(|&own| proofs.hypothesis(own)));
        Derived {
            vars: Term::free_vars(values.iter().copied()),
            complements,
            refutation: proofs.apply(instance, &hypotheses),
        }
    }

    /// Simplifies the complement at `position`.
    pub fn simplify(&mut self, derived: Derived<'a>, position: usize) -> Derived<'a> {
        let proofs = self.proofs;
        let old = derived.complements[position];
        let equation = self.simplifier.equation(&mut self.extension.facts, old);
        let new = equation.conclusion.right();
        if new == old {
            return derived;
        }
        let backwards = proofs.orient(equation, proofs.equation(new, old));
        let hole = proofs.constant(Head::Bound(0));
        let proof = proofs.rewrite(backwards, hole, proofs.hypothesis(new));
        derived.replace(proofs, position, &[new], proof)
    }

    /// Opens each literal that is a disjunction or is universal, and simplifies the others. None
    /// if one is `$true`, or the budget is spent.
    pub fn normalise(&mut self, mut derived: Derived<'a>) -> Option<Derived<'a>> {
        let proofs = self.proofs;
        let mut position = 0;
        while let Some(&complement) = derived.complements.get(position) {
            self.budget.charge(derived.complements.len())?;
            let literal = proofs.complement(complement);
            derived = match proofs.shape(literal) {
                Shape::True => return None,
                Shape::False => {
                    derived.replace_literal(proofs, position, [], |_| proofs.use_false(literal))
                }
                Shape::Either(left, right) if literal.atom().head != Head::Iff => {
                    let refute = |[left, right]: [_; 2]| proofs.use_either(literal, left, right);
                    derived.replace_literal(proofs, position, [left, right], refute)
                }
                Shape::Every => {
                    let vars = self.variables.for_quantifiers(literal.atom());
                    let refute = |[rest]: [_; 1]| proofs.use_every(literal, &vars, rest);
                    derived.vars.extend(&vars);
                    derived.replace_literal(proofs, position, [proofs.body(literal, &vars)], refute)
                }
                _ => {
                    let simplified = self.simplify(derived, position);
                    position += usize::from(simplified.complements[position] == complement);
                    simplified
                }
            };
        }
        Some(derived)
    }
}

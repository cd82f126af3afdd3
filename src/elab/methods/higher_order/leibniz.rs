//! The elimination of Leibniz equality, for Proxy: if every predicate that holds of `s` holds of
//! `t`, then `s = t`.
//!
//! ```text
//! premise      ~(P @ a) | P @ b | q
//! conclusion   a = b | q
//! found        P := ^[X]: (a = X)
//! ```

use super::refuter::Refuter;
use super::solution::{MAIN, Place, Task, solve};
use crate::elab::methods::clausal::{Inference, ProvedClause};
use crate::elab::search::Variables;
use crate::kernel::{Proof, Term, Terms};
use crate::logic::{Application, Clause, boolean_meaning};

/// The value to try for the predicate variable, which the first of the two literals applies to `s`.
#[derive(Clone, Copy)]
enum Predicate {
    /// Whatever the other literals of the conclusion show it to be.
    Matched,
    /// `^[X]: (s = X)`.
    Equal,
    /// `^[X]: (s != X)`.
    Unequal,
}

/// One way in which the step may have eliminated a predicate variable.
#[derive(Clone, Copy)]
struct Elimination<'a> {
    /// The positions of the two literals that apply the variable.
    literals: [usize; 2],
    /// The literal of the conclusion that has taken their place.
    equation: Term<'a>,
    predicate: Predicate,
}

/// Falsum from an instance of the premise in which two literals with a predicate variable give an
/// equation.
pub(super) fn refute_by_leibniz<'a>(
    refuter: &mut Refuter<'_, '_, 'a>,
    premise: ProvedClause<'a>,
) -> Option<Proof<'a>> {
    let inference = refuter.inference;
    let terms = inference.proofs;
    let variables = refuter.walk.variables;
    let complements = premise.clause.complements;
    let flexible: Vec<usize> = (0..complements.len())
        .filter(|&at| flexible_atom(terms, complements[at]).is_some())
        .collect();
    let equations = concluded_equations(inference);

    let pairs = flexible
        .iter()
        .flat_map(|&first| flexible.iter().map(move |&second| [first, second]))
        .filter(|[first, second]| first != second);
    let eliminations = pairs.flat_map(|literals| Elimination::all(literals, &equations));
    inference
        .budget
        .limit(eliminations)
        .find_map(|elimination| {
            let task = |clauses: &[Clause<'a>]| elimination.task(terms, variables, clauses[MAIN]);
            let solution = solve(refuter.walk, inference, &[premise], 0, task)?;
            refuter.refute_instance(premise, &solution.values[MAIN])
        })
}

/// The atom that a literal is about, as in `P @ a` or `$true = (P @ a)`, if that applies a
/// variable.
fn flexible_atom<'a>(terms: &Terms<'a>, literal: Term<'a>) -> Option<Application<'a>> {
    let atom = boolean_meaning(terms, literal).unwrap_or(literal).atom();
    atom.as_application().filter(|_| atom.function().is_var())
}

/// The equations of the conclusion, each both ways round.
fn concluded_equations<'a>(inference: Inference<'_, 'a>) -> Vec<Term<'a>> {
    let mut equations = Vec::new();
    for literal in inference.assumptions.literals().filter_map(Term::negated) {
        if literal.is_equation() {
            equations.push(literal);
            equations.extend(inference.proofs.flipped(literal));
        }
    }
    equations
}

impl<'a> Elimination<'a> {
    /// All the ways to eliminate these two literals.
    fn all(literals: [usize; 2], equations: &[Term<'a>]) -> impl Iterator<Item = Self> {
        let predicates = [Predicate::Matched, Predicate::Equal, Predicate::Unequal];
        equations.iter().flat_map(move |&equation| {
            predicates.map(|predicate| Self {
                literals,
                equation,
                predicate,
            })
        })
    }

    /// What matching has to do with the renamed premise. None if the two literals apply different
    /// predicates.
    fn task(
        self,
        terms: &Terms<'a>,
        variables: &Variables<'a>,
        clause: Clause<'a>,
    ) -> Option<Task<'a>> {
        let complements = self.literals.map(|at| clause.complements[at]);
        let [first, second] = complements.map(|complement| flexible_atom(terms, complement));
        let (first, second) = first.zip(second)?;
        if first.function != second.function {
            return None;
        }
        let point = variables.fresh(terms.sort_of(first.argument));
        let equality = terms.equation(first.argument, point);
        let body = match self.predicate {
            Predicate::Matched => None,
            Predicate::Equal => Some(equality),
            Predicate::Unequal => Some(terms.not(equality)),
        };
        let mut equal = vec![
            [first.argument, self.equation.left()],
            [second.argument, self.equation.right()],
        ];
        if let Some(body) = body {
            equal.push([first.function, terms.lambda(&[point], body)]);
        }
        let place = |literal| Place {
            premise: MAIN,
            literal,
        };
        Some(Task {
            exempt: self.literals.map(place).to_vec(),
            offered: None,
            equal,
        })
    }
}

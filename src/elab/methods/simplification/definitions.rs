//! Unfolds the definitions among the premises of a step.
//!
//! ```text
//! definition   ! [P] : (empty @ P <=> ~ ? [X] : P @ X)
//! equation     empty = ^ [P] : ~ ? [X] : P @ X
//! rewrites     empty @ q      to      ~ ? [X] : q @ X
//! ```
//!
//! The equation has no variable, so it rewrites under binders too.

use crate::elab::methods::{Context, Goal};
use crate::elab::search::Reducer;
use crate::kernel::{Head, Proof, SymbolId};
use crate::logic::{Definition, Proofs, pointwise};
use crate::stack::deeper;
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashSet};

/// The equation `symbol = meaning` for each defined symbol.
type Equations<'a> = IndexMap<SymbolId, Proof<'a>, FxBuildHasher>;

pub(super) struct Unfolder<'a> {
    proofs: &'a Proofs<'a>,
    reducer: Reducer<'a>,
    /// Each comes before those of the symbols that it mentions.
    equations: Vec<Proof<'a>>,
}

impl<'a> Unfolder<'a> {
    /// Takes the definitions from the premises after the first, and gives back the other premises.
    pub fn of(context: &mut Context<'_, 'a>, goal: &Goal<'a>) -> (Self, Vec<Proof<'a>>) {
        let mut premises = goal.premises.iter().map(|premise| premise.proof);
        let mut others = Vec::from_iter(premises.next());
        let mut equations = Equations::default();
        for premise in premises {
            match as_equation(context, premise) {
                Some((symbol, equation)) => {
                    equations.entry(symbol).or_insert(equation);
                }
                None => others.push(premise),
            }
        }
        let mut users_last = Vec::new();
        let mut seen = FxHashSet::default();
        for &symbol in equations.keys() {
            list_with_those_used(symbol, &equations, &mut seen, &mut users_last);
        }
        let unfolder = Self {
            proofs: context.proofs,
            reducer: Reducer::new(context.budget),
            equations: users_last.into_iter().rev().collect(),
        };
        (unfolder, others)
    }

    /// From a proof of a formula, one of its β-normal form with the definitions put in.
    pub fn unfold(&mut self, mut proof: Proof<'a>) -> Proof<'a> {
        let proofs = self.proofs;
        let hole = proofs.constant(Head::Bound(0));
        for &equation in &self.equations {
            let motive = proofs.replace(proof.conclusion, equation.conclusion.left(), hole);
            if motive != proof.conclusion {
                proof = proofs.rewrite(equation, motive, proof);
            }
        }
        proofs.convert(proof, self.reducer.beta(proof.conclusion))
    }
}

/// Adds the symbol's equation to the list, after those of the symbols that it mentions.
fn list_with_those_used<'a>(
    symbol: SymbolId,
    equations: &Equations<'a>,
    seen: &mut FxHashSet<SymbolId>,
    list: &mut Vec<Proof<'a>>,
) {
    if let Some(&equation) = equations.get(&symbol)
        && seen.insert(symbol)
    {
        let meaning = equation.conclusion.right();
        meaning
            .for_each_symbol(|used| deeper(|| list_with_those_used(used, equations, seen, list)));
        list.push(equation);
    }
}

/// The symbol that the premise defines, with a proof of `symbol = meaning`.
fn as_equation<'a>(
    context: &mut Context<'_, 'a>,
    premise: Proof<'a>,
) -> Option<(SymbolId, Proof<'a>)> {
    let proofs = context.proofs;
    let symbol = Definition::of(premise.conclusion)?.symbol;
    let (vars, _) = context.variables.opened(premise.conclusion);
    // A definition that is a unit clause is stated with two negations.
    let mut equation = proofs.without_double_negation(proofs.specialise(premise, &vars));
    let facts = &mut context.extension.facts;
    if equation.conclusion.head == Head::Iff {
        equation = facts.equal_if_equivalent(equation);
    }
    // Extensionality takes the arguments off, from the last to the first.
    while let Some(application) = equation.conclusion.left().as_application() {
        let var = [application.argument];
        let meaning = proofs.lambda(&var, equation.conclusion.right());
        let shorter = proofs.equation(application.function, meaning);
        let agreement = pointwise(proofs, shorter)?;
        let instance = proofs.convert(equation, proofs.open(agreement, &var));
        equation = facts.equal_functions(shorter, proofs.fix(&var, instance, agreement));
    }
    if !equation.is_citation() {
        equation = facts.lemma(equation);
    }
    Some((symbol, equation))
}

//! Cases: proves what a step says of the symbol for an `$ite` or a `match`, which is one or more
//! formulas of the form `condition => symbol(…) = value`. A clause about a new function has that
//! form too.
//!
//! ```text
//! conclusion   (p => f = a) & (~p => f = b), where f is defined as $ite(p, a, b)
//! found        With f unfolded, the theory solver proves each equation from its condition.
//! ```

use super::reasoner::Reasoner;
use crate::elab::methods::{Context, Failure, Goal, Outcome};
use crate::elab::symbols::MatchCase;
use crate::kernel::{Head, Proof, Rule, SymbolId, Term};
use crate::logic::Proofs;
use crate::stack::deeper;

pub(crate) fn by_cases<'a>(context: &mut Context<'_, 'a>, goal: &Goal<'a>) -> Outcome<'a> {
    Reasoner::of(context).prove_cases(&goal.introduced, goal.statement)
}

/// `value = value`, or `value <=> value` for a formula.
fn same_as_itself<'a>(proofs: &Proofs<'a>, value: Term<'a>) -> Proof<'a> {
    if proofs.sort_of(value).head != Head::Prop {
        return proofs.reflexivity(value);
    }
    let implication = proofs.assume(&[value], proofs.hypothesis(value));
    let equivalence = proofs.same(value, value);
    proofs.node(Rule::Pair, &[implication, implication], equivalence)
}

impl<'a> Reasoner<'_, 'a> {
    /// Proves a conjunction of cases about the new `symbols`.
    fn prove_cases(&mut self, symbols: &[SymbolId], formula: Term<'a>) -> Outcome<'a> {
        let proofs = self.proofs;
        let (vars, matrix) = self.variables.opened(formula);
        let proof = match (matrix.head, matrix.args) {
            (Head::And, &[left, right]) => {
                let left = deeper(|| self.prove_cases(symbols, left))?;
                let right = deeper(|| self.prove_cases(symbols, right))?;
                proofs.node(Rule::Pair, &[left, right], matrix)
            }
            (Head::Imp, &[condition, consequent]) => {
                let unfolded = symbols
                    .iter()
                    .find_map(|&symbol| self.case_of_match(matrix, symbol))
                    .or_else(|| self.case_of_conditional(matrix, symbols))
                    .ok_or_else(|| {
                        self.not_found("a proof of each case from the new symbol's definition")
                    })?;
                proofs.assume(&[condition], proofs.convert(unfolded, consequent))
            }
            _ => return Err(Failure::Needs("a conclusion that is made of implications")),
        };
        Ok(proofs.fix(&vars, proof, formula))
    }

    /// The consequent of the case, with the symbol for an `$ite` unfolded, from the antecedent as a
    /// hypothesis.
    fn case_of_conditional(&mut self, case: Term<'a>, symbols: &[SymbolId]) -> Option<Proof<'a>> {
        // The symbols of inner conditionals were defined earlier, and stay folded.
        let table = &self.extension.symbols;
        let definition_order = |symbol: &SymbolId| table.definitions.bodies.get_index_of(symbol);
        let latest = symbols.iter().copied().max_by_key(definition_order);
        let unfoldable = latest.into_iter().collect();
        let unfolded = table.unfold_all(&unfoldable, case.consequent(), self.budget);
        let condition = self.proofs.hypothesis(case.antecedent());
        self.by_solver(&[condition], unfolded)
    }

    /// The same with the symbol for a `match`.
    fn case_of_match(&mut self, case: Term<'a>, symbol: SymbolId) -> Option<Proof<'a>> {
        let proofs = self.proofs;
        MatchCase::all(proofs, case, symbol)
            .iter()
            .find_map(|reading| {
                let meaning = self.extension.symbols.unfold(reading.named)?;
                let condition = proofs.hypothesis(case.antecedent());
                let same = self.with_selectors(reading, condition)?;
                let unfolded = proofs.replace(case.consequent(), reading.named, meaning);
                self.by_solver(&[condition, same], unfolded)
            })
    }

    /// That the value of the case stays the same with a selector in the place of each variable of
    /// its pattern. The definition has those selectors. They may be under binders, where the solver
    /// cannot rewrite.
    fn with_selectors(&mut self, case: &MatchCase<'a>, condition: Proof<'a>) -> Option<Proof<'a>> {
        let proofs = self.proofs;
        let mut same = same_as_itself(proofs, case.value);
        let mut rewritten = case.value;
        let selections = proofs.selections(case.matched, case.constructor);
        for (&field, selection) in case.fields.iter().zip(selections) {
            if !case.value.contains(field) {
                continue;
            }
            // Only the right side of `same` is rewritten.
            let with_hole = proofs.replace(rewritten, field, proofs.constant(Head::Bound(0)));
            let (_, unchanged) = same.conclusion.args.split_last()?;
            let motive = proofs.make(same.conclusion.head, &[unchanged, &[with_hole]].concat());
            let equation = self.by_solver(&[condition], proofs.equation(field, selection))?;
            same = proofs.rewrite(equation, motive, same);
            rewritten = proofs.instantiate(with_hole, &[selection]);
        }
        Some(same)
    }
}

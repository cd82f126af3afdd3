//! Proves the definition of the symbol for an `$ite` or a `match`: `condition => symbol(…) = value`, or several such.
//! A clause about a new function is one, too.

use super::reasoner::Reasoner;
use crate::elab::symbols::MatchCase;
use crate::kernel::{Head, Proof, Rule, SymbolId, Term};
use crate::stack::deeper;

impl<'a> Reasoner<'_, 'a> {
    pub fn by_case_of(&mut self, symbols: &[SymbolId], formula: Term<'a>) -> Option<Proof<'a>> {
        let (proofs, (vars, matrix)) = (self.proofs, self.variables.opened(formula));
        let proof = match (matrix.head, matrix.args) {
            (Head::And, &[first, second]) => {
                let parts = deeper(|| {
                    Some([
                        self.by_case_of(symbols, first)?,
                        self.by_case_of(symbols, second)?,
                    ])
                })?;
                proofs.node(Rule::Pair, &parts, matrix)
            }
            (Head::Imp, &[condition, link]) => {
                let proof = symbols
                    .iter()
                    .find_map(|&symbol| self.of_match(matrix, symbol))
                    .or_else(|| self.of_conditional(matrix, symbols))?;
                proofs.assume(&[condition], proofs.convert(proof, link))
            }
            _ => return None,
        };
        Some(proofs.fix(&vars, proof, formula))
    }

    /// The consequent, unfolded, from the antecedent as a hypothesis.
    fn of_conditional(&mut self, case: Term<'a>, symbols: &[SymbolId]) -> Option<Proof<'a>> {
        let (proofs, link) = (self.proofs, case.args[1]);
        // Those of inner conditionals were defined earlier, and stay.
        let table = &self.extension.symbols;
        let own = symbols
            .iter()
            .copied()
            .max_by_key(|symbol| table.definitions.bodies.get_index_of(symbol));
        let unfolded = table.unfold_all(&own.into_iter().collect(), link, self.budget);
        self.ground(&[proofs.hypothesis(case.args[0])], unfolded)
    }

    /// The same.
    fn of_match(&mut self, matrix: Term<'a>, symbol: SymbolId) -> Option<Proof<'a>> {
        let proofs = self.proofs;
        MatchCase::all(proofs, matrix, symbol).into_iter().find_map(
            |MatchCase {
                 named,
                 matched,
                 constructor,
                 fields,
                 value,
             }| {
                let (meaning, fits) = (
                    self.extension.symbols.unfold(named)?,
                    proofs.hypothesis(matrix.args[0]),
                );
                // The meaning has selectors for the variables. They may be under binders, so they are put in first.
                let mut same = match proofs.sort_of(value).head {
                    Head::Prop => proofs.node(
                        Rule::Pair,
                        &[proofs.assume(&[value], proofs.hypothesis(value)); 2],
                        proofs.same(value, value),
                    ),
                    _ => proofs.reflexivity(value),
                };
                let mut rewritten = value;
                for (&field, selection) in fields
                    .iter()
                    .zip(proofs.selections(matched, constructor))
                    .filter(|(field, _)| value.contains(**field))
                {
                    let motive = proofs.replace(rewritten, field, proofs.constant(Head::Bound(0)));
                    let link = proofs.make(
                        same.conclusion.head,
                        &[
                            &same.conclusion.args[..same.conclusion.args.len() - 1],
                            &[motive],
                        ]
                        .concat(),
                    );
                    same = proofs.rewrite(
                        self.ground(&[fits], proofs.equation(field, selection))?,
                        link,
                        same,
                    );
                    rewritten = proofs.instantiate(motive, &[selection]);
                }
                self.ground(
                    &[fits, same],
                    proofs.replace(matrix.args[1], named, meaning),
                )
            },
        )
    }
}

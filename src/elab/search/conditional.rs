//! What `$ite` means, proved from its definition as a choice.

use super::facts::Facts;
use crate::kernel::{Head, Interpretation, Principle, Proof, Rule, Term, Terms};

pub(crate) fn is_conditional<'a>(terms: &Terms<'a>, term: Term<'a>) -> bool {
    term.args.len() == 4 && *terms.interpretation(term) == Interpretation::Conditional
}

impl<'a> Facts<'a> {
    /// For `t` that is `$ite(C,x,y)`: `(C => x = t) & (~C => y = t)`.
    pub(crate) fn conditional(&mut self, term: Term<'a>) -> Option<Proof<'a>> {
        let (proofs, symbol) = (self.proofs, term.symbol().filter(|_| is_conditional(self.proofs, term))?);
        let (params, choice) = proofs.abbreviation(symbol)?;
        let unfolding = proofs.specialise(self.principle(Principle::Unfolding(symbol))?, &params);
        let (general, cases) = (unfolding.conclusion.args[1], choice.args[1]);
        let prove = |_: &mut Self| {
            let (condition, existential) = (params[1], proofs.make(Head::Exists, choice.args));
            let refute_with = |branch: usize| {
                let (value, both) = (params[2 + branch], proofs.instantiate(cases, &[params[2 + branch]]));
                let case = |at: usize| {
                    let [antecedent, equation] = [0, 1].map(|side| both.args[at].args[side]);
                    let absurd = proofs.node(
                        Rule::Absurd,
                        &[proofs.contradict(proofs.hypothesis(condition))],
                        equation,
                    );
                    proofs
                        .assume(&[antecedent], if at == branch { proofs.reflexivity(value) } else { absurd })
                };
                let instance = proofs.node(Rule::Pair, &[case(0), case(1)], both);
                proofs.contradict(proofs.node(Rule::Witness(proofs.list(&[value])), &[instance], existential))
            };
            let some = proofs.by_contradiction(
                existential,
                proofs.have(proofs.assume(&[condition], refute_with(0)), refute_with(1)),
            );
            proofs.rewrite(
                proofs.orient(unfolding, proofs.equation(choice, general)),
                cases,
                proofs.choose(some, choice),
            )
        };
        let value =
            |var: Term<'a>| params.iter().position(|&param| param == var).map_or(var, |at| term.args[at]);
        Some(self.tautology(&params, proofs.instantiate(cases, &[general]), prove, value))
    }
}

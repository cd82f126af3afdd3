//! Pushes quantifiers inwards, as E and Metis do before they Skolemise. One variable may then have several Skolem
//! symbols, and each takes only the variables of its own part.

use super::walk::Walk;
use crate::elab::search::Shape;
use crate::kernel::{Head, Proof, Rule, Term};
use crate::stack::deeper;

impl<'a> Walk<'_, 'a> {
    /// From what `proof` proves, its negation normal form with each quantifier as far in as it can go.
    pub fn miniscoped(&mut self, proof: Proof<'a>) -> Option<Proof<'a>> {
        let (proofs, formula) = (self.proofs, proof.conclusion);
        self.budget.charge(10)?;
        let mut of = |part: Term<'a>| deeper(|| self.miniscoped(proofs.hypothesis(part)));
        let result = match proofs.shape(formula) {
            Shape::Literal | Shape::True | Shape::False => return Some(proof),
            Shape::Either(..) if formula.atom().head == Head::Iff => {
                deeper(|| self.miniscoped(proofs.other_form(formula)))?
            }
            Shape::Same(inner) => {
                let inner = of(inner)?;
                self.by_parts(formula, inner)
            }
            Shape::Both(left, right) => {
                let parts = [of(left)?, of(right)?];
                self.by_parts(formula, self.both(parts))
            }
            Shape::Either(left, right) => {
                let cases = [of(left)?, of(right)?];
                self.by_cases(formula, cases)
            }
            Shape::Some => {
                let vars = self.variables.for_quantifiers(formula.atom());
                let body =
                    deeper(|| self.miniscoped(proofs.hypothesis(proofs.body(formula, &vars))))?;
                let some = vars
                    .iter()
                    .rev()
                    .try_fold(body, |body, &var| self.for_some(var, body))?;
                proofs.by_contradiction(
                    some.conclusion,
                    proofs.use_some(formula, &vars, proofs.contradict(some)),
                )
            }
            Shape::Every => {
                let vars = self.variables.for_quantifiers(formula.atom());
                let body =
                    deeper(|| self.miniscoped(proofs.hypothesis(proofs.body(formula, &vars))))?;
                let body = proofs.by_contradiction(
                    body.conclusion,
                    proofs.use_every(formula, &vars, proofs.contradict(body)),
                );
                vars.iter()
                    .rev()
                    .try_fold(body, |body, &var| self.for_all(self.generalised(var, body)))?
            }
        };
        Some(proofs.have(proof, result))
    }

    fn both(&self, parts: [Proof<'a>; 2]) -> Proof<'a> {
        self.proofs.node(
            Rule::Pair,
            &parts,
            self.proofs
                .make(Head::And, &parts.map(|part| part.conclusion)),
        )
    }

    /// The same conclusion from the hypothesis, where `proof` rests on its parts.
    fn by_parts(&self, hypothesis: Term<'a>, proof: Proof<'a>) -> Proof<'a> {
        self.proofs.by_contradiction(
            proof.conclusion,
            self.proofs
                .use_parts(hypothesis, self.proofs.contradict(proof)),
        )
    }

    /// The disjunction of what follows from each case of the hypothesis.
    fn by_cases(&self, hypothesis: Term<'a>, [left, right]: [Proof<'a>; 2]) -> Proof<'a> {
        let proofs = self.proofs;
        self.disjoined(
            [left.conclusion, right.conclusion],
            proofs.use_either(
                hypothesis,
                proofs.contradict(left),
                proofs.contradict(right),
            ),
        )
    }

    fn disjoined(&self, cases: [Term<'a>; 2], refutation: Proof<'a>) -> Proof<'a> {
        let proofs = self.proofs;
        proofs.node(
            Rule::Disjoin,
            &[proofs.assume(&cases.map(|case| proofs.not(case)), refutation)],
            proofs.make(Head::Or, &cases),
        )
    }

    /// That some value has what `proof` says of `var`, with the quantifier as far in as it can go.
    fn for_some(&mut self, var: Term<'a>, proof: Proof<'a>) -> Option<Proof<'a>> {
        let (proofs, body) = (self.proofs, proof.conclusion);
        self.budget.charge(1 + body.size as usize / 4)?;
        if !body.contains(var) {
            return Some(proof);
        }
        let mut inside = |part: Term<'a>| deeper(|| self.for_some(var, proofs.hypothesis(part)));
        let result = match (body.head, body.args) {
            (Head::Or, &[left, right]) => {
                let cases = [inside(left)?, inside(right)?];
                self.by_cases(body, cases)
            }
            (Head::And, &[without, with]) if !without.contains(var) => {
                let parts = [proofs.hypothesis(without), inside(with)?];
                self.by_parts(body, self.both(parts))
            }
            _ => {
                let whole = proofs.make(
                    Head::Exists,
                    &[var.args[0], proofs.abstracted(&[var], body).1],
                );
                return match self.separated(var, proof) {
                    Some(separated) => self.for_some(var, separated),
                    None => Some(proofs.node(Rule::Witness(proofs.list(&[var])), &[proof], whole)),
                };
            }
        };
        Some(proofs.have(proof, result))
    }

    fn generalised(&self, var: Term<'a>, proof: Proof<'a>) -> Proof<'a> {
        self.proofs
            .fix(&[var], proof, self.proofs.forall(&[var], proof.conclusion))
    }

    /// The universal formula that `proof` proves, with its first quantifier as far in as it can go.
    fn for_all(&mut self, proof: Proof<'a>) -> Option<Proof<'a>> {
        let (proofs, whole) = (self.proofs, proof.conclusion);
        let (sort, body) = (whole.args[0], whole.args[1]);
        self.budget.charge(1 + body.size as usize / 4)?;
        // Each generalisation needs a variable of its own.
        let mut inside = |derive: &dyn Fn(&mut Self, Term<'a>, Term<'a>) -> Option<Proof<'a>>| {
            let var = self.variables.fresh(sort);
            let instance = proofs.specialise(proofs.hypothesis(whole), &[var]);
            let part = proofs.have(instance, derive(self, var, instance.conclusion)?);
            deeper(|| self.for_all(self.generalised(var, part)))
        };
        let result = match (body.head, body.args) {
            _ if body.loose == 0 => {
                return Some(proofs.specialise(proof, &[proofs.dont_care(sort)]));
            }
            (Head::And, _) => {
                let [left, right] = [0, 1].map(|side| {
                    inside(&|walk, _, both| {
                        Some(walk.by_parts(both, proofs.hypothesis(both.args[side])))
                    })
                });
                self.both([left?, right?])
            }
            (Head::Or, &[without, _]) if without.loose == 0 => {
                let all =
                    inside(&|_, _, either| {
                        let [first, second] = [0, 1]
                            .map(|side| proofs.contradict(proofs.hypothesis(either.args[side])));
                        Some(proofs.by_contradiction(
                            either.args[1],
                            proofs.use_either(either, first, second),
                        ))
                    })?;
                self.disjoined([without, all.conclusion], proofs.contradict(all))
            }
            (Head::Or, _) => {
                inside(&|walk, var, either| walk.separated(var, proofs.hypothesis(either)))
                    .unwrap_or(proofs.hypothesis(whole))
            }
            _ => return Some(proof),
        };
        Some(proofs.have(proof, result))
    }

    /// The same conjunction or disjunction in two parts, of which only the second has `var`. None if all operands have.
    fn separated(&mut self, var: Term<'a>, proof: Proof<'a>) -> Option<Proof<'a>> {
        let (proofs, formula) = (
            self.proofs,
            Some(proof.conclusion)
                .filter(|formula| matches!(formula.head, Head::And | Head::Or))?,
        );
        let (with, without): (Vec<_>, Vec<_>) = formula
            .operands(formula.head)
            .into_iter()
            .partition(|operand| operand.contains(var));
        let joined = |operands: &[Term<'a>]| proofs.joined(formula.head, operands);
        let wanted = proofs.make(formula.head, &[joined(&without)?, joined(&with)?]);
        Some(proofs.by_contradiction(
            wanted,
            proofs.have(proof, self.clash([formula, proofs.not(wanted)])?),
        ))
    }
}

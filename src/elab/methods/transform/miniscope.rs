//! Pushes quantifiers inwards, as E and Metis do before they Skolemise. One variable may then have several Skolem
//! symbols, and each takes only the variables of its own part.

use super::walk::Walk;
use crate::elab::search::Shape;
use crate::kernel::{Head, Proof, Rule, Term};
use crate::stack::deeper;

fn operands(formula: Term<'_>) -> Vec<Term<'_>> {
    let (mut pending, mut found) = (vec![formula], Vec::new());
    while let Some(part) = pending.pop() {
        if part.head == formula.head { pending.extend(part.args.iter().rev()) } else { found.push(part) }
    }
    found
}

impl<'a> Walk<'_, 'a> {
    /// From what `proof` proves, its negation normal form with each quantifier as far in as it can go.
    pub fn miniscoped(&mut self, proof: Proof<'a>) -> Option<Proof<'a>> {
        let (proofs, formula) = (self.proofs, proof.conclusion);
        self.budget.charge(10)?;
        let mut of = |part: Term<'a>| deeper(|| self.miniscoped(proofs.hypothesis(part)));
        let result = match proofs.shape(formula) {
            Shape::Literal | Shape::True | Shape::False => return Some(proof),
            Shape::Either(..) if formula.signed().1.head == Head::Iff => {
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
                let vars = self.variables.for_quantifiers(formula.signed().1);
                let body = deeper(|| self.miniscoped(proofs.hypothesis(proofs.body(formula, &vars))))?;
                let some = vars
                    .iter()
                    .rev()
                    .try_fold(body, |body, &var| self.quantified(Head::Exists, var, body))?;
                proofs.by_contradiction(
                    some.conclusion,
                    proofs.use_some(formula, &vars, proofs.contradict(some)),
                )
            }
            Shape::Every => {
                let vars = self.variables.for_quantifiers(formula.signed().1);
                let body = deeper(|| self.miniscoped(proofs.hypothesis(proofs.body(formula, &vars))))?;
                let body = proofs.by_contradiction(
                    body.conclusion,
                    proofs.use_every(formula, &vars, proofs.contradict(body)),
                );
                vars.iter().rev().try_fold(body, |body, &var| self.quantified(Head::Forall, var, body))?
            }
        };
        Some(proofs.have(proof, result))
    }

    fn both(&self, parts: [Proof<'a>; 2]) -> Proof<'a> {
        self.proofs.node(Rule::Pair, &parts, self.proofs.make(Head::And, &parts.map(|part| part.conclusion)))
    }

    /// The same conclusion from the hypothesis, where `proof` rests on its parts.
    fn by_parts(&self, hypothesis: Term<'a>, proof: Proof<'a>) -> Proof<'a> {
        self.proofs.by_contradiction(
            proof.conclusion,
            self.proofs.use_parts(hypothesis, self.proofs.contradict(proof)),
        )
    }

    /// The disjunction of what follows from each case of the hypothesis.
    fn by_cases(&self, hypothesis: Term<'a>, [left, right]: [Proof<'a>; 2]) -> Proof<'a> {
        let proofs = self.proofs;
        self.disjoined(
            [left.conclusion, right.conclusion],
            proofs.use_either(hypothesis, proofs.contradict(left), proofs.contradict(right)),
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

    /// Quantifies `var` in what `proof` proves, as far in as can be. For `Forall`, no hypothesis may have the variable.
    fn quantified(&mut self, quantifier: Head, var: Term<'a>, proof: Proof<'a>) -> Option<Proof<'a>> {
        let (proofs, is_universal) = (self.proofs, quantifier == Head::Forall);
        self.budget.charge(proof.conclusion.size as usize / 4)?;
        (var.args[0].head != Head::Set).then_some(())?;
        let distributes = proof.conclusion.head == if is_universal { Head::And } else { Head::Or };
        let separated = if distributes { None } else { self.separated(var, proof) };
        let (proof, goes_in) = (separated.unwrap_or(proof), distributes || separated.is_some());
        let body = proof.conclusion;
        let whole = proofs.make(quantifier, &[var.args[0], proofs.abstracted(&[var], body).1]);
        // What follows rests on this one hypothesis, so that no proof is copied.
        let given = if is_universal { proofs.fix(&[var], proof, whole) } else { proof };
        let instance = if is_universal {
            proofs.specialise(proofs.hypothesis(whole), &[var])
        } else {
            proofs.hypothesis(body)
        };
        let mut inside = |part: Proof<'a>| deeper(|| self.quantified(quantifier, var, part));
        let result = match (body.head, body.args) {
            _ if !body.contains(var) && is_universal => {
                proofs.specialise(proofs.hypothesis(whole), &[proofs.dont_care(var.args[0])])
            }
            _ if !body.contains(var) => instance,
            _ if !goes_in && is_universal => return Some(given),
            _ if !goes_in => return Some(proofs.node(Rule::Witness(proofs.list(&[var])), &[given], whole)),
            (Head::And, &[left, right]) => {
                let part = |part: Term<'a>| {
                    proofs.by_contradiction(
                        part,
                        proofs.have(
                            instance,
                            proofs.use_parts(body, proofs.contradict(proofs.hypothesis(part))),
                        ),
                    )
                };
                let parts = [inside(part(left))?, inside(part(right))?];
                self.both(parts)
            }
            (_, &[without, with]) if is_universal => {
                let [first, second] = [without, with].map(|case| proofs.contradict(proofs.hypothesis(case)));
                let all =
                    inside(proofs.by_contradiction(
                        with,
                        proofs.have(instance, proofs.use_either(body, first, second)),
                    ))?;
                self.disjoined([without, all.conclusion], proofs.contradict(all))
            }
            (_, cases) => {
                let cases = [inside(proofs.hypothesis(cases[0]))?, inside(proofs.hypothesis(cases[1]))?];
                self.by_cases(body, cases)
            }
        };
        Some(proofs.have(given, result))
    }

    /// The same conjunction or disjunction in two parts, of which only the second has `var`. None if all operands have.
    fn separated(&mut self, var: Term<'a>, proof: Proof<'a>) -> Option<Proof<'a>> {
        let (proofs, formula) = (
            self.proofs,
            Some(proof.conclusion).filter(|formula| matches!(formula.head, Head::And | Head::Or))?,
        );
        let (with, without): (Vec<_>, Vec<_>) =
            operands(formula).into_iter().partition(|operand| operand.contains(var));
        let joined = |operands: &[Term<'a>]| {
            operands.split_last().map(|(&last, leading)| proofs.chain(formula.head, leading, last))
        };
        let wanted = proofs.make(formula.head, &[joined(&without)?, joined(&with)?]);
        Some(proofs.by_contradiction(wanted, proofs.have(proof, self.clash([formula, proofs.not(wanted)])?)))
    }
}

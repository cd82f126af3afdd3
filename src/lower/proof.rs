//! Proof terms: one case for each rule of the elaborated IR.

use super::block::Law;
use super::disjunction::distant_uses;
use super::formula::Builder;
use crate::backends::lpi::{self, Cast, Constant, Rewrite, Var};
use crate::gate::{CONJECTURE, Translate};
use crate::kernel::{FactId, Justification, Proof, Rule};
use crate::kernel::{Head, Term};
use crate::stack::deeper;

pub(super) const FALSE: lpi::Term<'static> = lpi::Term::Constant(Constant::False);
const NEGATED_CONJECTURE: lpi::Term<'static> = lpi::Term::Apply(&[
    lpi::Term::Constant(Constant::Prf),
    lpi::Term::Apply(&[
        lpi::Term::Constant(Constant::Not),
        lpi::Term::Global(&CONJECTURE),
    ]),
]);

impl<'t, 'a, 'n: 't> Builder<'_, 't, '_, 'a, 'n> {
    /// The type and the body of a theorem.
    pub fn theorem(
        &mut self,
        proof: Proof<'a>,
        conditional: bool,
    ) -> (lpi::Term<'t>, lpi::Term<'t>) {
        let backend = self.lowerer.gate.target().backend;
        let needs_types = !backend.infers_binder_types() || !backend.has_rewrite_rules();
        self.distant_uses =
            (needs_types && self.lowerer.program.is_optimised).then(|| distant_uses(proof));
        if !conditional {
            return self.typed(proof);
        }
        let ty = self.statement(proof.conclusion);
        (
            self.arrow(NEGATED_CONJECTURE, ty),
            self.supposing(|builder| builder.proof(proof, false)),
        )
    }

    pub fn typed(&mut self, proof: Proof<'a>) -> (lpi::Term<'t>, lpi::Term<'t>) {
        (self.statement(proof.conclusion), self.proof(proof, false))
    }

    fn supposing(&mut self, make: impl FnOnce(&mut Self) -> lpi::Term<'t>) -> lpi::Term<'t> {
        let var = self.fresh(None);
        self.supposition = Some(var);
        let body = make(self);
        self.lambda(
            var,
            self.annotates(false).then_some(NEGATED_CONJECTURE),
            body,
        )
    }

    /// Discharges the negated conjecture.
    pub fn qed(&mut self) {
        let last = FactId(self.lowerer.program.facts.len() - 1);
        let goal = lpi::Term::Global(&CONJECTURE);
        let proof = if self.lowerer.gate.goal().is_none() {
            self.cite(last)
        } else if self.lowerer.plan.conditional[last.0] {
            self.uses().uses_excluded_middle = true;
            let refutation = self.supposing(|builder| builder.cite(last));
            self.constant(Constant::Classical, &[goal, refutation])
        } else {
            let falsum = self.cite(last);
            let anything = self.cast(Rewrite::UnfoldFalse, self.lowerer.proofs.falsum(), falsum);
            self.apply(anything, &[goal])
        };
        self.lowerer.gate.qed(&mut self.scope, proof);
    }

    pub fn cite(&mut self, fact: FactId) -> lpi::Term<'t> {
        let supposition = self
            .supposition
            .filter(|_| self.lowerer.plan.conditional[fact.0])
            .map(lpi::Term::Var);
        match (
            self.lowerer.program.facts[fact.0].justification,
            supposition,
        ) {
            (Justification::Supposition, Some(supposition)) => supposition,
            _ => {
                let global = self.lowerer.fact_name(fact);
                self.apply(lpi::Term::Global(global), supposition.as_slice())
            }
        }
    }

    /// Marks `proof` as passing through the rewrite rule for `formula`.
    fn cast(&mut self, rule: Rewrite, formula: Term<'a>, proof: lpi::Term<'t>) -> lpi::Term<'t> {
        let operands = match (formula.head, formula.args) {
            _ if self.lowerer.gate.target().backend.has_rewrite_rules() => Vec::new(),
            (Head::Exists, &[sort, body]) => vec![self.elements(sort), self.predicate(sort, body)],
            (Head::Eq, &[sort, left, right]) => {
                vec![self.elements(sort), self.term(left), self.term(right)]
            }
            (_, args) => {
                let halves = self.lowerer.proofs.halves(formula);
                halves
                    .as_ref()
                    .map_or(args, |halves| halves)
                    .iter()
                    .map(|&half| self.term(half))
                    .collect()
            }
        };
        lpi::Term::Cast(self.scope.arena.alloc(Cast {
            rule,
            operands: self.scope.arena.alloc_slice_copy(&operands),
            proof,
        }))
    }

    /// In `inferred` position, the checker has to find the type of the term from the term alone.
    pub fn proof(&mut self, proof: Proof<'a>, inferred: bool) -> lpi::Term<'t> {
        match proof.rule {
            Rule::Hypothesis => lpi::Term::Var(
                self.hypotheses
                    .get(&proof.conclusion)
                    .copied()
                    .unwrap_or(Var(u32::MAX)),
            ),
            Rule::Fact(_) | Rule::Convert if self.needs_transport(proof) => {
                deeper(|| self.transport(proof))
            }
            Rule::Fact(fact) => self.cite(fact),
            _ => deeper(|| {
                self.by_cases(proof)
                    .unwrap_or_else(|| self.inference(proof, inferred))
            }),
        }
    }

    /// `function` applied to the terms of `premises`.
    pub fn given(&mut self, function: lpi::Term<'t>, premises: &[Proof<'a>]) -> lpi::Term<'t> {
        let parts = self
            .scope
            .arena
            .alloc_slice_fill_copy(premises.len() + 1, function);
        parts[1..]
            .iter_mut()
            .zip(premises)
            .for_each(|(part, &premise)| *part = self.proof(premise, false));
        lpi::Term::Apply(parts)
    }

    fn unfolded(&mut self, rule: Rewrite, proof: Proof<'a>) -> lpi::Term<'t> {
        let term = self.proof(proof, true);
        self.cast(rule, proof.conclusion, term)
    }

    fn inference(&mut self, proof: Proof<'a>, inferred: bool) -> lpi::Term<'t> {
        let (goal, premises) = (proof.conclusion, proof.premises);
        let (function, terms, premises) = match proof.rule {
            Rule::Hypothesis | Rule::Fact(_) => return self.proof(proof, inferred),
            Rule::Convert => return self.proof(premises[0], inferred),
            Rule::Assume(_) | Rule::Fix(_) => return self.abstraction(proof, inferred),
            Rule::Pair if goal.head == Head::Iff => {
                (lpi::Term::Constant(Constant::IffIntro), goal.args, premises)
            }
            Rule::Pair | Rule::Witness([_]) => return self.package(proof, inferred),
            Rule::Witness(values) => (
                self.block_law(Law::Witness, goal, values.len()),
                values,
                premises,
            ),
            Rule::Exhaust(1) => {
                let unfolded = self.unfolded(Rewrite::UnfoldExists, premises[0]);
                let consumer = self.function_of(premises[1]);
                return self.apply(self.apply(unfolded, &[FALSE]), &[consumer]);
            }
            Rule::Exhaust(count) => (
                self.block_law(Law::Exhaust, premises[0].conclusion, count as usize),
                &[][..],
                premises,
            ),
            Rule::Disjoin => {
                self.uses().folds_disjunctions = true;
                let cases = self.proof(premises[0], inferred);
                return self.cast(Rewrite::FoldOr, goal, cases);
            }
            Rule::Expand => return self.expansion(premises[0]),
            Rule::Apply => (self.proof(premises[0], true), &[][..], &premises[1..]),
            Rule::Instantiate(values) => return self.instance(premises[0], values),
            Rule::Absurd => (
                self.unfolded(Rewrite::UnfoldFalse, premises[0]),
                &[goal][..],
                &[][..],
            ),
            Rule::Trivial => return lpi::Term::Constant(Constant::Trivial),
            Rule::Reflexivity => (
                lpi::Term::Constant(Constant::Refl),
                &goal.args[..2],
                premises,
            ),
            Rule::Symmetry => (
                lpi::Term::Constant(Constant::Sym),
                premises[0].conclusion.args,
                premises,
            ),
            Rule::Classical => {
                self.uses().uses_excluded_middle = true;
                (
                    lpi::Term::Constant(Constant::Classical),
                    &[goal][..],
                    premises,
                )
            }
            Rule::Choose(witness) => {
                // The witness is not spelt out here, so nothing else may have defined it.
                witness
                    .function()
                    .symbol()
                    .map(|symbol| self.lowerer.symbol(symbol));
                let existential = premises[0].conclusion.args;
                self.note(self.lowerer.proofs.make(Head::Choice, existential));
                (
                    self.quantified(
                        [Constant::Chosen, Constant::ChosenPoly],
                        premises[0].conclusion,
                    ),
                    &[][..],
                    premises,
                )
            }
            Rule::Rewrite(motive) => {
                let (equation, motive) = (
                    self.unfolded(Rewrite::UnfoldEq, premises[0]),
                    self.predicate(premises[0].conclusion.args[0], motive),
                );
                (self.apply(equation, &[motive]), &[][..], &premises[1..])
            }
        };
        let function = self.applied(function, terms);
        if premises.is_empty() {
            function
        } else {
            self.given(function, premises)
        }
    }

    fn expansion(&mut self, proof: Proof<'a>) -> lpi::Term<'t> {
        let formula = proof.conclusion;
        let unfolded = match formula.head {
            Head::Or => return self.unfolded(Rewrite::UnfoldOr, proof),
            Head::And => self.unfolded(Rewrite::UnfoldAnd, proof),
            _ => {
                let split = self.applied(lpi::Term::Constant(Constant::IffSplit), formula.args);
                let halves = self.given(split, &[proof]);
                self.cast(Rewrite::UnfoldAnd, formula, halves)
            }
        };
        self.apply(unfolded, &[FALSE])
    }

    /// A λ for each variable that the inference fixes, or each hypothesis that it assumes.
    fn abstraction(&mut self, proof: Proof<'a>, inferred: bool) -> lpi::Term<'t> {
        let (annotates, mut binders) = (self.annotates(inferred), Vec::new());
        let vars = if let Rule::Fix(vars) = proof.rule {
            vars
        } else {
            &[]
        };
        for &local in vars {
            let ty = self.elements(local.args[0]);
            let var = self.fresh(Some(ty));
            binders.push((
                local,
                self.locals.insert(local, var),
                var,
                annotates.then_some(ty),
            ));
        }
        for hypothesis in proof.assumed() {
            let (ty, var) = (
                annotates.then(|| self.proofs_of(hypothesis)),
                self.fresh(None),
            );
            binders.push((hypothesis, self.hypotheses.insert(hypothesis, var), var, ty));
        }
        let body = self.proof(proof.premises[0], inferred);
        binders
            .into_iter()
            .enumerate()
            .rfold(body, |body, (at, (local, outer, var, ty))| {
                let scope = if vars.is_empty() {
                    &mut self.hypotheses
                } else {
                    &mut self.locals
                };
                scope.extend(outer.map(|outer| (local, outer)));
                let function = self.lambda(var, ty, body);
                let is_sealed = !vars.is_empty() && self.is_sealed(local.args[0]);
                if is_sealed {
                    self.seal(proof.conclusion, &vars[..at], function)
                } else {
                    function
                }
            })
    }

    /// A conjunction or an existential: `λ r k. k parts…`.
    fn package(&mut self, proof: Proof<'a>, inferred: bool) -> lpi::Term<'t> {
        let (annotates, result, consumer) =
            (self.annotates(inferred), self.fresh(None), self.fresh(None));
        let consumer_type = annotates.then(|| {
            let target = self.constant(Constant::Prf, &[lpi::Term::Var(result)]);
            let consuming = |builder: &mut Self, part: Term<'a>, rest: lpi::Term<'t>| {
                let part = builder.proofs_of(part);
                builder.arrow(part, rest)
            };
            match proof.rule {
                Rule::Pair => proof.premises.iter().rfold(target, |rest, premise| {
                    consuming(self, premise.conclusion, rest)
                }),
                _ => self.under(proof.conclusion.args[0], |builder, var, ty| {
                    let rest = consuming(builder, proof.conclusion.args[1], target);
                    builder.pi(var, ty, rest)
                }),
            }
        });
        let function = self.applied(lpi::Term::Var(consumer), proof.terms());
        let body = self.given(function, proof.premises);
        let package = self.lambda(
            result,
            annotates.then_some(lpi::Term::Constant(Constant::Prop)),
            self.lambda(consumer, consumer_type, body),
        );
        self.cast(
            if proof.rule == Rule::Pair {
                Rewrite::FoldAnd
            } else {
                Rewrite::FoldExists
            },
            proof.conclusion,
            package,
        )
    }
}

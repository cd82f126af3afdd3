//! Proof terms: one case for each rule of the elaborated IR.
//! `docs/trust.md` says what a proof of each connective is.

use super::builder::{Builder, FALSE, Typed, UNBOUND};
use super::disjunction::{CaseLemmaUse, prove_case_lemma};
use super::lemma::{BlockRule, Lemma};
use crate::backends::lpi::{self, Constant, Rewrite, Var};
use crate::gate::Translate;
use crate::kernel::{FactId, Head, Justification, Proof, Rule, Term};
use crate::stack::deeper;

/// How a checker, which types terms bidirectionally, comes by the type of a proof term.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Mode {
    /// The context gives the type.
    Checked,
    /// It has to be found from the term alone, so a λ must give the type of its variable.
    Inferred,
}

/// The λ for a fixed variable or a hypothesis, while its body is being made.
struct OpenLambda<'t, 'a> {
    /// The variable or the hypothesis.
    key: Term<'a>,
    var: Var,
    ty: Option<lpi::Term<'t>>,
    /// What the key stands for outside the λ.
    shadowed: Option<Var>,
}

impl<'t, 'a, 'n: 't> Builder<'_, 't, '_, 'a, 'n> {
    /// The proof with its statement.
    pub fn typed(&mut self, proof: Proof<'a>) -> Typed<'t> {
        Typed {
            ty: self.statement(proof.conclusion),
            body: self.proof(proof, Mode::Checked),
        }
    }

    /// The term for a proof.
    pub fn proof(&mut self, proof: Proof<'a>, mode: Mode) -> lpi::Term<'t> {
        match proof.rule {
            Rule::Hypothesis => {
                let var = self.hypotheses.get(&proof.conclusion).copied();
                lpi::Term::Var(var.unwrap_or(UNBOUND))
            }
            Rule::Fact(_) | Rule::Convert if self.needs_transport(proof) => {
                deeper(|| self.transported(proof))
            }
            Rule::Fact(fact) => self.cite(fact),
            _ => deeper(|| match self.by_case_lemma(proof) {
                Some(term) => term,
                None => self.inference(proof, mode),
            }),
        }
    }

    /// The name of a fact, applied to the proof of the negated conjecture if it takes that.
    pub fn cite(&mut self, fact: FactId) -> lpi::Term<'t> {
        let is_conditional = self.lowerer.plan.conditional[fact.0];
        let supposition = self
            .supposition
            .filter(|_| is_conditional)
            .map(lpi::Term::Var);
        if let Some(supposition) = supposition
            && let Justification::Supposition = self.lowerer.program.facts[fact.0].justification
        {
            return supposition;
        }
        let global = self.lowerer.fact_name(fact);
        self.apply(lpi::Term::Global(global), supposition.as_slice())
    }

    /// The term for the last inference of a verified proof, which therefore has the premises of its
    /// rule.
    fn inference(&mut self, proof: Proof<'a>, mode: Mode) -> lpi::Term<'t> {
        let goal = proof.conclusion;
        match (proof.rule, proof.premises) {
            (Rule::Convert, &[premise]) => self.proof(premise, mode),
            (Rule::Assume(_), &[body]) => self.discharge(proof, body, mode),
            (Rule::Fix(vars), &[body]) => self.generalise(goal, vars, body, mode),
            (Rule::Apply, [function, arguments @ ..]) => {
                let function = self.proof(*function, Mode::Inferred);
                self.given(function, arguments)
            }
            (Rule::Instantiate(values), &[general]) => {
                let lowered = self.proof(general, Mode::Inferred);
                self.instance(general, lowered, values)
            }
            (Rule::Trivial, _) => lpi::Term::Constant(Constant::Trivial),
            (Rule::Absurd, &[falsum]) => {
                let anything = self.unfolded(Rewrite::UnfoldFalse, falsum);
                self.applied(anything, &[goal])
            }
            (Rule::Classical, premises) => {
                self.uses().uses_excluded_middle = true;
                self.by_prelude(Constant::Classical, &[goal], premises)
            }
            (Rule::Pair, premises) if goal.head == Head::Iff => {
                self.by_prelude(Constant::IffIntro, goal.args, premises)
            }
            (Rule::Pair | Rule::Witness([_]), _) => self.package(proof, mode),
            (Rule::Disjoin, &[premise]) => {
                self.uses().folds_disjunctions = true;
                let cases = self.proof(premise, mode);
                self.cast(Rewrite::FoldOr, goal, cases)
            }
            (Rule::Witness(values), premises) => {
                let lemma = self.block_lemma(BlockRule::Witness, goal, values.len());
                let instance = self.applied(lemma, values);
                self.given(instance, premises)
            }
            (Rule::Exhaust(1), &[existential, universal]) => self.exhaust(existential, universal),
            (Rule::Exhaust(count), premises @ [existential, _]) => {
                let lemma =
                    self.block_lemma(BlockRule::Exhaust, existential.conclusion, count as usize);
                self.given(lemma, premises)
            }
            (Rule::Expand, &[premise]) => self.expand(premise),
            (Rule::Choose(witness), &[existential]) => self.choose(witness, existential),
            (Rule::Reflexivity, _) => {
                self.by_prelude(Constant::Refl, &[goal.equated_sort(), goal.left()], &[])
            }
            (Rule::Symmetry, premises @ [equation]) => {
                self.by_prelude(Constant::Sym, equation.conclusion.args, premises)
            }
            (Rule::Rewrite(motive), &[equation, before]) => {
                let leibniz = self.unfolded(Rewrite::UnfoldEq, equation);
                let motive = self.predicate(equation.conclusion.equated_sort(), motive);
                self.given(self.apply(leibniz, &[motive]), &[before])
            }
            _ => unreachable!("the verifier has accepted this inference"),
        }
    }

    /// `function` applied to the terms for `premises`.
    fn given(&mut self, function: lpi::Term<'t>, premises: &[Proof<'a>]) -> lpi::Term<'t> {
        if premises.is_empty() {
            return function;
        }
        let parts = self
            .scope
            .arena
            .alloc_slice_fill_copy(premises.len() + 1, function);
        for (part, &premise) in parts.iter_mut().skip(1).zip(premises) {
            *part = self.proof(premise, Mode::Checked);
        }
        lpi::Term::Apply(parts)
    }

    /// A constant of the prelude, applied to `terms` and then to `premises`.
    fn by_prelude(
        &mut self,
        constant: Constant,
        terms: &[Term<'a>],
        premises: &[Proof<'a>],
    ) -> lpi::Term<'t> {
        let instance = self.applied(lpi::Term::Constant(constant), terms);
        self.given(instance, premises)
    }

    /// The proof, as the function that a rewrite rule says it is.
    fn unfolded(&mut self, rule: Rewrite, proof: Proof<'a>) -> lpi::Term<'t> {
        let term = self.proof(proof, Mode::Inferred);
        self.cast(rule, proof.conclusion, term)
    }

    /// A citation or a conversion, in the form of `transport.rs`.
    fn transported(&mut self, proof: Proof<'a>) -> lpi::Term<'t> {
        let (from, lowered) = if let Rule::Fact(fact) = proof.rule {
            let as_stated = self.in_full(|builder| builder.term(proof.conclusion));
            (as_stated, self.cite(fact))
        } else {
            let premise = proof.unconverted();
            let as_proved = self.term(premise.conclusion);
            (as_proved, self.proof(premise, Mode::Checked))
        };
        let to = self.term(proof.conclusion);
        self.transport(from, to, lowered)
    }

    /// The proof by a lemma of `disjunction.rs`, if the target wants those and one fits.
    fn by_case_lemma(&mut self, proof: Proof<'a>) -> Option<lpi::Term<'t>> {
        let CaseLemmaUse {
            signs,
            formulas,
            premises,
        } = CaseLemmaUse::of(proof, self.distant_uses.as_ref()?)?;
        let lemma = self.lemma(Lemma::Cases(signs), |builder| {
            let proof = prove_case_lemma(builder.lowerer.proofs, signs);
            builder.in_full(|builder| builder.typed(proof))
        });
        let instance = self.applied(lemma, &formulas);
        Some(self.given(instance, &premises))
    }

    /// A λ for each hypothesis that `proof` assumes.
    fn discharge(&mut self, proof: Proof<'a>, body: Proof<'a>, mode: Mode) -> lpi::Term<'t> {
        let annotates = self.annotates(mode == Mode::Inferred);
        let mut lambdas = Vec::new();
        for key in proof.assumed() {
            let ty = annotates.then(|| self.proofs_of(key));
            let var = self.fresh(None);
            let shadowed = self.hypotheses.insert(key, var);
            lambdas.push(OpenLambda {
                key,
                var,
                ty,
                shadowed,
            });
        }
        let mut term = self.proof(body, mode);
        for lambda in lambdas.into_iter().rev() {
            if let Some(outer) = lambda.shadowed {
                self.hypotheses.insert(lambda.key, outer);
            }
            term = self.lambda(lambda.var, lambda.ty, term);
        }
        term
    }

    /// A proof of `universal`: a λ for each of `vars`.
    fn generalise(
        &mut self,
        universal: Term<'a>,
        vars: &[Term<'a>],
        body: Proof<'a>,
        mode: Mode,
    ) -> lpi::Term<'t> {
        let annotates = self.annotates(mode == Mode::Inferred);
        let mut lambdas = Vec::new();
        for &key in vars {
            let ty = self.elements(key.var_sort());
            let var = self.fresh(Some(ty));
            let shadowed = self.locals.insert(key, var);
            lambdas.push(OpenLambda {
                key,
                var,
                ty: annotates.then_some(ty),
                shadowed,
            });
        }
        let mut term = self.proof(body, mode);
        for (position, lambda) in lambdas.into_iter().enumerate().rev() {
            if let Some(outer) = lambda.shadowed {
                self.locals.insert(lambda.key, outer);
            }
            term = self.lambda(lambda.var, lambda.ty, term);
            if self.is_sealed(lambda.key.var_sort()) {
                term = self.seal(universal, &vars[..position], term);
            }
        }
        term
    }

    /// A conjunction or an existential, in continuation-passing style:
    /// `λ result consumer. consumer parts…`.
    fn package(&mut self, proof: Proof<'a>, mode: Mode) -> lpi::Term<'t> {
        let annotates = self.annotates(mode == Mode::Inferred);
        let result = self.fresh(None);
        let consumer = self.fresh(None);
        let result_type = annotates.then_some(lpi::Term::Constant(Constant::Prop));
        let consumer_type = annotates.then(|| self.consumer_type(proof, result));
        let with_witness = self.applied(lpi::Term::Var(consumer), proof.terms());
        let body = self.given(with_witness, proof.premises);
        let package = self.lambda(
            result,
            result_type,
            self.lambda(consumer, consumer_type, body),
        );
        let rule = if proof.rule == Rule::Pair {
            Rewrite::FoldAnd
        } else {
            Rewrite::FoldExists
        };
        self.cast(rule, proof.conclusion, package)
    }

    /// `Prf A → Prf B → Prf result` for `A & B`, and `Π x. Prf (A x) → Prf result` for
    /// `? [x] : A(x)`.
    fn consumer_type(&mut self, proof: Proof<'a>, result: Var) -> lpi::Term<'t> {
        let mut ty = self.constant(Constant::Prf, &[lpi::Term::Var(result)]);
        if proof.rule == Rule::Pair {
            for premise in proof.premises.iter().rev() {
                let part = self.proofs_of(premise.conclusion);
                ty = self.arrow(part, ty);
            }
            return ty;
        }
        let existential = proof.conclusion;
        self.under(existential.bound_sort(), |builder, var, var_type| {
            let body = builder.proofs_of(existential.body());
            builder.pi(var, var_type, builder.arrow(body, ty))
        })
    }

    /// Falsum, from one existential quantifier and a proof that it has no witness.
    fn exhaust(&mut self, existential: Proof<'a>, universal: Proof<'a>) -> lpi::Term<'t> {
        let package = self.unfolded(Rewrite::UnfoldExists, existential);
        let no_witness = self.proof(universal, Mode::Checked);
        let consumer = self.function_of(universal.conclusion, no_witness);
        self.apply(self.apply(package, &[FALSE]), &[consumer])
    }

    /// A disjunction, a conjunction or an equivalence, as a function into falsum.
    fn expand(&mut self, proof: Proof<'a>) -> lpi::Term<'t> {
        let formula = proof.conclusion;
        let package = match formula.head {
            Head::Or => return self.unfolded(Rewrite::UnfoldOr, proof),
            Head::And => self.unfolded(Rewrite::UnfoldAnd, proof),
            _ => {
                let halves = self.by_prelude(Constant::IffSplit, formula.args, &[proof]);
                self.cast(Rewrite::UnfoldAnd, formula, halves)
            }
        };
        self.apply(package, &[FALSE])
    }

    /// That the chosen `witness` satisfies the body of the existential.
    fn choose(&mut self, witness: Term<'a>, existential: Proof<'a>) -> lpi::Term<'t> {
        // The witness is not spelt out here, so nothing else may have defined it, or asked the
        // prelude for choice.
        if let Some(symbol) = witness.function().symbol() {
            self.lowerer.symbol(symbol);
        }
        let formula = existential.conclusion;
        self.note(self.lowerer.proofs.make(Head::Choice, formula.args));
        let chosen = self.quantified([Constant::Chosen, Constant::ChosenPoly], formula);
        self.given(chosen, &[existential])
    }
}

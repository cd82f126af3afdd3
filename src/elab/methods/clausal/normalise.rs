//! Normalisation, for the unfolding and folding of function definitions. The first premise and
//! the conclusion are rewritten to normal form with the other premises, and then compared.
//!
//! ```text
//! premises    p(f(a), f(b))       f(X) = g(X, X)
//! conclusion  p(g(a, a), f(b))
//! found       that both have the normal form p(g(a, a), g(b, b))
//! ```

use super::inference::{Inference, ProvedClause, prove_clause};
use super::instance::instance;
use super::refutation::{NO_PREMISE, prove_by_refutation};
use super::transport::transport;
use crate::elab::methods::{Context, Failure, Goal, Outcome};
use crate::elab::search::{Assumptions, Budget, Facts, are_distinct_vars, argument_for};
use crate::kernel::{self, Head, Proof, SymbolId, Term};
use crate::logic::{Clause, Proofs, Side};
use rustc_hash::{FxHashMap, FxHashSet};

pub(crate) fn by_normalisation<'a>(context: &mut Context<'_, 'a>, goal: &Goal<'a>) -> Outcome<'a> {
    prove_by_refutation(context, goal, |context, inference| {
        let (&main, others) = inference.premises.split_first().ok_or(NO_PREMISE)?;
        let introduced = &context.extension.symbols.definitions;
        let unfolder = Unfolder {
            proofs: inference.proofs,
            budget: inference.budget,
            definitions: find_definitions(inference, others, introduced),
        };
        let main = unfolder.normalise_premise(main, &mut context.extension.facts)?;
        unfolder.refute(inference.assumptions, main)
    })
}

/// A unit equation `f(variables) = body`, either way round.
#[derive(Clone, Copy)]
struct Definition<'a> {
    premise: ProvedClause<'a>,
    equation: Term<'a>,
    /// The side that is `f(variables)`.
    defined: Side,
}

impl<'a> Definition<'a> {
    /// The symbol `f`, if the equation has the form of a definition with this side as the defined
    /// one.
    fn defined_symbol(self) -> Option<SymbolId> {
        let pattern = self.equation.side(self.defined);
        let body = self.equation.side(self.defined.other());
        let symbol = pattern.symbol()?;
        let binds_all =
            are_distinct_vars(pattern.args) && pattern.args.len() == self.premise.clause.vars.len();
        (binds_all && !body.mentions(symbol)).then_some(symbol)
    }
}

/// Decides which symbol each of the `premises` defines. Where both sides would do, it is the
/// symbol that was `introduced` last, or else the one that the conclusion no longer has.
fn find_definitions<'a>(
    inference: Inference<'_, 'a>,
    premises: &[ProvedClause<'a>],
    introduced: &kernel::Definitions<'a>,
) -> FxHashMap<SymbolId, Definition<'a>> {
    let mut in_conclusion = FxHashSet::default();
    let literals = inference.assumptions.literals();
    inference
        .proofs
        .collect_symbols(literals, &mut in_conclusion);
    // A Skolem symbol, which is defined as a choice, counts as one of the input's.
    let introduced_at = |symbol: SymbolId| {
        let (position, _, body) = introduced.bodies.get_full(&symbol)?;
        (body.head != Head::Choice).then_some(position)
    };
    let mut definitions = FxHashMap::default();
    for &premise in premises {
        let [complement] = premise.clause.complements else {
            continue;
        };
        if complement.as_disequation().is_none() {
            continue;
        }
        // The last of equals wins, so a tie goes to the left side.
        let readings = [Side::Right, Side::Left].map(|defined| Definition {
            premise,
            equation: complement.atom(),
            defined,
        });
        let best = readings
            .into_iter()
            .filter_map(|reading| Some((reading.defined_symbol()?, reading)))
            .filter(|(symbol, _)| !definitions.contains_key(symbol))
            .max_by_key(|&(symbol, _)| (introduced_at(symbol), !in_conclusion.contains(&symbol)));
        if let Some((symbol, definition)) = best {
            definitions.insert(symbol, definition);
        }
    }
    definitions
}

/// One instance of a definition, applied at all its positions in a literal.
struct Unfolding<'a> {
    /// The proof of the definition, and the values of its variables that give `equation`.
    definition: Proof<'a>,
    values: Vec<Term<'a>>,
    equation: Term<'a>,
    motive: Term<'a>,
    before: Term<'a>,
    after: Term<'a>,
}

/// Rewrites literals to normal form, with proofs.
struct Unfolder<'a> {
    proofs: &'a Proofs<'a>,
    budget: Budget<'a>,
    definitions: FxHashMap<SymbolId, Definition<'a>>,
}

impl<'a> Unfolder<'a> {
    /// The premise in normal form. If that differs from the premise, it is proved as a lemma.
    fn normalise_premise(
        &self,
        premise: ProvedClause<'a>,
        facts: &mut Facts<'a>,
    ) -> Result<ProvedClause<'a>, Failure> {
        let proofs = self.proofs;
        let mut all_steps = Vec::new();
        let mut normal_forms = Vec::new();
        // Each complement of the premise, proved by folding its normal form back.
        let mut folded = Vec::new();
        for &complement in premise.clause.complements {
            let steps = self.unfold(complement)?;
            let normal_form = steps.last().map_or(complement, |step| step.after);
            let mut proof = proofs.hypothesis(normal_form);
            for step in steps.iter().rev() {
                proof = self.rewrite(step, proof, step.before);
            }
            normal_forms.push(normal_form);
            folded.push(proof);
            all_steps.extend(steps);
        }
        if all_steps.is_empty() {
            return Ok(premise);
        }
        let vars = premise.clause.vars;
        let complements = Clause::new(proofs, normal_forms, 0).complements;
        let clause = Clause { vars, complements };
        let refutation = proofs.apply(proofs.specialise(premise.proof, vars), &folded);
        let refutation = self.discharge_equations(&all_steps, refutation);
        let lemma = facts.lemma(prove_clause(proofs, clause, refutation));
        Ok(ProvedClause::closed(lemma, clause))
    }

    /// Falsum from a premise in normal form and the normal forms of the assumptions.
    fn refute(&self, assumptions: &Assumptions<'a>, premise: ProvedClause<'a>) -> Outcome<'a> {
        let proofs = self.proofs;
        let mut all_steps = Vec::new();
        let mut normal_forms = Vec::new();
        for literal in assumptions.literals() {
            let steps = self.unfold(literal)?;
            let mut proof = proofs.hypothesis(literal);
            for step in &steps {
                proof = self.rewrite(step, proof, step.after);
            }
            normal_forms.push(proof);
            all_steps.extend(steps);
        }
        let found = instance(Inference {
            proofs,
            assumptions: &Assumptions::new(normal_forms.iter().map(|proof| proof.conclusion)),
            premises: &[premise],
            budget: self.budget,
        });
        let sought = "a premise with the normal form of the conclusion";
        let mut refutation = found.ok_or_else(|| Failure::of_search(self.budget, sought))?;
        for normal_form in normal_forms {
            refutation = proofs.have(normal_form, refutation);
        }
        Ok(self.discharge_equations(&all_steps, refutation))
    }

    /// The steps from `literal` to its normal form. Only the budget ends circular definitions.
    fn unfold(&self, mut literal: Term<'a>) -> Result<Vec<Unfolding<'a>>, Failure> {
        let mut steps = Vec::new();
        while !self.budget.is_spent() {
            let Some((redex, definition)) = self.find_redex(literal) else {
                return Ok(steps);
            };
            let step = self.unfold_redex(literal, redex, definition)?;
            literal = step.after;
            steps.push(step);
        }
        Err(Failure::OutOfBudget)
    }

    /// An outermost subterm whose symbol is defined.
    fn find_redex(&self, literal: Term<'a>) -> Option<(Term<'a>, Definition<'a>)> {
        let mut found = None;
        literal.visit(&mut |term| {
            if found.is_none()
                && let Some(symbol) = term.symbol()
                && let Some(&definition) = self.definitions.get(&symbol)
            {
                found = Some((term, definition));
            }
            found.is_none()
        });
        found
    }

    fn unfold_redex(
        &self,
        literal: Term<'a>,
        redex: Term<'a>,
        definition: Definition<'a>,
    ) -> Result<Unfolding<'a>, Failure> {
        let proofs = self.proofs;
        let pattern = definition.equation.side(definition.defined);
        let value = |var: Term<'a>| argument_for(var, pattern.args, redex.args);
        let vars = definition.premise.clause.vars.iter().copied();
        let Some(values) = vars.map(value).collect() else {
            return Err(Failure::Needs(
                "definitions whose variables are all parameters",
            ));
        };
        let equation = proofs.substitute(definition.equation, value);
        let motive = proofs.replace(literal, redex, proofs.constant(Head::Bound(0)));
        let body = equation.side(definition.defined.other());
        Ok(Unfolding {
            definition: definition.premise.proof,
            values,
            equation,
            motive,
            before: literal,
            after: proofs.instantiate(motive, &[body]),
        })
    }

    /// Proves one end of `step` from the other, with the step's equation as a hypothesis.
    fn rewrite(&self, step: &Unfolding<'a>, proof: Proof<'a>, wanted: Term<'a>) -> Proof<'a> {
        let equation = self.proofs.hypothesis(step.equation);
        transport(self.proofs, equation, step.motive, proof, wanted)
    }

    /// Proves each equation that `refutation` assumes, once, from its definition.
    fn discharge_equations(&self, steps: &[Unfolding<'a>], mut refutation: Proof<'a>) -> Proof<'a> {
        let proofs = self.proofs;
        let mut seen = FxHashSet::default();
        for step in steps {
            if seen.insert(step.equation) {
                let definition = proofs.specialise(step.definition, &step.values);
                let negation = proofs.assume(&[step.equation], refutation);
                refutation = proofs.apply(definition, &[negation]);
            }
        }
        refutation
    }
}

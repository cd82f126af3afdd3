//! The equations that the simplifier rewrites with, each at the root of a term.
//!
//! ```text
//! Boolean     A & $true  is  A        A => A  is  $true        ^ [X] : f @ X  is  f
//! Pointwise   f = g      is  ! [X] : f @ X = g @ X
//! Unrolling   p @ A      is  (~A | p @ $true) & (A | p @ $false)
//! ```

use super::tautology::{prove_by_truth_values, prove_equal};
use crate::elab::search::{Facts, Reducer, Variables, eta_contract};
use crate::kernel::{Head, Proof, Term, Terms};
use crate::logic::{is_truth_value, pointwise};

/// Which identities are used. Each adds to those before it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::elab::methods) enum Strength {
    /// η, and the laws of the truth values. An equivalence becomes an equation, as in a clause.
    Boolean,
    /// An equation between functions becomes one between their values, and one between formulas
    /// an equivalence.
    Pointwise,
    /// An atom with a formula as an argument gets a case for each truth value.
    Unrolling,
}

pub(super) struct Identities<'i, 'a> {
    pub facts: &'i mut Facts<'a>,
    pub variables: &'i Variables<'a>,
    pub reducer: &'i mut Reducer<'a>,
}

impl<'a> Identities<'_, 'a> {
    /// That the term equals another, by the first identity that fits it.
    pub fn apply(&mut self, term: Term<'a>, strength: Strength) -> Option<Proof<'a>> {
        let mut equation = self.eta(term).or_else(|| self.boolean(term, strength));
        if strength >= Strength::Pointwise {
            equation = equation.or_else(|| self.pointwise(term));
        }
        if strength >= Strength::Unrolling {
            equation = equation.or_else(|| self.unroll(term));
        }
        equation
    }

    fn eta(&mut self, term: Term<'a>) -> Option<Proof<'a>> {
        let proofs = self.facts.proofs;
        let lambda = term.as_binder(Head::Lambda)?;
        let function = eta_contract(proofs, lambda.body)?;
        let equation = proofs.equation(term, function);
        let agreement = pointwise(proofs, equation)?;
        let var = [self.variables.fresh(lambda.sort)];
        let same = proofs.reflexivity(proofs.applied(function, &var));
        let instance = proofs.convert(same, proofs.open(agreement, &var));
        let everywhere = proofs.fix(&var, instance, agreement);
        Some(self.facts.equal_functions(equation, everywhere))
    }

    /// An instance of a lemma, in which variables stand for the atoms of the formula's operands.
    fn boolean(&mut self, formula: Term<'a>, strength: Strength) -> Option<Proof<'a>> {
        let proofs = self.facts.proofs;
        simpler(proofs, formula, strength)?;
        let mut atoms = Vec::new();
        let first_var = formula.var_limit;
        let general = generalise(proofs, formula, |atom| {
            if !atoms.contains(&atom) {
                atoms.push(atom);
            }
            let position = atoms.iter().take_while(|&&other| other != atom).count();
            proofs.var(first_var + position as u32, proofs.sort_of(atom))
        });
        let equation = proofs.equation(general, simpler(proofs, general, strength)?);
        let vars = Term::free_vars([general]);
        let lemma = match self.facts.find(proofs.forall(&vars, equation)) {
            Some(lemma) => lemma,
            None => {
                let proof = prove_equal(self.facts, equation)?;
                let statement = proofs.forall(&vars, equation);
                self.facts.remember(proofs.fix(&vars, proof, statement))
            }
        };
        // The variables of sorts stay, and come first.
        let sort_vars = &vars[..vars.len() - atoms.len()];
        Some(proofs.specialise(lemma, &[sort_vars, &atoms].concat()))
    }

    fn pointwise(&mut self, equation: Term<'a>) -> Option<Proof<'a>> {
        let proofs = self.facts.proofs;
        equation.as_equation()?;
        let agreement = pointwise(proofs, equation)?;
        let given = proofs.hypothesis(equation);
        let agree = self.facts.read_pointwise(self.variables, given)?;
        let equal = self
            .facts
            .equal_functions(equation, proofs.hypothesis(agreement));
        let forward = proofs.assume(&[equation], agree);
        let backward = proofs.assume(&[agreement], equal);
        let same = self.facts.equal_formulas(forward, backward);
        let reduced = proofs.equation(equation, self.reducer.beta(agreement));
        Some(proofs.convert(same, reduced))
    }

    /// Variables go last, since a prover leaves those alone and they have to end up innermost.
    fn unroll(&mut self, atom: Term<'a>) -> Option<Proof<'a>> {
        let proofs = self.facts.proofs;
        if !matches!(atom.head, Head::Apply | Head::Eq) || proofs.sort_of(atom).head != Head::Prop {
            return None;
        }
        let formulas = formulas_in(proofs, atom).into_iter();
        let formula = formulas.min_by_key(|formula| formula.is_var())?;
        let truth_values = proofs.constant(Head::Prop);
        let motive = proofs.replace(atom, formula, proofs.constant(Head::Bound(0)));
        let context = proofs.make(Head::Lambda, &[proofs.predicates(truth_values), motive]);
        let instance = proofs.specialise(unrolling_lemma(self.facts)?, &[context, formula]);
        Some(proofs.convert(instance, self.reducer.beta(instance.conclusion)))
    }
}

/// What a law of the truth values makes of the formula, if one fits its root.
fn simpler<'a>(terms: &Terms<'a>, formula: Term<'a>, strength: Strength) -> Option<Term<'a>> {
    let truth = terms.constant(Head::True);
    let falsum = terms.falsum();
    if matches!(formula.head, Head::Forall | Head::Exists) {
        return simpler_quantified(terms, formula);
    }
    if !formula.head.is_logical() {
        return None;
    }
    let [left, right] = formula.sides();
    let are_opposite = left.negated() == Some(right) || right.negated() == Some(left);
    let beside = |value: Term<'a>| {
        let if_left = (left == value).then_some(right);
        if_left.or((right == value).then_some(left))
    };
    match formula.head {
        Head::Eq | Head::Iff | Head::Imp if left == right => Some(truth),
        Head::And | Head::Or if left == right => Some(left),
        Head::And if are_opposite || beside(falsum).is_some() => Some(falsum),
        Head::And => beside(truth),
        Head::Or if are_opposite || beside(truth).is_some() => Some(truth),
        Head::Or => beside(falsum),
        Head::Imp if left == falsum || right == truth => Some(truth),
        Head::Imp if left == truth => Some(right),
        Head::Imp if right == falsum => left.negated(),
        Head::Eq | Head::Iff if terms.sort_of(left).head == Head::Prop => {
            let respelt = match strength {
                Strength::Boolean => terms.equation(left, right),
                _ => terms.make(Head::Iff, &[left, right]),
            };
            let if_opposite = are_opposite.then_some(falsum);
            let if_false = beside(falsum).map(|other| terms.not(other));
            let if_respelt = (respelt != formula).then_some(respelt);
            beside(truth).or(if_false).or(if_opposite).or(if_respelt)
        }
        _ => None,
    }
}

/// The same for a quantifier that binds nothing, or whose body is just its variable.
fn simpler_quantified<'a>(terms: &Terms<'a>, formula: Term<'a>) -> Option<Term<'a>> {
    let body = formula.body();
    if body.loose == 0 {
        return Some(body);
    }
    let value = match formula.head {
        Head::Forall => Head::False,
        _ => Head::True,
    };
    (body.atom().head == Head::Bound(0)).then(|| terms.constant(value))
}

/// The formula with a variable for each operand. Negations and truth values stay.
fn generalise<'a>(
    terms: &Terms<'a>,
    formula: Term<'a>,
    mut variable_for: impl FnMut(Term<'a>) -> Term<'a>,
) -> Term<'a> {
    let mut args = formula.args.to_vec();
    let operand_count = if formula.head.is_binder() { 1 } else { 2 };
    for operand in args.iter_mut().rev().take(operand_count) {
        if !is_truth_value(*operand) && operand.loose == 0 {
            *operand = terms.with_polarity(operand.is_positive(), variable_for(operand.atom()));
        }
    }
    terms.make(formula.head, &args)
}

/// The outermost formulas among the arguments of a term, other than truth values, from left to
/// right.
fn formulas_in<'a>(terms: &Terms<'a>, term: Term<'a>) -> Vec<Term<'a>> {
    let mut found = Vec::new();
    term.visit(&mut |part| {
        let is_formula = part != term && terms.sort_of(part).head == Head::Prop;
        if is_formula && !is_truth_value(part) {
            found.push(part);
        }
        !is_formula && matches!(part.head, Head::Apply | Head::Eq)
    });
    found
}

/// `! [P, A] : P @ A = ((~A | P @ $true) & (A | P @ $false))`.
fn unrolling_lemma<'a>(facts: &mut Facts<'a>) -> Option<Proof<'a>> {
    let proofs = facts.proofs;
    let truth_values = proofs.constant(Head::Prop);
    let context = proofs.var(0, proofs.predicates(truth_values));
    let formula = proofs.var(1, truth_values);
    let at = |value| proofs.applied(context, &[value]);
    let if_true = proofs.disjunction(&[proofs.not(formula), at(proofs.constant(Head::True))]);
    let if_false = proofs.disjunction(&[formula, at(proofs.falsum())]);
    let equation = proofs.equation(at(formula), proofs.conjunction(&[if_true, if_false]));
    let statement = proofs.forall(&[context, formula], equation);
    facts.find(statement).or_else(|| {
        let proof = prove_by_truth_values(facts, equation, formula)?;
        Some(facts.remember(proofs.fix(&[context, formula], proof, statement)))
    })
}

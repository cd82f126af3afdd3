//! An induction formula, read as a scheme: its cases and its conclusion, with arguments in the
//! place of each instance of the property that it is about.
//!
//! ```text
//! formula      (p(nil) & ![X, L]: (p(L) => p(cons(X, L)))) => ![M]: p(M)
//! property     ^[M]: p(M)
//! cases        [nil]; and for all X and L, [cons(X, L)] given [L]
//! conclusion   for all M, [M]
//! ```

use crate::elab::search::{Budget, Variables, all_matches};
use crate::kernel::{Head, Term, Terms};
use crate::stack::deeper;

/// `! [vars] : (condition => property(args))`.
#[derive(Clone)]
pub(super) struct Assertion<'a> {
    pub vars: Vec<Term<'a>>,
    pub condition: Option<Term<'a>>,
    pub args: Vec<Term<'a>>,
}

/// A base case or a step case. The variables of its conclusion are bound around the hypotheses too.
#[derive(Clone)]
pub(super) struct Case<'a> {
    pub hypotheses: Vec<Assertion<'a>>,
    pub conclusion: Assertion<'a>,
}

/// The cases imply the conclusion.
pub(super) struct Scheme<'a> {
    /// The property that the formula is about, as a λ over the variables of the conclusion.
    pub property: Term<'a>,
    pub cases: Vec<Case<'a>>,
    pub conclusion: Assertion<'a>,
}

impl<'a> Assertion<'a> {
    /// What it says of the property.
    pub fn formula(&self, terms: &Terms<'a>, property: Term<'a>) -> Term<'a> {
        self.formula_given(terms, property, &[])
    }

    /// The same, with hypotheses under its quantifiers.
    fn formula_given(
        &self,
        terms: &Terms<'a>,
        property: Term<'a>,
        hypotheses: &[Assertion<'a>],
    ) -> Term<'a> {
        let antecedents: Vec<Term<'a>> = hypotheses
            .iter()
            .map(|hypothesis| hypothesis.formula(terms, property))
            .chain(self.condition)
            .collect();
        let instance = terms.contracted(property, &self.args);
        terms.forall(&self.vars, terms.chain(Head::Imp, &antecedents, instance))
    }

    /// Changes the condition and each argument.
    pub fn map(&self, change: impl Fn(Term<'a>) -> Term<'a>) -> Self {
        Self {
            vars: self.vars.clone(),
            condition: self.condition.map(&change),
            args: self.args.iter().copied().map(change).collect(),
        }
    }
}

impl<'a> Case<'a> {
    /// What it says of the property.
    pub fn formula(&self, terms: &Terms<'a>, property: Term<'a>) -> Term<'a> {
        self.conclusion
            .formula_given(terms, property, &self.hypotheses)
    }
}

impl<'a> Scheme<'a> {
    /// What it says of the property, with each case as an antecedent.
    pub fn formula(&self, terms: &Terms<'a>, property: Term<'a>) -> Term<'a> {
        let cases = self.case_formulas(terms, property);
        terms.chain(Head::Imp, &cases, self.conclusion.formula(terms, property))
    }

    pub fn case_formulas(&self, terms: &Terms<'a>, property: Term<'a>) -> Vec<Term<'a>> {
        let cases = self.cases.iter();
        cases.map(|case| case.formula(terms, property)).collect()
    }
}

/// The antecedent and the consequent of an implication that is no negation.
pub(super) fn implication(formula: Term<'_>) -> Option<[Term<'_>; 2]> {
    (formula.head == Head::Imp && formula.is_positive()).then(|| formula.sides())
}

/// The condition, if there is one, and the instance of the property. Its existential quantifiers
/// may be around both.
fn split_condition<'a>(terms: &Terms<'a>, matrix: Term<'a>) -> (Option<Term<'a>>, Term<'a>) {
    match implication(matrix.tail(Head::Exists)) {
        Some([condition, body]) if condition.loose == 0 => {
            let sorts: Vec<Term<'a>> = matrix.leading(Head::Exists).collect();
            (Some(condition), terms.chain(Head::Exists, &sorts, body))
        }
        _ => (None, matrix),
    }
}

/// Reads the cases of a formula, once its conclusion has told the property.
struct Parser<'p, 'a> {
    budget: Budget<'a>,
    variables: &'p Variables<'a>,
    params: Vec<Term<'a>>,
    /// A formula with the `params` free.
    property: Term<'a>,
    /// A symmetric property has instances in several ways. This number has a digit for each
    /// instance that is still to be read, in mixed radix, which says which way to take.
    variant: usize,
}

/// The reading of the formula with this number. None if it is no induction formula, or has fewer
/// readings.
pub(super) fn parse<'a>(
    budget: Budget<'a>,
    variables: &Variables<'a>,
    formula: Term<'a>,
    variant: usize,
) -> Option<Scheme<'a>> {
    let terms = budget.terms();
    let [cases, conclusion] = implication(formula)?;
    let (params, matrix) = variables.opened(conclusion);
    let is_sort = |param: &Term<'a>| param.var_sort().head == Head::Set;
    if params.is_empty() || params.iter().any(is_sort) {
        return None;
    }
    let (condition, property) = split_condition(terms, matrix);
    let mut parser = Parser {
        budget,
        variables,
        params: params.clone(),
        property,
        variant,
    };
    let cases = parser.conjuncts(cases, Parser::case)?;
    if parser.variant != 0 {
        return None;
    }
    Some(Scheme {
        property: terms.lambda(&params, property),
        cases,
        conclusion: Assertion {
            vars: params.clone(),
            condition,
            args: params,
        },
    })
}

impl<'a> Parser<'_, 'a> {
    /// Reads each conjunct. The property may be a conjunction itself, so one is only split if it
    /// cannot be read whole.
    fn conjuncts<T>(
        &mut self,
        formula: Term<'a>,
        read: fn(&mut Self, Term<'a>) -> Option<T>,
    ) -> Option<Vec<T>> {
        if let Some(whole) = read(self, formula) {
            return Some(vec![whole]);
        }
        let (Head::And, &[first, rest]) = (formula.head, formula.args) else {
            return None;
        };
        let mut all = deeper(|| self.conjuncts(first, read))?;
        all.extend(deeper(|| self.conjuncts(rest, read))?);
        Some(all)
    }

    fn case(&mut self, formula: Term<'a>) -> Option<Case<'a>> {
        let (vars, matrix) = self.variables.opened(formula);
        let (hypotheses, consequent) = match implication(matrix) {
            Some([antecedent, consequent]) => {
                (self.conjuncts(antecedent, Self::assertion)?, consequent)
            }
            None => (Vec::new(), matrix),
        };
        let conclusion = self.assertion(consequent)?;
        if !conclusion.vars.is_empty() {
            return None;
        }
        Some(Case {
            hypotheses,
            conclusion: Assertion { vars, ..conclusion },
        })
    }

    fn assertion(&mut self, formula: Term<'a>) -> Option<Assertion<'a>> {
        let (vars, matrix) = self.variables.opened(formula);
        let (condition, instance) = split_condition(self.budget.terms(), matrix);
        Some(Assertion {
            vars,
            condition,
            args: self.arguments(instance)?,
        })
    }

    /// The arguments at which the property is this formula, in the way that the next digit of the
    /// variant selects.
    fn arguments(&mut self, formula: Term<'a>) -> Option<Vec<Term<'a>>> {
        let mut ways = self.all_arguments(formula);
        if ways.is_empty() {
            return None;
        }
        let digit = self.variant % ways.len();
        self.variant /= ways.len();
        Some(ways.swap_remove(digit))
    }

    /// Each list of arguments at which the property is this formula.
    fn all_arguments(&self, formula: Term<'a>) -> Vec<Vec<Term<'a>>> {
        // Existential quantifiers come in any order, so the variables of the property's are
        // unknowns too.
        let (property_vars, pattern) = self.variables.opened_by(Head::Exists, self.property);
        let (formula_vars, matrix) = self.variables.opened_by(Head::Exists, formula);
        let unknowns = [&self.params[..], &property_vars].concat();
        let mut ways = all_matches(self.budget, &unknowns, vec![[pattern, matrix]]);
        if property_vars.len() != formula_vars.len() {
            return Vec::new();
        }
        for values in &mut ways {
            values.truncate(self.params.len());
        }
        // An argument cannot have a variable that is bound inside the instance.
        ways.retain(|arguments| {
            let vars = Term::free_vars(arguments.iter().copied());
            !vars.iter().any(|var| formula_vars.contains(var))
        });
        ways.dedup();
        ways
    }
}

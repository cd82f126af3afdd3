//! An induction formula, read as a scheme: its cases and its conclusion, with arguments in the place of each
//! instance of the property that it is about.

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

/// The variables of the conclusion are those of the whole case.
#[derive(Clone)]
pub(super) struct Case<'a> {
    pub hypotheses: Vec<Assertion<'a>>,
    pub conclusion: Assertion<'a>,
}

pub(super) struct Scheme<'a> {
    /// A λ over the variables of the conclusion.
    pub property: Term<'a>,
    pub cases: Vec<Case<'a>>,
    pub conclusion: Assertion<'a>,
}

impl<'a> Assertion<'a> {
    pub fn formula(&self, terms: &Terms<'a>, property: Term<'a>) -> Term<'a> {
        self.given(terms, property, &[])
    }

    fn given(
        &self,
        terms: &Terms<'a>,
        property: Term<'a>,
        hypotheses: &[Assertion<'a>],
    ) -> Term<'a> {
        let antecedents = hypotheses
            .iter()
            .map(|hypothesis| hypothesis.formula(terms, property))
            .chain(self.condition);
        terms.forall(
            &self.vars,
            terms.chain(
                Head::Imp,
                &Vec::from_iter(antecedents),
                terms.contracted(property, &self.args),
            ),
        )
    }

    pub fn map(&self, change: impl Fn(Term<'a>) -> Term<'a>) -> Self {
        Self {
            vars: self.vars.clone(),
            condition: self.condition.map(&change),
            args: self.args.iter().copied().map(change).collect(),
        }
    }
}

impl<'a> Case<'a> {
    pub fn formula(&self, terms: &Terms<'a>, property: Term<'a>) -> Term<'a> {
        self.conclusion.given(terms, property, &self.hypotheses)
    }
}

/// The condition, if there is one, and the instance of the property. Its existential quantifiers may be around both.
fn conditioned<'a>(terms: &Terms<'a>, matrix: Term<'a>) -> (Option<Term<'a>>, Term<'a>) {
    match implication(matrix.tail(Head::Exists)).filter(|[condition, _]| condition.loose == 0) {
        Some([condition, instance]) => (
            Some(condition),
            terms.chain(
                Head::Exists,
                &Vec::from_iter(matrix.leading(Head::Exists)),
                instance,
            ),
        ),
        None => (None, matrix),
    }
}

struct Parser<'p, 'a> {
    budget: Budget<'a>,
    variables: &'p Variables<'a>,
    params: Vec<Term<'a>>,
    property: Term<'a>,
    /// A symmetric property has instances in several ways. The digits of this number say which is taken of each.
    variant: usize,
}

/// None if the formula has another form, or has not so many variants.
pub(super) fn parse<'a>(
    budget: Budget<'a>,
    variables: &Variables<'a>,
    formula: Term<'a>,
    variant: usize,
) -> Option<Scheme<'a>> {
    let (terms, [cases, conclusion]) = (budget.terms(), implication(formula)?);
    let (params, matrix) = variables.opened(conclusion);
    (!params.is_empty() && params.iter().all(|param| param.args[0].head != Head::Set))
        .then_some(())?;
    let (condition, property) = conditioned(terms, matrix);
    let mut parser = Parser {
        budget,
        variables,
        params: params.clone(),
        property,
        variant,
    };
    let cases = parser
        .conjuncts(cases, Parser::case)
        .filter(|_| parser.variant == 0)?;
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

pub(super) fn implication(formula: Term<'_>) -> Option<[Term<'_>; 2]> {
    (formula.head == Head::Imp && formula.negated().is_none())
        .then(|| [formula.args[0], formula.args[1]])
}

impl<'a> Parser<'_, 'a> {
    /// The property may be a conjunction itself, so one is only taken apart if it cannot be read whole.
    fn conjuncts<T>(
        &mut self,
        formula: Term<'a>,
        read: fn(&mut Self, Term<'a>) -> Option<T>,
    ) -> Option<Vec<T>> {
        read(self, formula).map(|whole| vec![whole]).or_else(|| {
            let (Head::And, &[first, rest]) = (formula.head, formula.args) else {
                return None;
            };
            let mut all = deeper(|| self.conjuncts(first, read))?;
            all.extend(deeper(|| self.conjuncts(rest, read))?);
            Some(all)
        })
    }

    fn instance(&mut self, formula: Term<'a>) -> Option<Vec<Term<'a>>> {
        // Existential quantifiers come in any order, so the property's are unknowns, too.
        let [(own, pattern), (locals, matrix)] =
            [self.property, formula].map(|formula| self.variables.opened_by(Head::Exists, formula));
        let mut ways = all_matches(
            self.budget,
            &[&self.params[..], &own].concat(),
            vec![[pattern, matrix]],
        );
        ways.iter_mut()
            .for_each(|values| values.truncate(self.params.len()));
        ways.retain(|values| {
            own.len() == locals.len()
                && !Term::free_vars(values.iter().copied())
                    .iter()
                    .any(|var| locals.contains(var))
        });
        ways.dedup();
        (!ways.is_empty()).then_some(())?;
        let (way, count) = (self.variant % ways.len(), ways.len());
        self.variant /= count;
        Some(ways.swap_remove(way))
    }

    fn assertion(&mut self, formula: Term<'a>) -> Option<Assertion<'a>> {
        let (vars, matrix) = self.variables.opened(formula);
        let (condition, instance) = conditioned(self.budget.terms(), matrix);
        Some(Assertion {
            vars,
            condition,
            args: self.instance(instance)?,
        })
    }

    fn case(&mut self, formula: Term<'a>) -> Option<Case<'a>> {
        let (vars, matrix) = self.variables.opened(formula);
        let (hypotheses, conclusion) = match implication(matrix) {
            Some([hypotheses, conclusion]) => {
                (self.conjuncts(hypotheses, Self::assertion)?, conclusion)
            }
            None => (Vec::new(), matrix),
        };
        Some(Case {
            hypotheses,
            conclusion: Assertion {
                vars,
                ..self
                    .assertion(conclusion)
                    .filter(|assertion| assertion.vars.is_empty())?
            },
        })
    }
}

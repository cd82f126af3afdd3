//! The facts that follow from the declaration of a datatype.

use crate::kernel::interpretation::{Datatype, Interpretation, Part};
use crate::kernel::store::Terms;
use crate::kernel::term::{Head, Term};

/// Each is quantified over the datatype's sort arguments, and then over the variables that are
/// shown here. Constructors and fields go by position.
#[derive(Clone, Copy)]
pub(crate) enum DataFact {
    /// `c(x…) != d(y…)`, for two constructors.
    Distinct(usize, usize),
    /// `c(x…) = c(y…) => x = y`, for a constructor and one of its fields.
    Injective(usize, usize),
    /// `selector(c(x…)) = x`, for a constructor and one of its fields.
    Selects(usize, usize),
    /// Whether the tester of the first constructor holds of the second, `d(y…)`.
    Tests(usize, usize),
    /// Any `x` is some constructor, applied to its selectors of `x`.
    Exhaustive,
    /// A predicate holds of all values if each constructor passes it on from its fields of the same
    /// sort.
    Induction,
}

impl DataFact {
    /// None if the datatype has no such fact, as when it lacks the constructor or the field.
    pub(super) fn statement<'a>(self, terms: &Terms<'a>, datatype: Datatype) -> Option<Term<'a>> {
        let mut maker = FactMaker::new(terms, datatype)?;
        let sort = maker.sort;
        // Every fact takes these two variables, so the fields always have the same numbers.
        let value = maker.fresh_var(sort);
        let predicate = match self {
            Self::Induction => maker.fresh_var(terms.predicates(sort)),
            _ => maker.fresh_var(sort),
        };
        let OpenFact { vars, formula } = match self {
            Self::Distinct(first, second) => maker.distinct(first, second)?,
            Self::Injective(constructor, field) => maker.injective(constructor, field)?,
            Self::Selects(constructor, field) => maker.selects(constructor, field)?,
            Self::Tests(tester, constructor) => maker.tests(tester, constructor)?,
            Self::Exhaustive => maker.exhaustive(value),
            Self::Induction => maker.induction(predicate, value)?,
        };
        Some(terms.forall(&[sort.args, &vars].concat(), formula))
    }
}

/// A fact before its variables are quantified.
struct OpenFact<'a> {
    vars: Vec<Term<'a>>,
    formula: Term<'a>,
}

/// A constructor, applied to new variables.
struct Pattern<'a> {
    term: Term<'a>,
    fields: Vec<Term<'a>>,
}

/// Makes the formula of one fact.
struct FactMaker<'t, 'a> {
    terms: &'t Terms<'a>,
    datatype: Datatype,
    /// The datatype, with a variable for each sort argument.
    sort: Term<'a>,
    next_var: u32,
}

impl<'t, 'a> FactMaker<'t, 'a> {
    fn new(terms: &'t Terms<'a>, datatype: Datatype) -> Option<Self> {
        let symbol = terms.find(&Interpretation::Data(datatype, Part::Sort))?;
        let params = terms.symbol(symbol).params.iter().zip(0..);
        let sort_vars: Vec<Term<'a>> = params
            .map(|(&set, number)| terms.var(number, set))
            .collect();
        Some(Self {
            terms,
            datatype,
            sort: terms.make(Head::Symbol(symbol), &sort_vars),
            next_var: sort_vars.len() as u32,
        })
    }

    fn fresh_var(&mut self, sort: Term<'a>) -> Term<'a> {
        let var = self.terms.var(self.next_var, sort);
        self.next_var += 1;
        var
    }

    fn pattern(&mut self, constructor: usize) -> Option<Pattern<'a>> {
        if constructor >= self.datatype.constructors {
            return None;
        }
        let sorts = self.terms.field_sorts(self.sort, constructor);
        let fields: Vec<Term<'a>> = sorts.into_iter().map(|sort| self.fresh_var(sort)).collect();
        let term = self.terms.constructed(self.sort, constructor, &fields);
        Some(Pattern { term, fields })
    }

    fn distinct(&mut self, first: usize, second: usize) -> Option<OpenFact<'a>> {
        let left = self.pattern(first)?;
        let right = self.pattern(second)?;
        if first == second {
            return None;
        }
        Some(OpenFact {
            vars: [left.fields, right.fields].concat(),
            formula: self.terms.not(self.terms.equation(left.term, right.term)),
        })
    }

    fn injective(&mut self, constructor: usize, field: usize) -> Option<OpenFact<'a>> {
        let left = self.pattern(constructor)?;
        let right = self.pattern(constructor)?;
        let same_value = self.terms.equation(left.term, right.term);
        let same_field = self
            .terms
            .equation(*left.fields.get(field)?, right.fields[field]);
        Some(OpenFact {
            vars: [left.fields, right.fields].concat(),
            formula: self.terms.imp(same_value, same_field),
        })
    }

    fn selects(&mut self, constructor: usize, field: usize) -> Option<OpenFact<'a>> {
        let Pattern { term, fields } = self.pattern(constructor)?;
        let var = *fields.get(field)?;
        let selected = self.terms.selected(term, constructor, field);
        Some(OpenFact {
            vars: fields,
            formula: self.terms.equation(selected, var),
        })
    }

    fn tests(&mut self, tester: usize, constructor: usize) -> Option<OpenFact<'a>> {
        let Pattern { term, fields } = self.pattern(constructor)?;
        if tester >= self.datatype.constructors {
            return None;
        }
        let atom = self.terms.tested(term, tester);
        let formula = if tester == constructor {
            atom
        } else {
            self.terms.not(atom)
        };
        Some(OpenFact {
            vars: fields,
            formula,
        })
    }

    fn exhaustive(&self, value: Term<'a>) -> OpenFact<'a> {
        let terms = self.terms;
        let mut cases = Vec::new();
        for constructor in 0..self.datatype.constructors {
            let fields = terms.selections(value, constructor);
            let rebuilt = terms.constructed(self.sort, constructor, &fields);
            cases.push(terms.equation(value, rebuilt));
        }
        OpenFact {
            vars: vec![value],
            formula: terms.disjunction(&cases),
        }
    }

    fn induction(&mut self, predicate: Term<'a>, value: Term<'a>) -> Option<OpenFact<'a>> {
        let terms = self.terms;
        let holds = |term: Term<'a>| terms.applied(predicate, &[term]);
        let mut cases = Vec::new();
        for constructor in 0..self.datatype.constructors {
            let Pattern { term, fields } = self.pattern(constructor)?;
            if !self.datatype.is_inductive {
                return None;
            }
            let recursive_fields = fields.iter().filter(|field| field.var_sort() == self.sort);
            let hypotheses: Vec<Term<'a>> = recursive_fields.map(|&field| holds(field)).collect();
            let step = terms.chain(Head::Imp, &hypotheses, holds(term));
            cases.push(terms.forall(&fields, step));
        }
        let conclusion = terms.forall(&[value], holds(value));
        Some(OpenFact {
            vars: vec![predicate],
            formula: terms.chain(Head::Imp, &cases, conclusion),
        })
    }
}

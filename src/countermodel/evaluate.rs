//! The value of a formula in a model. `VerifiedBad` rests on this file, which uses nothing of the
//! searches. What it cannot tell, such as most claims about all numbers, is undecided and confirms
//! nothing.

use super::model::{Cell, Meaning, Model, Value};
use super::requirements::Requirements;
use crate::kernel::{Domain, Head, Interpretation, Operator, Term, Terms};
use crate::limits::countermodel::MOST_NUMBER_BITS;
use crate::stack::deeper;
use dashu_int::ops::BitTest;
use dashu_ratio::RBig;

/// Why a term has no value.
enum Undecided {
    /// It needs a cell of an unsettled symbol that the meaning leaves open, and that can have
    /// `count` values.
    Open { cell: Cell, count: usize },
    /// No further choice of a meaning would help.
    Unknown,
}

use Undecided::Unknown;

/// Whether a model is a countermodel.
pub(super) enum Judgement {
    Confirmed,
    /// The step holds under this meaning of the unsettled symbols, whatever it leaves open.
    StepHolds(Meaning),
    Unconfirmed,
}

/// Evaluates in one model, with three truth values: true, false and undecided.
pub(super) struct Evaluator<'e, 'a> {
    terms: &'e Terms<'a>,
    requirements: &'e Requirements<'a>,
    model: &'e Model<'a>,
    /// What the unsettled symbols mean so far. Their tables in the model are never read.
    meaning: Meaning,
    /// The value of each bound variable, the innermost last. None stands for any number.
    bound: Vec<Option<Value>>,
    /// How many more terms it may look at.
    fuel: &'e mut usize,
}

impl<'e, 'a> Evaluator<'e, 'a> {
    pub fn new(
        terms: &'e Terms<'a>,
        requirements: &'e Requirements<'a>,
        model: &'e Model<'a>,
        fuel: &'e mut usize,
    ) -> Self {
        Self {
            terms,
            requirements,
            model,
            meaning: Meaning::new(),
            bound: Vec::new(),
            fuel,
        }
    }

    /// Whether the model meets the requirements.
    pub fn judge(&mut self) -> Judgement {
        let facts = &self.requirements.facts;
        if facts.iter().all(|&fact| self.is_true(fact)) {
            self.try_each_meaning()
        } else {
            Judgement::Unconfirmed
        }
    }

    /// False if the formula is false or undecided.
    pub fn is_true(&mut self, formula: Term<'a>) -> bool {
        matches!(self.holds(formula), Ok(true))
    }

    /// Confirms the model if the step fails however the meaning is extended. It branches only on
    /// cells that are needed.
    fn try_each_meaning(&mut self) -> Judgement {
        let (cell, count) = match self.holds(self.requirements.to_falsify) {
            Ok(false) => return Judgement::Confirmed,
            Ok(true) => return Judgement::StepHolds(self.meaning.clone()),
            Err(Unknown) => return Judgement::Unconfirmed,
            Err(Undecided::Open { cell, count }) => (cell, count),
        };
        for element in 0..count {
            self.meaning.insert(cell.clone(), element);
            match deeper(|| self.try_each_meaning()) {
                Judgement::Confirmed => {}
                other => return other,
            }
        }
        self.meaning.remove(&cell);
        Judgement::Confirmed
    }

    fn holds(&mut self, formula: Term<'a>) -> Result<bool, Undecided> {
        Ok(self.value(formula)? == Value::truth(true))
    }

    fn value(&mut self, term: Term<'a>) -> Result<Value, Undecided> {
        *self.fuel = self.fuel.checked_sub(1).ok_or(Unknown)?;
        deeper(|| match (term.head, term.args) {
            (Head::True | Head::False, _) => Ok(Value::truth(term.head == Head::True)),
            (Head::Iota | Head::Prop, _) => Ok(Value::SORT),
            (Head::Bound(index), _) => {
                let position = self.bound.len() - 1 - index as usize;
                self.bound[position].clone().ok_or(Unknown)
            }
            (Head::And, &[left, right]) => {
                let fails = self.either([(left, false), (right, false)])?;
                Ok(Value::truth(!fails))
            }
            (Head::Or, &[left, right]) => {
                let holds = self.either([(left, true), (right, true)])?;
                Ok(Value::truth(holds))
            }
            (Head::Imp, &[left, right]) => {
                let holds = self.either([(left, false), (right, true)])?;
                Ok(Value::truth(holds))
            }
            (Head::Iff | Head::Eq, &[.., left, right]) => {
                let holds = left == right || self.value(left)? == self.value(right)?;
                Ok(Value::truth(holds))
            }
            (Head::Forall, &[sort, body]) => {
                let fails = self.somewhere(sort, body, false)?;
                Ok(Value::truth(!fails))
            }
            (Head::Exists, &[sort, body]) => {
                let holds = self.somewhere(sort, body, true)?;
                Ok(Value::truth(holds))
            }
            (Head::Var(_), &[sort]) => self.of_sort(&self.model.tables[&term.head].otherwise, sort),
            (Head::Symbol(_), _) => self.application(term),
            _ => Err(Unknown),
        })
    }

    /// The value, if it is one of the sort. A model may give a symbol no other.
    fn of_sort(&self, value: &Value, sort: Term<'a>) -> Result<Value, Undecided> {
        let fits = match (value, self.terms.domain(sort)) {
            (Value::Number(number), Some(domain)) => domain != Domain::Int || number.is_int(),
            (Value::Element(element), None) => *element < self.model.sizes.of(sort),
            _ => false,
        };
        if fits {
            Ok(value.clone())
        } else {
            Err(Unknown)
        }
    }

    /// Whether one of the formulas has the truth value that goes with it.
    fn either(&mut self, cases: [(Term<'a>, bool); 2]) -> Result<bool, Undecided> {
        let is_met = |(formula, wanted)| Ok(self.holds(formula)? == wanted);
        any(cases.into_iter().map(is_met))
    }

    /// Whether the body has the `wanted` truth value at some value of the sort.
    fn somewhere(
        &mut self,
        sort: Term<'a>,
        body: Term<'a>,
        wanted: bool,
    ) -> Result<bool, Undecided> {
        if *self.fuel == 0 {
            return Err(Unknown);
        }
        any(self.range(sort).into_iter().map(|value| {
            self.bound.push(value);
            let holds = self.holds(body);
            self.bound.pop();
            Ok(holds? == wanted)
        }))
    }

    /// The values that a quantifier goes through. For numbers these are the samples, and then none,
    /// which stands for all others: a body that looks at it is undecided.
    fn range(&self, sort: Term<'a>) -> Vec<Option<Value>> {
        let Some(domain) = self.terms.domain(sort) else {
            let elements = 0..self.model.sizes.of(sort);
            return elements.map(Value::Element).map(Some).collect();
        };
        let samples = self.model.samples.iter();
        samples
            .filter(|sample| domain != Domain::Int || sample.is_int())
            .map(|sample| Some(Value::Number(sample.clone())))
            .chain([None])
            .collect()
    }

    /// The value of a term with a symbol at its root.
    fn application(&mut self, term: Term<'a>) -> Result<Value, Undecided> {
        let id = term.symbol().ok_or(Unknown)?;
        let symbol = self.terms.symbol(id);
        match (&symbol.interpretation, term.args) {
            _ if symbol.result.head == Head::Set => Ok(Value::SORT),
            (Interpretation::Numeral(_, value), _) => Ok(Value::Number(value.clone())),
            (&Interpretation::Operator(_, operator), _) => {
                calculate(operator, &self.arguments(term)?).ok_or(Unknown)
            }
            (Interpretation::Conditional, &[_, condition, then, otherwise]) => {
                let branch = if self.holds(condition)? {
                    then
                } else {
                    otherwise
                };
                self.value(branch)
            }
            _ if self.requirements.unsettled.contains(&id) => self.by_meaning(term, symbol.result),
            _ => self.by_table(term, symbol.result),
        }
    }

    fn arguments(&mut self, term: Term<'a>) -> Result<Vec<Value>, Undecided> {
        term.args.iter().map(|&arg| self.value(arg)).collect()
    }

    /// The value of an application of an unsettled symbol, whose result is of `sort`.
    fn by_meaning(&mut self, term: Term<'a>, sort: Term<'a>) -> Result<Value, Undecided> {
        let cell = (term.head, self.arguments(term)?);
        let is_finite = self.terms.domain(sort).is_none();
        match self.meaning.get(&cell) {
            Some(&element) => Ok(Value::Element(element)),
            None if is_finite => {
                let count = self.model.sizes.of(sort);
                Err(Undecided::Open { cell, count })
            }
            None => Err(Unknown),
        }
    }

    /// The same for a symbol that the model interprets. A constant function has a value even where
    /// its arguments do not.
    fn by_table(&mut self, term: Term<'a>, sort: Term<'a>) -> Result<Value, Undecided> {
        let table = self.model.tables.get(&term.head).ok_or(Unknown)?;
        let listed = if table.cells.is_empty() {
            None
        } else {
            table.cells.get(&self.arguments(term)?)
        };
        self.of_sort(listed.unwrap_or(&table.otherwise), sort)
    }
}

/// Disjunction in three values: one answer that is true decides it, whatever the others are. If it
/// is undecided, it reports the first open cell, if there is one.
fn any(answers: impl Iterator<Item = Result<bool, Undecided>>) -> Result<bool, Undecided> {
    let mut so_far = Ok(false);
    for answer in answers {
        match answer {
            Ok(true) => return answer,
            Err(_) if !matches!(so_far, Err(Undecided::Open { .. })) => so_far = answer,
            _ => {}
        }
    }
    so_far
}

/// None where TPTP leaves the result open, or an operand is too long. For a unary operator, `y` is
/// `x`.
fn calculate(operator: Operator, args: &[Value]) -> Option<Value> {
    use Operator::*;
    let (Value::Number(x), Value::Number(y)) = (args.first()?, args.last()?) else {
        return None;
    };
    let bits = |number: &RBig| number.numerator().bit_len() + number.denominator().bit_len();
    if bits(x) > MOST_NUMBER_BITS || bits(y) > MOST_NUMBER_BITS {
        return None;
    }
    let quotient = || (!y.is_zero()).then(|| x / y);
    let rounded_quotient = || {
        quotient().map(|exact| match operator {
            QuotientT | RemainderT => RBig::from(exact.trunc()),
            QuotientE | RemainderE if *y < RBig::ZERO => exact.ceil().into(),
            _ => exact.floor().into(),
        })
    };
    Some(Value::Number(match operator {
        Less => return Some(Value::truth(x < y)),
        Lesseq => return Some(Value::truth(x <= y)),
        Greater => return Some(Value::truth(x > y)),
        Greatereq => return Some(Value::truth(x >= y)),
        IsInt => return Some(Value::truth(x.is_int())),
        IsRat => return Some(Value::truth(true)),
        Sum => x + y,
        Difference => x - y,
        Product => x * y,
        Uminus => -x,
        Abs => x.clone().max(-x),
        Quotient => quotient()?,
        QuotientE | QuotientT | QuotientF => rounded_quotient()?,
        RemainderE | RemainderT | RemainderF => x - y * rounded_quotient()?,
        Floor | ToInt => x.floor().into(),
        Ceiling => x.ceil().into(),
        Truncate => x.trunc().into(),
        // A tie between two integers is left open.
        Round if !x.is_int() && (x + x).is_int() => return None,
        Round => x.round().into(),
        ToRat | ToReal => x.clone(),
        Bit0 | Bit1 => return None,
    }))
}

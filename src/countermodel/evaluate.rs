//! The value of a formula in a model. `VerifiedBad` rests on this file, which uses nothing of the searches.
//! What it cannot tell, such as most claims about all numbers, is undecided and confirms nothing.

use super::claim::Challenge;
use super::model::{Meaning, Model, Value};
use crate::kernel::{Domain, Head, Interpretation, Operator, Term, Terms};
use crate::stack::deeper;
use dashu_int::ops::BitTest;
use dashu_ratio::RBig;

/// Repeated squaring doubles the length of a number, so a longer result is undecided.
const MOST_BITS: usize = 100_000;

/// It has a cell of an unsettled symbol whose value may help, with the number of values that it can have.
struct Undecided(Option<((Head, Vec<Value>), usize)>);

const UNKNOWN: Undecided = Undecided(None);

pub(super) enum Judgement {
    Confirmed,
    /// The step holds under this meaning, whatever it leaves open.
    Saved(Meaning),
    Unconfirmed,
}

pub(super) struct Evaluator<'e, 'a> {
    terms: &'e Terms<'a>,
    challenge: &'e Challenge<'a>,
    model: &'e Model<'a>,
    meaning: Meaning,
    /// The value of each bound variable, the innermost last. None stands for any number.
    bound: Vec<Option<Value>>,
    /// How many more terms it may look at.
    fuel: &'e mut usize,
}

fn truth(holds: bool) -> Value {
    Value::Element(holds.into())
}

impl<'e, 'a> Evaluator<'e, 'a> {
    pub fn new(
        terms: &'e Terms<'a>,
        challenge: &'e Challenge<'a>,
        model: &'e Model<'a>,
        fuel: &'e mut usize,
    ) -> Self {
        Self {
            terms,
            challenge,
            model,
            meaning: Meaning::new(),
            bound: Vec::new(),
            fuel,
        }
    }

    pub fn judge(&mut self) -> Judgement {
        if self.challenge.facts.iter().all(|&fact| self.is_true(fact)) {
            self.try_each_meaning()
        } else {
            Judgement::Unconfirmed
        }
    }

    pub fn is_true(&mut self, formula: Term<'a>) -> bool {
        matches!(self.holds(formula), Ok(true))
    }

    fn try_each_meaning(&mut self) -> Judgement {
        let (cell, count) = match self.holds(self.challenge.escape) {
            Ok(false) => return Judgement::Confirmed,
            Ok(true) => return Judgement::Saved(self.meaning.clone()),
            Err(Undecided(None)) => return Judgement::Unconfirmed,
            Err(Undecided(Some(open))) => open,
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
        Ok(self.value(formula)? == truth(true))
    }

    fn value(&mut self, term: Term<'a>) -> Result<Value, Undecided> {
        *self.fuel = self.fuel.checked_sub(1).ok_or(UNKNOWN)?;
        deeper(|| match (term.head, term.args) {
            (Head::True | Head::False, _) => Ok(truth(term.head == Head::True)),
            (Head::Iota | Head::Prop, _) => Ok(Value::Element(0)),
            (Head::Bound(index), _) => self.bound[self.bound.len() - 1 - index as usize]
                .clone()
                .ok_or(UNKNOWN),
            (Head::And, &[left, right]) => self
                .either([(left, false), (right, false)])
                .map(|fails| truth(!fails)),
            (Head::Or, &[left, right]) => self.either([(left, true), (right, true)]).map(truth),
            (Head::Imp, &[left, right]) => self.either([(left, false), (right, true)]).map(truth),
            (Head::Iff | Head::Eq, &[.., left, right]) => Ok(truth(
                left == right || self.value(left)? == self.value(right)?,
            )),
            (Head::Forall, &[sort, body]) => {
                self.somewhere(sort, body, false).map(|fails| truth(!fails))
            }
            (Head::Exists, &[sort, body]) => self.somewhere(sort, body, true).map(truth),
            (Head::Var(_), &[sort]) => self.of_sort(&self.model.tables[&term.head].otherwise, sort),
            (Head::Symbol(_), _) => self.application(term),
            _ => Err(UNKNOWN),
        })
    }

    /// A model may give a symbol no value outside its sort.
    fn of_sort(&self, value: &Value, sort: Term<'a>) -> Result<Value, Undecided> {
        let fits = match (value, self.terms.domain(sort)) {
            (Value::Number(number), Some(domain)) => domain != Domain::Int || number.is_int(),
            (Value::Element(element), None) => *element < self.model.sizes.of(sort),
            _ => false,
        };
        fits.then(|| value.clone()).ok_or(UNKNOWN)
    }

    /// Whether one of the formulas has the truth value that goes with it.
    fn either(&mut self, cases: [(Term<'a>, bool); 2]) -> Result<bool, Undecided> {
        any(cases
            .into_iter()
            .map(|(formula, wanted)| Ok(self.holds(formula)? == wanted)))
    }

    /// Whether the body has the `wanted` truth value at some value of the sort.
    fn somewhere(
        &mut self,
        sort: Term<'a>,
        body: Term<'a>,
        wanted: bool,
    ) -> Result<bool, Undecided> {
        let values: Vec<Option<Value>> = match self.terms.domain(sort) {
            _ if *self.fuel == 0 => return Err(UNKNOWN),
            None => (0..self.model.sizes.of(sort))
                .map(|element| Some(Value::Element(element)))
                .collect(),
            Some(domain) => {
                let samples = self
                    .model
                    .samples
                    .iter()
                    .filter(|sample| domain != Domain::Int || sample.is_int());
                samples
                    .map(|sample| Some(Value::Number(sample.clone())))
                    .chain([None])
                    .collect()
            }
        };
        any(values.into_iter().map(|value| {
            self.bound.push(value);
            let holds = self.holds(body);
            self.bound.pop();
            Ok(holds? == wanted)
        }))
    }

    fn application(&mut self, term: Term<'a>) -> Result<Value, Undecided> {
        let (id, terms) = (term.symbol().ok_or(UNKNOWN)?, self.terms);
        let symbol = terms.symbol(id);
        let arguments = |this: &mut Self| {
            term.args
                .iter()
                .map(|&arg| this.value(arg))
                .collect::<Result<Vec<_>, _>>()
        };
        match (&symbol.interpretation, term.args) {
            _ if symbol.result.head == Head::Set => Ok(Value::Element(0)),
            (Interpretation::Numeral(_, value), _) => Ok(Value::Number(value.clone())),
            (&Interpretation::Operator(_, operator), _) => {
                calculate(operator, &arguments(self)?).ok_or(UNKNOWN)
            }
            (Interpretation::Conditional, &[_, condition, then, otherwise]) => {
                let branch = if self.holds(condition)? {
                    then
                } else {
                    otherwise
                };
                self.value(branch)
            }
            _ if self.challenge.unsettled.contains(&id) => {
                let (cell, is_finite) = (
                    (term.head, arguments(self)?),
                    terms.domain(symbol.result).is_none(),
                );
                let known = self
                    .meaning
                    .get(&cell)
                    .map(|&element| Value::Element(element));
                known.ok_or_else(|| {
                    Undecided(is_finite.then(|| (cell, self.model.sizes.of(symbol.result))))
                })
            }
            _ => {
                let table = self.model.tables.get(&term.head).ok_or(UNKNOWN)?;
                let listed = if table.cells.is_empty() {
                    None
                } else {
                    table.cells.get(&arguments(self)?)
                };
                self.of_sort(listed.unwrap_or(&table.otherwise), symbol.result)
            }
        }
    }
}

/// One that is true decides it, whatever the others are.
fn any(answers: impl Iterator<Item = Result<bool, Undecided>>) -> Result<bool, Undecided> {
    let mut so_far = Ok(false);
    for answer in answers {
        match answer {
            Ok(true) => return answer,
            Err(_) if !matches!(so_far, Err(Undecided(Some(_)))) => so_far = answer,
            _ => {}
        }
    }
    so_far
}

/// None where TPTP leaves the result open.
fn calculate(operator: Operator, args: &[Value]) -> Option<Value> {
    use Operator::*;
    let (Value::Number(x), Value::Number(y)) = (args.first()?, args.last()?) else {
        return None;
    };
    let is_short =
        |number: &RBig| number.numerator().bit_len() + number.denominator().bit_len() <= MOST_BITS;
    (is_short(x) && is_short(y)).then_some(())?;
    let quotient = || (!y.is_zero()).then(|| x / y);
    let whole = |kind: Operator| {
        quotient().map(|exact| match kind {
            QuotientT | RemainderT => RBig::from(exact.trunc()),
            QuotientE | RemainderE if *y < RBig::ZERO => exact.ceil().into(),
            _ => exact.floor().into(),
        })
    };
    Some(Value::Number(match operator {
        Less => return Some(truth(x < y)),
        Lesseq => return Some(truth(x <= y)),
        Greater => return Some(truth(x > y)),
        Greatereq => return Some(truth(x >= y)),
        IsInt => return Some(truth(x.is_int())),
        IsRat => return Some(truth(true)),
        Sum => x + y,
        Difference => x - y,
        Product => x * y,
        Uminus => -x,
        Abs => x.clone().max(-x),
        Quotient => quotient()?,
        QuotientE | QuotientT | QuotientF => whole(operator)?,
        RemainderE | RemainderT | RemainderF => x - y * whole(operator)?,
        Floor | ToInt => x.floor().into(),
        Ceiling => x.ceil().into(),
        Truncate => x.trunc().into(),
        Round => (x.is_int() || !(x + x).is_int()).then(|| x.round().into())?,
        ToRat | ToReal => x.clone(),
        Bit0 | Bit1 => return None,
    }))
}

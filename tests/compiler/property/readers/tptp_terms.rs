//! Random ground terms of TPTP, each with its value.

use super::scope::{Scope, Sort, Term, Value, all_differ, joined, pick, pick_two};
use fastrand::Rng;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Dialect {
    Fof,
    /// With arithmetic, and all of TXF.
    Tff,
    Thf,
}

type TruthTable = fn(bool, bool) -> bool;

const CONNECTIVES: [(&str, TruthTable); 8] = [
    ("&", |p, q| p && q),
    ("|", |p, q| p || q),
    ("=>", |p, q| !p || q),
    ("<=", |p, q| p || !q),
    ("<=>", |p, q| p == q),
    ("<~>", |p, q| p != q),
    ("~|", |p, q| !(p || q)),
    ("~&", |p, q| !(p && q)),
];

const VARIABLES: [&str; 2] = ["X", "Y"];

pub struct Generator<'g> {
    pub rng: &'g mut Rng,
    pub dialect: Dialect,
    /// What a `$let` chooses from. There are few, so that they often hide each other.
    pub names: &'g [&'static str],
    /// If not, the same choices give the same term with a local function in the place of each λ.
    pub writes_lambdas: bool,
}

pub fn numeral(integer: i64) -> Term {
    Term {
        text: integer.to_string(),
        value: Value::Int(integer),
    }
}

pub fn sort_name(sort: Sort) -> &'static str {
    match sort {
        Sort::Bool => "$o",
        Sort::Int => "$int",
        Sort::Real => "$real",
        Sort::List => unreachable!("TPTP has no lists"),
    }
}

fn formula(text: String, truth: bool) -> Term {
    Term {
        text,
        value: Value::Bool(truth),
    }
}

impl Generator<'_> {
    pub fn term(&mut self, sort: Sort, scope: &Scope, depth: u32) -> Term {
        let Some(depth) = depth.checked_sub(1) else {
            return self.leaf(sort, scope);
        };
        if self.dialect == Dialect::Fof {
            return self.connective(scope, depth);
        }
        match (self.rng.u8(..12), sort) {
            (0, _) => self.conditional(sort, scope, depth),
            (1, _) => self.simultaneous_let(sort, scope, depth),
            (2 | 3, _) => self.call(sort, scope, depth),
            (4..=7, Sort::Bool) => self.connective(scope, depth),
            (_, Sort::Bool) => self.atom(scope, depth),
            (_, Sort::Int) => self.integer(scope, depth),
            _ => self.real(scope, depth),
        }
    }

    fn applied(&self, function: &str, args: &[Term], value: Value) -> Term {
        let text = match self.dialect {
            Dialect::Thf => format!("({function} @ {})", joined(args, " @ ")),
            _ => format!("{function}({})", joined(args, ",")),
        };
        Term { text, value }
    }

    fn leaf(&mut self, sort: Sort, scope: &Scope) -> Term {
        if let Some(name) = scope
            .any_name(self.rng, sort)
            .filter(|_| self.rng.u8(..3) > 0)
        {
            return self.respelt(name);
        }
        match sort {
            Sort::Bool if self.rng.u8(..4) == 0 => {
                let objects = ["\"x\"", "\"X\"", "\"x \"", "\"\\\"x\""];
                let [left, right] = [(); 2].map(|()| pick(self.rng, &objects));
                formula(format!("({left} = {right})"), left == right)
            }
            Sort::Bool => {
                let truth = self.rng.bool();
                formula(format!("${truth}"), truth)
            }
            Sort::Int => numeral(self.rng.i64(-5..=5)),
            _ => {
                let hundredths = 25 * self.rng.i32(-10..=10);
                let real = f64::from(hundredths) / 100.0;
                let text = if self.rng.bool() {
                    format!("{real:.2}")
                } else {
                    format!("{hundredths}e-2")
                };
                Term {
                    text,
                    value: Value::Real(real),
                }
            }
        }
    }

    /// Quotes around a lower-case word change nothing.
    fn respelt(&mut self, name: Term) -> Term {
        if !name.text.starts_with(char::is_lowercase) || self.rng.bool() {
            return name;
        }
        Term {
            text: format!("'{name}'"),
            ..name
        }
    }

    fn conditional(&mut self, sort: Sort, scope: &Scope, depth: u32) -> Term {
        let condition = self.term(Sort::Bool, scope, depth);
        let [then, otherwise] = [(); 2].map(|()| self.term(sort, scope, depth));
        let text = format!("$ite({condition},{then},{otherwise})");
        Term {
            text,
            value: if condition.truth() {
                then.value
            } else {
                otherwise.value
            },
        }
    }

    /// Two terms, and the scope in which the names stand for them. Neither term sees the other's
    /// name.
    fn bind(
        &mut self,
        names: [&'static str; 2],
        sort: Sort,
        scope: &Scope,
        depth: u32,
    ) -> ([Term; 2], Scope) {
        let sorts = [Sort::Int, pick(self.rng, &[Sort::Int, sort])];
        let terms = sorts.map(|sort| self.term(sort, scope, depth.min(1)));
        let inner = scope
            .with(names[0], terms[0].value.clone())
            .with(names[1], terms[1].value.clone());
        (terms, inner)
    }

    fn simultaneous_let(&mut self, sort: Sort, scope: &Scope, depth: u32) -> Term {
        let names @ [x, y] = pick_two(self.rng, self.names);
        let ([s, t], inner) = self.bind(names, sort, scope, depth);
        let typings = format!("[{x}: $int, {y}: {}]", sort_name(t.value.sort()));
        let definitions = if self.rng.bool() {
            format!("[{x} := {s}, {y} := {t}]")
        } else {
            format!("[{x},{y}] := [{s},{t}]")
        };
        let body = self.term(sort, &inner, depth);
        Term {
            text: format!("$let({typings}, {definitions}, {body})"),
            ..body
        }
    }

    /// A function of two variables, applied to two terms.
    fn call(&mut self, sort: Sort, scope: &Scope, depth: u32) -> Term {
        let variables @ [x, y] = pick_two(self.rng, &VARIABLES);
        let (args, inner) = self.bind(variables, sort, scope, depth);
        let body = self.term(sort, &inner, depth);
        let (second, result) = (sort_name(args[1].value.sort()), sort_name(sort));
        let lambda = format!("(^[{x}: $int, {y}: {second}]: {body})");
        let definition = match (self.dialect, self.rng.u8(..3), self.writes_lambdas) {
            (Dialect::Thf, 0, true) => return self.applied(&lambda, &args, body.value),
            (Dialect::Thf, 1, true) => {
                format!("local: $int > {second} > {result}, local := {lambda}")
            }
            (Dialect::Thf, ..) => {
                format!("local: $int > {second} > {result}, (local @ {x} @ {y}) := {body}")
            }
            _ => format!("local: ($int * {second}) > {result}, local({x},{y}) := {body}"),
        };
        let call = self.applied("local", &args, body.value);
        Term {
            text: format!("$let({definition}, {call})"),
            ..call
        }
    }

    fn connective(&mut self, scope: &Scope, depth: u32) -> Term {
        let (connective, table) = pick(self.rng, &CONNECTIVES);
        let [left, right] = [(); 2].map(|()| self.term(Sort::Bool, scope, depth));
        let (p, q) = (left.truth(), right.truth());
        match self.rng.u8(..6) {
            // Negation binds more tightly than any connective.
            0 => formula(format!("(~ {left} {connective} {right})"), table(!p, q)),
            1 if ["&", "|"].contains(&connective) => {
                let third = self.leaf(Sort::Bool, scope);
                let truth = table(table(p, q), third.truth());
                formula(
                    format!("({left} {connective} {right} {connective} {third})"),
                    truth,
                )
            }
            2 | 3 if self.dialect == Dialect::Thf => self.applied(
                &format!("({connective})"),
                &[left, right],
                Value::Bool(table(p, q)),
            ),
            4 if self.dialect == Dialect::Thf => self.applied("(~)", &[left], Value::Bool(!p)),
            _ => formula(format!("({left} {connective} {right})"), table(p, q)),
        }
    }

    fn atom(&mut self, scope: &Scope, depth: u32) -> Term {
        let sort = pick(self.rng, &[Sort::Int, Sort::Int, Sort::Real, Sort::Bool]);
        let [left, right] = [(); 2].map(|()| self.term(sort, scope, depth));
        let (x, y) = (&left.value, &right.value);
        let (predicate, truth) = match self.rng.u8(..if sort == Sort::Bool { 3 } else { 9 }) {
            0 => return formula(format!("({left} = {right})"), x == y),
            1 => return formula(format!("({left} != {right})"), x != y),
            2 => {
                let other = self.leaf(sort, scope);
                let truth = *x == other.value && *y == other.value;
                return formula(format!("([{left},{other}] = [{other},{right}])"), truth);
            }
            3 => {
                let operands = [left, right, self.leaf(sort, scope)];
                return formula(
                    format!("$distinct({})", joined(&operands, ",")),
                    all_differ(&operands),
                );
            }
            4 if sort == Sort::Real => {
                let truth = left.real().fract() == 0.0;
                return self.applied("$is_int", &[left], Value::Bool(truth));
            }
            4 | 5 => ("$less", x < y),
            6 => ("$lesseq", x <= y),
            7 => ("$greater", x > y),
            _ => ("$greatereq", x >= y),
        };
        self.applied(predicate, &[left, right], Value::Bool(truth))
    }

    fn integer(&mut self, scope: &Scope, depth: u32) -> Term {
        let first = self.term(Sort::Int, scope, depth);
        let second = self.leaf(Sort::Int, scope);
        let (x, y, k) = (
            first.integer(),
            second.integer(),
            pick(self.rng, &[-3, -2, 2, 3]),
        );
        let floored = (x as f64 / k as f64).floor() as i64;
        let (function, args, value) = match self.rng.u8(..12) {
            0 => ("$sum", vec![first, second], x + y),
            1 => ("$difference", vec![first, second], x - y),
            2 => ("$uminus", vec![first], -x),
            3 => ("$abs", vec![first], x.abs()),
            4 => ("$product", vec![numeral(k), first], k * x),
            5 => ("$quotient_e", vec![first, numeral(k)], x.div_euclid(k)),
            6 => ("$remainder_e", vec![first, numeral(k)], x.rem_euclid(k)),
            7 => ("$quotient_t", vec![first, numeral(k)], x / k),
            8 => ("$remainder_t", vec![first, numeral(k)], x % k),
            9 => ("$quotient_f", vec![first, numeral(k)], floored),
            10 => ("$remainder_f", vec![first, numeral(k)], x - k * floored),
            _ => {
                let real = self.term(Sort::Real, scope, depth);
                let floor = real.real().floor() as i64;
                ("$to_int", vec![real], floor)
            }
        };
        self.applied(function, &args, Value::Int(value))
    }

    fn real(&mut self, scope: &Scope, depth: u32) -> Term {
        let first = self.term(Sort::Real, scope, depth);
        let x = first.real();
        let (function, args, value) = match self.rng.u8(..5) {
            0 => ("$floor", vec![first], x.floor()),
            1 => ("$ceiling", vec![first], x.ceil()),
            2 => ("$truncate", vec![first], x.trunc()),
            3 => (
                "$quotient",
                vec![
                    first,
                    Term {
                        text: "-2.0".to_owned(),
                        value: Value::Real(-2.0),
                    },
                ],
                x / -2.0,
            ),
            _ => {
                let integer = self.term(Sort::Int, scope, depth);
                let converted = integer.integer() as f64;
                ("$to_real", vec![integer], converted)
            }
        };
        self.applied(function, &args, Value::Real(value))
    }
}

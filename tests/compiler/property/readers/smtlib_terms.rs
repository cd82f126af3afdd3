//! Random ground terms of SMT-LIB, each with its value.

use super::scope::{Scope, Sort, Term, Value, all_differ, joined, pick, pick_two};
use fastrand::Rng;

pub const DECLARATIONS: [&str; 2] = [
    "(declare-datatype Ints ((nil) (cons (head Int) (tail Ints))))",
    "(declare-const memory (Array Int Int))",
];

pub struct Generator<'g> {
    pub rng: &'g mut Rng,
    /// What binders choose from. There are few, so that they often hide each other.
    pub names: &'g [&'static str],
}

fn applied(function: &str, args: &[Term], value: Value) -> Term {
    Term {
        text: format!("({function} {})", joined(args, " ")),
        value,
    }
}

pub fn numeral(integer: i64) -> Term {
    let text = if integer < 0 {
        format!("(- {})", -integer)
    } else {
        integer.to_string()
    };
    Term {
        text,
        value: Value::Int(integer),
    }
}

fn decimal(real: f64) -> Term {
    let text = if real < 0.0 {
        format!("(- {:.2})", -real)
    } else {
        format!("{real:.2}")
    };
    Term {
        text,
        value: Value::Real(real),
    }
}

impl Generator<'_> {
    pub fn term(&mut self, sort: Sort, scope: &Scope, depth: u32) -> Term {
        let Some(depth) = depth.checked_sub(1) else {
            return self.leaf(sort, scope);
        };
        match (self.rng.u8(..10), sort) {
            (0, _) => self.conditional(sort, scope, depth),
            (1, _) => self.parallel_let(sort, scope, depth),
            (2, _) => self.matching(sort, scope, depth),
            (3..=5, Sort::Bool) => self.connective(scope, depth),
            (_, Sort::Bool) => self.atom(scope, depth),
            (_, Sort::Int) => self.integer(scope, depth),
            (_, Sort::Real) => self.real(scope, depth),
            (_, Sort::List) => self.list(scope, depth),
        }
    }

    fn terms(&mut self, count: usize, sort: Sort, scope: &Scope, depth: u32) -> Vec<Term> {
        (0..count).map(|_| self.term(sort, scope, depth)).collect()
    }

    /// Two or three operands.
    fn chain(&mut self, sort: Sort, scope: &Scope, depth: u32) -> Vec<Term> {
        let count = self.rng.usize(2..=3);
        self.terms(count, sort, scope, depth)
    }

    fn leaf(&mut self, sort: Sort, scope: &Scope) -> Term {
        if let Some(name) = scope
            .any_name(self.rng, sort)
            .filter(|_| self.rng.u8(..3) > 0)
        {
            return self.respelt(name);
        }
        match sort {
            Sort::Bool => {
                let truth = self.rng.bool();
                Term {
                    text: truth.to_string(),
                    value: Value::Bool(truth),
                }
            }
            Sort::Int => numeral(self.rng.i64(-5..=5)),
            Sort::Real => decimal(f64::from(self.rng.i32(-10..=10)) / 4.0),
            Sort::List => Term {
                text: "nil".to_owned(),
                value: Value::List(Vec::new()),
            },
        }
    }

    /// Bars around a simple symbol change nothing.
    fn respelt(&mut self, name: Term) -> Term {
        if name.text.starts_with('|') || self.rng.bool() {
            return name;
        }
        Term {
            text: format!("|{name}|"),
            ..name
        }
    }

    fn conditional(&mut self, sort: Sort, scope: &Scope, depth: u32) -> Term {
        let condition = self.term(Sort::Bool, scope, depth);
        let [then, otherwise] = [(); 2].map(|()| self.term(sort, scope, depth));
        let value = if condition.truth() {
            then.value.clone()
        } else {
            otherwise.value.clone()
        };
        applied("ite", &[condition, then, otherwise], value)
    }

    /// Neither value sees the other's name.
    fn parallel_let(&mut self, sort: Sort, scope: &Scope, depth: u32) -> Term {
        let (mut inner, mut bindings) = (scope.clone(), String::new());
        for name in pick_two(self.rng, self.names) {
            let bound_sort = pick(self.rng, &[Sort::Int, sort]);
            let bound = self.term(bound_sort, scope, depth.min(1));
            bindings += &format!("({name} {bound})");
            inner = inner.with(name, bound.value);
        }
        let body = self.term(sort, &inner, depth);
        Term {
            text: format!("(let ({bindings}) {body})"),
            ..body
        }
    }

    /// The first case that fits counts, and the last fits anything. So does each after one that
    /// does, since Vampire would prefer it otherwise and the script would be refused.
    fn matching(&mut self, sort: Sort, scope: &Scope, depth: u32) -> Term {
        let matched = self.term(Sort::List, scope, depth.min(1));
        let (mut cases, mut value) = (String::new(), None);
        let mut has_catch_all = false;
        for is_last in (0..self.rng.u8(1..=3)).rev().map(|left| left == 0) {
            let (pattern, fits, inner) =
                self.pattern(matched.list(), is_last || has_catch_all, scope);
            has_catch_all = pattern != "nil" && !pattern.starts_with('(');
            let body = self.term(sort, &inner, depth);
            cases += &format!("({pattern} {body})");
            value = value.or(fits.then_some(body.value));
        }
        Term {
            text: format!("(match {matched} ({cases}))"),
            value: value.expect("the last case fits"),
        }
    }

    /// A pattern, whether it fits the list, and the scope of its case.
    fn pattern(&mut self, list: &[i64], must_fit: bool, scope: &Scope) -> (String, bool, Scope) {
        let [first, second] = pick_two(self.rng, self.names);
        match self.rng.u8(..if must_fit { 2 } else { 6 }) {
            0 => ("_".to_owned(), true, scope.clone()),
            1 => (
                first.to_owned(),
                true,
                scope.with(first, Value::List(list.to_vec())),
            ),
            2 | 3 => ("nil".to_owned(), list.is_empty(), scope.clone()),
            _ => {
                // If the case does not fit, the values of its variables do not matter.
                let (&head, tail) = list.split_first().unwrap_or((&0, &[]));
                let inner = scope
                    .with(first, Value::Int(head))
                    .with(second, Value::List(tail.to_vec()));
                (format!("(cons {first} {second})"), !list.is_empty(), inner)
            }
        }
    }

    fn connective(&mut self, scope: &Scope, depth: u32) -> Term {
        let operands = self.chain(Sort::Bool, scope, depth);
        let truths = || operands.iter().map(Term::truth);
        let (connective, truth) = match self.rng.u8(..6) {
            0 => return applied("not", &operands[..1], Value::Bool(!operands[0].truth())),
            1 => ("and", truths().reduce(|left, right| left && right)),
            2 => ("or", truths().reduce(|left, right| left || right)),
            3 => ("xor", truths().reduce(|left, right| left != right)),
            _ => (
                "=>",
                truths()
                    .rev()
                    .reduce(|conclusion, premise| !premise || conclusion),
            ),
        };
        applied(
            connective,
            &operands,
            Value::Bool(truth.expect("there are operands")),
        )
    }

    fn atom(&mut self, scope: &Scope, depth: u32) -> Term {
        let predicate = pick(
            self.rng,
            &["=", "=", "distinct", "<", "<=", ">", ">=", "test"],
        );
        let sort = match predicate {
            "test" => return self.test(scope, depth),
            "=" | "distinct" => pick(
                self.rng,
                &[Sort::Bool, Sort::Int, Sort::Int, Sort::Real, Sort::List],
            ),
            _ => pick(self.rng, &[Sort::Int, Sort::Int, Sort::Real]),
        };
        let operands = self.chain(sort, scope, depth);
        let chained = |holds: fn(&Value, &Value) -> bool| {
            operands
                .windows(2)
                .all(|pair| holds(&pair[0].value, &pair[1].value))
        };
        let truth = match predicate {
            "=" => chained(Value::eq),
            "<" => chained(Value::lt),
            "<=" => chained(Value::le),
            ">" => chained(Value::gt),
            ">=" => chained(Value::ge),
            _ => all_differ(&operands),
        };
        applied(predicate, &operands, Value::Bool(truth))
    }

    /// An atom with one argument.
    fn test(&mut self, scope: &Scope, depth: u32) -> Term {
        let sort = pick(self.rng, &[Sort::Int, Sort::Real, Sort::List]);
        let tested = self.term(sort, scope, depth);
        let (predicate, truth) = match &tested.value {
            Value::Int(integer) => ("(_ divisible 3)", integer % 3 == 0),
            Value::Real(real) => ("is_int", real.fract() == 0.0),
            _ => ("(_ is cons)", !tested.list().is_empty()),
        };
        applied(predicate, &[tested], Value::Bool(truth))
    }

    fn integer(&mut self, scope: &Scope, depth: u32) -> Term {
        let first = self.term(Sort::Int, scope, depth);
        let [second, third] = [(); 2].map(|()| self.leaf(Sort::Int, scope));
        let (x, y, z) = (first.integer(), second.integer(), third.integer());
        let [k, l] = [(); 2].map(|()| pick(self.rng, &[-3, -2, 2, 3]));
        let (function, args, value) = match self.rng.u8(..11) {
            0 => ("+", vec![first, second, third], x + y + z),
            1 => ("-", vec![first, second, third], x - y - z),
            2 => ("-", vec![first], -x),
            3 => ("*", vec![numeral(k), first], k * x),
            4 => ("abs", vec![first], x.abs()),
            5 => ("div", vec![first, numeral(k)], x.div_euclid(k)),
            6 => (
                "div",
                vec![first, numeral(k), numeral(l)],
                x.div_euclid(k).div_euclid(l),
            ),
            7 => ("mod", vec![first, numeral(k)], x.rem_euclid(k)),
            8 => {
                let real = self.term(Sort::Real, scope, depth);
                let floor = real.real().floor() as i64;
                ("to_int", vec![real], floor)
            }
            9 => {
                let text = format!("(head (cons {first} {}))", self.leaf(Sort::List, scope));
                return Term { text, ..first };
            }
            _ => {
                let text =
                    format!("(select (store (store memory {second} {first}) {third} 9) {second})");
                return Term {
                    text,
                    value: Value::Int(if y == z { 9 } else { x }),
                };
            }
        };
        applied(function, &args, Value::Int(value))
    }

    fn real(&mut self, scope: &Scope, depth: u32) -> Term {
        let first = self.term(Sort::Real, scope, depth);
        let integer = self.leaf(Sort::Int, scope);
        let (x, y) = (first.real(), integer.integer() as f64);
        let converted = applied("to_real", &[integer], Value::Real(y));
        match self.rng.u8(..3) {
            0 => converted,
            1 => applied(
                "-",
                &[converted, first, decimal(0.5)],
                Value::Real(y - x - 0.5),
            ),
            _ => applied(
                "/",
                &[first, decimal(-4.0), decimal(2.0)],
                Value::Real(x / -8.0),
            ),
        }
    }

    fn list(&mut self, scope: &Scope, depth: u32) -> Term {
        let head = self.term(Sort::Int, scope, depth);
        let tail = self.leaf(Sort::List, scope);
        let value = Value::List([&[head.integer()], tail.list()].concat());
        applied("cons", &[head, tail], value)
    }
}

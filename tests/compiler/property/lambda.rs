//! Random λ-terms over the truth values, with few names, so that binders shadow and could capture.

use super::seeds;
use crate::compiled::emit;
use crate::sketch::expand;
use fastrand::Rng;
use std::fmt::{self, Display};

/// `X0` and `X1` are formulas, and `X2` and `X3` functions on them. Renaming keeps a number's
/// remainder by 4.
type Name = u32;

#[derive(Clone, PartialEq)]
enum Term {
    Var(Name),
    Truth(bool),
    Implies(Box<[Term; 2]>),
    Forall(Name, Box<Term>),
    Lambda(Name, Box<Term>),
    Apply(Box<[Term; 2]>),
    /// A `$let` whose constant stands where the variable does.
    Let(Name, Box<[Term; 2]>),
    Ite(Box<[Term; 3]>),
}

use Term::*;

fn is_function(name: Name) -> bool {
    name % 4 >= 2
}

fn random(rng: &mut Rng, depth: u32, wants_function: bool) -> Term {
    let (name, inner) = (rng.u32(..4), depth.saturating_sub(1));
    match rng.u8(..if depth == 0 { 1 } else { 10 }) {
        0 => Var(name % 2 + 2 * u32::from(wants_function)),
        1..4 => Apply(Box::new([
            Lambda(name, random(rng, inner, wants_function).into()),
            random(rng, inner / 2, is_function(name)),
        ])),
        4 => Let(
            name,
            Box::new([
                random(rng, inner / 2, is_function(name)),
                random(rng, inner, wants_function),
            ]),
        ),
        _ if wants_function => Lambda(name % 2, random(rng, inner, false).into()),
        5 => Implies(Box::new([
            random(rng, inner, false),
            if name == 0 {
                Truth(false)
            } else {
                random(rng, inner, false)
            },
        ])),
        6 | 7 => Forall(
            name,
            Implies(Box::new([
                random(rng, inner, false),
                random(rng, inner, false),
            ]))
            .into(),
        ),
        8 => Ite(Box::new([0; 3].map(|_| random(rng, inner / 2, false)))),
        _ => Apply(Box::new([
            random(rng, inner, true),
            random(rng, inner, false),
        ])),
    }
}

impl Term {
    fn map(&self, mut change: impl FnMut(&Term) -> Term) -> Term {
        match self {
            Var(_) | Truth(_) => self.clone(),
            Implies(parts) => Implies(Box::new(parts.each_ref().map(change))),
            Apply(parts) => Apply(Box::new(parts.each_ref().map(change))),
            Ite(parts) => Ite(Box::new(parts.each_ref().map(change))),
            Forall(name, body) => Forall(*name, change(body).into()),
            Lambda(name, body) => Lambda(*name, change(body).into()),
            Let(name, parts) => Let(*name, Box::new(parts.each_ref().map(change))),
        }
    }

    /// Binders are renamed from `fresh` on. Without that, the value's variables may be captured.
    fn substitute(&self, name: Name, value: &Term, fresh: &mut Option<Name>) -> Term {
        match self {
            Var(own) if *own == name => value.clone(),
            Forall(own, _) | Lambda(own, _) if *own == name => self.clone(),
            Forall(own, body) | Lambda(own, body) => {
                let new = fresh
                    .as_mut()
                    .map_or(*own, |next| std::mem::replace(next, *next + 4) + own % 4);
                let body = body
                    .substitute(*own, &Var(new), &mut None)
                    .substitute(name, value, fresh)
                    .into();
                if let Forall(..) = self {
                    Forall(new, body)
                } else {
                    Lambda(new, body)
                }
            }
            _ => self.map(|part| part.substitute(name, value, fresh)),
        }
    }

    fn normal(&self, fresh: &mut Option<Name>) -> Term {
        let term = self.map(|part| part.normal(fresh));
        match &term {
            Let(name, parts) => parts[1].substitute(*name, &parts[0], fresh).normal(fresh),
            Apply(parts) => match &parts[0] {
                Lambda(name, body) => body.substitute(*name, &parts[1], fresh).normal(fresh),
                _ => term,
            },
            _ => term,
        }
    }

    /// A truth value is 0 or 1, and a function has its two values as bits.
    fn value(&self, scope: &[(Name, u8)]) -> u8 {
        let with =
            |name: Name, value: u8, body: &Term| body.value(&[scope, &[(name, value)]].concat());
        match self {
            Var(name) => {
                scope
                    .iter()
                    .rfind(|(other, _)| other == name)
                    .expect("it is bound")
                    .1
            }
            Truth(truth) => u8::from(*truth),
            Implies(parts) => u8::from(parts[0].value(scope) <= parts[1].value(scope)),
            Ite(parts) => parts[2 - usize::from(parts[0].value(scope))].value(scope),
            Forall(name, body) => u8::from(
                (0..if is_function(*name) { 4 } else { 2 })
                    .all(|value| with(*name, value, body) == 1),
            ),
            Lambda(name, body) => with(*name, 0, body) | with(*name, 1, body) << 1,
            Let(name, parts) => with(*name, parts[0].value(scope), &parts[1]),
            Apply(parts) => match &parts[0] {
                Lambda(name, body) => with(*name, parts[1].value(scope), body),
                function => function.value(scope) >> parts[1].value(scope) & 1,
            },
        }
    }
}

/// A term, and the names that a `$let` binds or that are free. Those are written as constants.
struct Written<'t>(&'t Term, Vec<Name>);

impl Display for Written<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let part = |term| Written(term, self.1.clone());
        let sort = |name: Name| if is_function(name) { "$o > $o" } else { "$o" };
        let mut binder = |sign: &str, name: Name, body| {
            let constants = self
                .1
                .iter()
                .copied()
                .filter(|&other| other != name)
                .collect();
            write!(
                f,
                "({sign}[X{name}: {}]: {})",
                sort(name),
                Written(body, constants)
            )
        };
        match self.0 {
            Forall(name, body) => binder("!", *name, body),
            Lambda(name, body) => binder("^", *name, body),
            Var(name) => write!(f, "{}{name}", if self.1.contains(name) { 'c' } else { 'X' }),
            Truth(truth) => write!(f, "${truth}"),
            Implies(parts) => write!(f, "({} => {})", part(&parts[0]), part(&parts[1])),
            Apply(parts) => write!(f, "({} @ {})", part(&parts[0]), part(&parts[1])),
            Ite(parts) => {
                write!(
                    f,
                    "($ite @ {} @ {} @ {})",
                    part(&parts[0]),
                    part(&parts[1]),
                    part(&parts[2])
                )
            }
            Let(name, parts) => {
                let body = Written(&parts[1], [&self.1[..], &[*name]].concat());
                write!(
                    f,
                    "$let(c{name}: {}, c{name} := {}, {body})",
                    sort(*name),
                    part(&parts[0])
                )
            }
        }
    }
}

/// The holes of a step from one term to the other, as the argument of a predicate.
fn holes(rng: &mut Rng, from: &Term, to: &Term) -> usize {
    let [from, to] = [from, to].map(|term| Written(term, vec![0, 1, 2, 3]));
    let proof = expand(&format!(
        "thf; type c0: $o; type c1: $o; type c2: $o > $o; type c3: $o > $o; type p: $o > $o
         > thf(f1,axiom,$true = (p @ {from}),file('problem.p',from)).
         > thf(f2,plain,$true = (p @ {to}),inference(beta-eta_normalization,[],[f1])).
         > thf(open_end,plain,$false,inference(open_end,[],[f2]))."
    ));
    let compiled = emit(&proof, "dk", rng.bool());
    compiled.assert_checks();
    compiled.holes().len()
}

#[test]
fn reduction_is_proved_and_capture_is_not() {
    let scopes: Vec<Vec<(Name, u8)>> = (0..64)
        .map(|bits| {
            vec![
                (0, bits & 1),
                (1, bits >> 1 & 1),
                (2, bits >> 2 & 3),
                (3, bits >> 4),
            ]
        })
        .collect();
    let differ = |one: &Term, other: &Term| {
        scopes
            .iter()
            .any(|scope| one.value(scope) != other.value(scope))
    };
    for seed in seeds() {
        let rng = &mut Rng::with_seed(seed);
        let term = random(rng, 5, false);
        let normal = term.normal(&mut Some(4));
        assert!(!differ(&term, &normal), "the test is wrong at seed {seed}");
        assert_eq!(holes(rng, &term, &normal), 0, "seed {seed}");
        if seed % 4 == 0 {
            let mut terms = std::iter::repeat_with(|| random(rng, 4, false));
            let term = terms
                .find(|term| differ(term, &term.normal(&mut None)))
                .expect("they never end");
            assert_eq!(
                holes(rng, &term, &term.normal(&mut Some(4))),
                0,
                "seed {seed}"
            );
            assert_eq!(holes(rng, &term, &term.normal(&mut None)), 1, "seed {seed}");
        }
    }
}

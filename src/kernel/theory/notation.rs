//! The notation in which laws and definitions are written. `laws.txt` explains it. The texts are
//! the crate's own, so a mistake in one is a panic, which its tests would meet.

use crate::kernel::interpretation::{Domain, Operator};
use crate::kernel::store::Terms;
use crate::kernel::term::{Head, Term};
use dashu_ratio::RBig;
use std::iter::Peekable;
use std::vec::IntoIter;

/// A parser for formulas such as `x < y -> x + z < y + z`.
#[derive(Clone, Copy)]
pub(crate) struct Notation<'t, 'a> {
    pub terms: &'t Terms<'a>,
    /// The domain of the variables.
    pub domain: Domain,
    /// The domain that `up` converts to, and that of `0'` and `1'`.
    pub target: Domain,
}

type Tokens<'s> = Peekable<IntoIter<&'s str>>;

/// The infix operators that bind equally tightly.
struct Level {
    signs: &'static [&'static str],
    groups_right: bool,
}

/// The loosest first.
const LEVELS: [Level; 5] = [
    Level {
        signs: &["->"],
        groups_right: true,
    },
    Level {
        signs: &["&"],
        groups_right: true,
    },
    Level {
        signs: &["=", "!=", "<"],
        groups_right: false,
    },
    Level {
        signs: &["+"],
        groups_right: false,
    },
    Level {
        signs: &["*", "/"],
        groups_right: false,
    },
];

/// A token is a word, `->`, `!=` or any other single character.
fn tokenise(text: &str) -> Tokens<'_> {
    let is_in_word = |c: char| c.is_ascii_alphanumeric() || c == '_' || c == '\'';
    let mut tokens = Vec::new();
    let mut rest = text.trim();
    while !rest.is_empty() {
        let word_length = rest.find(|c| !is_in_word(c)).unwrap_or(rest.len());
        let long_sign = ["->", "!="]
            .into_iter()
            .find(|&sign| rest.starts_with(sign));
        let (token, after) = rest.split_at(long_sign.map_or(word_length.max(1), str::len));
        tokens.push(token);
        rest = after.trim_start();
    }
    tokens.into_iter().peekable()
}

impl<'a> Notation<'_, 'a> {
    /// The letters are free variables, numbered in the order of the alphabet.
    pub fn parse(self, text: &str) -> Term<'a> {
        let mut tokens = tokenise(text);
        let term = self.infix(&mut tokens, 0);
        assert_eq!(tokens.next(), None, "in {text}");
        term
    }

    /// An expression whose operators outside brackets are of this level or tighter.
    fn infix(self, tokens: &mut Tokens<'_>, level: usize) -> Term<'a> {
        let Some(&Level {
            signs,
            groups_right,
        }) = LEVELS.get(level)
        else {
            return self.operand(tokens);
        };
        let terms = self.terms;
        let mut left = self.infix(tokens, level + 1);
        while let Some(sign) = tokens.next_if(|token| signs.contains(token)) {
            let right = self.infix(tokens, if groups_right { level } else { level + 1 });
            let equation = || terms.equation(left, right);
            left = match sign {
                "->" => terms.imp(left, right),
                "&" => terms.make(Head::And, &[left, right]),
                "=" => equation(),
                "!=" => terms.not(equation()),
                "<" => self.apply(Operator::Less, &[left, right]),
                "+" => self.apply(Operator::Sum, &[left, right]),
                "*" => self.apply(Operator::Product, &[left, right]),
                _ => self.apply(Operator::Quotient, &[left, right]),
            };
        }
        left
    }

    /// An expression with no infix operator outside brackets.
    fn operand(self, tokens: &mut Tokens<'_>) -> Term<'a> {
        let terms = self.terms;
        match tokens.next().expect("an operand") {
            "(" => {
                let inner = self.infix(tokens, 0);
                assert_eq!(tokens.next(), Some(")"));
                inner
            }
            "~" => terms.not(self.operand(tokens)),
            "-" => self.apply(Operator::Uminus, &[self.operand(tokens)]),
            "true" => terms.constant(Head::True),
            "false" => terms.falsum(),
            "0" => terms.numeral(self.domain, RBig::ZERO, None),
            "1" => terms.numeral(self.domain, RBig::ONE, None),
            "0'" => terms.numeral(self.target, RBig::ZERO, None),
            "1'" => terms.numeral(self.target, RBig::ONE, None),
            letter if letter.len() == 1 => terms.var(
                u32::from(letter.as_bytes()[0] - b'a'),
                terms.numbers(self.domain),
            ),
            name => {
                assert_eq!(tokens.next(), Some("("), "after {name}");
                let operator = if name == "up" {
                    self.target.conversion()
                } else {
                    Operator::named(name).expect(name)
                };
                self.apply(operator, &self.arguments(tokens))
            }
        }
    }

    /// What follows an opening bracket, up to its end.
    fn arguments(self, tokens: &mut Tokens<'_>) -> Vec<Term<'a>> {
        let mut args = vec![self.infix(tokens, 0)];
        while tokens.next().expect("a closing bracket") == "," {
            args.push(self.infix(tokens, 0));
        }
        args
    }

    /// The operator for the domain of its arguments.
    fn apply(self, operator: Operator, args: &[Term<'a>]) -> Term<'a> {
        let sort = self.terms.sort_of(*args.first().expect("an argument"));
        let domain = self.terms.domain(sort).expect("a number");
        self.terms.operate(domain, operator, args)
    }
}

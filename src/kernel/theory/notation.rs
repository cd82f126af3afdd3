//! The notation in which laws and definitions are written. `laws.txt` explains it. The texts are the
//! crate's own, so a mistake in one is a panic, which its tests would meet.

use crate::kernel::interpretation::{Domain, Operator};
use crate::kernel::store::Terms;
use crate::kernel::term::{Head, Term};
use std::iter::Peekable;
use std::vec::IntoIter;

#[derive(Clone, Copy)]
pub(crate) struct Notation<'t, 'a> {
    pub terms: &'t Terms<'a>,
    /// That of the variables.
    pub domain: Domain,
    /// What `up` converts to.
    pub target: Domain,
}

type Tokens<'s> = Peekable<IntoIter<&'s str>>;

/// The loosest first. `->` and `&` group to the right, and the others to the left.
const INFIX: [&[&str]; 6] = [&["->"], &["&"], &["=", "!=", "<"], &["+"], &["*", "/"], &[]];

impl<'a> Notation<'_, 'a> {
    /// The letters are free variables, numbered in the order of the alphabet.
    pub fn parse(self, text: &str) -> Term<'a> {
        let (mut tokens, mut rest) = (Vec::new(), text.trim());
        while !rest.is_empty() {
            let word = rest
                .find(|c: char| !c.is_ascii_alphanumeric() && c != '_' && c != '\'')
                .unwrap_or(rest.len());
            let length = if rest.starts_with("->") || rest.starts_with("!=") {
                2
            } else {
                word.max(1)
            };
            tokens.push(&rest[..length]);
            rest = rest[length..].trim_start();
        }
        let mut tokens = tokens.into_iter().peekable();
        let term = self.infix(&mut tokens, 0);
        assert_eq!(tokens.next(), None, "in {text}");
        term
    }

    fn infix(self, tokens: &mut Tokens<'_>, level: usize) -> Term<'a> {
        let terms = self.terms;
        let mut left = if level + 1 == INFIX.len() {
            self.operand(tokens)
        } else {
            self.infix(tokens, level + 1)
        };
        while let Some(sign) = tokens.next_if(|token| INFIX[level].contains(token)) {
            let right = self.infix(tokens, if level < 2 { level } else { level + 1 });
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

    fn operand(self, tokens: &mut Tokens<'_>) -> Term<'a> {
        let terms = self.terms;
        match tokens.next().expect("an operand") {
            "(" => self.arguments(tokens)[0],
            "~" => terms.not(self.operand(tokens)),
            "-" => self.apply(Operator::Uminus, &[self.operand(tokens)]),
            "true" => terms.constant(Head::True),
            "false" => terms.falsum(),
            digit @ ("0" | "1" | "0'" | "1'") => {
                let domain = if digit.len() == 1 {
                    self.domain
                } else {
                    self.target
                };
                terms.numeral(domain, u8::from(digit.starts_with('1')).into(), None)
            }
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

    fn apply(self, operator: Operator, args: &[Term<'a>]) -> Term<'a> {
        self.terms.operate(
            self.terms
                .domain(self.terms.sort_of(args[0]))
                .expect("a number"),
            operator,
            args,
        )
    }
}

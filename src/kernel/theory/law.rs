//! The fixed list of laws, and the operators that are defined from others.

use super::notation::Notation;
use crate::kernel::interpretation::{Domain, Interpretation, Operator};
use crate::kernel::store::Terms;
use crate::kernel::term::{Head, SymbolId, Term};
use std::sync::LazyLock;

/// One line of `laws.txt`, for one of its domains.
#[derive(PartialEq, Eq)]
pub(crate) struct Law {
    pub name: &'static str,
    /// Its domain or its pair of domains, as written.
    pub scope: &'static str,
    /// The domain of its variables.
    pub domain: Domain,
    /// The second of a pair of domains, and otherwise the same.
    pub target: Domain,
    /// The formula, in the notation of `notation.rs`.
    pub text: &'static str,
}

impl Law {
    /// The laws of `laws.txt`, in its order.
    pub fn all() -> &'static [Law] {
        static ALL: LazyLock<Vec<Law>> = LazyLock::new(|| {
            include_str!("laws.txt")
                .lines()
                .filter(|line| !line.is_empty() && !line.starts_with('#'))
                .flat_map(Law::of_line)
                .collect()
        });
        &ALL
    }

    /// A law for each scope of the line `name | scope… | formula`.
    fn of_line(line: &'static str) -> impl Iterator<Item = Law> {
        let columns: Vec<&str> = line.split('|').map(str::trim).collect();
        let [name, scopes, text] = columns[..] else {
            panic!("a law has three columns: {line}")
        };
        scopes.split(' ').map(move |scope| {
            let (domain, target) = scope.split_once('_').unwrap_or((scope, scope));
            Law {
                name,
                scope,
                domain: Domain::named(domain).expect("a domain"),
                target: Domain::named(target).expect("a domain"),
                text,
            }
        })
    }

    /// The law with its variables free.
    pub fn formula<'a>(&self, terms: &Terms<'a>) -> Term<'a> {
        Notation {
            terms,
            domain: self.domain,
            target: self.target,
        }
        .parse(self.text)
    }
}

impl<'a> Terms<'a> {
    /// Whether the symbol is defined from others. Of the numerals, only 0 and 1 are primitive.
    pub fn is_abbreviation(&self, symbol: SymbolId) -> bool {
        match &self.symbol(symbol).interpretation {
            Interpretation::Numeral(_, value) => !value.is_zero() && !value.is_one(),
            _ => self.abbreviation(symbol).is_some(),
        }
    }

    /// The parameters of `$ite(c, x, y)`, and its definition: the choice of a `z` with
    /// `(c => x = z) & (~c => y = z)`.
    fn conditional_as_choice(&self) -> (Vec<Term<'a>>, Term<'a>) {
        let sort = self.var(0, self.constant(Head::Set));
        let condition = self.var(1, self.constant(Head::Prop));
        let then = self.var(2, sort);
        let otherwise = self.var(3, sort);
        let is_chosen = |branch| self.equation(branch, self.constant(Head::Bound(0)));
        let cases = self.by_cases(condition, is_chosen(then), is_chosen(otherwise));
        let choice = self.make(Head::Choice, &[sort, cases]);
        (vec![sort, condition, then, otherwise], choice)
    }

    /// What a numeral or an operator abbreviates, unless it is primitive: its parameters, and its
    /// body over them.
    pub fn abbreviation(&self, symbol: SymbolId) -> Option<(Vec<Term<'a>>, Term<'a>)> {
        let (domain, operator) = match self.symbol(symbol).interpretation {
            Interpretation::Numeral(domain, ref value) => {
                return self
                    .is_abbreviation(symbol)
                    .then(|| (Vec::new(), self.binary(domain, value)));
            }
            Interpretation::Operator(domain, operator) => (domain, operator),
            Interpretation::Conditional => return Some(self.conditional_as_choice()),
            _ => return None,
        };
        let text = definition_of(operator, domain)?;
        let numbers = 0..operator.arity() as u32;
        let params = numbers
            .map(|number| self.var(number, self.numbers(domain)))
            .collect();
        let notation = Notation {
            terms: self,
            domain,
            target: domain,
        };
        Some((params, notation.parse(text)))
    }
}

/// The definition of an operator in terms of its arguments `a` and `b`, unless it is primitive.
fn definition_of(operator: Operator, domain: Domain) -> Option<&'static str> {
    let text = match (operator, domain) {
        (Operator::Lesseq, _) => "~(b < a)",
        (Operator::Greater, _) => "b < a",
        (Operator::Greatereq, _) => "~(a < b)",
        (Operator::Difference, _) => "a + -b",
        (Operator::Bit0, _) => "(1 + 1) * a",
        (Operator::Bit1, _) => "bit0(a) + 1",
        (
            Operator::Floor | Operator::Ceiling | Operator::Truncate | Operator::Round,
            Domain::Int,
        ) => "a",
        (Operator::Floor, _) => "up(to_int(a))",
        (Operator::Ceiling, _) => "-floor(-a)",
        (Operator::IsInt, Domain::Int) | (Operator::IsRat, Domain::Int | Domain::Rat) => "true",
        (Operator::IsInt, _) => "floor(a) = a",
        (Operator::IsRat, _) => "to_real(to_rat(a)) = a",
        _ if operator == domain.conversion() => "a",
        _ => return None,
    };
    Some(text)
}

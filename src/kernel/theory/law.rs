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
    pub domain: Domain,
    pub target: Domain,
    pub text: &'static str,
}

impl Law {
    pub fn all() -> &'static [Law] {
        static ALL: LazyLock<Vec<Law>> = LazyLock::new(|| {
            let lines = include_str!("laws.txt")
                .lines()
                .filter(|line| !line.is_empty() && !line.starts_with('#'));
            let laws = lines.flat_map(|line| {
                let columns: Vec<&str> = line.split('|').map(str::trim).collect();
                columns[1].split(' ').map(move |scope| {
                    let (domain, target) = scope.split_once('_').unwrap_or((scope, scope));
                    let [domain, target] =
                        [domain, target].map(|name| Domain::named(name).expect("a domain"));
                    Law {
                        name: columns[0],
                        scope,
                        domain,
                        target,
                        text: columns[2],
                    }
                })
            });
            laws.collect()
        });
        &ALL
    }

    /// With its variables free.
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
    pub fn is_abbreviation(&self, symbol: SymbolId) -> bool {
        match &self.symbol(symbol).interpretation {
            Interpretation::Numeral(_, value) => !value.is_zero() && !value.is_one(),
            _ => self.abbreviation(symbol).is_some(),
        }
    }

    fn conditional_as_choice(&self) -> (Vec<Term<'a>>, Term<'a>) {
        let (sort, condition) = (
            self.var(0, self.constant(Head::Set)),
            self.var(1, self.constant(Head::Prop)),
        );
        let branches = [2, 3].map(|number| self.var(number, sort));
        let [then, otherwise] =
            branches.map(|branch| self.equation(branch, self.constant(Head::Bound(0))));
        let choice = self.make(
            Head::Choice,
            &[sort, self.by_cases(condition, then, otherwise)],
        );
        ([[sort, condition], branches].concat(), choice)
    }

    /// What a numeral or an operator abbreviates, unless it is primitive: its parameters, and its body over them.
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
        let params =
            (0..operator.arity() as u32).map(|number| self.var(number, self.numbers(domain)));
        Some((
            params.collect(),
            Notation {
                terms: self,
                domain,
                target: domain,
            }
            .parse(text),
        ))
    }
}

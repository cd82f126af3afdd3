//! The laws and the definitions hold of exact numbers, with each operator computed as TPTP
//! describes it.

use crate::kernel::{
    Arenas, Domain, Head, Interpretation, Law, Operator, Symbol, Term, Terms, TheoryAxiom,
};
use dashu_ratio::RBig;
use fastrand::Rng;

struct Model<'m, 'a> {
    terms: &'m Terms<'a>,
    /// The value of each variable, by its number.
    values: Vec<RBig>,
    /// What division by zero adds to the dividend.
    unspecified: RBig,
}

impl<'a> Model<'_, 'a> {
    fn number(&self, term: Term<'a>) -> RBig {
        let operator = match (term.head, self.terms.interpretation(term)) {
            (Head::Var(number), _) => return self.values[number as usize].clone(),
            (_, Interpretation::Numeral(_, value)) => return value.clone(),
            _ => self.terms.operator(term).unwrap().1,
        };
        let (x, y) = (
            self.number(term.args[0]),
            term.args
                .get(1)
                .map(|&arg| self.number(arg))
                .unwrap_or_default(),
        );
        let euclid = || {
            RBig::from(if y > RBig::ZERO {
                (&x / &y).floor()
            } else {
                (&x / &y).ceil()
            })
        };
        match operator {
            Operator::Sum => x + y,
            Operator::Difference => x - y,
            Operator::Product => x * y,
            Operator::Uminus => -x,
            Operator::Abs => x.clone().max(-x),
            Operator::Floor | Operator::ToInt => x.floor().into(),
            Operator::Ceiling => x.ceil().into(),
            Operator::Truncate => x.trunc().into(),
            // No law may depend on where a tie goes.
            Operator::Round if self.unspecified > RBig::ZERO => {
                (x + RBig::ONE / RBig::from(2)).floor().into()
            }
            Operator::Round => (x - RBig::ONE / RBig::from(2)).ceil().into(),
            Operator::ToRat | Operator::ToReal => x,
            Operator::Bit0 => x * RBig::from(2),
            Operator::Bit1 => x * RBig::from(2) + RBig::ONE,
            _ if y.is_zero() => x + &self.unspecified * RBig::from(operator as u8),
            Operator::Quotient => x / y,
            Operator::QuotientE => euclid(),
            Operator::QuotientT => (x / y).trunc().into(),
            Operator::QuotientF => (x / y).floor().into(),
            Operator::RemainderE => &x - &y * euclid(),
            Operator::RemainderT => &x - &y * RBig::from((&x / &y).trunc()),
            Operator::RemainderF => &x - &y * RBig::from((&x / &y).floor()),
            _ => panic!("{operator:?} is a predicate"),
        }
    }

    fn holds(&self, formula: Term<'a>) -> bool {
        let number = |at: usize| self.number(formula.args[at]);
        match (formula.head, formula.args) {
            (Head::True | Head::False, _) => formula.head == Head::True,
            (Head::Imp, &[left, right]) => !self.holds(left) || self.holds(right),
            (Head::And, &[left, right]) => self.holds(left) && self.holds(right),
            (Head::Iff, &[left, right]) => self.holds(left) == self.holds(right),
            (Head::Eq, _) => number(1) == number(2),
            _ => match self.terms.operator(formula).unwrap().1 {
                Operator::Less => number(0) < number(1),
                Operator::Lesseq => number(0) <= number(1),
                Operator::Greater => number(0) > number(1),
                Operator::Greatereq => number(0) >= number(1),
                Operator::IsInt => number(0).is_int(),
                operator => operator == Operator::IsRat,
            },
        }
    }
}

/// Small values meet the edge cases, and large ones pass any machine word.
fn random(rng: &mut Rng, domain: Domain) -> RBig {
    let is_small = rng.u8(..4) > 0;
    let (above, below) = if is_small {
        (rng.i128(-6..=6), rng.i128(1..=4))
    } else {
        (rng.i128(..), rng.i128(1..))
    };
    RBig::from(above) / RBig::from(if domain == Domain::Int { 1 } else { below })
}

#[test]
fn each_law_and_each_definition_holds_of_random_values() {
    let (arenas, rng) = (Arenas::default(), &mut Rng::with_seed(0));
    let terms = &Terms::new(&arenas);
    let mut axioms: Vec<(Domain, TheoryAxiom<'_>)> = Law::all()
        .iter()
        .map(|law| (law.domain, TheoryAxiom::Law(law)))
        .collect();
    for domain in Domain::ALL {
        let numerals =
            Vec::from_iter((0..40).map(|_| terms.numeral(domain, random(rng, domain), None)));
        let symbols = Operator::ALL
            .iter()
            .map(|&operator| terms.operate(domain, operator, &[]))
            .chain(numerals)
            .filter_map(Term::symbol);
        axioms.extend(
            symbols
                .filter(|&symbol| terms.abbreviation(symbol).is_some())
                .map(|symbol| (domain, TheoryAxiom::Unfolding(symbol))),
        );
    }
    assert!(axioms.len() > Law::all().len() + 100);
    for (domain, axiom) in axioms {
        let statement = axiom.statement(terms).unwrap();
        let vars = Vec::from_iter(
            statement
                .leading(Head::Forall)
                .zip(0..)
                .map(|(sort, number)| terms.var(number, sort)),
        );
        for _ in 0..if vars.is_empty() { 1 } else { 300 } {
            let model = Model {
                terms,
                values: vars.iter().map(|_| random(rng, domain)).collect(),
                unspecified: random(rng, Domain::Int),
            };
            assert!(
                model.holds(terms.open(statement, &vars)),
                "{} fails at {:?}",
                terms.show(statement),
                model.values
            );
        }
    }
}

#[test]
fn only_what_is_declared_distinct_differs() {
    let arenas = Arenas::default();
    let terms = &Terms::new(&arenas);
    let (iota, prop) = (terms.constant(Head::Iota), terms.constant(Head::Prop));
    let declare = |name: &str, args: &[_], result, interpretation| {
        terms.make(
            Head::Symbol(terms.declare(Symbol {
                name: name.to_owned(),
                params: vec![iota; args.len()],
                result,
                interpretation,
            })),
            args,
        )
    };
    let [a, b, also_a] =
        ["a", "b", "a"].map(|name| declare(name, &[], iota, Interpretation::DistinctObject));
    let plain = declare("c", &[], iota, Interpretation::Free);
    let [group, other] = [Interpretation::Distinct, Interpretation::Fixed]
        .map(|interpretation| declare("p", &[a, plain], prop, interpretation));
    for (axiom, is_one) in [
        (TheoryAxiom::Objects([a, b]), true),
        (TheoryAxiom::Objects([a, a]), false),
        (TheoryAxiom::Objects([a, also_a]), false),
        (TheoryAxiom::Objects([a, plain]), false),
        (TheoryAxiom::Arguments(group, [0, 1]), true),
        (TheoryAxiom::Arguments(group, [1, 1]), false),
        (TheoryAxiom::Arguments(group, [0, 2]), false),
        (TheoryAxiom::Arguments(other, [0, 1]), false),
        (TheoryAxiom::Unfolding(plain.symbol().unwrap()), false),
    ] {
        assert_eq!(axiom.statement(terms).is_some(), is_one);
    }
}

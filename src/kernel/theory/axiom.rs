//! What a proof may assume of interpreted symbols. Each statement is made here, never taken from a
//! proof.

use super::arrays::ArrayLaw;
use super::data_facts::DataFact;
use super::law::Law;
use super::notation::Notation;
use crate::kernel::interpretation::{Datatype, Domain, Interpretation};
use crate::kernel::store::Terms;
use crate::kernel::term::{Head, SymbolId, Term};

/// A formula that holds because of what its symbols mean.
#[derive(Clone, Copy)]
pub(crate) enum TheoryAxiom<'a> {
    /// A law of arithmetic.
    Law(&'static Law),
    /// Induction on the integers, from any bound upwards or downwards.
    Induction {
        is_upward: bool,
    },
    Array(ArrayLaw),
    Data(Datatype, DataFact),
    /// A numeral or an operator equals what it abbreviates.
    Unfolding(SymbolId),
    /// These two distinct objects differ.
    Objects([Term<'a>; 2]),
    /// If this closed `$distinct` atom holds, its arguments at these two positions differ.
    Arguments(Term<'a>, [usize; 2]),
    /// Formulas that imply each other are equal.
    PropositionalExtensionality,
    /// Functions that agree on every argument are equal.
    FunctionalExtensionality,
}

impl<'a> TheoryAxiom<'a> {
    /// If it is a law: its domain, its pair of domains or `array`, and its name.
    pub fn law_name(self) -> Option<(&'static str, &'static str)> {
        match self {
            Self::Law(law) => Some((law.scope, law.name)),
            Self::Induction { is_upward: true } => Some(("int", "induction_up")),
            Self::Induction { is_upward: false } => Some(("int", "induction_down")),
            Self::Array(law) => Some(("array", law.name())),
            _ => None,
        }
    }

    /// What scripts and reports call a law.
    pub fn full_name(self) -> Option<String> {
        self.law_name()
            .map(|(scope, name)| format!("law_{scope}_{name}"))
    }

    /// The closed formula that it states. None if there is no such axiom, as for two objects that
    /// are the same.
    pub fn statement(self, terms: &Terms<'a>) -> Option<Term<'a>> {
        match self {
            Self::Law(law) => arithmetic_law(terms, law),
            Self::Induction { is_upward } => Some(integer_induction(terms, is_upward)),
            Self::Array(law) => Some(law.statement(terms)),
            Self::Data(datatype, fact) => fact.statement(terms, datatype),
            Self::Unfolding(symbol) => unfolding(terms, symbol),
            Self::Objects(objects) => objects_differ(terms, objects),
            Self::Arguments(atom, positions) => arguments_differ(terms, atom, positions),
            Self::PropositionalExtensionality => Some(propositional_extensionality(terms)),
            Self::FunctionalExtensionality => Some(functional_extensionality(terms)),
        }
    }
}

fn arithmetic_law<'a>(terms: &Terms<'a>, law: &Law) -> Option<Term<'a>> {
    // Anyone can make a `Law`, so it has to be looked up.
    if !Law::all().contains(law) {
        return None;
    }
    let formula = law.formula(terms);
    Some(terms.forall(&Term::free_vars([formula]), formula))
}

/// `! [p, b] : (p(b) => (! [x] : (in_range(x) => p(x) => p(next(x)))) => ! [x] : (in_range(x) =>
/// p(x)))`.
fn integer_induction<'a>(terms: &Terms<'a>, is_upward: bool) -> Term<'a> {
    let notation = Notation {
        terms,
        domain: Domain::Int,
        target: Domain::Int,
    };
    let bound = notation.parse("b");
    let x = notation.parse("x");
    let next = notation.parse(if is_upward { "x + 1" } else { "x + -1" });
    let in_range = notation.parse(if is_upward { "~(x < b)" } else { "~(b < x)" });
    let predicate = terms.var(0, terms.predicates(x.var_sort()));
    let holds = |term: Term<'a>| terms.applied(predicate, &[term]);

    let passes_on = terms.chain(Head::Imp, &[in_range, holds(x)], holds(next));
    let step = terms.forall(&[x], passes_on);
    let base = holds(bound);
    let conclusion = terms.forall(&[x], terms.imp(in_range, holds(x)));
    let induction = terms.chain(Head::Imp, &[base, step], conclusion);
    terms.forall(&[predicate, bound], induction)
}

/// `! [x…] : symbol(x…) = body`.
fn unfolding<'a>(terms: &Terms<'a>, symbol: SymbolId) -> Option<Term<'a>> {
    let (params, body) = terms.abbreviation(symbol)?;
    let folded = terms.make(Head::Symbol(symbol), &params);
    Some(terms.forall(&params, terms.same(folded, body)))
}

fn objects_differ<'a>(terms: &Terms<'a>, [left, right]: [Term<'a>; 2]) -> Option<Term<'a>> {
    let name = |object: Term<'a>| {
        let symbol = terms.symbol(object.symbol()?);
        let is_object =
            symbol.interpretation == Interpretation::DistinctObject && object.args.is_empty();
        is_object.then_some(&symbol.name)
    };
    if name(left)? == name(right)? {
        return None;
    }
    Some(terms.not(terms.equation(left, right)))
}

fn arguments_differ<'a>(
    terms: &Terms<'a>,
    atom: Term<'a>,
    [first, second]: [usize; 2],
) -> Option<Term<'a>> {
    if first == second || *terms.interpretation(atom) != Interpretation::Distinct {
        return None;
    }
    let equation = terms.equation(*atom.args.get(first)?, *atom.args.get(second)?);
    Some(terms.imp(atom, terms.not(equation)))
}

/// `! [p, q] : ((p => q) => (q => p) => p = q)`.
fn propositional_extensionality<'a>(terms: &Terms<'a>) -> Term<'a> {
    let [p, q] = [0, 1].map(|number| terms.var(number, terms.constant(Head::Prop)));
    let implications = [terms.imp(p, q), terms.imp(q, p)];
    let formula = terms.chain(Head::Imp, &implications, terms.equation(p, q));
    terms.forall(&[p, q], formula)
}

/// `! [a, b, f: a > b, g: a > b] : ((! [x] : f @ x = g @ x) => f = g)`.
fn functional_extensionality<'a>(terms: &Terms<'a>) -> Term<'a> {
    let [a, b] = [0, 1].map(|number| terms.var(number, terms.constant(Head::Set)));
    let [f, g] = [2, 3].map(|number| terms.var(number, terms.make(Head::Arrow, &[a, b])));
    let x = terms.var(4, a);
    let agree_at_x = terms.equation(terms.applied(f, &[x]), terms.applied(g, &[x]));
    let agree = terms.forall(&[x], agree_at_x);
    terms.forall(&[a, b, f, g], terms.imp(agree, terms.equation(f, g)))
}

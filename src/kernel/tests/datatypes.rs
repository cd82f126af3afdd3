//! The facts of a datatype are just those that its declaration gives.

use crate::kernel::{Arenas, DataFact, Datatype, Head, Interpretation, Part, Terms, TheoryAxiom};

/// The statement of a fact about `nat`, with `zero` and `s`.
fn statement(is_inductive: bool, fact: DataFact) -> Option<String> {
    let arenas = Arenas::default();
    let terms = &Terms::new(&arenas);
    let datatype = Datatype {
        number: 0,
        is_tuple: false,
        constructors: 2,
        is_inductive,
    };
    let declare = |part, name: &str, params, result| {
        terms.intern(Interpretation::Data(datatype, part), || {
            (name.to_owned(), params, result)
        })
    };
    let nat = terms.constant(Head::Symbol(declare(
        Part::Sort,
        "nat",
        vec![],
        terms.constant(Head::Set),
    )));
    declare(Part::Constructor(0), "zero", vec![], nat);
    declare(Part::Constructor(1), "s", vec![nat], nat);
    TheoryAxiom::Data(datatype, fact)
        .statement(terms)
        .map(|statement| terms.show(statement).to_string())
}

#[test]
fn each_fact_has_its_statement() {
    for (fact, expected) in [
        (DataFact::Distinct(0, 1), "! [Y0: nat] : zero != s(Y0)"),
        (
            DataFact::Injective(1, 0),
            "! [Y0: nat, Y1: nat] : (s(Y0) = s(Y1) => Y0 = Y1)",
        ),
        (DataFact::Selects(1, 0), "! [Y0: nat] : s_1(s(Y0)) = Y0"),
        (DataFact::Tests(0, 0), "is_zero(zero)"),
        (DataFact::Tests(0, 1), "! [Y0: nat] : ~is_zero(s(Y0))"),
        (
            DataFact::Exhaustive,
            "! [Y0: nat] : (Y0 = zero | Y0 = s(s_1(Y0)))",
        ),
        (
            DataFact::Induction,
            "! [Y0: (nat > $o)] : ((Y0 @ zero) => ((! [Y1: nat] : ((Y0 @ Y1) => (Y0 @ s(Y1)))) => ! [Y1: nat] : (Y0 @ Y1)))",
        ),
    ] {
        assert_eq!(statement(true, fact).unwrap(), expected);
    }
}

#[test]
fn what_the_declaration_lacks_is_no_fact() {
    for fact in [
        DataFact::Distinct(1, 1),
        DataFact::Distinct(0, 2),
        DataFact::Injective(0, 0),
        DataFact::Selects(1, 1),
        DataFact::Tests(2, 0),
        DataFact::Tests(0, 2),
    ] {
        assert_eq!(statement(true, fact), None);
    }
    assert_eq!(statement(false, DataFact::Induction), None);
}

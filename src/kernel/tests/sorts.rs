//! The typing rules, and how terms are shown.

use super::notation::in_world;
use crate::kernel::typing::Typing;

#[test]
fn a_well_sorted_term_has_its_sort() {
    in_world(|world| {
        let mut typing = Typing::new(world.terms);
        for (term, sort) in [
            ("(f x)", "i"),
            ("1", "nat"),
            ("(nil (list S))", "(list (list S))"),
            ("(in S e (nil S))", "o"),
            ("(! set (! #0 (in #1 #0 (nil #1))))", "o"),
            ("(! set (! set (! #1 (? #1 (= #3 #1 #1)))))", "o"),
            ("(eps set (? #0 true))", "set"),
            ("(some (list nat))", "(list nat)"),
            ("(nil o)", "(list o)"),
            ("(= o P (& A (@ F a)))", "o"),
            ("(^ i (^ nat #1 i) (> nat i))", "(> i (> nat i))"),
            ("(! set (= (> #0 #0) (^ #0 #0 #0) (some (> #0 #0))))", "o"),
            ("(@ (^ o (not #0) o) A)", "o"),
        ] {
            let (term, sort) = (world.term(term), world.term(sort));
            assert!(
                typing.infer(term) == Some(sort),
                "{}",
                world.terms.show(term)
            );
            assert!(
                world.terms.sort_of(term) == sort,
                "{}",
                world.terms.show(term)
            );
        }
    });
}

#[test]
fn an_ill_sorted_term_has_none() {
    in_world(|world| {
        let mut typing = Typing::new(world.terms);
        for term in [
            "set",
            "#0",
            "(! i (p #1))",
            "f",
            "(f a a)",
            "(f z)",
            "(nil set)",
            "(nil a)",
            "(in nat a (nil nat))",
            "(! set (! set (! #1 (in #1 #0 (nil #1)))))",
            "(= set i i)",
            "(= i a z)",
            "(= nat a a)",
            "(& A a)",
            "(& A)",
            "(! a A)",
            "(? i a)",
            "(eps i a)",
            "(some set)",
            "(> set i)",
            "(^ set a i)",
            "(^ i #0 nat)",
            "(@ a a)",
            "(@ F z)",
            "(malformed a)",
            "open",
            "(2 z)",
        ] {
            assert!(typing.infer(world.term(term)).is_none(), "{term}");
        }
    });
}

#[test]
fn a_large_open_term_is_checked_in_each_context() {
    in_world(|world| {
        let body = (0..600).fold("A".to_owned(), |rest, _| format!("(& (p #0) {rest})"));
        let mut typing = Typing::new(world.terms);
        assert!(typing.is_formula(world.term(&format!("(! i {body})"))));
        assert!(!typing.is_formula(world.term(&format!("(! nat {body})"))));
    });
}

#[test]
fn negations_and_quantifiers_are_shown_with_their_reach() {
    in_world(|world| {
        for (term, plain, for_proof) in [
            ("(not (not (= i a b)))", "~(a != b)", "(a != b => $false)"),
            (
                "(not (not (not A)))",
                "~(~(~A))",
                "((~A => $false) => $false)",
            ),
            ("(=> (not A) (not B))", "(~A => ~B)", "(~A => B => $false)"),
            (
                "(| (! i (p #0)) A)",
                "((! [Y0] : p(Y0)) | A)",
                "((! [Y0] : p(Y0)) | A)",
            ),
            (
                "(@ (^ i (@ F #0) o) a)",
                "((^ [Y0] : (X4 @ Y0)) @ a)",
                "((^ [Y0] : (X4 @ Y0)) @ a)",
            ),
        ] {
            assert_eq!(world.terms.show(world.term(term)).to_string(), plain);
            assert_eq!(
                world.terms.show_for_proof(world.term(term), 0).to_string(),
                for_proof
            );
        }
    });
}

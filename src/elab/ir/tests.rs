//! The verifier rejects what the elaborator would never make, so no proof file can test it.

use super::verify::Flaw;
use super::{Fact, Justification, Program, Proof, Proofs, Rule, verify_fact};
use crate::logic::{Arenas, Head, Symbol, Term, Terms};

const MISAPPLIED: Result<(), Flaw> = Err("a rule is misapplied");

/// Has a relation `r` and the constants `a` and `b`.
struct World<'a> {
    proofs: Proofs<'a>,
    iota: Term<'a>,
    r: Head,
    a: Term<'a>,
    b: Term<'a>,
}

fn in_world(test: impl for<'a> FnOnce(&World<'a>)) {
    let (arenas, arena) = (Arenas::default(), bumpalo::Bump::new());
    let terms = Terms::new(&arenas);
    let iota = terms.constant(Head::Iota);
    let declare = |params, result| {
        Head::Symbol(terms.declare(Symbol { name: "s".to_owned(), params, result, interpreted: false }))
    };
    let r = declare(vec![iota; 2], terms.constant(Head::Prop));
    let [a, b] = [(); 2].map(|()| terms.constant(declare(Vec::new(), iota)));
    test(&World { proofs: Proofs::new(&terms, &arena), iota, r, a, b });
}

impl<'a> World<'a> {
    fn related(&self, left: Term<'a>, right: Term<'a>) -> Term<'a> {
        self.proofs.make(self.r, &[left, right])
    }

    /// `? [X,Y] : r(X,Y)`.
    fn some_pair(&self) -> Term<'a> {
        let [x, y] = [1, 0].map(|index| self.proofs.constant(Head::Bound(index)));
        self.proofs.chain(Head::Exists, &[self.iota; 2], self.related(x, y))
    }

    fn verdict(&self, proof: Proof<'a>) -> Result<(), Flaw> {
        let (mut program, justification) = (Program::default(), Justification::Proof(proof));
        let id =
            program.add(Fact { step: "f", auxiliary: false, statement: proof.conclusion, justification });
        verify_fact(&program, &self.proofs, id)
    }

    /// The verdict on one inference from assumed premises.
    fn infer(&self, rule: Rule<'a>, premises: &[Term<'a>], conclusion: Term<'a>) -> Result<(), Flaw> {
        let assumed: Vec<_> = premises.iter().map(|&premise| self.proofs.hypothesis(premise)).collect();
        self.verdict(self.proofs.assume(premises, self.proofs.node(rule, &assumed, conclusion)))
    }
}

#[test]
fn witnesses_must_give_the_premise() {
    in_world(|world| {
        let (a, b) = (world.a, world.b);
        let witness = |values: &[_]| {
            world.infer(Rule::Witness(world.proofs.list(values)), &[world.related(a, b)], world.some_pair())
        };
        assert_eq!(witness(&[a, b]), Ok(()));
        for values in [&[b, a][..], &[a], &[], &[a, b, b], &[a, world.iota]] {
            assert_eq!(witness(values), MISAPPLIED);
        }
    });
}

#[test]
fn a_block_is_exhausted_only_by_its_own_denial() {
    in_world(|world| {
        let (proofs, some) = (&world.proofs, world.some_pair());
        let exhaust = |count, denial, goal| world.infer(Rule::Exhaust(count), &[some, denial], goal);
        for count in [1, 2] {
            let denial = proofs.denial(some, count as usize);
            assert_eq!(exhaust(count, denial, proofs.falsum()), Ok(()));
            assert_eq!(exhaust(3 - count, denial, proofs.falsum()), MISAPPLIED);
            assert_eq!(exhaust(count, denial, some), MISAPPLIED);
        }
        assert_eq!(exhaust(3, proofs.denial(some, 3), proofs.falsum()), MISAPPLIED);
        assert_eq!(exhaust(0, proofs.not(some), proofs.falsum()), MISAPPLIED);
    });
}

#[test]
fn only_its_own_choice_satisfies_an_existential() {
    in_world(|world| {
        let proofs = &world.proofs;
        let [some, other] = [world.a, world.b].map(|first| proofs.open(world.some_pair(), &[first]));
        let choose = |value| world.infer(Rule::Choose(value), &[some], proofs.open(some, &[value]));
        assert_eq!(choose(proofs.make(Head::Choice, some.args)), Ok(()));
        assert_eq!(choose(proofs.make(Head::Choice, other.args)), MISAPPLIED);
        assert_eq!(choose(world.b), MISAPPLIED);
    });
}

#[test]
fn a_variable_that_a_hypothesis_has_is_not_new() {
    in_world(|world| {
        let (proofs, var) = (&world.proofs, world.proofs.var(0, world.iota));
        let atom = world.related(var, var);
        let generalise = |proof| proofs.fix(&[var], proof, proofs.forall(&[var], proof.conclusion));
        assert_eq!(world.verdict(generalise(proofs.assume(&[atom], proofs.hypothesis(atom)))), Ok(()));
        let twice = generalise(proofs.assume(&[atom], generalise(proofs.hypothesis(atom))));
        assert_eq!(world.verdict(twice), Err("a variable is not new"));
    });
}

//! Vampire first replaces `$lesseq`, `$difference` and their like by what they abbreviate. This does the same
//! to the premise and the conclusion, and leaves what still differs to the walk.

use super::canonical::{is_sugar, without_sugar};
use super::walk::{Manner, walk};
use crate::elab::arithmetic::{Library, Ring};
use crate::elab::methods::goal::{Goal, Premise};
use crate::elab::search::{Budget, Shape, Variables, can_open};
use crate::elab::symbols::Extension;
use crate::kernel::{Head, Proof, Term};
use crate::stack::deeper;

pub(crate) fn desugar<'a>(
    goal: &Goal<'a>,
    extension: &mut Extension<'a>,
    library: &mut Library<'a>,
    variables: &Variables<'a>,
    budget: Budget<'a>,
) -> Option<Proof<'a>> {
    let (proofs, premise) = (extension.proofs, goal.premises.first()?.proof);
    let mut restate = |extension: &mut Extension<'a>, proof: Proof<'a>, formula: Term<'a>| {
        if proof.conclusion == formula {
            return Some(proof);
        }
        let ring = &mut Ring {
            proofs,
            library,
            facts: &mut extension.facts,
            budget,
        };
        Some(proofs.by_contradiction(
            formula,
            proofs.have(
                proof,
                clash(ring, variables, proof.conclusion, proofs.not(formula))?,
            ),
        ))
    };
    let plain = restate(
        extension,
        premise,
        without_sugar(proofs, premise.conclusion),
    )?;
    let premises = vec![Premise {
        proof: plain,
        clause: None,
    }];
    let rest = Goal {
        statement: without_sugar(proofs, goal.statement),
        clause: None,
        premises,
        ..goal.clone()
    };
    let proof = walk(&rest, Manner::Plain, extension, variables, budget)?;
    restate(extension, proof, goal.statement)
}

/// Falsum from two hypotheses that are opposite but for sugar.
fn clash<'a>(
    ring: &mut Ring<'_, 'a>,
    variables: &Variables<'a>,
    one: Term<'a>,
    other: Term<'a>,
) -> Option<Proof<'a>> {
    let proofs = ring.proofs;
    can_open(ring.budget, one).then_some(())?;
    let orders = [(one, other), (other, one)];
    if let Some(&(atom, _)) = orders
        .iter()
        .find(|(one, other)| other.negated() == Some(*one))
    {
        return Some(proofs.contradict(proofs.hypothesis(atom)));
    }
    let is_due =
        |&(one, other): &(Term<'a>, Term<'a>)| match (proofs.shape(one), proofs.shape(other)) {
            (Shape::Same(_) | Shape::False, _)
            | (Shape::Either(..), Shape::Both(..))
            | (Shape::Some, Shape::Every) => true,
            (shape, _) => shape == Shape::Literal && without_sugar(proofs, one) != one,
        };
    let (one, other) = orders.into_iter().find(is_due)?;
    deeper(|| match (proofs.shape(one), proofs.shape(other)) {
        (Shape::Same(inner), _) => {
            Some(proofs.use_parts(one, clash(ring, variables, inner, other)?))
        }
        (Shape::False, _) => Some(proofs.use_false(one)),
        (Shape::Either(a, b), Shape::Both(c, d)) => Some(proofs.use_parts(
            other,
            proofs.use_either(
                one,
                clash(ring, variables, a, c)?,
                clash(ring, variables, b, d)?,
            ),
        )),
        (Shape::Some, _) => {
            let vars = variables.for_quantifiers(one.atom());
            let rest = clash(
                ring,
                variables,
                proofs.body(one, &vars),
                proofs.body(other, &vars),
            )?;
            Some(proofs.use_some(one, &vars, proofs.use_every(other, &vars, rest)))
        }
        _ => {
            let unfolded = unfold_once(ring, one)?;
            Some(proofs.have(
                unfolded,
                clash(ring, variables, unfolded.conclusion, other)?,
            ))
        }
    })
}

/// From the hypothesis `literal`, the same with its outermost sugar unfolded.
fn unfold_once<'a>(ring: &mut Ring<'_, 'a>, literal: Term<'a>) -> Option<Proof<'a>> {
    let (proofs, mut sugar) = (ring.proofs, None);
    ring.budget.charge(100 * literal.size as usize)?;
    literal.visit(&mut |term| {
        sugar = sugar.or(is_sugar(proofs, term).then_some(term));
        sugar.is_none()
    });
    let definition = ring.facts.unfolding(sugar?)?;
    if definition.conclusion.head != Head::Eq {
        return proofs.across(definition, literal);
    }
    let motive = proofs.replace(
        literal,
        definition.conclusion.args[1],
        proofs.constant(Head::Bound(0)),
    );
    Some(proofs.rewrite(definition, motive, proofs.hypothesis(literal)))
}

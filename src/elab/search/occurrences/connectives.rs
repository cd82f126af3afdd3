//! The nodes for binary connectives. The work is in giving each operand its position.

use super::conditions::Conditions;
use super::node::{Conjunction, Node};
use super::occurrence::{Form, Occurrence};
use crate::kernel::{Head, Term};
use crate::logic::Proofs;

/// The offset of a first operand: it comes straight after its connective.
const FIRST_OPERAND: u32 = 1;

/// The offset of the operand that comes after `first`.
fn after(first: Term<'_>) -> u32 {
    FIRST_OPERAND.saturating_add(first.size)
}

/// The node for an occurrence of shape `Either`, with these `cases`.
pub(super) fn disjunctive<'a>(
    proofs: &Proofs<'a>,
    conditions: &Conditions<'a>,
    at: Occurrence<'a>,
    cases: [Term<'a>; 2],
) -> Node<'a> {
    // A clausifier expands `~(A <=> B)` to a conjunction.
    if at.formula.atom().head == Head::Iff {
        let expansion = proofs.other_form(at.formula).conclusion;
        return Node::Restated(at.restated(expansion, Form::Expansion));
    }
    let [left, right] = operands(conditions, at, cases);
    Node::Either(left, right)
}

/// The node for an occurrence of shape `Both`, with these `halves`.
pub(super) fn conjunctive<'a>(
    proofs: &Proofs<'a>,
    conditions: &Conditions<'a>,
    at: Occurrence<'a>,
    halves: [Term<'a>; 2],
) -> Node<'a> {
    let parts = if at.formula.atom().head == Head::Iff {
        implications(at, halves).to_vec()
    } else if at.form == Form::Expansion {
        halves.map(|half| at.restated(half, Form::Derived)).to_vec()
    } else if at.formula.is_positive() {
        conjuncts(at)
    } else {
        operands(conditions, at, halves).to_vec()
    };
    Node::Conjunction(Conjunction::new(proofs, at, parts))
}

/// Places `left` and `right`, which are the operands of the occurrence's connective or their
/// negations.
fn operands<'a>(
    conditions: &Conditions<'a>,
    at: Occurrence<'a>,
    [left, right]: [Term<'a>; 2],
) -> [Occurrence<'a>; 2] {
    let formula = at.formula.atom();
    let [left_offset, right_offset] = if at.form == Form::Converse {
        [after(formula.right()), FIRST_OPERAND]
    } else {
        [FIRST_OPERAND, after(formula.left())]
    };
    let is_tail =
        formula.head == Head::Or && formula.right().head == Head::Or && at.form != Form::Derived;
    let right_form = if is_tail {
        Form::Tail
    } else {
        Form::Subformula
    };
    let mut left = at.part(left, left_offset, Form::Subformula);
    if formula.head == Head::Imp && matches!(at.form, Form::Subformula | Form::Case) {
        left.position = conditions.position_of(left.formula, || left.position);
    }
    [left, at.part(right, right_offset, right_form)]
}

/// Places the two implications of an equivalence.
fn implications<'a>(at: Occurrence<'a>, [forward, backward]: [Term<'a>; 2]) -> [Occurrence<'a>; 2] {
    // An implication of falsum is a negation, which stands where its operand does.
    let place = |implication: Term<'a>, form: Form, antecedent_offset: u32| {
        if implication.is_positive() {
            at.restated(implication, form)
        } else {
            at.part(implication, antecedent_offset, Form::Subformula)
        }
    };
    [
        place(forward, Form::Derived, FIRST_OPERAND),
        place(backward, Form::Converse, after(at.formula.atom().left())),
    ]
}

/// Places all the conjuncts of `A & (B & ...)`, so that a wide conjunction is one node.
fn conjuncts(at: Occurrence<'_>) -> Vec<Occurrence<'_>> {
    let mut parts = Vec::new();
    let mut offset = 0u32;
    for suffix in at.formula.spine(Head::And) {
        let conjunct = if suffix.head == Head::And {
            offset = offset.saturating_add(FIRST_OPERAND);
            suffix.left()
        } else {
            suffix
        };
        parts.push(at.part(conjunct, offset, Form::Subformula));
        offset = offset.saturating_add(conjunct.size);
    }
    parts
}

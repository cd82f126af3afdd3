//! Adds the clauses that say what a formula or a term means, when it first occurs in a clause.
//!
//! As in the encoding of Plaisted and Greenbaum, a formula only has to imply its parts:
//!
//! ```text
//! p & (q | r)     ~(p & (q | r)) | p,   ~(p & (q | r)) | (q | r)
//! (q | r)         ~(q | r) | q | r
//! ```

use super::lemmas::{Lemmas, Reason};
use super::operators::define_operator;
use crate::kernel::{Head, Proof, Term, TheoryAxiom};
use crate::limits::theories::SUBFORMULA_WEIGHT;
use crate::logic::Shape;

/// Clausifies the new literals, and those that this brings in turn. None if the budget runs out.
pub(super) fn clausify_pending(lemmas: &mut Lemmas<'_, '_>) -> Option<()> {
    while let Some(formula) = lemmas.pending.pop() {
        lemmas.budget().charge(SUBFORMULA_WEIGHT)?;
        clausify(lemmas, formula);
    }
    Some(())
}

/// A quantified formula stays an atom.
fn clausify<'a>(lemmas: &mut Lemmas<'_, 'a>, formula: Term<'a>) {
    let proofs = lemmas.proofs;
    match proofs.shape(formula) {
        Shape::False => lemmas.add(vec![formula], Reason::Refutation(proofs.use_false(formula))),
        Shape::Both(left, right) => {
            for (opposite, falsum) in [lemmas.opposite(left), lemmas.opposite(right)] {
                let falsum = proofs.use_parts(formula, falsum);
                lemmas.add(vec![formula, opposite], Reason::Refutation(falsum));
            }
        }
        Shape::Either(left, right) => {
            let (not_left, left_case) = lemmas.opposite(left);
            let (not_right, right_case) = lemmas.opposite(right);
            let falsum = proofs.use_either(formula, left_case, right_case);
            lemmas.add(
                vec![formula, not_left, not_right],
                Reason::Refutation(falsum),
            );
        }
        Shape::Literal => define_literal(lemmas, formula),
        _ => {}
    }
}

fn define_literal<'a>(lemmas: &mut Lemmas<'_, 'a>, literal: Term<'a>) {
    let proofs = lemmas.proofs;
    let atom = literal.atom();
    let is_split = atom
        .symbol()
        .is_some_and(|symbol| lemmas.symbols.splits.contains(&symbol));
    if let Some(meaning) = lemmas.symbols.unfold(atom)
        && (is_split || is_equality_proxy(atom, meaning))
    {
        unfold_name(lemmas, literal, meaning);
        return;
    }
    // An equation between formulas means that they are equivalent.
    if let Some(meaning) = lemmas.facts().read_boolean(proofs.hypothesis(literal)) {
        add_consequence(lemmas, literal, meaning);
    }
    for term in new_subterms(lemmas, atom) {
        define_formulas_in(lemmas, term);
        if term.is_equation() {
            add_symmetry(lemmas, term);
            decide_equation(lemmas, term);
        } else {
            define_operator(lemmas, term);
        }
    }
}

/// Whether the atom says that its last two arguments are equal. Vampire tells Z3 so, and does not
/// cite the definition.
fn is_equality_proxy<'a>(atom: Term<'a>, meaning: Term<'a>) -> bool {
    meaning.is_equation() && atom.args.ends_with(&meaning.sides())
}

/// A literal of a name implies the formula that is `named`, with the same sign.
fn unfold_name<'a>(lemmas: &mut Lemmas<'_, 'a>, literal: Term<'a>, named: Term<'a>) {
    let proofs = lemmas.proofs;
    let meaning = if literal.is_positive() {
        named
    } else {
        proofs.not(named)
    };
    let (opposite, falsum) = lemmas.opposite(meaning);
    let unfolded = proofs.convert(proofs.hypothesis(literal), meaning);
    lemmas.add(
        vec![literal, opposite],
        Reason::Refutation(proofs.have(unfolded, falsum)),
    );
}

/// Adds that the literal implies what `consequence` proves from it.
fn add_consequence<'a>(lemmas: &mut Lemmas<'_, 'a>, literal: Term<'a>, consequence: Proof<'a>) {
    let (opposite, falsum) = lemmas.opposite(consequence.conclusion);
    let falsum = lemmas.proofs.have(consequence, falsum);
    lemmas.add(vec![literal, opposite], Reason::Refutation(falsum));
}

/// Records the atom and its subterms outside binders, and gives those that are new.
fn new_subterms<'a>(lemmas: &mut Lemmas<'_, 'a>, atom: Term<'a>) -> Vec<Term<'a>> {
    let mut new = Vec::new();
    atom.visit(&mut |term| {
        let is_new = !term.head.is_binder() && lemmas.subterms.insert(term);
        if is_new {
            new.push(term);
        }
        is_new
    });
    new
}

/// Adds what a conditional equals, or that each formula among the arguments is `$true` or `$false`.
fn define_formulas_in<'a>(lemmas: &mut Lemmas<'_, 'a>, term: Term<'a>) {
    let proofs = lemmas.proofs;
    if let Some(meaning) = lemmas.facts().conditional(term) {
        lemmas.assert(meaning);
        return;
    }
    if term.head.is_logical() || !proofs.is_higher_order() {
        return;
    }
    for &arg in term.args {
        let is_truth_value = matches!(arg.head, Head::True | Head::False);
        if !is_truth_value && proofs.sort_of(arg).head == Head::Prop {
            add_truth_values(lemmas, arg);
        }
    }
}

/// Adds `$true = formula | $false = formula`.
fn add_truth_values<'a>(lemmas: &mut Lemmas<'_, 'a>, formula: Term<'a>) {
    let proofs = lemmas.proofs;
    let differs_from = |value| proofs.not(proofs.equation(proofs.constant(value), formula));
    let not_true = differs_from(Head::True);
    let not_false = differs_from(Head::False);
    let fails = lemmas.facts().read_boolean(proofs.hypothesis(not_true));
    let holds = lemmas.facts().read_boolean(proofs.hypothesis(not_false));
    if let (Some(fails), Some(holds)) = (fails, holds) {
        let falsum = proofs.apply(fails, &[holds]);
        lemmas.add(vec![not_true, not_false], Reason::Refutation(falsum));
    }
}

/// If the equation occurs the other way round too, adds that each implies the other.
fn add_symmetry<'a>(lemmas: &mut Lemmas<'_, 'a>, equation: Term<'a>) {
    let proofs = lemmas.proofs;
    let Some(flipped) = proofs.flipped(equation) else {
        return;
    };
    if flipped == equation || !lemmas.subterms.contains(&flipped) {
        return;
    }
    for (from, to) in [(equation, flipped), (flipped, equation)] {
        let complements = vec![from, proofs.not(to)];
        let turned = proofs.orient(proofs.hypothesis(from), to);
        lemmas.add(complements, Reason::Conflict(proofs.contradict(turned)));
    }
}

/// Asserts an equation that is an identity of polynomials, and denies one between distinct objects.
fn decide_equation<'a>(lemmas: &mut Lemmas<'_, 'a>, equation: Term<'a>) {
    if lemmas.proofs.domain(equation.equated_sort()).is_none() {
        lemmas.assert_axiom(TheoryAxiom::Objects(equation.sides()));
    } else if let Some(identity) = lemmas.normaliser.identity(equation) {
        lemmas.assert(identity);
    }
}

//! Rewrites with an equation for a connective that lacks arguments.
//!
//! ```text
//! equation   (~) = g
//! terms      ~A      g @ B
//! chain      ~A  to  ~B  to  g @ B
//! ```

use super::congruence::abstract_function;
use super::rewrite::{Chain, Rewrite, embed, reversed};
use super::walk::Walk;
use crate::kernel::{Head, Proof, Term, Terms};

impl<'a> Walk<'_, 'a> {
    /// One of the terms has a connective at its root that is a side of one of the equations.
    pub(super) fn chain_by_connective(
        &mut self,
        from: Term<'a>,
        to: Term<'a>,
        equations: &[Proof<'a>],
    ) -> Option<Chain<'a>> {
        let proofs = self.proofs;
        for (position, &given) in equations.iter().enumerate() {
            let sides = given.conclusion.sides();
            if !sides.into_iter().any(Term::is_partial_connective) {
                continue;
            }
            for equation in [given, reversed(proofs, given)] {
                let chain = self.chain_at_root([from, to], equation, equations, position);
                if chain.is_some() {
                    return chain;
                }
            }
        }
        None
    }

    /// The arguments are smaller than the terms, so they may use all the equations again. The rest
    /// may use only those after `position`.
    fn chain_at_root(
        &mut self,
        [from, to]: [Term<'a>; 2],
        equation: Proof<'a>,
        equations: &[Proof<'a>],
        position: usize,
    ) -> Option<Chain<'a>> {
        let proofs = self.proofs;
        let [left, right] = equation.conclusion.sides();
        let later = &equations[position + 1..];
        let old = arguments_of(proofs, left, from);
        let new = arguments_of(proofs, right, to);
        let mut arguments = old.clone().or(new.clone())?;
        let new = new.filter(|new| new.len() == arguments.len());

        let mut chain = self.chain_between(from, proofs.applied(left, &arguments), later)?;
        for (at, &wanted) in new.iter().flatten().enumerate() {
            let mut inner = self.chain_between(arguments[at], wanted, equations)?;
            let (before, after) = (&arguments[..at], &arguments[at + 1..]);
            let function = proofs.applied(left, before);
            embed(&mut inner, |hole| {
                applied_to_hole(proofs, function, hole, after)
            });
            chain.extend(inner);
            arguments[at] = wanted;
        }
        let rewritten = proofs.applied(right, &arguments);
        let motive = abstract_function(proofs, rewritten, arguments.len());
        chain.push(Rewrite { motive, equation });
        chain.extend(self.chain_between(rewritten, to, later)?);
        Some(chain)
    }
}

/// What `term` applies the function to, if it seems to apply it.
fn arguments_of<'a>(
    terms: &Terms<'a>,
    function: Term<'a>,
    term: Term<'a>,
) -> Option<Vec<Term<'a>>> {
    match term
        .spine(Head::Apply)
        .position(|prefix| prefix == function)
    {
        Some(count) => {
            let arguments = term.arguments();
            Some(arguments[arguments.len() - count..].to_vec())
        }
        None => terms.missing_operands(function, term),
    }
}

/// `function @ hole @ later…`, where the hole has a loose index and so does not tell its sort.
fn applied_to_hole<'a>(
    terms: &Terms<'a>,
    function: Term<'a>,
    hole: Term<'a>,
    later: &[Term<'a>],
) -> Term<'a> {
    let arrows = terms.sort_of(function).spine(Head::Arrow);
    let arguments = std::iter::once(&hole).chain(later).zip(arrows);
    arguments.fold(function, |function, (&argument, arrow)| {
        terms.make(Head::Apply, &[arrow, function, argument])
    })
}

//! The subformulas that a clausifier may have named, and the order in which Vampire numbers them.

use super::template::{Node, Template};
use crate::elab::context::Context;
use crate::logic::{Head, Term};
use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxBuildHasher;

pub(super) struct Place<'a> {
    /// Its variables, in the order in which Vampire gives them to a name.
    pub vars: Vec<Term<'a>>,
    /// The formula that it is an operand or the body of.
    pub parent: Option<Term<'a>>,
}

#[derive(Default)]
pub(super) struct Nameable<'a> {
    pub places: IndexMap<Term<'a>, Place<'a>, FxBuildHasher>,
    /// Without an equivalence, a name is positive where it is used and negative where it is defined.
    pub has_equivalence: bool,
}

pub(super) fn name_params<'a>(template: &Template<'a>, formula: Term<'a>) -> Vec<Term<'a>> {
    let mut vars = Term::free_vars([formula]);
    template.sort_for_name(&mut vars);
    vars
}

impl<'a> Nameable<'a> {
    pub fn of(context: &Context<'a>, template: &Template<'a>, formula: Term<'a>) -> Self {
        let mut nameable = Self::default();
        let mut all: IndexSet<(Term<'a>, Option<Term<'a>>), FxBuildHasher> =
            IndexSet::from_iter([(formula, None)]);
        let mut next = 0;
        while let Some(&(part, parent)) = all.get_index(next).filter(|_| !context.out_of_budget()) {
            next += 1;
            if part.is_literal() || nameable.places.contains_key(&part) {
                continue;
            }
            nameable.places.insert(part, Place { vars: name_params(template, part), parent });
            nameable.has_equivalence |= part.signed().1.head == Head::Iff;
            let children = match &*template.node(part) {
                &(Node::Restated(inner) | Node::Every(_, inner) | Node::Some(_, inner)) => vec![inner],
                // Vampire's disjunctions are flat, so the tail of one has no name.
                Node::Either(..) if part.head == Head::Or && !nameable.has_equivalence => {
                    part.leading(Head::Or).chain([part.tail(Head::Or)]).collect()
                }
                &Node::Either(left, right) => vec![left, right],
                Node::Conjunction(conjunction) => conjunction.parts.clone(),
                _ => Vec::new(),
            };
            all.extend(children.into_iter().map(|child| (child, Some(part))));
        }
        nameable
    }
}

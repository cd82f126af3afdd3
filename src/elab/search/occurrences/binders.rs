//! The variables that stand for the binders of a formula, and the nodes for its quantifiers.

use super::node::Node;
use super::occurrence::{Form, Occurrence};
use crate::elab::search::variables::Variables;
use crate::kernel::{Head, Term};
use crate::logic::Proofs;
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// One existential quantifier, or a long run of them whose witnesses are chosen together.
pub(crate) struct Block<'a> {
    /// The formula that starts with its quantifiers.
    pub formula: Term<'a>,
    pub vars: Vec<Term<'a>>,
    /// The free variables of the formula.
    pub free: Vec<Term<'a>>,
}

/// What is known of the binders that have been opened so far.
#[derive(Default)]
pub(super) struct Binders<'a> {
    /// The variable of each binder, by its position and its sort.
    vars: FxHashMap<(u32, Term<'a>), Term<'a>>,
    /// The block of each variable that is existential in some polarity.
    pub blocks: FxHashMap<Term<'a>, Rc<Block<'a>>>,
    /// The number in the name that the prover printed for a binder, such as 3 for `X3`, by the
    /// binder's position.
    numbers_by_position: FxHashMap<u32, u32>,
    /// The same by the binder's variable.
    pub numbers: FxHashMap<Term<'a>, u32>,
}

impl<'a> Binders<'a> {
    /// `printed` has the number of each binder of the formula from left to right, or is empty.
    pub fn new(formula: Term<'a>, printed: &[u32]) -> Self {
        Self {
            numbers_by_position: number_binders(formula, printed),
            ..Self::default()
        }
    }

    /// The node for an occurrence of shape `Every`.
    pub fn universal(
        &mut self,
        proofs: &Proofs<'a>,
        variables: &Variables<'a>,
        at: Occurrence<'a>,
    ) -> Node<'a> {
        let vars = self.vars_of(proofs, variables, at);
        let instance = proofs.body(at.formula, &vars);
        let body = at.part(instance, vars.len() as u32, Form::Subformula);
        Node::Every(vars, body)
    }

    /// The node for an occurrence that starts with `?`.
    pub fn existential(
        &mut self,
        proofs: &Proofs<'a>,
        variables: &Variables<'a>,
        at: Occurrence<'a>,
    ) -> Node<'a> {
        let vars = self.vars_of(proofs, variables, at);
        let (blocks, instance) = proofs.blocks(at.formula, &vars);
        for (formula, vars) in blocks {
            let block = Rc::new(Block {
                formula,
                vars: vars.to_vec(),
                free: Term::free_vars([formula]),
            });
            for &var in vars {
                self.blocks.insert(var, Rc::clone(&block));
            }
        }
        let body = at.part(instance, vars.len() as u32, Form::Subformula);
        Node::Some(vars, body)
    }

    /// The variables for the leading quantifiers of the occurrence, which are the same in both
    /// polarities.
    fn vars_of(
        &mut self,
        proofs: &Proofs<'a>,
        variables: &Variables<'a>,
        at: Occurrence<'a>,
    ) -> Vec<Term<'a>> {
        proofs.values_for(at.formula.atom(), |nth, sort| {
            let position = at.position.saturating_add(nth as u32);
            let entry = self.vars.entry((position, sort));
            let var = *entry.or_insert_with(|| variables.fresh(sort));
            if let Some(&number) = self.numbers_by_position.get(&position) {
                self.numbers.insert(var, number);
            }
            var
        })
    }
}

/// Hands out the `printed` numbers to the positions of the formula's quantifiers, from left to
/// right.
fn number_binders(formula: Term<'_>, mut printed: &[u32]) -> FxHashMap<u32, u32> {
    let mut numbers = FxHashMap::default();
    let mut pending = vec![(formula, 0u32)];
    while let Some((part, position)) = pending.pop()
        && let Some((&number, later)) = printed.split_first()
    {
        if let Some(operand) = part.negated() {
            pending.push((operand, position));
            continue;
        }
        let inside = position.saturating_add(1);
        match part.head {
            Head::Forall | Head::Exists => {
                numbers.insert(position, number);
                printed = later;
                pending.push((part.body(), inside));
            }
            Head::And | Head::Or | Head::Imp | Head::Iff => {
                let [left, right] = part.sides();
                pending.push((right, inside.saturating_add(left.size)));
                pending.push((left, inside));
            }
            _ => {}
        }
    }
    numbers
}

//! One step to prove.

use super::failure::Failure;
use crate::graph::RecordedInference;
use crate::kernel::{Proof, SymbolId, Term, Terms};
use crate::logic::Clause;
use rustc_hash::FxHashSet;

/// A proved formula that a step may use.
#[derive(Clone, Copy)]
pub(crate) struct Premise<'a> {
    pub proof: Proof<'a>,
    /// Present if the formula is the statement of this clause.
    pub clause: Option<Clause<'a>>,
}

/// What a method has to prove, and from what.
#[derive(Clone)]
pub(crate) struct Goal<'a> {
    pub statement: Term<'a>,
    /// Present if the statement is that of this clause.
    pub clause: Option<Clause<'a>>,
    pub premises: Vec<Premise<'a>>,
    /// The symbols whose definitions the step may rest on.
    pub unfoldable: FxHashSet<SymbolId>,
    /// The symbols of the conclusion that are in no input and in no premise other than a
    /// definition.
    pub introduced: Vec<SymbolId>,
    /// As in a [step](crate::graph::Step), with positions among the premises.
    pub record: Vec<RecordedInference<usize>>,
}

impl<'a> Goal<'a> {
    /// One that is no clause, and has no new symbol.
    pub fn of(premises: Vec<Premise<'a>>, statement: Term<'a>) -> Self {
        Self {
            statement,
            clause: None,
            premises,
            unfoldable: FxHashSet::default(),
            introduced: Vec::new(),
            record: Vec::new(),
        }
    }

    pub fn as_clause(&self) -> Result<Clause<'a>, Failure> {
        self.clause
            .ok_or(Failure::Needs("a conclusion that is a clause"))
    }

    pub fn has_interpreted_symbol(&self, terms: &Terms<'a>) -> bool {
        let mut found = false;
        for formula in self.formulas() {
            formula.for_each_symbol(|symbol| found |= terms.symbol(symbol).is_interpreted());
        }
        found
    }

    /// The number of nodes in its formulas.
    pub fn size(&self) -> u64 {
        self.formulas().map(|formula| u64::from(formula.size)).sum()
    }

    /// The premises, and then the conclusion.
    fn formulas(&self) -> impl Iterator<Item = Term<'a>> {
        let premises = self.premises.iter().map(|premise| premise.proof.conclusion);
        premises.chain([self.statement])
    }
}

//! Boolean gates and finite values, as clauses of the SAT solver.

use crate::limits::countermodel::GATE_INPUT_WEIGHT;
use crate::sat::{Literal, Solver};
use std::rc::Rc;

/// A value of a finite sort: for each element, the literal that says that the value is that
/// element.
pub(super) type OneHot = Rc<[Literal]>;

/// The value of a formula, whose elements are false and true.
pub(super) fn truth_value(holds: Literal) -> OneHot {
    [!holds, holds].into()
}

/// The literal that says that the value of a formula is `wanted`.
pub(super) fn is(value: &OneHot, wanted: bool) -> Literal {
    value[usize::from(wanted)]
}

/// Builds gates by Tseitin's encoding, and folds constants away.
pub(super) struct Circuit<'c> {
    pub solver: Solver<'c>,
    /// A literal that is always true.
    pub truth: Literal,
    pub fuel: &'c mut usize,
}

impl<'c> Circuit<'c> {
    pub fn new(mut solver: Solver<'c>, fuel: &'c mut usize) -> Self {
        let truth = solver.new_literal();
        solver.add_clause(&[truth]);
        Self {
            solver,
            truth,
            fuel,
        }
    }

    /// None if that was the last of the fuel.
    pub fn spend(&mut self, work: usize) -> Option<()> {
        *self.fuel = self.fuel.saturating_sub(work);
        (*self.fuel > 0).then_some(())
    }

    /// A literal that is equivalent to the disjunction.
    pub fn or(&mut self, mut inputs: Vec<Literal>) -> Literal {
        inputs.retain(|&input| input != !self.truth);
        match inputs[..] {
            _ if inputs.contains(&self.truth) => self.truth,
            [] => !self.truth,
            [only] => only,
            _ => {
                // The gate is made in any case. If the fuel has run out, the next term is not
                // encoded.
                self.spend(GATE_INPUT_WEIGHT * inputs.len());
                let gate = self.solver.new_literal();
                for &input in &inputs {
                    self.solver.add_clause(&[!input, gate]);
                }
                inputs.push(!gate);
                self.solver.add_clause(&inputs);
                gate
            }
        }
    }

    /// A literal that is equivalent to the conjunction.
    pub fn and(&mut self, inputs: &[Literal]) -> Literal {
        !self.or(inputs.iter().map(|&input| !input).collect())
    }

    /// A literal that says that two values are the same element.
    pub fn equal(&mut self, left: &[Literal], right: &[Literal]) -> Literal {
        let pairs = left.iter().zip(right);
        let both = pairs.map(|(&left, &right)| self.and(&[left, right]));
        let both = both.collect();
        self.or(both)
    }

    /// This element of a sort of `size` elements.
    pub fn constant(&self, element: usize, size: usize) -> OneHot {
        let literal = |other| {
            if other == element {
                self.truth
            } else {
                !self.truth
            }
        };
        (0..size).map(literal).collect()
    }

    /// A value that the solver is to choose: exactly one of its literals holds.
    pub fn unknown(&mut self, size: usize) -> OneHot {
        match size {
            1 => [self.truth].into(),
            2 => truth_value(self.solver.new_literal()),
            _ => {
                let literals: OneHot = (0..size).map(|_| self.solver.new_literal()).collect();
                self.solver.add_clause(&literals);
                for (at, &literal) in literals.iter().enumerate() {
                    for &earlier in &literals[..at] {
                        self.solver.add_clause(&[!literal, !earlier]);
                    }
                }
                literals
            }
        }
    }
}

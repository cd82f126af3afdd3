//! A bounded search for a model with a few elements.

use crate::formula::{Formula, Problem, Term};
use std::collections::BTreeMap;

const MOST_ELEMENTS: u8 = 3;
/// The subformulas that may be evaluated for each size of the domain.
const BUDGET: usize = 4_000;

/// An entry in the table of a function or a predicate.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Cell<'a> {
    symbol: &'a str,
    is_predicate: bool,
    arguments: Vec<u8>,
}

/// Why an evaluation has no result.
enum Stuck<'a> {
    Needs(Cell<'a>),
    OutOfBudget,
}

/// Describes a model of `problem`, if one is found. The cells that it leaves out do not matter.
pub fn find(problem: &Problem<'_>) -> Option<String> {
    (1..=MOST_ELEMENTS).find_map(|elements| {
        let mut search = Search {
            elements,
            cells: BTreeMap::new(),
            scope: Vec::new(),
            budget: BUDGET,
        };
        search.satisfies(&problem.0).then(|| {
            let cells = search.cells.iter();
            let lines = cells
                .map(|(cell, value)| format!("{}{:?} = {value}\n", cell.symbol, cell.arguments));
            format!("{elements} elements\n{}", lines.collect::<String>())
        })
    })
}

struct Search<'a> {
    elements: u8,
    cells: BTreeMap<Cell<'a>, u8>,
    scope: Vec<(&'a str, u8)>,
    budget: usize,
}

impl<'a> Search<'a> {
    /// Fills a cell only when the evaluation asks for it.
    fn satisfies(&mut self, formula: &Formula<'a>) -> bool {
        let cell = match self.truth(formula) {
            Ok(truth) => return truth,
            Err(Stuck::OutOfBudget) => return false,
            Err(Stuck::Needs(cell)) => cell,
        };
        for value in 0..if cell.is_predicate { 2 } else { self.elements } {
            self.cells.insert(cell.clone(), value);
            if self.satisfies(formula) {
                return true;
            }
        }
        self.cells.remove(&cell);
        false
    }

    fn truth(&mut self, formula: &Formula<'a>) -> Result<bool, Stuck<'a>> {
        self.budget = self.budget.checked_sub(1).ok_or(Stuck::OutOfBudget)?;
        match formula {
            Formula::Atom(symbol, arguments) => Ok(self.look_up(symbol, true, arguments)? == 1),
            Formula::Equal(left, right) => Ok(self.value(left)? == self.value(right)?),
            Formula::Not(operand) => Ok(!self.truth(operand)?),
            Formula::Iff(sides) => Ok(self.truth(&sides[0])? == self.truth(&sides[1])?),
            Formula::And(operands) => all(operands.iter().map(|operand| self.truth(operand))),
            Formula::Forall(variable, body) => all((0..self.elements).map(|element| {
                self.scope.push((variable, element));
                let truth = self.truth(body);
                self.scope.pop();
                truth
            })),
        }
    }

    fn value(&self, term: &Term<'a>) -> Result<u8, Stuck<'a>> {
        match term {
            Term::Variable(name) => Ok(self
                .scope
                .iter()
                .rfind(|(bound, _)| bound == name)
                .expect("the formula is closed")
                .1),
            Term::Apply(symbol, arguments) => self.look_up(symbol, false, arguments),
        }
    }

    fn look_up(
        &self,
        symbol: &'a str,
        is_predicate: bool,
        arguments: &[Term<'a>],
    ) -> Result<u8, Stuck<'a>> {
        let arguments = arguments
            .iter()
            .map(|argument| self.value(argument))
            .collect::<Result<_, _>>()?;
        let cell = Cell {
            symbol,
            is_predicate,
            arguments,
        };
        self.cells.get(&cell).copied().ok_or(Stuck::Needs(cell))
    }
}

/// One false operand decides a conjunction, whatever the others still need.
fn all<'a>(operands: impl Iterator<Item = Result<bool, Stuck<'a>>>) -> Result<bool, Stuck<'a>> {
    let mut result = Ok(true);
    for operand in operands {
        match operand {
            Ok(false) | Err(Stuck::OutOfBudget) => return operand,
            _ => result = result.and(operand),
        }
    }
    result
}

#[cfg(test)]
mod tests {
    use crate::formula::Problem;
    use vdkc::{Axiom, Report};

    fn has_countermodel(axiom: &str, conjecture: &str) -> bool {
        let dump = format!("fof(a, axiom, {axiom}).\nfof(c, conjecture, {conjecture}).");
        let mut report = Report::default();
        report.axioms.push(Axiom {
            step: "a".into(),
            name: None,
        });
        report.conjectures.push(Axiom {
            step: "c".into(),
            name: None,
        });
        super::find(&Problem::claimed(&dump, &report).expect("it is first-order")).is_some()
    }

    #[test]
    fn only_non_theorems_have_countermodels() {
        let (weak, strong) = ("![X]: ?[Y]: r(X,Y)", "?[Y]: ![X]: r(X,Y)");
        assert!(has_countermodel(weak, strong));
        assert!(!has_countermodel(strong, weak));
        assert!(has_countermodel("a != b & b != c", "a = c"));
        assert!(!has_countermodel("f(X) = X", "p(f(a)) <=> p(a)"));
        assert!(has_countermodel("p => q", "p <= q"));
        assert!(!has_countermodel("p <~> q", "p ~& q"));
    }
}

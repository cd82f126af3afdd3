//! Narrows down what each silent name can stand for. A wide clause of names has too many readings otherwise.

use super::discover::{Discovery, MOST_READINGS};
use crate::elab::known::Known;
use crate::logic::Term;

/// It does not pay unless some clause has more names than this.
const FEW_NAMES: usize = 3;

impl<'a> Discovery<'_, 'a> {
    /// The same for formulas that differ only in their variables, as the two polarities of one place do.
    pub(super) fn shape(&self, formula: Term<'a>) -> Term<'a> {
        self.context.proofs.substitute(formula, |var| Some(var.args[0]))
    }

    /// Finds the candidates of each name from the clauses that have no other name.
    pub(super) fn narrow_down(&mut self, clauses: &[Known<'a>]) {
        self.candidates.clear();
        if clauses.iter().all(|clause| self.names_in(clause).len() <= FEW_NAMES) {
            return;
        }
        for clause in clauses {
            let [name] = self.names_in(clause)[..] else { continue };
            let readings = self.read(clause, MOST_READINGS);
            if let Some(symbol) = name.signed().1.symbol()
                && (1..MOST_READINGS).contains(&readings.len())
            {
                let places =
                    readings.iter().filter_map(|reading| Some(self.shape(reading.get(&symbol)?.stands_for)));
                self.candidates.insert(symbol, places.collect());
            }
        }
    }

    /// Whether the known literal `name` may amount to `formula`.
    pub(super) fn is_candidate(&self, name: Term<'a>, formula: Term<'a>) -> bool {
        let candidates = name.signed().1.symbol().and_then(|symbol| self.candidates.get(&symbol));
        candidates.is_none_or(|candidates| candidates.contains(&self.shape(self.signed_as(name, formula))))
    }
}

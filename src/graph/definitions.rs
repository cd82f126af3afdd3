//! The definitions that a proof states without a source, and unfolds without citing them.
//!
//! ```text
//! thf(twice_def, definition, twice = ^ [F,X] : (F @ (F @ X))).
//! thf(2, axiom, p @ (twice @ f @ a), file(…)).
//! thf(3, plain, p @ (f @ (f @ a)), inference(…, [], [2])).       rests on twice_def too
//! ```
//!
//! Such a definition is an input like any other, so with a problem it has to be proved from that.

use crate::syntax::ast::{Binary, Expr, ExprKind, Statement};
use rustc_hash::{FxHashMap, FxHashSet};

/// For each symbol, the first line that defines it, and the formula there.
#[derive(Default)]
pub(super) struct Definitions<'f, 's> {
    by_symbol: FxHashMap<&'s str, (usize, &'f Expr<'s>)>,
}

impl<'f, 's> Definitions<'f, 's> {
    /// Adds the line, if it is such a definition.
    pub fn note(&mut self, line: usize, statement: &Statement<'s>, formula: &'f Expr<'s>) {
        if statement.source.is_none()
            && statement.role() == "definition"
            && let Some(symbol) = defined_symbol(formula)
        {
            self.by_symbol.entry(symbol).or_insert((line, formula));
        }
    }

    /// The lines that define the symbols of the formula, and those of their meanings in turn.
    pub fn reached_from(&self, formula: &'f Expr<'s>) -> Vec<usize> {
        let mut lines = Vec::new();
        let mut seen = FxHashSet::default();
        let mut pending = vec![formula];
        while let Some(formula) = pending.pop() {
            for name in formula.names() {
                if let Some(&(line, definition)) = self.by_symbol.get(name)
                    && seen.insert(line)
                {
                    lines.push(line);
                    pending.push(definition);
                }
            }
        }
        lines
    }
}

/// The `f` of `f = t`, or of `! [A: $tType] : (f @ A = t)`.
fn defined_symbol<'s>(mut formula: &Expr<'s>) -> Option<&'s str> {
    while let ExprKind::Quantified(_, _, body) = formula.kind {
        formula = body;
    }
    let ExprKind::Binary(Binary::Equal, [defined, _]) = formula.kind else {
        return None;
    };
    let (name, _sorts) = defined.as_call()?;
    Some(name)
}

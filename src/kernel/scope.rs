//! The hypotheses and the fixed variables around the inference that is being verified.

use super::table::TermTable;
use super::term::Term;
use crate::limits::kernel::LARGEST_RECHECKED_SIZE;
use rustc_hash::FxHashSet;

#[derive(Default)]
pub(super) struct Scope<'a> {
    /// From the outermost to the innermost.
    hypotheses: Vec<Term<'a>>,
    /// How many times each formula is among the hypotheses.
    times_assumed: TermTable<u32>,
    /// No hypothesis has a variable of this number or above.
    var_limit: u32,
    is_fixed: TermTable<bool>,
    /// Large terms that are known to have only fixed variables.
    checked: FxHashSet<Term<'a>>,
}

/// The hypotheses at some point, to which the scope can return.
#[derive(Clone, Copy)]
pub(super) struct Mark {
    hypotheses: usize,
    var_limit: u32,
}

impl<'a> Scope<'a> {
    #[inline]
    pub fn is_assumed(&self, formula: Term<'a>) -> bool {
        self.times_assumed[formula] > 0
    }

    pub fn mark(&self) -> Mark {
        Mark {
            hypotheses: self.hypotheses.len(),
            var_limit: self.var_limit,
        }
    }

    pub fn assume(&mut self, hypothesis: Term<'a>) {
        self.times_assumed[hypothesis] += 1;
        self.hypotheses.push(hypothesis);
        self.var_limit = self.var_limit.max(hypothesis.var_limit);
    }

    /// Drops the hypotheses that have been assumed since `mark`.
    pub fn discharge(&mut self, mark: Mark) {
        for hypothesis in self.hypotheses.drain(mark.hypotheses..) {
            self.times_assumed[hypothesis] -= 1;
        }
        self.var_limit = mark.var_limit;
    }

    /// Fixes `vars` for a proof of `conclusion`, or fixes nothing and gives the first that is not
    /// new.
    pub fn fix(&mut self, vars: &[Term<'a>], conclusion: Term<'a>) -> Result<(), Term<'a>> {
        for (position, &var) in vars.iter().enumerate() {
            if !self.is_new(var, conclusion) {
                self.release(&vars[..position]);
                return Err(var);
            }
            self.is_fixed[var] = true;
        }
        Ok(())
    }

    /// Undoes `fix`.
    pub fn release(&mut self, vars: &[Term<'a>]) {
        for &var in vars {
            self.is_fixed[var] = false;
        }
        self.checked = FxHashSet::default();
    }

    /// The eigenvariable condition: nothing in scope, and not the conclusion, says anything of the
    /// variable.
    fn is_new(&self, var: Term<'a>, conclusion: Term<'a>) -> bool {
        let is_in_hypothesis = var.var_limit <= self.var_limit
            && self
                .hypotheses
                .iter()
                .any(|hypothesis| hypothesis.contains(var));
        var.is_var() && !is_in_hypothesis && !conclusion.contains(var) && !self.is_fixed[var]
    }

    /// Whether all free variables of the term are fixed.
    pub fn covers(&mut self, term: Term<'a>) -> bool {
        if term.var_limit == 0 {
            return true;
        }
        if term.is_var() {
            return self.is_fixed[term];
        }
        let is_large = term.size > LARGEST_RECHECKED_SIZE;
        if is_large && self.checked.contains(&term) {
            return true;
        }
        let is_covered = term.descend(|| term.args.iter().all(|&arg| self.covers(arg)));
        if is_large && is_covered {
            self.checked.insert(term);
        }
        is_covered
    }
}

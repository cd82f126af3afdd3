//! Clauses, kept in the form in which proofs use them.

use super::{Head, Term, Terms};
use rustc_hash::FxHashSet;

/// A clause says that, whatever the variables are, the denials of its literals cannot all hold.
#[derive(Clone, Copy)]
pub(crate) struct Clause<'a> {
    pub vars: &'a [Term<'a>],
    /// The complement of each literal, without repeats.
    pub denials: &'a [Term<'a>],
}

impl<'a> Clause<'a> {
    /// Quantifies the free variables numbered `floor` and above.
    pub fn new(terms: &Terms<'a>, denials: impl IntoIterator<Item = Term<'a>>, floor: u32) -> Self {
        let mut seen = FxHashSet::default();
        let denials: Vec<Term<'a>> = denials.into_iter().filter(|&denial| seen.insert(denial)).collect();
        let mut vars = Term::free_vars(denials.iter().copied());
        vars.retain(|var| var.head >= Head::Var(floor));
        Self { vars: terms.list(&vars), denials: terms.list(&denials) }
    }

    /// `! [vars] : (denial => … => denial => $false)`.
    pub fn statement(self, terms: &Terms<'a>) -> Term<'a> {
        terms.forall(self.vars, terms.chain(Head::Imp, self.denials, terms.falsum()))
    }

    pub fn var_limit(self) -> u32 {
        self.vars.iter().map(|var| var.var_limit).max().unwrap_or(0)
    }
}

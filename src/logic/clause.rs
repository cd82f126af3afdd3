//! Clauses, kept in the form in which proofs use them.

use super::{Head, Term, Terms};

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
        let mut denials: Vec<Term<'a>> = denials.into_iter().collect();
        let mut seen = terms.tally();
        let mut is_new = |term: Term<'a>| std::mem::replace(&mut seen[term], 1) == 0;
        denials.retain(|&denial| is_new(denial));
        let mut vars = Vec::new();
        for denial in &denials {
            denial.visit(&mut |term| {
                let is_own = term.is_var() && term.head >= Head::Var(floor) && is_new(term);
                vars.extend(is_own.then_some(term));
                is_own || term.var_limit > floor && !term.is_var()
            });
        }
        denials.iter().chain(&vars).for_each(|&term| seen[term] = 0);
        Term::sort_vars(&mut vars);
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

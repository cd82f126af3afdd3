//! Clauses, kept in the form in which proofs use them.

use crate::kernel::{Head, Term, Terms};

/// A clause says that, whatever the variables are, the complements of its literals cannot all hold.
/// So `p(X) | ~q` is `! [X] : (~p(X) => q => $false)`, and resolution is application.
#[derive(Clone, Copy)]
pub(crate) struct Clause<'a> {
    pub vars: &'a [Term<'a>],
    /// The complement of each literal, without repeats.
    pub complements: &'a [Term<'a>],
}

impl<'a> Clause<'a> {
    /// Drops repeated complements, and quantifies the free variables numbered `floor` and above.
    pub fn new(
        terms: &Terms<'a>,
        complements: impl IntoIterator<Item = Term<'a>>,
        floor: u32,
    ) -> Self {
        let mut complements: Vec<Term<'a>> = complements.into_iter().collect();
        let mut seen = terms.scratch();
        let mut is_new = |term: Term<'a>| std::mem::replace(&mut seen[term], 1) == 0;
        complements.retain(|&complement| is_new(complement));

        let is_quantified =
            |term: &Term<'a>| matches!(term.head, Head::Var(number) if number >= floor);
        // A Boolean variable can be a complement itself, and has then been seen already.
        let mut vars: Vec<Term<'a>> = complements.iter().copied().filter(is_quantified).collect();
        for complement in &complements {
            complement.visit(&mut |term| {
                if is_quantified(&term) && is_new(term) {
                    vars.push(term);
                    // Its sort may have variables too.
                    return true;
                }
                term.var_limit > floor && !term.is_var()
            });
        }
        for &term in complements.iter().chain(&vars) {
            seen[term] = 0;
        }
        Term::sort_vars(&mut vars);
        Self {
            vars: terms.list(&vars),
            complements: terms.list(&complements),
        }
    }

    /// `! [vars] : (complement => … => complement => $false)`.
    pub fn statement(self, terms: &Terms<'a>) -> Term<'a> {
        terms.forall(
            self.vars,
            terms.chain(Head::Imp, self.complements, terms.falsum()),
        )
    }

    /// The literals joined by `|`, under the quantifiers.
    pub fn disjunction(self, terms: &Terms<'a>) -> Term<'a> {
        let literals: Vec<Term<'a>> = self
            .complements
            .iter()
            .map(|&other| terms.complement(other))
            .collect();
        terms.forall(self.vars, terms.disjunction(&literals))
    }

    /// One more than the greatest number of its variables, or 0.
    pub fn var_limit(self) -> u32 {
        self.vars.iter().map(|var| var.var_limit).max().unwrap_or(0)
    }
}

impl<'a> Terms<'a> {
    /// `[variables] literal | … | literal`.
    pub fn show_clause(&self, clause: Clause<'a>) -> String {
        let literals: Vec<String> = clause
            .complements
            .iter()
            .map(|&complement| self.show(self.complement(complement)).to_string())
            .collect();
        let body = if literals.is_empty() {
            "$false".to_owned()
        } else {
            literals.join(" | ")
        };
        if clause.vars.is_empty() {
            body
        } else {
            format!("[{}] {body}", self.show_vars(clause.vars))
        }
    }
}

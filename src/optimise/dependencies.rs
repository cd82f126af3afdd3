//! The hypotheses and variables that a part of a proof takes from around it. A lemma for the part
//! has to bind them.

use crate::kernel::{Proof, Rule, Term};
use crate::stack::deeper;
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

/// The hypotheses that have become lemmas, each with its citation.
pub(super) type Lemmas<'a> = FxHashMap<Term<'a>, Proof<'a>>;

#[derive(Default)]
pub(super) struct Dependencies<'a> {
    /// The free hypotheses, in the order of their first uses.
    pub hypotheses: IndexSet<Term<'a>, FxBuildHasher>,
    /// Together with the hypotheses, these hold all the variables of the proof.
    terms: Vec<Term<'a>>,
    /// The variables that the proof binds itself.
    fixed: FxHashSet<Term<'a>>,
    /// How often each formula is assumed around the current place of the traversal.
    assumed: FxHashMap<Term<'a>, u32>,
}

impl<'a> Dependencies<'a> {
    pub fn of(proof: Proof<'a>) -> Self {
        let mut dependencies = Self::default();
        dependencies.add(proof, &mut |free, hypothesis| {
            free.insert(hypothesis);
            true
        });
        dependencies
    }

    /// Whether the proof has no free variable, and no free hypothesis other than the `lemmas`.
    pub fn is_closed(proof: Proof<'a>, lemmas: &Lemmas<'a>) -> bool {
        let mut dependencies = Self::default();
        dependencies.add(proof, &mut |_, hypothesis| lemmas.contains_key(&hypothesis))
            && dependencies.vars().is_empty()
    }

    /// The free variables.
    pub fn vars(&self) -> Vec<Term<'a>> {
        let mut vars = Term::free_vars(self.hypotheses.iter().chain(&self.terms).copied());
        vars.retain(|var| !self.fixed.contains(var));
        vars
    }

    /// Goes through the proof, for as long as `on_free` gives true for each use of a free
    /// hypothesis.
    fn add(
        &mut self,
        proof: Proof<'a>,
        on_free: &mut impl FnMut(&mut IndexSet<Term<'a>, FxBuildHasher>, Term<'a>) -> bool,
    ) -> bool {
        let formula = proof.conclusion;
        match proof.rule {
            Rule::Hypothesis => {
                let is_bound = self.assumed.get(&formula).is_some_and(|&count| count > 0);
                return is_bound || on_free(&mut self.hypotheses, formula);
            }
            Rule::Fix(vars) => self.fixed.extend(vars),
            // Their conclusions have no variable that their premises and terms lack.
            Rule::Apply | Rule::Instantiate(_) => {}
            _ => self.add_term(formula),
        }
        for &term in proof.terms() {
            self.add_term(term);
        }
        for hypothesis in proof.assumed() {
            *self.assumed.entry(hypothesis).or_default() += 1;
        }
        let mut premises = proof.premises.iter();
        if !deeper(|| premises.all(|&premise| self.add(premise, on_free))) {
            return false;
        }
        for hypothesis in proof.assumed() {
            *self.assumed.entry(hypothesis).or_default() -= 1;
        }
        true
    }

    fn add_term(&mut self, term: Term<'a>) {
        if term.var_limit > 0 {
            self.terms.push(term);
        }
    }
}

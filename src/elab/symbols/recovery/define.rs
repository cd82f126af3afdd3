//! Turns the meanings that were found into definitions.
//!
//! A name is defined as its subformula. An existential variable gets one choice term, in which each
//! outer existential variable is replaced by its own. If several Skolem symbols stand for one
//! variable, all but one are aliases.

use super::meaning::{Assignment, Place};
use crate::elab::search::{Block, Budget, OccurrenceTree, are_distinct_vars};
use crate::elab::symbols::extension::Extension;
use crate::kernel::{Head, Term};
use crate::limits::symbols::{SCOPE_VARIABLES_PER_UNIT, WITNESS_LOOKUP_WEIGHT};
use crate::stack::deeper;
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// Defines each symbol of the assignment that can be defined. The others leave holes in the steps
/// that need them.
pub(super) fn define_all<'a>(
    extension: &mut Extension<'a>,
    tree: &OccurrenceTree<'a>,
    assignment: &Assignment<'a>,
    budget: Budget<'a>,
) {
    let mut skolems: Vec<(Term<'a>, Term<'a>)> = Vec::new();
    for (&symbol, meaning) in assignment {
        let term = extension.proofs.make(Head::Symbol(symbol), &meaning.params);
        match meaning.place {
            Place::Subformula(occurrence) => {
                extension.symbols.try_define(term, occurrence.formula);
            }
            Place::Variable(var) => skolems.push((var, term)),
        }
    }
    // Outer variables have lower numbers, so their witnesses are defined first.
    skolems.sort_by_key(|&(var, term)| (var.head, term.head));
    let mut skolem_terms: FxHashMap<Term<'a>, Vec<Term<'a>>> = FxHashMap::default();
    for &(var, term) in &skolems {
        skolem_terms.entry(var).or_default().push(term);
    }
    let mut skolemiser = Skolemiser {
        extension,
        tree,
        budget,
        skolem_terms,
        by_formula: FxHashMap::default(),
        by_scope: FxHashMap::default(),
    };
    for (var, term) in budget.limit(skolems) {
        skolemiser.define_skolem(var, term);
    }
}

/// One term for each variable of a block of existential quantifiers.
type BlockWitnesses<'a> = Rc<[Term<'a>]>;

/// Gives each existential variable one witness, which inner ones can then depend on.
struct Skolemiser<'s, 'a> {
    extension: &'s mut Extension<'a>,
    tree: &'s OccurrenceTree<'a>,
    budget: Budget<'a>,
    /// The proof's Skolem terms for each variable, over the tree's variables.
    skolem_terms: FxHashMap<Term<'a>, Vec<Term<'a>>>,
    /// By the first variable of the block, and its formula with the outer witnesses put in.
    by_formula: FxHashMap<(Term<'a>, Term<'a>), BlockWitnesses<'a>>,
    /// By the first variable of the block, and the universal variables in its scope. This spares
    /// building the formula.
    by_scope: FxHashMap<(Term<'a>, Vec<Term<'a>>), BlockWitnesses<'a>>,
}

impl<'a> Skolemiser<'_, 'a> {
    /// Makes the Skolem term the witness of its variable, or else an alias of that.
    fn define_skolem(&mut self, var: Term<'a>, term: Term<'a>) -> Option<()> {
        let symbol = term.symbol()?;
        if !self.extension.symbols.is_fresh(symbol) {
            return None;
        }
        let witness = self.witness(var, term.args)?;
        if witness.head != term.head {
            self.extension.symbols.define_alias(term, witness)?;
        }
        Some(())
    }

    /// The witness of `var`. Each outer variable that is not among the `universals` is taken for an
    /// existential one.
    fn witness(&mut self, var: Term<'a>, universals: &[Term<'a>]) -> Option<Term<'a>> {
        let block = self.tree.block(var)?;
        self.budget
            .charge(WITNESS_LOOKUP_WEIGHT + universals.len() / SCOPE_VARIABLES_PER_UNIT)?;
        let in_scope = universals
            .iter()
            .copied()
            .filter(|outer| outer.head < var.head);
        let key = (block.vars[0], Vec::from_iter(in_scope));
        if !self.by_scope.contains_key(&key) {
            let (_, in_scope) = &key;
            let witnesses = deeper(|| self.block_witnesses(&block, in_scope))?;
            self.by_scope.insert(key.clone(), witnesses);
        }
        let position = block.vars.iter().position(|&other| other == var)?;
        Some(self.by_scope[&key][position])
    }

    /// The witnesses of the block, which are defined now unless its formula has some already.
    fn block_witnesses(
        &mut self,
        block: &Block<'a>,
        universals: &[Term<'a>],
    ) -> Option<BlockWitnesses<'a>> {
        let proofs = self.extension.proofs;
        let mut outer_witnesses: FxHashMap<Term<'a>, Term<'a>> = FxHashMap::default();
        for &var in &block.free {
            if !universals.contains(&var) {
                outer_witnesses.insert(var, self.witness(var, universals)?);
            }
        }
        let skolemised =
            |term: Term<'a>| proofs.substitute(term, |var| outer_witnesses.get(&var).copied());
        let formula = skolemised(block.formula);
        let key = (block.vars[0], formula);
        if let Some(witnesses) = self.by_formula.get(&key) {
            return Some(Rc::clone(witnesses));
        }
        let free = Term::free_vars([formula]);
        let usable = self.usable_skolem_terms(block, &free, skolemised);
        let witnesses = self.define_block(formula, &free, &usable)?;
        self.by_formula.insert(key, Rc::clone(&witnesses));
        Some(witnesses)
    }

    /// For each variable of the block, a Skolem term of the proof that can be its witness, if there
    /// is one. Its arguments must be just the `free` variables of the block's formula, in one order
    /// for the whole block.
    fn usable_skolem_terms(
        &self,
        block: &Block<'a>,
        free: &[Term<'a>],
        skolemised: impl Fn(Term<'a>) -> Term<'a>,
    ) -> Vec<Option<Term<'a>>> {
        let mut first: Option<Term<'a>> = None;
        let mut usable = Vec::new();
        for var in &block.vars {
            let has_right_arguments = |term: Term<'a>| match first {
                Some(first) => term.args == first.args,
                None => are_distinct_vars(term.args) && Term::free_vars([term]) == free,
            };
            let candidates = self.skolem_terms.get(var).into_iter().flatten();
            let found = candidates.map(|&term| skolemised(term)).find(|&term| {
                self.extension.symbols.has_fresh_root(term) && has_right_arguments(term)
            });
            first = first.or(found);
            usable.push(found);
        }
        usable
    }

    /// Defines the `usable` terms as the witnesses of `formula`, and invents those that are
    /// missing.
    fn define_block(
        &mut self,
        formula: Term<'a>,
        free: &[Term<'a>],
        usable: &[Option<Term<'a>>],
    ) -> Option<BlockWitnesses<'a>> {
        match *usable {
            [Some(witness)] => {
                self.extension
                    .symbols
                    .define_as_choice(witness, formula)
                    .ok()?;
                Some(Rc::from([witness]))
            }
            [None] => {
                let witness = self.extension.symbols.invent_witness(formula).ok()?;
                Some(Rc::from([witness]))
            }
            _ => {
                let first = usable.iter().flatten().next();
                let params = first.map_or(free, |witness| witness.args);
                let witnesses = self
                    .extension
                    .choose_block(formula, usable, params, self.budget);
                witnesses.ok().map(Rc::from)
            }
        }
    }
}

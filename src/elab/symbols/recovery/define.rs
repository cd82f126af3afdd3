//! Turns the meanings that were found into definitions.

use super::meaning::{Assignment, Place};
use crate::elab::search::{Block, Budget, OccurrenceTree, are_distinct_vars};
use crate::elab::symbols::extension::Extension;
use crate::kernel::{Head, SymbolId, Term};
use crate::stack::deeper;
use rustc_hash::FxHashMap;
use std::rc::Rc;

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
                _ = extension.symbols.try_define(term, occurrence.formula)
            }
            Place::Variable(var) => skolems.push((var, term)),
        }
    }
    skolems.sort_by_key(|&(var, term)| (var.head, term.head));
    let mut shown: FxHashMap<Term<'a>, Vec<Term<'a>>> = FxHashMap::default();
    skolems
        .iter()
        .for_each(|&(var, term)| shown.entry(var).or_default().push(term));
    let mut chooser = Chooser {
        extension,
        tree,
        budget,
        shown,
        by_formula: FxHashMap::default(),
        by_scope: FxHashMap::default(),
    };
    for (var, term) in budget.limit(skolems) {
        chooser.define_skolem(var, term);
    }
}

/// Gives each existential one witness, which inner ones can then depend on.
struct Chooser<'c, 'a> {
    extension: &'c mut Extension<'a>,
    tree: &'c OccurrenceTree<'a>,
    budget: Budget<'a>,
    /// The Skolem terms that stand for each variable, over the tree's variables.
    shown: FxHashMap<Term<'a>, Vec<Term<'a>>>,
    /// The witnesses of a block, by its first variable and its formula over outer witnesses, or its universals in scope.
    by_formula: FxHashMap<(Term<'a>, Term<'a>), Rc<[Term<'a>]>>,
    by_scope: FxHashMap<(Term<'a>, Vec<Term<'a>>), Rc<[Term<'a>]>>,
}

impl<'a> Chooser<'_, 'a> {
    /// A Skolem term is the witness of its variable, or else an alias of that.
    fn define_skolem(&mut self, var: Term<'a>, term: Term<'a>) -> Option<()> {
        let symbol: SymbolId = term
            .symbol()
            .filter(|&symbol| self.extension.symbols.is_fresh(symbol))?;
        let witness = self.witness(var, term.args)?;
        if witness.head != term.head {
            self.extension.symbols.try_define(term, witness)?;
            self.extension.symbols.aliases.insert(symbol);
        }
        Some(())
    }

    /// The witness of `var`, where the outer variables other than `universals` have theirs.
    fn witness(&mut self, var: Term<'a>, universals: &[Term<'a>]) -> Option<Term<'a>> {
        let block = self.tree.block(var)?;
        self.budget.charge(1 + universals.len() / 4)?;
        let scope = (
            block.vars[0],
            universals
                .iter()
                .copied()
                .filter(|outer| outer.head < var.head)
                .collect(),
        );
        if !self.by_scope.contains_key(&scope) {
            let witnesses = deeper(|| self.witnesses(&block, &scope.1))?;
            self.by_scope.insert(scope.clone(), witnesses);
        }
        Some(self.by_scope[&scope][block.vars.iter().position(|&other| other == var)?])
    }

    fn witnesses(&mut self, block: &Block<'a>, universals: &[Term<'a>]) -> Option<Rc<[Term<'a>]>> {
        let proofs = self.extension.proofs;
        let mut values: FxHashMap<Term<'a>, Term<'a>> = FxHashMap::default();
        for &var in block.free.iter().filter(|var| !universals.contains(var)) {
            values.insert(var, self.witness(var, universals)?);
        }
        let put = |term: Term<'a>| proofs.substitute(term, |var| values.get(&var).copied());
        let formula = put(block.formula);
        if let Some(witnesses) = self.by_formula.get(&(block.vars[0], formula)) {
            return Some(Rc::clone(witnesses));
        }
        // The proof's own term will do if it has just the variables that matter, in one order for the whole block.
        let (free, symbols) = (Term::free_vars([formula]), &mut self.extension.symbols);
        let mut params: Option<&[Term<'a>]> = None;
        let own = block.vars.iter().map(|var| {
            let mut terms = self.shown.get(var)?.iter().map(|&term| put(term));
            let own = terms.find(|&term| {
                term.symbol().is_some_and(|symbol| symbols.is_fresh(symbol))
                    && are_distinct_vars(term.args)
                    && params.map_or_else(
                        || Term::free_vars([term]) == free,
                        |params| params == term.args,
                    )
            })?;
            params = Some(own.args);
            Some(own)
        });
        let witnesses: Rc<[Term<'a>]> = match own.collect::<Vec<_>>()[..] {
            [Some(own)] => [symbols.define_witness(own, formula).map(|()| own)?].into(),
            [None] => [symbols.unnamed_witness(formula)?].into(),
            ref own => self
                .extension
                .choose_block(formula, own, params.unwrap_or(&free), self.budget)
                .ok()?
                .into(),
        };
        self.by_formula
            .insert((block.vars[0], formula), Rc::clone(&witnesses));
        Some(witnesses)
    }
}

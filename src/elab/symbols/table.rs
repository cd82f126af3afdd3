//! The meanings that introduced symbols have been given so far.

use super::undefinable::{Obstacle, Undefinable};
use crate::dialect::symbols::is_subterm_relation;
use crate::elab::search::{Budget, applies_to_distinct_vars};
use crate::kernel::{Definitions, Head, Interpretation, Proof, Symbol, SymbolId, Term, Terms};
use crate::logic::{Application, Clause};
use crate::stack::deeper;
use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

/// The definitions, and what methods need to know of how each was made.
pub(crate) struct Symbols<'a> {
    terms: &'a Terms<'a>,
    pub definitions: Definitions<'a>,
    /// The symbols that can no longer be defined, because an input or a definition mentions them.
    used: IndexSet<SymbolId, FxBuildHasher>,
    /// The AVATAR splits.
    pub splits: IndexSet<SymbolId, FxBuildHasher>,
    /// The clause that each split names, by the statement that the split is defined as.
    pub components: FxHashMap<Term<'a>, Clause<'a>>,
    /// Symbols that are defined as another, since both stand for the same variable, `$let` or atom.
    pub aliases: IndexSet<SymbolId, FxBuildHasher>,
    /// For each Skolem symbol that was defined with a whole block of quantifiers, the lemma that
    /// the block's formula implies its instance at the witnesses.
    pub block_lemmas: IndexMap<SymbolId, Proof<'a>, FxBuildHasher>,
    /// The symbols invented for existentials that the proof does not name, by their closed formula.
    invented_witnesses: FxHashMap<Term<'a>, SymbolId>,
    /// The relation of being a subterm, for each datatype that has needed one.
    subterm_relations: FxHashMap<Head, SymbolId>,
}

/// The lengths of the lists that a failed search must cut back.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Mark {
    definitions: usize,
    used: usize,
    aliases: usize,
    block_lemmas: usize,
}

impl<'a> Symbols<'a> {
    /// A table without definitions, in which the `input_symbols` can never get one.
    pub(super) fn new(terms: &'a Terms<'a>, input_symbols: FxHashSet<SymbolId>) -> Self {
        Self {
            terms,
            definitions: Definitions::default(),
            used: input_symbols.into_iter().collect(),
            splits: IndexSet::default(),
            components: FxHashMap::default(),
            aliases: IndexSet::default(),
            block_lemmas: IndexMap::default(),
            invented_witnesses: FxHashMap::default(),
            subterm_relations: FxHashMap::default(),
        }
    }

    pub(super) fn mark(&self) -> Mark {
        Mark {
            definitions: self.definitions.bodies.len(),
            used: self.used.len(),
            aliases: self.aliases.len(),
            block_lemmas: self.block_lemmas.len(),
        }
    }

    /// Forgets the definitions since the mark, so that their symbols are fresh again.
    pub(super) fn roll_back(&mut self, mark: Mark) {
        self.definitions.bodies.truncate(mark.definitions);
        self.used.truncate(mark.used);
        self.aliases.truncate(mark.aliases);
        self.block_lemmas.truncate(mark.block_lemmas);
    }

    /// Whether the symbol can still be given a meaning.
    pub fn is_fresh(&self, symbol: SymbolId) -> bool {
        !self.used.contains(&symbol)
            && !self.definitions.contains(symbol)
            && !self.terms.symbol(symbol).is_interpreted()
    }

    /// Whether the term has a fresh symbol at its root.
    pub(super) fn has_fresh_root(&self, term: Term<'a>) -> bool {
        term.symbol().is_some_and(|symbol| self.is_fresh(symbol))
    }

    /// Whether the symbol is defined as a choice term, possibly under some λs.
    pub fn is_choice(&self, symbol: SymbolId) -> bool {
        let body = self.definitions.bodies.get(&symbol);
        body.is_some_and(|body| body.tail(Head::Lambda).head == Head::Choice)
    }

    /// The term with the symbol that it applies replaced by its meaning. A λ of the meaning takes
    /// its argument at once.
    pub fn unfold(&self, term: Term<'a>) -> Option<Term<'a>> {
        let terms = self.terms;
        let mut unfolded = self.definitions.unfold(terms, term.function())?;
        let applications: Vec<Application<'a>> = term
            .spine(Head::Apply)
            .filter_map(Term::as_application)
            .collect();
        for Application {
            arrow, argument, ..
        } in applications.into_iter().rev()
        {
            unfolded = match unfolded.head {
                Head::Lambda => terms.instantiate(unfolded.body(), &[argument]),
                _ => terms.make(Head::Apply, &[arrow, unfolded, argument]),
            };
        }
        Some(unfolded)
    }

    /// The formula with the `names` replaced by what they name. Choices stay as they are.
    pub fn unfold_all(
        &self,
        names: &FxHashSet<SymbolId>,
        formula: Term<'a>,
        budget: Budget<'a>,
    ) -> Term<'a> {
        if names.is_empty() {
            return formula;
        }
        self.terms.rebuild(formula, |term, _| {
            let symbol = term.function().symbol()?;
            if !names.contains(&symbol) || self.is_choice(symbol) || budget.is_spent() {
                return None;
            }
            let unfolded = self.unfold(term)?;
            Some(deeper(|| self.unfold_all(names, unfolded, budget)))
        })
    }

    /// The literal with its predicate unfolded, if that is one of `names`.
    pub fn unfold_literal(
        &self,
        names: &FxHashSet<SymbolId>,
        literal: Term<'a>,
    ) -> Option<Term<'a>> {
        let atom = literal.atom();
        if !names.contains(&atom.symbol()?) {
            return None;
        }
        let meaning = self.unfold(atom)?;
        if literal.is_positive() {
            Some(meaning)
        } else {
            Some(self.terms.not(meaning))
        }
    }

    /// The existential formula that `term` is defined to be a witness of.
    pub fn witnessed(&self, term: Term<'a>) -> Option<Term<'a>> {
        if !self.is_choice(term.function().symbol()?) {
            return None;
        }
        let choice = self.unfold(term)?.as_binder(Head::Choice)?;
        Some(self.terms.make(Head::Exists, &[choice.sort, choice.body]))
    }

    /// Gives `head`, which is `symbol` applied to variables, the meaning `body`, if that is a
    /// conservative definition.
    pub fn define(
        &mut self,
        symbol: SymbolId,
        head: Term<'a>,
        body: Term<'a>,
    ) -> Result<(), Undefinable> {
        let terms = self.terms;
        if !self.is_fresh(symbol) {
            return self.refuse(symbol, Obstacle::NotFresh);
        }
        if !applies_to_distinct_vars(head) {
            return self.refuse(symbol, Obstacle::ArgumentsNotVariables);
        }

        // In `f(A) @ X`, `A` is a parameter of the definition, and `X` is bound by a λ in its body.
        let params = head.function().args;
        let curried = head.arguments();
        let body = if curried.is_empty() {
            body
        } else {
            terms.lambda(&curried, body)
        };
        let result_sort = terms.sort_of(body);
        let (param_sorts, body) = terms.abstracted(params, body);
        if body.var_limit > 0 {
            return self.refuse(symbol, Obstacle::NotClosed);
        }
        let declared = terms.symbol(symbol);
        if param_sorts != declared.params
            || result_sort != terms.instantiate(declared.result, params)
        {
            return self.refuse(symbol, Obstacle::OtherSorts);
        }
        let mut mentioned = FxHashSet::default();
        terms.collect_symbols(std::iter::once(body).chain(param_sorts), &mut mentioned);
        if mentioned.contains(&symbol) {
            return self.refuse(symbol, Obstacle::Circular);
        }

        // A later definition of one of these could close a cycle.
        let undefined = mentioned
            .into_iter()
            .filter(|&other| !self.definitions.contains(other));
        self.used.extend(undefined);
        self.definitions.bodies.insert(symbol, body);
        Ok(())
    }

    fn refuse(&self, symbol: SymbolId, obstacle: Obstacle) -> Result<(), Undefinable> {
        let name = self.terms.symbol(symbol).name.clone();
        Err(Undefinable { name, obstacle })
    }

    /// Defines the symbol at the root of `term`, for a search that goes on if it cannot.
    pub fn try_define(&mut self, term: Term<'a>, body: Term<'a>) -> Option<()> {
        self.define(term.function().symbol()?, term, body).ok()
    }

    /// Defines the symbol at the root of `term` as another.
    pub(super) fn define_alias(&mut self, term: Term<'a>, other: Term<'a>) -> Option<()> {
        self.try_define(term, other)?;
        self.aliases.insert(term.symbol()?);
        Some(())
    }

    /// The literal, with each alias replaced by what it is defined as.
    pub fn without_aliases(&self, literal: Term<'a>) -> Term<'a> {
        self.terms.rebuild(literal, |term, _| {
            if !self.aliases.contains(&term.symbol()?) {
                return None;
            }
            let unfolded = self.unfold(term)?;
            Some(deeper(|| self.without_aliases(unfolded)))
        })
    }

    /// Defines `witness` as the choice for `existential`, unless it is that already.
    pub fn define_as_choice(
        &mut self,
        witness: Term<'a>,
        existential: Term<'a>,
    ) -> Result<(), Undefinable> {
        if self.witnessed(witness) == Some(existential) {
            return Ok(());
        }
        let sort = self.terms.sort_of(witness);
        let Some(symbol) = witness.function().symbol() else {
            return Err(Undefinable {
                name: "a witness".to_owned(),
                obstacle: Obstacle::NotASymbol,
            });
        };
        if sort != existential.bound_sort() {
            return self.refuse(symbol, Obstacle::OtherSorts);
        }
        let choice = self.terms.make(Head::Choice, existential.args);
        self.define(symbol, witness, choice)
    }

    /// A witness of `existential`, for a variable whose Skolem symbol the proof never shows.
    pub fn invent_witness(&mut self, existential: Term<'a>) -> Result<Term<'a>, Undefinable> {
        let vars = Term::free_vars([existential]);
        let closed = self.terms.forall(&vars, existential);
        let symbol = match self.invented_witnesses.get(&closed) {
            Some(&symbol) => symbol,
            None => {
                let (symbol, _) = self.invent_symbol("witness", &vars, existential.bound_sort());
                self.invented_witnesses.insert(closed, symbol);
                symbol
            }
        };
        let witness = self.terms.make(Head::Symbol(symbol), &vars);
        self.define_as_choice(witness, existential)?;
        Ok(witness)
    }

    /// The symbol for the subterm relation of a datatype: Vampire's if the proof has it, or else a
    /// new one. `vars` are its arguments, which are the datatype's sort variables and two of its
    /// values.
    pub fn subterm_relation(&mut self, vars: &[Term<'a>]) -> Option<SymbolId> {
        let terms = self.terms;
        let datatype = vars.last()?.var_sort().head;
        if let Some(&relation) = self.subterm_relations.get(&datatype) {
            return Some(relation);
        }
        let (param_sorts, _) = terms.abstracted(vars, terms.falsum());
        let vampires = terms.symbol_ids().find(|&id| {
            let symbol = terms.symbol(id);
            self.is_fresh(id) && is_subterm_relation(&symbol.name) && symbol.params == param_sorts
        });
        let relation = vampires.unwrap_or_else(|| {
            let (symbol, _) = self.invent_symbol("subterm", vars, terms.constant(Head::Prop));
            symbol
        });
        self.subterm_relations.insert(datatype, relation);
        Some(relation)
    }

    /// A new symbol with a result of the given sort, applied to `vars`. It has no meaning yet.
    pub fn invent(&self, stem: &str, vars: &[Term<'a>], sort: Term<'a>) -> Term<'a> {
        let (_, application) = self.invent_symbol(stem, vars, sort);
        application
    }

    /// As `invent`, but also gives the symbol itself.
    pub(super) fn invent_symbol(
        &self,
        stem: &str,
        vars: &[Term<'a>],
        sort: Term<'a>,
    ) -> (SymbolId, Term<'a>) {
        let (params, result) = self.terms.abstracted(vars, sort);
        let symbol = self.terms.declare(Symbol {
            name: format!("{stem}{}", self.terms.symbol_count()),
            params,
            result,
            interpretation: Interpretation::Free,
        });
        (symbol, self.terms.make(Head::Symbol(symbol), vars))
    }
}

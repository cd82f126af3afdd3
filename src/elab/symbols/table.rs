//! The meanings that introduced symbols have been given so far.

use super::undefinable::{Obstacle, Undefinable};
use crate::dialect::symbols::is_subterm_relation;
use crate::elab::search::{Budget, applies_to_distinct_vars};
use crate::kernel::{Definitions, Head, Interpretation, Proof, Symbol, SymbolId, Term, Terms};
use crate::logic::Clause;
use crate::stack::deeper;
use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

pub(crate) struct Symbols<'a> {
    terms: &'a Terms<'a>,
    pub definitions: Definitions<'a>,
    /// Those that can no longer be defined, because an input or a definition mentions them.
    used: IndexSet<SymbolId, FxBuildHasher>,
    /// The AVATAR splits, and the clause behind the body of each.
    pub splits: IndexSet<SymbolId, FxBuildHasher>,
    pub components: FxHashMap<Term<'a>, Clause<'a>>,
    /// Skolem symbols that are defined as another, since both stand for the same variable.
    pub aliases: IndexSet<SymbolId, FxBuildHasher>,
    /// For each symbol that was chosen with a whole block, the lemma that says what the block's witnesses satisfy.
    pub block_lemmas: IndexMap<SymbolId, Proof<'a>, FxBuildHasher>,
    /// The symbols made up for existentials that the proof does not name, by their closed formula.
    unnamed_witnesses: FxHashMap<Term<'a>, SymbolId>,
    /// The relation of being a subterm, for each datatype that has needed one.
    subterm_relations: FxHashMap<Head, SymbolId>,
}

pub(super) type Mark = [usize; 4];

impl<'a> Symbols<'a> {
    pub(super) fn new(terms: &'a Terms<'a>, input_symbols: FxHashSet<SymbolId>) -> Self {
        let (definitions, splits, components, aliases, block_lemmas, unnamed_witnesses) =
            Default::default();
        let used = input_symbols.into_iter().collect();
        Self {
            terms,
            definitions,
            used,
            splits,
            components,
            aliases,
            block_lemmas,
            unnamed_witnesses,
            subterm_relations: FxHashMap::default(),
        }
    }

    pub(super) fn mark(&self) -> Mark {
        [
            self.definitions.bodies.len(),
            self.used.len(),
            self.aliases.len(),
            self.block_lemmas.len(),
        ]
    }

    pub(super) fn roll_back(&mut self, [definitions, used, aliases, block_lemmas]: Mark) {
        self.definitions.bodies.truncate(definitions);
        self.used.truncate(used);
        self.aliases.truncate(aliases);
        self.block_lemmas.truncate(block_lemmas);
    }

    /// Whether the symbol can still be given a meaning.
    pub fn is_fresh(&self, symbol: SymbolId) -> bool {
        !self.used.contains(&symbol)
            && !self.definitions.contains(symbol)
            && !self.terms.symbol(symbol).is_interpreted()
    }

    pub fn is_choice(&self, symbol: SymbolId) -> bool {
        self.definitions
            .bodies
            .get(&symbol)
            .is_some_and(|body| body.tail(Head::Lambda).head == Head::Choice)
    }

    /// The term with the symbol that it applies replaced by its meaning.
    pub fn unfold(&self, term: Term<'a>) -> Option<Term<'a>> {
        let (terms, meaning) = (
            self.terms,
            self.definitions.unfold(self.terms, term.function())?,
        );
        let applications: Vec<Term<'a>> = term
            .spine(Head::Apply)
            .filter(|part| part.head == Head::Apply)
            .collect();
        Some(
            applications
                .iter()
                .rfold(meaning, |function, application| match function.head {
                    Head::Lambda => terms.instantiate(function.args[1], &application.args[2..]),
                    _ => terms.make(
                        Head::Apply,
                        &[application.args[0], function, application.args[2]],
                    ),
                }),
        )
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
            term.function().symbol().filter(|&symbol| {
                names.contains(&symbol) && !self.is_choice(symbol) && !budget.is_spent()
            })?;
            self.unfold(term)
                .map(|unfolded| deeper(|| self.unfold_all(names, unfolded, budget)))
        })
    }

    /// The literal with its predicate unfolded, if that is one of `names`.
    pub fn unfold_literal(
        &self,
        names: &FxHashSet<SymbolId>,
        literal: Term<'a>,
    ) -> Option<Term<'a>> {
        let (positive, atom) = literal.signed();
        atom.symbol().filter(|symbol| names.contains(symbol))?;
        self.unfold(atom).map(|meaning| {
            if positive {
                meaning
            } else {
                self.terms.not(meaning)
            }
        })
    }

    /// The existential formula that `term` is defined to be a witness of.
    pub fn witnessed(&self, term: Term<'a>) -> Option<Term<'a>> {
        term.function()
            .symbol()
            .filter(|&symbol| self.is_choice(symbol))?;
        self.unfold(term)
            .filter(|choice| choice.head == Head::Choice)
            .map(|choice| self.terms.make(Head::Exists, choice.args))
    }

    /// Gives `head`, which is `symbol` applied to variables, the meaning `body`, if that is fresh, closed, of its
    /// sort and not circular.
    pub fn define(
        &mut self,
        symbol: SymbolId,
        head: Term<'a>,
        body: Term<'a>,
    ) -> Result<(), Undefinable> {
        let (terms, declared) = (self.terms, self.terms.symbol(symbol));
        let (name, params, curried) = (&declared.name, head.function().args, head.arguments());
        let refuse = |obstacle| {
            Err(Undefinable {
                name: name.clone(),
                obstacle,
            })
        };
        if !self.is_fresh(symbol) {
            return refuse(Obstacle::NotFresh);
        }
        if !applies_to_distinct_vars(head) {
            return refuse(Obstacle::ArgumentsNotVariables);
        }
        let body = if curried.is_empty() {
            body
        } else {
            terms.lambda(&curried, body)
        };
        let (sort, (sorts, body)) = (terms.sort_of(body), terms.abstracted(params, body));
        if body.var_limit > 0 {
            return refuse(Obstacle::NotClosed);
        }
        if sorts != declared.params || sort != terms.instantiate(declared.result, params) {
            return refuse(Obstacle::OtherSorts);
        }
        let mut mentioned = FxHashSet::default();
        terms.collect_symbols([body].iter().chain(&sorts).copied(), &mut mentioned);
        if mentioned.contains(&symbol) {
            return refuse(Obstacle::Circular);
        }
        self.used.extend(
            mentioned
                .into_iter()
                .filter(|&other| !self.definitions.contains(other)),
        );
        self.definitions.bodies.insert(symbol, body);
        Ok(())
    }

    /// Defines the symbol at the root of `term`, for a search that goes on if it cannot.
    pub fn try_define(&mut self, term: Term<'a>, body: Term<'a>) -> Option<()> {
        self.define(term.function().symbol()?, term, body).ok()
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
        let has_its_sort = self.terms.sort_of(witness) == existential.bound_sort();
        let Some(symbol) = witness.function().symbol() else {
            return Err(Undefinable {
                name: "a witness".to_owned(),
                obstacle: Obstacle::NotASymbol,
            });
        };
        if !has_its_sort {
            return Err(Undefinable {
                name: self.terms.symbol(symbol).name.clone(),
                obstacle: Obstacle::OtherSorts,
            });
        }
        self.define(
            symbol,
            witness,
            self.terms.make(Head::Choice, existential.args),
        )
    }

    /// `define_as_choice`, without the reason for a failure.
    pub fn define_witness(&mut self, witness: Term<'a>, existential: Term<'a>) -> Option<()> {
        self.define_as_choice(witness, existential).ok()
    }

    /// A witness of `existential`, for a variable whose Skolem symbol the proof never shows.
    pub fn invent_witness(&mut self, existential: Term<'a>) -> Result<Term<'a>, Undefinable> {
        let vars = Term::free_vars([existential]);
        let general = self.terms.forall(&vars, existential);
        if !self.unnamed_witnesses.contains_key(&general) {
            let invented = self.invent("witness", &vars, existential.bound_sort());
            self.unnamed_witnesses
                .insert(general, invented.symbol().expect("it applies a new symbol"));
        }
        let witness = self
            .terms
            .make(Head::Symbol(self.unnamed_witnesses[&general]), &vars);
        self.define_as_choice(witness, existential)?;
        Ok(witness)
    }

    /// `invent_witness`, without the reason for a failure.
    pub fn unnamed_witness(&mut self, existential: Term<'a>) -> Option<Term<'a>> {
        self.invent_witness(existential).ok()
    }

    /// The predicate on `vars`, which are sorts and two values of a datatype, that is to say that one is a subterm of
    /// the other. It is Vampire's, if the proof has that.
    pub fn subterm_relation(&mut self, vars: &[Term<'a>]) -> Option<SymbolId> {
        let (terms, sort) = (self.terms, vars.last()?.args[0].head);
        let relation = self.subterm_relations.get(&sort).copied().or_else(|| {
            let params = terms.abstracted(vars, terms.falsum()).0;
            let is_vampires = |&id: &SymbolId| {
                self.is_fresh(id)
                    && is_subterm_relation(&terms.symbol(id).name)
                    && terms.symbol(id).params == params
            };
            (0..terms.symbol_count() as u32)
                .map(SymbolId)
                .find(is_vampires)
                .or_else(|| {
                    self.invent("subterm", vars, terms.constant(Head::Prop))
                        .symbol()
                })
        })?;
        Some(*self.subterm_relations.entry(sort).or_insert(relation))
    }

    /// A new symbol with a result of the given sort, applied to `vars`. It has no meaning yet.
    pub fn invent(&self, stem: &str, vars: &[Term<'a>], sort: Term<'a>) -> Term<'a> {
        let (params, result) = self.terms.abstracted(vars, sort);
        let name = format!("{stem}{}", self.terms.symbol_count());
        let symbol = self.terms.declare(Symbol {
            name,
            params,
            result,
            interpretation: Interpretation::Free,
        });
        self.terms.make(Head::Symbol(symbol), vars)
    }
}

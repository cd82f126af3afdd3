//! What every proof method works with: the program so far, new variables, and a budget.

use super::ir::{Fact, FactId, Justification, Program, Proof, Proofs, tidy};
use super::tableau::cost_of_blocks;
use crate::logic::{Clause, Head, Symbol, SymbolId, Term};
use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

/// A proved formula that a step may use.
#[derive(Clone, Copy)]
pub(super) struct Premise<'a> {
    pub proof: Proof<'a>,
    /// Present if the formula is the statement of this clause.
    pub clause: Option<Clause<'a>>,
}

/// One step to prove.
pub(super) struct Goal<'a> {
    pub statement: Term<'a>,
    pub clause: Option<Clause<'a>>,
    pub premises: Vec<Premise<'a>>,
    /// The symbols whose definitions the step may rest on.
    pub unfoldable: FxHashSet<SymbolId>,
    /// The symbols of the conclusion that are in no input and in no premise other than a choice axiom.
    pub newcomers: Vec<SymbolId>,
}

/// A state of the program that a failed search can go back to.
#[derive(Clone, Copy)]
pub(super) struct Mark {
    pub facts: usize,
    pub definitions: usize,
    taken: usize,
}

pub(super) struct Context<'a> {
    pub proofs: &'a Proofs<'a>,
    pub program: Program<'a>,
    /// The name of the step being proved.
    pub step: &'a str,
    /// The AVATAR splits so far.
    pub splits: IndexSet<SymbolId, FxBuildHasher>,
    /// The clause behind each definition of a split.
    pub components: FxHashMap<Term<'a>, Clause<'a>>,
    /// Why the step failed, if a method can tell.
    pub complaint: Option<String>,
    pub next_var: u32,
    /// The amount of work at which the current search gives up.
    pub deadline: u64,
    /// Symbols that can no longer be defined, because an input or a definition mentions them.
    taken: IndexSet<SymbolId, FxBuildHasher>,
    /// Logical truths already proved, by statement.
    truths: IndexMap<Term<'a>, FactId, FxBuildHasher>,
    /// The symbols made up for existentials that Vampire did not name, by their closed formula.
    witnesses: FxHashMap<Term<'a>, SymbolId>,
    /// For each symbol that was chosen with a whole block, the lemma that says what the block's witnesses satisfy.
    pub chosen_together: IndexMap<SymbolId, FactId, FxBuildHasher>,
}

impl<'a> Context<'a> {
    pub fn new(proofs: &'a Proofs<'a>, input_symbols: FxHashSet<SymbolId>) -> Self {
        let (program, splits, components, truths, witnesses, chosen_together) = Default::default();
        Self {
            proofs,
            program,
            step: "",
            splits,
            components,
            complaint: None,
            next_var: 0,
            deadline: 0,
            taken: input_symbols.into_iter().collect(),
            truths,
            witnesses,
            chosen_together,
        }
    }

    pub fn out_of_budget(&self) -> bool {
        self.proofs.spend(1);
        self.proofs.work() > self.deadline
    }

    pub fn can_afford(&self, hypothesis: Term<'a>) -> bool {
        self.proofs.spend(cost_of_blocks(hypothesis.signed().1));
        !self.out_of_budget()
    }

    pub fn fresh_var(&mut self, sort: Term<'a>) -> Term<'a> {
        self.next_var += 1;
        self.proofs.var(self.next_var - 1, sort)
    }

    /// A new variable for each quantifier at the top of `quantified`.
    pub fn fresh_vars(&mut self, quantified: Term<'a>) -> Vec<Term<'a>> {
        self.proofs.values_for(quantified, |_, sort| self.fresh_var(sort))
    }

    pub fn renamed(&mut self, clause: Clause<'a>) -> Clause<'a> {
        let proofs = self.proofs;
        let mut images: FxHashMap<Term<'a>, Term<'a>> = FxHashMap::default();
        for &var in clause.vars {
            let sort = proofs.substitute(var.args[0], |var| images.get(&var).copied());
            images.insert(var, self.fresh_var(sort));
        }
        let rename = |terms: &[Term<'a>]| {
            proofs.list(
                &terms
                    .iter()
                    .map(|&term| proofs.substitute(term, |var| images.get(&var).copied()))
                    .collect::<Vec<_>>(),
            )
        };
        Clause { vars: rename(clause.vars), denials: rename(clause.denials) }
    }

    pub fn mark(&self) -> Mark {
        Mark {
            facts: self.program.facts.len(),
            definitions: self.program.definitions.len(),
            taken: self.taken.len(),
        }
    }

    pub fn roll_back(&mut self, mark: Mark) {
        self.program.facts.truncate(mark.facts);
        self.program.definitions.truncate(mark.definitions);
        self.taken.truncate(mark.taken);
        while self.truths.last().is_some_and(|(_, fact)| fact.0 >= mark.facts) {
            self.truths.pop();
        }
        while self.chosen_together.last().is_some_and(|(_, fact)| fact.0 >= mark.facts) {
            self.chosen_together.pop();
        }
    }

    /// Makes a closed proof a fact of its own, and cites it.
    pub fn lemma(&mut self, proof: Proof<'a>) -> Proof<'a> {
        let justification = Justification::Proof(tidy(self.proofs, proof));
        let fact = self.program.add(Fact {
            step: self.step,
            auxiliary: true,
            statement: proof.conclusion,
            justification,
        });
        self.program.cite(self.proofs, fact)
    }

    /// Cites the lemma that states `formula` for all its `vars`, proving it first if that is new.
    /// The proof must rest on no premise. Gives the instance at `value` of each variable.
    pub fn truth(
        &mut self,
        vars: &[Term<'a>],
        formula: Term<'a>,
        prove: impl FnOnce(&mut Self) -> Proof<'a>,
        value: impl FnMut(Term<'a>) -> Term<'a>,
    ) -> Proof<'a> {
        let statement = self.proofs.forall(vars, formula);
        if !self.truths.contains_key(&statement) {
            let proof = prove(self);
            self.lemma(self.proofs.fix(vars, proof, statement));
            self.truths.insert(statement, FactId(self.program.facts.len() - 1));
        }
        let values: Vec<Term<'a>> = vars.iter().copied().map(value).collect();
        self.proofs.specialise(self.program.cite(self.proofs, self.truths[&statement]), &values)
    }

    /// Whether the symbol can still be given a meaning.
    pub fn is_open(&self, symbol: SymbolId) -> bool {
        !self.taken.contains(&symbol)
            && !self.program.definitions.contains_key(&symbol)
            && !self.proofs.symbol(symbol).interpreted
    }

    /// The existential formula that `term` is defined to be a witness of.
    pub fn witnessed(&self, term: Term<'a>) -> Option<Term<'a>> {
        self.program.definitions.get(&term.symbol()?).filter(|body| body.head == Head::Choice)?;
        Some(self.proofs.make(Head::Exists, self.program.unfold(self.proofs, term)?.args))
    }

    /// Gives `symbol(params…)` the meaning `body`, if that is fresh, closed and not circular.
    pub fn define(&mut self, symbol: SymbolId, params: &[Term<'a>], body: Term<'a>) -> Result<(), String> {
        let declared = self.proofs.symbol(symbol);
        let name = &declared.name;
        if !self.is_open(symbol) {
            return Err(format!("{name} is not fresh: it already has a meaning"));
        }
        if !are_distinct_vars(params) {
            return Err(format!("the arguments of {name} are not distinct variables"));
        }
        let (sorts, body) = self.proofs.abstracted(params, body);
        if body.var_limit > 0 {
            return Err(format!(
                "the meaning of {name} is not closed: it depends on a variable that is not among its arguments"
            ));
        }
        if sorts != declared.params {
            return Err(format!("the arguments of {name} do not have its declared sorts"));
        }
        let mut mentioned = FxHashSet::default();
        self.proofs.collect_symbols([body].iter().chain(&sorts).copied(), &mut mentioned);
        if mentioned.contains(&symbol) {
            return Err(format!("the definition of {name} is circular"));
        }
        self.taken
            .extend(mentioned.into_iter().filter(|other| !self.program.definitions.contains_key(other)));
        self.program.definitions.insert(symbol, body);
        Ok(())
    }

    /// Defines `symbol(params…)` as a witness of `existential`.
    pub fn define_witness(
        &mut self,
        symbol: SymbolId,
        params: &[Term<'a>],
        existential: Term<'a>,
    ) -> Result<(), String> {
        self.define(symbol, params, self.proofs.make(Head::Choice, existential.args))
    }

    /// A witness of `existential`, for a variable whose Skolem symbol the proof never shows.
    pub fn unnamed_witness(&mut self, existential: Term<'a>) -> Option<Term<'a>> {
        let proofs = self.proofs;
        let vars = Term::free_vars([existential]);
        let general = proofs.forall(&vars, existential);
        if !self.witnesses.contains_key(&general) {
            self.witnesses.insert(general, self.invent("witness", &vars, existential.args[0]).symbol()?);
        }
        let symbol = self.witnesses[&general];
        if !self.program.definitions.contains_key(&symbol) {
            self.define_witness(symbol, &vars, existential).ok()?;
        }
        Some(proofs.make(Head::Symbol(symbol), &vars))
    }

    /// A new symbol with a result of the given sort, applied to `vars`. It has no meaning yet.
    pub fn invent(&self, stem: &str, vars: &[Term<'a>], sort: Term<'a>) -> Term<'a> {
        let (params, result) = self.proofs.abstracted(vars, sort);
        let name = format!("{stem}{}", self.proofs.symbol_count());
        let symbol = self.proofs.declare(Symbol { name, params, result, interpreted: false });
        self.proofs.make(Head::Symbol(symbol), vars)
    }

    /// The literal with its predicate unfolded, if the goal may do that.
    pub fn unfold_literal(&self, goal: &Goal<'a>, literal: Term<'a>) -> Option<Term<'a>> {
        let (positive, atom) = literal.signed();
        atom.symbol().filter(|symbol| goal.unfoldable.contains(symbol))?;
        let meaning = self.program.unfold(self.proofs, atom)?;
        Some(if positive { meaning } else { self.proofs.not(meaning) })
    }
}

pub(super) fn are_distinct_vars(terms: &[Term<'_>]) -> bool {
    let mut seen = FxHashSet::default();
    terms.iter().all(|&term| term.is_var() && seen.insert(term))
}

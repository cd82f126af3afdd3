//! The steps of a proof, typed, and the edges from parents to children.

use crate::diagnostic::{Diagnostic, Error, Span};
use crate::kernel::{BuiltInSort, Clause, Input, Logic, SymbolId, Term, Terms, Vocabulary};
use crate::problem::Problem;
use petgraph::Direction;
use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::FxHashSet;
use std::rc::Rc;

pub(crate) type StepId = NodeIndex;

pub(crate) struct Graph<'a> {
    /// An edge leads from a parent to its child. Parents are numbered before their children.
    pub steps: DiGraph<Step<'a>, ()>,
    /// The step that concludes falsum.
    pub refutation: StepId,
    /// Whether it has a `$match`, or Vampire's mark on a defined function, that only the problem can explain.
    pub needs_problem: bool,
    /// The symbols that the proof declares, and the logic that it is written in.
    pub(super) declared: Vec<SymbolId>,
    pub(super) logic: Logic,
}

pub(crate) struct Step<'a> {
    pub name: String,
    /// The same rule has the same name in every version of Vampire.
    pub rule: String,
    pub kind: RuleKind,
    pub origin: Origin,
    /// As printed, closed. It is left out for a derived clause, where `clause` says it all.
    pub formula: Option<Term<'a>>,
    pub clause: Option<Clause<'a>>,
    /// The numbers in the names of the formula's bound variables, from left to right. Empty if they ascend.
    pub binder_numbers: Box<[u32]>,
    /// The names of the symbols that the step says it introduces.
    pub new_symbols: Vec<String>,
    /// The inferences that a nested record names, the innermost first, after the clause that they start from.
    pub record: Box<[Link<StepId>]>,
    pub span: Span,
}

/// One inference on the clause so far, with its other premise if it has one.
#[derive(Clone, Copy)]
pub(crate) struct Link<P> {
    pub is_rewriting: bool,
    pub premise: Option<P>,
}

impl<P> Link<P> {
    pub fn map<Q>(self, find: impl FnOnce(P) -> Option<Q>) -> Link<Q> {
        Link { is_rewriting: self.is_rewriting, premise: self.premise.and_then(find) }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Origin {
    /// An input formula, with its name in the problem.
    Axiom(Option<String>),
    Conjecture(Option<String>),
    /// Stated without parents, to give new symbols their meaning.
    Definition,
    Inference,
}

/// What a rule does, as far as that matters beyond the choice of a method.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum RuleKind {
    Inference,
    /// Without parents, it gives new symbols their meaning. So do the next five.
    Definition,
    /// One of several, each for a constructor.
    MatchCase,
    /// Names the terms that differ from one.
    InequalitySplitting,
    /// Names a component of a clause, for the SAT solver.
    Split,
    /// Says what Skolem symbols are witnesses of.
    ChoiceAxiom,
    /// Names a formula of the problem that is not asserted.
    Claim,
    AnswerLiteral,
    /// May bring in a Skolem symbol without saying so.
    Witness,
    /// Writes a clause with splits, which may have no definition.
    SatConversion,
    /// May rest on a `$distinct` of the problem, which it does not cite.
    Distinctness,
    /// May rest on the problem's axiom for a choice operator, which it does not cite.
    ChoiceInstance,
    /// From here on, some predicates mean their negations.
    PolarityFlip,
    /// Rewrites with an instance of a unit equation.
    Rewriting,
    Skolemisation,
    /// Denies its parent.
    Negation,
    /// A part of the conjecture. Each is denied and refuted on its own, and together they imply it.
    Subgoal,
}

/// Gives a rule's name in [`Step::rule`], and its kind.
pub(crate) type Classify = fn(&str) -> (&str, RuleKind);

impl RuleKind {
    pub(super) fn defines(self) -> bool {
        matches!(
            self,
            Self::Definition
                | Self::MatchCase
                | Self::InequalitySplitting
                | Self::Split
                | Self::ChoiceAxiom
                | Self::Claim
        )
    }
}

impl Origin {
    pub fn is_input(&self) -> bool {
        matches!(self, Origin::Axiom(_) | Origin::Conjecture(_))
    }

    pub fn is_conjecture(&self) -> bool {
        matches!(self, Origin::Conjecture(_))
    }
}

impl<'a> Step<'a> {
    /// What the step's fact states.
    pub fn statement(&self, terms: &Terms<'a>) -> Term<'a> {
        self.clause.map(|clause| clause.statement(terms)).or(self.formula).unwrap_or(terms.falsum())
    }

    /// The step as a reader expects it: a clause is a disjunction.
    pub fn as_printed(&self, terms: &Terms<'a>) -> Term<'a> {
        self.formula.or_else(|| self.clause.map(|clause| clause.disjunction(terms))).unwrap_or(terms.falsum())
    }

    /// Formulas that together hold all the symbols of the step.
    pub fn parts(&self) -> &[Term<'a>] {
        match (&self.formula, self.clause) {
            (None, Some(clause)) => clause.complements,
            (formula, _) => formula.as_slice(),
        }
    }
}

impl<'a> Graph<'a> {
    /// The axioms and the conjectures, each with its formula.
    pub fn inputs(&self) -> impl Iterator<Item = (StepId, Term<'a>)> {
        let inputs = self.steps.node_indices().filter(|&id| self.steps[id].origin.is_input());
        inputs.filter_map(|id| Some((id, self.steps[id].formula?)))
    }

    /// The problem as the proof states it. Each conjecture is negated, so only their disjunction is proved.
    pub fn stated_problem(&self, terms: &Terms<'a>) -> Problem<'a> {
        let (mut problem, mut conjectures) = (Problem::default(), Vec::new());
        for (id, formula) in self.inputs() {
            match self.steps[id].origin {
                Origin::Axiom(_) => {
                    problem.sequent.axioms.push(Input { name: terms.text(&self.steps[id].name), formula })
                }
                _ => conjectures.push(formula),
            }
        }
        problem.sequent.goal = (!conjectures.is_empty()).then(|| terms.disjunction(&conjectures));
        problem.symbol_count = terms.symbol_count();
        let declared = self.declared.iter().copied();
        problem.vocabulary = Rc::new(Vocabulary::new(terms, &problem.sequent, declared, self.logic));
        problem
    }

    /// Refuses a step with a sort that a script of this problem may not have.
    pub fn require_sorts_of(&self, vocabulary: &Vocabulary<'a>, terms: &Terms<'a>) -> Result<(), Error> {
        if BuiltInSort::ALL.iter().all(|&sort| vocabulary.permits_sort(sort)) {
            return Ok(());
        }
        let mut seen = FxHashSet::default();
        for step in self.steps.node_weights() {
            let mut pending = step.parts().to_vec();
            let mut foreign = None;
            while let Some(term) = pending.pop() {
                term.visit(&mut |part| {
                    foreign = foreign
                        .or(BuiltInSort::of(terms, part).filter(|&sort| !vocabulary.permits_sort(sort)));
                    if let Some(symbol) = part.symbol().filter(|&symbol| seen.insert(symbol)) {
                        pending.extend(terms.symbol(symbol).sorts_of_terms());
                    }
                    true
                });
            }
            if let Some(sort) = foreign {
                let diagnostic = Diagnostic::new(format!("step {} has {}", step.name, sort.refusal()));
                return Err(Error::Unreadable(diagnostic.at(step.span, "this step")));
            }
        }
        Ok(())
    }

    pub fn find(&self, name: &str) -> Result<StepId, Error> {
        self.steps.node_indices().find(|&id| self.steps[id].name == name).ok_or_else(|| no_such_step(name))
    }

    pub fn children(&self, step: StepId) -> impl Iterator<Item = StepId> {
        self.steps.neighbors_directed(step, Direction::Outgoing)
    }

    /// In the order cited, each once.
    pub fn parents(&self, step: StepId) -> Vec<StepId> {
        let mut parents: Vec<StepId> = self.steps.neighbors_directed(step, Direction::Incoming).collect();
        parents.reverse();
        parents
    }
}

pub(crate) fn no_such_step(name: &str) -> Error {
    Error::Unreadable(
        Diagnostic::new(format!("the refutation has no step named {name}"))
            .help("`--emit clauses` lists its steps"),
    )
}

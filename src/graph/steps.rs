//! The steps of a proof, typed, and the edges from parents to children.

use super::doubt::Doubt;
use crate::diagnostic::{Diagnostic, Error, Span};
use crate::dialect::RuleKind;
use crate::kernel::{Logic, SymbolId, Term, Terms};
use crate::logic::Clause;
use petgraph::Direction;
use petgraph::graph::{DiGraph, NodeIndex};

/// The number of a step in its graph.
pub(crate) type StepId = NodeIndex;

/// A proof as a directed acyclic graph of typed steps.
pub(crate) struct Graph<'a> {
    /// An edge leads from a parent to its child. Parents are numbered before their children.
    pub steps: DiGraph<Step<'a>, ()>,
    /// The step that concludes falsum.
    pub refutation: StepId,
    /// Whether it has a `$match`, or Vampire's mark on a defined function, that only the problem
    /// can explain.
    pub needs_problem: bool,
    /// The symbols that the proof declares.
    pub(super) declared: Vec<SymbolId>,
    /// The logic of the inputs, as far as their syntax tells.
    pub logic: Logic,
    /// Whether it is typed, and does not declare its types.
    pub has_inferred_types: bool,
}

/// One line of the prover's proof.
pub(crate) struct Step<'a> {
    pub name: String,
    /// The same rule has the same name in every version of Vampire.
    pub rule: String,
    pub kind: RuleKind,
    pub origin: Origin,
    /// As printed, closed. It is left out for a derived clause, where `clause` says it all.
    pub formula: Option<Term<'a>>,
    pub clause: Option<Clause<'a>>,
    /// The numbers in the names of the formula's bound variables, from left to right. Empty if they
    /// ascend.
    pub binder_numbers: Box<[u32]>,
    /// A second reading, if the clauses of this formula have symbols for its `$let`s.
    pub named_lets: Option<Box<NamedLets<'a>>>,
    /// The names of the symbols that the step says it introduces.
    pub new_symbols: Vec<String>,
    /// Whether one of its rules is known to bring in symbols, announced or not.
    pub may_introduce: bool,
    /// Why its annotation may say more than vdkc has read.
    pub doubt: Option<Doubt>,
    /// The inferences that a nested record names, the innermost first, after the clause that they
    /// start from.
    pub record: Box<[RecordedInference<StepId>]>,
    pub span: Span,
}

/// A formula with a new symbol in the place of each `$let`.
pub(crate) struct NamedLets<'a> {
    pub formula: Term<'a>,
    /// Each mentions only the symbols of earlier ones.
    pub definitions: Vec<LetDefinition<'a>>,
}

pub(crate) struct LetDefinition<'a> {
    /// The name that the `$let` defines.
    pub name: String,
    /// Its arguments are the free variables of the value, and then those that the name takes.
    pub symbol: SymbolId,
    /// That the symbol is the same as the value, at all arguments.
    pub formula: Term<'a>,
}

/// One inference on the clause so far, with its other premise if it has one.
#[derive(Clone, Copy)]
pub(crate) struct RecordedInference<P> {
    pub is_rewriting: bool,
    pub premise: Option<P>,
}

impl<P> RecordedInference<P> {
    /// Looks up the premise, which is dropped if it is not found.
    pub fn map<Q>(self, find: impl FnOnce(P) -> Option<Q>) -> RecordedInference<Q> {
        RecordedInference {
            is_rewriting: self.is_rewriting,
            premise: self.premise.and_then(find),
        }
    }
}

/// Why a step is taken to hold.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Origin {
    /// An input formula, with its name in the problem.
    Axiom(Option<String>),
    Conjecture(Option<String>),
    /// Stated without parents, to give new symbols their meaning.
    Definition,
    Inference,
}

impl Origin {
    pub fn is_input(&self) -> bool {
        matches!(self, Origin::Axiom(_) | Origin::Conjecture(_))
    }

    /// The name of an input in its problem, if the proof gives it.
    pub fn name(&self) -> Option<&str> {
        match self {
            Origin::Axiom(name) | Origin::Conjecture(name) => name.as_deref(),
            Origin::Definition | Origin::Inference => None,
        }
    }

    pub fn is_conjecture(&self) -> bool {
        matches!(self, Origin::Conjecture(_))
    }
}

impl<'a> Step<'a> {
    /// What the step's fact states.
    pub fn statement(&self, terms: &Terms<'a>) -> Term<'a> {
        self.clause
            .map(|clause| clause.statement(terms))
            .or(self.formula)
            .unwrap_or(terms.falsum())
    }

    /// The step as a reader expects it: a clause is a disjunction.
    pub fn as_printed(&self, terms: &Terms<'a>) -> Term<'a> {
        self.formula
            .or_else(|| self.clause.map(|clause| clause.disjunction(terms)))
            .unwrap_or(terms.falsum())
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
        let inputs = self
            .steps
            .node_indices()
            .filter(|&id| self.steps[id].origin.is_input());
        inputs.filter_map(|id| Some((id, self.steps[id].formula?)))
    }

    /// The doubt of some step, if one has any. Otherwise the proof is by a prover whose ways vdkc
    /// knows.
    pub fn doubt(&self) -> Option<&Doubt> {
        self.steps
            .node_weights()
            .find_map(|step| step.doubt.as_ref())
    }

    pub fn find(&self, name: &str) -> Result<StepId, Error> {
        self.steps
            .node_indices()
            .find(|&id| self.steps[id].name == name)
            .ok_or_else(|| no_such_step(name))
    }

    pub fn children(&self, step: StepId) -> impl Iterator<Item = StepId> {
        self.steps.neighbors_directed(step, Direction::Outgoing)
    }

    /// The steps that it cites, in that order, each once.
    pub fn parents(&self, step: StepId) -> Vec<StepId> {
        let mut parents: Vec<StepId> = self
            .steps
            .neighbors_directed(step, Direction::Incoming)
            .collect();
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

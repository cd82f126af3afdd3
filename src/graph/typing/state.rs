//! What the typing of a proof remembers from step to step.

use super::preamble::{self, Testers, Unchecked};
use super::scope::Scope;
use crate::graph::steps::LetDefinition;
use crate::kernel::{Head, SymbolId, Term, Terms};
use crate::problem::Signature;
use crate::problem::expansion::Expansion;
use crate::problem::reader::{Local, Locals};
use crate::syntax::ast::{Expr, File, Format};
use crate::syntax::declaration::Key;
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use std::cell::RefCell;

/// The type checker for the steps of one proof.
pub(in crate::graph) struct Typing<'t, 's, 'a> {
    pub terms: &'t Terms<'a>,
    pub problem: &'t Signature<'s, 'a>,
    pub(super) declarations: Unchecked<'s>,
    /// As in a [`Signature`], with the proof's declarations added. Empty unless the proof is in
    /// THF.
    pub(super) constants: FxHashMap<(&'s str, bool), Key<'s>>,
    /// The symbols that the steps so far use.
    pub signature: Signature<'s, 'a>,
    /// A symbol of an input that the proof and the problem declare differently.
    pub retyped: Option<SymbolId>,
    pub scope: Scope<'s, 'a>,
    /// As in a [`File`].
    predicates: FxHashSet<&'s str>,
    predicates_of_inputs: FxHashSet<&'s str>,
    pub(super) format: Format,
    /// Evidence that a fraction is a real.
    pub(super) declares_reals: bool,
    /// For the arguments of each operator of this step so far, whether they settle its sort.
    pub(super) own_sorts: RefCell<FxHashMap<*const Expr<'s>, bool>>,
    /// Whether a derived clause keeps its formula, too.
    pub keeps_formulas: bool,
    /// As in a [`Graph`](crate::graph::Graph).
    pub needs_problem: bool,
    /// Whether the current step is an input. Its symbols are then the problem's, not the prover's.
    pub(super) is_input: bool,
    /// Whether the current step is in THF.
    pub(super) is_thf: bool,
    /// For each selector of tuples, the position of its component.
    pub(super) projections: FxHashMap<&'s str, usize>,
    pub(super) testers: Testers<'s>,
    /// Where the proof has each sort argument of a symbol, if that is not where the problem has it.
    pub(super) sort_orders: FxHashMap<SymbolId, Vec<usize>>,
    pub(super) locals: Locals<'s, Local<'a>>,
    pub(super) lets: Lets<'s, 'a>,
    pub(super) expansion: Expansion,
    /// The variables of the `vLAM`s around the current place.
    pub(super) lambdas: Vec<Term<'a>>,
    /// The sort `$i`.
    pub(super) iota: Term<'a>,
    /// The arguments of the applications being checked.
    pub(super) pending: Vec<Term<'a>>,
}

/// What the typing keeps of the `$let`s that it meets.
#[derive(Default)]
pub(super) struct Lets<'s, 'a> {
    /// The names that any step so far defines.
    pub names: FxHashSet<&'s str>,
    /// During a second reading, the definitions by name, sorts and value. Copies share one.
    pub named: Option<IndexMap<LetKey<'s, 'a>, (SymbolId, LetDefinition<'a>), FxBuildHasher>>,
}

/// A name, the sorts of its parameters, and its value under a binder for each.
type LetKey<'s, 'a> = (&'s str, Vec<Term<'a>>, Term<'a>);

impl<'t, 's, 'a> Typing<'t, 's, 'a> {
    pub fn new(file: &File<'s>, problem: &'t Signature<'s, 'a>, terms: &'t Terms<'a>) -> Self {
        let declarations = preamble::declarations(file, problem);
        Self {
            testers: Testers::new(file, terms),
            sort_orders: FxHashMap::default(),
            constants: preamble::thf_constants(file, problem, &declarations),
            projections: preamble::projections(&declarations),
            declares_reals: preamble::declares_reals(&declarations),
            is_thf: false,
            locals: Locals::default(),
            lets: Lets::default(),
            expansion: Expansion::default(),
            lambdas: Vec::new(),
            terms,
            problem,
            declarations,
            own_sorts: RefCell::default(),
            signature: Signature {
                overloads: problem.overloads.clone(),
                ..Signature::default()
            },
            retyped: None,
            scope: Scope::default(),
            predicates: file.predicates.clone(),
            predicates_of_inputs: file.predicates_of_inputs.clone(),
            format: file.format,
            keeps_formulas: false,
            needs_problem: false,
            is_input: true,
            iota: terms.constant(Head::Iota),
            pending: Vec::new(),
        }
    }

    /// Whether the problem has a function or a predicate of this name.
    pub(super) fn problem_has(&self, name: &str) -> bool {
        self.problem.constants.contains_key(&(name, false))
    }

    /// Whether an undeclared symbol takes its type from its first use, instead of the default type.
    pub(super) fn infers(&self) -> bool {
        self.format == Format::Numbered || !self.is_input
    }

    /// Whether the name is a predicate in the current step, even where it stands as a term.
    pub(super) fn is_predicate(&self, name: &str) -> bool {
        if self.is_input {
            self.predicates_of_inputs.contains(name)
        } else {
            self.predicates.contains(name)
        }
    }
}

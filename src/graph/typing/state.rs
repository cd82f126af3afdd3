//! What the typing of a proof remembers from step to step.

use super::scope::Scope;
use super::smtlib::{self, Constructors};
use crate::kernel::{Head, SymbolId, Term, Terms};
use crate::problem::Signature;
use crate::problem::expansion::Expansion;
use crate::problem::reader::Locals;
use crate::syntax::ast::{Body, Expr, ExprKind, File, Format, Language};
use crate::syntax::declaration::{Declaration, Key, Kind};
use rustc_hash::{FxHashMap, FxHashSet};
use std::cell::RefCell;

/// The proof's declarations. One is only checked, and taken out, when its symbol is used: Vampire
/// declares much that a proof never needs.
pub(super) type Unchecked<'s> = FxHashMap<Key<'s>, Vec<Declaration<'s>>>;

pub(super) fn declarations<'s>(file: &File<'s>) -> Unchecked<'s> {
    let mut declarations = Unchecked::default();
    for statement in file.statements() {
        if let Body::Typing { symbol, ty } = statement.body {
            let declaration = Declaration::of(ty, statement.language);
            declarations
                .entry(declaration.key(symbol))
                .or_default()
                .push(declaration);
        }
    }
    declarations
}

pub(in crate::graph) struct Typing<'t, 's, 'a> {
    pub terms: &'t Terms<'a>,
    pub problem: &'t Signature<'s, 'a>,
    pub(super) declarations: Unchecked<'s>,
    /// As in a [`Signature`], with the proof's declarations added. Empty unless the proof is in THF.
    pub(super) constants: FxHashMap<(&'s str, bool), Key<'s>>,
    /// The symbols that the steps so far use.
    pub signature: Signature<'s, 'a>,
    /// A symbol of an input that the proof and the problem declare differently.
    pub retyped: Option<SymbolId>,
    pub scope: Scope<'s, 'a>,
    pub(super) predicates: FxHashSet<&'s str>,
    pub(super) format: Format,
    pub(super) declares_reals: bool,
    /// For the arguments of each operator of this step so far, whether they settle its sort.
    pub(super) own_sorts: RefCell<FxHashMap<*const Expr<'s>, bool>>,
    /// Whether a derived clause keeps its formula, too.
    pub keeps_formulas: bool,
    /// As in a [`Graph`](crate::graph::Graph).
    pub needs_problem: bool,
    pub(super) is_input: bool,
    pub(super) is_thf: bool,
    pub(super) projections: FxHashMap<&'s str, usize>,
    pub(super) constructors: Constructors,
    /// The constructor of each tester that the proof declares.
    pub(super) testers: FxHashMap<&'s str, SymbolId>,
    pub(super) locals: Locals<'s, 'a>,
    pub(super) expansion: Expansion,
    /// The variables of the `vLAM`s around the current place.
    pub(super) lambdas: Vec<Term<'a>>,
    pub(super) iota: Term<'a>,
    /// The arguments of the applications being checked.
    pub(super) pending: Vec<Term<'a>>,
}

impl<'t, 's, 'a> Typing<'t, 's, 'a> {
    pub fn new(file: &File<'s>, problem: &'t Signature<'s, 'a>, terms: &'t Terms<'a>) -> Self {
        let declarations = declarations(file);
        let is_real = |sort: &Expr<'s>| matches!(sort.kind, ExprKind::Apply("$real", []));
        let declares_reals = declarations
            .values()
            .flatten()
            .any(|ty| ty.params.iter().chain([&ty.result]).any(is_real));
        let mut constants = FxHashMap::default();
        if file
            .statements()
            .any(|statement| statement.language == Language::Thf)
        {
            constants.clone_from(&problem.constants);
            for &key in declarations.keys() {
                constants.entry((key.0, key.2 == Kind::Sort)).or_insert(key);
            }
        }
        let constructors = smtlib::constructors(terms);
        Self {
            testers: smtlib::testers(file, &constructors),
            constructors,
            constants,
            projections: super::internals::projections(&declarations),
            is_thf: false,
            locals: Locals::default(),
            expansion: Expansion::default(),
            lambdas: Vec::new(),
            terms,
            problem,
            declarations,
            declares_reals,
            own_sorts: RefCell::default(),
            signature: Signature {
                overloads: problem.overloads.clone(),
                ..Signature::default()
            },
            retyped: None,
            scope: Scope::default(),
            predicates: file.predicates.clone(),
            format: file.format,
            keeps_formulas: false,
            needs_problem: false,
            is_input: true,
            iota: terms.constant(Head::Iota),
            pending: Vec::new(),
        }
    }

    /// Whether an undeclared symbol takes its type from its first use, instead of the default type.
    pub(super) fn infers(&self) -> bool {
        self.format == Format::Numbered || !self.is_input
    }
}

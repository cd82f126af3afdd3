//! The solutions of one constraint: the meanings under which its clause comes from the formula.
//! Each is read off a path through the formula, which says what each name was put for and what each
//! existential variable was replaced by.

use super::constraint::Constraint;
use super::meaning::{Assignment, Meaning, Place, name_params, skolem_params};
use super::state::{ArgumentOrder, State};
use crate::elab::search::{
    Budget, Choice, ClausePath, Meanings, Occurrence, find_path, retain_refutable,
};
use crate::kernel::{SymbolId, Term};
use crate::limits::symbols::PATH_CHOICE_WEIGHT;
use rustc_hash::FxHashSet;

/// Up to `most` ways to give a meaning to those unknowns of the constraint that have none in
/// `state`.
pub(super) fn solutions<'a>(
    state: &State<'_, 'a>,
    constraint: &Constraint<'_, 'a>,
    most: usize,
    budget: Budget<'a>,
) -> Vec<Assignment<'a>> {
    let likely_unnamed = state
        .likely_unnamed
        .get(&constraint.names)
        .into_iter()
        .flatten();
    let mut collector = Collector {
        state,
        constraint,
        likely_unnamed: likely_unnamed.copied().collect(),
        most,
        solutions: Vec::new(),
    };
    // The clause comes from the formula, or else from the definition of one of its names. In
    // first-order logic, a definition has only variables as the arguments of its name.
    let may_be_defined = |name: &Term<'a>| {
        state.terms.is_higher_order() || name.atom().args.iter().all(|arg| arg.is_var())
    };
    let defined = constraint.names.iter().copied().filter(may_be_defined);
    let definitions =
        defined.flat_map(|name| state.consequences(name).map(move |root| (Some(name), root)));
    let roots = std::iter::once((None, state.tree.root)).chain(definitions);
    find_path(
        state.tree,
        roots,
        constraint.assumptions,
        &mut collector,
        budget,
    );
    collector.solutions
}

/// Keeps as likely to be unnamed only those subformulas that this clause could take literals from
/// without any name. Clauses with the same names differ only in what they take from the unnamed
/// parts, so each takes something from all.
pub(super) fn narrow_likely_unnamed<'a>(
    state: &mut State<'_, 'a>,
    constraint: &Constraint<'_, 'a>,
    budget: Budget<'a>,
) {
    let so_far = state.likely_unnamed.remove(&constraint.names);
    let mut parts = so_far.unwrap_or_else(|| state.subformulas.keys().copied().collect());
    let without_unknowns = Constraint {
        assumptions: constraint.assumptions,
        unknowns: Vec::new(),
        names: Vec::new(),
    };
    let mut collector = Collector {
        state,
        constraint: &without_unknowns,
        likely_unnamed: FxHashSet::default(),
        most: 0,
        solutions: Vec::new(),
    };
    retain_refutable(
        state.tree,
        &mut parts,
        constraint.assumptions,
        &mut collector,
        budget,
    );
    state.likely_unnamed.insert(constraint.names.clone(), parts);
}

/// Tells the search for paths what the unknowns may mean, and makes a solution of each path that it
/// finds.
struct Collector<'c, 's, 'a> {
    state: &'c State<'s, 'a>,
    constraint: &'c Constraint<'c, 'a>,
    likely_unnamed: FxHashSet<Occurrence<'a>>,
    /// The search stops at this many solutions.
    most: usize,
    solutions: Vec<Assignment<'a>>,
}

impl<'a> Meanings<'a> for Collector<'_, '_, 'a> {
    const NAMES_RECUR: bool = false;

    fn has_names(&self) -> bool {
        !self.constraint.names.is_empty()
    }

    fn names_for(&self, occurrence: Occurrence<'a>) -> Vec<Term<'a>> {
        let state = self.state;
        let Some(params) = state.subformulas.get(&occurrence) else {
            return Vec::new();
        };
        state.terms.spend(self.constraint.names.len());
        let fits = |&name: &Term<'a>| {
            let atom = name.atom();
            let named = state.named_subformula(name, occurrence);
            let is_allowed = |symbol| state.allows(symbol, Place::Subformula(named));
            atom.args.len() == params.len()
                && atom.symbol().is_some_and(is_allowed)
                && state.subformulas.contains_key(&named)
        };
        let mut names: Vec<Term<'a>> = self.constraint.names.iter().copied().filter(fits).collect();
        // A name that could be anywhere must not take the place of one that has few.
        let domain = |name: &Term<'a>| state.domains.get(&name.atom().symbol()?);
        names.sort_by_cached_key(|name| domain(name).map_or(usize::MAX, |places| places.len()));
        names
    }

    fn is_likely_unnamed(&self, occurrence: Occurrence<'a>) -> bool {
        self.likely_unnamed.contains(&occurrence)
    }

    fn names(&self, path: &mut ClausePath<'a>, name: Term<'a>, occurrence: Occurrence<'a>) -> bool {
        let state = self.state;
        let atom = name.atom();
        if let Some(symbol) = atom.symbol()
            && let Some(meaning) = state.assignment.get(&symbol)
        {
            return path.bind_all(&meaning.params, atom.args);
        }
        let named = state.named_subformula(name, occurrence);
        let Some(params) = state.subformulas.get(&named) else {
            return false;
        };
        // In any order, the arguments are matched only once the path is complete.
        state.order == ArgumentOrder::Any || path.bind_all(params, atom.args)
    }

    fn witnesses(&self, path: &mut ClausePath<'a>, value: Term<'a>, var: Term<'a>) -> bool {
        let Some(symbol) = value.symbol() else {
            return false;
        };
        let is_unknown = self.constraint.unknowns.binary_search(&symbol).is_ok();
        if !is_unknown || !self.state.allows(symbol, Place::Variable(var)) {
            return false;
        }
        let meaning = self.state.assignment.get(&symbol);
        meaning.is_none_or(|meaning| path.bind_all(&meaning.params, value.args))
    }

    fn accept(&mut self, path: &mut ClausePath<'a>) -> bool {
        // Reading off a solution binds variables, and the search must go on without those bindings.
        let bindings = path.unifier.mark();
        let approved = path.approved.len();
        let solution = self
            .solution(path)
            .filter(|solution| !self.solutions.contains(solution));
        path.unifier.undo(bindings);
        path.approved.truncate(approved);
        self.state.terms.spend(self.solutions.len());
        // Where no symbol is left to assign, there is no other solution.
        let is_only = solution.as_ref().is_some_and(Assignment::is_empty);
        self.solutions.extend(solution);
        is_only || self.solutions.len() >= self.most
    }
}

/// The parameters of the latest Skolem term. Another of the same block with the same arguments has
/// them, too.
struct BlockParams<'a> {
    first_var: Term<'a>,
    args: &'a [Term<'a>],
    params: Vec<Term<'a>>,
}

impl<'a> Collector<'_, '_, 'a> {
    /// None unless the path accounts for every literal and every unknown of the clause.
    fn solution(&self, path: &mut ClausePath<'a>) -> Option<Assignment<'a>> {
        if !self.uses_each_literal(path) {
            return None;
        }
        let mut solution = Assignment::default();
        self.assign_names(path, &mut solution)?;
        if !path.approve(self) {
            return None;
        }
        self.assign_skolems(path, &mut solution)?;
        let has_meaning = |symbol: &SymbolId| {
            self.state.assignment.contains_key(symbol) || solution.contains_key(symbol)
        };
        let is_complete = self.constraint.unknowns.iter().all(has_meaning);
        is_complete.then_some(solution)
    }

    /// Whether the path gives the whole clause. Otherwise it gives a stronger one, which says
    /// nothing of the other literals.
    fn uses_each_literal(&self, path: &ClausePath<'a>) -> bool {
        self.state
            .terms
            .spend(PATH_CHOICE_WEIGHT * path.choices.len());
        let literals = path.choices.values().filter_map(|&choice| match choice {
            Choice::Literal(literal) => literal,
            _ => None,
        });
        let used: FxHashSet<Term<'a>> = literals.chain(path.named.keys().copied()).collect();
        // The condition of a [case](super::cases) is used by the name that has it as an argument.
        let is_condition = |literal: Term<'a>| {
            let mut names = path.named.keys();
            names.any(|name| name.atom().args.contains(&literal.atom()))
        };
        let mut all = self.constraint.assumptions.literals();
        all.all(|literal| used.contains(&literal) || is_condition(literal))
    }

    /// Adds the meaning of each new name on the path.
    fn assign_names(&self, path: &mut ClausePath<'a>, solution: &mut Assignment<'a>) -> Option<()> {
        let state = self.state;
        for (name, occurrence) in path.named.clone() {
            let atom = name.atom();
            if !state.is_unassigned(atom) {
                continue;
            }
            let named = state.named_subformula(name, occurrence);
            let params = self.params(path, name_params(state.tree, named.formula), atom.args)?;
            assign(
                solution,
                atom,
                Meaning {
                    place: Place::Subformula(named),
                    params,
                },
            )?;
        }
        Some(())
    }

    /// Adds the meaning of each new symbol that is the value of an existential variable on the
    /// path.
    fn assign_skolems(
        &self,
        path: &mut ClausePath<'a>,
        solution: &mut Assignment<'a>,
    ) -> Option<()> {
        let State { terms, tree, .. } = self.state;
        let existentials: FxHashSet<Term<'a>> = path.existentials.iter().copied().collect();
        let mut latest: Option<BlockParams<'a>> = None;
        for var in path.approved.clone() {
            let value = path
                .value(var)
                .filter(|&value| self.state.is_unassigned(value));
            let (Some(value), Some(block)) = (value, tree.block(var)) else {
                continue;
            };
            let first_var = block.vars[0];
            let args = value.args;
            let params = match latest {
                Some(latest) if latest.first_var == first_var && latest.args == args => {
                    latest.params
                }
                _ => {
                    let vars =
                        skolem_params(terms, tree, &block, |var| existentials.contains(&var));
                    self.params(path, vars, args)?
                }
            };
            assign(
                solution,
                value,
                Meaning {
                    place: Place::Variable(var),
                    params: params.clone(),
                },
            )?;
            latest = Some(BlockParams {
                first_var,
                args,
                params,
            });
        }
        Some(())
    }

    /// For each of a symbol's `args`, the variable that it is the value of. Each of `vars` must be
    /// among those.
    fn params(
        &self,
        path: &mut ClausePath<'a>,
        vars: Vec<Term<'a>>,
        args: &[Term<'a>],
    ) -> Option<Vec<Term<'a>>> {
        match self.state.order {
            ArgumentOrder::Vampire => path.bind_all(&vars, args).then_some(vars),
            ArgumentOrder::Any => self.params_in_any_order(path, vars, args),
        }
    }

    /// An argument that is the value of no variable yet takes the first unbound one. If there is
    /// none, the meaning does not depend on the argument, which gets a new variable.
    fn params_in_any_order(
        &self,
        path: &mut ClausePath<'a>,
        mut unused: Vec<Term<'a>>,
        args: &[Term<'a>],
    ) -> Option<Vec<Term<'a>>> {
        let State { terms, tree, .. } = self.state;
        let mut take_with_value = |path: &ClausePath<'a>, value: Option<Term<'a>>| {
            let at = unused.iter().position(|&var| path.value(var) == value)?;
            Some(unused.remove(at))
        };
        let bound: Vec<Option<Term<'a>>> = args
            .iter()
            .map(|&arg| take_with_value(path, Some(arg)))
            .collect();
        let mut params = Vec::new();
        for (&arg, bound) in args.iter().zip(bound) {
            let sort = terms.sort_of(arg);
            let param = match bound.or_else(|| take_with_value(path, None)) {
                Some(var) => var,
                None if sort.var_limit == 0 => tree.variables.fresh(sort),
                None => return None,
            };
            if !path.bind(param.var_sort(), sort) || !path.bind(param, arg) {
                return None;
            }
            params.push(param);
        }
        unused.is_empty().then_some(params)
    }
}

/// Gives the symbol at the root of `term` this meaning. None if the solution has another for it.
fn assign<'a>(solution: &mut Assignment<'a>, term: Term<'a>, meaning: Meaning<'a>) -> Option<()> {
    let symbol = term.symbol()?;
    if solution
        .get(&symbol)
        .is_some_and(|earlier| *earlier != meaning)
    {
        return None;
    }
    solution.insert(symbol, meaning);
    Some(())
}

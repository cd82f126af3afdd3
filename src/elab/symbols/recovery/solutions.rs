//! The solutions of one clause: the meanings under which it comes from the formula. Each is read off a path.

use super::meaning::{Assignment, Domains, Meaning, Place, name_params, skolem_params};
use crate::elab::search::{
    Assumptions, Budget, Choice, ClausePath, Meanings, Occurrence, OccurrenceTree, find_path,
    retain_refutable,
};
use crate::kernel::{SymbolId, Term, Terms};
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

/// A clause with its symbols that have no meaning yet.
pub(super) struct OpenClause<'c, 'a> {
    pub assumptions: &'c Assumptions<'a>,
    pub symbols: Vec<SymbolId>,
    /// The assumptions whose predicate is one of those, by rising number.
    pub names: Vec<Term<'a>>,
}

/// What holds for all the clauses of one formula.
pub(super) struct Knowledge<'k, 'a> {
    pub terms: &'a Terms<'a>,
    pub tree: &'k OccurrenceTree<'a>,
    /// Each occurrence that can be named, with its variables in Vampire's order.
    pub subformulas: &'k IndexMap<Occurrence<'a>, Vec<Term<'a>>, FxBuildHasher>,
    /// Whether arguments must be in Vampire's order. That prunes much, so it is tried first.
    pub is_order_fixed: bool,
    pub domains: Domains<'a>,
    pub assignment: Assignment<'a>,
    /// For the names of a wide clause, the subformulas that each clause with just those could spell out.
    pub spelt_out: FxHashMap<Vec<Term<'a>>, Vec<Occurrence<'a>>>,
}

impl<'a> Knowledge<'_, 'a> {
    /// Up to `most` ways to give the clause's other symbols a meaning.
    pub fn solutions(
        &self,
        clause: &OpenClause<'_, 'a>,
        most: usize,
        budget: Budget<'a>,
    ) -> Vec<Assignment<'a>> {
        let spelt_out = self
            .spelt_out
            .get(&clause.names)
            .into_iter()
            .flatten()
            .copied()
            .collect();
        let mut collector = Collector {
            knowledge: self,
            clause,
            spelt_out,
            most,
            solutions: Vec::new(),
        };
        // The clause comes from the formula, or else from the definition of one of its names.
        let is_general = |name: &&Term<'a>| {
            self.terms.is_higher_order() || name.atom().args.iter().all(|arg| arg.is_var())
        };
        let defined = clause.names.iter().filter(is_general);
        let definitions =
            defined.flat_map(|&name| self.named_by(name).map(move |root| (Some(name), root)));
        let roots = [(None, self.tree.root)].into_iter().chain(definitions);
        find_path(self.tree, roots, clause.assumptions, &mut collector, budget);
        collector.solutions
    }

    /// Clauses with the same names differ only in what they take from the parts that have none.
    pub fn narrow_spelt_out(&mut self, clause: &OpenClause<'_, 'a>, budget: Budget<'a>) {
        let mut parts = self
            .spelt_out
            .remove(&clause.names)
            .unwrap_or_else(|| self.subformulas.keys().copied().collect());
        let nameless = &OpenClause {
            assumptions: clause.assumptions,
            symbols: Vec::new(),
            names: Vec::new(),
        };
        let mut collector = Collector {
            knowledge: self,
            clause: nameless,
            spelt_out: FxHashSet::default(),
            most: 0,
            solutions: Vec::new(),
        };
        retain_refutable(
            self.tree,
            &mut parts,
            clause.assumptions,
            &mut collector,
            budget,
        );
        self.spelt_out.insert(clause.names.clone(), parts);
    }

    /// What may follow from the assumption `name`.
    fn named_by(&self, name: Term<'a>) -> impl Iterator<Item = Occurrence<'a>> {
        let (positive, atom) = name.signed();
        let places: Vec<Place<'a>> = match atom
            .symbol()
            .map(|symbol| (self.assignment.get(&symbol), self.domains.get(&symbol)))
        {
            Some((Some(meaning), _)) => vec![meaning.place],
            Some((None, Some(domain))) => domain.iter().copied().collect(),
            _ => self
                .subformulas
                .keys()
                .copied()
                .map(Place::Subformula)
                .collect(),
        };
        self.terms.spend(places.len());
        let roots = places.into_iter().filter_map(move |place| match place {
            Place::Subformula(occurrence) => Some(if positive {
                occurrence
            } else {
                occurrence.complement(self.terms)
            }),
            Place::Variable(_) => None,
        });
        roots.filter(move |root| {
            self.subformulas
                .get(root)
                .is_some_and(|vars| vars.len() == atom.args.len())
        })
    }

    /// What the predicate of the assumption `name` is true of, if that contradicts `occurrence`.
    fn subformula(&self, name: Term<'a>, occurrence: Occurrence<'a>) -> Occurrence<'a> {
        if name.is_positive() {
            occurrence.complement(self.terms)
        } else {
            occurrence
        }
        .shared()
    }

    fn allows(&self, symbol: SymbolId, place: Place<'a>) -> bool {
        match self.assignment.get(&symbol) {
            Some(meaning) => meaning.place == place,
            None => self
                .domains
                .get(&symbol)
                .is_none_or(|domain| domain.contains(&place)),
        }
    }
}

struct Collector<'c, 'k, 'a> {
    knowledge: &'c Knowledge<'k, 'a>,
    clause: &'c OpenClause<'c, 'a>,
    spelt_out: FxHashSet<Occurrence<'a>>,
    most: usize,
    solutions: Vec<Assignment<'a>>,
}

impl<'a> Meanings<'a> for Collector<'_, '_, 'a> {
    const NAMES_RECUR: bool = false;

    fn has_names(&self) -> bool {
        !self.clause.names.is_empty()
    }

    fn names_for(&self, occurrence: Occurrence<'a>) -> Vec<Term<'a>> {
        let knowledge = self.knowledge;
        let Some(vars) = knowledge.subformulas.get(&occurrence) else {
            return Vec::new();
        };
        knowledge.terms.spend(self.clause.names.len());
        let fits = |name: &Term<'a>| {
            let (atom, subformula) = (name.atom(), knowledge.subformula(*name, occurrence));
            atom.args.len() == vars.len()
                && atom
                    .symbol()
                    .is_some_and(|symbol| knowledge.allows(symbol, Place::Subformula(subformula)))
                && knowledge.subformulas.contains_key(&subformula)
        };
        let mut names: Vec<Term<'a>> = self.clause.names.iter().copied().filter(fits).collect();
        // A name that could be anywhere must not take the place of one that has few.
        let domain = |name: &Term<'a>| knowledge.domains.get(&name.atom().symbol()?);
        names.sort_by_cached_key(|name| domain(name).map_or(usize::MAX, |places| places.len()));
        names
    }

    fn is_likely_unnamed(&self, occurrence: Occurrence<'a>) -> bool {
        self.spelt_out.contains(&occurrence)
    }

    fn names(&self, path: &mut ClausePath<'a>, name: Term<'a>, occurrence: Occurrence<'a>) -> bool {
        let (knowledge, atom) = (self.knowledge, name.atom());
        match atom
            .symbol()
            .and_then(|symbol| knowledge.assignment.get(&symbol))
        {
            Some(meaning) => path.bind_all(&meaning.params, atom.args),
            None => {
                let vars = knowledge
                    .subformulas
                    .get(&knowledge.subformula(name, occurrence));
                vars.is_some_and(|vars| !knowledge.is_order_fixed || path.bind_all(vars, atom.args))
            }
        }
    }

    fn witnesses(&self, path: &mut ClausePath<'a>, value: Term<'a>, var: Term<'a>) -> bool {
        value.symbol().is_some_and(|symbol| {
            self.clause.symbols.binary_search(&symbol).is_ok()
                && self.knowledge.allows(symbol, Place::Variable(var))
                && self
                    .knowledge
                    .assignment
                    .get(&symbol)
                    .is_none_or(|meaning| path.bind_all(&meaning.params, value.args))
        })
    }

    fn accept(&mut self, path: &mut ClausePath<'a>) -> bool {
        let (bindings, approved) = (path.unifier.mark(), path.approved.len());
        let solution = self
            .solution(path)
            .filter(|solution| !self.solutions.contains(solution));
        path.unifier.undo(bindings);
        path.approved.truncate(approved);
        self.knowledge.terms.spend(self.solutions.len());
        // Where no symbol is left to assign, there is no other solution.
        let is_only = solution.as_ref().is_some_and(Assignment::is_empty);
        self.solutions.extend(solution);
        is_only || self.solutions.len() >= self.most
    }
}

impl<'a> Collector<'_, '_, 'a> {
    /// None unless the path accounts for every literal and every symbol of the clause.
    fn solution(&self, path: &mut ClausePath<'a>) -> Option<Assignment<'a>> {
        let Knowledge {
            terms,
            tree,
            assignment,
            ..
        } = self.knowledge;
        terms.spend(2 * path.choices.len());
        let used = path.choices.values().filter_map(|&choice| {
            if let Choice::Literal(literal) = choice {
                literal
            } else {
                None
            }
        });
        let used: FxHashSet<Term<'a>> = used.chain(path.named.keys().copied()).collect();
        (used.len() == self.clause.assumptions.literals().len()).then_some(())?;

        let mut solution = Assignment::default();
        let mut add = |term: Term<'a>, meaning: Meaning<'a>| {
            (*solution
                .entry(term.symbol()?)
                .or_insert_with(|| meaning.clone())
                == meaning)
                .then_some(())
        };
        let is_new = |term: Term<'a>| {
            term.symbol()
                .is_some_and(|symbol| !assignment.contains_key(&symbol))
        };
        for (name, occurrence) in path
            .named
            .clone()
            .into_iter()
            .filter(|(name, _)| is_new(name.atom()))
        {
            let (atom, subformula) = (name.atom(), self.knowledge.subformula(name, occurrence));
            let params = self.params(path, name_params(tree, subformula.formula), atom.args)?;
            add(
                atom,
                Meaning {
                    place: Place::Subformula(subformula),
                    params,
                },
            )?;
        }
        path.approve(self).then_some(())?;
        let existentials: FxHashSet<Term<'a>> = path.existentials.iter().copied().collect();
        // The variables of one block depend on the same ones.
        let mut last: Option<(Term<'a>, &[Term<'a>], Vec<Term<'a>>)> = None;
        for var in path.approved.clone() {
            let Some((value, block)) = path
                .value(var)
                .filter(|&value| is_new(value))
                .zip(tree.block(var))
            else {
                continue;
            };
            let params = match last
                .filter(|&(first, args, _)| first == block.vars[0] && args == value.args)
            {
                Some((.., params)) => params,
                None => self.params(
                    path,
                    skolem_params(terms, tree, &block, |var| existentials.contains(&var)),
                    value.args,
                )?,
            };
            add(
                value,
                Meaning {
                    place: Place::Variable(var),
                    params: params.clone(),
                },
            )?;
            last = Some((block.vars[0], value.args, params));
        }
        let is_explained =
            |symbol: &SymbolId| assignment.contains_key(symbol) || solution.contains_key(symbol);
        self.clause
            .symbols
            .iter()
            .all(is_explained)
            .then_some(solution)
    }

    /// Which of `vars` each of `args` is the value of. Arguments that are the value of none take the
    /// unbound ones in order, and then variables that nothing depends on.
    fn params(
        &self,
        path: &mut ClausePath<'a>,
        mut vars: Vec<Term<'a>>,
        args: &[Term<'a>],
    ) -> Option<Vec<Term<'a>>> {
        let Knowledge {
            terms,
            tree,
            is_order_fixed,
            ..
        } = self.knowledge;
        if *is_order_fixed {
            return path.bind_all(&vars, args).then_some(vars);
        }
        let mut take = |path: &ClausePath<'a>, value: Option<Term<'a>>| {
            Some(vars.remove(vars.iter().position(|&var| path.value(var) == value)?))
        };
        let bound: Vec<Option<Term<'a>>> = args.iter().map(|&arg| take(path, Some(arg))).collect();
        let mut params = Vec::new();
        for (&arg, bound) in args.iter().zip(bound) {
            let sort = terms.sort_of(arg);
            let vacuous = || (sort.var_limit == 0).then(|| tree.variables.fresh(sort));
            let param = bound.or_else(|| take(path, None)).or_else(vacuous)?;
            params
                .push((path.bind(param.args[0], sort) && path.bind(param, arg)).then_some(param)?);
        }
        vars.is_empty().then_some(params)
    }
}

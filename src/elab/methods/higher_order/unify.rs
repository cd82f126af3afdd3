//! Higher-order unification, in part: the substitution, and the values that are worth trying for a variable
//! that is applied. Binders are opened with local variables, which no value may have.

use crate::elab::search::Variables;
use crate::kernel::{Head, Term, Terms};
use crate::stack::deeper;
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashSet};

pub(super) struct Substitution<'s, 'a> {
    terms: &'a Terms<'a>,
    variables: &'s Variables<'a>,
    /// The variables from this number on are unknowns, other than the locals.
    floor: u32,
    locals: FxHashSet<Head>,
    pub values: IndexMap<Head, Term<'a>, FxBuildHasher>,
}

impl<'s, 'a> Substitution<'s, 'a> {
    /// Each variable that is made from now on is an unknown.
    pub fn new(terms: &'a Terms<'a>, variables: &'s Variables<'a>) -> Self {
        Self {
            terms,
            variables,
            floor: variables.limit(),
            locals: FxHashSet::default(),
            values: IndexMap::default(),
        }
    }

    pub fn local(&mut self, sort: Term<'a>) -> Term<'a> {
        let var = self.variables.fresh(sort);
        self.locals.insert(var.head);
        var
    }

    pub fn is_unknown(&self, term: Term<'a>) -> bool {
        term.is_var() && term.head >= Head::Var(self.floor) && !self.locals.contains(&term.head)
    }

    /// Whether the term, as the substitution makes it, is an unknown or applies one.
    pub fn is_flexible(&self, term: Term<'a>) -> bool {
        let functions = std::iter::successors(Some(term.function()), |function| {
            Some(self.values.get(&function.head)?.function())
        });
        functions
            .last()
            .is_some_and(|function| self.is_unknown(function))
    }

    pub fn resolve(&self, term: Term<'a>) -> Term<'a> {
        self.terms
            .rebuild(term, |part, _| match self.values.get(&part.head) {
                _ if part.var_limit <= self.floor => Some(part),
                value => value.map(|&value| deeper(|| self.resolve(value))),
            })
    }

    /// The value must be resolved, and of the unknown's sort.
    pub fn bind(&mut self, unknown: Term<'a>, value: Term<'a>) -> bool {
        let mut is_allowed = true;
        self.terms.spend(value.size.min(1000) as usize);
        value.visit(&mut |part| {
            is_allowed &= part.head != unknown.head && !self.locals.contains(&part.head);
            is_allowed && part.var_limit > self.floor
        });
        is_allowed && self.values.insert(unknown.head, value).is_none()
    }

    /// Sorts have no binders, so this is first order.
    pub fn unify_sorts(&mut self, left: Term<'a>, right: Term<'a>) -> bool {
        match [left, right].map(|sort| self.resolve(sort)) {
            [left, right] if left == right => true,
            [unknown, value] | [value, unknown] if self.is_unknown(unknown) => {
                self.bind(unknown, value)
            }
            [left, right] => {
                left.head == right.head
                    && deeper(|| {
                        left.args
                            .iter()
                            .zip(right.args)
                            .all(|(&left, &right)| self.unify_sorts(left, right))
                    })
            }
        }
    }

    /// The term with a value for each unknown that is left in it.
    pub fn ground(&mut self, term: Term<'a>) -> Term<'a> {
        for var in Term::free_vars([self.resolve(term)]) {
            if self.is_unknown(var) {
                self.values
                    .insert(var.head, self.constant(self.resolve(var.args[0])));
            }
        }
        self.resolve(term)
    }

    /// A function that is the same whatever its arguments, so that any two of one result sort agree.
    pub fn constant(&self, sort: Term<'a>) -> Term<'a> {
        let arrows: Vec<Term<'a>> = sort
            .spine(Head::Arrow)
            .filter(|part| part.head == Head::Arrow)
            .collect();
        arrows.iter().rfold(
            self.terms.dont_care(sort.tail(Head::Arrow)),
            |body, &arrow| self.terms.make(Head::Lambda, &[arrow, body]),
        )
    }

    /// Whether the flexible term applies its unknown to distinct locals. Its abstraction is then the most general value.
    pub fn is_pattern(&self, flexible: Term<'a>) -> bool {
        let arguments = flexible.arguments();
        let is_new_local = |(at, argument): (usize, &Term<'a>)| {
            self.locals.contains(&argument.head) && !arguments[..at].contains(argument)
        };
        arguments.iter().enumerate().all(is_new_local)
    }

    /// A variable for each argument of the flexible term.
    fn params(&self, flexible: Term<'a>) -> Vec<Term<'a>> {
        flexible
            .arguments()
            .iter()
            .map(|&argument| self.variables.fresh(self.terms.sort_of(argument)))
            .collect()
    }

    /// The function that makes `rigid` of the arguments of `flexible`, using them wherever they occur.
    pub fn abstraction(&self, flexible: Term<'a>, rigid: Term<'a>) -> Term<'a> {
        let (params, arguments) = (self.params(flexible), flexible.arguments());
        let body = self.terms.rebuild(rigid, |part, _| {
            Some(params[arguments.iter().position(|&argument| argument == part)?])
        });
        self.terms.lambda(&params, body)
    }

    /// The abstraction, the constant function, each projection and the imitation.
    pub fn guesses(&self, flexible: Term<'a>, rigid: Term<'a>) -> Vec<Term<'a>> {
        let (terms, params, sort) = (self.terms, self.params(flexible), self.terms.sort_of(rigid));
        let unknown = |extra: &[Term<'a>], sort: Term<'a>| {
            let vars = [&params[..], extra].concat();
            let domains: Vec<Term<'a>> = vars.iter().map(|var| var.args[0]).collect();
            terms.applied(
                self.variables
                    .fresh(terms.chain(Head::Arrow, &domains, sort)),
                &vars,
            )
        };
        let applied = |function: Term<'a>| {
            let count = terms
                .sort_of(function)
                .spine(Head::Arrow)
                .position(|result| result == sort)?;
            let domains = terms.sort_of(function).leading(Head::Arrow).take(count);
            Some(terms.applied(
                function,
                &Vec::from_iter(domains.map(|domain| unknown(&[], domain))),
            ))
        };
        let function = rigid.function();
        let imitation = match function.head {
            Head::Forall | Head::Exists | Head::Choice if function.args[0].head != Head::Set => {
                let var = [self.variables.fresh(function.args[0])];
                let body = terms
                    .abstracted(&var, unknown(&var, terms.constant(Head::Prop)))
                    .1;
                terms.make(function.head, &[function.args[0], body])
            }
            head if head.is_binder() || function.is_var() => function,
            head => {
                let argument = |&arg: &Term<'a>| {
                    if terms.sort_of(arg).head == Head::Set {
                        arg
                    } else {
                        unknown(&[], terms.sort_of(arg))
                    }
                };
                terms.make(head, &Vec::from_iter(function.args.iter().map(argument)))
            }
        };
        let bodies = params
            .iter()
            .copied()
            .chain([imitation])
            .filter_map(applied);
        let mut guesses = vec![self.abstraction(flexible, rigid)];
        guesses.extend(
            [rigid]
                .into_iter()
                .chain(bodies)
                .map(|body| terms.lambda(&params, body)),
        );
        guesses.dedup();
        guesses
    }
}

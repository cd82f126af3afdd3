//! Sorts as the inference of declarations needs them: shared, so that they compare by number.

use crate::diagnostic::Span;
use crate::stack::deeper;
use crate::syntax::Arenas;
use crate::syntax::ast::{Binder, Expr, ExprKind};
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

/// Instances of instances can grow exponentially. A larger one counts as unknown.
const LARGEST_INSTANCE: usize = 1000;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Sort(usize);

/// A sort in some use of a symbol, and the sort arguments of that use.
pub(super) type Instance<'u> = (Sort, &'u [Sort]);

pub(super) struct Sorts<'a> {
    arenas: &'a Arenas<'a>,
    /// Each sort's name and arguments, with its syntax and its size.
    table: IndexMap<(&'a str, Vec<Sort>), (Expr<'a>, usize), FxBuildHasher>,
}

fn is_variable(name: &str) -> bool {
    name.starts_with(|first: char| first.is_ascii_uppercase())
}

impl<'a> Sorts<'a> {
    pub fn new(arenas: &'a Arenas<'a>) -> Self {
        Self {
            arenas,
            table: IndexMap::default(),
        }
    }

    pub fn make(&mut self, name: &'a str, arguments: Vec<Sort>) -> Sort {
        let key = (name, arguments);
        if let Some(index) = self.table.get_index_of(&key) {
            return Sort(index);
        }
        let size = key
            .1
            .iter()
            .map(|argument| self.table[argument.0].1)
            .fold(1, usize::saturating_add);
        let arguments = self
            .arenas
            .exprs(key.1.iter().map(|&argument| self.expr(argument)));
        let kind = if is_variable(name) {
            ExprKind::Variable(name)
        } else {
            ExprKind::Apply(name, arguments)
        };
        Sort(
            self.table
                .insert_full(
                    key,
                    (
                        Expr {
                            kind,
                            span: Span::default(),
                        },
                        size,
                    ),
                )
                .0,
        )
    }

    /// The sort variable that stands for argument `position` in a declaration.
    pub fn parameter(&mut self, position: usize) -> Sort {
        self.make(self.arenas.name(&format!("T{position}")), Vec::new())
    }

    /// A sort of a declaration, with parameters for the variables that its `!>` binds.
    pub fn over_parameters(&mut self, sort: &Expr<'a>, bound: &[Binder<'a>]) -> Sort {
        match sort.kind {
            ExprKind::Variable(name) => self.parameter(
                bound
                    .iter()
                    .rposition(|binder| binder.name == name)
                    .unwrap_or(0),
            ),
            ExprKind::Apply(name, arguments) => {
                let arguments = arguments
                    .iter()
                    .map(|sort| deeper(|| self.over_parameters(sort, bound)))
                    .collect();
                self.make(name, arguments)
            }
            _ => self.make("$i", Vec::new()),
        }
    }

    pub fn expr(&self, sort: Sort) -> Expr<'a> {
        self.table[sort.0].0
    }

    pub fn parts(&self, sort: Sort) -> (&'a str, &[Sort]) {
        let ((name, arguments), _) = self
            .table
            .get_index(sort.0)
            .expect("the sort was made here");
        (name, arguments)
    }

    pub fn is_variable(&self, sort: Sort) -> bool {
        is_variable(self.parts(sort).0)
    }

    /// The sort over parameters that gives each of `instances`. Where it could, it uses a parameter.
    pub fn generalise(&mut self, instances: &[Instance<'_>]) -> Option<Sort> {
        let &(first, first_arguments) = instances.first()?;
        let fits = |&position: &usize| {
            instances
                .iter()
                .all(|(sort, arguments)| arguments[position] == *sort)
        };
        if let Some(position) = (0..first_arguments.len()).find(fits) {
            return Some(self.parameter(position));
        }
        let head = |sort| (self.parts(sort).0, self.parts(sort).1.len());
        let (name, arity) = head(first);
        if is_variable(name)
            || instances
                .iter()
                .any(|&(sort, _)| head(sort) != (name, arity))
        {
            return None;
        }
        let arguments = (0..arity).map(|at| {
            let below: Vec<_> = instances
                .iter()
                .map(|&(sort, arguments)| (self.parts(sort).1[at], arguments))
                .collect();
            deeper(|| self.generalise(&below))
        });
        let arguments = arguments.collect::<Option<_>>()?;
        Some(self.make(name, arguments))
    }

    /// Puts `arguments` for the parameters of a sort that `generalise` gave.
    pub fn instantiate(&mut self, general: Sort, arguments: &[Sort]) -> Option<Sort> {
        let (name, parts) = self.parts(general);
        if is_variable(name) {
            return arguments.get(name[1..].parse::<usize>().ok()?).copied();
        }
        let parts = parts.to_owned();
        let parts = parts
            .into_iter()
            .map(|part| deeper(|| self.instantiate(part, arguments)))
            .collect::<Option<_>>()?;
        Some(self.make(name, parts)).filter(|sort| self.table[sort.0].1 <= LARGEST_INSTANCE)
    }
}

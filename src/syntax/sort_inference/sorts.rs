//! Sorts as the inference of declarations needs them: shared, so that they compare by number.

use crate::diagnostic::Span;
use crate::limits::input::LARGEST_INFERRED_SORT;
use crate::stack::deeper;
use crate::syntax::Arenas;
use crate::syntax::ast::{Binder, Expr, ExprKind};
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

/// A position in [`Sorts`].
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Sort(usize);

/// A sort in some use of a symbol, and the sort arguments of that use.
pub(super) type Instance<'u> = (Sort, &'u [Sort]);

/// The table of all sorts so far, each entered once.
pub(super) struct Sorts<'a> {
    arenas: &'a Arenas<'a>,
    /// Keyed by the sort's name and arguments.
    table: IndexMap<(&'a str, Vec<Sort>), Entry<'a>, FxBuildHasher>,
}

/// What is kept of a sort besides its parts.
struct Entry<'a> {
    expr: Expr<'a>,
    /// Its nodes, as a tree.
    size: usize,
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

    /// The sort with this name and these arguments, which is entered if it is new.
    pub fn make(&mut self, name: &'a str, arguments: Vec<Sort>) -> Sort {
        let key = (name, arguments);
        if let Some(index) = self.table.get_index_of(&key) {
            return Sort(index);
        }
        let (_, arguments) = &key;
        let sizes = arguments.iter().map(|&argument| self.size(argument));
        let size = sizes.fold(1, usize::saturating_add);
        let kind = if is_variable(name) {
            ExprKind::Variable(name)
        } else {
            let arguments = arguments.iter().map(|&argument| self.expr(argument));
            ExprKind::Apply(name, self.arenas.exprs(arguments))
        };
        let expr = Expr {
            kind,
            span: Span::default(),
        };
        let (index, _) = self.table.insert_full(key, Entry { expr, size });
        Sort(index)
    }

    /// A sort without arguments, or a sort variable.
    pub fn constant(&mut self, name: &'a str) -> Sort {
        self.make(name, Vec::new())
    }

    /// The sort variable that stands for argument `position` in a declaration.
    pub fn parameter(&mut self, position: usize) -> Sort {
        self.constant(self.arenas.name(&format!("T{position}")))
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
            _ => self.constant("$i"),
        }
    }

    pub fn expr(&self, sort: Sort) -> Expr<'a> {
        self.table[sort.0].expr
    }

    fn size(&self, sort: Sort) -> usize {
        self.table[sort.0].size
    }

    pub fn parts(&self, sort: Sort) -> (&'a str, &[Sort]) {
        let ((name, arguments), _) = self
            .table
            .get_index(sort.0)
            .expect("the sort was made here");
        (name, arguments)
    }

    pub fn name(&self, sort: Sort) -> &'a str {
        let (name, _) = self.parts(sort);
        name
    }

    fn arguments(&self, sort: Sort) -> &[Sort] {
        let (_, arguments) = self.parts(sort);
        arguments
    }

    pub fn is_variable(&self, sort: Sort) -> bool {
        is_variable(self.name(sort))
    }

    /// Whether it is no variable and has no arguments.
    pub fn is_constant(&self, sort: Sort) -> bool {
        !self.is_variable(sort) && self.arguments(sort).is_empty()
    }

    /// The sort over parameters that gives each of `instances`. Where it could, it uses a
    /// parameter.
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
        let head = |sort| (self.name(sort), self.arguments(sort).len());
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
                .map(|&(sort, arguments)| (self.arguments(sort)[at], arguments))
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
            // A parameter is named by a letter and its position.
            let position: usize = name[1..].parse().ok()?;
            return arguments.get(position).copied();
        }
        let parts = parts.to_owned();
        let parts = parts
            .into_iter()
            .map(|part| deeper(|| self.instantiate(part, arguments)))
            .collect::<Option<_>>()?;
        let instance = self.make(name, parts);
        (self.size(instance) <= LARGEST_INFERRED_SORT).then_some(instance)
    }
}

//! The types of a proof's symbols: given by the problem, built in, or to be inferred.

use super::arities::SortArities;
use super::built_in;
use super::schemes::Schemes;
use super::types::{Shape, Type, Types};
use crate::stack::deeper;
use crate::syntax::ast::{Binary, Binder, Chain, Expr, ExprKind};
use crate::syntax::declaration::{Declaration, Declarations, Key, Kind};
use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxHashMap;

/// What is known of the symbols so far.
pub(super) struct Signature<'g, 'a> {
    pub types: Types<'a>,
    pub arities: &'g SortArities<'a>,
    /// The problem's functions and predicates. THF tells them apart by name alone.
    given: FxHashMap<&'a str, (Key<'a>, Option<&'g Declaration<'a>>)>,
    /// The type of each given or built-in symbol that has been used, over its parameters.
    known: FxHashMap<&'a str, Type>,
    /// The same for the other symbols.
    pub inferred: IndexMap<&'a str, Type>,
    pub schemes: Schemes<'a>,
    /// The sort constructors that occur, each with its arity.
    pub constructors: IndexSet<(&'a str, usize)>,
}

impl<'g, 'a> Signature<'g, 'a> {
    pub fn new(
        given: &'g Declarations<'a>,
        arities: &'g SortArities<'a>,
        types: Types<'a>,
    ) -> Self {
        let symbols = given.iter().filter(|&(&(.., kind), _)| kind != Kind::Sort);
        Self {
            types,
            arities,
            given: symbols
                .map(|(&key @ (name, ..), declaration)| (name, (key, declaration.as_ref())))
                .collect(),
            known: FxHashMap::default(),
            inferred: IndexMap::new(),
            schemes: Schemes::default(),
            constructors: IndexSet::new(),
        }
    }

    /// The type of the symbol at these sort arguments.
    pub fn instance(&mut self, name: &'a str, sorts: &[Type]) -> Type {
        if let Some(general) = self.known_type(name) {
            let mut unwritten = [None; built_in::PARAMETERS];
            let mut argument = |types: &mut Types<'a>, shape: &Shape<'a>| {
                let &Shape::Parameter(position) = shape else {
                    return None;
                };
                let open = || Some(*unwritten.get_mut(position)?.get_or_insert(types.open()));
                sorts.get(position).copied().or_else(open)
            };
            return self.types.replaced(general, &mut argument);
        }
        let entry = self.inferred.entry(name);
        let general = *entry.or_insert_with(|| self.types.open());
        if sorts.is_empty() {
            return general;
        }
        let instance = self.types.open();
        self.schemes.add_use(name, general, sorts, instance);
        instance
    }

    /// The type of a symbol that is the problem's or built in.
    fn known_type(&mut self, name: &'a str) -> Option<Type> {
        if self.inferred.contains_key(name) {
            return None;
        }
        if let Some(&ty) = self.known.get(name) {
            return Some(ty);
        }
        let ty = match self.given.get(name) {
            Some(&(_, Some(declaration))) => self.declared_type(declaration),
            Some(&(key, None)) => self.default_type(key),
            None => built_in::type_of(name, &mut self.types)?,
        };
        self.known.insert(name, ty);
        Some(ty)
    }

    fn declared_type(&mut self, declaration: &Declaration<'a>) -> Type {
        let mut read = |sort| self.sort(sort, &declaration.sort_vars);
        let domains: Vec<Type> = declaration.params.iter().map(&mut read).collect();
        let result = read(&declaration.result);
        self.types.function(&domains, result)
    }

    fn default_type(&mut self, (_, arity, kind): Key<'a>) -> Type {
        let result = match kind {
            Kind::Predicate => self.types.boolean,
            _ => self.types.individual,
        };
        let domains = vec![self.types.individual; arity];
        self.types.function(&domains, result)
    }

    /// Reads a sort, in which a declaration may bind some `parameters`.
    pub fn sort(&mut self, sort: &Expr<'a>, parameters: &[Binder<'a>]) -> Type {
        let mut read = |part: &Expr<'a>| deeper(|| self.sort(part, parameters));
        if let Some((name, arguments)) = sort.as_call() {
            let arguments: Vec<Type> = arguments.iter().map(read).collect();
            self.constructors.insert((name, arguments.len()));
            return self.types.constructed(name, &arguments);
        }
        match sort.kind {
            ExprKind::Variable(name) => {
                let position = parameters.iter().rposition(|binder| binder.name == name);
                let shape = position.map_or(Shape::Variable(name), Shape::Parameter);
                self.types.make(shape)
            }
            ExprKind::Binary(Binary::Arrow, [domain, codomain]) => {
                let domains: Vec<Type> = match domain.kind {
                    ExprKind::Chain(Chain::Product, factors) => {
                        factors.iter().map(&mut read).collect()
                    }
                    _ => vec![read(domain)],
                };
                let result = read(codomain);
                self.types.function(&domains, result)
            }
            _ => self.types.open(),
        }
    }
}

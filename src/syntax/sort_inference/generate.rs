//! Goes through a formula, and notes which of its places must have one sort.

use super::constraints::{Class, Constraints, Places, Symbol};
use super::sorts::Sort;
use crate::dialect::theories::{MATCH, SELECT, STORE};
use crate::stack::deeper;
use crate::syntax::ast::{Binary, Binder, Expr, ExprKind, Language};
use crate::syntax::declaration::{Declaration, Key, Kind};
use crate::syntax::queries::is_natural;
use rustc_hash::FxHashMap;
use std::rc::Rc;

impl<'a> Constraints<'_, 'a> {
    /// Adds the constraints of one formula.
    pub fn add(&mut self, formula: &Expr<'a>) -> Places<'a> {
        let mut walk = Walk {
            constraints: self,
            bound: FxHashMap::default(),
            places: Places::default(),
        };
        walk.expr(formula, None);
        walk.places
    }
}

/// The state of the walk through one formula.
struct Walk<'w, 'g, 'a> {
    constraints: &'w mut Constraints<'g, 'a>,
    /// The classes of the bound variables of each name, the innermost last.
    bound: FxHashMap<&'a str, Vec<Class>>,
    places: Places<'a>,
}

impl<'a> Walk<'_, '_, 'a> {
    /// `place` is the class of a term, and `None` for a formula.
    fn expr(&mut self, expr: &Expr<'a>, mut place: Option<Class>) {
        if let Some(class) = place
            && self.is_formula(expr)
        {
            self.constraints.suggest_named(class, "$o");
            place = None;
        }
        deeper(|| match expr.kind {
            ExprKind::Variable(name) => {
                let variable = self.variable(name);
                match place {
                    Some(place) => self.constraints.merge(variable, place),
                    None => self.constraints.suggest_named(variable, "$o"),
                }
            }
            ExprKind::Apply("$ite", [condition, branches @ ..]) => {
                self.expr(condition, None);
                self.each(branches, place);
            }
            ExprKind::Apply(MATCH, [matched, cases @ ..]) => {
                let class = Some(self.constraints.new_class(None));
                self.expr(matched, class);
                // Patterns and values alternate.
                for (part, place) in cases.iter().zip([class, place].into_iter().cycle()) {
                    self.expr(part, place);
                }
            }
            ExprKind::Apply("$let", [types, definitions, body]) => {
                for typing in types.components() {
                    self.local_type(typing);
                }
                // The parameters of a definition look like free variables, but are not.
                let outer = self.places.free_variables.len();
                self.each(definitions.components(), None);
                self.places.free_variables.truncate(outer);
                self.expr(body, place);
            }
            ExprKind::Apply(name, arguments) if self.has_one_type(name, arguments.len()) => {
                self.application(name, arguments, place);
            }
            ExprKind::Apply(name, arguments) => self.interpreted(name, arguments, place),
            ExprKind::Binary(Binary::Equal | Binary::Unequal | Binary::Assign, sides) => {
                self.equation(sides)
            }
            ExprKind::Not(operand) => self.expr(operand, None),
            ExprKind::Binary(_, operands) => self.each(operands, None),
            ExprKind::Chain(_, operands) => self.each(operands, None),
            ExprKind::Quantified(_, binders, body) => self.quantified(binders, body),
        });
    }

    fn each(&mut self, exprs: &[Expr<'a>], place: Option<Class>) {
        for expr in exprs {
            self.expr(expr, place);
        }
    }

    /// Whether it is a formula even where it stands as a term.
    fn is_formula(&self, expr: &Expr<'a>) -> bool {
        let (name, arity) = match expr.kind {
            ExprKind::Variable(_) => return false,
            ExprKind::Apply("$true" | "$false", _) => return true,
            ExprKind::Apply(name, arguments) => (name, arguments.len()),
            _ => return true,
        };
        let Constraints {
            predicates, given, ..
        } = &*self.constraints;
        let has_any_sort = matches!(name, "$ite" | "$let" | MATCH | SELECT);
        if !has_any_sort && predicates.is_some_and(|names| names.contains(name)) {
            return true;
        }
        !given.contains_key(&(name, arity, Kind::Function))
            && matches!(given.get(&(name, arity, Kind::Predicate)), Some(Some(_)))
    }

    /// Whether the symbol has a type that could be declared, unlike a numeral or an overloaded
    /// operator.
    fn has_one_type(&self, name: &'a str, arity: usize) -> bool {
        let is_given = || {
            self.constraints
                .given
                .contains_key(&(name, 0, Kind::Function))
        };
        name.starts_with(|c: char| c == '\'' || c == '`' || c.is_ascii_lowercase())
            || matches!((name, arity), (SELECT, 4) | (STORE, 5))
            || name.starts_with('"') && is_given()
    }

    /// Gives a symbol that `$let` defines the type that it states.
    fn local_type(&mut self, typing: &Expr<'a>) {
        let ExprKind::Binary(Binary::Typing, [symbol, ty]) = typing.kind else {
            return;
        };
        let declaration = Declaration::of(*ty, Language::Tff);
        let Some((name, _)) = symbol.as_call() else {
            return;
        };
        let key @ (.., kind) = declaration.key(name);
        if kind == Kind::Sort || !declaration.sort_vars.is_empty() {
            return;
        }
        let symbol = self.symbol(key);
        let slots = self.constraints.symbols[symbol].slots.clone();
        let sorts = declaration.params.iter().chain([&declaration.result]);
        for (slot, sort) in slots.into_iter().zip(sorts) {
            let sort = self.sort(sort);
            self.constraints.suggest(slot, Some(sort));
        }
    }

    /// The sides have one sort.
    fn equation(&mut self, sides: &[Expr<'a>]) {
        let class = self.constraints.new_class(None);
        self.each(sides, Some(class));
        let is_variable = |side: &Expr<'a>| matches!(side.kind, ExprKind::Variable(_));
        if self.places.equation.is_none() || sides.iter().all(is_variable) {
            self.places.equation = Some(class);
        }
    }

    /// Gives each bound variable a class of its own while the body is read.
    fn quantified(&mut self, binders: &[Binder<'a>], body: &Expr<'a>) {
        // A definition may bind a sort after its use.
        for binder in Binder::sorts_first(binders) {
            let sort = match binder.sort {
                Some(sort) => Some(self.sort(sort)),
                // Vampire prints neither `$i` nor `$o` at a binder.
                None if self.constraints.is_fool() => None,
                None => Some(self.constraints.sorts.constant("$i")),
            };
            let class = self.constraints.new_class(sort);
            if sort.is_none() {
                self.places.unsorted.insert(binder.name.as_ptr(), class);
            }
            self.bound.entry(binder.name).or_default().push(class);
        }
        self.expr(body, None);
        for binder in binders {
            self.bound.entry(binder.name).or_default().pop();
        }
    }

    fn variable(&mut self, name: &'a str) -> Class {
        if let Some(&class) = self.bound.get(name).and_then(|classes| classes.last()) {
            return class;
        }
        let free = self.places.free_variables.entry(name);
        *free.or_insert_with(|| self.constraints.new_class(None))
    }

    /// Reads an expression that stands in the place of a sort.
    fn sort(&mut self, expr: &Expr<'a>) -> Sort {
        match expr.kind {
            ExprKind::Variable(name) => {
                let class = self.variable(name);
                self.constraints.suggest_named(class, "$tType");
                self.constraints.sorts.constant(name)
            }
            ExprKind::Apply(name, arguments) => {
                self.constraints
                    .constructors
                    .insert((name, arguments.len()));
                let arguments = arguments
                    .iter()
                    .map(|argument| deeper(|| self.sort(argument)))
                    .collect();
                self.constraints.sorts.make(name, arguments)
            }
            _ => self.constraints.sorts.constant("$i"),
        }
    }

    /// The arguments of an arithmetic symbol have one sort, which all but a conversion return.
    fn interpreted(&mut self, name: &'a str, arguments: &[Expr<'a>], place: Option<Class>) {
        let constraints = &mut *self.constraints;
        let is_fraction = name.contains('/') && !name.starts_with('"');
        if is_fraction && let Some(place) = place {
            constraints.numbers.push((place, true));
        }
        let result = result_sort(name);
        if let Some(result) = result {
            constraints.constructors.insert((result, 0));
            if let Some(place) = place {
                constraints.suggest_named(place, result);
            }
        }
        if arguments.is_empty() {
            return;
        }
        let is_conversion = result.is_some() && name.starts_with('$');
        let class = match place {
            Some(place) if !is_conversion => place,
            _ => constraints.new_class(None),
        };
        if name != "$distinct" && !name.starts_with("$$") {
            constraints.numbers.push((class, false));
        }
        self.each(arguments, Some(class));
    }

    /// Ties each argument, and the result, to its slot of the symbol.
    fn application(&mut self, name: &'a str, arguments: &[Expr<'a>], mut place: Option<Class>) {
        // An element of an array may be a formula.
        if place.is_none() && name == SELECT {
            place = Some(self.constraints.new_class(None));
        }
        let kind = if place.is_some() {
            Kind::Function
        } else {
            Kind::Predicate
        };
        let symbol = self.symbol((name, arguments.len(), kind));
        let (sorts, terms) = arguments.split_at(self.constraints.symbols[symbol].sort_arity);
        let sorts: Rc<[Sort]> = sorts.iter().map(|sort| self.sort(sort)).collect();
        for at in 0..self.constraints.symbols[symbol].slots.len() {
            let slot = self.constraints.symbols[symbol].slots[at];
            let mut class = slot;
            // Each use of a polymorphic symbol has sorts of its own.
            if !sorts.is_empty() {
                class = self.constraints.new_class(None);
                let uses = self.constraints.uses.entry(slot).or_default();
                uses.push((class, sorts.clone()));
            }
            match terms.get(at) {
                Some(term) => self.expr(term, Some(class)),
                None => self.constraints.merge(class, place.unwrap_or(class)),
            }
        }
    }

    /// The position of the symbol among all, to which it is added at its first use.
    fn symbol(&mut self, key @ (name, arity, kind): Key<'a>) -> usize {
        let constraints = &mut *self.constraints;
        if let Some(position) = constraints.symbols.get_index_of(&key) {
            return position;
        }
        let given = constraints.given.get(&key);
        let sort_arity = match given {
            Some(Some(declaration)) => declaration.sort_vars.len(),
            Some(None) => 0,
            None => *constraints.sort_arities.get(&(name, arity)).unwrap_or(&0),
        };
        let is_predicate = kind == Kind::Predicate;
        let mut slots = Vec::new();
        for at in 0..arity - sort_arity + usize::from(!is_predicate) {
            let sort = given.map(|declaration| match declaration {
                Some(Declaration {
                    sort_vars,
                    params,
                    result,
                    ..
                }) => {
                    let sort = params.get(at).unwrap_or(result);
                    constraints.sorts.over_parameters(sort, sort_vars)
                }
                None => constraints.sorts.constant("$i"),
            });
            slots.push(constraints.new_class(sort));
        }
        let symbol = Symbol {
            sort_arity,
            is_predicate,
            slots,
        };
        let (position, _) = constraints.symbols.insert_full(key, symbol);
        position
    }
}

/// The sort of a conversion or a numeral, if its name tells it. A fraction may be rational or real.
fn result_sort(name: &str) -> Option<&'static str> {
    match name {
        "$to_int" => Some("$int"),
        "$to_rat" => Some("$rat"),
        "$to_real" => Some("$real"),
        _ if name.starts_with(['$', '"']) => None,
        _ if name.contains(['.', 'e', 'E']) => Some("$real"),
        _ => is_natural(name.trim_start_matches('-')).then_some("$int"),
    }
}

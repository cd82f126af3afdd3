//! Infers the sorts of a typed proof from the few that are known: those of quantified variables,
//! and the problem's if there is one. Places that must have one sort form a class, and known sorts spread.
//!
//! Nothing here is trusted or reports an error. The type checker judges the result.

use super::polymorphism::Head;
use super::sorts::{Sort, Sorts};
use crate::dialect::theories::{MATCH, SELECT};
use crate::stack::deeper;
use crate::syntax::ast::{Binary, Binder, Expr, ExprKind};
use crate::syntax::declaration::{Declaration, Declarations, Key, Kind};
use crate::syntax::queries::is_natural;
use indexmap::{IndexMap, IndexSet};
use petgraph::unionfind::UnionFind;
use rustc_hash::{FxHashMap, FxHashSet};
use std::rc::Rc;

pub(super) type Class = usize;

/// The class of a slot in one use of a polymorphic symbol, and the sort arguments of that use.
type Use = (Class, Rc<[Sort]>);

/// The classes of a symbol's arguments that are not sorts, then of its result if it is a function.
/// For a polymorphic symbol, their sorts are over its parameters.
pub(super) struct Symbol {
    pub sort_arity: usize,
    pub is_predicate: bool,
    pub slots: Vec<Class>,
}

/// What one formula leaves to be filled in.
#[derive(Default)]
pub(super) struct Places<'a> {
    pub free_variables: IndexMap<&'a str, Class>,
    /// With FOOL, the binders that have no sort, by the address of the name.
    pub unsorted: FxHashMap<*const u8, Class>,
    /// The class of an equation, of one between two variables if there is one.
    pub equation: Option<Class>,
}

pub(super) struct Constraints<'g, 'a> {
    given: &'g Declarations<'a>,
    /// With FOOL: the names that are predicates even where they stand as terms.
    predicates: Option<&'g FxHashSet<&'a str>>,
    pub sorts: Sorts<'a>,
    pub constructors: IndexSet<Head<'a>>,
    pub symbols: IndexMap<Key<'a>, Symbol>,
    sort_arities: FxHashMap<Head<'a>, usize>,
    classes: UnionFind<Class>,
    /// By the representative of the class.
    known: Vec<Option<Sort>>,
    /// By the slot of a polymorphic symbol.
    uses: IndexMap<Class, Vec<Use>>,
    /// The places of numbers, and whether each has a fraction.
    numbers: Vec<(Class, bool)>,
    bound: FxHashMap<&'a str, Vec<Class>>,
    places: Places<'a>,
}

impl<'g, 'a> Constraints<'g, 'a> {
    pub fn new(
        sorts: Sorts<'a>,
        sort_arities: FxHashMap<Head<'a>, usize>,
        given: &'g Declarations<'a>,
        predicates: Option<&'g FxHashSet<&'a str>>,
    ) -> Self {
        Self {
            given,
            predicates,
            sorts,
            constructors: IndexSet::new(),
            symbols: IndexMap::new(),
            sort_arities,
            classes: UnionFind::new_empty(),
            known: Vec::new(),
            uses: IndexMap::new(),
            numbers: Vec::new(),
            bound: FxHashMap::default(),
            places: Places::default(),
        }
    }

    pub fn sort_of(&self, class: Class) -> Option<Sort> {
        self.known[self.classes.find(class)]
    }

    /// Gives the class a sort, unless it has one.
    pub fn suggest(&mut self, class: Class, sort: Option<Sort>) {
        let known = &mut self.known[self.classes.find_mut(class)];
        *known = known.or(sort);
    }

    fn suggest_boolean(&mut self, class: Class) {
        let boolean = self.sorts.make("$o", Vec::new());
        self.suggest(class, Some(boolean));
    }

    fn class(&mut self, sort: Option<Sort>) -> Class {
        self.known.push(sort);
        self.classes.new_set()
    }

    fn merge(&mut self, left: Class, right: Class) {
        let sort = self.sort_of(left).or(self.sort_of(right));
        self.classes.union(left, right);
        self.known[self.classes.find_mut(left)] = sort;
    }

    pub fn add(&mut self, formula: &Expr<'a>) -> Places<'a> {
        self.expr(formula, None);
        std::mem::take(&mut self.places)
    }

    /// `place` is the class of a term, and `None` for a formula.
    fn expr(&mut self, expr: &Expr<'a>, place: Option<Class>) {
        let is_formula = match expr.kind {
            ExprKind::Apply(name, arguments) => {
                matches!(name, "$true" | "$false")
                    || self.predicates.is_some_and(|names| names.contains(name))
                        && !matches!(name, "$ite" | "$let" | MATCH)
                    || !self
                        .given
                        .contains_key(&(name, arguments.len(), Kind::Function))
                        && self
                            .given
                            .get(&(name, arguments.len(), Kind::Predicate))
                            .is_some_and(Option::is_some)
            }
            kind => !matches!(kind, ExprKind::Variable(_)),
        };
        if let Some(place) = place.filter(|_| is_formula) {
            self.suggest_boolean(place);
        }
        let place = place.filter(|_| !is_formula);
        deeper(|| match expr.kind {
            ExprKind::Variable(name) => {
                let variable = self.variable(name);
                match place {
                    Some(place) => self.merge(variable, place),
                    None => self.suggest_boolean(variable),
                }
            }
            ExprKind::Apply("$ite", [condition, branches @ ..]) => {
                self.expr(condition, None);
                branches.iter().for_each(|branch| self.expr(branch, place));
            }
            ExprKind::Apply(MATCH, [matched, cases @ ..]) => {
                let class = Some(self.class(None));
                self.expr(matched, class);
                cases
                    .iter()
                    .zip([class, place].into_iter().cycle())
                    .for_each(|(part, place)| self.expr(part, place));
            }
            ExprKind::Apply("$let", [_, definitions, body]) => {
                let outer = self.places.free_variables.len();
                definitions
                    .components()
                    .iter()
                    .for_each(|definition| self.expr(definition, None));
                self.places.free_variables.truncate(outer);
                self.expr(body, place);
            }
            ExprKind::Apply(name, arguments)
                if name.starts_with(|c: char| c == '\'' || c == '`' || c.is_ascii_lowercase())
                    || matches!((name, arguments.len()), (SELECT, 4) | ("$store", 5))
                    || name.starts_with('"')
                        && self.given.contains_key(&(name, 0, Kind::Function)) =>
            {
                self.application(name, arguments, place);
            }
            ExprKind::Apply(name, arguments) => self.interpreted(name, arguments, place),
            ExprKind::Binary(Binary::Equal | Binary::Unequal | Binary::Assign, sides) => {
                let class = self.class(None);
                sides.iter().for_each(|side| self.expr(side, Some(class)));
                if self.places.equation.is_none()
                    || sides
                        .iter()
                        .all(|side| matches!(side.kind, ExprKind::Variable(_)))
                {
                    self.places.equation = Some(class);
                }
            }
            ExprKind::Not(operand) => self.expr(operand, None),
            ExprKind::Binary(_, operands) => {
                operands.iter().for_each(|operand| self.expr(operand, None))
            }
            ExprKind::Chain(_, operands) => {
                operands.iter().for_each(|operand| self.expr(operand, None))
            }
            ExprKind::Quantified(_, binders, body) => {
                // A definition may bind a sort after its use.
                for binder in Binder::sorts_first(binders) {
                    let sort = match binder.sort {
                        Some(sort) => Some(self.sort(sort)),
                        None => self
                            .predicates
                            .is_none()
                            .then(|| self.sorts.make("$i", Vec::new())),
                    };
                    let class = self.class(sort);
                    self.places
                        .unsorted
                        .extend(sort.is_none().then_some((binder.name.as_ptr(), class)));
                    self.bound.entry(binder.name).or_default().push(class);
                }
                self.expr(body, None);
                for binder in binders {
                    self.bound.entry(binder.name).or_default().pop();
                }
            }
        });
    }

    fn variable(&mut self, name: &'a str) -> Class {
        let bound = self.bound.get(name).and_then(|classes| classes.last());
        bound
            .or(self.places.free_variables.get(name))
            .copied()
            .unwrap_or_else(|| {
                let class = self.class(None);
                self.places.free_variables.insert(name, class);
                class
            })
    }

    fn sort(&mut self, expr: &Expr<'a>) -> Sort {
        match expr.kind {
            ExprKind::Variable(name) => {
                let (class, kind) = (self.variable(name), self.sorts.make("$tType", Vec::new()));
                self.suggest(class, Some(kind));
                self.sorts.make(name, Vec::new())
            }
            ExprKind::Apply(name, arguments) => {
                self.constructors.insert((name, arguments.len()));
                let arguments = arguments
                    .iter()
                    .map(|argument| deeper(|| self.sort(argument)))
                    .collect();
                self.sorts.make(name, arguments)
            }
            _ => self.sorts.make("$i", Vec::new()),
        }
    }

    /// The arguments of an arithmetic symbol have one sort, which all but a conversion return.
    fn interpreted(&mut self, name: &'a str, arguments: &[Expr<'a>], place: Option<Class>) {
        let result = match name {
            "$to_int" => Some("$int"),
            "$to_rat" => Some("$rat"),
            "$to_real" => Some("$real"),
            _ if name.starts_with(['$', '"']) => None,
            _ if name.contains(['.', 'e', 'E']) => Some("$real"),
            _ => is_natural(name.trim_start_matches('-')).then_some("$int"),
        };
        let is_multiple = !name.starts_with('$');
        self.numbers.extend(
            place
                .filter(|_| name.contains('/') && !name.starts_with('"'))
                .map(|place| (place, true)),
        );
        self.constructors.extend(result.map(|sort| (sort, 0)));
        if let (Some(place), Some(result)) = (place, result) {
            let sort = self.sorts.make(result, Vec::new());
            self.suggest(place, Some(sort));
        }
        if !arguments.is_empty() {
            let class = place
                .filter(|_| result.is_none() || is_multiple)
                .unwrap_or_else(|| self.class(None));
            self.numbers
                .extend((name != "$distinct" && !name.starts_with("$$")).then_some((class, false)));
            arguments
                .iter()
                .for_each(|argument| self.expr(argument, Some(class)));
        }
    }

    /// Numbers whose sort nothing has settled get one that the proof or its problem has.
    pub fn settle_numbers(&mut self) {
        let has = |sort: &&str| {
            self.constructors.contains(&(*sort, 0))
                || self.given.contains_key(&(*sort, 0, Kind::Sort))
        };
        let fraction = ["$rat", "$real"].into_iter().find(has).unwrap_or("$rat");
        let other = if self.numbers.iter().any(|&(_, is_fraction)| is_fraction) {
            fraction
        } else {
            ["$int", "$rat", "$real"]
                .into_iter()
                .find(has)
                .unwrap_or("$int")
        };
        self.numbers.sort_by_key(|&(_, is_fraction)| !is_fraction);
        for (class, is_fraction) in std::mem::take(&mut self.numbers) {
            let sort = self
                .sorts
                .make(if is_fraction { fraction } else { other }, Vec::new());
            self.suggest(class, Some(sort));
        }
    }

    fn application(&mut self, name: &'a str, arguments: &[Expr<'a>], place: Option<Class>) {
        // An element of an array may be a formula.
        let place = place.or_else(|| (name == SELECT).then(|| self.class(None)));
        let is_predicate = place.is_none();
        let key = (
            name,
            arguments.len(),
            if is_predicate {
                Kind::Predicate
            } else {
                Kind::Function
            },
        );
        let given = self.given.get(&key);
        let sort_arity = match given {
            Some(declaration) => declaration
                .as_ref()
                .map_or(0, |declaration| declaration.sort_vars.len()),
            None => self
                .sort_arities
                .get(&(name, arguments.len()))
                .copied()
                .unwrap_or(0),
        };
        let (sorts, terms) = arguments.split_at(sort_arity);
        let symbol = self.symbols.get_index_of(&key).unwrap_or_else(|| {
            let slot = |at| {
                let sort = given.map(|declaration| self.given_sort(declaration.as_ref(), at));
                self.class(sort)
            };
            let slots = (0..terms.len() + usize::from(!is_predicate))
                .map(slot)
                .collect();
            self.symbols
                .insert_full(
                    key,
                    Symbol {
                        sort_arity,
                        is_predicate,
                        slots,
                    },
                )
                .0
        });
        let sorts: Rc<[Sort]> = sorts.iter().map(|sort| self.sort(sort)).collect();
        for at in 0..self.symbols[symbol].slots.len() {
            let mut class = self.symbols[symbol].slots[at];
            if sort_arity > 0 {
                let slot = std::mem::replace(&mut class, self.class(None));
                self.uses
                    .entry(slot)
                    .or_default()
                    .push((class, sorts.clone()));
            }
            match terms.get(at) {
                Some(term) => self.expr(term, Some(class)),
                None => self.merge(class, place.unwrap_or(class)),
            }
        }
    }

    /// The sort of a slot of one of the problem's symbols.
    fn given_sort(&mut self, declaration: Option<&Declaration<'a>>, slot: usize) -> Sort {
        let Some(Declaration {
            sort_vars,
            params,
            result,
            ..
        }) = declaration
        else {
            return self.sorts.make("$i", Vec::new());
        };
        self.sorts
            .over_parameters(params.get(slot).unwrap_or(result), sort_vars)
    }

    /// Settles the slots of polymorphic symbols. A use at distinct sort variables leaves no choice,
    /// so those go first; then one slot is guessed, which may settle more.
    pub fn solve(&mut self) {
        let mut open: Vec<_> = std::mem::take(&mut self.uses).into_iter().collect();
        loop {
            let before = open.len();
            open.retain(|(slot, uses)| !self.settle(*slot, uses, false));
            if open.len() == before {
                let Some(guessed) = open
                    .iter()
                    .position(|(slot, uses)| self.settle(*slot, uses, true))
                else {
                    return;
                };
                open.remove(guessed);
            }
        }
    }

    fn settle(&mut self, slot: Class, uses: &[Use], may_guess: bool) -> bool {
        let Some(general) = self
            .sort_of(slot)
            .or_else(|| self.generalise(uses, may_guess))
        else {
            return false;
        };
        self.suggest(slot, Some(general));
        for (class, sorts) in uses {
            let sort = self.sorts.instantiate(general, sorts);
            self.suggest(*class, sort);
        }
        true
    }

    fn generalise(&mut self, uses: &[Use], may_guess: bool) -> Option<Sort> {
        let known: Vec<_> = uses
            .iter()
            .filter_map(|(class, sorts)| Some((self.sort_of(*class)?, &**sorts)))
            .collect();
        let is_generic = |sorts: &[Sort]| {
            sorts.iter().all(|&sort| self.sorts.is_variable(sort))
                && FxHashSet::from_iter(sorts).len() == sorts.len()
        };
        (may_guess || known.iter().any(|(_, sorts)| is_generic(sorts))).then_some(())?;
        self.sorts.generalise(&known)
    }
}

//! The variables of the formula being typed.

use crate::kernel::{Head, Term, Terms};
use crate::limits::input::LARGEST_KEPT_VARIABLE_NUMBER;
use crate::problem::reader::Closing;
use crate::syntax::ast::{Binder, Expr, ExprKind};
use rustc_hash::{FxHashMap, FxHashSet};

/// The free variables of a formula are numbered from here, clear of its bound ones.
const FIRST_FREE: u32 = 1 << 30;
/// The variables that are bound with [`Closing::AtOnce`] are numbered from here.
const FIRST_LOCAL: u32 = 1 << 31;

/// 7, for the name `X7`.
fn number_in(name: &str) -> Option<u32> {
    name.get(1..)?.parse().ok()
}

/// What each variable name means at the current place of a formula or a clause.
#[derive(Default)]
pub(in crate::graph) struct Scope<'s, 'a> {
    visible: FxHashMap<&'s str, Term<'a>>,
    /// For each binder around the current place, its name and what that meant outside.
    shadowed: Vec<(&'s str, Option<Term<'a>>)>,
    pub free: Vec<Term<'a>>,
    /// The deepest nesting of binders so far.
    most_bound: usize,
    /// In a formula, the number in the name of each binder so far.
    printed_numbers: Vec<Option<u32>>,
    /// In a clause, the numbers in use. `X7` keeps the number 7, so that a literal which a step
    /// leaves alone stays the same term. In a formula a variable's number is its binder's depth.
    clause_numbers: Option<FxHashSet<u32>>,
}

impl<'s, 'a> Scope<'s, 'a> {
    pub fn for_clause() -> Self {
        Self {
            clause_numbers: Some(FxHashSet::default()),
            ..Self::default()
        }
    }

    pub fn get(&self, name: &str) -> Option<Term<'a>> {
        self.visible.get(name).copied()
    }

    /// Brings a new variable into scope, where it hides any other of its name.
    pub fn bind(
        &mut self,
        terms: &Terms<'a>,
        name: &'s str,
        sort: Term<'a>,
        closing: Closing,
    ) -> Term<'a> {
        let depth = self.shadowed.len() as u32;
        let number = match closing {
            Closing::Late => self.number(name, depth),
            Closing::AtOnce => FIRST_LOCAL + depth,
        };
        let var = terms.var(number, sort);
        self.shadowed.push((name, self.visible.insert(name, var)));
        if self.clause_numbers.is_none() && closing == Closing::Late {
            self.printed_numbers.push(number_in(name));
        }
        self.most_bound = self.most_bound.max(self.shadowed.len());
        var
    }

    /// Whether the list binds a sort variable after a use that nothing else binds.
    pub fn binds_sort_late(&self, binders: &[Binder<'s>]) -> bool {
        let Some(last) = binders.iter().rposition(Binder::binds_sort) else {
            return false;
        };
        let mut mentioned: FxHashSet<&str> = FxHashSet::default();
        for binder in &binders[..=last] {
            if binder.binds_sort()
                && mentioned.contains(binder.name)
                && self.get(binder.name).is_none()
            {
                return true;
            }
            let mut pending: Vec<&Expr<'s>> = binder.sort.into_iter().collect();
            while let Some(sort) = pending.pop() {
                match sort.kind {
                    ExprKind::Variable(name) => {
                        mentioned.insert(name);
                    }
                    ExprKind::Apply(_, args) | ExprKind::Chain(_, args) => pending.extend(args),
                    ExprKind::Binary(_, sides) => pending.extend(sides),
                    _ => {}
                }
            }
        }
        false
    }

    /// The number in the name of each binder of the formula, in order. Empty if that tells nothing:
    /// they ascend, one is missing, or free variables get binders of their own.
    pub fn binder_numbers(&self) -> Box<[u32]> {
        if self.printed_numbers.is_sorted() || !self.free.is_empty() {
            return Box::default();
        }
        self.printed_numbers
            .iter()
            .copied()
            .collect::<Option<_>>()
            .unwrap_or_default()
    }

    /// The most variables that have been in scope together.
    pub fn most_at_once(&self) -> usize {
        self.most_bound + self.free.len()
    }

    pub fn unbind(&mut self, count: usize) {
        for (name, outer) in self.shadowed.drain(self.shadowed.len() - count..).rev() {
            match outer {
                Some(var) => self.visible.insert(name, var),
                None => self.visible.remove(name),
            };
        }
    }

    /// Whether a quantifier of the formula binds a variable of `sort`. Those of a clause are as
    /// good as free.
    pub fn binds_part_of(&self, sort: Term<'a>) -> bool {
        let is_bound = |var: &Term<'a>| {
            var.head >= Head::Var(FIRST_LOCAL)
                || var.head < Head::Var(FIRST_FREE) && self.clause_numbers.is_none()
        };
        Term::free_vars([sort]).iter().any(is_bound)
    }

    pub fn add_free(&mut self, terms: &Terms<'a>, name: &'s str, sort: Term<'a>) -> Term<'a> {
        let var = terms.var(self.number(name, FIRST_FREE + self.free.len() as u32), sort);
        self.visible.insert(name, var);
        self.free.push(var);
        var
    }

    /// The number for a new variable: `in_formula`, or in a clause an unused one, if possible that
    /// in its name.
    fn number(&mut self, name: &str, in_formula: u32) -> u32 {
        let Some(used) = &mut self.clause_numbers else {
            return in_formula;
        };
        let own = number_in(name).filter(|&number| number <= LARGEST_KEPT_VARIABLE_NUMBER);
        let mut number = own
            .filter(|number| !used.contains(number))
            .unwrap_or(used.len() as u32);
        while !used.insert(number) {
            number += 1;
        }
        number
    }

    /// For a message: the sort, with its variables under the names that the input gave them.
    pub fn show(&self, terms: &Terms<'a>, sort: Term<'a>) -> String {
        let names = self.visible.iter().map(|(&name, &var)| (var, name));
        terms.show_named(sort, &names.collect())
    }

    /// Turns the variables of a whole formula into indices, and quantifies the free ones.
    pub fn close(&self, terms: &Terms<'a>, formula: Term<'a>) -> Term<'a> {
        let free = Term::free_vars(self.free.iter().copied());
        terms.forall(&free, terms.bind_levels(formula, FIRST_FREE))
    }
}

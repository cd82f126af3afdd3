//! Finds how many sorts each constant takes. Vampire puts no brackets around a constant and its
//! sorts, so that decides what the text means.
//!
//! ```text
//! ! [X0 : $tType] : (p @ X0 @ sK1 @ X0)     X0 is a sort, so p takes one and so does sK1
//! q @ sK1 @ nat                             then nat is a sort, and q has one argument
//! ```

use super::built_in;
use crate::dialect::applicative::CHOICE;
use crate::dialect::renames_variables;
use crate::limits::input::MOST_ARITY_ROUNDS;
use crate::syntax::ast::{Binary, Chain, Expr, ExprKind, File, Quantifier};
use crate::syntax::declaration::{Declarations, Kind};
use rustc_hash::{FxHashMap, FxHashSet};

/// What is known of which arguments are sorts.
#[derive(Default)]
pub(in crate::syntax) struct SortArities<'a> {
    /// Those of the problem's constants.
    given: FxHashMap<&'a str, usize>,
    learnt: FxHashMap<&'a str, usize>,
    constructors: FxHashSet<&'a str>,
    /// The names that occur without a sort after them, and so take none.
    plain: FxHashSet<&'a str>,
    /// Whether each variable of the current formula is a sort, if that is known.
    variables: FxHashMap<&'a str, bool>,
    /// The sort variables of the parent whose names the current formula keeps.
    inherited: FxHashSet<&'a str>,
    /// Whether a name that is not known to be a sort counts as a constant.
    may_guess: bool,
}

impl<'a> SortArities<'a> {
    /// What the problem tells.
    pub fn new(given: &Declarations<'a>) -> Self {
        let mut arities = Self::default();
        arities.constructors.extend(["$i", "$o"]);
        for (&(name, _, kind), declaration) in given {
            if kind == Kind::Sort {
                arities.constructors.insert(name);
            } else {
                let sorts = declaration.as_ref().map_or(0, |ty| ty.sort_vars.len());
                arities.given.insert(name, sorts);
            }
        }
        arities
    }

    /// Takes arities that have been found in another way.
    pub fn assume(&mut self, arities: impl Iterator<Item = (&'a str, usize)>) {
        self.learnt.extend(arities);
    }

    pub(super) fn of(&self, name: &str) -> usize {
        let known = self.given.get(name).or(self.learnt.get(name));
        known.map_or_else(|| built_in::written_sorts(name), |&arity| arity)
    }

    /// The arity of each constant that TPTP does not define, and that may take sorts.
    pub fn all(&self) -> impl Iterator<Item = (&'a str, usize)> {
        let names = self.given.keys().chain(self.learnt.keys());
        names.chain([&CHOICE]).map(|&name| (name, self.of(name)))
    }

    /// Learns from the steps, and says whether some constant has turned out to take sorts.
    pub fn learn(&mut self, proof: &File<'a>) -> bool {
        // In `f @ a @ nat`, the name `a` is a sort or takes one. So the sorts are found first.
        for may_guess in [false, true] {
            self.may_guess = may_guess;
            for _ in 0..MOST_ARITY_ROUNDS {
                if !self.learn_once(proof) {
                    break;
                }
            }
        }
        !self.learnt.is_empty()
    }

    /// One round, which says whether it has added anything.
    fn learn_once(&mut self, proof: &File<'a>) -> bool {
        let before = self.knowledge();
        let mut sort_variables = FxHashMap::default();
        for step in proof.statements() {
            let keeps_variables = step.rule().is_some_and(|rule| !renames_variables(rule));
            let parent = step.cited().next().filter(|_| keeps_variables);
            let inherited = parent.and_then(|parent| sort_variables.get(parent));
            self.inherited = inherited.cloned().unwrap_or_default();
            self.variables.clear();
            let formula = step.body.expr();
            self.visit(&formula);
            // A clause does not bind its sort variables, so the first visit had to find them.
            if self.variables.values().any(|&is_sort| is_sort) {
                self.visit(&formula);
                let sorts = self.variables.iter().filter(|&(_, &is_sort)| is_sort);
                sort_variables.insert(step.name, sorts.map(|(&name, _)| name).collect());
            }
        }
        self.knowledge() > before
    }

    fn knowledge(&self) -> usize {
        self.constructors.len() + self.plain.len() + self.learnt.values().sum::<usize>()
    }

    fn visit(&mut self, formula: &Expr<'a>) {
        let mut pending = vec![formula];
        while let Some(expr) = pending.pop() {
            match expr.kind {
                ExprKind::Variable(_) => {}
                ExprKind::Apply(name, arguments) => {
                    let arguments = Vec::from_iter(arguments);
                    let sorts = self.take_sorts(name, &arguments);
                    pending.extend(&arguments[sorts..]);
                }
                ExprKind::Chain(Chain::Apply, operands) => {
                    for side in sides(operands) {
                        self.find_sorts(&side);
                        pending.extend(self.terms_among(&side));
                    }
                }
                ExprKind::Not(operand) => pending.push(operand),
                ExprKind::Binary(_, operands) => pending.extend(operands),
                ExprKind::Chain(_, operands) => pending.extend(operands),
                ExprKind::Quantified(_, binders, body) => {
                    pending.push(body);
                    for binder in binders {
                        self.variables.insert(binder.name, binder.binds_sort());
                        if let Some(sort) = binder.sort {
                            self.note_sort(sort);
                        }
                    }
                }
            }
        }
    }

    /// Notes the arguments of an application that can only be sorts, given their neighbours.
    fn find_sorts(&mut self, operands: &[&Expr<'a>]) {
        let mut precedes_sort = false;
        for &argument in operands.iter().skip(1).rev() {
            let is_sort = match argument.as_call() {
                Some((name, _)) if self.given.contains_key(name) || self.of(name) > 0 => false,
                Some((name, [])) => precedes_sort && self.plain.contains(name),
                // A constant with nothing but sorts would have no brackets.
                Some((_, inner)) if matches!(argument.kind, ExprKind::Chain(..)) => {
                    precedes_sort || inner.iter().all(|part| self.is_sort(part))
                }
                _ => precedes_sort,
            };
            if is_sort {
                self.note_sort(argument);
            }
            precedes_sort = self.is_sort(argument);
        }
    }

    /// Has each name among the operands take its sorts, and gives the other operands.
    fn terms_among<'e>(&mut self, mut operands: &[&'e Expr<'a>]) -> Vec<&'e Expr<'a>> {
        let mut terms = Vec::new();
        while let Some(&operand) = operands.split_off_first() {
            match operand.kind {
                _ if self.is_sort(operand) => self.note_sort(operand),
                ExprKind::Apply(name, []) => {
                    operands = &operands[self.take_sorts(name, operands)..]
                }
                _ => terms.push(operand),
            }
        }
        terms
    }

    /// Notes the sorts of `name` at the start of what `follows` it, and gives their number.
    fn take_sorts(&mut self, name: &'a str, follows: &[&Expr<'a>]) -> usize {
        if follows.first().is_none_or(|next| self.is_term(next)) {
            self.plain.insert(name);
        }
        let mut arity = self.of(name);
        if self.may_guess && !self.given.contains_key(name) {
            while follows.get(arity).is_some_and(|next| self.is_sort(next)) {
                arity += 1;
                self.learnt.insert(name, arity);
            }
        }
        let sorts = &follows[..arity.min(follows.len())];
        for sort in sorts {
            self.note_sort(sort);
        }
        sorts.len()
    }

    /// Whether it can only be a term.
    fn is_term(&self, expr: &Expr<'a>) -> bool {
        match expr.kind {
            ExprKind::Variable(name) => self.variables.get(name) == Some(&false),
            kind => matches!(kind, ExprKind::Quantified(Quantifier::Lambda, ..)),
        }
    }

    /// Whether it can only be a sort.
    fn is_sort(&self, expr: &Expr<'a>) -> bool {
        let is_constructor =
            |name| self.constructors.contains(name) && !self.given.contains_key(name);
        match expr.kind {
            ExprKind::Variable(name) => {
                let known = self.variables.get(name).copied();
                known.unwrap_or_else(|| self.inherited.contains(name))
            }
            ExprKind::Binary(operator, _) => operator == Binary::Arrow,
            _ => expr.as_call().is_some_and(|(name, _)| is_constructor(name)),
        }
    }

    /// Notes the constructors and the variables of a sort.
    fn note_sort(&mut self, sort: &Expr<'a>) {
        let mut pending = vec![sort];
        while let Some(part) = pending.pop() {
            if let Some((name, arguments)) = part.as_call() {
                self.constructors.insert(name);
                pending.extend(arguments);
            } else if let ExprKind::Variable(name) = part.kind {
                self.variables.insert(name, true);
            } else if let ExprKind::Binary(Binary::Arrow, sides) = part.kind {
                pending.extend(sides);
            }
        }
    }
}

/// The operands of `@`, divided at each equation among them. Until `nil` is known to take a sort,
/// `nil @ a = f @ b` is parsed as `nil @ (a = f) @ b`.
fn sides<'e, 'a>(operands: &'e [Expr<'a>]) -> Vec<Vec<&'e Expr<'a>>> {
    let mut sides = Vec::new();
    let mut side = Vec::new();
    for operand in operands {
        if let ExprKind::Binary(Binary::Equal | Binary::Unequal, [left, right]) = operand.kind {
            side.push(left);
            sides.push(std::mem::replace(&mut side, vec![right]));
        } else {
            side.push(operand);
        }
    }
    sides.push(side);
    sides
}

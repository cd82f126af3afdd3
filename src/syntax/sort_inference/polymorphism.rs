//! Finds which arguments are sorts. Without declarations, `nil(nat)` looks like any other term.

use crate::syntax::ast::{Expr, ExprKind};
use crate::syntax::declaration::{Declarations, Kind};
use rustc_hash::{FxHashMap, FxHashSet};

/// A name with its number of arguments.
pub(super) type Head<'a> = (&'a str, usize);

/// For each polymorphic symbol, how many of its first arguments are sorts.
pub(super) fn sort_arities<'a>(
    formulas: &[Expr<'a>],
    given: &Declarations<'a>,
) -> FxHashMap<Head<'a>, usize> {
    let mut constructors =
        FxHashSet::from_iter(["$i", "$o", "$int", "$rat", "$real"].map(|name| (name, 0)));
    let mut arities = FxHashMap::default();
    for (&(name, arity, kind), declaration) in given {
        let sort_vars = declaration
            .as_ref()
            .map_or(0, |declaration| declaration.sort_vars.len());
        if kind != Kind::Sort && sort_vars > 0 {
            arities.insert((name, arity), sort_vars);
        } else if kind == Kind::Sort && !given.contains_key(&(name, arity, Kind::Function)) {
            constructors.insert((name, arity));
        }
    }
    // Each round may learn from the last, until one adds nothing.
    loop {
        let known = |constructors: &FxHashSet<_>, arities: &FxHashMap<_, usize>| {
            constructors.len() + arities.values().sum::<usize>()
        };
        let before = known(&constructors, &arities);
        for formula in formulas {
            learn(formula, &mut constructors, &mut arities);
        }
        if known(&constructors, &arities) == before {
            return arities;
        }
    }
}

/// One round on a formula. An argument in a sort's position shows sort constructors, and a known
/// sort as an argument shows that all positions up to it take sorts.
fn learn<'a>(
    formula: &Expr<'a>,
    constructors: &mut FxHashSet<Head<'a>>,
    arities: &mut FxHashMap<Head<'a>, usize>,
) {
    let mut sort_variables = FxHashSet::default();
    // A clause does not bind its sort variables, so a first visit has to find them.
    let mut pending = vec![(formula, false); 2];
    while let Some((expr, is_sort)) = pending.pop() {
        match expr.kind {
            ExprKind::Variable(name) if is_sort => {
                sort_variables.insert(name);
            }
            ExprKind::Variable(_) => {}
            ExprKind::Apply(name, arguments) if is_sort => {
                constructors.insert((name, arguments.len()));
                pending.extend(arguments.iter().map(|argument| (argument, true)));
            }
            ExprKind::Apply(name, arguments) => {
                let last_sort = arguments.iter().rposition(|argument| match argument.kind {
                    ExprKind::Variable(name) => sort_variables.contains(name),
                    ExprKind::Apply(name, arguments) => {
                        constructors.contains(&(name, arguments.len()))
                    }
                    _ => false,
                });
                let head = (name, arguments.len());
                let arity = arities.get(&head).copied().max(last_sort.map(|at| at + 1));
                if let Some(arity) = arity {
                    arities.insert(head, arity);
                }
                for (at, argument) in arguments.iter().enumerate() {
                    pending.push((argument, at < arity.unwrap_or(0)));
                }
            }
            ExprKind::Not(operand) => pending.push((operand, false)),
            ExprKind::Binary(_, operands) => {
                pending.extend(operands.iter().map(|operand| (operand, false)))
            }
            ExprKind::Chain(_, operands) => {
                pending.extend(operands.iter().map(|operand| (operand, false)))
            }
            ExprKind::Quantified(_, binders, body) => {
                pending.push((body, false));
                for binder in binders {
                    if binder.binds_sort() {
                        sort_variables.insert(binder.name);
                    } else {
                        sort_variables.remove(binder.name);
                        pending.extend(binder.sort.map(|sort| (sort, true)));
                    }
                }
            }
        }
    }
}

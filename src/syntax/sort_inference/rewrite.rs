//! Writes inferred sorts as syntax: binders for the variables of a step, and declarations for the
//! symbols.

use super::constraints::{Class, Constraints, Places, Symbol};
use crate::stack::deeper;
use crate::syntax::Arenas;
use crate::syntax::ast::{Binder, Expr, ExprKind, Language, Quantifier, Statement};
use crate::syntax::inferred::{
    BOOLEAN, INDIVIDUAL, KIND, arrow, closed, quantified, sort_declarations, typings,
};
use rustc_hash::FxHashMap;

/// The formula with a binder for each free variable.
pub(super) fn closed_formula<'a>(
    mut formula: Expr<'a>,
    places: &Places<'a>,
    constraints: &Constraints<'_, 'a>,
    arenas: &'a Arenas<'a>,
) -> Expr<'a> {
    let binder = |(&name, &class)| Binder {
        name,
        sort: Some(&arenas.exprs([sort_of(class, constraints)])[0]),
    };
    let free: Vec<_> = places.free_variables.iter().map(binder).collect();
    if constraints.is_fool() {
        formula = with_boolean_binders(formula, &places.unsorted, constraints, arenas);
    }
    closed(formula, &free, arenas)
}

/// A declaration for each sort and each symbol that the problem does not give.
pub(super) fn declarations<'a>(
    mut constraints: Constraints<'_, 'a>,
    arenas: &'a Arenas<'a>,
) -> Vec<Statement<'a>> {
    let given = constraints.given;
    let mut types: Vec<_> = sort_declarations(&constraints.constructors, given, arenas).collect();
    for (key @ (name, ..), symbol) in std::mem::take(&mut constraints.symbols) {
        if !given.contains_key(&key) {
            types.push((name, type_of(&symbol, &mut constraints, arenas)));
        }
    }
    typings(types, Language::Tff, arenas)
}

/// The formula with the sort `$o` at each `unsorted` binder that has turned out to bind a formula.
fn with_boolean_binders<'a>(
    formula: Expr<'a>,
    unsorted: &FxHashMap<*const u8, Class>,
    constraints: &Constraints<'_, 'a>,
    arenas: &'a Arenas<'a>,
) -> Expr<'a> {
    let inside = |operands: &[Expr<'a>]| {
        let operands = operands.iter().map(|&operand| {
            deeper(|| with_boolean_binders(operand, unsorted, constraints, arenas))
        });
        arenas.exprs(Vec::from_iter(operands))
    };
    let sorted = |binder: &Binder<'a>| {
        let class = unsorted.get(&binder.name.as_ptr());
        let sort = class.map(|&class| sort_of(class, constraints).kind);
        match sort {
            Some(ExprKind::Apply("$o", [])) => Binder {
                sort: Some(&BOOLEAN),
                ..*binder
            },
            _ => *binder,
        }
    };
    let kind = match formula.kind {
        ExprKind::Variable(_) => formula.kind,
        ExprKind::Apply(name, arguments) => ExprKind::Apply(name, inside(arguments)),
        ExprKind::Not(operand) => ExprKind::Not(&inside(&[*operand])[0]),
        ExprKind::Binary(operator, sides) => {
            ExprKind::Binary(operator, inside(sides).try_into().expect("two were given"))
        }
        ExprKind::Chain(operator, operands) => ExprKind::Chain(operator, inside(operands)),
        ExprKind::Quantified(quantifier, binders, body) => ExprKind::Quantified(
            quantifier,
            arenas.binders(binders.iter().map(sorted).collect()),
            &inside(&[*body])[0],
        ),
    };
    Expr { kind, ..formula }
}

/// A class whose sort is unknown is of individuals.
fn sort_of<'a>(class: Class, constraints: &Constraints<'_, 'a>) -> Expr<'a> {
    constraints
        .sort_of(class)
        .map_or(INDIVIDUAL, |sort| constraints.sorts.expr(sort))
}

/// The symbol's type, as a declaration has it.
fn type_of<'a>(
    symbol: &Symbol,
    constraints: &mut Constraints<'_, 'a>,
    arenas: &'a Arenas<'a>,
) -> Expr<'a> {
    let mut sorts: Vec<_> = symbol
        .slots
        .iter()
        .map(|&slot| sort_of(slot, constraints))
        .collect();
    let result = sorts.pop_if(|_| !symbol.is_predicate).unwrap_or(BOOLEAN);
    let binders = (0..symbol.sort_arity).map(|position| {
        let parameter = constraints.sorts.parameter(position);
        Binder {
            name: constraints.sorts.name(parameter),
            sort: Some(&KIND),
        }
    });
    quantified(
        Quantifier::Pi,
        binders.collect(),
        arrow(sorts, result, arenas),
        arenas,
    )
}

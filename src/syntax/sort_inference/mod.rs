//! Adds what a typed proof would say if it declared its types: the declarations of the symbols that
//! the problem does not give, and the sorts of clauses' variables.

mod constraints;
mod inputs;
mod polymorphism;
mod sorts;

use self::constraints::{Class, Constraints, Places, Symbol};
use self::inputs::Inferred;
use self::polymorphism::sort_arities;
use self::sorts::Sorts;
use crate::diagnostic::Span;
use crate::stack::deeper;
use crate::syntax::Arenas;
use crate::syntax::ast::{
    Binary, Binder, Body, Chain, Expr, ExprKind, File, General, Item, Language, Quantifier,
    Statement,
};
use crate::syntax::declaration::{Declarations, Kind};
use crate::syntax::numbered::has_arithmetic;
use rustc_hash::FxHashMap;

const KIND: Expr<'static> = expr(ExprKind::Apply("$tType", &[]));

const fn expr(kind: ExprKind<'_>) -> Expr<'_> {
    Expr {
        kind,
        span: Span { start: 0, end: 0 },
    }
}

/// Quantifies the free variables of the steps, and puts the declarations of their symbols before them.
/// If it `is_fool`, a binder without a sort may be of `$o`.
pub(super) fn declare_types<'a>(
    file: &mut File<'a>,
    text: &str,
    given: &Declarations<'a>,
    is_fool: bool,
    arenas: &'a Arenas<'a>,
) {
    let steps = file.items.iter_mut().filter_map(|item| match item {
        Item::Statement(step) => Some(step),
        Item::Include(_) => None,
    });
    let mut steps: Vec<&mut Statement<'a>> = steps.collect();
    let formulas: Vec<_> = steps.iter().map(|step| step.body.expr()).collect();
    let arities = sort_arities(&formulas, given);
    let predicates = is_fool.then_some(&file.predicates);
    let mut constraints = Constraints::new(Sorts::new(arenas), arities.clone(), given, predicates);
    let places: Vec<_> = formulas
        .iter()
        .map(|formula| constraints.add(formula))
        .collect();
    constraints.solve();
    constraints.settle_numbers();
    let mut alone = Constraints::new(Sorts::new(arenas), arities, given, predicates);
    let input_places = infer_from_inputs(&mut alone, &steps, text);
    constraints.keep_individuals_of(&alone);
    inherit_equation_sorts(&steps, &places, &mut constraints);
    let whole = Inferred {
        constraints: &constraints,
        inputs: inputs_among(&steps, &places),
    };
    file.retyped_input = Inferred {
        constraints: &alone,
        inputs: input_places.iter().collect(),
    }
    .retyped_in(&whole);
    for ((step, places), formula) in steps.iter_mut().zip(&places).zip(formulas) {
        let binder = |(&name, &class)| Binder {
            name,
            sort: Some(&arenas.exprs([sort_of(class, &constraints)])[0]),
        };
        let free: Vec<_> = places.free_variables.iter().map(binder).collect();
        let formula = if is_fool {
            with_boolean_binders(formula, &places.unsorted, &constraints, arenas)
        } else {
            formula
        };
        let binders = Binder::sorts_first(&free).copied().collect();
        step.body = Body::Formula(Expr {
            span: formula.span,
            ..quantified(Quantifier::Forall, binders, formula, arenas)
        });
        step.language = Language::Tff;
    }

    let constructors = constraints.constructors.iter().filter(|&&(name, arity)| {
        !name.starts_with('$') && !given.contains_key(&(name, arity, Kind::Sort))
    });
    let mut types: Vec<_> = constructors
        .map(|&(name, arity)| (name, arrow(vec![KIND; arity], KIND, arenas)))
        .collect();
    for (key, symbol) in std::mem::take(&mut constraints.symbols) {
        types.extend(
            (!given.contains_key(&key))
                .then(|| (key.0, type_of(&symbol, &mut constraints, arenas))),
        );
    }
    let declaration = |(number, (symbol, ty))| Statement {
        language: Language::Tff,
        name: arenas.name(&format!("type_{number}")),
        full_role: "type",
        body: Body::Typing { symbol, ty },
        source: None,
        useful_info: None,
        span: Span::default(),
    };
    file.items.splice(
        ..0,
        types
            .into_iter()
            .enumerate()
            .map(declaration)
            .map(Item::Statement),
    );
}

fn is_input(step: &Statement<'_>) -> bool {
    !matches!(
        step.source,
        Some(General::Apply("inference" | "introduced", _))
    )
}

/// Those of `items` that go with an input among the `steps`.
fn inputs_among<'i, T>(steps: &[&mut Statement<'_>], items: &'i [T]) -> Vec<&'i T> {
    steps
        .iter()
        .zip(items)
        .filter(|(step, _)| is_input(step))
        .map(|(_, item)| item)
        .collect()
}

/// Infers sorts from the inputs `alone`, and gives the places of each.
fn infer_from_inputs<'a>(
    alone: &mut Constraints<'_, 'a>,
    steps: &[&mut Statement<'a>],
    text: &str,
) -> Vec<Places<'a>> {
    let inputs = || steps.iter().filter(|step| is_input(step));
    let places: Vec<_> = inputs().map(|step| alone.add(&step.body.expr())).collect();
    alone.solve();
    // Without an operator, the numerals may be individuals.
    if inputs().any(|step| has_arithmetic(&text[step.span.range()])) {
        alone.settle_numbers();
    }
    places
}

/// Nothing in the clause `X0 = X1` tells its sort, but an equation in a parent most likely does.
fn inherit_equation_sorts(
    steps: &[&mut Statement<'_>],
    places: &[Places<'_>],
    constraints: &mut Constraints<'_, '_>,
) {
    let mut equations = FxHashMap::default();
    for (step, places) in steps.iter().zip(places) {
        if let Some(General::Apply("inference", [_, _, General::List(parents)])) = step.source {
            let inherited = parents.iter().find_map(|parent| match parent {
                General::Apply(name, _) => equations.get(name).copied(),
                _ => None,
            });
            places
                .free_variables
                .values()
                .chain(&places.equation)
                .for_each(|&class| constraints.suggest(class, inherited));
        }
        // A sort with arguments may hold variables, which mean something else in the next step.
        let sorts = &constraints.sorts;
        let sort = places.equation.and_then(|class| constraints.sort_of(class));
        let sort = sort.filter(|&sort| !sorts.is_variable(sort) && sorts.parts(sort).1.is_empty());
        equations.extend(sort.map(|sort| (step.name, sort)));
    }
}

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
    let sorted = |binder: &Binder<'a>| match unsorted
        .get(&binder.name.as_ptr())
        .map(|&class| sort_of(class, constraints))
    {
        Some(
            sort @ Expr {
                kind: ExprKind::Apply("$o", []),
                ..
            },
        ) => Binder {
            sort: Some(&arenas.exprs([sort])[0]),
            ..*binder
        },
        _ => *binder,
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

fn sort_of<'a>(class: Class, constraints: &Constraints<'_, 'a>) -> Expr<'a> {
    constraints
        .sort_of(class)
        .map_or(expr(ExprKind::Apply("$i", &[])), |sort| {
            constraints.sorts.expr(sort)
        })
}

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
    let result = sorts
        .pop_if(|_| !symbol.is_predicate)
        .unwrap_or(expr(ExprKind::Apply("$o", &[])));
    let binders = (0..symbol.sort_arity).map(|position| {
        let parameter = constraints.sorts.parameter(position);
        Binder {
            name: constraints.sorts.parts(parameter).0,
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

fn arrow<'a>(arguments: Vec<Expr<'a>>, result: Expr<'a>, arenas: &'a Arenas<'a>) -> Expr<'a> {
    let domain = match arguments[..] {
        [] => return result,
        [only] => only,
        _ => expr(ExprKind::Chain(Chain::Product, arenas.exprs(arguments))),
    };
    expr(ExprKind::Binary(
        Binary::Arrow,
        arenas.pair([domain, result]),
    ))
}

fn quantified<'a>(
    quantifier: Quantifier,
    binders: Vec<Binder<'a>>,
    body: Expr<'a>,
    arenas: &'a Arenas<'a>,
) -> Expr<'a> {
    if binders.is_empty() {
        return body;
    }
    expr(ExprKind::Quantified(
        quantifier,
        arenas.binders(binders),
        &arenas.exprs([body])[0],
    ))
}

//! TXF's conditionals, local definitions and tuples. A `$let` is replaced by its body, with the
//! definitions put in.

use super::reader::{Closing, Reader};
use super::refusals::{Checked, type_error};
use crate::diagnostic::Span;
use crate::kernel::{Head, Term};
use crate::syntax::ast::{Binary, Chain, Expr, ExprKind};
use rustc_hash::{FxHashMap, FxHashSet};

pub(super) fn conditional<'t, 's, 'a: 't>(
    reader: &mut impl Reader<'t, 's, 'a>,
    [condition, then, otherwise]: [&Expr<'s>; 3],
    expected: Option<Term<'a>>,
) -> Checked<Term<'a>> {
    let terms = reader.terms();
    reader.locals().has_met_fool = true;
    let condition = reader.check(condition, terms.constant(Head::Prop))?;
    let [then, otherwise] = reader.alike([then, otherwise], expected)?;
    Ok(terms.if_then_else(condition, then, otherwise))
}

/// `$let(typings, definitions, body)`.
pub(super) fn local<'t, 's, 'a: 't>(
    reader: &mut impl Reader<'t, 's, 'a>,
    [typings, definitions, body]: [&Expr<'s>; 3],
    expected: Option<Term<'a>>,
) -> Checked<Term<'a>> {
    reader.locals().has_met_fool = true;
    let mut sorts: FxHashMap<&str, Term<'a>> = FxHashMap::default();
    for typing in typings.components() {
        let Some((name, _, sort)) = as_typing(typing) else {
            return type_error("expected `name: type`", typing.span);
        };
        if sorts.insert(name, reader.sort(sort)?).is_some() {
            return type_error(&format!("this `$let` declares {name} twice"), typing.span);
        }
    }
    // The definitions are simultaneous: none sees another.
    let mut values = Vec::new();
    for definition in definitions.components() {
        let ExprKind::Binary(Binary::Assign, [left, right]) = definition.kind else {
            return type_error("expected `name := term`", definition.span);
        };
        let left = reader.defined_side(left, |name| sorts.contains_key(name));
        values.extend(define(reader, &mut sorts, &left, right)?);
    }
    if !sorts.is_empty() {
        return type_error(
            "this `$let` declares a name that it does not define",
            typings.span,
        );
    }
    reader.locals().bind(&values);
    let term = reader.element(body, expected)?;
    reader.locals().unbind(&values);
    Ok(term)
}

/// The parts of a `$let`'s `name: type`: the name, its place and the type.
pub(super) fn as_typing<'s>(typing: &Expr<'s>) -> Option<(&'s str, Span, &'s Expr<'s>)> {
    let ExprKind::Binary(Binary::Typing, [left, sort]) = typing.kind else {
        return None;
    };
    let ExprKind::Apply(name, _) = left.kind else {
        return None;
    };
    Some((name, left.span, sort))
}

/// The value of each name on the left. Their sorts are taken out of `sorts`.
fn define<'t, 's, 'a: 't>(
    reader: &mut impl Reader<'t, 's, 'a>,
    sorts: &mut FxHashMap<&str, Term<'a>>,
    left: &Expr<'s>,
    right: &Expr<'s>,
) -> Checked<Vec<(&'s str, Term<'a>)>> {
    let terms = reader.terms();
    let mut declared = |name: &Expr<'s>| match name.kind {
        ExprKind::Apply(name, _) if sorts.contains_key(name) => {
            Ok((name, sorts.remove(name).expect("it is there")))
        }
        _ => type_error(
            "expected a name that this `$let` declares, and defines only once",
            name.span,
        ),
    };
    let (function, params) = match left.kind {
        ExprKind::Chain(Chain::Tuple, names) => {
            let (names, sorts): (Vec<&str>, Vec<Term<'a>>) =
                names.iter().map(declared).collect::<Checked<_>>()?;
            let tuple = reader.check(right, terms.tuple_sort(&sorts))?;
            // The components of a tuple that is written out need no selector.
            let fields = terms.deconstructed(tuple).map(|(_, fields)| fields);
            let component = |(at, name): (usize, &'s str)| {
                let value =
                    fields.map_or_else(|| terms.selected(tuple, 0, at), |fields| fields[at]);
                Ok((name, reader.within_limit(value, right.span)?))
            };
            return names.into_iter().enumerate().map(component).collect();
        }
        ExprKind::Chain(Chain::Apply, [function, params @ ..]) => (function, params),
        ExprKind::Apply(_, params) => (left, params),
        _ => (left, &[][..]),
    };
    let (name, mut sort) = declared(function)?;
    let mut vars = Vec::new();
    let mut names = FxHashSet::default();
    for param in params {
        match (param.kind, sort.head, sort.args) {
            (ExprKind::Variable(name), Head::Arrow, &[domain, codomain]) if names.insert(name) => {
                vars.push(reader.bind(name, domain, Closing::AtOnce));
                sort = codomain;
            }
            _ => {
                return type_error(
                    "expected a new variable for each argument that the type has",
                    param.span,
                );
            }
        }
    }
    let body = reader.check(right, sort)?;
    let value = reader.close(&vars, terms.lambda(&vars, body), left.span)?;
    Ok(vec![(name, value)])
}

/// A tuple of terms, or of sorts.
pub(super) fn tuple<'t, 's, 'a: 't>(
    reader: &mut impl Reader<'t, 's, 'a>,
    components: &[Expr<'s>],
    expected: Option<Term<'a>>,
) -> Checked<Term<'a>> {
    let terms = reader.terms();
    if expected.is_some_and(|sort| sort.head == Head::Set) {
        let sorts = components.iter().map(|sort| reader.sort(sort));
        return Ok(terms.tuple_sort(&sorts.collect::<Checked<Vec<_>>>()?));
    }
    let expected = |at: usize| expected?.args.get(at).copied();
    let values = components
        .iter()
        .enumerate()
        .map(|(at, component)| reader.element(component, expected(at)));
    Ok(terms.tuple(&values.collect::<Checked<Vec<_>>>()?))
}

//! TXF's conditionals, local definitions and tuples. A `$let` is replaced by its body, with the
//! definitions put in.

use super::reader::{Closing, Local, Reader};
use super::refusals::{Checked, type_error};
use crate::diagnostic::Span;
use crate::kernel::{Head, Term, Terms};
use crate::syntax::ast::{Binary, Binder, Chain, Expr, ExprKind, Quantifier};
use rustc_hash::{FxHashMap, FxHashSet};

/// The type of a local name, under a binder for each sort that it takes.
#[derive(Clone, Copy)]
struct LocalType<'a> {
    sort_arity: usize,
    sort: Term<'a>,
}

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
    let mut sorts: FxHashMap<&str, LocalType<'a>> = FxHashMap::default();
    for typing in typings.components() {
        let Some((name, _, sort)) = as_typing(typing) else {
            return type_error("expected `name: type`", typing.span);
        };
        if sorts.insert(name, local_type(reader, sort)?).is_some() {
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

fn local_type<'t, 's, 'a: 't>(
    reader: &mut impl Reader<'t, 's, 'a>,
    mut ty: &Expr<'s>,
) -> Checked<LocalType<'a>> {
    let mut vars = Vec::new();
    while let ExprKind::Quantified(Quantifier::Pi, binders, body) = ty.kind {
        if !binders.iter().all(Binder::binds_sort) {
            return type_error("`!>` binds only variables of the type $tType", ty.span);
        }
        vars.extend(reader.bind_all(binders, Closing::AtOnce)?);
        ty = body;
    }
    let sort = reader.sort(ty)?;
    reader.unbind(vars.len());
    Ok(LocalType {
        sort_arity: vars.len(),
        sort: under_binders(reader.terms(), &vars, sort),
    })
}

fn under_binders<'a>(terms: &Terms<'a>, vars: &[Term<'a>], term: Term<'a>) -> Term<'a> {
    if vars.is_empty() {
        return term;
    }
    let (_, body) = terms.abstracted(vars, term);
    body
}

/// The value of each name on the left. Their types are taken out of `types`.
fn define<'t, 's, 'a: 't>(
    reader: &mut impl Reader<'t, 's, 'a>,
    types: &mut FxHashMap<&str, LocalType<'a>>,
    left: &Expr<'s>,
    right: &Expr<'s>,
) -> Checked<Vec<(&'s str, Local<'a>)>> {
    let mut declared = |name: &Expr<'s>| match name.kind {
        ExprKind::Apply(name, _) if types.contains_key(name) => {
            Ok((name, types.remove(name).expect("it is there")))
        }
        _ => type_error(
            "expected a name that this `$let` declares, and defines only once",
            name.span,
        ),
    };
    let (function, params) = match left.kind {
        ExprKind::Chain(Chain::Tuple, names) => {
            let names = names.iter().map(declared).collect::<Checked<Vec<_>>>()?;
            return define_components(reader, &names, right);
        }
        ExprKind::Chain(Chain::Apply, [function, params @ ..]) => (function, params),
        ExprKind::Apply(_, params) => (left, params),
        _ => (left, &[][..]),
    };
    let (name, ty) = declared(function)?;
    let local = define_function(reader, (name, ty), (params, left.span), right)?;
    Ok(vec![(name, local)])
}

/// `[a, b] := right`.
fn define_components<'t, 's, 'a: 't>(
    reader: &mut impl Reader<'t, 's, 'a>,
    names: &[(&'s str, LocalType<'a>)],
    right: &Expr<'s>,
) -> Checked<Vec<(&'s str, Local<'a>)>> {
    let terms = reader.terms();
    if names.iter().any(|(_, ty)| ty.sort_arity > 0) {
        return type_error("a component of a tuple cannot be polymorphic", right.span);
    }
    let sorts = Vec::from_iter(names.iter().map(|(_, ty)| ty.sort));
    let tuple = reader.check(right, terms.tuple_sort(&sorts))?;
    // The components of a tuple that is written out need no selector.
    let fields = terms.deconstructed(tuple).map(|(_, fields)| fields);
    let mut locals = Vec::new();
    for (at, &(name, ty)) in names.iter().enumerate() {
        let value = fields.map_or_else(|| terms.selected(tuple, 0, at), |fields| fields[at]);
        let local = Local {
            sorts: Vec::new(),
            value: reader.within_limit(value, right.span)?,
            arity: ty.sort.leading(Head::Arrow).count(),
        };
        locals.push((name, local));
    }
    Ok(locals)
}

/// `f(A, X) := right`, where the left side has these `params` and stands `at` this place.
fn define_function<'t, 's, 'a: 't>(
    reader: &mut impl Reader<'t, 's, 'a>,
    (name, ty): (&'s str, LocalType<'a>),
    (params, at): (&[Expr<'s>], Span),
    right: &Expr<'s>,
) -> Checked<Local<'a>> {
    const EXPECTED: &str = "expected a new variable for each argument that the type has";
    let terms = reader.terms();
    let mut names = FxHashSet::default();
    let mut variable = |param: &Expr<'s>| match param.kind {
        ExprKind::Variable(name) if names.insert(name) => Ok(name),
        _ => type_error(EXPECTED, param.span),
    };
    let Some((sort_params, params)) = params.split_at_checked(ty.sort_arity) else {
        return type_error(EXPECTED, at);
    };
    let mut required_sorts = Vec::new();
    let mut all_sorts = Vec::new();
    let mut sort_vars = Vec::new();
    for param in sort_params {
        let name = variable(param)?;
        let enclosing = reader.enclosing_sort(name);
        required_sorts.push(enclosing);
        all_sorts.push(enclosing.unwrap_or_else(|| {
            let var = reader.bind(name, terms.constant(Head::Set), Closing::AtOnce);
            sort_vars.push(var);
            var
        }));
    }
    let mut sort = terms.instantiate(ty.sort, &all_sorts);
    let mut vars = Vec::new();
    for param in params {
        let (Head::Arrow, &[domain, codomain]) = (sort.head, sort.args) else {
            return type_error(EXPECTED, param.span);
        };
        vars.push(reader.bind(variable(param)?, domain, Closing::AtOnce));
        sort = codomain;
    }
    let body = reader.check(right, sort)?;
    let value = reader.close(&vars, terms.lambda(&vars, body), at)?;
    let value = reader.local_value(name, value);
    reader.unbind(sort_vars.len());
    Ok(Local {
        sorts: required_sorts,
        value: under_binders(terms, &sort_vars, value),
        arity: ty.sort_arity + ty.sort.leading(Head::Arrow).count(),
    })
}

/// The value of a local name at the sorts that its `arguments` start with, and the other arguments.
pub(super) fn instance<'t, 's, 'a: 't>(
    reader: &mut impl Reader<'t, 's, 'a>,
    expr: &Expr<'s>,
    local: &Local<'a>,
    arguments: &'s [Expr<'s>],
) -> Checked<(Term<'a>, &'s [Expr<'s>])> {
    let Some((sort_arguments, rest)) = arguments.split_at_checked(local.sorts.len()) else {
        return type_error("a sort is missing among the arguments", expr.span);
    };
    let mut sorts = Vec::new();
    for (argument, required) in sort_arguments.iter().zip(&local.sorts) {
        let sort = reader.sort(argument)?;
        match *required {
            None => sorts.push(sort),
            Some(required) if required == sort => {}
            Some(required) => return Err(reader.mismatch(argument, required, sort)),
        }
    }
    Ok((reader.terms().instantiate(local.value, &sorts), rest))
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

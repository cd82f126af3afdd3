//! THF: application, and the connectives, quantifiers and operators as terms. One that lacks
//! arguments is read as a λ that takes them.

use super::fool;
use super::interpreted::{in_domain, operator_named};
use super::reader::Reader;
use super::refusals::{Checked, type_error};
use crate::kernel::{Head, Interpretation, Term, Terms};
use crate::syntax::ast::{Binary, Expr, ExprKind};

/// A name, and what it is applied to.
pub(crate) type Call<'s> = (&'s str, &'s [Expr<'s>]);

/// A binary connective or an equation, in the kernel's connectives.
pub(super) fn connect<'a>(
    terms: &Terms<'a>,
    connective: Binary,
    left: Term<'a>,
    right: Term<'a>,
) -> Term<'a> {
    match connective {
        Binary::Equal => terms.equation(left, right),
        Binary::Unequal => terms.not(terms.equation(left, right)),
        Binary::ImpliedBy => terms.imp(right, left),
        Binary::Iff => terms.make(Head::Iff, &[left, right]),
        Binary::Xor => terms.not(terms.make(Head::Iff, &[left, right])),
        Binary::Nor => terms.not(terms.make(Head::Or, &[left, right])),
        Binary::Nand => terms.not(terms.make(Head::And, &[left, right])),
        _ => terms.imp(left, right),
    }
}

fn argument_sort<'a>(terms: &Terms<'a>, predicate: Term<'a>) -> Term<'a> {
    let mut domains = terms.sort_of(predicate).leading(Head::Arrow);
    domains.next().expect("a predicate is a function")
}

/// The last `N` of a symbol's arguments. Any before them are sorts.
fn last<'a, const N: usize>(args: &[Term<'a>]) -> [Term<'a>; N] {
    *args.last_chunk().expect("the symbol has its arguments")
}

/// The quantifier or the choice `head`, over what has the predicate.
pub(super) fn bound_by<'a>(terms: &Terms<'a>, head: Head, predicate: Term<'a>) -> Term<'a> {
    let body = terms.contracted(predicate, &[terms.constant(Head::Bound(0))]);
    terms.make(head, &[argument_sort(terms, predicate), body])
}

/// TPTP's definite description. Where the predicate has several values it need not be the choice,
/// so nothing is assumed of it.
pub(super) fn description<'a>(terms: &Terms<'a>, predicate: Term<'a>) -> Term<'a> {
    let describe = || {
        (
            "@@-".to_owned(),
            predicate_params(terms).to_vec(),
            terms.constant(Head::Bound(1)),
        )
    };
    let symbol = terms.intern(Interpretation::Description, describe);
    terms.make(
        Head::Symbol(symbol),
        &[argument_sort(terms, predicate), predicate],
    )
}

/// A sort, and a predicate on it.
fn predicate_params<'a>(terms: &Terms<'a>) -> [Term<'a>; 2] {
    [
        terms.constant(Head::Set),
        terms.predicates(terms.constant(Head::Bound(0))),
    ]
}

/// `function @ argument @ …`.
pub(crate) fn application<'t, 's, 'a: 't>(
    reader: &mut impl Reader<'t, 's, 'a>,
    expr: &Expr<'s>,
    function: &Expr<'s>,
    arguments: &'s [Expr<'s>],
    expected: Option<Term<'a>>,
) -> Checked<Term<'a>> {
    let ExprKind::Apply(name, []) = function.kind else {
        let function = reader.term(function, None)?;
        return applied(reader, function, arguments, Terms::applied);
    };
    match named(reader, expr, (name, arguments), expected)? {
        Some(term) => Ok(term),
        None if name.starts_with('$') => reader.first_order(
            &Expr {
                kind: ExprKind::Apply(name, arguments),
                ..*expr
            },
            expected,
        ),
        // It has no declaration, so its use has to tell its sort.
        None => {
            let terms = reader.terms();
            let arguments = arguments
                .iter()
                .map(|argument| reader.element(argument, None))
                .collect::<Checked<Vec<_>>>()?;
            let domains: Vec<Term<'a>> = arguments
                .iter()
                .map(|&argument| terms.sort_of(argument))
                .collect();
            let result = expected
                .filter(|sort| sort.head != Head::Set)
                .unwrap_or(terms.constant(Head::Iota));
            Ok(terms.applied(
                reader.check(function, terms.chain(Head::Arrow, &domains, result))?,
                &arguments,
            ))
        }
    }
}

/// Checks the arguments against the sort of the function, and has `join` put them together.
fn applied<'t, 's, 'a: 't>(
    reader: &mut impl Reader<'t, 's, 'a>,
    function: Term<'a>,
    arguments: &[Expr<'s>],
    join: fn(&Terms<'a>, Term<'a>, &[Term<'a>]) -> Term<'a>,
) -> Checked<Term<'a>> {
    let mut domains = reader.terms().sort_of(function).leading(Head::Arrow);
    let checked = arguments.iter().map(|argument| match domains.next() {
        Some(domain) => reader.check(argument, domain),
        None => type_error("this argument is one too many", argument.span),
    });
    let checked = checked.collect::<Checked<Vec<_>>>()?;
    Ok(join(reader.terms(), function, &checked))
}

/// Reads a local definition, a constant of THF or a name that TPTP defines, with its arguments.
/// None if it is for [`Reader::first_order`] to read.
#[inline]
pub(super) fn named<'t, 's, 'a: 't>(
    reader: &mut impl Reader<'t, 's, 'a>,
    expr: &Expr<'s>,
    call @ (name, arguments): Call<'s>,
    expected: Option<Term<'a>>,
) -> Checked<Option<Term<'a>>> {
    let terms = reader.terms();
    let is_sort = expected.is_some_and(|sort| sort.head == Head::Set);
    if !is_sort && let Some(local) = reader.local(name, arguments.len()) {
        let (value, arguments) = fool::instance(reader, expr, &local, arguments)?;
        return applied(reader, value, arguments, Terms::contracted).map(Some);
    }
    if let Some(symbol) = reader.constant(name, is_sort)? {
        let params = &terms.symbol(symbol).params;
        return saturated(reader, expr, (params, Vec::new()), arguments, &|args| {
            terms.make(Head::Symbol(symbol), args)
        })
        .map(Some);
    }
    if name.starts_with(|first: char| first.is_ascii_alphanumeric()) {
        Ok(None)
    } else {
        defined(reader, expr, call, expected)
    }
}

/// The same for a name that TPTP may define.
#[inline(never)]
pub(crate) fn defined<'t, 's, 'a: 't>(
    reader: &mut impl Reader<'t, 's, 'a>,
    expr: &Expr<'s>,
    (name, arguments): Call<'s>,
    expected: Option<Term<'a>>,
) -> Checked<Option<Term<'a>>> {
    let terms = reader.terms();
    let constant = |head: Head| terms.constant(head);
    let mut with = |params: &[Term<'a>], build: &dyn Fn(&[Term<'a>]) -> Term<'a>| {
        saturated(reader, expr, (params, Vec::new()), arguments, build)
    };
    let binder = |head: Head| {
        move |args: &[Term<'a>]| {
            let [predicate] = last(args);
            bound_by(terms, head, predicate)
        }
    };
    let junction = |head: Head| move |args: &[Term<'a>]| terms.make(head, args);
    let connective = |sign: Binary| {
        move |args: &[Term<'a>]| {
            let [left, right] = last(args);
            connect(terms, sign, left, right)
        }
    };
    let formulas = &[constant(Head::Prop); 2];
    Some(match (name, arguments) {
        ("$true", []) => Ok(constant(Head::True)),
        ("$false", []) => Ok(terms.falsum()),
        ("$o", []) => Ok(constant(Head::Prop)),
        ("$tType", []) => type_error("$tType is not a sort of terms", expr.span),
        ("~", _) => with(&formulas[..1], &|args| {
            let [operand] = last(args);
            terms.not(operand)
        }),
        ("&", _) => with(formulas, &junction(Head::And)),
        ("|", _) => with(formulas, &junction(Head::Or)),
        ("=>", _) => with(formulas, &connective(Binary::Implies)),
        ("<=", _) => with(formulas, &connective(Binary::ImpliedBy)),
        ("<=>", _) => with(formulas, &connective(Binary::Iff)),
        ("<~>", _) => with(formulas, &connective(Binary::Xor)),
        ("~|", _) => with(formulas, &connective(Binary::Nor)),
        ("~&", _) => with(formulas, &connective(Binary::Nand)),
        ("!!", _) => with(&predicate_params(terms), &binder(Head::Forall)),
        ("??", _) => with(&predicate_params(terms), &binder(Head::Exists)),
        ("@@+", _) => with(&predicate_params(terms), &binder(Head::Choice)),
        ("@@-", _) => with(&predicate_params(terms), &|args| {
            let [predicate] = last(args);
            description(terms, predicate)
        }),
        ("@=", _) => with(
            &[Head::Set, Head::Bound(0), Head::Bound(1)].map(constant),
            &connective(Binary::Equal),
        ),
        ("=" | "!=", _) => {
            let (sort, first, rest) = first_operand(reader, arguments, expected)?;
            let sign = if name == "=" {
                Binary::Equal
            } else {
                Binary::Unequal
            };
            saturated(reader, expr, (&[sort; 2], first), rest, &connective(sign))
        }
        ("$let", [types, definitions, body]) => {
            fool::local(reader, [types, definitions, body], expected)
        }
        ("$ite", [condition, then, otherwise, rest @ ..]) => {
            let chosen = fool::conditional(
                reader,
                [condition, then, otherwise],
                expected.filter(|_| rest.is_empty()),
            )?;
            applied(reader, chosen, rest, Terms::applied)
        }
        _ => {
            let is_function = expected.is_some_and(|sort| sort.head == Head::Arrow);
            let operator = operator_named(name)
                .filter(|operator| is_function && arguments.len() < operator.arity());
            let Some(operator) = operator else {
                return Ok(None);
            };
            let (sort, first, rest) = first_operand(reader, arguments, expected)?;
            let Some(domain) = terms.domain(sort) else {
                return type_error(&format!("{name} takes numbers"), expr.span);
            };
            saturated(
                reader,
                expr,
                (&vec![sort; operator.arity()], first),
                rest,
                &|args| terms.operate(domain, in_domain(name, operator, domain), args),
            )
        }
    })
    .transpose()
}

/// For an overloaded symbol: the sort of its arguments, the first if it is there, and the others.
fn first_operand<'t, 's, 'a: 't>(
    reader: &mut impl Reader<'t, 's, 'a>,
    arguments: &'s [Expr<'s>],
    expected: Option<Term<'a>>,
) -> Checked<(Term<'a>, Vec<Term<'a>>, &'s [Expr<'s>])> {
    let terms = reader.terms();
    let domain = expected.and_then(|sort| sort.leading(Head::Arrow).next());
    let Some((first, rest)) = arguments.split_first() else {
        let sort = domain.unwrap_or(terms.constant(Head::Iota));
        return Ok((sort, Vec::new(), arguments));
    };
    let first = reader.element(first, domain)?;
    Ok((terms.sort_of(first), vec![first], rest))
}

/// Applies a symbol, which `build` makes from a value for each of `params`. The first values are
/// `checked` already. Missing arguments become the variables of a λ, and the result is applied to
/// any that are left over.
fn saturated<'t, 's, 'a: 't>(
    reader: &mut impl Reader<'t, 's, 'a>,
    expr: &Expr<'s>,
    (params, mut checked): (&[Term<'a>], Vec<Term<'a>>),
    mut arguments: &[Expr<'s>],
    build: &dyn Fn(&[Term<'a>]) -> Term<'a>,
) -> Checked<Term<'a>> {
    let terms = reader.terms();
    let given = params.len().min(checked.len() + arguments.len());
    for &param in &params[checked.len()..] {
        let sort = terms.instantiate(param, &checked);
        checked.push(match arguments.split_off_first() {
            Some(argument) => reader.check(argument, sort)?,
            None if sort.head == Head::Set => {
                return type_error("a sort is missing among the arguments", expr.span);
            }
            None => {
                let limits = checked.iter().map(|term| term.var_limit);
                let unused = limits.fold(sort.var_limit, Ord::max);
                terms.var(unused, sort)
            }
        });
    }
    let built = build(&checked);
    if given < params.len() {
        Ok(terms.lambda(&checked[given..], built))
    } else {
        applied(reader, built, arguments, Terms::applied)
    }
}

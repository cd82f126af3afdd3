//! What TPTP's connectives, binders and type formers mean, in a problem and in a proof.

use super::reader::{Closing, Reader};
use super::refusals::{Checked, type_error};
use super::{fool, functions};
use crate::kernel::{Head, Term};
use crate::stack::deeper;
use crate::syntax::ast::{Binary, Binder, Chain, Expr, ExprKind, Quantifier};

/// Reads an expression in the place of a formula. `closing` is for the variables of its
/// quantifiers.
pub(crate) fn formula<'t, 's, 'a: 't>(
    reader: &mut impl Reader<'t, 's, 'a>,
    expr: &Expr<'s>,
    closing: Closing,
) -> Checked<Term<'a>> {
    let terms = reader.terms();
    deeper(|| match expr.kind {
        ExprKind::Not(operand) => Ok(terms.not(formula(reader, operand, closing)?)),
        ExprKind::Binary(sign @ (Binary::Equal | Binary::Unequal), [left, right]) => {
            let [left, right] = reader.alike([left, right], None)?;
            Ok(functions::connect(terms, sign, left, right))
        }
        ExprKind::Binary(connective, [left, right]) if connective.is_logical() => {
            let left = formula(reader, left, closing)?;
            let right = formula(reader, right, closing)?;
            Ok(functions::connect(terms, connective, left, right))
        }
        ExprKind::Chain(chain @ (Chain::Or | Chain::And), operands) => {
            let operands = operands
                .iter()
                .map(|operand| formula(reader, operand, closing));
            let mut operands = operands.collect::<Checked<Vec<_>>>()?;
            let last = operands.pop().expect("a chain has two operands or more");
            let head = match chain {
                Chain::Or => Head::Or,
                _ => Head::And,
            };
            Ok(terms.chain(head, &operands, last))
        }
        ExprKind::Quantified(
            quantifier @ (Quantifier::Forall | Quantifier::Exists),
            binders,
            body,
        ) => {
            let vars = reader.bind_all(binders, closing)?;
            let body = formula(reader, body, closing)?;
            let head = if quantifier == Quantifier::Forall {
                Head::Forall
            } else {
                Head::Exists
            };
            if closing == Closing::Late {
                reader.unbind(vars.len());
                let sorts = Vec::from_iter(vars.iter().map(|&var| terms.sort_of(var)));
                return Ok(terms.chain(head, &sorts, body));
            }
            let (sorts, body) = terms.abstracted(&vars, body);
            reader.close(&vars, terms.chain(head, &sorts, body), expr.span)
        }
        _ => reader.check(expr, terms.constant(Head::Prop)),
    })
}

/// See [`Reader::term`].
#[inline]
pub(crate) fn term<'t, 's, 'a: 't>(
    reader: &mut impl Reader<'t, 's, 'a>,
    expr: &Expr<'s>,
    expected: Option<Term<'a>>,
) -> Checked<Term<'a>> {
    let term = match expr.kind {
        ExprKind::Variable(_) => return reader.first_order(expr, expected),
        ExprKind::Apply(name, arguments) => deeper(|| {
            functions::named(reader, expr, (name, arguments), expected)?
                .map_or_else(|| reader.first_order(expr, expected), Ok)
        }),
        _ => deeper(|| compound(reader, expr, expected)),
    }?;
    reader.within_limit(term, expr.span)
}

/// A term or a sort that is neither a variable nor a name with its arguments.
#[inline(never)]
fn compound<'t, 's, 'a: 't>(
    reader: &mut impl Reader<'t, 's, 'a>,
    expr: &Expr<'s>,
    expected: Option<Term<'a>>,
) -> Checked<Term<'a>> {
    match expr.kind {
        ExprKind::Chain(Chain::Apply, [function, arguments @ ..]) => {
            functions::application(reader, expr, function, arguments, expected)
        }
        ExprKind::Chain(Chain::Tuple, components) => fool::tuple(reader, components, expected),
        // A function of a product is read as one of each factor in turn.
        ExprKind::Binary(Binary::Arrow, [domain, codomain]) => {
            let factors = if let ExprKind::Chain(Chain::Product, factors) = domain.kind {
                factors
            } else {
                &[*domain]
            };
            let domains = factors
                .iter()
                .map(|factor| reader.sort(factor))
                .collect::<Checked<Vec<_>>>()?;
            Ok(reader
                .terms()
                .chain(Head::Arrow, &domains, reader.sort(codomain)?))
        }
        ExprKind::Chain(Chain::Product, _) => {
            type_error("a product can only be the domain of a function", expr.span)
        }
        ExprKind::Quantified(Quantifier::Pi, ..) => {
            type_error("`!>` can only start the type of a symbol", expr.span)
        }
        ExprKind::Quantified(
            quantifier @ (Quantifier::Lambda | Quantifier::Choice | Quantifier::Description),
            binders,
            body,
        ) => abstraction(reader, expr, (quantifier, binders, body), expected),
        ExprKind::Binary(Binary::Typing | Binary::Assign, _) => {
            type_error("this belongs in a `$let`", expr.span)
        }
        _ => formula(reader, expr, Closing::AtOnce),
    }
}

/// A λ, a choice or a description.
fn abstraction<'t, 's, 'a: 't>(
    reader: &mut impl Reader<'t, 's, 'a>,
    expr: &Expr<'s>,
    (quantifier, binders, body): (Quantifier, &[Binder<'s>], &Expr<'s>),
    expected: Option<Term<'a>>,
) -> Checked<Term<'a>> {
    if binders.iter().any(Binder::binds_sort) {
        return type_error("only `!` and `?` can bind a sort", expr.span);
    }
    if quantifier != Quantifier::Lambda && binders.len() > 1 {
        return type_error("`@+` and `@-` bind one variable", expr.span);
    }
    let terms = reader.terms();
    let vars = reader.bind_all(binders, Closing::AtOnce)?;
    let body = match quantifier {
        Quantifier::Lambda => {
            let result = expected.and_then(|sort| sort.spine(Head::Arrow).nth(vars.len()));
            reader.element(body, result)?
        }
        _ => formula(reader, body, Closing::AtOnce)?,
    };
    let function = reader.close(&vars, terms.lambda(&vars, body), expr.span)?;
    Ok(match quantifier {
        Quantifier::Lambda => function,
        Quantifier::Choice => functions::bound_by(terms, Head::Choice, function),
        _ => functions::description(terms, function),
    })
}

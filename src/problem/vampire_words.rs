//! The `$` words that Vampire defines and TPTP does not: arrays, and some more arithmetic.
//! `syntax/synonyms.rs` has those that only respell TPTP's.

use super::interpreted::{divides, domain_named, operator_named};
use super::reader::Reader;
use super::refusals::{Checked, error, type_error};
use crate::kernel::{ArraySymbol, Domain, Head, Interpretation, Term};
use crate::syntax::ast::Expr;
use crate::syntax::extension::Extension;

/// The extension that a word belongs to, if Vampire defines it and TPTP does not.
pub(super) fn extension_of(word: &str) -> Option<Extension> {
    match word {
        "$array" | "$select" | "$store" => Some(Extension::Arrays),
        "$abs" | "$divide" | "$divides" => Some(Extension::Words),
        _ => None,
    }
}

/// Whether it is a `$` word to which neither gives a meaning, with any number of arguments.
pub(super) fn is_undefined_word(name: &str) -> bool {
    let is_defined = matches!(
        name,
        "$true" | "$false" | "$o" | "$i" | "$tType" | "$ite" | "$let" | "$distinct"
    ) || matches!(name, "$equal" | "$evaleq" | "$modulo" | "$successor")
        || domain_named(name).is_some()
        || operator_named(name).is_some()
        || extension_of(name).is_some();
    name.starts_with('$') && !name.starts_with("$$") && !is_defined
}

/// Reads such a word with its arguments. None if it is an operator like TPTP's, or no such word.
pub(super) fn application<'t, 's, 'a: 't>(
    reader: &mut impl Reader<'t, 's, 'a>,
    word: &str,
    args: &[Expr<'s>],
) -> Checked<Option<Term<'a>>> {
    let terms = reader.terms();
    Ok(Some(match (word, args) {
        ("$array", [indices, elements]) => {
            let sorts = [reader.sort(indices)?, reader.sort(elements)?];
            terms.make(Head::Symbol(terms.array_symbol(ArraySymbol::Sort)), &sorts)
        }
        ("$select", [array, rest @ ..]) if rest.len() == 1 => {
            access(reader, ArraySymbol::Select, array, rest)?
        }
        ("$store", [array, rest @ ..]) if rest.len() == 2 => {
            access(reader, ArraySymbol::Store, array, rest)?
        }
        ("$divides", [divisor, dividend]) => divisibility(reader, divisor, dividend)?,
        _ => return Ok(None),
    }))
}

/// `rest` has the index, and the element if one is stored.
fn access<'t, 's, 'a: 't>(
    reader: &mut impl Reader<'t, 's, 'a>,
    symbol: ArraySymbol,
    array: &Expr<'s>,
    rest: &[Expr<'s>],
) -> Checked<Term<'a>> {
    let terms = reader.terms();
    let mut args = vec![reader.element(array, None)?];
    let sort = terms.sort_of(args[0]);
    if terms.array(sort) != Some(ArraySymbol::Sort) {
        return type_error("expected an array", array.span);
    }
    for (arg, &expected) in rest.iter().zip(sort.args) {
        args.push(reader.check(arg, expected)?);
    }
    Ok(terms.access(symbol, &args))
}

/// Vampire's evaluation says that zero divides nothing, and what it tells Z3 leaves that open. So
/// only another numeral has a meaning as the divisor.
fn divisibility<'t, 's, 'a: 't>(
    reader: &mut impl Reader<'t, 's, 'a>,
    divisor: &Expr<'s>,
    dividend: &Expr<'s>,
) -> Checked<Term<'a>> {
    let terms = reader.terms();
    let integers = terms.numbers(Domain::Int);
    let numeral = reader.check(divisor, integers)?;
    if !matches!(terms.interpretation(numeral), Interpretation::Numeral(_, value) if !value.is_zero())
    {
        let message = "$divides is read only with a numeral other than 0 as its divisor";
        return error(message, divisor.span);
    }
    Ok(divides(terms, numeral, reader.check(dividend, integers)?))
}

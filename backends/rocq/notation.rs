//! Terms in Rocq's own logic.
//!
//! A sort is printed in one of two ways: as a bare type wherever that will do, and otherwise as a
//! `Sort`, which carries an element. So `qed` asks for an inhabitant only where the proof needs
//! one.

use super::super::connectives::{Connectives, lemma, quantifier};
use super::super::lpi::{ARROW, BOOLEAN, Binder, Constant, FUN_EXT, Global, Role, Term};
use super::super::{BinderSyntax, Level, Printer, Syntax};

pub struct Rocq;

const EXISTS: BinderSyntax = BinderSyntax {
    before: "exists ",
    colon: " : ",
    after: ", ",
};

const CONNECTIVES: Connectives = Connectives {
    and: " /\\ ",
    or: " \\/ ",
    imp: " -> ",
    iff: " <-> ",
    eq: " = ",
    not: "~ ",
    chains: true,
};

type RocqPrinter<'o> = Printer<'o, Rocq>;

impl Syntax for Rocq {
    const LAMBDA: BinderSyntax = BinderSyntax {
        before: "fun ",
        colon: " : ",
        after: " => ",
    };
    const PI: BinderSyntax = BinderSyntax {
        before: "forall ",
        colon: " : ",
        after: ", ",
    };
    const ARROW: &'static str = " -> ";

    fn special(printer: &mut RocqPrinter<'_>, term: Term<'_>, level: Level) -> bool {
        match term {
            Term::Constant(Constant::True) => printer.text("True"),
            Term::Constant(Constant::False) => printer.text("False"),
            Term::Constant(Constant::Set) => printer.text("Sort"),
            Term::Constant(Constant::Iota) => printer.text("iota'sort"),
            Term::Global(Global {
                name,
                role: Role::Sort,
            }) => printer.text(name).text("'sort"),
            Term::Lambda(Binder { ty: None, .. }) => {
                printer.untyped_lambdas("fun", " => ", term, level)
            }
            // Left to inference, the operands would take time cubic in the depth of the proof.
            Term::Cast(cast) => on_types(
                printer,
                lemma(cast.rule),
                &[cast.operands, &[cast.proof]].concat(),
                level,
            ),
            Term::Apply(
                [
                    Term::Global(Global {
                        name,
                        role: Role::Symbol,
                    }),
                    args @ ..,
                ],
            ) => on_types(printer, name, args, level),
            Term::Apply([Term::Global(global), args @ ..]) if global.name == FUN_EXT.name => {
                on_types(printer, global.name, args, level)
            }
            Term::Apply([Term::Constant(constant), args @ ..]) => {
                return logical(printer, *constant, args, level);
            }
            _ => return false,
        };
        true
    }
}

fn logical(
    printer: &mut RocqPrinter<'_>,
    constant: Constant,
    args: &[Term<'_>],
    level: Level,
) -> bool {
    match (constant, args) {
        (Constant::Prf, &[formula]) => printer.term(formula, level),
        (Constant::El, &[sort]) => as_type(printer, sort, level),
        (Constant::Refl | Constant::Sym, _) => on_types(printer, constant.name(), args, level),
        _ => {
            return CONNECTIVES.print(printer, constant, args, level)
                || quantifier(constant, args, |is_universal, binder| {
                    printer.binder(if is_universal { Rocq::PI } else { EXISTS }, binder, level);
                });
        }
    };
    true
}

/// Prints a sort of the problem as a bare type. Any other sort is coerced to one, and a term is
/// left alone.
fn as_type<'p, 'o>(
    printer: &'p mut RocqPrinter<'o>,
    term: Term<'_>,
    level: Level,
) -> &'p mut RocqPrinter<'o> {
    match term {
        Term::Constant(Constant::Iota) => printer.text("iota"),
        Term::Global(Global {
            name,
            role: Role::Sort,
        }) => printer.text(name),
        Term::Apply(
            [
                Term::Global(Global {
                    name,
                    role: Role::Sort,
                }),
                args @ ..,
            ],
        ) => on_types(printer, name, args, level),
        Term::Global(global) if global.name == BOOLEAN.name => printer.text("Prop"),
        Term::Apply(&[Term::Global(global), domain, codomain]) if global.name == ARROW.name => {
            printer.group(Level::Open, level, |printer| {
                as_type(
                    as_type(printer, domain, Level::Operand).text(" -> "),
                    codomain,
                    Level::Open,
                );
            })
        }
        _ => printer.term(term, level),
    }
}

/// An application whose sort arguments are bare types.
fn on_types<'p, 'o>(
    printer: &'p mut RocqPrinter<'o>,
    name: &str,
    args: &[Term<'_>],
    level: Level,
) -> &'p mut RocqPrinter<'o> {
    printer.group(Level::Operand, level, |printer| {
        printer.text(name);
        args.iter()
            .for_each(|&arg| _ = as_type(printer.text(" "), arg, Level::Argument));
    })
}

/// The type of a function or predicate of the problem, which is polymorphic over all types.
pub(super) fn symbol_type(printer: &mut RocqPrinter<'_>, ty: Term<'_>) {
    const TYPE: Term<'static> = Term::Global(&Global {
        name: "Type",
        role: Role::Definition,
    });
    let mut rest = ty;
    let mut bound = 0;
    while let Term::Pi(&Binder {
        var,
        ty: Some(Term::Constant(Constant::Set)),
        body,
    }) = rest
    {
        printer.open_binder(Rocq::PI, var, Some(TYPE));
        (rest, bound) = (body, bound + 1);
    }
    printer.term(rest, Level::Open).close_binders(bound);
}

//! Terms in Rocq's own logic.
//!
//! A sort is printed in one of two ways: as a bare type wherever that will do, and otherwise as
//! a `Sort`, which carries an element. So `qed` asks for an inhabitant only where the proof needs one.

use super::super::lpi::{ARROW, BOOLEAN, Binder, Constant, FUN_EXT, Global, Rewrite, Role, Term};
use super::super::{BinderSyntax, Level, Printer, Syntax};
use super::Rocq;

const EXISTS: BinderSyntax = BinderSyntax { before: "exists ", colon: " : ", after: ", " };

type RocqPrinter<'o> = Printer<'o, Rocq>;

impl Syntax for Rocq {
    const LAMBDA: BinderSyntax = BinderSyntax { before: "fun ", colon: " : ", after: " => " };
    const PI: BinderSyntax = BinderSyntax { before: "forall ", colon: " : ", after: ", " };
    const ARROW: &'static str = " -> ";

    fn special(printer: &mut RocqPrinter<'_>, term: Term<'_>, level: Level) -> bool {
        match term {
            Term::Constant(Constant::True) => printer.text("True"),
            Term::Constant(Constant::False) => printer.text("False"),
            Term::Constant(Constant::Set) => printer.text("Sort"),
            Term::Constant(Constant::Iota) => printer.text("iota'sort"),
            Term::Global(Global { name, role: Role::Sort }) => printer.text(name).text("'sort"),
            Term::Lambda(Binder { ty: None, .. }) => printer.untyped_lambdas("fun", " => ", term, level),
            // Left to inference, the operands would take time cubic in the depth of the proof.
            Term::Cast(cast) => {
                on_types(printer, lemma(cast.rule), &[cast.operands, &[cast.proof]].concat(), level)
            }
            Term::Apply([Term::Global(Global { name, role: Role::Symbol }), args @ ..]) => {
                on_types(printer, name, args, level)
            }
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

fn lemma(rule: Rewrite) -> &'static str {
    match rule {
        Rewrite::UnfoldFalse => "false_elim",
        Rewrite::UnfoldAnd => "and_elim",
        Rewrite::FoldAnd => "and_fold",
        Rewrite::UnfoldOr => "or_elim",
        Rewrite::FoldOr => "or_fold",
        Rewrite::UnfoldExists => "ex_elim",
        Rewrite::FoldExists => "ex_fold",
        Rewrite::UnfoldEq => "eq_elim",
    }
}

fn logical(printer: &mut RocqPrinter<'_>, constant: Constant, args: &[Term<'_>], level: Level) -> bool {
    let mut infix = |left: Term<'_>, operator: &str, right: Term<'_>| {
        let continues = matches!(right, Term::Apply([Term::Constant(next), ..]) if *next == constant && !matches!(constant, Constant::Iff | Constant::Eq));
        printer.group(Level::Open, level, |printer| {
            printer
                .term(left, Level::Operand)
                .text(operator)
                .term(right, if continues { Level::Open } else { Level::Operand });
        });
    };
    match (constant, args) {
        (Constant::And, &[left, right]) => infix(left, " /\\ ", right),
        (Constant::Or, &[left, right]) => infix(left, " \\/ ", right),
        (Constant::Imp, &[left, right]) => infix(left, " -> ", right),
        (Constant::Iff, &[left, right]) => infix(left, " <-> ", right),
        (Constant::Eq, &[_, left, right]) => infix(left, " = ", right),
        (Constant::Not, &[operand]) => {
            _ = printer
                .group(Level::Open, level, |printer| _ = printer.text("~ ").term(operand, Level::Operand))
        }
        (Constant::Prf, &[formula]) => _ = printer.term(formula, level),
        (Constant::El, &[sort]) => _ = as_type(printer, sort, level),
        (Constant::Refl | Constant::Sym, _) => _ = on_types(printer, constant.name(), args, level),
        (
            Constant::Forall | Constant::Exists | Constant::ForallPoly | Constant::ExistsPoly,
            [sort @ .., Term::Lambda(binder)],
        ) => {
            let elements = sort.first().map(|&sort| [Term::Constant(Constant::El), sort]);
            let ty =
                elements.as_ref().map_or(Term::Constant(Constant::Set), |elements| Term::Apply(elements));
            let syntax =
                if matches!(constant, Constant::Forall | Constant::ForallPoly) { Rocq::PI } else { EXISTS };
            printer.binder(syntax, &Binder { ty: Some(ty), ..**binder }, level);
        }
        _ => return false,
    }
    true
}

/// Prints a sort of the problem as a bare type. Any other sort is coerced to one, and a term is left alone.
fn as_type<'p, 'o>(
    printer: &'p mut RocqPrinter<'o>,
    term: Term<'_>,
    level: Level,
) -> &'p mut RocqPrinter<'o> {
    match term {
        Term::Constant(Constant::Iota) => printer.text("iota"),
        Term::Global(Global { name, role: Role::Sort }) => printer.text(name),
        Term::Apply([Term::Global(Global { name, role: Role::Sort }), args @ ..]) => {
            on_types(printer, name, args, level)
        }
        Term::Global(global) if global.name == BOOLEAN.name => printer.text("Prop"),
        Term::Apply(&[Term::Global(global), domain, codomain]) if global.name == ARROW.name => {
            printer.group(Level::Open, level, |printer| {
                as_type(as_type(printer, domain, Level::Operand).text(" -> "), codomain, Level::Open);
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
        args.iter().for_each(|&arg| _ = as_type(printer.text(" "), arg, Level::Argument));
    })
}

/// The type of a function or predicate of the problem, which is polymorphic over all types.
pub(super) fn symbol_type(printer: &mut RocqPrinter<'_>, ty: Term<'_>) {
    const TYPE: Term<'static> = Term::Global(&Global { name: "Type", role: Role::Definition });
    let (mut rest, mut bound) = (ty, 0);
    while let Term::Pi(&Binder { var, ty: Some(Term::Constant(Constant::Set)), body }) = rest {
        printer.open_binder(Rocq::PI, var, Some(TYPE));
        (rest, bound) = (body, bound + 1);
    }
    printer.term(rest, Level::Open).close_binders(bound);
}

//! The λΠ IR as text. It is a back end like any other, one that shows the casts.

use super::layout::{BREAK, CLOSE, OPEN, lay_out};
use crate::backends::lpi::{ARROW, BOOLEAN, Command, FUN_EXT, Logic, PROP_EXT, Script, Term};
use crate::backends::{Backend, BinderSyntax, Level, Naming, Printer, Syntax};

pub(super) struct Dump;

impl Syntax for Dump {
    const LAMBDA: BinderSyntax = BinderSyntax {
        before: "λ",
        colon: " : ",
        after: ".",
    };
    const PI: BinderSyntax = BinderSyntax {
        before: "Π",
        colon: " : ",
        after: ".",
    };
    const ARROW: &'static str = " →";

    fn special(printer: &mut Printer<'_, Self>, term: Term<'_>, level: Level) -> bool {
        match term {
            Term::Cast(cast) => printer.group(Level::Argument, level, |printer| {
                printer
                    .text(&format!("{:?}[", cast.rule))
                    .term(cast.proof, Level::Open)
                    .text("]");
            }),
            Term::Apply([function, args @ ..]) => printer.group(Level::Operand, level, |printer| {
                printer.text(OPEN).term(*function, Level::Operand);
                for &arg in args {
                    printer.text(BREAK).term(arg, Level::Argument);
                }
                printer.text(CLOSE);
            }),
            Term::Lambda(_) | Term::Pi(_) | Term::Arrow(_) => {
                printer.group(Level::Open, level, |printer| telescope(printer, term))
            }
            _ => return false,
        };
        true
    }
}

/// A run of binders and arrows is one group, so that it is indented once.
fn telescope(printer: &mut Printer<'_, Dump>, mut term: Term<'_>) {
    let mut binders = 0;
    printer.text(OPEN);
    loop {
        term = match term {
            Term::Lambda(binder) | Term::Pi(binder) => {
                let syntax = if let Term::Pi(_) = term {
                    Dump::PI
                } else {
                    Dump::LAMBDA
                };
                printer.open_binder(syntax, binder.var, binder.ty);
                binders += 1;
                binder.body
            }
            Term::Arrow(&[domain, codomain]) => {
                printer.term(domain, Level::Operand).text(Dump::ARROW);
                codomain
            }
            _ => break,
        };
        printer.text(BREAK);
    }
    printer
        .term(term, Level::Open)
        .close_binders(binders)
        .text(CLOSE);
}

impl Backend for Dump {
    fn name(&self) -> &'static str {
        "lpi"
    }

    fn extension(&self) -> &'static str {
        "lpi"
    }

    fn naming(&self) -> Naming {
        Naming {
            reserved: &[],
            brackets: Some(("", "")),
        }
    }

    fn infers_binder_types(&self) -> bool {
        true
    }

    fn supports(&self, _: Logic) -> bool {
        true
    }

    fn prelude(&self, script: &Script) -> String {
        let axioms = [
            (script.uses_excluded_middle, "classical"),
            (script.uses_choice, "chosen"),
            (script.uses_sort_choice, "chosen_poly"),
            (script.uses_boolean_sort, BOOLEAN.name),
            (script.uses_function_sorts, ARROW.name),
            (script.uses_propositional_extensionality, PROP_EXT.name),
            (script.uses_functional_extensionality, FUN_EXT.name),
        ];
        axioms
            .into_iter()
            .filter(|&(used, _)| used)
            .map(|(_, name)| format!("uses {name}\n"))
            .collect()
    }

    fn command(&self, script: &Script, command: &Command<'_>, out: &mut String) {
        let (role, name, ty, body) = match *command {
            Command::Declare { global, ty } => {
                (format!("{:?}", global.role), global.name, Some(ty), None)
            }
            Command::Define { global, ty, body } => {
                (format!("{:?}", global.role), global.name, ty, Some(body))
            }
            Command::Qed { ty, proof, .. } => ("Theorem".to_owned(), "qed", Some(ty), Some(proof)),
        };
        let mut marked = String::new();
        Printer::<Self>::new(script, &mut marked)
            .text(&role.to_lowercase())
            .text(" ")
            .text(name)
            .part(" : ", ty)
            .part("\n  := ", body)
            .text("\n");
        lay_out(&marked, out);
    }
}

//! The λΠ IR as text. It is a back end like any other, one that shows the casts.

use crate::backends::lpi::{Command, Script, Term};
use crate::backends::{Backend, BinderSyntax, Level, Naming, Printer, Syntax};

pub(crate) struct Dump;

impl Syntax for Dump {
    const LAMBDA: BinderSyntax = BinderSyntax { before: "λ", colon: " : ", after: ". " };
    const PI: BinderSyntax = BinderSyntax { before: "Π", colon: " : ", after: ". " };
    const ARROW: &'static str = " → ";

    fn special(printer: &mut Printer<'_, Self>, term: Term<'_>, _: Level) -> bool {
        let Term::Cast(cast) = term else { return false };
        printer.group(Level::Argument, Level::Open, |printer| {
            _ = printer.text(&format!("{:?}[", cast.rule)).term(cast.proof, Level::Open).text("]")
        });
        true
    }
}

impl Backend for Dump {
    fn name(&self) -> &'static str {
        "lpi"
    }

    fn extension(&self) -> &'static str {
        "lpi"
    }

    fn naming(&self) -> Naming {
        Naming { reserved: &[], brackets: Some(("", "")) }
    }

    fn infers_binder_types(&self) -> bool {
        true
    }

    fn prelude(&self, script: &Script) -> String {
        let axioms = [
            (script.uses_excluded_middle, "classical"),
            (script.uses_choice, "chosen"),
            (script.uses_sort_choice, "chosen_poly"),
        ];
        axioms.into_iter().filter(|&(used, _)| used).map(|(_, name)| format!("uses {name}\n")).collect()
    }

    fn command(&self, script: &Script, command: &Command<'_>, out: &mut String) {
        let (role, name, ty, body) = match *command {
            Command::Declare { global, ty } => (format!("{:?}", global.role), global.name, Some(ty), None),
            Command::Define { global, ty, body } => {
                (format!("{:?}", global.role), global.name, ty, Some(body))
            }
            Command::Qed { ty, proof, .. } => ("Theorem".to_owned(), "qed", Some(ty), Some(proof)),
        };
        Printer::<Self>::new(script, out)
            .text(&role.to_lowercase())
            .text(" ")
            .text(name)
            .part(" : ", ty)
            .part("\n  := ", body)
            .text("\n");
    }
}

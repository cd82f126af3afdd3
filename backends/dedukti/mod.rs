//! Dedukti, in the part of its language that kocheck also reads.

use super::lpi::{Command, Logic, Role, Script};
use super::{Backend, BinderSyntax, Naming, Printer, Syntax, higher_order_parts, prelude_parts};

pub(super) struct Dedukti;

impl Syntax for Dedukti {
    const LAMBDA: BinderSyntax = BinderSyntax {
        before: "",
        colon: "~:~",
        after: "~=>~",
    };
    const PI: BinderSyntax = BinderSyntax {
        before: "",
        colon: "~:~",
        after: "~->~",
    };
    const ARROW: &'static str = "~->~";
}

impl Backend for Dedukti {
    fn name(&self) -> &'static str {
        "dk"
    }

    fn extension(&self) -> &'static str {
        "dk"
    }

    fn naming(&self) -> Naming {
        Naming {
            reserved: &[
                "def",
                "defac",
                "defacu",
                "injective",
                "private",
                "require",
                "assert",
                "thm",
            ],
            brackets: Some(("{|", "|}")),
        }
    }

    fn infers_binder_types(&self) -> bool {
        true
    }

    fn supports(&self, logic: Logic) -> bool {
        matches!(logic, Logic::Fool | Logic::HigherOrder)
    }

    fn prelude(&self, script: &Script) -> String {
        let parts = [
            include_str!("prelude.dk"),
            include_str!("classical.dk"),
            include_str!("choice.dk"),
            include_str!("sort_choice.dk"),
        ];
        let higher_order = [
            include_str!("boolean.dk"),
            include_str!("arrow.dk"),
            include_str!("prop_ext.dk"),
            include_str!("fun_ext.dk"),
        ];
        let mut prelude = prelude_parts(self, script, parts);
        // These two then get rewrite rules.
        if script.uses_boolean_sort {
            prelude = prelude
                .replace("\nEl :", "\ndef El :")
                .replace("\nnot :", "\ndef not :");
        }
        prelude + &higher_order_parts(script, higher_order) + "(; end of prelude ;)\n"
    }

    fn command(&self, script: &Script, command: &Command<'_>, out: &mut String) {
        let (keyword, name, ty, body) = match *command {
            Command::Declare { global, ty } => ("", global.name, Some(ty), None),
            Command::Define { global, ty, body } => (
                if global.role == Role::Theorem {
                    "thm "
                } else {
                    "def "
                },
                global.name,
                ty,
                Some(body),
            ),
            Command::Qed { ty, proof, .. } => ("thm ", "qed", Some(ty), Some(proof)),
        };
        Printer::<Self>::new(script, out)
            .tighten(command)
            .text(keyword)
            .text(name)
            .part(" : ", ty)
            .part(" := ", body)
            .text(".\n");
    }
}

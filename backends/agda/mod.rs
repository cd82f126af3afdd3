//! Agda, with `--safe` and no library. All that a script assumes is a parameter of a module around
//! `qed`.

mod layout;
mod notation;

use super::lpi::{Command, Constant, Global, Role, Script, Term};
use super::{Backend, Naming, Printer, prelude_parts};
use notation::{INHABITANT, RESERVED, definition_type, spelt};

pub(super) use notation::Agda;

/// All that the prelude says of levels.
const LEVELS: [&str; 6] = [
    "open import Agda.Primitive using (Level; _⊔_)\n",
    "private variable ℓ ℓ′ : Level\n",
    " ∀ {ℓ}",
    " (ℓ ⊔ ℓ′)",
    " ℓ′",
    " ℓ",
];

fn declare_sort(name: &str) -> String {
    format!("({name} : Set)\n({name}{INHABITANT} : {name})\n")
}

impl Backend for Agda {
    fn name(&self) -> &'static str {
        "agda"
    }

    fn extension(&self) -> &'static str {
        "agda"
    }

    fn naming(&self) -> Naming {
        Naming {
            reserved: RESERVED,
            brackets: None,
        }
    }

    fn infers_binder_types(&self) -> bool {
        true
    }

    /// Each implicit argument keeps the types of all the binders around it.
    fn has_costly_binders(&self) -> bool {
        true
    }

    /// Choice follows from it.
    fn needs_excluded_middle(&self, script: &Script) -> bool {
        script.uses_excluded_middle || script.uses_choice || script.uses_sort_choice
    }

    fn prelude(&self, script: &Script) -> String {
        let parts = [
            include_str!("prelude.agda"),
            include_str!("classical.agda"),
            include_str!("choice.agda"),
            include_str!("sort_choice.agda"),
        ];
        let with_drinker = Script {
            uses_choice: script.uses_choice || script.uses_sort_choice,
            ..*script
        };
        let mut prelude = prelude_parts(self, &with_drinker, parts);
        // Levels are slow to infer, and only a quantifier over sorts needs them.
        if !script.uses_sort_quantifiers {
            prelude = LEVELS
                .iter()
                .fold(prelude, |text, level| text.replace(level, ""));
        }
        prelude + "-- end of prelude\n" + &declare_sort(Constant::Iota.name())
    }

    fn command(&self, script: &Script, command: &Command<'_>, out: &mut String) {
        let mut printer = Printer::<Self>::new(script, out);
        let (Global { name, role }, ty, body) = match *command {
            Command::Declare {
                global,
                ty: Term::Constant(Constant::Set),
            } => {
                printer.text(&declare_sort(&spelt(global.name)));
                return;
            }
            Command::Declare { global, ty } => {
                printer
                    .text("(")
                    .text(&spelt(global.name))
                    .part(" : ", Some(ty))
                    .text(")\n");
                return;
            }
            Command::Define { global, ty, body } => (global, ty, body),
            Command::Qed { formula, proof, .. } => (
                Global {
                    name: "qed",
                    role: Role::Theorem,
                },
                Some(formula),
                proof,
            ),
        };
        let name = spelt(name);
        match ty {
            Some(ty) if role == Role::Definition && script.uses_sort_quantifiers => {
                _ = definition_type(printer.text(&name).text(" : "), ty).text(" ; ")
            }
            Some(_) => _ = printer.text(&name).part(" : ", ty).text(" ; "),
            None => {}
        }
        printer.text(&name).part(" = ", Some(body)).text("\n");
    }

    fn layout(&self) -> Option<fn(&str) -> String> {
        Some(layout::nest_modules)
    }
}

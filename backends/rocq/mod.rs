//! Rocq. The problem is a section, so `qed` ends up as a theorem about any sorts and symbols
//! that satisfy the axioms. Rocq drops the section variables that it does not use.

mod notation;
mod numbers;

use super::lpi::{Arithmetic, Command, Global, Logic, Role, Script, Term};
use super::{Backend, Level, Naming, Printer, higher_order_parts, prelude_parts};

pub(super) use notation::Rocq;

#[rustfmt::skip]
const RESERVED: &[&str] = &[
    "as", "at", "by", "cofix", "else", "end", "exists2", "fix", "for", "fun", "if", "in", "is", "let", "match",
    "mod", "of", "return", "then", "using", "where", "with",
    "and_elim", "and_fold", "carrier", "eq_elim", "ex_elim", "ex_fold", "false_elim", "or_elim", "or_fold", "pointed",
];

/// Declares a sort constructor as a type constructor that has an element whenever its arguments
/// have, and bundles the two. No other name has an apostrophe.
fn declare_sort(name: &str, arity: usize) -> String {
    let each = |piece: fn(usize) -> String| (0..arity).map(piece).collect::<String>();
    let kind = each(|_| "Type -> ".to_owned());
    let args = each(|at| format!(" A{at}"));
    let params = each(|at| format!(" (A{at} : Sort)"));
    let premises = each(|at| format!("forall A{at} : Type, A{at} -> "));
    let elements = each(|at| format!(" A{at} (inhabit A{at})"));
    format!(
        "Variable {name} : {kind}Type. Variable {name}'inhabitant : {premises}{name}{args}. \
         Definition {name}'sort{params} : Sort := pointed ({name}{args}) ({name}'inhabitant{elements}).\n"
    )
}

impl Backend for Rocq {
    fn name(&self) -> &'static str {
        "rocq"
    }

    fn extension(&self) -> &'static str {
        "v"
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

    fn has_rewrite_rules(&self) -> bool {
        false
    }

    /// The library derives its choice operator from the excluded middle.
    fn needs_excluded_middle(&self, script: &Script) -> bool {
        script.uses_excluded_middle
            || script.folds_disjunctions
            || script.uses_choice
            || script.uses_sort_choice
            || script.uses_arrays
    }

    fn supports(&self, logic: Logic) -> bool {
        matches!(logic, Logic::Fool | Logic::HigherOrder)
    }

    fn prelude(&self, script: &Script) -> String {
        let parts = [
            include_str!("prelude.v"),
            include_str!("classical.v"),
            include_str!("choice.v"),
            include_str!("sort_choice.v"),
        ];
        let higher_order = [
            include_str!("boolean.v"),
            include_str!("arrow.v"),
            include_str!("prop_ext.v"),
            include_str!("fun_ext.v"),
        ];
        numbers::prelude(script)
            + &prelude_parts(self, script, parts)
            + &higher_order_parts(script, higher_order)
            + if script.uses_arrays {
                include_str!("array.v")
            } else {
                ""
            }
            + "(* end of prelude *)\nSection Problem.\n"
            + &declare_sort("iota", 0)
    }

    fn command(&self, script: &Script, command: &Command<'_>, out: &mut String) {
        let mut printer = Printer::<Self>::new(script, out);
        let (keyword, name, ty, proof) = match *command {
            Command::Declare {
                global:
                    Global {
                        name,
                        role: Role::Sort,
                    },
                ty,
            } => {
                let arity = std::iter::successors(Some(ty), |ty| {
                    if let Term::Pi(binder) = ty {
                        Some(binder.body)
                    } else {
                        None
                    }
                })
                .count()
                    - 1;
                printer.text(&declare_sort(name, arity));
                return;
            }
            Command::Declare {
                global:
                    Global {
                        name,
                        role: Role::Symbol,
                    },
                ty,
            } => {
                notation::symbol_type(printer.text("Variable ").text(name).text(" : "), ty);
                printer.text(".\n");
                return;
            }
            Command::Declare { global, ty } => (
                if global.role == Role::Hole {
                    "Axiom "
                } else {
                    "Hypothesis "
                },
                global.name,
                Some(ty),
                None,
            ),
            Command::Define {
                global:
                    Global {
                        name,
                        role: Role::Definition,
                    },
                ty,
                body,
            } => {
                printer
                    .text("Definition ")
                    .text(name)
                    .part(" : ", ty)
                    .part(" := ", Some(body))
                    .text(".\n");
                return;
            }
            Command::Define { global, ty, body } => ("Lemma ", global.name, ty, Some(body)),
            Command::Qed { formula, proof, .. } => ("Theorem ", "qed", Some(formula), Some(proof)),
        };
        printer.text(keyword).text(name).part(" : ", ty);
        if let Some(proof) = proof {
            printer
                .text(". Proof. exact (")
                .term(proof, Level::Open)
                .text("). Qed");
        }
        printer.text(".\n");
    }

    fn arithmetic(
        &self,
        script: &Script,
        command: &Command<'_>,
        meaning: Arithmetic<'_>,
        out: &mut String,
    ) {
        if numbers::native(script, command, meaning, out).is_none() {
            self.command(script, command, out);
        }
    }

    fn array(&self, script: &Script, command: &Command<'_>, meaning: &str, out: &mut String) {
        let Command::Declare {
            global: Global { name, role },
            ty,
        } = *command
        else {
            return;
        };
        let mut printer = Printer::<Self>::new(script, out);
        if role == Role::Axiom {
            printer
                .text("Lemma ")
                .text(name)
                .part(" : ", Some(ty))
                .text(". Proof. Array.law. Qed.");
        } else {
            printer.text(&format!(
                "Notation {name} := Array.{meaning} (only parsing)."
            ));
        }
        if role == Role::Sort {
            printer.text(&format!(
                " Definition {name}'sort (I E : Sort) : Sort := pointed ({name} I E) (fun _ => inhabit E)."
            ));
        }
        printer.text("\n");
    }

    fn epilogue(&self) -> &'static str {
        "End Problem.\n"
    }
}

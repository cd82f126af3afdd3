//! A back end for the bare calculus of constructions, in Rocq's syntax. Each connective is defined
//! as what the Dedukti prelude rewrites it to, so the casts need no text.

use vdkc::backends::lpi::{Command, Role, Script, Term};
use vdkc::backends::{Backend, BinderSyntax, Level, Naming, Printer, Syntax, prelude_parts};

const CLASSICAL: &str = "Axiom classical' : forall p, not' (not' p) -> p.\n";
const CHOICE: &str = "Axiom choose' : forall a, (El' a -> Prop) -> El' a.
Axiom chosen' : forall a p, exists' a p -> p (choose' a p).\n";
const SORT_CHOICE: &str = "Axiom choose_poly' : (Set' -> Prop) -> Set'.
Axiom chosen_poly' : forall p, exists_poly' p -> p (choose_poly' p).\n";

pub struct Church;

impl Syntax for Church {
    const LAMBDA: BinderSyntax = BinderSyntax {
        before: "fun ",
        colon: "~:~",
        after: " => ",
    };
    const PI: BinderSyntax = BinderSyntax {
        before: "forall ",
        colon: "~:~",
        after: ", ",
    };
    const ARROW: &'static str = " -> ";

    /// `Set`, `forall` and others are keywords, so every constant gets a prime.
    fn special(printer: &mut Printer<'_, Self>, term: Term<'_>, _: Level) -> bool {
        let Term::Constant(constant) = term else {
            return false;
        };
        printer.text(constant.name()).text("'");
        true
    }
}

impl Backend for Church {
    fn name(&self) -> &'static str {
        "church"
    }

    fn extension(&self) -> &'static str {
        "v"
    }

    fn naming(&self) -> Naming {
        let reserved = &[
            "as", "at", "by", "cofix", "else", "end", "exists2", "fix", "for", "fun", "if", "in",
            "let", "match", "return", "then", "using", "where", "with",
        ];
        Naming {
            reserved,
            brackets: None,
        }
    }

    fn infers_binder_types(&self) -> bool {
        false
    }

    fn prelude(&self, script: &Script) -> String {
        let parts = [include_str!("prelude.v"), CLASSICAL, CHOICE, SORT_CHOICE];
        prelude_parts(self, script, parts) + "(* end of prelude *)\n"
    }

    fn command(&self, script: &Script, command: &Command<'_>, out: &mut String) {
        let (name, ty, body, is_opaque) = match *command {
            Command::Declare { global, ty } => (global.name, Some(ty), None, false),
            Command::Define { global, ty, body } => {
                (global.name, ty, Some(body), global.role == Role::Theorem)
            }
            Command::Qed { ty, proof, .. } => ("qed", Some(ty), Some(proof), true),
        };
        let mut printer = Printer::<Self>::new(script, out);
        printer
            .text(if body.is_some() {
                "Definition "
            } else {
                "Axiom "
            })
            .text(name);
        printer.part(" : ", ty).part(" := ", body).text(".");
        if is_opaque {
            printer.text(" Opaque ").text(name).text(".");
        }
        printer.text("\n");
    }
}

//! Lambdapi.

use super::lpi::{Binder, Command, Logic, Role, Script, Term};
use super::{
    Backend, BinderSyntax, Level, Naming, Printer, Syntax, higher_order_parts, prelude_parts,
};

pub(super) struct Lambdapi;

#[rustfmt::skip]
pub(super) const KEYWORDS: &[&str] = &[
    "abort", "all_hyps", "apply", "as", "assert", "assertnot", "associative", "assume", "assumption", "begin",
    "builtin", "change", "coerce_rule", "commutative", "compute", "constant", "debug", "end", "eval", "fail",
    "first_hyp", "flag", "focus", "generalize", "have", "in", "induction", "inductive", "infix", "injective",
    "left", "let", "notation", "off", "on", "opaque", "open", "orelse", "postfix", "prefix", "print", "private",
    "proofterm", "protected", "prover", "prover_timeout", "quantifier", "refine", "reflexivity", "remove",
    "repeat", "require", "rewrite", "right", "rule", "search", "sequential", "set", "simplify", "solve",
    "symbol", "symmetry", "try", "type", "unif_rule", "verbose", "why3", "with",
];

impl Syntax for Lambdapi {
    const LAMBDA: BinderSyntax = BinderSyntax {
        before: "λ ",
        colon: "~:~",
        after: ",~",
    };
    const PI: BinderSyntax = BinderSyntax {
        before: "Π ",
        colon: "~:~",
        after: ",~",
    };
    const ARROW: &'static str = " → ";

    fn special(printer: &mut Printer<'_, Self>, term: Term<'_>, level: Level) -> bool {
        lambdas(printer, term, level)
    }
}

impl Backend for Lambdapi {
    fn name(&self) -> &'static str {
        "lp"
    }

    fn extension(&self) -> &'static str {
        "lp"
    }

    fn naming(&self) -> Naming {
        Naming {
            reserved: KEYWORDS,
            brackets: Some(("{|", "|}")),
        }
    }

    /// Lambdapi leaves a missing type to unification, which is slow and can fail.
    fn infers_binder_types(&self) -> bool {
        false
    }

    fn supports(&self, logic: Logic) -> bool {
        matches!(logic, Logic::Fool | Logic::HigherOrder)
    }

    fn prelude(&self, script: &Script) -> String {
        let parts = [
            include_str!("prelude.lp"),
            include_str!("classical.lp"),
            include_str!("choice.lp"),
            include_str!("sort_choice.lp"),
        ];
        let higher_order = [
            include_str!("boolean.lp"),
            include_str!("arrow.lp"),
            include_str!("prop_ext.lp"),
            include_str!("fun_ext.lp"),
        ];
        let mut prelude = prelude_parts(self, script, parts);
        // These two then get rewrite rules.
        if script.uses_boolean_sort {
            prelude = prelude
                .replace("constant symbol El ", "injective symbol El ")
                .replace("constant symbol not ", "symbol not ");
        }
        prelude + &higher_order_parts(script, higher_order) + "// end of prelude\n"
    }

    fn command(&self, script: &Script, command: &Command<'_>, out: &mut String) {
        symbol(Printer::<Self>::new(script, out), script, command);
    }
}

/// Prints a command. In a compact script, the outer binders of a definition are its parameters.
pub(super) fn symbol<S: Syntax>(
    mut printer: Printer<'_, S>,
    script: &Script,
    command: &Command<'_>,
) {
    let (modifier, name, ty, body) = match *command {
        Command::Declare { global, ty } => ("constant ", global.name, Some(ty), None),
        Command::Define { global, ty, body } => (
            if global.role == Role::Theorem {
                "opaque "
            } else {
                ""
            },
            global.name,
            ty,
            Some(body),
        ),
        Command::Qed { ty, proof, .. } => ("opaque ", "qed", Some(ty), Some(proof)),
    };
    printer
        .tighten(command)
        .text(modifier)
        .text("symbol ")
        .text(name);
    let (ty, body) = match body.filter(|_| script.compact) {
        Some(body) => {
            let (ty, body) = printer.signature(ty, body);
            (ty, Some(body))
        }
        None => (ty, body),
    };
    printer.part(" : ", ty).part(" ≔ ", body).text(";\n");
}

/// Prints several λs in a row as one, and says whether the term is such.
pub(super) fn lambdas<S: Syntax>(
    printer: &mut Printer<'_, S>,
    term: Term<'_>,
    level: Level,
) -> bool {
    let Term::Lambda(&Binder {
        ty: Some(_),
        body: Term::Lambda(_),
        ..
    }) = term
    else {
        return false;
    };
    let mut parameters = Vec::new();
    let mut rest = term;
    while let Term::Lambda(&Binder {
        var,
        ty: Some(ty),
        body,
    }) = rest
    {
        parameters.push((var, ty));
        rest = body;
    }
    printer.group(Level::Open, level, |printer| {
        printer
            .text("λ")
            .parameters(&parameters)
            .spaced(",~")
            .term(rest, Level::Open);
        printer.close_binders(parameters.len() as u32);
    });
    true
}

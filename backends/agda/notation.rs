//! Terms in Agda's own logic. A sort is printed as a bare type where that will do, and otherwise as
//! a `Sort`.

use super::super::connectives::{Connectives, lemma, quantifier};
use super::super::lpi::{Binder, Cast, Constant, Global, Rewrite, Role, Term};
use super::super::{BinderSyntax, Level, Printer, Syntax};

pub struct Agda;

/// The keywords, then the names of the prelude. `spelt` turns each `_` into a hyphen.
#[rustfmt::skip]
pub(super) const RESERVED: &[&str] = &[
    "abstract", "as", "codata", "coinductive", "constructor", "data", "do", "eta_equality", "field", "forall", "hiding",
    "import", "in", "inductive", "infix", "infixl", "infixr", "instance", "interleaved", "let", "macro", "module", "mutual",
    "no_eta_equality", "opaque", "open", "overlap", "pattern", "postulate", "primitive", "private", "public", "quote",
    "quoteTerm", "record", "renaming", "rewrite", "syntax", "tactic", "to", "unfolding", "unquote", "unquoteDecl",
    "unquoteDef", "using", "variable", "where", "with",
    "and_elim", "and_fold", "carrier", "drinker", "eq_elim", "ex_elim", "ex_fold", "false_elim", "have",
    "pointed", "tt",
    // The names that start with these are operators to Agda.
    "ax", "law", "sorry",
];

/// After the name of a sort, it names the parameter for an element.
pub(super) const INHABITANT: &str = "′inhabitant";

/// Agda parses a long chain of operators slowly, so each operand has its brackets.
const CONNECTIVES: Connectives = Connectives {
    and: " ∧ ",
    or: " ∨ ",
    imp: " → ",
    iff: " ⇔ ",
    eq: " ≡ ",
    not: "¬ ",
    chains: false,
};

type AgdaPrinter<'o> = Printer<'o, Agda>;

/// To Agda, `_` is the place of an operand, and what stands around it must be names. It stays only
/// in the prefixes that a reader looks for.
pub(super) fn spelt(name: &str) -> String {
    let Some((prefix @ ("ax" | "law" | "sorry"), rest)) = name.split_once('_') else {
        return name.replace('_', "-");
    };
    let is_name =
        rest.starts_with(|first: char| first.is_ascii_lowercase()) && !RESERVED.contains(&rest);
    // A hyphen at the start would hide the prefix from a search for words, or begin a comment.
    let start = if rest.is_empty() || rest.starts_with('_') {
        "x′"
    } else {
        ""
    };
    format!(
        "{prefix}_{start}{}{}",
        rest.replace('_', "-"),
        if is_name { "" } else { "′" }
    )
}

impl Syntax for Agda {
    const LAMBDA: BinderSyntax = BinderSyntax {
        before: "λ (",
        colon: " : ",
        after: ") → ",
    };
    const PI: BinderSyntax = BinderSyntax {
        before: "(",
        colon: " : ",
        after: ") → ",
    };
    const ARROW: &'static str = " → ";

    fn special(printer: &mut AgdaPrinter<'_>, term: Term<'_>, level: Level) -> bool {
        match term {
            Term::Constant(Constant::True) => printer.text("⊤"),
            Term::Constant(Constant::False) => printer.text("⊥"),
            Term::Constant(Constant::Prop) => printer.text("Set"),
            Term::Constant(Constant::Set) => printer.text("Sort"),
            _ if base_sort(term).is_some() => printer.group(Level::Operand, level, |printer| {
                let name = base_sort(term).unwrap_or_default();
                printer.text(&format!("pointed {name} {name}{INHABITANT}"));
            }),
            Term::Constant(constant) => printer.text(&spelt(constant.name())),
            Term::Global(global) => printer.text(&spelt(global.name)),
            Term::Lambda(Binder { ty: None, .. }) => {
                printer.untyped_lambdas("λ", " → ", term, level)
            }
            Term::Cast(&Cast { rule, proof, .. }) => cast(printer, rule, proof, level),
            Term::Apply(
                [
                    Term::Global(Global {
                        name,
                        role: Role::Sort,
                    }),
                    args @ ..,
                ],
            ) => printer.group(Level::Operand, level, |printer| {
                _ = printer.text(&spelt(name)).arguments(args)
            }),
            Term::Apply(
                &[
                    Term::Lambda(
                        binder @ &Binder {
                            ty: Some(ty @ Term::Apply([Term::Constant(Constant::Prf), _])),
                            ..
                        },
                    ),
                    value,
                    ref rest @ ..,
                ],
            ) => printer.group(Level::Operand, level, |printer| {
                let body = Term::Lambda(&Binder {
                    ty: None,
                    ..*binder
                });
                printer
                    .text("have")
                    .arguments(&[ty, value, body])
                    .arguments(rest);
            }),
            Term::Apply([Term::Constant(constant), args @ ..]) => {
                return logical(printer, *constant, args, level);
            }
            _ => return false,
        };
        true
    }
}

/// The name of the type, if the term is `iota` or a sort of the problem that has no arguments.
fn base_sort(term: Term<'_>) -> Option<String> {
    match term {
        Term::Constant(iota @ Constant::Iota) => Some(iota.name().to_owned()),
        Term::Global(Global {
            name,
            role: Role::Sort,
        }) => Some(spelt(name)),
        _ => None,
    }
}

/// A disjunction needs no lemma, and a pair none where its type is known.
fn cast<'p, 'o>(
    printer: &'p mut AgdaPrinter<'o>,
    rule: Rewrite,
    proof: Term<'_>,
    level: Level,
) -> &'p mut AgdaPrinter<'o> {
    let by_lemma = |printer: &'p mut AgdaPrinter<'o>, proof: Term<'_>| {
        printer.group(Level::Operand, level, |printer| {
            _ = printer.text(&spelt(lemma(rule))).arguments(&[proof])
        })
    };
    match (rule, proof) {
        (Rewrite::UnfoldOr | Rewrite::FoldOr, _) => printer.term(proof, level),
        (Rewrite::FoldAnd | Rewrite::FoldExists, Term::Lambda(result)) => match result.body {
            Term::Lambda(&Binder {
                ty: None,
                body:
                    Term::Apply(
                        &[Term::Var(_), first, second]
                        | &[Term::Apply(&[Term::Var(_), first]), second],
                    ),
                ..
            }) => printer.group(Level::Open, level, |printer| {
                printer
                    .term(first, Level::Operand)
                    .text(" , ")
                    .term(second, Level::Operand);
            }),
            // Only the lemma knows the level of the result.
            _ => by_lemma(
                printer,
                Term::Lambda(&Binder {
                    ty: None,
                    ..*result
                }),
            ),
        },
        _ => by_lemma(printer, proof),
    }
}

fn logical(
    printer: &mut AgdaPrinter<'_>,
    constant: Constant,
    args: &[Term<'_>],
    level: Level,
) -> bool {
    match (constant, args) {
        (Constant::Prf, &[formula]) => printer.term(formula, level),
        (Constant::El, &[sort]) => match base_sort(sort) {
            Some(name) => printer.text(&name),
            None => printer.group(Level::Operand, level, |printer| {
                _ = printer.text("carrier").arguments(args)
            }),
        },
        (Constant::Refl | Constant::Sym, &[sort, ref rest @ ..]) => {
            printer.group(Level::Operand, level, |printer| {
                let elements = Term::Apply(&[Term::Constant(Constant::El), sort]);
                printer
                    .text(constant.name())
                    .arguments(&[elements])
                    .arguments(rest);
            })
        }
        _ => {
            return CONNECTIVES.print(printer, constant, args, level)
                || quantifier(constant, args, |is_universal, binder| {
                    if is_universal {
                        printer.binder(Agda::PI, binder, level);
                    } else {
                        let predicate = Term::Lambda(&Binder {
                            ty: None,
                            ..*binder
                        });
                        printer.group(Level::Operand, level, |printer| {
                            printer
                                .text("Σ")
                                .arguments(binder.ty.as_slice())
                                .arguments(&[predicate]);
                        });
                    }
                });
        }
    };
    true
}

/// The type of a definition. The level of a formula is left to its body.
pub(super) fn definition_type<'p, 'o>(
    printer: &'p mut AgdaPrinter<'o>,
    ty: Term<'_>,
) -> &'p mut AgdaPrinter<'o> {
    let mut rest = ty;
    let mut bound = 0;
    loop {
        match rest {
            Term::Pi(&Binder { var, ty, body }) => {
                printer.open_binder(Agda::PI, var, ty);
                (rest, bound) = (body, bound + 1);
            }
            Term::Arrow(&[domain, codomain]) => {
                printer.term(domain, Level::Operand).text(Agda::ARROW);
                rest = codomain;
            }
            Term::Constant(Constant::Prop) => return printer.text("Set _").close_binders(bound),
            _ => return printer.term(rest, Level::Open).close_binders(bound),
        }
    }
}

//! Lambdapi, over its standard library. A script has no rewrite rule of its own.

use super::connectives::{Connectives, lemma, quantifier};
use super::lambdapi::{KEYWORDS, Lambdapi, lambdas, symbol};
use super::lpi::{ARROW, BOOLEAN, Command, Constant, Global, Logic, Rewrite, Role, Script, Term};
use super::{
    Backend, BinderSyntax, Level, Naming, Printer, Syntax, higher_order_parts, prelude_parts,
};
use std::sync::LazyLock;

pub(super) struct LambdapiStdlib;

const CONNECTIVES: Connectives = Connectives {
    and: " ∧ ",
    or: " ∨ ",
    imp: " ⇒ ",
    iff: " ⇔ ",
    eq: " = ",
    not: "¬ ",
    chains: true,
};
const FORALL: BinderSyntax = BinderSyntax {
    before: "`∀ ",
    ..Lambdapi::PI
};
const EXISTS: BinderSyntax = BinderSyntax {
    before: "`∃ ",
    ..Lambdapi::PI
};

/// A symbol of the problem may hide one of the library, which only the prelude mentions.
static RESERVED: LazyLock<Vec<&str>> = LazyLock::new(|| {
    let lemmas = [
        "and_elim",
        "and_fold",
        "eq_elim",
        "ex_elim",
        "ex_fold",
        "ex_elim_poly",
        "ex_fold_poly",
        "false_elim",
        "or_elim",
        "or_fold",
    ];
    [KEYWORDS, &lemmas].concat()
});

/// With `IMPLICIT`, `=` and the quantifiers have their notations, which leave the sort to
/// unification. That takes Lambdapi minutes under some hundred hypotheses, so it is kept for what
/// users read.
struct Terms<const IMPLICIT: bool>;

impl<const IMPLICIT: bool> Syntax for Terms<IMPLICIT> {
    const LAMBDA: BinderSyntax = Lambdapi::LAMBDA;
    const PI: BinderSyntax = Lambdapi::PI;
    const ARROW: &'static str = Lambdapi::ARROW;

    fn special(printer: &mut Printer<'_, Self>, term: Term<'_>, level: Level) -> bool {
        match term {
            Term::Constant(Constant::Prf) => printer.text("π"),
            Term::Constant(Constant::El) => printer.text("τ"),
            Term::Constant(Constant::Iota) => printer.text("ι"),
            Term::Constant(Constant::True) => printer.text("⊤"),
            Term::Constant(Constant::False) => printer.text("⊥"),
            Term::Constant(Constant::Trivial) => printer.text("⊤ᵢ"),
            Term::Cast(cast) => printer.group(Level::Operand, level, |printer| {
                let has_type = matches!(
                    cast.rule,
                    Rewrite::UnfoldEq | Rewrite::UnfoldExists | Rewrite::FoldExists
                );
                let (ty, operands) = cast.operands.split_at(usize::from(has_type));
                match (printer.text(lemma(cast.rule)), ty) {
                    (printer, [Term::Constant(Constant::Set)]) => printer.text("_poly"),
                    (printer, &[ty]) => sort_of(printer.text(" "), ty),
                    (printer, _) => printer,
                };
                printer.arguments(operands).arguments(&[cast.proof]);
            }),
            Term::Apply([Term::Constant(constant), args @ ..]) => {
                return logical(printer, *constant, args, level);
            }
            _ => return lambdas(printer, term, level),
        };
        true
    }
}

fn logical<const IMPLICIT: bool>(
    printer: &mut Printer<'_, Terms<IMPLICIT>>,
    constant: Constant,
    args: &[Term<'_>],
    level: Level,
) -> bool {
    let explicit = match constant {
        Constant::Eq => "@=",
        Constant::Forall => "@∀",
        Constant::Exists => "@∃",
        _ => return CONNECTIVES.print(printer, constant, args, level),
    };
    // Unification cannot find a sort behind a rule or a definition.
    if IMPLICIT
        && matches!(
            args,
            [
                Term::Constant(Constant::Iota)
                    | Term::Global(Global {
                        role: Role::Sort,
                        ..
                    }),
                ..
            ]
        )
    {
        return CONNECTIVES.print(printer, constant, args, level)
            || quantifier(constant, args, |is_universal, binder| {
                printer.binder(if is_universal { FORALL } else { EXISTS }, binder, level);
            });
    }
    printer.group(Level::Operand, level, |printer| {
        _ = printer.text(explicit).arguments(args)
    });
    true
}

/// Prints the sort whose elements have the type `ty`.
fn sort_of<'p, 'o, S: Syntax>(
    printer: &'p mut Printer<'o, S>,
    ty: Term<'_>,
) -> &'p mut Printer<'o, S> {
    match ty {
        Term::Apply(&[_, sort]) => printer.term(sort, Level::Argument),
        Term::Arrow(sides) => printer.group(Level::Operand, Level::Argument, |printer| {
            sides
                .iter()
                .fold(printer.text(ARROW.name), |printer, &side| {
                    sort_of(printer.text(" "), side)
                });
        }),
        _ => printer.text(BOOLEAN.name),
    }
}

impl Backend for LambdapiStdlib {
    fn name(&self) -> &'static str {
        "lp-stdlib"
    }

    fn extension(&self) -> &'static str {
        "lp"
    }

    fn description(&self) -> String {
        "An .lp script over Lambdapi's standard library".to_owned()
    }

    fn naming(&self) -> Naming {
        Naming {
            reserved: &RESERVED,
            ..Lambdapi.naming()
        }
    }

    fn infers_binder_types(&self) -> bool {
        false
    }

    fn has_rewrite_rules(&self) -> bool {
        false
    }

    fn supports(&self, logic: Logic) -> bool {
        matches!(logic, Logic::Fool | Logic::HigherOrder)
    }

    /// That would take a rewrite rule.
    fn has_sort_products(&self) -> bool {
        false
    }

    fn needs_excluded_middle(&self, script: &Script) -> bool {
        script.uses_excluded_middle || script.folds_disjunctions
    }

    fn prelude(&self, script: &Script) -> String {
        let poly = if script.uses_sort_quantifiers {
            include_str!("poly.lp")
        } else {
            ""
        };
        let base = include_str!("prelude.lp").to_owned() + poly;
        let parts = [
            &base,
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
        prelude_parts(self, script, parts)
            + &higher_order_parts(script, higher_order)
            + "// end of prelude\n"
    }

    fn command(&self, script: &Script, command: &Command<'_>, out: &mut String) {
        match command {
            Command::Declare { global, .. } | Command::Define { global, .. }
                if !matches!(global.role, Role::Hole | Role::Theorem) =>
            {
                symbol(Printer::<Terms<true>>::new(script, out), script, command);
            }
            _ => symbol(Printer::<Terms<false>>::new(script, out), script, command),
        }
    }
}

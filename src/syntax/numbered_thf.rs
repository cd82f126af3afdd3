//! A THF proof in the numbered format. It declares nothing, and how it parses depends on the types:
//! `f @ nil @ a` gives `f` one argument if `nil` takes a sort.

use super::arenas::Arenas;
use super::ast::{Binary, Expr, ExprKind, File, Format};
use super::booleans::Booleans;
use super::builder::Builder;
use super::declaration::{Declaration, Declarations};
use super::lexer::{Token, Tokens};
use super::numbered::{self, Line};
use super::thf_types::{SortArities, declare_types};
use crate::diagnostic::{Diagnostic, Span};
use crate::dialect::applicative::APPLY;
use memchr::memmem;
use rustc_hash::FxHashSet;

/// Whether the problem or some step has a function as a term.
pub(super) fn is_higher_order(text: &str, lines: &[Line<'_>], given: &Declarations<'_>) -> bool {
    // A first-order problem may have a symbol of this name.
    let vapp_is_application = !given.is_empty() && given.keys().all(|&(name, ..)| name != APPLY);
    let signs = ["@", "^", " > ", APPLY].map(memmem::Finder::new);
    let shows_it = |line: &Line<'_>| {
        let formula = text[line.formula.range()].as_bytes();
        // Most steps have none of these, and are not worth lexing again.
        signs.iter().any(|sign| sign.find(formula).is_some())
            && has_function_term(text, line.formula, vapp_is_application)
    };
    given.values().flatten().any(has_function_sort) || lines.iter().any(shows_it)
}

fn has_function_sort(declaration: &Declaration<'_>) -> bool {
    let is_arrow = |sort: &Expr<'_>| matches!(sort.kind, ExprKind::Binary(Binary::Arrow, _));
    is_arrow(&declaration.result) || declaration.params.iter().any(is_arrow)
}

fn has_function_term(text: &str, formula: Span, vapp_is_application: bool) -> bool {
    let mut has_let = false;
    for (start, token, end) in Tokens::new(text, formula).flatten() {
        let spelling = &text[Span { start, end }.range()];
        match token {
            Token::At | Token::Lambda => return true,
            Token::Name if vapp_is_application && spelling == APPLY => return true,
            // In first-order logic only `$let` states the type of a function.
            Token::Arrow if !has_let => return true,
            Token::Let => has_let = true,
            _ => {}
        }
    }
    false
}

/// Reads the steps of `region`, and adds their types.
pub(super) fn parse<'a>(
    text: &'a str,
    region: Span,
    lines: &[Line<'a>],
    given: &Declarations<'a>,
    arenas: &'a Arenas<'a>,
) -> Result<File<'a>, Diagnostic> {
    let proof = &text[region.range()];
    // Vampire prints THF as it does FOOL if it has found nothing higher-order in the problem.
    let booleans = if proof.contains(" @ ") || proof.contains("^[Y") {
        Booleans::default()
    } else {
        Booleans::of(text, region, given)
    };
    let booleans = booleans.in_thf();
    let parse_with = |arities: &SortArities<'a>| {
        let mut builder = Builder::new(text, arenas);
        builder.regrouper.sort_arities.extend(arities.all());
        numbered::parse(&mut builder, &booleans, lines)?;
        Ok(File {
            items: builder.items,
            format: Format::Numbered,
            predicates: FxHashSet::default(),
            predicates_of_inputs: FxHashSet::default(),
            retyped_input: None,
        })
    };
    let mut arities = SortArities::new(given);
    let mut file = parse_with(&arities)?;
    if arities.learn(&file) {
        file = parse_with(&arities)?;
    }
    declare_types(&mut file, proof, given, &arities, arenas)?;
    Ok(file)
}

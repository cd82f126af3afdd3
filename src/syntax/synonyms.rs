//! Vampire's words for what TPTP can say too.

use super::arenas::Arenas;
use super::ast::{Binary, Expr, ExprKind};
use crate::diagnostic::Span;

/// TPTP's way to write `name(arguments)`, if the name is such a word. It stands `at` this place.
pub(super) fn in_standard_words<'a>(
    arenas: &'a Arenas<'a>,
    name: &str,
    arguments: &'a [Expr<'a>],
    at: Span,
) -> Option<ExprKind<'a>> {
    Some(match (name, arguments) {
        ("$ite_f" | "$ite_t", _) => ExprKind::Apply("$ite", arguments),
        ("$let_ff" | "$let_ft" | "$let_tf" | "$let_tt", _) => ExprKind::Apply("$let", arguments),
        ("$evaleq", &[left, right]) => ExprKind::Binary(Binary::Equal, arenas.pair([left, right])),
        ("$modulo", [_, _]) => ExprKind::Apply("$remainder_e", arguments),
        ("$successor", &[number]) => {
            let one = Expr {
                kind: ExprKind::Apply("1", &[]),
                span: at,
            };
            ExprKind::Apply("$sum", arenas.pair([number, one]))
        }
        _ => return None,
    })
}

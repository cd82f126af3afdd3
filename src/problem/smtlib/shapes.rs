//! Takes S-expressions apart, with an error for one that has another shape.

use crate::diagnostic::Span;
use crate::problem::refusals::{Checked, error};
use crate::syntax::smtlib::{Atom, Sexpr, SexprKind};
use std::str::FromStr;

pub(super) fn expected<T>(what: &str, found: &Sexpr<'_>) -> Checked<T> {
    error(format!("syntax error: expected {what}"), found.span)
}

/// The refusal of a name that nothing declares.
pub(super) fn unknown<T>(kind: &str, name: &str, at: Span) -> Checked<T> {
    let starts = |stems: &[&str]| stems.iter().any(|stem| name.starts_with(stem));
    let theory = if starts(&["BitVec", "bv", "concat", "extract", "#"]) {
        "bit vectors"
    } else if starts(&["String", "RegLan", "Seq", "str.", "re.", "seq.", "\""]) {
        "strings"
    } else if starts(&["Float", "RoundingMode", "fp", "to_fp", "round", "RN", "RT"]) {
        "floating-point numbers"
    } else {
        return error(format!("the {kind} {name} is not declared"), at);
    };
    error(
        format!("the {kind} {name} is not declared, and {theory} are not supported"),
        at,
    )
}

/// Pairs declarations with the list of their definitions.
pub(super) fn paired<'s>(
    declarations: &'s [Sexpr<'s>],
    list: &Sexpr<'s>,
) -> Checked<impl Iterator<Item = (&'s Sexpr<'s>, &'s Sexpr<'s>)> + use<'s>> {
    let definitions = list.list()?;
    let count = declarations.len();
    if definitions.len() != count {
        let message = format!("expected {count} definitions, one for each declaration");
        return error(message, list.span);
    }
    Ok(declarations.iter().zip(definitions))
}

impl<'s> Sexpr<'s> {
    /// A symbol without bars, or a reserved word.
    pub(super) fn word(&self) -> Option<&'s str> {
        if let SexprKind::Atom(Atom::Symbol, word) = self.kind {
            Some(word)
        } else {
            None
        }
    }

    pub(super) fn keyword(&self) -> Option<&'s str> {
        if let SexprKind::Atom(Atom::Keyword, keyword) = self.kind {
            Some(keyword)
        } else {
            None
        }
    }

    /// Its value, if it is a numeral that is not too large.
    pub(super) fn numeral<T: FromStr>(&self) -> Option<T> {
        if let SexprKind::Atom(Atom::Numeral, digits) = self.kind {
            digits.parse().ok()
        } else {
            None
        }
    }

    /// A symbol, or what Vampire takes for one.
    pub(super) fn symbol(&self) -> Checked<&'s str> {
        match self.kind {
            SexprKind::Atom(Atom::Symbol | Atom::Quoted | Atom::LooseSymbol, name) => Ok(name),
            _ => expected("a symbol", self),
        }
    }

    pub(super) fn list(&self) -> Checked<&'s [Sexpr<'s>]> {
        if let SexprKind::List(items) = self.kind {
            Ok(items)
        } else {
            expected("a list in brackets", self)
        }
    }

    pub(super) fn nonempty_list(&self) -> Checked<&'s [Sexpr<'s>]> {
        match self.list()? {
            [] => expected("a list that is not empty", self),
            items => Ok(items),
        }
    }

    /// The first item of a list.
    pub(super) fn first(&self) -> Checked<&'s Sexpr<'s>> {
        Ok(&self.nonempty_list()?[0])
    }

    /// The items of a list that is not empty. An atom is its own only one.
    pub(super) fn atom_or_items(&self) -> Checked<&[Sexpr<'s>]> {
        if let SexprKind::Atom(..) = self.kind {
            Ok(std::slice::from_ref(self))
        } else {
            self.nonempty_list()
        }
    }

    /// `(name value)`.
    pub(super) fn binding(&self) -> Checked<(&'s str, &'s Sexpr<'s>)> {
        let [name, value] = self.list()? else {
            return expected("a name and one thing more, in brackets", self);
        };
        Ok((name.symbol()?, value))
    }

    /// The first word of a list, and the rest.
    pub(super) fn form(&self) -> Option<(&'s str, &'s [Sexpr<'s>])> {
        let SexprKind::List([first, rest @ ..]) = self.kind else {
            return None;
        };
        Some((first.word()?, rest))
    }
}

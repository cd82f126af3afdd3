//! Prints a syntax tree as TSTP, one statement a line. Reading the result gives the same tree.

use super::ast::{
    Binary, Body, Chain, Expr, ExprKind, File, General, Include, Item, Language, Quantifier,
    Statement,
};
use crate::stack::deeper;
use std::fmt::{self, Display, Formatter};
use std::io::{self, Write};

pub(crate) fn print(file: &File<'_>, out: &mut dyn Write) -> io::Result<()> {
    file.items
        .iter()
        .try_for_each(|item| writeln!(out, "{item}"))
}

fn separated<T: Display>(
    f: &mut Formatter<'_>,
    items: impl IntoIterator<Item = T>,
    separator: &str,
) -> fmt::Result {
    items.into_iter().enumerate().try_for_each(|(index, item)| {
        f.write_str(if index == 0 { "" } else { separator })?;
        item.fmt(f)
    })
}

fn application<T: Display>(f: &mut Formatter<'_>, head: &str, arguments: &[T]) -> fmt::Result {
    f.write_str(head)?;
    if arguments.is_empty() {
        return Ok(());
    }
    f.write_str("(")?;
    separated(f, arguments, ",")?;
    f.write_str(")")
}

impl Display for Item<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Statement(statement) => statement.fmt(f),
            Self::Include(Include {
                path,
                selection,
                space,
                ..
            }) => {
                let selection = selection
                    .as_ref()
                    .map(|names| format!("[{}]", names.join(",")));
                let selection = selection.as_deref().or(space.map(|_| "*"));
                f.write_str("include(")?;
                separated(
                    f,
                    [Some(*path), selection, *space].into_iter().flatten(),
                    ", ",
                )?;
                f.write_str(").")
            }
        }
    }
}

impl Display for Body<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Formula(formula) => formula.fmt(f),
            Self::Typing { symbol, ty } => write!(f, "{symbol}: {ty}"),
        }
    }
}

impl Language {
    /// The word that starts a statement.
    pub fn keyword(self) -> &'static str {
        match self {
            Self::Cnf => "cnf",
            Self::Fof => "fof",
            Self::Tcf => "tcf",
            Self::Tff => "tff",
            Self::Thf => "thf",
        }
    }
}

impl Display for Statement<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let language = self.language.keyword();
        write!(
            f,
            "{language}({}, {}, {}",
            self.name, self.full_role, self.body
        )?;
        for annotation in self.source.iter().chain(&self.useful_info) {
            write!(f, ", {annotation}")?;
        }
        f.write_str(").")
    }
}

/// How tightly an expression holds together, loosest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Tightness {
    Connected,
    Equation,
    Prefixed,
    Term,
}

/// An expression in a place that needs parentheses around anything looser than the given level.
struct Operand<'a, 'e>(&'e Expr<'a>, Tightness);

impl Display for Operand<'_, '_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let tightness = match self.0.kind {
            ExprKind::Variable(_) | ExprKind::Apply(..) | ExprKind::Chain(Chain::Tuple, _) => {
                Tightness::Term
            }
            ExprKind::Not(_) | ExprKind::Quantified(..) => Tightness::Prefixed,
            ExprKind::Binary(Binary::Equal | Binary::Unequal, _) => Tightness::Equation,
            ExprKind::Binary(..) | ExprKind::Chain(..) => Tightness::Connected,
        };
        if tightness < self.1 {
            write!(f, "({})", self.0)
        } else {
            self.0.fmt(f)
        }
    }
}

impl Display for Expr<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        deeper(|| match self.kind {
            ExprKind::Variable(name) => f.write_str(name),
            ExprKind::Apply(head, [])
                if head.starts_with(['~', '&', '|', '=', '<']) || head == "!=" =>
            {
                write!(f, "({head})")
            }
            ExprKind::Apply(head, arguments) => application(f, head, arguments),
            ExprKind::Not(operand) => write!(f, "~{}", Operand(operand, Tightness::Prefixed)),
            ExprKind::Binary(operator, sides) => {
                let (symbol, level) = match operator {
                    Binary::Equal => (" = ", Tightness::Term),
                    Binary::Unequal => (" != ", Tightness::Term),
                    Binary::Implies => (" => ", Tightness::Equation),
                    Binary::ImpliedBy => (" <= ", Tightness::Equation),
                    Binary::Iff => (" <=> ", Tightness::Equation),
                    Binary::Xor => (" <~> ", Tightness::Equation),
                    Binary::Nor => (" ~| ", Tightness::Equation),
                    Binary::Nand => (" ~& ", Tightness::Equation),
                    Binary::Arrow => (" > ", Tightness::Equation),
                    Binary::Typing => (": ", Tightness::Connected),
                    Binary::Assign => (" := ", Tightness::Connected),
                };
                separated(f, sides.iter().map(|side| Operand(side, level)), symbol)
            }
            ExprKind::Chain(operator, operands) => {
                let (open, symbol, level, close) = match operator {
                    Chain::Or => ("", " | ", Tightness::Equation, ""),
                    Chain::And => ("", " & ", Tightness::Equation, ""),
                    Chain::Product => ("", " * ", Tightness::Equation, ""),
                    Chain::Apply => ("", " @ ", Tightness::Term, ""),
                    Chain::Tuple => ("[", ",", Tightness::Connected, "]"),
                };
                f.write_str(open)?;
                separated(
                    f,
                    operands.iter().map(|operand| Operand(operand, level)),
                    symbol,
                )?;
                f.write_str(close)
            }
            ExprKind::Quantified(quantifier, binders, body) => {
                f.write_str(match quantifier {
                    Quantifier::Forall => "![",
                    Quantifier::Exists => "?[",
                    Quantifier::Pi => "!>[",
                    Quantifier::Lambda => "^[",
                    Quantifier::Choice => "@+[",
                    Quantifier::Description => "@-[",
                })?;
                for (index, binder) in binders.iter().enumerate() {
                    write!(f, "{}{}", if index == 0 { "" } else { ", " }, binder.name)?;
                    if let Some(sort) = binder.sort {
                        write!(f, ": {}", Operand(sort, Tightness::Term))?;
                    }
                }
                write!(f, "]: {}", Operand(body, Tightness::Prefixed))
            }
        })
    }
}

impl Display for General<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        deeper(|| match *self {
            Self::Apply(head, arguments) => application(f, head, arguments),
            Self::List(elements) => {
                f.write_str("[")?;
                separated(f, elements, ",")?;
                f.write_str("]")
            }
            Self::Colon(sides) => separated(f, sides, ":"),
            Self::Formula(tag, formula) => write!(f, "{tag}({formula})"),
        })
    }
}

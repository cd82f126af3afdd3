//! The grammar's actions for connectives, equations and `@`.
//!
//! TPTP lets only `|` and `&` repeat, and asks for brackets around all else. In a problem they may
//! be left out, and Vampire's precedence then holds:
//!
//! ```text
//! p & q | r => s => t     is     ((p & q) | r) => (s => t)
//! ```

use super::arenas::Arenas;
use super::ast::{Binary, Chain, Expr, ExprKind, Infix};
use super::builder::{Action, Builder};
use super::extension::Extension;
use super::lexer::Tokens;
use crate::diagnostic::{Diagnostic, Span};

impl Infix {
    /// A higher one binds tighter.
    fn precedence(self) -> u8 {
        match self {
            Self::Binary(Binary::Iff) => 0,
            Self::Binary(Binary::Xor) => 1,
            Self::Binary(Binary::Implies | Binary::ImpliedBy) => 2,
            Self::Chain(Chain::Or) | Self::Binary(Binary::Nor) => 3,
            Self::Chain(Chain::And) | Self::Binary(Binary::Nand) => 4,
            _ => 5,
        }
    }

    /// Whether each repetition makes the tree deeper.
    fn nests(self) -> bool {
        matches!(self, Self::Binary(_))
    }

    fn is_equality(self) -> bool {
        matches!(self, Self::Binary(Binary::Equal | Binary::Unequal))
    }
}

impl Builder<'_> {
    /// The operator after the first operand.
    pub(super) fn first_infix(&mut self, operator: Infix) {
        self.infixes.push(operator);
    }

    /// The operator after a later operand.
    pub(super) fn further_infix(&mut self, operator: Infix, at: Span) -> Action {
        let is_repeated = self.infixes.last() == Some(&operator);
        self.infixes.push(operator);
        if is_repeated && !operator.nests() {
            return Ok(());
        }
        // A prover that leaves out brackets may have another precedence, or none.
        if !self.reads_problem {
            let message = format!("syntax error: unexpected `{}`", &self.text[at.range()]);
            let diagnostic = Diagnostic::new(message)
                .at(at, "expected `)`")
                .help("TPTP gives binary connectives no precedence: add parentheses");
            return Err(diagnostic.into());
        }
        self.extensions.insert(if operator.is_equality() {
            Extension::SideWithoutBrackets
        } else {
            Extension::ConnectivesWithoutBrackets
        });
        if operator.nests() {
            self.enter_prefix(at)?;
        }
        Ok(())
    }

    /// Joins the last `count` operands by the operators between them.
    pub(super) fn connected(&mut self, count: u32, span: Span) -> Action {
        let operands = self.operands(count);
        let start = self.infixes.len() - (operands.len() - 1);
        let operators = &self.infixes[start..];
        let kind = match *operators {
            [Infix::Binary(operator)] => {
                ExprKind::Binary(operator, operands.try_into().expect("there are two"))
            }
            [first @ Infix::Chain(chain), ..] if operators.iter().all(|&next| next == first) => {
                ExprKind::Chain(chain, operands)
            }
            _ => {
                let nested = operators[1..].iter().filter(|operator| operator.nests());
                self.open_prefixes -= nested.count() as u32;
                if !operators[0].is_equality() {
                    let mut equations = operands.iter().filter_map(final_equation);
                    equations.try_for_each(|equation| self.require_one_grouping(equation))?;
                }
                grouped(self.arenas, operands, operators).kind
            }
        };
        self.infixes.truncate(start);
        self.push(kind, span);
        Ok(())
    }

    /// An equation whose right side is a formula without brackets, as in `p = ~q` and `p = a = b`.
    pub(super) fn open_equation(&mut self, count: u32, span: Span) -> Action {
        self.connected(count, span)?;
        self.extensions.insert(Extension::SideWithoutBrackets);
        self.require_no_connective_after(span)
    }

    /// `f @ a @ …`, with `count` operands.
    pub(super) fn application(&mut self, count: u32, span: Span) -> Action {
        let application = self.regrouped(count, span);
        if !self.regrouper.has_regrouped.take() {
            return Ok(());
        }
        self.extensions
            .insert(Extension::ApplicationWithoutBrackets);
        match final_equation(&application) {
            Some(equation) => self.require_no_connective_after(equation.span),
            None => Ok(()),
        }
    }

    /// Vampire ends the right side of an equation at a connective only outside THF, and only if that
    /// side starts as a term does.
    fn require_one_grouping(&self, equation: &Expr<'_>) -> Action {
        let ExprKind::Binary(_, [left, right]) = equation.kind else {
            return Ok(());
        };
        // `$equal(a,b)` ends at its bracket.
        let opening = Span {
            end: left.span.start,
            ..equation.span
        };
        if self.text[opening.range()].starts_with('$') {
            return Ok(());
        }
        let is_bracketed = right.span.end < equation.span.end;
        let is_truth_value = matches!(right.kind, ExprKind::Apply("$true" | "$false", _));
        if self.is_thf || is_bracketed || is_truth_value {
            return self.require_no_connective_after(equation.span);
        }
        Ok(())
    }

    /// In `p = ~q & r`, Vampire's right side is `~q & r`, though TPTP's `=` binds tighter than `&`.
    /// Where TPTP does not settle the whole formula, neither reading can be preferred.
    fn require_no_connective_after(&self, equation: Span) -> Action {
        // Nested equations end together, and the blanks after them are to be read only once.
        if !self.reads_problem || self.closed_equation.replace(equation.end) == equation.end {
            return Ok(());
        }
        let rest = Span::from(equation.end as usize..self.text.len());
        match Tokens::new(self.text, rest).next() {
            Some(Ok((start, token, end))) if token.is_infix() => {
                let caption = "this may be inside its right side, or after it";
                let diagnostic = Diagnostic::new("this equation can be read in two ways")
                    .at(Span { start, end }, caption)
                    .help("put brackets around the equation, or around its right side");
                Err(diagnostic.into())
            }
            _ => Ok(()),
        }
    }
}

/// The equation that the formula is, after any negations and quantifiers.
fn final_equation<'e, 'a>(mut formula: &'e Expr<'a>) -> Option<&'e Expr<'a>> {
    while let ExprKind::Not(inner) | ExprKind::Quantified(_, _, inner) = formula.kind {
        formula = inner;
    }
    let is_equation = matches!(
        formula.kind,
        ExprKind::Binary(Binary::Equal | Binary::Unequal, _)
    );
    is_equation.then_some(formula)
}

/// Splits at the operators that bind least, and groups each part on its own.
fn grouped<'a>(arenas: &'a Arenas<'a>, operands: &[Expr<'a>], operators: &[Infix]) -> Expr<'a> {
    let Some(least) = operators.iter().map(|operator| operator.precedence()).min() else {
        return operands[0];
    };
    let part = |first: usize, last: usize| {
        grouped(arenas, &operands[first..=last], &operators[first..last])
    };
    let mut followed = Vec::new();
    let mut start = 0;
    for (at, &operator) in operators.iter().enumerate() {
        if operator.precedence() == least {
            followed.push((part(start, at), operator));
            start = at + 1;
        }
    }
    to_the_right(arenas, &followed, part(start, operators.len()))
}

/// Joins operands whose operators have one precedence. Each but the `last` is followed by one.
fn to_the_right<'a>(
    arenas: &'a Arenas<'a>,
    followed: &[(Expr<'a>, Infix)],
    last: Expr<'a>,
) -> Expr<'a> {
    let mut right = last;
    for run in followed
        .chunk_by(|(_, one), (_, next)| one == next && !one.nests())
        .rev()
    {
        let (left, operator) = run[0];
        let kind = match operator {
            Infix::Binary(operator) => ExprKind::Binary(operator, arenas.pair([left, right])),
            Infix::Chain(chain) => {
                let operands = run.iter().map(|&(operand, _)| operand);
                ExprKind::Chain(chain, arenas.exprs(operands.chain([right])))
            }
        };
        let span = Span {
            start: left.span.start,
            end: last.span.end,
        };
        right = Expr { kind, span };
    }
    right
}

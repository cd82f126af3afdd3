//! Vampire's default format, `12. p(X0) <- (1) [resolution 3,4]`, read as the TSTP it stands for.

use super::arenas::Arenas;
use super::ast::{Body, Chain, Expr, ExprKind, General, Item, Language, Statement};
use super::booleans::Booleans;
use super::builder::Builder;
use super::errors::{explain, truncated};
use super::justification::{is_step, role_and_source};
use super::lexer::{Token, Tokens};
use super::queries::is_natural;
use super::tptp::grammar::ConclusionParser;
use crate::diagnostic::{Diagnostic, Span};
use crate::dialect::symbols::SPLIT_PREFIX;
use rustc_hash::{FxHashMap, FxHashSet};

/// What stands between the name of a step and its formula.
const AFTER_NAME: &str = ". ";

/// The name of the step that `line` starts, if it starts one.
pub(super) fn step_name(line: &str) -> Option<&str> {
    let name = &line[..line.find(|c: char| c != 's' && !c.is_ascii_digit())?];
    (is_step(name) && line[name.len()..].starts_with(AFTER_NAME)).then_some(name)
}

/// Where the next token of `region` starts.
fn next_token(text: &str, region: Span) -> Option<u32> {
    Tokens::new(text, region)
        .next()?
        .ok()
        .map(|(start, ..)| start)
}

pub(super) fn starts_with_step(text: &str, region: Span) -> bool {
    next_token(text, region).is_some_and(|start| step_name(&text[start as usize..]).is_some())
}

/// A step whose formula has not been parsed yet.
pub(super) struct Line<'a> {
    name: &'a str,
    pub formula: Span,
    /// What stands between its square brackets.
    justification: &'a str,
    span: Span,
}

/// Finds the steps of `region`.
pub(super) fn lines(text: &str, mut region: Span) -> Result<Vec<Line<'_>>, Diagnostic> {
    let mut lines = Vec::new();
    while let Some(start) = next_token(text, region) {
        region.start = start;
        let line = first_line(text, region)?;
        region.start = line.span.end;
        lines.push(line);
    }
    Ok(lines)
}

/// Reads the steps into the builder's items.
pub(super) fn parse<'a>(
    builder: &mut Builder<'a>,
    booleans: &Booleans<'_>,
    lines: &[Line<'a>],
) -> Result<(), Diagnostic> {
    builder.rename_proposition = Some(Box::new(split_names(builder.arenas)));
    let steps = lines.iter().map(|line| step(builder, booleans, line));
    let mut steps = steps.collect::<Result<Vec<_>, _>>()?;
    mark_conjectures(&mut steps);
    builder.items.extend(steps.into_iter().map(Item::Statement));
    Ok(())
}

/// A number in the place of a formula is an AVATAR split.
fn split_names<'a>(arenas: &'a Arenas<'a>) -> impl FnMut(&'a str) -> &'a str {
    let mut splits = FxHashMap::default();
    move |name| {
        if !is_natural(name) {
            return name;
        }
        *splits
            .entry(name)
            .or_insert_with(|| arenas.name(&format!("{SPLIT_PREFIX}{name}")))
    }
}

/// Finds the parts of the step at the start of `region`.
fn first_line(whole: &str, region: Span) -> Result<Line<'_>, Diagnostic> {
    let text = &whole[..region.end as usize];
    let malformed = |start, caption| malformed(whole, line_from(text, start), caption);
    let name = step_name(&text[region.start as usize..]).ok_or_else(|| {
        malformed(
            region.start,
            "expected a step such as `12. p(X0) [resolution 3,4]`",
        )
    })?;
    let start = region.start + (name.len() + AFTER_NAME.len()) as u32;
    let end = justification_start(text, Span { start, ..region })
        .ok_or_else(|| malformed(region.start, "this step has no `[rule parents]`"))?;
    let last_line = line_from(text, end);
    // With `--proof_extra`, statistics in braces follow the closing bracket.
    let (justification, _) = text[last_line.range()][1..]
        .rsplit_once(']')
        .ok_or_else(|| malformed(end, "expected `]`"))?;
    Ok(Line {
        name,
        formula: Span { start, end },
        justification,
        span: Span {
            start: region.start,
            end: last_line.end,
        },
    })
}

fn step<'a>(
    builder: &mut Builder<'a>,
    booleans: &Booleans<'_>,
    line: &Line<'a>,
) -> Result<Statement<'a>, Diagnostic> {
    let formula = conclusion(builder, booleans, line.formula)?;
    let language = if is_clause(&formula) {
        Language::Cnf
    } else {
        Language::Fof
    };
    let (role, source) = role_and_source(builder.arenas, line.justification);
    Ok(Statement {
        language,
        name: line.name,
        full_role: role,
        body: Body::Formula(formula),
        source: Some(source),
        useful_info: None,
        span: line.span,
    })
}

/// The rest of the line, without the white space at its end.
fn line_from(text: &str, start: u32) -> Span {
    let line = text[start as usize..].lines().next().unwrap_or_default();
    Span {
        start,
        end: start + line.trim_end().len() as u32,
    }
}

/// The error for a line that is no step. If it is the last, the text has most likely been cut
/// short.
fn malformed(text: &str, line: Span, caption: &str) -> Diagnostic {
    if text[line.end as usize..].trim().is_empty() {
        truncated(line, "it ends here, inside a step")
    } else {
        Diagnostic::new("syntax error in a numbered proof").at(line, caption)
    }
}

/// The first `[` that does not open the variables of a quantifier, unless the step ends before it.
fn justification_start(text: &str, region: Span) -> Option<u32> {
    let mut previous = Token::Invalid;
    for (start, token, _) in Tokens::new(text, region).flatten() {
        match token {
            Token::OpenList if !previous.binds() && previous != Token::Open => {
                return Some(start);
            }
            Token::Stop => return None,
            _ => previous = token,
        }
    }
    None
}

/// Reads `C <- (1, ~2)` as `C | ~$spl1 | $spl2`.
fn conclusion<'a>(
    builder: &mut Builder<'a>,
    booleans: &Booleans<'_>,
    region: Span,
) -> Result<Expr<'a>, Diagnostic> {
    let text = without_remarks(builder.text[region.range()].trim_end());
    let span = Span {
        start: region.start,
        end: region.start + text.len() as u32,
    };
    // The SAT solver's empty clause.
    if text == "#" {
        return Ok(Expr {
            kind: ExprKind::Apply("$false", &[]),
            span,
        });
    }
    let tokens = booleans.tokens(builder.text, span);
    let count = ConclusionParser::new()
        .parse(builder, tokens)
        .map_err(|error| explain(error, builder.text, span))?;
    let conditions = builder.operands(count);
    let mut formula = builder.pop();
    if text.starts_with("![") {
        formula = widen_quantifier(builder, formula);
    }
    if conditions.is_empty() {
        return Ok(formula);
    }
    let literals = disjuncts(&formula);
    for literal in literals {
        builder.push(literal.kind, literal.span);
    }
    for condition in conditions {
        let negated = if let ExprKind::Not(split) = condition.kind {
            split.kind
        } else {
            ExprKind::Not(condition)
        };
        builder.push(negated, condition.span);
    }
    builder.chain(Chain::Or, literals.len() as u32 + count, span);
    Ok(builder.pop())
}

/// Up to Vampire 4.3, a clause may be followed by `(age:weight)`, and by `(TD)` if it comes from a
/// theory.
fn without_remarks(text: &str) -> &str {
    let text = text.strip_suffix(" (TD)").unwrap_or(text);
    let start = text.trim_end_matches(|c: char| c.is_ascii_digit() || c == ':' || c == ')');
    start
        .strip_suffix(" (")
        .filter(|_| text[start.len()..].contains(':'))
        .unwrap_or(text)
}

/// With `--proof_extra`, a clause is printed as `![X0:s]: p(X0) | q(X0)`, without parentheses.
fn widen_quantifier<'a>(builder: &mut Builder<'a>, clause: Expr<'a>) -> Expr<'a> {
    let ExprKind::Chain(Chain::Or, [first, others @ ..]) = clause.kind else {
        return clause;
    };
    let ExprKind::Quantified(quantifier, binders, literal) = first.kind else {
        return clause;
    };
    for literal in [literal].into_iter().chain(others) {
        builder.push(literal.kind, literal.span);
    }
    builder.chain(Chain::Or, others.len() as u32 + 1, clause.span);
    Expr {
        kind: ExprKind::Quantified(quantifier, binders, builder.boxed()),
        span: clause.span,
    }
}

fn disjuncts<'a, 'e>(formula: &'e Expr<'a>) -> &'e [Expr<'a>] {
    match formula.kind {
        ExprKind::Chain(Chain::Or, disjuncts) => disjuncts,
        _ => std::slice::from_ref(formula),
    }
}

fn is_clause(formula: &Expr<'_>) -> bool {
    use super::ast::Binary::{Equal, Unequal};
    disjuncts(formula).iter().all(|literal| match literal.kind {
        ExprKind::Not(atom) => matches!(atom.kind, ExprKind::Apply(..)),
        kind => matches!(
            kind,
            ExprKind::Apply(..) | ExprKind::Binary(Equal | Unequal, _)
        ),
    })
}

/// Vampire 4 prints no roles: the conjecture is the input that a step negates.
fn mark_conjectures(steps: &mut [Statement<'_>]) {
    let mut negated = FxHashSet::default();
    for step in steps.iter() {
        if step.role() == "negated_conjecture"
            && let Some(General::Apply("inference", [_, _, parents])) = step.source
            && let General::List([General::Apply(parent, _)]) = parents
        {
            negated.insert(*parent);
        }
    }
    for step in steps {
        if step.role() == "axiom" && negated.contains(step.name) {
            step.full_role = "conjecture";
        }
    }
}

/// Whether the text has an operator of arithmetic. Only a typed problem can, so that shows that a
/// proof is typed.
pub(super) fn has_arithmetic(text: &str) -> bool {
    const STEMS: [&str; 14] = [
        "less",
        "greater",
        "is_",
        "to_",
        "sum",
        "uminus",
        "difference",
        "product",
        "quotient",
        "remainder",
        "floor",
        "ceiling",
        "truncate",
        "round",
    ];
    let is_word = |at: usize| {
        !text[..at].ends_with(|before: char| before.is_alphanumeric() || "$'_".contains(before))
    };
    memchr::memchr_iter(b'$', text.as_bytes())
        .any(|at| is_word(at) && STEMS.iter().any(|stem| text[at + 1..].starts_with(stem)))
}

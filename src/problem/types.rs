//! Confirms that the symbols of a proof's inputs have the types that the problem gives them.
//! Without this, a proof could merge two sorts and so refute a satisfiable problem.

use crate::diagnostic::{Diagnostic, Error, Span};
use crate::graph;
use crate::logic::{self, SymbolId, Terms};
use crate::syntax::ASK_FOR_TYPES;
use crate::syntax::ast::{Body, Expr, ExprKind, File, Format, General, Item, Language, Statement};
use rustc_hash::FxHashSet;

pub(super) fn confirm<'a>(
    proof: &File<'a>,
    inputs: &[Statement<'a>],
    problem: &[Statement<'a>],
) -> Result<(), Error> {
    // A refutation that cites every input makes the type checker read them all.
    let cited: Vec<_> = inputs.iter().map(|input| General::Apply(input.name, &[])).collect();
    let inference = [General::Apply("all", &[]), General::List(&[]), General::List(&cited)];
    let refutation = Statement {
        language: Language::Cnf,
        name: "",
        role: "plain",
        body: Body::Formula(Expr { kind: ExprKind::Apply("$false", &[]), span: Span::default() }),
        source: Some(General::Apply("inference", &inference)),
        useful_info: None,
        span: Span::default(),
    };
    let declarations = problem.iter().filter(|statement| matches!(statement.body, Body::Typing { .. }));
    let items = declarations.chain(inputs).chain([&refutation]).copied().map(Item::Statement).collect();
    // The places in such an error may be in any file, so only its message is kept.
    let expected = symbols(&File { items, format: Format::Tstp })
        .map_err(|error| Error::Unreadable(Diagnostic::new(format!("with the problem's types, {error}"))))?;

    let found: FxHashSet<_> = symbols(proof)?.into_iter().collect();
    let Some(symbol) = expected.iter().find(|symbol| !found.contains(*symbol)) else { return Ok(()) };
    let diagnostic =
        Diagnostic::new(format!("the problem has the symbol {symbol}, but the proof gives it another type"));
    Err(match proof.format {
        Format::Tstp => Error::Wrong(diagnostic),
        Format::Numbered => Error::Unreadable(diagnostic.help(ASK_FOR_TYPES)),
    })
}

/// Each symbol that the refutation uses, with its type.
fn symbols(file: &File<'_>) -> Result<Vec<String>, Error> {
    let arenas = logic::Arenas::default();
    let terms = Terms::new(&arenas);
    graph::build(file, &terms)?;
    Ok((0..terms.symbol_count() as u32).map(|symbol| terms.show_symbol(SymbolId(symbol))).collect())
}

//! From the text of a TPTP file to its statements and includes.

use super::arenas::Arenas;
use super::ast::Item;
use super::builder::Builder;
use super::context::InContext;
use super::errors::explain;
use super::extension::Extensions;
use super::lexer::Lexed;
use crate::diagnostic::{Diagnostic, Span};

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, clippy::pedantic, unreachable_pub)]
    pub(super) grammar,
    "/tptp.rs"
);

/// Reads the whole text as it stands, and says which extensions it uses.
pub(crate) fn parse<'a>(
    text: &'a str,
    arenas: &'a Arenas<'a>,
) -> Result<(Vec<Item<'a>>, Extensions), Diagnostic> {
    let whole = Span::from(0..text.len());
    let mut builder = Builder::new(text, arenas);
    builder.reads_problem = true;
    parse_tokens(&mut builder, InContext::new(text, whole), whole)?;
    Ok((builder.items, builder.extensions))
}

/// Reads the tokens of `region` into the builder's items.
pub(super) fn parse_tokens(
    builder: &mut Builder<'_>,
    tokens: impl Iterator<Item = Lexed>,
    region: Span,
) -> Result<(), Diagnostic> {
    grammar::FileParser::new()
        .parse(builder, tokens)
        .map_err(|error| explain(error, builder.text, region))
}

//! What holds of the front end on any bytes.

use crate::{ast, run};
use vdkc::{Options, Source, Target};

/// Panics unless `bytes` are refused, or their dump reads back as itself.
pub fn check_parser(bytes: &[u8]) {
    let Ok(source) = Source::new("input", bytes) else {
        return;
    };
    let Ok(dump) = ast(&source) else { return };
    let again = Source::new("dump", dump.as_bytes())
        .and_then(|dump| ast(&dump))
        .unwrap_or_else(|error| panic!("the dump is refused: {error}\n{dump}"));
    assert_eq!(dump, again, "the dump reads back as something else");
    // The type checker may refuse any tree, but has to do it without a panic.
    run(&source, Target::Clauses, &Options::default()).ok();
}

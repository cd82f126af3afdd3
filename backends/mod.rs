//! Back ends: each prints the λΠ IR as a script for one checker.
//!
//! This module sees nothing of the compiler but that IR. `docs/backends.md` shows how to add a back
//! end.

mod backend;
mod connectives;
pub mod lpi;
mod naming;
mod printer;

mod agda;
mod dedukti;
mod lambdapi;
mod lambdapi_stdlib;
mod rocq;

pub use backend::{Backend, prelude_parts};
pub(crate) use naming::Namer;
pub use naming::Naming;
pub use printer::{BinderSyntax, Level, Printer, Syntax};

use backend::higher_order_parts;

/// The back ends that come with vdkc.
pub fn all() -> &'static [&'static dyn Backend] {
    &[
        &dedukti::Dedukti,
        &lambdapi::Lambdapi,
        &rocq::Rocq,
        &agda::Agda,
        &lambdapi_stdlib::LambdapiStdlib,
    ]
}

/// The back end that `--emit` calls by this name, such as `dk` or `rocq`.
pub fn named(name: &str) -> Option<&'static dyn Backend> {
    all().iter().copied().find(|backend| backend.name() == name)
}

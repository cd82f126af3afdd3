//! The form that the ProoVer competition asks of a proof. See `docs/wrong-proofs.md`.

mod details;
mod form;
mod skolemisation;

pub(crate) use form::check;

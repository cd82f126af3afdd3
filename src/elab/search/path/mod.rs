//! Finds how a clause comes from a formula: a part of each conjunction, and values of the
//! variables, under which the clause's assumptions contradict every literal that is reached. These
//! choices are the clause's *path*.
//!
//! ```text
//! formula       ! [X] : (p(X) => (q(X) & ? [Y] : r(X,Y)))
//! clause        ~p(Z) | r(Z,sK(Z)), so p(Z) and ~r(Z,sK(Z)) are assumed
//! path          the second part of the conjunction, with X := Z and Y := sK(Z)
//! ```
//!
//! A path may also stop at a subformula, if an assumption is a name for it. What names and Skolem
//! symbols may stand for is up to the caller's [`Meanings`], so one search serves both to prove a
//! clause and to recover those meanings.

mod find;
mod lookahead;
mod state;

pub(crate) use find::find_path;
pub(crate) use lookahead::retain_refutable;
pub(crate) use state::{Choice, ClausePath, Meanings};

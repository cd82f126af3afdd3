//! Methods for induction, acyclicity and definitions by cases. They instantiate quantifiers themselves, and leave what is ground
//! to the theory solver. `docs/smtlib.md` explains them.

mod cases;
mod entries;
mod induction;
mod integers;
mod prenex;
mod reasoner;
mod scheme;
mod structural;
mod subterms;

pub(crate) use entries::{by_acyclicity, by_cases, by_induction};

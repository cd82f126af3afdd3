//! Compiles Vampire's proofs into scripts that Dedukti, Lambdapi, Rocq or Agda can check.
//!
//! ```text
//! proof text → syntax tree → clause graph → elaborated IR → λΠ IR → back end
//! ```
//!
//! Set up a [`Compilation`], and [`run`](Compilation::run) it as far as a [`Target`]:
//!
//! ```
//! use vdkc::{Compilation, Source, Target, backends};
//!
//! let problem = "\
//!     fof(men_are_mortal, axiom, ![X]: (man(X) => mortal(X))).
//!     fof(socrates_is_a_man, axiom, man(socrates)).
//!     fof(goal, conjecture, mortal(socrates)).";
//! // A source may be a whole log, compressed or not, in TSTP or in Vampire's default format.
//! let proof = Source::new("socrates.out", "\
//!     1. ! [X0] : (man(X0) => mortal(X0)) [input(axiom)]
//!     2. man(socrates) [input(axiom)]
//!     3. mortal(socrates) [input(conjecture)]
//!     4. ~mortal(socrates) [negated conjecture 3]
//!     5. ~man(X0) | mortal(X0) [cnf transformation 1]
//!     6. mortal(socrates) [resolution 5,2]
//!     7. $false [resolution 6,4]")?;
//!
//! let dedukti = backends::named("dk").expect("it comes with vdkc");
//! let mut script = Vec::new();
//! let report = Compilation::new(&proof)
//!     .problem_text("socrates.p", problem)
//!     .explain("6")
//!     .run(Target::Script(dedukti), &mut script)?;
//!
//! // The script proves the problem's conjecture only if the report has no holes, and a checker accepts it.
//! assert!(report.holes.is_empty());
//! assert!(String::from_utf8_lossy(&script).contains("thm qed : Prf conjecture"));
//! assert_eq!(report.axioms[0].name.as_deref(), Some("men_are_mortal"));
//!
//! // The explanation has what the proof leaves out, such as the value of `X0` in step 6.
//! let explanation = report.explanation.expect("it was asked for");
//! assert_eq!(explanation.attempts[0].method, "Resolution");
//! assert!(explanation.proof.expect("it is no hole").contains("instantiate [socrates]"));
//! # Ok::<_, vdkc::CompileError>(())
//! ```
//!
//! [`Source::open`] and [`Compilation::problem`] read files instead. The other targets are the
//! dumps of the IRs.
//!
//! A [`CompileError`] says whose fault it is. It has a [`Diagnostic`], which the source can show:
//!
//! ```
//! use vdkc::{Compilation, CompileError, Severity, Source, Style, Target};
//!
//! let proof = Source::new("gap.p", "cnf(c2, plain, $false, inference(factoring, [], [c1])).")?;
//! let result = Compilation::new(&proof).run(Target::Clauses, &mut std::io::sink());
//! let Err(CompileError::Wrong(diagnostic)) = result else { panic!("c1 is missing") };
//! assert!(proof.render(&diagnostic, Severity::Error, Style::Plain).contains("gap.p:1:1"));
//! # Ok::<_, CompileError>(())
//! ```
//!
//! [`slice()`] turns one step into a problem, and [`backends`] is the interface for further
//! targets.

#![deny(missing_docs)]

#[path = "../backends/mod.rs"]
pub mod backends;
mod certify;
mod compilation;
mod compile_error;
mod confirm;
mod countermodel;
mod diagnostic;
mod dialect;
mod dump;
mod elab;
mod gate;
mod graph;
mod kernel;
mod limits;
mod logic;
mod lower;
mod optimise;
mod options;
mod pipeline;
mod problem;
mod proover;
mod report;
mod sat;
mod source;
mod stack;
mod stopwatch;
mod syntax;
mod vacuity;

pub use compilation::{Compilation, compile};
pub use compile_error::CompileError;
pub use confirm::confirm_inputs;
pub use diagnostic::{Diagnostic, Error, Span};
pub use dump::slice;
pub use options::{Options, Rules, Target};
pub use problem::Unconfirmed;
pub use report::{Attempt, Axiom, Countermodel, Explanation, Hole, Report};
pub use source::{Severity, Source, Style};
pub use syntax::locate;

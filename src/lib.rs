//! Compiles Vampire's proofs into scripts that Dedukti, Lambdapi, Rocq or Agda can check.
//!
//! ```text
//! proof text → syntax tree → clause graph → elaborated IR → λΠ IR → back end
//! ```
//!
//! [`compile`] runs the pipeline as far as its [`Target`], and writes what it has there:
//!
//! ```
//! use vdkc::{Options, Source, Target};
//!
//! // A source may be a whole log, compressed or not, in TSTP or in Vampire's default format.
//! let source = Source::new("socrates.out", "\
//!     1. ! [X0] : (man(X0) => mortal(X0)) [input(axiom)]
//!     2. man(socrates) [input(axiom)]
//!     3. mortal(socrates) [input(conjecture)]
//!     4. ~mortal(socrates) [negated conjecture 3]
//!     5. ~man(X0) | mortal(X0) [cnf transformation 1]
//!     6. mortal(socrates) [resolution 5,2]
//!     7. $false [resolution 6,4]")?;
//! let run = |target| {
//!     let mut text = Vec::new();
//!     let report = vdkc::compile(&source, target, &Options::default(), &mut text)?;
//!     Ok::<_, vdkc::Error>((String::from_utf8_lossy(&text).into_owned(), report))
//! };
//!
//! // The syntax tree is TSTP, whichever format was read.
//! assert!(run(Target::Ast)?.0.contains("inference(resolution,[],[5,2])"));
//! // The clause graph has the typed steps that the refutation depends on.
//! assert!(run(Target::Clauses)?.0.contains("~man(X0) | mortal(X0)"));
//! // The elaborator recovers what the proof leaves out, such as the value of `X0` in step 6.
//! assert!(run(Target::Elab)?.0.contains("socrates"));
//! // The λΠ IR is all that a back end sees.
//! assert!(run(Target::Lpi)?.0.contains("ax_1"));
//!
//! let dedukti = vdkc::backends::all().iter().find(|backend| backend.name() == "dk").unwrap();
//! let (script, report) = run(Target::Script(*dedukti))?;
//! assert!(script.contains("thm qed : Prf conjecture"));
//! // The report says what the script rests on. A step that cannot be reconstructed is a hole.
//! assert_eq!((report.axioms.len(), report.holes.len()), (2, 0));
//! # Ok::<_, vdkc::Error>(())
//! ```
//!
//! An [`Error`] or a warning is a [`Diagnostic`], which its source can show:
//!
//! ```
//! use vdkc::{Error, Options, Severity, Source, Style, Target};
//!
//! let source = Source::new("gap.p", "cnf(c2, plain, $false, inference(factoring, [], [c1])).")?;
//! let result = vdkc::compile(&source, Target::Clauses, &Options::default(), &mut std::io::sink());
//! let Err(Error::Wrong(diagnostic)) = result else { panic!("c1 is missing") };
//! assert!(source.render(&diagnostic, Severity::Error, Style::Plain).contains("gap.p:1:1"));
//! # Ok::<_, Error>(())
//! ```
//!
//! A [`Compilation`] can also take the problem. The script then states what the problem says:
//!
//! ```
//! use vdkc::{Compilation, Source, Target};
//!
//! let proof = Source::open("examples/lighthouse/proof.p".as_ref())?;
//! let compilation = Compilation::new(&proof).problem("examples/lighthouse/problem.p");
//! let report = compilation.write(Target::Lpi, &mut std::io::sink())?;
//! assert!(report.holes.is_empty() && report.problem_files.len() == 1);
//! # Ok::<_, Box<vdkc::Unconfirmed>>(())
//! ```
//!
//! [`slice()`] turns one step into a problem, and [`backends`] is the interface for further targets.

#![deny(missing_docs)]

#[path = "../backends/mod.rs"]
pub mod backends;
mod certify;
mod compilation;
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

pub use compilation::{Compilation, compile};
pub use confirm::confirm_inputs;
pub use diagnostic::{Diagnostic, Error, Span};
pub use dump::slice;
pub use options::{Options, Rules, Target};
pub use problem::Unconfirmed;
pub use report::{Attempt, Axiom, Countermodel, Hole, Report};
pub use source::{Severity, Source, Style};
pub use syntax::locate;

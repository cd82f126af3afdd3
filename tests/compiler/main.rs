//! Tests of the compiler through the library API, with real checkers as the judges.

mod blocks;
#[path = "../common/mod.rs"]
mod common;
mod compiled;
mod shortcuts;
mod sketch;
mod table;

mod agda;
mod arithmetic;
mod conformance;
mod extensions;
mod guide;
mod library;
mod problem_changes;
mod proover;
mod property;
mod reader;
mod released;
mod rocq;
mod rules;
mod scale;
mod scripts;
mod smtlib;

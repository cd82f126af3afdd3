//! Stops the pipeline at the IR that was asked for, and writes that.

use super::{clauses, elab, lpi};
use crate::backends::Backend;
use crate::compile_error::CompileError;
use crate::diagnostic::Error;
use crate::dialect::Method;
use crate::gate::Job;
use crate::graph::{Graph, StepId, no_such_step};
use crate::kernel::{Program, Terms};
use crate::options::{Options, Target};
use crate::report::Report;
use crate::source::Source;
use crate::syntax;
use crate::syntax::ast::Item;
use std::io::Write;

/// Why the pipeline ends early.
pub(crate) enum Stop {
    /// The IR that was asked for is written.
    Dumped,
    Failed(CompileError),
}

impl<E: Into<CompileError>> From<E> for Stop {
    fn from(error: E) -> Self {
        Self::Failed(error.into())
    }
}

pub(crate) struct Output<'o> {
    target: Target<'o>,
    optimise: bool,
    /// The one step to show.
    step: Option<&'o str>,
    out: &'o mut dyn Write,
}

impl<'o> Output<'o> {
    pub fn new(target: Target<'o>, options: &'o Options, out: &'o mut dyn Write) -> Self {
        let step = match target {
            Target::Script(_) => None,
            _ => options.step.as_deref(),
        };
        Self {
            target,
            optimise: options.optimise,
            step,
            out,
        }
    }

    /// A dump of one step needs that step to be there still, and the elaborated IR is shown step by
    /// step.
    pub fn wants_optimisation(&self) -> bool {
        self.optimise && self.step.is_none() && !matches!(self.target, Target::Elab)
    }

    pub fn backend(&self) -> &'o dyn Backend {
        if let Target::Script(backend) = self.target {
            backend
        } else {
            &lpi::Dump
        }
    }

    /// Any TSTP text has a syntax tree, so this does not wait for a proof to be found in it.
    pub fn syntax_tree(&mut self, source: &Source) -> Result<(), Stop> {
        let Target::Ast = self.target else {
            return Ok(());
        };
        let arenas = syntax::Arenas::default();
        let mut file = syntax::parse_file(source, &arenas)?;
        if let Some(step) = self.step {
            file.items.retain(
                |item| matches!(item, Item::Statement(statement) if statement.name == step),
            );
            if file.items.is_empty() {
                return Err(no_such_step(step).into());
            }
        }
        syntax::print(&file, self.out)?;
        Err(Stop::Dumped)
    }

    /// Whatever the target, this refuses a step that the graph lacks.
    pub fn clauses<'a>(&mut self, graph: &Graph<'a>, terms: &Terms<'a>) -> Result<(), Stop> {
        let only = self.step_in(graph)?;
        let Target::Clauses = self.target else {
            return Ok(());
        };
        clauses::dump(graph, terms, only, self.out)?;
        Err(Stop::Dumped)
    }

    pub fn dot<'a>(
        &mut self,
        graph: &Graph<'a>,
        terms: &Terms<'a>,
        report: &Report,
    ) -> Result<(), Stop> {
        let Target::Dot = self.target else {
            return Ok(());
        };
        let is_hole = |step: &str| report.holes.iter().any(|hole| hole.step == step);
        clauses::dot(graph, terms, is_hole, self.step_in(graph)?, self.out)?;
        Err(Stop::Dumped)
    }

    pub fn elaborated<'a>(
        &mut self,
        program: &Program<'a>,
        graph: &Graph<'a>,
        methods: &[Option<Method>],
        terms: &Terms<'a>,
    ) -> Result<(), Stop> {
        let Target::Elab = self.target else {
            return Ok(());
        };
        elab::dump(program, graph, methods, terms, self.step, self.out)?;
        Err(Stop::Dumped)
    }

    /// For writing the script, or else the λΠ IR.
    pub fn job(&mut self) -> Job<'_> {
        Job {
            backend: self.backend(),
            is_compact: self.wants_optimisation(),
            only: self.step,
            out: self.out,
        }
    }

    fn step_in(&self, graph: &Graph<'_>) -> Result<Option<StepId>, Error> {
        self.step.map(|step| graph.find(step)).transpose()
    }
}

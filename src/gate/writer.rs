//! Hands commands to a back end, and its text to the output.

use super::translate::Target;
use crate::backends::Backend;
use crate::backends::lpi::{Arithmetic, Command, Script};
use std::io::{Result, Write};

/// What to write, and where.
pub(crate) struct Job<'j> {
    pub backend: &'j dyn Backend,
    /// Whether to leave out what only helps a reader.
    pub is_compact: bool,
    /// For a dump: the one step whose commands are written.
    pub only: Option<&'j str>,
    pub out: &'j mut dyn Write,
}

/// What a command stands for, where a target may have its own.
#[derive(Clone, Copy)]
pub(super) enum Meaning<'m> {
    Plain,
    Numbers(Arithmetic<'m>),
    Arrays(&'m str),
}

/// It writes nothing until it has had the prelude.
pub(super) struct Writer<'j> {
    pub target: Target<'j>,
    out: &'j mut dyn Write,
    pub has_begun: bool,
    /// The text that is not yet written: one command, or all for a back end that lays out the
    /// whole.
    text: String,
    /// The first error in writing.
    outcome: Result<()>,
}

impl<'j> Writer<'j> {
    pub fn new(backend: &'j dyn Backend, is_compact: bool, out: &'j mut dyn Write) -> Self {
        let script = Script {
            compact: is_compact,
            ..Script::default()
        };
        Self {
            target: Target { backend, script },
            out,
            has_begun: false,
            text: String::new(),
            outcome: Ok(()),
        }
    }

    pub fn prelude(&mut self, script: Script) {
        self.target.script = script;
        self.has_begun = true;
        self.text = self.target.backend.prelude(&script);
        self.flush();
    }

    pub fn command(&mut self, command: &Command<'_>, meaning: Meaning<'_>) {
        if !self.has_begun || self.has_failed() {
            return;
        }
        let Target { backend, script } = &self.target;
        match meaning {
            Meaning::Plain => backend.command(script, command, &mut self.text),
            Meaning::Numbers(meaning) => {
                backend.arithmetic(script, command, meaning, &mut self.text)
            }
            Meaning::Arrays(name) => backend.array(script, command, name, &mut self.text),
        }
        self.flush();
    }

    pub fn has_failed(&self) -> bool {
        self.outcome.is_err()
    }

    fn flush(&mut self) {
        if self.target.backend.layout().is_none() {
            self.outcome = self.out.write_all(self.text.as_bytes());
            self.text.clear();
        }
    }

    pub fn finish(mut self) -> Result<()> {
        self.outcome?;
        self.text += self.target.backend.epilogue();
        if let Some(layout) = self.target.backend.layout() {
            self.text = layout(&self.text);
        }
        self.out.write_all(self.text.as_bytes())
    }
}

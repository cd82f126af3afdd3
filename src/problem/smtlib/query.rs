//! Which commands make up the question of a script: those in force at its first query.
//!
//! ```text
//! (declare-const a Bool) (reset) (declare-const b Bool) (push 1) (assert b) (check-sat) (pop 1) …
//! ```
//!
//! asks about `(declare-const b Bool) (assert b)`. Vampire answers the first query too, but it
//! never takes an assertion back. So a script that does is refused.

use super::shapes::expected;
use crate::diagnostic::Diagnostic;
use crate::problem::refusals::{Checked, error};
use crate::syntax::extension::{Extension, Extensions};
use crate::syntax::smtlib::Sexpr;

/// The standard's assertion stack.
#[derive(Default)]
struct Stack<'s> {
    /// In order, with `None` for each that was taken back.
    commands: Vec<Option<Sexpr<'s>>>,
    /// The level and the position of each command that is not global.
    scoped: Vec<(u64, usize)>,
    /// How many levels are pushed.
    level: u64,
    has_global_declarations: bool,
}

/// The commands in force at the first query, and then that query if there is one. Those that only
/// set options or ask for output are left out.
pub(super) fn commands_in_force<'s>(
    script: &[Sexpr<'s>],
    extensions: &mut Extensions,
) -> Checked<Vec<Sexpr<'s>>> {
    let is_exit = |command: &Sexpr<'s>| matches!(command.form(), Some(("exit", [])));
    let script = &script[..script.iter().position(is_exit).unwrap_or(script.len())];
    let (before, rest) = script.split_at(script.iter().position(is_query).unwrap_or(script.len()));
    let mut stack = Stack::default();
    for command in before {
        stack.run(command, extensions)?;
    }
    if let [query, later @ ..] = rest {
        if name(query) == "check-sat-assuming" && later.iter().any(is_query) {
            let message = "the script is not one problem: \
                Vampire does not answer `check-sat-assuming`, and another query follows";
            return error(message, query.span);
        }
        if later
            .iter()
            .any(|next| is_query(next) || is_assertion(next))
        {
            extensions.insert(Extension::FirstQuery);
        }
        stack.add(query);
    }
    Ok(stack.commands.into_iter().flatten().collect())
}

impl<'s> Stack<'s> {
    fn run(&mut self, command: &Sexpr<'s>, extensions: &mut Extensions) -> Checked<()> {
        match command.form() {
            Some(("push", args)) => self.level += levels(args, command, extensions)?,
            Some(("pop", args)) => {
                let Some(level) = self.level.checked_sub(levels(args, command, extensions)?) else {
                    return error("`pop` takes more levels than were pushed", command.span);
                };
                self.take_back(level + 1, command)?;
                self.level = level;
            }
            Some(("reset-assertions", [])) => {
                self.take_back(0, command)?;
                self.level = 0;
            }
            Some(("reset", [])) => {
                for earlier in std::mem::take(self).commands.into_iter().flatten() {
                    require_declaration(&earlier, command)?;
                }
            }
            Some(("set-option", [option, value]))
                if option.keyword() == Some(":global-declarations") =>
            {
                self.has_global_declarations = matches!(value.symbol(), Ok("true"));
            }
            Some(("set-option" | "set-info" | "echo", _)) => {}
            Some((word, _)) if word.starts_with("get-") => {}
            Some(_) => self.add(command),
            None => return expected("a command", command),
        }
        Ok(())
    }

    fn add(&mut self, command: &Sexpr<'s>) {
        let is_global =
            name(command) == "set-logic" || self.has_global_declarations && is_declaration(command);
        if !is_global {
            self.scoped.push((self.level, self.commands.len()));
        }
        self.commands.push(Some(*command));
    }

    /// Empties the levels from `lowest` up, as the command `by` asks.
    fn take_back(&mut self, lowest: u64, by: &Sexpr<'s>) -> Checked<()> {
        while let Some((_, position)) = self.scoped.pop_if(|(level, _)| *level >= lowest) {
            let earlier = self.commands[position].take();
            require_declaration(&earlier.expect("it is taken back once"), by)?;
        }
        Ok(())
    }
}

/// Refuses to take back a command that may say something. Whether a mere declaration stays or goes
/// makes no difference to a query, but a recursive definition can be contradictory.
fn require_declaration(earlier: &Sexpr<'_>, by: &Sexpr<'_>) -> Checked<()> {
    let word = name(earlier);
    if word == "set-logic" || is_declaration(earlier) && !word.ends_with("-rec") {
        return Ok(());
    }
    let message = format!(
        "SMT-LIB and Vampire disagree: `{}` takes back this `{word}`, which Vampire never does",
        name(by)
    );
    Err(Diagnostic::new(message)
        .at(by.span, "it is taken back here")
        .at(earlier.span, "the query does not have this")
        .help("give Vampire and vdkc only the commands that are in force at the query")
        .into())
}

/// The count of a `push` or `pop`.
fn levels(args: &[Sexpr<'_>], command: &Sexpr<'_>, extensions: &mut Extensions) -> Checked<u64> {
    let count = match args {
        [] => {
            extensions.insert(Extension::LevelsWithoutCount);
            Some(1)
        }
        [count] => count.numeral::<u32>(),
        _ => None,
    };
    count.map_or_else(
        || expected("one number of levels", command),
        |count| Ok(count.into()),
    )
}

fn name<'s>(command: &Sexpr<'s>) -> &'s str {
    command.form().map_or("", |(word, _)| word)
}

fn is_query(command: &Sexpr<'_>) -> bool {
    matches!(name(command), "check-sat" | "check-sat-assuming")
}

fn is_assertion(command: &Sexpr<'_>) -> bool {
    name(command).starts_with("assert")
}

fn is_declaration(command: &Sexpr<'_>) -> bool {
    name(command).starts_with("declare-") || name(command).starts_with("define-")
}

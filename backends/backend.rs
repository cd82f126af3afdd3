//! What a back end has to provide.

use super::lpi::{Arithmetic, Command, Logic, Script};
use super::naming::Naming;

/// A target language. Its text is asked for a piece at a time: the prelude, each command, the
/// epilogue.
pub trait Backend: Sync {
    /// What `--emit` calls it.
    fn name(&self) -> &'static str;

    /// The file name extension of its scripts, without the dot.
    fn extension(&self) -> &'static str;

    /// What `--help` says of it.
    fn description(&self) -> String {
        format!("A self-contained .{} script", self.extension())
    }

    /// Which names its globals may have.
    fn naming(&self) -> Naming;

    /// Whether a λ may go without the type of its variable where the λ's own type is known.
    fn infers_binder_types(&self) -> bool;

    /// Whether its checker pays for the type of each binder, so that a deep proof is better cut
    /// into small lemmas.
    fn has_costly_binders(&self) -> bool {
        !self.infers_binder_types()
    }

    /// Whether its prelude has the rewrite rules on `Prf`. If not, each cast comes with its
    /// operands.
    fn has_rewrite_rules(&self) -> bool {
        true
    }

    /// Whether it can write proofs in this logic. If not, they are refused.
    fn supports(&self, _logic: Logic) -> bool {
        false
    }

    /// Whether a proof of `forall_poly` is a function. If not, it passes
    /// [`SORT_INTRO`](super::lpi::SORT_INTRO) and [`SORT_ELIM`](super::lpi::SORT_ELIM).
    fn has_sort_products(&self) -> bool {
        true
    }

    /// Whether the prelude for `script` has the excluded middle.
    fn needs_excluded_middle(&self, script: &Script) -> bool {
        script.uses_excluded_middle
    }

    /// The text before the first command: each [`Constant`](super::lpi::Constant) that `script` may
    /// use.
    fn prelude(&self, script: &Script) -> String;

    /// Appends one command, on one line.
    fn command(&self, script: &Script, command: &Command<'_>, out: &mut String);

    /// Appends a command about numbers. As an ordinary one, it declares or defines a symbol, or
    /// assumes a law.
    fn arithmetic(
        &self,
        script: &Script,
        command: &Command<'_>,
        _meaning: Arithmetic<'_>,
        out: &mut String,
    ) {
        self.command(script, command, out);
    }

    /// The same for arrays. `name` is `sort`, `select`, `store`, or a law: `stored`, `kept` or
    /// `extensionality`.
    fn array(&self, script: &Script, command: &Command<'_>, _name: &str, out: &mut String) {
        self.command(script, command, out);
    }

    /// The text after the last command.
    fn epilogue(&self) -> &'static str {
        ""
    }

    /// What to do to the whole text before it is written, for a target where a line depends on
    /// those around it.
    fn layout(&self) -> Option<fn(&str) -> String> {
        None
    }
}

/// Joins the parts of a prelude that `script` uses: the base, the excluded middle, choice, and
/// choice of sorts.
pub fn prelude_parts(backend: &dyn Backend, script: &Script, parts: [&str; 4]) -> String {
    let used = [
        true,
        backend.needs_excluded_middle(script),
        script.uses_choice,
        script.uses_sort_choice,
    ];
    parts
        .into_iter()
        .zip(used)
        .filter_map(|(part, used)| used.then_some(part))
        .collect()
}

/// The same for the Boolean sort, function sorts, and the extensionality of propositions and of
/// functions.
pub(super) fn higher_order_parts(script: &Script, parts: [&str; 4]) -> String {
    let used = [
        script.uses_boolean_sort,
        script.uses_function_sorts,
        script.uses_propositional_extensionality,
        script.uses_functional_extensionality,
    ];
    parts
        .into_iter()
        .zip(used)
        .filter_map(|(part, used)| used.then_some(part))
        .collect()
}

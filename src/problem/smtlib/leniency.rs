//! What Vampire takes although the standard gives it no meaning, such as `(let () (x'))` for
//! `|x'|`. Each use is noted for the report.

use super::scope::Scope;
use crate::problem::refusals::Checked;
use crate::syntax::extension::{Extension, Extensions};
use crate::syntax::smtlib::{Atom, Sexpr, atoms};

const RESERVED: [&str; 8] = ["!", "_", "as", "exists", "forall", "let", "match", "par"];

/// The extension that a command is, if the standard lacks it.
pub(super) fn extension_of_command(word: &str) -> Option<Extension> {
    match word {
        "assert-not" => Some(Extension::AssertNot),
        "assert-claim" => Some(Extension::AssertClaim),
        "assert-synth" => Some(Extension::AssertSynth),
        "color-symbol" => Some(Extension::ColorSymbol),
        "declare-codatatypes" => Some(Extension::Codatatypes),
        _ => None,
    }
}

/// The extensions among the tokens of a script, whether or not their commands are skipped.
pub(super) fn extensions_of_tokens(text: &str) -> Extensions {
    let extension = |atom: Atom| match atom {
        Atom::LooseSymbol | Atom::Opaque => Some(Extension::LooseSymbols),
        _ => None,
    };
    atoms(text).filter_map(extension).collect()
}

impl<'s> Scope<'_, 's, '_> {
    pub fn note(&self, extension: Extension) {
        self.extensions.borrow_mut().insert(extension);
    }

    pub fn note_if(&self, is_used: bool, extension: Extension) {
        if is_used {
            self.note(extension);
        }
    }

    /// A name that is declared or used. It is the same with bars as without.
    pub fn name(&self, expr: &Sexpr<'s>) -> Checked<&'s str> {
        let is_reserved = expr.word().is_some_and(|word| RESERVED.contains(&word));
        self.note_if(is_reserved, Extension::LooseSymbols);
        expr.symbol()
    }

    /// A list of variables or declarations, which the standard does not let be empty.
    pub fn bindings(&self, list: &Sexpr<'s>) -> Checked<&'s [Sexpr<'s>]> {
        let items = list.list()?;
        self.note_if(items.is_empty(), Extension::EmptyBindings);
        Ok(items)
    }

    /// A name that the script has not declared keeps its meaning in a theory that the logic lacks.
    /// From then on it cannot be declared.
    pub fn use_in_theory(&mut self, name: &'s str, is_sort: bool) {
        if self.used_in_theories.insert((name, is_sort)) {
            let is_lacking = !self.theories.has(name, is_sort);
            self.note_if(is_lacking, Extension::TheoryOutsideLogic);
        }
    }
}

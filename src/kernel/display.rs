//! Terms and symbols as text, for dumps and messages.

use super::interpretation::Interpretation;
use super::printer::{Printer, Style};
use super::store::Terms;
use super::symbol::Symbol;
use super::term::{Head, SymbolId, Term};
use crate::limits::kernel::LONGEST_BRIEF_TERM;
use rustc_hash::FxHashMap;
use std::fmt::{self, Display, Write};

/// Takes text until it is full and then fails, which stops the writer.
struct Brief {
    text: String,
    /// In characters.
    room: usize,
}

impl Write for Brief {
    fn write_str(&mut self, more: &str) -> fmt::Result {
        for character in more.chars() {
            self.room = self.room.checked_sub(1).ok_or(fmt::Error)?;
            self.text.push(character);
        }
        Ok(())
    }
}

/// The start of what `write` writes, with `…` if there is more.
fn briefly(write: impl FnOnce(&mut Brief) -> fmt::Result) -> String {
    let mut brief = Brief {
        text: String::new(),
        room: LONGEST_BRIEF_TERM,
    };
    if write(&mut brief).is_err() {
        brief.text.push('…');
    }
    brief.text
}

impl<'a> Terms<'a> {
    fn printer(&self, term: Term<'a>, depth: u32, style: Style) -> Printer<'_, 'a> {
        Printer {
            terms: self,
            term,
            depth,
            style,
        }
    }

    /// The term in TPTP syntax. Free variables are `X0`, `X1` and so on, and bound ones `Y0`, `Y1`.
    pub fn show(&self, term: Term<'a>) -> impl Display {
        self.show_under(term, 0)
    }

    /// For a message: no more than the start of a long term.
    pub fn show_briefly(&self, term: Term<'a>) -> String {
        briefly(|out| write!(out, "{}", self.show(term)))
    }

    /// Like `show`, for a term that stands under so many binders.
    pub fn show_under(&self, term: Term<'a>, binders: u32) -> impl Display {
        self.printer(term, binders, Style::Plain)
    }

    /// Like `show_under`, but with `@` for all arguments, and with every sort.
    pub fn show_as_thf(&self, term: Term<'a>, binders: u32) -> impl Display {
        self.printer(term, binders, Style::Thf)
    }

    /// Like `show_under`, but `A => B => C` goes without brackets, and a negation that ends such a
    /// chain or negates a negation is `… => $false`. So a clause is `~p => q => $false`.
    pub fn show_for_proof(&self, term: Term<'a>, binders: u32) -> impl Display {
        self.printer(term, binders, Style::ForProof)
    }

    /// Like `show_briefly`, but with the variables under the names that the input gave them.
    pub fn show_named(&self, term: Term<'a>, names: &FxHashMap<Term<'a>, &str>) -> String {
        // A new constant of that name stands in for each variable.
        let named = self.substitute(term, |var| {
            let constant = self.declare(Symbol {
                name: (*names.get(&var)?).to_owned(),
                params: Vec::new(),
                result: var.var_sort(),
                interpretation: Interpretation::Free,
            });
            Some(self.constant(Head::Symbol(constant)))
        });
        self.show_briefly(named)
    }

    /// A variable as a binder lists it: the default sort is left out.
    pub fn show_binding(&self, var: impl Display, sort: Term<'a>, binders: u32) -> String {
        if sort.head == Head::Iota {
            var.to_string()
        } else {
            format!("{var}: {}", self.show_under(sort, binders))
        }
    }

    /// Free variables as a binder would list them.
    pub fn show_vars(&self, vars: &[Term<'a>]) -> String {
        let bindings: Vec<String> = vars
            .iter()
            .map(|&var| self.show_binding(self.show(var), var.var_sort(), 0))
            .collect();
        bindings.join(", ")
    }

    /// `name(Y0: sort, …): sort`.
    pub fn show_symbol(&self, id: SymbolId) -> String {
        let mut text = String::new();
        self.write_symbol(id, &mut text)
            .expect("writing to memory succeeds");
        text
    }

    /// For a message: no more than the start of `show_symbol`.
    pub fn show_symbol_briefly(&self, id: SymbolId) -> String {
        briefly(|out| self.write_symbol(id, out))
    }

    fn write_symbol(&self, id: SymbolId, out: &mut impl Write) -> fmt::Result {
        let symbol = self.symbol(id);
        out.write_str(&symbol.name)?;
        for (&sort, depth) in symbol.params.iter().zip(0..) {
            let separator = if depth == 0 { "(" } else { ", " };
            write!(out, "{separator}Y{depth}: {}", self.show_under(sort, depth))?;
        }
        if !symbol.params.is_empty() {
            out.write_str(")")?;
        }
        let result = self.show_under(symbol.result, symbol.params.len() as u32);
        write!(out, ": {result}")
    }
}

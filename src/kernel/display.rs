//! Terms in TPTP syntax, for dumps and messages.

use super::interpretation::{Datatype, Interpretation, Part};
use super::store::{Symbol, Terms};
use super::term::{Head, SymbolId, Term};
use crate::stack::deeper;
use rustc_hash::FxHashMap;
use std::fmt::{self, Display, Formatter, Write};

/// Sharing can make a term too large to write out; beyond this size its arguments are elided.
const LARGEST_SHOWN: u32 = 20_000_000;

/// The most characters of a term in a message.
const LONGEST_BRIEF: usize = 300;

/// Takes text until it is full and then fails, which stops the writer.
struct Brief {
    text: String,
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

fn briefly(write: impl FnOnce(&mut Brief) -> fmt::Result) -> String {
    let mut brief = Brief {
        text: String::new(),
        room: LONGEST_BRIEF,
    };
    if write(&mut brief).is_err() {
        brief.text.push('…');
    }
    brief.text
}

struct Shown<'s, 'a> {
    terms: &'s Terms<'a>,
    term: Term<'a>,
    /// The number of binders around the term. The variable of the binder at depth `n` is `Yn`.
    depth: u32,
    style: Style,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Style {
    Plain,
    ForProof,
    Thf,
}

impl<'a> Terms<'a> {
    pub fn show(&self, term: Term<'a>) -> impl Display {
        self.show_under(term, 0)
    }

    /// For a message: no more than the start of a long term.
    pub fn show_briefly(&self, term: Term<'a>) -> String {
        briefly(|out| write!(out, "{}", self.show(term)))
    }

    pub fn show_under(&self, term: Term<'a>, binders: u32) -> impl Display {
        Shown {
            terms: self,
            term,
            depth: binders,
            style: Style::Plain,
        }
    }

    /// Like `show_under`, but with `@` for all arguments, and with every sort.
    pub fn show_as_thf(&self, term: Term<'a>, binders: u32) -> impl Display {
        Shown {
            terms: self,
            term,
            depth: binders,
            style: Style::Thf,
        }
    }

    /// Like `show_under`, but `A => B => C` goes without brackets, and a negation that takes further
    /// arguments or is not of a positive formula is `… => $false`. So a clause is `~p => q => $false`.
    pub fn show_for_proof(&self, term: Term<'a>, binders: u32) -> impl Display {
        Shown {
            terms: self,
            term,
            depth: binders,
            style: Style::ForProof,
        }
    }

    /// Like `show_briefly`, but with the variables under the names that the input gave them.
    pub fn show_named(&self, term: Term<'a>, names: &FxHashMap<Term<'a>, &str>) -> String {
        let named = self.substitute(term, |var| {
            let name = (*names.get(&var)?).to_owned();
            let symbol = Symbol {
                name,
                params: Vec::new(),
                result: var.args[0],
                interpretation: Interpretation::Free,
            };
            Some(self.constant(Head::Symbol(self.declare(symbol))))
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

    pub fn show_vars(&self, vars: &[Term<'a>]) -> String {
        vars.iter()
            .map(|&var| self.show_binding(self.show(var), var.args[0], 0))
            .collect::<Vec<_>>()
            .join(", ")
    }

    /// `name(Y0: sort, …): sort`.
    pub fn show_symbol(&self, id: SymbolId) -> String {
        let mut text = String::new();
        self.write_symbol(id, &mut text)
            .expect("writing to memory succeeds");
        text
    }

    /// The same for a message.
    pub fn show_symbol_briefly(&self, id: SymbolId) -> String {
        briefly(|out| self.write_symbol(id, out))
    }

    fn write_symbol(&self, id: SymbolId, out: &mut impl Write) -> fmt::Result {
        let Symbol {
            name,
            params,
            result,
            ..
        } = self.symbol(id);
        out.write_str(name)?;
        for (&sort, at) in params.iter().zip(0..) {
            write!(
                out,
                "{}Y{at}: {}",
                if at == 0 { "(" } else { ", " },
                self.show_under(sort, at)
            )?;
        }
        let close = if params.is_empty() { "" } else { ")" };
        write!(
            out,
            "{close}: {}",
            self.show_under(*result, params.len() as u32)
        )
    }
}

impl<'a> Shown<'_, 'a> {
    fn child(&self, term: Term<'a>) -> Self {
        Self { term, ..*self }
    }

    fn application(&self, name: &str, args: &[Term<'a>], f: &mut Formatter<'_>) -> fmt::Result {
        if self.style == Style::Thf && !args.is_empty() {
            write!(f, "({name}")?;
            return self.curried(args, f);
        }
        f.write_str(name)?;
        self.list(
            args,
            ["(", ")"].map(|bracket| if args.is_empty() { "" } else { bracket }),
            f,
        )
    }

    fn list(
        &self,
        items: &[Term<'a>],
        [open, close]: [&str; 2],
        f: &mut Formatter<'_>,
    ) -> fmt::Result {
        f.write_str(open)?;
        for (position, &item) in items.iter().enumerate() {
            write!(
                f,
                "{}{}",
                if position == 0 { "" } else { "," },
                self.child(item)
            )?;
        }
        f.write_str(close)
    }

    /// The rest of an application with `@`.
    fn curried(&self, args: &[Term<'a>], f: &mut Formatter<'_>) -> fmt::Result {
        for &arg in args {
            f.write_str(" @ ")?;
            self.operand(arg, f)?;
        }
        f.write_str(")")
    }

    fn symbol(&self, id: SymbolId, f: &mut Formatter<'_>) -> fmt::Result {
        let (symbol, args) = (self.terms.symbol(id), self.term.args);
        match symbol.interpretation {
            Interpretation::Conditional => self.application(&symbol.name, &args[1..], f),
            Interpretation::Data(
                Datatype {
                    number,
                    is_tuple: true,
                    ..
                },
                Part::Sort | Part::Constructor(_),
            ) => self.list(&args[args.len() - number..], ["[", "]"], f),
            _ => self.application(&symbol.name, args, f),
        }
    }

    /// Brackets go around a quantified operand, whose reach a reader could mistake.
    fn operand(&self, term: Term<'a>, f: &mut Formatter<'_>) -> fmt::Result {
        let atom = term.negated().unwrap_or(term);
        let is_term = matches!(self.term.head, Head::Apply | Head::Symbol(_))
            || self.term.negated().unwrap_or(self.term).head == Head::Eq;
        if atom.head.is_binder() || is_term && (atom != term || atom.head == Head::Eq) {
            write!(f, "({})", self.child(term))
        } else {
            self.child(term).fmt(f)
        }
    }

    fn equation(&self, equation: Term<'a>, sign: &str, f: &mut Formatter<'_>) -> fmt::Result {
        let [open, close] = if self.style == Style::Thf {
            ["(", ")"]
        } else {
            [""; 2]
        };
        f.write_str(open)?;
        self.operand(equation.args[1], f)?;
        f.write_str(sign)?;
        self.operand(equation.args[2], f)?;
        f.write_str(close)
    }

    fn infix(&self, operator: &str, f: &mut Formatter<'_>) -> fmt::Result {
        let head = self.term.head;
        let is_flat = matches!(head, Head::And | Head::Or)
            || head == Head::Imp && self.style == Style::ForProof;
        f.write_str("(")?;
        for operand in self
            .term
            .leading(head)
            .take(if is_flat { usize::MAX } else { 1 })
        {
            self.operand(operand, f)?;
            write!(f, " {operator} ")?;
        }
        write!(
            f,
            "{})",
            self.child(if is_flat {
                self.term.tail(head)
            } else {
                self.term.args[1]
            })
        )
    }

    fn binder(&self, sign: &str, f: &mut Formatter<'_>) -> fmt::Result {
        let mut depth = self.depth;
        write!(f, "{sign} [")?;
        let count = if matches!(self.term.head, Head::Forall | Head::Exists) {
            usize::MAX
        } else {
            1
        };
        let binders = self
            .term
            .spine(self.term.head)
            .filter(|term| term.head == self.term.head);
        for sort in binders.map(Term::bound_sort).take(count) {
            let separator = if depth == self.depth { "" } else { ", " };
            write!(f, "{separator}Y{depth}")?;
            if self.style == Style::Thf || sort.head != Head::Iota {
                write!(
                    f,
                    ": {}",
                    Self {
                        term: sort,
                        depth,
                        ..*self
                    }
                )?;
            }
            depth += 1;
        }
        let body = self.term.under((depth - self.depth) as usize);
        let [open, close] = if self.style == Style::Thf {
            ["(", ")"]
        } else {
            [""; 2]
        };
        write!(
            f,
            "] : {open}{}{close}",
            Self {
                term: body,
                depth,
                ..*self
            }
        )
    }

    fn write(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match (self.term.head, self.term.negated()) {
            _ if self.term.size > LARGEST_SHOWN => f.write_str("…"),
            (_, Some(atom)) if atom.head == Head::Eq => self.equation(atom, " != ", f),
            (_, Some(operand)) if operand.negated().is_some() && self.style == Style::ForProof => {
                self.infix("=>", f)
            }
            (_, Some(operand)) if operand.negated().is_some() => {
                write!(f, "~({})", self.child(operand))
            }
            (_, Some(operand)) => write!(f, "~{}", self.child(operand)),
            (Head::Symbol(symbol), _) => self.symbol(symbol, f),
            (Head::Inhabitant, _) => self.application("$inhabitant", self.term.args, f),
            (Head::Var(number), _) => write!(f, "X{number}"),
            (Head::Bound(index), _) => write!(f, "Y{}", self.depth.saturating_sub(index + 1)),
            (Head::Set, _) => f.write_str("$tType"),
            (Head::Prop, _) => f.write_str("$o"),
            (Head::Iota, _) => f.write_str("$i"),
            (Head::Arrow, _) => self.infix(">", f),
            (Head::Lambda, _) => self.binder("^", f),
            (Head::Apply, _) => {
                f.write_str("(")?;
                self.operand(self.term.function(), f)?;
                self.curried(&self.term.arguments(), f)
            }
            (Head::True, _) => f.write_str("$true"),
            (Head::False, _) => f.write_str("$false"),
            (Head::Eq, _) => self.equation(self.term, " = ", f),
            (Head::And, _) => self.infix("&", f),
            (Head::Or, _) => self.infix("|", f),
            (Head::Imp, _) => self.infix("=>", f),
            (Head::Iff, _) => self.infix("<=>", f),
            (Head::Forall, _) => self.binder("!", f),
            (Head::Exists, _) => self.binder("?", f),
            (Head::Choice, _) => self.binder("@+", f),
        }
    }
}

impl Display for Shown<'_, '_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        deeper(|| self.write(f))
    }
}

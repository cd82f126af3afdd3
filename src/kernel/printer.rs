//! Writes one term in TPTP syntax.
//!
//! The verifier shows the terms that it rejects, so a term with the wrong number of arguments is
//! written too.

use super::interpretation::{Interpretation, Part};
use super::store::Terms;
use super::term::{Head, SymbolId, Term};
use crate::limits::kernel::LARGEST_SHOWN_SIZE;
use crate::stack::deeper;
use std::fmt::{self, Display, Formatter};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Style {
    Plain,
    /// Chains of implications go without inner brackets, so that a clause reads as a list.
    ForProof,
    /// All arguments are passed with `@`, and all sorts are given.
    Thf,
}

#[derive(Clone, Copy)]
pub(super) struct Printer<'s, 'a> {
    pub terms: &'s Terms<'a>,
    pub term: Term<'a>,
    /// The number of binders around the term. The variable of the binder at depth `n` is `Yn`.
    pub depth: u32,
    pub style: Style,
}

impl Display for Printer<'_, '_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        deeper(|| self.write(f))
    }
}

impl<'a> Printer<'_, 'a> {
    fn write(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if self.term.size > LARGEST_SHOWN_SIZE {
            return f.write_str("…");
        }
        if let Some(operand) = self.term.negated() {
            return self.negation(operand, f);
        }
        match (self.term.head, self.term.args) {
            (Head::Symbol(symbol), args) => self.symbol(symbol, args, f),
            (Head::Inhabitant, args) => self.call("$inhabitant", args, f),
            (Head::Var(number), _) => write!(f, "X{number}"),
            (Head::Bound(index), _) => write!(f, "Y{}", self.depth.saturating_sub(index + 1)),
            (Head::Set, _) => f.write_str("$tType"),
            (Head::Prop, _) => f.write_str("$o"),
            (Head::Iota, _) => f.write_str("$i"),
            (Head::True, _) => f.write_str("$true"),
            (Head::False, _) => f.write_str("$false"),
            (Head::Eq, &[_, left, right]) => self.equation(left, " = ", right, f),
            (Head::Arrow, [_, _]) => self.infix(">", f),
            (Head::And, [_, _]) => self.infix("&", f),
            (Head::Or, [_, _]) => self.infix("|", f),
            (Head::Imp, [_, _]) => self.infix("=>", f),
            (Head::Iff, [_, _]) => self.infix("<=>", f),
            (Head::Forall, [_, _]) => self.binders("!", f),
            (Head::Exists, [_, _]) => self.binders("?", f),
            (Head::Choice, [_, _]) => self.binders("@+", f),
            (Head::Lambda, [arrow, _]) if arrow.head == Head::Arrow => self.binders("^", f),
            (Head::Apply, [_, _, _]) => {
                f.write_str("(")?;
                self.operand(self.term.function(), f)?;
                self.curried_arguments(&self.term.arguments(), f)
            }
            (malformed, args) => self.call(&format!("{malformed:?}"), args, f),
        }
    }

    /// The printer for a subterm under the same binders.
    fn child(&self, term: Term<'a>) -> Self {
        Self { term, ..*self }
    }

    fn negation(&self, operand: Term<'a>, f: &mut Formatter<'_>) -> fmt::Result {
        if let (Head::Eq, &[_, left, right]) = (operand.head, operand.args) {
            self.equation(left, " != ", right, f)
        } else if operand.negated().is_none() {
            write!(f, "~{}", self.child(operand))
        } else if self.style == Style::ForProof {
            self.infix("=>", f)
        } else {
            write!(f, "~({})", self.child(operand))
        }
    }

    /// TPTP leaves out the sorts that `$ite` and tuples take first.
    fn symbol(&self, id: SymbolId, args: &[Term<'a>], f: &mut Formatter<'_>) -> fmt::Result {
        let symbol = self.terms.symbol(id);
        match (&symbol.interpretation, args) {
            (Interpretation::Conditional, [_sort, operands @ ..]) => {
                self.call(&symbol.name, operands, f)
            }
            (Interpretation::Data(datatype, Part::Sort | Part::Constructor(_)), _)
                if datatype.is_tuple =>
            {
                let first_component = args.len().saturating_sub(datatype.number);
                self.list("[", &args[first_component..], "]", f)
            }
            _ => self.call(&symbol.name, args, f),
        }
    }

    /// `name(a,b)`, or `(name @ a @ b)` in THF.
    fn call(&self, name: &str, args: &[Term<'a>], f: &mut Formatter<'_>) -> fmt::Result {
        if args.is_empty() {
            f.write_str(name)
        } else if self.style == Style::Thf {
            write!(f, "({name}")?;
            self.curried_arguments(args, f)
        } else {
            f.write_str(name)?;
            self.list("(", args, ")", f)
        }
    }

    fn list(
        &self,
        open: &str,
        items: &[Term<'a>],
        close: &str,
        f: &mut Formatter<'_>,
    ) -> fmt::Result {
        f.write_str(open)?;
        for (position, &item) in items.iter().enumerate() {
            if position > 0 {
                f.write_str(",")?;
            }
            self.child(item).fmt(f)?;
        }
        f.write_str(close)
    }

    /// ` @ a @ b)`, which ends an application.
    fn curried_arguments(&self, args: &[Term<'a>], f: &mut Formatter<'_>) -> fmt::Result {
        for &arg in args {
            f.write_str(" @ ")?;
            self.operand(arg, f)?;
        }
        f.write_str(")")
    }

    /// Brackets go around a binder, whose reach a reader could mistake, and around a negation or an
    /// equation that stands where a term would.
    fn operand(&self, operand: Term<'a>, f: &mut Formatter<'_>) -> fmt::Result {
        let atom = operand.atom();
        let takes_terms = matches!(self.term.head, Head::Apply | Head::Symbol(_))
            || self.term.atom().head == Head::Eq;
        let is_negation_or_equation = atom != operand || atom.head == Head::Eq;
        if atom.head.is_binder() || takes_terms && is_negation_or_equation {
            write!(f, "({})", self.child(operand))
        } else {
            self.child(operand).fmt(f)
        }
    }

    /// The brackets that THF needs where the other languages need none.
    fn thf_brackets(&self) -> [&'static str; 2] {
        if self.style == Style::Thf {
            ["(", ")"]
        } else {
            ["", ""]
        }
    }

    fn equation(
        &self,
        left: Term<'a>,
        sign: &str,
        right: Term<'a>,
        f: &mut Formatter<'_>,
    ) -> fmt::Result {
        let [open, close] = self.thf_brackets();
        f.write_str(open)?;
        self.operand(left, f)?;
        f.write_str(sign)?;
        self.operand(right, f)?;
        f.write_str(close)
    }

    /// A binary operator. A chain of `&` or `|` that is nested to the right has one pair of
    /// brackets.
    fn infix(&self, operator: &str, f: &mut Formatter<'_>) -> fmt::Result {
        let head = self.term.head;
        let is_flat = matches!(head, Head::And | Head::Or)
            || head == Head::Imp && self.style == Style::ForProof;
        f.write_str("(")?;
        let mut rest = self.term;
        while let &[left, right] = rest.args {
            self.operand(left, f)?;
            write!(f, " {operator} ")?;
            rest = right;
            if !is_flat || rest.head != head {
                break;
            }
        }
        write!(f, "{})", self.child(rest))
    }

    /// A binder. A block of like quantifiers has one list of variables.
    fn binders(&self, sign: &str, f: &mut Formatter<'_>) -> fmt::Result {
        let head = self.term.head;
        let is_quantifier = matches!(head, Head::Forall | Head::Exists);
        write!(f, "{sign} [")?;
        let mut rest = *self;
        loop {
            write!(f, "Y{}", rest.depth)?;
            let sort = rest.term.bound_sort();
            if self.style == Style::Thf || sort.head != Head::Iota {
                write!(f, ": {}", rest.child(sort))?;
            }
            rest.term = rest.term.body();
            rest.depth += 1;
            let is_same_binder =
                rest.term.head == head && rest.term.args.len() == self.term.args.len();
            if !is_quantifier || !is_same_binder {
                break;
            }
            f.write_str(", ")?;
        }
        let [open, close] = self.thf_brackets();
        write!(f, "] : {open}{rest}{close}")
    }
}

//! The input formulas of a proof, read from its dump with none of vdkc's logic.
//!
//! Sorts are erased. A model of the result is a model in which every sort is the same set.

use crate::token::{is_blank, is_variable, is_word, tokens};
use std::collections::HashMap;
use vdkc::{Axiom, Report};

/// Deeper formulas are passed over, which bounds all recursion here and in the model search.
const MOST_DEPTH: usize = 64;

pub enum Term<'a> {
    Variable(&'a str),
    Apply(&'a str, Vec<Term<'a>>),
}

pub enum Formula<'a> {
    Atom(&'a str, Vec<Term<'a>>),
    Equal(Term<'a>, Term<'a>),
    Not(Box<Formula<'a>>),
    /// True if it is empty.
    And(Vec<Formula<'a>>),
    Iff(Box<[Formula<'a>; 2]>),
    Forall(&'a str, Box<Formula<'a>>),
}

impl<'a> Formula<'a> {
    fn negated(self) -> Self {
        Self::Not(Box::new(self))
    }

    fn or(operands: impl IntoIterator<Item = Self>) -> Self {
        Self::And(operands.into_iter().map(Self::negated).collect()).negated()
    }

    fn forall(self, variables: impl DoubleEndedIterator<Item = &'a str>) -> Self {
        variables.rfold(self, |body, variable| {
            Self::Forall(variable, Box::new(body))
        })
    }
}

/// The axioms and the negated conjectures, which a proof without holes says have no model.
pub struct Problem<'a>(pub Formula<'a>);

impl<'a> Problem<'a> {
    /// `None` if a formula goes beyond first-order logic with equality.
    pub fn claimed(dump: &'a str, report: &Report) -> Option<Self> {
        (!report.uses_boolean_sort).then_some(())?;
        let statements: HashMap<_, _> = dump
            .lines()
            .map(|line| {
                tokens(line)
                    .filter(|token| !is_blank(token))
                    .collect::<Vec<_>>()
            })
            .filter(|tokens| tokens.len() > 6 && tokens[4] != "type")
            .map(|tokens| (tokens[2], tokens))
            .collect();
        let mut reader = Reader::default();
        // Six tokens stand before the formula: `fof ( name , role ,`.
        let mut read =
            |input: &Axiom| reader.closed_formula(&statements.get(input.step.as_str())?[6..]);
        let mut parts: Vec<_> = report.axioms.iter().map(&mut read).collect::<Option<_>>()?;
        for conjecture in &report.conjectures {
            parts.push(read(conjecture)?.negated());
        }
        Some(Self(Formula::And(parts)))
    }
}

#[derive(Default)]
struct Reader<'a> {
    /// The tokens still to read, the next one last.
    rest: Vec<&'a str>,
    bound: Vec<&'a str>,
    free: Vec<&'a str>,
    depth: usize,
}

impl<'a> Reader<'a> {
    fn closed_formula(&mut self, tokens: &[&'a str]) -> Option<Formula<'a>> {
        self.rest = tokens.iter().rev().copied().collect();
        let formula = self.formula()?;
        (self.eat(",") || self.eat(")")).then(|| formula.forall(self.free.drain(..)))
    }

    fn eat(&mut self, token: &str) -> bool {
        self.rest.pop_if(|next| *next == token).is_some()
    }

    fn expect(&mut self, token: &str) -> Option<()> {
        self.eat(token).then_some(())
    }

    fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        self.depth += 1;
        let result = if self.depth <= MOST_DEPTH {
            read(self)
        } else {
            None
        };
        self.depth -= 1;
        result
    }

    fn separated<T>(&mut self, by: &str, read: impl Fn(&mut Self) -> Option<T>) -> Option<Vec<T>> {
        let mut items = vec![self.nested(&read)?];
        while self.eat(by) {
            items.push(self.nested(&read)?);
        }
        Some(items)
    }

    fn formula(&mut self) -> Option<Formula<'a>> {
        let left = self.nested(Self::unit)?;
        let Some(connective) = self.rest.pop_if(|next| !matches!(*next, "," | ")")) else {
            return Some(left);
        };
        let mut operands = self.separated(connective, Self::unit)?;
        operands.insert(0, left);
        let pair = |operands| <[Formula<'a>; 2]>::try_from(operands).ok();
        match connective {
            "&" => Some(Formula::And(operands)),
            "|" => Some(Formula::or(operands)),
            "~&" => Some(Formula::And(operands).negated()),
            "~|" => Some(Formula::or(operands).negated()),
            "=>" => pair(operands).map(|[left, right]| Formula::or([left.negated(), right])),
            "<=" => pair(operands).map(|[left, right]| Formula::or([left, right.negated()])),
            "<=>" => pair(operands).map(|sides| Formula::Iff(Box::new(sides))),
            "<~>" => pair(operands).map(|sides| Formula::Iff(Box::new(sides)).negated()),
            _ => None,
        }
    }

    fn unit(&mut self) -> Option<Formula<'a>> {
        if self.eat("(") {
            let formula = self.formula()?;
            self.expect(")").map(|()| formula)
        } else if self.eat("~") {
            self.nested(Self::unit).map(Formula::negated)
        } else if self.eat("!") {
            self.quantified(|body| body)
        } else if self.eat("?") {
            self.quantified(Formula::negated).map(Formula::negated)
        } else if self.eat("$true") {
            Some(Formula::And(Vec::new()))
        } else if self.eat("$false") {
            Some(Formula::or([]))
        } else {
            self.atom()
        }
    }

    /// Reads binders and a body, and binds universally what `adapt` makes of the body.
    fn quantified(&mut self, adapt: fn(Formula<'a>) -> Formula<'a>) -> Option<Formula<'a>> {
        let outer = self.bound.len();
        self.expect("[")?;
        self.separated(",", Self::binder)?;
        self.expect("]")?;
        self.expect(":")?;
        let body = adapt(self.nested(Self::unit)?);
        Some(body.forall(self.bound.drain(outer..)))
    }

    fn binder(&mut self) -> Option<()> {
        let variable = self.rest.pop()?;
        if self.eat(":") && !self.eat("$tType") {
            self.term()?;
        }
        self.bound.push(variable);
        (self.bound.len() <= MOST_DEPTH).then_some(())
    }

    fn atom(&mut self) -> Option<Formula<'a>> {
        match self.term()? {
            left if self.eat("=") => Some(Formula::Equal(left, self.term()?)),
            left if self.eat("!=") => Some(Formula::Equal(left, self.term()?).negated()),
            Term::Apply(predicate, arguments) => Some(Formula::Atom(predicate, arguments)),
            Term::Variable(_) => None,
        }
    }

    fn term(&mut self) -> Option<Term<'a>> {
        let is_uninterpreted =
            |word: &str| !word.starts_with('$') || word == "$i" || word.starts_with("$spl");
        let head = self
            .rest
            .pop()
            .filter(|head| is_word(head) && is_uninterpreted(head))?;
        if is_variable(head) {
            if !self.bound.contains(&head) && !self.free.contains(&head) {
                self.free.push(head);
            }
            return Some(Term::Variable(head));
        }
        let mut arguments = Vec::new();
        if self.eat("(") {
            arguments = self.separated(",", Self::term)?;
            self.expect(")")?;
        }
        Some(Term::Apply(head, arguments))
    }
}

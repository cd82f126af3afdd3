//! First-order formulas that share nothing with the compiler's.

use std::collections::BTreeSet;
use std::fmt;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Term {
    Var(u32),
    Apply(String, Vec<Term>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Formula {
    Truth(bool),
    Atom(Term),
    Equal(Term, Term),
    Not(Box<Formula>),
    /// A conjunction if `all`, else a disjunction.
    Junction {
        all: bool,
        parts: Vec<Formula>,
    },
    Implies(Box<[Formula; 2]>),
    /// An equivalence if `same`, else an exclusive or.
    Compare {
        same: bool,
        sides: Box<[Formula; 2]>,
    },
    /// Universal if `all`, else existential.
    Quantified {
        all: bool,
        vars: Vec<u32>,
        body: Box<Formula>,
    },
}

use Formula::*;

impl Term {
    pub fn on_vars(symbol: &str, vars: &[u32]) -> Self {
        Self::Apply(
            symbol.to_owned(),
            vars.iter().copied().map(Self::Var).collect(),
        )
    }

    /// This term and all below it.
    pub fn subterms(&self) -> Vec<&Term> {
        match self {
            Self::Var(_) => vec![self],
            Self::Apply(_, args) => args.iter().flat_map(Self::subterms).chain([self]).collect(),
        }
    }

    fn substitute(&self, var: u32, value: &Term) -> Self {
        match self {
            Self::Var(other) => if *other == var { value } else { self }.clone(),
            Self::Apply(symbol, args) => Self::Apply(
                symbol.clone(),
                args.iter().map(|arg| arg.substitute(var, value)).collect(),
            ),
        }
    }
}

impl Formula {
    pub fn junction(all: bool, mut parts: Vec<Self>) -> Self {
        match parts.len() {
            0 => Truth(all),
            1 => parts.remove(0),
            _ => Junction { all, parts },
        }
    }

    pub fn quantified(all: bool, vars: Vec<u32>, body: Self) -> Self {
        if vars.is_empty() {
            body
        } else {
            Quantified {
                all,
                vars,
                body: Box::new(body),
            }
        }
    }

    /// The formula, negated unless `positive`.
    pub fn signed(self, positive: bool) -> Self {
        if positive { self } else { Not(Box::new(self)) }
    }

    pub fn children(&self) -> &[Self] {
        match self {
            Truth(_) | Atom(_) | Equal(..) => &[],
            Not(body) | Quantified { body, .. } => std::slice::from_ref(body),
            Junction { parts, .. } => parts,
            Implies(sides) | Compare { sides, .. } => &sides[..],
        }
    }

    /// The same connective on changed children.
    pub fn map(&self, mut change: impl FnMut(&Self) -> Self) -> Self {
        match self {
            Truth(_) | Atom(_) | Equal(..) => self.clone(),
            Not(body) => change(body).signed(false),
            Junction { all, parts } => Junction {
                all: *all,
                parts: parts.iter().map(change).collect(),
            },
            Implies(sides) => Implies(Box::new(sides.each_ref().map(change))),
            Compare { same, sides } => Compare {
                same: *same,
                sides: Box::new(sides.each_ref().map(change)),
            },
            Quantified { all, vars, body } => Self::quantified(*all, vars.clone(), change(body)),
        }
    }

    /// This formula and all below it.
    pub fn subformulas(&self) -> Vec<&Self> {
        self.children()
            .iter()
            .flat_map(Self::subformulas)
            .chain([self])
            .collect()
    }

    /// The terms of an atomic formula. A predicate counts as a function.
    pub fn subterms(&self) -> Vec<&Term> {
        match self {
            Atom(atom) => atom.subterms(),
            Equal(left, right) => [left.subterms(), right.subterms()].concat(),
            _ => Vec::new(),
        }
    }

    pub fn free_vars(&self) -> Vec<u32> {
        let own = self.subterms().into_iter();
        let own = own.filter_map(|term| {
            if let Term::Var(var) = term {
                Some(*var)
            } else {
                None
            }
        });
        let mut free: BTreeSet<u32> = own
            .chain(self.children().iter().flat_map(Self::free_vars))
            .collect();
        if let Quantified { vars, .. } = self {
            free.retain(|var| !vars.contains(var));
        }
        free.into_iter().collect()
    }

    pub fn closed(self) -> Self {
        Self::quantified(true, self.free_vars(), self)
    }

    /// No binder in the formula may have a variable of `value`.
    pub fn substitute(&self, var: u32, value: &Term) -> Self {
        match self {
            Atom(atom) => Atom(atom.substitute(var, value)),
            Equal(left, right) => Equal(left.substitute(var, value), right.substitute(var, value)),
            Quantified { vars, .. } if vars.contains(&var) => self.clone(),
            _ => self.map(|child| child.substitute(var, value)),
        }
    }
}

fn joined(items: impl IntoIterator<Item = impl ToString>, separator: &str) -> String {
    items
        .into_iter()
        .map(|item| item.to_string())
        .collect::<Vec<_>>()
        .join(separator)
}

impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Var(var) => write!(f, "X{var}"),
            Self::Apply(symbol, args) if args.is_empty() => f.write_str(symbol),
            Self::Apply(symbol, args) => write!(f, "{symbol}({})", joined(args, ",")),
        }
    }
}

impl fmt::Display for Formula {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let operator = match self {
            Truth(value) => return write!(f, "${value}"),
            Atom(atom) => return atom.fmt(f),
            Equal(left, right) => return write!(f, "({left} = {right})"),
            Not(body) => return write!(f, "~{body}"),
            Quantified { all, vars, body } => {
                let vars = joined(vars.iter().copied().map(Term::Var), ",");
                return write!(f, "({} [{vars}] : {body})", if *all { '!' } else { '?' });
            }
            Junction { all: true, .. } => " & ",
            Junction { all: false, .. } => " | ",
            Implies(_) => " => ",
            Compare { same: true, .. } => " <=> ",
            Compare { same: false, .. } => " <~> ",
        };
        write!(f, "({})", joined(self.children(), operator))
    }
}

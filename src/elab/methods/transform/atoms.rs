//! The atoms of a formula with their polarities, from which the values of its variables are
//! guessed.

use crate::kernel::{Head, Term, Terms};
use crate::limits::formulas::WEIGHT_OF_LISTING_SUBFORMULA;
use rustc_hash::FxHashSet;

/// The signs under which a subformula occurs.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Polarity {
    Positive,
    Negative,
    /// Under an equivalence, or inside a term.
    Both,
}

impl Polarity {
    pub fn of_sign(is_positive: bool) -> Self {
        if is_positive {
            Self::Positive
        } else {
            Self::Negative
        }
    }

    fn flipped(self) -> Self {
        match self {
            Self::Positive => Self::Negative,
            Self::Negative => Self::Positive,
            Self::Both => Self::Both,
        }
    }

    /// Whether atoms with these polarities can contradict each other.
    pub fn opposes(self, other: Self) -> bool {
        self != other || self == Self::Both
    }
}

/// A subformula where it occurs.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Subformula<'a> {
    pub formula: Term<'a>,
    /// The number of binders above it.
    depth: u32,
    pub polarity: Polarity,
}

impl<'a> Subformula<'a> {
    /// Atoms with the same key may match. All propositions have one key, since a proposition may be
    /// a variable in one formula, and a constant in the next.
    pub fn key(self) -> Head {
        if self.formula.args.is_empty() || self.formula.is_var() {
            Head::Prop
        } else {
            self.formula.head
        }
    }

    /// Whether it has a variable that is bound outside the whole formula.
    pub fn has_outer_variable(self) -> bool {
        self.formula.loose > self.depth
    }

    /// The formula with `vars` for those variables, outermost first. Those that are bound further
    /// in stay indices.
    pub fn opened(self, terms: &Terms<'a>, vars: &[Term<'a>]) -> Term<'a> {
        terms.rebuild(self.formula, |term, binders| {
            let inner_binders = self.depth + binders;
            if term.loose <= inner_binders {
                return Some(term);
            }
            let Head::Bound(index) = term.head else {
                return None;
            };
            let from_innermost = (index - inner_binders) as usize;
            Some(vars[vars.len() - 1 - from_innermost])
        })
    }

    /// The outermost equations and compound formulas inside the arguments of an atom.
    pub fn nested_formulas(self, terms: &Terms<'a>) -> Vec<Self> {
        let mut found = Vec::new();
        for &arg in self.formula.args {
            // Only `rebuild` counts binders. It changes nothing here, and stops where a part is
            // given back.
            terms.rebuild(arg, |part, binders| {
                if !part.head.is_logical() {
                    return None;
                }
                found.push(Self {
                    formula: part,
                    depth: self.depth + binders,
                    polarity: Polarity::Both,
                });
                Some(part)
            });
        }
        found
    }

    fn operand(self, formula: Term<'a>, polarity: Polarity) -> Self {
        Self {
            formula,
            depth: self.depth,
            polarity,
        }
    }
}

/// The atoms of the formula from left to right, each once. Those of formulas inside terms count if
/// it `enters_terms`.
pub(super) fn atoms<'a>(
    terms: &Terms<'a>,
    formula: Term<'a>,
    polarity: Polarity,
    enters_terms: bool,
) -> Vec<Subformula<'a>> {
    let mut pending = vec![Subformula {
        formula,
        depth: 0,
        polarity,
    }];
    let mut seen = FxHashSet::default();
    let mut found = Vec::new();
    while let Some(next) = pending.pop() {
        terms.spend(WEIGHT_OF_LISTING_SUBFORMULA);
        if !seen.insert(next) {
            continue;
        }
        match (next.formula.head, next.formula.args) {
            (Head::And | Head::Or, &[left, right]) => {
                pending.push(next.operand(right, next.polarity));
                pending.push(next.operand(left, next.polarity));
            }
            (Head::Iff, &[left, right]) => {
                pending.push(next.operand(right, Polarity::Both));
                pending.push(next.operand(left, Polarity::Both));
            }
            (Head::Imp, &[left, right]) => {
                pending.push(next.operand(right, next.polarity));
                pending.push(next.operand(left, next.polarity.flipped()));
            }
            (Head::Forall | Head::Exists, &[_, body]) => pending.push(Subformula {
                formula: body,
                depth: next.depth + 1,
                polarity: next.polarity,
            }),
            (Head::True | Head::False, _) => {}
            _ => {
                found.push(next);
                if enters_terms {
                    pending.extend(next.nested_formulas(terms));
                }
            }
        }
    }
    found
}

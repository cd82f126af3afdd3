//! What the targets with connectives of their own have in common.

use super::lpi::{Binder, Constant, Rewrite, Term};
use super::{Level, Printer, Syntax};

/// A target's operators, with the spaces around them.
pub(super) struct Connectives {
    pub and: &'static str,
    pub or: &'static str,
    pub imp: &'static str,
    pub iff: &'static str,
    pub eq: &'static str,
    pub not: &'static str,
    /// Whether `a ∧ (b ∧ c)` does without its brackets.
    pub chains: bool,
}

impl Connectives {
    /// Prints the application if it is one of these, and says whether it did.
    pub fn print<S: Syntax>(
        &self,
        printer: &mut Printer<'_, S>,
        constant: Constant,
        args: &[Term<'_>],
        level: Level,
    ) -> bool {
        let (left, operator, right) = match (constant, args) {
            (Constant::And, &[left, right]) => (Some(left), self.and, right),
            (Constant::Or, &[left, right]) => (Some(left), self.or, right),
            (Constant::Imp, &[left, right]) => (Some(left), self.imp, right),
            (Constant::Iff, &[left, right]) => (Some(left), self.iff, right),
            (Constant::Eq, &[_, left, right]) => (Some(left), self.eq, right),
            (Constant::Not, &[operand]) => (None, self.not, operand),
            _ => return false,
        };
        let continues = self.chains
            && matches!(constant, Constant::And | Constant::Or | Constant::Imp)
            && matches!(right, Term::Apply([Term::Constant(next), ..]) if *next == constant);
        printer.group(Level::Open, level, |printer| {
            left.map(|left| printer.term(left, Level::Operand));
            printer.text(operator).term(
                right,
                if continues {
                    Level::Open
                } else {
                    Level::Operand
                },
            );
        });
        true
    }
}

/// If this applies a quantifier to a λ: gives `print` whether it is universal, and the λ with its
/// type.
pub(super) fn quantifier(
    constant: Constant,
    args: &[Term<'_>],
    print: impl FnOnce(bool, &Binder<'_>),
) -> bool {
    let is_universal = matches!(constant, Constant::Forall | Constant::ForallPoly);
    let ([sort @ .., Term::Lambda(binder)], true) = (
        args,
        is_universal || matches!(constant, Constant::Exists | Constant::ExistsPoly),
    ) else {
        return false;
    };
    let elements = sort
        .first()
        .map(|&sort| [Term::Constant(Constant::El), sort]);
    let ty = elements
        .as_ref()
        .map_or(Term::Constant(Constant::Set), |elements| {
            Term::Apply(elements)
        });
    print(
        is_universal,
        &Binder {
            ty: Some(ty),
            ..**binder
        },
    );
    true
}

/// The lemma of the prelude that does what the rewrite rule would.
pub(super) fn lemma(rule: Rewrite) -> &'static str {
    match rule {
        Rewrite::UnfoldFalse => "false_elim",
        Rewrite::UnfoldAnd => "and_elim",
        Rewrite::FoldAnd => "and_fold",
        Rewrite::UnfoldOr => "or_elim",
        Rewrite::FoldOr => "or_fold",
        Rewrite::UnfoldExists => "ex_elim",
        Rewrite::FoldExists => "ex_fold",
        Rewrite::UnfoldEq => "eq_elim",
    }
}

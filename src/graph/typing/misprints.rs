//! What E prints in THF in the place of TPTP.
//!
//! ```text
//! ($not) = f                          (~) = f
//! ^ [Z0:$i, Z1:$i] : (Z1)             ^ [Z0:$i, Z1:$i] : (Z1 = Z0)      where a formula belongs
//! ```

use super::state::Typing;
use crate::dialect::applicative::{lambda_variable, named_connective};
use crate::kernel::{Head, Term};
use crate::problem::functions::defined;
use crate::problem::refusals::Checked;
use crate::stack::deeper;
use crate::syntax::ast::{Chain, Expr, ExprKind};

impl<'s, 'a> Typing<'_, 's, 'a> {
    /// Reads a connective that lacks arguments, and is printed by its name. None if it is not one.
    pub(super) fn connective_by_name(
        &mut self,
        expr: &Expr<'s>,
        expected: Option<Term<'a>>,
    ) -> Checked<Option<Term<'a>>> {
        let (function, args) = match expr.kind {
            ExprKind::Chain(Chain::Apply, [function, args @ ..]) => (function, args),
            _ => (expr, &[][..]),
        };
        if let ExprKind::Apply(name, []) = function.kind
            && let Some(spelling) = named_connective(name)
        {
            return deeper(|| defined(self, expr, (spelling, args), expected));
        }
        Ok(None)
    }

    /// E takes the variable of the second innermost λ for `$true`, and so prints an equation with
    /// that on its right as just its left side. Gives the equation, if `term` is no formula.
    pub(super) fn truncated_equation(&self, term: Term<'a>) -> Option<Term<'a>> {
        let sort = self.terms.sort_of(term);
        if sort.head == Head::Prop {
            return None;
        }
        let in_scope = (0..).map_while(|depth| self.scope.get(&lambda_variable(depth)));
        let vars: Vec<Term<'a>> = in_scope.collect();
        let &[.., right, _] = &vars[..] else {
            return None;
        };
        (right.var_sort() == sort).then(|| self.terms.equation(term, right))
    }
}

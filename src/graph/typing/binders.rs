//! Type checks the variable list of a quantifier.

use super::state::Typing;
use crate::kernel::{Head, Term};
use crate::problem::refusals::Checked;
use crate::syntax::ast::{Binder, Expr, ExprKind};
use rustc_hash::FxHashSet;

impl<'s, 'a> Typing<'_, 's, 'a> {
    /// Brings the variables into scope and gives their sorts.
    pub(super) fn bind(&mut self, binders: &[Binder<'s>]) -> Checked<Vec<Term<'a>>> {
        // Vampire lists the variables of a definition as it meets them, so a sort may follow its use.
        if self.infers() && self.binds_sort_late(binders) {
            return Binder::sorts_first(binders).map(|binder| self.bind_one(binder)).collect();
        }
        binders.iter().map(|binder| self.bind_one(binder)).collect()
    }

    fn bind_one(&mut self, binder: &Binder<'s>) -> Checked<Term<'a>> {
        let sort = binder.sort.map_or(Ok(self.iota), |sort| self.binder_sort(sort))?;
        self.scope.bind(self.terms, binder.name, sort);
        Ok(sort)
    }

    pub(super) fn binder_sort(&mut self, expr: &Expr<'s>) -> Checked<Term<'a>> {
        let set = self.terms.constant(Head::Set);
        if let ExprKind::Apply("$tType", []) = expr.kind { Ok(set) } else { self.check(expr, set) }
    }

    /// Whether the list binds a sort variable after a use that nothing else binds.
    fn binds_sort_late(&self, binders: &[Binder<'s>]) -> bool {
        let Some(last) = binders.iter().rposition(Binder::binds_sort) else { return false };
        let mut mentioned: FxHashSet<&str> = FxHashSet::default();
        for binder in &binders[..=last] {
            if binder.binds_sort() && mentioned.contains(binder.name) && self.scope.get(binder.name).is_none()
            {
                return true;
            }
            let mut pending: Vec<&Expr<'s>> = binder.sort.into_iter().collect();
            while let Some(sort) = pending.pop() {
                match sort.kind {
                    ExprKind::Variable(name) => _ = mentioned.insert(name),
                    ExprKind::Apply(_, args) => pending.extend(args),
                    _ => {}
                }
            }
        }
        false
    }
}

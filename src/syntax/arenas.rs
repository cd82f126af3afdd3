//! Where syntax trees live.

use super::ast::{Binder, Body, Expr, General, Sexpr, Statement};
use typed_arena::Arena;

/// Owns the nodes of syntax trees.
#[derive(Default)]
pub(crate) struct Arenas<'a> {
    pub(super) exprs: Arena<Expr<'a>>,
    pub(super) binders: Arena<Binder<'a>>,
    pub(super) bodies: Arena<Body<'a>>,
    pub(super) generals: Arena<General<'a>>,
    statements: Arena<Statement<'a>>,
    sexprs: Arena<Sexpr<'a>>,
    names: Arena<u8>,
}

impl<'a> Arenas<'a> {
    pub(crate) fn name(&'a self, name: &str) -> &'a str {
        self.names.alloc_str(name)
    }

    pub(crate) fn exprs(&'a self, exprs: impl IntoIterator<Item = Expr<'a>>) -> &'a [Expr<'a>] {
        self.exprs.alloc_extend(exprs)
    }

    pub(crate) fn statement(&'a self, statement: Statement<'a>) -> &'a Statement<'a> {
        self.statements.alloc(statement)
    }

    pub(super) fn pair(&'a self, exprs: [Expr<'a>; 2]) -> &'a [Expr<'a>; 2] {
        self.exprs(exprs).try_into().expect("two were given")
    }

    pub(super) fn binders(&'a self, binders: Vec<Binder<'a>>) -> &'a [Binder<'a>] {
        self.binders.alloc_extend(binders)
    }

    pub(super) fn sexprs(&'a self, items: Vec<Sexpr<'a>>) -> &'a [Sexpr<'a>] {
        self.sexprs.alloc_extend(items)
    }

    pub(super) fn generals(
        &'a self,
        terms: impl IntoIterator<Item = General<'a>>,
    ) -> &'a [General<'a>] {
        self.generals.alloc_extend(terms)
    }
}
